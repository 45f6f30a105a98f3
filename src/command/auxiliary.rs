//! The files that a document has written, put on the disk for `--keep-files` and for a call in TeX's manner.
//!
//! The document chooses their names, so each must stay inside the folder, and may replace only what is evidently
//! the same file from an earlier run.

use std::fs;
use std::path::{Component, Path, PathBuf};

use anyhow::Result;
use texpara_driver::{Built, is_rewritten_by_each_pass};

use super::console::Console;
use super::save::{Guard, destination, looks_like_a_source};

/// What BibTeX, Biber, MakeIndex and the like read and write.
const DERIVED_EXTENSIONS: &str = "bbl bcf blg idx ind ilg glo gls acn acr nlo nls";

/// Saves them, and returns their paths. After an error they may be cut short, so the earlier ones stay.
pub fn save(built: &Built, folder: &Path, console: Console) -> Result<Vec<PathBuf>> {
    let mut saved = Vec::new();
    // The document comes first, and is a source whatever its name.
    let files = built.dependencies.iter().enumerate();
    let sources = files.filter(|(index, file)| *index == 0 || !is_auxiliary(&file.path, &built.job_name));
    let guard = Guard::of(&sources.map(|(_, file)| file.clone()).collect::<Vec<_>>());
    for (name, bytes) in built.files.iter().filter(|_| !built.has_errors()) {
        let path = folder.join(name);
        let refusal = if !stays_inside(name, folder) {
            "it would be hidden, or lie outside the folder"
        } else if path.is_file() && fs::read(&path).is_ok_and(|present| present == *bytes) {
            // A tool that watches the folder has no reason to start again.
            saved.push(path);
            continue;
        } else if fs::symlink_metadata(&path)
            .is_ok_and(|it| !it.is_file() || !is_auxiliary(&path, &built.job_name))
        {
            "a file of that name is there, which may be a source"
        } else {
            guard.save_own(&path, bytes)?;
            saved.push(path);
            continue;
        };
        console.note(&built.name, &format!("`{name}`, which the document writes, is not saved: {refusal}"));
    }
    Ok(saved)
}

fn is_auxiliary(path: &Path, job_name: &str) -> bool {
    let extension = path.extension().unwrap_or_default();
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let is_named_after_job = name.strip_prefix(job_name).is_some_and(|rest| rest.starts_with('.'));
    is_rewritten_by_each_pass(&name)
        || DERIVED_EXTENSIONS.split(' ').any(|known| extension == known)
        || name == format!("{job_name}-blx.bib")
        || (is_named_after_job && !looks_like_a_source(path) && extension != "pdf" && extension != "txt")
}

fn stays_inside(name: &str, folder: &Path) -> bool {
    let is_visible = |part| matches!(part, Component::Normal(it) if !it.as_encoded_bytes().starts_with(b"."));
    let real_folder = destination(&folder.join("file")).with_file_name("");
    Path::new(name).components().all(is_visible) && destination(&folder.join(name)) == real_folder.join(name)
}
