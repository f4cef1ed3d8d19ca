//! Terms, and the solved forms of equations between them.

mod shape;
mod solve;
mod terms;

pub use shape::Shape;
pub use solve::solve;
pub use terms::{Cell, Term, Terms};
