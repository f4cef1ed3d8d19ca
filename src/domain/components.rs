//! The fall-back when a budget runs out: which variables are connected by sharing.
//!
//! Each operation takes near-linear time, and the result is one clique for each component.

use super::state::{Sharing, State};
use crate::family::{Groups, Partition, Renaming, Var, VarSet, Work, Workspace, ensure_memory};

const BYTES_PER_VARIABLE: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Ground,
    /// Free, unless its component has been disturbed.
    Free,
    /// Linear, unless its component has been disturbed.
    Linear,
    Any,
}

/// A coarse abstract substitution.
pub struct Components {
    classes: Partition,
    modes: Vec<Mode>,
    /// Variables whose components may have been instantiated.
    disturbed: Vec<Var>,
}

impl Components {
    pub fn of<'a>(ws: &mut Workspace<'a>, state: &State<'a>, width: u32) -> Work<Self> {
        Components::covering(ws, std::slice::from_ref(state), width)
    }

    /// An upper bound of all `states`.
    pub fn covering<'a>(ws: &mut Workspace<'a>, states: &[State<'a>], width: u32) -> Work<Self> {
        Components::ensure_room(width)?;
        let (mut classes, mut non_ground) = (Partition::new(width), VarSet::default());
        for state in states {
            ws.connect(state.sharing.cl, &mut classes)?;
            ws.connect(state.sharing.sh, &mut classes)?;
            non_ground.add(&state.sharing.vars(ws)?);
        }
        let is_linear = |state: &State, var| {
            state.nonlinear.as_ref().is_some_and(|nonlinear| !nonlinear.contains(var))
        };
        let mode = |var| match non_ground.contains(var) {
            false => Mode::Ground,
            true if states.iter().all(|state| state.free.contains(var)) => Mode::Free,
            true if states.iter().all(|state| is_linear(state, var)) => Mode::Linear,
            true => Mode::Any,
        };
        Ok(Components {
            classes,
            modes: Var::below(width).map(mode).collect(),
            disturbed: Vec::new(),
        })
    }

    /// Fails unless the system has the memory for any operation in a frame of `width`.
    pub fn ensure_room(width: u32) -> Work<()> {
        ensure_memory(width as usize * BYTES_PER_VARIABLE)
    }

    pub fn is_ground(&self, var: Var) -> bool {
        self.modes[var.index()] == Mode::Ground
    }

    /// Makes an unused position a new variable.
    pub fn augment(&mut self, var: Var) {
        self.modes[var.index()] = Mode::Free;
    }

    /// `vars` become ground.
    pub fn ground(&mut self, vars: impl IntoIterator<Item = Var>) {
        for var in vars {
            self.modes[var.index()] = Mode::Ground;
            self.disturbed.push(var);
        }
    }

    /// `vars` are bound and aliased in any way.
    pub fn entangle(&mut self, vars: impl IntoIterator<Item = Var>) {
        let open = vars.into_iter().filter(|var| self.modes[var.index()] != Mode::Ground);
        self.disturbed.extend(open.reduce(|a, b| Var(self.classes.join(a.0, b.0))));
    }

    pub fn project(mut self, g: &Renaming) -> Self {
        self.settle();
        let mut classes = Partition::new(g.width());
        let mut modes = vec![Mode::Ground; g.width() as usize];
        let mut leaders = vec![None; self.modes.len()];
        for var in Var::below(g.source_width()) {
            if let Some(target) = g.target(var) {
                modes[target.index()] = self.modes[var.index()];
                let leader = leaders[self.classes.find(var.0) as usize].get_or_insert(target);
                classes.join(leader.0, target.0);
            }
        }
        Components { classes, modes, disturbed: Vec::new() }
    }

    /// The components of two or more variables.
    pub fn cliques<'a>(self, ws: &mut Workspace<'a>) -> Work<Groups<'a>> {
        Ok(self.into_state(ws)?.sharing.cl)
    }

    /// The substitution, in normal form.
    pub fn into_state<'a>(mut self, ws: &mut Workspace<'a>) -> Work<State<'a>> {
        self.settle();
        let vars = Var::below(self.modes.len() as u32);
        let in_mode = |mode| vars.clone().filter(|var| self.modes[var.index()] == mode).collect();
        let (free, nonlinear) = (in_mode(Mode::Free), Some(in_mode(Mode::Any)));
        let open = vars.filter(|var| self.modes[var.index()] != Mode::Ground);
        let mut members: Vec<(u32, Var)> =
            open.map(|var| (self.classes.find(var.0), var)).collect();
        members.sort_unstable();
        let components = members.chunk_by(|a, b| a.0 == b.0);
        let lone =
            components.clone().filter(|class| class.len() == 1).map(|class| class[0].1).collect();
        let cliques = components.filter(|class| class.len() > 1);
        let cl = ws.collect(cliques.map(|class| class.iter().map(|member| member.1).collect()))?;
        Ok(State { sharing: Sharing { cl, sh: ws.singletons(&lone)? }, free, nonlinear })
    }

    /// Takes freeness and linearity from the disturbed components.
    fn settle(&mut self) {
        let classes: VarSet =
            self.disturbed.drain(..).map(|var| Var(self.classes.find(var.0))).collect();
        for (var, mode) in (0..).zip(&mut self.modes) {
            if *mode != Mode::Ground && classes.contains(Var(self.classes.find(var))) {
                *mode = Mode::Any;
            }
        }
    }
}
