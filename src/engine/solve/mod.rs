//! The multivariant, top-down fixpoint.
//!
//! A variant is a procedure with a call pattern, and a task is one body of one variant. A new
//! variant is solved at once, while its caller waits. Only variants made since can change
//! meanwhile, and only their tasks can have read them. So each solve is a level with a queue of
//! its own, and the state of a task that waits stays valid. A store may have any reader, so those
//! wait until no level is open.

mod limits;
mod run;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Settings;
use super::code::{Call, Code, Instruction, Target, compile};
use super::ir::{Event, Offset};
use super::procedures::{ProcedureId, Procedures, StoreId};
use super::program::Program;
use crate::context::{Context, Step, Value};
use crate::error::Result;
use limits::Limits;
pub use limits::loosened;
use run::{Activation, Outcome};

id!(VariantId: Variant);
id!(TaskId: Task);

/// A value that only grows, and the tasks that have read it since it last did.
struct Cell {
    value: Value,
    readers: Vec<TaskId>,
    updates: u32,
}

impl Cell {
    fn new(value: Value) -> Cell {
        Cell { value, readers: Vec::new(), updates: 0 }
    }

    fn read(&mut self, reader: TaskId) -> Value {
        if self.readers.last() != Some(&reader) {
            self.readers.push(reader);
        }
        self.value
    }
}

pub struct Variant {
    pub procedure: ProcedureId,
    pub call: Value,
    success: Cell,
    tasks: std::ops::Range<u32>,
}

impl Variant {
    pub fn success(&self) -> Value {
        self.success.value
    }
}

/// What a task met when it last ran.
#[derive(Clone, Copy)]
pub enum Use {
    Call(VariantId, Call),
    Note(Event, Offset),
    Point(u32, Value),
}

pub struct Task {
    variant: VariantId,
    pub code: Arc<Code>,
    pub uses: Vec<Use>,
    is_queued: bool,
}

#[derive(Default)]
struct Compiled {
    codes: Option<Arc<[Arc<Code>]>>,
    variants: u32,
    /// The steps that it has taken.
    paid: u64,
}

/// A queue, which is the end of [`Solver::queue`] from `start`, and the task that waits for it.
struct Level {
    start: usize,
    next: usize,
    waiting: Option<Activation>,
}

pub struct Solver {
    pub variants: Vec<Variant>,
    tasks: Vec<Task>,
    by_call: FxHashMap<(ProcedureId, Value), VariantId>,
    compiled: Vec<Compiled>,
    stores: Vec<Option<Cell>>,
    queue: Vec<TaskId>,
    /// The readers of stores that have grown.
    deferred: Vec<TaskId>,
    pub target: Target,
    limits: Limits,
    /// Once the fixpoint is reached, stores hold all that a run can put in, and stay as they are.
    is_final: bool,
    pub tests_variables: bool,
    pub is_widened: bool,
    bytes: usize,
}

/// What a solver works with.
pub struct World<'a> {
    pub context: &'a mut Context,
    pub program: &'a Program,
    pub procedures: &'a Procedures,
    /// What the analysis holds besides the solver.
    pub bytes: usize,
}

impl Solver {
    pub fn new(world: &World, target: Target, settings: Settings) -> Solver {
        Solver {
            variants: Vec::new(),
            tasks: Vec::new(),
            by_call: FxHashMap::default(),
            compiled: world.procedures.all.iter().map(|_| Compiled::default()).collect(),
            stores: world.procedures.stores.iter().map(|_| None).collect(),
            queue: Vec::new(),
            deferred: Vec::new(),
            target,
            limits: Limits::new(world, settings),
            is_final: false,
            tests_variables: false,
            is_widened: false,
            bytes: 0,
        }
    }

    /// The solved variants of `roots`, which have no arguments.
    pub fn solve(&mut self, world: &mut World, roots: &[ProcedureId]) -> Result<Vec<VariantId>> {
        let call = world.context.fresh(self.target.domain, 0)?;
        let mut solved = Vec::new();
        for &root in roots {
            solved.push(self.add_variant(world, root, call)?);
            self.drain(world)?;
        }
        while !self.deferred.is_empty() {
            self.queue.append(&mut self.deferred);
            self.drain(world)?;
        }
        self.is_final = true;
        Ok(solved)
    }

