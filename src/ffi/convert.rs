//! Checked conversions of what C passes in.

use libc::size_t;

use super::constants::*;
use super::failure::{Failure, Outcome};
use super::guard::MAX_IDLE_CELLS;
use super::types::{setshare_cell, setshare_effect, setshare_var};
use crate::term::Terms;
use crate::{Cell, Context, Domain, Effect, EffectKind, Error, MAX_CELLS, Part, Var};

const _: () = assert!(SETSHARE_BOTTOM == crate::Value::BOTTOM.to_raw());

/// The array, if it has at most `limit` items. NULL will do for an empty one.
///
/// # Safety
/// `items` is NULL, or points to `length` items that outlive the call.
pub unsafe fn bounded<'c, T>(
    items: *const T,
    length: size_t,
    limit: usize,
    name: &str,
) -> Outcome<&'c [T]> {
    if length == 0 {
        Ok(&[])
    } else if items.is_null() {
        Err(Failure::Interface(
            SETSHARE_ERROR_NULL,
            format!("the array of {name} is NULL, but not empty").into(),
        ))
    } else if length > limit {
        Err(Failure::Interface(
            SETSHARE_ERROR_LIMIT,
            format!("past a limit: an array has at most {limit} {name}; this one has {length}")
                .into(),
        ))
    } else if !items.is_aligned() {
        Err(Failure::Interface(
            SETSHARE_ERROR_ARGUMENT,
            format!("the array of {name} is misaligned").into(),
        ))
    } else {
        // SAFETY: the pointer is aligned and not NULL, and the caller vouches for the length.
        Ok(unsafe { std::slice::from_raw_parts(items, length) })
    }
}

/// # Safety
/// As for [`bounded`].
pub unsafe fn vars<'c>(items: *const setshare_var, length: size_t) -> Outcome<&'c [Var]> {
    // SAFETY: `Var` is a transparent `u32`.
    unsafe { bounded(items.cast::<Var>(), length, MAX_CELLS, "variables") }
}

/// The sets of a list in which `SETSHARE_END` follows each.
pub fn sets<'c>(kernel: &mut Context, list: &'c [Var]) -> Outcome<Vec<&'c [Var]>> {
    let is_end = |var: &Var| var.0 == SETSHARE_END;
    match list {
        [] => Ok(Vec::new()),
        [sets @ .., Var(SETSHARE_END)] => {
            kernel.admit(list.iter().copied().filter(is_end).count(), 3 * size_of::<&[Var]>())?;
            Ok(sets.split(is_end).collect())
        }
        _ => Err(Error::Argument("SETSHARE_END must follow the last set").into()),
    }
}

/// # Safety
/// As for [`bounded`].
pub unsafe fn term<'b>(
    kernel: &mut Context,
    buffer: &'b mut Vec<Cell>,
    items: *const setshare_cell,
    length: size_t,
) -> Outcome<&'b [Cell]> {
    // SAFETY: the caller vouches for the array.
    let cells = unsafe { bounded(items, length, MAX_CELLS, "cells") }?;
    buffer.clear();
    if length > MAX_IDLE_CELLS {
        kernel.admit(length, Terms::BYTES_PER_CELL)?;
    }
    buffer.reserve_exact(length);
    for (index, &setshare_cell { kind, arity, id }) in cells.iter().enumerate() {
        buffer.push(match (kind, arity) {
            (SETSHARE_CELL_FUNCTOR, _) => Cell::Functor { id, arity },
            (SETSHARE_CELL_VARIABLE, 0) => Cell::Variable(Var(id.try_into().unwrap_or(u32::MAX))),
            (SETSHARE_CELL_INTEGER, 0) => Cell::Integer(id as i64),
            (SETSHARE_CELL_OPAQUE, 0) => Cell::Opaque,
            (..=SETSHARE_CELL_OPAQUE, _) => {
                let error = Error::Term("only a functor has arguments");
                return Err(error.with(format_args!("cell {index} has arity {arity}")).into());
            }
            _ => {
                let error = Error::Term("a cell has an unknown kind");
                return Err(error.with(format_args!("cell {index} has kind {kind}")).into());
            }
        });
    }
    Ok(buffer)
}

