//! The working form of families, and the choice between lists and diagrams.

mod algebra;
mod disjoint;
mod inspect;
mod select;

use bumpalo::Bump;

use super::bitmaps::MAX_BITMAP_GROUPS;
use super::diagram::{Decision, Diagrams, Node};
use super::listed;
use super::meter::{Shortage, Stop, Work};
use super::store::{Family, Store};
use super::varset::{VarSet, bits};

/// A diagram that shrinks to this many groups goes on as a list.
const MAX_RELISTED_GROUPS: u64 = 16;

/// A family during one operation. Unlike a stored one, it may hold the empty group.
#[derive(Clone, Copy, Debug)]
pub struct Groups<'a>(Form<'a>);

#[derive(Clone, Copy, Debug)]
enum Form<'a> {
    Listed(&'a [u64]),
    /// Never empty.
    Diagram(Node),
}

use Form::{Diagram, Listed};

impl Groups<'_> {
    /// No group at all.
    pub const NONE: Self = Groups(Listed(&[]));
    /// The empty group alone.
    pub const UNIT: Self = Groups(Listed(&[0]));

    #[inline]
    pub fn is_empty(self) -> bool {
        matches!(self.0, Listed([]))
    }
}

/// One metered operation on families.
pub struct Workspace<'a> {
    scratch: &'a Bump,
    store: &'a mut Store,
    hurried: bool,
}

impl<'a> Workspace<'a> {
    /// Starts an operation that may take `budget` steps, and let the store reach `max_bytes`.
    #[inline]
    pub fn new(scratch: &'a Bump, store: &'a mut Store, budget: u64, max_bytes: usize) -> Self {
        store.diagrams.meter.start(budget, max_bytes.saturating_sub(store.bitmaps.bytes()));
        Workspace { scratch, store, hurried: false }
    }

    /// From now on no variable is [contested](Workspace::contested), which loses precision.
    pub fn hurry(&mut self) {
        self.hurried = true;
    }

    pub fn is_hurried(&self) -> bool {
        self.hurried
    }

    /// Lets the operation take `budget` steps from now.
    pub fn set_budget(&mut self, budget: u64) {
        self.diagrams().meter.set_budget(budget);
    }

    /// Counts work done outside the family operations, and checks the scratch memory.
    #[inline]
    pub fn charge(&mut self, steps: usize) -> Work<()> {
        if self.scratch.allocated_bytes() > self.store.meter().allowance {
            return Err(Stop::Memory(Shortage::Cap));
        }
        self.diagrams().charge(steps)
    }

