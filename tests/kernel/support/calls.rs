//! Random calls on the values that earlier calls gave. A few have bad arguments.

use setshare::{Cell, Context, OnBudget, Options, Result, Value, Var};

use super::dice::Dice;
use super::frame::Frame;
use super::generate::{self, EFFECT_KINDS};

/// The variables that one call mentions.
const COUNT: usize = 5;

type Run = Box<dyn Fn(&mut Context, [Value; 2]) -> Result<Value>>;

/// A call that any context can make, on its own copies of the operands.
pub struct Call {
    pub operands: [Value; 2],
    pub run: Run,
}

fn odd_var(dice: &mut Dice, width: u32) -> Var {
    Var(dice.pick(&[0, width.saturating_sub(1), width, 1 << 20, u32::MAX]))
}

pub fn damage_cells(dice: &mut Dice, cells: &mut Vec<Cell>, width: u32) {
    let cell = match dice.below(3) {
        0 => Cell::Variable(odd_var(dice, width)),
        1 => Cell::Functor {
            id: dice.pick(&[0, u64::MAX]),
            arity: dice.pick(&[0, 1, 2, 1 << 31, u32::MAX]),
        },
        _ => dice.pick(&[Cell::Opaque, Cell::Integer(i64::MIN)]),
    };
    let at = dice.below(cells.len() + 1);
    match dice.below(4) {
        0 | 1 if at < cells.len() => cells[at] = cell,
        2 => cells.truncate(at),
        _ => cells.insert(at, cell),
    }
}

/// The context's options, with a budget or a cap that is likely to bite.
pub fn limits(dice: &mut Dice, context: &Context) -> Options {
    let mut options = context.options();
    options.on_budget = dice.pick(&[OnBudget::Widen, OnBudget::Fail]);
    match dice.one_in(2) {
        true => options.budget = dice.below(200) as u64,
        false => options.memory = context.statistics().memory * dice.below(12) / 8,
    }
    options
}

fn new_value(dice: &mut Dice, context: &mut Context, like: Value, width: usize) -> Value {
    let domain = context.domain(like).unwrap().unwrap_or_else(|| generate::domain(dice));
    let count = width.min(7);
    let model = generate::value(dice, domain, count);
    let frame = if width == 0 { Frame::narrow(0) } else { Frame::spread(dice, count, width) };
    frame.write(context, domain, &model)
}

impl Call {
    pub fn any(dice: &mut Dice, context: &mut Context, values: &[Value]) -> Call {
        let width_of =
            |context: &Context, value| context.width(value).unwrap().unwrap_or(0) as usize;
        let recent = &values[values.len().saturating_sub(6)..];
        let usable: Vec<_> = recent
            .iter()
            .copied()
            .filter(|&value| (COUNT..100).contains(&width_of(context, value)))
            .collect();
        let value = if usable.is_empty() || dice.one_in(8) {
            let width = dice.pick(&[5, 6, 8, 12, 33, 65]);
            new_value(dice, context, Value::BOTTOM, width)
        } else {
            dice.pick(&usable)
        };
        let width = width_of(context, value);
        let (frame, head_width, arity) =
            (Frame::spread(dice, COUNT, width), dice.within(COUNT..=8), dice.within(1..=4));
        let mut goal = frame.cells(&generate::goal(dice, COUNT, arity));
        let head = Frame::narrow(COUNT).cells(&generate::goal(dice, COUNT, arity));
        let some = generate::selection(dice, COUNT);
        let (mut keep, mut vars) = (
            frame.select(dice, &[0, 1, 2, 3]).0,
            Vec::from_iter(some.iter().map(|&var| frame.var(var))),
        );
        keep.extend((0..dice.below(4)).map(|new| Var((width + new) as u32)));
        let mut effects = dice.several(0..=2, |dice| {
            let kind = dice.pick(&EFFECT_KINDS[..EFFECT_KINDS.len() - 1]);
            generate::effect(dice, kind, arity)
        });
        let width = width as u32;
        match dice.below(40) {
            0 => damage_cells(dice, &mut goal, width),
            1 => vars.push(odd_var(dice, width)),
            2 => keep.push(odd_var(dice, width)),
            3 => effects.iter_mut().for_each(|effect| effect.second = dice.word()),
            _ => {}
        }
        let (x, domain, widening) =
            (frame.var(0), generate::domain(dice), generate::widening(dice));
        let head_width = head_width as u32;

        // The width that the second operand should have, and the call.
        let (other_width, run): (usize, Run) = match dice.below(20) {
            0 | 1 => (0, Box::new(move |context, [a, _]| context.amgu(a, x, &goal))),
            2 => (0, Box::new(move |context, [a, _]| context.unify(a, &goal, &head))),
            3 => (
                0,
                Box::new(move |context, [a, _]| context.call2entry(a, &goal, &head, head_width)),
            ),
            4 => {
                (0, Box::new(move |context, [a, _]| context.exit2succ(a, &head, &goal, head_width)))
            }
            5 => (0, Box::new(move |context, [a, _]| context.fact(a, &goal, &head))),
            6 => (0, Box::new(move |context, [a, _]| context.apply(a, &goal, &effects))),
            7 => (0, Box::new(move |context, [a, _]| context.unknown_call(a, &vars))),
            8 => (0, Box::new(move |context, [a, _]| context.project(a, &keep))),
            9 => (0, Box::new(move |context, [a, _]| context.augment(a, 2))),
            10 => (0, Box::new(move |context, [a, _]| context.convert(a, domain))),
            11 => (0, Box::new(move |context, [a, _]| context.normalize(a))),
            12 => (0, Box::new(move |context, [a, _]| context.widen(a, widening))),
            13 => (some.len(), Box::new(move |context, [a, b]| context.extend(a, &vars, b))),
            14 => (width as usize, Box::new(|context, [a, b]| context.lub(a, b))),
            15 => (width as usize, Box::new(|context, [a, b]| context.glb(a, b))),
            16 => (3, Box::new(|context, [a, b]| context.product(a, b))),
            17 => (
                0,
                Box::new(move |context, [a, _]| {
                    let step = context.prepare_effects(width, &goal, &effects, &keep)?;
                    context.run(step, a)
                }),
            ),
            18 => (
                0,
                Box::new(move |context, [a, _]| {
                    let step = context.prepare_call(width, &goal, &keep)?;
                    context.enter(step, a)
                }),
            ),
            _ => (
                arity,
                Box::new(move |context, [a, b]| {
                    let step = context.prepare_call(width, &goal, &keep)?;
                    context.leave(step, a, b)
                }),
            ),
        };
        let other = match dice.one_in(10) && !values.is_empty() {
            true => dice.pick(values),
            false => new_value(dice, context, value, other_width),
        };
        Call { operands: [value, other], run }
    }
}
