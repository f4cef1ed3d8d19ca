//! Plans: the part of an operation that depends on its terms alone.
//!
//! `unify`, `call2entry`, `exit2succ` and the built-ins all have the form
//! `project(Amgu(solve(…), augment(…)))`. A plan holds the solved form and both
//! changes of frame, so that it is worked out once and run on many values.

mod action;
mod call;
mod compile;
mod layout;
mod request;

use super::components::Components;
use super::effects::identical;
use super::linear;
use super::project::{augment, project};
use super::state::{Sharing, State};
use crate::family::{Renaming, Var, VarSet, Work, Workspace, ensure_memory};
use crate::term::Shape;
use action::Action;
pub use call::Call;
pub use request::Request;

/// How many of the next bindings compete to go first.
const WINDOW: usize = 16;

/// Actions in a joint frame, with the ways in and out of it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Plan {
    embed: Renaming,
    /// The positions of the joint frame that start free and unshared.
    fresh: VarSet,
    /// Those of them that stand for variables of the program.
    named: VarSet,
    actions: Vec<Action>,
    /// For each position, the actions that mention it, plus one if it outlives them.
    uses: Vec<u32>,
    finish: Renaming,
}

/// When the variables that outlive no action leave the state.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lifetimes {
    /// At their last use.
    Shortest,
    /// Not at all.
    Whole,
}

/// A plan of either kind.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Prepared {
    Effects(Box<Plan>),
    Call(Box<Call>),
}

impl Prepared {
    pub fn heap_bytes(&self) -> usize {
        match self {
            Prepared::Effects(plan) => size_of::<Plan>() + plan.heap_bytes(),
            Prepared::Call(call) => size_of::<Call>() + call.heap_bytes(),
        }
    }
}

impl Plan {
    /// The width of the values that it runs on.
    pub fn source_width(&self) -> u32 {
        self.embed.source_width()
    }

    /// The width of its results.
    pub fn width(&self) -> u32 {
        self.finish.width()
    }

    /// Whether it only changes the frame.
    pub fn is_inert(&self) -> bool {
        self.actions.is_empty()
    }

