//! Whatever a concrete run gives, the kernel's answer covers: in any domain,
//! frame and settings, also under widenings and the fall-back.

use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;
use setshare::{Context, Domain, Effect, EffectKind, Value};

use crate::support::concrete::{Heap, Ref};
use crate::support::dice::{Dice, check};
use crate::support::frame::Frame;
use crate::support::generate::{self, EFFECT_KINDS};
use crate::support::model::{Asub, members};
use crate::support::term::Term;

/// A concrete run, and the kernel that follows it.
struct Run {
    context: Context,
    domain: Domain,
    heap: Heap,
    story: Vec<String>,
}

/// The variables of a clause, with their concrete terms and their abstract value.
struct Scope {
    terms: Vec<Ref>,
    frame: Frame,
    value: Value,
}

impl Run {
    fn new(dice: &mut Dice) -> Run {
        let (domain, context) = (generate::domain(dice), generate::context(dice));
        let story = vec![format!("{domain:?}, {:?}", context.options())];
        Run { context, domain, heap: Heap::default(), story }
    }

    fn start(dice: &mut Dice) -> (Run, Scope) {
        let (mut run, count) = (Run::new(dice), generate::variable_count(dice));
        let terms = run.heap.substitution(dice, count);
        let frame = Frame::any(dice, count);
        let scope = run.describe(dice, terms, frame);
        (run, scope)
    }

    /// Gives the kernel a value that covers `terms` as they are now.
    fn describe(&mut self, dice: &mut Dice, terms: Vec<Ref>, frame: Frame) -> Scope {
        let truth = self.heap.observe(&terms);
        let cover = generate::cover(dice, self.domain, terms.len(), &truth);
        self.story.push(format!("given {cover:?} for {truth:?} in {frame:?}"));
        Scope { value: frame.write(&mut self.context, self.domain, &cover), terms, frame }
    }

    fn unify(&mut self, left: (&Term, &[Ref]), right: (&Term, &[Ref])) -> TestCaseResult {
        self.story.push(format!("{:?} = {:?}", left.0, right.0));
        prop_assume!(self.heap.unify_terms(left, right));
        Ok(())
    }

    fn execute(
        &mut self,
        dice: &mut Dice,
        goal: &Term,
        terms: &[Ref],
        effects: &[Effect],
    ) -> TestCaseResult {
        self.story.push(format!("{goal:?} does {effects:?}"));
        let mut operands = self.heap.build_arguments(goal, terms);
        operands.insert(0, self.heap.tuple(&operands));
        for Effect { kind, first, second } in effects {
            let (a, b) = (operands[*first as usize], operands[*second as usize]);
            if *kind == EffectKind::GroundHead {
                // This one goes by how its operand is written, not by what it is bound to.
                let written = first.checked_sub(1).map_or(goal, |n| &goal.arguments()[n as usize]);
                if let Some(head) = written.arguments().first() {
                    let head = self.heap.build(head, terms);
                    prop_assume!(self.heap.execute(dice, EffectKind::Ground, head, head));
                }
                continue;
            }
            prop_assume!(self.heap.execute(dice, *kind, a, b));
        }
        Ok(())
    }

    /// Binds and aliases the variables of `terms` at random.
    fn call_anything(&mut self, dice: &mut Dice, terms: &[Ref]) {
        let all = self.heap.tuple(terms);
        self.heap.execute(dice, EffectKind::Any, all, all);
    }

    fn verify(&mut self, terms: &[Ref], frame: &Frame, value: Value) -> TestCaseResult {
        let value = self.without_padding(terms.len(), frame, value);
        let truth = self.heap.observe(terms);
        let covered = value.as_ref().is_some_and(|value| truth.leq(value));
        prop_assert!(covered, "{}\ntruth {truth:?}\nfound {value:?}", self.story.join("\n"));
        prop_assert!(value.clone().and_then(Asub::consistent).is_some(), "{value:?}");
        self.story.push(format!("now {value:?}"));
        Ok(())
    }

    /// The fall-back may let the padding share, which would be too much to list.
    fn without_padding(&mut self, count: usize, frame: &Frame, value: Value) -> Option<Asub> {
        let mut reader = Context::new();
        let copy = reader.deserialize(&self.context.serialize(value).unwrap()).unwrap();
        let vars: Vec<_> = (0..count).map(|var| frame.var(var)).collect();
        let narrow = reader.project(copy, &vars).unwrap();
        Frame::narrow(count).read(&mut reader, narrow)
    }

