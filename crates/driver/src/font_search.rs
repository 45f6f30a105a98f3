//! Where an attempt looks for the fonts that a document asks for by name.

use std::sync::Arc;

use texpara_fonts::{FontIndex, FontSearch, index_fonts};
use texpara_syntax::FileKind;
use texpara_texmf::file_stamp;

use crate::files::{Files, Scope};
use crate::{Format, Settings};

pub(crate) fn font_search(settings: &Settings, files: &mut Files, scope: Scope) -> FontSearch {
    let is_xelatex = scope.format == Format::XeLatex;
    FontSearch {
        folders: settings.font_path.clone(),
        root: settings.root.clone(),
        system: settings.system_fonts,
        installation: (is_xelatex || scope.texlive).then(|| installed_fonts(settings, files)).flatten(),
        bundle_last: is_xelatex,
    }
}

/// The index is made when a name is first found nowhere else, and is kept in the cache.
fn installed_fonts(settings: &Settings, files: &mut Files) -> Option<FontIndex> {
    let installation = files.texmf.open().ok()?;
    let kinds = [FileKind::OpenType, FileKind::TrueType];
    let paths = kinds.map(|kind| installation.files(Format::XeLatex.program(), kind)).concat();
    let cache = settings.cache.clone();
    Some(Arc::new(move || {
        let key: String = paths.iter().filter_map(|path| file_stamp(path)).collect();
        cache.get_or_make("fonts", &key, || index_fonts(paths.iter().cloned())).to_vec()
    }))
}
