//! A small Prolog without the occurs check, which records what it sees. A goal that would
//! raise an error, or lies too deep, fails instead, so that runs go further.

use std::cell::Cell;
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use super::heap::{Heap, MAX_CHAIN, Node, State};
use super::source::{Key, Source};
use super::syntax::{Name, Term};

const GOALS_PER_ROOT: usize = 200;
const MAX_DEPTH: usize = 3;
const MAX_NODES: usize = 20_000;

/// Each has the state of the predicate's arguments when it was called.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sight {
    Call(Key, State),
    Exit(Key, State, State),
    /// Before a goal, the state is that of its arguments, and after it that of the clause.
    Point {
        call: State,
        clause: usize,
        offset: usize,
        is_before: bool,
        state: State,
    },
}

/// How a search ends.
pub enum End {
    Failed,
    Threw(Node),
    /// All choices back to this barrier are dropped, and its search ends in the given way.
    Cut(usize, Box<End>),
    OutOfFuel,
}

/// What to do with each solution.
pub type Next<'n, 's> = &'n dyn Fn(&mut Machine<'s>) -> End;

/// A clause of the source that is running.
struct Activation {
    clause: usize,
    call: State,
    nodes: Range<Node>,
    variables: Vec<Node>,
}

#[derive(Clone, Copy)]
pub struct Env<'e> {
    pub module: &'e Name,
    barrier: usize,
    depth: usize,
    /// Unless the goal was put together at run time.
    written: Option<&'e Activation>,
}

impl Env<'_> {
    pub fn built(self) -> Self {
        Env { written: None, ..self }
    }
}

pub struct Machine<'s> {
    pub source: &'s Source,
    pub heap: Heap,
    /// Terms `Head :- Module:Body`.
    pub database: HashMap<Key, Vec<Node>>,
    pub globals: HashMap<Name, Node>,
    sights: BTreeSet<Sight>,
    is_hidden: bool,
    fuel: usize,
    barriers: usize,
}

/// What is seen when the entries and goals run, one after the other.
pub fn run(source: &Source) -> BTreeSet<Sight> {
    let (heap, database, globals, sights) = Default::default();
    let mut machine =
        Machine { source, heap, database, globals, sights, is_hidden: false, fuel: 0, barriers: 0 };
    for (key, definition) in source.definitions.iter().filter(|it| it.1.is_dynamic) {
        for &clause in &definition.clauses {
            let clause = machine.heap.build(&source.clauses[clause], &mut Vec::new());
            machine.assert(clause, &key.0, false);
        }
    }
    for (module, root) in &source.roots {
        let root = machine.heap.build(root, &mut Vec::new());
        let (kind, parts) = machine.heap.callable(root).unwrap();
        (machine.fuel, machine.is_hidden) = (GOALS_PER_ROOT, &*kind == "hidden");
        let env = Env { module, barrier: 0, depth: 0, written: None };
        machine.call(parts[parts.len() - 1], env, &|_| End::Failed);
    }
    machine.sights
}

impl<'s> Machine<'s> {
    fn see(&mut self, sight: Sight) {
        self.sights.extend((!self.is_hidden).then_some(sight));
    }

    fn see_point(&mut self, goal: Node, env: Env, before: Option<&[Node]>) {
        if let Some(it) = env.written.filter(|it| it.nodes.contains(&goal)) {
            let (call, offset) = (it.call.clone(), goal - it.nodes.start);
            let (is_before, state) =
                (before.is_some(), self.heap.state(before.unwrap_or(&it.variables)));
            self.see(Sight::Point { call, clause: it.clause, offset, is_before, state });
        }
    }

    /// Runs `search` with a new barrier, and undoes its bindings.
    fn bounded(&mut self, search: impl FnOnce(&mut Self, usize) -> End) -> End {
        self.barriers += 1;
        let (barrier, mark) = (self.barriers, self.heap.trail.len());
        let end = search(self, barrier);
        self.heap.undo(mark);
        match end {
            End::Cut(to, end) if to == barrier => *end,
            end => end,
        }
    }

