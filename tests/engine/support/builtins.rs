//! The machine's built-ins: ISO's, and those that `host.rs` describes. `None` is an error.

use std::cell::RefCell;

use super::heap::{Cell, MAX_CHAIN, Node};
use super::machine::{End, Env, Machine, Next};
use super::source::Key;
use super::syntax::Name;

impl<'s> Machine<'s> {
    pub fn builtin(
        &mut self,
        name: &str,
        given: &[Node],
        env: Env,
        next: Next<'_, 's>,
    ) -> Option<End> {
        let fail = &|_: &mut Self| End::Failed;
        Some(match (name, given) {
            ("once", &[goal]) => self.choose((goal, false), env, next, fail),
            ("ignore", &[goal]) => self.choose((goal, false), env.built(), next, next),
            ("^", &[_, goal]) => self.call(goal, env, next),
            ("forall", &[condition, action]) => {
                let negation = self.heap.app("\\+", &[action]);
                let exception = self.heap.app(",", &[condition, negation]);
                self.choose((exception, false), env, fail, next)
            }
            ("twice", &[closure, first, last]) => {
                let middle = self.heap.variable();
                let goals = [[first, middle], [middle, last]].map(|it| self.extended(closure, &it));
                let both = self.heap.app(",", &[goals[0]?, goals[1]?]);
                self.call(both, env.built(), next)
            }
            ("catch", &[goal, ball, recovery]) => self.catch([goal, ball, recovery], env, next),
            ("throw", &[ball]) if !self.heap.is_unbound(ball) => End::Threw(self.heap.copy(ball)),
            ("findall", &[template, goal, list] | &[template, goal, list, _]) => {
                self.solutions(template, goal, env, |m, found| {
                    let found = m.heap.list(&found, given.get(3).copied());
                    m.unify(found, list, next)
                })
            }
            ("bagof" | "setof", &[template, goal, list]) => {
                self.bagof([template, goal, list], name == "setof", env, next)
            }
            ("phrase", &[body, before] | &[body, before, _]) => {
                let after = self.heap.list(&[], given.get(2).copied());
                let goal = self.translated(body, before, after, 6)?;
                self.call(goal, env.built(), next)
            }
            ("retract" | "clause", &[_] | &[_, _]) => {
                let clause = if name == "clause" { self.heap.app(":-", given) } else { given[0] };
                let (key, wanted) = self.rule(clause, env.module)?;
                self.any(self.database.get(&key)?.clone(), |m, held| {
                    let rule = m.heap.copy(held);
                    m.unify(rule, wanted, &|m| {
                        m.database
                            .get_mut(&key)
                            .unwrap()
                            .retain(|&it| name == "clause" || it != held);
                        next(m)
                    })
                })
            }
            ("arg", &[number, term, argument]) => {
                self.any((1..).zip(self.heap.callable(term)?.1), |m, (place, part)| {
                    let place = m.heap.add(Cell::Int(place));
                    m.unify(number, place, &|m| m.unify(part, argument, next))
                })
            }
            _ => self.once(name, given, env)?.then(|| next(self))?,
        })
    }

    /// The built-ins with at most one solution.
    fn once(&mut self, name: &str, given: &[Node], env: Env) -> Option<bool> {
        let heap = &mut self.heap;
        let (made, wanted) = match (name, given) {
            ("var", &[term]) => return Some(heap.is_unbound(term)),
            ("nonvar", &[term]) => return Some(!heap.is_unbound(term)),
            ("atom", &[term]) => return Some(heap.atom(term).is_some()),
            ("ground", [_]) => return Some(heap.variables(given).is_empty()),
            ("==", &[left, right]) => return Some(heap.identical(left, right)),
            ("\\=", &[left, right]) => return Some(!heap.unifiable(left, right, &[])),
            ("asserta" | "assertz", &[it]) => {
                return self.assert(it, env.module, name == "asserta");
            }
            ("nb_setval", &[key, value]) => {
                self.globals.insert(heap.atom(key)?, heap.copy(value));
                return Some(true);
            }
            ("nb_getval", &[key, value]) => {
                (heap.copy(*self.globals.get(&heap.atom(key)?)?), value)
            }
            ("=", &[left, right]) => (left, right),
            ("is", &[result, value]) => (heap.add(Cell::Int(heap.integer(value)?)), result),
            ("copy_term", &[term, copy]) => (heap.copy(term), copy),
            ("term_variables", &[term, list]) => (heap.list(&heap.variables(&[term]), None), list),
            ("atom_concat", &[left, right, both]) => {
                (heap.app(&format!("{}{}", heap.atom(left)?, heap.atom(right)?), &[]), both)
            }
            ("sort", &[list, sorted]) => {
                let members = heap.members(list)?;
                (self.set(members), sorted)
            }
            ("functor", &[term, name, arity]) if heap.is_unbound(term) => {
                let arguments: Vec<_> =
                    (0..heap.integer(arity)?).map(|_| heap.variable()).collect();
                (heap.app(&heap.atom(name)?, &arguments), term)
            }
            ("functor", &[term, ..]) if given.len() == 3 => {
                let (name, arguments) = heap.callable(term)?;
                let parts = [heap.app(&name, &[]), heap.add(Cell::Int(arguments.len() as i64))];
                (heap.list(&parts, None), heap.list(&given[1..], None))
            }
            ("=..", &[term, list]) if heap.is_unbound(term) => {
                let members = heap.members(list)?;
                (heap.app(&heap.atom(*members.first()?)?, &members[1..]), term)
            }
            ("=..", &[term, list]) => {
                let (name, mut members) = heap.callable(term)?;
                members.insert(0, heap.app(&name, &[]));
                (heap.list(&members, None), list)
            }
            _ => return None,
        };
        Some(self.heap.unify(made, wanted))
    }