    /// Runs code with program points as if it were a body of each of `variants`, after the
    /// fixpoint. Gives what each run met.
    pub fn observe(
        &mut self,
        world: &mut World,
        code: Code,
        variants: &[VariantId],
    ) -> Result<Vec<Vec<Use>>> {
        let Some(&first) = variants.first() else { return Ok(Vec::new()) };
        let (procedure, code) = (self.variants[first].procedure, Arc::new(code));
        // The points have an allowance of their own, unless the procedure has used up its share.
        let paid = self.compiled[procedure.index()].paid;
        self.limits.renew(world);
        if !self.is_exhausted(procedure) {
            self.compiled[procedure.index()].paid = 0;
        }
        let options = world.context.options();
        let observed = variants.iter().map(|&variant| {
            let call = self.variants[variant].call;
            let (task, bytes) = (TaskId::next(&self.tasks), self.bytes);
            let own = self.open(procedure, call, std::slice::from_ref(&code));
            let drained = self.drain(world);
            self.tasks[task].code = Arc::default();
            let uses = std::mem::take(&mut self.tasks[task].uses);
            // Callees that it has added are worth keeping, unless they are half solved.
            if drained.is_err() || self.variants.len() == own.index() + 1 {
                self.forget_from(own, task);
                self.bytes = bytes;
            }
            drained.map(|()| uses)
        });
        let observed = observed.collect();
        world.context.set_options(options)?;
        self.compiled[procedure.index()].paid = paid;
        observed
    }

    /// Undoes an observation. What was solved before it never grows, so it wakes no reader.
    fn forget_from(&mut self, own: VariantId, task: TaskId) {
        for variant in self.variants.drain(own.index()..).skip(1) {
            self.by_call.remove(&(variant.procedure, variant.call));
            self.compiled[variant.procedure.index()].variants -= 1;
        }
        self.tasks.truncate(task.index());
        self.queue.clear();
    }

    pub fn tasks_of(&self, variant: VariantId) -> &[Task] {
        let range = &self.variants[variant].tasks;
        &self.tasks.as_slice()[range.start as usize..range.end as usize]
    }

    pub fn handles(&self, values: &mut Vec<Value>, steps: &mut Vec<Step>) {
        values.extend(self.variants.iter().flat_map(|it| [it.call, it.success.value]));
        values.extend(self.stores.iter().flatten().map(|cell| cell.value));
        let codes = self.compiled.iter().filter_map(|compiled| compiled.codes.as_deref());
        codes.flatten().for_each(|code| code.handles(values, steps));
    }

    /// Runs the queue, and all that it leads to.
    fn drain(&mut self, world: &mut World) -> Result<()> {
        let mut levels = vec![Level { start: 0, next: 0, waiting: None }];
        while let Some(level) = levels.last_mut() {
            let mut activation = match self.queue.get(level.next) {
                Some(&task) => {
                    level.next += 1;
                    self.start(task)
                }
                None => {
                    self.queue.truncate(level.start);
                    match levels.pop().and_then(|level| level.waiting) {
                        Some(waiting) => waiting,
                        None => continue,
                    }
                }
            };
            self.limits.tick(world, self.bytes)?;
            let start = self.queue.len();
            match self.run(world, &mut activation)? {
                Outcome::Waits => {
                    levels.push(Level { start, next: start, waiting: Some(activation) })
                }
                Outcome::Exits(exit) => {
                    let task = &mut self.tasks[activation.task];
                    self.bytes += size_of::<TaskId>() * activation.uses.len();
                    task.uses = activation.uses;
                    let variant = task.variant;
                    self.add_exit(world, variant, exit)?;
                }
            }
        }
        Ok(())
    }

    /// The variant for a call, and whether it is new. Its tasks are then at the end of the queue.
    fn variant(
        &mut self,
        world: &mut World,
        id: ProcedureId,
        call: Value,
    ) -> Result<(VariantId, bool)> {
        let known = |this: &Self, call| this.by_call.get(&(id, call)).map(|&found| (found, false));
        if let Some(found) = known(self, call) {
            return Ok(found);
        }
        let (count, max) = (self.compiled[id.index()].variants, self.limits.settings.max_variants);
        let call = match count.checked_div(max) {
            Some(0) if !self.limits.is_hurried => call,
            Some(0 | 1) => loosened(world.context, call)?,
            _ => world.context.top(self.target.domain, world.procedures.all[id].arity)?,
        };
        self.is_widened |= count >= max || self.limits.is_hurried;
        known(self, call).map_or_else(|| Ok((self.add_variant(world, id, call)?, true)), Ok)
    }

