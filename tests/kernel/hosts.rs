//! Long-lived and threaded hosts.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc;
use std::thread;

use setshare::{Context, Domain, Error, Value, Var};

use crate::support::allocator;
use crate::support::calls::Call;
use crate::support::dice::Dice;

/// Makes some random calls, and gives the bytes or the error that each led to.
fn analyse(context: &mut Context, dice: &mut Dice, calls: usize) -> Vec<setshare::Result<Vec<u8>>> {
    let mut values: Vec<Value> = Vec::new();
    let call = |_| {
        let Call { operands, run } = Call::any(dice, context, &values);
        let value = run(context, operands)?;
        values.push(value);
        context.serialize(value)
    };
    (0..calls).map(call).collect()
}

#[test]
fn memory_stays_flat_over_ten_thousand_analyses() {
    let mut context = Context::new();
    let kept = context.top(setshare::Domain::Shfr, 100).unwrap();
    let held_after_fifty = |round| {
        let dice = &mut Dice::seeded(round);
        for _ in 0..50 {
            analyse(&mut context, dice, 3);
            context.collect(&[kept], &[]).unwrap();
        }
        (allocator::held(), context.statistics().memory, context.statistics().handles)
    };
    let mut rounds = (0..200).map(held_after_fifty);
    let first = rounds.next().unwrap();
    rounds.for_each(|later| assert_eq!(later, first));
}

#[test]
fn a_dropped_context_gives_everything_back() {
    let before = allocator::held();
    analyse(&mut Context::new(), &mut Dice::seeded(0), 100);
    assert_eq!(allocator::held(), before);
}

#[test]
fn eight_threads_give_the_same_results_and_steps_as_one() {
    let work = |mut context: Context| {
        (analyse(&mut context, &mut Dice::seeded(8), 150), context.statistics().steps)
    };
    let alone = work(Context::new());
    let threads =
        [(); 8].map(|()| Context::new()).map(|context| thread::spawn(move || work(context)));
    for thread in threads {
        assert!(thread.join().unwrap() == alone);
    }
}

/// An operation that recurses through 50,000 levels, on several segments of the library's stack.
fn tall_operation(
    context: &mut Context,
) -> impl Fn(&mut Context) -> setshare::Result<bool> + use<> {
    let [fresh, top] =
        [Context::fresh, Context::top].map(|make| make(context, Domain::Share, 50_000).unwrap());
    move |context| {
        context.collect(&[fresh, top], &[])?;
        Ok(context.leq(fresh, top)? && !context.independent(top, Var(0), Var(1))?)
    }
}

#[test]
fn the_poll_runs_on_the_stack_of_the_host() {
    let mut context = Context::new();
    let (operation, (sender, places)) = (tall_operation(&mut context), mpsc::channel());
    context.set_poll(Some(Box::new(move || {
        let local = 0u8;
        sender.send((&raw const local).addr()).is_err()
    })));
    assert_eq!(operation(&mut context), Ok(true));
    let here = (&raw const context).addr();
    let distances: Vec<usize> = places.try_iter().map(|place| place.abs_diff(here)).collect();
    assert!(distances.len() > 20, "{} polls", distances.len());
    assert!(distances.iter().all(|&distance| distance < 64 << 10), "{distances:?}");
}

#[test]
fn a_poll_may_cancel_or_panic_deep_in_a_recursion() {
    let mut context = Context::new();
    let operation = tall_operation(&mut context);
    let on_tenth_poll = |act: fn() -> bool| {
        let mut polls = 0;
        Some(Box::new(move || {
            polls += 1;
            polls == 10 && act()
        }) as _)
    };
    context.set_poll(on_tenth_poll(|| true));
    assert_eq!(operation(&mut context), Err(Error::Cancelled));
    assert_eq!(operation(&mut context), Ok(true));

    context.set_poll(on_tenth_poll(|| resume_unwind(Box::new(7))));
    let panic = catch_unwind(AssertUnwindSafe(|| operation(&mut context))).unwrap_err();
    assert_eq!(panic.downcast_ref(), Some(&7));
    assert_eq!(operation(&mut context), Ok(true));
}
