//! The weight of a group in a term: how often its run-time variable may occur there.
//!
//! It is the sum of the occurrences of the group's variables, or unbounded if
//! one of those is non-linear.

use std::collections::BTreeMap;

use crate::family::{Groups, VarSet, Work, Workspace};
use crate::term::Shape;

/// The groups that weigh more than 1 in `t`.
#[inline]
pub fn repeating<'a>(
    ws: &mut Workspace<'a>,
    groups: Groups<'a>,
    t: &Shape,
    nonlinear: &VarSet,
) -> Work<Groups<'a>> {
    if groups.is_empty() {
        return Ok(groups);
    }
    let t_vars = t.var_set();
    let mut heavy = t_vars.intersection(nonlinear);
    t.repeated.iter().for_each(|&(var, _)| heavy.insert(var));
    ws.meeting_twice(groups, &t_vars, &heavy)
}

/// The groups by their weight in `t`, in rising order. Any weight past `most` counts as that.
pub fn by_weight<'a>(
    ws: &mut Workspace<'a>,
    groups: Groups<'a>,
    t: &Shape,
    nonlinear: &VarSet,
    most: u32,
) -> Work<BTreeMap<u32, Groups<'a>>> {
    let mut unbounded = t.var_set().intersection(nonlinear);
    t.repeated.iter().filter(|entry| entry.1 >= most).for_each(|entry| unbounded.insert(entry.0));
    let bounded = ws.avoiding(groups, &unbounded)?;
    let mut classes = BTreeMap::from([(0, bounded), (most, ws.meeting(groups, &unbounded)?)]);
    let present = ws.support(bounded)?;
    let counts: BTreeMap<_, _> = t.repeated.iter().copied().collect();
    for &var in t.vars.iter().filter(|&&var| present.contains(var)) {
        let (count, var) = (counts.get(&var).copied().unwrap_or(1), VarSet::from(var));
        for (weight, class) in std::mem::take(&mut classes) {
            let heavier = weight.saturating_add(count).min(most);
            let parts = [(weight, ws.avoiding(class, &var)?), (heavier, ws.meeting(class, &var)?)];
            for (weight, part) in parts.into_iter().filter(|part| !part.1.is_empty()) {
                let class = classes.entry(weight).or_insert(Groups::NONE);
                *class = ws.union(*class, part)?;
            }
        }
    }
    classes.retain(|_, class| !class.is_empty());
    Ok(classes)
}