    fn add_variant(
        &mut self,
        world: &mut World,
        id: ProcedureId,
        call: Value,
    ) -> Result<VariantId> {
        let codes = self.codes(world, id)?;
        let variant = self.open(id, call, &codes);
        self.compiled[id.index()].variants += 1;
        self.by_call.insert((id, call), variant);
        Ok(variant)
    }

    fn open(&mut self, procedure: ProcedureId, call: Value, codes: &[Arc<Code>]) -> VariantId {
        let (variant, first) = (VariantId::next(&self.variants), self.tasks.len() as u32);
        for code in codes {
            let task = Task { variant, code: Arc::clone(code), uses: Vec::new(), is_queued: true };
            self.queue.push(TaskId::push(&mut self.tasks, task));
        }
        self.bytes += 2 * size_of::<Variant>() + codes.len() * 2 * size_of::<Task>();
        let (success, tasks) = (Cell::new(Value::BOTTOM), first..self.tasks.len() as u32);
        VariantId::push(&mut self.variants, Variant { procedure, call, success, tasks })
    }

    /// Short bodies go first: they are the likely base cases, and give the others a success.
    fn codes(&mut self, world: &mut World, id: ProcedureId) -> Result<Arc<[Arc<Code>]>> {
        if let Some(codes) = &self.compiled[id.index()].codes {
            return Ok(Arc::clone(codes));
        }
        let (mut codes, mut seen) = (Vec::new(), FxHashSet::default());
        let bodies = &world.procedures.all[id].bodies;
        for body in bodies {
            self.limits.tick(world, self.bytes)?;
            let code = compile(world.context, world.program, body, self.target)?;
            self.tests_variables |= code.tests_variables;
            if bodies.len() == 1 || seen.insert((code.is_outline, code.instructions.clone())) {
                self.bytes +=
                    size_of::<Code>() + code.instructions.len() * size_of::<Instruction>();
                codes.push(Arc::new(code));
            }
        }
        codes.sort_by_key(|code| code.instructions.len());
        Ok(Arc::clone(self.compiled[id.index()].codes.insert(codes.into())))
    }

    fn add_exit(&mut self, world: &mut World, id: VariantId, exit: Value) -> Result<()> {
        let Some(mut joined) = grown(world.context, self.variants[id].success.value, exit)? else {
            return Ok(());
        };
        let Variant { call, success, .. } = &mut self.variants[id];
        success.updates += u32::from(!success.readers.is_empty());
        if success.updates > self.limits.settings.max_updates {
            let any = loosened(world.context, *call)?;
            joined = world.context.lub(joined, any)?;
            self.is_widened = true;
        }
        success.value = joined;
        wake(&mut self.tasks, success, &mut self.queue);
        Ok(())
    }

    fn store(&mut self, world: &mut World, id: StoreId) -> Result<&mut Cell> {
        let store = &world.procedures.stores[id];
        let slot = &mut self.stores[id.index()];
        let value = match slot {
            None if store.is_foreign() => world.context.top(self.target.domain, store.width)?,
            _ => Value::BOTTOM,
        };
        Ok(slot.get_or_insert_with(|| Cell::new(value)))
    }

    fn put(&mut self, world: &mut World, id: StoreId, pattern: Value) -> Result<()> {
        let old = self.store(world, id)?.value;
        let joined = if self.is_final { None } else { grown(world.context, old, pattern)? };
        if let (Some(joined), Some(cell)) = (joined, &mut self.stores[id.index()]) {
            cell.updates += 1;
            let is_past_limit = cell.updates > self.limits.settings.max_updates;
            cell.value = if is_past_limit { loosened(world.context, joined)? } else { joined };
            self.is_widened |= is_past_limit;
            wake(&mut self.tasks, cell, &mut self.deferred);
        }
        Ok(())
    }
}

/// The join, if it is more than `old`.
fn grown(context: &mut Context, old: Value, new: Value) -> Result<Option<Value>> {
    if new == Value::BOTTOM || new == old {
        return Ok(None);
    }
    if old == Value::BOTTOM {
        return Ok(Some(new));
    }
    let joined = context.lub(old, new)?;
    Ok((joined != old && !context.leq(new, old)?).then_some(joined))
}

fn wake(tasks: &mut [Task], cell: &mut Cell, queue: &mut Vec<TaskId>) {
    let readers = cell.readers.drain(..);
    queue.extend(readers.filter(|&it| !std::mem::replace(&mut tasks[it.index()].is_queued, true)));
}
