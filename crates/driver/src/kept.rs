//! What one build keeps for the next with the same settings: open fonts, shaped words and a checkpoint.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use texpara_engine::Checkpoint;
use texpara_fonts::Fonts;
use texpara_syntax::FileKind;

use crate::Dependency;
use crate::files::Scope;

/// The default one keeps nothing, which spares a single build the cost of a checkpoint.
#[derive(Default)]
pub struct Cache(Option<Vec<(Scope, Kept)>>);

/// What an attempt has left.
pub(crate) struct Kept {
    pub fonts: Fonts,
    pub checkpoint: Option<Checkpoint>,
    /// The format that the fonts were first read from.
    pub dump: &'static [u32],
    /// The files that the fonts came from, or would have. A build that takes the fonts does not read them again.
    pub font_files: BTreeMap<PathBuf, Dependency>,
}

impl Cache {
    pub fn for_rebuilds() -> Self {
        Self(Some(Vec::new()))
    }

    pub(crate) fn is_wanted(&self) -> bool {
        self.0.is_some()
    }

    /// What the last attempt of this scope left, unless its format or a font has changed.
    pub(crate) fn take(&mut self, scope: Scope, dump: &[u32]) -> Option<Kept> {
        let all = self.0.as_mut()?;
        let (_, kept) = all.swap_remove(all.iter().position(|(known, _)| *known == scope)?);
        let is_current =
            std::ptr::eq(kept.dump, dump) && !kept.font_files.values().any(Dependency::has_changed);
        is_current.then_some(kept)
    }

    pub(crate) fn keep(&mut self, scope: Scope, kept: Kept) {
        if let Some(all) = &mut self.0 {
            all.push((scope, kept));
        }
    }
}

pub(crate) fn is_font_file(path: &Path) -> bool {
    use FileKind::{Enc, Map, OpenType, Tfm, TrueType, Type1, Vf};
    let name = path.to_string_lossy().to_lowercase();
    let kinds = [Tfm, Vf, Map, Enc, Type1, TrueType, OpenType];
    kinds.iter().flat_map(|kind| kind.suffixes()).any(|suffix| name.ends_with(suffix))
}
