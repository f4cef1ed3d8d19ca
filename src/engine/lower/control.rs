//! Control constructs, `call/N`, modules, and goals that are not written out.

use super::super::ir::{Event, Flow, Op, Route};
use super::super::procedures::{Source, Split};
use super::super::program::{Key, MAX_EXTRA_ARGUMENTS};
use super::super::symbols::*;
use super::super::terms::{Term, Top};
use super::{ELSE, Emit, Env, FORK, Goal, JOIN, Lowering, Task, effect, flow, note, undone};
use crate::domain::builtins::EffectKind;

/// Past this many in a program, a goal that is not written out is unknown.
const MAX_SPLITS: usize = 50_000;

impl Lowering<'_> {
    pub(super) fn goal(&mut self, goal: Term, mut env: Env) {
        let top = self.top(goal);
        let whole = self.clause.map(|clause| self.program.clauses[clause].term);
        if let Some(at) = whole.and_then(|whole| self.program.terms.offset(goal, whole)) {
            env.at = at;
            if self.is_observed && top != Top::Functor(AND, 2) {
                self.tasks.push(Emit(Op::After(at)));
            }
        } else if self.goals_left > 0 {
            self.goals_left -= 1;
        } else {
            self.is_widened = true;
            self.tasks.push(effect(EffectKind::Any, goal, Env { is_quiet: false, ..env }));
            self.anything(ANY_MODULE, Env { route: Route::Indirect, ..env });
            return self.tasks.push(note(Event::UnknownGoal, env));
        }
        match top {
            Top::Variable(_) => self.call_closure(goal, &[], env),
            Top::Integer(_) => self.fail(goal, env),
            Top::Opaque => self.unknown_goal(goal, env),
            Top::Functor(TRUE | CUT, 0) => {}
            Top::Functor(AND | THEN | SOFT_THEN, 2) => {
                self.then(self.split_up::<2>(goal).map(|part| Goal(part, env)));
            }
            Top::Functor(OR | BAR, 2) => self.disjunction(goal, env),
            Top::Functor(NOT, 1) => {
                let [test] = self.split_up(goal);
                self.tasks.extend(self.after_failure(test, env));
                self.then(undone([Goal(test, env)]));
            }
            Top::Functor(COLON | QUALIFIED, 2) => {
                let [module, plain] = self.split_up(goal);
                if let Some(module) = self.module(module, goal, env) {
                    self.tasks.push(Goal(plain, env.within(module)));
                }
            }
            Top::Functor(CALL, 1..) => {
                let arguments = self.arguments(goal);
                self.call_closure(arguments[0], &arguments[1..], env);
            }
            Top::Functor(name, arity) => {
                if !self.primitive(name, arity, goal, env) {
                    self.call(Key { module: env.module, name, arity }, goal, env);
                }
            }
        }
    }

    /// A chain of choices is one fork, as far as no test has to be known to have failed.
    fn disjunction(&mut self, mut goal: Term, env: Env) {
        let mut tasks = vec![FORK];
        while let Top::Functor(OR | BAR, 2) = self.top(goal) {
            let [first, rest] = self.split_up(goal);
            let choice = self.parts(first, THEN).or(self.parts(first, SOFT_THEN));
            let lesson = choice.and_then(|[test, _]| self.after_failure(test, env));
            tasks.extend([Goal(first, env), ELSE].into_iter().chain(lesson));
            goal = rest;
            if lesson.is_some() {
                break;
            }
        }
        tasks.extend([Goal(goal, env), JOIN]);
        self.then(tasks);
    }

    /// What is known once `test` has failed.
    fn after_failure(&self, test: Term, env: Env) -> Option<Task> {
        let kind = match self.top(test) {
            Top::Functor(VAR, 1) => EffectKind::IsNonvar,
            Top::Functor(NONVAR, 1) => EffectKind::IsVar,
            _ => return None,
        };
        Some(effect(kind, self.split_up::<1>(test)[0], env))
    }

    pub(super) fn fail(&mut self, goal: Term, env: Env) {
        self.tasks.push(effect(EffectKind::Fail, goal, env));
    }

    /// The module that `term` names in `goal`. If there is none yet, the goal has been seen to.
    pub(super) fn module(&mut self, term: Term, goal: Term, env: Env) -> Option<Symbol> {
        let term = self.resolved(term);
        match self.top(term) {
            Top::Functor(module, 0) => return Some(module),
            Top::Opaque => return Some(ANY_MODULE),
            Top::Variable(hole) => match self.unknown {
                Some((unknown, name)) if unknown == hole => {
                    return Some(name.unwrap_or(ANY_MODULE));
                }
                _ => self.split(hole, goal, env),
            },
            _ => self.fail(goal, env),
        }
        None
    }

    pub(super) fn call_closure(&mut self, written: Term, extra: &[Term], env: Env) {
        let closure = self.resolved(written);
        let again = |this: &mut Self, closure| this.compound(CALL, &[&[closure], extra].concat());
        match self.top(closure) {
            Top::Variable(hole) => {
                let goal = again(self, closure);
                match self.unknown {
                    Some((unknown, Some(name))) if unknown == hole => self.named(name, goal, env),
                    _ => self.split(hole, goal, env),
                }
            }
            _ if extra.is_empty() => self.tasks.push(Goal(closure, env)),
            Top::Functor(COLON | QUALIFIED, 2) => {
                let [module, plain] = self.split_up(closure);
                let plain = again(self, plain);
                let goal = self.compound(COLON, &[module, plain]);
                self.tasks.push(Goal(goal, env));
            }
            Top::Functor(name, _) if extra.len() <= MAX_EXTRA_ARGUMENTS as usize => {
                let goal = self.compound(name, &[&self.arguments(closure), extra].concat());
                self.tasks.push(Goal(goal, env));
            }
            Top::Integer(_) => self.fail(closure, env),
            _ => {
                let goal = again(self, closure);
                self.unknown_goal(goal, env);
            }
        }
    }

    /// Calls a procedure that runs `goal` for each symbol that can flow to the variable `hole`.
    pub(super) fn split(&mut self, hole: u32, goal: Term, env: Env) {
        let is_past_limit = self.procedures.splits > MAX_SPLITS;
        self.is_widened |= is_past_limit;
        if is_past_limit || self.is_unknown(hole) {
            return self.unknown_goal(goal, env);
        }
        if self.is_blocked {
            return;
        }
        let (spelling, variables) = self.program.terms.spell(goal);
        let hole = variables.iter().position(|&variable| variable == hole).expect("it is a part");
        let split = Split { module: env.module, goal: spelling, hole: hole as u32 };
        let procedure = self.procedures.add(Source::Split(split), variables.len() as u32);
        let goal = self.tuple_of(&variables);
        self.tasks.push(Emit(Op::Call { procedure, goal, route: env.route, at: env.at }));
    }

    pub(super) fn is_unknown(&self, variable: u32) -> bool {
        self.unknown.is_some_and(|(unknown, _)| unknown == variable)
    }

    /// A goal made from `term`, which may call anything.
    pub(super) fn unknown_goal(&mut self, term: Term, env: Env) {
        let anything = self.atom(ANYTHING);
        self.tasks.push(effect(EffectKind::Any, term, Env { is_quiet: false, ..env }));
        self.indirectly(anything, Route::Indirect, env.within(ANY_MODULE));
        self.tasks.push(note(Event::UnknownGoal, env));
    }

    /// A goal made from `term`, of which only the name is known.
    fn named(&mut self, name: Symbol, term: Term, env: Env) {
        let name = self.atom(name);
        let goal = self.compound(NAMED, &[name]);
        // Its arguments may come to hold any names, but its own stays as it is.
        let (mut parts, argument) = (self.arguments(term), self.new_variable());
        let closure = std::mem::replace(&mut parts[0], argument);
        let parts = self.tuple(&parts);
        self.then([
            flow(Flow::Argument(closure, argument, None)),
            effect(EffectKind::Any, parts, env),
            effect(EffectKind::Any, term, env.quiet()),
        ]);
        self.indirectly(goal, Route::Indirect, env);
    }

    /// What a callback calls is a callback too.
    pub(super) fn indirectly(&mut self, goal: Term, route: Route, env: Env) {
        let route = if env.route == Route::Callback { env.route } else { route };
        self.then(undone([Goal(goal, Env { route, ..env })]));
    }
}
