//! Writing a file so that no reader, and no failure, ever finds it half written.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use std::sync::atomic::{AtomicU32, Ordering};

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
    let result = if is_a_stream(path) { fs::write(path, bytes) } else { replace(path, bytes) };
    result.with_context(|| format!("cannot write `{}`", path.display()))
}

/// Whether the path is a device or a named pipe, which must stay one.
fn is_a_stream(path: &Path) -> bool {
    let is_special = fs::symlink_metadata(path).is_ok_and(|found| !found.is_file() && !found.is_symlink());
    is_special
        || ["/dev", "/dev/fd", "/proc/self/fd"].iter().any(|folder| path.parent() == Some(folder.as_ref()))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    static DRAFTS: AtomicU32 = AtomicU32::new(0);
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    let draft = folder.join(format!(
        ".texpara-{}-{}.tmp",
        std::process::id(),
        DRAFTS.fetch_add(1, Ordering::Relaxed)
    ));
    let written = File::create_new(&draft)?.write_all(bytes);
    written.and_then(|()| fs::rename(&draft, path)).inspect_err(|_| drop(fs::remove_file(&draft)))
}
