//! Checkpoints: the whole state of a pass, saved where the format asks or along the pages, and resumed later.
//!
//! A pass is a function of its job and of what it reads. So another pass would reach the same state at the same
//! point, provided that all it reads on the way is the same. That is checked before each resumption: against the
//! files in memory for a later pass, and against the host's files and the main file for a later build.

use std::rc::Rc;

use texpara_syntax::Sources;

use crate::files::Earlier;
use crate::typesetter::Saved;

use crate::{Date, File, Host, Job};

#[derive(Clone)]
pub struct Checkpoint {
    job: Job,
    pub(super) saved: Rc<Saved>,
}

impl Checkpoint {
    pub(crate) fn new(job: &Job, saved: Saved) -> Self {
        // The main file is compared as far as it was read, and need not be held twice.
        let source = File { bytes: Vec::new().into(), name: job.source.name.clone(), ..job.source };
        Self { job: Job { name: job.name.clone(), source, ..*job }, saved: Rc::new(saved) }
    }

    /// The saved state for a pass that starts from `earlier`, if that pass would reach it.
    pub(super) fn resume(&self, earlier: &Earlier) -> Option<Saved> {
        let memory = self.saved.session.memory.rebased(earlier)?;
        let mut saved = Saved::clone(&self.saved);
        saved.session.memory = memory;
        Some(saved)
    }

    /// The checkpoint for a new build, if that would reach it.
    pub(super) fn renewed(&self, job: &Job, host: &mut dyn Host) -> Option<Self> {
        let journal = self.saved.session.journal.as_ref().filter(|_| self.is_for(job))?;
        journal.answers.iter().all(|answer| answer.still_holds(host)).then_some(())?;
        Some(Self::new(&self.job, self.saved.continued_in(&[&job.source], job.dialect)?))
    }

    /// Whether a job differs from this one's only in its text and its time of day.
    pub(super) fn is_for(&self, job: &Job) -> bool {
        let essence = |job: &Job| {
            let Job { dialect, limits, trace, standard, date: Date { year, month, day, .. }, .. } = *job;
            (dialect, limits, trace, standard, (year, month, day), job.format.map(std::ptr::from_ref))
        };
        (&self.job.name, &self.job.source.name, essence(&self.job))
            == (&job.name, &job.source.name, essence(job))
    }

    pub(super) fn date(&self) -> Date {
        self.job.date
    }

    pub(super) fn sources(&self) -> Sources {
        self.saved.reporter.sources().clone()
    }
}
