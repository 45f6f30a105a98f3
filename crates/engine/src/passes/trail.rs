//! The checkpoints that a pass leaves along its pages, so that a preview can start just before an edit.

use texpara_syntax::FileKind;

use super::Checkpoint;
use crate::typesetter::Saved;
use crate::{Date, Host, Job};

/// Each checkpoint holds a copy of all macros, which is some megabytes in the installed LaTeX.
const MOST_CHECKPOINTS: usize = 12;

pub struct Trail {
    checkpoints: Vec<Checkpoint>,
    /// The pages from one checkpoint to the next. It doubles whenever there are too many.
    stride: u32,
    /// The count of pages at which the next is due. None is until the first has been made.
    due: u32,
}

impl Default for Trail {
    fn default() -> Self {
        Self { checkpoints: Vec::new(), stride: 1, due: u32::MAX }
    }
}

impl Trail {
    #[inline]
    pub(crate) fn is_due(&self, pages: u32) -> bool {
        pages >= self.due
    }

    /// Adds a checkpoint. A pass that could make none will make no later one either.
    pub(crate) fn extend(&mut self, checkpoint: Option<Checkpoint>) {
        if self.checkpoints.len() == MOST_CHECKPOINTS {
            self.checkpoints = self.checkpoints.drain(..).step_by(2).collect();
            self.stride *= 2;
        }
        self.due = checkpoint.as_ref().map_or(u32::MAX, |new| new.saved.pages() + self.stride);
        self.checkpoints.extend(checkpoint);
    }

    /// The state at the last checkpoint before anything was read that has since changed, with the date of its job.
    ///
    /// A file that is being read may have changed further on. LaTeX has by then asked for its size, but only to
    /// learn that it is there, so here that answer is taken to hold.
    pub(super) fn before_changes(&self, job: &Job, host: &mut dyn Host) -> Option<(Saved, Date)> {
        let last = self.checkpoints.last().filter(|last| last.is_for(job))?;
        let mut changes = Vec::new();
        for (index, answer) in last.saved.session.journal.as_ref()?.answers.iter().enumerate() {
            if !answer.still_holds(host) {
                changes.push((index, host.read(answer.name(), FileKind::Tex).ok()));
            }
        }
        self.checkpoints.iter().rev().find_map(|checkpoint| {
            let asked = checkpoint.saved.session.journal.as_ref()?.answers.len();
            let changed =
                changes.iter().take_while(|(index, _)| *index < asked).map(|(_, file)| file.as_ref());
            let files: Vec<_> = changed.chain([Some(&job.source)]).collect::<Option<_>>()?;
            let saved = checkpoint.saved.continued_in(&files, job.dialect)?;
            Some((saved, checkpoint.date()))
        })
    }
}
