//! The program's terms, as trees in one arena. Nothing here recurses.

use rustc_hash::FxHashMap;

use super::symbols::{CONS, NIL, Symbol, Symbols};
use crate::error::{Error, MAX_CELLS, Result};
use crate::family::Var;
use crate::term::Cell;

/// A term or subterm in [`Terms`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term(u32);

/// The outermost symbol of a term. Variables are numbered within a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Top {
    Variable(u32),
    Functor(Symbol, u32),
    Integer(i64),
    Opaque,
}

impl Top {
    pub fn arity(self) -> u32 {
        if let Top::Functor(_, arity) = self { arity } else { 0 }
    }
}

/// A term in prefix order, with its variables numbered as they first occur. So two terms
/// have the same spelling if they differ only in the names of variables.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Spelling {
    pub tops: Vec<Top>,
    pub variables: u32,
}

impl Spelling {
    pub fn read(cells: &[Cell], symbols: &mut Symbols) -> Result<Spelling> {
        if cells.len() > MAX_CELLS {
            return Err(Error::Limit("a clause has at most 16777216 cells"));
        }
        let (mut numbers, mut lacking) = (Numbering::default(), 1u64);
        let mut tops = Vec::with_capacity(cells.len());
        for &cell in cells {
            let top = match cell {
                Cell::Variable(var) => Top::Variable(numbers.of(var.0)),
                Cell::Functor { id, arity } => Top::Functor(symbols.intern(id), arity),
                Cell::Integer(value) => Top::Integer(value),
                Cell::Opaque => Top::Opaque,
            };
            lacking =
                lacking.checked_sub(1).ok_or(Error::Term("cells follow the end of the term"))?;
            lacking += u64::from(top.arity());
            tops.push(top);
        }
        match lacking {
            0 => Ok(Spelling { tops, variables: numbers.seen.len() as u32 }),
            _ => Err(Error::Term("the cells end before the term does")),
        }
    }

    pub fn cells(&self, symbols: &Symbols) -> Vec<Cell> {
        self.tops.iter().map(|&top| cell(top, symbols)).collect()
    }
}

pub fn cell(top: Top, symbols: &Symbols) -> Cell {
    match top {
        Top::Variable(number) => Cell::Variable(Var(number)),
        Top::Functor(name, arity) => Cell::Functor { id: symbols.id(name), arity },
        Top::Integer(value) => Cell::Integer(value),
        Top::Opaque => Cell::Opaque,
    }
}

/// Numbers things as they are first met. Few are searched, and many are hashed.
pub struct Numbering<T> {
    pub seen: Vec<T>,
    numbers: FxHashMap<T, u32>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Numbering { seen: Vec::new(), numbers: FxHashMap::default() }
    }
}

impl<T: Copy + Eq + std::hash::Hash> Numbering<T> {
    const SEARCHED: usize = 24;

    pub fn of(&mut self, item: T) -> u32 {
        if let Some(index) = self.seen.iter().take(Self::SEARCHED).position(|&seen| seen == item) {
            return index as u32;
        }
        let next = self.seen.len() as u32;
        let number = match self.seen.len() < Self::SEARCHED {
            true => next,
            false => *self.numbers.entry(item).or_insert(next),
        };
        if number == next {
            self.seen.push(item);
        }
        number
    }
}

#[derive(Clone, Copy)]
struct Node {
    top: Top,
    first_argument: u32,
    /// The cells of the term as a tree, saturating.
    size: u32,
    is_ground: bool,
}

#[derive(Default)]
pub struct Terms {
    nodes: Vec<Node>,
    arguments: Vec<Term>,
}

/// A size of the arena to return to.
#[derive(Clone, Copy)]
pub struct Mark(usize, usize);

