//! Long-lived and threaded hosts.

use std::thread;

use setshare::{Context, Value};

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
