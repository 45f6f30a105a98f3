//! `texpara vendor`: copies what documents need from the installation to `texmf/` beside them.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use texpara_driver::{Cache, Settings};
use texpara_texmf::vendored;

use super::build::{main_file, open};
use super::console::{self, Console};
use super::flags::{Reading, catch_signals};
use super::save::{Guard, destination};
use super::{Status, WrongCall, progress};

#[derive(clap::Args)]
#[group(skip)]
pub struct Arguments {
    /// The documents
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

/// For each place in a vendored folder, the file that belongs there.
type Copies = BTreeMap<PathBuf, PathBuf>;

pub fn run(Arguments { files, reading }: &Arguments) -> Result<Status> {
    let console = Console::default();
    let observer = progress::of_many_builds(console);
    let settings = Settings { vendoring: true, system_fonts: true, observer, ..reading.settings()? };
    if let Err(reason) = settings.find_installation() {
        bail!("`texpara vendor` needs a TeX installation, and {reason}");
    }
    catch_signals(&settings)?;
    let (mut folders, mut guard) = (BTreeMap::<PathBuf, Copies>::new(), Guard::default());
    for file in files {
        let file = main_file(file)?;
        let built = texpara_driver::build(open(&file)?, &settings, &mut Cache::default());
        // A document that fails has not asked for all that it needs.
        if built.has_errors() {
            console.diagnostics(&built);
            bail!("`{}` does not build, so nothing is copied", file.display());
        }
        guard.protect(&built.dependencies);
        let copies = folders.entry(file.with_file_name(vendored::FOLDER)).or_default();
        copies.extend(built.installed_files.into_iter().map(|file| (file.place, file.source)));
    }
    folders.iter().try_for_each(|(folder, copies)| fill(folder, copies, &guard))?;
    Ok(Status::Success)
}

/// Files that earlier calls copied for other documents stay.
fn fill(folder: &Path, copies: &Copies, guard: &Guard) -> Result<()> {
    let (earlier, name) = (vendored::listed(folder), folder.display());
    if copies.is_empty() && earlier.is_none() {
        return console::print_text(&format!("nothing is needed in {name}: the bundled format serves\n"));
    }
    if earlier.is_none() && fs::read_dir(folder).is_ok_and(|mut entries| entries.next().is_some()) {
        bail!(WrongCall(format!(
            "`{name}` was not made by `texpara vendor`, so it is left alone; rename it"
        )));
    }
    let earlier = earlier.unwrap_or_default();
    let mut changed = Vec::new();
    for (place, source) in copies {
        let bytes = fs::read(source).with_context(|| format!("cannot read `{}`", source.display()))?;
        let path = folder.join(place);
        if destination(&path) != destination(folder).join(place) {
            bail!("a link lies on the way to `{}`, so nothing is copied", path.display());
        }
        match fs::read(&path) {
            Ok(present) if present == bytes && !path.is_symlink() => {}
            Ok(_) if !earlier.contains(place) => {
                bail!("`{}` is not a copy of ours; move it away", path.display())
            }
            _ => changed.push((path, bytes)),
        }
    }
    // The index comes first. If copying is broken off, builds then say that the folder is not whole.
    let kept = earlier.iter().filter(|place| !copies.contains_key(*place) && folder.join(place).is_file());
    let mut places: Vec<&Path> = copies.keys().chain(kept).map(PathBuf::as_path).collect();
    places.sort();
    guard.save_own(&folder.join(vendored::INDEX), vendored::index(places.iter().copied()).as_bytes())?;
    changed.iter().try_for_each(|(path, bytes)| guard.save_own(path, bytes))?;
    console::print_text(&format!(
        "{name} holds {} files, {} of them new or changed\n",
        places.len(),
        changed.len()
    ))
}
