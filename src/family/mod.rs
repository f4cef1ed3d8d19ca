//! Families: sets of groups, where a group is a set of variables.
//!
//! This is the only code that knows bitmaps, nodes and arenas. Formulas see
//! [`Groups`] and the operations of a [`Workspace`]; results that last are
//! interned in a [`Store`].

mod bitmaps;
mod diagram;
mod listed;
mod memory;
mod meter;
mod partition;
mod renaming;
mod store;
mod varset;
mod workspace;

pub use diagram::Decision;
pub use memory::{SMALL_REQUEST, ensure_memory};
pub use meter::{Shortage, Stop, Work};
pub use partition::Partition;
pub use renaming::Renaming;
pub use store::{Family, Store};
pub use varset::{Var, VarSet};
pub use workspace::{Groups, Workspace};
