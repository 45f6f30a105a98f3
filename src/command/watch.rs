//! `texpara watch`.
//!
//! Folders are watched, not files, since many editors save by renaming. An event is only a reason to
//! look: a rebuild follows if a file that the last build read, or looked for, has changed.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Result, bail};
use notify::{RecursiveMode, Watcher};
use texpara_driver::{Built, Cache, Dependency, Settings};

use super::build::Task;
use super::flags::{Flags, catch_signals};
use super::save::{Guard, destination, is_among, is_dash};
use super::{Status, WrongCall, console, deps, progress};

/// How long an editor may take between the steps of one save.
const SETTLING: Duration = Duration::from_millis(20);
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
    let mut cache = Cache::for_rebuilds();
    while !settings.is_interrupted() {
        let started = Instant::now();
        settings.observer = progress::of_one_build(flags.console());
        let mut dependencies = vec![Dependency::new(task.source.clone())];
        let result = task.build(&settings, &mut cache).and_then(|built| {
            dependencies.clone_from(&built.dependencies);
            // What the build itself leaves in the folder of kept files is no change to wait for.
            let kept =
                flags.keep_files.iter().flat_map(|folder| built.files.keys().map(|name| folder.join(name)));
            let kept: Vec<PathBuf> = kept.map(|path| destination(&path)).collect();
            dependencies.retain(|file| !is_among(&file.path, &kept));
            task.deliver(&built, flags)?;
            if let Some(path) = &flags.deps {
                Guard::of(&dependencies).save(path, deps::rules(&task.target, &dependencies).as_bytes())?;
            }
            if flags.console().is_for_people() {
                console::say(&summary(&task, &built, started.elapsed()));
            }
            Ok(())
        });
        if let Err(error) = result {
            flags.console().fail(&error);
        }
        // A document may look for a file with the name of its own PDF or log.
        dependencies.retain(|file| file.path != task.target && Some(&file.path) != flags.log.as_ref());
        wait_for_a_change(&dependencies, &settings);
    }
    Ok(Status::Success)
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

/// Returns after a change or an interrupt. Where the system refuses a watch, the patrol does the work.
fn wait_for_a_change(dependencies: &[Dependency], settings: &Settings) {
    let (sender, events) = mpsc::channel();
    // One sender stays here, so that waiting takes its time even if there is no watcher.
    let mut watcher = notify::recommended_watcher(sender.clone());
    if let Ok(watcher) = &mut watcher {
        let folders: HashSet<_> = dependencies.iter().filter_map(|file| file.path.parent()).collect();
        for folder in folders {
            let _ = watcher.watch(&Path::new(".").join(folder), RecursiveMode::NonRecursive);
        }
    }
    while !settings.is_interrupted() && !dependencies.iter().any(Dependency::has_changed) {
        let _ = events.recv_timeout(PATROL);
        events.try_iter().for_each(drop);
    }
    thread::sleep(SETTLING);
}
