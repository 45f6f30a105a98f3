//! One entry of a `.bbl` file.

use rustc_hash::FxHashMap;

use crate::control::{Datatype, Field};
use crate::entry::{LabelDate, Value};
use crate::list::{Context, ListedEntry};

pub(super) struct EntryWriter<'a> {
    pub out: &'a mut String,
    pub context: Context<'a>,
    pub item: &'a ListedEntry<'a>,
}

impl<'a> EntryWriter<'a> {
    /// `places` has the place of each key in the list.
    pub fn write(&mut self, places: &FxHashMap<&str, usize>) {
        let (entry, control) = (self.item.entry, self.context.control);
        let options = control.entry_scope.passed_on(&entry.options).collect::<Vec<_>>().join(",");
        self.out.extend(["    \\entry{", &entry.key, "}{", &entry.kind, "}{", &options, "}"]);
        if control.has_name_hashes {
            let count = self.context.section.citation(entry).and_then(|citation| citation.count);
            self.out.extend(["{", &count.map(|count| count.to_string()).unwrap_or_default(), "}"]);
        }
        self.out.push('\n');
        if entry.is_set() {
            self.write_set(places);
        } else {
            self.write_work();
        }
        *self.out += "    \\endentry\n";
    }

    fn write_set(&mut self, places: &FxHashMap<&str, usize>) {
        let entry = self.item.entry;
        let mut members = entry.items("entryset").to_vec();
        if entry.is("sortsets") {
            members.sort_by_key(|key| places.get(key.as_str()));
        }
        self.command("set", &[&members.join(",")]);
        self.write_label();
        self.write_prefix();
        self.number("extraalpha", self.item.counters.label);
        for name in ["label", "annotation", "shorthand"] {
            entry.text(name).into_iter().for_each(|text| self.field(name, text));
        }
    }

    fn write_work(&mut self) {
        let entry = self.item.entry;
        let model = &self.context.control.model;
        let fields = entry.fields.iter().filter_map(|(name, value)| Some((model.field(name)?, value)));
        let fields: Vec<(&Field, &Value)> = fields.filter(|(field, _)| !field.is_hidden).collect();
        entry.set.iter().for_each(|set| self.command("inset", &[set]));
        self.write_names(&fields);
        fields
            .iter()
            .filter(|(field, _)| !is_verbatim(field))
            .for_each(|(field, value)| self.write_list(field, value));
        self.write_hashes(&fields);
        self.number("extraname", self.item.counters.name);
        self.write_label();
        self.write_counters();
        for (field, value) in &fields {
            match value {
                Value::Text(key)
                    if field.holds == Datatype::EntryKey && matches!(&*field.name, "crossref" | "xref") =>
                {
                    self.command("strng", &[&field.name, key]);
                }
                Value::Text(text) if !is_verbatim(field) => self.field(&field.name, text),
                _ => {}
            }
        }
        self.write_date_marks();
        self.write_later_fields(&fields);
        self.write_keywords();
        let mut annotations: Vec<_> = entry.annotations.iter().collect();
        annotations.sort();
        for note in annotations {
            let is_literal = if note.is_literal { "1" } else { "0" };
            self.command(
                "annotation",
                &[note.scope, &note.field, &note.name, &note.item, &note.part, is_literal, &note.text],
            );
        }
    }

    fn write_list(&mut self, field: &Field, value: &Value) {
        let Value::List(list) = value else { return };
        if list.has_more {
            self.command("true", &[&format!("more{}", field.name)]);
        }
        self.out.extend(["      \\list{", &field.name, "}{", &list.items.len().to_string(), "}{%\n"]);
        list.items.iter().for_each(|item| self.out.extend(["        {", item, "}%\n"]));
        *self.out += "      }\n";
    }

    fn write_label(&mut self) {
        let item = self.item;
        item.label.iter().for_each(|label| self.field("labelalpha", &label.text));
        self.field("sortinit", &item.initial.0);
        self.field("sortinithash", &item.initial.1);
    }

    fn write_prefix(&mut self) {
        let prefix = &self.context.list.label_prefix;
        if !prefix.is_empty() && !self.item.entry.fields.contains_key("shorthand") {
            self.field("labelprefix", prefix);
        }
    }

    fn write_counters(&mut self) {
        let ListedEntry { entry, counters, cited, .. } = self.item;
        self.number("extradate", counters.date);
        counters.date_scope.iter().for_each(|scope| self.field("extradatescope", scope));
        if let Some(LabelDate::Date(source) | LabelDate::Field(source) | LabelDate::Text(source)) =
            entry.label_date(self.context.control)
        {
            self.field("labeldatesource", source);
        }
        self.write_prefix();
        self.number("extratitle", counters.title);
        self.number("extratitleyear", counters.title_and_year);
        self.number("extraalpha", counters.label);
        entry.listed_for.iter().for_each(|field| self.command("true", &[&format!("{field}source")]));
        counters.tests.iter().for_each(|test| self.command("true", &[test]));
        cited.iter().for_each(|(field, _)| self.field("labelnamesource", field));
        entry.label_title().iter().for_each(|(field, _)| self.field("labeltitlesource", field));
        entry.original.iter().for_each(|key| self.field("clonesourcekey", key));
    }

