//! People's names: `Ludwig van Beethoven`, `King, Jr., Martin` or `given=Anna, family=Berg`.

use std::borrow::Cow;

use super::initials;
use super::name_part::{Part, words};
use crate::control::{Control, Options};
use crate::report::Report;
use crate::text::{and_separated, inside_group, split, unbraced, unprotected};

#[derive(Clone, Default)]
pub(crate) struct Names {
    pub names: Vec<Name>,
    /// Whether the list ends in `and others`.
    pub has_more: bool,
    pub options: Options,
}

#[derive(Clone, Default)]
pub(crate) struct Name {
    /// In the order of the data model.
    pub parts: Vec<Part>,
    pub options: Options,
    /// What the author has given to say that names which are written differently are one person's.
    pub id: Option<String>,
    /// What follows `xdata=`, if the name only stands for those of a shared entry.
    pub reference: Option<String>,
}

#[derive(PartialEq, Eq)]
pub(super) enum NameFault {
    Empty,
    Commas(String),
    UnknownPart(String),
}

pub(super) struct NameReader<'a> {
    pub control: &'a Control,
    pub report: &'a Report,
    pub field: &'a str,
}

impl NameReader<'_> {
    pub fn names(&self, text: &str) -> (Names, Vec<NameFault>) {
        let (mut list, mut faults) = (Names::default(), Vec::new());
        // A control space is a space, and so is a no-break space beside an ordinary one.
        let mut text = Cow::Borrowed(text);
        for (typed, meant) in [("\\ ", " "), ("\u{A0} ", " "), (" \u{A0}", " ")] {
            if text.contains(typed) {
                text = text.replace(typed, meant).into();
            }
        }
        let mut items = and_separated(&text);
        list.has_more = items.pop_if(|last| last.eq_ignore_ascii_case("others")).is_some();
        for item in items {
            let reference = item.strip_prefix("xdata=").map(String::from);
            let is_extended = reference.is_none() && unprotected(item).any(|(_, c)| c == '=');
            if is_extended && !item.contains(',') && self.control.name_list_scope.set(&mut list.options, item)
            {
                continue;
            }
            let mut name =
                if is_extended { self.extended(item, &mut faults) } else { self.classic(item, &mut faults) };
            name.parts.sort_by_key(|part| part.index);
            match name.parts.is_empty() {
                true if item.is_empty() => faults.push(NameFault::Empty),
                true => {}
                false => list.names.push(Name { reference, ..name }),
            }
        }
        (list, faults)
    }

    /// A name in one of BibTeX's three forms.
    fn classic(&self, text: &str, faults: &mut Vec<NameFault>) -> Name {
        let text = inside_group(text).filter(|inside| inside_group(inside).is_some()).unwrap_or(text);
        let mut pieces: Vec<Vec<&str>> =
            split(text, |c| c == ',').map(|piece| words(piece).collect()).collect();
        while pieces.pop_if(|last| last.is_empty()).is_some() {}
        if pieces.len() > 3 {
            faults.push(NameFault::Commas(text.into()));
        }
        let Some((first, others)) = pieces.split_first() else { return Name::default() };
        let is_particle = |word: &&str| word.starts_with(char::is_lowercase);
        // The last word is always of the family name, and the prefix is the first run of words in lower case.
        let before_last = &first[..first.len().saturating_sub(1)];
        let start = match others {
            [] => before_last.iter().position(is_particle).unwrap_or(before_last.len()),
            _ => 0,
        };
        let end = start + before_last[start..].iter().take_while(|word| is_particle(word)).count();
        let (suffix, given) = match others {
            [] => (&[][..], first[..start].to_vec()),
            [given] => (&[][..], given.clone()),
            [suffix, given @ ..] => (&suffix[..], given.concat()),
        };
        let parts = [
            ("family", &first[end..]),
            ("given", &given),
            ("prefix", &first[start..end]),
            ("suffix", suffix),
        ];
        let parts = parts.into_iter().filter_map(|(name, words)| self.part(name, words.join(" "), false));
        Name { parts: parts.collect(), ..Name::default() }
    }

    /// A name whose parts are named. Quotation marks protect a part that holds a comma.
    fn extended(&self, text: &str, faults: &mut Vec<NameFault>) -> Name {
        let mut name = Name::default();
        let mut given_initials = Vec::new();
        let is_quoted = std::cell::Cell::new(false);
        let is_separator = |c| {
            is_quoted.set(is_quoted.get() != (c == '"'));
            c == ',' && !is_quoted.get()
        };
        for setting in split(text, is_separator).filter(|setting| !setting.is_empty()) {
            let setting =
                setting.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(setting);
            let (key, value) = setting.split_once('=').unwrap_or((setting, ""));
            let (key, value) = (key.trim().to_lowercase(), value.trim());
            if self.index_of(&key).is_some() {
                name.parts.extend(match inside_group(value) {
                    Some(inside) => self.part(&key, inside.into(), true),
                    None => self.part(&key, words(value).collect::<Vec<_>>().join(" "), false),
                });
            } else if let Some(index) = key.strip_suffix("-i").and_then(|part| self.index_of(part)) {
                given_initials.push((index, initials::spelt_out(value)));
            } else if key == "id" {
                name.id = Some(unbraced(value).into());
            } else if !self.control.name_scope.set(&mut name.options, setting) {
                faults.push(NameFault::UnknownPart(key));
            }
        }
        for (index, initials) in given_initials {
            name.parts
                .iter_mut()
                .filter(|part| part.index == index)
                .for_each(|part| part.initials.clone_from(&initials));
        }
        name
    }

    fn index_of(&self, part: &str) -> Option<usize> {
        self.control.model.name_parts.iter().position(|name| name == part)
    }

    fn part(&self, name: &str, text: String, is_one_word: bool) -> Option<Part> {
        let index = self.index_of(name).filter(|_| !text.is_empty())?;
        let Control { ignored, patterns, .. } = self.control;
        let significant = match &ignored.in_initials {
            Some(rules) => patterns.strip(rules, &text, self.report).into(),
            None => initials::without_articles(&text),
        };
        let mut initials = initials::of_words(&significant);
        initials.truncate(if is_one_word { 1 } else { usize::MAX });
        let rules = ignored.in_name_hashes.as_ref().and_then(|rules| rules.get(self.field));
        let identity = rules.map(|rules| patterns.strip(rules, &text, self.report));
        let identity = identity.or_else(|| {
            (text.contains(' ') && inside_group(&text).is_none()).then(|| text.replace(' ', "~"))
        });
        Some(Part { index, text, initials, identity, is_one_word })
    }
}

impl Name {
    pub fn part(&self, name: &str, control: &Control) -> Option<&Part> {
        self.parts.iter().find(|part| control.model.name_parts[part.index] == name)
    }
}
