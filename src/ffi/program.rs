//! The engine: giving it a program.

use std::ffi::CStr;

use libc::{c_char, size_t};

use super::constants::*;
use super::convert::{self, DOMAINS, Enumeration, bounded, unknown};
use super::failure::{Failure, Outcome};
use super::guard::{guard, setshare_context};
use super::types::*;
use crate::error::Fault;
use crate::{
    Analysis, Argument, Cell, Context, Declaration, Error, MAX_VARIABLES, Mode, Predicate, Var,
};

const MODES: Enumeration<Mode> = Enumeration(
    "mode",
    &[
        (SETSHARE_MODE_GROUND, Mode::Ground),
        (SETSHARE_MODE_FREE, Mode::Free),
        (SETSHARE_MODE_ANY, Mode::Any),
    ],
);

const PROPERTIES: Enumeration<Declaration> = Enumeration(
    "property",
    &[
        (SETSHARE_PROPERTY_DYNAMIC, Declaration::Dynamic),
        (SETSHARE_PROPERTY_OPEN, Declaration::Open),
        (SETSHARE_PROPERTY_LIBRARY, Declaration::Library),
        (SETSHARE_PROPERTY_EXPANDED, Declaration::Expanded),
    ],
);

pub(super) fn begun(analysis: &mut Option<Analysis>) -> Outcome<&mut Analysis> {
    Ok(analysis.as_mut().ok_or(Error::Argument("setshare_program_begin has not been called"))?)
}

/// The program, unless it is past the memory cap already.
fn growing<'a>(analysis: &'a mut Option<Analysis>, kernel: &Context) -> Outcome<&'a mut Analysis> {
    let analysis = begun(analysis)?;
    kernel.check_room_for(analysis.bytes())?;
    Ok(analysis)
}

/// A term of the program. Variable ids that are too large are refused, or they would be one.
///
/// # Safety
/// As for [`bounded`].
unsafe fn term<'b>(
    kernel: &mut Context,
    buffer: &'b mut Vec<Cell>,
    cells: *const setshare_cell,
    length: size_t,
) -> Outcome<&'b [Cell]> {
    // SAFETY: the caller vouches for the array.
    let term = unsafe { convert::term(kernel, buffer, cells, length) }?;
    match term.contains(&Cell::Variable(Var(u32::MAX))) {
        true => Err(Fault::from(Error::Term("a variable's id is not below 2^32 - 1")).into()),
        false => Ok(term),
    }
}

/// Names the clause whose cells were refused.
fn in_clause(failure: Failure, analysis: &mut Analysis, tag: u64) -> Failure {
    match failure {
        Failure::Fault(Fault::Refused(error @ Error::Term(_), detail)) => {
            Fault::Refused(analysis.refuse_clause(tag, error), detail).into()
        }
        other => other,
    }
}

/// A name that the engine knows: one of ISO Prolog's control constructs and built-ins, or of
/// the goals that models are made of. Past the last index it is `SETSHARE_ERROR_NOT_FOUND`.
/// The text lasts for ever.
///
/// Until the host gives it an id of its own, that of the name at `index` is `UINT64_MAX - index`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_vocabulary(
    index: size_t,
    name: *mut *const c_char,
) -> setshare_status {
    match Analysis::vocabulary().get(index) {
        _ if name.is_null() => return SETSHARE_ERROR_NULL,
        None => return SETSHARE_ERROR_NOT_FOUND,
        // SAFETY: the module's contract.
        Some(text) => unsafe { name.write(text.as_ptr()) },
    }
    SETSHARE_OK
}

/// Starts an empty program, to be analysed in `domain`. The context has one program at a time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_program_begin(
    context: *mut setshare_context,
    domain: u32,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (), |host| {
            host.analysis = Some(Analysis::new(DOMAINS.member(domain)?));
            Ok(())
        })
    }
}

/// Changes one of `SETSHARE_SETTING_*`, before the analysis starts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_program_set(
    context: *mut setshare_context,
    setting: u32,
    number: u64,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (), |host| {
            let analysis = begun(&mut host.analysis)?;
            let (mut settings, small) =
                (analysis.settings(), number.try_into().unwrap_or(u32::MAX));
            match setting {
                SETSHARE_SETTING_MAX_VARIANTS => settings.max_variants = small,
                SETSHARE_SETTING_MAX_UPDATES => settings.max_updates = small,
                SETSHARE_SETTING_MAX_STEPS => settings.max_steps = Some(number),
                SETSHARE_SETTING_CLOSED => settings.is_closed = number != 0,
                _ => return Err(unknown("setting", setting)),
            }
            analysis.set_settings(settings);
            Ok(())
        })
    }
}

/// Says that the symbol `id` is spelled `text`, before it is used. Names that are not in the
/// vocabulary are ignored. A list cell is "." or "[|]".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_program_name(
    context: *mut setshare_context,
    id: u64,
    text: *const c_char,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (), |host| {
            if text.is_null() {
                return Err(Failure::Interface(SETSHARE_ERROR_NULL, "the name is NULL".into()));
            }
            let text = CStr::from_ptr(text).to_string_lossy();
            Ok(begun(&mut host.analysis)?.name_symbol(id, &text)?)
        })
    }
}