    /// Runs a prepared step of effects or a prepared call, with variables that start and end there.
    fn step(
        &mut self,
        dice: &mut Dice,
        scope: Scope,
        kinds: Option<&[EffectKind]>,
    ) -> Result<Scope, TestCaseError> {
        let Scope { mut terms, frame, value } = scope;
        let (new, arity) = (dice.below(3), dice.within(0..=4));
        terms.extend(self.heap.variables(new));
        let (grown, goal) = (frame.grown(new), generate::goal(dice, terms.len(), arity));
        let kept = generate::subset(dice, terms.len()) | generate::subset(dice, terms.len());
        let kept: Vec<_> = members(kept).take(8).collect();
        let (keep, after) = grown.select(dice, &kept);
        self.story.push(format!("{new} new, keeping {:?}", Term::tuple(kept.clone())));
        let cells = grown.cells(&goal);
        let value = if let Some(kinds) = kinds {
            let effects: Vec<_> =
                kinds.iter().map(|&kind| generate::effect(dice, kind, arity)).collect();
            self.execute(dice, &goal, &terms, &effects)?;
            let step = self.context.prepare_effects(frame.width, &cells, &effects, &keep)?;
            self.context.run(step, value)?
        } else {
            self.story.push(format!("call {goal:?}"));
            let step = self.context.prepare_call(frame.width, &cells, &keep)?;
            let (arguments, positions) =
                (self.heap.build_arguments(&goal, &terms), Frame::narrow(arity));
            let pattern = self.context.enter(step, value)?;
            self.verify(&arguments, &positions, pattern)?;
            self.call_anything(dice, &arguments);
            let success = self.describe(dice, arguments, positions);
            self.context.leave(step, value, success.value)?
        };
        let terms: Vec<_> = kept.iter().map(|&var| terms[var]).collect();
        self.verify(&terms, &after, value)?;
        Ok(Scope { terms, frame: after, value })
    }
}

fn some_kinds(dice: &mut Dice) -> Vec<EffectKind> {
    let unify_or_any =
        |dice: &mut Dice| if dice.one_in(2) { dice.pick(&EFFECT_KINDS) } else { EffectKind::Unify };
    dice.several(0..=3, unify_or_any)
}

#[test]
fn amgu_covers_unification() {
    check(32, |dice| {
        let (mut run, Scope { terms, frame, value }) = Run::start(dice);
        let (x, t) = (dice.below(terms.len()), generate::term(dice, terms.len(), 2));
        run.unify((&Term::Var(x), &terms), (&t, &terms))?;
        let after = run.context.amgu(value, frame.var(x), &frame.cells(&t))?;
        run.verify(&terms, &frame, after)
    });
}

#[test]
fn unify_covers_unification() {
    check(16, |dice| {
        let ((mut run, Scope { terms, frame, value }), arity) =
            (Run::start(dice), dice.within(1..=3));
        let [left, right] = [(); 2].map(|()| generate::goal(dice, terms.len(), arity));
        run.unify((&left, &terms), (&right, &terms))?;
        let after = run.context.unify(value, &frame.cells(&left), &frame.cells(&right))?;
        run.verify(&terms, &frame, after)
    });
}

#[test]
fn fact_covers_resolution() {
    check(16, |dice| {
        let ((mut run, Scope { terms, frame, value }), arity) =
            (Run::start(dice), dice.within(1..=3));
        let (goal, head) =
            (generate::goal(dice, terms.len(), arity), generate::goal(dice, 4, arity));
        let own = run.heap.variables(4);
        run.unify((&goal, &terms), (&head, &own))?;
        let after =
            run.context.fact(value, &frame.cells(&goal), &Frame::any(dice, 4).cells(&head))?;
        run.verify(&terms, &frame, after)
    });
}

