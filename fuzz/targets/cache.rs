//! Any damage to an entry of the cache, such as a dump. It must be refused, or else be whole.
//!
//! The first byte says how much of the end is cut off. Each pair after it is a place and a new byte.

#![no_main]

use std::fs;
use std::path::PathBuf;
use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use texpara_texmf::Cache;

const CONTENT: &[u8] = b"The content of an entry, which is as good as a dump to the cache.";

/// The cache, and the path and bytes of its one file.
static SOUND: LazyLock<(Cache, PathBuf, Vec<u8>)> = LazyLock::new(|| {
    let folder = tempfile::tempdir().expect("a folder can be made").keep();
    let cache = Cache::at(&folder);
    cache.put("dump", "key", CONTENT);
    let path = fs::read_dir(folder).into_iter().flatten().flatten().next().expect("it is kept").path();
    let bytes = fs::read(&path).expect("it can be read");
    (cache, path, bytes)
});

fuzz_target!(|damage: &[u8]| {
    let ((cache, path, sound), Some((&cut, changes))) = (&*SOUND, damage.split_first()) else { return };
    let mut bytes = sound.clone();
    for &[place, byte] in changes.as_chunks().0 {
        bytes[usize::from(place) % sound.len()] = byte;
    }
    bytes.truncate(sound.len().saturating_sub(cut.into()));
    fs::write(path, bytes).expect("it can be written");
    assert!(cache.get("dump", "key").is_none_or(|entry| *entry == *CONTENT));
});
