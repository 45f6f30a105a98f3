//! The control file, in which biblatex says what it wants: `NAME.bcf`.

mod model;
mod options;
mod request;
mod templates;
mod xml;

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use model::{Datatype, Field, Inheritance, Model};
pub(crate) use options::{Defaults, Options, Scope};
pub(crate) use request::{Citation, DatabaseName, ListRequest, Request};
pub(crate) use templates::{
    DateSource, Extent, LabelPart, LabelWidth, NamePart, SortItem, SortLevel, Templates,
};
pub(crate) use xml::Element;

use crate::pattern::Patterns;
use crate::report::Report;
use crate::source::SourceMap;

/// The versions of the control file that biblatex 3.18 to 3.21 write, by the number after `3.`.
const VERSIONS: std::ops::RangeInclusive<u32> = 9..=11;
/// From this version on, which came with biblatex 3.20, the `.bbl` has the format 3.3.
const FIRST_WITH_NAME_HASHES: u32 = 11;

/// What a control file that says `declarations="standard"` is spared from declaring.
const STANDARD_DECLARATIONS: &str = include_str!("standard.xml");

#[derive(Default)]
pub(crate) struct Control {
    pub has_name_hashes: bool,
    /// Whether biblatex 3.18 has written it, whose documents must come out as its own Biber makes them.
    pub is_for_biber_2_18: bool,
    /// Whether the bundled biblatex has written it, and says `output="words"`.
    pub wants_words: bool,
    pub options: Rc<Defaults>,
    options_by_kind: FxHashMap<String, Rc<Defaults>>,
    pub entry_scope: Scope,
    pub name_list_scope: Scope,
    pub name_scope: Scope,
    pub model: Model,
    pub inheritance: Inheritance,
    pub maps: Vec<SourceMap>,
    pub templates: Templates,
    pub ignored: Ignored,
    pub patterns: Patterns,
    pub sections: BTreeMap<usize, Request>,
}

/// What is left out of consideration. Where there are no patterns, Biber's own rules hold.
#[derive(Default)]
pub(crate) struct Ignored {
    pub in_initials: Option<Vec<String>>,
    pub in_labels: Option<Vec<String>>,
    pub in_label_widths: Option<Vec<String>>,
    /// These two have patterns for each field.
    pub in_sorting: Option<FxHashMap<String, Vec<String>>>,
    pub in_name_hashes: Option<FxHashMap<String, Vec<String>>>,
    /// The fields that do not sort, and the exceptions, for a type of entry or for `*`.
    excluded: FxHashMap<String, FxHashSet<String>>,
    included: FxHashMap<String, FxHashSet<String>>,
}

pub(crate) fn is_true(value: &str) -> bool {
    value == "1" || value.eq_ignore_ascii_case("true")
}

impl Control {
    pub fn read(bytes: &[u8], report: &Report) -> Option<Self> {
        let control = texpara_syntax::decode(bytes)
            .map_err(|error| error.to_string())
            .and_then(|decoded| xml::with_root(&decoded.text, |root| Self::from_root(root, report))?);
        let hint = "mend any error that stopped the document before its end";
        control.map_err(|why| report.fail(format!("biblatex's control file is damaged: {why}"), hint)).ok()
    }

    fn from_root(root: Element, report: &Report) -> Result<Self, String> {
        let version = root.get("version").filter(|_| root.name() == "controlfile");
        let version = version.ok_or("it does not begin with its version")?;
        let minor = version.strip_prefix("3.").and_then(|minor| minor.parse().ok());
        if !minor.is_some_and(|minor| VERSIONS.contains(&minor)) {
            let outcome = "it is read as the nearest of those that biblatex 3.18 to 3.21 write";
            report.lacks(&format!("version {version} of the control file"), outcome);
        }
        let has_name_hashes = minor.is_none_or(|minor| minor >= FIRST_WITH_NAME_HASHES);
        let wants_words = root.get("output") == Some("words");
        let is_for_biber_2_18 = minor == Some(*VERSIONS.start());
        let mut control = Self { has_name_hashes, is_for_biber_2_18, wants_words, ..Self::default() };
        if root.get("declarations") == Some("standard") {
            xml::with_root(STANDARD_DECLARATIONS, |standard| control.declare(standard, report))?;
        }
        control.declare(root, report);
        control.order_lists();
        Ok(control)
    }

