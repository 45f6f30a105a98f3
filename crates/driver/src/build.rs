//! One build, on a stack as deep as the engine needs. A thread would give one too, but costs a twentieth of
//! the time for a page.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;

use corosensei::on_stack;
use corosensei::stack::DefaultStack;
use texpara_engine::{STACK_SIZE, WrittenFiles};
use texpara_syntax::{Diagnostic, MessageFormat, Position, Severity, Sources};

use crate::attempt::Attempts;
use crate::files::InputFiles;
use crate::{Cache, Dependency, Document, Format, InstalledFile, Recorded, Settings, SyncTex, Trace};

/// All that came of a document.
#[derive(Default)]
pub struct Built {
    pub name: String,
    pub job_name: String,
    /// There is none without a page, or after an error unless the settings keep going.
    pub pdf: Option<texpara_pdf::Output>,
    /// If the settings ask for it.
    pub recorded: Option<Recorded>,
    /// The document's own messages.
    pub messages: String,
    pub log: String,
    /// What the author must supply before the PDF can claim its standards.
    pub summary: String,
    pub trace: Trace,
    pub synctex: SyncTex,
    pub diagnostics: Vec<Diagnostic>,
    pub sources: Sources,
    /// The document comes first.
    pub dependencies: Vec<Dependency>,
    pub pages: u32,
    /// The auxiliary files, and whatever else the document wrote.
    pub files: WrittenFiles,
    /// There is none if the build could not begin.
    pub format: Option<Format>,
    /// Why that format was chosen, if it is not the obvious one.
    pub choice: Option<String>,
    /// What the installation supplied, if the settings ask for it.
    pub installed_files: Vec<InstalledFile>,
}

pub fn build(document: Document, settings: &Settings, cache: &mut Cache) -> Built {
    build_on_stack(document, settings, cache, false)
}

/// A quick result for a document that has been built with this cache and then edited: only the pages from the edit
/// on are set, with the auxiliary files of the last build. [`build`] has the last word, since references may settle
/// in more than one way. There is no preview of a changed preamble, or of an error.
pub fn preview(document: Document, settings: &Settings, cache: &mut Cache) -> Option<Built> {
    cache.last_success?;
    Some(build_on_stack(document, settings, cache, true))
        .filter(|built| built.pdf.is_some() && !built.has_errors())
}

fn build_on_stack(document: Document, settings: &Settings, cache: &mut Cache, is_preview: bool) -> Built {
    let (name, file) = (document.name.clone(), document.file.clone());
    let stack = STACK_SIZE.saturating_mul(settings.limit_scale.max(1) as usize);
    let result = match DefaultStack::new(stack) {
        Ok(stack) => {
            on_stack(stack, || catch_unwind(AssertUnwindSafe(|| run(&document, settings, cache, is_preview))))
                .map_err(|_| "texpara has a bug, which this document brings out".into())
        }
        Err(error) => Err(format!("cannot get a stack of {} MiB for the engine: {error}", stack >> 20)),
    };
    let failed = |message: String| Built::failed(Diagnostic::error(Position::NOWHERE, message));
    let mut built = Built { name, job_name: document.job_name, ..result.unwrap_or_else(failed) };
    built.dependencies.splice(..0, file);
    built
}

impl Built {
    pub(crate) fn failed(error: Diagnostic) -> Self {
        Self { diagnostics: vec![error], ..Self::default() }
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    pub fn render(&self, diagnostic: &Diagnostic, format: MessageFormat) -> String {
        texpara_syntax::render(diagnostic, &self.sources, &self.name, format)
    }
}

fn run(document: &Document, settings: &Settings, cache: &mut Cache, is_preview: bool) -> Built {
    let mut files = InputFiles::new(document, settings, settings.limits().memory as u64 / 2);
    // The shell's names for its pipes and redirections are links too, and the user's own choice.
    let path = document.file.as_ref().map(|file| &file.path).filter(|path| !path.starts_with("/dev"));
    if path.is_some_and(|path| files.roots.are_left_by(path)) {
        let message = "the document is a link to a file outside the folders that it may read";
        let hint = "build the file itself, or give `--root` a folder that holds both";
        return Built::failed(Diagnostic::error(Position::NOWHERE, message).hint(hint));
    }
    let previewed = cache.last_success.filter(|_| is_preview);
    let mut attempts = Attempts { document, settings, files: &mut files, cache, is_preview };
    let mut built = match previewed {
        Some(scope) => attempts.attempt(scope),
        None => attempts.best(),
    };
    deny(&mut built, settings);
    if settings.is_interrupted() && !built.has_errors() {
        built.diagnostics.push(Diagnostic::error(Position::NOWHERE, "interrupted"));
    }
    if settings.is_interrupted() || (built.has_errors() && !settings.keep_going) {
        built.pdf = None;
    }
    let fonts = built.dependencies.iter().map(|font| font.path.clone());
    let is_of_system = |font: &PathBuf| !font.canonicalize().is_ok_and(|real| files.roots.hold(&real));
    let system_fonts = fonts.filter(|font| settings.vendoring && is_of_system(font)).collect();
    built.dependencies.splice(..0, files.dependencies().cloned());
    Built { installed_files: files.texmf.into_found(system_fonts), ..built }
}

fn deny(built: &mut Built, settings: &Settings) {
    for diagnostic in &mut built.diagnostics {
        if !diagnostic.is_error() && settings.deny.contains(&diagnostic.kind) {
            diagnostic.severity = Severity::Error;
            let kind = diagnostic.kind.name();
            diagnostic.notes.push(format!("`--deny` makes warnings of the kind `{kind}` errors"));
        }
    }
}
