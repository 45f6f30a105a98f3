//! `texpara watch`.
//!
//! Folders are watched, not files, since many editors save by renaming. An event is only a reason to
//! look: a rebuild follows if a file that the last build read, or looked for, has changed.
//!
//! Where a whole build takes long, a preview comes first: it sets only the pages from the edit on. The whole build
//! follows while the author reads, gives way to any further edit, and is delivered only if its result is another.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Result, bail};
use notify::{RecursiveMode, Watcher};
use texpara_driver::{Built, Cache, Dependency, Observer, Settings};
use texpara_syntax::MessageFormat;

use super::build::{Task, open};
use super::flags::{Flags, catch_signals};
use super::save::{Guard, destination, is_among, is_dash};
use super::{Status, WrongCall, console, deps, progress};

/// How long an editor may take between the steps of one save.
const SETTLING: Duration = Duration::from_millis(20);
/// A whole build that takes less than this needs no preview.
const UNNOTICED: Duration = Duration::from_millis(100);
/// How often to look without an event. Some file systems send none.
const PATROL: Duration = Duration::from_millis(250);

#[derive(clap::Args)]
#[group(skip)]
pub struct Arguments {
    /// The document
    file: PathBuf,
    #[command(flatten)]
    pub flags: Flags,
}

pub fn run(Arguments { file, flags }: &Arguments) -> Result<Status> {
    let mut settings = flags.settings()?;
    let task = Task::plan(std::slice::from_ref(file), flags)?.remove(0);
    if !task.source.is_file() || is_dash(&task.target) {
        bail!(WrongCall(format!(
            "cannot watch `{}`: the document and its PDF must be files",
            file.display()
        )));
    }
    catch_signals(&settings)?;
    let mut watch =
        Watch { task, flags, cache: Cache::for_rebuilds(), dependencies: Vec::new(), is_slow: false };
    while !settings.is_interrupted() {
        settings.observer = progress::of_one_build(flags.console());
        if let Err(error) = watch.rebuild(&settings) {
            flags.console().fail(&error);
        }
        wait_for_a_change(&watch.dependencies, || settings.is_interrupted());
        thread::sleep(SETTLING);
    }
    Ok(Status::Success)
}

struct Watch<'a> {
    task: Task,
    flags: &'a Flags,
    cache: Cache,
    /// The files whose change calls for a rebuild.
    dependencies: Vec<Dependency>,
    /// Whether the last whole build took long enough to be noticed.
    is_slow: bool,
}

impl Watch<'_> {
    fn rebuild(&mut self, settings: &Settings) -> Result<()> {
        let started = Instant::now();
        self.dependencies = vec![Dependency::new(self.task.source.clone())];
        let document = open(&self.task.source)?;
        let preview =
            self.is_slow.then(|| texpara_driver::preview(document.clone(), settings, &mut self.cache));
        let Some(preview) = preview.flatten() else {
            let built = texpara_driver::build(document, settings, &mut self.cache);
            self.is_slow = started.elapsed() > UNNOTICED;
            return self.deliver(&built, started);
        };
        self.deliver(&preview, started)?;
        match self.build_unless_edited(settings)? {
            Some(built) if !self.is_same(&built, &preview) => self.deliver(&built, started),
            Some(built) => {
                self.follow(&built);
                Ok(())
            }
            None => Ok(()),
        }
    }

    /// A whole build, unless a file changes or the user interrupts before it ends.
    fn build_unless_edited(&mut self, settings: &Settings) -> Result<Option<Built>> {
        let quiet = Settings { interrupt: <_>::default(), observer: Observer::default(), ..settings.clone() };
        let (is_done, is_interrupted, stop) = (AtomicBool::new(false), &settings.interrupt, &quiet.interrupt);
        let built = thread::scope(|scope| {
            scope.spawn(|| {
                let is_over = || is_done.load(Ordering::Relaxed) || is_interrupted.load(Ordering::Relaxed);
                wait_for_a_change(&self.dependencies, is_over);
                stop.store(!is_done.load(Ordering::Relaxed), Ordering::Relaxed);
            });
            let built = self.task.build(&quiet, &mut self.cache);
            is_done.store(true, Ordering::Relaxed);
            built
        })?;
        Ok(Some(built).filter(|_| !quiet.is_interrupted()))
    }

    /// Whether delivering one result after the other would tell the author nothing new.
    fn is_same(&self, one: &Built, other: &Built) -> bool {
        let said = |built: &Built| {
            let render = |diagnostic| built.render(diagnostic, MessageFormat::Json);
            (built.diagnostics.iter().map(render).collect::<Vec<_>>(), built.trace.among(&built.messages))
        };
        let bytes = |built: &Built| built.pdf.clone().and_then(|pdf| pdf.into_vec().ok());
        let has_same_log = self.flags.log.is_none() || one.log == other.log;
        has_same_log && one.files == other.files && said(one) == said(other) && bytes(one) == bytes(other)
    }

    fn deliver(&mut self, built: &Built, started: Instant) -> Result<()> {
        self.follow(built);
        self.task.deliver(built, self.flags)?;
        if let Some(path) = &self.flags.deps {
            let rules = deps::rules(&self.task.target, &self.dependencies);
            Guard::of(&built.dependencies).save(path, rules.as_bytes())?;
        }
        if self.flags.console().is_for_people() {
            console::say(&summary(&self.task, built, started.elapsed()));
        }
        Ok(())
    }

    /// Takes a build's dependencies. What the build itself writes is no change to wait for, although a document may
    /// look for its kept files, or for a file with the name of its own PDF or log.
    fn follow(&mut self, built: &Built) {
        let folders = self.flags.keep_files.iter();
        let kept: Vec<PathBuf> = folders
            .flat_map(|folder| built.files.keys().map(|name| destination(&folder.join(name))))
            .collect();
        let is_output = |path: &PathBuf| {
            *path == self.task.target || Some(path) == self.flags.log.as_ref() || is_among(path, &kept)
        };
        self.dependencies =
            built.dependencies.iter().filter(|file| !is_output(&file.path)).cloned().collect();
    }
}

fn summary(task: &Task, built: &Built, time: Duration) -> String {
    let (target, plural) = (task.target.display(), if built.pages == 1 { "" } else { "s" });
    match built.pdf {
        Some(_) => {
            format!("wrote {target}, {} page{plural}, in {} ms; watching\n", built.pages, time.as_millis())
        }
        None => format!("left {target} as it was; watching\n"),
    }
}

/// Returns after a change, or once the wait `is_over`. Where the system refuses a watch, the patrol does the work.
fn wait_for_a_change(dependencies: &[Dependency], is_over: impl Fn() -> bool) {
    let (sender, events) = mpsc::channel();
    // One sender stays here, so that waiting takes its time even if there is no watcher.
    let mut watcher = notify::recommended_watcher(sender.clone());
    if let Ok(watcher) = &mut watcher {
        let folders: HashSet<_> = dependencies.iter().filter_map(|file| file.path.parent()).collect();
        for folder in folders {
            let _ = watcher.watch(&Path::new(".").join(folder), RecursiveMode::NonRecursive);
        }
    }
    while !is_over() && !dependencies.iter().any(Dependency::has_changed) {
        let _ = events.recv_timeout(PATROL);
        events.try_iter().for_each(drop);
    }
}