/// The paper's sequence: project, call2entry, the body, exit2succ, extend.
#[test]
fn the_top_down_operations_cover_a_clause() {
    check(16, |dice| {
        let ((mut run, caller), arity) = (Run::start(dice), dice.within(1..=3));
        let vars = generate::selection(dice, caller.terms.len());
        let (list, goal_frame) = caller.frame.select(dice, &vars);
        let goal_terms: Vec<_> = vars.iter().map(|&var| caller.terms[var]).collect();
        let proj = run.context.project(caller.value, &list)?;
        run.story.push(format!("project on {:?}", Term::tuple(vars.clone())));
        run.verify(&goal_terms, &goal_frame, proj)?;

        let (own, head_frame) = (run.heap.variables(4), Frame::any(dice, 4));
        let (goal, head) =
            (generate::goal(dice, vars.len(), arity), generate::goal(dice, 4, arity));
        let (goal_cells, head_cells) = (goal_frame.cells(&goal), head_frame.cells(&head));
        // The paper's goal has every variable of its frame.
        prop_assume!(goal.vars().count_ones() as usize == vars.len());
        run.unify((&goal, &goal_terms), (&head, &own))?;
        let entry = run.context.call2entry(proj, &goal_cells, &head_cells, head_frame.width)?;
        run.verify(&own, &head_frame, entry)?;

        run.call_anything(dice, &own);
        let exit = run.describe(dice, own, head_frame);
        let prime =
            run.context.exit2succ(exit.value, &goal_cells, &head_cells, goal_frame.width)?;
        run.verify(&goal_terms, &goal_frame, prime)?;

        // Padding that the goal lacks comes back free, and it is ground in the caller.
        let prime = run.without_padding(vars.len(), &goal_frame, prime).unwrap();
        let prime = goal_frame.write(&mut run.context, run.domain, &prime);
        let success = run.context.extend(caller.value, &list, prime)?;
        run.verify(&caller.terms, &caller.frame, success)
    });
}

#[test]
fn extend_and_unknown_call_cover_any_goal() {
    check(16, |dice| {
        let (mut run, Scope { terms, frame, value }) = Run::start(dice);
        let vars = generate::selection(dice, terms.len());
        let (list, goal_frame) = frame.select(dice, &vars);
        let goal_terms: Vec<_> = vars.iter().map(|&var| terms[var]).collect();
        run.story.push(format!("call {:?}", Term::tuple(vars)));
        run.call_anything(dice, &goal_terms);
        let prime = run.describe(dice, goal_terms, goal_frame);
        let extended = run.context.extend(value, &list, prime.value)?;
        run.verify(&terms, &frame, extended)?;
        let unknown = run.context.unknown_call(value, &list)?;
        run.verify(&terms, &frame, unknown)
    });
}

#[test]
fn each_effect_covers_what_it_allows() {
    for kind in EFFECT_KINDS.into_iter().filter(|&kind| kind != EffectKind::Fail) {
        check(8, |dice| {
            let (mut run, count) = (Run::new(dice), generate::variable_count(dice));
            let (terms, frame) = (run.heap.substitution(dice, count), Frame::any(dice, count));
            let (goal, effect) =
                (generate::goal(dice, count, 2), Effect { kind, first: 1, second: 2 });
            if kind == EffectKind::Identical {
                run.unify((&goal.arguments()[0], &terms), (&goal.arguments()[1], &terms))?;
            }
            let Scope { terms, frame, value } = run.describe(dice, terms, frame);
            run.execute(dice, &goal, &terms, &[effect])?;
            let after = run.context.apply(value, &frame.cells(&goal), &[effect])?;
            run.verify(&terms, &frame, after)
        });
    }
}

#[test]
fn prepared_effects_cover_their_run() {
    check(32, |dice| {
        let ((mut run, scope), kinds) = (Run::start(dice), some_kinds(dice));
        run.step(dice, scope, Some(&kinds)).map(drop)
    });
}

#[test]
fn prepared_calls_cover_their_run() {
    check(32, |dice| {
        let (mut run, scope) = Run::start(dice);
        run.step(dice, scope, None).map(drop)
    });
}

#[test]
fn a_body_of_steps_covers_its_run() {
    check(8, |dice| {
        let (mut run, mut scope) = Run::start(dice);
        for _ in 0..4 {
            let kinds = dice.one_in(2).then(|| some_kinds(dice));
            scope = run.step(dice, scope, kinds.as_deref())?;
        }
        Ok(())
    });
}

#[test]
fn bounds_and_rewritings_cover_the_same_run() {
    check(8, |dice| {
        let (mut run, Scope { terms, frame, value }) = Run::start(dice);
        let also = run.describe(dice, terms.clone(), frame.clone()).value;
        let other = generate::value(dice, run.domain, terms.len());
        let other = frame.write(&mut run.context, run.domain, &other);
        let context = &mut run.context;
        let results = [
            context.glb(value, also)?,
            context.lub(value, other)?,
            context.lub(other, value)?,
            context.minimize(value)?,
            context.regularize(value)?,
            context.normalize(value)?,
            context.convert(value, generate::domain(dice))?,
            context.widen(value, generate::widening(dice))?,
            context.summarize(value, dice.below(6) as u64)?.0,
        ];
        results.into_iter().try_for_each(|result| run.verify(&terms, &frame, result))
    });
}
