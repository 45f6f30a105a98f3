//! The lists of names of an entry, and their hashes.

use super::entry::EntryWriter;
use crate::control::Field;
use crate::entry::{Names, Value};
use crate::list::{Detail, Distinction, Person, Shown};

const INDENT: &str = "\n           ";

fn name_lists<'a>(fields: &[(&'a Field, &'a Value)]) -> impl Iterator<Item = (&'a str, &'a Names)> {
    fields.iter().filter_map(|&(field, value)| match value {
        Value::Names(names) => Some((&*field.name, &**names)),
        _ => None,
    })
}

impl EntryWriter<'_> {
    pub fn write_names(&mut self, fields: &[(&Field, &Value)]) {
        let item = self.item;
        for (field, names) in name_lists(fields) {
            let is_cited = item.cited.is_some_and(|(cited, _)| cited == field);
            if names.has_more {
                self.command("true", &[&format!("more{field}")]);
            }
            if names.has_more && is_cited {
                self.command("true", &["morelabelname"]);
            }
            let length = item.unique_length.filter(|_| is_cited).map(|length| format!("ul={length}"));
            let options = self.context.control.name_list_scope.passed_on(&names.options);
            let options = length.into_iter().chain(options).collect::<Vec<_>>().join(",");
            self.out.extend([
                "      \\name{",
                field,
                "}{",
                &names.names.len().to_string(),
                "}{",
                &options,
                "}{%\n",
            ]);
            for (place, person) in Person::all(item.entry, names).enumerate() {
                self.write_name(
                    person,
                    item.distinctions.get(place).filter(|name| is_cited && name.is_wanted),
                );
            }
            *self.out += "      }\n";
        }
    }

    fn write_name(&mut self, person: Person, distinction: Option<&Distinction>) {
        let control = self.context.control;
        let digit = |detail: Detail| ["0", "1", "2"][detail as usize];
        *self.out += "        {{";
        if let Some(distinction) = distinction {
            let (part, detail) = match distinction.added.last() {
                Some(&(index, detail)) => (control.model.name_parts[index].as_str(), detail),
                None => ("base", Detail::Hidden),
            };
            self.out.extend(["un=", digit(detail), ",uniquepart=", part, ","]);
        }
        self.out.extend(control.name_scope.passed_on(&person.name.options).map(|option| option + ","));
        self.out.extend(["hash=", &self.context.name_hash(person), "}{%"]);
        for (place, part) in person.name.parts.iter().enumerate() {
            let name = control.model.name_parts[part.index].as_str();
            self.out.extend([if place == 0 { "" } else { "," }, INDENT, name, "={"]);
            part.write(self.out);
            self.out.extend(["},", INDENT, name, "i={"]);
            part.write_initials(self.out);
            self.out.push('}');
            if let Some(distinction) =
                distinction.filter(|distinction| !distinction.base.contains(&part.index))
            {
                let added = distinction.added.iter().find(|(index, _)| *index == part.index);
                self.out.extend([
                    ",",
                    INDENT,
                    name,
                    "un=",
                    digit(added.map_or(Detail::Hidden, |&(_, detail)| detail)),
                ]);
            }
        }
        *self.out += "}}%\n";
    }

    pub fn write_hashes(&mut self, fields: &[(&Field, &Value)]) {
        let (item, context) = (self.item, self.context);
        let hashes = |names| {
            let [in_bibliography, in_citation, full] =
                [Some(Shown::InBibliography), Some(Shown::InCitation), None]
                    .map(|place| Some(context.list_hash(item, names, place)));
            let raw = context.control.has_name_hashes.then(|| context.raw_list_hash(names));
            [
                ("bibnamehash", in_bibliography),
                ("namehash", in_citation),
                ("fullhash", full),
                ("fullhashraw", raw),
            ]
        };
        let lists: Vec<_> = name_lists(fields).map(|(field, names)| (field, hashes(names))).collect();
        // Those of the cited names come first, without the name of their field.
        let (cited, in_full) = (item.cited, item.entry.full_label_names());
        for (names, index) in [(cited, 1), (in_full, 2), (in_full, 3), (cited, 0)] {
            let list = names.and_then(|(wanted, _)| lists.iter().find(|(field, _)| *field == wanted));
            if let Some((name, Some(hash))) = list.map(|(_, hashes)| &hashes[index]) {
                self.command("strng", &[name, hash]);
            }
        }
        for (field, hashes) in lists {
            for (name, hash) in hashes {
                hash.iter()
                    .for_each(|hash| self.out.extend(["      \\strng{", field, name, "}{", hash, "}\n"]));
            }
        }
    }
}
