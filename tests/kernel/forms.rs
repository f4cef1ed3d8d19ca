//! Bitmaps and diagrams agree, on either side of each switch between them.

use proptest::prelude::*;
use setshare::{Cell, Context, Domain, Error, Part, Var};

use crate::formulas::{Case, PROPERTIES};
use crate::support::dice::{Dice, check};
use crate::support::frame::{Frame, WIDTHS};
use crate::support::generate;
use crate::support::model::Asub;

/// Enough variables for more groups than any bitmap holds.
const COUNT: usize = 9;
const MOST_GROUPS: usize = (1 << COUNT) - 1;

fn is_bitmap(frame: &Frame, model: &Asub) -> bool {
    let mut context = Context::new();
    frame.write(&mut context, Domain::Share, model);
    context.statistics().bitmaps > 0
}

/// The other tests here rely on it.
#[test]
fn the_cases_reach_both_forms() {
    let of_size = |size| generate::crowded(&mut Dice::seeded(0), Domain::Share, COUNT, size);
    assert!(is_bitmap(&Frame::narrow(COUNT), &of_size(5)));
    assert!(!is_bitmap(&Frame::narrow(COUNT), &of_size(MOST_GROUPS)));
    assert!(!is_bitmap(&Frame::at_end(COUNT, 200), &of_size(5)));
}

#[test]
fn every_operation_agrees_with_the_model_at_each_width() {
    for width in WIDTHS {
        check(1, |dice| {
            let (domain, count) = (generate::domain(dice), dice.within(1..=7));
            let model = generate::value(dice, domain, count);
            let mut case = Case::new(domain, count, Frame::spread(dice, count, width), model);
            (0..3).try_for_each(|_| dice.pick(PROPERTIES)(dice, &mut case))
        });
    }
}

#[test]
fn operations_agree_with_the_model_at_every_number_of_groups() {
    for size in 1..=MOST_GROUPS {
        let dice = &mut Dice::seeded(size as u32);
        let domain = generate::domain(dice);
        let model = generate::crowded(dice, domain, COUNT, size);
        let mut case = Case::new(domain, COUNT, Frame::any(dice, COUNT), model);
        for property in PROPERTIES.iter().skip(size % 3).step_by(3) {
            property(dice, &mut case).unwrap();
        }
    }
}

#[test]
fn a_family_has_one_handle_whether_it_grew_or_shrank_to_its_size() {
    let (mut context, frame) = (Context::new(), Frame::narrow(COUNT));
    let all = generate::crowded(&mut Dice::seeded(1), Domain::Share, COUNT, MOST_GROUPS);
    let (mut model, mut grown) =
        (Asub::default(), frame.write(&mut context, Domain::Share, &Asub::default()));
    let top = context.top(Domain::Share, frame.width).unwrap();
    for &group in all.sh.iter().rev() {
        model.sh.insert(group);
        let one = frame.write(
            &mut context,
            Domain::Share,
            &Asub { sh: [group].into(), ..Asub::default() },
        );
        grown = context.lub(grown, one).unwrap();
        assert_eq!(frame.write(&mut context, Domain::Share, &model), grown);
        assert_eq!(context.glb(top, grown), Ok(grown));
    }
    assert_eq!(grown, top);
}

#[test]
fn a_value_keeps_its_handle_on_a_round_trip_through_a_wide_frame() {
    check(2, |dice| {
        let (domain, size, width) =
            (generate::domain(dice), dice.below(MOST_GROUPS), dice.pick(&WIDTHS));
        let model = generate::crowded(dice, domain, COUNT, size);
        let (mut context, wide) = (Context::new(), Frame::spread(dice, COUNT, width));
        let narrow = Frame::narrow(COUNT).write(&mut context, domain, &model);
        let spread = wide.write(&mut context, domain, &model);
        let positions: Vec<Var> = (0..COUNT).map(|var| wide.var(var)).collect();
        prop_assert_eq!(context.project(spread, &positions)?, narrow);
        Ok(())
    });
}

/// These families are too large for the model. Mirroring the frame gives quite other diagrams.
#[test]
fn operations_on_huge_families_commute_with_mirroring_the_frame() {
    const WIDTH: usize = 80;
    let all: Vec<Var> = (0..WIDTH as u32).map(Var).collect();
    let mirror: Vec<Var> = all.iter().rev().copied().collect();
    let sizes = (0..24).map(|seed| {
        let results = [&all, &mirror].map(|frame| {
            let (dice, mut context) = (&mut Dice::seeded(seed), Context::new());
            let domain = generate::domain(dice);
            let mut near =
                |at: usize| dice.several(1..=3, |dice| frame[(at + dice.below(4)) % WIDTH]);
            let groups: Vec<_> = (0..WIDTH).map(&mut near).collect();
            let cliques: Vec<_> = (0..WIDTH).step_by(30).map(&mut near).collect();
            let [goal, term] = [2, 3]
                .map(|odds| Vec::from_iter(frame.iter().copied().filter(|_| dice.one_in(odds))));
            let start = context.value(domain, WIDTH as u32, &cliques, &groups, &groups[5])?;
            let closed = context.unknown_call(start, &goal)?;
            let prime = context.project(closed, &goal)?;
            let extended = context.extend(start, &goal, prime)?;
            let functor = Cell::Functor { id: 0, arity: term.len() as u32 };
            let term: Vec<_> =
                [functor].into_iter().chain(term.into_iter().map(Cell::Variable)).collect();
            let bound = context.amgu(start, frame[40], &term)?;
            let results = [extended, context.lub(bound, closed)?, context.glb(bound, closed)?];
            assert_eq!(context.statistics().widened, 0);
            let mut bytes = Vec::new();
            for result in results {
                let unmirrored = context.project(result, frame)?;
                bytes.push(context.serialize(unmirrored)?);
            }
            Ok::<_, Error>((bytes, context.count(closed, Part::Meaning)?))
        });
        assert!(results[0] == results[1], "seed {seed}");
        results[0].as_ref().unwrap().1
    });
    assert!(sizes.max() > Some(1 << 32));
}
