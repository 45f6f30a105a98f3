//! The order of a list, by its sorting template.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::{Context, ListedEntry, Person, Shown, list_option};
use crate::collate::Collator;
use crate::control::{Datatype, Extent, SortItem, SortLevel, is_true};
use crate::entry::{Entry, Names, Value};
use crate::text::{hash, is_ayin, is_dash, letters, number, plain};

/// Where a number is wanted and there is none, the entry comes last.
const NO_NUMBER: i64 = 2_000_000_000;
/// This follows a list that is cut short, and puts "Lee et al." after all of Lee's other company.
const OTHERS: char = '\u{10FFFD}';
/// One huge name must not make every key as long.
const MOST_WIDTH: usize = 80;

pub(super) fn sorted<'a>(context: Context<'a>, mut items: Vec<ListedEntry<'a>>) -> Vec<ListedEntry<'a>> {
    let Context { control, list, .. } = context;
    let Some(levels) = control.templates.sorting.get(&list.sorting) else {
        let outcome = "it is not declared, so the entries stay in the order of citation";
        context.report.lacks(&format!("the sorting template `{}`", list.sorting), outcome);
        return items;
    };
    let keys = Keys::new(context);
    let texts: Vec<Vec<String>> =
        items.iter().enumerate().map(|(place, item)| keys.of(item, place, levels)).collect();
    set_initials(context, &mut items, levels, &texts);

    let columns: Vec<Column> =
        levels.iter().enumerate().map(|(at, level)| Column::new(context, level, &texts, at)).collect();
    let mut order: Vec<usize> = (0..items.len()).collect();
    order.sort_by(|&left, &right| {
        let mut comparisons = columns.iter().zip(levels).map(|(column, level)| match level.is_descending {
            true => column.compare(right, left),
            false => column.compare(left, right),
        });
        comparisons.find(|ordering| ordering.is_ne()).unwrap_or(Ordering::Equal)
    });
    let mut items: Vec<Option<ListedEntry>> = items.into_iter().map(Some).collect();
    order.into_iter().filter_map(|index| items[index].take()).collect()
}

/// What all the entries have for one level of the template.
enum Column<'a> {
    Numbers(Vec<i64>),
    Texts(Vec<&'a str>, Box<Collator>),
}

impl<'a> Column<'a> {
    fn new(context: Context, level: &SortLevel, texts: &'a [Vec<String>], at: usize) -> Self {
        let options = &context.control.options;
        let texts = texts.iter().map(|texts| texts[at].as_str());
        let is_numeric = level.items.first().is_some_and(|item| {
            matches!(context.control.model.holds(&item.text), Some(Datatype::Integer | Datatype::DatePart))
                || matches!(&*item.text, "citeorder" | "citecount")
                // Biber 2.18 compares these as text, so the tenth key of a citation follows the first.
                || (item.text == "intciteorder" && !context.control.is_for_biber_2_18)
        });
        if is_numeric {
            return Self::Numbers(texts.map(|text| number(text).unwrap_or(NO_NUMBER)).collect());
        }
        let collator = Collator::new(
            level.locale.as_deref().unwrap_or(options.get("sortlocale")),
            level.heeds_case.unwrap_or(options.is("sortcase")),
            level.capitals_first.unwrap_or(options.is("sortupper")),
        );
        Self::Texts(texts.collect(), Box::new(collator))
    }

    fn compare(&self, left: usize, right: usize) -> Ordering {
        match self {
            Self::Numbers(numbers) => numbers[left].cmp(&numbers[right]),
            Self::Texts(texts, collator) => collator.compare(texts[left], texts[right]),
        }
    }
}

fn set_initials(context: Context, items: &mut [ListedEntry], levels: &[SortLevel], texts: &[Vec<String>]) {
    let locale = levels.first().and_then(|level| level.locale.as_deref());
    let collator = Collator::of_letters(locale.unwrap_or(context.control.options.get("sortlocale")));
    let is_presort = |level: &SortLevel| level.items.first().is_some_and(|item| item.text == "presort");
    let mut hashes: FxHashMap<&str, String> = FxHashMap::default();
    for (item, texts) in items.iter_mut().zip(texts) {
        let texts = texts.iter().zip(levels).filter(|(_, level)| !is_presort(level));
        let mut letters = texts.flat_map(|(text, _)| letters(text));
        let initial = letters.find(|letter| letter.starts_with(char::is_alphanumeric)).unwrap_or_default();
        let hash = hashes.entry(initial).or_insert_with(|| hash(&collator.key(initial)));
        item.initial = (initial.into(), hash.clone());
    }
}

