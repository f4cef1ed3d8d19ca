//! The formulas of Sharing+Freeness+Linearity, on rational trees.
//!
//! A state is `(sh, F, NL)`, with no cliques. `NL` holds the variables that may
//! be bound to a term in which some variable occurs twice.
//!
//! `A ⊗ B` joins groups that are disjoint on a set `D`, which each formula
//! fixes. `A⁺`, `A*` and `Aᵏ` are the unions of at least one, of any number, and
//! of 1 to `k` groups that are pairwise so. `A?` is `A ∪ {∅}`. A free variable
//! lies in just one group of a run, so `D` holds `F`; any smaller `D` is sound.

mod amgu;
mod extend;
mod weight;

pub use amgu::{amgu, unify_rearranged};
pub use extend::extend;
pub use weight::repeating;
