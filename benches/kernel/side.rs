//! Replays a trace. This file is compiled twice: over the kernel, and over the baseline.
//!
//! A trace has one call on each line: its name, its operands, and a number for its result.
//! A list starts with its length. Preparing a step is not timed, since both sides
//! do it with the same code, and neither is anything before a `start` line.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::str::{FromStr, SplitWhitespace};

use super::api::{
    Cell, Context, Domain, Effect, EffectKind, OnBudget, Part, Result, Step, Value, Var,
};
use crate::measure::{Run, cpu_seconds};

/// Indexes the values or the steps of a replay. Value 0 is bottom.
type Slot = usize;

enum Preparation {
    Effects(u32, Vec<Cell>, Vec<Effect>, Vec<Var>),
    Call(u32, Vec<Cell>, Vec<Var>),
}

enum Operation {
    Value(Domain, u32, [Vec<Vec<Var>>; 2], Vec<Var>),
    Top(Domain, u32),
    Run(Slot, Slot),
    Enter(Slot, Slot),
    Leave(Slot, Slot, Slot),
    Lub(Slot, Slot),
    Leq(Slot, Slot),
    Normalize(Slot),
}

#[derive(Default)]
pub struct Trace {
    steps: Vec<Preparation>,
    /// Operation `i` fills slot `i + 1`.
    operations: Vec<Operation>,
    untimed: usize,
}

struct Words<'t>(SplitWhitespace<'t>);

impl<'t> Words<'t> {
    fn word(&mut self) -> &'t str {
        self.0.next().expect("a line of the trace is too short")
    }

    fn number<T: FromStr>(&mut self) -> T {
        self.word().parse().unwrap_or_else(|_| panic!("a line of the trace lacks a number"))
    }

    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.number()).map(|_: usize| item(self)).collect()
    }

    fn vars(&mut self) -> Vec<Var> {
        self.list(|words| Var(words.number()))
    }

    fn domain(&mut self) -> Domain {
        let name = self.word();
        *Domain::ALL.iter().find(|domain| domain.name() == name).expect("an unknown domain")
    }

    fn term(&mut self) -> Vec<Cell> {
        let (mut cells, mut lacking) = (Vec::new(), 1);
        while lacking > 0 {
            lacking -= 1;
            cells.push(match self.word() {
                "v" => Cell::Variable(Var(self.number())),
                _ => {
                    let (id, arity) = (self.number(), self.number());
                    lacking += arity;
                    Cell::Functor { id, arity }
                }
            });
        }
        cells
    }

    fn effect_kind(&mut self) -> EffectKind {
        use EffectKind::*;
        let name = self.word().replace('_', "");
        [
            Fail,
            Unify,
            Identical,
            Ground,
            IsGround,
            IsVar,
            IsNonvar,
            Any,
            Instantiate,
            Fresh,
            Copy,
            Subterm,
            SameVars,
            Univ,
            GroundHead,
            InstantiateLinear,
            Part,
            Permutation,
            Variables,
            Copies,
        ]
        .into_iter()
        .find(|kind| format!("{kind:?}").eq_ignore_ascii_case(&name))
        .expect("an unknown effect")
    }

    /// The operands of all effects become the arguments of one goal.
    fn effects(&mut self) -> Preparation {
        let (width, mut arguments) = (self.number(), Vec::new());
        let effects = self.list(|words| {
            let kind = words.effect_kind();
            let operands = words.list(|words| {
                arguments.push(words.term());
                arguments.len() as u32
            });
            let operand = |index| operands.get(index).copied().unwrap_or(0);
            Effect { kind, first: operand(0), second: operand(1) }
        });
        arguments.insert(0, vec![Cell::Functor { id: 0, arity: arguments.len() as u32 }]);
        Preparation::Effects(width, arguments.concat(), effects, self.vars())
    }
}

