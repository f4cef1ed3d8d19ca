//! What the host has said of its program, and what the engine has yet to ask.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::symbols::*;
use super::terms::{Spelling, Term, Terms, Top};
use super::{Argument, Declaration, Predicate};
use crate::domain::builtins::Effect;
use crate::error::{Error, MAX_VARIABLES, Result};
use crate::term::Cell;

/// The most arguments that a closure is given.
pub const MAX_EXTRA_ARGUMENTS: u32 = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key {
    pub module: Symbol,
    pub name: Symbol,
    pub arity: u32,
}

id!(DefinitionId: Definition);
id!(ClauseId: Clause);

pub struct Clause {
    /// The whole clause. Goals are located by their offsets in it.
    pub term: Term,
    pub variables: u32,
    pub head: Term,
    pub guard: Option<Term>,
    pub body: Option<Term>,
    /// Whether the head matches a call, rather than unifies with it.
    pub matches: bool,
    pub tag: u64,
    /// `None` for a goal of the host.
    pub owner: Option<DefinitionId>,
}

/// The body that stands for a goal. The goal's variables come first in its numbering.
pub type Model = Spelling;

#[derive(Default)]
pub enum Kind {
    /// The host has said nothing. It may be an ISO built-in.
    #[default]
    Undefined,
    Clauses,
    Alias(DefinitionId),
    Builtin(Vec<Effect>),
    Model(Model),
    Expanded,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Unasked,
    Asked,
    Given,
    /// Code has been lowered that depends on it.
    Used,
}

pub struct Definition {
    pub key: Key,
    pub kind: Kind,
    pub clauses: Vec<ClauseId>,
    /// Empty unless declared.
    pub arguments: Vec<Argument>,
    pub is_dynamic: bool,
    pub is_open: bool,
    pub is_library: bool,
    stage: Stage,
}

impl Definition {
    /// Whether results are given for it.
    pub fn is_reported(&self) -> bool {
        matches!(self.kind, Kind::Clauses) && !self.is_library
    }

    pub fn takes_goal_at(&self, position: usize) -> bool {
        matches!(self.arguments.get(position), Some(Argument::Goal(_) | Argument::Grammar))
    }
}

#[derive(Clone)]
pub enum Question {
    Definition(DefinitionId),
    Expansion(Symbol, Spelling),
}

/// The engine waits for an answer from the host.
pub struct Blocked;

pub struct Program {
    pub symbols: Symbols,
    pub terms: Terms,
    pub definitions: Vec<Definition>,
    pub clauses: Vec<Clause>,
    /// The predicates that have clauses or may get some, in the order in which they were given.
    pub defined: Vec<DefinitionId>,
    by_key: FxHashMap<Key, DefinitionId>,
    /// By module and name: the predicates that are defined and have no results.
    unreported: FxHashSet<(Symbol, Symbol)>,
    /// By module and goal. `None` is asked and not yet settled.
    expansions: FxHashMap<(Symbol, Spelling), Option<Option<Model>>>,
    questions: VecDeque<Question>,
    /// The question that the host is answering.
    current: Option<Question>,
    /// Unless it does, whatever the host has not given is settled at once.
    pub host_answers: bool,
    pub is_closed: bool,
    /// The clauses offered so far, refused ones included.
    offered: u64,
    model_bytes: usize,
}

