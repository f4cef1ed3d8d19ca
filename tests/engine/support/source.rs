//! A program with its declarations, as both the machine and the host see it.
//!
//! | directive | meaning |
//! | --- | --- |
//! | `module(M)` | What follows is in `M`. All of the module `lib` is a library. |
//! | `dynamic(N/A)`, `meta(Head)` | As in SWI-Prolog. |
//! | `open(N/A)` | The engine is not shown its last clause. |
//! | `import(M:N/A, As)` | An alias. |
//! | `entry(Modes, Sample)` | An entry, and a call that fits it. |
//! | `goal(G)`, `hidden(G)` | A goal, with results or without. |

use std::collections::BTreeMap;

use super::syntax::{Name, Term, clauses};

/// A module, a name and an arity.
pub type Key = (Name, Name, usize);

#[derive(Default)]
pub struct Definition {
    /// Indices into [`Source::clauses`].
    pub clauses: Vec<usize>,
    pub is_dynamic: bool,
    pub is_open: bool,
    pub meta: Vec<Term>,
    pub alias: Option<Key>,
}

#[derive(Default)]
pub struct Source {
    pub clauses: Vec<Term>,
    pub definitions: BTreeMap<Key, Definition>,
    /// Each entry or goal, with its module.
    pub roots: Vec<(Name, Term)>,
}

pub fn key(module: &Name, goal: &Term) -> Key {
    (module.clone(), goal.name(), goal.parts().1.len())
}

fn indicated(module: &Name, indicator: &Term) -> Key {
    match indicator.parts() {
        ("/", [name, Term::Int(arity)]) => match name.parts() {
            (":", [module, name]) => (module.name(), name.name(), *arity as usize),
            _ => (module.clone(), name.name(), *arity as usize),
        },
        _ => panic!("no indicator: {indicator:?}"),
    }
}

fn head(clause: &Term) -> &Term {
    match clause.parts() {
        (":-" | "=>" | ",", [left, _]) => head(left),
        _ => clause,
    }
}

impl Source {
    pub fn read(text: &str) -> Source {
        let (mut source, mut module) = (Source::default(), Name::from("user"));
        for clause in clauses(text) {
            let (":-", [directive]) = clause.parts() else {
                let index = source.clauses.len();
                source.of(key(&module, head(&clause))).clauses.push(index);
                source.clauses.push(clause);
                continue;
            };
            match directive.parts() {
                ("module", [name]) => module = name.name(),
                ("dynamic", [it]) => source.of(indicated(&module, it)).is_dynamic = true,
                ("open", [it]) => source.of(indicated(&module, it)).is_open = true,
                ("meta", [it]) => source.of(key(&module, it)).meta = it.parts().1.to_vec(),
                ("import", [it, name]) => {
                    let target = indicated(&module, it);
                    let alias = (module.clone(), name.name(), target.2);
                    source.of(alias).alias = Some(target);
                }
                _ => source.roots.push((module.clone(), directive.clone())),
            }
        }
        source
    }

    fn of(&mut self, key: Key) -> &mut Definition {
        self.definitions.entry(key).or_default()
    }

    pub fn resolve(&self, key: Key) -> Key {
        match self.definitions.get(&key).and_then(|definition| definition.alias.clone()) {
            Some(target) => self.resolve(target),
            None => key,
        }
    }

    pub fn has_results(&self, key: &Key) -> bool {
        &*key.0 != "lib" && self.definitions.get(key).is_some_and(|it| it.alias.is_none())
    }
}
