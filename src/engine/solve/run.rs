//! Runs the code of one task, as far as it can go without a variant that is not solved yet.

use std::sync::Arc;

use super::super::code::{Call, Instruction, Test};
use super::{Solver, TaskId, Use, VariantId, World, loosened};
use crate::context::{Context, Value};
use crate::error::Result;
use crate::family::Var;

struct Fork {
    start: Value,
    /// The join of the branches that have ended.
    joined: Value,
    /// The state after the probe, once that is over.
    seen: Option<Value>,
    has_chosen: bool,
    next_mark: usize,
}

/// A task in the middle of its code.
pub struct Activation {
    pub task: TaskId,
    pub uses: Vec<Use>,
    position: usize,
    value: Value,
    forks: Vec<Fork>,
    /// The variant that it has been waiting for.
    callee: Option<VariantId>,
    /// Whether it runs no steps, and takes every goal to be reached with any arguments.
    is_sketch: bool,
}

pub enum Outcome {
    Exits(Value),
    /// It has made a new variant.
    Waits,
}

impl Solver {
    pub(super) fn start(&mut self, id: TaskId) -> Activation {
        let task = &mut self.tasks[id];
        task.is_queued = false;
        let mut uses = std::mem::take(&mut task.uses);
        uses.clear();
        let (value, is_sketch) = (self.variants[task.variant].call, task.code.is_outline);
        Activation {
            task: id,
            uses,
            position: 0,
            value,
            forks: Vec::new(),
            callee: None,
            is_sketch,
        }
    }

    pub(super) fn run(&mut self, world: &mut World, now: &mut Activation) -> Result<Outcome> {
        let (code, variant) =
            (Arc::clone(&self.tasks[now.task].code), self.tasks[now.task].variant);
        let procedure = self.variants[variant].procedure;
        while let Some(&instruction) = code.instructions.get(now.position) {
            if !now.is_sketch && self.is_exhausted(procedure) {
                (now.is_sketch, now.position, now.callee) = (true, 0, None);
                now.uses.clear();
                continue;
            }
            self.limits.pace_points(world)?;
            let has_ended = match now.is_sketch {
                true => self.sketch(world, now, instruction)?,
                false => self.execute(world, now, instruction)?,
            };
            self.charge(world, procedure);
            if !has_ended {
                return Ok(Outcome::Waits);
            }
            now.position += 1;
            if now.value == Value::BOTTOM && !now.is_sketch {
                now.position = now.forks.last().map_or(usize::MAX, |fork| fork.next_mark);
            }
        }
        if now.is_sketch {
            self.is_widened = true;
            now.value = loosened(world.context, self.variants[variant].call)?;
        }
        Ok(Outcome::Exits(now.value))
    }

    /// The callee's variant, or `None` if it must be solved first.
    fn call(
        &mut self,
        world: &mut World,
        now: &mut Activation,
        call: Call,
        pattern: Value,
    ) -> Result<Option<VariantId>> {
        let (variant, is_new) = match now.callee.take() {
            Some(solved) => (solved, false),
            None => self.variant(world, call.procedure, pattern)?,
        };
        if is_new {
            now.callee = Some(variant);
            return Ok(None);
        }
        now.uses.push(Use::Call(variant, call));
        Ok(Some(variant))
    }

    /// False if the instruction must be run again, after a new variant is solved.
    fn execute(
        &mut self,
        world: &mut World,
        now: &mut Activation,
        instruction: Instruction,
    ) -> Result<bool> {
        let value = now.value;
        match instruction {
            Instruction::Run(step) => now.value = world.context.run(step, value)?,
            Instruction::Call(step, call) => {
                let pattern = world.context.enter(step, value)?;
                let mut success = pattern;
                if pattern != Value::BOTTOM {
                    let Some(callee) = self.call(world, now, call, pattern)? else {
                        return Ok(false);
                    };
                    success = self.variants[callee].success.read(now.task);
                }
                now.value = world.context.leave(step, value, success)?;
            }
            Instruction::Clone(enter, leave) => {
                let pattern = world.context.enter(enter, value)?;
                now.value = world.context.leave(leave, value, pattern)?;
            }
            Instruction::Put(step, store) => {
                let pattern = world.context.enter(step, value)?;
                self.put(world, store, pattern)?;
            }
            Instruction::Get(step, store) => {
                let held = self.store(world, store)?.read(now.task);
                now.value = world.context.leave(step, value, held)?;
            }
            Instruction::Note(event, at) => now.uses.push(Use::Note(event, at)),
            Instruction::Point(step, site) => {
                now.uses.push(Use::Point(site, world.context.enter(step, value)?));
            }
            Instruction::Fork(_)
            | Instruction::Else(_)
            | Instruction::Case(..)
            | Instruction::Join => {
                now.branch(world.context, instruction)?;
            }
        }
        Ok(true)
    }

    fn sketch(
        &mut self,
        world: &mut World,
        now: &mut Activation,
        instruction: Instruction,
    ) -> Result<bool> {
        let domain = self.target.domain;
        match instruction {
            Instruction::Call(_, call) => {
                let top = world.context.top(domain, world.procedures.all[call.procedure].arity)?;
                return Ok(self.call(world, now, call, top)?.is_some());
            }
            Instruction::Put(_, store) => {
                let top = world.context.top(domain, world.procedures.stores[store].width)?;
                self.put(world, store, top)?;
            }
            Instruction::Note(event, at) => now.uses.push(Use::Note(event, at)),
            Instruction::Point(_, site) => {
                let width = self.tasks[now.task].code.sites[site as usize].width;
                now.uses.push(Use::Point(site, world.context.top(domain, width)?));
            }
            _ => {}
        }
        Ok(true)
    }
}

impl Activation {
    fn branch(&mut self, context: &mut Context, instruction: Instruction) -> Result<()> {
        if let Instruction::Fork(next) = instruction {
            let (start, next_mark) = (self.value, next as usize);
            self.forks.push(Fork {
                start,
                joined: Value::BOTTOM,
                seen: None,
                has_chosen: false,
                next_mark,
            });
            return Ok(());
        }
        let fork = self.forks.last_mut().expect("a fork is open");
        let mut ended = std::mem::replace(&mut self.value, Value::BOTTOM);
        if let (Instruction::Case(..), None) = (instruction, fork.seen) {
            fork.seen = Some(std::mem::replace(&mut ended, Value::BOTTOM));
        }
        fork.joined = context.lub(fork.joined, ended)?;
        match instruction {
            Instruction::Else(next) => (self.value, fork.next_mark) = (fork.start, next as usize),
            Instruction::Case(test, next) => {
                fork.next_mark = next as usize;
                if !fork.has_chosen && holds(context, test, fork.seen.unwrap_or(Value::BOTTOM))? {
                    (self.value, fork.has_chosen) = (fork.start, true);
                }
            }
            _ => {
                self.value = fork.joined;
                self.forks.pop();
            }
        }
        Ok(())
    }
}

fn holds(context: &mut Context, test: Test, seen: Value) -> Result<bool> {
    match test {
        Test::Always => Ok(true),
        Test::Fails => Ok(seen == Value::BOTTOM),
        Test::Below(step, bound) => context.enter(step, seen).and_then(|it| context.leq(it, bound)),
        Test::Linear(step) => {
            context.enter(step, seen).and_then(|it| context.is_linear(it, Var(0)))
        }
    }
}
