//! Arbitrary terms, bytes and sequences of calls get the right answer or the right error.

use std::collections::HashMap;

use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;
use setshare::{Cell, Context, Error, Options, Part, Step, Value, Var};

use crate::formulas::Case;
use crate::support::calls::{self, Call};
use crate::support::dice::{Dice, check};
use crate::support::generate::{self, context_with};

/// Takes one term over `width` variables off the front of `cells`.
fn skip_term(cells: &[Cell], width: u32) -> Option<&[Cell]> {
    match cells.split_first()? {
        (Cell::Variable(var), rest) => (var.0 < width).then_some(rest),
        (Cell::Functor { arity, .. }, rest) => {
            (0..*arity).try_fold(rest, |rest, _| skip_term(rest, width))
        }
        (_, rest) => Some(rest),
    }
}

#[test]
fn cells_are_accepted_exactly_if_they_spell_one_term() {
    check(16, |dice| {
        let Case { mut context, count, frame, value, .. } = Case::any(dice);
        let mut cells = frame.cells(&generate::term(dice, count, 3));
        for _ in 0..dice.below(3) {
            calls::damage_cells(dice, &mut cells, frame.width);
        }
        let (x, width) = (frame.var(0), frame.width);
        let other = [Cell::Variable(x)];
        let outcome = match dice.below(7) {
            0 => context.amgu(value, x, &cells),
            1 => context.unify(value, &cells, &other),
            2 => context.unify(value, &other, &cells),
            3 => context.call2entry(value, &other, &cells, width),
            4 => context.exit2succ(value, &other, &cells, width),
            5 => context.fact(value, &cells, &other),
            _ => context.apply(value, &cells, &[]),
        };
        let well_formed = skip_term(&cells, width).is_some_and(<[Cell]>::is_empty);
        match outcome {
            Ok(_) => prop_assert!(well_formed, "{cells:?}"),
            Err(Error::Term(_) | Error::UnknownVariable { .. }) => {
                prop_assert!(!well_formed, "{cells:?}")
            }
            Err(other) => prop_assert!(false, "{other} for {cells:?}"),
        }
        Ok(())
    });
}

fn damage_bytes(dice: &mut Dice, bytes: &mut Vec<u8>) {
    if bytes.len() < 4 {
        return bytes.push(0);
    }
    let (byte, word) = (dice.below(bytes.len()), 4 * dice.below(bytes.len() / 4));
    let number = match dice.one_in(3) {
        true => dice.pick(&[31, 32, 63, 64, 1 << 20, (1 << 20) + 1, u32::MAX - 1, u32::MAX]),
        false => dice.below(12) as u32,
    };
    match dice.below(10) {
        0..=5 => bytes[word..word + 4].copy_from_slice(&number.to_le_bytes()),
        6 => bytes[byte] ^= 1 << dice.below(8),
        7 => bytes.truncate(byte),
        8 => drop(bytes.drain(word..word + 4)),
        _ => drop(bytes.splice(word..word, number.to_le_bytes())),
    }
}

#[test]
fn damaged_bytes_are_refused() {
    check(8, |dice| {
        let Case { mut context, value, .. } = Case::any(dice);
        let original = context.serialize(value)?;
        let mut bytes = original.clone();
        (0..dice.within(1..=3)).for_each(|_| damage_bytes(dice, &mut bytes));
        prop_assume!(bytes != original);
        prop_assert!(matches!(context.deserialize(&bytes), Err(Error::Corrupt(_))));
        prop_assert_eq!(context.deserialize(&original)?, value);
        Ok(())
    });
}

#[test]
fn damaged_bytes_with_a_good_checksum_are_refused_or_give_a_proper_value() {
    check(32, |dice| {
        let Case { mut context, value, .. } = Case::any(dice);
        let mut bytes = context.serialize(value)?;
        bytes.truncate(bytes.len() - 4);
        (0..dice.within(1..=2)).for_each(|_| damage_bytes(dice, &mut bytes));
        bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
        match context.deserialize(&bytes) {
            Ok(value) => is_proper(&mut context, value),
            Err(Error::Corrupt(_)) => Ok(()),
            Err(other) => Err(other.into()),
        }
    });
}

/// Whether the value is the one that its own listing makes, if that is short.
fn is_proper(context: &mut Context, value: Value) -> TestCaseResult {
    const LONGEST: u64 = 200;
    let (Some(domain), Some(width)) = (context.domain(value)?, context.width(value)?) else {
        return Ok(());
    };
    let cliques = context.sets(value, Part::Cliques, 0, LONGEST)?;
    let groups = context.sets(value, Part::Groups, 0, LONGEST)?;
    if cliques.len() + groups.len() < LONGEST as usize {
        let (free, linear) = (context.free_vars(value)?, context.linear_vars(value)?);
        let listed = context.value(domain, width, &cliques, &groups, &free)?;
        let listed = context.assume_linear(listed, &linear)?;
        // Only a summary holds cliques in an exact domain.
        let is_summary = domain.has_linearity() && !cliques.is_empty();
        prop_assert!(listed == value || is_summary && context.equal(listed, value)?);
    }
    Ok(())
}

