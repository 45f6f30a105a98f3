//! biblatex's options. A name's own override its list's, then its entry's, its type's and the document's.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::xml::Element;
use super::{DateSource, is_true};

/// The options that a `.bib` file gives to an entry, a list of names or a name.
pub(crate) type Options = BTreeMap<String, String>;

/// The options of the document, or those of one type of entry.
#[derive(Clone, Default)]
pub(crate) struct Defaults {
    pub values: FxHashMap<String, String>,
    /// The fields that may stand for an entry in a citation. The first that it has is taken.
    pub label_names: Vec<String>,
    pub label_titles: Vec<String>,
    pub label_dates: Vec<DateSource>,
    /// What entries must share, beside their date, to get letters after it.
    pub extradate_context: Vec<String>,
}

impl Defaults {
    pub(super) fn read(&mut self, options: Element) {
        for option in options.all("option") {
            let (key, values) = (option.texts("key").concat(), option.texts("value"));
            match key.as_str() {
                "labelnamespec" => self.label_names = values,
                "labeltitlespec" => self.label_titles = values,
                "extradatecontext" => self.extradate_context = values,
                "labeldatespec" => self.label_dates = option.all("value").map(DateSource::read).collect(),
                _ => self.values.extend(key.split_whitespace().map(|key| (key.into(), values.concat()))),
            }
        }
    }

    /// An option's value, which is empty if it has none.
    pub fn get(&self, key: &str) -> &str {
        self.values.get(key).map_or("", String::as_str)
    }

    pub fn is(&self, key: &str) -> bool {
        is_true(self.get(key))
    }
}

/// The options that may be given in one place: to an entry, a list of names or a name.
#[derive(Default)]
pub(crate) struct Scope(FxHashMap<String, Declaration>);

#[derive(Clone)]
struct Declaration {
    /// Whether biblatex wants to be told of it.
    is_passed_on: bool,
    is_boolean: bool,
    /// The options that it stands for, some with a value of their own after `=`.
    stands_for: Vec<String>,
}

impl Scope {
    pub(super) fn read(&mut self, scope: Element) {
        self.0.extend(scope.all("option").flat_map(|option| {
            let stands_for = crate::text::comma_separated(option.get("backendin").unwrap_or_default());
            let declaration = Declaration {
                is_passed_on: option.is("backendout"),
                is_boolean: option.get("datatype") == Some("boolean"),
                stands_for: stands_for.map(String::from).collect(),
            };
            option.text().split_whitespace().map(move |name| (name.into(), declaration.clone()))
        }));
    }

    /// Adds `key=value` or `key` to `options`, and says whether the key is one of this scope.
    pub fn set(&self, options: &mut Options, setting: &str) -> bool {
        let (key, value) = setting.split_once('=').unwrap_or((setting, "true"));
        let (key, value) = (key.trim(), value.trim());
        let Some(declaration) = self.0.get(key) else { return false };
        let truth = is_true(value).to_string();
        if declaration.stands_for.is_empty() {
            options.insert(key.into(), if declaration.is_boolean { truth } else { value.into() });
        }
        for other in &declaration.stands_for {
            match other.split_once('=') {
                Some((key, fixed)) if is_true(value) => options.insert(key.into(), fixed.into()),
                Some((key, "true")) => options.insert(key.into(), "false".into()),
                Some(_) => None,
                None => options.insert(other.clone(), value.into()),
            };
        }
        true
    }

    /// The options that biblatex wants to be told of, each as `key=value`.
    pub fn passed_on(&self, options: &Options) -> impl Iterator<Item = String> {
        let is_wanted = |key: &String| self.0.get(key).is_some_and(|option| option.is_passed_on);
        options.iter().filter(move |(key, _)| is_wanted(key)).map(|(key, value)| format!("{key}={value}"))
    }
}
