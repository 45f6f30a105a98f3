//! A document's passes: they repeat until every file that one read is what it would now read.

mod checkpoint;
mod trail;

use std::rc::Rc;

use texpara_fonts::Fonts;
use texpara_layout::lines::Breaker;
use texpara_syntax::{Diagnostic, FileKind, Kind, Position, Sources};

pub use checkpoint::Checkpoint;
pub use trail::Trail;

use crate::WrittenFiles;
use crate::files::{Earlier, Guessing, Memory};
use crate::typesetter::{Finished, Saved, Typesetter};
use crate::{Host, Job, Outcome};

/// How often a document is set before we give up waiting for its references to settle.
const MOST_PASSES: u32 = 5;

/// What one pass hands to the next, whether or not that resumes from a checkpoint.
pub(crate) struct Carried {
    /// With their caches.
    pub fonts: Fonts,
    /// With its caches. There is none before the first pass.
    pub breaker: Option<Breaker>,
    pub sources: Sources,
    pub earlier: Earlier,
}

impl Carried {
    fn new(fonts: Fonts, sources: Sources) -> Self {
        Self { fonts, breaker: None, sources, earlier: Earlier::default() }
    }

    fn after(finished: Finished, earlier: Earlier) -> Self {
        Self {
            fonts: finished.fonts,
            breaker: Some(finished.breaker),
            sources: finished.said.sources,
            earlier,
        }
    }
}

/// Sets a document until what it reads back from its own files stays the same. It needs
/// a stack of [`STACK_SIZE`](crate::STACK_SIZE).
pub fn typeset(job: &Job, fonts: Fonts, host: &mut dyn Host) -> Outcome {
    run_passes(job, Carried::new(fonts, Sources::default()), None, None, host)
}

/// The same for a later version of a document, given the checkpoint and the fonts of its last [`Outcome`]. The
/// job resumes there if nothing that was read until then has changed, and then keeps the earlier time of day.
pub fn retypeset(job: &Job, checkpoint: Checkpoint, fonts: Fonts, host: &mut dyn Host) -> Outcome {
    match checkpoint.renewed(job, host).filter(|_| job.shortcuts) {
        Some(checkpoint) => {
            let job = Job { date: checkpoint.date(), ..job.clone() };
            let carried = Carried::new(fonts, checkpoint.sources());
            run_passes(&job, carried, Some(checkpoint), None, host)
        }
        None => typeset(job, fonts, host),
    }
}

/// Sets a later version of a document from just before its first change, given the trail and the fonts of its last
/// [`Outcome`]. The fonts come back if no checkpoint serves.
///
/// This goes on from the auxiliary files that the earlier version left, as a rerun of TeX would. A document whose
/// references can settle in two ways may thus settle otherwise than in [`typeset`], so the outcome is only a preview.
pub fn preview(job: &Job, trail: &Trail, fonts: Fonts, host: &mut dyn Host) -> Result<Outcome, Box<Fonts>> {
    let Some((saved, date)) = trail.before_changes(job, host) else { return Err(fonts.into()) };
    let job = Job { date, keeps_checkpoint: false, ..job.clone() };
    let carried = Carried::new(fonts, saved.reporter.sources().clone());
    Ok(run_passes(&job, carried, None, Some(saved), host))
}

/// Each pass resumes from `checkpoint` if it can, but for a first that is given its own `start`.
fn run_passes(
    job: &Job,
    mut carried: Carried,
    mut checkpoint: Option<Checkpoint>,
    mut start: Option<Saved>,
    host: &mut dyn Host,
) -> Outcome {
    // A new build starts with no auxiliary file, so only the first pass's checkpoint can serve it.
    let mut first_checkpoint = None;
    let (mut passes, mut resumed_passes, mut is_confirming) = (0, 0, false);
    loop {
        passes += 1;
        let resumed = start.take().or_else(|| checkpoint.as_ref()?.resume(&carried.earlier));
        resumed_passes += u32::from(resumed.is_some());
        let earlier = carried.earlier.clone();
        let mut finished = Typesetter::run(job, carried, resumed, host);
        if let Some(saved) = finished.saved.take() {
            checkpoint = Some(Checkpoint::new(job, saved));
        }
        if passes == 1 && job.keeps_checkpoint {
            first_checkpoint = checkpoint.clone();
        }
        // A package may rely on there being no bibliography in the first pass, so an error after a guess proves nothing.
        if finished.memory.guessing == Guessing::Done
            && finished.said.diagnostics.iter().any(Diagnostic::is_error)
        {
            passes -= 1;
            carried = Carried::after(finished, Earlier { guessing: Guessing::Forbidden, ..earlier });
            host.restart();
            continue;
        }
        let mut files = finished.memory.take_files();
        let derived = host.derive(&files, &mut finished.said.sources);

        // A pass with errors is the last, whatever has changed, unless they may come from a stale or guessed list.
        let has_errors = finished.said.diagnostics.iter().any(Diagnostic::is_error)
            && !finished.memory.has_read_outdated(&derived.files, |name| original(name, host));
        files.extend(derived.files);
        let change = (!has_errors).then(|| change(&finished.memory, &files, host)).flatten();
        let is_last = change.is_none() || passes >= MOST_PASSES;
        // Without shortcuts, a page number that nothing printed costs its pass too.
        is_confirming = !is_confirming
            && !job.shortcuts
            && !has_errors
            && change.is_none()
            && finished.memory.page_numbers.has_changed();
        if is_last && !is_confirming {
            let diagnostics = &mut finished.said.diagnostics;
            if passes == 1 && has_errors {
                // No pass has looked for them yet, so that they are undefined says nothing.
                diagnostics.retain(|fault| fault.is_error() || fault.kind != Kind::References);
            }
            diagnostics.extend(derived.diagnostics.into_iter().chain(change.map(unsettled_warning)));
            return Outcome {
                passes,
                resumed_passes,
                checkpoint: first_checkpoint,
                ..outcome(finished, files)
            };
        }
        let page_numbers = std::mem::take(&mut finished.memory.page_numbers).into_next_pass();
        carried = Carried::after(finished, Earlier { files: Rc::new(files), page_numbers, ..earlier });
        host.restart();
    }
}

/// What a pass took from the one before and then found to be wrong, as the subject of a sentence.
fn change(memory: &Memory, files: &WrittenFiles, host: &mut dyn Host) -> Option<String> {
    let file = memory.unsettled(files, |name| original(name, host)).map(|name| format!("`{name}`"));
    file.or_else(|| memory.page_numbers.has_misled().then(|| "a page number".into()))
}

/// What a pass reads under a name that no pass has written.
fn original(name: &str, host: &mut dyn Host) -> Vec<u8> {
    host.read(name, FileKind::Tex).map(|file| file.bytes.into()).unwrap_or_default()
}

fn unsettled_warning(change: String) -> Diagnostic {
    let message = format!("references have not settled after {MOST_PASSES} passes");
    Diagnostic::warning(Kind::References, Position::NOWHERE, message)
        .note(format!("{change} changes each time"))
        .hint("reword the text near a page reference that moves its own target")
}

fn outcome(finished: Finished, files: WrittenFiles) -> Outcome {
    let Finished { said, events, paragraphs, tree, info, fonts, pages, dump, trail, .. } = finished;
    Outcome {
        terminal: said.terminal,
        log: said.log,
        diagnostics: said.diagnostics,
        sources: said.sources,
        events,
        paragraphs,
        tree,
        info,
        fonts,
        pages,
        passes: 1,
        resumed_passes: 0,
        files,
        checkpoint: None,
        trail,
        dump,
    }
}
