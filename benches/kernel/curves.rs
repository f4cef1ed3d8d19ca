//! Traces of one operation each, on a frame of any width.

pub const WIDTHS: [usize; 9] = [8, 12, 16, 24, 32, 64, 128, 256, 1000];

/// A name, and the trace for a width.
type Curve = (&'static str, fn(usize) -> String);

pub const CURVES: [Curve; 4] =
    [("star union", star), ("amgu", amgu), ("extend", extend), ("normalize", normalize)];

fn list<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    format!("{} {}", items.len(), items.join(" "))
}

fn compound(vars: impl Iterator<Item = usize>) -> String {
    format!("f 0 {}", list(vars.map(|var| format!("v {var}"))))
}

/// Each variable shares with the next.
fn chain(width: usize) -> impl Iterator<Item = String> {
    (1..width).map(|var| list([var - 1, var]))
}

/// The unions of the links of a chain. The result grows exponentially.
fn star(width: usize) -> String {
    let (groups, goal, keep) = (list(chain(width)), compound(0..width), list(0..width));
    format!(
        "value share {width} 0 {groups} 0 2\neffects {width} 1 any 1 {goal} {keep} 3\nstart\nrun 3 2 4"
    )
}

/// `X0 = f(X1, ..., Xn)` on independent variables. The result grows exponentially.
fn amgu(width: usize) -> String {
    let groups = list((0..width).map(|var| list([var])));
    let (term, keep) = (compound(1..width), list(0..width));
    format!(
        "value share {width} 0 {groups} 0 2\neffects {width} 1 unify 2 v 0 {term} {keep} 3\nstart\nrun 3 2 4"
    )
}

/// A goal on one variable of each pair, which aliases neighbours. Pruning keeps the result linear.
fn extend(width: usize) -> String {
    let call = list((0..width).step_by(2).flat_map(|var| [list([var]), list([var, var + 1])]));
    let (arity, goal, keep) = (width / 2, compound((0..width).step_by(2)), list(0..width));
    let prime = list(chain(arity).chain((0..arity).map(|var| list([var]))));
    format!(
        "value share {width} 0 {call} 0 2\nvalue share {arity} 0 {prime} 0 3\n\
         call {width} {goal} {keep} 4\nstart\nleave 4 2 3 5"
    )
}

/// Overlapping cliques of six variables, listed as groups. The operand is linear.
fn normalize(width: usize) -> String {
    let subset = |start: usize, bits: u32| {
        list((0..6).filter(|bit| bits >> bit & 1 == 1).map(|bit| start + bit))
    };
    let groups =
        (0..=width - 6).step_by(2).flat_map(|start| (1..64).map(move |bits| subset(start, bits)));
    format!("value share_clique {width} 0 {} 0 2\nstart\nnormalize 2 3", list(groups))
}