/// Adds `Head`, `Head :- Body`, `Head => Body` or `Head, Guard => Body` to `module`. A host
/// without modules gives the same one everywhere. Variables may have any ids below 2^32 - 1.
///
/// Results carry the `tag`, and `setshare_program_points` takes the `number`. A malformed clause
/// gets `SETSHARE_ERROR_CLAUSE` with a message that names it, and is left out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_program_add_clause(
    context: *mut setshare_context,
    module: u64,
    clause: *const setshare_cell,
    clause_length: size_t,
    tag: u64,
    number: *mut u32,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, number, |host| {
            let analysis = growing(&mut host.analysis, &host.kernel)?;
            let clause = term(&mut host.kernel, &mut host.terms[0], clause, clause_length)
                .map_err(|failure| in_clause(failure, analysis, tag))?;
            Ok(analysis.add_clause(module, clause, tag)?)
        })
    }
}

/// Adds `Goal :- Body`, whose body takes the place of each such goal, in the caller's module.
///
/// During a `SETSHARE_REQUEST_MODEL` it is the answer, and `Goal` is the goal that was asked about.
/// Otherwise the arguments of `Goal` are distinct variables, and it defines a built-in of `module`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_program_add_model(
    context: *mut setshare_context,
    module: u64,
    model: *const setshare_cell,
    model_length: size_t,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (), |host| {
            let model = term(&mut host.kernel, &mut host.terms[0], model, model_length)?;
            Ok(growing(&mut host.analysis, &host.kernel)?.add_model(module, model)?)
        })
    }
}

/// Gives a predicate one of `SETSHARE_PROPERTY_*`. Like all that is said of a predicate, this
/// must come before the engine has used it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_program_declare(
    context: *mut setshare_context,
    module: u64,
    name: u64,
    arity: u32,
    property: u32,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (), |host| {
            let analysis = growing(&mut host.analysis, &host.kernel)?;
            Ok(analysis.declare(Predicate { module, name, arity }, PROPERTIES.member(property)?)?)
        })
    }
}

/// Declares a meta-predicate. Each of its `arity` kinds is one of `SETSHARE_ARGUMENT_*`, or for a
/// closure the number of arguments that it is given, at most 64. All but data arrive with the
/// caller's module, as `Module:Term`. A built-in may call its goals in any state.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_program_declare_arguments(
    context: *mut setshare_context,
    module: u64,
    name: u64,
    arity: u32,
    kinds: *const u32,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (), |host| {
            let kinds = bounded(kinds, arity as usize, MAX_VARIABLES as usize, "kinds")?;
            let kinds = kinds.iter().map(|&kind| match kind {
                SETSHARE_ARGUMENT_DATA => Argument::Data,
                SETSHARE_ARGUMENT_QUALIFIED => Argument::Qualified,
                SETSHARE_ARGUMENT_GRAMMAR => Argument::Grammar,
                extra => Argument::Goal(extra),
            });
            let (analysis, kinds) =
                (growing(&mut host.analysis, &host.kernel)?, kinds.collect::<Vec<_>>());
            Ok(analysis
                .declare(Predicate { module, name, arity }, Declaration::Arguments(&kinds))?)
        })
    }
}

/// Declares a built-in of the host, with its effects in order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_program_declare_builtin(
    context: *mut setshare_context,
    module: u64,
    name: u64,
    arity: u32,
    effects: *const setshare_effect,
    effects_length: size_t,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (), |host| {
            let effects = convert::effects(&mut host.kernel, effects, effects_length)?;
            let analysis = growing(&mut host.analysis, &host.kernel)?;
            Ok(analysis
                .declare(Predicate { module, name, arity }, Declaration::Builtin(&effects))?)
        })
    }
}

/// Declares that a predicate stands for another of the same arity, as an import does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_program_declare_alias(
    context: *mut setshare_context,
    module: u64,
    name: u64,
    arity: u32,
    target_module: u64,
    target_name: u64,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (), |host| {
            let target = Predicate { module: target_module, name: target_name, arity };
            let analysis = growing(&mut host.analysis, &host.kernel)?;
            Ok(analysis.declare(Predicate { module, name, arity }, Declaration::Alias(target))?)
        })
    }
}

/// Says that a predicate is called from outside, with one of `SETSHARE_MODE_*` for each argument.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_program_add_entry(
    context: *mut setshare_context,
    module: u64,
    name: u64,
    arity: u32,
    modes: *const u32,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (), |host| {
            let modes = bounded(modes, arity as usize, MAX_VARIABLES as usize, "modes")?;
            let modes =
                modes.iter().map(|&mode| MODES.member(mode)).collect::<Outcome<Vec<_>>>()?;
            let analysis = growing(&mut host.analysis, &host.kernel)?;
            Ok(analysis.add_entry(Predicate { module, name, arity }, &modes)?)
        })
    }
}

/// Says that `goal` is run in `module`, with its variables free. If it is `hidden`, as a
/// directive may be, its calls have no results, and only what it leaves behind counts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_program_add_goal(
    context: *mut setshare_context,
    module: u64,
    goal: *const setshare_cell,
    goal_length: size_t,
    tag: u64,
    hidden: bool,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe {
        guard(context, (), |host| {
            let analysis = growing(&mut host.analysis, &host.kernel)?;
            let goal = term(&mut host.kernel, &mut host.terms[0], goal, goal_length)
                .map_err(|failure| in_clause(failure, analysis, tag))?;
            Ok(analysis.add_goal(module, goal, tag, hidden)?)
        })
    }
}
