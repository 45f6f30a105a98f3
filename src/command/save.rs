//! Writing a file so that no reader, and no failure, ever finds it half written.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::console;

/// The name of standard input and standard output.
pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Replaces a file in one step, making its folder if need be. A link is replaced, not followed.
pub fn save(path: &Path, bytes: &[u8]) -> Result<()> {
    if is_dash(path) {
        return console::print(bytes);
    }
    let append = || File::options().append(true).open(path)?.write_all(bytes);
    let result = if is_a_stream(path) { append() } else { replace(path, bytes) };
    result.with_context(|| format!("cannot write `{}`", path.display()))
}

/// Whether the path is a device or a named pipe, which must stay one.
fn is_a_stream(path: &Path) -> bool {
    let is_special = fs::symlink_metadata(path).is_ok_and(|found| !found.is_file() && !found.is_symlink());
    is_special
        || ["/dev", "/dev/fd", "/proc/self/fd"].iter().any(|folder| path.parent() == Some(folder.as_ref()))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    let (draft, mut file) = new_draft(folder)?;
    let written = file.write_all(bytes);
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
