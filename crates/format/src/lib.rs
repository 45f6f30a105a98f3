//! The bundled formats, classes and packages. Their source is the folder `tex`.
//!
//! The formats are dumped when this crate is compiled. To try a change to the source without
//! compiling, name that folder in `TEXPARA_TEX`: a debug build then reads it afresh at each run.

mod catalogue;
mod source;

use std::path::PathBuf;
use std::sync::OnceLock;

/// Bytes that may be read as words.
#[repr(C, align(4))]
struct Aligned<Bytes: ?Sized>(Bytes);

static LATEX: &Aligned<[u8]> = &Aligned(*include_bytes!(concat!(env!("OUT_DIR"), "/latex.fmt")));
static PLAIN: &Aligned<[u8]> = &Aligned(*include_bytes!(concat!(env!("OUT_DIR"), "/plain.fmt")));
static NONE: &Aligned<[u8]> = &Aligned(*include_bytes!(concat!(env!("OUT_DIR"), "/none.fmt")));
/// Each file's name, its text, and whether it is partial, sorted by name.
static FILES: &[(&str, &str, bool)] = include!(concat!(env!("OUT_DIR"), "/files.rs"));

pub fn latex() -> &'static [u32] {
    static FRESH: OnceLock<Vec<u32>> = OnceLock::new();
    format("latex", LATEX, &FRESH)
}

pub fn plain() -> &'static [u32] {
    static FRESH: OnceLock<Vec<u32>> = OnceLock::new();
    format("plain", PLAIN, &FRESH)
}

/// The engine as it starts, with the short names of its own primitives.
pub fn none() -> &'static [u32] {
    static FRESH: OnceLock<Vec<u32>> = OnceLock::new();
    format("none", NONE, &FRESH)
}

/// Tells this engine and these files from any others, whose dumps of an installed format would not serve.
pub fn fingerprint() -> &'static str {
    include_str!(concat!(env!("OUT_DIR"), "/fingerprint.txt"))
}

/// A bundled file: `article.cls`, `amsmath.sty`, or a part of one, such as `texpara/packages/amsmath/dots.tex`.
pub fn file(name: &str) -> Option<&'static str> {
    find(name).map(|(text, _)| text)
}

/// Whether the bundled file of this name may differ from the real class or package without saying so.
/// A file that is not partial reports whatever it lacks, in an error or a warning.
pub fn is_partial(name: &str) -> bool {
    find(name).is_some_and(|(_, is_partial)| is_partial)
}

fn find(name: &str) -> Option<(&'static str, bool)> {
    static FRESH: OnceLock<Vec<catalogue::BundledFile>> = OnceLock::new();
    if let Some(root) = source_folder() {
        let files = FRESH.get_or_init(|| catalogue::read(&root).unwrap_or_else(|fault| panic!("{fault}")));
        return files.iter().find(|file| file.name == name).map(|file| (file.text.as_str(), file.is_partial));
    }
    let (_, text, is_partial) = FILES[FILES.binary_search_by_key(&name, |&(known, ..)| known).ok()?];
    Some((text, is_partial))
}

fn format(name: &str, dumped: &'static Aligned<[u8]>, fresh: &'static OnceLock<Vec<u32>>) -> &'static [u32] {
    let Some(root) = source_folder() else { return bytemuck::cast_slice(&dumped.0) };
    fresh.get_or_init(|| source::dump(&root, name).unwrap_or_else(|faults| panic!("{faults}")))
}

fn source_folder() -> Option<PathBuf> {
    cfg!(debug_assertions).then(|| std::env::var_os("TEXPARA_TEX")).flatten().map(PathBuf::from)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_of_the_catalogue_is_the_text_of_a_package_without_a_file() {
        assert!(file("grffile.sty").unwrap().starts_with("\\package@stub"));
        assert!(file("amsmath.sty").unwrap().starts_with("% amsmath.tex"));
        assert_eq!(file("amsmath.cls"), None);
    }

    #[test]
    fn only_a_file_that_the_catalogue_calls_partial_is_partial() {
        assert!(is_partial("lipsum.sty"));
        assert!(!is_partial("article.cls"));
        assert!(!is_partial("texpara/packages/amsmath/dots.tex"));
        assert!(!is_partial("not-bundled.sty"));
    }
}
