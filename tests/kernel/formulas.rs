//! Each operation gives what the naive model gives, in narrow frames and wide ones.

use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;
use setshare::{Call2Entry, Context, Domain, Part, Value, Var};

use crate::support::dice::{Dice, check};
use crate::support::frame::Frame;
use crate::support::generate::{self, context_with};
use crate::support::linear;
use crate::support::model::{Asub, Family, family, first_vars, members, subsets};
use crate::support::term::Term;

/// One value, as the model and as the kernel hold it.
pub struct Case {
    pub context: Context,
    pub domain: Domain,
    pub count: usize,
    pub frame: Frame,
    pub model: Asub,
    pub value: Value,
}

impl Case {
    pub fn new(domain: Domain, count: usize, frame: Frame, model: Asub) -> Case {
        let mut context = Context::new();
        let value = frame.write(&mut context, domain, &model);
        Case { context, domain, count, frame, model, value }
    }

    pub fn any(dice: &mut Dice) -> Case {
        let domain = generate::domain(dice);
        Case::of(dice, domain)
    }

    pub fn of(dice: &mut Dice, domain: Domain) -> Case {
        let count = generate::variable_count(dice);
        let model = generate::value(dice, domain, count);
        Case::new(domain, count, Frame::any(dice, count), model)
    }

    /// Another value of the same domain and frame.
    pub fn another(&mut self, dice: &mut Dice) -> (Asub, Value) {
        let model = match dice.one_in(3) {
            true => generate::cover(dice, self.domain, self.count, &self.model),
            false => generate::value(dice, self.domain, self.count),
        };
        let value = self.frame.write(&mut self.context, self.domain, &model);
        (model, value)
    }

    pub fn read(&mut self, value: Value) -> Option<Asub> {
        self.frame.read(&mut self.context, value)
    }

    /// Checks `found` against the model, redundant sets aside, and that it is the one handle for what it holds.
    #[track_caller]
    fn expect_in(
        &mut self,
        frame: &Frame,
        found: Value,
        expected: Option<Asub>,
        what: &str,
    ) -> TestCaseResult {
        let expected = expected.map(|asub| asub.in_domain(self.domain));
        let held = frame.read(&mut self.context, found);
        let about = format!("{what} on {:?} in {:?}, {:?}", self.model, self.domain, self.frame);
        let irredundant = |asub: &Asub| {
            let (lone, cl): (Family, _) =
                asub.cl.iter().partition(|clique| clique.is_power_of_two());
            Asub { cl, sh: &asub.sh | &lone, ..*asub }.regularize().minimize()
        };
        prop_assert_eq!(
            held.as_ref().map(irredundant),
            expected.as_ref().map(irredundant),
            "{}",
            about
        );
        let rebuilt =
            held.map_or(Value::BOTTOM, |held| frame.write(&mut self.context, self.domain, &held));
        prop_assert_eq!(found, rebuilt, "two handles: {}", about);
        Ok(())
    }

    #[track_caller]
    fn expect(&mut self, found: Value, expected: Option<Asub>, what: &str) -> TestCaseResult {
        self.expect_in(&self.frame.clone(), found, expected, what)
    }
}

pub type Property = fn(&mut Dice, &mut Case) -> TestCaseResult;

/// Makes each property a test on small values, and lists them all for `forms`.
macro_rules! properties {
    ($($name:ident: $weight:literal,)*) => {
        pub const PROPERTIES: &[Property] = &[$($name),*];

        mod agrees_on {
            $(#[test]
            fn $name() {
                super::check($weight, |dice| {
                    let mut case = super::Case::any(dice);
                    super::$name(dice, &mut case)
                });
            })*
        }
    };
}

properties! {
    queries: 2,
    listing: 2,
    project: 4,
    augment: 2,
    product: 2,
    convert: 2,
    amgu: 16,
    extend: 16,
    unknown_call: 4,
    reductions: 8,
    bounds: 8,
    order: 8,
    widen: 8,
    serialization: 2,
}

