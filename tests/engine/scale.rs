//! Deep and long programs run on a small stack, in steps and memory that grow with their size.

use setshare::{Cell, Detail, Domain, Mode, Var};

use crate::support::allocator::with_peak;
use crate::support::host::Host;

const DEPTH: usize = 100_000;

/// Adds the clause whose cells are those of `before`, `depth` times `repeated`, and `after`.
/// They are written in prefix order: `name/arity`, an atom, or a variable. `N` is a new variable
/// in each repetition, and `M` is the one before.
fn add(host: &mut Host, depth: usize, [before, repeated, after]: [&str; 3]) {
    let parts = [before].into_iter().chain(std::iter::repeat_n(repeated, depth)).chain([after]);
    let mut cells = Vec::new();
    for (index, part) in (2..).zip(parts) {
        cells.extend(part.split_whitespace().map(|word| match (word, word.rsplit_once('/')) {
            ("X", _) => Cell::Variable(Var(0)),
            ("M", _) => Cell::Variable(Var(index - 1)),
            ("N", _) => Cell::Variable(Var(index)),
            (_, Some((name, arity))) => host.functor(name, arity.parse().unwrap()),
            _ => host.functor(word, 0),
        }));
    }
    let user = host.id("user");
    host.analysis.add_clause(user, &cells, 0).unwrap();
}

/// `build` defines `p/1` first. Its success for a free argument must be `success`.
fn check(success: &'static str, build: impl Fn(&mut Host, usize) + Send + 'static) {
    let cost = move |depth| {
        let mut host = Host::new(Domain::ShfrLin);
        let ((), bytes) = with_peak(|| {
            build(&mut host, depth);
            add(&mut host, 0, ["q/1 a", "", ""]);
            add(&mut host, 0, ["same/2 X X", "", ""]);
            let p = host.predicate(&("user".into(), "p".into(), 1));
            host.analysis.add_entry(p, &[Mode::Free]).unwrap();
            host.solve().unwrap();
            host.analysis.points(&mut host.context, 0, Detail::Live).unwrap();
        });
        let modes = host.modes(host.analysis.variants()[0].success);
        assert_eq!(modes, success, "at depth {depth}");
        [host.context.statistics().steps as usize, bytes]
    };
    let work = move || {
        let (small, large) = (cost(DEPTH / 8), cost(DEPTH));
        assert!((0..2).all(|it| large[it] <= 12 * small[it]), "{small:?}, then {large:?}");
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

macro_rules! clauses {
    ($($name:ident: $parts:expr => $success:literal;)*) => {$(
        #[test]
        fn $name() {
            check($success, |host, depth| add(host, depth, $parts));
        }
    )*};
}

clauses! {
    a_deep_head: ["p/1", "f/1", "X"] => "(?)";
    a_long_list: [":-/2 p/1 X same/2 X", "./2 a", "[]"] => "(+)";
    a_long_body: [":-/2 p/1 X ,/2 q/1 N", ",/2 same/2 M N", "=/2 M X"] => "(+)";
    a_long_disjunction: [":-/2 p/1 X", ";/2 =/2 X a", "q/1 X"] => "(+)";
    nested_disjunctions: [":-/2 p/1 X", ";/2 q/1 X ,/2 true", "q/1 X"] => "(+)";
    nested_conditions: [":-/2 p/1 X", ";/2 ->/2 var/1 X q/1 X", "true"] => "(+)";
    nested_negations: [":-/2 p/1 X", "\\+/1", "q/1 X"] => "(-)";
    nested_meta_calls: [":-/2 p/1 X", "call/1 once/1 :/2 user", "q/1 X"] => "(+)";
    nested_catches: [":-/2 p/1 X", "catch/3 q/1 X N", "q/1 X"] => "(+)";
    a_long_grammar_body: [":-/2 p/1 X phrase/2", ",/2 ./2 a []", "[] X"] => "(+)";
    a_deep_goal_in_a_variable: [":-/2 p/1 X ,/2 same/2 ,/2 q/1 X", "once/1", "true N call/1 N"] => "(?)";
}

#[test]
fn nested_bags() {
    check("(?)", |host, depth| {
        add(host, depth, [":-/2 p/1 X", "bagof/3 a", &format!("q/1 X{}", " X".repeat(depth))]);
    });
}

fn add_chain(host: &mut Host, depth: usize, last: &str) {
    add(host, 0, [":-/2 p/1 X p0/1 X", "", ""]);
    for link in 0..depth {
        add(host, 0, [&format!(":-/2 p{link}/1 X p{}/1 X", link + 1), "", ""]);
    }
    add(host, 0, [&format!(":-/2 p{depth}/1 X {last}"), "", ""]);
}

#[test]
fn a_long_chain_of_calls() {
    check("(+)", |host, depth| add_chain(host, depth, "q/1 X"));
}

#[test]
fn a_long_cycle_of_calls_with_a_closure() {
    check("(+)", |host, depth| add_chain(host, depth, ";/2 p/1 X ,/2 same/2 q N call/2 N X"));
}