impl Program {
    pub fn new() -> Self {
        Program {
            symbols: Symbols::new(),
            terms: Terms::default(),
            definitions: Vec::new(),
            clauses: Vec::new(),
            defined: Vec::new(),
            is_closed: false,
            by_key: FxHashMap::default(),
            unreported: FxHashSet::default(),
            expansions: FxHashMap::default(),
            questions: VecDeque::new(),
            current: None,
            host_answers: true,
            offered: 0,
            model_bytes: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        self.terms.bytes()
            + self.model_bytes
            + size_of_val(&*self.clauses)
            + 2 * size_of_val(&*self.definitions)
    }

    pub fn key(&mut self, predicate: Predicate) -> Result<Key> {
        if predicate.arity > MAX_VARIABLES {
            return Err(Error::Limit("a predicate has at most 1048576 arguments"));
        }
        let module = self.symbols.intern(predicate.module);
        Ok(Key { module, name: self.symbols.intern(predicate.name), arity: predicate.arity })
    }

    pub fn predicate(&self, key: Key) -> Predicate {
        let (module, name) = (self.symbols.id(key.module), self.symbols.id(key.name));
        Predicate { module, name, arity: key.arity }
    }

    pub fn find(&self, key: Key) -> Option<DefinitionId> {
        self.by_key.get(&key).copied()
    }

    pub fn definition(&mut self, key: Key) -> DefinitionId {
        *self.by_key.entry(key).or_insert_with(|| {
            DefinitionId::push(
                &mut self.definitions,
                Definition {
                    key,
                    kind: Kind::Undefined,
                    clauses: Vec::new(),
                    arguments: Vec::new(),
                    is_dynamic: false,
                    is_open: false,
                    is_library: false,
                    stage: Stage::Unasked,
                },
            )
        })
    }

    /// The definition, for the host to add to.
    fn unused(&mut self, key: Key) -> Result<&mut Definition> {
        if is_control(key.name, key.arity) {
            return Err(Error::Argument("a control construct cannot be defined"));
        }
        let id = self.definition(key);
        let definition = &mut self.definitions[id];
        if definition.stage == Stage::Used {
            return Err(Error::Argument("the predicate has been analysed already"));
        }
        definition.stage = Stage::Given;
        Ok(definition)
    }

    pub fn declare(&mut self, predicate: Predicate, declaration: Declaration) -> Result<()> {
        let key = self.key(predicate)?;
        let kind = match declaration {
            Declaration::Dynamic | Declaration::Open | Declaration::Library => Kind::Clauses,
            Declaration::Expanded => Kind::Expanded,
            Declaration::Arguments(arguments) => {
                check_arguments(arguments, key.arity)?;
                self.unused(key)?.arguments = arguments.to_vec();
                return Ok(());
            }
            Declaration::Builtin(effects) => {
                if effects.iter().any(|effect| effect.first.max(effect.second) > key.arity) {
                    return Err(Error::Argument("an effect names an argument that the goal lacks"));
                }
                Kind::Builtin(effects.to_vec())
            }
            Declaration::Alias(target) if target.arity != key.arity => {
                return Err(Error::Argument("an alias has the arity of what it stands for"));
            }
            Declaration::Alias(target) => {
                let target = self.key(target)?;
                Kind::Alias(self.definition(target))
            }
        };
        let definition = self.define(key, kind)?;
        definition.is_dynamic |= declaration == Declaration::Dynamic;
        definition.is_open |= declaration == Declaration::Open;
        definition.is_library |= declaration == Declaration::Library;
        if !definition.is_reported() {
            self.add_unreported(key);
        }
        Ok(())
    }

    fn add_unreported(&mut self, key: Key) {
        self.unreported.extend([(key.module, key.name), (ANY_MODULE, key.name)]);
    }

    /// Whether a goal of this name may run something that has no results under that name.
    pub fn has_other_meanings(&self, module: Symbol, name: Symbol) -> bool {
        self.unreported.contains(&(module, name))
    }

    fn define(&mut self, key: Key, kind: Kind) -> Result<&mut Definition> {
        self.unused(key)?;
        let id = self.definition(key);
        let definition = &mut self.definitions[id];
        if matches!((&definition.kind, &kind), (Kind::Undefined, Kind::Clauses)) {
            self.defined.push(id);
        }
        match (&definition.kind, &kind) {
            (Kind::Undefined, _) | (Kind::Clauses, Kind::Clauses) => definition.kind = kind,
            _ => return Err(Error::Argument("the predicate is defined in another way already")),
        }
        Ok(definition)
    }

    pub fn add_clause(&mut self, module: u64, cells: &[Cell], tag: u64) -> Result<ClauseId> {
        self.offering(tag, |program| {
            let spelling = Spelling::read(cells, &mut program.symbols)?;
            let mut clause = program.parse(&spelling, tag)?;
            let Top::Functor(name, arity) = program.terms.top(clause.head) else {
                return Err(Error::Term("the head is not an atom or a compound term"));
            };
            let module = program.symbols.intern(module);
            let id = ClauseId::next(&program.clauses);
            let key = Key { module, name, arity };
            program.define(key, Kind::Clauses)?.clauses.push(id);
            clause.owner = program.find(key);
            Ok(ClauseId::push(&mut program.clauses, clause))
        })
    }

    /// A goal, as the body of a clause that belongs to no predicate.
    pub fn add_goal(&mut self, cells: &[Cell], tag: u64) -> Result<ClauseId> {
        self.offering(tag, |program| {
            let Spelling { tops, variables } = Spelling::read(cells, &mut program.symbols)?;
            let term = program.terms.build(&tops, &[]);
            program.check_body(term)?;
            let (head, body) = (program.terms.atom(TRUE), Some(term));
            let clause = Clause {
                term,
                variables,
                head,
                guard: None,
                body,
                matches: false,
                tag,
                owner: None,
            };
            Ok(ClauseId::push(&mut program.clauses, clause))
        })
    }

    /// Names the clause in an error, and keeps nothing of one that is refused.
    pub fn offering<T>(&mut self, tag: u64, add: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.offered += 1;
        let mark = self.terms.mark();
        add(self).map_err(|error| {
            self.terms.release(mark);
            match error {
                Error::Term(cause) | Error::Argument(cause) => {
                    Error::Clause { number: self.offered, tag, cause }
                }
                other => other,
            }
        })
    }

    fn parse(&mut self, spelling: &Spelling, tag: u64) -> Result<Clause> {
        let term = self.terms.build(&spelling.tops, &[]);
        let (mut head, mut guard, mut body) = (term, None, None);
        let rule = self.terms.parts(term, MATCHES);
        if let Some([left, right]) = rule.or(self.terms.parts(term, NECK)) {
            (head, body) = (left, Some(right));
        }
        if let (Some(_), Some([left, right])) = (rule, self.terms.parts(head, AND)) {
            (head, guard) = (left, Some(right));
        }
        guard.into_iter().chain(body).try_for_each(|goal| self.check_body(goal))?;
        let (variables, matches) = (spelling.variables, rule.is_some());
        Ok(Clause { term, variables, head, guard, body, matches, tag, owner: None })
    }

    fn check_body(&self, body: Term) -> Result<()> {
        let mut is_callable = true;
        self.terms.walk(body, |goal| {
            is_callable &= !matches!(self.terms.top(goal), Top::Integer(_));
            matches!(self.terms.top(goal), Top::Functor(AND | OR | THEN | SOFT_THEN, 2))
        });
        is_callable.then_some(()).ok_or(Error::Term("a goal of the body is a number"))
    }

    /// `Goal :- Body` answers the current question, if that is about a goal. Otherwise the
    /// goal's arguments are distinct variables, and it defines their predicate.
    pub fn add_model(&mut self, module: u64, cells: &[Cell]) -> Result<()> {
        let Spelling { mut tops, variables } = Spelling::read(cells, &mut self.symbols)?;
        let mark = self.terms.mark();
        let term = self.terms.build(&tops, &[]);
        let head = self.terms.parts(term, NECK).map(|[head, _]| self.terms.spell(head).0);
        self.terms.release(mark);
        let head = head.ok_or(Error::Term("a model is written Goal :- Body"))?;
        self.model_bytes += size_of_val(&*tops);
        let model = Model { tops: tops.split_off(1 + head.tops.len()), variables };
        if let Some(Question::Expansion(module, goal)) = &self.current {
            if head.variables != goal.variables {
                return Err(Error::Term("the head is not the goal that was asked about"));
            }
            self.expansions.insert((*module, goal.clone()), Some(Some(model)));
            return Ok(());
        }
        match head.tops[0] {
            Top::Functor(name, arity)
                if head.variables == arity && head.tops.len() == 1 + arity as usize =>
            {
                let module = self.symbols.intern(module);
                self.add_unreported(Key { module, name, arity });
                self.define(Key { module, name, arity }, Kind::Model(model)).map(drop)
            }
            _ => Err(Error::Term("the arguments of a model's head are distinct variables")),
        }
    }

    /// What a call to `key` runs, past all aliases. A cycle of them is undefined.
    pub fn resolve(&mut self, key: Key) -> std::result::Result<DefinitionId, Blocked> {
        let mut id = self.definition(key);
        for hops in 0.. {
            let is_cycle = hops > self.definitions.len();
            let definition = &mut self.definitions[id];
            match definition.stage {
                Stage::Unasked | Stage::Asked if self.host_answers => {
                    if std::mem::replace(&mut definition.stage, Stage::Asked) == Stage::Unasked {
                        self.questions.push_back(Question::Definition(id));
                    }
                    return Err(Blocked);
                }
                _ => definition.stage = Stage::Used,
            }
            match definition.kind {
                Kind::Alias(_) if is_cycle => definition.kind = Kind::Undefined,
                Kind::Alias(target) => id = target,
                _ => break,
            }
        }
        Ok(id)
    }

    /// The host's model of this goal, if it has one.
    pub fn expansion(
        &mut self,
        module: Symbol,
        goal: Spelling,
    ) -> std::result::Result<Option<Model>, Blocked> {
        let key = (module, goal);
        match self.expansions.get(&key) {
            Some(Some(model)) => return Ok(model.clone()),
            _ if !self.host_answers => return Ok(None),
            Some(None) => {}
            None => {
                self.model_bytes += size_of_val(&*key.1.tops);
                self.questions.push_back(Question::Expansion(module, key.1.clone()));
                self.expansions.insert(key, None);
            }
        }
        Err(Blocked)
    }

    /// Settles all open questions with what the host has said so far.
    pub fn stop_asking(&mut self) {
        while self.next_question().is_some() {}
        self.host_answers = false;
    }

    /// Takes what the host has said as its answer.
    pub fn settle_question(&mut self) {
        match self.current.take() {
            Some(Question::Definition(id)) if self.definitions[id].stage == Stage::Asked => {
                self.definitions[id].stage = Stage::Given;
            }
            Some(Question::Expansion(module, goal)) => {
                self.expansions.entry((module, goal)).or_default().get_or_insert(None);
            }
            _ => {}
        }
    }

    pub fn next_question(&mut self) -> Option<Question> {
        self.settle_question();
        self.current = std::iter::from_fn(|| self.questions.pop_front()).find(|question| {
            !matches!(question, Question::Definition(id) if self.definitions[*id].stage != Stage::Asked)
        });
        self.current.clone()
    }
}

fn check_arguments(arguments: &[Argument], arity: u32) -> Result<()> {
    if arguments.len() != arity as usize {
        return Err(Error::Argument("a predicate has one kind for each of its arguments"));
    }
    if arguments.iter().any(|kind| matches!(kind, Argument::Goal(n) if *n > MAX_EXTRA_ARGUMENTS)) {
        return Err(Error::Limit("a closure is given at most 64 arguments"));
    }
    Ok(())
}

/// Whether the engine runs it, whatever the host says.
pub fn is_control(name: Symbol, arity: u32) -> bool {
    matches!(
        (name, arity),
        (TRUE | CUT, 0) | (NOT, 1) | (AND | OR | BAR | THEN | SOFT_THEN | COLON, 2) | (CALL, 1..)
    )
}

/// The arguments that are goals, of a control construct or of a built-in that the engine knows.
pub fn goal_arguments(name: Symbol, arity: u32) -> &'static [usize] {
    match (name, arity) {
        (NOT | ONCE, 1) | (CALL, 1..) | (PHRASE, 2 | 3) => &[0],
        (AND | OR | BAR | THEN | SOFT_THEN | FORALL, 2) => &[0, 1],
        (COLON | CARET | QUALIFIED, 2) | (FINDALL, 3 | 4) | (BAGOF | SETOF, 3) => &[1],
        (CATCH, 3) => &[0, 2],
        _ => &[],
    }
}
