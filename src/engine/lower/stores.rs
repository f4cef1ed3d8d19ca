//! The database and the host's stores: a copy goes in, and a copy comes out.

use super::super::ir::{Op, Route};
use super::super::procedures::{Address, Source};
use super::super::program::{DefinitionId, Key, Kind, is_control};
use super::super::symbols::*;
use super::super::terms::{Term, Top};
use super::{ELSE, Emit, Env, FORK, Goal, JOIN, Lowering, Task, effect, undone, unify};
use crate::domain::builtins::EffectKind;

impl Lowering<'_> {
    pub(super) fn put(&mut self, address: Address, terms: &[Term]) -> Task {
        let store = self.procedures.store(address, terms.len() as u32);
        Emit(Op::Put(store, self.tuple(terms)))
    }

    /// Unifies `terms` with a copy of what the store holds.
    pub(super) fn get(&mut self, address: Address, terms: &[Term], env: Env) -> [Task; 2] {
        let store = self.procedures.store(address, terms.len() as u32);
        let copies = self.new_variables(terms.len() as u32);
        let (copy, wanted) = (self.tuple(&copies), self.tuple(terms));
        [Emit(Op::Get(store, copy)), unify(copy, wanted, env)]
    }

    /// As [`Self::get`] on any of `addresses`, or anything once the family is open.
    pub(super) fn get_any(
        &mut self,
        family: Symbol,
        addresses: &[Address],
        terms: &[Term],
        env: Env,
    ) {
        let mut tasks = vec![FORK];
        for &address in addresses {
            tasks.extend(self.get(address, terms, env).into_iter().chain([ELSE]));
        }
        if family == DATABASE {
            tasks.extend(self.get(Address::Open(family), &[], env));
        } else {
            let [own, all] = [family, ANYTHING].map(|it| self.get(Address::Open(it), &[], env));
            tasks.extend([FORK].into_iter().chain(own).chain([ELSE]).chain(all).chain([JOIN]));
        }
        tasks.extend([effect(EffectKind::Fresh, self.tuple(terms), env.quiet()), JOIN]);
        self.then(tasks);
    }

    pub(super) fn assert(&mut self, written: Term, env: Env) {
        let again = |this: &mut Self, clause| this.compound(ASSERTZ, &[clause]);
        let (mut head, mut body, mut module) = (written, None, env.module);
        loop {
            head = self.resolved(head);
            let clause = body.map_or(head, |body| self.compound(NECK, &[head, body]));
            match self.top(head) {
                Top::Functor(COLON | QUALIFIED, 2) => {
                    let ([outer, plain], goal) = (self.split_up(head), again(self, clause));
                    let Some(inner) = self.module(outer, goal, env.within(module)) else { return };
                    (head, module) = (plain, inner);
                }
                Top::Functor(NECK | MATCHES, 2) if body.is_none() => {
                    let [left, right] = self.split_up(head);
                    (head, body) = (left, Some(self.qualified(right, module)));
                }
                // The guard of a rule written with `=>`.
                Top::Functor(AND, 2) if body.is_some() => {
                    let [left, guard] = self.split_up(head);
                    let guard = self.qualified(guard, module);
                    (head, body) = (left, body.map(|rest| self.compound(AND, &[guard, rest])));
                }
                Top::Variable(hole) if !self.is_unknown(hole) => {
                    let goal = again(self, clause);
                    return self.split(hole, goal, env.within(module));
                }
                Top::Functor(name, arity) if is_control(name, arity) => {
                    return self.fail(head, env);
                }
                Top::Functor(name, arity) if module != ANY_MODULE => {
                    return self.assert_for(Key { module, name, arity }, head, body, env);
                }
                Top::Integer(_) => return self.fail(head, env),
                top => {
                    if let Top::Functor(..) = top {
                        self.run_unseen(head, body, env);
                    }
                    let is_fact = match (top, self.unknown) {
                        (Top::Functor(..), _) => true,
                        (_, Some((_, Some(name)))) => ![NECK, MATCHES, COLON].contains(&name),
                        _ => false,
                    };
                    let open = self.put(Address::Open(DATABASE), &[]);
                    let rules = (!is_fact || body.is_some()).then_some(Address::UnknownRules);
                    let rules = rules.map(|address| self.put(address, &[]));
                    self.tasks.extend([open].into_iter().chain(rules));
                    return self.tasks.push(effect(EffectKind::IsNonvar, head, env));
                }
            }
        }
    }

    fn assert_for(&mut self, key: Key, head: Term, body: Option<Term>, env: Env) {
        let Some(id) = self.resolve(key) else { return };
        let mut terms = self.arguments(head);
        terms.extend(body);
        let address = if body.is_some() { Address::Rules(id) } else { Address::Facts(id) };
        let definition = &self.program.definitions[id];
        let is_dynamic = matches!(definition.kind, Kind::Clauses) && definition.is_dynamic;
        let is_undefined = matches!(definition.kind, Kind::Undefined);
        // A written call to a predicate that nothing defines does not run its rules.
        if !is_dynamic || !definition.is_reported() {
            self.run_unseen(head, body, env);
        }
        if is_dynamic || is_undefined {
            let put = self.put(address, &terms);
            self.tasks.push(put);
        }
    }

    /// Code that the engine does not see may run the rule, at any later time.
    fn run_unseen(&mut self, head: Term, body: Option<Term>, env: Env) {
        let Some(body) = body else { return };
        let (given, all) = (self.tuple(&self.arguments(head)), self.tuple(&[head, body]));
        self.then(undone([
            effect(EffectKind::Any, given, env),
            effect(EffectKind::Any, all, env.quiet()),
            Goal(body, Env { route: Route::Callback, ..env }),
        ]));
    }

    /// Unifies `written` with a fact, if it is the head of a dynamic predicate.
    pub(super) fn find_fact(&mut self, written: Term, env: Env) -> bool {
        let qualified = self.qualified(written, env.module);
        let Some([module, head]) = self.parts(qualified, COLON) else { return false };
        let (Top::Functor(module, _), Top::Functor(name, arity)) =
            (self.top(module), self.top(head))
        else {
            return false;
        };
        if is_control(name, arity) || matches!(name, NECK | MATCHES) {
            return false;
        }
        let found = self.program.resolve(Key { module, name, arity }).ok();
        self.is_blocked |= found.is_none();
        let is_dynamic = |id: &DefinitionId| self.program.definitions[*id].is_dynamic;
        let Some(id) = found.filter(is_dynamic) else { return false };
        let procedure = self.procedures.shared(Source::Facts(id), arity);
        self.tasks.push(Emit(Op::Call { procedure, goal: head, route: env.route, at: env.at }));
        true
    }
}
