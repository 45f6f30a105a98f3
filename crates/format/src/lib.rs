//! The bundled formats, classes and packages. Their source is the folder `tex`.
//!
//! The formats are dumped when this crate is compiled. To try a change to the source without
//! compiling, name that folder in `TEXPARA_TEX`: a debug build then reads it afresh at each run.

mod source;

use std::path::PathBuf;
use std::sync::OnceLock;

/// Bytes that may be read as words.
#[repr(C, align(4))]
struct Aligned<Bytes: ?Sized>(Bytes);

static LATEX: &Aligned<[u8]> = &Aligned(*include_bytes!(concat!(env!("OUT_DIR"), "/latex.fmt")));
static PLAIN: &Aligned<[u8]> = &Aligned(*include_bytes!(concat!(env!("OUT_DIR"), "/plain.fmt")));
/// Sorted by name.
static FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/files.rs"));

pub fn latex() -> &'static [u32] {
    static FRESH: OnceLock<Vec<u32>> = OnceLock::new();
    format("latex", LATEX, &FRESH)
}

pub fn plain() -> &'static [u32] {
    static FRESH: OnceLock<Vec<u32>> = OnceLock::new();
    format("plain", PLAIN, &FRESH)
}

/// A bundled file: `article.cls`, `amsmath.sty`, or a part of one, such as `texpara/layers/galley.tex`.
pub fn file(name: &str) -> Option<&'static str> {
    if let Some(root) = source_folder() {
        let (_, path) = source::catalogue(&root).ok()?.into_iter().find(|(known, _)| known == name)?;
        return Some(std::fs::read_to_string(path).ok()?.leak());
    }
    FILES.binary_search_by_key(&name, |&(known, _)| known).ok().map(|index| FILES[index].1)
}

fn format(name: &str, dumped: &'static Aligned<[u8]>, fresh: &'static OnceLock<Vec<u32>>) -> &'static [u32] {
    let Some(root) = source_folder() else { return bytemuck::cast_slice(&dumped.0) };
    fresh.get_or_init(|| source::dump(&root, name).unwrap_or_else(|faults| panic!("{faults}")))
}

fn source_folder() -> Option<PathBuf> {
    cfg!(debug_assertions).then(|| std::env::var_os("TEXPARA_TEX")).flatten().map(PathBuf::from)
}
