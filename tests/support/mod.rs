//! What the test programs share: a scratch folder to run texpara in, and a reader for its PDFs.

#![allow(dead_code, reason = "each test program uses its own part")]

pub mod conformance;
mod facts;
mod fonts;
mod glyphs;
mod pdf;
pub mod rows;
mod tags;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use tempfile::TempDir;
#[allow(unused_imports, reason = "each test program uses its own part")]
pub use {
    glyphs::Glyph,
    pdf::{Pdf, lines_of},
};

/// The project's root.
pub fn root() -> &'static Path {
    static ROOT: std::sync::LazyLock<String> = std::sync::LazyLock::new(|| {
        std::env::var("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into())
    });
    Path::new(&*ROOT)
}

/// An article with this body, which begins on line 3.
pub fn article(body: &str) -> String {
    document("", body)
}

/// The same with a preamble of one line.
pub fn document(preamble: &str, body: &str) -> String {
    format!("\\documentclass{{article}}{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n")
}

/// Runs a command, which must succeed.
#[track_caller]
pub fn succeed(command: &mut Command) {
    let run = Run::from(command.output().unwrap());
    assert_eq!(run.status, Some(0), "{}{}", run.stdout, run.stderr);
}

/// The files under `folder` with this extension, in order. Folders named `files` hold no documents.
pub fn files_in(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let below = |path: PathBuf| match path.is_dir() {
        true if !path.ends_with("files") => files_in(&path, extension),
        false if path.extension().is_some_and(|found| found == extension) => vec![path],
        _ => Vec::new(),
    };
    paths.into_iter().flat_map(below).collect()
}

/// A folder that lasts as long as its test.
pub struct Scratch(TempDir);

pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Scratch {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> &Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    /// Copies what `folder` holds, if it exists, into the folder `to`.
    pub fn copy(&self, folder: &Path, to: &Path) {
        for entry in fs::read_dir(folder).into_iter().flatten().map(Result::unwrap) {
            let target = to.join(entry.file_name());
            match entry.path().is_dir() {
                true => self.copy(&entry.path(), &target),
                false => drop(self.write(target, fs::read(entry.path()).unwrap())),
            }
        }
    }

    pub fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("cannot read {name}: {error}"))
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&self.bytes(name)).into()
    }

    pub fn pdf(&self, name: &str) -> Pdf {
        Pdf::read(&self.bytes(name))
    }

    /// texpara in this folder, on 14 November 2023.
    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(
            std::env::var("CARGO_BIN_EXE_texpara").unwrap_or(env!("CARGO_BIN_EXE_texpara").into()),
        );
        command.args(arguments).current_dir(self.0.path());
        command.env("SOURCE_DATE_EPOCH", "1700000000").env_remove("TEXINPUTS");
        command.env("TEXPARA_CACHE", Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache"));
        // Only one test program may find an installation. The others must do the same on every machine.
        if env!("CARGO_CRATE_NAME") != "texlive" {
            command.env("PATH", "");
        }
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        self.command(arguments).output().unwrap().into()
    }

    /// Runs texpara, which must exit with `status`.
    #[track_caller]
    pub fn expect(&self, status: i32, arguments: &[&str]) -> Run {
        let run = self.run(arguments);
        assert_eq!(run.status, Some(status), "{}{}", run.stdout, run.stderr);
        run
    }
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Self { status: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }
}
