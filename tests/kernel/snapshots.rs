//! Answers that a person can check by eye. They also pin the precision of each effect.

use std::fmt::Write;

use setshare::{Builtin, Context, Domain, Effect, Part, Result, Value, Var, Widening};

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

#[test]
fn error_messages() -> Result<()> {
    let mut context = Context::new();
    let (two, three) = (context.top(Domain::Shfr, 2)?, context.top(Domain::Shfr, 3)?);
    let (other, goal) =
        (context.top(Domain::Share, 2)?, Frame::narrow(2).cells(&Term::tuple(0..2)));
    let call = context.prepare_call(2, &goal, &[])?;
    let mut bytes = context.serialize(two)?;
    bytes.pop();
    let errors = [
        context.project(two, &[Var(2)]).err(),
        context.project(two, &[Var(1), Var(1)]).err(),
        context.amgu(two, Var(0), &goal[..2]).err(),
        context.amgu(two, Var(0), &goal[1..]).err(),
        context.lub(two, three).err(),
        context.lub(two, other).err(),
        context.normalize(Value::from_raw(7)).err(),
        context.run(call, two).err(),
        context.apply(two, &goal, Builtin::find("functor", 3).unwrap().effects()).err(),
        context.widen(two, Widening::Threshold(0)).err(),
        context.deserialize(b"text").err(),
        context.deserialize(&bytes).err(),
        context.top(Domain::Share, u32::MAX).err(),
        context
            .top(Domain::Share, 40)
            .and_then(|top| context.sets(top, Part::Groups, 0, u64::MAX))
            .err(),
    ];
    insta::assert_snapshot!(errors.map(|error| error.unwrap().to_string()).join("\n"));
    Ok(())
}
