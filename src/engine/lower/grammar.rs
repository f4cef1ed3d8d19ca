//! Grammar bodies, as `phrase/3` runs them.

use super::super::ir::Flow;
use super::super::symbols::*;
use super::super::terms::{Term, Top};
use super::Task::Phrase;
use super::{ELSE, Env, FORK, Goal, JOIN, Lowering, between, effect, flow, undone, unify};
use crate::domain::builtins::EffectKind;

impl Lowering<'_> {
    pub(super) fn phrase(&mut self, [written, before, after]: [Term; 3], env: Env) {
        let body = self.resolved(written);
        let unchanged = unify(before, after, env);
        match self.top(body) {
            Top::Variable(hole) => {
                let goal = self.compound(PHRASE, &[body, before, after]);
                self.split(hole, goal, env);
            }
            Top::Functor(NIL | CUT | CURLY, 0) => self.tasks.push(unchanged),
            Top::Functor(CONS, 2) => {
                let ([terminal, rest], middle) = (self.split_up(body), self.new_variable());
                let input = self.compound(CONS, &[terminal, middle]);
                let rest = self.resolved(rest);
                match self.top(rest) {
                    Top::Variable(_) => self.terminals(rest, middle, after, env),
                    _ => self.tasks.push(Phrase([rest, middle, after], env)),
                }
                self.tasks.push(unify(before, input, env));
            }
            Top::Functor(AND | THEN | SOFT_THEN, 2) => {
                let ([first, second], middle) = (self.split_up(body), self.new_variable());
                self.then([
                    Phrase([first, before, middle], env),
                    Phrase([second, middle, after], env),
                ]);
            }
            Top::Functor(OR | BAR, 2) => {
                let [first, second] =
                    self.split_up(body).map(|it| Phrase([it, before, after], env));
                self.then([FORK, first, ELSE, second, JOIN]);
            }
            Top::Functor(NOT, 1) => {
                let ([test], rest) = (self.split_up(body), self.new_variable());
                self.tasks.push(unchanged);
                self.then(undone([Phrase([test, before, rest], env)]));
            }
            Top::Functor(CURLY, 1) => {
                self.then([Goal(self.split_up::<1>(body)[0], env), unchanged])
            }
            Top::Functor(COLON | QUALIFIED, 2) => {
                let [module, plain] = self.split_up(body);
                let goal = self.compound(PHRASE, &[body, before, after]);
                if let Some(module) = self.module(module, goal, env) {
                    self.tasks.push(Phrase([plain, before, after], env.within(module)));
                }
            }
            _ => self.call_closure(body, &[before, after], env),
        }
    }

    /// `before` is `list` and then `after`. The list may be partial, and is then completed.
    fn terminals(&mut self, list: Term, before: Term, after: Term, env: Env) {
        let (member, both) = (self.new_variable(), self.tuple(&[list, after]));
        let names = self.flow_list_of(member, list);
        self.then(names);
        self.then([
            effect(EffectKind::InstantiateLinear, list, env.quiet()),
            between(EffectKind::Permutation, both, before, env.quiet()),
            flow(Flow::Same(list, before)),
            flow(Flow::Same(before, after)),
        ]);
    }
}
