//! The work of BibTeX, Biber and MakeIndex, done between passes by our own code.
//!
//! [`plan`] finds the [`Task`]s in what a pass has written. One is done only if the document has looked for
//! its result, and done again only if what it read has changed.

mod biber;
mod bibtex;
mod desk;
mod makeindex;
mod plan;
mod task;

use std::collections::{HashMap, HashSet};

use texpara_engine::{Derived, WrittenFiles};
use texpara_syntax::Sources;

use crate::files::InputFiles;
use desk::{Desk, Receipt};
use task::Task;

/// What the passes of one attempt have asked for, and what has been made for them.
#[derive(Default)]
pub(crate) struct Tools {
    sought: HashSet<String>,
    /// The files that the document makes by commands of its own, with its own options.
    commanded: HashSet<String>,
    /// The last run for each file that has been made.
    runs: HashMap<String, (Task, Receipt)>,
}

impl Tools {
    /// The tools for a preview, which reads what these made without asking the host for it.
    pub fn for_preview(&self) -> Self {
        Self { sought: self.sought.clone(), ..Self::default() }
    }

    /// Notes that a pass has looked for a file that it had not written.
    pub fn note_sought(&mut self, name: &str) {
        if !self.sought.contains(name) {
            self.sought.insert(name.into());
        }
    }

    /// Makes all that the next pass will look for.
    pub fn derive(
        &mut self,
        written: &WrittenFiles,
        files: &mut InputFiles,
        sources: &mut Sources,
    ) -> Derived {
        let is_wanted = |output: &str| self.sought.contains(output) && !self.commanded.contains(output);
        let mut derived = Derived::default();
        for task in plan::tasks(written, &is_wanted) {
            let made = self.run(task, written, files).deliver(sources);
            derived.files.extend(made.files);
            derived.diagnostics.extend(made.diagnostics);
        }
        derived
    }

    /// A bibliography of the works that have been cited so far. Those are all of them, in most documents.
    pub fn foresee(&mut self, name: &str, written: &WrittenFiles, files: &mut InputFiles) -> Option<Vec<u8>> {
        let task = plan::foreseeable(name, written)?;
        self.run(task, written, files).made.files.get(name).cloned()
    }

    /// Does the work of a `\write18` that calls BibTeX or MakeIndex.
    pub fn perform(
        &mut self,
        command: &str,
        written: &WrittenFiles,
        files: &mut InputFiles,
        sources: &mut Sources,
    ) -> Option<Derived> {
        let task = plan::commanded(command, written)?;
        self.commanded.insert(task.output().into());
        Some(self.run(task, written, files).deliver(sources))
    }

    fn run(&mut self, task: Task, written: &WrittenFiles, files: &mut InputFiles) -> &Receipt {
        let output = task.output().to_owned();
        let earlier = self.runs.remove(&output);
        let is_rerun = earlier.as_ref().is_some_and(|(_, receipt)| receipt.made.files.contains_key(&output));
        let earlier = earlier.filter(|(done, receipt)| *done == task && receipt.holds_for(written));
        let run = earlier.unwrap_or_else(|| {
            let mut desk = Desk::new(written, files, is_rerun);
            task.carry_out(&mut desk);
            (task, desk.receipt)
        });
        &self.runs.entry(output).or_insert(run).1
    }
}
