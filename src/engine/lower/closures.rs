//! Instances: a predicate with the form of some arguments built in.
//!
//! An instance behaves like its predicate, so where to make one affects precision only. It is
//! made for a closure that the predicate calls.

use rustc_hash::FxHashSet;

use super::super::procedures::ProcedureId;
use super::super::program::{DefinitionId, Key, Kind, goal_arguments, is_control};
use super::super::symbols::*;
use super::super::terms::{Spelling, Term, Top};
use super::Lowering;

const MAX_CLOSURE_CELLS: u32 = 800;
/// How far an argument is followed to see if it is called. The flow analysis finds the rest.
const MAX_POSITIONS_FOLLOWED: usize = 24;

impl Lowering<'_> {
    /// The instance for a call with `arguments`, and the arguments that it takes.
    pub(super) fn specialised(
        &mut self,
        id: DefinitionId,
        arguments: &[Term],
    ) -> Option<(ProcedureId, Vec<Term>)> {
        let definition = &self.program.definitions[id];
        if definition.is_dynamic || definition.is_open {
            return None;
        }
        let name = Top::Functor(definition.key.name, definition.key.arity);
        let (mut tops, mut passed) = (Vec::new(), Vec::new());
        for (position, &written) in arguments.iter().enumerate() {
            let argument = self.peek(written);
            if !(self.is_closure(argument) && self.calls_argument(id, position)) {
                if !tops.is_empty() {
                    tops.push(Top::Variable(passed.len() as u32));
                    passed.push(written);
                }
                continue;
            }
            if tops.is_empty() {
                tops.extend([name].into_iter().chain((0..position as u32).map(Top::Variable)));
                passed.extend(&arguments[..position]);
            }
            let argument = self.resolved(written);
            let (closure, variables) = self.program.terms.spell(argument);
            tops.extend(closure.tops.into_iter().map(|top| match top {
                Top::Variable(number) => Top::Variable(number + passed.len() as u32),
                _ => top,
            }));
            passed.extend(variables.into_iter().map(|number| self.program.terms.variable(number)));
        }
        if tops.is_empty() || self.is_blocked {
            return None;
        }
        let form = Spelling { tops, variables: passed.len() as u32 };
        self.procedures.instance(id, form, self.is_as_written).map(|procedure| (procedure, passed))
    }

    fn is_closure(&self, term: Term) -> bool {
        matches!(self.top(term), Top::Functor(name, _) if name != CONS && name != NIL)
            && self.program.terms.size(term) <= MAX_CLOSURE_CELLS
    }

    /// Whether the predicate calls its argument, or hands it to one that does.
    fn calls_argument(&mut self, id: DefinitionId, position: usize) -> bool {
        if let Some(&known) = self.procedures.calls_argument.get(&(id, position)) {
            return known;
        }
        let was_blocked = std::mem::take(&mut self.is_blocked);
        let (mut pending, mut seen) = (vec![(id, position)], FxHashSet::default());
        let mut is_called = false;
        while let Some(next) = pending.pop().filter(|_| seen.len() < MAX_POSITIONS_FOLLOWED) {
            is_called = match self.procedures.calls_argument.get(&next) {
                Some(&known) => known,
                None => seen.insert(next) && self.uses_argument(next.0, next.1, &mut pending),
            };
            if is_called {
                break;
            }
        }
        if is_called || !self.is_blocked {
            self.procedures.calls_argument.insert((id, position), is_called);
        }
        if !is_called && !self.is_blocked && seen.len() < MAX_POSITIONS_FOLLOWED {
            self.procedures.calls_argument.extend(seen.into_iter().map(|place| (place, false)));
        }
        self.is_blocked |= was_blocked;
        is_called
    }

    /// Whether a clause calls the argument. `passed` gains the places that it is handed to.
    fn uses_argument(
        &mut self,
        id: DefinitionId,
        position: usize,
        passed: &mut Vec<(DefinitionId, usize)>,
    ) -> bool {
        if self.program.definitions[id].takes_goal_at(position) {
            return true;
        }
        let module = self.program.definitions[id].key.module;
        for index in 0..self.program.definitions[id].clauses.len() {
            let clause = &self.program.clauses[self.program.definitions[id].clauses[index]];
            let parameter = self.unqualified(self.program.terms.arguments(clause.head)[position]);
            let (Some(_), Some(body)) = (self.program.terms.as_variable(parameter), clause.body)
            else {
                continue;
            };
            let parameter = self.top(parameter);
            let mut goals: Vec<_> = clause.guard.into_iter().chain([body]).collect();
            while let Some(goal) = goals.pop() {
                let Top::Functor(name, arity) = self.top(goal) else {
                    if self.top(goal) == parameter {
                        return true;
                    }
                    continue;
                };
                let terms = &self.program.terms;
                goals.extend(
                    goal_arguments(name, arity).iter().map(|&at| terms.arguments(goal)[at]),
                );
                if is_control(name, arity) {
                    continue;
                }
                for at in 0..arity as usize {
                    let argument = self.program.terms.arguments(goal)[at];
                    let is_passed = self.top(self.unqualified(argument)) == parameter;
                    if !is_passed && self.program.terms.size(argument) == 1 {
                        continue;
                    }
                    let Some(callee) = self.resolve(Key { module, name, arity }) else { break };
                    let definition = &self.program.definitions[callee];
                    if definition.takes_goal_at(at) {
                        goals.push(argument);
                    } else if is_passed && matches!(definition.kind, Kind::Clauses) {
                        passed.push((callee, at));
                    }
                }
            }
        }
        false
    }

    fn unqualified(&self, mut term: Term) -> Term {
        while let Some([_, plain]) = self.parts(term, COLON) {
            term = plain;
        }
        term
    }
}
