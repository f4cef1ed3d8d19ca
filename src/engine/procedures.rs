//! The first-order program that the fixpoint runs: procedures, and stores.

use rustc_hash::FxHashMap;

use super::Mode;
use super::ir::Body;
use super::program::{ClauseId, DefinitionId};
use super::symbols::{DATABASE, Symbol};
use super::terms::{Spelling, Top};

id!(ProcedureId: Procedure);
id!(StoreId: Store);

/// Past this many, and two for each closure that is written, a predicate gets no more instances.
const MAX_INSTANCES: usize = 1024;

/// What a procedure stands for.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Source {
    /// The calls of a predicate that have this form, whose variables are the arguments. Without
    /// one it stands for all calls.
    Predicate(DefinitionId, Option<Spelling>),
    /// The facts of a dynamic predicate, as `retract/1` finds them.
    Facts(DefinitionId),
    Split(Split),
    /// Calls the predicates that have results, or those of this name, with any arguments.
    Anything(Option<Symbol>),
    /// Its bodies are given with it.
    Given,
}

/// A goal that cannot be lowered until the outermost symbol of a variable is known. It gets one
/// body for each symbol that can flow there.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Split {
    pub module: Symbol,
    /// Its variables are the arguments.
    pub goal: Spelling,
    pub hole: u32,
}

/// What a body is made from.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Origin {
    Clause(ClauseId),
    Goal(Symbol, ClauseId),
    Entry(DefinitionId, Vec<Mode>),
    /// The facts that are asserted.
    StoredFacts,
    /// The rules that are asserted.
    StoredRules,
    /// The rules that are asserted and of which nothing is known.
    UnknownRules,
    /// The clauses that the engine is not shown.
    Unseen,
    /// The hole of a split has this symbol.
    Symbol(Symbol, u32),
    /// The same, where only the name is known.
    Name(Symbol),
    /// The same, where nothing is.
    Unknown,
    /// A call to a procedure with the same arguments.
    Forward(ProcedureId),
}

pub struct Procedure {
    pub arity: u32,
    pub source: Source,
    pub bodies: Vec<Body>,
    by_clause: FxHashMap<ClauseId, usize>,
    /// Whether its bodies have been asked for.
    pub is_linked: bool,
    /// Whether it may gain bodies after that.
    pub grows: bool,
}

impl Procedure {
    pub fn body_of(&self, clause: ClauseId) -> Option<&Body> {
        self.by_clause.get(&clause).map(|&index| &self.bodies[index])
    }

    pub fn add_body(&mut self, body: Body) {
        self.by_clause.extend(body.clause.map(|clause| (clause, self.bodies.len())));
        self.bodies.push(body);
    }
}

/// What is put into a store is a copy, and so is what comes out.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Address {
    Facts(DefinitionId),
    /// The arguments of the head, and then the body.
    Rules(DefinitionId),
    /// A host's store, by its family and its key.
    Keyed(Symbol, Top),
    /// What is put under a key that is not known.
    AnyKey(Symbol),
    /// Holds no terms. Once it is written, the stores of the family may hold anything.
    /// `ANYTHING` stands for all families.
    Open(Symbol),
    /// Holds no terms. Once it is written, a dynamic predicate may call anything.
    UnknownRules,
}

impl Address {
    /// The family of stores that is opened with it.
    pub fn family(self) -> Option<Symbol> {
        match self {
            Address::Facts(_) | Address::Rules(_) => Some(DATABASE),
            Address::Keyed(family, _) | Address::AnyKey(family) => Some(family),
            Address::Open(_) | Address::UnknownRules => None,
        }
    }
}

pub struct Store {
    pub address: Address,
    pub width: u32,
    /// Whether linked code puts something in.
    pub is_written: bool,
}

impl Store {
    /// Whether its contents come from outside the program, which never writes it.
    pub fn is_foreign(&self) -> bool {
        matches!(self.address, Address::Keyed(..)) && !self.is_written
    }
}

#[derive(Default)]
pub struct Procedures {
    pub all: Vec<Procedure>,
    pub stores: Vec<Store>,
    by_source: FxHashMap<Source, ProcedureId>,
    by_address: FxHashMap<Address, StoreId>,
    of_predicate: FxHashMap<DefinitionId, Vec<ProcedureId>>,
    /// Whether a predicate calls its argument at a position.
    pub calls_argument: FxHashMap<(DefinitionId, usize), bool>,
    pub splits: usize,
    written_closures: usize,
}

impl Procedures {
    pub fn add(&mut self, source: Source, arity: u32) -> ProcedureId {
        let grows = matches!(source, Source::Split(_) | Source::Anything(_) | Source::Given);
        self.splits += usize::from(matches!(source, Source::Split(_)));
        let procedure = Procedure {
            arity,
            source,
            bodies: Vec::new(),
            by_clause: FxHashMap::default(),
            is_linked: false,
            grows,
        };
        ProcedureId::push(&mut self.all, procedure)
    }

    /// The one procedure for `source`.
    pub fn shared(&mut self, source: Source, arity: u32) -> ProcedureId {
        if let Some(&id) = self.by_source.get(&source) {
            return id;
        }
        let id = self.add(source.clone(), arity);
        if let Source::Predicate(definition, _) = source {
            self.of_predicate.entry(definition).or_default().push(id);
        }
        self.by_source.insert(source, id);
        id
    }

    /// A closure `is_written` unless another instance passes it on. Only then may it grow for ever.
    pub fn instance(
        &mut self,
        definition: DefinitionId,
        form: Spelling,
        is_written: bool,
    ) -> Option<ProcedureId> {
        self.written_closures += usize::from(is_written);
        let arity = form.variables;
        let source = Source::Predicate(definition, Some(form));
        match self.of(definition).len() < MAX_INSTANCES + 2 * self.written_closures {
            true => Some(self.shared(source, arity)),
            false => self.by_source.get(&source).copied(),
        }
    }

    /// The predicate's general procedure and instances, as far as they exist.
    pub fn of(&self, definition: DefinitionId) -> &[ProcedureId] {
        self.of_predicate.get(&definition).map_or(&[], Vec::as_slice)
    }

    pub fn store(&mut self, address: Address, width: u32) -> StoreId {
        *self.by_address.entry(address).or_insert_with(|| {
            StoreId::push(&mut self.stores, Store { address, width, is_written: false })
        })
    }

    pub fn is_written(&self, address: Address) -> bool {
        self.by_address.get(&address).is_some_and(|&store| self.stores[store].is_written)
    }
}
