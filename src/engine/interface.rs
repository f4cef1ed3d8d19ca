//! What a host says to an [`Analysis`](super::Analysis), and what it gets back.

use crate::context::Value;
use crate::domain::builtins::Effect;
use crate::family::Var;
use crate::term::Cell;

/// A predicate. The module and the name are ids of the host's symbols. A host without modules
/// gives the same module everywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Predicate {
    /// The module in which it is defined or called.
    pub module: u64,
    /// Its name.
    pub name: u64,
    /// The number of its arguments.
    pub arity: u32,
}

/// What an entry is called with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mode {
    /// A ground term.
    Ground,
    /// A variable that occurs nowhere else.
    Free,
    /// Any term, which may share with the other arguments of this mode.
    Any,
}

/// What a meta-predicate takes. All but data arrive with the caller's module, as `Module:Term`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Argument {
    /// A plain term.
    Data,
    /// A term that needs a module, and is not called.
    Qualified,
    /// A closure that is called with this many more arguments.
    Goal(u32),
    /// The body of a grammar rule.
    Grammar,
}

/// What a predicate is, apart from its clauses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Declaration<'a> {
    /// It also has the clauses that the program asserts.
    Dynamic,
    /// It may have clauses that the engine is not shown.
    Open,
    /// It is analysed, but has no results, and an unknown goal does not call it.
    Library,
    /// The host gives a model for each goal, on a [`Request::Model`].
    Expanded,
    /// It is a meta-predicate. A built-in may call its goals in any state.
    Arguments(&'a [Argument]),
    /// It is built in, with these effects.
    Builtin(&'a [Effect]),
    /// It stands for another, as an import does.
    Alias(Predicate),
}

/// What the engine would like to know. No answer is also an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Request {
    /// The clauses and declarations of a predicate that is called.
    Definition(Predicate),
    /// A model of this goal of a predicate that is [`Declaration::Expanded`].
    Model {
        /// The module in which it is called.
        module: u64,
        /// The goal. Its variables are numbered as they first occur.
        goal: Vec<Cell>,
    },
}

/// The bounds on the fixpoint's work. Past one it gives up precision, and says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// The exact call patterns of one predicate.
    pub max_variants: u32,
    /// The times that the success of a recursive variant may grow.
    pub max_updates: u32,
    /// The kernel's steps in all, or `None` for an allowance that grows with the program.
    pub max_steps: Option<u64>,
    /// Whether the program is all that will be loaded. Then a goal that is not written out
    /// raises an error where it names a predicate that nothing defines.
    pub is_closed: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Settings { max_variants: 1000, max_updates: 200, max_steps: None, is_closed: false }
    }
}

/// A goal in the host's source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    /// The tag of its clause.
    pub tag: u64,
    /// The number of cells before it in the clause.
    pub offset: u32,
}

impl Place {
    /// Stands for an unknown goal that no clause writes out, as when an entry is one.
    pub const NOWHERE: Place = Place { tag: u64::MAX, offset: 0 };
}

/// A way in which a predicate is called. Every call of a run that fits `call` and succeeds
/// fits `success`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variant {
    /// The predicate.
    pub predicate: Predicate,
    /// The call pattern, over the argument positions.
    pub call: Value,
    /// The success pattern, or bottom.
    pub success: Value,
    /// The goal that makes the call on a shortest way from an entry, unless it is the entry.
    pub site: Option<Place>,
    /// The index of the variant in which that goal runs, unless it runs in a goal of the host.
    pub caller: Option<usize>,
    /// The unknown goal that leads here, if no entry does so by goals that are known.
    pub via: Option<Place>,
}

/// Something that an entry reaches, and that the results do not account for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Remark {
    /// A goal that may be any. It is taken to call all predicates that have results.
    UnknownGoal,
    /// A call to a predicate that nothing defines. It may do anything to its arguments.
    Undefined(Predicate),
    /// The term of a `'$setshare_note'/1` in a model.
    Host(Vec<Cell>),
}

/// A remark, and where it applies.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Note {
    /// What was met.
    pub remark: Remark,
    /// The nearest goal outside the libraries, unless that is an entry.
    pub place: Option<Place>,
}

/// Which variables the state at a program point has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// All those of the clause.
    All,
    /// Those that have been met and will be needed. That costs much less. A variant then has
    /// the states of the closures that it is called with, and not of all calls that fit it.
    Live,
}

/// What a [`Point`] is the state of.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Moment {
    /// The goal is about to call this predicate, as the clause names it. The value is over the
    /// arguments of the call.
    Call(Predicate),
    /// The goal has succeeded, or at offset 0 the head has. The value is over these variables
    /// of the clause, numbered as they first occur in it.
    Exit(Vec<Var>),
}

/// The state at a goal, in one variant. A point that is not reached has none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Point {
    /// The index of the variant.
    pub variant: usize,
    /// The number of cells before the goal in its clause.
    pub offset: u32,
    /// Whether it is before or after the goal.
    pub moment: Moment,
    /// The state.
    pub value: Value,
}
