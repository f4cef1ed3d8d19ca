//! Random sets, values, terms and settings.

use setshare::{Call2Entry, Context, Domain, Effect, EffectKind, Normalization, Options, Widening};

use super::dice::Dice;
use super::model::{Asub, Family, Set, first_vars, members, subsets};
use super::term::Term;

pub const EFFECT_KINDS: [EffectKind; 20] = {
    use EffectKind::*;
    [
        Unify,
        Identical,
        Ground,
        IsGround,
        IsVar,
        IsNonvar,
        Any,
        Instantiate,
        Fresh,
        Copy,
        Subterm,
        SameVars,
        Univ,
        GroundHead,
        InstantiateLinear,
        Part,
        Permutation,
        Variables,
        Copies,
        Fail,
    ]
};

/// Linearity has formulas of its own, so it comes up more often.
pub fn domain(dice: &mut Dice) -> Domain {
    if dice.one_in(4) { Domain::ShfrLin } else { dice.pick(Domain::ALL) }
}

pub fn clique_domain(dice: &mut Dice) -> Domain {
    dice.pick(&[Domain::ShareClique, Domain::ShfrClique])
}

pub fn subset(dice: &mut Dice, count: usize) -> Set {
    dice.below(1 << count) as Set
}

/// A non-empty set, mostly small.
fn group(dice: &mut Dice, count: usize) -> Set {
    dice.several(1..=4, |dice| 1 << dice.below(count)).iter().fold(0, |set, var| set | var)
}

/// Some distinct variables, in any order.
pub fn selection(dice: &mut Dice, count: usize) -> Vec<usize> {
    let mut vars: Vec<_> = members(subset(dice, count)).collect();
    dice.shuffle(&mut vars);
    vars
}

/// A few groups, at times with most of a powerset, so that there are cliques to find.
fn groups(dice: &mut Dice, count: usize) -> Family {
    let mut groups = Family::from_iter(dice.several(0..=7, |dice| group(dice, count)));
    while dice.one_in(4) {
        groups.extend(subsets(group(dice, count)).filter(|_| !dice.one_in(8)));
    }
    groups
}

/// Any value of the domain over `count` variables.
pub fn value(dice: &mut Dice, domain: Domain, count: usize) -> Asub {
    if count == 0 {
        return Asub::default().in_domain(domain);
    }
    let most_cliques = if domain.has_cliques() { 3 } else { 0 };
    let cl = Family::from_iter(dice.several(0..=most_cliques, |dice| group(dice, count)));
    let sh = groups(dice, count);
    with_modes(dice, domain, Asub { cl, sh, ..Asub::default() }, count)
}

/// A value that holds exactly `size` groups, which are evenly strewn.
pub fn crowded(dice: &mut Dice, domain: Domain, count: usize, size: usize) -> Asub {
    let (start, stride) = (dice.word(), dice.word() | 1);
    let every_set =
        (0u32..).map(|i| start.wrapping_add(i.wrapping_mul(stride)) & first_vars(count));
    let sh = every_set.filter(|&set| set != 0).take(size).collect();
    with_modes(dice, domain, Asub { sh, ..Asub::default() }, count)
}

fn with_modes(dice: &mut Dice, domain: Domain, value: Asub, count: usize) -> Asub {
    let free = dice.several(1..=2, |dice| subset(dice, count)).iter().fold(0, |all, set| all | set);
    if !domain.has_linearity() {
        return Asub { free: free & value.nonground(), ..value }.in_domain(domain);
    }
    // Few free variables leave more to linearity.
    let free = if dice.one_in(4) { free } else { free & subset(dice, count) & subset(dice, count) };
    let nonlinear = Some(subset(dice, count) & subset(dice, count));
    Asub { free: free & value.nonground(), nonlinear, ..value }.in_domain(domain)
}

/// A value that covers `truth`. It is mostly tight, since slack hides faults.
pub fn cover(dice: &mut Dice, domain: Domain, count: usize, truth: &Asub) -> Asub {
    let mut cover = truth.clone();
    if count > 0 && dice.one_in(3) {
        cover.sh.extend(dice.several(0..=2, |dice| group(dice, count)));
        cover.free &= !(subset(dice, count) & subset(dice, count));
        if domain.has_linearity() && dice.one_in(2) {
            cover.nonlinear = cover.nonlinear.map(|nonlinear| nonlinear | 1 << dice.below(count));
        }
    }
    if domain.has_cliques() {
        let grown = |dice: &mut Dice| if dice.one_in(4) { 1 << dice.below(count) } else { 0 };
        for &group in &truth.sh {
            if dice.one_in(3) {
                cover.sh.remove(&group);
                cover.cl.insert(group | grown(dice));
            }
        }
    }
    cover.in_domain(domain)
}

/// A term over `count` variables. Few functors are used, so that most terms unify.
pub fn term(dice: &mut Dice, count: usize, depth: usize) -> Term {
    let compound = |name, arity, dice: &mut Dice| {
        Term::Compound(name, (0..arity).map(|_| term(dice, count, depth - 1)).collect())
    };
    match dice.below(if depth == 0 { 12 } else { 24 }) {
        0..=9 if count > 0 => Term::Var(dice.below(count)),
        0..=10 => Term::atom(),
        11 if dice.one_in(2) => Term::Opaque(Box::new(term(dice, 0, depth))),
        11 => Term::Integer(dice.pick(&[0, 'k' as i64])),
        12..=21 => compound('f', 2, dice),
        22 => compound('f', 3, dice),
        _ => compound('g', 1, dice),
    }
}

/// How many variables a case has. Few faults show on less than four.
pub fn variable_count(dice: &mut Dice) -> usize {
    dice.pick(&[1, 2, 3, 4, 4, 5, 5, 5, 6, 6, 6, 7, 7])
}

pub fn goal(dice: &mut Dice, count: usize, arity: usize) -> Term {
    let argument = |dice: &mut Dice| {
        let depth = dice.below(3);
        term(dice, count, depth)
    };
    Term::Compound('p', dice.several(arity..=arity, argument))
}

/// An effect on a goal of `arity`, mostly on single arguments.
pub fn effect(dice: &mut Dice, kind: EffectKind, arity: usize) -> Effect {
    let mut operand =
        || if arity == 0 || dice.one_in(12) { 0 } else { dice.within(1..=arity) as u32 };
    Effect { kind, first: operand(), second: operand() }
}

pub fn widening(dice: &mut Dice) -> Widening {
    match dice.below(5) {
        0 | 1 => Widening::Threshold(dice.within(1..=100) as u8),
        2 | 3 => Widening::Groups(dice.below(10) as u64),
        _ => Widening::Components,
    }
}

pub fn context_with(change: impl FnOnce(&mut Options)) -> Context {
    let mut context = Context::new();
    let mut options = context.options();
    change(&mut options);
    context.set_options(options).unwrap();
    context
}

/// Any settings under which every operation answers, among them budgets that force the fall-back.
pub fn options(dice: &mut Dice) -> Options {
    let mut options = Options::default();
    options.call2entry = dice.pick(&[Call2Entry::Freeness, Call2Entry::Plain]);
    options.normalize =
        dice.pick(&[Normalization::Needed, Normalization::Call2Entry, Normalization::Always]);
    options.widening = dice.one_in(6).then(|| widening(dice));
    if dice.one_in(4) {
        options.budget = dice.pick(&[0, 1, 3, 10, 30, 100]);
    }
    options
}

pub fn context(dice: &mut Dice) -> Context {
    context_with(|settings| *settings = options(dice))
}
