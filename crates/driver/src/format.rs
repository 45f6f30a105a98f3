//! The formats, and the choice of one for a document.

use texpara_syntax::decode;

use crate::files::Files;

/// A document's class may stand in a file that it inputs, but not far down.
const MAX_FILES_EXAMINED: usize = 8;
/// Nearly always it stands within this many bytes, and the rest need not be decoded.
const OPENING_BYTES: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Latex,
    Plain,
    /// Only the primitives.
    None,
}

impl Format {
    /// Whether a file ends a document, and so is not a chapter or a preamble.
    pub fn is_whole(bytes: &[u8]) -> bool {
        let ends = |line: &str| {
            line.contains("\\end{document}") || line.trim_end().ends_with("\\bye") || line.trim() == "\\end"
        };
        decode(bytes).is_ok_and(|decoded| code(&decoded.text).any(ends))
    }

    fn is_declared_in(bytes: &[u8]) -> bool {
        decode(bytes).is_ok_and(|decoded| code(&decoded.text).any(marks_latex))
    }

    /// LaTeX for a document that shows a sign of it, there or in the first files that it inputs.
    pub(crate) fn of(bytes: &[u8], files: &mut Files) -> Self {
        if Self::is_declared_in(&bytes[..bytes.len().min(OPENING_BYTES)]) || Self::is_declared_in(bytes) {
            return Self::Latex;
        }
        let text = decode(bytes).map(|decoded| decoded.text).unwrap_or_default();
        let mut inputs = code(&text).flat_map(|line| line.split("\\input").skip(1)).take(MAX_FILES_EXAMINED);
        let inputs_latex = inputs.any(|rest| {
            let name = rest.trim_start_matches([' ', '{']).split([' ', '}', '\\']).next().unwrap_or_default();
            let file = files.read_own(&format!("{name}.tex")).or_else(|_| files.read_own(name));
            file.is_ok_and(|file| Self::is_declared_in(&file.bytes))
        });
        if inputs_latex { Self::Latex } else { Self::Plain }
    }

    pub(crate) fn dump(self) -> Option<&'static [u32]> {
        match self {
            Self::Latex => Some(texpara_format::latex()),
            Self::Plain => Some(texpara_format::plain()),
            Self::None => Some(texpara_format::none()),
        }
    }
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
