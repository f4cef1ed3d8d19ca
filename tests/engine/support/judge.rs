//! Holds the results of an analysis against what a run has seen.

use std::collections::{BTreeSet, HashMap};

use setshare::{Context, Detail, Moment, Part, Point, Value, Var};

use super::heap::State;
use super::host::Host;
use super::machine::Sight;
use super::source::{Key, Source};

const MAX_LISTED: u64 = 1 << 14;

/// What a value says, as masks.
struct Claim {
    cliques: Vec<u64>,
    groups: BTreeSet<u64>,
    free: u64,
    linear: u64,
}

fn mask(vars: &[Var]) -> u64 {
    vars.iter().map(|var| 1 << var.0).sum()
}

impl Claim {
    fn of(context: &mut Context, value: Value) -> Claim {
        // A wide clause of which nothing is known has too many groups to list.
        let is_large = context.count(value, Part::Groups).unwrap() > MAX_LISTED;
        let listed = if is_large { context.summarize(value, MAX_LISTED).unwrap().0 } else { value };
        let [cliques, groups] = [Part::Cliques, Part::Groups].map(|part| {
            let sets = context.sets(listed, part, 0, u64::MAX).unwrap();
            sets.iter().map(|set| mask(set)).collect::<Vec<_>>()
        });
        let free = mask(&context.free_vars(value).unwrap());
        let linear = mask(&context.linear_vars(value).unwrap());
        Claim { cliques, groups: groups.into_iter().collect(), free, linear }
    }

    fn covers(&self, state: &State) -> bool {
        let has =
            |group| self.groups.contains(group) || self.cliques.iter().any(|it| group & !it == 0);
        state.groups.iter().all(has)
            && self.free & !state.free == 0
            && self.linear & state.nonlinear == 0
    }
}

fn projected(state: &State, vars: &[Var]) -> State {
    let part = |set: u64| (0..).zip(vars).map(|(place, var)| (set >> var.0 & 1) << place).sum();
    let groups = state.groups.iter().map(|&group| part(group)).filter(|&it| it != 0).collect();
    State { groups, free: part(state.free), nonlinear: part(state.nonlinear) }
}

struct Judge<'a> {
    host: &'a mut Host,
    claims: HashMap<Value, Claim>,
    points: HashMap<(u32, bool), Vec<Point>>,
}

/// The first sight that the results deny.
pub fn contradiction(host: &mut Host, source: &Source, sights: &BTreeSet<Sight>) -> Option<String> {
    let mut judge = Judge { host, claims: HashMap::new(), points: HashMap::new() };
    let complaint = sights.iter().find_map(|sight| {
        let complaint = match sight {
            Sight::Call(key, _) | Sight::Exit(key, ..) if !source.has_results(key) => None,
            Sight::Call(key, call) => {
                judge.successes(key, call).is_empty().then(|| "no variant covers".into())
            }
            Sight::Exit(key, call, exit) => {
                let wrong =
                    judge.successes(key, call).into_iter().find(|&it| !judge.covers(it, exit));
                wrong.map(|it| format!("the success {} denies", judge.host.modes(it)))
            }
            Sight::Point { clause, .. } => {
                let mut owners = source.definitions.iter();
                let (key, _) = owners.find(|(_, it)| it.clauses.contains(clause)).unwrap();
                let details = [Detail::All, Detail::Live].into_iter();
                let mut details = details.filter(|_| source.has_results(key));
                let wrong = details.find(|&detail| !judge.has_point(sight, detail));
                wrong.map(|detail| format!("no point of {key:?} with {detail:?} covers"))
            }
        };
        Some(format!("{} {sight:?}", complaint?))
    })?;
    Some(format!("{complaint}\n{}", host.report().join("\n")))
}

impl Judge<'_> {
    fn covers(&mut self, value: Value, state: &State) -> bool {
        let claim = || Claim::of(&mut self.host.context, value);
        value != Value::BOTTOM && self.claims.entry(value).or_insert_with(claim).covers(state)
    }

    /// Those of the variants that cover the call.
    fn successes(&mut self, key: &Key, call: &State) -> Vec<Value> {
        let (predicate, variants) =
            (self.host.predicate(key), self.host.analysis.variants().to_vec());
        let fitting =
            variants.iter().filter(|it| it.predicate == predicate && self.covers(it.call, call));
        fitting.map(|it| it.success).collect()
    }

    fn has_point(&mut self, sight: &Sight, detail: Detail) -> bool {
        let Sight::Point { call, clause, offset, is_before, state } = sight else { unreachable!() };
        let Host { analysis, context, numbers, .. } = self.host;
        let Some(&number) = numbers.get(clause) else { return true };
        let points = (self.points.entry((number, detail == Detail::All)))
            .or_insert_with(|| analysis.points(context, number, detail).unwrap());
        let here: Vec<_> =
            points.iter().filter(|it| it.offset as usize == *offset).cloned().collect();
        here.iter().any(|point| {
            let is_covered = match &point.moment {
                Moment::Exit(vars) => {
                    !is_before && self.covers(point.value, &projected(state, vars))
                }
                _ => *is_before && self.covers(point.value, state),
            };
            is_covered && self.covers(self.host.analysis.variants()[point.variant].call, call)
        })
    }
}
