//! The fonts inside the binary: Latin Modern, four families of TeX Gyre, and their math fonts;
//! and Computer Modern Unicode, for the Greek and Cyrillic letters that those lack.

use crate::style::FontStyle;

macro_rules! embed {
    ($extension:literal: $($stem:literal)*) => {
        &[$(($stem, include_bytes!(concat!("../../../fonts/", $stem, $extension)))),*]
    };
}

/// Each file's name, less `.otf`, and its bytes.
pub(crate) static FILES: &[(&str, &[u8])] = embed! { ".otf":
    "latinmodern-math" "lmmono10-italic" "lmmono10-regular" "lmmono12-regular" "lmmono8-regular"
    "lmmono9-regular" "lmmonocaps10-oblique" "lmmonocaps10-regular" "lmmonolt10-bold"
    "lmmonolt10-boldoblique" "lmmonolt10-oblique" "lmmonolt10-regular" "lmmonoltcond10-oblique"
    "lmmonoltcond10-regular" "lmmonoprop10-oblique" "lmmonoprop10-regular" "lmmonoproplt10-bold"
    "lmmonoproplt10-boldoblique" "lmmonoproplt10-oblique" "lmmonoproplt10-regular"
    "lmmonoslant10-regular" "lmroman10-bold" "lmroman10-bolditalic" "lmroman10-italic"
    "lmroman10-regular" "lmroman12-bold" "lmroman12-italic" "lmroman12-regular" "lmroman17-regular"
    "lmroman5-bold" "lmroman5-regular" "lmroman6-bold" "lmroman6-regular" "lmroman7-bold"
    "lmroman7-italic" "lmroman7-regular" "lmroman8-bold" "lmroman8-italic" "lmroman8-regular"
    "lmroman9-bold" "lmroman9-italic" "lmroman9-regular" "lmromancaps10-oblique"
    "lmromancaps10-regular" "lmromandemi10-oblique" "lmromandemi10-regular" "lmromandunh10-oblique"
    "lmromandunh10-regular" "lmromanslant10-bold" "lmromanslant10-regular" "lmromanslant12-regular"
    "lmromanslant17-regular" "lmromanslant8-regular" "lmromanslant9-regular" "lmromanunsl10-regular"
    "lmsans10-bold" "lmsans10-boldoblique" "lmsans10-oblique" "lmsans10-regular" "lmsans12-oblique"
    "lmsans12-regular" "lmsans17-oblique" "lmsans17-regular" "lmsans8-oblique" "lmsans8-regular"
    "lmsans9-oblique" "lmsans9-regular" "lmsansdemicond10-oblique" "lmsansdemicond10-regular"
    "lmsansquot8-bold" "lmsansquot8-boldoblique" "lmsansquot8-oblique" "lmsansquot8-regular"
    "texgyrecursor-bold" "texgyrecursor-bolditalic" "texgyrecursor-italic" "texgyrecursor-regular"
    "texgyreheros-bold" "texgyreheros-bolditalic" "texgyreheros-italic" "texgyreheros-regular"
    "texgyrepagella-bold" "texgyrepagella-bolditalic" "texgyrepagella-italic" "texgyrepagella-math"
    "texgyrepagella-regular" "texgyretermes-bold" "texgyretermes-bolditalic" "texgyretermes-italic"
    "texgyretermes-math" "texgyretermes-regular"
};

/// Serif, sans serif and typewriter, each in regular, italic, bold and bold italic. No name finds them.
static FALLBACKS: &[(&str, &[u8])] = embed! { ".ttf":
    "cmunrm" "cmunti" "cmunbx" "cmunbi" "cmunss" "cmunsi" "cmunsx" "cmunso" "cmuntt" "cmunit" "cmuntb" "cmuntx"
};

/// The file at a place in [`FILES`], or among the fallbacks, whose places follow.
pub(crate) fn bytes(place: usize) -> &'static [u8] {
    FILES.get(place).unwrap_or_else(|| &FALLBACKS[place - FILES.len()]).1
}

/// The places of the fonts to try for a character that a font of this style lacks, the best first.
pub(crate) fn fallbacks(style: FontStyle) -> impl Iterator<Item = usize> {
    let matching = 4 * style.design as usize + 2 * usize::from(style.bold) + usize::from(style.italic);
    [FILES.len() + matching, FILES.len()].into_iter().chain(find("latinmodern-math"))
}

/// Whether the bundle has the font that this file name stands for.
pub fn is_bundled(file: &str) -> bool {
    matches!(file.rsplit_once('.'), Some((stem, "otf" | "ttf")) if find(stem).is_some())
}

/// The place in [`FILES`] of the file with this name, in any case, with or without `.otf`.
pub(crate) fn find(name: &str) -> Option<usize> {
    let stem = name.strip_suffix(".otf").unwrap_or(name);
    FILES.iter().position(|(known, _)| known.eq_ignore_ascii_case(stem))
}
