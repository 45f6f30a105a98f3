//! One attempt at a document, in one format.

use std::mem::take;

use texpara_engine::{File, Job, Outcome, preview, retypeset, typeset};
use texpara_pdf::{Fault, Output, Writer};
use texpara_structure::{Archival, Standard};
use texpara_syntax::{Diagnostic, Kind, Position};

use crate::files::{InputFiles, Scope, is_rewritten_by_each_pass};
use crate::host::World;
use crate::kept::{Kept, is_font_file};
use crate::paper::installed_paper;
use crate::tools::Tools;
use crate::{Built, Cache, Dependency, Document, Format, Recorded, Settings, Trace, date, summary};

/// What the attempts at one document share. `format::choice` says which are made.
pub(crate) struct Attempts<'a, 'b> {
    pub document: &'b Document,
    pub settings: &'a Settings,
    pub files: &'b mut InputFiles<'a>,
    pub cache: &'b mut Cache,
    /// Whether to start just before the first change, and build nothing if that cannot be done.
    pub is_preview: bool,
}

impl Attempts<'_, '_> {
    /// The result's dependencies are only the fonts, since the files keep the others over all attempts.
    pub fn attempt(&mut self, scope: Scope) -> Built {
        let built = self.run(scope);
        // A file that another format or a broken run has left on the disk would spoil every build until it went.
        let first_error = built.diagnostics.iter().find(|diagnostic| diagnostic.is_error());
        let place = first_error.and_then(|error| built.sources.locate(error.at));
        let is_stale = place.is_some_and(|at| is_rewritten_by_each_pass(&at.source.name));
        if is_stale && !std::mem::replace(&mut self.files.hides_auxiliary_files, true) {
            self.run(scope)
        } else {
            built
        }
    }

    fn run(&mut self, scope: Scope) -> Built {
        let settings = self.settings;
        self.files.begin(scope);
        let loaded = match scope.load(self.files, settings) {
            Ok(loaded) => loaded,
            Err(error) => return Built::failed(*error),
        };
        let paper =
            (scope.format == Format::XeLatex).then(|| installed_paper(&mut self.files.texmf)).flatten();
        let job = Job { paper, ..self.job(scope.format, loaded.dump) };
        let mut kept = self.cache.take(scope, loaded.dump);
        let writer = Writer::new(texpara_pdf::Options {
            standard: settings.standard,
            archival: settings.archival,
            show_paragraphs: settings.show_paragraphs,
            timestamp: settings.epoch,
            fallback_title: job.name.clone(),
        });
        let mut world = World {
            settings,
            files: self.files,
            writer,
            images: &mut kept.images,
            recorder: <_>::default(),
            synctex: <_>::default(),
            image_files: <_>::default(),
            paragraph_pages: <_>::default(),
            pages: 0,
            pass: 1,
            tools: if self.is_preview { kept.tools.for_preview() } else { Tools::default() },
            format: scope.format,
        };
        let fonts = take(&mut kept.fonts);
        let outcome = match kept.checkpoint.clone() {
            _ if self.is_preview => preview(&job, &kept.trail, fonts, &mut world),
            Some(checkpoint) => Ok(retypeset(&job, checkpoint, fonts, &mut world)),
            None => Ok(typeset(&job, fonts, &mut world)),
        };
        let built = match outcome {
            Ok(mut outcome) => {
                if !self.is_preview && !outcome.has_errors() {
                    (kept.trail, kept.tools) = (take(&mut outcome.trail), take(&mut world.tools));
                    self.cache.last_success = Some(scope);
                }
                kept.checkpoint = outcome.checkpoint.take().or(kept.checkpoint);
                kept.fonts = take(&mut outcome.fonts);
                outcome.diagnostics.extend(loaded.warning);
                result(world, outcome)
            }
            Err(fonts) => {
                kept.fonts = *fonts;
                Built::default()
            }
        };
        Built { dependencies: self.keep(scope, kept), ..built }
    }

