//! The laws of the lattice, the normal form and the widenings, and the paper's two theorems.

use proptest::prelude::*;
use setshare::{Call2Entry, Cell, Domain, Normalization, Part, Value, Var, Widening};

use crate::formulas::Case;
use crate::support::dice::{Dice, check};
use crate::support::frame::Frame;
use crate::support::generate::{self, context_with};
use crate::support::model::{Asub, Set, subsets, within};
use crate::support::term::Term;

fn clique_case(dice: &mut Dice) -> Case {
    let domain = generate::clique_domain(dice);
    Case::of(dice, domain)
}

#[test]
fn values_form_a_lattice() {
    check(4, |dice| {
        let mut case = Case::any(dice);
        let mut some = || if dice.one_in(10) { Value::BOTTOM } else { case.another(dice).1 };
        let (a, b, c) = (some(), some(), some());
        let context = &mut case.context;
        let top = context.top(case.domain, case.frame.width)?;
        let (join, meet) = (context.lub(a, b)?, context.glb(a, b)?);
        for (below, above) in
            [(Value::BOTTOM, a), (a, a), (a, top), (a, join), (b, join), (meet, a), (meet, b)]
        {
            prop_assert!(context.leq(below, above)?);
        }
        prop_assert_eq!(context.leq(join, c)?, context.leq(a, c)? && context.leq(b, c)?);
        prop_assert_eq!(context.leq(c, meet)?, context.leq(c, a)? && context.leq(c, b)?);
        prop_assert_eq!(context.leq(a, b)?, context.equal(join, b)?);
        prop_assert_eq!(context.leq(a, b)?, context.equal(meet, a)?);
        prop_assert_eq!((context.lub(b, a)?, context.glb(b, a)?), (join, meet));
        let (join_bc, meet_bc) = (context.lub(b, c)?, context.glb(b, c)?);
        let equal_pairs = [
            (context.lub(a, a)?, a),
            (context.glb(a, a)?, a),
            (context.lub(a, meet)?, a),
            (context.glb(a, join)?, a),
            (context.lub(join, c)?, context.lub(a, join_bc)?),
            (context.glb(meet, c)?, context.glb(a, meet_bc)?),
        ];
        for (left, right) in equal_pairs {
            prop_assert!(context.equal(left, right)?);
        }
        Ok(())
    });
}

#[test]
fn amgu_and_extend_are_monotone_in_the_exact_domains() {
    check(4, |dice| {
        let domain = dice.pick(&[Domain::Share, Domain::Shfr, Domain::ShfrLin]);
        let mut case = Case::of(dice, domain);
        let other = case.another(dice).1;
        let Case { mut context, frame, count, value, .. } = case;
        let larger = context.lub(value, other)?;
        let (x, t) = (frame.var(dice.below(count)), frame.cells(&generate::term(dice, count, 2)));
        let (low, high) = (context.amgu(value, x, &t)?, context.amgu(larger, x, &t)?);
        prop_assert!(context.leq(low, high)?);
        let vars = frame.vars(generate::subset(dice, count));
        let prime = Frame::narrow(vars.len()).write(
            &mut context,
            domain,
            &generate::value(dice, domain, vars.len()),
        );
        let (low, high) =
            (context.extend(value, &vars, prime)?, context.extend(larger, &vars, prime)?);
        prop_assert!(context.leq(low, high)?);
        Ok(())
    });
}

#[test]
fn normalize_keeps_the_meaning_and_reaches_the_one_normal_form() {
    check(8, |dice| {
        let mut case = clique_case(dice);
        let normal = case.context.normalize(case.value)?;
        let (held, meaning) = (case.read(normal).unwrap(), case.model.meaning());
        prop_assert_eq!(held.expanded(), case.model.expanded());
        prop_assert_eq!(case.context.normalize(normal)?, normal);
        prop_assert_eq!(&held, &held.regularize().minimize());
        prop_assert!(held.cl.iter().all(|clique| clique.count_ones() > 1));
        let is_powerset =
            |set: Set| set.count_ones() > 1 && subsets(set).all(|part| meaning.contains(&part));
        prop_assert!(!held.sh.iter().any(|&group| is_powerset(group)), "{held:?}");
        let listed = case.frame.write(&mut case.context, case.domain, &case.model.expanded());
        prop_assert_eq!(case.context.normalize(listed)?, normal);
        Ok(())
    });
}

#[test]
fn normalisation_runs_where_the_option_says() {
    check(2, |dice| {
        let Case { domain, count, frame, model, .. } = clique_case(dice);
        let place =
            dice.pick(&[Normalization::Needed, Normalization::Call2Entry, Normalization::Always]);
        let mut context = context_with(|options| options.normalize = place);
        let value = frame.write(&mut context, domain, &model);
        let (goal, head) = (generate::goal(dice, count, 3), generate::goal(dice, 4, 3));
        let (goal, head) = (frame.cells(&goal), Frame::narrow(4).cells(&head));
        let call = context.prepare_call(frame.width, &goal, &[])?;
        let mut results = vec![context.enter(call, value)?];
        if place != Normalization::Needed {
            results.push(context.call2entry(value, &goal, &head, 4)?);
        }
        if place == Normalization::Always {
            results.extend([context.fact(value, &goal, &head)?, context.augment(value, 1)?]);
        }
        for result in results {
            prop_assert_eq!(context.normalize(result)?, result);
        }
        Ok(())
    });
}

