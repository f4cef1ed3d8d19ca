//! Concrete substitutions: rational trees, unified without the occurs check.

use std::collections::{BTreeMap, BTreeSet};

use setshare::EffectKind;

use super::dice::Dice;
use super::generate;
use super::model::{Asub, Set};
use super::term::Term;

/// A term on a [`Heap`].
pub type Ref = usize;

#[derive(Clone, Debug)]
enum Node {
    Unbound,
    Link(Ref),
    Compound(char, Vec<Ref>),
    Integer(i64),
}

#[derive(Clone, Debug, Default)]
pub struct Heap(Vec<Node>);

impl Heap {
    fn add(&mut self, node: Node) -> Ref {
        self.0.push(node);
        self.0.len() - 1
    }

    pub fn variables(&mut self, count: usize) -> Vec<Ref> {
        (0..count).map(|_| self.add(Node::Unbound)).collect()
    }

    /// Builds `term`, in which variable `i` stands for `vars[i]`.
    pub fn build(&mut self, term: &Term, vars: &[Ref]) -> Ref {
        match term {
            Term::Var(var) => vars[*var],
            Term::Compound(name, arguments) => {
                let arguments = arguments.iter().map(|term| self.build(term, vars)).collect();
                self.add(Node::Compound(*name, arguments))
            }
            Term::Integer(number) => self.add(Node::Integer(*number)),
            Term::Opaque(hidden) => self.build(hidden, vars),
        }
    }

    pub fn build_arguments(&mut self, goal: &Term, vars: &[Ref]) -> Vec<Ref> {
        goal.arguments().iter().map(|argument| self.build(argument, vars)).collect()
    }

    pub fn tuple(&mut self, arguments: &[Ref]) -> Ref {
        self.add(Node::Compound('p', arguments.to_vec()))
    }

    fn follow(&self, mut term: Ref) -> Ref {
        while let Node::Link(next) = self.0[term] {
            term = next;
        }
        term
    }

    fn is_unbound(&self, term: Ref) -> bool {
        matches!(self.0[self.follow(term)], Node::Unbound)
    }

    /// Unifies two terms, or fails and changes nothing.
    pub fn unify(&mut self, left: Ref, right: Ref) -> bool {
        let before = self.clone();
        let mut pending = vec![(left, right)];
        while let Some((left, right)) = pending.pop() {
            let (left, right) = (self.follow(left), self.follow(right));
            match (self.0[left].clone(), self.0[right].clone()) {
                _ if left == right => {}
                (Node::Unbound, _) => self.0[left] = Node::Link(right),
                (_, Node::Unbound) => self.0[right] = Node::Link(left),
                (Node::Integer(one), Node::Integer(other)) if one == other => {}
                (Node::Compound(f, xs), Node::Compound(g, ys))
                    if f == g && xs.len() == ys.len() =>
                {
                    self.0[left] = Node::Link(right);
                    pending.extend(xs.into_iter().zip(ys));
                }
                _ => {
                    *self = before;
                    return false;
                }
            }
        }
        true
    }

    pub fn unify_terms(&mut self, left: (&Term, &[Ref]), right: (&Term, &[Ref])) -> bool {
        let (left, right) = (self.build(left.0, left.1), self.build(right.0, right.1));
        self.unify(left, right)
    }

