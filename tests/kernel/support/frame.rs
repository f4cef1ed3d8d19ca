//! Carries the model's few variables into a kernel frame of any width, and back.
//!
//! The frame's other variables are padding. High positions force diagrams.

use setshare::{Cell, Context, Domain, Part, Value, Var};

use super::dice::Dice;
use super::model::{Asub, Family, Set, members};
use super::term::Term;

/// Either side of one and of two machine words, and far beyond.
pub const WIDTHS: [usize; 7] = [31, 32, 33, 63, 64, 65, 200];

#[derive(Clone, Debug)]
pub struct Frame {
    pub width: u32,
    /// Where each of the model's variables lies.
    positions: Vec<Var>,
}

impl Frame {
    pub fn narrow(count: usize) -> Frame {
        Frame::at_end(count, count)
    }

    /// The variables take the last positions.
    pub fn at_end(count: usize, width: usize) -> Frame {
        let positions = (width - count..width).map(|position| Var(position as u32)).collect();
        Frame { width: width as u32, positions }
    }

    /// The variables lie anywhere and in any order, one of them at the last position.
    pub fn spread(dice: &mut Dice, count: usize, width: usize) -> Frame {
        let mut positions: Vec<Var> = (0..width as u32).rev().map(Var).collect();
        dice.shuffle(&mut positions[1..]);
        positions.truncate(count);
        dice.shuffle(&mut positions);
        Frame { width: width as u32, positions }
    }

    pub fn any(dice: &mut Dice, count: usize) -> Frame {
        let width = dice.pick(&WIDTHS);
        match dice.below(5) {
            0 | 1 => Frame::narrow(count),
            2 => Frame::at_end(count, width),
            _ => Frame::spread(dice, count, width),
        }
    }

    /// This frame, followed by `count` more of the model's variables.
    pub fn grown(&self, count: usize) -> Frame {
        let width = self.width + count as u32;
        let positions = self.positions.iter().copied().chain((self.width..width).map(Var));
        Frame { width, positions: positions.collect() }
    }

    fn padding(&self) -> impl Iterator<Item = Var> {
        (0..self.width).map(Var).filter(|var| !self.positions.contains(var))
    }

    /// A list of `vars`, at times with the padding, and the frame that it describes.
    pub fn select(&self, dice: &mut Dice, vars: &[usize]) -> (Vec<Var>, Frame) {
        let mut list: Vec<Var> = vars.iter().map(|&var| self.var(var)).collect();
        if dice.one_in(2) {
            list.extend(self.padding());
            list.sort();
        }
        if dice.one_in(4) {
            dice.shuffle(&mut list);
        }
        let place = |&var: &usize| list.iter().position(|&listed| listed == self.var(var)).unwrap();
        let positions = vars.iter().map(|var| Var(place(var) as u32)).collect();
        let width = list.len() as u32;
        (list, Frame { width, positions })
    }

    pub fn var(&self, var: usize) -> Var {
        self.positions[var]
    }

    /// The positions of a set, in order.
    pub fn vars(&self, set: Set) -> Vec<Var> {
        let mut vars: Vec<Var> = members(set).map(|var| self.var(var)).collect();
        vars.sort();
        vars
    }

    pub fn cells(&self, term: &Term) -> Vec<Cell> {
        let mut cells = vec![match term {
            Term::Var(var) => Cell::Variable(self.var(*var)),
            Term::Compound(name, arguments) => {
                Cell::Functor { id: u64::from(*name), arity: arguments.len() as u32 }
            }
            Term::Integer(number) => Cell::Integer(*number),
            Term::Opaque(_) => Cell::Opaque,
        }];
        cells.extend(term.arguments().iter().flat_map(|argument| self.cells(argument)));
        cells
    }

    /// The kernel's value for `asub`, with ground padding.
    pub fn write(&self, context: &mut Context, domain: Domain, asub: &Asub) -> Value {
        let list = |sets: &Family| sets.iter().map(|&set| self.vars(set)).collect::<Vec<_>>();
        let free = self.vars(asub.free);
        let value = context.value(domain, self.width, &list(&asub.cl), &list(&asub.sh), &free);
        let Some(nonlinear) = asub.nonlinear else { return value.unwrap() };
        context.assume_linear(value.unwrap(), &self.vars(asub.nonground() & !nonlinear)).unwrap()
    }

    /// The value as held, or `None` for bottom. The padding must be ground.
    pub fn read(&self, context: &mut Context, value: Value) -> Option<Asub> {
        let held = self.read_padded(context, value)?;
        assert_eq!(
            (held.nonground() | held.free) & PADDING,
            0,
            "padding is not ground in {held:?}"
        );
        Some(held)
    }

    /// Like [`Frame::read`], but projects the padding away.
    pub fn read_ignoring_padding(&self, context: &mut Context, value: Value) -> Option<Asub> {
        let held = self.read_padded(context, value)?;
        Some(held.project(&Vec::from_iter(0..self.positions.len())))
    }

    fn read_padded(&self, context: &mut Context, value: Value) -> Option<Asub> {
        assert_eq!(context.width(value).unwrap()?, self.width);
        let bit =
            |var: &Var| self.positions.iter().position(|at| at == var).map_or(PADDING, |i| 1 << i);
        let set = |vars: &Vec<Var>| vars.iter().fold(0, |set, var| set | bit(var));
        let mut part =
            |part| context.sets(value, part, 0, u64::MAX).unwrap().iter().map(set).collect();
        let (cl, sh) = (part(Part::Cliques), part(Part::Groups));
        let held = Asub { cl, sh, free: set(&context.free_vars(value).unwrap()), nonlinear: None };
        let has_linearity = context.domain(value).unwrap()?.has_linearity();
        let mut nonlinear = || held.nonground() & !set(&context.linear_vars(value).unwrap());
        Some(Asub { nonlinear: has_linearity.then(&mut nonlinear), ..held })
    }
}

/// Stands for any variable of the padding.
const PADDING: Set = 1 << 31;
