//! Terms as trees, over the model's variables.

use std::fmt;

use super::model::{Set, letter};

#[derive(Clone, PartialEq)]
pub enum Term {
    Var(usize),
    /// An atom, if it has no arguments.
    Compound(char, Vec<Term>),
    Integer(i64),
    /// A ground term that the kernel is not shown.
    Opaque(Box<Term>),
}

impl Term {
    pub fn atom() -> Term {
        Term::Compound('k', Vec::new())
    }

    pub fn tuple(vars: impl IntoIterator<Item = usize>) -> Term {
        Term::Compound('p', vars.into_iter().map(Term::Var).collect())
    }

    pub fn arguments(&self) -> &[Term] {
        match self {
            Term::Compound(_, arguments) => arguments,
            _ => &[],
        }
    }

    /// The variables from left to right, with repeats.
    pub fn occurrences(&self) -> Vec<usize> {
        match self {
            Term::Var(var) => vec![*var],
            _ => self.arguments().iter().flat_map(Term::occurrences).collect(),
        }
    }

    pub fn vars(&self) -> Set {
        self.occurrences().iter().fold(0, |set, var| set | 1 << var)
    }

    pub fn shifted(&self, offset: usize) -> Term {
        match self {
            Term::Var(var) => Term::Var(var + offset),
            Term::Compound(name, arguments) => {
                Term::Compound(*name, arguments.iter().map(|term| term.shifted(offset)).collect())
            }
            ground => ground.clone(),
        }
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Term::Var(var) => write!(out, "{}", letter(*var).to_ascii_uppercase()),
            Term::Compound(name, arguments) if arguments.is_empty() => write!(out, "{name}"),
            Term::Compound(name, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(|term| format!("{term:?}")).collect();
                write!(out, "{name}({})", arguments.join(","))
            }
            Term::Integer(number) => write!(out, "{number}"),
            Term::Opaque(hidden) => write!(out, "<{hidden:?}>"),
        }
    }
}
