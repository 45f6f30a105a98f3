//! The folder of `.tex` files: the names that its files go by, and dumping a format from it.

use std::path::{Path, PathBuf};
use std::{fs, io, thread};

use texpara_engine::{File, FileError, Host, Job, Limits, STACK_SIZE, typeset};
use texpara_fonts::Fonts;
use texpara_layout::ship::Page;
use texpara_syntax::Diagnostic;

/// No line of a format needs more, and a loop in one should not stall the build.
const MOST_WORK: u64 = 20_000_000;

/// Every name by which a document may ask for a file under `root`, sorted, with the file's path.
pub fn catalogue(root: &Path) -> io::Result<Vec<(String, PathBuf)>> {
    let mut entries = Vec::new();
    let mut folders = vec![String::new()];
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(root.join(&folder))? {
            let (entry_name, path) = entry.map(|entry| (entry.file_name(), entry.path()))?;
            let name = entry_name.to_string_lossy();
            if path.is_dir() {
                folders.push(format!("{folder}{name}/"));
            } else if let Some(stem) = name.strip_suffix(".tex") {
                entries.extend(names(&folder, stem).map(|name| (name, path.clone())));
            }
        }
    }
    entries.sort();
    Ok(entries)
}

fn names(folder: &str, stem: &str) -> impl Iterator<Item = String> {
    let is_class_option =
        stem.ends_with(|last: char| last.is_ascii_digit()) || matches!(stem, "leqno" | "fleqn");
    let name = match folder {
        "packages/" if stem == "glyphtounicode" => Some(format!("{stem}.tex")),
        "packages/" => Some(format!("{stem}.sty")),
        "classes/" if is_class_option => Some(format!("{stem}.clo")),
        "classes/" => Some(format!("{stem}.cls")),
        // What is dumped need not be carried as text too.
        "" | "patterns/" => None,
        _ => Some(format!("texpara/{folder}{stem}.tex")),
    };
    name.into_iter()
}

/// Runs `root/<name>.tex` to its `\dump`. Any diagnostic is a failure.
pub fn dump(root: &Path, name: &str) -> Result<Vec<u32>, String> {
    let run = || {
        let mut folder = Folder(root);
        let source = folder.read(&format!("{name}.tex")).map_err(|error| format!("{name}.tex: {error}"))?;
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

struct Folder<'a>(&'a Path);

impl Folder<'_> {
    /// The text of `bundled.tex`, from which the format learns the names of its classes and packages.
    fn bundled_names(&self) -> io::Result<Vec<u8>> {
        let line = |(name, _): &(String, PathBuf)| {
            let (stem, extension) = name.rsplit_once('.').filter(|_| !name.contains('/'))?;
            Some(format!("\\package@bundled{{{extension}}}{{{stem}}}\n"))
        };
        Ok(catalogue(self.0)?.iter().filter_map(line).collect::<String>().into())
    }
}

impl Host for Folder<'_> {
    fn read(&mut self, name: &str) -> Result<File, FileError> {
        let path = self.0.join(name.strip_prefix("texpara/").unwrap_or(name));
        let bytes = if name == "bundled.tex" { self.bundled_names() } else { fs::read(path) };
        let bytes = bytes.map_err(|_| FileError::Missing)?;
        Ok(File { name: name.into(), bytes: bytes.into(), bundled: false, modified: None })
    }

    /// A format sets no text.
    fn ship(&mut self, _: Page) {}

    fn restart(&mut self) {}
}