    /// The state after the actions. Unless `use_freeness`, new variables do not count as free.
    pub fn run<'a>(
        &self,
        ws: &mut Workspace<'a>,
        state: State<'a>,
        use_freeness: bool,
    ) -> Work<Option<State<'a>>> {
        self.run_in_joint_frame(ws, state, use_freeness)?
            .map(|state| project(ws, &self.finish, state))
            .transpose()
    }

    /// [`Plan::run`] by matching, for a state with linearity whose side of the
    /// equations is already an instance of the other:
    ///
    /// `project(identical*(extend(Entry, old, state)))`, where `Entry` is the most general unifier.
    pub fn run_matching<'a>(
        &self,
        ws: &mut Workspace<'a>,
        state: State<'a>,
    ) -> Work<Option<State<'a>>> {
        let (old, prime) = (self.embed.image(), project(ws, &self.embed, state)?);
        let nothing = VarSet::default();
        let empty = State {
            nonlinear: Some(VarSet::default()),
            ..State::new(Sharing::NONE, nothing.clone())
        };
        let start = augment(ws, &old.union(&self.fresh), empty)?;
        let Some(entry) = self.act(ws, start, Lifetimes::Whole)? else {
            return Ok(None);
        };
        let mut matched = linear::extend(ws, entry, &old, prime, std::iter::empty(), &nothing)?;
        // Sharing only shrinks, so its size tells whether it has changed.
        let summary = |ws: &Workspace<'a>, state: &State<'a>| {
            (ws.count(state.sharing.sh), state.free.clone(), state.nonlinear.clone())
        };
        while let Some(state) = matched {
            let before = summary(ws, &state);
            matched = Some(state);
            for (x, t) in self.bindings() {
                let Some(state) = matched else { return Ok(None) };
                ws.charge(1 + self.uses.len() / 64)?;
                matched = identical(ws, x, t, state)?;
            }
            if let Some(state) = matched.take_if(|state| summary(ws, state) == before) {
                return project(ws, &self.finish, state).map(Some);
            }
        }
        Ok(None)
    }

    /// A cover of [`Plan::run`], in near-linear time.
    pub fn run_coarsely(&self, components: Components) -> Work<Components> {
        Ok(self.run_coarsely_in_joint_frame(components)?.project(&self.finish))
    }

    fn run_in_joint_frame<'a>(
        &self,
        ws: &mut Workspace<'a>,
        state: State<'a>,
        use_freeness: bool,
    ) -> Work<Option<State<'a>>> {
        let mut state = self.in_joint_frame(ws, state)?;
        if !use_freeness {
            state.free.subtract(&self.named);
        }
        self.act(ws, state, Lifetimes::Shortest)
    }

    #[inline]
    fn in_joint_frame<'a>(&self, ws: &mut Workspace<'a>, state: State<'a>) -> Work<State<'a>> {
        let state = project(ws, &self.embed, state)?;
        if self.fresh.is_empty() { Ok(state) } else { augment(ws, &self.fresh, state) }
    }

    fn bindings(&self) -> impl Iterator<Item = (Var, &Shape)> {
        self.actions.iter().filter_map(Action::binding)
    }

    fn act<'a>(
        &self,
        ws: &mut Workspace<'a>,
        mut state: State<'a>,
        lifetimes: Lifetimes,
    ) -> Work<Option<State<'a>>> {
        if self.actions.is_empty() {
            return Ok(Some(state));
        }
        // The scratch arena doubles as it grows.
        ensure_memory(4 * (size_of_val(&*self.uses) + self.actions.len() * size_of::<&Action>()))?;
        let uses = ws.scratch_copy(&self.uses);
        let mut pending = ws.scratch_list(self.actions.iter());
        while !pending.is_empty() {
            ws.charge(1 + uses.len() / 64)?;
            let best = most_precise(ws, pending, &state)?;
            pending[..=best].rotate_right(1);
            let action = pending[0];
            pending = &mut pending[1..];
            let is_last_use = |var: &Var| {
                uses[var.index()] -= 1;
                uses[var.index()] == 0 && lifetimes == Lifetimes::Shortest
            };
            match action.run(ws, &action.vars().filter(is_last_use).collect(), state)? {
                Some(next) => state = next,
                None => return Ok(None),
            }
        }
        Ok(Some(state))
    }

    fn run_coarsely_in_joint_frame(&self, components: Components) -> Work<Components> {
        Components::ensure_room(self.embed.width())?;
        let mut components = components.project(&self.embed);
        self.fresh.iter().for_each(|var| components.augment(var));
        self.actions.iter().for_each(|action| action.run_coarsely(&mut components));
        Ok(components)
    }

    fn heap_bytes(&self) -> usize {
        let actions =
            self.actions.iter().map(|action| size_of::<Action>() + 8 * action.vars().count());
        let frames = self.embed.heap_bytes() + self.finish.heap_bytes() + size_of_val(&*self.uses);
        frames + self.fresh.heap_bytes() + self.named.heap_bytes() + actions.sum::<usize>()
    }
}

/// Which pending action to run next. Bindings commute concretely but not
/// abstractly, so the one that loses least goes first.
fn most_precise<'a>(ws: &mut Workspace<'a>, pending: &[&Action], state: &State<'a>) -> Work<usize> {
    let commutes = |action: &&&Action| action.commutes(state.nonlinear.is_some());
    let rivals = pending.iter().take(WINDOW).take_while(commutes).count();
    if rivals < 2 {
        return Ok(0);
    }
    let non_ground = state.sharing.vars(ws)?;
    Ok((0..rivals).min_by_key(|&index| pending[index].loss(&non_ground, &state.free)).unwrap_or(0))
}
