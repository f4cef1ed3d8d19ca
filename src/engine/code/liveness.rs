//! The order of a body's variables, and those that are needed after each operation.
//!
//! A set of variables is a sorted list of their ranks in that order.

use std::ops::Range;

use super::super::Detail;
use super::super::ir::{Body, Condition, Op};
use super::super::terms::{Term, Terms};

const MAX_FRAME: usize = 4096;
/// For the frames of one body together.
pub const MAX_TOTAL: usize = 1 << 24;
const NONE: u32 = u32::MAX;

pub struct Liveness {
    /// For each variable.
    ranks: Vec<u32>,
    /// For each rank.
    pub variables: Vec<u32>,
    sets: Vec<u32>,
    uses: Vec<Range<usize>>,
    /// At a fork's last mark, the frame in which its branches end. At a probe's `Fork`, that in
    /// which the probe ends.
    after: Vec<Range<usize>>,
    /// For each mark of a fork, its next mark.
    pub next_mark: Vec<u32>,
}

/// A fork, seen from its end.
struct Open {
    after: Vec<u32>,
    in_branches: Vec<u32>,
    tested: Vec<u32>,
}

pub fn union(left: &[u32], right: &[u32]) -> Vec<u32> {
    let mut all = [left, right].concat();
    all.sort();
    all.dedup();
    all
}

impl Op {
    /// The terms whose variables it needs.
    fn operands(&self, has_points: bool) -> [Option<Term>; 2] {
        match *self {
            Op::Effect { first, second, .. } => [Some(first), (second != first).then_some(second)],
            Op::Clone(from, to) => [Some(from), Some(to)],
            Op::Call { goal: term, .. } | Op::Put(_, term) | Op::Get(_, term) => [Some(term), None],
            Op::Before { goal, .. } => [has_points.then_some(goal), None],
            Op::Case(
                Condition::Ground(it) | Condition::Linear(it) | Condition::Independent(it),
            ) => [Some(it), None],
            _ => [None; 2],
        }
    }
}

impl Liveness {
    /// `None` if the frames are too wide. With [`Detail::All`], the first `own` variables never die.
    pub fn of(terms: &Terms, body: &Body, detail: Option<Detail>, own: u32) -> Option<Liveness> {
        let mut this = Liveness {
            ranks: vec![NONE; body.variables as usize],
            variables: Vec::new(),
            sets: Vec::new(),
            uses: Vec::with_capacity(body.ops.len()),
            after: vec![0..0; body.ops.len()],
            next_mark: vec![0; body.ops.len()],
        };
        // For each rank, one more than the index of its first operation, or 0 for an argument.
        let mut births = this.rank_head(terms, body);
        let mut marks = Vec::new();
        // Goals within goals are spelled once for each level.
        let mut cells_left = 2 * MAX_TOTAL;
        for (index, op) in body.ops.iter().enumerate() {
            let mut uses = Vec::new();
            for term in op.operands(detail.is_some()).into_iter().flatten() {
                if !terms.is_ground(term) {
                    cells_left = cells_left.checked_sub(terms.size(term) as usize)?;
                }
                terms.occurrences(term, |variable| uses.push(this.rank_or_next(variable)));
            }
            births.resize(this.variables.len(), NONE);
            uses.iter()
                .for_each(|&it| births[it as usize] = births[it as usize].min(index as u32 + 1));
            uses.sort_unstable();
            uses.dedup();
            let uses = this.keep(&uses)?;
            this.uses.push(uses);
            if let Op::Else | Op::Case(_) | Op::Join = op {
                this.next_mark[marks.pop().unwrap_or(index)] = index as u32;
            }
            marks.extend(matches!(op, Op::Fork | Op::Else | Op::Case(_)).then_some(index));
        }
        let shown = if detail == Some(Detail::All) { 0..own } else { 0..0 };
        let shown: Vec<_> =
            shown.map(|it| this.ranks[it as usize]).filter(|&it| it != NONE).collect();
        this.look_back(body, &births, &shown)?;
        Some(this)
    }

    /// Each argument is followed by the variables that it is unified with, which keeps
    /// diagrams narrow.
    fn rank_head(&mut self, terms: &Terms, body: &Body) -> Vec<u32> {
        const RESERVED: u32 = NONE - 1;
        body.arguments.iter().for_each(|&argument| self.ranks[argument as usize] = RESERVED);
        let mut births = Vec::new();
        for (position, &argument) in body.arguments.iter().enumerate() {
            self.ranks[argument as usize] = NONE;
            self.rank_or_next(argument);
            births.push(0);
            if let Some(&term) = body.neighbours.get(position) {
                terms.occurrences(term, |variable| _ = self.rank_or_next(variable));
                births.resize(self.variables.len(), NONE);
            }
        }
        births
    }

    fn rank_or_next(&mut self, variable: u32) -> u32 {
        if self.ranks[variable as usize] == NONE {
            self.ranks[variable as usize] = self.variables.len() as u32;
            self.variables.push(variable);
        }
        self.ranks[variable as usize]
    }

    fn keep(&mut self, set: &[u32]) -> Option<Range<usize>> {
        self.sets.extend(set);
        (set.len() <= MAX_FRAME && self.sets.len() <= MAX_TOTAL)
            .then(|| self.sets.len() - set.len()..self.sets.len())
    }

    fn look_back(&mut self, body: &Body, births: &[u32], shown: &[u32]) -> Option<()> {
        let mut live: Vec<u32> = body.arguments.iter().map(|&it| self.rank(it)).collect();
        let mut forks: Vec<Open> = Vec::new();
        let mut is_first_mark = vec![false; body.ops.len()];
        for (index, _) in body.ops.iter().enumerate().filter(|(_, op)| matches!(op, Op::Fork)) {
            is_first_mark[self.next_mark[index] as usize] = true;
        }
        for (index, op) in body.ops.iter().enumerate().rev() {
            if !self.uses[index].is_empty() || !matches!(op, Op::Flow(_) | Op::Note(..)) {
                self.after[index] = self.keep(&live)?;
            }
            match op {
                Op::Join => {
                    let (in_branches, tested) = (Vec::new(), Vec::new());
                    forks.push(Open { after: live.clone(), in_branches, tested });
                }
                Op::Else | Op::Case(_) => {
                    let fork = forks.last_mut()?;
                    fork.in_branches = union(&fork.in_branches, &live);
                    fork.tested = union(&fork.tested, self.uses(index));
                    let ends_probe = matches!(op, Op::Case(_)) && is_first_mark[index];
                    live.clone_from(if ends_probe { &fork.tested } else { &fork.after });
                    continue;
                }
                Op::Fork => {
                    let fork = forks.pop()?;
                    self.after[index] = self.keep(&fork.tested)?;
                    live = union(&live, &fork.in_branches);
                }
                Op::After(_) if !shown.is_empty() => live = union(&live, shown),
                _ if self.uses[index].is_empty() => continue,
                _ => live = union(&live, self.uses(index)),
            }
            live.retain(|&rank| births[rank as usize] <= index as u32);
        }
        Some(())
    }

    /// The variable's rank, or a number past all ranks if no operation needs it.
    pub fn rank(&self, variable: u32) -> u32 {
        self.ranks[variable as usize]
    }

    pub fn uses(&self, index: usize) -> &[u32] {
        &self.sets[self.uses[index].clone()]
    }

    pub fn after(&self, index: usize) -> &[u32] {
        &self.sets[self.after[index].clone()]
    }
}
