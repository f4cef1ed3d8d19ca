//! Budgets, the memory cap and cancellation hold inside long operations, and leave the context usable.

use std::sync::mpsc;

use proptest::prelude::*;
use setshare::{
    Cell, Context, Domain, Error, OnBudget, Options, Part, Result, Value, Var, Widening,
};

use crate::formulas::{Case, PROPERTIES};
use crate::support::allocator::with_peak;
use crate::support::dice::{Dice, check};
use crate::support::generate;
use crate::support::model::Asub;

const WIDTH: u32 = 120;

/// Sets so tangled that no diagram of their unions, or of their subsets, is small.
fn tangle(size: usize) -> Vec<Vec<Var>> {
    let dice = &mut Dice::seeded(3);
    (0..300)
        .map(|_| dice.several(size..=size, |dice| Var(dice.below(WIDTH as usize) as u32)))
        .collect()
}

fn all_vars() -> Vec<Var> {
    (0..WIDTH).map(Var).collect()
}

/// Operands on which nothing exact finishes.
struct Operands {
    groups: Value,
    cliques: Value,
    top: Value,
    /// Each variable shares with its neighbour, and pairs combine freely: small until it is permuted.
    pairs: Value,
}

impl Operands {
    fn new(context: &mut Context) -> Result<Operands> {
        let neighbours: Vec<_> = all_vars().chunks(2).map(<[Var]>::to_vec).collect();
        let pairs = context.value(Domain::Shfr, WIDTH, &[], &neighbours, &[])?;
        Ok(Operands {
            groups: context.value(Domain::Shfr, WIDTH, &[], &tangle(3), &[])?,
            cliques: context.value(Domain::ShfrClique, WIDTH, &tangle(200), &[], &[])?,
            top: context.top(Domain::Shfr, WIDTH)?,
            pairs: context.unknown_call(pairs, &all_vars())?,
        })
    }
}

type Long = fn(&mut Context, &Operands) -> Result<Value>;

/// Operations that have a coarser answer.
const LONG_OPERATIONS: [(&str, Long); 7] = [
    ("unknown_call", |context, given| context.unknown_call(given.groups, &all_vars())),
    ("amgu", |context, given| {
        let arguments = all_vars().into_iter().map(Cell::Variable);
        let term: Vec<_> =
            [Cell::Functor { id: 1, arity: WIDTH }].into_iter().chain(arguments).collect();
        context.amgu(given.groups, Var(0), &term)
    }),
    ("extend", |context, given| context.extend(given.groups, &all_vars(), given.top)),
    ("project", |context, given| {
        let apart: Vec<_> = (0..WIDTH).step_by(2).chain((1..WIDTH).step_by(2)).map(Var).collect();
        context.project(given.pairs, &apart)
    }),
    ("convert", |context, given| context.convert(given.cliques, Domain::Shfr)),
    ("normalize", |context, given| context.normalize(given.cliques)),
    ("widen", |context, given| context.widen(given.pairs, Widening::Threshold(50))),
];

/// Runs `test` on each long operation, and then checks that the context is intact.
fn for_each_long_operation(
    limit: impl Fn(&mut Options),
    test: impl Fn(&mut Context, &dyn Fn(&mut Context) -> Result<Value>, &str),
) {
    for (name, operation) in LONG_OPERATIONS {
        let mut context = Context::new();
        let operands = Operands::new(&mut context).unwrap();
        let held = [operands.groups, operands.cliques, operands.pairs];
        let bytes = held.map(|value| context.serialize(value).unwrap());
        let mut options = context.options();
        limit(&mut options);
        context.set_options(options).unwrap();

        test(&mut context, &|context| operation(context, &operands), name);

        context.set_poll(None);
        let fresh = context.fresh(Domain::Shfr, 2).unwrap();
        let aliased = context.amgu(fresh, Var(0), &[Cell::Variable(Var(1))]).unwrap();
        assert_eq!(
            context.sets(aliased, Part::Groups, 0, 9).unwrap(),
            [[Var(0), Var(1)]],
            "{name}"
        );
        context.set_options(Options::default()).unwrap();
        assert_eq!(held.map(|value| context.serialize(value).unwrap()), bytes, "{name}");
    }
}

const BUDGET: u64 = 50_000;
const CAP: usize = 4 << 20;

#[test]
fn past_its_budget_an_operation_can_fail() {
    for_each_long_operation(
        |options| (options.budget, options.on_budget) = (BUDGET, OnBudget::Fail),
        |context, operation, name| {
            let before = context.statistics();
            assert_eq!(operation(context), Err(Error::Budget), "{name}");
            let after = context.statistics();
            assert!((BUDGET..2 * BUDGET).contains(&(after.steps - before.steps)), "{name}");
            assert_eq!(after.widened, 0, "{name}");
        },
    );
}

#[test]
fn past_its_budget_an_operation_widens_and_counts_that_each_time() {
    for_each_long_operation(
        |options| options.budget = BUDGET,
        |context, operation, name| {
            let before = context.statistics().steps;
            let coarse = operation(context).unwrap();
            assert!(context.statistics().steps - before < 4 * BUDGET, "{name}");
            assert_eq!(context.statistics().widened, 1, "{name}");
            assert_eq!(context.independent(coarse, Var(0), Var(0)), Ok(false), "{name}");
            assert_eq!(operation(context), Ok(coarse), "{name}");
            assert_eq!(context.statistics().widened, 2, "{name}");
        },
    );
}