/// # Safety
/// As for [`bounded`].
pub unsafe fn effects(
    kernel: &mut Context,
    items: *const setshare_effect,
    length: size_t,
) -> Outcome<Vec<Effect>> {
    // SAFETY: the caller vouches for the array.
    let effects = unsafe { bounded(items, length, MAX_CELLS, "effects") }?;
    if length > MAX_IDLE_CELLS {
        kernel.admit(length, 3 * size_of::<Effect>())?;
    }
    let convert = |&setshare_effect { kind, first, second }| {
        Ok(Effect { kind: EFFECTS.member(kind)?, first, second })
    };
    effects.iter().map(convert).collect()
}

/// The Rust meanings of a family of C constants.
pub struct Enumeration<T: 'static>(pub &'static str, pub &'static [(u32, T)]);

impl<T: Copy + PartialEq> Enumeration<T> {
    pub fn member(&self, number: impl Into<u64>) -> Outcome<T> {
        let number = number.into();
        let found = self.1.iter().find(|entry| u64::from(entry.0) == number);
        found.map(|entry| entry.1).ok_or_else(|| unknown(self.0, number))
    }

    pub fn number(&self, member: T) -> u32 {
        self.1.iter().find(|entry| entry.1 == member).expect("every member has a number").0
    }
}

pub fn unknown(what: &str, number: impl Into<u64>) -> Failure {
    Failure::Interface(SETSHARE_ERROR_ARGUMENT, format!("unknown {what} {}", number.into()).into())
}

pub const DOMAINS: Enumeration<Domain> = Enumeration(
    "domain",
    &[
        (SETSHARE_DOMAIN_SHARE, Domain::Share),
        (SETSHARE_DOMAIN_SHFR, Domain::Shfr),
        (SETSHARE_DOMAIN_SHARE_CLIQUE, Domain::ShareClique),
        (SETSHARE_DOMAIN_SHFR_CLIQUE, Domain::ShfrClique),
        (SETSHARE_DOMAIN_SHFRLIN, Domain::ShfrLin),
    ],
);

pub const PARTS: Enumeration<Part> = Enumeration(
    "part",
    &[
        (SETSHARE_PART_CLIQUES, Part::Cliques),
        (SETSHARE_PART_GROUPS, Part::Groups),
        (SETSHARE_PART_MEANING, Part::Meaning),
    ],
);

pub const EFFECTS: Enumeration<EffectKind> = Enumeration(
    "effect",
    &[
        (SETSHARE_EFFECT_FAIL, EffectKind::Fail),
        (SETSHARE_EFFECT_UNIFY, EffectKind::Unify),
        (SETSHARE_EFFECT_IDENTICAL, EffectKind::Identical),
        (SETSHARE_EFFECT_GROUND, EffectKind::Ground),
        (SETSHARE_EFFECT_IS_GROUND, EffectKind::IsGround),
        (SETSHARE_EFFECT_IS_VAR, EffectKind::IsVar),
        (SETSHARE_EFFECT_IS_NONVAR, EffectKind::IsNonvar),
        (SETSHARE_EFFECT_ANY, EffectKind::Any),
        (SETSHARE_EFFECT_INSTANTIATE, EffectKind::Instantiate),
        (SETSHARE_EFFECT_FRESH, EffectKind::Fresh),
        (SETSHARE_EFFECT_COPY, EffectKind::Copy),
        (SETSHARE_EFFECT_SUBTERM, EffectKind::Subterm),
        (SETSHARE_EFFECT_SAME_VARS, EffectKind::SameVars),
        (SETSHARE_EFFECT_UNIV, EffectKind::Univ),
        (SETSHARE_EFFECT_GROUND_HEAD, EffectKind::GroundHead),
        (SETSHARE_EFFECT_INSTANTIATE_LINEAR, EffectKind::InstantiateLinear),
        (SETSHARE_EFFECT_PART, EffectKind::Part),
        (SETSHARE_EFFECT_PERMUTATION, EffectKind::Permutation),
        (SETSHARE_EFFECT_VARIABLES, EffectKind::Variables),
        (SETSHARE_EFFECT_COPIES, EffectKind::Copies),
    ],
);