    fn write_date_marks(&mut self) {
        let mut dates: Vec<_> = self.item.entry.dates.iter().collect();
        dates.sort_by_key(|(start, _)| format!("{start}date"));
        for (start, marks) in dates {
            marks.unspecified.iter().for_each(|what| self.field(&format!("{start}dateunspecified"), what));
            let points = [("", marks.start), ("end", marks.end)];
            let flags = points.map(|(_, point)| {
                [point.is_julian, point.is_approximate, point.is_uncertain, point.is_unknown]
            });
            for (index, flag) in ["julian", "circa", "uncertain", "unknown"].into_iter().enumerate() {
                for ((end, _), _) in points.iter().zip(flags).filter(|(_, flags)| flags[index]) {
                    self.command("true", &[&format!("{start}{end}date{flag}")]);
                }
            }
            for (end, point) in points.into_iter().rev() {
                point.era.iter().for_each(|era| self.field(&[start, end, "dateera"].concat(), era));
            }
        }
    }

    /// Writes the lists that commas part, the ranges and the verbatim fields.
    fn write_later_fields(&mut self, fields: &[(&Field, &Value)]) {
        for (field, value) in fields.iter().filter(|(field, _)| &*field.name != "keywords") {
            if let Value::Items(items) = value {
                self.field(&field.name, &items.join(","));
            }
        }
        if self.context.section.is_silent(self.item.entry) {
            self.command("true", &["nocite"]);
        }
        for (field, value) in fields {
            if let Value::Ranges(ranges) = value {
                self.field(&field.name, &ranges.written("\\bibrangedash ", "\\bibrangessep "));
                self.command("range", &[&field.name, &ranges.length().unwrap_or(-1).to_string()]);
            }
        }
        for holds in [Datatype::Verbatim, Datatype::Uri] {
            fields
                .iter()
                .filter(|(field, _)| field.holds == holds)
                .for_each(|(field, value)| self.write_verbatim(field, value));
        }
    }

    fn write_verbatim(&mut self, field: &Field, value: &Value) {
        let mut write = |name: &str, text: &str| {
            self.out.extend(["      \\verb{", name, "}\n      \\verb ", text, "\n      \\endverb\n"]);
        };
        match value {
            Value::Text(address) if field.holds == Datatype::Uri => {
                if &*field.name == "url" {
                    write("urlraw", address);
                }
                write(&field.name, &percent_encoded(address));
            }
            Value::Text(text) => write(&field.name, text),
            Value::List(list) => {
                if list.has_more {
                    self.command("true", &[&format!("more{}", field.name)]);
                }
                self.command("lverb", &[&field.name, &list.items.len().to_string()]);
                for item in &list.items {
                    let item = if field.holds == Datatype::Uri { &percent_encoded(item) } else { item };
                    self.out.extend(["      \\lverb ", item, "\n"]);
                }
                *self.out += "      \\endlverb\n";
            }
            _ => {}
        }
    }

    fn write_keywords(&mut self) {
        let keywords = self.item.entry.items("keywords");
        if !keywords.is_empty() {
            self.command("keyw", &[&keywords.join(",")]);
        }
    }

    fn number(&mut self, name: &str, number: Option<usize>) {
        number.iter().for_each(|number| self.field(name, &number.to_string()));
    }

    fn field(&mut self, name: &str, text: &str) {
        self.command("field", &[name, text]);
    }

    pub fn command(&mut self, name: &str, arguments: &[&str]) {
        self.out.extend(["      \\", name]);
        arguments.iter().for_each(|argument| self.out.extend(["{", argument, "}"]));
        self.out.push('\n');
    }
}

fn is_verbatim(field: &Field) -> bool {
    matches!(field.holds, Datatype::Verbatim | Datatype::Uri)
}

/// An address with `%20` and the like for the characters that a URI may not hold.
fn percent_encoded(address: &str) -> String {
    let mut encoded = String::with_capacity(address.len());
    // Brackets belong only round the number of a host.
    let host_end = address.find("://[").and_then(|_| address.find(']')).map_or(0, |at| at + 1);
    for (at, byte) in address.bytes().enumerate() {
        if at < host_end || (byte.is_ascii_graphic() && !b"\"<>\\^`{|}[]".contains(&byte)) {
            encoded.push(char::from(byte));
        } else {
            encoded += &format!("%{byte:02X}");
        }
    }
    encoded
}
