//! The files of a tree that has no `ls-R`, such as the user's own. It is read once for each build.

use std::collections::{HashMap, HashSet};
use std::fs;

#[derive(Default)]
pub(crate) struct Listing {
    folders: Vec<String>,
    /// For each name, the numbers of the folders that hold it.
    names: HashMap<String, Vec<usize>>,
}

impl Listing {
    /// Lists `root` and the folders below it, but for hidden ones. Links to folders are followed, once each.
    pub fn of(root: &str) -> Self {
        let (mut listing, mut followed) = (Self::default(), HashSet::new());
        let mut waiting = vec![root.to_owned()];
        while let Some(folder) = waiting.pop() {
            let mut below = Vec::new();
            for entry in fs::read_dir(&folder).into_iter().flatten().flatten() {
                let (Ok(name), Ok(kind)) = (entry.file_name().into_string(), entry.file_type()) else {
                    continue;
                };
                let is_linked_folder = kind.is_symlink() && entry.path().is_dir();
                if !kind.is_dir() && !is_linked_folder {
                    listing.names.entry(name).or_default().push(listing.folders.len());
                } else if !name.starts_with('.') {
                    below.push((format!("{folder}/{name}"), is_linked_folder));
                }
            }
            below.sort();
            below.retain(|(path, is_linked)| {
                !is_linked || fs::canonicalize(path).is_ok_and(|real| followed.insert(real))
            });
            waiting.extend(below.into_iter().rev().map(|(path, _)| path));
            listing.folders.push(folder);
        }
        listing
    }

    pub fn folders(&self) -> &[String] {
        &self.folders
    }

    pub fn folders_of(&self, name: &str) -> impl Iterator<Item = &String> {
        self.names.get(name).into_iter().flatten().map(|&number| &self.folders[number])
    }

    /// The folder and name of every file whose name is wanted, sorted.
    pub fn files(&self, is_wanted: impl Fn(&str) -> bool) -> Vec<(String, String)> {
        let names = self.names.keys().filter(|name| is_wanted(name));
        let mut files: Vec<(String, String)> = names
            .flat_map(|name| self.folders_of(name).map(|folder| (folder.clone(), name.clone())))
            .collect();
        files.sort();
        files
    }
}
