//! The engine: running it, and its results.

use libc::size_t;

use super::answers::*;
use super::constants::*;
use super::convert::Enumeration;
use super::guard::{guard, setshare_context};
use super::program::begun;
use super::types::{setshare_cell, setshare_status};
use crate::{Cell, Detail, Moment, Place, Predicate, Remark, Request};

const DETAILS: Enumeration<Detail> = Enumeration(
    "detail",
    &[(SETSHARE_DETAIL_ALL, Detail::All), (SETSHARE_DETAIL_LIVE, Detail::Live)],
);

fn predicate(Predicate { module, name, arity }: Predicate) -> setshare_predicate {
    setshare_predicate { module, name, arity }
}

fn place(place: Option<Place>) -> setshare_place {
    place.map_or_else(Default::default, |Place { tag, offset }| setshare_place {
        tag,
        offset,
        exists: true,
    })
}

fn cells(term: &[Cell]) -> Vec<setshare_cell> {
    let fields = term.iter().map(|&cell| match cell {
        Cell::Variable(var) => (SETSHARE_CELL_VARIABLE, 0, var.0.into()),
        Cell::Functor { id, arity } => (SETSHARE_CELL_FUNCTOR, arity, id),
        Cell::Integer(value) => (SETSHARE_CELL_INTEGER, 0, value as u64),
        Cell::Opaque => (SETSHARE_CELL_OPAQUE, 0, 0),
    });
    fields.map(|(kind, arity, id)| setshare_cell { kind, arity, id }).collect()
}

/// The next thing that the entries need and the host has not given, for a host that supplies its
/// program on demand. What it adds before it asks again is its answer, and it may add nothing.
/// The goal lasts until then.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_program_next_request(
    context: *mut setshare_context,
    request: *mut setshare_request,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, request, |host| {
            let (kind, predicate, goal) =
                match begun(&mut host.analysis)?.next_request(&mut host.kernel)? {
                    None => (SETSHARE_REQUEST_NONE, Default::default(), Vec::new()),
                    Some(Request::Definition(it)) => {
                        (SETSHARE_REQUEST_DEFINITION, predicate(it), Vec::new())
                    }
                    Some(Request::Model { module, goal }) => {
                        let goal = cells(&goal);
                        let called =
                            setshare_predicate { module, name: goal[0].id, arity: goal[0].arity };
                        (SETSHARE_REQUEST_MODEL, called, goal)
                    }
                };
            host.answers.goal = goal;
            let (goal, goal_length) = (host.answers.goal.as_ptr(), host.answers.goal.len());
            Ok(setshare_request { kind, predicate, goal, goal_length })
        })
    }
}

/// Runs the fixpoint, under the context's options. What has not been given is undefined.
/// `setshare_collect` keeps the values of the results without being told to.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_program_solve(context: *mut setshare_context) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe { guard(context, (), |host| Ok(begun(&mut host.analysis)?.solve(&mut host.kernel)?)) }
}

/// The variants that the entries reach. A caller comes before its callees. The array lasts
/// until this function is called again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_program_variants(
    context: *mut setshare_context,
    variants: *mut *const setshare_variant,
    length: *mut size_t,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (variants, length), |host| {
            let all = begun(&mut host.analysis)?.variants().iter().map(|it| setshare_variant {
                predicate: predicate(it.predicate),
                call: it.call.to_raw(),
                success: it.success.to_raw(),
                site: place(it.site),
                via: place(it.via),
                caller: it.caller.map_or(SETSHARE_END, |index| index as u32),
            });
            host.answers.variants = all.collect();
            Ok((host.answers.variants.as_ptr(), host.answers.variants.len()))
        })
    }
}

/// What the entries reach and the results do not account for. The array lasts until this
/// function is called again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_program_notes(
    context: *mut setshare_context,
    notes: *mut *const setshare_note,
    length: *mut size_t,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (notes, length), |host| {
            let all = begun(&mut host.analysis)?.notes().iter().map(|note| {
                let (kind, predicate, held) = match &note.remark {
                    Remark::UnknownGoal => {
                        (SETSHARE_NOTE_UNKNOWN_GOAL, Default::default(), Vec::new())
                    }
                    Remark::Undefined(it) => (SETSHARE_NOTE_UNDEFINED, predicate(*it), Vec::new()),
                    Remark::Host(term) => (SETSHARE_NOTE_HOST, Default::default(), cells(term)),
                };
                let (term, term_length) = (held.as_ptr(), held.len());
                (
                    setshare_note { kind, predicate, place: place(note.place), term, term_length },
                    held,
                )
            });
            host.answers.notes = all.unzip();
            Ok((host.answers.notes.0.as_ptr(), host.answers.notes.0.len()))
        })
    }
}

/// Whether a limit has cost the analysis precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_program_is_widened(
    context: *mut setshare_context,
    answer: *mut bool,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe { guard(context, answer, |host| Ok(begun(&mut host.analysis)?.is_widened())) }
}

/// The states at the goals of the clause with this `number`, in each variant of its predicate.
/// `detail` is one of `SETSHARE_DETAIL_*`. They are computed now, and not kept.
///
/// A point that is not reached has no state, and one that is reached in several ways may have
/// several. The array lasts until this function is called again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_program_points(
    context: *mut setshare_context,
    number: u32,
    detail: u32,
    points: *mut *const setshare_point,
    length: *mut size_t,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (points, length), |host| {
            let held = begun(&mut host.analysis)?.points(
                &mut host.kernel,
                number,
                DETAILS.member(detail)?,
            )?;
            let all = held.iter().map(|point| {
                let (callee, vars) = match &point.moment {
                    Moment::Call(callee) => (Some(predicate(*callee)), &[][..]),
                    Moment::Exit(vars) => (None, &vars[..]),
                };
                setshare_point {
                    variant: point.variant as u32,
                    offset: point.offset,
                    is_call: callee.is_some(),
                    callee: callee.unwrap_or_default(),
                    value: point.value.to_raw(),
                    vars: vars.as_ptr().cast(),
                    vars_length: vars.len(),
                }
            });
            host.answers.points = (all.collect(), held);
            Ok((host.answers.points.0.as_ptr(), host.answers.points.0.len()))
        })
    }
}