#[test]
fn the_memory_cap_bounds_what_is_really_allocated() {
    for on_budget in [OnBudget::Fail, OnBudget::Widen] {
        for_each_long_operation(
            // The budget ends the operations that need time but little memory.
            |options| {
                (options.memory, options.budget, options.on_budget) = (CAP, 20 * BUDGET, on_budget)
            },
            |context, operation, name| {
                let (outcome, peak) = with_peak(|| operation(context));
                match on_budget {
                    OnBudget::Fail if name == "widen" => assert!(outcome.is_err()),
                    OnBudget::Fail => assert_eq!(outcome, Err(Error::Memory), "{name}"),
                    _ => assert_eq!(
                        (outcome.err(), context.statistics().widened),
                        (None, 1),
                        "{name}"
                    ),
                }
                assert!(peak < 2 * CAP, "{name} held {peak} bytes");
                assert!(context.statistics().memory <= CAP, "{name}");
            },
        );
    }
}

#[test]
fn a_poll_cancels_an_operation() {
    for_each_long_operation(
        |options| options.budget = u64::MAX,
        |context, operation, name| {
            let (mut polls, before) = (0, context.statistics().steps);
            context.set_poll(Some(Box::new(move || {
                polls += 1;
                polls == 5
            })));
            assert_eq!(operation(context), Err(Error::Cancelled), "{name}");
            assert!(context.statistics().steps - before < BUDGET, "{name}");
            assert_eq!(context.statistics().widened, 0, "{name}");
        },
    );
}

#[test]
fn another_thread_cancels_an_operation() {
    for_each_long_operation(
        |options| options.budget = u64::MAX,
        |context, operation, name| {
            let (canceller, (started, has_started)) = (context.canceller(), mpsc::sync_channel(0));
            let watchdog =
                std::thread::spawn(move || has_started.recv().map(|()| canceller.cancel()));
            context.set_poll(Some(Box::new(move || {
                // It fails once the watchdog has gone.
                let _ = started.send(());
                false
            })));
            assert_eq!(operation(context), Err(Error::Cancelled), "{name}");
            watchdog.join().unwrap().unwrap();
        },
    );
}

#[test]
fn a_question_too_large_to_answer_gets_an_error() -> Result<()> {
    let mut context = generate::context_with(|options| options.memory = CAP);
    let Operands { cliques, top, .. } = Operands::new(&mut context)?;
    assert_eq!(context.count(cliques, Part::Meaning), Err(Error::Memory));
    assert!(matches!(context.sets(top, Part::Groups, 0, u64::MAX), Err(Error::Limit(_))));
    assert_eq!(context.count(top, Part::Groups), Ok(u64::MAX));
    assert_eq!(context.count_text(top, Part::Groups)?, ((1u128 << WIDTH) - 1).to_string());
    Ok(())
}

#[test]
fn work_that_was_cut_short_leaves_no_wrong_result_behind() {
    check(4, |dice| {
        let (mut case, property, seed) = (Case::any(dice), dice.pick(PROPERTIES), dice.word());
        let (x, t) = (case.frame.var(0), case.frame.cells(&generate::goal(dice, case.count, 3)));
        let mut options = Options::default();
        (options.budget, options.on_budget) = (dice.below(60) as u64, OnBudget::Fail);
        case.context.set_options(options)?;
        let vars = case.frame.vars(case.model.nonground());
        let outcomes = [
            case.context.amgu(case.value, x, &t),
            case.context.unknown_call(case.value, &vars),
            case.context.normalize(case.value),
        ];
        prop_assume!(outcomes.contains(&Err(Error::Budget)));
        case.context.set_options(Options::default())?;
        let mut cold = Case::new(case.domain, case.count, case.frame.clone(), case.model.clone());
        for case in [&mut case, &mut cold] {
            let closed = case.context.unknown_call(case.value, &vars)?;
            case.value = case.context.amgu(closed, x, &t)?;
            case.model = case.read(case.value).unwrap();
        }
        prop_assert_eq!(&case.model, &cold.model);
        property(&mut Dice::seeded(seed), &mut case)
    });
}

#[test]
fn under_any_budget_a_result_is_exact_or_counted() {
    check(4, |dice| {
        let Case { mut context, count, frame, model, value, .. } = Case::any(dice);
        let (x, t) = (dice.below(count), generate::goal(dice, count, 2));
        let mut options = Options::default();
        options.budget = dice.below(40) as u64;
        context.set_options(options)?;
        let after = context.amgu(value, frame.var(x), &frame.cells(&t))?;
        let expanded = |asub: Option<Asub>| asub.map(|asub| asub.expanded());
        let exact = expanded(frame.read(&mut context, after)) == expanded(model.bind(x, &t));
        prop_assert!(exact || context.statistics().widened == 1);
        Ok(())
    });
}
