//! `solve`: equations between terms, as bindings of variables.

use rustc_hash::FxHashMap;

use super::shape::Shape;
use super::terms::{Cell, Term, Terms};
use crate::error::{Checked, Error, MAX_CELLS};
use crate::family::{Partition, Var};

/// What the tables of [`Classes`] spend on a member, with the slack of their growth.
const BYTES_PER_MEMBER: usize = 80;

/// Classes of subterms that must be equal.
struct Classes<'t> {
    terms: &'t Terms,
    partition: Partition,
    /// For each class, one of its members that is not a variable.
    structures: Vec<Option<Term>>,
    of_variable: FxHashMap<Var, u32>,
    of_structure: FxHashMap<Term, u32>,
    /// Subterms that equal an opaque term.
    grounded: Vec<Term>,
}

impl Classes<'_> {
    fn find(&mut self, term: Term) -> Checked<u32> {
        let known = self.structures.len();
        let mut add = |structure| {
            self.structures.push(structure);
            self.partition.add()
        };
        let member = match self.terms.as_variable(term) {
            Some(var) => *self.of_variable.entry(var).or_insert_with(|| add(None)),
            None => *self.of_structure.entry(term).or_insert_with(|| add(Some(term))),
        };
        self.terms.room.take(self.structures.len() - known, BYTES_PER_MEMBER)?;
        Ok(self.partition.find(member))
    }

    /// Merges classes until `pending` holds. False if two symbols clash.
    fn unify(&mut self, mut pending: Vec<(Term, Term)>) -> Checked<bool> {
        while let Some((left, right)) = pending.pop() {
            let (left, right) = (self.find(left)?, self.find(right)?);
            if left == right {
                continue;
            }
            let structure = match (self.structures[left as usize], self.structures[right as usize])
            {
                (Some(a), Some(b)) => Some(match (self.terms.cell(a), self.terms.cell(b)) {
                    (Cell::Opaque, _) => self.ground(b, a),
                    (_, Cell::Opaque) => self.ground(a, b),
                    (f, g) if f != g => return Ok(false),
                    (f, _) => {
                        self.terms.room.take(f.arity() as usize, 2 * size_of::<(Term, Term)>())?;
                        pending.extend(self.terms.arguments(a).zip(self.terms.arguments(b)));
                        a
                    }
                }),
                (a, b) => a.or(b),
            };
            let merged = self.partition.join(left, right);
            self.structures[merged as usize] = structure;
        }
        Ok(true)
    }

    fn ground(&mut self, term: Term, opaque: Term) -> Term {
        self.grounded.push(term);
        opaque
    }
}

/// Bindings `x = t` that together are equivalent to `equations`, or `None` if
/// those have no solution. There is no occurs check: terms are rational trees.
///
/// Bindings are not substituted into each other, which could take exponential
/// space. The lowest variable of each class stands for it.
pub fn solve(terms: &Terms, equations: Vec<(Term, Term)>) -> Checked<Option<Vec<(Var, Shape)>>> {
    let mut classes = Classes {
        terms,
        partition: Partition::new(0),
        structures: Vec::new(),
        of_variable: FxHashMap::default(),
        of_structure: FxHashMap::default(),
        grounded: Vec::new(),
    };
    if !classes.unify(equations)? {
        return Ok(None);
    }

    let mut size = 0;
    let mut shape = |term| {
        size += terms.occurrences(term).len();
        if size > MAX_CELLS {
            let limit = Error::Limit("a solved form has at most 16777216 variable occurrences");
            return Err(limit.with(format_args!("this one has at least {size}")));
        }
        terms.room.take(terms.occurrences(term).len(), 2 * size_of::<Var>())?;
        Ok(Shape::of(terms, term))
    };
    let mut bindings = Vec::new();
    let take_bindings = |count| terms.room.take(count, 3 * size_of::<(Var, Shape)>());
    for &term in &classes.grounded {
        let vars = shape(term)?.vars;
        take_bindings(vars.len())?;
        bindings.extend(vars.into_iter().map(|var| (var, Shape::default())));
    }
    take_bindings(classes.of_variable.len())?;
    let mut members: Vec<(Var, u32)> = classes.of_variable.into_iter().collect();
    members.sort_unstable();
    let mut leaders = vec![None; classes.structures.len()];
    for (var, member) in members {
        let class = classes.partition.find(member) as usize;
        match (*leaders[class].get_or_insert(var), classes.structures[class]) {
            (leader, _) if leader != var => bindings.push((var, Shape::variable(leader))),
            (_, Some(structure)) => bindings.push((var, shape(structure)?)),
            (_, None) => {}
        }
    }
    Ok(Some(bindings))
}
