//! From a clause to the intermediate form.
//!
//! The work is a stack of tasks, so the depth of a body costs no native stack. A clause that
//! needs an answer from the host is lowered to its end, to ask all that it can, and then dropped.

mod calls;
mod closures;
mod control;
mod grammar;
mod heads;
mod primitives;
mod solutions;
mod standard;
mod stores;

use super::ir::{Body, Condition, Event, Flow, Offset, Op, Route};
use super::procedures::{Origin, ProcedureId, Procedures};
use super::program::{Blocked, ClauseId, DefinitionId, Key, Program};
use super::symbols::{self, Symbol};
use super::terms::{Term, Top};
use crate::domain::builtins::EffectKind;

/// The cells that models and known bindings may add to a clause, for each of its own and besides.
const FUEL: (u64, u64) = (64, 20_000);

/// Where a goal runs.
#[derive(Clone, Copy)]
struct Env {
    module: Symbol,
    /// The innermost goal around it that the clause writes out.
    at: Offset,
    route: Route,
    is_quiet: bool,
}

impl Env {
    fn new(module: Symbol) -> Env {
        Env { module, at: 0, route: Route::Direct, is_quiet: false }
    }

    fn within(self, module: Symbol) -> Env {
        Env { module, ..self }
    }

    fn quiet(self) -> Env {
        Env { is_quiet: true, ..self }
    }
}

#[derive(Clone, Copy)]
enum Task {
    Goal(Term, Env),
    /// A grammar body, and the lists before and after it.
    Phrase([Term; 3], Env),
    Emit(Op),
}

use Task::{Emit, Goal};

struct Lowering<'a> {
    program: &'a mut Program,
    procedures: &'a mut Procedures,
    clause: Option<ClauseId>,
    /// Whether results may be asked for its program points.
    is_observed: bool,
    /// Whether its goal is one that the flow of names has found, and perhaps wrongly.
    is_guessed: bool,
    /// Whether it is a clause with no closure built in.
    is_as_written: bool,
    ops: Vec<Op>,
    tasks: Vec<Task>,
    /// For each variable, a term that it has been unified with on the way here.
    known: Vec<Option<Term>>,
    /// The variables that became known, and how many had at each open fork.
    trail: Vec<u32>,
    forks: Vec<usize>,
    /// In a split, a variable whose symbol is not known, with its name if that is.
    unknown: Option<(u32, Option<Symbol>)>,
    fuel: u64,
    /// The goals that it may yet make up. A host's declarations can lead in a circle.
    goals_left: u64,
    is_blocked: bool,
    is_widened: bool,
}

/// A body, and whether a limit cost it precision.
pub fn lower(
    program: &mut Program,
    procedures: &mut Procedures,
    procedure: ProcedureId,
    origin: &Origin,
) -> Result<(Body, bool), Blocked> {
    let mark = program.terms.mark();
    let mut lowering = Lowering {
        program,
        procedures,
        clause: None,
        is_observed: false,
        is_guessed: false,
        is_as_written: false,
        ops: Vec::new(),
        tasks: Vec::new(),
        known: Vec::new(),
        trail: Vec::new(),
        forks: Vec::new(),
        unknown: None,
        fuel: FUEL.1,
        goals_left: 0,
        is_blocked: false,
        is_widened: false,
    };
    let (arguments, neighbours) = lowering.begin(procedure, origin);
    lowering.goals_left = 2 * lowering.fuel;
    while let Some(task) = lowering.tasks.pop() {
        match task {
            Goal(goal, env) => lowering.goal(goal, env),
            Task::Phrase(parts, env) => lowering.phrase(parts, env),
            Emit(op) => lowering.emit(op),
        }
    }
    let Lowering { mut ops, known, clause, is_blocked, is_widened, .. } = lowering;
    if is_blocked {
        program.terms.release(mark);
        return Err(Blocked);
    }
    ops.shrink_to_fit();
    Ok((Body { arguments, neighbours, ops, variables: known.len() as u32, clause }, is_widened))
}

