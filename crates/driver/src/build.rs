//! One build, on a stack as deep as the engine needs. A thread would give one too, but costs a twentieth of
//! the time for a page.

use std::panic::{AssertUnwindSafe, catch_unwind};

use corosensei::on_stack;
use corosensei::stack::DefaultStack;
use texpara_engine::{File, Job, Limits, Outcome, STACK_SIZE, typeset};
use texpara_fonts::{FontSearch, Fonts};
use texpara_pdf::{Fault, Writer};
use texpara_syntax::{Diagnostic, Kind, MessageFormat, Position, Severity, Sources};

use crate::files::Files;
use crate::host::World;
use crate::{Dependency, Document, Format, Recorded, Settings, Trace, date};

/// All that came of a document.
#[derive(Default)]
pub struct Built {
    pub name: String,
    /// There is none without a page, or after an error unless the settings keep going.
    pub pdf: Option<Vec<u8>>,
    /// If the settings ask for it.
    pub recorded: Option<Recorded>,
    /// The document's own messages.
    pub messages: String,
    pub log: String,
    pub trace: Trace,
    pub diagnostics: Vec<Diagnostic>,
    pub sources: Sources,
    /// The document comes first.
    pub dependencies: Vec<Dependency>,
    pub pages: u32,
}

/// What one build keeps for the next with the same settings: open fonts and shaped words.
#[derive(Default)]
pub struct Cache(Option<Fonts>);

pub fn build(document: Document, settings: &Settings, cache: &mut Cache) -> Built {
    let (name, file) = (document.name.clone(), document.file.clone());
    let stack = STACK_SIZE.saturating_mul(settings.limit_scale.max(1) as usize);
    let result = match DefaultStack::new(stack) {
        Ok(stack) => on_stack(stack, || catch_unwind(AssertUnwindSafe(|| run(document, settings, cache))))
            .map_err(|_| "texpara has a bug, which this document brings out".into()),
        Err(error) => Err(format!("cannot get a stack of {} MiB for the engine: {error}", stack >> 20)),
    };
    let failed = |message| Built {
        diagnostics: vec![Diagnostic::error(Position::NOWHERE, message)],
        ..<_>::default()
    };
    let mut built = Built { name, ..result.unwrap_or_else(failed) };
    built.dependencies.splice(..0, file);
    built
}

impl Built {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    pub fn render(&self, diagnostic: &Diagnostic, format: MessageFormat) -> String {
        texpara_syntax::render(diagnostic, &self.sources, &self.name, format)
    }
}

fn run(document: Document, settings: &Settings, cache: &mut Cache) -> Built {
    let limits = Limits::scaled(settings.limit_scale.max(1));
    let mut files = Files::new(&document, settings, limits.memory as u64 / 2);
    let format = settings.format.unwrap_or_else(|| Format::of(&document.bytes, &mut files));
    files.has_bundle = format == Format::Latex;
    let job = job(document, settings, format, limits);
    let writer = Writer::new(texpara_pdf::Options {
        standard: settings.standard,
        show_paragraphs: settings.show_paragraphs,
        timestamp: settings.epoch,
        fallback_title: job.name.clone(),
    });
    let mut world = World {
        settings,
        files,
        writer,
        recorder: <_>::default(),
        paragraph_pages: <_>::default(),
        pages: 0,
    };
    let search = || FontSearch { folders: settings.font_path.clone(), system: settings.system_fonts };
    let mut outcome = typeset(&job, cache.0.take().unwrap_or_else(|| Fonts::new(search())), &mut world);
    if settings.format.is_none() && format == Format::Plain {
        explain_plain(&mut outcome.diagnostics);
    }
    let pdf = finish(world.writer, &mut outcome, settings);

    let trace = Trace::new(&mut outcome, world.paragraph_pages);
    let recorded = settings.record.then(|| Recorded::new(world.recorder, &outcome, &trace));
    let Outcome { terminal: messages, log, diagnostics, sources, mut fonts, pages, .. } = outcome;
    let font_files = fonts.files().map(|path| Dependency::new(path.into()));
    let dependencies = world.files.into_dependencies().chain(font_files).collect();
    fonts.reset();
    cache.0 = fonts.are_all_bundled().then_some(fonts);
    Built {
        name: String::new(),
        pdf,
        recorded,
        messages,
        log,
        trace,
        diagnostics,
        sources,
        dependencies,
        pages,
    }
}

fn job(document: Document, settings: &Settings, format: Format, limits: Limits) -> Job {
    Job {
        name: document.stem(),
        source: File {
            modified: settings.epoch.or(document.file.and_then(|file| file.modified())),
            name: document.name,
            bytes: document.bytes.into(),
            bundled: false,
        },
        format: format.dump(),
        date: date::date(settings.epoch),
        limits,
        trace: settings.trace || settings.record,
        standard: settings.standard,
        dialect: texpara_engine::Dialect::XeTeX,
        shortcuts: true,
        keeps_checkpoint: false,
    }
}

/// A chapter that is built by itself is taken for plain TeX, and its first `\section` is a riddle.
fn explain_plain(diagnostics: &mut [Diagnostic]) {
    if let Some(first) = diagnostics.iter_mut().find(|diagnostic| diagnostic.is_error()) {
        first.notes.push("the document has no `\\documentclass`, so it is read as plain TeX".into());
    }
}

/// The PDF, if the document has earned one. The writer's warnings join the engine's.
fn finish(writer: Writer, outcome: &mut Outcome, settings: &Settings) -> Option<Vec<u8>> {
    let is_complete = !outcome.has_errors();
    let mut bytes = None;
    if outcome.pages > 0 && (is_complete || settings.keep_going) {
        let pdf = writer.finish(&outcome.tree, &outcome.info, is_complete);
        outcome.diagnostics.extend(pdf.faults.into_iter().map(warning));
        bytes = Some(pdf.bytes);
    } else if is_complete {
        let message = "no pages of output, so no PDF is written";
        outcome.diagnostics.push(Diagnostic::warning(Kind::General, Position::NOWHERE, message));
    }
    for diagnostic in &mut outcome.diagnostics {
        if !diagnostic.is_error() && settings.deny.contains(&diagnostic.kind) {
            diagnostic.severity = Severity::Error;
            diagnostic
                .notes
                .push(format!("`--deny` makes warnings of the kind `{}` errors", diagnostic.kind.name()));
        }
    }
    if settings.is_interrupted() && !outcome.has_errors() {
        outcome.diagnostics.push(Diagnostic::error(Position::NOWHERE, "interrupted"));
    }
    bytes.filter(|_| !settings.is_interrupted() && (settings.keep_going || !outcome.has_errors()))
}

fn warning(fault: Fault) -> Diagnostic {
    let kind = Kind::named(fault.kind).unwrap_or(Kind::General);
    Diagnostic::warning(kind, fault.position.map_or(Position::NOWHERE, Position), fault.message)
        .hint(fault.hint)
}
