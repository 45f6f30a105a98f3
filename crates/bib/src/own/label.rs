//! The order of the entries and the label of each.

use std::collections::HashMap;

use super::people::{Person, names, short_surnames, surnames};
use super::prose::{first_letters, letter_count, purify, sort_key};
use super::style::{Family, OwnStyle};
use super::work::Work;
use crate::text::width;

/// How much of a single name a label takes.
const LABEL_LETTERS: usize = 3;
const YEAR_DIGITS: usize = 4;

pub(crate) struct LabelledWork {
    pub entry: Work,
    /// The option of `\bibitem`. A numbered entry has none.
    pub label: Option<String>,
    /// The letter that tells it from others with the same authors and year.
    pub letter: String,
}

pub(crate) fn arrange(style: OwnStyle, mut entries: Vec<Work>) -> Vec<LabelledWork> {
    if style.sorted {
        entries.sort_by_cached_key(|entry| order(style, entry));
    }
    let stems: Vec<String> = entries.iter().map(|entry| stem(style, entry)).collect();
    let item = |(entry, mut letter): (Work, String)| {
        if style.family == Family::Natbib && !letter.is_empty() {
            letter = format!("{{\\natexlab{{{letter}}}}}");
        }
        LabelledWork { label: label(style, &entry, &letter), entry, letter }
    };
    entries.into_iter().zip(letters_for(&stems)).map(item).collect()
}

/// "a", "b" and so on for the stems that are shared, and nothing for the others.
fn letters_for(stems: &[String]) -> Vec<String> {
    let mut totals = HashMap::new();
    stems.iter().for_each(|stem| *totals.entry(stem).or_insert(0) += 1);
    let mut ranks: HashMap<&String, usize> = HashMap::new();
    let letter = |stem| {
        let rank = *ranks.entry(stem).and_modify(|rank| *rank += 1).or_default();
        let length = if totals[stem] > 1 { 1 + rank / 26 } else { 0 };
        char::from(b'a' + (rank % 26) as u8).to_string().repeat(length)
    };
    stems.iter().map(letter).collect()
}

/// The argument of `thebibliography`, which sets the width of the labels.
pub(crate) fn widest(style: OwnStyle, items: &[LabelledWork]) -> String {
    match style.family {
        Family::Plain | Family::Ieee => 10_usize.pow(items.len().max(1).ilog10()).to_string(),
        Family::Natbib => items.len().to_string(),
        Family::Apa => String::new(),
        Family::Alpha => {
            let labels = items.iter().rev().filter_map(|item| item.label.clone());
            labels.max_by_key(|label| width(label.as_bytes())).unwrap_or_default()
        }
    }
}

/// Who answers for an entry.
enum Source<'a> {
    People(Vec<Person>),
    Body(&'a str),
    Nobody,
}

fn source(style: OwnStyle, entry: &Work) -> Source<'_> {
    let (people, has_body): (&[&str], bool) = match entry.kind.as_str() {
        "book" | "inbook" => (&["author", "editor"], false),
        "proceedings" => (&["editor"], true),
        "manual" => (&["author"], true),
        _ => (&["author"], false),
    };
    let organization = entry.field("organization");
    match people.iter().map(|field| names(entry.field(field))).find(|names| !names.is_empty()) {
        Some(names) => Source::People(names),
        None if has_body && style.family != Family::Apa && !organization.is_empty() => {
            Source::Body(organization.trim_start_matches("The "))
        }
        None if entry.has("key") => Source::Body(entry.field("key")),
        None => Source::Nobody,
    }
}

/// As [`source`], but a `key` field goes before an organisation.
fn label_source(style: OwnStyle, entry: &Work) -> Source<'_> {
    match source(style, entry) {
        Source::Body(_) if entry.has("key") => Source::Body(entry.field("key")),
        other => other,
    }
}

