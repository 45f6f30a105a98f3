//! One attempt at a document, in one format.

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
        let writer = Writer::new(texpara_pdf::Options {
            standard: settings.standard,
            archival: settings.archival,
            show_paragraphs: settings.show_paragraphs,
            timestamp: settings.epoch,
            fallback_title: job.name.clone(),
        });
        let kept =
            self.cache.take(scope, loaded.dump).unwrap_or(Kept { dump: loaded.dump, ..Kept::default() });
        let mut world = World {
            settings,
            files: self.files,
            writer,
            images: kept.images,
            recorder: <_>::default(),
            synctex: <_>::default(),
            image_files: <_>::default(),
            paragraph_pages: <_>::default(),
            pages: 0,
            pass: 1,
            tools: if self.is_preview { kept.tools.for_preview() } else { Tools::default() },
            format: scope.format,
        };
        let mut outcome = match kept.checkpoint.clone() {
            _ if self.is_preview => match preview(&job, &kept.trail, kept.fonts, &mut world) {
                Ok(outcome) => outcome,
                Err(fonts) => {
                    self.cache.keep(scope, Kept { fonts: *fonts, images: world.images, ..kept });
                    return Built::default();
                }
            },
            Some(checkpoint) => retypeset(&job, checkpoint, kept.fonts, &mut world),
            None => typeset(&job, kept.fonts, &mut world),
        };
        let is_success = !self.is_preview && !outcome.has_errors();
        outcome.diagnostics.extend(loaded.warning);
        let (pdf, summary) = finish(world.writer, &mut outcome, settings).unzip();

        let (synctex, mut images, mut font_files) = (world.synctex, world.images, kept.font_files);
        outcome.events.retain(|_| settings.trace || settings.record);
        let trace = Trace::new(&mut outcome, world.paragraph_pages);
        let recorded = settings
            .record
            .then(|| Recorded::new(world.recorder, &world.image_files, scope.format, &outcome, &trace));
        let Outcome {
            terminal: messages,
            log,
            diagnostics,
            sources,
            mut fonts,
            pages,
            files,
            checkpoint,
            trail,
            ..
        } = outcome;
        let opened = fonts.files().map(|path| Dependency::new(path.into()));
        let asked_for =
            self.files.dependencies().filter(|file| self.cache.is_wanted() && is_font_file(&file.path));
        for file in opened.chain(asked_for.cloned()) {
            font_files.entry(file.path.clone()).or_insert(file);
        }
        let dependencies = font_files.values().cloned().collect();
        fonts.reset();
        let (trail, tools) = if is_success { (trail, world.tools) } else { (kept.trail, kept.tools) };
        let checkpoint = checkpoint.or(kept.checkpoint);
        images.forget_unused();
        self.cache.last_success = if is_success { Some(scope) } else { self.cache.last_success };
        self.cache
            .keep(scope, Kept { fonts, images, checkpoint, trail, tools, dump: loaded.dump, font_files });
        let format = Some(scope.format);
        Built {
            pdf,
            recorded,
            synctex,
            messages,
            log,
            summary: summary.unwrap_or_default(),
            trace,
            diagnostics,
            sources,
            dependencies,
            pages,
            files,
            format,
            ..<_>::default()
        }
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
