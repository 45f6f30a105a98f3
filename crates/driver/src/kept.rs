//! What one build keeps for the next with the same settings: open fonts and figures, shaped words and checkpoints.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use texpara_engine::{Checkpoint, Trail};
use texpara_fonts::Fonts;
use texpara_pdf::Images;
use texpara_syntax::FileKind;

use crate::Dependency;
use crate::files::Scope;
use crate::tools::Tools;

/// The default one keeps nothing, which spares a single build the cost of a checkpoint.
#[derive(Default)]
pub struct Cache {
    attempts: Option<Vec<(Scope, Kept)>>,
    /// Of the latest attempt that had no error.
    pub(crate) last_success: Option<Scope>,
}

/// What an attempt has left.
#[derive(Default)]
pub(crate) struct Kept {
    pub fonts: Fonts,
    pub images: Images,
    pub checkpoint: Option<Checkpoint>,
    /// Of the latest whole build that had no error.
    pub trail: Trail,
    pub tools: Tools,
    /// The format that the fonts were first read from.
    pub dump: &'static [u32],
    /// The files that the fonts came from, or would have. A build that takes the fonts does not read them again.
    pub font_files: BTreeMap<PathBuf, Dependency>,
}

impl Cache {
    pub fn for_rebuilds() -> Self {
        Self { attempts: Some(Vec::new()), last_success: None }
    }

    pub(crate) fn is_wanted(&self) -> bool {
        self.attempts.is_some()
    }

    /// What the last attempt of this scope left, or nothing if its format or a font has changed.
    pub(crate) fn take(&mut self, scope: Scope, dump: &'static [u32]) -> Kept {
        let is_current = |kept: &Kept| {
            std::ptr::eq(kept.dump, dump) && !kept.font_files.values().any(Dependency::has_changed)
        };
        let last = self.attempts.as_mut().and_then(|all| {
            let place = all.iter().position(|(known, _)| *known == scope)?;
            Some(all.swap_remove(place).1)
        });
        last.filter(is_current).unwrap_or_else(|| Kept { dump, ..Kept::default() })
    }

    pub(crate) fn keep(&mut self, scope: Scope, mut kept: Kept) {
        if let Some(all) = &mut self.attempts {
            kept.fonts.reset();
            kept.images.forget_unused();
            all.push((scope, kept));
        }
    }
}

pub(crate) fn is_font_file(path: &Path) -> bool {
    use FileKind::{Enc, Map, OpenType, Tfm, TrueType, Type1, Vf};
    let name = path.to_string_lossy().to_lowercase();
    let kinds = [Tfm, Vf, Map, Enc, Type1, TrueType, OpenType];
    // Bitmaps have their resolution in the suffix, as in `bbm10.600pk`.
    let is_bitmaps =
        name.strip_suffix("pk").is_some_and(|rest| rest.ends_with(|it: char| it.is_ascii_digit()));
    is_bitmaps || kinds.iter().flat_map(|kind| kind.suffixes()).any(|suffix| name.ends_with(suffix))
}
