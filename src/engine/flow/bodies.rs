//! What the operations of a body say of its terms' classes.

use super::super::ir::{Body, Flow, Op};
use super::super::procedures::{ProcedureId, StoreId};
use super::super::symbols::{ANY_MODULE, QUALIFIED};
use super::super::terms::{Term, Terms, Top};
use super::classes::{Node, UNKNOWN};
use super::producers::Site;
use super::rules::Rule;
use super::{Assignment, Names};
use crate::domain::builtins::EffectKind;

struct Reading<'a> {
    names: &'a mut Names,
    terms: &'a Terms,
    variables: Vec<Option<Node>>,
}

impl Names {
    /// A procedure `is_open` while it is being read, and its classes are not copied until then.
    pub(super) fn read(
        &mut self,
        terms: &Terms,
        (caller, index): (ProcedureId, usize),
        body: &Body,
        is_open: impl Fn(ProcedureId) -> bool,
    ) {
        let mut variables = vec![None; body.variables as usize];
        for (&variable, &node) in body.arguments.iter().zip(&self.arguments[&caller]) {
            variables[variable as usize] = Some(node);
        }
        let mut reading = Reading { names: self, terms, variables };
        for (position, op) in body.ops.iter().enumerate() {
            match *op {
                Op::Effect { kind, first, second, is_quiet: false } => {
                    reading.effect(kind, first, second);
                }
                Op::Call { procedure, goal, .. } => {
                    if let Some(callers) = reading.names.callers.get_mut(&procedure) {
                        callers.push(Site { procedure: caller, body: index, position });
                    }
                    reading.call(procedure, goal, is_open(procedure));
                }
                Op::Clone(from, to) => reading.same(from, to),
                Op::Put(store, term) | Op::Get(store, term) => reading.store(store, term),
                Op::Flow(flow) => reading.flow(flow),
                Op::Assigned { value, .. } => {
                    let value = reading.global(value);
                    let assignment = Assignment {
                        site: Site { procedure: caller, body: index, position },
                        value,
                    };
                    reading.names.assignments.push(assignment);
                }
                _ => {}
            }
        }
    }
}

impl Reading<'_> {
    fn effect(&mut self, kind: EffectKind, first: Term, second: Term) {
        use EffectKind::*;
        match kind {
            Fail | Identical | IsGround | IsVar | IsNonvar => {}
            Unify | Copy => self.same(first, second),
            _ => [first, second].into_iter().for_each(|term| self.absorb(UNKNOWN, term, false)),
        }
    }

    fn call(&mut self, procedure: ProcedureId, goal: Term, is_open: bool) {
        let given: Vec<_> = self.terms.arguments(goal).iter().map(|&it| self.node(it)).collect();
        let pairs = self.names.arguments[&procedure].iter().copied().zip(given).collect::<Vec<_>>();
        match is_open {
            true => pairs.into_iter().for_each(|(own, given)| self.names.classes.unify(own, given)),
            false => self.names.classes.instantiate(pairs),
        }
    }

    fn store(&mut self, store: StoreId, term: Term) {
        for (column, &argument) in self.terms.arguments(term).iter().enumerate() {
            let Names { columns, classes, .. } = self.names;
            let node = *columns.entry((store, column)).or_insert_with(|| classes.global());
            self.absorb(node, argument, false);
        }
    }

    fn flow(&mut self, flow: Flow) {
        let rule = match flow {
            Flow::Same(left, right) | Flow::Is(left, right) => return self.same(left, right),
            Flow::Relied(variable, value) => {
                let node = self.node(variable);
                return self.absorb(node, value, true);
            }
            Flow::Argument(a, b, index) => Rule::Argument(self.global(a), self.global(b), index),
            Flow::Name(a, b, arity) => Rule::Name(self.global(a), self.global(b), arity),
        };
        self.names.rules.push((rule, None));
    }

    fn same(&mut self, left: Term, right: Term) {
        let node = self.node(left);
        self.absorb(node, right, false);
    }

    fn global(&mut self, term: Term) -> Node {
        let node = self.node(term);
        self.names.classes.make_global(node)
    }

    fn node(&mut self, term: Term) -> Node {
        let known = self.terms.as_variable(term).and_then(|it| self.variables[it as usize]);
        known.unwrap_or_else(|| {
            let node = self.names.classes.generic();
            self.absorb(node, term, false);
            node
        })
    }

    /// Puts the term in the class, and its parts in those of the class's parts.
    fn absorb(&mut self, node: Node, term: Term, is_relied_on: bool) {
        let (mut next, mut later) = (Some((node, term)), Vec::new());
        while let Some((node, term)) = next.take().or_else(|| later.pop()) {
            let (classes, arguments) = (&mut self.names.classes, self.terms.arguments(term));
            match self.terms.top(term) {
                Top::Variable(variable) => {
                    classes.unify(node, *self.variables[variable as usize].get_or_insert(node));
                }
                Top::Integer(_) => classes.class(node).is_relied_on |= is_relied_on,
                Top::Opaque => classes.unify(node, UNKNOWN),
                Top::Functor(QUALIFIED, 2) => {
                    let module = self.terms.as_atom(arguments[0]).unwrap_or(ANY_MODULE);
                    let (whole, given) = (classes.make_global(node), classes.global());
                    self.names.rules.push((Rule::Qualified(whole, given, module), None));
                    next = Some((given, arguments[1]));
                }
                Top::Functor(name, arity) => {
                    classes.class(node).is_relied_on |= is_relied_on;
                    let arguments = arguments.iter().copied();
                    match classes.shape(node, name, arity) {
                        Some(shape) => later.extend(shape.arguments().zip(arguments)),
                        None if self.terms.is_ground(term) => {}
                        None => later.extend(arguments.map(|argument| (UNKNOWN, argument))),
                    }
                }
            }
        }
    }
}
