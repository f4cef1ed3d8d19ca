//! Maps from the variables of one frame to those of another.

use std::hash::{Hash, Hasher};

use super::varset::{Var, VarSet, bits};

/// Moves each variable to a new position, or drops it. No two meet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Renaming {
    targets: Box<[Option<Var>]>,
    width: u32,
    pub(super) dropped: VarSet,
    /// No variable below this one moves.
    pub(super) first_moved: u32,
    /// The variables below 64 that move the same distance, with that rotation.
    shifts: Vec<(u64, u32)>,
    /// The variables below 64 that move past 63.
    pub(super) leaving: u64,
    /// Whether sorted masks stay sorted and distinct.
    pub(super) keeps_order: bool,
}

/// The shifts say in a few words what the first 64 targets do.
impl Hash for Renaming {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.width, &self.shifts, self.targets.get(64..)).hash(state);
    }
}

impl Renaming {
    /// Moves variable `i` to `targets[i]`, in a frame of `width`.
    pub fn new(targets: impl IntoIterator<Item = Option<Var>>, width: u32) -> Self {
        let mut renaming = Renaming {
            targets: targets.into_iter().collect(),
            width,
            dropped: VarSet::default(),
            first_moved: u32::MAX,
            shifts: Vec::new(),
            leaving: 0,
            keeps_order: true,
        };
        let mut previous = None;
        for source in Var::below(renaming.targets.len() as u32) {
            let target = renaming.target(source);
            renaming.keeps_order &= target > previous;
            previous = target;
            match target {
                Some(target) => renaming.note_move(source, target),
                None => renaming.dropped.insert(source),
            }
        }
        renaming
    }

    /// Keeps `vars` of a frame of `width`, moving `vars[i]` to `i`.
    pub fn selecting(vars: &[Var], width: u32) -> Self {
        let mut targets = vec![None; width as usize];
        for (target, var) in (0..).zip(vars) {
            targets[var.index()] = Some(Var(target));
        }
        Renaming::new(targets, vars.len() as u32)
    }

    /// Moves `i` to `vars[i]`, in a frame of `width`.
    pub fn placing(vars: &[Var], width: u32) -> Self {
        Renaming::new(vars.iter().copied().map(Some), width)
    }

    fn note_move(&mut self, Var(source): Var, Var(target): Var) {
        if source != target {
            self.first_moved = self.first_moved.min(source);
        }
        if source >= 64 {
            return;
        }
        if target >= 64 {
            self.leaving |= 1 << source;
            return;
        }
        let rotation = target.wrapping_sub(source) % 64;
        match self.shifts.iter_mut().find(|shift| shift.1 == rotation) {
            Some(shift) => shift.0 |= 1 << source,
            None => self.shifts.push((1 << source, rotation)),
        }
    }

    /// The width of the frame that it maps from.
    pub fn source_width(&self) -> u32 {
        self.targets.len() as u32
    }

    /// The width of the frame that it maps to.
    pub fn width(&self) -> u32 {
        self.width
    }

    pub fn target(&self, var: Var) -> Option<Var> {
        self.targets[var.index()]
    }

    /// The positions that some variable moves to.
    pub fn image(&self) -> VarSet {
        self.targets.iter().flatten().copied().collect()
    }

    /// The variables that have no target.
    pub fn dropped(&self) -> &VarSet {
        &self.dropped
    }

    pub fn is_identity(&self) -> bool {
        self.first_moved == u32::MAX && self.dropped.is_empty()
    }

    pub fn heap_bytes(&self) -> usize {
        size_of_val(&*self.targets) + size_of_val(&*self.shifts) + self.dropped.heap_bytes()
    }

    pub(super) fn targets(&self) -> &[Option<Var>] {
        &self.targets
    }

    /// Renames a group that has no member in `leaving`.
    #[inline]
    pub(super) fn apply_to_mask(&self, mask: u64) -> u64 {
        self.shifts.iter().fold(0, |image, &(vars, by)| image | (mask & vars).rotate_left(by))
    }

    pub fn apply(&self, vars: &VarSet) -> VarSet {
        if !vars.is_narrow() {
            return vars.iter().filter_map(|var| self.target(var)).collect();
        }
        let mut image = VarSet::from_mask(self.apply_to_mask(vars.mask()));
        bits(vars.mask() & self.leaving)
            .filter_map(|bit| self.target(Var(bit)))
            .for_each(|var| image.insert(var));
        image
    }
}
