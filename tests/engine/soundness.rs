//! No call, exit or program point of a run contradicts the results, and each variant is true by
//! itself. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` give a longer sweep.

use proptest::prelude::*;
use setshare::{Domain, Widening};

use crate::support::DOMAINS;
use crate::support::dice::{Dice, check};
use crate::support::generate::program;
use crate::support::host::{Host, Supply};
use crate::support::judge::contradiction;
use crate::support::machine::{Sight, run};
use crate::support::source::Source;

/// The machine recurses once for each goal.
fn with_deep_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(64 << 20).spawn(work).unwrap().join().unwrap();
}

fn judged(mut host: Host, text: &str, supply: Supply) -> Result<(), TestCaseError> {
    let source = Source::read(text);
    host.load(&source, supply).unwrap();
    host.solve().unwrap();
    let (values, steps) = host.analysis.handles();
    host.context.collect(&values, &steps).unwrap();
    match contradiction(&mut host, &source, &run(&source)) {
        Some(complaint) => Err(TestCaseError::fail(format!("{complaint}\n{supply:?}\n{text}"))),
        None => Ok(()),
    }
}

fn random_host(dice: &mut Dice) -> (Host, Supply) {
    let mut host = Host::new(dice.pick(&[[Domain::ShfrLin; 5], DOMAINS].concat()));
    host.set(|settings| settings.is_closed = dice.one_in(2));
    (host, dice.pick(&[Supply::All, Supply::AllButLibraries]))
}

#[test]
fn runs_of_random_programs_fit_the_results() {
    with_deep_stack(|| {
        check(2, |dice| {
            let (host, supply) = random_host(dice);
            judged(host, &program(dice), supply)
        })
    });
}

#[test]
fn they_do_so_under_tiny_limits() {
    with_deep_stack(|| {
        check(1, |dice| {
            let (mut host, supply) = random_host(dice);
            for _ in 0..dice.within(1..=2) {
                match dice.below(5) {
                    0 => host.set(|it| it.max_variants = dice.below(3) as u32),
                    1 => host.set(|it| it.max_updates = dice.below(3) as u32),
                    2 => host.set(|it| it.max_steps = Some(dice.below(250) as u64 * 8)),
                    3 => host.set_options(|it| it.budget = dice.within(1..=60) as u64),
                    _ => host.set_options(|it| it.widening = Some(Widening::Components)),
                }
            }
            judged(host, &program(dice), supply)
        })
    });
}

/// Programs that chance seldom writes. In each, a run calls `t/2`.
const CASES: &[&str] = &[
    // A goal of which only the name is known is an import, or calls back.
    ":- import(user:t/2, u). :- goal((L = [_, _], G =.. [u|L], G)).",
    ":- goal((L = [t, _, _], G =.. [twice|L], G)).",
    ":- goal((L = [t(_, _)], G =.. [ignore|L], G)).",
    ":- goal((L = [t(_, _)], G =.. [run|L], G)). :- import(lib:run/1, run).
     :- module(lib). :- meta(run(0)). run(G) :- G. :- module(user).",
    // It writes a store, or an unknown goal does.
    ":- goal((nb_setval(k, a), L = [k, f(_)], G =.. [nb_setval|L], G, nb_getval(k, X), t(X, _))).",
    ":- goal((nb_setval(k, a), atom_concat(nb_, setval, N), call(N, k, f(_)), p(_))).
     p(X) :- nb_getval(k, X), t(X, _).",
    // A meta-argument has a module of its own.
    ":- meta(q(0, ?)). q(A, M) :- A = M:_. p(G, M) :- q(G, M), t(M, _). :- goal(p(_:a, _)).",
    ":- meta(q(0, ?)). q(A, G) :- A = _:G, var(G). :- goal((X = other:_, p(X))).
     p(X) :- q(X, G), t(G, X).",
    ":- meta(q(0, ?)). q(A, M) :- A = M:_, M = other. p(G) :- q(G, M), t(M, _). :- goal(p(other:a)).",
    // Two closures give one call pattern.
    "p(G, X, Y) :- call(G, X, Y). u(a, b). :- goal(p(u, _, _)). :- goal(p(t, _, _)).",
    // A rule is asserted for a predicate that nothing declares.
    ":- goal(((G = new(X) ; G = new(a)), assertz((G :- t(X, _))), new(_))).",
    // A goal is cyclic.
    ":- goal((G = (t(_, _), G), G)).",
    ":- goal((G = call(G), (t(_, G) ; G))).",
    ":- goal((G = user:G, (t(_, G) ; assertz(G) ; bagof(_, G, _) ; phrase(G, _)))).",
    // Following a cyclic binding uses up the clause's fuel.
    "p(L) :- A = f(A), B = f(B), A = B, bagof(X, t(X, _), L). :- goal(p(_)).",
    // The witness of `bagof/3` is decided at run time.
    "p(X, Y, L) :- bagof(X, t(f(Y), _), L). :- goal(p(X, X, _)). :- goal(p(_, _, _)).",
    "p(G, Y) :- bagof(X, G, [X]), t(X, Y). :- goal(p(Y^(Y = a), Y)).",
];

#[test]
fn runs_of_chosen_programs_fit_the_results() {
    with_deep_stack(|| {
        for case in CASES {
            let text = format!("{case} t(X, f(X, _)).");
            let calls_t = |sight: &Sight| matches!(sight, Sight::Call(key, _) if &*key.1 == "t");
            assert!(run(&Source::read(&text)).iter().any(calls_t), "{text}");
            for (domain, is_closed) in DOMAINS.into_iter().flat_map(|it| [(it, false), (it, true)])
            {
                let mut host = Host::new(domain);
                host.set(|settings| settings.is_closed = is_closed);
                judged(host, &text, Supply::All).unwrap_or_else(|error| panic!("{error}"));
            }
        }
    });
}

#[test]
fn the_runs_go_far_enough_to_show_a_clause_that_the_engine_missed() {
    with_deep_stack(|| {
        let (mut exits, mut caught) = (0, 0);
        for seed in 0..100 {
            let mut source = Source::read(&program(&mut Dice::seeded(seed)));
            let sights = run(&source);
            exits += sights.iter().filter(|sight| matches!(sight, Sight::Exit(..))).count();
            let key = ("user".into(), "p".into(), 2);
            let first = source.definitions[&key].clauses[0];
            source.clauses[first] = crate::support::syntax::term("p(a, a)");
            let sights = sights.into_iter().filter(|it| !matches!(it, Sight::Point { .. }));
            let mut host = Host::new(Domain::ShfrLin);
            host.load(&source, Supply::All).unwrap();
            host.solve().unwrap();
            caught += usize::from(contradiction(&mut host, &source, &sights.collect()).is_some());
        }
        assert!(exits > 300 && caught > 15, "{exits} exits, {caught} caught");
    });
}
