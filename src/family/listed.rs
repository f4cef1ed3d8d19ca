//! Small families, as sorted slices of bit masks in the scratch arena.

use bumpalo::Bump;

/// A closure with more members than this is left to diagrams.
const MAX_CLOSURE: usize = 128;

/// The masks that pass `keep`. It copies nothing if all do.
#[inline]
pub fn filter<'a>(scratch: &'a Bump, masks: &'a [u64], keep: impl Fn(u64) -> bool) -> &'a [u64] {
    let Some(first) = masks.iter().position(|&mask| !keep(mask)) else {
        return masks;
    };
    let kept = scratch.alloc_slice_copy(masks);
    let mut length = first;
    for &mask in &masks[first + 1..] {
        kept[length] = mask;
        length += usize::from(keep(mask));
    }
    &kept[..length]
}

/// Sorts `masks` and drops repeats.
pub fn tidy(masks: &mut [u64]) -> &[u64] {
    if masks.is_sorted_by(|a, b| a < b) {
        return masks;
    }
    masks.sort_unstable();
    let mut last = 0;
    for next in 1..masks.len() {
        last += usize::from(masks[next] != masks[last]);
        masks[last] = masks[next];
    }
    &masks[..=last]
}

#[inline]
pub fn map<'a>(scratch: &'a Bump, masks: &[u64], image: impl Fn(u64) -> u64) -> &'a mut [u64] {
    scratch.alloc_slice_fill_iter(masks.iter().map(|&mask| image(mask)))
}

pub fn support(masks: &[u64]) -> u64 {
    masks.iter().fold(0, |all, mask| all | mask)
}

/// The bits that are in more than one mask.
pub fn overlap(masks: &[u64]) -> u64 {
    masks.iter().fold((0, 0), |(once, twice), mask| (once | mask, twice | once & mask)).1
}

pub fn contains(masks: &[u64], mask: u64) -> bool {
    masks.binary_search(&mask).is_ok()
}

/// Whether `mask` is a subset of one of `masks`.
pub fn covers(masks: &[u64], mask: u64) -> bool {
    masks.iter().rev().any(|cover| mask & !cover == 0)
}

/// Whether `mask` is a superset of one of `masks`.
pub fn underlies(masks: &[u64], mask: u64) -> bool {
    masks.iter().any(|part| part & !mask == 0)
}

pub fn union<'a>(scratch: &'a Bump, left: &[u64], right: &[u64]) -> &'a [u64] {
    let merged = scratch.alloc_slice_fill_copy(left.len() + right.len(), 0);
    let (mut i, mut j, mut length) = (0, 0, 0);
    while i < left.len() && j < right.len() {
        let (a, b) = (left[i], right[j]);
        merged[length] = a.min(b);
        length += 1;
        i += usize::from(a <= b);
        j += usize::from(b <= a);
    }
    let rest = if i < left.len() { &left[i..] } else { &right[j..] };
    merged[length..length + rest.len()].copy_from_slice(rest);
    &merged[..length + rest.len()]
}

/// The unions of a mask of each side that have no bit of `apart` in common.
#[inline]
pub fn join<'a>(scratch: &'a Bump, left: &[u64], right: &[u64], apart: u64) -> &'a [u64] {
    let unions = scratch.alloc_slice_fill_copy(left.len() * right.len(), 0);
    let mut length = 0;
    for a in left {
        for b in right {
            unions[length] = a | b;
            length += usize::from(a & b & apart == 0);
        }
    }
    tidy(&mut unions[..length])
}

/// The unions of one or more `generators`, pairwise disjoint on `apart`, that pass
/// `viable`, or `None` if they are too many. A subset of a viable mask must be viable.
#[inline]
pub fn closure<'a>(
    scratch: &'a Bump,
    generators: &[u64],
    apart: u64,
    viable: impl Fn(u64) -> bool,
) -> Option<&'a [u64]> {
    let mut closed: &[u64] = &[];
    // Subsets sort first, so a generator that adds nothing is already present.
    for &generator in generators {
        if contains(closed, generator) || !viable(generator) {
            continue;
        }
        let added = scratch.alloc_slice_fill_copy(closed.len() + 1, generator);
        let mut length = 1;
        let gains = |&mask: &&u64| mask & generator & apart == 0 && generator & !mask != 0;
        let partners = closed.iter().filter(gains);
        for mask in partners.map(|mask| mask | generator) {
            added[length] = mask;
            length += usize::from(mask != generator && viable(mask));
        }
        closed = union(scratch, closed, tidy(&mut added[..length]));
        if closed.len() > MAX_CLOSURE {
            return None;
        }
    }
    Some(closed)
}
