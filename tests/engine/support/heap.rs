//! Rational trees, with bindings that can be undone. Nodes are never freed.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::syntax::{Name, Term};

pub type Node = usize;

#[derive(Clone)]
pub enum Cell {
    Unbound,
    Bound(Node),
    Int(i64),
    App(Name, Vec<Node>),
}

/// What is true of some terms. Each set of them is a mask.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct State {
    pub groups: BTreeSet<u64>,
    pub free: u64,
    pub nonlinear: u64,
}

/// Past this, a list or a chain of modules is taken to be cyclic.
pub const MAX_CHAIN: usize = 40;

#[derive(Default)]
pub struct Heap {
    pub cells: Vec<Cell>,
    pub trail: Vec<Node>,
}

impl Heap {
    pub fn add(&mut self, cell: Cell) -> Node {
        self.cells.push(cell);
        self.cells.len() - 1
    }

    pub fn variable(&mut self) -> Node {
        self.add(Cell::Unbound)
    }

    pub fn app(&mut self, name: &str, arguments: &[Node]) -> Node {
        self.add(Cell::App(name.into(), arguments.to_vec()))
    }

    pub fn list(&mut self, members: &[Node], end: Option<Node>) -> Node {
        let end = end.unwrap_or_else(|| self.app("[]", &[]));
        members.iter().rfold(end, |rest, &member| self.app(".", &[member, rest]))
    }

    /// One node for each symbol, in prefix order, so that a node's place gives its offset.
    pub fn build(&mut self, term: &Term, variables: &mut Vec<Node>) -> Node {
        let node = self.variable();
        self.cells[node] = match *term {
            Term::Var(number) if number < variables.len() => Cell::Bound(variables[number]),
            Term::Var(_) => {
                variables.push(node);
                Cell::Unbound
            }
            Term::Int(value) => Cell::Int(value),
            Term::App(ref name, ref parts) => {
                Cell::App(name.clone(), parts.iter().map(|it| self.build(it, variables)).collect())
            }
        };
        node
    }

    pub fn follow(&self, mut node: Node) -> Node {
        while let Cell::Bound(next) = self.cells[node] {
            node = next;
        }
        node
    }

    pub fn get(&self, node: Node) -> Cell {
        self.cells[self.follow(node)].clone()
    }

    pub fn is_unbound(&self, node: Node) -> bool {
        matches!(self.cells[self.follow(node)], Cell::Unbound)
    }

    pub fn callable(&self, node: Node) -> Option<(Name, Vec<Node>)> {
        if let Cell::App(name, arguments) = self.get(node) { Some((name, arguments)) } else { None }
    }

    pub fn parts<const N: usize>(&self, node: Node, name: &str) -> Option<[Node; N]> {
        self.callable(node).filter(|it| &*it.0 == name)?.1.try_into().ok()
    }

    pub fn atom(&self, node: Node) -> Option<Name> {
        self.callable(node).filter(|it| it.1.is_empty()).map(|it| it.0)
    }

    pub fn integer(&self, node: Node) -> Option<i64> {
        if let Cell::Int(value) = self.get(node) { Some(value) } else { None }
    }

    pub fn members(&self, mut list: Node) -> Option<Vec<Node>> {
        let mut members = Vec::new();
        while let Some([member, rest]) = self.parts(list, ".").filter(|_| members.len() < MAX_CHAIN)
        {
            members.push(member);
            list = rest;
        }
        self.parts::<0>(list, "[]").map(|_| members)
    }

    pub fn undo(&mut self, mark: usize) {
        for node in self.trail.drain(mark..) {
            self.cells[node] = Cell::Unbound;
        }
    }

    /// Without the occurs check. After a failure the caller undoes the bindings.
    pub fn unify(&mut self, left: Node, right: Node) -> bool {
        let (mut pairs, mut seen) = (vec![(left, right)], HashSet::new());
        while let Some((left, right)) = pairs.pop() {
            let (left, right) = (self.follow(left), self.follow(right));
            let (variable, value) = match (&self.cells[left], &self.cells[right]) {
                _ if left == right || !seen.insert((left, right)) => continue,
                (Cell::Unbound, _) => (left, right),
                (_, Cell::Unbound) => (right, left),
                (Cell::Int(a), Cell::Int(b)) if a == b => continue,
                (Cell::App(f, a), Cell::App(g, b)) if f == g && a.len() == b.len() => {
                    pairs.extend(a.iter().copied().zip(b.iter().copied()));
                    continue;
                }
                _ => return false,
            };
            self.cells[variable] = Cell::Bound(value);
            self.trail.push(variable);
        }
        true
    }

    /// Whether they unify, with the variables of `fixed` left unbound and distinct.
    pub fn unifiable(&mut self, left: Node, right: Node, fixed: &[Node]) -> bool {
        let (mark, before) = (self.trail.len(), self.variables(fixed));
        let holds = self.unify(left, right)
            && before.iter().all(|&variable| self.is_unbound(variable))
            && self.variables(&before).len() == before.len();
        self.undo(mark);
        holds
    }

    pub fn identical(&mut self, left: Node, right: Node) -> bool {
        self.unifiable(left, right, &[left, right])
    }

    pub fn copy(&mut self, node: Node) -> Node {
        self.copy_with(node, &mut HashMap::new())
    }

    fn copy_with(&mut self, node: Node, copies: &mut HashMap<Node, Node>) -> Node {
        let node = self.follow(node);
        if let Some(&copy) = copies.get(&node) {
            return copy;
        }
        let (copy, mut cell) = (self.variable(), self.get(node));
        copies.insert(node, copy);
        if let Cell::App(_, arguments) = &mut cell {
            arguments.iter_mut().for_each(|it| *it = self.copy_with(*it, copies));
        }
        self.cells[copy] = cell;
        copy
    }

    /// Each variable of the terms, with whether more than one path leads to it.
    fn occurrences(&self, terms: &[Node]) -> BTreeMap<Node, bool> {
        let (mut pending, mut visits, mut found) =
            (terms.to_vec(), HashMap::new(), BTreeMap::new());
        while let Some(node) = pending.pop().map(|node| self.follow(node)) {
            let visits = *visits.entry(node).and_modify(|it| *it += 1).or_insert(1);
            match &self.cells[node] {
                Cell::Unbound => _ = found.insert(node, visits > 1),
                Cell::App(_, arguments) if visits <= 2 => pending.extend(arguments),
                _ => {}
            }
        }
        found
    }

    pub fn variables(&self, terms: &[Node]) -> Vec<Node> {
        self.occurrences(terms).into_keys().collect()
    }

    pub fn state(&self, terms: &[Node]) -> State {
        let (mut groups, mut free, mut nonlinear) = (BTreeMap::new(), 0, 0);
        for (position, &term) in terms.iter().enumerate() {
            free |= u64::from(self.is_unbound(term)) << position;
            for (variable, is_repeated) in self.occurrences(&[term]) {
                *groups.entry(variable).or_default() |= 1 << position;
                nonlinear |= u64::from(is_repeated) << position;
            }
        }
        State { groups: groups.into_values().collect(), free, nonlinear }
    }
}
