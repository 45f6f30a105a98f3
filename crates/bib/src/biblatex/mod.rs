//! The data behind biblatex's standard styles. The package lays it out, so each entry is one command:
//!
//! `\biblatex@entry{key}{label}{names as cited}{year}{letter}{title}{kind}{keywords}{address}{text}`

mod wording;

use std::collections::HashMap;

use wording::Wording;

use crate::own::prose::{purify, sort_key};
use crate::own::work::Work;
use crate::own::{OwnStyle, label};
use crate::{
    Input,
    database::{Vocabulary, read_cited},
    text::Characters,
    warnings::Warnings,
};

const USUAL_MOST_NAMES: usize = 3;
/// Where an entry with no year is sorted.
const LAST_YEAR: u32 = 9999;

/// Fields under their BibTeX names, and the names that biblatex gives them.
const ALIASES: [(&str, &str); 5] = [
    ("journal", "journaltitle"),
    ("address", "location"),
    ("school", "institution"),
    ("archiveprefix", "eprinttype"),
    ("primaryclass", "eprintclass"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Options {
    labels: Labels,
    sorting: &'static [SortKey],
    /// A longer list of names is cut to its first: in an entry, and in a citation.
    most_listed_names: usize,
    most_cited_names: usize,
    pub has_initials: bool,
    shows_doi: bool,
    shows_url: bool,
    shows_isbn: bool,
    shows_eprint: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Labels {
    Numeric,
    Alphabetic,
    AuthorYear,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum SortKey {
    Label,
    Names,
    Title,
    Year,
    YearDescending,
}

impl Options {
    /// Reads `key=value` words. The package has checked them.
    pub fn parse(words: &str) -> Self {
        use SortKey::*;
        let values: HashMap<&str, &str> = words.split(' ').filter_map(|word| word.split_once('=')).collect();
        let value = |key| values.get(key).copied().unwrap_or_default();
        Self {
            labels: match value("labels") {
                "alphabetic" => Labels::Alphabetic,
                "authoryear" => Labels::AuthorYear,
                _ => Labels::Numeric,
            },
            sorting: match value("sorting") {
                "none" => &[],
                "nyt" | "nyvt" => &[Names, Year, Title],
                "anyt" | "anyvt" => &[Label, Names, Year, Title],
                "ynt" => &[Year, Names, Title],
                "ydnt" => &[YearDescending, Names, Title],
                _ => &[Names, Title, Year],
            },
            most_listed_names: value("maxbibnames").parse().unwrap_or(USUAL_MOST_NAMES),
            most_cited_names: value("maxcitenames").parse().unwrap_or(USUAL_MOST_NAMES),
            has_initials: value("giveninits") == "true",
            shows_doi: value("doi") != "false",
            shows_url: value("url") != "false",
            shows_isbn: value("isbn") != "false",
            shows_eprint: value("eprint") != "false",
        }
    }
}

pub(crate) fn entries(style: OwnStyle, options: Options, mut entries: Vec<Work>) -> String {
    entries.iter_mut().for_each(normalise);
    let stem = |entry: &Work| match options.labels {
        Labels::Numeric => entry.key.clone(),
        Labels::Alphabetic => label::initials(style, entry) + &label::short_year(entry),
        Labels::AuthorYear => {
            Wording { style, options, entry, letter: "" }.cited_names() + entry.field("year")
        }
    };
    entries.sort_by_cached_key(|entry| {
        let wording = Wording { style, options, entry, letter: "" };
        let year = purify(entry.field("year")).parse().unwrap_or(LAST_YEAR).min(LAST_YEAR);
        let part = |key: &SortKey| match key {
            SortKey::Label => vec![sort_key(&stem(entry))],
            SortKey::Names => wording.sort_names(),
            SortKey::Title => vec![sort_key(entry.field("title"))],
            SortKey::Year => vec![format!("{year:04}")],
            SortKey::YearDescending => vec![format!("{:04}", LAST_YEAR - year)],
        };
        options.sorting.iter().map(part).collect::<Vec<_>>()
    });
    let stems: Vec<String> = entries.iter().map(stem).collect();
    let letters = label::letters_for(&stems);
    let command = |(index, entry): (usize, &Work)| {
        let letter = &letters[index];
        let wording = Wording { style, options, entry, letter };
        let label = match options.labels {
            Labels::Alphabetic => format!("{}{letter}", stems[index]),
            _ => (index + 1).to_string(),
        };
        let (names, title, text) = (wording.cited_names(), wording.cited_title(), wording.text());
        let [year, keywords, url] = ["year", "keywords", "url"].map(|field| entry.field(field));
        let arguments = [&entry.key, &label, &names, year, letter, &title, &entry.kind, keywords, url, &text];
        format!("\\biblatex@entry{{{}}}\n", arguments.join("}{"))
    };
    entries.iter().enumerate().map(command).collect()
}

/// Gives an entry biblatex's names for its kind and its fields, and splits its `date`.
fn normalise(entry: &mut Work) {
    let (kind, thesis_or_report) = match entry.kind.as_str() {
        "conference" => ("inproceedings", ""),
        "electronic" | "www" => ("online", ""),
        "mastersthesis" => ("thesis", "mathesis"),
        "phdthesis" => ("thesis", "phdthesis"),
        "techreport" => ("report", "techreport"),
        other => (other, ""),
    };
    entry.fields.entry("type".into()).or_insert_with(|| thesis_or_report.into());
    entry.kind = kind.into();

    let date = entry.field("date").split('/').next().unwrap_or_default().to_owned();
    let parts = ["year", "month", "day"].into_iter().zip(date.split('-').map(String::from));
    let renamed = ALIASES.map(|(old, new)| (new, entry.field(old).to_owned()));
    for (name, value) in parts.chain(renamed).filter(|(_, value)| !value.is_empty()) {
        entry.fields.entry(name.into()).or_insert(value);
    }
}

/// A part of a book takes its parent's titles as those of the book that it is in, not as its own.
pub(crate) fn with_book_titles(mut works: Vec<Work>, databases: &[Input]) -> Vec<Work> {
    const PARTS: [&str; 5] = ["inbook", "incollection", "inproceedings", "conference", "inreference"];
    let vocabulary =
        Vocabulary { abbreviations: Vec::new(), uses_field: &|_| false, characters: Characters::Unicode };
    let everything = [b"*".into()];
    let all = read_cited(databases, &everything, vocabulary, &mut Warnings::default()).entries;
    let all: HashMap<String, Work> =
        all.iter().map(|entry| (entry.name().to_lowercase(), Work::of(entry))).collect();
    for work in works.iter_mut().filter(|work| PARTS.contains(&work.kind.as_str())) {
        let whole =
            all.get(&work.key.to_lowercase()).and_then(|it| all.get(&it.field("crossref").to_lowercase()));
        let Some(whole) = whole else { continue };
        work.fields.retain(|name, text| {
            !["title", "subtitle", "shorttitle"].contains(&&**name) || whole.field(name) != text
        });
        work.fields.entry("booktitle".into()).or_insert_with(|| whole.field("title").into());
    }
    works
}
