//! Which documents `texpara check` takes.

use std::fs;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::{Context, Result, bail};
use texpara_driver::is_whole_document;
use texpara_texmf::vendored;

use super::WrongCall;

/// The documents that the paths name or hold, in the same order on every machine.
pub fn documents(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for path in paths {
        match path {
            _ if path.is_dir() => gather(path, &mut found)?,
            _ if path.extension() == Some("layout".as_ref()) => found.push(document_of(path)),
            _ if path.is_file() => found.push(path.clone()),
            _ => bail!(WrongCall(format!("there is no file or folder `{}`", path.display()))),
        }
    }
    let mut found: Vec<PathBuf> =
        found.iter().map(|path| path.strip_prefix(".").unwrap_or(path).into()).collect();
    found.sort();
    found.dedup();
    if found.is_empty() {
        bail!(WrongCall("found no document to check".into()));
    }
    Ok(found)
}

pub fn record_of(document: &Path) -> PathBuf {
    document.with_extension("layout")
}

/// The document that a record is of, which may be lost.
fn document_of(record: &Path) -> PathBuf {
    let [tex, ltx] = ["tex", "ltx"].map(|extension| record.with_extension(extension));
    if ltx.is_file() && !tex.is_file() { ltx } else { tex }
}

/// Whether a file is more than a part of another. One that cannot be read counts, so that it fails.
fn is_document(path: &Path) -> bool {
    record_of(path).is_file() || fs::read(path).map_or(true, |text| is_whole_document(&text))
}

/// Other programs have files named `.layout` too.
fn is_record(path: &Path) -> bool {
    fs::read(path).is_ok_and(|text| text.starts_with(b"texpara"))
}

/// Hidden entries, vendored folders and links to folders are passed over.
/// A record stands for its document, even a lost one.
fn gather(folder: &Path, found: &mut Vec<PathBuf>) -> Result<()> {
    let unreadable = || format!("cannot read the folder `{}`", folder.display());
    for entry in fs::read_dir(folder).with_context(unreadable)? {
        let entry = entry.with_context(unreadable)?;
        let path = entry.path();
        match path.extension().and_then(|extension| extension.to_str()) {
            _ if entry.file_name().as_encoded_bytes().starts_with(b".") => {}
            _ if path.ends_with(vendored::FOLDER) && vendored::listed(&path).is_some() => {}
            _ if entry.file_type().is_ok_and(|kind| kind.is_dir()) => gather(&path, found)?,
            _ if !path.is_file() => {}
            Some("tex") if is_document(&path) => found.push(path),
            Some("layout") if is_record(&path) => found.push(document_of(&path)),
            _ => {}
        }
    }
    Ok(())
}

/// The K-th of N parts of a suite.
#[derive(Clone, Copy)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    pub fn of(self, documents: Vec<PathBuf>) -> Vec<PathBuf> {
        documents.into_iter().skip(self.index - 1).step_by(self.count).collect()
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let shard = |(index, count): (&str, &str)| {
            Some(Self { index: index.parse().ok()?, count: count.parse().ok()? })
        };
        let shard =
            text.split_once('/').and_then(shard).filter(|shard| (1..=shard.count).contains(&shard.index));
        shard.ok_or("write K/N, with K from 1 to N")
    }
}