fn queries(dice: &mut Dice, case: &mut Case) -> TestCaseResult {
    let Case { context, frame, model, value, count, domain } = case;
    let (x, y) = (dice.below(*count), dice.below(*count));
    let (sharers, open) = (model.sharers(1 << x), frame.vars(model.nonground()));
    let ground: Vec<Var> = (0..frame.width).map(Var).filter(|var| !open.contains(var)).collect();
    prop_assert_eq!(frame.read(context, *value), Some(model.clone()));
    prop_assert_eq!(context.domain(*value)?, Some(*domain));
    prop_assert_eq!(context.ground_vars(*value)?, ground);
    prop_assert_eq!(context.sharers(*value, frame.var(x))?, frame.vars(sharers));
    prop_assert_eq!(context.is_ground(*value, frame.var(x))?, sharers == 0);
    prop_assert_eq!(context.is_free(*value, frame.var(x))?, model.free >> x & 1 == 1);
    prop_assert_eq!(
        context.independent(*value, frame.var(x), frame.var(y))?,
        sharers >> y & 1 == 0
    );
    Ok(())
}

fn listing(dice: &mut Dice, case: &mut Case) -> TestCaseResult {
    let Case { context, frame, model, value, .. } = case;
    for (part, sets) in
        [(Part::Cliques, &model.cl), (Part::Groups, &model.sh), (Part::Meaning, &model.meaning())]
    {
        prop_assert_eq!(context.count(*value, part)?, sets.len() as u64);
        prop_assert_eq!(context.count_text(*value, part)?, sets.len().to_string());
        let mut ordered: Vec<_> = sets.iter().map(|&set| frame.vars(set)).collect();
        ordered.sort_by(|one, other| one.iter().rev().cmp(other.iter().rev()));
        let (skip, limit) = (dice.below(sets.len() + 2), dice.below(sets.len() + 2));
        let page: Vec<_> = ordered.into_iter().skip(skip).take(limit).collect();
        prop_assert_eq!(context.sets(*value, part, skip as u64, limit as u64)?, page);
    }
    Ok(())
}

fn project(dice: &mut Dice, case: &mut Case) -> TestCaseResult {
    let vars = generate::selection(dice, case.count);
    let (list, frame) = case.frame.select(dice, &vars);
    let found = case.context.project(case.value, &list)?;
    case.expect_in(&frame, found, Some(case.model.project(&vars)), &format!("project {vars:?}"))
}

fn augment(dice: &mut Dice, case: &mut Case) -> TestCaseResult {
    let more = dice.below(4);
    let found = case.context.augment(case.value, more as u32)?;
    let expected = case.model.augment(first_vars(more) << case.count);
    case.expect_in(&case.frame.grown(more), found, Some(expected), "augment")
}

fn product(dice: &mut Dice, case: &mut Case) -> TestCaseResult {
    let more = dice.below(5);
    let right = generate::value(dice, case.domain, more);
    let other = Frame::narrow(more).write(&mut case.context, case.domain, &right);
    let found = case.context.product(case.value, other)?;
    let right = right.placed_at(&Vec::from_iter(case.count..case.count + more));
    let expected = Asub { free: case.model.free | right.free, ..case.model.lub(&right) };
    case.expect_in(&case.frame.grown(more), found, Some(expected), "product")
}

fn convert(dice: &mut Dice, case: &mut Case) -> TestCaseResult {
    let domain = generate::domain(dice);
    let found = case.context.convert(case.value, domain)?;
    prop_assert_eq!(case.context.domain(found)?, Some(domain));
    prop_assert_eq!(case.read(found), Some(case.model.in_domain(domain)));
    Ok(())
}