#[test]
fn a_widening_covers_its_operand_and_keeps_groundness_and_freeness() {
    check(4, |dice| {
        let (mut case, widening) = (clique_case(dice), generate::widening(dice));
        let wide = case.context.widen(case.value, widening)?;
        let held = case.read(wide).unwrap();
        prop_assert!(case.model.leq(&held));
        prop_assert_eq!((held.nonground(), held.free), (case.model.nonground(), case.model.free));
        let coarsest = case.context.widen(case.value, Widening::Components)?;
        prop_assert!(case.context.leq(wide, coarsest)?);
        let normal = case.context.normalize(case.value)?;
        prop_assert_eq!(case.context.widen(case.value, Widening::Threshold(100))?, normal);
        Ok(())
    });
}

#[test]
fn the_widening_option_applies_to_the_clique_domains_only() {
    check(2, |dice| {
        let (Case { domain, count, frame, model, .. }, widening) =
            (Case::any(dice), generate::widening(dice));
        let mut context = context_with(|options| options.widening = Some(widening));
        let (value, t) =
            (frame.write(&mut context, domain, &model), generate::goal(dice, count, 2));
        let after = context.amgu(value, frame.var(0), &frame.cells(&t))?;
        let Some(exact) = model.bind(0, &t) else { return Ok(()) };
        let expected = if domain.has_cliques() { exact.widen(widening) } else { exact.clone() };
        prop_assert_eq!(frame.read(&mut context, after).unwrap().expanded(), expected.expanded());
        prop_assert_eq!(context.statistics().widened, u64::from(!expected.leq(&exact)));
        Ok(())
    });
}

#[test]
fn a_summary_is_abridged_exactly_when_it_means_more() {
    check(2, |dice| {
        let (mut case, limit) = (Case::any(dice), dice.below(12) as u64);
        let (summary, abridged) = case.context.summarize(case.value, limit)?;
        let held = case.read(summary).unwrap();
        prop_assert_eq!(&held, &case.model.widen(Widening::Groups(limit)));
        prop_assert_eq!(abridged, !held.leq(&case.model));
        prop_assert_eq!(case.context.statistics().widened, 0);
        Ok(())
    });
}

#[test]
fn using_the_freeness_of_the_head_never_loses_precision() {
    check(2, |dice| {
        let Case { count, frame, model, .. } = Case::of(dice, Domain::Share);
        let (goal, head) = (generate::goal(dice, count, 3), generate::goal(dice, 4, 3));
        let [sharp, plain] = [Call2Entry::Freeness, Call2Entry::Plain].map(|variant| {
            let (mut context, clause) =
                (context_with(|options| options.call2entry = variant), Frame::narrow(4));
            let value = frame.write(&mut context, Domain::Share, &model);
            let entry =
                context.call2entry(value, &frame.cells(&goal), &clause.cells(&head), 4).unwrap();
            clause.read(&mut context, entry)
        });
        prop_assert!(sharp.is_none_or(|sharp| plain.is_some_and(|plain| sharp.leq(&plain))));
        Ok(())
    });
}

/// Theorem 1 in `share_clique`, and Theorem 2 in `shfr_clique`.
#[test]
fn extend_with_cliques_covers_the_exact_extend() {
    check(16, |dice| {
        let mut case = clique_case(dice);
        let vars = generate::selection(dice, case.count);
        let (prime, (list, frame)) =
            (generate::value(dice, case.domain, vars.len()), case.frame.select(dice, &vars));
        let success = frame.write(&mut case.context, case.domain, &prime);
        let found = case.context.extend(case.value, &list, success)?;
        let (g, prime) = (Term::tuple(vars.clone()).vars(), prime.placed_at(&vars));
        match (case.model.extend(Domain::Shfr, g, &prime), case.read(found)) {
            (Some(exact), Some(found)) => prop_assert!(exact.leq(&found), "{exact:?}, {found:?}"),
            (exact, _) => prop_assert_eq!(exact, None),
        }
        Ok(())
    });
}

#[test]
fn extend_keeps_free_whatever_the_papers_rule_keeps_on_the_groups_before_the_call() {
    check(4, |dice| {
        let domain = dice.pick(&[Domain::Shfr, Domain::ShfrClique]);
        let mut case = Case::of(dice, domain);
        let vars = generate::selection(dice, case.count);
        let (prime, (list, frame)) =
            (generate::value(dice, domain, vars.len()), case.frame.select(dice, &vars));
        let success = frame.write(&mut case.context, domain, &prime);
        let found = case.context.extend(case.value, &list, success)?;
        prop_assume!(found != Value::BOTTOM);
        let (g, prime) = (Term::tuple(vars.clone()).vars(), prime.placed_at(&vars));
        let Asub { free, .. } = case.read(found).unwrap();
        prop_assert!(within(case.model.still_free(case.model.free, g, &prime), free));
        Ok(())
    });
}

#[test]
fn bottom_absorbs_every_operation_and_satisfies_every_query() -> setshare::Result<()> {
    let (mut context, bottom, x) = (setshare::Context::new(), Value::BOTTOM, Var(0));
    let (top, term) = (context.top(Domain::Shfr, 1)?, [Cell::Variable(x)]);
    let results = [
        context.project(bottom, &[x])?,
        context.augment(bottom, 1)?,
        context.amgu(bottom, x, &term)?,
        context.call2entry(bottom, &term, &term, 1)?,
        context.extend(bottom, &[x], top)?,
        context.extend(top, &[x], bottom)?,
        context.product(top, bottom)?,
        context.normalize(bottom)?,
        context.widen(bottom, Widening::Components)?,
        context.convert(bottom, Domain::Share)?,
    ];
    assert_eq!(results, [bottom; 10]);
    assert!(
        context.is_ground(bottom, x)?
            && context.is_free(bottom, x)?
            && context.independent(bottom, x, x)?
    );
    assert_eq!(context.count(bottom, Part::Meaning)?, 0);
    Ok(())
}
