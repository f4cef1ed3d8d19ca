//! Relations between classes that must be looked at again whenever one of them grows.

use super::super::symbols::{COLON, Symbol};
use super::classes::{Classes, Loose, Node, UNKNOWN};

/// Its classes are global.
#[derive(Clone, Copy)]
pub enum Rule {
    /// The second is that argument of the first, or any of them.
    Argument(Node, Node, Option<u32>),
    /// The second is the name of the first, which has that arity or any.
    Name(Node, Node, Option<u32>),
    /// The first is the second with this module, unless it has one of its own.
    Qualified(Node, Node, Symbol),
}

impl Rule {
    /// The classes whose growth may give the rule more to do.
    pub fn nodes(self, classes: &mut Classes) -> [Node; 3] {
        match self {
            Rule::Argument(a, b, _) | Rule::Name(a, b, _) => [a, b, b],
            Rule::Qualified(whole, given, _) => {
                [whole, given, qualifier_and_goal(classes, whole).map_or(given, |parts| parts.1)]
            }
        }
    }

    pub fn apply(self, classes: &mut Classes) {
        match self {
            Rule::Argument(term, argument, index) => self::argument(classes, term, argument, index),
            Rule::Name(term, name, arity) => self::name(classes, term, name, arity),
            Rule::Qualified(whole, given, module) => qualified(classes, whole, given, module),
        }
    }
}

fn argument(classes: &mut Classes, term: Node, argument: Node, index: Option<u32>) {
    if classes.is_unknown(term) {
        return classes.unify(argument, UNKNOWN);
    }
    let class = classes.class(term);
    let places = class.shapes.iter().flat_map(|shape| (0..).zip(shape.arguments()));
    let chosen = places.filter(|&(place, _)| index.is_none_or(|index| index == place));
    let parts: Vec<_> = chosen.map(|it| it.1).chain(class.loose.map(|it| it.arguments)).collect();
    parts.into_iter().for_each(|part| classes.unify(argument, part));
}

fn name(classes: &mut Classes, term: Node, name: Node, arity: Option<u32>) {
    if classes.is_unknown(term) || classes.is_unknown(name) {
        classes.unify(term, UNKNOWN);
        return classes.unify(name, UNKNOWN);
    }
    for shape in classes.class(term).shapes.clone() {
        if arity.is_none_or(|arity| arity == shape.arity) {
            classes.shape(name, shape.name, 0);
        }
    }
    if let Some(arity) = arity {
        for atom in classes.class(name).shapes.clone().iter().filter(|shape| shape.arity == 0) {
            classes.shape(term, atom.name, arity);
        }
    } else if classes.class(term).loose.is_none() {
        let arguments = classes.global();
        classes.class(term).loose = Some(Loose { names: name, arguments });
        classes.changes += 1;
    }
    if let Some(loose) = classes.class(term).loose {
        classes.unify(name, loose.names);
        argument(classes, term, loose.arguments, None);
    }
}

fn qualifier_and_goal(classes: &mut Classes, node: Node) -> Option<(Node, Node)> {
    let mut arguments = classes.existing_shape(node, COLON, 2)?.arguments();
    arguments.next().zip(arguments.next())
}

fn qualified(classes: &mut Classes, whole: Node, given: Node, module: Symbol) {
    let parts = qualifier_and_goal;
    let shape = classes.shape(whole, COLON, 2);
    let is_opaque = classes.is_unknown(given) || classes.class(given).loose.is_some();
    let Some((outer, plain)) = shape.and_then(|_| parts(classes, whole)) else {
        return classes.unify(given, UNKNOWN);
    };
    if is_opaque || parts(classes, given).is_none() || classes.class(given).shapes.len() > 1 {
        classes.shape(outer, module, 0);
        classes.unify(plain, given);
    }
    if classes.is_unknown(given) {
        classes.unify(outer, UNKNOWN);
    }
    // Of several modules, the innermost counts.
    for node in [given, plain] {
        if let Some((inner, innermost)) = parts(classes, node) {
            classes.unify(outer, inner);
            classes.unify(plain, innermost);
        }
    }
}
