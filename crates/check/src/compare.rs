//! How two records differ, in words.

use crate::pairing::{Pair, pair};
use crate::paragraphs;
use crate::phrases::{count, movement, quoted};
use crate::record::{Kind, Note, Page, Record, Row};

/// What changed, causes before their effects. It is empty exactly if the layouts are the same.
pub fn compare(old: &Record, new: &Record) -> Vec<String> {
    let mut changes = Vec::new();
    if let Some((was, now)) = old.format.as_ref().zip(new.format.as_ref()).filter(|(was, now)| was != now) {
        changes.push(format!("the format is now `{now}`, not `{was}`"));
    }
    let before_layout = changes.len();
    let pages = || (1..).zip(old.pages.iter().zip(&new.pages));
    if !old.pages.iter().map(Page::appearance).eq(new.pages.iter().map(Page::appearance)) {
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
        if changes.len() == before_layout {
            changes.push("the same things are painted in another order".into());
        }
    }
    // A record of version 1 names no format, and may read its floats in the order of that version.
    if old.format.is_some() || new.tags_of_version_1.as_ref() != Some(&old.tags) {
        changes.extend(tag_change(&old.tags, &new.tags));
    }
    if old.format.is_some() {
        changes.extend(note_changes("image", &old.images, &new.images));
        changes.extend(note_changes("link", &old.links, &new.links));
    }
    changes.extend(note_changes("paragraph trace", &old.trace, &new.trace).take(1));
    changes.extend(note_changes("warning", &old.warnings, &new.warnings));
    changes
}

fn size_change(number: usize, old: &Page, new: &Page) -> Option<String> {
    let size = |page: &Page| format!("{}pt by {}pt", page.width, page.height);
    (size(old) != size(new)).then(|| format!("page {number} now measures {}, not {}", size(new), size(old)))
}

/// The first change, on a page, to what is not a line of a paragraph.
fn other_rows(number: usize, old: &Page, new: &Page) -> Option<String> {
    let [old, new] =
        [old, new].map(|page| page.rows.iter().filter(|row| row.kind != Kind::Line).collect::<Vec<_>>());
    let mut changes =
        pair(&old, &new, |row| (row.kind, &row.text)).into_iter().filter_map(|pair| match pair {
            Pair::Both(was, now) => Some(format!("{} {}", name(was), row_change(was, now)?)),
            Pair::Gone(was) => Some(format!("{} is gone", name(was))),
            Pair::New(now) => Some(format!("{} is new", name(now))),
        });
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
    pair(old, new, String::as_str).into_iter().find_map(|pair| match pair {
        Pair::Both(was, now) if was == now => None,
        Pair::Both(was, now) if was.trim() == now.trim() => {
            Some(format!("the tag `{}` lies at another depth", was.trim()))
        }
        Pair::Both(was, now) => Some(format!("the tag `{}` is now `{}`", was.trim(), now.trim())),
        Pair::Gone(was) => Some(format!("the tag `{}` is gone", was.trim())),
        Pair::New(now) => Some(format!("the tag `{}` is new", now.trim())),
    })
}

fn note_changes<'a>(noun: &str, old: &'a [Note], new: &'a [Note]) -> impl Iterator<Item = String> {
    pair(old, new, |note| &note.text).into_iter().filter_map(move |pair| match pair {
        Pair::Both(was, now) if was.text == now.text => None,
        Pair::Both(was, now) => {
            Some(format!("the {noun} at {} is now `{}`, not `{}`", now.place, now.text, was.text))
        }
        Pair::Gone(was) => Some(format!("the {noun} that was at {} is gone: `{}`", was.place, was.text)),
        Pair::New(now) => Some(format!("the {noun} at {} is new: `{}`", now.place, now.text)),
    })
}
