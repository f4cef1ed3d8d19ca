//! The operations on families. `src/family/workspace` documents each.

use bumpalo::Bump;
use num_bigint::BigUint;

use super::masks::{self, Mask, and, contains, covers, hull, members, minus, or, size, within};
use super::{Family, Partition, Renaming, Shortage, Stop, Store, Var, VarSet, Work};

/// The words of sorted, distinct masks.
#[derive(Clone, Copy, Debug)]
pub struct Groups<'a>(pub(super) &'a [u64]);

impl<'a> Groups<'a> {
    pub const NONE: Self = Groups(&[]);

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    pub(super) fn masks<const N: usize>(self) -> &'a [Mask<N>] {
        self.0.as_chunks().0
    }
}

pub struct Decision {
    pub var: Var,
    pub without: u32,
    pub with: u32,
}

pub struct Workspace<'a> {
    pub(super) scratch: &'a Bump,
    pub(super) store: &'a mut Store,
}

/// Evaluates `$body` with `N` as the number of words in a mask.
macro_rules! sized {
    ($ws:ident, $body:expr) => {
        sized!($ws, $body, 1 2 4 8 16)
    };
    ($ws:ident, $body:expr, $($words:literal)*) => {
        match $ws.store.words {
            $($words => {
                const N: usize = $words;
                $body
            })*
            _ => panic!("the baseline takes at most 1024 variables"),
        }
    };
}

impl<'a> Workspace<'a> {
    #[inline]
    pub fn new(scratch: &'a Bump, store: &'a mut Store, budget: u64, max_bytes: usize) -> Self {
        store.meter_mut().start(budget, max_bytes);
        Workspace { scratch, store }
    }

    pub fn set_budget(&mut self, budget: u64) {
        self.store.meter_mut().set_budget(budget);
    }

    #[inline]
    pub fn charge(&mut self, steps: usize) -> Work<()> {
        if !self.store.meter_mut().count(steps) {
            return Ok(());
        }
        self.store.meter_mut().check()?;
        let held = self.scratch.allocated_bytes() + self.store.bytes();
        if held > self.store.meter().allowance { Err(Stop::Memory(Shortage::Cap)) } else { Ok(()) }
    }