impl Lowering<'_> {
    /// Does `tasks` next, in their order.
    fn then(&mut self, tasks: impl IntoIterator<Item = Task, IntoIter: DoubleEndedIterator>) {
        self.tasks.extend(tasks.into_iter().rev());
    }

    fn emit(&mut self, op: Op) {
        match op {
            Op::Fork => self.forks.push(self.trail.len()),
            Op::Else | Op::Case(_) | Op::Join => {
                let before = *self.forks.last().expect("a fork is open");
                for variable in self.trail.drain(before..) {
                    self.known[variable as usize] = None;
                }
                self.forks.pop_if(|_| matches!(op, Op::Join));
            }
            Op::Effect { kind: EffectKind::Unify, first, second, is_quiet: false } => {
                self.learn(first, second);
            }
            _ => {}
        }
        self.ops.push(op);
    }

    /// Records what unifying two terms makes known.
    fn learn(&mut self, first: Term, second: Term) {
        let (mut next, mut later) = (Some((first, second)), Vec::new());
        while let Some((first, second)) = next.take().or_else(|| later.pop()) {
            let (first, second) = (self.peek(first), self.peek(second));
            let terms = &self.program.terms;
            let (variable, value) = match (terms.top(first), terms.top(second)) {
                (Top::Variable(_), Top::Variable(_)) => continue,
                (Top::Variable(variable), _) => (variable, second),
                (_, Top::Variable(variable)) => (variable, first),
                (left, right) => {
                    if left == right && self.fuel > 0 {
                        self.fuel -= 1;
                        let others = terms.arguments(second).iter().copied();
                        later.extend(terms.arguments(first).iter().copied().zip(others));
                    }
                    continue;
                }
            };
            self.known[variable as usize] = Some(value);
            self.trail.push(variable);
        }
    }

    /// What the term is known to be, for code that will depend on that.
    fn resolved(&mut self, term: Term) -> Term {
        let value = self.peek(term);
        if value != term {
            self.ops.push(Op::Flow(Flow::Relied(term, value)));
        }
        value
    }

    /// The term, or what it is known to be. Each use costs fuel, since a binding may be cyclic.
    fn peek(&mut self, term: Term) -> Term {
        let variable = self.program.terms.as_variable(term);
        match variable.and_then(|variable| self.known[variable as usize]) {
            Some(value) if self.spend(self.program.terms.size(value).min(400)) => value,
            _ => term,
        }
    }

    fn spend(&mut self, cells: u32) -> bool {
        self.fuel = self.fuel.saturating_sub(cells.into());
        self.fuel > 0
    }

    fn resolve(&mut self, key: Key) -> Option<DefinitionId> {
        let found = self.program.resolve(key).ok();
        self.is_blocked |= found.is_none();
        found
    }

    fn top(&self, term: Term) -> Top {
        self.program.terms.top(term)
    }

    fn parts<const N: usize>(&self, term: Term, name: Symbol) -> Option<[Term; N]> {
        self.program.terms.parts(term, name)
    }

    /// The arguments of a term whose arity has been checked.
    fn split_up<const N: usize>(&self, term: Term) -> [Term; N] {
        std::array::from_fn(|index| self.program.terms.arguments(term)[index])
    }

    fn arguments(&self, term: Term) -> Vec<Term> {
        self.program.terms.arguments(term).to_vec()
    }

    fn compound(&mut self, name: Symbol, arguments: &[Term]) -> Term {
        self.program.terms.compound(name, arguments)
    }

    fn atom(&mut self, name: Symbol) -> Term {
        self.program.terms.atom(name)
    }

    /// A term whose name does not matter.
    fn tuple(&mut self, arguments: &[Term]) -> Term {
        self.compound(symbols::MINUS, arguments)
    }

    fn tuple_of(&mut self, variables: &[u32]) -> Term {
        let terms: Vec<_> = variables.iter().map(|&v| self.program.terms.variable(v)).collect();
        self.tuple(&terms)
    }

    fn new_variable(&mut self) -> Term {
        self.known.push(None);
        self.program.terms.variable(self.known.len() as u32 - 1)
    }

    fn new_variables(&mut self, count: u32) -> Vec<Term> {
        (0..count).map(|_| self.new_variable()).collect()
    }
}

fn effect(kind: EffectKind, term: Term, env: Env) -> Task {
    between(kind, term, term, env)
}

fn between(kind: EffectKind, first: Term, second: Term, env: Env) -> Task {
    Emit(Op::Effect { kind, first, second, is_quiet: env.is_quiet })
}

fn unify(first: Term, second: Term, env: Env) -> Task {
    between(EffectKind::Unify, first, second, env)
}

fn flow(flow: Flow) -> Task {
    Emit(Op::Flow(flow))
}

fn note(event: Event, env: Env) -> Task {
    Emit(Op::Note(event, env.at))
}

fn case(condition: Condition) -> Task {
    Emit(Op::Case(condition))
}

const FORK: Task = Emit(Op::Fork);
const ELSE: Task = Emit(Op::Else);
const JOIN: Task = Emit(Op::Join);
/// Ends a probe whose outcome does not matter.
const UNDO: [Task; 2] = [Emit(Op::Case(Condition::Always)), JOIN];

/// The tasks run, and their bindings are undone.
fn undone(tasks: impl IntoIterator<Item = Task>) -> Vec<Task> {
    [FORK].into_iter().chain(tasks).chain(UNDO).collect()
}
