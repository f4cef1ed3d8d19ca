//! Which of the solver's variants a run can reach, by which way, and what it meets there.
//!
//! The solver also holds variants from before its successes had grown, so this walks what each
//! task met in its last run.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::Place;
use super::ir::{Event, Route};
use super::procedures::{Address, Procedures, Source, Store};
use super::program::Program;
use super::solve::{Solver, Use, VariantId};

/// A shortest way to a variant.
#[derive(Clone, Copy, Default)]
pub struct Way {
    /// The last goal on it that is not in a library, and the variant in which that runs.
    pub site: Option<Place>,
    pub caller: Option<VariantId>,
    /// The first unknown goal on it.
    pub via: Option<Place>,
}

#[derive(Default)]
pub struct Reach {
    /// Those that need no unknown goal come first.
    pub variants: Vec<(VariantId, Way)>,
    pub events: Vec<(Event, Option<Place>)>,
    pub has_delays: bool,
}

struct Walk<'a> {
    program: &'a Program,
    procedures: &'a Procedures,
    solver: &'a Solver,
    reach: Reach,
    noted: FxHashSet<(Event, Option<Place>)>,
    has_unknown_goal: bool,
    /// Whether goals are delayed by the roots that have results, and by the others.
    has_delays: [bool; 2],
    /// The calls that unknown code makes.
    indirect: VecDeque<(VariantId, Way)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// From the roots that have no results. Only what they hand over for later counts.
    Hidden,
    Direct,
    Indirect,
}

/// `roots` have a flag that is true for those without results.
pub fn reach(
    program: &Program,
    procedures: &Procedures,
    solver: &Solver,
    roots: &[(VariantId, bool)],
) -> Reach {
    let (reach, noted, indirect) = Default::default();
    let mut walk = Walk {
        program,
        procedures,
        solver,
        reach,
        noted,
        has_unknown_goal: false,
        has_delays: [false; 2],
        indirect,
    };
    let roots =
        |hidden| roots.iter().filter(move |it| it.1 == hidden).map(|it| (it.0, Way::default()));
    let mut is_seen = vec![false; solver.variants.len()];
    walk.from(roots(false).collect(), Phase::Direct, &mut is_seen);
    walk.from(roots(true).collect(), Phase::Hidden, &mut vec![false; solver.variants.len()]);
    let indirect = std::mem::take(&mut walk.indirect);
    walk.from(indirect, Phase::Indirect, &mut is_seen);
    // Only a host's store can keep a term with its delayed goals, for the entries to wake.
    let is_kept = |store: &Store| {
        store.is_written && matches!(store.address, Address::Keyed(..) | Address::AnyKey(_))
    };
    let [shown, hidden] = walk.has_delays;
    Reach { has_delays: shown || (hidden && procedures.stores.iter().any(is_kept)), ..walk.reach }
}

impl Walk<'_> {
    fn from(&mut self, mut queue: VecDeque<(VariantId, Way)>, phase: Phase, is_seen: &mut [bool]) {
        while let Some((variant, way)) = queue.pop_front() {
            if std::mem::replace(&mut is_seen[variant.index()], true) {
                continue;
            }
            self.reach.variants.extend((phase != Phase::Hidden).then_some((variant, way)));
            let is_own = self.is_own(variant);
            for task in self.solver.tasks_of(variant) {
                let tag =
                    task.code.clause.filter(|_| is_own).map(|it| self.program.clauses[it].tag);
                let way_on = |offset| match tag {
                    Some(tag) => {
                        Way { site: Some(Place { tag, offset }), caller: Some(variant), ..way }
                    }
                    None => way,
                };
                for &used in &task.uses {
                    match used {
                        Use::Call(callee, call) => match (phase, call.route, way_on(call.at)) {
                            (Phase::Direct, Route::Indirect, way)
                            | (Phase::Direct | Phase::Hidden, Route::Callback, way) => {
                                let via = Some(way.site.unwrap_or(Place::NOWHERE));
                                self.indirect.push_back((callee, Way { via, ..way }));
                            }
                            (.., way) if !is_seen[callee.index()] => queue.push_back((callee, way)),
                            _ => {}
                        },
                        Use::Note(Event::Delays, _) => {
                            self.has_delays[usize::from(phase == Phase::Hidden)] = true
                        }
                        // Once every predicate is called with anything, most goals are unknown.
                        Use::Note(Event::UnknownGoal, _)
                            if self.has_unknown_goal && phase == Phase::Indirect => {}
                        Use::Note(event, at) if phase != Phase::Hidden => {
                            self.has_unknown_goal |= event == Event::UnknownGoal;
                            let note = (event, way_on(at).site);
                            self.reach.events.extend(self.noted.insert(note).then_some(note));
                        }
                        Use::Note(..) | Use::Point(..) => {}
                    }
                }
            }
        }
    }

    /// Whether its clauses are the host's to show.
    fn is_own(&self, variant: VariantId) -> bool {
        match self.procedures.all[self.solver.variants[variant].procedure].source {
            Source::Predicate(id, _) => self.program.definitions[id].is_reported(),
            _ => true,
        }
    }
}