    #[inline]
    pub fn scratch_copy<T: Copy>(&self, items: &[T]) -> &'a mut [T] {
        self.scratch.alloc_slice_copy(items)
    }

    #[inline]
    pub fn scratch_list<T: Copy>(&self, items: impl ExactSizeIterator<Item = T>) -> &'a mut [T] {
        self.scratch.alloc_slice_fill_iter(items)
    }

    #[inline]
    pub fn load(&mut self, family: Family) -> Groups<'a> {
        Groups(self.scratch_copy(self.store.get(family)))
    }

    #[inline]
    pub fn intern(&mut self, groups: Groups<'a>) -> Work<Family> {
        Ok(self.store.intern(groups.0))
    }

    pub fn export(&mut self, _: Groups<'a>) -> Work<(Vec<Decision>, u32)> {
        unreachable!("no trace serialises")
    }

    pub fn import(&mut self, _: &[Decision], _: u32) -> Work<Option<Groups<'a>>> {
        unreachable!("no trace serialises")
    }

    pub fn single(&mut self, vars: &VarSet) -> Work<Groups<'a>> {
        sized!(self, Ok(Groups(self.scratch_copy(&self.mask::<N>(vars)?))))
    }

    pub fn singletons(&mut self, vars: &VarSet) -> Work<Groups<'a>> {
        sized!(self, {
            let (mut members, count) = (members(self.mask::<N>(vars)?), vars.len());
            let masks =
                (0..count).map(|_| masks::of_vars::<N>(members.next().into_iter()).unwrap());
            Ok(Groups(self.scratch_list(masks).as_flattened()))
        })
    }

    pub fn collect(&mut self, sets: impl IntoIterator<Item = VarSet>) -> Work<Groups<'a>> {
        sized!(self, {
            let masks =
                sets.into_iter().map(|set| self.mask::<N>(&set)).collect::<Work<Vec<_>>>()?;
            self.tidy(self.scratch_copy(&masks))
        })
    }

    #[inline]
    pub fn union(&mut self, a: Groups<'a>, b: Groups<'a>) -> Work<Groups<'a>> {
        if a.is_empty() || b.is_empty() {
            return Ok(if a.is_empty() { b } else { a });
        }
        sized!(self, self.merge::<N>(a.masks(), b.masks()))
    }

    pub fn intersection(&mut self, a: Groups<'a>, b: Groups<'a>) -> Work<Groups<'a>> {
        sized!(self, self.filter::<N>(a, |mask| contains(b.masks(), mask)))
    }

    pub fn difference(&mut self, a: Groups<'a>, b: Groups<'a>) -> Work<Groups<'a>> {
        sized!(self, self.filter::<N>(a, |mask| !contains(b.masks(), mask)))
    }

    #[inline]
    pub fn proper(&mut self, groups: Groups<'a>) -> Work<Groups<'a>> {
        Ok(if self.has_empty(groups) { Groups(&groups.0[self.store.words..]) } else { groups })
    }

    #[inline]
    pub fn bin(&mut self, a: Groups<'a>, b: Groups<'a>) -> Work<Groups<'a>> {
        self.join(a, b, &VarSet::default())
    }

    #[inline]
    pub fn join(&mut self, a: Groups<'a>, b: Groups<'a>, apart: &VarSet) -> Work<Groups<'a>> {
        if a.is_empty() || b.is_empty() {
            return Ok(Groups::NONE);
        }
        sized!(self, self.products::<N>(a.masks(), b.masks(), &self.mask(apart)?))
    }

    pub fn optional(&mut self, groups: Groups<'a>) -> Work<Groups<'a>> {
        let empty = self.single(&VarSet::default())?;
        self.union(groups, empty)
    }

    /// The baseline has a time limit and no budget, so it is never hurried.
    pub fn hurry(&mut self) {}

    pub fn is_hurried(&self) -> bool {
        false
    }

    pub fn contested(&mut self, groups: Groups<'a>, vars: &VarSet) -> Work<VarSet> {
        sized!(self, {
            let count = |(once, twice), mask| (or(&once, mask), or(&twice, &and(&once, mask)));
            let (_, twice) = groups.masks::<N>().iter().fold(([0; N], [0; N]), count);
            Ok(masks::to_set(twice).intersection(vars))
        })
    }

    pub fn disjoint_star(&mut self, groups: Groups<'a>, apart: &VarSet) -> Work<Groups<'a>> {
        sized!(self, self.closure::<N>(groups, &self.mask(apart)?, |_| true))
    }

    pub fn star_below(
        &mut self,
        groups: Groups<'a>,
        apart: &VarSet,
        vars: &VarSet,
        allowed: Groups<'a>,
    ) -> Work<Groups<'a>> {
        let closed = sized!(self, {
            let (apart, vars) = (self.mask::<N>(apart)?, self.mask::<N>(vars)?);
            self.closure(groups, &apart, |mask| covers(allowed.masks(), &and(mask, &vars)))?
        });
        self.optional(closed)
    }

    pub fn within(
        &mut self,
        groups: Groups<'a>,
        vars: &VarSet,
        allowed: Groups<'a>,
    ) -> Work<Groups<'a>> {
        sized!(self, {
            let vars = self.mask::<N>(vars)?;
            self.filter(groups, |mask| contains(allowed.masks(), &and(mask, &vars)))
        })
    }

    pub fn supersets(&mut self, a: Groups<'a>, b: Groups<'a>) -> Work<Groups<'a>> {
        sized!(
            self,
            self.slow_filter::<N>(a, |mask| b.masks().iter().any(|part| within(part, mask)))
        )
    }

    pub fn star(&mut self, groups: Groups<'a>) -> Work<Groups<'a>> {
        self.disjoint_star(groups, &VarSet::default())
    }

    pub fn bin_of_stars(&mut self, a: Groups<'a>, b: Groups<'a>) -> Work<Groups<'a>> {
        let both = self.union(a, b)?;
        let closed = self.star(both)?;
        sized!(self, {
            let has_part =
                |parts: Groups, mask: &Mask<N>| parts.masks().iter().any(|part| within(part, mask));
            self.slow_filter::<N>(closed, |mask| has_part(a, mask) && has_part(b, mask))
        })
    }

    pub fn star_within(
        &mut self,
        groups: Groups<'a>,
        vars: &VarSet,
        allowed: Groups<'a>,
    ) -> Work<Groups<'a>> {
        if groups.is_empty() || allowed.is_empty() {
            return Ok(Groups::NONE);
        }
        sized!(self, {
            let (vars, allowed) = (self.mask::<N>(vars)?, allowed.masks());
            let closed =
                self.closure(groups, &[0; N], |mask| covers(allowed, &and(mask, &vars)))?;
            self.filter(closed, |mask| contains(allowed, &and(mask, &vars)))
        })
    }

    pub fn subsets(&mut self, a: Groups<'a>, b: Groups<'a>) -> Work<Groups<'a>> {
        sized!(self, self.slow_filter::<N>(a, |mask| covers(b.masks(), mask)))
    }

    pub fn maximal(&mut self, groups: Groups<'a>) -> Work<Groups<'a>> {
        sized!(self, {
            let mut found = Vec::<Mask<N>>::new();
            for mask in groups.masks().iter().rev() {
                self.charge(1 + found.len() / 8)?;
                if !found.iter().rev().any(|larger| within(mask, larger)) {
                    found.push(*mask);
                }
            }
            self.tidy(self.scratch_copy(&found))
        })
    }

    pub fn down(&mut self, groups: Groups<'a>) -> Work<Groups<'a>> {
        sized!(
            self,
            members(hull::<N>(groups.masks())).try_fold(groups, |closed, var| {
                let parts = self.without(closed, &var.into())?;
                self.union(closed, parts)
            })
        )
    }

    pub fn maximal_powersets(&mut self, groups: Groups<'a>) -> Work<Groups<'a>> {
        sized!(self, {
            // Subsets sort first, so those one variable short are already decided.
            let mut closed = vec![[0; N]];
            for &mask in self.proper(groups)?.masks::<N>() {
                self.charge(1)?;
                let less = |var| minus(&mask, &masks::of_vars([var].into_iter()).unwrap());
                if members(mask).all(|var| contains(&closed, &less(var))) {
                    closed.push(mask);
                }
            }
            self.maximal(Groups(self.scratch_copy(&closed).as_flattened()))
        })
    }

    #[inline]
    pub fn meeting(&mut self, groups: Groups<'a>, vars: &VarSet) -> Work<Groups<'a>> {
        sized!(self, {
            let vars = self.mask::<N>(vars)?;
            self.filter(groups, |mask| and(mask, &vars) != [0; N])
        })
    }

    #[inline]
    pub fn avoiding(&mut self, groups: Groups<'a>, vars: &VarSet) -> Work<Groups<'a>> {
        sized!(self, {
            let vars = self.mask::<N>(vars)?;
            self.filter(groups, |mask| and(mask, &vars) == [0; N])
        })
    }

    #[inline]
    pub fn without(&mut self, groups: Groups<'a>, vars: &VarSet) -> Work<Groups<'a>> {
        sized!(self, {
            let (vars, masks) = (self.mask::<N>(vars)?, groups.masks());
            if and(&hull(masks), &vars) == [0; N] {
                return Ok(groups);
            }
            self.tidy(self.scratch_list(masks.iter().map(|mask| minus(mask, &vars))))
        })
    }

    #[inline]
    pub fn rename(&mut self, groups: Groups<'a>, renaming: &Renaming) -> Work<Groups<'a>> {
        if groups.is_empty() || renaming.is_identity() {
            return Ok(groups);
        }
        if self.store.words == 1 && hull::<1>(groups.masks())[0] & renaming.leaving == 0 {
            return self.tidy(
                self.scratch_list(groups.0.iter().map(|&mask| [renaming.apply_to_mask(mask)])),
            );
        }
        sized!(self, {
            let image = |mask| {
                masks::of_vars::<N>(members::<N>(mask).filter_map(|var| renaming.target(var)))
            };
            image(hull(groups.masks())).ok_or_else(|| self.store.outgrown())?;
            self.tidy(self.scratch_list(groups.masks().iter().map(|&mask| image(mask).unwrap())))
        })
    }

    pub fn meeting_twice(
        &mut self,
        groups: Groups<'a>,
        vars: &VarSet,
        double: &VarSet,
    ) -> Work<Groups<'a>> {
        sized!(self, {
            let (vars, double) = (self.mask::<N>(vars)?, self.mask::<N>(double)?);
            self.filter(groups, |mask| size(&and(mask, &vars)) > 1 || and(mask, &double) != [0; N])
        })
    }

    #[inline]
    pub fn has_empty(&self, groups: Groups<'a>) -> bool {
        sized!(self, groups.masks().first() == Some(&[0; N]))
    }

    pub fn count(&self, groups: Groups<'a>) -> u64 {
        sized!(self, groups.masks::<N>().len() as u64)
    }

    pub fn exact_count(&mut self, groups: Groups<'a>) -> Work<BigUint> {
        Ok(self.count(groups).into())
    }

    #[inline]
    pub fn support(&mut self, groups: Groups<'a>) -> Work<VarSet> {
        sized!(self, Ok(masks::to_set::<N>(hull(groups.masks()))))
    }

    pub fn lone_vars(&self, groups: Groups<'a>) -> VarSet {
        sized!(self, masks::to_set::<N>(hull(groups.masks().iter().filter(|mask| size(mask) == 1))))
    }

    pub fn cursor(&self, groups: Groups<'a>, skip: u64) -> (Groups<'a>, u64) {
        (groups, skip)
    }

    pub fn next_group(&self, (groups, index): &mut (Groups<'a>, u64)) -> Work<Option<Vec<Var>>> {
        let group = (*index < self.count(*groups)).then(|| self.nth(*groups, *index));
        *index += 1;
        Ok(group.map(|group| group.iter().collect()))
    }

    fn nth(&self, groups: Groups<'a>, index: u64) -> VarSet {
        sized!(self, masks::to_set::<N>(groups.masks()[index as usize]))
    }

    pub fn connect(&mut self, groups: Groups<'a>, classes: &mut Partition) -> Work<()> {
        for index in 0..self.count(groups) {
            self.nth(groups, index).iter().reduce(|first, next| Var(classes.join(first.0, next.0)));
        }
        Ok(())
    }
}
