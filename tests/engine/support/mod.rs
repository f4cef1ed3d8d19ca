#[allow(dead_code)]
#[path = "../../kernel/support/allocator.rs"]
pub mod allocator;
mod builtins;
#[allow(dead_code)]
#[path = "../../kernel/support/dice.rs"]
pub mod dice;
pub mod generate;
mod heap;
pub mod host;
pub mod judge;
pub mod machine;
pub mod source;
pub mod syntax;

use setshare::Domain;

pub const DOMAINS: [Domain; 5] =
    [Domain::Share, Domain::Shfr, Domain::ShareClique, Domain::ShfrClique, Domain::ShfrLin];
