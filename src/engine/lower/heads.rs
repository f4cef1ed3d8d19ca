//! How each kind of body begins: its arguments, and its first tasks.

use super::super::Mode;
use super::super::ir::{Flow, Op, Route};
use super::super::procedures::{Address, Origin, ProcedureId, Source, Split};
use super::super::program::{ClauseId, DefinitionId};
use super::super::symbols::*;
use super::super::terms::{Spelling, Term, Top};
use super::{Emit, Env, FUEL, Goal, Lowering, Task, between, effect, flow, unify};
use crate::domain::builtins::EffectKind;

impl Lowering<'_> {
    /// The body's arguments, and the terms whose variables should be their neighbours.
    pub(super) fn begin(
        &mut self,
        procedure: ProcedureId,
        origin: &Origin,
    ) -> (Vec<u32>, Vec<Term>) {
        let source = self.procedures.all[procedure].source.clone();
        let arity = self.procedures.all[procedure].arity;
        if let Origin::Clause(clause) | Origin::Goal(_, clause) = *origin {
            let clause_term = self.program.clauses[clause].term;
            self.clause = Some(clause);
            self.known.resize(self.program.clauses[clause].variables as usize, None);
            self.fuel += FUEL.0 * u64::from(self.program.terms.size(clause_term));
        }
        let (arguments, neighbours) = match (origin, &source) {
            (&Origin::Clause(clause), Source::Predicate(id, form)) => {
                self.is_as_written = form.is_none();
                self.clause_body(clause, *id);
                self.head(clause, form.as_ref(), arity)
            }
            (&Origin::Clause(clause), _) => self.head(clause, None, arity),
            _ => {
                let arguments = self.new_variables(arity);
                self.synthetic(origin, &source, &arguments);
                (arguments, Vec::new())
            }
        };
        (self.program.terms.variables(&arguments), neighbours)
    }

    fn clause_body(&mut self, clause: ClauseId, id: DefinitionId) {
        let (clause, definition) = (&self.program.clauses[clause], &self.program.definitions[id]);
        let env = Env::new(definition.key.module);
        self.is_observed = definition.is_reported();
        self.tasks.extend(clause.body.into_iter().chain(clause.guard).map(|goal| Goal(goal, env)));
        self.tasks.extend(self.is_observed.then_some(Emit(Op::After(0))));
    }

    /// A variable of the head serves as the argument where it first stands alone.
    fn head(
        &mut self,
        clause: ClauseId,
        form: Option<&Spelling>,
        arity: u32,
    ) -> (Vec<Term>, Vec<Term>) {
        let (head, matches) =
            (self.program.clauses[clause].head, self.program.clauses[clause].matches);
        let written = self.arguments(head);
        let mut arguments = self.new_variables(arity);
        let given = match form {
            Some(form) => {
                let call = self.program.terms.build(&form.tops, &arguments);
                self.arguments(call)
            }
            None => arguments.clone(),
        };
        let first = self.known.len() as u32 - arity;
        let mut neighbours = arguments.clone();
        let (mut is_taken, mut tasks) = (vec![false; first as usize], Vec::new());
        for (given, written) in given.into_iter().zip(written) {
            let Some(position) =
                self.program.terms.as_variable(given).map(|v| (v - first) as usize)
            else {
                self.match_closure(given, written, &mut tasks);
                continue;
            };
            neighbours[position] = written;
            match self.program.terms.as_variable(written) {
                Some(own) if !std::mem::replace(&mut is_taken[own as usize], true) => {
                    arguments[position] = written;
                }
                _ => self.match_argument(given, written, matches, &mut tasks),
            }
        }
        self.then(tasks);
        (arguments, neighbours)
    }

    /// What `=>` would not match may still unify.
    fn match_closure(&self, given: Term, written: Term, tasks: &mut Vec<Task>) {
        let env = Env::new(ANY_MODULE);
        if self.top(given) == Top::Functor(QUALIFIED, 2) && self.top(written).arity() > 0 {
            // Which of its variables go to the module is not known.
            tasks.push(between(EffectKind::Permutation, given, written, env.quiet()));
            tasks.push(flow(Flow::Same(given, written)));
        } else {
            tasks.push(unify(given, written, env));
        }
    }

    /// Constants are dropped, so that the facts of a table compile to the same code.
    fn match_argument(&self, given: Term, written: Term, matches: bool, tasks: &mut Vec<Task>) {
        let env = Env::new(ANY_MODULE);
        if self.program.terms.is_ground(written) {
            let kind = if matches { EffectKind::IsGround } else { EffectKind::Ground };
            tasks.extend([effect(kind, given, env.quiet()), flow(Flow::Is(given, written))]);
        } else if !matches {
            tasks.push(unify(given, written, env));
        } else if self.program.terms.as_variable(written).is_some() {
            tasks.push(between(EffectKind::Identical, given, written, env));
            tasks.push(flow(Flow::Same(given, written)));
        } else {
            tasks.extend([effect(EffectKind::IsNonvar, given, env), unify(given, written, env)]);
        }
    }

    fn synthetic(&mut self, origin: &Origin, source: &Source, arguments: &[Term]) {
        let (all, env) = (self.tuple(arguments), Env::new(ANY_MODULE));
        let call =
            |procedure, goal| Emit(Op::Call { procedure, goal, route: Route::Direct, at: 0 });
        match (origin, source) {
            (&Origin::Goal(module, clause), _) => {
                self.tasks.push(Goal(self.program.clauses[clause].term, Env::new(module)));
            }
            (Origin::Entry(id, modes), _) => self.entry(*id, modes),
            (&Origin::Forward(procedure), _) => self.tasks.push(call(procedure, all)),
            (_, Source::Split(split)) => self.case_of(split, origin, arguments),
            (Origin::StoredFacts, &(Source::Predicate(id, _) | Source::Facts(id))) => {
                self.get_any(DATABASE, &[Address::Facts(id)], arguments, env);
            }
            // A rule whose body is `true` is a fact.
            (Origin::StoredRules, &(Source::Predicate(id, _) | Source::Facts(id))) => {
                let body = self.new_variable();
                if let Source::Predicate(..) = source {
                    self.tasks.push(Goal(body, Env::new(self.program.definitions[id].key.module)));
                }
                let get = self.get(Address::Rules(id), &[arguments, &[body]].concat(), env);
                self.then(get);
            }
            (Origin::UnknownRules, _) => {
                self.unknown_goal(all, env);
                let get = self.get(Address::UnknownRules, &[], env);
                self.then(get);
            }
            (_, Source::Facts(_)) => self.tasks.push(effect(EffectKind::Fresh, all, env)),
            _ => self.tasks.push(effect(EffectKind::Any, all, env)),
        }
    }

    fn entry(&mut self, id: DefinitionId, modes: &[Mode]) {
        let key = self.program.definitions[id].key;
        let (arguments, env) = (self.new_variables(key.arity), Env::new(key.module));
        let goal = self.compound(key.name, &arguments);
        self.tasks.push(Goal(goal, env));
        for (mode, kind) in [(Mode::Ground, EffectKind::Ground), (Mode::Any, EffectKind::Any)] {
            let chosen = arguments.iter().zip(modes).filter(|(_, given)| **given == mode);
            let chosen = self.tuple(&chosen.map(|(&argument, _)| argument).collect::<Vec<_>>());
            self.tasks.push(effect(kind, chosen, env));
        }
    }

    fn case_of(&mut self, split: &Split, origin: &Origin, arguments: &[Term]) {
        let (env, hole) = (Env::new(split.module), arguments[split.hole as usize]);
        let goal = self.program.terms.build(&split.goal.tops, arguments);
        self.tasks.push(Goal(goal, env));
        self.is_guessed = true;
        self.fuel += FUEL.0 * split.goal.tops.len() as u64;
        match *origin {
            Origin::Symbol(name, arity) => {
                let parts = self.new_variables(arity);
                let term = self.program.terms.make(Top::Functor(name, arity), &parts);
                self.tasks.push(unify(hole, term, env));
            }
            Origin::Name(name) => self.unknown = Some((split.hole, Some(name))),
            _ => self.unknown = Some((split.hole, None)),
        }
        self.tasks.push(effect(EffectKind::IsNonvar, hole, env));
    }
}
