//! Lowers all that the entries can reach, asking the host for what is missing.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::Mode;
use super::ir::{Op, Route};
use super::lower::lower;
use super::procedures::{Address, Origin, ProcedureId, Procedures, Source};
use super::program::{Blocked, DefinitionId, Kind, Program};
use super::symbols::{Symbol, TRUE};

type Job = (ProcedureId, Origin);

/// A dynamic predicate's procedure, and which asserted rules it has been given.
struct Dynamic {
    procedure: ProcedureId,
    definition: DefinitionId,
    has_rules: bool,
    has_unknown_rules: bool,
}

#[derive(Default)]
pub struct Linker {
    jobs: VecDeque<Job>,
    /// The jobs that wait for the host.
    blocked: Vec<Job>,
    dynamic: Vec<Dynamic>,
    /// The procedures that call all predicates of a name or of any, and how many they do.
    callers_of_all: Vec<(ProcedureId, Option<Symbol>, usize)>,
    reported: FxHashMap<Option<Symbol>, Vec<DefinitionId>>,
    /// How many of the program's predicates have been sorted into `reported`.
    sorted: usize,
    /// The procedures in the order of their linking.
    pub linked: Vec<ProcedureId>,
    /// Whether something depends on how names travel.
    pub needs_flow: bool,
    /// Whether some code writes a store or hands over a callback. If none does, a hidden goal
    /// has no bearing on the results.
    pub leaves_traces: bool,
    pub is_widened: bool,
    pub bytes: usize,
}

impl Linker {
    pub fn add(&mut self, procedure: ProcedureId, origin: Origin) {
        self.jobs.push_back((procedure, origin));
    }

    /// Asks for the procedure's bodies, once.
    pub fn link(&mut self, program: &Program, procedures: &mut Procedures, id: ProcedureId) {
        let procedure = &mut procedures.all[id];
        if std::mem::replace(&mut procedure.is_linked, true) {
            return;
        }
        self.linked.push(id);
        self.bytes += 2 * size_of_val(procedure);
        let (definition_id, wants_facts) = match procedure.source {
            Source::Predicate(definition, _) => (definition, false),
            Source::Facts(definition) => (definition, true),
            Source::Anything(name) => return self.callers_of_all.push((id, name, 0)),
            Source::Split(_) => return self.needs_flow = true,
            Source::Given => return,
        };
        let definition = &program.definitions[definition_id];
        for &clause in &definition.clauses {
            let body = program.clauses[clause].body;
            if !wants_facts || body.is_none_or(|body| program.terms.as_atom(body) == Some(TRUE)) {
                self.add(id, Origin::Clause(clause));
            }
        }
        if definition.is_open {
            self.add(id, Origin::Unseen);
        }
        if definition.is_dynamic || matches!(definition.kind, Kind::Undefined) {
            procedure.grows = true;
            self.add(id, Origin::StoredFacts);
            self.dynamic.push(Dynamic {
                procedure: id,
                definition: definition_id,
                has_rules: false,
                has_unknown_rules: wants_facts,
            });
        }
    }

    /// Does one job. False if none is ready.
    pub fn step(&mut self, program: &mut Program, procedures: &mut Procedures) -> bool {
        let Some((id, origin)) = self.jobs.pop_front() else { return false };
        let (body, is_widened) = match lower(program, procedures, id, &origin) {
            Ok(lowered) => lowered,
            Err(Blocked) => {
                self.blocked.push((id, origin));
                return true;
            }
        };
        self.is_widened |= is_widened;
        self.bytes += size_of_val(&body) + size_of_val(&*body.ops) + 8 * body.arguments.len();
        for op in &body.ops {
            self.leaves_traces |=
                matches!(op, Op::Put(..) | Op::Call { route: Route::Callback, .. });
            match *op {
                Op::Call { procedure, .. } => self.link(program, procedures, procedure),
                Op::Put(store, _) => procedures.stores[store].is_written = true,
                Op::Assigned { .. } => self.needs_flow = true,
                _ => {}
            }
        }
        procedures.all[id].add_body(body);
        true
    }

    /// Once the host has answered: true if that, or what was linked, has made more jobs.
    pub fn resume(&mut self, program: &Program, procedures: &Procedures) -> bool {
        self.jobs.extend(self.blocked.drain(..));
        if self.jobs.is_empty() {
            self.add_asserted_rules(procedures);
            self.add_callees_of_unknown_goals(program);
        }
        !self.jobs.is_empty()
    }

    fn add_asserted_rules(&mut self, procedures: &Procedures) {
        let are_unknown = procedures.is_written(Address::UnknownRules);
        for dynamic in &mut self.dynamic {
            if !dynamic.has_rules && procedures.is_written(Address::Rules(dynamic.definition)) {
                dynamic.has_rules = true;
                self.jobs.push_back((dynamic.procedure, Origin::StoredRules));
            }
            if are_unknown && !std::mem::replace(&mut dynamic.has_unknown_rules, true) {
                self.jobs.push_back((dynamic.procedure, Origin::UnknownRules));
            }
        }
    }

    fn add_callees_of_unknown_goals(&mut self, program: &Program) {
        if self.callers_of_all.is_empty() {
            return;
        }
        for &id in &program.defined[self.sorted..] {
            let definition = &program.definitions[id];
            if definition.is_reported() {
                for name in [None, Some(definition.key.name)] {
                    self.reported.entry(name).or_default().push(id);
                }
            }
        }
        self.sorted = program.defined.len();
        for (procedure, name, count) in &mut self.callers_of_all {
            let callees = self.reported.get(name).map_or(&[][..], Vec::as_slice);
            for &id in &callees[std::mem::replace(count, callees.len())..] {
                let modes = vec![Mode::Any; program.definitions[id].key.arity as usize];
                self.jobs.push_back((*procedure, Origin::Entry(id, modes)));
            }
        }
    }
}
