//! The databases: `.bib` files, read into records of plain text.

mod mapping;
mod maps;
mod parse;

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use texpara_syntax::{Encoding, FileKind, Position, Sources, decode_with};

pub(crate) use mapping::Mapper;
pub(crate) use maps::SourceMap;
pub(crate) use parse::month_number;

use crate::FileFinder;
use crate::control::DatabaseName;
use crate::report::Report;

/// An entry as its file has it, before its fields have types.
#[derive(Clone)]
pub(crate) struct Record {
    /// In lower case, as are the names of the fields.
    pub kind: String,
    pub key: String,
    pub at: Position,
    pub fields: Vec<RecordField>,
}

#[derive(Clone)]
pub(crate) struct RecordField {
    pub name: String,
    pub text: String,
    pub at: Position,
    /// The abbreviations that it uses and that are not defined. They matter only if the entry is used.
    pub unknown: Vec<(Position, String)>,
}

impl Record {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.fields.iter().find(|field| field.name == name).map(|field| field.text.as_str())
    }

    pub fn set(&mut self, name: &str, text: String) {
        match self.fields.iter_mut().find(|field| field.name == name) {
            Some(field) => field.text = text,
            None => {
                self.fields.push(RecordField { name: name.into(), text, at: self.at, unknown: Vec::new() })
            }
        }
    }

    pub fn remove(&mut self, name: &str) -> Option<RecordField> {
        let index = self.fields.iter().position(|field| field.name == name)?;
        Some(self.fields.remove(index))
    }
}

#[derive(Default)]
pub(crate) struct Database {
    /// The name by which the document asked for it.
    pub name: String,
    pub records: Vec<Record>,
    preambles: Vec<String>,
}

/// The databases of a run. Each is read once, however many sections use it.
pub(crate) struct Library<'a, 'f> {
    files: &'a mut FileFinder<'f>,
    sources: &'a mut Sources,
    report: &'a Report,
    databases: Vec<Rc<Database>>,
    by_name: FxHashMap<DatabaseName, Rc<Database>>,
    /// Those of one file serve the files after it.
    abbreviations: parse::Abbreviations,
    is_incomplete: bool,
}

impl<'a, 'f> Library<'a, 'f> {
    pub fn new(files: &'a mut FileFinder<'f>, sources: &'a mut Sources, report: &'a Report) -> Self {
        let (databases, by_name, abbreviations) = Default::default();
        Self { files, sources, report, databases, by_name, abbreviations, is_incomplete: false }
    }

    /// A database that cannot be read is reported, and is then empty.
    pub fn database(&mut self, wanted: &DatabaseName, usual_encoding: &str) -> Rc<Database> {
        if let Some(database) = self.by_name.get(wanted) {
            return database.clone();
        }
        let encoding = Encoding::named(wanted.encoding.as_deref().unwrap_or(usual_encoding));
        let database = self.read(&wanted.name, encoding).unwrap_or_else(|why| {
            let message = format!("cannot read `{}`: {why}", wanted.name);
            self.report.warn(Position::NOWHERE, message, "check the name and the folder of the database");
            self.is_incomplete = true;
            Database::default()
        });
        let database = Rc::new(Database { name: wanted.name.clone(), ..database });
        self.databases.push(database.clone());
        self.by_name.insert(wanted.clone(), database.clone());
        database
    }

    fn read(&mut self, name: &str, encoding: Option<Encoding>) -> Result<Database, String> {
        let file = (self.files)(name, FileKind::Bib)?;
        let text: Arc<str> =
            decode_with(&file.bytes, encoding).map_err(|error| error.to_string())?.text.into();
        let start =
            self.sources.find_or_add(&file.name, &text).ok_or("the document's files are too large")?;
        Ok(parse::read(&text, start, &mut self.abbreviations, self.report))
    }

    /// The TeX code that the databases bring with them.
    pub fn preambles(&self) -> Vec<&str> {
        self.databases.iter().flat_map(|database| &database.preambles).map(String::as_str).collect()
    }

    pub fn is_incomplete(&self) -> bool {
        self.is_incomplete
    }
}