fn amgu(dice: &mut Dice, case: &mut Case) -> TestCaseResult {
    let t = match dice.one_in(3) {
        true => Term::tuple(members(generate::subset(dice, case.count) & case.model.free)),
        false => generate::term(dice, case.count, 2),
    };
    let x = dice.below(case.count);
    let found = case.context.amgu(case.value, case.frame.var(x), &case.frame.cells(&t))?;
    case.expect(found, case.model.bind(x, &t), &format!("{:?} = {t:?}", Term::Var(x)))
}

fn extend(dice: &mut Dice, case: &mut Case) -> TestCaseResult {
    let vars = generate::selection(dice, case.count);
    let prime = generate::value(dice, case.domain, vars.len());
    let (list, frame) = case.frame.select(dice, &vars);
    let success = frame.write(&mut case.context, case.domain, &prime);
    let found = case.context.extend(case.value, &list, success)?;
    let (goal, prime) = (Term::tuple(vars.clone()), prime.placed_at(&vars));
    let expected = match case.domain {
        Domain::ShfrLin => linear::extend(&case.model, goal.vars(), &prime),
        _ => case.model.extend(case.domain, goal.vars(), &prime),
    };
    case.expect(found, expected, &format!("extend {goal:?} by {prime:?}"))
}

fn unknown_call(dice: &mut Dice, case: &mut Case) -> TestCaseResult {
    let g = generate::subset(dice, case.count);
    let found = case.context.unknown_call(case.value, &case.frame.vars(g))?;
    if case.domain == Domain::ShfrLin {
        return case.expect(found, linear::unknown_call(&case.model, g), "unknown call");
    }
    let anything = Asub { cl: [g].into(), ..Asub::default() };
    let touched = case.model.sharers(g);
    let mut expected = Asub {
        sh: case.model.extend_exactly(g, &anything),
        free: case.model.free & !touched,
        ..Asub::default()
    };
    if case.model.cl.iter().any(|clique| clique & g != 0) {
        expected.cl.insert(touched);
    }
    let found = case.read(found).map(|found| found.expanded());
    prop_assert_eq!(found, Some(expected.expanded()), "{:?} on {:?}", anything, case.model);
    Ok(())
}

fn reductions(_: &mut Dice, case: &mut Case) -> TestCaseResult {
    let minimal = case.context.minimize(case.value)?;
    prop_assert_eq!(case.read(minimal), Some(case.model.minimize()));
    let regular = case.context.regularize(case.value)?;
    prop_assert_eq!(case.read(regular), Some(case.model.regularize()));
    let normal = case.context.normalize(case.value)?;
    prop_assert_eq!(case.read(normal), Some(case.model.normalize().in_domain(case.domain)));
    let (summary, abridged) = case.context.summarize(case.value, u64::MAX)?;
    prop_assert_eq!((case.read(summary), abridged), (Some(case.model.normalize()), false));
    Ok(())
}

fn bounds(dice: &mut Dice, case: &mut Case) -> TestCaseResult {
    let (other, value) = case.another(dice);
    let lub = case.context.lub(case.value, value)?;
    case.expect(lub, Some(case.model.lub(&other).normalize()), &format!("lub {other:?}"))?;
    let glb = case.context.glb(case.value, value)?;
    case.expect(
        glb,
        case.model.glb(&other).map(|bound| bound.normalize()),
        &format!("glb {other:?}"),
    )
}

fn order(dice: &mut Dice, case: &mut Case) -> TestCaseResult {
    let (other, value) = case.another(dice);
    let (below, above) = (case.model.leq(&other), other.leq(&case.model));
    prop_assert_eq!(case.context.leq(case.value, value)?, below, "{:?}, {:?}", case.model, other);
    prop_assert_eq!(case.context.leq(value, case.value)?, above, "{:?}, {:?}", case.model, other);
    prop_assert_eq!(case.context.equal(value, case.value)?, below && above);
    prop_assert_eq!(case.context.hash(value)? == case.context.hash(case.value)?, below && above);
    Ok(())
}

