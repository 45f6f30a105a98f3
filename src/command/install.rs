//! `texpara completions` and `texpara man`.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use super::{Status, console};

pub fn completions(mut command: clap::Command, shell: clap_complete::Shell) -> Result<Status> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "texpara", &mut script);
    console::print_with(|out| out.write_all(&script))?;
    Ok(Status::Success)
}

pub fn manual_pages(command: clap::Command, folder: &Path) -> Result<Status> {
    fs::create_dir_all(folder)
        .and_then(|()| clap_mangen::generate_to(command, folder))
        .with_context(|| format!("cannot write the manual pages into `{}`", folder.display()))?;
    Ok(Status::Success)
}
