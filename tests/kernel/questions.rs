//! No question takes unbounded time, under the default options too.

use num_bigint::BigUint;
use setshare::{Context, Domain, Error, Options, Part, Result, Value, Var};

use crate::support::allocator::with_peak;
use crate::support::dice::Dice;
use crate::support::generate::context_with;

fn with_steps<T>(context: &mut Context, work: impl FnOnce(&mut Context) -> T) -> (T, u64) {
    let before = context.statistics().steps;
    let result = work(context);
    (result, context.statistics().steps - before)
}

/// Asks about 600 cliques of 40 among 300 variables, whose subsets have no small diagram.
fn stops_at_the_budget(question: impl FnOnce(&mut Context, &[Vec<Var>], Value) -> Result<()>) {
    let clique = |seed| Dice::seeded(seed).several(40..=40, |dice| Var(dice.below(300) as u32));
    let cliques: Vec<_> = (0..600).map(clique).collect();
    let mut context = Context::new();
    let value = context.value(Domain::ShareClique, 300, &cliques, &[], &[]).unwrap();
    let (outcome, steps) = with_steps(&mut context, |context| question(context, &cliques, value));
    assert_eq!(outcome, Err(Error::Budget));
    assert!(steps < Options::default().budget * 11 / 10, "{steps} steps");
    assert_eq!(context.count(value, Part::Cliques), Ok(600));
}

#[test]
fn counting_the_meaning_of_tangled_cliques_stops_at_the_budget() {
    stops_at_the_budget(|context, _, value| context.count(value, Part::Meaning).map(drop));
}

#[test]
fn comparing_tangled_cliques_stops_at_the_budget() {
    stops_at_the_budget(|context, _, value| {
        let top = context.top(Domain::ShareClique, 300)?;
        context.equal(value, top).map(drop)
    });
}

#[test]
fn taking_tangled_cliques_into_an_exact_domain_stops_at_the_budget() {
    stops_at_the_budget(|context, cliques, _| {
        context.value(Domain::Share, 300, cliques, &[], &[]).map(drop)
    });
}

#[test]
fn a_budget_that_is_there_to_widen_leaves_questions_alone() -> Result<()> {
    let mut context = context_with(|options| options.budget = 0);
    let top = context.top(Domain::ShareClique, 50)?;
    assert_eq!(context.count(top, Part::Meaning)?, (1 << 50) - 1);
    Ok(())
}

#[test]
fn a_very_wide_top_is_printed_and_counted_in_little_memory() -> Result<()> {
    const CAP: usize = 64 << 20;
    let (mut context, width) = (context_with(|options| options.memory = CAP), 100_000);
    let top = context.top(Domain::Share, width)?;
    assert!(context.print(top)?.ends_with("... (over 10^19 in all)"));
    let (count, peak) = with_peak(|| context.count_text(top, Part::Groups));
    assert_eq!(count?, ((BigUint::from(1u8) << width) - 1u8).to_string());
    assert!(peak < CAP, "{peak} bytes");

    let mut context = Context::new();
    let top = context.top(Domain::Share, 3 * width)?;
    assert_eq!(context.count_text(top, Part::Groups), Err(Error::Budget));
    Ok(())
}

#[test]
fn asking_whether_each_variable_is_ground_takes_linear_work() -> Result<()> {
    let (mut context, width) = (Context::new(), 30_000);
    let open: Vec<_> = (0..width).step_by(3).map(|position| [Var(position)]).collect();
    let value = context.value(Domain::Shfr, width, &[], &open, &[])?;
    let ((), steps) = with_steps(&mut context, |context| {
        for position in 0..width {
            assert_eq!(context.is_ground(value, Var(position)), Ok(position % 3 > 0));
            assert_eq!(context.is_linear(value, Var(position)), Ok(position % 3 > 0));
        }
    });
    assert!(steps <= width.into(), "{steps} steps");
    Ok(())
}
