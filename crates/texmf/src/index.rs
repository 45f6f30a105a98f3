//! An `ls-R` file as a hash table.
//!
//! TeX Live lists some 200,000 files, and reading that list takes kpathsea longer than we have for a page.
//! So the table is made once and kept in the cache, in a form that is used where it is mapped:
//!
//! | Words | Meaning |
//! |---|---|
//! | 1 | the number of files, which is also one less than the number of buckets |
//! | files + 2 | for each bucket the number of its first file, and at last the number of files |
//! | files × 2 | for each file, where its name and where its folder's heading begin in the text |
//!
//! The text of `ls-R` follows. The files of a bucket keep the order that they have there, as kpathsea's do.

use std::fs;
use std::path::Path;

use crate::cache::{Cache, Entry, file_stamp};

pub(crate) struct Index {
    /// The tree's folder, with no slash at its end.
    pub root: String,
    table: Entry,
}

struct Parts<'a> {
    bucket_starts: &'a [u32],
    files: &'a [[u32; 2]],
    text: &'a [u8],
}

impl Index {
    /// The index of the tree in `root`, if it has one.
    pub fn open(root: &str, cache: &Cache) -> Option<Self> {
        let paths = ["ls-R", "ls-r"].map(|name| Path::new(root).join(name));
        let (path, stamp) = paths.iter().find_map(|path| Some((path, file_stamp(path)?)))?;
        let table = match cache.get("index", &stamp) {
            Some(table) => table,
            None => cache.put("index", &stamp, &table(&fs::read(path).ok()?)?),
        };
        Some(Self { root: root.into(), table })
    }

    /// The folders that hold a file of this name.
    pub fn folders_of(&self, name: &str) -> Vec<String> {
        let Some(Parts { bucket_starts, files, text }) = self.parts() else { return Vec::new() };
        let bucket = bucket(name.as_bytes(), files.len());
        let found = files.get(bucket_starts[bucket] as usize..bucket_starts[bucket + 1] as usize);
        let named = found.unwrap_or_default().iter().filter(|file| line_at(text, file[0]) == name.as_bytes());
        named.map(|file| self.folder(line_at(text, file[1]))).collect()
    }

    /// The folder and name of every file whose name is wanted, in the order of `ls-R`.
    pub fn files(&self, is_wanted: impl Fn(&str) -> bool) -> Vec<(String, String)> {
        let text = self.parts().map(|parts| parts.text).unwrap_or_default();
        let file = |[name, heading]: [u32; 2]| {
            let name = str::from_utf8(line_at(text, name)).ok().filter(|name| is_wanted(name))?;
            Some((self.folder(line_at(text, heading)), name.into()))
        };
        listed_files(text).into_iter().filter_map(file).collect()
    }

    fn folder(&self, heading: &[u8]) -> String {
        let heading = String::from_utf8_lossy(heading);
        let folder = heading.trim_end_matches([':', '/']);
        match folder.strip_prefix('.') {
            Some(below) => format!("{}{below}", self.root),
            None => folder.into(),
        }
    }

    fn parts(&self) -> Option<Parts<'_>> {
        let (count, rest) = self.table.split_first_chunk()?;
        let count = u32::from_ne_bytes(*count) as usize;
        let (bucket_starts, rest) = rest.split_at_checked((count + 2) * 4)?;
        let (files, text) = rest.split_at_checked(count * 8)?;
        Some(Parts {
            bucket_starts: bytemuck::cast_slice(bucket_starts),
            files: bytemuck::cast_slice(files),
            text,
        })
    }
}

/// The table for the text of an `ls-R`, unless that is too long for its offsets.
fn table(text: &[u8]) -> Option<Vec<u8>> {
    u32::try_from(text.len()).ok()?;
    let files = listed_files(text);
    let buckets: Vec<usize> = files.iter().map(|file| bucket(line_at(text, file[0]), files.len())).collect();
    // A counting sort: each bucket's count becomes its end, and filling from the back makes that its start.
    let mut starts = vec![0_u32; files.len() + 2];
    buckets.iter().for_each(|&bucket| starts[bucket] += 1);
    (1..starts.len()).for_each(|bucket| starts[bucket] += starts[bucket - 1]);
    let mut sorted = vec![[0_u32; 2]; files.len()];
    for (&file, &bucket) in files.iter().zip(&buckets).rev() {
        starts[bucket] -= 1;
        sorted[starts[bucket] as usize] = file;
    }
    let count = (files.len() as u32).to_ne_bytes();
    Some([&count[..], bytemuck::cast_slice(&starts), bytemuck::cast_slice(&sorted), text].concat())
}

/// Where each file's name begins, and the heading of its folder. Hidden folders are left out, and so is a name
/// that is a path, since it could lead anywhere.
fn listed_files(text: &[u8]) -> Vec<[u32; 2]> {
    let (mut files, mut heading, mut start) = (Vec::new(), None, 0);
    for whole_line in text.split_inclusive(|&byte| byte == b'\n') {
        let line = whole_line.trim_ascii_end();
        if line.ends_with(b":") && (line.starts_with(b"./") || line.starts_with(b"/") || line == b".:") {
            heading = (!line.windows(2).any(|pair| pair == b"/.")).then_some(start);
        } else if let Some(heading) = heading.filter(|_| !line.is_empty() && !line.contains(&b'/')) {
            files.push([start, heading]);
        }
        start += whole_line.len() as u32;
    }
    files
}

fn line_at(text: &[u8], start: u32) -> &[u8] {
    let rest = text.get(start as usize..).unwrap_or_default();
    rest.split(|&byte| byte == b'\n').next().unwrap_or_default().trim_ascii_end()
}

fn bucket(name: &[u8], files: usize) -> usize {
    crc32fast::hash(name) as usize % (files + 1)
}
