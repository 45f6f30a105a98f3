//! Labels of varying width, which take as many letters as tell their entries apart.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::control::{Extent, LabelPart, LabelWidth};
use crate::text::letters;

/// For each list of texts, such as the surnames of an entry's authors, the width of each.
pub(super) struct Widths(FxHashMap<Vec<String>, Vec<usize>>);

impl Widths {
    pub fn new(part: &LabelPart, mut lists: Vec<Vec<String>>) -> Self {
        let mut seen = FxHashSet::default();
        lists.retain(|list| seen.insert(list.clone()));
        let widths = match part.width {
            LabelWidth::ByList => by_list(&lists),
            _ => by_text(&lists, part),
        };
        Self(lists.into_iter().zip(widths).collect())
    }

    pub fn cut(&self, texts: &[String]) -> Vec<String> {
        let cut = |(text, &width): (&String, &usize)| Extent { width, is_right: false }.cut(text).into();
        texts.iter().zip(self.0.get(texts).into_iter().flatten()).map(cut).collect()
    }
}

fn shared_letters(left: &str, right: &str) -> usize {
    letters(left).zip(letters(right)).take_while(|(left, right)| left == right).count()
}

/// Each text is told from all the others. In sorted order, the likest of them are its neighbours.
fn by_text(lists: &[Vec<String>], part: &LabelPart) -> Vec<Vec<usize>> {
    let mut texts: Vec<&str> = lists.iter().flatten().map(String::as_str).collect();
    texts.sort_unstable();
    texts.dedup();
    let width = |text: &String| {
        let at = texts.partition_point(|other| *other < text.as_str());
        let neighbours = [at.wrapping_sub(1), at + 1].into_iter().filter_map(|at| texts.get(at));
        let needed = neighbours.map(|other| shared_letters(text, other)).max().unwrap_or(0) + 1;
        needed.min(part.most_width.unwrap_or(needed)).min(letters(text).count())
    };
    let mut widths: Vec<Vec<usize>> = lists.iter().map(|list| list.iter().map(width).collect()).collect();
    if let LabelWidth::Levelled(least) = part.width {
        // For each place in a list and each width, the texts that need it.
        let mut needs: BTreeMap<(usize, usize), FxHashSet<&String>> = BTreeMap::new();
        for (list, widths) in lists.iter().zip(&widths) {
            for (place, (text, &width)) in list.iter().zip(widths).enumerate() {
                needs.entry((place, width)).or_default().insert(text);
            }
        }
        let levels: FxHashMap<usize, usize> =
            needs.iter().filter(|(_, texts)| texts.len() >= least).map(|(&need, _)| need).collect();
        for (place, width) in widths.iter_mut().flat_map(|widths| widths.iter_mut().enumerate()) {
            *width = levels.get(&place).copied().unwrap_or(*width);
        }
    }
    widths
}

/// Among lists with the same initials, each is lengthened at one name until it differs from the next of them.
/// The last needs nothing.
fn by_list(lists: &[Vec<String>]) -> Vec<Vec<usize>> {
    let mut widths: Vec<Vec<usize>> = lists.iter().map(|list| vec![1; list.len()]).collect();
    let mut taken: FxHashSet<Vec<&str>> = FxHashSet::default();
    let mut last_with_initials: FxHashMap<Vec<&str>, &Vec<String>> = FxHashMap::default();
    for (list, widths) in lists.iter().zip(&mut widths).rev() {
        let cut = |widths: &[usize]| -> Vec<&str> {
            list.iter()
                .zip(widths)
                .map(|(text, &width)| Extent { width, is_right: false }.cut(text))
                .collect()
        };
        let rival = *last_with_initials.entry(cut(widths)).or_insert(list);
        let first_difference = list.iter().zip(rival).position(|(own, other)| own != other).unwrap_or(0);
        for place in first_difference..list.len() {
            while taken.contains(&cut(widths)) && widths[place] < letters(&list[place]).count() {
                widths[place] += 1;
            }
        }
        taken.insert(cut(widths));
    }
    widths
}
