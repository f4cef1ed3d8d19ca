//! From the intermediate form to prepared steps.
//!
//! Code takes a value over a body's arguments to a value over them. Any other variable is in the
//! frame only from its first occurrence to its last, and all frames follow one order.

mod compile;
mod liveness;

use super::ir::{Event, Offset, Route};
use super::procedures::{ProcedureId, StoreId};
use super::program::{ClauseId, DefinitionId};
use crate::context::{Step, Value};
use crate::family::Var;
pub use compile::{Target, compile};

/// What a case asks of the state after its probe.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Test {
    Always,
    Fails,
    /// The step's pattern is at most the value.
    Below(Step, Value),
    /// The step's only argument is linear.
    Linear(Step),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Call {
    pub procedure: ProcedureId,
    pub route: Route,
    pub at: Offset,
}

/// As the operations of the same names. A number is the index of the fork's next mark.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Instruction {
    Run(Step),
    Call(Step, Call),
    Clone(Step, Step),
    Put(Step, StoreId),
    Get(Step, StoreId),
    Fork(u32),
    Else(u32),
    Case(Test, u32),
    Join,
    Note(Event, Offset),
    /// Its pattern is the state at the program point with this index.
    Point(Step, u32),
}

/// A program point.
#[derive(Clone)]
pub struct Site {
    pub at: Offset,
    /// The predicate that is about to be called, or else the variables of the state.
    pub subject: Result<DefinitionId, Vec<Var>>,
    pub width: u32,
}

#[derive(Default)]
pub struct Code {
    pub instructions: Vec<Instruction>,
    pub sites: Vec<Site>,
    pub clause: Option<ClauseId>,
    /// Whether its frames are too wide, so that it has no steps and can only be sketched.
    pub is_outline: bool,
    /// Whether it learns from `var/1` that a variable is free.
    pub tests_variables: bool,
}

impl Code {
    /// The handles that it holds.
    pub fn handles(&self, values: &mut Vec<Value>, steps: &mut Vec<Step>) {
        for &instruction in self.instructions.iter().filter(|_| !self.is_outline) {
            use Instruction::*;
            match instruction {
                Run(step) | Call(step, _) | Put(step, _) | Get(step, _) | Point(step, _) => {
                    steps.push(step);
                }
                Clone(enter, leave) => steps.extend([enter, leave]),
                Case(Test::Linear(step), _) => steps.push(step),
                Case(Test::Below(step, bound), _) => {
                    steps.push(step);
                    values.push(bound);
                }
                Fork(_) | Else(_) | Case(..) | Join | Note(..) => {}
            }
        }
    }
}
