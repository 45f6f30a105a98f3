//! The folder that keeps what derives from an installation: its location, its indexes and its formats.
//!
//! An entry is named after a digest of its key, is written in one step, and is checked when it is read.
//! One that is absent, damaged or cannot be written is made again, so it costs time and nothing else.
//!
//! Summing a whole format would take a tenth of a short build. So an entry records the modification time
//! that it was given. While its file still has that time, nothing has written to it, and the checksum is
//! needed only for an entry that was changed or copied.

use std::fs::{self, File};
use std::io::{self, Write};
use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use etcetera::BaseStrategy;
use md5::{Digest, Md5};
use memmap2::Mmap;

/// How many entries of one kind stay. Older ones belong to earlier versions or installations.
const MOST_ENTRIES_OF_A_KIND: usize = 16;
/// The digest of the key, the length, the time and the checksum, padded so that the content is aligned.
const HEADER_BYTES: usize = 40;

/// The default one has no folder, and keeps nothing.
#[derive(Clone, Debug, Default)]
pub struct Cache {
    folder: Option<PathBuf>,
}

/// The content of an entry. It starts at a multiple of four bytes, so it may be read as words.
pub struct Entry(EntryStorage);

enum EntryStorage {
    Mapped(Mmap),
    Made { words: Vec<u32>, length: usize },
}

impl Cache {
    pub fn at(folder: impl Into<PathBuf>) -> Self {
        Self { folder: Some(folder.into()) }
    }

    /// The folder that `TEXPARA_CACHE` names, or else `texpara` in the user's cache folder.
    pub fn of_user() -> Self {
        let named = std::env::var_os("TEXPARA_CACHE").filter(|name| !name.is_empty()).map(PathBuf::from);
        let usual =
            || Some(etcetera::base_strategy::choose_native_strategy().ok()?.cache_dir().join("texpara"));
        Self { folder: named.or_else(usual) }
    }

    /// The entry with this key, which is made and kept if there is none.
    pub fn get_or_make(&self, kind: &str, key: &str, make: impl FnOnce() -> Vec<u8>) -> Entry {
        self.get(kind, key).unwrap_or_else(|| self.put(kind, key, &make()))
    }

    /// The entry with this key, if it is there and whole. `kind` is a word, with which its file's name begins.
    pub fn get(&self, kind: &str, key: &str) -> Option<Entry> {
        let digest = digest(key);
        let file = File::open(self.path(kind, digest)?).ok()?;
        // SAFETY: an entry is replaced by renaming and never written in place, so its bytes do not change.
        let map = unsafe { Mmap::map(&file) }.ok()?;
        let (header, content) = map.split_at_checked(HEADER_BYTES)?;
        let numbers: [u64; 3] = bytemuck::pod_read_unaligned(&header[16..]);
        let [length, sealed_at, checksum] = numbers;
        let modified = file.metadata().ok()?.modified().ok()?.duration_since(UNIX_EPOCH).ok();
        let is_whole = header[..16] == digest.to_le_bytes()
            && length == content.len() as u64
            && (modified == Some(Duration::from_secs(sealed_at))
                || checksum == u64::from(crc32fast::hash(content)));
        is_whole.then_some(Entry(EntryStorage::Mapped(map)))
    }

    /// Keeps the content if it can, and gives it back as an entry in any case.
    pub fn put(&self, kind: &str, key: &str, content: &[u8]) -> Entry {
        if self.write(kind, digest(key), content).is_ok() {
            self.prune(kind);
        }
        Entry::from(content)
    }

    fn write(&self, kind: &str, digest: u128, content: &[u8]) -> io::Result<()> {
        let (folder, path) =
            self.folder.as_ref().zip(self.path(kind, digest)).ok_or(io::ErrorKind::NotFound)?;
        fs::create_dir_all(folder)?;
        // An even second in the past is a time that every file system can hold, and that no later write gives.
        let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs();
        let sealed_at = now.saturating_sub(2) & !1;
        let mut draft = tempfile::Builder::new().prefix(&format!("{kind}-draft")).tempfile_in(folder)?;
        draft.write_all(&digest.to_le_bytes())?;
        draft.write_all(bytemuck::bytes_of(&[
            content.len() as u64,
            sealed_at,
            crc32fast::hash(content).into(),
        ]))?;
        draft.write_all(content)?;
        // The time vouches for the content, so the content must reach the disk first.
        draft.as_file().sync_data()?;
        draft.as_file().set_modified(UNIX_EPOCH + Duration::from_secs(sealed_at))?;
        draft.persist(path).map(drop).map_err(|failure| failure.error)
    }

    /// Removes the oldest entries of a kind, and with them the drafts that a killed process left.
    fn prune(&self, kind: &str) {
        let is_ours = |name: &str| {
            let rest = name.strip_prefix(kind).and_then(|rest| rest.strip_prefix('-'));
            rest.is_some_and(|rest| {
                rest.starts_with("draft") || (rest.len() == 32 && u128::from_str_radix(rest, 16).is_ok())
            })
        };
        let entries = self.folder.iter().flat_map(fs::read_dir).flatten().flatten();
        let mut ours: Vec<_> =
            entries.filter(|entry| is_ours(&entry.file_name().to_string_lossy())).collect();
        ours.sort_by_cached_key(|entry| entry.metadata().and_then(|facts| facts.modified()).ok());
        for entry in ours.iter().rev().skip(MOST_ENTRIES_OF_A_KIND) {
            // Another process may have removed it first.
            let _ = fs::remove_file(entry.path());
        }
    }

    fn path(&self, kind: &str, digest: u128) -> Option<PathBuf> {
        Some(self.folder.as_ref()?.join(format!("{kind}-{digest:032x}")))
    }
}

impl From<&[u8]> for Entry {
    fn from(content: &[u8]) -> Self {
        let mut words = vec![0_u32; content.len().div_ceil(4)];
        bytemuck::cast_slice_mut(&mut words)[..content.len()].copy_from_slice(content);
        Self(EntryStorage::Made { words, length: content.len() })
    }
}

impl Deref for Entry {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match &self.0 {
            EntryStorage::Mapped(map) => &map[HEADER_BYTES..],
            EntryStorage::Made { words, length } => &bytemuck::cast_slice(words)[..*length],
        }
    }
}

/// A file's path, length and modification time, as a part of a key. A file that is absent has none.
pub fn file_stamp(path: &Path) -> Option<String> {
    let facts = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    let modified = facts.modified().ok().and_then(|time| time.duration_since(UNIX_EPOCH).ok());
    Some(format!("{} {} {}", path.display(), facts.len(), modified.unwrap_or_default().as_nanos()))
}

/// Entries hold numbers as the machine does, so machines of two kinds cannot share one.
fn digest(key: &str) -> u128 {
    let maker = [env!("CARGO_PKG_VERSION"), std::env::consts::ARCH, key].join("\n");
    u128::from_le_bytes(Md5::digest(maker).into())
}