fn widen(dice: &mut Dice, case: &mut Case) -> TestCaseResult {
    let (widening, before) = (generate::widening(dice), case.context.statistics().widened);
    let found = case.context.widen(case.value, widening)?;
    let expected = case.model.widen(widening);
    let lost = !expected.leq(&case.model);
    prop_assert_eq!(case.context.statistics().widened - before, u64::from(lost));
    case.expect(found, Some(expected), &format!("{widening:?}"))
}

fn serialization(_: &mut Dice, case: &mut Case) -> TestCaseResult {
    let bytes = case.context.serialize(case.value)?;
    prop_assert_eq!(case.context.deserialize(&bytes)?, case.value);
    let mut other = Context::new();
    let copy = other.deserialize(&bytes)?;
    prop_assert_eq!(case.frame.read(&mut other, copy), Some(case.model.clone()));
    prop_assert_eq!(other.hash(copy)?, case.context.hash(case.value)?);
    Ok(())
}

#[test]
fn top_and_fresh_are_the_models() {
    for (&domain, count) in Domain::ALL.iter().flat_map(|domain| (0..8).map(move |n| (domain, n))) {
        let (mut context, frame, all) = (Context::new(), Frame::narrow(count), first_vars(count));
        let top = context.top(domain, frame.width).unwrap();
        let expected = Asub { cl: [all].into(), ..Asub::default() }.normalize();
        assert_eq!(frame.read(&mut context, top), Some(expected.in_domain(domain)));
        let fresh = context.fresh(domain, frame.width).unwrap();
        assert_eq!(
            frame.read(&mut context, fresh),
            Some(Asub::default().augment(all).in_domain(domain))
        );
    }
}

/// What `Amgu` gives for each order of the bindings.
fn in_every_order(start: Option<Asub>, bindings: &[(usize, Term)]) -> Vec<Option<Asub>> {
    let Some(state) = start.as_ref().filter(|_| !bindings.is_empty()) else {
        return vec![start];
    };
    let starting_with = |first| {
        let mut rest = bindings.to_vec();
        let (x, t) = rest.remove(first);
        in_every_order(state.bind(x, &t), &rest)
    };
    (0..bindings.len()).flat_map(starting_with).collect()
}

#[track_caller]
fn expect_some_order(found: Option<Asub>, orders: &[Option<Asub>], about: &str) -> TestCaseResult {
    let matches = |order: &Option<Asub>| {
        found.as_ref().map(Asub::expanded) == order.as_ref().map(Asub::expanded)
    };
    prop_assert!(orders.iter().any(matches), "{about}\nfound {found:?}\norders {orders:#?}");
    Ok(())
}

#[test]
fn unify_is_amgu_in_an_order_of_the_kernels_choice() {
    check(8, |dice| {
        let mut case = Case::any(dice);
        let inner = dice.below(case.count).max(case.count.saturating_sub(3));
        let bindings: Vec<_> =
            (inner..case.count).map(|x| (x, generate::term(dice, inner, 2))).collect();
        let left = Term::tuple(inner..case.count);
        let right = Term::Compound('p', bindings.iter().map(|(_, t)| t.clone()).collect());
        let found =
            case.context.unify(case.value, &case.frame.cells(&left), &case.frame.cells(&right))?;
        let about = format!("{left:?} = {right:?} on {:?} in {:?}", case.model, case.domain);
        expect_some_order(
            case.read(found),
            &in_every_order(Some(case.model.clone()), &bindings),
            &about,
        )
    });
}