    /// Reads the elements, each after those that it builds on.
    fn declare(&mut self, root: Element, report: &Report) {
        let mut elements: Vec<Element> = root.children().collect();
        elements.sort_by_key(|element| match (element.name(), element.get("type")) {
            ("datamodel", _) | ("options" | "presort", None | Some("global")) => 0,
            ("datafieldset", _) => 1,
            _ => 2,
        });
        elements.into_iter().for_each(|element| self.declare_one(element, report));
    }

    fn declare_one(&mut self, element: Element, report: &Report) {
        let kind = element.get("type").unwrap_or("global");
        let values = || Some(element.children().map(|rule| rule.string("value")).collect());
        let fields = || element.children().map(|field| field.text().to_owned());
        match element.name() {
            "options" => self.defaults_to_change(kind).read(element),
            "presort" => {
                drop(self.defaults_to_change(kind).values.insert("presort".into(), element.text().into()))
            }
            "optionscope" => match kind {
                "ENTRY" => self.entry_scope.read(element),
                "NAMELIST" => self.name_list_scope.read(element),
                "NAME" => self.name_scope.read(element),
                _ => {}
            },
            "datamodel" => self.model.read(element),
            "datafieldset" => self.model.read_set(element),
            "inheritance" => self.inheritance = Inheritance::read(element),
            "sourcemap" => SourceMap::read_all(element, &mut self.maps, report),
            "noinits" => self.ignored.in_initials = values(),
            "nolabels" => self.ignored.in_labels = values(),
            "nolabelwidthcounts" => self.ignored.in_label_widths = values(),
            "nosorts" => self.ignored.in_sorting = Some(self.patterns_by_field(element)),
            "nonamestrings" => self.ignored.in_name_hashes = Some(self.patterns_by_field(element)),
            "sortexclusion" => self.ignored.excluded.entry(kind.into()).or_default().extend(fields()),
            "sortinclusion" => self.ignored.included.entry(kind.into()).or_default().extend(fields()),
            "transliteration" => report.lacks("`\\DeclareSortTranslit`", "fields sort as they are written"),
            "bibdata" | "section" | "datalist" => {
                let number = element.number("section").or(element.number("number")).unwrap_or(0);
                let request = self.sections.entry(number).or_insert(Request { number, ..Request::default() });
                request.read(element, report);
            }
            _ if self.templates.read(element) => {}
            other => report.lacks(&format!("`{other}` in its control file"), "it has no effect"),
        }
    }

    fn defaults_to_change(&mut self, kind: &str) -> &mut Defaults {
        Rc::make_mut(match kind {
            "global" => &mut self.options,
            _ => self.options_by_kind.entry(kind.into()).or_insert_with(|| self.options.clone()),
        })
    }

    fn patterns_by_field(&self, rules: Element) -> FxHashMap<String, Vec<String>> {
        let mut patterns: FxHashMap<String, Vec<String>> = FxHashMap::default();
        for rule in rules.children() {
            let name = rule.string("field").to_lowercase();
            for field in self.model.sets.get(&name).cloned().unwrap_or(vec![name]) {
                patterns.entry(field).or_default().push(rule.string("value"));
            }
        }
        patterns
    }

    /// Gives each section the usual list, whether or not it prints one, and puts the lists that are sorted
    /// in the usual way last: biblatex takes some of its data from the last list that it reads.
    fn order_lists(&mut self) {
        let usual = ListRequest::usual(self.options.get("sortingtemplatename"), self.has_name_hashes);
        self.sections.retain(|_, request| !request.citations.is_empty() || !request.sets.is_empty());
        for Request { lists, .. } in self.sections.values_mut() {
            if lists.iter().all(|list| list.name != usual.name) {
                lists.push(usual.clone());
            }
            let is_usual = |list: &ListRequest| list.sorting == usual.sorting && list.kind == usual.kind;
            lists.sort_by_key(|list| (is_usual(list), list.sorting.clone(), list.name == usual.name));
        }
    }

    /// The options of a type of entry.
    pub fn defaults(&self, kind: &str) -> &Rc<Defaults> {
        self.options_by_kind.get(kind).unwrap_or(&self.options)
    }

    pub fn output_encoding(&self) -> &str {
        match self.options.get("output_encoding") {
            _ if self.options.is("output_safechars") => "ascii",
            "" => "utf8",
            name => name,
        }
    }
}

impl Ignored {
    pub fn excludes_from_sorting(&self, kind: &str, field: &str) -> bool {
        let has = |fields: &FxHashMap<String, FxHashSet<String>>, kind| {
            fields.get(kind).is_some_and(|fields| fields.contains(field))
        };
        has(&self.excluded, kind) || (has(&self.excluded, "*") && !has(&self.included, kind))
    }
}
