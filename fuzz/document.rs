//! A whole build in memory, under limits low enough that a runaway input ends at once.

use texpara_engine::{File, FileError, Host, Job, Limits, STACK_SIZE, typeset};
use texpara_fonts::Fonts;
use texpara_layout::ship::Page;
use texpara_pdf::{Options, Writer};
use texpara_syntax::{MessageFormat, render};

/// Sets a document, renders its diagnostics and writes its PDF.
pub fn build(format: Option<&'static [u32]>, source: Vec<u8>) {
    let source = File { name: "fuzz.tex".into(), bytes: source.into(), bundled: false, modified: None };
    let limits = Limits {
        nesting: 400,
        tokens: 200_000,
        memory: 64 << 20,
        work: 3_000_000,
        pages: 20,
        ..Limits::default()
    };
    let job = Job { format, limits, trace: true, ..Job::new("fuzz", source) };
    let run = move || {
        let mut host = Bundle(Writer::new(Options { show_paragraphs: true, ..Options::default() }));
        let outcome = typeset(&job, Fonts::default(), &mut host);
        for diagnostic in &outcome.diagnostics {
            render(diagnostic, &outcome.sources, "fuzz.tex", MessageFormat::Human { color: false });
        }
        if outcome.pages > 0 {
            assert!(host.0.finish(&outcome.tree, &outcome.info, true).output.length() > 0);
        }
    };
    let thread = std::thread::Builder::new().stack_size(STACK_SIZE / 16).spawn(run);
    thread.expect("a thread can be made").join().expect("no input panics");
}

struct Bundle(Writer);

impl Host for Bundle {
    fn read(&mut self, name: &str, _: texpara_syntax::FileKind) -> Result<File, FileError> {
        let text = texpara_format::file(name).ok_or(FileError::Missing)?;
        Ok(File { name: name.into(), bytes: text.as_bytes().into(), bundled: true, modified: None })
    }

    fn ship(&mut self, page: Page) {
        self.0.ship(page);
    }

    fn restart(&mut self) {
        self.0.restart();
    }
}
