//! Set-sharing analysis for Prolog systems.
//!
//! A [`Value`] is an abstract substitution over the variables `0..width` of a
//! frame. It lists the groups of variables that may share a run-time variable,
//! and the variables that are certainly unbound. A variable in no group is
//! ground. Values live in a [`Context`], which has all the operations that a
//! fixpoint engine needs. Each is sound for rational trees.
//!
//! ```
//! use setshare::{Cell, Context, Domain, Part, Var};
//!
//! let (x, y, z) = (Var(0), Var(1), Var(2));
//! let mut context = Context::new();
//! let start = context.fresh(Domain::Shfr, 3)?;
//!
//! // X = f(Y, Z)
//! let term = [Cell::Functor { id: 1, arity: 2 }, Cell::Variable(y), Cell::Variable(z)];
//! let after = context.amgu(start, x, &term)?;
//!
//! assert_eq!(context.sets(after, Part::Groups, 0, 10)?, [[x, y], [x, z]]);
//! assert_eq!(context.free_vars(after)?, [y, z]);
//! assert!(context.independent(after, y, z)?);
//! # Ok::<(), setshare::Error>(())
//! ```
//!
//! The domains are those of Navas, Bueno and Hermenegildo, *A study of
//! set-sharing analysis via cliques*, which these pages call "the paper". The
//! same operations are exported to C; see `include/setshare.h`.

#![warn(missing_docs, clippy::undocumented_unsafe_blocks)]

mod context;
mod domain;
mod engine;
mod error;
mod family;
#[cfg(feature = "c-abi")]
mod ffi;
mod term;

pub use context::{Canceller, Context, Part, Statistics, Step, Value};
pub use domain::Domain;
pub use domain::builtins::{Builtin, Effect, EffectKind};
pub use domain::options::{Call2Entry, Normalization, OnBudget, Options};
pub use domain::widen::Widening;
pub use engine::{
    Analysis, Argument, Declaration, Detail, Mode, Moment, Note, Place, Point, Predicate, Remark,
    Request, Settings, Variant,
};
pub use error::{Error, MAX_CELLS, MAX_VARIABLES, Result};
pub use family::Var;
pub use term::Cell;
