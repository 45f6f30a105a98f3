//! Entries, whose fields have the types that the data model gives them.

mod annotation;
mod build;
mod date;
mod initials;
mod name;
mod name_part;
mod range;

use std::collections::BTreeMap;
use std::rc::Rc;

use texpara_syntax::Position;

pub(crate) use annotation::Annotation;
pub(crate) use build::Builder;
pub(crate) use date::{DateMarks, date_fields};
pub(crate) use name::{Name, Names};
pub(crate) use name_part::Part;
pub(crate) use range::Ranges;

use crate::control::{Control, Datatype, DateSource, Defaults, Options, is_true};

#[derive(Clone)]
pub(crate) struct Entry {
    pub key: String,
    pub kind: Rc<str>,
    pub at: Position,
    pub fields: BTreeMap<Rc<str>, Value>,
    /// What its dates say beyond their parts, by the start of the field's name: `orig` for `origdate`.
    pub dates: BTreeMap<String, DateMarks>,
    pub annotations: Vec<Annotation>,
    pub options: Options,
    pub defaults: Rc<Defaults>,
    /// The fields that it has inherited, each with the tests of uniqueness for which it does not count.
    pub uncounted: Vec<(Rc<str>, String)>,
    /// The key of the entry that this is a copy of, if it serves as another's related entry.
    pub original: Option<String>,
    /// The key of the set that it is a member of.
    pub set: Option<String>,
    /// `crossref` or `xref`, if it is listed only because enough entries name it in that field.
    pub listed_for: Vec<&'static str>,
}

/// A child shares the values that it inherits with its parent.
#[derive(Clone)]
pub(crate) enum Value {
    Text(Rc<str>),
    /// The items of a field that commas part.
    Items(Rc<[String]>),
    List(Rc<List>),
    Names(Rc<Names>),
    Ranges(Rc<Ranges>),
}

#[derive(Clone, Default)]
pub(crate) struct List {
    pub items: Vec<String>,
    /// Whether it ends in `and others`.
    pub has_more: bool,
}

/// The date by which an entry is cited.
pub(crate) enum LabelDate<'a> {
    /// The date whose fields begin with this.
    Date(&'a str),
    Field(&'a str),
    /// The name of a text such as "n.d."
    Text(&'a str),
}

impl Entry {
    pub fn new(key: String, kind: &str, at: Position, control: &Control) -> Self {
        let kind = control.model.kind(kind);
        Self {
            key,
            defaults: control.defaults(&kind).clone(),
            kind,
            at,
            fields: BTreeMap::new(),
            dates: BTreeMap::new(),
            annotations: Vec::new(),
            options: Options::new(),
            uncounted: Vec::new(),
            original: None,
            set: None,
            listed_for: Vec::new(),
        }
    }

    pub fn text(&self, field: &str) -> Option<&str> {
        if let Value::Text(text) = self.fields.get(field)? { Some(text) } else { None }
    }

    /// The items of a list of either kind. There are none if the entry lacks the field.
    pub fn items(&self, field: &str) -> &[String] {
        match self.fields.get(field) {
            Some(Value::Items(items)) => items,
            Some(Value::List(list)) => &list.items,
            _ => &[],
        }
    }

    pub fn names(&self, field: &str) -> Option<&Names> {
        if let Value::Names(names) = self.fields.get(field)? { Some(names) } else { None }
    }

    pub fn is_set(&self) -> bool {
        &*self.kind == "set"
    }

    /// An option's value, which is empty if it has none.
    pub fn option(&self, key: &str) -> &str {
        self.options.get(key).map_or_else(|| self.defaults.get(key), String::as_str)
    }

    pub fn is(&self, option: &str) -> bool {
        is_true(self.option(option))
    }

    pub fn count(&self, option: &str) -> usize {
        self.option(option).parse().unwrap_or(usize::MAX)
    }

    /// Whether a list of names may stand for the entry, which an option such as `useeditor` can forbid.
    pub fn uses(&self, field: &str) -> bool {
        let option = self.option(&["use", field].concat());
        option.is_empty() || is_true(option)
    }

    /// The names by which it is cited, and their field.
    pub fn label_names(&self) -> Option<(&str, &Names)> {
        self.usable_names().next()
    }

    /// As [`Self::label_names`], but never a short form such as `shortauthor`.
    pub fn full_label_names(&self) -> Option<(&str, &Names)> {
        self.usable_names().find(|(field, _)| !field.starts_with("short"))
    }

    fn usable_names(&self) -> impl Iterator<Item = (&str, &Names)> {
        self.defaults.label_names.iter().filter_map(|field| {
            let names = self.names(field)?;
            self.uses(field.strip_prefix("short").unwrap_or(field)).then_some((field.as_str(), names))
        })
    }

    /// The title by which it is cited, and its field. A style may name a field of names, which has no text.
    pub fn label_title(&self) -> Option<(&str, &str)> {
        let field =
            self.defaults.label_titles.iter().find(|field| self.fields.contains_key(field.as_str()))?;
        Some((field, self.text(field).unwrap_or_default()))
    }

    pub fn label_date(&self, control: &Control) -> Option<LabelDate<'_>> {
        let sources = self.is("labeldateparts").then_some(&self.defaults.label_dates)?;
        sources.iter().find_map(|source| match source {
            DateSource::Text(text) => Some(LabelDate::Text(text)),
            DateSource::Field(field) if control.model.holds(field) == Some(Datatype::Date) => field
                .strip_suffix("date")
                .filter(|&start| self.dates.contains_key(start))
                .map(LabelDate::Date),
            // From biblatex 3.20 on, a plain `year` counts as a `date`.
            DateSource::Field(field) if field == "year" && control.has_name_hashes => {
                self.fields.contains_key("year").then_some(LabelDate::Date(""))
            }
            DateSource::Field(field) => self.fields.contains_key(&**field).then_some(LabelDate::Field(field)),
        })
    }

    /// The text of a field, or of one that is derived for labels, such as `labelyear`.
    pub fn derived_text(&self, field: &str, control: &Control) -> Option<String> {
        match field.strip_prefix("label") {
            Some("title") => self.text(self.label_title()?.0).map(String::from),
            Some(part) if date::PARTS.contains(&part) => self.label_date_part(part, control),
            _ if field == "entrykey" || field == "citekey" => Some(self.key.clone()),
            _ if field == "entrytype" => Some(self.kind.to_string()),
            _ => self.text(field).map(String::from),
        }
    }

    fn label_date_part(&self, part: &str, control: &Control) -> Option<String> {
        let start = match self.label_date(control)? {
            LabelDate::Date(start) => start,
            LabelDate::Field("year") => "",
            LabelDate::Field(field) => return self.text(field).filter(|_| part == "year").map(String::from),
            LabelDate::Text(_) => return None,
        };
        let first = self.text(&[start, part].concat())?;
        Some(match self.text(&[start, "end", part].concat()) {
            Some(last) if last != first => format!("{first}\\bibdatedash {last}"),
            _ => first.into(),
        })
    }
}
