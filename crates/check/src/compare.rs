//! How two records differ, in words.

use similar::{Algorithm, DiffOp, capture_diff_slices};

use crate::paragraphs;
use crate::record::{Kind, Length, Note, Page, Record, Row};

/// What changed, causes before their effects. It is empty exactly if the layouts are the same.
pub fn compare(old: &Record, new: &Record) -> Vec<String> {
    let mut changes = Vec::new();
    let pages = || (1..).zip(old.pages.iter().zip(&new.pages));
    if !old.pages.iter().map(appearance).eq(new.pages.iter().map(appearance)) {
        changes.extend(pages().find_map(|(number, (old, new))| size_change(number, old, new)));
        changes.extend(paragraphs::changes(old, new));
        changes.extend(pages().flat_map(|(number, (old, new))| other_rows(number, old, new)));
        if old.pages.len() != new.pages.len() {
            changes.push(format!(
                "the document now has {}, not {}",
                count(new.pages.len(), "page"),
                old.pages.len()
            ));
        }
        if changes.is_empty() {
            changes.push("the same things are painted in another order".into());
        }
    }
    changes.extend(tag_change(&old.tags, &new.tags));
    changes.extend(note_changes("paragraph trace", &old.trace, &new.trace).take(1));
    changes.extend(note_changes("warning", &old.warnings, &new.warnings));
    changes
}

pub(crate) fn appearance(page: &Page) -> impl Eq {
    (page.width, page.height, page.rows.iter().map(Row::appearance).collect::<Vec<_>>())
}

/// Pairs the indices of two lists: equal items, then what replaces what. The rest have no partner.
pub(crate) fn pair<T: Ord + std::hash::Hash>(old: &[T], new: &[T]) -> Vec<(Option<usize>, Option<usize>)> {
    let pairs = |step: DiffOp| {
        let (mut old, mut new) = (step.old_range(), step.new_range());
        std::iter::from_fn(move || Some((old.next(), new.next())).filter(|&pair| pair != (None, None)))
    };
    capture_diff_slices(Algorithm::Patience, old, new).into_iter().flat_map(pairs).collect()
}

pub(crate) fn count(number: usize, noun: &str) -> String {
    if number == 1 { format!("1 {noun}") } else { format!("{number} {noun}s") }
}

/// The start of a text, in quotes.
pub(crate) fn quoted(text: &str) -> String {
    const MAX_CHARACTERS: usize = 40;
    match text.char_indices().nth(MAX_CHARACTERS) {
        Some((end, _)) => format!("“{}…”", text[..end].trim_end()),
        None => format!("“{text}”"),
    }
}

/// "moved 1.00pt right", unless nothing did.
pub(crate) fn movement(old: [Length; 2], new: [Length; 2]) -> Option<String> {
    let step = |axis: usize, [back, forth]: [&str; 2]| {
        let distance = new[axis].0 - old[axis].0;
        (distance != 0)
            .then(|| format!("{}pt {}", Length(distance.abs()), if distance < 0 { back } else { forth }))
    };
    let steps: Vec<String> = step(0, ["left", "right"]).into_iter().chain(step(1, ["up", "down"])).collect();
    (!steps.is_empty()).then(|| format!("moved {}", steps.join(" and ")))
}

fn size_change(number: usize, old: &Page, new: &Page) -> Option<String> {
    let size = |page: &Page| format!("{}pt by {}pt", page.width, page.height);
    (size(old) != size(new)).then(|| format!("page {number} now measures {}, not {}", size(new), size(old)))
}

/// The first change, on a page, to what is not a line of a paragraph.
fn other_rows(number: usize, old: &Page, new: &Page) -> Option<String> {
    let [old, new] =
        [old, new].map(|page| page.rows.iter().filter(|row| row.kind != Kind::Line).collect::<Vec<_>>());
    let [old_keys, new_keys] =
        [&old, &new].map(|rows| rows.iter().map(|row| (row.kind, &row.text)).collect::<Vec<_>>());
    let change =
        |(was, now): (Option<usize>, Option<usize>)| match (was.map(|at| old[at]), now.map(|at| new[at])) {
            (Some(was), Some(now)) => Some(format!("{} {}", name(was), row_change(was, now)?)),
            (Some(was), None) => Some(format!("{} is gone", name(was))),
            (None, now) => Some(format!("{} is new", name(now?))),
        };
    let mut changes = pair(&old_keys, &new_keys).into_iter().filter_map(change);
    let first = changes.next()?;
    Some(match changes.count() {
        0 => format!("on page {number}, {first}"),
        more => format!("on page {number}, {first} (and {})", count(more, "further change")),
    })
}

fn name(row: &Row) -> String {
    match row.kind {
        Kind::Line | Kind::Text => format!("the text {}", quoted(&row.text)),
        other => format!("the {} at ({}pt, {}pt)", other.name(), row.x, row.y),
    }
}

fn row_change(old: &Row, new: &Row) -> Option<String> {
    if (old.kind, &old.text) != (new.kind, &new.text) {
        return Some(format!("is now {}", name(new)));
    }
    movement([old.x, old.y], [new.x, new.y]).or_else(|| {
        match (old.width, old.height) == (new.width, new.height) {
            false => Some(format!(
                "now measures {}pt by {}pt, not {}pt by {}pt",
                new.width, new.height, old.width, old.height
            )),
            true => (old.look != new.look).then(|| "has other fonts, colours or spacing".into()),
        }
    })
}

fn tag_change(old: &[String], new: &[String]) -> Option<String> {
    let (was, now) = pair(old, new)
        .into_iter()
        .map(|(was, now)| (was.map(|at| &old[at]), now.map(|at| &new[at])))
        .find(|(was, now)| was != now)?;
    Some(match (was.map(|tag| tag.trim()), now.map(|tag| tag.trim())) {
        (Some(was), Some(now)) if was == now => format!("the tag `{was}` lies at another depth"),
        (Some(was), Some(now)) => format!("the tag `{was}` is now `{now}`"),
        (Some(was), None) => format!("the tag `{was}` is gone"),
        (None, now) => format!("the tag `{}` is new", now?),
    })
}

fn note_changes(noun: &str, old: &[Note], new: &[Note]) -> impl Iterator<Item = String> {
    let [old_texts, new_texts] =
        [old, new].map(|notes| notes.iter().map(|note| &note.text).collect::<Vec<_>>());
    pair(&old_texts, &new_texts).into_iter().filter_map(move |(was, now)| {
        match (was.map(|at| &old[at]), now.map(|at| &new[at])) {
            (Some(was), Some(now)) if was.text == now.text => None,
            (Some(was), Some(now)) => {
                Some(format!("the {noun} at {} is now `{}`, not `{}`", now.place, now.text, was.text))
            }
            (Some(was), None) => {
                Some(format!("the {noun} that was at {} is gone: `{}`", was.place, was.text))
            }
            (None, now) => now.map(|now| format!("the {noun} at {} is new: `{}`", now.place, now.text)),
        }
    })
}
