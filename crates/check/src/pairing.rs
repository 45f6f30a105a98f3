//! Finding what became of each item of a list.

use std::hash::Hash;

use similar::{Algorithm, DiffOp, capture_diff_slices};

pub(crate) enum Pair<'a, T> {
    /// Items with equal keys, or one and what replaces it.
    Both(&'a T, &'a T),
    Gone(&'a T),
    New(&'a T),
}

/// The items of two lists, in order, each with its partner in the other if it has one.
pub(crate) fn pair<'a, T, K: Ord + Hash>(
    old: &'a [T],
    new: &'a [T],
    key: impl Fn(&'a T) -> K,
) -> Vec<Pair<'a, T>> {
    let [old_keys, new_keys] = [old, new].map(|items| items.iter().map(&key).collect::<Vec<_>>());
    let pairs = |step: DiffOp| {
        let (mut old, mut new) = (step.old_range().map(|at| &old[at]), step.new_range().map(|at| &new[at]));
        std::iter::from_fn(move || match (old.next(), new.next()) {
            (Some(was), Some(now)) => Some(Pair::Both(was, now)),
            (Some(was), None) => Some(Pair::Gone(was)),
            (None, now) => now.map(Pair::New),
        })
    };
    capture_diff_slices(Algorithm::Patience, &old_keys, &new_keys).into_iter().flat_map(pairs).collect()
}
