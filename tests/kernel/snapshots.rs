//! Answers that a person can check by eye. They also pin the precision of each effect.

use std::fmt::Write;

use setshare::{
    Builtin, Cell, Context, Domain, Effect, Error, OnBudget, Options, Part, Result, Step, Value,
    Var, Widening,
};

use crate::support::frame::Frame;
use crate::support::generate::EFFECT_KINDS;
use crate::support::model::asub;
use crate::support::term::Term;

fn show(context: &mut Context, frame: &Frame, value: Value) -> String {
    frame.read(context, value).map_or("bottom".to_owned(), |held| format!("{held:?}"))
}

#[test]
fn effects() -> Result<()> {
    let (mut context, frame, mut text) = (Context::new(), Frame::narrow(4), String::new());
    let goal = Term::tuple(0..2);
    for before in [
        asub("", "ac b", "abc"),
        asub("", "ac ad b", "bcd"),
        asub("", "a bc bd", "acd"),
        asub("", "bc bd", "cd"),
        asub("", "ab ac b", "c"),
    ] {
        writeln!(text, "On {goal:?} in {before:?}").unwrap();
        let value = frame.write(&mut context, Domain::Shfr, &before);
        for kind in EFFECT_KINDS {
            let after = context.apply(
                value,
                &frame.cells(&goal),
                &[Effect { kind, first: 1, second: 2 }],
            )?;
            writeln!(text, "  {:17} {}", format!("{kind:?}"), show(&mut context, &frame, after))
                .unwrap();
        }
    }
    insta::assert_snapshot!(text);
    Ok(())
}

#[test]
fn widenings() -> Result<()> {
    let (mut context, frame) = (Context::new(), Frame::narrow(7));
    let before = asub("", "a b c ab ac abc cd e ef g", "g");
    let value = frame.write(&mut context, Domain::ShfrClique, &before);
    let mut text = format!("On {before:?}\n");
    let thresholds = [100, 85, 66].map(Widening::Threshold).into_iter();
    for widening in thresholds.chain([7, 4, 3].map(Widening::Groups)).chain([Widening::Components])
    {
        let after = context.widen(value, widening)?;
        writeln!(text, "  {:15} {}", format!("{widening:?}"), show(&mut context, &frame, after))
            .unwrap();
    }
    insta::assert_snapshot!(text);
    Ok(())
}

#[test]
fn printed_values() -> Result<()> {
    let mut context = Context::new();
    let values = [
        Value::BOTTOM,
        Frame::narrow(2).write(&mut context, Domain::Share, &asub("", "", "")),
        Frame::at_end(4, 100).write(&mut context, Domain::ShfrClique, &asub("ab", "c cd", "bd")),
        context.top(Domain::Share, 80)?,
    ];
    let lines = values.into_iter().map(|value| context.print(value)).collect::<Result<Vec<_>>>()?;
    insta::assert_snapshot!(lines.join("\n"));
    Ok(())
}

type Call<'c> = &'c dyn Fn(&mut Context) -> Result<Value>;

#[test]
fn error_messages() -> Result<()> {
    let mut context = Context::new();
    let freed = context.top(Domain::Shfr, 5)?;
    context.collect(&[], &[])?;
    let (two, three) = (context.top(Domain::Shfr, 2)?, context.top(Domain::Shfr, 3)?);
    let (other, goal) =
        (context.top(Domain::Share, 2)?, Frame::narrow(2).cells(&Term::tuple(0..2)));
    let (call, wide) = (context.prepare_call(2, &goal, &[])?, context.top(Domain::Share, 40)?);
    let bytes = context.serialize(two)?;
    let (mut flipped, mut newer) = (bytes.clone(), bytes[..bytes.len() - 4].to_vec());
    (flipped[12], newer[4]) = (9, 9);
    newer.extend(crc32fast::hash(&newer).to_le_bytes());
    let limited = |context: &mut Context, budget, memory, work: Call| {
        let mut options = Options::default();
        (options.budget, options.memory, options.on_budget) = (budget, memory, OnBudget::Fail);
        context.set_options(options)?;
        work(context)
    };
    let long = [vec![Cell::Functor { id: 1, arity: 1 }; 99_999], vec![Cell::Opaque]].concat();
    let failures: &[Call] = &[
        &|context| context.project(two, &[Var(2)]),
        &|context| context.project(two, &[Var(1), Var(1)]),
        &|context| context.amgu(two, Var(0), &goal[..2]),
        &|context| context.amgu(two, Var(0), &goal[1..]),
        &|context| context.lub(two, three),
        &|context| context.lub(two, other),
        &|context| context.normalize(Value::from_raw(7)),
        &|context| context.normalize(freed),
        &|context| context.normalize(Value::from_raw(call.to_raw())),
        &|context| context.run(Step::from_raw(two.to_raw()), two),
        &|context| context.run(call, two),
        &|context| context.apply(two, &goal, Builtin::find("functor", 3).unwrap().effects()),
        &|context| context.widen(two, Widening::Threshold(0)),
        &|context| context.deserialize(b"text"),
        &|context| context.deserialize(b"a text of some length"),
        &|context| context.deserialize(&bytes[..bytes.len() - 1]),
        &|context| context.deserialize(&[&bytes[..], b"\n"].concat()),
        &|context| context.deserialize(&flipped),
        &|context| context.deserialize(&newer),
        &|context| context.top(Domain::Share, u32::MAX),
        &|context| context.sets(wide, Part::Groups, 0, u64::MAX).and(Ok(wide)),
        &|context| limited(context, 10, 1 << 20, &|context| context.top(Domain::Share, 99)),
        &|context| {
            limited(context, 1 << 30, 1 << 20, &|context| context.top(Domain::Share, 99_999))
        },
        &|context| limited(context, 10, 1 << 20, &|context| context.amgu(two, Var(0), &long)),
        &|context| limited(context, 10, 100, &|context| context.top(Domain::Share, 1)),
    ];
    let mut text = String::new();
    for failure in failures {
        let error = failure(&mut context).unwrap_err();
        // Handles are random, and what a context holds depends on the machine.
        let mut message =
            context.explain(&error).replace(&context.statistics().memory.to_string(), "N");
        if let Error::Handle(handle) = error {
            message = message.replace(&handle.to_string(), "N");
        }
        writeln!(text, "{message}").unwrap();
    }
    insta::assert_snapshot!(text);
    Ok(())
}
