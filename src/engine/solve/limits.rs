//! The bounds on the fixpoint's work. They are counted, so that runs repeat.

use super::super::Settings;
use super::super::procedures::ProcedureId;
use super::{Solver, World};
use crate::context::{Context, Value};
use crate::domain::options::OnBudget;
use crate::error::Result;
use crate::family::Var;

/// The default allowance of steps, and what each rule of the program adds to it.
const STEPS: (u64, u64) = (16_000_000, 1000);
/// What one procedure may take, so that a hard one costs the others little precision.
const SHARE: u64 = 6_000_000;
/// What a call is charged, since a remembered result takes no steps.
const STEPS_PER_CALL: u64 = 4;
/// What the points of one clause may take.
const POINTS_SHARE: u64 = 1_000_000;
/// The budget of an operation, once program points have used up their allowance.
const HURRIED_BUDGET: u64 = 300;
const TICKS_BETWEEN_CHECKS: u32 = 256;

pub struct Limits {
    pub settings: Settings,
    steps: u64,
    spent: u64,
    /// The kernel's count when it was last charged.
    charged: u64,
    ticks: u32,
    /// The steps that program points took before the last renewal.
    spent_on_points: Option<u64>,
    pub is_hurried: bool,
}

impl Limits {
    pub fn new(world: &World, settings: Settings) -> Limits {
        let rules = world.program.clauses.iter().filter(|clause| clause.body.is_some()).count();
        let steps = settings.max_steps.unwrap_or(STEPS.0 + STEPS.1 * rules as u64);
        Limits {
            settings,
            steps,
            spent: 0,
            charged: world.context.steps(),
            ticks: 0,
            spent_on_points: None,
            is_hurried: false,
        }
    }

    /// Starts an allowance for the points of one clause.
    pub fn renew(&mut self, world: &World) {
        self.spent_on_points = Some(self.spent_on_points.map_or(0, |before| before + self.spent));
        self.is_hurried = false;
        (self.spent, self.charged) = (0, world.context.steps());
    }

    /// All points together get as many steps as the fixpoint, and those of a clause a share. Then
    /// the kernel's fall-back, which keeps what is ground or connected, takes over costly operations.
    pub fn pace_points(&mut self, world: &mut World) -> Result<()> {
        let Some(before) = self.spent_on_points.filter(|_| !self.is_hurried) else { return Ok(()) };
        let mut options = world.context.options();
        if options.on_budget == OnBudget::Widen
            && (self.spent > POINTS_SHARE || before + self.spent > self.steps)
        {
            self.is_hurried = true;
            options.budget = options.budget.min(HURRIED_BUDGET);
            world.context.set_options(options)?;
        }
        Ok(())
    }

    /// Now and then, lets the host cancel, and holds the analysis to the memory cap.
    pub fn tick(&mut self, world: &mut World, bytes: usize) -> Result<()> {
        self.ticks += 1;
        match self.ticks % TICKS_BETWEEN_CHECKS {
            0 => world.context.checkpoint(world.bytes + bytes),
            _ => Ok(()),
        }
    }
}

impl Solver {
    /// The procedure pays for a call, and for the kernel's steps since the last charge.
    pub(super) fn charge(&mut self, world: &World, procedure: ProcedureId) {
        let now = world.context.steps();
        let cost = now - std::mem::replace(&mut self.limits.charged, now) + STEPS_PER_CALL;
        self.limits.spent += cost;
        self.compiled[procedure.index()].paid += cost;
    }

    pub(super) fn is_exhausted(&self, procedure: ProcedureId) -> bool {
        self.limits.spent > self.limits.steps || self.compiled[procedure.index()].paid > SHARE
    }
}

/// Knows only which arguments of `pattern` are ground. So it covers the pattern, and every exit
/// from a call that the pattern covers.
pub fn loosened(context: &mut Context, pattern: Value) -> Result<Value> {
    let (Some(domain), Some(width)) = (context.domain(pattern)?, context.width(pattern)?) else {
        return Ok(pattern);
    };
    let ground = context.ground_vars(pattern)?;
    let open: Vec<_> = Var::below(width).filter(|var| ground.binary_search(var).is_err()).collect();
    let loose = context.value(domain, width, &[open], &[], &[])?;
    context.normalize(loose)
}
