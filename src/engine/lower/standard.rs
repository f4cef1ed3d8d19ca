//! The ISO built-ins: those that call goals, and how names travel through the others.

use super::super::ir::Flow;
use super::super::symbols::*;
use super::super::terms::{Term, Top};
use super::Task::Phrase;
use super::{ELSE, Env, FORK, Goal, JOIN, Lowering, Task, between, effect, flow, undone, unify};
use crate::domain::builtins::EffectKind;

impl Lowering<'_> {
    /// False if there is no such built-in.
    pub(super) fn standard(&mut self, name: Symbol, arity: u32, goal: Term, env: Env) -> bool {
        match (name, arity) {
            (ONCE, 1) => self.tasks.push(Goal(self.split_up::<1>(goal)[0], env)),
            (CARET, 2) => self.tasks.push(Goal(self.split_up::<2>(goal)[1], env)),
            (FORALL, 2) => self.then(undone(self.split_up::<2>(goal).map(|it| Goal(it, env)))),
            // The ball is a copy, and the goal's bindings are undone.
            (CATCH, 3) => {
                let [tried, ball, recovery] = self.split_up(goal);
                let caught = effect(EffectKind::Fresh, ball, env);
                self.then([FORK, Goal(tried, env), ELSE, caught, Goal(recovery, env), JOIN]);
            }
            (FINDALL, 3) => self.findall(self.split_up(goal), env),
            (FINDALL, 4) => {
                let ([template, inner, list, tail], new) =
                    (self.split_up(goal), self.new_variable());
                let both = self.tuple(&[new, tail]);
                self.then([flow(Flow::Same(new, list)), flow(Flow::Same(new, tail))]);
                self.tasks.push(between(EffectKind::SameVars, both, list, env.quiet()));
                self.findall([template, inner, new], env);
            }
            (BAGOF | SETOF, 3) => self.bagof(self.split_up(goal), env),
            (PHRASE, 2) => {
                let ([body, input], end) = (self.split_up(goal), self.atom(NIL));
                self.tasks.push(Phrase([body, input, end], env));
            }
            (PHRASE, 3) => self.tasks.push(Phrase(self.split_up(goal), env)),
            (ASSERTA | ASSERTZ, 1) => self.assert(self.split_up::<1>(goal)[0], env),
            (RETRACT, 1) if self.find_fact(self.split_up::<1>(goal)[0], env) => {}
            (CLAUSE, 2)
                if self.program.terms.as_atom(self.split_up::<2>(goal)[1]) == Some(TRUE)
                    && self.find_fact(self.split_up::<2>(goal)[0], env) => {}
            (EQUALS, 2) => {
                let [left, right] = self.split_up(goal);
                self.tasks.push(unify(left, right, env));
            }
            (UNIV, 2) if self.built_term(goal, env) => {}
            _ => {
                let Some(builtin) = name.builtin(arity) else { return false };
                let names = self.names_through(name, arity, goal);
                let env = if names.is_empty() { env } else { env.quiet() };
                self.then(names);
                self.effects(builtin.effects(), goal, env);
            }
        }
        true
    }

    /// `Term =.. [name|Arguments]`, all written out, is a unification.
    fn built_term(&mut self, goal: Term, env: Env) -> bool {
        let [term, list] = self.split_up(goal);
        let members = self.program.terms.list(list).unwrap_or_default();
        let Some((&name, arguments)) = members.split_first() else { return false };
        let name = self.resolved(name);
        let Some(name) = self.program.terms.as_atom(name) else { return false };
        let built = self.compound(name, arguments);
        self.tasks.push(unify(term, built, env));
        true
    }

    /// Empty where the built-in's effects say all that is known.
    fn names_through(&mut self, name: Symbol, arity: u32, goal: Term) -> Vec<Task> {
        let count = |top| match top {
            Top::Integer(count @ 0..=255) => Some(count as u32),
            _ => None,
        };
        match (name, arity) {
            // A number is no name.
            (IS, 2) => vec![flow(Flow::Same(goal, goal))],
            (SORT | KEYSORT, 2) => {
                let ([list, sorted], member) = (self.split_up(goal), self.new_variable());
                [self.flow_list_of(member, list), self.flow_list_of(member, sorted)].concat()
            }
            (ARG, 3) => {
                let [number, term, argument] = self.split_up(goal);
                let index = count(self.top(number)).and_then(|number| number.checked_sub(1));
                vec![flow(Flow::Argument(term, argument, index))]
            }
            (FUNCTOR, 3) => {
                let [term, name, arity] = self.split_up(goal);
                vec![flow(Flow::Name(term, name, count(self.top(arity))))]
            }
            (UNIV, 2) => {
                let [term, list] = self.split_up(goal);
                if let Some([name, arguments @ ..]) = self.program.terms.list(list).as_deref() {
                    let places = (0..).zip(arguments);
                    let named = flow(Flow::Name(term, *name, Some(arguments.len() as u32)));
                    let parts = places.map(|(at, &it)| flow(Flow::Argument(term, it, Some(at))));
                    return parts.chain([named]).collect();
                }
                let [name, arguments, argument] = [(); 3].map(|()| self.new_variable());
                let mut names = self.flow_list_of(argument, arguments).to_vec();
                names.extend([
                    flow(Flow::Same(list, self.compound(CONS, &[name, arguments]))),
                    flow(Flow::Name(term, name, None)),
                    flow(Flow::Argument(term, argument, None)),
                ]);
                names
            }
            _ => Vec::new(),
        }
    }
}
