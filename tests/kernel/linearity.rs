//! What linearity gains over freeness alone, and that it never loses.

use proptest::prelude::*;
use setshare::{Builtin, Context, Domain, Effect, EffectKind, Part, Result, Value, Var};

use crate::formulas::Case;
use crate::support::dice::{Dice, check};
use crate::support::frame::Frame;
use crate::support::generate::{self, EFFECT_KINDS, context_with};
use crate::support::model::{Asub, asub, set};
use crate::support::term::Term;

fn state(sh: &str, free: &str, nonlinear: &str) -> Asub {
    Asub { nonlinear: Some(set(nonlinear)), ..asub("", sh, free) }
}

fn vars(letters: &str) -> Term {
    Term::tuple(letters.bytes().map(|letter| usize::from(letter - b'a')))
}

/// The result of `operation` on `before`, in a frame of `count`.
fn after(
    count: usize,
    before: &Asub,
    operation: impl FnOnce(&mut Context, &Frame, Value) -> Result<Value>,
) -> Option<Asub> {
    let (mut context, frame) = (Context::new(), Frame::narrow(count));
    let value = frame.write(&mut context, Domain::ShfrLin, before);
    let value = operation(&mut context, &frame, value).unwrap();
    Frame::narrow(context.width(value).unwrap()? as usize).read(&mut context, value)
}

fn amgu(count: usize, before: &Asub, x: u32, t: &Term) -> Option<Asub> {
    after(count, before, |context, frame, value| context.amgu(value, Var(x), &frame.cells(t)))
}

fn builtin(name: &str, arguments: &str, before: &Asub) -> Option<Asub> {
    let effects = Builtin::find(name, arguments.len() as u32).unwrap().effects();
    after(4, before, |context, frame, value| {
        context.apply(value, &frame.cells(&vars(arguments)), effects)
    })
}

#[test]
fn two_linear_terms_unify_without_a_star_union() {
    let found = amgu(6, &state("ac ad be bf", "", ""), 0, &Term::Var(1));
    assert_eq!(found, Some(state("abce abcf abde abdf", "", "")));
}

/// `a = f(A)`, `b = f(g(A, C))` and `c = C` unify to a cyclic term, in which `C` repeats.
#[test]
fn the_occurrences_on_the_two_sides_need_not_balance() {
    let found = amgu(3, &state("ab bc", "", ""), 0, &Term::Var(1));
    assert_eq!(found, Some(state("ab abc", "", "ab")));
}

#[test]
fn a_cyclic_term_has_only_the_variables_of_its_other_parts() {
    assert_eq!(amgu(2, &state("a b", "ab", ""), 0, &vars("a")), Some(state("b", "b", "")));
    assert_eq!(amgu(2, &state("a b", "b", ""), 0, &vars("a")), Some(state("b", "b", "")));
}

#[test]
fn extend_does_not_unite_the_groups_of_one_free_variable() {
    let found = after(3, &state("ab ac", "a", ""), |context, _, value| {
        let prime = context.top(Domain::ShfrLin, 1)?;
        context.extend(value, &[Var(0)], prime)
    });
    assert_eq!(found, Some(state("ab ac", "", "abc")));
}

#[test]
fn a_linear_success_makes_the_parts_of_its_argument_linear_and_independent() {
    let found = after(2, &state("a ab b", "", "ab"), |context, frame, value| {
        let goal = Term::Compound('p', vec![vars("ab")]);
        let step = context.prepare_call(2, &frame.cells(&goal), &[Var(0), Var(1)])?;
        let success = Frame::narrow(1).write(context, Domain::ShfrLin, &state("a", "", ""));
        context.leave(step, value, success)
    });
    assert_eq!(found, Some(state("a b", "", "")));
}

/// Unification would add the group `ab`.
#[test]
fn exit2succ_matches_the_goal() {
    let goal = Term::Compound('p', vec![Term::Var(0), vars("ab"), Term::Var(1)]);
    let found = after(3, &state("ab bc", "", "abc"), |context, frame, value| {
        context.exit2succ(value, &frame.cells(&goal), &frame.cells(&vars("abc")), 2)
    });
    assert_eq!(found, Some(state("a b", "", "ab")));
}

#[test]
fn built_ins_keep_linearity() {
    let (linear, repeating) = (state("a b c d", "bcd", ""), state("a b c d", "bcd", "a"));
    for (name, arguments, from_linear, from_repeating) in [
        ("functor", "bcd", state("a b", "", ""), state("a b", "", "a")),
        ("arg", "cab", state("a ab d", "d", ""), state("a ab d", "d", "ab")),
        ("=..", "ab", state("ab c d", "cd", ""), state("ab c d", "cd", "ab")),
        ("copy_term", "ab", state("a b c d", "cd", ""), state("a b c d", "cd", "ab")),
        ("sort", "ab", state("ab c d", "cd", ""), state("ab c d", "cd", "ab")),
        ("term_variables", "ab", state("ab c d", "cd", ""), state("ab c d", "cd", "a")),
    ] {
        assert_eq!(builtin(name, arguments, &linear), Some(from_linear), "{name}");
        assert_eq!(builtin(name, arguments, &repeating), Some(from_repeating), "{name}");
    }
}