/// What entries are sorted by. A key that begins with `zz` follows every name.
fn order(style: OwnStyle, entry: &Work) -> impl Ord + use<> {
    let others = if style.family == Family::Natbib { "zzzzz" } else { "et al" };
    let alone = |text| [sort_key(text), String::new(), String::new()];
    let key = |name: &Person| if name.is_others() { alone(others) } else { name.sort_key(style.names) };
    let mut people = match source(style, entry) {
        Source::People(names) => names.iter().map(key).collect(),
        Source::Body(body) => vec![alone(body)],
        Source::Nobody => Vec::new(),
    };
    // What is cited as "Jones et al." follows Jones's works with one partner, by year.
    if style.family == Family::Natbib && people.len() > 2 {
        people.insert(1, alone(&format!("zz{}", entry.field("year"))));
    }
    let title = entry.field("title");
    let last = match style.family {
        Family::Natbib => entry.key.clone(),
        _ => sort_key(["A ", "An ", "The "].iter().find_map(|a| title.strip_prefix(a)).unwrap_or(title)),
    };
    let first = if style.family == Family::Alpha { stem(style, entry) } else { String::new() };
    (first, people, sort_key(entry.field("year")), last)
}

/// Entries with one stem need a letter each.
fn stem(style: OwnStyle, entry: &Work) -> String {
    match style.family {
        Family::Plain | Family::Ieee => entry.key.clone(),
        Family::Alpha => sort_key(&(initials(style, entry) + &end_of_year(entry, YEAR_DIGITS))),
        Family::Natbib => cited_names(style, entry).0 + entry.field("year"),
        Family::Apa => cited_names(style, entry).0 + &end_of_year(entry, YEAR_DIGITS),
    }
}

/// The "84" of "Knu84".
fn short_year(entry: &Work) -> String {
    end_of_year(entry, 2)
}

/// Labels take only the last characters of a year, so that `{\noopsort{1985a}}1985` can order the works
/// of 1985 and still count as that year.
fn end_of_year(entry: &Work, length: usize) -> String {
    let characters: Vec<char> = purify(entry.field("year")).chars().collect();
    characters[characters.len().saturating_sub(length)..].iter().collect()
}

fn label(style: OwnStyle, entry: &Work, letter: &str) -> Option<String> {
    let year = entry.field("year");
    let (short, long) = cited_names(style, entry);
    match style.family {
        Family::Plain | Family::Ieee => None,
        Family::Alpha => Some(format!("{}{}{letter}", initials(style, entry), short_year(entry))),
        // A `key` field is the whole of a label.
        Family::Natbib if short == entry.field("key") => Some(format!("{short}({letter})")),
        Family::Natbib => Some(format!("{short}({year}{letter}){}", if long == short { "" } else { &long })),
        Family::Apa => Some(format!("{short}, {}{letter}", end_of_year(entry, YEAR_DIGITS))),
    }
}

/// The "Knu" of "Knu84".
fn initials(style: OwnStyle, entry: &Work) -> String {
    const MORE: &str = "{\\etalchar{+}}";
    let initials = |name: &Person| if name.is_others() { MORE.into() } else { name.surname_initials() };
    match label_source(style, entry) {
        Source::People(names) => match &names[..] {
            [one] if letter_count(&initials(one)) < 2 => first_letters(&one.last_name(), LABEL_LETTERS),
            _ if names.len() > 4 => names[..3].iter().map(initials).collect::<String>() + MORE,
            _ => names.iter().map(initials).collect(),
        },
        Source::Body(body) => first_letters(body, LABEL_LETTERS),
        Source::Nobody => first_letters(&entry.key, LABEL_LETTERS),
    }
}

/// The authors as a citation names them: in short, and in full.
fn cited_names(style: OwnStyle, entry: &Work) -> (String, String) {
    let names = match label_source(style, entry) {
        Source::People(names) => names,
        Source::Body(body) => return (body.into(), body.into()),
        Source::Nobody => {
            return (first_letters(&entry.key, LABEL_LETTERS), first_letters(&entry.key, LABEL_LETTERS));
        }
    };
    (short_surnames(&names), surnames(&names))
}
