//! What became of each paragraph, and of the breaks between pages.

use std::collections::{BTreeMap, HashMap};

use crate::pairing::{Pair, pair};
use crate::phrases::{count, movement, quoted};
use crate::record::{Record, Row};

struct RecordedParagraph<'a> {
    place: &'a str,
    /// Each line with the number of its page.
    lines: Vec<(usize, &'a Row)>,
}

/// What has happened to a paragraph, with the likeliest to be somebody's edit first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Change {
    Words,
    Layout,
    /// Only its numbers are others, as when a page that it refers to has moved.
    Numbers,
}

impl Change {
    fn between(old: &RecordedParagraph, new: &RecordedParagraph) -> Self {
        let (old, new) = (old.letters(), new.letters());
        let words = |letters: &str| letters.replace(|c: char| c.is_numeric() || c == '.', "");
        match (old == new, words(&old) == words(&new)) {
            (true, _) => Self::Layout,
            (false, true) => Self::Numbers,
            (false, false) => Self::Words,
        }
    }
}

pub(crate) fn changes(old: &Record, new: &Record) -> Vec<String> {
    let (old, new) = (paragraphs(old), paragraphs(new));
    let mut changes = Vec::new();
    let (old_places, new_places) = (paragraphs_by_place(&old), paragraphs_by_place(&new));
    // Paragraphs that only moved are most often pushed by one that changed: the first stands for all.
    let mut moved = Vec::new();
    let mut crossings = BTreeMap::new();
    for pair in pair(&old, &new, RecordedParagraph::letters) {
        match pair {
            Pair::Both(was, now) => {
                let about = |change| format!("the paragraph at {} {change}", now.place);
                match inner_change(was, now) {
                    Some(change) => {
                        changes.push((new_places[now.place] > 1, Change::between(was, now), about(change)))
                    }
                    None => moved.extend(vertical_change(was, now).map(about)),
                }
                count_crossings(was, now, &mut crossings);
            }
            Pair::Gone(was) => {
                let change = format!("the paragraph that was at {} is gone: {}", was.place, was.start());
                changes.push((old_places[was.place] > 1, Change::Words, change));
            }
            Pair::New(now) => {
                let change = format!("the paragraph at {} is new: {}", now.place, now.start());
                changes.push((new_places[now.place] > 1, Change::Words, change));
            }
        }
    }
    // Causes come first. Paragraphs that share a place were made by one command, as the contents are, and so
    // most often follow from an edit elsewhere.
    changes.sort_by_key(|&(shares_place, change, _)| (shares_place, change));
    let mut changes: Vec<String> = changes.into_iter().map(|(.., text)| text).collect();
    changes.extend(summary(&moved, "paragraph"));
    let breaks: Vec<String> = crossings.into_iter().filter_map(page_break).collect();
    changes.extend(summary(&breaks, "page break"));
    changes
}

fn paragraphs_by_place<'a>(paragraphs: &[RecordedParagraph<'a>]) -> HashMap<&'a str, usize> {
    let mut counts = HashMap::new();
    paragraphs.iter().for_each(|paragraph| *counts.entry(paragraph.place).or_default() += 1);
    counts
}

fn paragraphs(record: &Record) -> Vec<RecordedParagraph<'_>> {
    let mut all = Vec::new();
    let mut indices = HashMap::new();
    for (page, row) in
        (1..).zip(&record.pages).flat_map(|(number, page)| page.rows.iter().map(move |row| (number, row)))
    {
        let Some(number) = row.paragraph else { continue };
        let index = *indices.entry(number).or_insert(all.len());
        if index == all.len() {
            all.push(RecordedParagraph { place: &record.places[&number], lines: Vec::new() });
        }
        all[index].lines.push((page, row));
    }
    all
}

impl RecordedParagraph<'_> {
    fn rows(&self) -> impl Iterator<Item = &Row> {
        self.lines.iter().map(|&(_, row)| row)
    }

    /// Its text, less what line breaking adds and takes away.
    fn letters(&self) -> String {
        self.rows().flat_map(|row| row.text.chars()).filter(|&c| c != ' ' && c != '-').collect()
    }

    fn start(&self) -> String {
        quoted(&self.lines[0].1.text)
    }
}

/// A change other than of its lines' heights on the page.
fn inner_change(old: &RecordedParagraph, new: &RecordedParagraph) -> Option<String> {
    let is_edited = old.letters() != new.letters();
    if old.lines.len() != new.lines.len() {
        let edit = if is_edited { "has other text and " } else { "" };
        return Some(format!("{edit}now takes {}, not {}", count(new.lines.len(), "line"), old.lines.len()));
    }
    let lines = || (1..).zip(old.rows().zip(new.rows()));
    if let Some((number, (was, now))) = lines().find(|(_, (was, now))| was.text != now.text) {
        let [was_end, now_end] =
            [was, now].map(|row| quoted(row.text.rsplit(' ').next().unwrap_or_default()));
        if !is_edited && was_end != now_end {
            return Some(format!("now breaks line {number} after {now_end}, not {was_end}"));
        }
        let shared =
            was.text.split_inclusive(' ').zip(now.text.split_inclusive(' ')).take_while(|(a, b)| a == b);
        let start = shared.map(|(word, _)| word.len()).sum();
        return Some(format!(
            "now reads {} in line {number}, not {}",
            quoted(&now.text[start..]),
            quoted(&was.text[start..])
        ));
    }
    lines().find_map(|(number, (was, now))| {
        if let Some(movement) = movement([was.x, was.y], [now.x, was.y]) {
            Some(format!("has {movement} in line {number}"))
        } else if was.width != now.width {
            Some(format!("is now {}pt wide in line {number}, not {}pt", now.width, was.width))
        } else {
            ((was.look, was.height) != (now.look, now.height))
                .then(|| format!("has other fonts, colours or spacing in line {number}"))
        }
    })
}

fn vertical_change(old: &RecordedParagraph, new: &RecordedParagraph) -> Option<String> {
    (1..).zip(old.lines.iter().zip(&new.lines)).find_map(|(number, (&(old_page, was), &(new_page, now)))| {
        let change = match old_page == new_page {
            true => format!("has {}", movement([was.x, was.y], [was.x, now.y])?),
            false => format!("is now on page {new_page}, not {old_page}"),
        };
        Some(if number == 1 { change } else { format!("{change}, from line {number} on") })
    })
}

/// Counts, for the end of each page, the lines that crossed it forwards less those that crossed it back.
fn count_crossings(old: &RecordedParagraph, new: &RecordedParagraph, crossings: &mut BTreeMap<usize, isize>) {
    for (&(was, _), &(now, _)) in old.lines.iter().zip(&new.lines) {
        for page in was.min(now)..was.max(now) {
            *crossings.entry(page).or_default() += if was < now { 1 } else { -1 };
        }
    }
}

fn page_break((page, crossings): (usize, isize)) -> Option<String> {
    let lines = match crossings.unsigned_abs() {
        0 => return None,
        1 => "a line".into(),
        many => count(many, "line"),
    };
    Some(format!("page {page} breaks {lines} {}", if crossings > 0 { "earlier" } else { "later" }))
}

fn summary(moves: &[String], noun: &str) -> Option<String> {
    let (first, rest) = moves.split_first()?;
    let noun = format!("later {noun}");
    Some(if rest.is_empty() {
        first.clone()
    } else {
        format!("{first}, and {} moved too", count(rest.len(), &noun))
    })
}
