//! Which symbols can reach a goal that is not written out.
//!
//! The analysis ignores the order of goals and the direction of a unification, so it takes
//! near-linear time. Each symbol that it finds gives the goal another body, and that may bring
//! more code to read, so it takes turns with the linker.

mod bodies;
mod classes;
mod order;
mod producers;
mod rules;

use rustc_hash::{FxHashMap, FxHashSet};

use super::ir::Op;
use super::link::Linker;
use super::procedures::{Address, Origin, ProcedureId, Procedures, Source, StoreId};
use super::symbols::ANYTHING;
use super::terms::Terms;
use classes::{Classes, Node, UNKNOWN};
use producers::Site;
use rules::Rule;

/// The size of a procedure's classes past which its calls share them.
const MAX_COPIED: usize = 256;
/// A goal that may have more symbols than this is unknown.
const MAX_SYMBOLS: usize = 1000;

/// Each level of a goal within a goal takes a round, which looks at all splits. Past this many, new
/// ones are unknown.
const MAX_ROUNDS: usize = 1000;

type Version = (Node, usize);

/// An [`Op::Assigned`], and the class of the terms that it may replace.
struct Assignment {
    site: Site,
    value: Node,
}

/// A split, and what it has been given bodies for.
struct Cases {
    procedure: ProcedureId,
    hole: Node,
    seen: Option<[Version; 2]>,
    given: FxHashSet<Origin>,
}

pub struct Names {
    classes: Classes,
    arguments: FxHashMap<ProcedureId, Vec<Node>>,
    columns: FxHashMap<(StoreId, usize), Node>,
    /// Each with the versions of its classes when it was last applied.
    rules: Vec<(Rule, Option<[Version; 3]>)>,
    assignments: Vec<Assignment>,
    /// The splits that may need more bodies.
    splits: Vec<Cases>,
    /// The calls to each split. The first is the goal that it was made for.
    callers: FxHashMap<ProcedureId, Vec<Site>>,
    /// The procedures that grow, and how many of their bodies have been read.
    growing: Vec<(ProcedureId, usize)>,
    /// How many of the linked procedures have been met.
    met: usize,
    /// The rounds in which a split has gained a body.
    rounds: usize,
}

