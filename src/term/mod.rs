//! Terms, and the solved forms of equations between them.

mod room;
mod shape;
mod solve;
mod terms;

pub use room::Room;
pub use shape::Shape;
pub use solve::solve;
pub use terms::{Cell, Term, Terms};