    /// Tries each choice, until one ends otherwise than by failure.
    pub fn any<T>(
        &mut self,
        choices: impl IntoIterator<Item = T>,
        attempt: impl Fn(&mut Self, T) -> End,
    ) -> End {
        let mut ends = choices.into_iter().map(|it| self.bounded(|m, _| attempt(m, it)));
        ends.find(|end| !matches!(end, End::Failed)).unwrap_or(End::Failed)
    }

    pub fn unify(&mut self, left: Node, right: Node, next: Next<'_, 's>) -> End {
        if self.heap.unify(left, right) { next(self) } else { End::Failed }
    }

    /// A cut in the goal is local to it.
    pub fn call(&mut self, goal: Node, env: Env, next: Next<'_, 's>) -> End {
        self.bounded(|m, barrier| m.solve(goal, Env { barrier, ..env }, next))
    }

    /// `then` for the first solution of `test`, or for each if it `is_soft`, or else `otherwise`.
    pub fn choose(
        &mut self,
        (test, is_soft): (Node, bool),
        env: Env,
        then: Next<'_, 's>,
        otherwise: Next<'_, 's>,
    ) -> End {
        let has_held = Cell::new(false);
        let end = self.bounded(|m, barrier| {
            m.call(test, env, &|m| {
                has_held.set(true);
                if is_soft { then(m) } else { End::Cut(barrier, then(m).into()) }
            })
        });
        if matches!(end, End::Failed) && !has_held.get() { otherwise(self) } else { end }
    }

    pub fn catch(
        &mut self,
        [goal, ball, recovery]: [Node; 3],
        env: Env,
        next: Next<'_, 's>,
    ) -> End {
        self.bounded(|m, barrier| {
            let outside = |m: &mut Self| match next(m) {
                End::Failed => End::Failed,
                end => End::Cut(barrier, end.into()),
            };
            match m.call(goal, env, &outside) {
                End::Threw(thrown) if m.heap.unify(thrown, ball) => m.call(recovery, env, next),
                end => end,
            }
        })
    }

    fn solve(&mut self, goal: Node, env: Env, next: Next<'_, 's>) -> End {
        if self.fuel == 0 || self.heap.cells.len() > MAX_NODES {
            return End::OutOfFuel;
        }
        self.fuel -= 1;
        let after = |m: &mut Self| {
            m.see_point(goal, env, None);
            next(m)
        };
        let value = self.heap.follow(goal);
        if value != goal {
            return self.call(value, env.built(), &after);
        }
        let Some((name, arguments)) = self.heap.callable(goal) else { return End::Failed };
        match (&*name, &arguments[..]) {
            ("true", []) => after(self),
            ("!", []) => End::Cut(env.barrier, after(self).into()),
            (",", &[first, second]) => self.solve(first, env, &|m| m.solve(second, env, next)),
            (";", &[first, second]) => self.disjunction(first, Some(second), env, next),
            ("->" | "*->", [_, _]) => self.disjunction(goal, None, env, next),
            ("\\+", &[test]) => self.choose((test, false), env, &|_| End::Failed, &after),
            (":", &[module, plain]) => match self.heap.atom(module) {
                Some(name) => {
                    let env = if self.heap.follow(module) == module { env } else { env.built() };
                    self.solve(plain, Env { module: &name, ..env }, &after)
                }
                None => End::Failed,
            },
            ("call", [closure, extra @ ..]) => match self.extended(*closure, extra) {
                Some(goal) => self.call(goal, env.built(), &after),
                None => End::Failed,
            },
            _ => {
                self.see_point(goal, env, Some(&arguments));
                let key = self.source.resolve((env.module.clone(), name.clone(), arguments.len()));
                match self.source.definitions.contains_key(&key) || self.database.contains_key(&key)
                {
                    true => self.predicate(key, arguments, env, &after),
                    false => self.builtin(&name, &arguments, env, &after).unwrap_or(End::Failed),
                }
            }
        }
    }

    fn disjunction(
        &mut self,
        first: Node,
        rest: Option<Node>,
        env: Env,
        next: Next<'_, 's>,
    ) -> End {
        let soft = self.heap.parts(first, "*->");
        match soft.or(self.heap.parts(first, "->")).filter(|_| self.heap.follow(first) == first) {
            Some([test, then]) => {
                let otherwise = |m: &mut Self| m.any(rest, |m, rest| m.solve(rest, env, next));
                self.choose((test, soft.is_some()), env, &|m| m.solve(then, env, next), &otherwise)
            }
            None => self.any([first].into_iter().chain(rest), |m, it| m.solve(it, env, next)),
        }
    }

