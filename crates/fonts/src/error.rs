//! What can be wrong with a font.

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FontError {
    #[error("cannot find the font `{0}`")]
    Missing(String),
    #[error("the font `{name}` is damaged: {reason}")]
    Damaged { name: String, reason: String },
    #[error("cannot understand `{part}` in the font name `{name}`")]
    Name { name: String, part: String },
    #[error("the font `{0}` must have a size above 0pt and below 2048pt")]
    Size(String),
    #[error("the font `{0}` exists only as METAFONT source, which texpara cannot draw")]
    OnlyMetafont(String),
    #[error("the font `{0}` has outlines, but the installation has not yet made its metrics")]
    Unmeasured(String),
    #[error("no font map gives outlines for the font `{0}`")]
    Unmapped(String),
    #[error("cannot find `{file}`, which the font `{name}` needs")]
    MissingFile { name: String, file: String },
    #[error("missing glyph: the font `{name}` has no outline for its character {code}")]
    MissingGlyph { name: String, code: u8 },
    #[error("the virtual font `{0}` has PDF operators of its own, which are left out")]
    Special(String),
}

impl FontError {
    pub fn damaged(name: &str, reason: impl Into<String>) -> Self {
        Self::Damaged { name: name.into(), reason: reason.into() }
    }

    /// Whether the text can be read in spite of it.
    pub fn is_slight(&self) -> bool {
        matches!(self, Self::MissingGlyph { .. } | Self::Special(_))
    }

    pub fn hint(&self) -> &'static str {
        match self {
            Self::Missing(_) => "put its file beside the document, or name its folder with `--font-path`",
            Self::Damaged { .. } => "replace the file with a whole copy of the font",
            Self::Name { .. } => "write a name such as `[file]:+onum;mapping=tex-text` or `Family/BI`",
            Self::Size(_) => "choose a size such as `at 10pt`",
            Self::OnlyMetafont(_) => {
                "choose a font with outlines, or build once with pdfLaTeX, whose bitmaps of it texpara can then use"
            }
            Self::Unmeasured(_) => "run `mktextfm` with the font's name once; texpara itself runs no program",
            Self::Unmapped(_) => "name its map file with `\\pdfmapfile{+NAME.map}`, or run `updmap`",
            Self::MissingFile { .. } => {
                "install the package that has the file, or put it beside the document"
            }
            Self::MissingGlyph { .. } => "choose a font that has it",
            Self::Special(_) => "draw the effect in the document, with `\\pdfliteral`",
        }
    }
}