    /// Leaves what may serve a rebuild in the cache. Returns the files that the fonts depend on.
    fn keep(&mut self, scope: Scope, mut kept: Kept) -> Vec<Dependency> {
        let opened = kept.fonts.files().map(|path| Dependency::new(path.into()));
        let asked_for =
            self.files.dependencies().filter(|file| self.cache.is_wanted() && is_font_file(&file.path));
        for file in opened.chain(asked_for.cloned()) {
            kept.font_files.entry(file.path.clone()).or_insert(file);
        }
        let dependencies = kept.font_files.values().cloned().collect();
        self.cache.keep(scope, kept);
        dependencies
    }

    fn job(&self, format: Format, dump: &'static [u32]) -> Job {
        let Self { document, settings, .. } = self;
        Job {
            name: document.job_name.clone(),
            source: File {
                modified: settings.epoch.or(document.file.as_ref().and_then(Dependency::modified)),
                name: document.name.clone(),
                bytes: document.bytes.clone().into(),
                bundled: false,
            },
            format: Some(dump),
            dialect: format.dialect(),
            synctex: settings.synctex,
            keeps_files: settings.kept_files.is_some(),
            shortcuts: !settings.no_shortcuts,
            keeps_checkpoint: self.cache.is_wanted(),
            date: date::date(settings.epoch),
            paper: None,
            limits: settings.limits(),
            trace: settings.trace || settings.record || settings.show_paragraphs,
            // PDF/A-2a is tagged, whatever the document says.
            standard: settings
                .standard
                .or((settings.archival == Some(Archival::A2a)).then_some(Standard::Ua1)),
        }
    }
}

/// Puts together what the engine and its world hold after the last pass.
fn result(world: World, mut outcome: Outcome) -> Built {
    let World { settings, format, synctex, .. } = world;
    let (pdf, summary) = finish(world.writer, &mut outcome, settings).unzip();
    outcome.events.retain(|_| settings.trace || settings.record);
    let trace = Trace::new(&mut outcome, world.paragraph_pages);
    let recorded =
        settings.record.then(|| Recorded::new(world.recorder, &world.image_files, format, &outcome, &trace));
    let Outcome { terminal: messages, log, diagnostics, sources, pages, files, .. } = outcome;
    let (summary, format) = (summary.unwrap_or_default(), Some(format));
    Built {
        pdf,
        recorded,
        synctex,
        messages,
        log,
        summary,
        trace,
        diagnostics,
        sources,
        pages,
        files,
        format,
        ..<_>::default()
    }
}

/// The PDF, if the document has earned one, and what it lacks. The writer's warnings join the engine's.
fn finish(writer: Writer, outcome: &mut Outcome, settings: &Settings) -> Option<(Output, String)> {
    let is_complete = !outcome.has_errors();
    if outcome.pages > 0 && (is_complete || settings.keep_going) {
        let pdf = writer.finish(&outcome.tree, &outcome.info, is_complete);
        let summary = summary::of_missing_claims(&pdf, &outcome.diagnostics, &outcome.sources);
        outcome.log += &summary::of_headless_tables(&pdf, &outcome.info.hints.headers, &outcome.sources);
        outcome.diagnostics.extend(pdf.faults.into_iter().map(diagnostic));
        return Some((pdf.output, summary));
    }
    if is_complete {
        let message = "no pages of output, so no PDF is written";
        outcome.diagnostics.push(Diagnostic::warning(Kind::General, Position::NOWHERE, message));
    }
    None
}

fn diagnostic(fault: Fault) -> Diagnostic {
    let position = fault.position.map_or(Position::NOWHERE, Position);
    if fault.is_error() {
        return Diagnostic::error(position, fault.message);
    }
    let kind = Kind::named(fault.kind).unwrap_or(Kind::General);
    Diagnostic::warning(kind, position, fault.message).hint(fault.hint)
}
