//! Families as sorted vectors of bit masks, behind the interface of `src/family`.
//!
//! The baseline keeps all that does not depend on diagrams: plans, the early death of
//! variables, the pruned `extend`, hash-consed values, memoised operations and the arena.

mod algorithms;
mod masks;
mod store;
mod workspace;

#[path = "../../../src/family/memory.rs"]
mod memory;
#[allow(dead_code)]
#[path = "../../../src/family/meter.rs"]
mod meter;
#[path = "../../../src/family/partition.rs"]
mod partition;
#[allow(dead_code)]
#[path = "../../../src/family/renaming.rs"]
mod renaming;
#[allow(dead_code)]
#[path = "../../../src/family/varset.rs"]
mod varset;

pub use memory::{SMALL_REQUEST, ensure_memory};
pub use meter::{Shortage, Stop, Work};
pub use partition::Partition;
pub use renaming::Renaming;
pub use store::{Family, Store, with_narrowest_masks};
pub use varset::{Var, VarSet};
pub use workspace::{Decision, Groups, Workspace};
