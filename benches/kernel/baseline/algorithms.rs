//! Filters, merges, products and closures of sorted masks.

use super::masks::{self, Mask, and, contains, or};
use super::{Groups, VarSet, Work, Workspace};

/// Beyond this many masks, what a loop builds up goes on the heap, so that the arena stays small.
const MAX_IN_ARENA: usize = 1 << 12;

impl<'a> Workspace<'a> {
    #[inline]
    pub(super) fn mask<const N: usize>(&self, vars: &VarSet) -> Work<Mask<N>> {
        masks::of_set(vars).ok_or_else(|| self.store.outgrown())
    }

    #[inline]
    fn paid<const N: usize>(&mut self, masks: &'a [Mask<N>]) -> Work<Groups<'a>> {
        self.charge(1 + masks.len() / 8).map(|()| Groups(masks.as_flattened()))
    }

    #[inline]
    pub(super) fn tidy<const N: usize>(&mut self, masks: &'a mut [Mask<N>]) -> Work<Groups<'a>> {
        let length = masks::tidy(masks);
        self.paid(&masks[..length])
    }

    pub(super) fn merge<const N: usize>(
        &mut self,
        a: &[Mask<N>],
        b: &[Mask<N>],
    ) -> Work<Groups<'a>> {
        let merged = self.scratch.alloc_slice_fill_copy(a.len() + b.len(), [0; N]);
        let length = masks::merge(a, b, merged);
        self.paid(&merged[..length])
    }

    /// It copies nothing if all masks pass.
    #[inline]
    pub(super) fn filter<const N: usize>(
        &mut self,
        groups: Groups<'a>,
        mut keep: impl FnMut(&Mask<N>) -> bool,
    ) -> Work<Groups<'a>> {
        let masks = groups.masks();
        let Some(mut length) = masks.iter().position(|mask| !keep(mask)) else {
            return Ok(groups);
        };
        let kept = self.scratch_copy(masks);
        for mask in &masks[length + 1..] {
            kept[length] = *mask;
            length += usize::from(keep(mask));
        }
        self.paid(&kept[..length])
    }

    /// A filter whose test is costly, so that it heeds the time limit as it goes.
    pub(super) fn slow_filter<const N: usize>(
        &mut self,
        groups: Groups<'a>,
        keep: impl Fn(&Mask<N>) -> bool,
    ) -> Work<Groups<'a>> {
        let (kept, mut length) = (self.scratch_copy(groups.masks()), 0);
        for mask in groups.masks() {
            self.charge(1)?;
            kept[length] = *mask;
            length += usize::from(keep(mask));
        }
        Ok(Groups(kept[..length].as_flattened()))
    }

    /// The unions of a mask of each side that are disjoint on `apart`.
    pub(super) fn products<const N: usize>(
        &mut self,
        a: &[Mask<N>],
        b: &[Mask<N>],
        apart: &Mask<N>,
    ) -> Work<Groups<'a>> {
        if a.len() * b.len() <= MAX_IN_ARENA && *apart == [0; N] {
            let unions = self.scratch.alloc_slice_fill_copy(a.len() * b.len(), [0; N]);
            for (row, a) in unions.chunks_mut(b.len()).zip(a) {
                row.iter_mut().zip(b).for_each(|(union, b)| *union = or(a, b));
            }
            return self.tidy(unions);
        }
        let (mut unions, mut distinct) = (Vec::new(), MAX_IN_ARENA);
        for a in a {
            self.charge(b.len())?;
            unions.extend(partners(b, a, apart).map(|b| or(a, b)));
            if unions.len() > 4 * distinct {
                let length = masks::tidy(&mut unions);
                unions.truncate(length);
                distinct = distinct.max(length);
            }
        }
        self.tidy(self.scratch_copy(&unions))
    }

    /// The unions of one or more groups that are disjoint on `apart` and pass `viable`,
    /// which holds of their subsets too.
    pub(super) fn closure<const N: usize>(
        &mut self,
        groups: Groups<'a>,
        apart: &Mask<N>,
        viable: impl Fn(&Mask<N>) -> bool,
    ) -> Work<Groups<'a>> {
        let (mut closed, mut heap): (&[Mask<N>], _) = (&[], Vec::new());
        // Subsets sort first, so a generator that adds nothing is already present.
        for generator in groups.masks() {
            let so_far = if heap.is_empty() { closed } else { &heap };
            if contains(so_far, generator) || !viable(generator) {
                continue;
            }
            let room = 3 * so_far.len() + 2;
            if so_far.len() > MAX_IN_ARENA {
                let mut space = vec![[0; N]; room];
                let length = self.grow(so_far, generator, apart, &viable, &mut space)?;
                space.truncate(length);
                heap = space;
            } else {
                let space = self.scratch.alloc_slice_fill_copy(room, [0; N]);
                let length = self.grow(so_far, generator, apart, &viable, space)?;
                closed = &space[..length];
            }
        }
        Ok(Groups(if heap.is_empty() { closed } else { self.scratch_copy(&heap) }.as_flattened()))
    }

    /// Writes `closed`, `generator` and their viable unions to the start of `space`, and counts them.
    fn grow<const N: usize>(
        &mut self,
        closed: &[Mask<N>],
        generator: &Mask<N>,
        apart: &Mask<N>,
        viable: impl Fn(&Mask<N>) -> bool,
        space: &mut [Mask<N>],
    ) -> Work<usize> {
        let (merged, added) = space.split_at_mut(2 * closed.len() + 1);
        added[0] = *generator;
        let mut length = 1;
        for batch in closed.chunks(MAX_IN_ARENA) {
            self.charge(1 + batch.len() / 8)?;
            for mask in partners(batch, generator, apart).map(|mask| or(mask, generator)) {
                added[length] = mask;
                length += usize::from(mask != *generator && viable(&mask));
            }
        }
        let length = masks::tidy(&mut added[..length]);
        Ok(masks::merge(closed, &added[..length], merged))
    }
}

/// The masks that are disjoint from `mask` on `apart`.
#[inline]
fn partners<'m, const N: usize>(
    masks: &'m [Mask<N>],
    mask: &Mask<N>,
    apart: &Mask<N>,
) -> impl Iterator<Item = &'m Mask<N>> {
    let taken = and(mask, apart);
    masks.iter().filter(move |other| and(other, &taken) == [0; N])
}
