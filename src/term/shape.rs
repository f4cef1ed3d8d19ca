//! All that the domains need to know of a term.

use super::terms::{Term, Terms};
use crate::family::{Var, VarSet};

/// A term's variables, and how they occur. The default is a ground term.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Shape {
    /// Each variable once.
    pub vars: Vec<Var>,
    /// Those that occur more than once, each with the most times that it may.
    pub repeated: Vec<(Var, u32)>,
    is_variable: bool,
}

impl Shape {
    pub fn of(terms: &Terms, term: Term) -> Shape {
        Shape {
            is_variable: terms.as_variable(term).is_some(),
            ..Shape::compound(terms.occurrences(term))
        }
    }

    pub fn variable(var: Var) -> Shape {
        Shape { vars: vec![var], repeated: Vec::new(), is_variable: true }
    }

    /// A compound term with these `occurrences` of variables.
    pub fn compound(occurrences: &[Var]) -> Shape {
        let mut vars = occurrences.to_vec();
        vars.sort_unstable();
        let runs = vars.chunk_by(|a, b| a == b).filter(|run| run.len() > 1);
        let repeated = runs.map(|run| (run[0], run.len() as u32)).collect();
        vars.dedup();
        vars.shrink_to_fit();
        Shape { vars, repeated, is_variable: false }
    }

    /// A compound term in which each of this one's variables may occur many times.
    pub fn scrambled(self) -> Shape {
        let repeated = self.vars.iter().map(|&var| (var, u32::MAX)).collect();
        Shape { repeated, vars: self.vars, is_variable: false }
    }

    pub fn as_variable(&self) -> Option<Var> {
        self.is_variable.then(|| self.vars[0])
    }

    /// Whether the term is a variable, and one of `vars`.
    pub fn is_one_of(&self, vars: &VarSet) -> bool {
        self.as_variable().is_some_and(|var| vars.contains(var))
    }

    pub fn var_set(&self) -> VarSet {
        VarSet::from(&self.vars[..])
    }

    pub fn vars_mut(&mut self) -> impl Iterator<Item = &mut Var> {
        self.vars.iter_mut().chain(self.repeated.iter_mut().map(|entry| &mut entry.0))
    }
}