impl Names {
    pub fn new() -> Self {
        Names {
            classes: Classes::new(),
            arguments: FxHashMap::default(),
            columns: FxHashMap::default(),
            rules: Vec::new(),
            assignments: Vec::new(),
            splits: Vec::new(),
            callers: FxHashMap::default(),
            growing: Vec::new(),
            met: 0,
            rounds: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        self.classes.bytes() + size_of_val(&*self.rules) + 64 * self.arguments.len()
    }

    /// Takes in what has been linked. False once there is nothing more to find.
    pub fn round(
        &mut self,
        terms: &Terms,
        procedures: &mut Procedures,
        linker: &mut Linker,
    ) -> bool {
        self.read_new_code(terms, procedures, &linker.linked);
        let before = self.classes.changes;
        self.open_stores(procedures, false);
        self.apply_rules();
        if self.classes.changes != before || self.add_cases(terms, procedures, linker) {
            return true;
        }
        // Only now is it known that nothing writes a store.
        self.open_stores(procedures, true);
        self.note_harmful_assignments(procedures);
        self.classes.changes != before
    }

    fn read_new_code(&mut self, terms: &Terms, procedures: &Procedures, linked: &[ProcedureId]) {
        let mut fixed = Vec::new();
        for &id in &linked[std::mem::replace(&mut self.met, linked.len())..] {
            let procedure = &procedures.all[id];
            let new = if procedure.grows { Classes::global } else { Classes::generic };
            let nodes: Vec<_> = (0..procedure.arity).map(|_| new(&mut self.classes)).collect();
            if let Source::Split(split) = &procedure.source {
                let (hole, given) = (nodes[split.hole as usize], FxHashSet::default());
                self.callers.insert(id, Vec::new());
                self.splits.push(Cases { procedure: id, hole, seen: None, given });
            }
            self.arguments.insert(id, nodes);
            if procedure.grows { self.growing.push((id, 0)) } else { fixed.push(id) }
        }
        for mut component in order::components(procedures, &fixed) {
            component.sort_unstable();
            for &id in &component {
                for (index, body) in procedures.all[id].bodies.iter().enumerate() {
                    self.read(terms, (id, index), body, |it| component.binary_search(&it).is_ok());
                }
            }
            for id in &component {
                self.classes.bound(&self.arguments[id], MAX_COPIED);
            }
        }
        for position in 0..self.growing.len() {
            let (id, read) = self.growing[position];
            let bodies = &procedures.all[id].bodies;
            self.growing[position].1 = bodies.len();
            for (index, body) in bodies.iter().enumerate().skip(read) {
                self.read(terms, (id, index), body, |_| false);
            }
        }
    }

    /// A store that unknown code may write holds any names.
    fn open_stores(&mut self, procedures: &Procedures, with_foreign: bool) {
        for (&(store, _), &node) in &self.columns {
            let store = &procedures.stores[store];
            let is_written = |family| procedures.is_written(Address::Open(family));
            let is_open =
                store.address.family().is_some_and(|it| is_written(it) || is_written(ANYTHING));
            if is_open || (with_foreign && store.is_foreign()) {
                self.classes.unify(node, UNKNOWN);
            }
        }
    }

    fn apply_rules(&mut self) {
        for (rule, seen) in &mut self.rules {
            let versions = Some(rule.nodes(&mut self.classes).map(|it| self.classes.version(it)));
            if std::mem::replace(seen, versions) != versions {
                rule.apply(&mut self.classes);
            }
        }
    }

    /// True if a split has gained a body.
    fn add_cases(&mut self, terms: &Terms, procedures: &Procedures, linker: &mut Linker) -> bool {
        let (classes, callers, mut has_added) = (&mut self.classes, &self.callers, false);
        // Splits that are alike and over one class share their bodies. So a cyclic class, such
        // as that of conjunctions of any length, needs only so many. If it is unknown, they must
        // also stem from one goal.
        let mut owners = FxHashMap::default();
        self.splits.retain_mut(|cases| {
            let Source::Split(split) = &procedures.all[cases.procedure].source else {
                return false;
            };
            let class = classes.find(cases.hole);
            let stem = (class == UNKNOWN).then(|| cases.stem(callers));
            let owner = *owners.entry((split, class, stem)).or_insert(cases.procedure);
            let origins = match cases.seen {
                None if owner != cases.procedure => vec![Origin::Forward(owner)],
                None if self.rounds > MAX_ROUNDS => {
                    linker.is_widened = true;
                    vec![Origin::Unknown]
                }
                _ if class == UNKNOWN => {
                    cases.seen = Some([(UNKNOWN, 0); 2]);
                    let symbols = producers::symbols(terms, procedures, callers, cases.procedure);
                    let case = |(name, arity)| Origin::Symbol(name, arity);
                    symbols.map_or(vec![Origin::Unknown], |all| all.into_iter().map(case).collect())
                }
                _ => cases.origins(classes, &mut linker.is_widened),
            };
            let is_final = matches!(origins[..], [Origin::Forward(_) | Origin::Unknown]);
            for origin in origins.into_iter().filter(|it| cases.given.insert(it.clone())) {
                linker.add(cases.procedure, origin);
                has_added = true;
            }
            !is_final
        });
        self.rounds += usize::from(has_added);
        has_added
    }

    fn note_harmful_assignments(&mut self, procedures: &mut Procedures) {
        for &Assignment { site, value } in &self.assignments {
            let op = &mut procedures.all[site.procedure].bodies[site.body].ops[site.position];
            if let Op::Assigned { event, at, .. } = *op
                && self.classes.class(value).is_relied_on
            {
                *op = Op::Note(event, at);
            }
        }
    }
}

impl Cases {
    /// The split of the goal in a clause that this one is a part of.
    fn stem(&self, callers: &FxHashMap<ProcedureId, Vec<Site>>) -> ProcedureId {
        let maker = |split: &ProcedureId| {
            let maker = callers[split].first()?.procedure;
            (maker < *split && callers.contains_key(&maker)).then_some(maker)
        };
        std::iter::successors(Some(self.procedure), maker).last().unwrap_or(self.procedure)
    }

    /// The bodies that the hole's class calls for, if it has changed.
    fn origins(&mut self, classes: &mut Classes, is_widened: &mut bool) -> Vec<Origin> {
        let names = classes.class(self.hole).loose.map(|loose| loose.names);
        let versions = Some([self.hole, names.unwrap_or(self.hole)].map(|it| classes.version(it)));
        if std::mem::replace(&mut self.seen, versions) == versions {
            return Vec::new();
        }
        let shapes = &classes.class(self.hole).shapes;
        let mut origins: Vec<_> =
            shapes.iter().map(|it| Origin::Symbol(it.name, it.arity)).collect();
        if let Some(names) = names {
            let atoms = classes.class(names).shapes.iter().filter(|shape| shape.arity == 0);
            origins.extend(atoms.map(|atom| Origin::Name(atom.name)));
        }
        *is_widened |= origins.len() > MAX_SYMBOLS;
        if origins.len() > MAX_SYMBOLS {
            return vec![Origin::Unknown];
        }
        origins
    }
}
