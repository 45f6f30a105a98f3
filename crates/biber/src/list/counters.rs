//! What tells apart entries that would be cited alike, such as the letter in "Lee 2001b", and the tests by
//! which a style asks whether an entry is the only one of its kind.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::hash::marks_others;
use super::{Context, ListedEntry, Person, Shown};

/// Each number is the entry's place among those that are like it, if there are any.
#[derive(Default)]
pub(crate) struct Counters {
    pub name: Option<usize>,
    pub date: Option<usize>,
    pub title: Option<usize>,
    pub title_and_year: Option<usize>,
    pub label: Option<usize>,
    /// The finest part of the date that has counted.
    pub date_scope: Option<String>,
    /// The names of the tests that hold.
    pub tests: Vec<&'static str>,
}

/// The names of a citation as they are printed, and whether "et al." follows.
type Printed = (Vec<(usize, Option<usize>)>, bool);

pub(super) fn count(context: Context, items: &mut [ListedEntry]) {
    let text = |item: &ListedEntry, field| item.entry.derived_text(field, context.control);
    let title_if = |item: &ListedEntry, option| text(item, "labeltitle").filter(|_| item.entry.is(option));
    number(items, printed, |counters| &mut counters.name);
    number(
        items,
        |item| Some((printed(item), title_if(item, "labeltitle")?)),
        |counters| &mut counters.title,
    );
    number(
        items,
        |item| {
            Some((title_if(item, "labeltitleyear")?, text(item, "labelyear").or_else(|| text(item, "year"))))
        },
        |counters| &mut counters.title_and_year,
    );
    number(items, |item| item.label.as_ref().map(|label| label.text.clone()), |counters| &mut counters.label);
    count_dates(context, items);

    let names = |item: &ListedEntry| item.cited.map(|(_, names)| context.list_identity(item, names, None));
    let title = |item: &ListedEntry| text(item, "labeltitle");
    test(items, "singletitle", names);
    test(items, "uniquetitle", title);
    test(items, "uniquebaretitle", |item| title(item).filter(|_| item.cited.is_none()));
    test(items, "uniquework", |item| names(item).zip(title(item)));
    test_first_authors(context, items);
}

fn printed(item: &ListedEntry) -> Option<Printed> {
    let (_, names) = item.cited?;
    let shown = item.shown(names, Shown::InCitation);
    let is_cut = (shown < names.names.len() || names.has_more) && marks_others(item, names);
    Some((item.distinctions.iter().take(shown).map(|name| name.printed).collect(), is_cut))
}

/// Numbers the entries that share a key.
fn number<K: Hash + Eq>(
    items: &mut [ListedEntry],
    key: impl Fn(&ListedEntry) -> Option<K>,
    counter: impl Fn(&mut Counters) -> &mut Option<usize>,
) {
    let keys: Vec<Option<K>> =
        items.iter().map(|item| key(item).filter(|_| !item.entry.is("skiplab"))).collect();
    let mut totals_and_places: FxHashMap<&K, (usize, usize)> = FxHashMap::default();
    keys.iter().flatten().for_each(|key| totals_and_places.entry(key).or_default().0 += 1);
    for (item, key) in items.iter_mut().zip(&keys).filter(|(item, _)| item.passes_filters) {
        if let Some((2.., place)) = key.as_ref().and_then(|key| totals_and_places.get_mut(key)) {
            *place += 1;
            *counter(&mut item.counters) = Some(*place);
        }
    }
}

fn count_dates(context: Context, items: &mut [ListedEntry]) {
    let control = context.control;
    let parts = |item: &ListedEntry| -> Vec<(&String, String)> {
        let first = |scope: &'_ Vec<String>| {
            scope
                .iter()
                .enumerate()
                .find_map(|(at, field)| Some((at, item.entry.derived_text(field, control)?)))
        };
        control
            .templates
            .extradate
            .iter()
            .filter_map(|scope| first(scope).map(|(at, text)| (&scope[at], text)))
            .collect()
    };
    let is_counted = |item: &ListedEntry| item.entry.is("labeldateparts") && !item.entry.is("skiplab");
    for item in items.iter_mut().filter(|item| is_counted(item)) {
        item.counters.date_scope = parts(item).pop().map(|(field, _)| field.clone());
    }
    let key = |item: &ListedEntry| {
        let date: Vec<String> =
            is_counted(item).then(|| parts(item))?.into_iter().map(|(_, text)| text).collect();
        let in_context = |field: &String| match (field.as_str(), item.entry.names(field)) {
            ("labelname", _) => Some((Some(printed(item)?), String::new())),
            (_, Some(names)) => Some((None, context.list_identity(item, names, Some(Shown::InCitation)))),
            _ => Some((None, item.entry.derived_text(field, control)?)),
        };
        // Before biblatex 3.19 the context is always the names.
        let shared = match &item.entry.defaults.extradate_context[..] {
            [] => in_context(&"labelname".into()),
            fields => fields.iter().find_map(in_context),
        };
        Some((shared?, date))
    };
    number(items, key, |counters| &mut counters.date);
}

/// Marks the entries that have a key to themselves, among those whose options ask for the test.
fn test<K: Hash + Eq>(
    items: &mut [ListedEntry],
    name: &'static str,
    key: impl Fn(&ListedEntry) -> Option<K>,
) {
    let keys: Vec<Option<K>> =
        items.iter().map(|item| item.entry.is(name).then(|| key(item)).flatten()).collect();
    let mut totals: FxHashMap<&K, usize> = FxHashMap::default();
    for (item, key) in items.iter().zip(&keys) {
        key.iter().for_each(|key| *totals.entry(key).or_default() += usize::from(!is_uncounted(item, name)));
    }
    for (item, key) in items.iter_mut().zip(&keys) {
        item.counters.tests.extend(key.as_ref().is_some_and(|key| totals[key] < 2).then_some(name));
    }
}

/// Whether the entry has only inherited what the test looks at, by a rule that says not to count that.
fn is_uncounted(item: &ListedEntry, test: &str) -> bool {
    let is_ignored = |field: Option<&str>| {
        item.entry.uncounted.iter().any(|(name, tests)| Some(&**name) == field && tests.contains(test))
    };
    let (names, title) =
        (item.cited.map(|(field, _)| field), item.entry.label_title().map(|(field, _)| field));
    match test {
        "singletitle" => is_ignored(names),
        "uniquework" => is_ignored(names) && is_ignored(title),
        _ => is_ignored(title),
    }
}

/// Marks the entries whose first author shares a surname with no other first author.
fn test_first_authors(context: Context, items: &mut [ListedEntry]) {
    const NAME: &str = "uniqueprimaryauthor";
    let first_author = |item: &ListedEntry| {
        let person = Person::all(item.entry, item.cited.filter(|_| item.entry.is(NAME))?.1).next()?;
        let base = &item.distinctions.first()?.base;
        let parts = person.name.parts.iter().filter(|part| base.contains(&part.index));
        Some((parts.map(|part| part.identity()).collect::<String>(), context.name_hash(person)))
    };
    let authors: Vec<Option<(String, String)>> = items.iter().map(first_author).collect();
    let mut bearers: FxHashMap<&String, Option<&String>> = FxHashMap::default();
    for (surname, person) in authors.iter().flatten() {
        let known = bearers.entry(surname).or_insert(Some(person));
        *known = known.filter(|&known| known == person);
    }
    for (item, author) in items.iter_mut().zip(&authors) {
        item.counters.tests.extend(author.as_ref().and_then(|(surname, _)| bearers[surname]).map(|_| NAME));
    }
}