/// The paper's `unify`, on which `call2entry` and `exit2succ` rest, where one side is distinct variables.
#[test]
fn call2entry_and_exit2succ_are_the_papers_unify() {
    check(8, |dice| {
        let (domain, arity) = (generate::domain(dice), dice.within(1..=3));
        let Case { count, frame, model, .. } = Case::of(dice, domain);
        let (new_count, old, new) = match dice.one_in(2) && arity <= count {
            true => (4, Term::tuple(0..arity), generate::goal(dice, 4, arity)),
            false => (arity, generate::goal(dice, count, arity), Term::tuple(0..arity)),
        };
        let shifted = new.shifted(count);
        let (vars, terms) =
            if new == Term::tuple(0..arity) { (&shifted, &old) } else { (&old, &shifted) };
        let bindings: Vec<_> =
            vars.occurrences().into_iter().zip(terms.arguments().to_vec()).collect();
        let variant = dice.pick(&[Call2Entry::Freeness, Call2Entry::Plain]);
        let new_vars = first_vars(new_count) << count;
        let mut start = model.augment(new_vars);
        if variant == Call2Entry::Plain {
            start = start.in_domain(domain);
        }
        let result = |end: Option<Asub>| {
            Some(end?.project(&Vec::from_iter(members(new_vars))).in_domain(domain))
        };
        let orders: Vec<_> =
            in_every_order(Some(start), &bindings).into_iter().map(result).collect();

        let mut context = context_with(|options| options.call2entry = variant);
        let (value, target) =
            (frame.write(&mut context, domain, &model), Frame::any(dice, new_count));
        let (old_cells, new_cells) = (frame.cells(&old), target.cells(&new));
        let entry = context.call2entry(value, &old_cells, &new_cells, target.width)?;
        if !domain.has_linearity() {
            prop_assert_eq!(entry, context.exit2succ(value, &new_cells, &old_cells, target.width)?);
        }
        let about = format!("{old:?} to {new:?} on {model:?} in {domain:?}, {variant:?}");
        expect_some_order(target.read_ignoring_padding(&mut context, entry), &orders, &about)
    });
}

/// The variables of the fact die as early as they can, which must change nothing.
#[test]
fn fact_is_amgu_and_then_project() {
    check(8, |dice| {
        const OWN: usize = 5;
        let mut case = Case::any(dice);
        let (x, own) = (dice.below(case.count), dice.several(0..=5, |dice| dice.below(OWN)));
        let (goal, head) = (case.frame.cells(&Term::Var(x)), Term::tuple(own));
        let found = case.context.fact(case.value, &goal, &Frame::narrow(OWN).cells(&head))?;
        let joint =
            case.model.augment(first_vars(OWN) << case.count).bind(x, &head.shifted(case.count));
        let expected =
            joint.map(|joint| joint.project(&Vec::from_iter(0..case.count)).in_domain(case.domain));
        let about =
            format!("{:?} = {head:?} on {:?} in {:?}", Term::Var(x), case.model, case.domain);
        expect_some_order(case.read(found), &[expected], &about)
    });
}

/// Random values are mostly too dense to tell the cases of `amgu` apart.
#[test]
fn amgu_agrees_on_every_sparse_value() {
    let pool = Vec::from_iter(family("a b c ad ae bd be ce bc ab"));
    let terms = [Term::Var(1), Term::tuple([1, 2]), Term::tuple([1, 1]), Term::tuple([0, 1])];
    let sets = |chosen| members(chosen).map(|index| pool[index]).collect();
    let mut case = Case::new(Domain::ShfrClique, 5, Frame::narrow(5), Asub::default());
    for chosen in subsets(first_vars(pool.len())).filter(|chosen| chosen.count_ones() <= 3) {
        for (cliques, free) in
            subsets(chosen).chain([0]).flat_map(|cliques| (0..8).map(move |free| (cliques, free)))
        {
            let Some(model) =
                Asub { cl: sets(cliques), sh: sets(chosen & !cliques), free, nonlinear: None }
                    .consistent()
            else {
                continue;
            };
            case.value = case.frame.write(&mut case.context, case.domain, &model);
            for t in &terms {
                let found = case.context.amgu(case.value, Var(0), &case.frame.cells(t)).unwrap();
                assert_eq!(case.read(found), Some(model.amgu(0, t)), "A = {t:?} on {model:?}");
            }
        }
    }
}