    /// The term without its modules, and the innermost of them.
    pub fn stripped(&self, mut term: Node, module: &Name) -> (Node, Name) {
        let mut module = module.clone();
        for _ in 0..MAX_CHAIN {
            let Some([outer, plain]) = self.heap.parts(term, ":") else { break };
            let Some(outer) = self.heap.atom(outer) else { break };
            (term, module) = (plain, outer);
        }
        (term, module)
    }

    /// A meta-argument, as SWI-Prolog passes it.
    pub fn qualified(&mut self, term: Node, module: &Name) -> Node {
        let (plain, module) = self.stripped(term, module);
        if self.heap.parts::<2>(plain, ":").is_some() {
            return plain;
        }
        let module = self.heap.app(&module, &[]);
        self.heap.app(":", &[module, plain])
    }

    pub fn extended(&mut self, closure: Node, extra: &[Node]) -> Option<Node> {
        let (name, arguments) = self.heap.callable(closure)?;
        Some(match (&*name, &arguments[..]) {
            (":", &[module, plain]) => {
                let plain = self.heap.app("call", &[&[plain], extra].concat());
                self.heap.app(":", &[module, plain])
            }
            _ => self.heap.app(&name, &[&arguments, extra].concat()),
        })
    }

    fn predicate(&mut self, key: Key, mut given: Vec<Node>, from: Env, next: Next<'_, 's>) -> End {
        let definition = self.source.definitions.get(&key);
        for (argument, kind) in given.iter_mut().zip(definition.map_or(&[][..], |it| &it.meta)) {
            if kind.parts().0 != "?" {
                *argument = self.qualified(*argument, from.module);
            }
        }
        let (goal, call) = (self.heap.app(&key.1, &given), self.heap.state(&given));
        self.see(Sight::Call(key.clone(), call.clone()));
        let exit = |m: &mut Self| {
            m.see(Sight::Exit(key.clone(), call.clone(), m.heap.state(&given)));
            next(m)
        };
        let depth = from.depth + usize::from(self.source.has_results(&key));
        if depth > MAX_DEPTH {
            return End::Failed;
        }
        self.bounded(|m, barrier| {
            let env = Env { module: &key.0, barrier, depth, written: None };
            match definition.filter(|it| !it.is_dynamic) {
                Some(it) => m.any(&it.clauses, |m, &it| m.clause(it, goal, &call, env, &exit)),
                None => m.any(m.database.get(&key).cloned().unwrap_or_default(), |m, rule| {
                    let rule = m.heap.copy(rule);
                    let [head, body] = m.heap.parts(rule, ":-").unwrap();
                    m.unify(head, goal, &|m| m.solve(body, env, &exit))
                }),
            }
        })
    }

    fn clause(
        &mut self,
        clause: usize,
        goal: Node,
        call: &State,
        env: Env,
        next: Next<'_, 's>,
    ) -> End {
        let (term, mut variables): (&Term, _) = (&self.source.clauses[clause], Vec::new());
        let whole = self.heap.build(term, &mut variables);
        let nodes = whole..self.heap.cells.len();
        let activation = Activation { clause, call: call.clone(), nodes, variables };
        let env = Env { written: Some(&activation), ..env };
        let (rule, truth) = (self.heap.parts(whole, "=>"), self.heap.app("true", &[]));
        let [head, body] = rule.or(self.heap.parts(whole, ":-")).unwrap_or([whole, truth]);
        let [head, guard] = self.heap.parts(head, ",").unwrap_or([head, truth]);
        if rule.is_some() && !self.heap.unifiable(head, goal, &[goal]) {
            return End::Failed;
        }
        self.unify(head, goal, &|m| {
            m.see_point(whole, env, None);
            match rule {
                Some(_) => {
                    m.solve(guard, env, &|m| End::Cut(env.barrier, m.solve(body, env, next).into()))
                }
                None => m.solve(body, env, next),
            }
        })
    }
}