/// A context that has seen many calls, and the bytes of each value that it should still hold.
struct Host {
    context: Context,
    values: Vec<Value>,
    bytes: HashMap<Value, Vec<u8>>,
}

impl Host {
    fn without_limits(&self) -> Options {
        let mut options = self.context.options();
        (options.budget, options.memory) = (Options::default().budget, Options::default().memory);
        options
    }

    /// Makes a call under random limits, and the same in a new context under none.
    fn call(&mut self, dice: &mut Dice) -> TestCaseResult {
        let Call { operands, run } = Call::any(dice, &mut self.context, &self.values);
        let (free_rein, before) = (self.without_limits(), self.context.statistics().widened);
        let mut cold = context_with(|options| *options = free_rein);
        let mut copies = operands;
        for copy in &mut copies {
            *copy = cold.deserialize(&self.context.serialize(*copy)?)?;
        }
        let expected = run(&mut cold, copies).and_then(|value| cold.serialize(value));

        let limits = dice.one_in(4).then(|| calls::limits(dice, &self.context));
        self.context.set_options(limits.unwrap_or(free_rein))?;
        let outcome = run(&mut self.context, operands);
        self.context.set_options(free_rein)?;
        if limits.is_some() && dice.one_in(2) {
            let again = run(&mut self.context, operands);
            prop_assert_eq!(&again.and_then(|value| self.context.serialize(value)), &expected);
        }
        match outcome {
            Err(Error::Budget | Error::Memory) if limits.is_some() => {}
            Err(error) => prop_assert_eq!(Err(error), expected),
            Ok(value) => {
                let bytes = self.context.serialize(value)?;
                if limits.is_none() || self.context.statistics().widened == before {
                    prop_assert_eq!(Ok(&bytes), expected.as_ref());
                }
                is_proper(&mut self.context, value)?;
                self.values.push(value);
                self.bytes.insert(value, bytes);
            }
        }
        Ok(())
    }

    fn collect(&mut self, dice: &mut Dice) -> TestCaseResult {
        let all = std::mem::take(&mut self.values);
        self.values = all.iter().copied().filter(|_| dice.one_in(2)).collect();
        self.context.collect(&self.values, &[])?;
        for value in all {
            let found = self.context.serialize(value);
            match self.values.contains(&value) || value == Value::BOTTOM {
                true => prop_assert_eq!(self.context.deserialize(&self.bytes[&value])?, value),
                false => prop_assert_eq!(found, Err(Error::Handle(value.to_raw()))),
            }
        }
        Ok(())
    }
}

#[test]
fn a_used_context_answers_like_a_new_one_whatever_came_before() {
    check(1, |dice| {
        let dice = &mut Dice::seeded(dice.word());
        let mut host = Host { context: Context::new(), values: Vec::new(), bytes: HashMap::new() };
        for _ in 0..60 {
            match dice.below(20) {
                0 => host.collect(dice)?,
                1 => {
                    host.context.set_options(generate::options(dice))?;
                    host.context.set_options(host.without_limits())?;
                }
                _ => host.call(dice)?,
            }
        }
        host.collect(dice)
    });
}

#[test]
fn a_handle_fits_only_its_own_kind_and_context() -> setshare::Result<()> {
    let (mut context, mut other) = (Context::new(), Context::new());
    let goal = [Cell::Variable(Var(0))];
    let (value, foreign) =
        (context.top(setshare::Domain::Shfr, 1)?, other.top(setshare::Domain::Shfr, 1)?);
    let (kept, dropped) = (
        context.prepare_effects(1, &goal, &[], &[Var(0)])?,
        context.prepare_effects(1, &goal, &[], &[])?,
    );
    for raw in [0, foreign.to_raw(), kept.to_raw(), value.to_raw() + 5, u64::MAX] {
        assert_eq!(context.normalize(Value::from_raw(raw)), Err(Error::Handle(raw)));
        assert_eq!(context.collect(&[Value::from_raw(raw)], &[]), Err(Error::Handle(raw)));
    }
    assert_eq!(
        context.run(Step::from_raw(value.to_raw()), value),
        Err(Error::Handle(value.to_raw()))
    );
    context.collect(&[value], &[kept])?;
    context.prepare_effects(1, &goal, &[], &[])?;
    assert_eq!(context.run(dropped, value), Err(Error::Handle(dropped.to_raw())));
    assert_eq!(context.run(kept, value), Ok(value));
    Ok(())
}
