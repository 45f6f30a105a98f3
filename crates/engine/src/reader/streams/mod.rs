//! The commands that find files, and read them as input (tex.web §537-538).

mod bibliography;
mod page_numbers;
pub(crate) mod primitives;
mod queries;
mod reading;
mod writing;

use std::sync::Arc;

use texpara_syntax::{Diagnostic, Encoding, FileKind, Kind, Position, Sources, Tokenizer};

pub(crate) use writing::FileWhatsit;

use crate::files::{Files, Novelty, SourceText, candidates};
use crate::primitives::Primitive;
use crate::reader::input::{InputFile, Provenance};
use crate::reader::{Mouth, Reader};
use crate::state::{Int, frozen};
use crate::{File, FileError, Flow};

/// The work that looking for a file counts for.
const SEARCH_COST: usize = 20_000;
const OPENING_COST: usize = 200;

impl Reader<'_, '_> {
    /// `\input`.
    fn input_file(&mut self) -> Flow {
        let at = self.mouth.at;
        if self.mouth.is_in_file_name {
            // It ends the name that is being read.
            let token = self.state.frozen("input", Primitive::INPUT.command());
            return self.insert_all(&[frozen::RELAX, token]);
        }
        let name = self.scan_file_name()?;
        self.mouth.at = at;
        match self.find_file(&name, FileKind::Tex)? {
            Ok(file) => self.open_file(&file),
            Err(FileError::Missing) => {
                Err(self.fatal(format!("cannot find the file `{name}`"), "check its name and folder"))
            }
            Err(error) => Err(self.fatal(format!("cannot read `{name}`: {error}"), error.hint())),
        }
    }

    /// Reads a name, and finds the file. One that may not be read is missing.
    pub(crate) fn scan_file(&mut self) -> Flow<Option<File>> {
        let name = self.scan_file_name()?;
        Ok(self.find_file(&name, FileKind::Tex)?.ok())
    }

    /// Finds the file `name`, which for TeX's source may lack its `.tex`.
    pub(crate) fn find_file(&mut self, name: &str, kind: FileKind) -> Flow<Result<File, FileError>> {
        let found = match kind {
            FileKind::Tex => self.search(name, |files, name| files.read(name, kind))?,
            _ => self.spend(SEARCH_COST).map(|()| self.files.read(name, kind))?,
        };
        self.spend(found.as_ref().map_or(0, |file| file.bytes.len() / 4))?;
        Ok(found)
    }

    /// Asks about each name that `name` may stand for, until one is not missing.
    fn search<T>(
        &mut self,
        name: &str,
        ask: impl Fn(&mut Files, &str) -> Result<T, FileError>,
    ) -> Flow<Result<T, FileError>> {
        self.spend(SEARCH_COST)?;
        let mut answers = candidates(name).map(|name| ask(self.files, &name));
        Ok(answers
            .find(|answer| !matches!(answer, Err(FileError::Missing)))
            .unwrap_or(Err(FileError::Missing)))
    }

    pub(super) fn open_file(&mut self, file: &File) -> Flow {
        let decoded = self.decode(file)?;
        let novelty = self.files.note_input(file);
        // A bibliography or an index holds the author's own words, though it was made in memory.
        if file.bundled && !file.name.ends_with(".bbl") && !file.name.ends_with(".ind") {
            return self.open_input(decoded.tokenizer(), Provenance::Borrowed(self.mouth.at), novelty);
        }
        let Some(start) = self.source_start(file, &decoded.text) else {
            return Err(self.fatal("capacity exceeded: the document has too much source, over 4 GiB", ""));
        };
        if let Some(offset) = decoded.guessed_at {
            let message =
                format!("`{}` is not UTF-8 and names no encoding, so it is read as Windows-1252", file.name);
            let diagnostic = Diagnostic::warning(Kind::General, Position(start.0 + offset as u32), message)
                .note("this is its first line that is not UTF-8")
                .hint("save it as UTF-8, or name its encoding with the package inputenc");
            self.report(diagnostic);
        }
        self.open_input(decoded.tokenizer(), Provenance::Own(start), novelty)
    }

    /// The position of a file's first byte, unless the positions are used up.
    fn source_start(&mut self, file: &File, text: &Arc<str>) -> Option<Position> {
        self.reporter.sources_mut().find_or_add(&file.name, text)
    }

    fn decode(&mut self, file: &File) -> Flow<SourceText> {
        self.reserve(file.bytes.len())?;
        let decoded = self.files.decode(file, self.state.dialect());
        decoded.map_err(|error| {
            self.fatal(format!("cannot read `{}`: {error}", file.name), "save it as UTF-8 text")
        })
    }

    /// Puts a file, or text that acts as one, before the rest of the input.
    pub(crate) fn open_input(
        &mut self,
        mut tokenizer: Tokenizer,
        origin: Provenance,
        novelty: Novelty,
    ) -> Flow {
        // Each open file holds its text, so files nest less deeply than groups do.
        const WEIGHT: usize = 20;
        let depth = self.mouth.input.files.len();
        if depth * WEIGHT >= self.mouth.budget.limits.nesting as usize {
            let message = format!("capacity exceeded: files are nested more than {depth} deep");
            return Err(self.fatal(message, "look for a file that inputs itself"));
        }
        tokenizer.next_line(self.state.character(Int::EndLineChar));
        self.mouth.budget.progress.note_source_line(novelty, tokenizer.line_length());
        self.mouth.input.open(tokenizer, origin, novelty);
        self.spend(OPENING_COST)
    }

    fn end_input(&mut self) -> Flow {
        if let Some(file) = self.mouth.input.files.last_mut() {
            file.is_cut_short = true;
        }
        Ok(())
    }

    /// `\XeTeXinputencoding` and `\XeTeXdefaultencoding`. A file is decoded as a whole when it is opened,
    /// and its declaration is found then; so this tells only of the files that follow.
    fn set_encoding(&mut self) -> Flow {
        let name = self.scan_file_name()?;
        match Encoding::named(&name) {
            None if !matches!(name.as_str(), "auto" | "bytes") => {
                self.warn(Kind::General, format!("unknown encoding `{name}`"), "save the file as UTF-8");
            }
            encoding => self.files.set_encoding(encoding),
        }
        Ok(())
    }

    fn insert_job_name(&mut self) -> Flow {
        // A name with a space is quoted, so that it can be read back as a file's name.
        let quote = if self.job.name.contains(' ') { "\"" } else { "" };
        self.insert_text(&format!("{quote}{}{quote}", self.state.dialect().characters(&self.job.name)))
    }
}

impl Mouth {
    /// Goes on in a later version of a file that is being read, if that is the same as far as it has been read.
    pub fn continue_in(&mut self, name: &str, text: &SourceText, sources: &mut Sources) -> Option<()> {
        let is_named = |file: &&mut InputFile| match file.origin {
            Provenance::Own(start) => sources.locate(start).is_some_and(|at| at.source.name == name),
            Provenance::Borrowed(_) => false,
        };
        let file = self.input.files.iter_mut().find(is_named)?;
        file.tokenizer.continue_in(&text.tokenizer())?;
        file.origin = Provenance::Own(sources.find_or_add(name, &text.text)?);
        Some(())
    }
}
