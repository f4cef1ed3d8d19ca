//! The fixpoint engine: a whole analysis of a program that a host gives as clauses.
//!
//! `program` holds what the host has said. `lower` turns each clause that an entry can reach into
//! a first-order body, as `link` asks for them, and `flow` finds what the goals that are not
//! written out can be. `code` makes prepared steps of bodies, `solve` runs them to a fixpoint,
//! and `reach` and `results` read the answers off.

#[macro_use]
mod ids;

mod code;
mod flow;
mod interface;
mod ir;
mod link;
mod lower;
mod procedures;
mod program;
mod reach;
mod results;
mod solve;
mod symbols;
mod terms;

use std::ffi::CStr;

use crate::context::{Context, Step, Value};
use crate::domain::Domain;
use crate::error::{Error, Result};
use crate::term::Cell;
use code::Target;
pub use interface::*;
use procedures::{Origin, ProcedureId, Procedures, Source};
use program::{ClauseId, Program, Question};
use results::Results;
use solve::{Solver, World};

const JOBS_BETWEEN_CHECKS: u32 = 256;
const BYTES_BETWEEN_CHECKS: usize = 1 << 20;

/// A program, its entries, and once it is solved, what is true of it.
///
/// Terms are [`Cell`]s with the host's own ids for names. Name those that the engine must know,
/// add clauses and entries, and solve:
///
/// ```
/// use setshare::{Analysis, Cell, Context, Domain, Mode, Predicate, Var};
///
/// let (same, x) = (1, Cell::Variable(Var(0)));
/// let mut context = Context::new();
/// let mut analysis = Analysis::new(Domain::Shfr);
///
/// // same(X, X).
/// analysis.add_clause(0, &[Cell::Functor { id: same, arity: 2 }, x, x], 0)?;
/// analysis.add_entry(Predicate { module: 0, name: same, arity: 2 }, &[Mode::Ground, Mode::Free])?;
/// analysis.solve(&mut context)?;
///
/// assert!(context.is_ground(analysis.variants()[0].success, Var(1))?);
/// # Ok::<(), setshare::Error>(())
/// ```
///
/// A call that fails leaves the analysis usable. All calls must be given the same context.
pub struct Analysis {
    domain: Domain,
    settings: Settings,
    program: Program,
    procedures: Procedures,
    linker: link::Linker,
    names: Option<flow::Names>,
    /// Each with whether it has no results.
    roots: Vec<(ProcedureId, bool)>,
    results: Option<Results>,
    /// Whether an operation of the kernel gave up precision.
    is_widened: bool,
}

impl Analysis {
    /// An empty program, to be analysed in `domain`.
    pub fn new(domain: Domain) -> Analysis {
        Analysis {
            domain,
            settings: Settings::default(),
            program: Program::new(),
            procedures: Procedures::default(),
            linker: link::Linker::default(),
            names: None,
            roots: Vec::new(),
            results: None,
            is_widened: false,
        }
    }

