//! The files of one run of a tool, and what it leaves.

use std::sync::Arc;

use texpara_engine::{Derived, FileError, WrittenFiles};
use texpara_syntax::{Diagnostic, Encoding, FileKind, Kind, Position, Sources, decode_with};

use crate::files::{InputFiles, names_for};

/// Gives a tool the files that the document has written, and those that the document may read.
pub(super) struct Desk<'a, 'b> {
    written: &'a WrittenFiles,
    files: &'a mut InputFiles<'b>,
    /// Whether an earlier run has left the result, so that it is not the author's.
    is_rerun: bool,
    pub receipt: Receipt,
}

/// The result of a run, with what it takes to tell whether another would give the same.
#[derive(Default)]
pub(super) struct Receipt {
    pub made: Derived,
    /// The diagnostics point into these. The build learns of one only if a diagnostic needs it.
    pub sources: Sources,
    /// Each name that was looked for among the written files, and what was there. The disk is taken not to
    /// change during a build.
    consulted: Vec<(String, Option<Vec<u8>>)>,
}

/// A file that diagnostics can point into.
pub(super) struct OpenFile {
    pub bytes: Vec<u8>,
    pub start: Position,
}

impl<'a, 'b> Desk<'a, 'b> {
    pub fn new(written: &'a WrittenFiles, files: &'a mut InputFiles<'b>, is_rerun: bool) -> Self {
        Self { written, files, is_rerun, receipt: Receipt::default() }
    }

    /// The name that diagnostics give a file, and its bytes.
    pub fn read(&mut self, name: &str, kind: FileKind) -> Result<(String, Vec<u8>), FileError> {
        for name in names_for(name.trim_start_matches("./"), kind) {
            let bytes = self.written.get(&name);
            self.receipt.consulted.push((name.clone(), bytes.cloned()));
            if let Some(bytes) = bytes {
                return Ok((name, bytes.clone()));
            }
        }
        self.files.read(name, kind).map(|file| (file.name, file.bytes.into()))
    }

    /// As [`Desk::read`]. A file with a byte-order mark becomes UTF-8, and any other stays the bytes that it is.
    pub fn open(&mut self, name: &str, kind: FileKind) -> Result<OpenFile, FileError> {
        let (name, mut bytes) = self.read(name, kind)?;
        if Encoding::is_marked(&bytes) {
            let decoded =
                decode_with(&bytes, None).map_err(|error| FileError::Unreadable(error.to_string()))?;
            bytes = decoded.text.into_owned().into();
        }
        // Each byte that is not UTF-8 is shown as one sign, so that positions are the same in both.
        let shown =
            bytes.utf8_chunks().map(|chunk| chunk.valid().to_owned() + &"?".repeat(chunk.invalid().len()));
        let start = self.receipt.sources.add(&name, Arc::from(shown.collect::<String>()));
        Ok(OpenFile { bytes, start: start.unwrap_or_default() })
    }

    /// Whether the author has supplied the file that this run is to make.
    pub fn is_supplied(&mut self, output: &str) -> bool {
        !self.is_rerun && self.read(output, FileKind::Tex).is_ok()
    }

    pub fn leave(&mut self, name: &str, bytes: Vec<u8>) {
        self.receipt.made.files.insert(name.into(), bytes);
    }

    pub fn report(&mut self, diagnostics: Vec<Diagnostic>) {
        self.receipt.made.diagnostics.extend(diagnostics);
    }

    pub fn warn(&mut self, message: String, hint: &str) {
        self.report(vec![Diagnostic::warning(Kind::References, Position::NOWHERE, message).hint(hint)]);
    }

    /// `what` is such as "the index style".
    pub fn warn_unread(&mut self, what: &str, name: &str, error: &FileError) {
        match error {
            FileError::Missing => {
                self.warn(format!("cannot find {what} `{name}`"), "check its name and folder")
            }
            _ => self.warn(format!("cannot read {what} `{name}`: {error}"), error.hint()),
        }
    }
}

impl Receipt {
    pub fn holds_for(&self, written: &WrittenFiles) -> bool {
        self.consulted.iter().all(|(name, bytes)| written.get(name) == bytes.as_ref())
    }

    /// The result, with its diagnostics pointing into the build's `sources`.
    pub fn deliver(&self, sources: &mut Sources) -> Derived {
        let mut moved = |at: Position| {
            let place = self.sources.locate(at)?;
            let start = sources.find_or_add(&place.source.name, &place.source.text)?;
            Some(Position(start.0 + place.token.start as u32))
        };
        let mut made = self.made.clone();
        for Diagnostic { at, labels, .. } in &mut made.diagnostics {
            for at in labels.iter_mut().map(|label| &mut label.at).chain([at]) {
                *at = moved(*at).unwrap_or_default();
            }
        }
        made
    }
}
