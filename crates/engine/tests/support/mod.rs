//! Runs the engine with no format.

#![allow(dead_code, reason = "each test program uses its own part of this")]

use texpara_engine::{File, FileError, Host, Job, Limits, Outcome, typeset};
use texpara_layout::ship::Page;
use texpara_syntax::FileKind;

const BRACES: &str = r"\catcode`\{=1 \catcode`\}=2 \catcode`\#=6 ";

/// Files, by name.
#[derive(Default)]
pub struct Folder(pub Vec<(&'static str, String)>);

impl Host for Folder {
    fn read(&mut self, name: &str, _: FileKind) -> Result<File, FileError> {
        let (_, text) = self.0.iter().find(|(known, _)| *known == name).ok_or(FileError::Missing)?;
        Ok(file(name, text.clone()))
    }

    fn ship(&mut self, _: Page) {}

    fn restart(&mut self) {}
}

fn file(name: &str, text: String) -> File {
    File { name: name.into(), bytes: text.into_bytes().into(), bundled: false, modified: None }
}

/// A job for `source`, in which braces and `#` have their usual codes, within limits that a loop soon meets.
pub fn job(source: &str) -> Job {
    let limits = Limits {
        nesting: 100,
        tokens: 1 << 20,
        memory: 32 << 20,
        work: 5_000_000,
        pages: 50,
        unread_pages: 20,
    };
    Job { limits, ..Job::new("test", file("test.tex", format!("{BRACES}{source}\n\\end"))) }
}

pub fn run_job(job: &Job) -> Outcome {
    typeset(job, Default::default(), &mut Folder::default())
}

pub fn run(source: &str) -> Outcome {
    run_job(&job(source))
}
