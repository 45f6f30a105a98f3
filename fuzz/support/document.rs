//! A whole build in memory, under limits low enough that a runaway input ends at once.
//!
//! Setting up takes longer than most inputs do. So a build starts from a dump, and takes over the fonts and the
//! checkpoint of the one before, as a rebuild in `watch` does.

use std::cell::Cell;
use std::sync::OnceLock;

use texpara_engine::{Checkpoint, Dialect, File, FileError, Host, Job, Limits, Outcome, retypeset, typeset};
use texpara_fonts::Fonts;
use texpara_layout::ship::Page;
use texpara_pdf::{Options, Writer};
use texpara_syntax::{FileKind, MessageFormat, render};

use crate::fonts::sound_files;

/// The caches of fonts only grow, so they are dropped after this many builds.
const BUILDS_PER_CACHE: u32 = 1000;

const PRELUDE: &str = r"\catcode`\{=1 \catcode`\}=2 \catcode`\$=3 \catcode`\&=4 \catcode`\#=6
    \catcode`\^=7 \catcode`\_=8 \catcode`\@=11 \hsize=100pt \vsize=100pt \parfillskip=0pt plus 1fil
    \font\a=a \font\b=b \textfont0=\b \textfont1=\a \patterns{a1b 1c}
    \textfont2=\a \scriptfont2=\a \scriptscriptfont2=\a \textfont3=\a \scriptfont3=\a \scriptscriptfont3=\a ";

#[derive(Default)]
struct Kept {
    fonts: Fonts,
    checkpoint: Option<Checkpoint>,
    builds: u32,
}

thread_local! {
    static KEPT: Cell<Option<Kept>> = const { Cell::new(None) };
}

/// A format with only the primitives, the usual category codes and a few fonts.
pub fn bare_format(dialect: Dialect) -> &'static [u32] {
    static FORMATS: [OnceLock<Vec<u32>>; 2] = [OnceLock::new(), OnceLock::new()];
    let (index, font) = match dialect {
        Dialect::PdfTeX => (0, r"\pdfoutput=1 \let\rm=\a"),
        Dialect::XeTeX => (1, r"\font\rm=cmr10"),
    };
    FORMATS[index].get_or_init(|| {
        let source = format!(r"{PRELUDE}{font} \rm\dump");
        build_afresh(None, dialect, source.into()).dump.expect("the prelude is sound")
    })
}

/// Sets a document, renders its diagnostics and writes its PDF.
pub fn build(format: &'static [u32], dialect: Dialect, source: Vec<u8>) {
    let job = Job { keeps_checkpoint: true, ..job(Some(format), dialect, source) };
    let kept = KEPT.take().filter(|kept| kept.builds < BUILDS_PER_CACHE);
    let (Kept { fonts, checkpoint, builds }, mut host) = (kept.unwrap_or_default(), Bundle::new());
    let outcome = match checkpoint {
        Some(checkpoint) => retypeset(&job, checkpoint, fonts, &mut host),
        None => typeset(&job, fonts, &mut host),
    };
    host.finish(&outcome);
    KEPT.set(Some(Kept { fonts: outcome.fonts, checkpoint: outcome.checkpoint, builds: builds + 1 }));
}

/// The same, with nothing taken from an earlier build and nothing kept for a later one.
pub fn build_afresh(format: Option<&'static [u32]>, dialect: Dialect, source: Vec<u8>) -> Outcome {
    let mut host = Bundle::new();
    let outcome = typeset(&job(format, dialect, source), Fonts::default(), &mut host);
    host.finish(&outcome);
    outcome
}

fn job(format: Option<&'static [u32]>, dialect: Dialect, source: Vec<u8>) -> Job {
    let source = File { name: "fuzz.tex".into(), bytes: source.into(), bundled: false, modified: None };
    let limits = Limits {
        nesting: 200,
        tokens: 200_000,
        memory: 128 << 20,
        work: 3_000_000,
        pages: 7,
        ..Limits::default()
    };
    Job { format, dialect, limits, trace: true, ..Job::new("fuzz", source) }
}

struct Bundle(Writer);

impl Bundle {
    fn new() -> Self {
        Self(Writer::new(Options { show_paragraphs: true, ..Options::default() }))
    }

    fn finish(self, outcome: &Outcome) {
        for diagnostic in outcome.diagnostics.iter().take(3) {
            render(diagnostic, &outcome.sources, "fuzz.tex", MessageFormat::Human { color: false });
        }
        if outcome.pages > 0 {
            assert!(self.0.finish(&outcome.tree, &outcome.info, true).output.length() > 0);
        }
    }
}

impl Host for Bundle {
    fn read(&mut self, name: &str, kind: FileKind) -> Result<File, FileError> {
        let mut suffixes = kind.suffixes().iter().chain(&[""]);
        let font = suffixes.find_map(|suffix| sound_files().get(&format!("{name}{suffix}")));
        let bytes = font.map(Vec::as_slice).or(texpara_format::file(name).map(str::as_bytes));
        let bytes = bytes.ok_or(FileError::Missing)?.into();
        Ok(File { name: name.into(), bytes, bundled: true, modified: None })
    }

    fn ship(&mut self, page: Page) {
        self.0.ship(page);
    }

    fn declare(&mut self, declarations: Page) {
        self.0.declare(declarations);
    }

    fn restart(&mut self) {
        self.0.restart();
    }
}
