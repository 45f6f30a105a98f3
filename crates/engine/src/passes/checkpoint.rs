//! Checkpoints: the whole state of a pass, saved where the format asks for it and resumed later.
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
    saved: Rc<Saved>,
}

impl Checkpoint {
    pub(super) fn new(job: &Job, saved: Saved) -> Self {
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
    pub(super) fn renewed(self, job: &Job, host: &mut dyn Host) -> Option<Self> {
        let (old, new) = (&self.job, job);
        let day = |date: Date| (date.year, date.month, date.day);
        let is_same_job =
            (&old.name, &old.source.name, old.dialect, old.limits, old.trace, old.standard, day(old.date))
                == (
                    &new.name,
                    &new.source.name,
                    new.dialect,
                    new.limits,
                    new.trace,
                    new.standard,
                    day(new.date),
                )
                && old.format.map(std::ptr::from_ref) == new.format.map(std::ptr::from_ref);
        let answers = self.saved.answers.as_ref().filter(|_| is_same_job)?;
        answers.iter().all(|answer| answer.still_holds(host)).then_some(())?;
        let mut saved = Rc::into_inner(self.saved)?;
        saved.replace_main_file(job, host)?;
        Some(Self { job: self.job, saved: Rc::new(saved) })
    }

    pub(super) fn date(&self) -> Date {
        self.job.date
    }

    pub(super) fn sources(&self) -> Sources {
        self.saved.reporter.sources().clone()
    }
}
