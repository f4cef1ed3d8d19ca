//! The groups of procedures that call each other, callees first: Tarjan's algorithm.

use rustc_hash::FxHashMap;

use super::super::procedures::{ProcedureId, Procedures};

const DONE: usize = usize::MAX;

/// Only calls between `members` count.
pub fn components(procedures: &Procedures, members: &[ProcedureId]) -> Vec<Vec<ProcedureId>> {
    // For each member: `None` until it is visited, then its place on `open`.
    let mut places: FxHashMap<_, Option<usize>> = members.iter().map(|&id| (id, None)).collect();
    let (mut open, mut found) = (Vec::new(), Vec::new());
    // A procedure's place, the lowest place that it reaches, and its callees yet to be seen.
    let mut path: Vec<(usize, usize, Vec<ProcedureId>)> = vec![(DONE, DONE, members.to_vec())];
    while let Some((place, lowest, callees)) = path.last_mut() {
        if let Some(callee) = callees.pop() {
            match places.get_mut(&callee) {
                Some(Some(seen)) => *lowest = (*lowest).min(*seen),
                Some(unseen) => {
                    *unseen = Some(open.len());
                    let bodies = procedures.all[callee].bodies.iter();
                    path.push((
                        open.len(),
                        open.len(),
                        bodies.flat_map(|it| it.callees()).collect(),
                    ));
                    open.push(callee);
                }
                None => {}
            }
            continue;
        }
        let (place, lowest) = (*place, *lowest);
        path.pop();
        match path.last_mut() {
            Some(caller) if lowest < place => caller.1 = caller.1.min(lowest),
            Some(_) => {
                let component = open.split_off(place);
                places.extend(component.iter().map(|&id| (id, Some(DONE))));
                found.push(component);
            }
            None => {}
        }
    }
    found
}
