//! Terms as flat arrays of cells.

use super::room::Room;
use crate::error::{Checked, Error, MAX_CELLS, check_vars};
use crate::family::Var;

/// One symbol of a term. A term is a slice of cells in prefix order, so
/// `f(X, a)` is a functor of arity 2, a variable, and a functor of arity 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cell {
    /// A variable of the frame.
    Variable(Var),
    /// An atom, or the head of a compound term. Different ids never unify.
    Functor {
        /// The host's key for the name.
        id: u64,
        /// The number of terms that follow as arguments.
        arity: u32,
    },
    /// An integer.
    Integer(i64),
    /// A ground term that may equal any other: a float, a string, or a whole ground subterm.
    Opaque,
}

impl Cell {
    pub(crate) fn arity(self) -> u32 {
        match self {
            Cell::Functor { arity, .. } => arity,
            _ => 0,
        }
    }
}

/// A term or subterm in a [`Terms`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term(u32);

#[derive(Clone)]
struct Entry {
    cell: Cell,
    /// The cell after this subterm.
    end: u32,
    /// The number of occurrences before this subterm.
    preceding: u32,
}

/// Checked terms, indexed so that nothing need walk them recursively.
pub struct Terms {
    entries: Vec<Entry>,
    occurrences: Vec<Var>,
    /// For the terms, and for all that is made from them.
    pub room: Room,
}

impl Terms {
    /// The cell as it was passed, its entry, and its place in the occurrences and in a shape.
    pub const BYTES_PER_CELL: usize = size_of::<Cell>() + size_of::<Entry>() + 2 * size_of::<Var>();

    pub fn new(room: Room) -> Terms {
        Terms { entries: Vec::new(), occurrences: Vec::new(), room }
    }

    /// Adds a term over a frame of `width`, with each variable moved up by `offset`.
    pub fn add(&mut self, cells: &[Cell], width: u32, offset: u32) -> Checked<Term> {
        let (root, total) = (self.entries.len(), self.entries.len() + cells.len());
        if total > MAX_CELLS {
            let limit = Error::Limit("terms have at most 16777216 cells");
            return Err(limit.with(format_args!("these have {total}")));
        }
        let variables = check(cells, width)?;
        self.room.take(cells.len(), Terms::BYTES_PER_CELL)?;
        self.entries.reserve_exact(cells.len());
        self.occurrences.reserve_exact(variables);
        for mut cell in cells.iter().copied() {
            let preceding = self.occurrences.len() as u32;
            if let Cell::Variable(var) = &mut cell {
                var.0 += offset;
                self.occurrences.push(*var);
            }
            self.entries.push(Entry { cell, end: 0, preceding });
        }
        for index in (root..total).rev() {
            let skip = |argument: u32, _| self.entries[argument as usize].end;
            let end = (0..self.entries[index].cell.arity()).fold(index as u32 + 1, skip);
            self.entries[index].end = end;
        }
        Ok(Term(root as u32))
    }

    /// One more than the highest variable in any term.
    pub fn width(&self) -> u32 {
        self.occurrences.iter().max().map_or(0, |var| var.0 + 1)
    }

    pub fn cell(&self, term: Term) -> Cell {
        self.entries[term.0 as usize].cell
    }

    pub fn as_variable(&self, term: Term) -> Option<Var> {
        match self.cell(term) {
            Cell::Variable(var) => Some(var),
            _ => None,
        }
    }

    pub fn arguments(&self, term: Term) -> impl Iterator<Item = Term> + '_ {
        let after =
            |argument: &Term| self.entries.get(argument.0 as usize).map(|entry| Term(entry.end));
        std::iter::successors(Some(Term(term.0 + 1)), after).take(self.cell(term).arity() as usize)
    }

    /// The term's variables from left to right, with repeats.
    pub fn occurrences(&self, term: Term) -> &[Var] {
        let Entry { end, preceding, .. } = self.entries[term.0 as usize];
        match self.entries.get(end as usize) {
            Some(next) => &self.occurrences[preceding as usize..next.preceding as usize],
            None => &self.occurrences[preceding as usize..],
        }
    }
}

/// Fails unless `cells` spell one term over a frame of `width`. Counts its occurrences of variables.
fn check(cells: &[Cell], width: u32) -> Checked<usize> {
    let (length, mut lacking, mut variables) = (cells.len(), 1u64, 0);
    for (index, &cell) in cells.iter().enumerate() {
        if lacking == 0 {
            let error = Error::Term("cells follow the end of the term");
            return Err(error.with(format_args!("it takes {index} of the {length}")));
        }
        lacking = lacking - 1 + u64::from(cell.arity());
        if let Cell::Variable(var) = cell {
            check_vars(&[var], width)?;
            variables += 1;
        }
    }
    if lacking > 0 {
        let error = Error::Term("the cells end before the term does");
        return Err(error.with(format_args!("it has {length}, and needs at least {lacking} more")));
    }
    Ok(variables)
}
