//! Chooses the joint frame of a plan.
//!
//! Order decides the size of a diagram, and changing it is costly. So the
//! operand's variables keep their order, and each new one goes beside those
//! that it is bound to, as far as the order of the result allows.

use std::ops::Range;

use super::Plan;
use super::action::{Action, Binary, Unary};
use crate::family::{Renaming, Var, VarSet};
use crate::term::Shape;

pub struct Layout {
    pub plan: Plan,
    /// Where the held variables are in the joint frame.
    pub held: Vec<Var>,
}

impl Layout {
    /// The variables of `keep` and `held` outlive the actions, but only `keep` reaches the result.
    pub fn new(
        mut actions: Vec<Action>,
        width: u32,
        temporaries: Range<u32>,
        keep: &[Var],
        held: &[Var],
    ) -> Layout {
        if actions.iter().any(|action| matches!(action, Action::On(Unary::Fail, _))) {
            actions = vec![Action::On(Unary::Fail, Shape::default())];
        }
        let mut uses = vec![0; temporaries.end as usize];
        keep.iter().chain(held).for_each(|var| uses[var.index()] = 1);
        actions.iter().flat_map(Action::vars).for_each(|var| uses[var.index()] += 1);
        actions.retain_mut(|action| simplify(action, width, &mut uses));

        let mut positions = vec![None; uses.len()];
        let (mut joint_uses, mut fresh, mut named) =
            (Vec::with_capacity(uses.len()), VarSet::default(), VarSet::default());
        for var in order(&actions, width, &uses, keep) {
            // An old variable moves only if it must, which often saves a pass over the operand.
            if var.0 < width && joint_uses.len() < var.index() {
                joint_uses.resize(var.index(), 0);
            }
            let position = Var(joint_uses.len() as u32);
            positions[var.index()] = Some(position);
            joint_uses.push(uses[var.index()]);
            if var.0 >= width {
                fresh.insert(position);
            }
            if (width..temporaries.start).contains(&var.0) {
                named.insert(position);
            }
        }

        let position = |var: &Var| positions[var.index()].expect("a used variable has a position");
        for action in &mut actions {
            let (x, t) = action.parts_mut();
            t.vars_mut().chain(x).for_each(|var| *var = position(var));
        }
        let joint_width = joint_uses.len() as u32;
        let embed = Renaming::new(positions[..width as usize].iter().copied(), joint_width);
        let finish =
            Renaming::selecting(&keep.iter().map(position).collect::<Vec<_>>(), joint_width);
        let plan = Plan { embed, fresh, named, actions, uses: joint_uses, finish };
        Layout { plan, held: held.iter().map(position).collect() }
    }
}

/// Drops what new variables that occur nowhere else add to an action. False if nothing is left.
fn simplify(action: &mut Action, width: u32, uses: &mut [u32]) -> bool {
    let is_void = |var: Var, uses: &[u32]| var.0 >= width && uses[var.index()] == 1;
    if let Action::Between(Binary::Unify, x, t) = action
        && (is_void(*x, uses) || t.as_variable().is_some_and(|var| is_void(var, uses)))
    {
        action.vars().for_each(|var| uses[var.index()] -= 1);
        return false;
    }
    // One void variable does the work of many, if they are alike in being repeated or not.
    let (_, t) = action.parts_mut();
    let voids = t.repeated.iter().filter(|entry| is_void(entry.0, uses));
    let most = voids.map(|entry| entry.1).max().unwrap_or(0);
    t.repeated.iter_mut().filter(|entry| is_void(entry.0, uses)).for_each(|entry| entry.1 = most);
    let mut seen = [false; 2];
    t.vars.retain(|&var| {
        let repeated = usize::from(t.repeated.binary_search_by_key(&var, |entry| entry.0).is_ok());
        let redundant = is_void(var, uses) && std::mem::replace(&mut seen[repeated], true);
        uses[var.index()] -= u32::from(redundant);
        !redundant
    });
    t.repeated.retain(|entry| uses[entry.0.index()] > 0);
    true
}

/// The variables that are used, in the order of the joint frame.
fn order(actions: &[Action], width: u32, uses: &[u32], keep: &[Var]) -> Vec<Var> {
    // A variable's slot is the number of old variables at or below it.
    let mut slots: Vec<Option<u32>> =
        (1..=uses.len() as u32).map(|slot| (slot <= width).then_some(slot)).collect();
    for action in actions {
        let slot = action.vars().filter_map(|var| slots[var.index()]).max();
        action.vars().for_each(|var| slots[var.index()] = slots[var.index()].or(slot));
    }
    let mut slots: Vec<u32> = slots.into_iter().map(|slot| slot.unwrap_or(width)).collect();

    let mut ceiling = width;
    for var in keep.iter().rev() {
        match var.0 < width {
            true => ceiling = var.0,
            false => slots[var.index()] = slots[var.index()].min(ceiling),
        }
    }
    let mut ranks: Vec<usize> =
        (0..uses.len()).map(|var| if var < width as usize { 0 } else { usize::MAX }).collect();
    let mut floor = 0;
    for (rank, var) in (1..).zip(keep) {
        if var.0 >= width {
            slots[var.index()] = slots[var.index()].max(floor);
            ranks[var.index()] = rank;
        }
        floor = slots[var.index()];
    }

    let mut used: Vec<Var> = Var::below(uses.len() as u32).collect();
    used.retain(|var| uses[var.index()] > 0);
    used.sort_by_key(|var| (slots[var.index()], ranks[var.index()]));
    used
}
