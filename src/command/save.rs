//! The one way in which the command writes a file. It never replaces a source, and no reader or failure ever
//! finds a file half written.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, bail};
use texpara_driver::Dependency;

use super::{WrongCall, console};

/// A file with one of these extensions is somebody's work, even if this build did not get as far as reading it.
const SOURCE_EXTENSIONS: &str = "tex ltx dtx ins sty cls clo def cfg fd ldf tikz pgf bib bst bbx cbx lbx ist \
    rnw rtex rmd lyx typ org mp asy lua py md rst csv tsv dat png jpg jpeg eps ps svg otf ttf ttc pfb tfm vf map enc layout";

/// Knows what the builds have read.
#[derive(Default)]
pub struct Guard {
    inputs: HashSet<PathBuf>,
}

impl Guard {
    pub fn of(dependencies: &[Dependency]) -> Self {
        let mut guard = Self::default();
        guard.protect(dependencies);
        guard
    }

    pub fn protect(&mut self, dependencies: &[Dependency]) {
        self.inputs.extend(dependencies.iter().filter(|file| file.existed()).map(|file| file.path.clone()));
    }

    /// Replaces a file in one step, making its folder if need be. A link is replaced, not followed.
    pub fn save(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        self.save_with(path, |out| out.write_all(bytes))
    }

    /// The same, for content that is written piece by piece.
    pub fn save_with(&self, path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        if is_dash(path) {
            return console::print_with(write);
        }
        if looks_like_a_source(path) && fs::symlink_metadata(destination(path)).is_ok() {
            bail!(WrongCall(format!(
                "`{}` looks like a source file, so it is not overwritten",
                path.display()
            )));
        }
        self.write(path, write)
    }

    /// Saves a file that looks like a source, and that the caller knows to be texpara's own: a record, say.
    pub fn save_own(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        self.write(path, |out| out.write_all(bytes))
    }

    fn write(&self, path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let result = if is_a_stream(path) {
            File::options().append(true).open(path).and_then(|mut stream| write(&mut stream))
        } else if self.is_an_input(&destination(path)) {
            bail!(WrongCall(format!("the document reads `{}`, so it is not overwritten", path.display())))
        } else {
            replace(&destination(path), write)
        };
        result.with_context(|| format!("cannot write `{}`", path.display()))
    }

    /// Resolving hundreds of paths would be a good part of a short build, so the lengths are compared first.
    fn is_an_input(&self, destination: &Path) -> bool {
        let length = |path: &Path| fs::metadata(path).map(|facts| facts.len()).ok();
        let (Ok(real), wanted) = (destination.canonicalize(), length(destination)) else { return false };
        self.inputs
            .iter()
            .any(|input| length(input) == wanted && input.canonicalize().is_ok_and(|it| it == real))
    }
}

/// The name of standard input and standard output.
pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Whether a path leads to one of these destinations. Only a path that may is resolved.
pub fn is_among(path: &Path, destinations: &[PathBuf]) -> bool {
    destinations.iter().any(|known| known.file_name() == path.file_name() && *known == destination(path))
}

pub fn looks_like_a_source(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    SOURCE_EXTENSIONS.split_whitespace().any(|known| extension.eq_ignore_ascii_case(known))
}

/// Where a file of this name would lie once its folders were made: `new/../a.tex` is `a.tex`.
pub fn destination(path: &Path) -> PathBuf {
    let Some((folder, name)) = path.parent().zip(path.file_name()) else { return path.into() };
    let mut place = Path::new(".").canonicalize().unwrap_or_default();
    for part in folder.components() {
        match part {
            Component::ParentDir => drop(place.pop()),
            _ => place.push(part),
        }
        place = place.canonicalize().unwrap_or(place);
    }
    place.join(name)
}

/// Whether the path is a device or a named pipe, which must stay one.
fn is_a_stream(path: &Path) -> bool {
    let is_special = fs::symlink_metadata(path).is_ok_and(|found| !found.is_file() && !found.is_symlink());
    is_special
        || ["/dev", "/dev/fd", "/proc/self/fd"].iter().any(|folder| path.parent() == Some(folder.as_ref()))
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    let (draft, mut file) = new_draft(folder)?;
    // A file that its owner has kept private stays so. Some file systems have no modes, which is no failure.
    if let Some(earlier) = fs::symlink_metadata(path).ok().filter(fs::Metadata::is_file) {
        let _ = file.set_permissions(earlier.permissions());
    }
    let written = write(&mut file);
    drop(file);
    written.and_then(|()| fs::rename(&draft, path)).inspect_err(|_| drop(fs::remove_file(&draft)))
}

/// A hidden file under a name that no other thread or process has, or has left behind.
fn new_draft(folder: &Path) -> io::Result<(PathBuf, File)> {
    let mut attempt = 0_u64;
    loop {
        let path = folder.join(format!(".texpara-{}-{attempt}.tmp", std::process::id()));
        match File::create_new(&path) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
            result => return Ok((path, result?)),
        }
    }
}
