//! Classes of terms that may be unified with each other, each with the symbols that it may have.
//!
//! A class is *generic* while only one procedure can see it, and then each call gets a copy.
//! That keeps apart the lists that pass through `append/3`. All else is *global*.

use rustc_hash::FxHashMap;

use super::super::symbols::Symbol;

id!(Node: Class);

/// The class of all terms that may be anything, and of their parts.
pub const UNKNOWN: Node = Node(0);

/// A symbol, and the classes of its arguments, which are consecutive.
#[derive(Clone, Copy)]
pub struct Shape {
    pub name: Symbol,
    pub arity: u32,
    first: u32,
}

impl Shape {
    pub fn arguments(self) -> impl DoubleEndedIterator<Item = Node> + ExactSizeIterator {
        (self.first..self.first + self.arity).map(Node)
    }
}

/// Terms of any arity, as `=../2` builds them.
#[derive(Clone, Copy)]
pub struct Loose {
    pub names: Node,
    pub arguments: Node,
}

pub struct Class {
    parent: Node,
    pub shapes: Vec<Shape>,
    pub loose: Option<Loose>,
    is_global: bool,
    /// Whether code was lowered on the belief that such a term keeps its symbol.
    pub is_relied_on: bool,
}

pub struct Classes {
    all: Vec<Class>,
    /// The first argument of each shape of each class.
    index: FxHashMap<(Node, Symbol, u32), u32>,
    /// Grows whenever a class does.
    pub changes: u64,
}