/// Makes the texts by which entries are compared.
struct Keys<'a> {
    context: Context<'a>,
    last_citation: usize,
    /// For each part of a name, the length of the longest in the section, in full and as initials.
    widths: Vec<[usize; 2]>,
}

impl<'a> Keys<'a> {
    fn new(context: Context<'a>) -> Self {
        let orders = context.section.request.citations.values().map(|citation| citation.order);
        let mut widths = vec![[0; 2]; context.control.model.name_parts.len()];
        for value in context.section.entries.iter().flat_map(|entry| entry.fields.values()) {
            let Value::Names(list) = value else { continue };
            for part in list.names.iter().flat_map(|name| &name.parts) {
                let [full, initials] = &mut widths[part.index];
                *full = length(&part.text).clamp(*full, MOST_WIDTH);
                *initials =
                    part.initials.iter().map(|it| length(it)).sum::<usize>().clamp(*initials, MOST_WIDTH);
            }
        }
        Self { context, last_citation: orders.max().unwrap_or(0), widths }
    }

    /// One text for each level. That of a final level stands in for all the levels after it.
    fn of(&self, item: &ListedEntry, place: usize, levels: &[SortLevel]) -> Vec<String> {
        let mut last_word: Option<String> = None;
        let text_of = |level: &SortLevel| {
            if let Some(text) = &last_word {
                return text.clone();
            }
            let text = level
                .items
                .iter()
                .find_map(|wanted| self.text(item, place, wanted).filter(|text| !text.is_empty()));
            if level.is_final {
                last_word = text;
                return String::new();
            }
            text.unwrap_or_default()
        };
        levels.iter().map(text_of).collect()
    }

    fn text(&self, item: &ListedEntry, place: usize, wanted: &SortItem) -> Option<String> {
        let (entry, control, field) = (item.entry, self.context.control, wanted.text.as_str());
        let citation = || self.context.section.citation(entry);
        let text = match field {
            _ if wanted.is_literal => field.into(),
            _ if control.ignored.excludes_from_sorting(&entry.kind, field) => return None,
            "presort" => entry.text(field).unwrap_or(entry.option(field)).into(),
            "citeorder" => self.citation_order(entry, place)?.to_string(),
            "intciteorder" => citation()?.inner_order.to_string(),
            "citecount" => citation().and_then(|citation| citation.count).unwrap_or(0).to_string(),
            "labelalpha" => item.label.as_ref()?.for_sorting.clone(),
            "labelname" => item.cited.map(|(field, names)| self.names(item, field, names))?,
            _ => match entry.fields.get(field) {
                Some(Value::Names(names)) => {
                    uses_names(entry, field).then(|| self.names(item, field, names))?
                }
                Some(Value::List(list)) => {
                    let count = list.items.len();
                    let shown = if count > entry.count("maxitems") { entry.count("minitems") } else { count };
                    let items: Vec<String> =
                        list.items.iter().take(shown).map(|text| self.cleaned(field, text)).collect();
                    items.join("!") + &if shown < count { OTHERS.to_string() } else { String::new() }
                }
                Some(Value::Items(items)) => self.cleaned(field, &items.join(",")),
                Some(Value::Ranges(ranges)) => self.cleaned(field, ranges.first()),
                _ => {
                    // A range of dates sorts by its start.
                    let text = entry.derived_text(field, control)?;
                    let start = text.split("\\bibdatedash").next().unwrap_or_default();
                    match control.model.holds(field) {
                        // These are not cleaned, so `{2001}` is no number and sorts after all that are.
                        Some(Datatype::Integer | Datatype::DatePart) => signed(entry, field, start.into()),
                        _ => self.cleaned(field, start),
                    }
                }
            },
        };
        let text = wanted.cut.map_or(text.as_str(), |extent| extent.cut(&text)).to_owned();
        Some(match &wanted.padding {
            Some((extent, padding)) if !text.is_empty() => extent.pad(text, padding),
            _ => text,
        })
    }

