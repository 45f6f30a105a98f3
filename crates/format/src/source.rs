//! Dumping a format from the folder of `.tex` files.

use std::path::Path;
use std::{fs, thread};

use texpara_engine::{File, FileError, Host, Job, Limits, STACK_SIZE, typeset};
use texpara_fonts::Fonts;
use texpara_layout::ship::Page;
use texpara_syntax::{Diagnostic, FileKind};

use crate::catalogue::{self, BundledFile};

/// No line of a format needs more, and a loop in one should not stall the build.
const MOST_WORK: u64 = 20_000_000;

/// Runs `root/<name>.tex` to its `\dump`. Any diagnostic is a failure.
pub fn dump(root: &Path, name: &str) -> Result<Vec<u32>, String> {
    let files = catalogue::read(root).map_err(|error| error.to_string())?;
    let run = || {
        let mut folder = Folder { root, files: &files };
        let source = folder
            .read(&format!("{name}.tex"), FileKind::Tex)
            .map_err(|error| format!("{name}.tex: {error}"))?;
        let limits = Limits { work: MOST_WORK, ..Limits::default() };
        let outcome = typeset(&Job { limits, ..Job::new(name, source) }, Fonts::default(), &mut folder);
        let describe = |fault: &Diagnostic| {
            let place = outcome.sources.locate(fault.at);
            let place = place.map(|place| format!("{}:{}:{}", place.source.name, place.line, place.column));
            format!("{}: {} {}\n", place.unwrap_or_default(), fault.message, fault.notes.join("; "))
        };
        let faults: String = outcome.diagnostics.iter().map(describe).collect();
        outcome
            .dump
            .filter(|_| faults.is_empty())
            .ok_or(format!("the format `{name}` does not dump:\n{faults}"))
    };
    thread::scope(|scope| {
        let engine = thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, run);
        engine.map_err(|error| error.to_string())?.join().map_err(|_| "the engine panicked".to_owned())?
    })
}

struct Folder<'a> {
    root: &'a Path,
    files: &'a [BundledFile],
}

impl Folder<'_> {
    /// The text of `bundled.tex`, from which the format learns the names of its classes and packages.
    fn bundled_names(&self) -> Vec<u8> {
        let line = |BundledFile { name, .. }: &BundledFile| {
            let (stem, extension) = name.rsplit_once('.').filter(|_| !name.contains('/'))?;
            Some(format!("\\package@bundled{{{extension}}}{{{stem}}}\n"))
        };
        self.files.iter().filter_map(line).collect::<String>().into()
    }
}

impl Host for Folder<'_> {
    fn read(&mut self, name: &str, _: FileKind) -> Result<File, FileError> {
        let path = self.root.join(name.strip_prefix("texpara/").unwrap_or(name));
        let bytes = if name == "bundled.tex" { Ok(self.bundled_names()) } else { fs::read(path) };
        let bytes = bytes.map_err(|_| FileError::Missing)?;
        Ok(File { name: name.into(), bytes: bytes.into(), bundled: false, modified: None })
    }

    /// A format sets no text.
    fn ship(&mut self, _: Page) {}

    fn restart(&mut self) {}
}
