//! What the text of a document shows about it before it is run.

use texpara_syntax::decode;

use crate::files::InputFiles;

/// A document's class may stand in a file that it inputs, but not far down.
const MAX_FILES_EXAMINED: usize = 8;
/// Nearly always it stands within this many bytes, and the rest need not be decoded.
const OPENING_BYTES: usize = 4096;

/// Whether a file ends a document, and so is not a chapter or a preamble.
pub fn is_whole_document(bytes: &[u8]) -> bool {
    let ends = |line: &str| {
        line.contains("\\end{document}") || line.trim_end().ends_with("\\bye") || line.trim() == "\\end"
    };
    decode(bytes).is_ok_and(|decoded| code(&decoded.text).any(ends))
}

/// The value that a line such as `% !TEX root = book.tex`, near the top of a file, gives to a key.
pub fn magic_comment(bytes: &[u8], key: &str) -> Option<String> {
    /// Editors look no further.
    const MAX_LINES: usize = 20;
    let opening = String::from_utf8_lossy(&bytes[..bytes.len().min(OPENING_BYTES)]);
    let lines = opening.trim_start_matches('\u{feff}').lines().flat_map(|line| line.split('\r'));
    lines.take(MAX_LINES).find_map(|line| {
        let comment = line.trim_start().strip_prefix('%')?.trim_start_matches(['%', ' ', '\t']);
        let (name, value) = comment.strip_prefix('!')?.split_once('=')?;
        let (tex, name) = name.trim().split_once([' ', '\t'])?;
        let is_wanted = tex.eq_ignore_ascii_case("tex") && name.trim().eq_ignore_ascii_case(key);
        is_wanted.then(|| value.trim().trim_matches('"').to_owned()).filter(|value| !value.is_empty())
    })
}

/// Whether a document shows a sign of LaTeX, there or in the first files that it inputs.
pub(super) fn is_latex(bytes: &[u8], files: &mut InputFiles) -> bool {
    if declares_latex(&bytes[..bytes.len().min(OPENING_BYTES)]) || declares_latex(bytes) {
        return true;
    }
    let text = decode(bytes).map(|decoded| decoded.text).unwrap_or_default();
    let mut inputs = code(&text).flat_map(|line| line.split("\\input").skip(1)).take(MAX_FILES_EXAMINED);
    inputs.any(|rest| {
        let name = rest.trim_start_matches([' ', '{']).split([' ', '}', '\\']).next().unwrap_or_default();
        let file = files.read_own(&format!("{name}.tex")).or_else(|_| files.read_own(name));
        file.is_ok_and(|file| declares_latex(&file.bytes))
    })
}

fn declares_latex(bytes: &[u8]) -> bool {
    decode(bytes).is_ok_and(|decoded| code(&decoded.text).any(marks_latex))
}

/// Each line, less its comment.
fn code(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r']).map(|line| {
        let comment = line.match_indices('%').find(|&(at, _)| !line[..at].ends_with('\\'));
        comment.map_or(line, |(at, _)| &line[..at])
    })
}

fn marks_latex(line: &str) -> bool {
    ["\\documentclass", "\\documentstyle", "\\begin{document}"].iter().any(|sign| line.contains(sign))
}
