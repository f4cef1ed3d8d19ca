//! The kernel, judged through its public interface by a naive model and by concrete runs.

mod format;
mod forms;
mod formulas;
mod fuzz;
mod hosts;
mod laws;
mod limits;
mod linearity;
mod memory;
mod paper;
mod questions;
mod scale;
mod snapshots;
mod soundness;
mod support;