    /// The entries that only `\nocite{*}` brings in follow the cited ones, in the order of the databases.
    fn citation_order(&self, entry: &Entry, place: usize) -> Option<usize> {
        let own = self.context.section.citation(entry).map(|citation| citation.order);
        match self.context.section.request.citations.get("*") {
            Some(all) => {
                own.filter(|&own| own <= all.order).or(Some(self.last_citation.saturating_add(place + 1)))
            }
            None => own,
        }
    }

    /// Spaces fill each part of a name to one width, so "Lee, Zoe" comes before "Lee Chang, Al". An accent takes
    /// the room of a space, which puts every Muller before every Müller.
    fn names(&self, item: &ListedEntry, field: &str, names: &Names) -> String {
        let Context { control, list, .. } = self.context;
        let is_as_cited = control.templates.name_keys.get(&list.name_key).is_some_and(|key| key.is_as_cited);
        let shown = item.shown(names, if is_as_cited { Shown::InCitation } else { Shown::ForSorting });
        let mut key = String::new();
        for person in Person::all(item.entry, names).take(shown) {
            let template = control
                .templates
                .name_keys
                .get(person.template("sortingnamekeytemplatename", &list.name_key));
            for parts in template.iter().flat_map(|template| &template.keys) {
                for wanted in parts.iter().filter(|part| person.uses(part)) {
                    if wanted.is_literal {
                        key += &wanted.name;
                    } else if let Some(part) = person.name.part(&wanted.name, control) {
                        let text = if wanted.only_initials { &part.initials.concat() } else { &part.text };
                        let text = self.cleaned_name(field, text);
                        let width = self.widths[part.index][usize::from(wanted.only_initials)];
                        key += &text;
                        key.extend(std::iter::repeat_n(' ', width.saturating_sub(length(&text))));
                    }
                }
            }
        }
        let marks_others = !is_true(list_option(item.entry, names, "nosortothers"));
        key.extend((shown < names.names.len() && marks_others).then_some(OTHERS));
        key
    }

    /// Unless the document has rules of its own, a name sorts without an ayin or an article like `al-`.
    fn cleaned_name(&self, field: &str, text: &str) -> String {
        if self.context.control.ignored.in_sorting.is_some() {
            return self.cleaned(field, text);
        }
        let mut characters = text.chars();
        let start = [(); 3].map(|()| characters.next().unwrap_or(' '));
        let rest = characters.as_str();
        let has_article = start[..2].iter().all(|c| c.is_alphabetic())
            && is_dash(start[2])
            && rest.starts_with(|c| c != ' ');
        let mut text = plain(if has_article { rest } else { text });
        text.retain(|c| !is_ayin(c));
        text
    }

    fn cleaned(&self, field: &str, text: &str) -> String {
        let Context { control, report, .. } = self.context;
        match control.ignored.in_sorting.as_ref().and_then(|rules| rules.get(field)) {
            Some(rules) => plain(&control.patterns.strip(rules, text, report)),
            None => plain(text),
        }
    }
}

/// The number of characters, with each accent as one of its own.
fn length(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.nfd().count() }
}

/// `sortname` counts only where some list of names may stand for the entry.
fn uses_names(entry: &Entry, field: &str) -> bool {
    match field {
        "sortname" => {
            entry.defaults.label_names.iter().any(|field| !field.starts_with("short") && entry.uses(field))
        }
        _ => entry.uses(field),
    }
}

/// A year with the sign that its era stands for.
fn signed(entry: &Entry, field: &str, text: String) -> String {
    let marks = field.strip_suffix("year").and_then(|start| entry.dates.get(start));
    if marks.is_some_and(|marks| marks.start.era == Some("bce")) { format!("-{text}") } else { text }
}

impl Extent {
    pub(super) fn cut(self, text: &str) -> &str {
        let skipped = if self.is_right { letters(text).count().saturating_sub(self.width) } else { 0 };
        let length_of = |text, count| letters(text).take(count).map(str::len).sum::<usize>();
        let text = &text[length_of(text, skipped)..];
        &text[..length_of(text, self.width)]
    }

    pub(super) fn pad(self, text: String, padding: &str) -> String {
        let padding = padding.repeat(self.width.saturating_sub(letters(&text).count()));
        if self.is_right { text + &padding } else { padding + &text }
    }
}
