//! The engine's own limits, and the context's budget, memory cap and cancellation.

use setshare::{Detail, Domain, Error, OnBudget, Options};

use crate::support::allocator::{held, with_peak};
use crate::support::host::{Host, Supply};
use crate::support::source::Source;

/// Each rotation of the arguments is a new call pattern, and adds to the success.
const ROTATION: &str = ":- entry(p(+, -, -, -, -, -)).
    p(A, A, _, _, _, _). p(A, B, C, D, E, F) :- p(B, C, D, E, F, A).
    p(A, B, C, D, E, F) :- p(B, A, C, D, E, F).";

#[test]
fn each_limit_says_that_it_cost_precision() {
    let mut exact = Host::solved(Domain::Shfr, ROTATION);
    assert!(!exact.analysis.is_widened());
    let limits: [fn(&mut Host); 4] = [
        |host| host.set(|it| it.max_variants = 2),
        |host| host.set(|it| it.max_updates = 0),
        |host| host.set(|it| it.max_steps = Some(50)),
        |host| host.set_options(|it| it.budget = 2),
    ];
    for limit in limits {
        let mut host = Host::loaded(Domain::Shfr, ROTATION);
        limit(&mut host);
        host.solve().unwrap();
        assert!(host.analysis.is_widened());
        assert_ne!(host.report(), exact.report());
    }
}

#[test]
fn a_solve_that_fails_can_be_tried_again() {
    let expected = Host::solved(Domain::Shfr, ROTATION).report();
    let obstacles: [(fn(&mut Host), _); 4] = [
        (
            |host| host.set_options(|it| (it.budget, it.on_budget) = (2, OnBudget::Fail)),
            Error::Budget,
        ),
        (|host| host.set_options(|it| it.memory = 1000), Error::Memory),
        (|host| host.context.canceller().cancel(), Error::Cancelled),
        (|host| host.context.set_poll(Some(Box::new(|| true))), Error::Cancelled),
    ];
    for (obstacle, error) in obstacles {
        let mut host = Host::loaded(Domain::Shfr, ROTATION);
        obstacle(&mut host);
        assert_eq!(host.solve(), Err(error));
        assert!(host.analysis.variants().is_empty());
        host.context.set_options(Options::default()).unwrap();
        host.context.set_poll(None);
        host.solve().unwrap();
        assert_eq!(host.report(), expected);
    }
}

fn points(host: &mut Host) -> Result<Vec<String>, Error> {
    let points = host.analysis.points(&mut host.context, host.numbers[&2], Detail::All)?;
    let options = host.context.options();
    host.context.set_options(Options::default())?;
    let shown =
        points.iter().map(|it| format!("{} {} {}", it.variant, it.offset, host.modes(it.value)));
    let shown = shown.collect();
    host.context.set_options(options).map(|()| shown)
}

#[test]
fn points_that_fail_can_be_asked_for_again() {
    let expected = points(&mut Host::solved(Domain::Shfr, ROTATION)).unwrap();
    let mut host = Host::solved(Domain::Shfr, ROTATION);
    let mut budgets = (1..).map(|budget| {
        host.set_options(|it| (it.budget, it.on_budget) = (budget, OnBudget::Fail));
        points(&mut host)
    });
    assert_eq!(budgets.next(), Some(Err(Error::Budget)));
    assert_eq!(budgets.find_map(Result::ok), Some(expected));
}

#[test]
fn points_are_not_kept() {
    let mut host = Host::solved(Domain::Shfr, ROTATION);
    points(&mut host).unwrap();
    let before = held();
    (0..20).for_each(|_| drop(points(&mut host).unwrap()));
    assert!(held() - before < 4096);
}

#[test]
fn the_memory_cap_counts_what_the_engine_holds() {
    let rule = |n| format!("p{n}(X, Y) :- p{m}(X, f(Z)), p{m}(Z, Y).\n", m = n + 1);
    let source = Source::read(&((0..2000).map(rule).collect::<String>() + ":- goal(p0(_, _))."));
    let attempt = |cap| {
        let mut host = Host::new(Domain::Shfr);
        host.set_options(|it| it.memory = cap);
        with_peak(|| host.load(&source, Supply::All).and_then(|()| host.solve()))
    };
    let (outcome, needed) = attempt(usize::MAX);
    assert_eq!(outcome, Ok(()));
    assert_eq!(attempt(needed / 3).0, Err(Error::Memory), "it takes {needed} bytes");
}
