//! What each reference section asks for: its databases, its citations and its lists.

use rustc_hash::FxHashMap;

use super::xml::Element;
use crate::report::Report;
use crate::text::comma_separated;

#[derive(Default)]
pub(crate) struct Request {
    pub number: usize,
    pub databases: Vec<DatabaseName>,
    /// The cited keys, in the order of their first citation. `*` is not among them.
    pub keys: Vec<String>,
    pub citations: FxHashMap<String, Citation>,
    /// The sets that the document defines, with their members.
    pub sets: Vec<(String, Vec<String>)>,
    pub lists: Vec<ListRequest>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct DatabaseName {
    pub name: String,
    pub encoding: Option<String>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Citation {
    /// The number of the command that first cites the key, and the key's place within that command.
    pub order: usize,
    pub inner_order: usize,
    /// Whether a command other than `\nocite` names it, and whether `\nocite` does.
    pub is_printed: bool,
    pub is_silent: bool,
    pub count: Option<usize>,
}

/// One order of a section's entries, with the names of the templates that it uses.
#[derive(Clone)]
pub(crate) struct ListRequest {
    pub name: String,
    /// `entry` for a bibliography, and `list` for a list of abbreviations.
    pub kind: String,
    pub sorting: String,
    pub name_key: String,
    pub unique_name: String,
    pub label_name: String,
    pub name_hash: String,
    pub label_prefix: String,
    /// An entry is listed if it passes one test of each filter. A test is its type and its value.
    pub filters: Vec<Vec<(String, String)>>,
}

impl Request {
    pub(super) fn read(&mut self, element: Element, report: &Report) {
        match element.name() {
            "bibdata" => element.children().for_each(|source| self.read_database(source, report)),
            "section" => element.children().for_each(|citation| self.read_citation(citation)),
            _ if self.lists.iter().any(|list| element.get("name") == Some(&list.name)) => {}
            _ => self.lists.push(ListRequest::read(element)),
        }
    }

    fn read_database(&mut self, source: Element, report: &Report) {
        let name = source.text();
        let format = source.get("datatype").unwrap_or("bibtex");
        if format != "bibtex" {
            report.lacks(&format!("a database in the format `{format}`"), &format!("`{name}` is not read"));
        } else if name.contains("://") {
            report.lacks(&format!("the remote database `{name}`"), "a build never uses the network");
        } else if source.is("glob") && name.contains(['*', '?', '[', '{']) {
            report.lacks(&format!("the databases that match `{name}`"), "each must be added by its name");
        } else if self.databases.iter().all(|known| known.name != name) {
            let encoding = source.get("encoding").map(String::from);
            self.databases.push(DatabaseName { name: name.into(), encoding });
        }
    }

    fn read_citation(&mut self, element: Element) {
        let key = element.text();
        if let Some(members) = element.get("members") {
            return self.sets.push((key.into(), comma_separated(members).map(String::from).collect()));
        }
        if element.name() == "citekeycount" {
            self.citations.entry(key.into()).and_modify(|citation| citation.count = element.number("count"));
            return;
        }
        let citation = self.citations.entry(key.into()).or_insert_with(|| {
            self.keys.extend((key != "*").then(|| key.into()));
            Citation {
                order: element.number("order").unwrap_or(self.keys.len()),
                inner_order: element.number("intorder").unwrap_or(1),
                ..Citation::default()
            }
        });
        *(if element.is("nocite") { &mut citation.is_silent } else { &mut citation.is_printed }) = true;
    }

    pub fn cites_all(&self) -> bool {
        self.citations.contains_key("*")
    }
}

impl ListRequest {
    fn read(list: Element) -> Self {
        let template = |attribute| list.get(attribute).unwrap_or("global").to_owned();
        let test = |filter: Element| (filter.string("type"), filter.text().to_owned());
        let filter = |filter: Element| match filter.name() {
            "filteror" => filter.children().map(test).collect(),
            _ => vec![test(filter)],
        };
        Self {
            name: list.string("name"),
            kind: list.string("type"),
            sorting: list.string("sortingtemplatename"),
            name_key: template("sortingnamekeytemplatename"),
            unique_name: template("uniquenametemplatename"),
            label_name: template("labelalphanametemplatename"),
            name_hash: template("namehashtemplatename"),
            label_prefix: list.string("labelprefix"),
            filters: list.children().map(filter).collect(),
        }
    }

    /// The list that citations use outside any reference context.
    pub(super) fn usual(sorting: &str, has_name_hashes: bool) -> Self {
        Self {
            name: format!("{sorting}/global//global/global{}", if has_name_hashes { "/global" } else { "" }),
            kind: "entry".into(),
            sorting: sorting.into(),
            name_key: "global".into(),
            unique_name: "global".into(),
            label_name: "global".into(),
            name_hash: "global".into(),
            label_prefix: String::new(),
            filters: Vec::new(),
        }
    }
}