    fn reachable(&self, term: Ref) -> BTreeSet<Ref> {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![term]);
        while let Some(term) = pending.pop().map(|term| self.follow(term)) {
            if let (true, Node::Compound(_, arguments)) = (seen.insert(term), &self.0[term]) {
                pending.extend(arguments);
            }
        }
        seen
    }

    /// The unbound variables in a term.
    fn leaves(&self, term: Ref) -> Vec<Ref> {
        self.reachable(term).into_iter().filter(|&node| self.is_unbound(node)).collect()
    }

    /// The unbound variables in a term's unfolding. One that occurs more than once comes twice.
    fn occurrences(&self, term: Ref) -> Vec<Ref> {
        let (mut visits, mut pending) = (BTreeMap::<Ref, usize>::new(), vec![term]);
        let mut found = Vec::new();
        while let Some(term) = pending.pop().map(|term| self.follow(term)) {
            let count = visits.entry(term).or_default();
            *count += 1;
            match &self.0[term] {
                _ if *count > 2 => {}
                Node::Compound(_, arguments) => pending.extend(arguments),
                Node::Unbound => found.push(term),
                _ => {}
            }
        }
        found
    }

    fn copy(&mut self, term: Ref) -> Ref {
        let nodes = self.reachable(term);
        let copies: BTreeMap<Ref, Ref> = nodes.iter().copied().zip(self.0.len()..).collect();
        for node in nodes {
            let mut copy = self.0[node].clone();
            if let Node::Compound(_, arguments) = &mut copy {
                arguments
                    .iter_mut()
                    .for_each(|argument| *argument = copies[&self.follow(*argument)]);
            }
            self.add(copy);
        }
        copies[&self.follow(term)]
    }

    /// The true sharing, freeness and linearity of `vars`.
    pub fn observe(&self, vars: &[Ref]) -> Asub {
        let mut groups = BTreeMap::<Ref, Set>::new();
        let (mut free, mut nonlinear) = (0, 0);
        for (var, &term) in vars.iter().enumerate() {
            self.leaves(term).iter().for_each(|&leaf| *groups.entry(leaf).or_default() |= 1 << var);
            free |= Set::from(self.is_unbound(term)) << var;
            nonlinear |= Set::from(self.occurrences(term).len() > self.leaves(term).len()) << var;
        }
        Asub {
            sh: groups.into_values().collect(),
            free,
            nonlinear: Some(nonlinear),
            ..Asub::default()
        }
    }

    /// A random substitution for `count` variables: aliased, non-linear, at times cyclic.
    pub fn substitution(&mut self, dice: &mut Dice, count: usize) -> Vec<Ref> {
        if !dice.one_in(3) {
            return self.pairs_and_variables(dice, count);
        }
        let mut vars = self.variables(count + 4);
        for _ in 0..dice.below(count + 2) {
            let term = self.some_term(dice, &vars);
            self.unify(dice.pick(&vars[..count.max(1)]), term);
        }
        vars.truncate(count);
        vars
    }

    /// Terms `X`, `f(X, Y)` and `f(X, X)`, which always unify and often need a star union.
    fn pairs_and_variables(&mut self, dice: &mut Dice, count: usize) -> Vec<Ref> {
        let leaves = self.variables(dice.within(2..=5));
        let term = |dice: &mut Dice| {
            let (first, second) = (dice.pick(&leaves), dice.pick(&leaves));
            match dice.below(8) {
                0..=3 => first,
                4 => self.add(Node::Compound('f', vec![first, first])),
                _ => self.add(Node::Compound('f', vec![first, second])),
            }
        };
        dice.several(count..=count, term)
    }

    fn some_term(&mut self, dice: &mut Dice, vars: &[Ref]) -> Ref {
        self.build(&generate::term(dice, vars.len(), 2), vars)
    }

    fn new_term(&mut self, dice: &mut Dice) -> Ref {
        let vars = self.variables(dice.within(1..=3));
        self.some_term(dice, &vars)
    }

    /// A term with exactly these variables, of which some repeat.
    fn term_with(&mut self, dice: &mut Dice, mut leaves: Vec<Ref>) -> Ref {
        if !leaves.is_empty() {
            let repeats = dice.several(0..=2, |dice| dice.pick(&leaves));
            leaves.extend(repeats);
        }
        self.term_of(dice, leaves)
    }

    /// A term with exactly these occurrences of variables.
    fn term_of(&mut self, dice: &mut Dice, mut leaves: Vec<Ref>) -> Ref {
        dice.shuffle(&mut leaves);
        let pair = |left, right| self.add(Node::Compound('f', vec![left, right]));
        leaves.into_iter().reduce(pair).unwrap_or_else(|| self.build(&Term::atom(), &[]))
    }

    /// Does one of the things that an effect allows, and says whether that succeeded.
    pub fn execute(&mut self, dice: &mut Dice, kind: EffectKind, a: Ref, b: Ref) -> bool {
        let mut leaves = self.leaves(a);
        match kind {
            EffectKind::Fail => false,
            EffectKind::Unify => self.unify(a, b),
            EffectKind::Identical => {
                let both = self.tuple(&[a, b]);
                let before = self.leaves(both);
                self.unify(a, b) && before.iter().all(|&leaf| self.follow(leaf) == leaf)
            }
            EffectKind::Ground => leaves.iter().all(|&leaf| {
                let ground = self.some_term(dice, &[]);
                self.unify(leaf, ground)
            }),
            EffectKind::IsGround => leaves.is_empty(),
            EffectKind::IsVar => self.is_unbound(a),
            EffectKind::IsNonvar => !self.is_unbound(a),
            EffectKind::Any => {
                leaves.extend(self.variables(2));
                for _ in 0..dice.below(5) {
                    let term = self.some_term(dice, &leaves);
                    self.unify(dice.pick(&leaves), term);
                }
                true
            }
            EffectKind::Instantiate => leaves.iter().all(|&leaf| {
                let term = self.new_term(dice);
                self.unify(leaf, term)
            }),
            EffectKind::Fresh => {
                let term = self.new_term(dice);
                self.unify(a, term)
            }
            EffectKind::Copy => {
                let copy = self.copy(a);
                self.unify(b, copy)
            }
            EffectKind::Subterm => {
                let term = self.some_term(dice, &leaves);
                self.unify(b, term)
            }
            EffectKind::SameVars => {
                let term = self.term_with(dice, leaves);
                self.unify(b, term)
            }
            EffectKind::InstantiateLinear => leaves.iter().all(|&leaf| {
                let new = self.variables(dice.below(4));
                let term = self.term_of(dice, new);
                self.unify(leaf, term)
            }),
            EffectKind::Part => {
                let some = self.occurrences(a).into_iter().filter(|_| !dice.one_in(3)).collect();
                let term = self.term_of(dice, some);
                self.unify(b, term)
            }
            EffectKind::Permutation | EffectKind::Variables => {
                let repeats = kind == EffectKind::Permutation && !dice.one_in(4);
                let term = self.term_of(dice, if repeats { self.occurrences(a) } else { leaves });
                self.unify(b, term)
            }
            EffectKind::Copies => {
                let copies = dice.several(0..=2, |_| self.copy(a));
                let list = self.add(Node::Compound('f', copies));
                self.unify(b, list)
            }
            EffectKind::Univ => {
                let (source, target) = dice.pick(&[(a, b), (b, a)]);
                let mut parts = match self.0[self.follow(source)].clone() {
                    Node::Unbound => return false,
                    Node::Compound(_, arguments) => arguments,
                    _ => Vec::new(),
                };
                dice.shuffle(&mut parts);
                let rearranged = self.add(Node::Compound(dice.pick(&['f', 'g']), parts));
                self.unify(target, rearranged)
            }
            unknown => panic!("{unknown:?} needs a concrete meaning"),
        }
    }
}
