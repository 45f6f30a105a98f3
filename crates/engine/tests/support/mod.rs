//! Runs the engine with no format and no files.

use texpara_engine::{File, FileError, Host, Job, Limits, Outcome, typeset};
use texpara_layout::ship::Page;

const BRACES: &str = r"\catcode`\{=1 \catcode`\}=2 \catcode`\#=6 ";

struct Nowhere;

impl Host for Nowhere {
    fn read(&mut self, _: &str) -> Result<File, FileError> {
        Err(FileError::Missing)
    }

    fn ship(&mut self, _: Page) {}

    fn restart(&mut self) {}
}

/// Runs `source`, in which braces and `#` have their usual codes, within limits that a loop soon meets.
pub fn run(source: &str) -> Outcome {
    let bytes = format!("{BRACES}{source}\n\\end").into_bytes().into();
    let file = File { name: "test.tex".into(), bytes, bundled: false, modified: None };
    let limits = Limits {
        nesting: 100,
        tokens: 1 << 20,
        memory: 32 << 20,
        work: 5_000_000,
        pages: 50,
        unread_pages: 20,
    };
    typeset(&Job { limits, ..Job::new("test", file) }, Default::default(), &mut Nowhere)
}