#[test]
fn a_list_of_copies_of_a_variable_is_linear_and_not_free() {
    let copies = [Effect { kind: EffectKind::Copies, first: 1, second: 2 }];
    let found = after(2, &state("a b", "ab", ""), |context, frame, value| {
        context.apply(value, &frame.cells(&vars("ab")), &copies)
    });
    assert_eq!(found, Some(state("a b", "a", "")));
}

#[test]
fn without_linearity_each_linear_effect_is_its_general_kind() {
    use EffectKind::*;
    check(4, |dice| {
        let domain = dice.pick(&Domain::ALL[..4]);
        let Case { mut context, frame, count, value, .. } = Case::of(dice, domain);
        let (kind, general) = dice.pick(&[
            (InstantiateLinear, Instantiate),
            (Part, Subterm),
            (Permutation, SameVars),
            (Variables, SameVars),
            (Copies, Copy),
        ]);
        let goal = Term::Compound(
            'p',
            vec![generate::goal(dice, count, 2), generate::term(dice, count, 1)],
        );
        let [found, expected] = [kind, general].map(|kind| {
            context.apply(value, &frame.cells(&goal), &[Effect { kind, first: 1, second: 2 }])
        });
        prop_assert!(context.equal(found?, expected?)?, "{kind:?} on {goal:?}");
        Ok(())
    });
}

/// One operation on a value and on a pattern over three positions.
fn any_operation(
    dice: &mut Dice,
    frame: &Frame,
    count: usize,
) -> impl Fn(&mut Context, Value, Value) -> Result<Value> + use<> {
    let (goal, x) = (frame.cells(&generate::goal(dice, count, 3)), frame.var(dice.below(count)));
    let term = frame.cells(&generate::term(dice, count, 2));
    let kind = dice.pick(&EFFECT_KINDS);
    let (effect, choice, width) = (generate::effect(dice, kind, 3), dice.below(5), frame.width);
    let head = Frame::narrow(3).cells(&vars("abc"));
    let keep = frame.vars(generate::subset(dice, count) | generate::subset(dice, count));
    move |context, value, pattern| {
        let call = context.prepare_call(width, &goal, &keep)?;
        match choice {
            0 => context.amgu(value, x, &term),
            1 => context.apply(value, &goal, &[effect]),
            2 => context.enter(call, value),
            3 => context.leave(call, value, pattern),
            _ => context.exit2succ(pattern, &goal, &head, width),
        }
    }
}

#[test]
fn no_operation_knows_less_than_with_freeness_alone() {
    check(16, |dice| {
        let Case { mut context, frame, count, value, model, .. } = Case::of(dice, Domain::ShfrLin);
        let success = generate::value(dice, Domain::ShfrLin, 3);
        let pattern = Frame::narrow(3).write(&mut context, Domain::ShfrLin, &success);
        let operation = any_operation(dice, &frame, count);
        let sharp = operation(&mut context, value, pattern)?;
        let [sharp, value, pattern] =
            [sharp, value, pattern].map(|value| context.convert(value, Domain::Shfr).unwrap());
        let plain = operation(&mut context, value, pattern)?;
        let (found, bound) = (context.print(sharp)?, context.print(plain)?);
        prop_assert!(context.leq(sharp, plain)?, "{model:?}, {success:?}: {found} against {bound}");
        Ok(())
    });
}

#[test]
fn a_summary_means_the_same_to_every_operation() {
    check(2, |dice| {
        let Case { mut context, frame, count, value, .. } = Case::of(dice, Domain::ShfrLin);
        let (summary, abridged) = context.summarize(value, u64::MAX)?;
        prop_assert!(!abridged && context.equal(summary, value)?);
        prop_assert_eq!(context.hash(summary)?, context.hash(value)?);
        prop_assert_eq!(context.linear_vars(summary)?, context.linear_vars(value)?);
        let bytes = context.serialize(summary)?;
        prop_assert_eq!(context.deserialize(&bytes)?, summary);
        let top = context.top(Domain::ShfrLin, 3)?;
        let (operation, brief) = (any_operation(dice, &frame, count), context.summarize(top, 9)?.0);
        prop_assert_eq!(
            operation(&mut context, summary, brief)?,
            operation(&mut context, value, top)?
        );
        Ok(())
    });
}

#[test]
fn the_fall_back_keeps_the_linearity_of_what_it_does_not_touch() -> Result<()> {
    let (mut context, frame) = (context_with(|options| options.budget = 0), Frame::narrow(5));
    let value = frame.write(&mut context, Domain::ShfrLin, &state("a b bc d e", "e", ""));
    let after = context.amgu(value, Var(0), &frame.cells(&Term::Var(1)))?;
    assert_eq!(context.statistics().widened, 1);
    assert_eq!(context.linear_vars(after)?, [Var(3), Var(4)]);
    assert_eq!(context.count(after, Part::Cliques)?, 0);
    Ok(())
}