    /// A copy that lasts until the operation ends.
    #[inline]
    pub fn scratch_copy<T: Copy>(&self, items: &[T]) -> &'a mut [T] {
        self.scratch.alloc_slice_copy(items)
    }

    /// A list that lasts until the operation ends.
    #[inline]
    pub fn scratch_list<T: Copy>(&self, items: impl ExactSizeIterator<Item = T>) -> &'a mut [T] {
        self.scratch.alloc_slice_fill_iter(items)
    }

    #[inline]
    pub fn load(&mut self, family: Family) -> Groups<'a> {
        match family {
            Family::Empty => Groups::NONE,
            Family::Diagram(node) => self.wrap(node),
            Family::Bitmap(id) => {
                let mut buffer = [0; MAX_BITMAP_GROUPS];
                let masks = self.store.bitmaps.read(id, &mut buffer);
                Groups(Listed(self.scratch_list(masks.iter().map(|&mask| mask.into()))))
            }
        }
    }

    #[inline]
    pub fn intern(&mut self, groups: Groups<'a>) -> Work<Family> {
        let fits = |count: u64, width: u32| count <= MAX_BITMAP_GROUPS as u64 && width <= 32;
        let masks = match groups.0 {
            Listed([]) => return Ok(Family::Empty),
            Listed(masks @ [.., last]) if fits(masks.len() as u64, 64 - last.leading_zeros()) => {
                masks
            }
            Diagram(node) if fits(self.count(groups), self.diagrams().width(node)) => {
                self.list(node)
            }
            _ => return self.node(groups).map(Family::Diagram),
        };
        Ok(Family::Bitmap(self.store.bitmaps.intern(masks)))
    }

    /// The family whose only group is `vars`.
    pub fn single(&mut self, vars: &VarSet) -> Work<Groups<'a>> {
        if vars.is_narrow() {
            return Ok(Groups(Listed(self.scratch_copy(&[vars.mask()]))));
        }
        self.diagrams().single(vars).map(|node| self.wrap(node))
    }

    /// One group for each of `vars`.
    pub fn singletons(&mut self, vars: &VarSet) -> Work<Groups<'a>> {
        if vars.is_narrow() {
            let masks = self.scratch.alloc_slice_fill_copy(vars.len(), 0);
            masks.iter_mut().zip(bits(vars.mask())).for_each(|(mask, bit)| *mask = 1 << bit);
            return Ok(Groups(Listed(masks)));
        }
        self.diagrams().singletons(vars).map(|node| self.wrap(node))
    }

    /// The family of `sets`, in any order.
    pub fn collect(&mut self, sets: impl IntoIterator<Item = VarSet>) -> Work<Groups<'a>> {
        let (mut masks, mut wide) = (Vec::new(), Vec::new());
        for set in sets {
            if set.is_narrow() {
                masks.push(set.mask());
            } else {
                wide.push(self.single(&set)?);
            }
        }
        let narrow = match listed::tidy(&mut masks) {
            few if few.len() <= MAX_BITMAP_GROUPS => Groups(Listed(self.scratch_copy(few))),
            many => self.diagrams().of_masks(many).map(|node| self.wrap(node))?,
        };
        let wide = self.union_of(&wide)?;
        self.union(narrow, wide)
    }

    /// It goes by halves, since adding groups to a diagram one by one can take quadratic time.
    fn union_of(&mut self, families: &[Groups<'a>]) -> Work<Groups<'a>> {
        if families.len() < 2 {
            return Ok(families.first().copied().unwrap_or(Groups::NONE));
        }
        let (left, right) = families.split_at(families.len() / 2);
        let (left, right) = (self.union_of(left)?, self.union_of(right)?);
        self.union(left, right)
    }

    /// The family as a list of decisions and its root. Equal families give equal lists.
    pub fn export(&mut self, groups: Groups<'a>) -> Work<(Vec<Decision>, u32)> {
        let node = self.node(groups)?;
        self.diagrams().export(node)
    }

    /// Undoes [`Workspace::export`]. `None` if the list is malformed.
    pub fn import(&mut self, decisions: &[Decision], root: u32) -> Work<Option<Groups<'a>>> {
        Ok(self.diagrams().import(decisions, root)?.map(|node| self.wrap(node)))
    }

    #[inline(always)]
    fn diagrams(&mut self) -> &mut Diagrams {
        &mut self.store.diagrams
    }

    fn node(&mut self, groups: Groups<'a>) -> Work<Node> {
        match groups.0 {
            Listed(masks) => self.diagrams().of_masks(masks),
            Diagram(node) => Ok(node),
        }
    }

    fn wrap(&mut self, node: Node) -> Groups<'a> {
        let diagrams = self.diagrams();
        if diagrams.count(node) <= MAX_RELISTED_GROUPS && diagrams.width(node) <= 64 {
            return Groups(Listed(self.list(node)));
        }
        Groups(Diagram(node))
    }

    fn list(&mut self, node: Node) -> &'a [u64] {
        let masks = self.scratch.alloc_slice_fill_copy(self.diagrams().count(node) as usize, 0);
        self.diagrams().write_masks(node, 0, masks);
        masks
    }

    /// Pays for a list, and turns one that has grown long into a diagram.
    #[inline(always)]
    fn listed(&mut self, masks: &'a [u64]) -> Work<Groups<'a>> {
        self.diagrams().charge(1 + masks.len() / 8)?;
        if masks.len() > 4 * MAX_BITMAP_GROUPS {
            return self.diagrams().of_masks(masks).map(|node| Groups(Diagram(node)));
        }
        Ok(Groups(Listed(masks)))
    }

    #[inline(always)]
    fn filter(&mut self, masks: &'a [u64], keep: impl Fn(u64) -> bool) -> Work<Groups<'a>> {
        self.listed(listed::filter(self.scratch, masks, keep))
    }

    #[inline(never)]
    fn on_diagram(
        &mut self,
        a: Groups<'a>,
        operation: impl FnOnce(&mut Diagrams, Node) -> Work<Node>,
    ) -> Work<Groups<'a>> {
        let a = self.node(a)?;
        operation(self.diagrams(), a).map(|node| self.wrap(node))
    }

    fn on_diagrams(
        &mut self,
        a: Groups<'a>,
        b: Groups<'a>,
        operation: impl FnOnce(&mut Diagrams, Node, Node) -> Work<Node>,
    ) -> Work<Groups<'a>> {
        let b = self.node(b)?;
        self.on_diagram(a, |diagrams, a| operation(diagrams, a, b))
    }
}