impl Classes {
    pub fn new() -> Self {
        let mut classes = Classes { all: Vec::new(), index: FxHashMap::default(), changes: 0 };
        classes.global();
        classes
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.all) + 32 * self.index.len()
    }

    fn add(&mut self, is_global: bool) -> Node {
        let (parent, shapes) = (Node::next(&self.all), Vec::new());
        let class = Class { parent, shapes, loose: None, is_global, is_relied_on: false };
        Node::push(&mut self.all, class)
    }

    pub fn generic(&mut self) -> Node {
        self.add(false)
    }

    pub fn global(&mut self) -> Node {
        self.add(true)
    }

    pub fn find(&mut self, mut node: Node) -> Node {
        while self.all[node].parent != node {
            let grandparent = self.all[self.all[node].parent].parent;
            self.all[node].parent = grandparent;
            node = grandparent;
        }
        node
    }

    pub fn class(&mut self, node: Node) -> &mut Class {
        let root = self.find(node);
        &mut self.all[root]
    }

    pub fn is_unknown(&mut self, node: Node) -> bool {
        self.find(node) == UNKNOWN
    }

    /// Changes whenever the class gains a symbol or joins another.
    pub fn version(&mut self, node: Node) -> (Node, usize) {
        let root = self.find(node);
        (root, 2 * self.all[root].shapes.len() + usize::from(self.all[root].loose.is_some()))
    }

    pub fn existing_shape(&mut self, node: Node, name: Symbol, arity: u32) -> Option<Shape> {
        let root = self.find(node);
        self.index.get(&(root, name, arity)).map(|&first| Shape { name, arity, first })
    }

    /// The class's shape for the symbol, which it gains if need be. `None` if it is unknown.
    pub fn shape(&mut self, node: Node, name: Symbol, arity: u32) -> Option<Shape> {
        let root = self.find(node);
        if root == UNKNOWN {
            return None;
        }
        self.existing_shape(root, name, arity).or_else(|| {
            let shape = Shape { name, arity, first: self.all.len() as u32 };
            for _ in 0..arity {
                self.add(self.all[root].is_global);
            }
            self.index.insert((root, name, arity), shape.first);
            self.all[root].shapes.push(shape);
            self.changes += 1;
            Some(shape)
        })
    }

    fn parts(&self, root: Node) -> impl Iterator<Item = Node> + '_ {
        let loose = self.all[root].loose.into_iter().flat_map(|it| [it.names, it.arguments]);
        self.all[root].shapes.iter().flat_map(|shape| shape.arguments()).chain(loose)
    }

    pub fn make_global(&mut self, node: Node) -> Node {
        let (mut next, mut later) = (Some(node), Vec::new());
        while let Some(node) = next.take().or_else(|| later.pop()) {
            let root = self.find(node);
            if !std::mem::replace(&mut self.all[root].is_global, true) {
                later.extend(self.parts(root));
            }
        }
        node
    }

    pub fn unify(&mut self, left: Node, right: Node) {
        let (mut next, mut later) = (Some((left, right)), Vec::new());
        while let Some((left, right)) = next.take().or_else(|| later.pop()) {
            let (mut kept, mut lost) = (self.find(left), self.find(right));
            if kept == lost {
                continue;
            }
            let is_larger = self.all[lost].shapes.len() > self.all[kept].shapes.len();
            if lost == UNKNOWN || (kept != UNKNOWN && is_larger) {
                std::mem::swap(&mut kept, &mut lost);
            }
            if kept == UNKNOWN {
                later.extend(self.parts(lost).map(|part| (UNKNOWN, part)));
            } else if self.all[kept].is_global != self.all[lost].is_global {
                self.make_global(kept);
                self.make_global(lost);
            }
            self.changes += 1;
            self.all[lost].parent = kept;
            self.all[kept].is_relied_on |= self.all[lost].is_relied_on;
            self.move_shapes(lost, kept, &mut later);
        }
    }

    fn move_shapes(&mut self, lost: Node, kept: Node, later: &mut Vec<(Node, Node)>) {
        for shape in std::mem::take(&mut self.all[lost].shapes) {
            self.index.remove(&(lost, shape.name, shape.arity));
            if kept == UNKNOWN {
                continue;
            }
            match self.existing_shape(kept, shape.name, shape.arity) {
                Some(same) => later.extend(shape.arguments().zip(same.arguments())),
                None => {
                    self.index.insert((kept, shape.name, shape.arity), shape.first);
                    self.all[kept].shapes.push(shape);
                }
            }
        }
        match (self.all[lost].loose.take(), self.all[kept].loose) {
            (Some(a), Some(b)) => later.extend([(a.names, b.names), (a.arguments, b.arguments)]),
            (Some(loose), None) if kept != UNKNOWN => self.all[kept].loose = Some(loose),
            _ => {}
        }
    }

    /// Makes the classes global if their generic part is too large to copy at each call.
    pub fn bound(&mut self, nodes: &[Node], limit: usize) {
        let (mut seen, mut later, mut size) = (Vec::new(), nodes.to_vec(), 0);
        while let Some(node) = later.pop() {
            let root = self.find(node);
            if self.all[root].is_global || seen.contains(&root) {
                continue;
            }
            size += 1 + self.all[root].shapes.len();
            if size > limit {
                return nodes.iter().for_each(|&node| _ = self.make_global(node));
            }
            seen.push(root);
            later.extend(self.parts(root));
        }
    }

    /// Gives each second node of `pairs` all that the first has, through a copy of what is generic.
    pub fn instantiate(&mut self, mut pairs: Vec<(Node, Node)>) {
        let mut copies: Vec<(Node, Node)> = Vec::new();
        while let Some((original, copy)) = pairs.pop() {
            let root = self.find(original);
            if self.all[root].is_global {
                self.unify(root, copy);
            } else if let Some(&(_, earlier)) = copies.iter().find(|(it, _)| *it == root) {
                self.unify(earlier, copy);
            } else {
                copies.push((root, copy));
                self.class(copy).is_relied_on |= self.all[root].is_relied_on;
                for index in 0..self.all[root].shapes.len() {
                    let shape = self.all[root].shapes[index];
                    match self.shape(copy, shape.name, shape.arity) {
                        Some(new) => pairs.extend(shape.arguments().zip(new.arguments())),
                        None => pairs.extend(shape.arguments().map(|part| (part, UNKNOWN))),
                    }
                }
            }
        }
    }
}