impl Trace {
    pub fn parse(text: &str) -> Trace {
        let (mut trace, mut slots) = (Trace::default(), HashMap::from([("1", 0)]));
        for line in text.lines() {
            let words = &mut Words(line.split_whitespace());
            let name = words.word();
            if let "effects" | "call" = name {
                trace.steps.push(match name {
                    "effects" => words.effects(),
                    _ => Preparation::Call(words.number(), words.term(), words.vars()),
                });
                slots.insert(words.word(), trace.steps.len() - 1);
                continue;
            }
            let mut slot = || slots[words.word()];
            trace.operations.push(match name {
                "run" => Operation::Run(slot(), slot()),
                "enter" => Operation::Enter(slot(), slot()),
                "leave" => Operation::Leave(slot(), slot(), slot()),
                "lub" => Operation::Lub(slot(), slot()),
                "leq" => Operation::Leq(slot(), slot()),
                "normalize" => Operation::Normalize(slot()),
                "top" => Operation::Top(words.domain(), words.number()),
                "value" => Operation::Value(
                    words.domain(),
                    words.number(),
                    [(); 2].map(|()| words.list(Words::vars)),
                    words.vars(),
                ),
                "start" => {
                    trace.untimed = trace.operations.len();
                    continue;
                }
                _ => panic!("an unknown call: {name}"),
            });
            if let Some(result) = words.0.next() {
                slots.entry(result).or_insert(trace.operations.len());
            }
        }
        trace
    }

    /// Runs the trace exactly in a new context, for at most `limit` seconds.
    pub fn replay(&self, limit: f64, with_digest: bool) -> Run {
        let mut context = Context::new();
        let mut options = context.options();
        (options.budget, options.on_budget) = (u64::MAX, OnBudget::Fail);
        context.set_options(options).unwrap();
        let steps: Vec<Step> =
            self.steps.iter().map(|step| step.prepare(&mut context).unwrap()).collect();
        let mut values = Vec::with_capacity(self.operations.len() + 1);
        values.push(Value::BOTTOM);
        let mut perform = |context: &mut Context, operations: &[Operation]| {
            operations.iter().try_for_each(|operation| {
                operation.perform(context, &steps, &values).map(|value| values.push(value))
            })
        };
        let (untimed, timed) = self.operations.split_at(self.untimed);
        let ready = perform(&mut context, untimed);

        let deadline = cpu_seconds() + limit;
        context.set_poll(Some(Box::new(move || cpu_seconds() > deadline)));
        let start = cpu_seconds();
        let finished = ready.and_then(|()| perform(&mut context, timed)).is_ok();
        let seconds = cpu_seconds() - start;
        context.set_poll(None);
        let digest =
            if finished && with_digest { digest(&mut context, &values).unwrap() } else { 0 };
        Run { calls: timed.len(), seconds, finished, digest }
    }
}

impl Preparation {
    fn prepare(&self, context: &mut Context) -> Result<Step> {
        match self {
            Preparation::Effects(width, goal, effects, keep) => {
                context.prepare_effects(*width, goal, effects, keep)
            }
            Preparation::Call(width, goal, keep) => context.prepare_call(*width, goal, keep),
        }
    }
}

impl Operation {
    fn perform(&self, context: &mut Context, steps: &[Step], values: &[Value]) -> Result<Value> {
        match *self {
            Operation::Value(domain, width, [ref cliques, ref groups], ref free) => {
                context.value(domain, width, cliques, groups, free)
            }
            Operation::Top(domain, width) => context.top(domain, width),
            Operation::Run(step, a) => context.run(steps[step], values[a]),
            Operation::Enter(step, a) => context.enter(steps[step], values[a]),
            Operation::Leave(step, a, b) => context.leave(steps[step], values[a], values[b]),
            Operation::Lub(a, b) => context.lub(values[a], values[b]),
            Operation::Leq(a, b) => {
                Ok(if context.leq(values[a], values[b])? { values[b] } else { Value::BOTTOM })
            }
            Operation::Normalize(a) => context.normalize(values[a]),
        }
    }
}

/// A hash of the size, the last few sets and the freeness of every result.
fn digest(context: &mut Context, values: &[Value]) -> Result<u64> {
    let mut hasher = DefaultHasher::new();
    for &value in values {
        for part in [Part::Cliques, Part::Groups] {
            let count = context.count(value, part)?;
            (count, context.sets(value, part, count.saturating_sub(8), 8)?).hash(&mut hasher);
        }
        context.free_vars(value)?.hash(&mut hasher);
    }
    Ok(hasher.finish())
}
