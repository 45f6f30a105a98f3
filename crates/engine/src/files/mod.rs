//! Files: finding them, and reading them as input (tex.web §537-538).

mod bibliography;
mod memory;
mod page_numbers;
mod queries;
mod reading;
mod writing;

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use texpara_syntax::{Diagnostic, Encoding, Kind, Position, Tokenizer, decode_with};

pub(crate) use memory::Memory;
pub(crate) use page_numbers::Use;
pub(crate) use writing::Output;

use crate::engine::{Engine, Flow, frozen};
use crate::input::Origin;
use crate::state::Int;
use crate::{File, FileError};

/// The work that looking for a file counts for.
const SEARCH_COST: usize = 20_000;
const OPENING_COST: usize = 200;

pub(crate) struct Files {
    pub memory: Memory,
    /// The streams of `\openin`, and the file names of those of `\openout`.
    readers: FxHashMap<i32, Tokenizer>,
    writers: FxHashMap<i32, String>,
    /// The files that this pass has input. Reading one again is no progress.
    seen: FxHashSet<String>,
    /// The encoding of a file that is not Unicode and declares none.
    encoding: Encoding,
}

impl Files {
    pub fn new(memory: Memory) -> Self {
        let (readers, writers, seen) = Default::default();
        Self { memory, readers, writers, seen, encoding: Encoding::UTF_8 }
    }
}

impl Engine<'_> {
    pub(crate) fn open_main_file(&mut self) -> Flow {
        self.open_file(&self.job.source)
    }

    /// `\input`.
    pub(crate) fn input_file(&mut self) -> Flow {
        let at = self.at;
        if self.is_in_file_name {
            // It ends the name that is being read.
            let input = crate::primitives::Primitive::Input.command();
            let token = self.frozen("input", input);
            return self.insert_all(&[frozen::RELAX, token]);
        }
        let name = self.scan_file_name()?;
        self.at = at;
        match self.find_file(&name)? {
            Ok(file) => self.open_file(&file),
            Err(FileError::Missing) => {
                Err(self.fatal(format!("cannot find the file `{name}`"), "check its name and folder"))
            }
            Err(error) => Err(self.fatal(format!("cannot read `{name}`: {error}"), hint_for(&error))),
        }
    }

    /// Reads a name, and finds the file. One that may not be read is missing.
    pub(crate) fn scan_file(&mut self) -> Flow<Option<File>> {
        let name = self.scan_file_name()?;
        Ok(self.find_file(&name)?.ok())
    }

    /// Finds `name.tex`, or else `name`.
    pub(crate) fn find_file(&mut self, name: &str) -> Flow<Result<File, FileError>> {
        self.spend(SEARCH_COST)?;
        let (typed, completed) = (name.to_owned(), format!("{name}.tex"));
        let [first, second] = if has_extension(name) { [typed, completed] } else { [completed, typed] };
        let found = match self.read_file(&first) {
            Err(FileError::Missing) if !name.is_empty() && !name.ends_with(".tex") => self.read_file(&second),
            found => found,
        };
        self.spend(found.as_ref().map_or(0, |file| file.bytes.len() / 4))?;
        Ok(found)
    }

    /// What the document has written under a name, or else what the host has.
    fn read_file(&mut self, name: &str) -> Result<File, FileError> {
        let name = name.strip_prefix("./").unwrap_or(name);
        let is_auxiliary = self.job.format.is_some()
            && name.strip_prefix(&self.job.name).is_some_and(|rest| rest.starts_with('.'));
        let found = match self.files.memory.read(name) {
            Some(text) => text.map(|text| written_file(name, text)).ok_or(FileError::Missing),
            None => self.host.read(name),
        };
        if is_auxiliary && found.as_ref().is_err_and(|error| *error == FileError::Missing) {
            self.files.memory.expect_later(name);
        }
        found
    }

    fn open_file(&mut self, file: &File) -> Flow {
        let text = self.decode(file)?;
        let is_new = self.files.seen.insert(file.name.clone());
        if file.bundled {
            return self.open_input(Tokenizer::new(text), Origin::Borrowed(self.at), is_new);
        }
        let Some(start) = self.source_start(file, &text) else {
            return Err(self.fatal("capacity exceeded: the document has too much source, over 4 GiB", ""));
        };
        self.open_input(Tokenizer::new(text), Origin::Own(start), is_new)
    }

    /// The position of a file's first byte, unless the positions are used up.
    fn source_start(&mut self, file: &File, text: &Arc<str>) -> Option<Position> {
        self.sources.find(&file.name, text).or_else(|| self.sources.add(&file.name, text.clone()))
    }

    fn decode(&mut self, file: &File) -> Flow<Arc<str>> {
        self.reserve(file.bytes.len())?;
        if file.bundled
            && let Ok(text) = str::from_utf8(&file.bytes)
        {
            return Ok(text.into());
        }
        match decode_with(&file.bytes, self.files.encoding) {
            Ok(decoded) if self.input.files.is_empty() => {
                self.files.encoding = decoded.encoding;
                Ok(decoded.text.into())
            }
            Ok(decoded) => Ok(decoded.text.into()),
            Err(error) => {
                Err(self.fatal(format!("cannot read `{}`: {error}", file.name), "save it as UTF-8 text"))
            }
        }
    }

    /// Puts a file, or text that acts as one, before the rest of the input.
    pub(crate) fn open_input(&mut self, mut tokenizer: Tokenizer, origin: Origin, is_new: bool) -> Flow {
        // Each open file holds its text, so files nest less deeply than groups do.
        const WEIGHT: usize = 20;
        if self.input.files.len() * WEIGHT >= self.budget.limits.nesting as usize {
            let message =
                format!("capacity exceeded: files are nested more than {} deep", self.input.files.len());
            return Err(self.fatal(message, "look for a file that inputs itself"));
        }
        tokenizer.next_line(self.state.character(Int::EndLineChar));
        self.input.open(tokenizer, origin, is_new);
        self.spend(OPENING_COST)
    }

    pub(crate) fn end_input(&mut self) -> Flow {
        if let Some(file) = self.input.files.last_mut() {
            file.is_cut_short = true;
        }
        Ok(())
    }

    /// `\XeTeXinputencoding` and `\XeTeXdefaultencoding`. A file is decoded as a whole when it is opened,
    /// and its declaration is found then; so this tells only of the files that follow.
    pub(crate) fn set_encoding(&mut self) -> Flow {
        let name = self.scan_file_name()?;
        match Encoding::named(&name) {
            Some(encoding) => self.files.encoding = encoding,
            None if name == "auto" => self.files.encoding = Encoding::UTF_8,
            None => {
                let diagnostic =
                    Diagnostic::warning(Kind::General, self.at, format!("unknown encoding `{name}`"));
                self.report(diagnostic.hint("save the file as UTF-8"));
            }
        }
        Ok(())
    }
}

fn hint_for(error: &FileError) -> &'static str {
    if *error == FileError::Forbidden { "`--root` lets a document read further up" } else { "" }
}

fn written_file(name: &str, text: String) -> File {
    File { name: name.into(), bytes: Cow::Owned(text.into_bytes()), bundled: true, modified: None }
}

fn has_extension(name: &str) -> bool {
    name.rsplit('/').next().is_some_and(|last| last.contains('.'))
}
