//! Very wide frames and very deep terms, on a small stack.

use setshare::{
    Cell, Context, Domain, Error, MAX_VARIABLES, Options, Part, Result, Value, Var, Widening,
};

use crate::support::model::members;

const STACK: usize = 64 << 10;

fn on_a_small_stack(work: impl FnOnce(&mut Context) -> Result<()> + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(STACK).spawn(|| work(&mut Context::new()));
    thread.unwrap().join().unwrap().unwrap();
}

fn vars(range: impl IntoIterator<Item = u32>) -> Vec<Var> {
    range.into_iter().map(Var).collect()
}

fn list(items: &[Var]) -> Vec<Cell> {
    let pairs =
        items.iter().flat_map(|&var| [Cell::Functor { id: 1, arity: 2 }, Cell::Variable(var)]);
    pairs.chain([Cell::Functor { id: 2, arity: 0 }]).collect()
}

/// `X0 = [X1, ..., Xn]`, and then each kind of operation on what that gives.
fn exercise(context: &mut Context, domain: Domain, width: u32) -> Result<()> {
    let (all, last) = (vars(0..width), Var(width - 1));
    let (fresh, top) = (context.fresh(domain, width)?, context.top(domain, width)?);
    let bound = context.amgu(fresh, Var(0), &list(&all[1..]))?;
    assert_eq!(context.independent(bound, Var(1), last)?, domain.has_freeness());
    assert_eq!(context.sharers(bound, Var(0))?, all);

    let grounded = context.amgu(bound, Var(0), &[Cell::Opaque])?;
    assert_eq!(context.ground_vars(grounded)?, all);
    let anything = context.unknown_call(fresh, &all)?;
    assert!(context.equal(anything, top)? && context.leq(bound, top)? && !context.leq(top, bound)?);
    assert_eq!(context.lub(bound, top)?, top);
    let (meet, normal) = (context.glb(bound, top)?, context.normalize(bound)?);
    assert_eq!(meet, normal);

    let prime = context.top(domain, 2)?;
    let extended = context.extend(bound, &[Var(1), last], prime)?;
    assert!(!context.independent(extended, Var(1), last)?);
    let odd = context.project(top, &vars((1..width).step_by(2)))?;
    assert_eq!(odd, context.top(domain, width / 2)?);
    let (summary, abridged) = context.summarize(anything, 1)?;
    assert_eq!((context.sets(summary, Part::Cliques, 0, 2)?, abridged), (vec![all], false));

    let bytes = context.serialize(extended)?;
    context.collect(&[extended, bound], &[])?;
    assert_eq!(context.deserialize(&bytes)?, extended);
    assert_eq!(context.statistics().widened, 0);
    let coarse = context.widen(bound, Widening::Components)?;
    assert!(!context.independent(coarse, Var(1), last)?);
    Ok(())
}

#[test]
fn a_thousand_variables_are_analysed_exactly() {
    for &domain in Domain::ALL {
        on_a_small_stack(move |context| exercise(context, domain, 1000));
    }
}

#[test]
fn a_hundred_thousand_variables_are_analysed_exactly() {
    on_a_small_stack(|context| exercise(context, Domain::Shfr, 100_000));
}

/// Both operations take quadratic time, so in the wider frame the fall-back answers.
#[test]
fn the_fall_back_copes_with_many_components_that_lie_across_each_other() {
    on_a_small_stack(|context| {
        for (half, budget, widened) in [(500, Options::default().budget, 0), (20_000, 100_000, 2)] {
            let mut options = context.options();
            options.budget = budget;
            context.set_options(options)?;
            let fresh = context.fresh(Domain::Shfr, 2 * half)?;
            let (left, right) = (list(&vars(0..half)), list(&vars(half..2 * half)));
            let unified = context.unify(fresh, &left, &right)?;
            let reversed = context.project(unified, &vars((0..2 * half).rev()))?;
            assert_eq!(context.sharers(reversed, Var(7))?, vars([7, half + 7]));
            assert_eq!(context.statistics().widened, widened);
        }
        Ok(())
    });
}

#[test]
fn many_cliques_in_a_wide_frame_mean_all_their_subsets() -> Result<()> {
    let mut context = Context::new();
    let cliques: Vec<_> = (0..100).map(|i| vars([i / 2, 100 + i, 250 + i % 7])).collect();
    let subset = |clique: &Vec<Var>, bits| members(bits).map(|index| clique[index]).collect();
    let listed: Vec<Vec<Var>> =
        cliques.iter().flat_map(|clique| (1..8).map(move |bits| subset(clique, bits))).collect();
    let expected = context.value(Domain::Share, 300, &[], &listed, &[])?;
    assert_eq!(context.value(Domain::Share, 300, &cliques, &[], &[])?, expected);
    Ok(())
}

#[test]
fn deeply_nested_terms_unify() {
    on_a_small_stack(|context| {
        let nested = |core| [vec![Cell::Functor { id: 1, arity: 1 }; 200_000], vec![core]].concat();
        let fresh = context.fresh(Domain::Shfr, 2)?;
        let after = context.unify(
            fresh,
            &nested(Cell::Variable(Var(0))),
            &nested(Cell::Variable(Var(1))),
        )?;
        assert_eq!(context.sets(after, Part::Groups, 0, 9)?, [vars(0..2)]);
        assert_eq!(
            context.unify(fresh, &nested(Cell::Integer(1)), &nested(Cell::Integer(2)))?,
            Value::BOTTOM
        );
        Ok(())
    });
}

#[test]
fn a_frame_past_the_limit_is_refused() -> Result<()> {
    let mut context = Context::new();
    let widest = context.value::<[Var; 1]>(
        Domain::Share,
        MAX_VARIABLES,
        &[],
        &[[Var(MAX_VARIABLES - 1)]],
        &[],
    )?;
    let outcomes = [
        context.top(Domain::Share, MAX_VARIABLES + 1),
        context.fresh(Domain::Share, u32::MAX),
        context.augment(widest, 1),
        context.augment(widest, u32::MAX),
        context.product(widest, widest),
        context.call2entry(widest, &[Cell::Opaque], &[Cell::Opaque], u32::MAX),
    ];
    assert!(outcomes.iter().all(|outcome| matches!(outcome, Err(Error::Limit(_)))), "{outcomes:?}");
    Ok(())
}

#[test]
fn listing_many_wide_groups_takes_linear_work_and_counts_it() -> Result<()> {
    let (mut context, width) = (Context::new(), 100_000);
    let fresh = context.fresh(Domain::Shfr, width)?;
    let before = context.statistics().steps;
    let groups = context.sets(fresh, Part::Groups, 0, u64::MAX)?;
    assert_eq!(groups.concat(), vars(0..width));
    let steps_per_group = (context.statistics().steps - before) / u64::from(width);
    assert!((1..=4).contains(&steps_per_group), "{steps_per_group} steps for each group");
    Ok(())
}