    /// A list without repeats. The analysis knows no order, so any will do.
    fn set(&mut self, members: Vec<Node>) -> Node {
        let mut kept = Vec::new();
        for member in members.into_iter().rev() {
            if !kept.iter().any(|&other| self.heap.identical(member, other)) {
                kept.push(member);
            }
        }
        self.heap.list(&kept, None)
    }

    fn solutions(
        &mut self,
        template: Node,
        goal: Node,
        env: Env,
        then: impl FnOnce(&mut Self, Vec<Node>) -> End,
    ) -> End {
        let found = RefCell::new(Vec::new());
        let keep = |m: &mut Self| {
            found.borrow_mut().push(m.heap.copy(template));
            End::Failed
        };
        match self.call(goal, env, &keep) {
            End::Failed => then(self, found.take()),
            end => end,
        }
    }

    fn bagof(
        &mut self,
        [template, goal, list]: [Node; 3],
        is_set: bool,
        env: Env,
        next: Next<'_, 's>,
    ) -> End {
        let (mut hidden, mut plain, mut inner) = (vec![template], goal, goal);
        for _ in 0..MAX_CHAIN {
            let quantified = self.heap.parts(plain, "^");
            let Some([left, right]) = quantified.or(self.heap.parts(plain, ":")) else { break };
            hidden.extend(quantified.map(|_| left));
            if quantified.is_some() && inner == plain && self.heap.follow(plain) == plain {
                inner = right;
            }
            plain = right;
        }
        let (hidden, mut free) = (self.heap.variables(&hidden), self.heap.variables(&[plain]));
        free.retain(|variable| !hidden.contains(variable));
        let witness = self.heap.app("w", &free);
        let pair = self.heap.app("-", &[witness, template]);
        self.solutions(pair, inner, env, |m, found| {
            let mut bags: Vec<Vec<[Node; 2]>> = Vec::new();
            for pair in found {
                let [own, member] = m.heap.parts(pair, "-").unwrap();
                let mut is_variant =
                    |it| [own, it].iter().all(|&x| m.heap.unifiable(own, it, &[x]));
                match bags.iter_mut().find(|bag| is_variant(bag[0][0])) {
                    Some(bag) => bag.push([own, member]),
                    None => bags.push(vec![[own, member]]),
                }
            }
            m.any(bags, |m, bag| {
                assert!(bag.iter().all(|&[own, _]| m.heap.unify(own, witness)));
                let members: Vec<_> = bag.iter().map(|pair| pair[1]).collect();
                let made = if is_set { m.set(members) } else { m.heap.list(&members, None) };
                m.unify(made, list, next)
            })
        })
    }

    /// A grammar body as a goal.
    fn translated(&mut self, body: Node, before: Node, after: Node, depth: u32) -> Option<Node> {
        let (depth, middle) = (depth.checked_sub(1)?, self.heap.variable());
        let unchanged = self.heap.app("=", &[before, after]);
        let Some((name, parts)) = self.heap.callable(body) else {
            return (depth < 5).then(|| self.heap.app("phrase", &[body, before, after]));
        };
        let mut part = |it, before, after| self.translated(it, before, after, depth);
        let (name, parts) = match (&*name, &parts[..]) {
            ("," | "->", &[a, b]) => (&*name, [part(a, before, middle)?, part(b, middle, after)?]),
            (";", &[a, b]) => (";", [part(a, before, after)?, part(b, before, after)?]),
            (":", &[module, plain]) => (":", [module, part(plain, before, after)?]),
            ("\\+", &[test]) => {
                let test = part(test, before, middle)?;
                (",", [self.heap.app("\\+", &[test]), unchanged])
            }
            ("{}", &[goal]) => (",", [goal, unchanged]),
            ("!", []) => (",", [body, unchanged]),
            (".", [_, _]) | ("[]", []) => {
                let terminals = self.heap.members(body)?;
                ("=", [before, self.heap.list(&terminals, Some(after))])
            }
            _ => return self.extended(body, &[before, after]),
        };
        Some(self.heap.app(name, &parts))
    }

    /// The clause's predicate, and the clause as the database holds it.
    fn rule(&mut self, clause: Node, module: &Name) -> Option<(Key, Node)> {
        let ((clause, outer), truth) = (self.stripped(clause, module), self.heap.app("true", &[]));
        let [head, mut body] = self.heap.parts(clause, ":-").unwrap_or([clause, truth]);
        let (head, module) = self.stripped(head, &outer);
        let (name, arguments) = self.heap.callable(head)?;
        let key = self.source.resolve((module, name, arguments.len()));
        if key.0 != outer && self.heap.parts::<0>(body, "true").is_none() {
            body = self.qualified(body, &outer);
        }
        let head = self.heap.app(&key.1, &arguments);
        Some((key, self.heap.app(":-", &[head, body])))
    }

    /// Only a dynamic predicate may be added to, or `new`, which then becomes one.
    pub fn assert(&mut self, clause: Node, module: &Name, is_first: bool) -> Option<bool> {
        let (key, rule) = self.rule(clause, module)?;
        self.source
            .definitions
            .get(&key)
            .map_or(&*key.1 == "new", |it| it.is_dynamic)
            .then_some(())?;
        let (rule, rules) = (self.heap.copy(rule), self.database.entry(key).or_default());
        rules.insert(if is_first { 0 } else { rules.len() }, rule);
        Some(true)
    }
}