    /// The names that the engine knows: ISO Prolog's control and built-ins, and those of models.
    /// Until the host names the one at index `i`, its id is `u64::MAX - i`.
    pub fn vocabulary() -> &'static [&'static CStr] {
        symbols::vocabulary()
    }

    /// Says that the symbol `id` is spelled `text`, before it is used. Names outside the
    /// [vocabulary](Analysis::vocabulary) are ignored. A list cell is `.` or `[|]`.
    pub fn name_symbol(&mut self, id: u64, text: &str) -> Result<()> {
        self.program.symbols.name(id, text.as_bytes())
    }

    /// The settings in force.
    pub fn settings(&self) -> Settings {
        self.settings
    }

    /// Changes the settings, before the analysis starts.
    pub fn set_settings(&mut self, settings: Settings) {
        self.settings = settings;
        self.program.is_closed = settings.is_closed;
    }

    /// Adds `Head`, `Head :- Body`, `Head => Body` or `Head, Guard => Body` to `module`. Its
    /// variables may have any numbers. Results carry the `tag`, and
    /// [`points`](Analysis::points) takes the number that is returned.
    pub fn add_clause(&mut self, module: u64, clause: &[Cell], tag: u64) -> Result<u32> {
        self.program.add_clause(module, clause, tag).map(|id| id.0)
    }

    /// Counts a clause whose cells could not be read, and names it in the error.
    #[cfg(feature = "c-abi")]
    pub(crate) fn refuse_clause(&mut self, tag: u64, error: Error) -> Error {
        self.program.offering(tag, |_| Err::<(), _>(error)).expect_err("it was refused")
    }

    /// Says what a predicate is. That must come before a request for it has been answered.
    pub fn declare(&mut self, predicate: Predicate, declaration: Declaration) -> Result<()> {
        self.program.declare(predicate, declaration)
    }

    /// Adds `Goal :- Body`, whose body takes the place of each such goal, in the caller's module.
    ///
    /// During a [`Request::Model`] it is the answer, and `Goal` is the goal that was asked about.
    /// Otherwise the arguments of `Goal` are distinct variables, and it defines a built-in.
    pub fn add_model(&mut self, module: u64, model: &[Cell]) -> Result<()> {
        self.program.add_model(module, model)
    }

    /// Says that the predicate is called from outside, with a mode for each argument.
    pub fn add_entry(&mut self, predicate: Predicate, modes: &[Mode]) -> Result<()> {
        if modes.len() != predicate.arity as usize {
            return Err(Error::Argument("an entry has one mode for each argument"));
        }
        let key = self.program.key(predicate)?;
        let definition = self.program.definition(key);
        self.add_root(Origin::Entry(definition, modes.to_vec()), false);
        Ok(())
    }

    /// Says that `goal` is run in `module`, with its variables free. If it `is_hidden`, as a
    /// directive may be, its calls have no results, and only what it leaves behind counts.
    pub fn add_goal(
        &mut self,
        module: u64,
        goal: &[Cell],
        tag: u64,
        is_hidden: bool,
    ) -> Result<()> {
        let clause = self.program.add_goal(goal, tag)?;
        let module = self.program.symbols.intern(module);
        self.add_root(Origin::Goal(module, clause), is_hidden);
        Ok(())
    }

    fn add_root(&mut self, origin: Origin, is_hidden: bool) {
        let root = self.procedures.add(Source::Given, 0);
        self.linker.link(&self.program, &mut self.procedures, root);
        self.linker.add(root, origin);
        self.roots.push((root, is_hidden));
        self.results = None;
    }

    /// The next thing that the entries need and the host has not given, for a host that supplies
    /// its program on demand. What it adds before the next call is its answer.
    pub fn next_request(&mut self, context: &mut Context) -> Result<Option<Request>> {
        self.program.host_answers = true;
        self.link(context)
    }

    fn link(&mut self, context: &mut Context) -> Result<Option<Request>> {
        self.program.settle_question();
        let mut checked = 0;
        for jobs in (0..JOBS_BETWEEN_CHECKS).cycle() {
            if jobs == 0 || self.bytes() > checked + BYTES_BETWEEN_CHECKS {
                checked = self.bytes();
                context.checkpoint(checked)?;
            }
            let Analysis { program, procedures, linker, names, .. } = self;
            if linker.step(program, procedures) {
                self.results = None;
                continue;
            }
            if let Some(question) = program.next_question() {
                return Ok(Some(self.request(question)));
            }
            let is_busy = linker.resume(program, procedures)
                || (linker.needs_flow
                    && names.get_or_insert_with(flow::Names::new).round(
                        &program.terms,
                        procedures,
                        linker,
                    ));
            if !is_busy {
                break;
            }
        }
        Ok(None)
    }

    fn request(&self, question: Question) -> Request {
        let Program { symbols, definitions, .. } = &self.program;
        match question {
            Question::Definition(id) => {
                Request::Definition(self.program.predicate(definitions[id].key))
            }
            Question::Expansion(module, goal) => {
                Request::Model { module: symbols.id(module), goal: goal.cells(symbols) }
            }
        }
    }

    /// Runs the fixpoint, under the context's options. What has not been given is undefined.
    pub fn solve(&mut self, context: &mut Context) -> Result<()> {
        self.results = None;
        self.program.stop_asking();
        self.link(context)?;
        let (widened, bytes) = (context.statistics().widened, self.bytes());
        let mut world =
            World { context, program: &self.program, procedures: &self.procedures, bytes };
        let needed = self.roots.iter().filter(|root| !root.1 || self.linker.leaves_traces);
        let (procedures, are_hidden): (Vec<_>, Vec<_>) = needed.copied().unzip();
        let mut target = Target { domain: self.domain, trusts_var: true, detail: None };
        let results = loop {
            let mut solver = Solver::new(&world, target, self.settings);
            let solved = solver.solve(&mut world, &procedures)?;
            let roots: Vec<_> = solved.into_iter().zip(are_hidden.iter().copied()).collect();
            let reach = reach::reach(world.program, world.procedures, &solver, &roots);
            if !(reach.has_delays && solver.tests_variables && target.trusts_var) {
                break Results::new(&mut world, solver, &reach)?;
            }
            target.trusts_var = false;
        };
        self.results = Some(results);
        self.is_widened = context.statistics().widened > widened;
        Ok(())
    }

    /// The variants that the entries reach, once it is solved. A caller comes before its callees.
    pub fn variants(&self) -> &[Variant] {
        self.results.as_ref().map_or(&[], |results| &results.variants)
    }

    /// What the entries reach and the results do not account for, once it is solved.
    pub fn notes(&self) -> &[Note] {
        self.results.as_ref().map_or(&[], |results| &results.notes)
    }

    /// Whether a limit has cost precision.
    pub fn is_widened(&self) -> bool {
        let in_solver = self.results.as_ref().is_some_and(|results| results.solver.is_widened);
        self.is_widened || self.linker.is_widened || in_solver
    }

    /// The states at the goals of a clause, in each variant of its predicate. They are computed
    /// now, and not kept. A goal may have several states, if it is reached in several ways.
    pub fn points(
        &mut self,
        context: &mut Context,
        clause: u32,
        detail: Detail,
    ) -> Result<Vec<Point>> {
        let (widened, bytes) = (context.statistics().widened, self.bytes());
        let results = self.results.as_mut().ok_or(Error::Argument("the analysis is not solved"))?;
        if clause as usize >= self.program.clauses.len() {
            return Err(Error::Argument("no clause has that number"));
        }
        let mut world =
            World { context, program: &self.program, procedures: &self.procedures, bytes };
        let points = results.points(&mut world, ClauseId(clause), detail);
        self.is_widened |= context.statistics().widened > widened;
        points
    }

    /// What [`Context::collect`] must keep for the results to stay valid.
    pub fn handles(&self) -> (Vec<Value>, Vec<Step>) {
        let mut values: Vec<_> =
            self.variants().iter().flat_map(|it| [it.call, it.success]).collect();
        let mut steps = Vec::new();
        if let Some(results) = &self.results {
            results.solver.handles(&mut values, &mut steps);
        }
        (values, steps)
    }

    /// What the program holds, as the memory cap counts it.
    pub(crate) fn bytes(&self) -> usize {
        self.program.bytes() + self.linker.bytes + self.names.as_ref().map_or(0, flow::Names::bytes)
    }
}
