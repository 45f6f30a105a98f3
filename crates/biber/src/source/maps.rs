//! Source maps as the control file declares them: rules that rewrite records before they become entries.

use crate::control::{Element, is_true};
use crate::report::Report;

pub(crate) struct SourceMap {
    /// The author's maps run first, then the style's, then biblatex's own.
    level: u8,
    pub overwrites: bool,
    /// The name of a set of fields, of a field that holds a list, or else the list itself.
    pub for_each: Option<String>,
    pub section: Option<usize>,
    pub databases: Vec<String>,
    pub kinds: Vec<String>,
    pub excluded_kinds: Vec<String>,
    pub steps: Vec<Step>,
}

/// One step. Its tests and changes are made in the order of these fields.
#[derive(Default)]
pub(crate) struct Step {
    /// Whether a test that fails ends the whole map, and not only the step.
    pub is_final: bool,
    pub drops_entry: bool,
    /// The key of an entry to be made, which is a copy unless it is given a type.
    pub new_key: Option<String>,
    pub new_kind: Option<String>,
    pub cites_new_entry: bool,
    /// The key of a new entry that this step changes in place of the one that was read.
    pub target_key: Option<String>,
    pub kind: Option<String>,
    pub renamed_kind: Option<String>,
    pub citation_tests: Vec<CitationTest>,
    pub absent_field: Option<String>,
    pub field: Option<String>,
    pub search: Option<Search>,
    pub replacement: Option<String>,
    pub renamed_field: Option<String>,
    pub set_field: Option<String>,
    pub value: NewValue,
    pub appends: bool,
    /// Whether it appends only to a field that has some text.
    pub is_strict: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum CitationTest {
    Cited,
    Nocited,
    CitedOrNocited,
    AllNocited,
    StarNocited,
}

pub(crate) struct Search {
    pub text: String,
    /// Whether the text is a list of whole values, and not a pattern.
    pub is_list: bool,
    pub is_negated: bool,
    pub ignores_case: bool,
}

#[derive(Default)]
pub(crate) enum NewValue {
    #[default]
    Removed,
    Text(String),
    /// These three come from the latest step that tested for a type or a field.
    LastKind,
    LastField,
    LastFieldText,
}

impl SourceMap {
    pub fn read_all(element: Element, all: &mut Vec<Self>, report: &Report) {
        for maps in element.children().filter(|maps| maps.get("datatype").is_none_or(|kind| kind == "bibtex"))
        {
            all.extend(maps.children().map(|map| Self::read(map, maps, report)));
        }
        all.sort_by_key(|map| map.level);
    }

    fn read(map: Element, maps: Element, report: &Report) -> Self {
        let kinds = |name| map.all(name).map(|kind| kind.text().to_lowercase()).collect();
        Self {
            level: match maps.get("level") {
                Some("driver") => 2,
                Some("style") => 1,
                _ => 0,
            },
            overwrites: map.boolean("map_overwrite").unwrap_or(maps.is("map_overwrite")),
            for_each: map.get("map_foreach").map(String::from),
            section: map.number("refsection"),
            databases: map.texts("per_datasource"),
            kinds: kinds("per_type"),
            excluded_kinds: kinds("per_nottype"),
            steps: map.all("map_step").map(|step| Step::read(step, report)).collect(),
        }
    }
}

impl Step {
    fn read(element: Element, report: &Report) -> Self {
        let mut step = Self::default();
        for (attribute, value) in element.attributes() {
            let (text, name) = (Some(value.to_owned()), Some(value.to_lowercase()));
            match attribute.trim_start_matches("map_") {
                "entry_new" | "entry_clone" => step.new_key = text,
                "entry_newtype" => step.new_kind = name,
                "entrytarget" => step.target_key = text,
                "type_source" => step.kind = name,
                "type_target" => step.renamed_kind = name,
                "notfield" => step.absent_field = name,
                "field_source" => step.field = name,
                "field_target" => step.renamed_field = name,
                "field_set" => step.set_field = name,
                "field_value" => step.value = NewValue::Text(value.into()),
                "replace" => step.replacement = text,
                kind @ ("match" | "matchi" | "notmatch" | "notmatchi" | "matches" | "matchesi") => {
                    step.search = Some(Search {
                        text: value.into(),
                        is_list: kind.starts_with("matches"),
                        is_negated: kind.starts_with("not"),
                        ignores_case: kind.ends_with('i'),
                    });
                }
                _ if value == "0" => {}
                flag if is_true(value) && step.set_flag(flag) => {}
                other => report.lacks(&format!("`{other}` in a source map"), "the step runs without it"),
            }
        }
        step
    }

    /// Says whether the flag is known.
    fn set_flag(&mut self, flag: &str) -> bool {
        match flag {
            "final" => self.is_final = true,
            "entry_null" => self.drops_entry = true,
            "entry_nocite" => self.cites_new_entry = true,
            "entrykey_cited" => self.citation_tests.push(CitationTest::Cited),
            "entrykey_nocited" => self.citation_tests.push(CitationTest::Nocited),
            "entrykey_citedornocited" => self.citation_tests.push(CitationTest::CitedOrNocited),
            "entrykey_allnocited" => self.citation_tests.push(CitationTest::AllNocited),
            "entrykey_starnocited" => self.citation_tests.push(CitationTest::StarNocited),
            "null" => self.value = NewValue::Removed,
            "origentrytype" => self.value = NewValue::LastKind,
            "origfield" => self.value = NewValue::LastField,
            "origfieldval" => self.value = NewValue::LastFieldText,
            "append" => self.appends = true,
            "appendstrict" => (self.appends, self.is_strict) = (true, true),
            _ => return false,
        }
        true
    }
}
