//! The intermediate form: a first-order clause, as a flat list of operations.

use super::procedures::{ProcedureId, StoreId};
use super::program::{ClauseId, DefinitionId};
use super::terms::Term;
use crate::domain::builtins::EffectKind;

/// Where a goal stands among the cells of its clause.
pub type Offset = u32;

/// How a call comes about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Route {
    Direct,
    /// Unknown code may make it.
    Indirect,
    /// The same, and at any later time, so also if only a directive hands it over.
    Callback,
}

/// What a [`Op::Case`] asks of all solutions of its probe.
#[derive(Clone, Copy, Debug)]
pub enum Condition {
    Always,
    Fails,
    Ground(Term),
    Linear(Term),
    /// The two arguments of the term share nothing.
    Independent(Term),
}

/// Something for the host to know, if it is reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Event {
    UnknownGoal,
    Undefined(DefinitionId),
    /// A goal is delayed that may bind variables.
    Delays,
    Host(Term),
}

/// How names travel, where effects do not say. It has no bearing on sharing.
#[derive(Clone, Copy, Debug)]
pub enum Flow {
    Same(Term, Term),
    /// The same, and the first term is now the second, which is ground.
    Is(Term, Term),
    /// The second term is that argument of the first, or any of them.
    Argument(Term, Term, Option<u32>),
    /// The second term is the name of the first, which has that arity or any.
    Name(Term, Term, Option<u32>),
    /// The variable was taken to be the term, as a unification had made it.
    Relied(Term, Term),
}

#[derive(Clone, Copy, Debug)]
pub enum Op {
    /// Unless `is_quiet`, it also says how names travel.
    Effect {
        kind: EffectKind,
        first: Term,
        second: Term,
        is_quiet: bool,
    },
    /// The arguments of the call are those of `goal`.
    Call {
        procedure: ProcedureId,
        goal: Term,
        route: Route,
        at: Offset,
    },
    /// The arguments of the second term, which are new variables, become a copy of the first's.
    Clone(Term, Term),
    /// A copy of the term's arguments goes into the store.
    Put(StoreId, Term),
    /// The term's arguments, which are new variables, become a copy of what the store holds.
    Get(StoreId, Term),
    /// Starts `Fork A Else B … Join`, a choice, or `Fork A Case B Case C … Join`, a probe: `A`
    /// runs and is undone, and the first case whose condition holds goes on.
    Fork,
    Else,
    Case(Condition),
    Join,
    Note(Event, Offset),
    Flow(Flow),
    /// A part of a term is replaced by `value`. It becomes a note if that part may be relied on.
    Assigned {
        value: Term,
        event: Event,
        at: Offset,
    },
    /// A goal of the source is about to call the predicate, named as the clause sees it.
    Before {
        goal: Term,
        callee: DefinitionId,
        at: Offset,
    },
    /// The head, at offset 0, or a goal of the source has succeeded.
    After(Offset),
}

pub struct Body {
    /// Distinct variables.
    pub arguments: Vec<u32>,
    /// What each argument is unified with. Their variables should be its neighbours in a frame.
    pub neighbours: Vec<Term>,
    pub ops: Vec<Op>,
    pub variables: u32,
    /// The source, whose variables come first.
    pub clause: Option<ClauseId>,
}

impl Body {
    pub fn callees(&self) -> impl Iterator<Item = ProcedureId> + '_ {
        self.ops.iter().filter_map(|op| match *op {
            Op::Call { procedure, .. } => Some(procedure),
            _ => None,
        })
    }
}
