//! The data model: which fields there are, what each holds, and what a child takes from its parent.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::xml::Element;
use crate::entry::date_fields;
use crate::text::comma_separated;

#[derive(Default)]
pub(crate) struct Model {
    /// By their names in lower case, since a `.bib` file may write them in any.
    fields: FxHashMap<String, Field>,
    /// The types of entry by their names in lower case, each with whether it is kept out of the output.
    kinds: FxHashMap<String, (Rc<str>, bool)>,
    pub name_parts: Vec<String>,
    /// The named sets of fields.
    pub sets: FxHashMap<String, Vec<String>>,
}

pub(crate) struct Field {
    pub name: Rc<str>,
    pub holds: Datatype,
    pub is_list: bool,
    pub is_comma_separated: bool,
    /// Whether it only serves to sort or to inherit, and is kept out of the output.
    pub is_hidden: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Datatype {
    Literal,
    Name,
    Integer,
    Date,
    DatePart,
    Range,
    Verbatim,
    Uri,
    EntryKey,
}

impl Model {
    pub(super) fn read(&mut self, model: Element) {
        for item in model.children().flat_map(Element::children) {
            let name = item.text();
            match item.name() {
                "constant" if item.get("name") == Some("nameparts") => {
                    self.name_parts = comma_separated(name).map(String::from).collect();
                }
                "entrytype" if !self.kinds.contains_key(&name.to_lowercase()) => {
                    self.kinds.insert(name.to_lowercase(), (name.into(), item.is("skip_output")));
                }
                "field" if item.get("datatype").is_some() => {
                    name.split_whitespace().for_each(|name| self.declare(Field::read(name, item)));
                }
                _ => {}
            }
        }
    }

    /// A date brings the fields for its parts with it.
    fn declare(&mut self, field: Field) {
        let start = field.name.strip_suffix("date").filter(|_| field.holds == Datatype::Date);
        for name in start.into_iter().flat_map(date_fields) {
            let part =
                Field { name: name.as_str().into(), holds: Datatype::DatePart, is_hidden: false, ..field };
            self.fields.entry(name.to_lowercase()).or_insert(part);
        }
        self.fields.insert(field.name.to_lowercase(), field);
    }

    pub(super) fn read_set(&mut self, set: Element) {
        let members = set.all("member").flat_map(|member| {
            let (holds, shape) = (member.get("datatype").map(Datatype::named), member.get("fieldtype"));
            let belongs = move |field: &&Field| {
                holds.is_none_or(|holds| holds == field.holds)
                    && shape.is_none_or(|shape| (shape == "list") == field.is_list)
            };
            let mut names: Vec<String> = match member.get("field") {
                Some(name) => vec![name.into()],
                None => self.fields.values().filter(belongs).map(|field| field.name.to_string()).collect(),
            };
            names.sort();
            names
        });
        let members = members.collect();
        self.sets.insert(set.string("name").to_lowercase(), members);
    }

    pub fn field(&self, name: &str) -> Option<&Field> {
        self.fields.get(name).or_else(|| self.fields.get(&name.to_lowercase()))
    }

    pub fn holds(&self, name: &str) -> Option<Datatype> {
        self.field(name).map(|field| field.holds)
    }

    /// A type of entry as the model spells it.
    pub fn kind(&self, name: &str) -> Rc<str> {
        self.kinds.get(name).map_or_else(|| name.into(), |(name, _)| name.clone())
    }

    pub fn hides_kind(&self, name: &str) -> bool {
        self.kinds.get(name).is_some_and(|&(_, is_hidden)| is_hidden)
    }
}

impl Field {
    fn read(name: &str, field: Element) -> Self {
        Self {
            name: name.into(),
            holds: Datatype::named(field.get("datatype").unwrap_or_default()),
            is_list: field.get("fieldtype") == Some("list"),
            is_comma_separated: field.get("format") == Some("xsv"),
            is_hidden: field.is("skip_output"),
        }
    }
}

impl Datatype {
    fn named(name: &str) -> Self {
        match name {
            "name" => Self::Name,
            "integer" => Self::Integer,
            "date" => Self::Date,
            "datepart" => Self::DatePart,
            "range" => Self::Range,
            "verbatim" => Self::Verbatim,
            "uri" => Self::Uri,
            "entrykey" => Self::EntryKey,
            _ => Self::Literal,
        }
    }
}

/// The rules for `crossref`.
#[derive(Default)]
pub(crate) struct Inheritance {
    /// What holds for the fields that no rule names. The later ones are exceptions to the first.
    pub defaults: Vec<InheritanceDefault>,
    pub rules: Vec<InheritanceRule>,
}

pub(crate) struct InheritanceDefault {
    pub pair: TypePair,
    pub takes_all: Option<bool>,
    pub overrides: Option<bool>,
    /// The tests of uniqueness for which an inherited field does not count.
    pub ignored_by: Option<String>,
}

pub(crate) struct InheritanceRule {
    pub pairs: Vec<TypePair>,
    pub fields: Vec<InheritedField>,
    pub ignored_by: Option<String>,
}

pub(crate) struct InheritedField {
    pub source: String,
    /// A field that is not inherited has none.
    pub target: Option<String>,
    pub overrides: bool,
}

/// The types of a parent and of its child. Either may be `*`.
pub(crate) struct TypePair([String; 2]);

impl TypePair {
    fn read(pair: Element) -> Self {
        Self(["source", "target"].map(|end| pair.get(end).unwrap_or("*").into()))
    }

    pub fn joins(&self, parent: &str, child: &str) -> bool {
        self.0
            .iter()
            .zip([parent, child])
            .all(|(wanted, kind)| wanted == "*" || wanted.split(' ').any(|wanted| wanted == kind))
    }
}

impl Inheritance {
    pub(super) fn read(inheritance: Element) -> Self {
        let default = |element: Element| InheritanceDefault {
            pair: TypePair::read(element),
            takes_all: element.boolean("inherit_all"),
            overrides: element.boolean("override_target"),
            ignored_by: element.get("ignore").map(String::from),
        };
        let fields = |field: Element| {
            let from = |source: &str| InheritedField {
                source: source.into(),
                target: field.get("target").filter(|_| !field.is("skip")).map(String::from),
                overrides: field.is("override_target"),
            };
            field.string("source").split_whitespace().map(from).collect::<Vec<_>>()
        };
        let rule = |rule: Element| InheritanceRule {
            pairs: rule.all("type_pair").map(TypePair::read).collect(),
            fields: rule.all("field").flat_map(fields).collect(),
            ignored_by: rule.get("ignore").map(String::from),
        };
        let defaults = inheritance.all("defaults").flat_map(|all| [all].into_iter().chain(all.children()));
        Self {
            defaults: defaults.map(default).collect(),
            rules: inheritance.all("inherit").map(rule).collect(),
        }
    }
}
