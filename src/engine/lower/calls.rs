//! A goal that calls a predicate, by what defines it.

use super::super::Argument;
use super::super::ir::{Event, Op, Route};
use super::super::procedures::{Address, Source};
use super::super::program::{DefinitionId, Key, Kind, Model, goal_arguments};
use super::super::symbols::*;
use super::super::terms::{Numbering, Term, Top};
use super::{Emit, Env, FORK, Goal, Lowering, UNDO, between, effect, note, undone};
use crate::domain::builtins::{Effect, EffectKind};

impl Lowering<'_> {
    pub(super) fn call(&mut self, key: Key, goal: Term, env: Env) {
        let Some(id) = self.resolve(key) else { return };
        if self.is_observed && env.route == Route::Direct {
            let callee = self.program.definition(key);
            self.emit(Op::Before { goal, callee, at: env.at });
        }
        // What is out of fuel becomes an unknown goal, so that goal's own model must end.
        let is_modelled =
            matches!(self.program.definitions[id].kind, Kind::Model(_) | Kind::Expanded);
        if key.name == ANYTHING && is_modelled && !self.spend(1) {
            self.is_widened = true;
            return self.undefined(id, goal, env);
        }
        match &self.program.definitions[id].kind {
            Kind::Clauses => self.call_clauses(id, goal, env),
            Kind::Builtin(effects) => {
                let effects = effects.clone();
                self.effects(&effects, goal, env);
                self.call_arguments(id, goal, env);
            }
            Kind::Model(model) => self.inline(&model.clone(), self.arguments(goal), goal, env),
            Kind::Expanded => self.expand(goal, env),
            Kind::Undefined | Kind::Alias(_) => self.undefined(id, goal, env),
        }
    }

    pub(super) fn call_clauses(&mut self, id: DefinitionId, goal: Term, env: Env) {
        let mut arguments = self.arguments(goal);
        for (position, argument) in arguments.iter_mut().enumerate() {
            let kind = self.program.definitions[id].arguments.get(position);
            if kind.is_some_and(|&kind| kind != Argument::Data) {
                *argument = self.qualified(*argument, env.module);
            }
        }
        let (procedure, arguments) = self.specialised(id, &arguments).unwrap_or_else(|| {
            let general = Source::Predicate(id, None);
            (self.procedures.shared(general, arguments.len() as u32), arguments)
        });
        let is_as_written = arguments == self.program.terms.arguments(goal);
        let goal = if is_as_written { goal } else { self.tuple(&arguments) };
        self.tasks.push(Emit(Op::Call { procedure, goal, route: env.route, at: env.at }));
    }

    /// A meta-argument as it arrives. One that may have a module of its own by then is wrapped
    /// in [`QUALIFIED`], which stands for a `:` whose parts are not known.
    pub(super) fn qualified(&mut self, mut term: Term, mut module: Symbol) -> Term {
        let wrapper = loop {
            term = self.resolved(term);
            match self.top(term) {
                Top::Functor(COLON | QUALIFIED, 2) => {
                    let [outer, plain] = self.split_up(term);
                    let outer = self.resolved(outer);
                    let Some(outer) = self.program.terms.as_atom(outer) else { break QUALIFIED };
                    (module, term) = (outer, plain);
                }
                Top::Variable(_) | Top::Opaque => break QUALIFIED,
                _ if module == ANY_MODULE => break QUALIFIED,
                _ => break COLON,
            }
        };
        let module = self.atom(module);
        self.compound(wrapper, &[module, term])
    }

    pub(super) fn effects(&mut self, effects: &[Effect], goal: Term, env: Env) {
        for effect in effects.iter().rev() {
            let [first, second] = [effect.first, effect.second].map(|number| match number {
                0 => goal,
                _ => self.program.terms.arguments(goal)[number as usize - 1],
            });
            let second = if effect.kind.is_binary() { second } else { first };
            self.tasks.push(between(effect.kind, first, second, env));
        }
    }

    /// A built-in may call its goal arguments, in any state and any number of times.
    fn call_arguments(&mut self, id: DefinitionId, goal: Term, env: Env) {
        let kinds = self.program.definitions[id].arguments.clone();
        for (kind, closure) in kinds.into_iter().zip(self.arguments(goal)) {
            let (name, count) = match kind {
                Argument::Goal(count) => (CALL, count),
                Argument::Grammar => (PHRASE, 2),
                _ => continue,
            };
            // The host may have declared `call/N` or `phrase/3` itself in this way.
            if !self.spend(1 + count) {
                self.is_widened = true;
                return self.unknown_goal(goal, env);
            }
            let extra = self.new_variables(count);
            let call = self.compound(name, &[&[closure], &*extra].concat());
            let (given, all) = (self.tuple(&extra), self.tuple(&[goal, call]));
            let unknown =
                [effect(EffectKind::Any, given, env), effect(EffectKind::Any, all, env.quiet())];
            self.then(undone(unknown.into_iter().chain([Goal(call, env)])));
        }
    }

    /// Puts `model` in the place of `goal`, with `values` for its first variables.
    fn inline(&mut self, model: &Model, mut values: Vec<Term>, goal: Term, env: Env) {
        let fresh = self.new_variables(model.variables - values.len() as u32);
        values.extend(fresh);
        let body = self.program.terms.build(&model.tops, &values);
        if self.spend(self.program.terms.size(body)) {
            self.tasks.push(Goal(body, env));
        } else {
            self.is_widened = true;
            self.unknown_goal(goal, env);
        }
    }

    /// Asks the host for a model of this very goal.
    fn expand(&mut self, goal: Term, env: Env) {
        let arguments: Vec<_> = self.arguments(goal).into_iter().map(|a| self.shown(a)).collect();
        let asked = self.program.terms.make(self.top(goal), &arguments);
        let (spelling, variables) = self.program.terms.spell(asked);
        match self.program.expansion(env.module, spelling) {
            Ok(Some(model)) => {
                let values = self.tuple_of(&variables);
                self.inline(&model, self.arguments(values), goal, env);
            }
            Ok(None) => self.unknown_goal(goal, env),
            Err(_) => self.is_blocked = true,
        }
    }

    /// An argument as the host sees it: what it is known to be, if the host can read that.
    fn shown(&mut self, argument: Term) -> Term {
        let resolved = self.resolved(argument);
        if self.top(resolved) == Top::Functor(QUALIFIED, 2) { argument } else { resolved }
    }

    fn undefined(&mut self, id: DefinitionId, goal: Term, env: Env) {
        let Key { module, name, arity } = self.program.definitions[id].key;
        match (name, arity) {
            _ if self.standard(name, arity, goal, env) => {}
            (ANYTHING, 0) => self.anything(module, env),
            (NAMED, 1) => match self.program.terms.as_atom(self.split_up::<1>(goal)[0]) {
                Some(name) => {
                    self.call_with_anything(Some(name), env);
                    if matches!(name, ASSERTA | ASSERTZ)
                        || self.program.has_other_meanings(module, name)
                        || (1..5).any(|arity| !goal_arguments(name, arity).is_empty())
                    {
                        self.unknown_goal(goal, env);
                    }
                }
                None => self.unknown_goal(goal, env),
            },
            _ if module == ANY_MODULE => self.unknown_goal(goal, env),
            _ if self.is_guessed && self.program.is_closed => self.call_clauses(id, goal, env),
            _ => {
                self.tasks.push(effect(EffectKind::Any, goal, env));
                self.escape(goal, env);
                // It runs the rules that the program asserts for it.
                if self.program.is_closed {
                    self.then(UNDO);
                    self.call_clauses(id, goal, env);
                    self.tasks.push(FORK);
                }
                self.tasks.push(note(Event::Undefined(id), env));
            }
        }
    }

    /// What an unknown goal does, unless the host says otherwise.
    pub(super) fn anything(&mut self, module: Symbol, env: Env) {
        let open = self.put(Address::Open(DATABASE), &[]);
        self.tasks.push(open);
        // A host that does not say what an unknown goal does has all its stores opened.
        if module == ANY_MODULE {
            let all = self.put(Address::Open(ANYTHING), &[]);
            self.tasks.push(all);
        }
        self.call_with_anything(None, env);
    }

    /// Unseen code may call whatever the arguments of `goal` name.
    fn escape(&mut self, goal: Term, env: Env) {
        let mut names = Numbering::default();
        for argument in self.arguments(goal) {
            let (argument, terms) = (self.peek(argument), &self.program.terms);
            terms.walk(argument, |part| {
                if let Top::Functor(name, _) = terms.top(part) {
                    names.of(name);
                }
                true
            });
        }
        for name in names.seen {
            self.call_with_anything(Some(name), Env { route: Route::Indirect, ..env });
        }
    }

    /// Calls the program's predicates, or those of this name, with any arguments.
    fn call_with_anything(&mut self, name: Option<Symbol>, env: Env) {
        let (procedure, goal) =
            (self.procedures.shared(Source::Anything(name), 0), self.tuple(&[]));
        self.then(undone([Emit(Op::Call { procedure, goal, route: env.route, at: env.at })]));
    }
}