impl Terms {
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.nodes) + size_of_val(&*self.arguments)
    }

    pub fn mark(&self) -> Mark {
        Mark(self.nodes.len(), self.arguments.len())
    }

    pub fn release(&mut self, Mark(nodes, arguments): Mark) {
        self.nodes.truncate(nodes);
        self.arguments.truncate(arguments);
    }

    fn node(&mut self, top: Top, arguments: impl IntoIterator<Item = Term>) -> Node {
        let first_argument = self.arguments.len() as u32;
        let mut node =
            Node { top, first_argument, size: 1, is_ground: !matches!(top, Top::Variable(_)) };
        for argument in arguments {
            node.size = node.size.saturating_add(self.size(argument));
            node.is_ground &= self.is_ground(argument);
            self.arguments.push(argument);
        }
        node
    }

    pub fn make(&mut self, top: Top, arguments: &[Term]) -> Term {
        let node = self.node(top, arguments.iter().copied());
        self.nodes.push(node);
        Term(self.nodes.len() as u32 - 1)
    }

    pub fn compound(&mut self, name: Symbol, arguments: &[Term]) -> Term {
        self.make(Top::Functor(name, arguments.len() as u32), arguments)
    }

    pub fn atom(&mut self, name: Symbol) -> Term {
        self.compound(name, &[])
    }

    pub fn variable(&mut self, number: u32) -> Term {
        self.make(Top::Variable(number), &[])
    }

    /// The spelled term, with `values` for the variables that have one. Its subterms lie in
    /// prefix order, which [`Terms::offset`] relies on.
    pub fn build(&mut self, tops: &[Top], values: &[Term]) -> Term {
        let base = self.nodes.len();
        let blank = Node { top: Top::Opaque, first_argument: 0, size: 1, is_ground: true };
        self.nodes.resize(base + tops.len(), blank);
        let mut done: Vec<Term> = Vec::new();
        for (index, &top) in tops.iter().enumerate().rev() {
            if let Top::Variable(number) = top
                && let Some(&value) = values.get(number as usize)
            {
                done.push(value);
                continue;
            }
            let arguments = done.drain(done.len() - top.arity() as usize..).rev();
            self.nodes[base + index] = self.node(top, arguments);
            done.push(Term((base + index) as u32));
        }
        done[0]
    }

    /// Where `part` stands in the cells of `whole`, if it was built as a part of it.
    pub fn offset(&self, part: Term, whole: Term) -> Option<u32> {
        part.0.checked_sub(whole.0).filter(|&offset| offset < self.size(whole))
    }

    pub fn top(&self, term: Term) -> Top {
        self.nodes[term.0 as usize].top
    }

    pub fn size(&self, term: Term) -> u32 {
        self.nodes[term.0 as usize].size
    }

    pub fn is_ground(&self, term: Term) -> bool {
        self.nodes[term.0 as usize].is_ground
    }

    pub fn arguments(&self, term: Term) -> &[Term] {
        let node = self.nodes[term.0 as usize];
        &self.arguments[node.first_argument as usize..][..node.top.arity() as usize]
    }

    pub fn as_variable(&self, term: Term) -> Option<u32> {
        if let Top::Variable(number) = self.top(term) { Some(number) } else { None }
    }

    pub fn as_atom(&self, term: Term) -> Option<Symbol> {
        if let Top::Functor(name, 0) = self.top(term) { Some(name) } else { None }
    }

    /// The arguments, if the term has this name and as many as are asked for.
    pub fn parts<const N: usize>(&self, term: Term, name: Symbol) -> Option<[Term; N]> {
        (self.top(term) == Top::Functor(name, N as u32))
            .then(|| std::array::from_fn(|index| self.arguments(term)[index]))
    }

    /// The members of a list that is written out to its end.
    pub fn list(&self, mut term: Term) -> Option<Vec<Term>> {
        let mut members = Vec::new();
        while let Some([member, rest]) = self.parts(term, CONS) {
            members.push(member);
            term = rest;
        }
        (self.as_atom(term) == Some(NIL)).then_some(members)
    }

    /// Visits subterms in prefix order, going into those for which `visit` says so.
    #[inline]
    pub fn walk(&self, term: Term, mut visit: impl FnMut(Term) -> bool) {
        if !visit(term) {
            return;
        }
        let (mut next, mut later) = (self.arguments(term), Vec::new());
        loop {
            match next.split_first() {
                Some((&term, rest)) => {
                    next = rest;
                    if visit(term) && self.size(term) > 1 {
                        if !rest.is_empty() {
                            later.push(rest);
                        }
                        next = self.arguments(term);
                    }
                }
                None => match later.pop() {
                    Some(rest) => next = rest,
                    None => return,
                },
            }
        }
    }

    /// Visits each occurrence of a variable, from left to right.
    #[inline]
    pub fn occurrences(&self, term: Term, mut visit: impl FnMut(u32)) {
        self.walk(term, |part| {
            self.as_variable(part).into_iter().for_each(&mut visit);
            !self.is_ground(part)
        });
    }

    /// The distinct variables of the terms, as they first occur.
    pub fn variables(&self, terms: &[Term]) -> Vec<u32> {
        let mut numbers = Numbering::default();
        for &term in terms {
            self.occurrences(term, |variable| _ = numbers.of(variable));
        }
        numbers.seen
    }

    /// The term's spelling, and its variables in the order of that.
    pub fn spell(&self, term: Term) -> (Spelling, Vec<u32>) {
        let (mut numbers, mut tops) = (Numbering::default(), Vec::new());
        self.walk(term, |part| {
            tops.push(match self.top(part) {
                Top::Variable(number) => Top::Variable(numbers.of(number)),
                top => top,
            });
            true
        });
        (Spelling { tops, variables: numbers.seen.len() as u32 }, numbers.seen)
    }
}
