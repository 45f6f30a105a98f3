//! The formats: where each comes from, and which one a document gets.

mod choice;
mod installed;
mod signs;

use texpara_engine::Dialect;
use texpara_syntax::{Diagnostic, Position};

pub(crate) use choice::Shortfall;
pub use installed::LoadedFormats;
pub use signs::{is_whole_document, magic_comment};

use crate::Settings;
use crate::files::{InputFiles, Scope, Unavailable};

const VENDOR_AGAIN: &str = "run `texpara vendor` again, where TeX is installed";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// The bundled LaTeX.
    Latex,
    /// The installed LaTeX, in pdfTeX's dialect.
    PdfLatex,
    /// The installed LaTeX, in XeTeX's dialect.
    XeLatex,
    Plain,
    /// Only the primitives.
    None,
}

/// A format that is ready for the engine.
pub(crate) struct Loaded {
    pub dump: &'static [u32],
    /// What went wrong when it was made.
    pub warning: Option<Diagnostic>,
}

impl Format {
    /// The name that `--format` takes, and that a record holds.
    pub fn name(self) -> &'static str {
        match self {
            Self::Latex => "latex",
            Self::PdfLatex => "pdflatex",
            Self::XeLatex => "xelatex",
            Self::Plain => "plain",
            Self::None => "none",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        let all = [Self::Latex, Self::PdfLatex, Self::XeLatex, Self::Plain, Self::None];
        all.into_iter().find(|format| format.name() == name)
    }

    pub fn is_installed(self) -> bool {
        matches!(self, Self::PdfLatex | Self::XeLatex)
    }

    pub(crate) fn dialect(self) -> Dialect {
        if self == Self::PdfLatex { Dialect::PdfTeX } else { Dialect::XeTeX }
    }

    /// The program whose search paths it uses. The bundled formats are nearest to XeLaTeX.
    pub(crate) fn program(self) -> &'static str {
        if self == Self::PdfLatex { self.name() } else { Self::XeLatex.name() }
    }
}

impl Scope {
    pub(crate) fn load(self, files: &mut InputFiles, settings: &Settings) -> Result<Loaded, Box<Diagnostic>> {
        let error = |message: String| Diagnostic::error(Position::NOWHERE, message);
        let name = self.format.name();
        match (self.format.is_installed() || self.texlive).then(|| files.texmf.open().err()).flatten() {
            Some(Unavailable::Incomplete(lost)) => {
                return Err(error(format!("`{}` is missing", lost.display())).hint(VENDOR_AGAIN).into());
            }
            Some(Unavailable::NoInstallation(reason)) => {
                let asker = if self.texlive { "`--texlive`".into() } else { format!("the format `{name}`") };
                let hint = match settings.installation {
                    true => "install TeX Live, or use `--format latex`, which is bundled",
                    false => "leave out `--no-texlive`, or use `--format latex`, which is bundled",
                };
                return Err(error(format!("{asker} needs a TeX installation, and {reason}"))
                    .hint(hint)
                    .into());
            }
            None => {}
        }
        let dump = match self.format {
            Format::Latex => texpara_format::latex(),
            Format::Plain => texpara_format::plain(),
            Format::None => texpara_format::none(),
            Format::PdfLatex | Format::XeLatex => {
                return settings.formats.load(self.format, &mut files.texmf, settings).map_err(|cause| {
                    let hint = if files.texmf.is_vendored() { VENDOR_AGAIN } else { "" };
                    error(format!("cannot make the format `{name}`: {cause}")).hint(hint).into()
                });
            }
        };
        Ok(Loaded { dump, warning: None })
    }
}
