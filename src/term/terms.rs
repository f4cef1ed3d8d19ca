//! Terms as flat arrays of cells.

use std::ops::Range;

use crate::error::{Error, MAX_CELLS, Result, check_vars};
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
    fn arity(self) -> u32 {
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
    /// This subterm's part of the list of occurrences.
    occurrences: Range<u32>,
}

/// Checked terms, indexed so that nothing need walk them recursively.
#[derive(Default)]
pub struct Terms {
    entries: Vec<Entry>,
    occurrences: Vec<Var>,
}

impl Terms {
    /// Adds a term over a frame of `width`, with each variable moved up by `offset`.
    pub fn add(&mut self, cells: &[Cell], width: u32, offset: u32) -> Result<Term> {
        let root = self.entries.len();
        if root + cells.len() > MAX_CELLS {
            return Err(Error::Limit("terms have at most 16777216 cells"));
        }
        self.entries.reserve(cells.len());
        // The subterms begun, each with the number of arguments that it still lacks.
        let mut open: Vec<(usize, u32)> = Vec::new();
        for &cell in cells {
            match open.last_mut() {
                Some((_, lacking)) => *lacking -= 1,
                None if self.entries.len() > root => {
                    return Err(Error::Term("cells follow the end of the term"));
                }
                None => {}
            }
            open.push((self.entries.len(), cell.arity()));
            match cell {
                Cell::Variable(var) => {
                    check_vars(&[var], width)?;
                    self.push(Cell::Variable(Var(var.0 + offset)));
                }
                _ => self.push(cell),
            }
            while let Some((index, _)) = open.pop_if(|(_, lacking)| *lacking == 0) {
                self.entries[index].end = self.entries.len() as u32;
                self.entries[index].occurrences.end = self.occurrences.len() as u32;
            }
        }
        if cells.is_empty() || !open.is_empty() {
            return Err(Error::Term("the cells end before the term does"));
        }
        Ok(Term(root as u32))
    }

    fn push(&mut self, cell: Cell) {
        let first = self.occurrences.len() as u32;
        if let Cell::Variable(var) = cell {
            self.occurrences.push(var);
        }
        let occurrences = first..self.occurrences.len() as u32;
        self.entries.push(Entry { cell, end: self.entries.len() as u32 + 1, occurrences });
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
        let Range { start, end } = self.entries[term.0 as usize].occurrences;
        &self.occurrences[start as usize..end as usize]
    }
}
