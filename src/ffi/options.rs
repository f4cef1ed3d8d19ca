//! Options as numbers.

use super::constants::*;
use super::convert::{Enumeration, unknown};
use super::failure::Outcome;
use super::guard::{Host, guard, setshare_context};
use super::types::setshare_status;
use super::widening::widening;
use crate::{Call2Entry, Normalization, OnBudget, Widening};

const CALL2ENTRY: Enumeration<Call2Entry> = Enumeration(
    "kind of call2entry",
    &[
        (SETSHARE_CALL2ENTRY_PLAIN, Call2Entry::Plain),
        (SETSHARE_CALL2ENTRY_FREENESS, Call2Entry::Freeness),
    ],
);

const NORMALIZE: Enumeration<Normalization> = Enumeration(
    "placement of normalisation",
    &[
        (SETSHARE_NORMALIZE_NEEDED, Normalization::Needed),
        (SETSHARE_NORMALIZE_CALL2ENTRY, Normalization::Call2Entry),
        (SETSHARE_NORMALIZE_ALWAYS, Normalization::Always),
    ],
);

const ON_BUDGET: Enumeration<OnBudget> = Enumeration(
    "budget policy",
    &[(SETSHARE_ON_BUDGET_WIDEN, OnBudget::Widen), (SETSHARE_ON_BUDGET_FAIL, OnBudget::Fail)],
);

fn set(host: &mut Host, option: u32, setting: u64) -> Outcome<()> {
    let (mut options, mut parameters) = (host.kernel.options(), host.parameters);
    match option {
        SETSHARE_OPTION_CALL2ENTRY => options.call2entry = CALL2ENTRY.member(setting)?,
        SETSHARE_OPTION_NORMALIZE => options.normalize = NORMALIZE.member(setting)?,
        SETSHARE_OPTION_WIDENING => parameters.kind = setting,
        SETSHARE_OPTION_THRESHOLD => parameters.threshold = Widening::percentage(setting)?.into(),
        SETSHARE_OPTION_MAX_GROUPS => parameters.max_groups = setting,
        SETSHARE_OPTION_BUDGET => options.budget = setting,
        SETSHARE_OPTION_ON_BUDGET => options.on_budget = ON_BUDGET.member(setting)?,
        SETSHARE_OPTION_MEMORY => options.memory = setting.try_into().unwrap_or(usize::MAX),
        _ => return Err(unknown("option", option)),
    }
    options.widening = widening(parameters.kind, parameters.threshold, parameters.max_groups)?;
    host.kernel.set_options(options)?;
    host.parameters = parameters;
    Ok(())
}

fn get(host: &Host, option: u32) -> Outcome<u64> {
    let options = host.kernel.options();
    Ok(match option {
        SETSHARE_OPTION_CALL2ENTRY => CALL2ENTRY.number(options.call2entry).into(),
        SETSHARE_OPTION_NORMALIZE => NORMALIZE.number(options.normalize).into(),
        SETSHARE_OPTION_WIDENING => host.parameters.kind,
        SETSHARE_OPTION_THRESHOLD => host.parameters.threshold,
        SETSHARE_OPTION_MAX_GROUPS => host.parameters.max_groups,
        SETSHARE_OPTION_BUDGET => options.budget,
        SETSHARE_OPTION_ON_BUDGET => ON_BUDGET.number(options.on_budget).into(),
        SETSHARE_OPTION_MEMORY => options.memory as u64,
        _ => return Err(unknown("option", option)),
    })
}

/// Sets one of `SETSHARE_OPTION_*`. Existing values and steps stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_set_option(
    context: *mut setshare_context,
    option: u32,
    setting: u64,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe { guard(context, (), |host| set(host, option, setting)) }
}

/// The setting of one of `SETSHARE_OPTION_*`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setshare_get_option(
    context: *mut setshare_context,
    option: u32,
    setting: *mut u64,
) -> setshare_status {
    // SAFETY: the module's contract.
    unsafe { guard(context, setting, |host| get(host, option)) }
}
