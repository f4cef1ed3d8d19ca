//! Masks of `N` words, most significant first, so that they sort as numbers.

use std::array;

use super::varset::{Var, VarSet, bits};

pub type Mask<const N: usize> = [u64; N];

#[inline]
pub fn or<const N: usize>(a: &Mask<N>, b: &Mask<N>) -> Mask<N> {
    array::from_fn(|word| a[word] | b[word])
}

#[inline]
pub fn and<const N: usize>(a: &Mask<N>, b: &Mask<N>) -> Mask<N> {
    array::from_fn(|word| a[word] & b[word])
}

#[inline]
pub fn minus<const N: usize>(a: &Mask<N>, b: &Mask<N>) -> Mask<N> {
    array::from_fn(|word| a[word] & !b[word])
}

#[inline]
pub fn within<const N: usize>(a: &Mask<N>, b: &Mask<N>) -> bool {
    minus(a, b) == [0; N]
}

#[inline]
pub fn size<const N: usize>(mask: &Mask<N>) -> u32 {
    mask.iter().map(|word| word.count_ones()).sum()
}

pub fn members<const N: usize>(mask: Mask<N>) -> impl Iterator<Item = Var> {
    (0..N)
        .flat_map(move |word| bits(mask[N - 1 - word]).map(move |bit| Var(64 * word as u32 + bit)))
}

/// `None` if a variable does not fit.
#[inline]
pub fn of_vars<const N: usize>(mut vars: impl Iterator<Item = Var>) -> Option<Mask<N>> {
    vars.try_fold([0; N], |mut mask, var| {
        mask[(N - 1).checked_sub(var.index() / 64)?] |= 1 << (var.0 % 64);
        Some(mask)
    })
}

#[inline]
pub fn of_set<const N: usize>(vars: &VarSet) -> Option<Mask<N>> {
    match vars.is_narrow() {
        true => Some(array::from_fn(|word| if word == N - 1 { vars.mask() } else { 0 })),
        false => of_vars(vars.iter()),
    }
}

#[inline]
pub fn to_set<const N: usize>(mask: Mask<N>) -> VarSet {
    if N == 1 { VarSet::from_mask(mask[0]) } else { members(mask).collect() }
}

#[inline]
pub fn hull<'m, const N: usize>(masks: impl IntoIterator<Item = &'m Mask<N>>) -> Mask<N> {
    masks.into_iter().fold([0; N], |all, mask| or(&all, mask))
}

#[inline]
pub fn contains<const N: usize>(masks: &[Mask<N>], mask: &Mask<N>) -> bool {
    masks.binary_search(mask).is_ok()
}

/// Whether `mask` lies within one of `masks`. A superset sorts no lower.
#[inline]
pub fn covers<const N: usize>(masks: &[Mask<N>], mask: &Mask<N>) -> bool {
    masks[masks.partition_point(|other| other < mask)..].iter().any(|other| within(mask, other))
}

/// Sorts `masks`, and gives the number of distinct ones, which come first.
#[inline]
pub fn tidy<const N: usize>(masks: &mut [Mask<N>]) -> usize {
    if masks.is_sorted_by(|a, b| a < b) {
        return masks.len();
    }
    masks.sort_unstable();
    let mut last = 0;
    for next in 1..masks.len() {
        last += usize::from(masks[next] != masks[last]);
        masks[last] = masks[next];
    }
    last + 1
}

/// Writes the union of two sorted slices to `merged`, and gives its length.
#[inline]
pub fn merge<const N: usize>(left: &[Mask<N>], right: &[Mask<N>], merged: &mut [Mask<N>]) -> usize {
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
    length + rest.len()
}
