//! What the tests share: two judges, random cases, and the way into the kernel.

pub mod allocator;
pub mod calls;
pub mod concrete;
pub mod dice;
pub mod frame;
pub mod generate;
pub mod linear;
pub mod model;
pub mod term;
