//! The files that are bundled as text, and the names that they go by.
//!
//! `tex/catalogue.txt` lists the classes and packages. Every other file in a folder of `tex` is a part, which
//! the format or a package reads as `texpara/<its path>`.

use std::path::Path;
use std::{fs, io};

/// The folders whose own files documents ask for by the names in the table.
const LISTED_FOLDERS: [&str; 2] = ["classes", "packages"];

#[derive(Debug)]
pub struct BundledFile {
    pub name: String,
    pub text: String,
    /// Whether it may differ from the real class or package without saying so.
    pub is_partial: bool,
}

/// Every file under `root` that a document may ask for, sorted by name.
pub fn read(root: &Path) -> io::Result<Vec<BundledFile>> {
    let table = fs::read_to_string(root.join("catalogue.txt"))?;
    let rows = table.lines().filter(|line| !line.is_empty() && !line.starts_with('%'));
    let mut files = rows.map(|row| listed_file(root, row)).collect::<io::Result<Vec<_>>>()?;
    for path in paths(root, "")? {
        match path.rsplit_once('/') {
            // What is only ever dumped need not be carried as text too.
            None | Some(("patterns", _)) => {}
            Some((folder, name)) if LISTED_FOLDERS.contains(&folder) => {
                if !files.iter().any(|file| stem(&file.name) == stem(name)) {
                    return Err(io::Error::other(format!("{path} has no row in catalogue.txt")));
                }
            }
            Some(_) => {
                let text = fs::read_to_string(root.join(&path))?;
                files.push(BundledFile { name: format!("texpara/{path}"), text, is_partial: false });
            }
        }
    }
    files.sort_by(|one, other| one.name.cmp(&other.name));
    Ok(files)
}

fn listed_file(root: &Path, row: &str) -> io::Result<BundledFile> {
    let fault = |what| io::Error::other(format!("this row of catalogue.txt {what}: {row}"));
    let (name, rest) = first_word(row);
    let (coverage, code) = first_word(rest);
    let is_partial = match coverage {
        "whole" => false,
        "partial" => true,
        _ => return Err(fault("says neither `whole` nor `partial`")),
    };
    let folder = if name.ends_with(".cls") || name.ends_with(".clo") { "classes" } else { "packages" };
    let text = match fs::read_to_string(root.join(format!("{folder}/{}.tex", stem(name)))) {
        Ok(text) if code.is_empty() || code.starts_with('%') => text,
        Ok(_) => return Err(fault("has code, and a file too")),
        Err(_) if code.is_empty() => return Err(fault("has neither code nor a file")),
        Err(_) => code.into(),
    };
    Ok(BundledFile { name: name.into(), text, is_partial })
}

/// The `.tex` files in and below a folder, as paths from `root` with `/` between their parts.
fn paths(root: &Path, folder: &str) -> io::Result<Vec<String>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(root.join(folder))? {
        let entry = entry?;
        let path = format!("{folder}{}", entry.file_name().to_string_lossy());
        if entry.path().is_dir() {
            found.extend(paths(root, &format!("{path}/"))?);
        } else if path.ends_with(".tex") {
            found.push(path);
        }
    }
    Ok(found)
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_once(' ').map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

fn stem(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}
