//! Tables that are made from a large file of the installation, such as its font map, and kept in the cache.

use std::sync::Arc;

use texpara_fonts::FileBytes;
use texpara_syntax::FileKind;
use texpara_texmf::{Entry, file_stamp};

use super::{Found, InputFiles};

/// A smaller file is read as quickly as an entry of the cache is opened.
const LEAST_KEPT_BYTES: u64 = 1 << 16;

struct CachedBytes(Entry);

impl AsRef<[u8]> for CachedBytes {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl InputFiles<'_> {
    pub fn read_derived(
        &mut self,
        name: &str,
        kind: FileKind,
        derive: fn(&[u8]) -> Vec<u8>,
    ) -> Option<FileBytes> {
        let located = match self.find(name, kind).ok()? {
            Found::Bundled(file) => return Some(Arc::new(derive(&file.bytes))),
            Found::OnDisk(located) => located,
        };
        let is_kept = located.is_installed && located.length >= LEAST_KEPT_BYTES;
        let Some(key) = is_kept.then(|| file_stamp(&located.path)).flatten() else {
            return Some(Arc::new(derive(&located.read().ok()?.bytes)));
        };
        let (cache, table) = (&self.settings.cache, format!("{kind:?}").to_lowercase());
        let entry = cache
            .get(&table, &key)
            .or_else(|| Some(cache.put(&table, &key, &derive(&located.read().ok()?.bytes))));
        Some(Arc::new(CachedBytes(entry?)))
    }
}
