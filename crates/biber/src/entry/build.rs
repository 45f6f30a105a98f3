//! From a record's plain text to an entry's typed fields.

use std::rc::Rc;

use texpara_syntax::Position;

use super::date::Date;
use super::name::{NameFault, NameReader};
use super::{Annotation, Entry, List, Ranges, Value};
use crate::control::{Control, Datatype, Field};
use crate::report::Report;
use crate::source::{Record, RecordField, month_number};
use crate::text::{and_separated, comma_separated, split, unbraced};

pub(crate) struct Builder<'a> {
    pub control: &'a Control,
    pub report: &'a Report,
}

impl Builder<'_> {
    /// A field that the data model does not have is left out, as a `.bib` file's private notes are.
    pub fn entry(&self, record: Record) -> Option<Entry> {
        let mut entry = Entry::new(record.key, &record.kind, record.at, self.control);
        let mut dates = Vec::new();
        for source in &record.fields {
            if let Some((name, annotation)) = source.name.split_once("+an") {
                entry.annotations.extend(Annotation::read_all(name, annotation, &source.text));
            }
            let Some(field) = self.control.model.field(&source.name) else { continue };
            for (at, name) in &source.unknown {
                let hint = "put the text in braces, or define it with `@string`";
                self.report.warn(*at, format!("unknown abbreviation `{name}`"), hint);
            }
            match field.holds {
                _ if source.text.is_empty() => {}
                Datatype::Name if source.text == "others" => {}
                Datatype::Date => dates.push((field, source)),
                _ => drop(entry.fields.insert(field.name.clone(), self.value(field, source, &entry.key)?)),
            }
        }
        // These come last, so that a date overrides the fields for its parts.
        dates.into_iter().for_each(|(field, source)| self.add_date(&mut entry, field, source));
        self.set_options(&mut entry, "options");
        Some(entry)
    }

    /// Gives the entry the options in one of its fields.
    pub fn set_options(&self, entry: &mut Entry, field: &str) {
        let settings = entry.items(field).to_vec();
        self.apply_options(entry, &settings);
    }

    pub fn apply_options(&self, entry: &mut Entry, settings: &[String]) {
        for setting in settings {
            if !self.control.entry_scope.set(&mut entry.options, setting) {
                let message = format!("the entry `{}` has the unknown option `{setting}`", entry.key);
                self.report.warn(entry.at, message, "the option is ignored; the style may not define it");
            }
        }
    }

    /// There is no value if the field is so faulty that its entry is left out.
    fn value(&self, field: &Field, source: &RecordField, key: &str) -> Option<Value> {
        let text = source.text.as_str();
        Some(match field.holds {
            Datatype::Name => return self.names(source, key),
            _ if field.is_list => Value::List(Rc::new(list(text))),
            Datatype::EntryKey if field.is_comma_separated => {
                Value::Items(comma_separated(text).map(String::from).collect())
            }
            _ if field.is_comma_separated => Value::Items(
                split(text, |c| c == ',').filter(|item| !item.is_empty()).map(String::from).collect(),
            ),
            Datatype::Range => Value::Ranges(Rc::new(Ranges::read(text))),
            _ if source.name == "month" => {
                Value::Text(month_number(text).map_or(text.into(), |number| number.to_string().into()))
            }
            _ if source.name == "year" => Value::Text(
                text.trim_end_matches('.').parse().map_or(text.into(), |year: i64| year.to_string().into()),
            ),
            _ => Value::Text(text.into()),
        })
    }

    fn names(&self, source: &RecordField, key: &str) -> Option<Value> {
        let reader = NameReader { control: self.control, report: self.report, field: &source.name };
        let (names, faults) = reader.names(&source.text);
        for fault in &faults {
            let (message, hint) = match fault {
                NameFault::Empty => (
                    format!("`{}` has an empty name, so the entry `{key}` is left out", source.name),
                    "put one `and` between each two names",
                ),
                NameFault::Commas(name) => (
                    format!("the name `{name}` has too many commas"),
                    "part names with `and`, and put an organisation's name in braces",
                ),
                NameFault::UnknownPart(part) => (
                    format!("a name has the unknown part `{part}`"),
                    "use `family`, `given`, `prefix` or `suffix`",
                ),
            };
            self.report.warn(source.at, message, hint);
        }
        (!faults.contains(&NameFault::Empty)).then(|| Value::Names(Rc::new(names)))
    }

    fn add_date(&self, entry: &mut Entry, field: &Field, source: &RecordField) {
        let options = &self.control.options;
        let julian_until = options.is("julian").then(|| options.get("gregorianstart"));
        let Some(date) = Date::read(&source.text, julian_until) else {
            return self.report_date(source.at, format!("`{}` is not a date", source.text));
        };
        if date.has_faulty_end {
            self.report_date(source.at, format!("the end of the range `{}` is not a date", source.text));
        }
        let start = field.name.strip_suffix("date").unwrap_or_default();
        for (end, part, text) in date.parts {
            entry.fields.insert([start, end, part].concat().into(), Value::Text(text.into()));
        }
        entry.dates.insert(start.into(), date.marks);
    }

    fn report_date(&self, at: Position, fault: String) {
        let hint = "write a date as `1999`, `1999-03` or `1999-03-21`, and a range as `1999/2001`";
        self.report.warn(at, format!("{fault}, so it is left out"), hint);
    }
}

fn list(text: &str) -> List {
    let mut items = and_separated(text);
    let has_more = items.pop_if(|last| *last == "others").is_some();
    List { items: items.into_iter().map(|item| unbraced(item).into()).collect(), has_more }
}
