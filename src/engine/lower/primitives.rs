//! The goals that models are made of. `docs/engine.md` describes each.

use super::super::ir::{Condition, Event, Flow, Op, Route};
use super::super::procedures::Address;
use super::super::symbols::*;
use super::super::terms::{Term, Top};
use super::{Emit, Env, FORK, Goal, JOIN, Lowering, between, case, effect, flow, note};
use crate::domain::builtins::EffectKind;

impl Lowering<'_> {
    /// False if `goal` is no primitive, or is malformed.
    pub(super) fn primitive(&mut self, name: Symbol, arity: u32, goal: Term, env: Env) -> bool {
        self.try_primitive(name, arity, goal, env).is_some()
    }

    fn try_primitive(&mut self, name: Symbol, arity: u32, goal: Term, env: Env) -> Option<()> {
        let first = self.program.terms.arguments(goal).first().copied().unwrap_or(goal);
        let family = self.program.terms.as_atom(first);
        let task = match (name, arity) {
            (EFFECT, 1) => {
                let Top::Functor(name, _) = self.top(first) else { return None };
                let operands = self.program.terms.arguments(first);
                let (a, b) =
                    (operands.first().unwrap_or(&first), operands.last().unwrap_or(&first));
                between(name.effect()?, *a, *b, env)
            }
            (QUIETLY, 1) => Goal(first, env.quiet()),
            (CLONE, 2) => {
                let [from, to] = self.split_up(goal).map(|list| self.program.terms.list(list));
                let (from, to) = (from?, to?);
                let copies = self.new_variables(from.len() as u32);
                let (from, copy, to) = (self.tuple(&from), self.tuple(&copies), self.tuple(&to));
                self.tasks.push(between(EffectKind::Unify, copy, to, env));
                Emit(Op::Clone(from, copy))
            }
            (NOTE, 1) => note(Event::Host(first), env),
            (DELAYS, 0) => note(Event::Delays, env),
            (FLOW, 2) => flow(Flow::Same(first, self.split_up::<2>(goal)[1])),
            (ASSIGNS, 3) => {
                let ([term, new, event], value) = (self.split_up(goal), self.new_variable());
                self.tasks.push(flow(Flow::Same(value, new)));
                self.tasks.push(flow(Flow::Argument(term, value, None)));
                Emit(Op::Assigned { value, event: Event::Host(event), at: env.at })
            }
            (OPEN, 1) => self.put(Address::Open(family?), &[]),
            (PUT, 3) => {
                let [_, key, value] = self.split_up(goal);
                let address = self.keyed(family?, key).unwrap_or(Address::AnyKey(family?));
                self.put(address, &[value])
            }
            (GET, 3) => {
                let [_, key, value] = self.split_up(goal);
                match self.keyed(family?, key) {
                    Some(address) => {
                        self.get_any(family?, &[address, Address::AnyKey(family?)], &[value], env);
                        return Some(());
                    }
                    None => effect(EffectKind::Fresh, value, env),
                }
            }
            (CASES, 3) => {
                let ([_, known, unknown], subject) = (self.split_up(goal), self.resolved(first));
                match self.top(subject) {
                    Top::Variable(hole) if !self.is_unknown(hole) => {
                        self.split(hole, goal, env);
                        return Some(());
                    }
                    Top::Variable(_) | Top::Opaque => Goal(unknown, env),
                    _ => Goal(known, env),
                }
            }
            (STRIP, 3) => {
                let ([_, module, plain], whole) =
                    (self.split_up(goal), self.qualified(first, env.module));
                let parts = self.compound(COLON, &[module, plain]);
                if self.parts::<2>(whole, COLON).is_some() {
                    between(EffectKind::Unify, whole, parts, env)
                } else {
                    self.tasks.push(flow(Flow::Same(whole, parts)));
                    self.tasks.push(effect(EffectKind::Ground, module, env.quiet()));
                    between(EffectKind::Permutation, first, plain, env.quiet())
                }
            }
            (PROBE, 2) => return self.probe(self.split_up(goal), env),
            (UNKNOWN, 1) => {
                self.unknown_goal(first, env);
                return Some(());
            }
            (INDIRECTLY | CALLBACK, 1) => {
                let route = if name == CALLBACK { Route::Callback } else { Route::Indirect };
                self.indirectly(first, route, env);
                return Some(());
            }
            _ => return None,
        };
        self.tasks.push(task);
        Some(())
    }

    fn keyed(&mut self, family: Symbol, key: Term) -> Option<Address> {
        let key = self.resolved(key);
        match self.top(key) {
            Top::Variable(_) | Top::Opaque => None,
            top => Some(Address::Keyed(family, top)),
        }
    }

    fn probe(&mut self, [goal, cases]: [Term; 2], env: Env) -> Option<()> {
        let mut tasks = vec![FORK, Goal(goal, env)];
        for pair in self.program.terms.list(cases).filter(|cases| !cases.is_empty())? {
            let [condition, then] = self.parts(pair, MINUS)?;
            let condition = match self.top(condition) {
                Top::Functor(TRUE, 0) => Condition::Always,
                Top::Functor(FAILS, 0) => Condition::Fails,
                Top::Functor(GROUND, 1) => Condition::Ground(self.split_up::<1>(condition)[0]),
                Top::Functor(LINEAR, 1) => Condition::Linear(self.split_up::<1>(condition)[0]),
                Top::Functor(INDEPENDENT, 2) => Condition::Independent(condition),
                _ => return None,
            };
            tasks.extend([case(condition), Goal(then, env)]);
        }
        tasks.push(JOIN);
        self.then(tasks);
        Some(())
    }
}
