//! The engine, judged through its public interface by runs of the programs that it analyses.

mod input;
mod limits;
mod results;
mod scale;
mod soundness;
mod support;
