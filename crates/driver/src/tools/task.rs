//! One run of a tool.

use texpara_bib::Request;
use texpara_index::Call;

use super::desk::Desk;
use super::{biber, bibtex, makeindex};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Task {
    BibTeX {
        request: Request,
        output: String,
    },
    Biber {
        control: String,
        output: String,
    },
    MakeIndex(Call),
    /// Work that cannot be done here, which is worth a warning.
    Impossible {
        output: String,
        reason: String,
    },
}

impl Task {
    /// The name of the file that it makes.
    pub fn output(&self) -> &str {
        match self {
            Self::BibTeX { output, .. }
            | Self::Biber { output, .. }
            | Self::Impossible { output, .. }
            | Self::MakeIndex(Call { output, .. }) => output,
        }
    }

    pub fn carry_out(&self, desk: &mut Desk) {
        match self {
            Self::BibTeX { request, output } => bibtex::run(request, output, desk),
            Self::Biber { control, output } => biber::run(control, output, desk),
            Self::MakeIndex(call) => makeindex::run(call, desk),
            Self::Impossible { output, .. } if desk.is_supplied(output) => {}
            Self::Impossible { output, reason } => {
                let hint = "make the file yourself from those that `--keep-files` leaves, and put it beside the document";
                desk.warn(format!("`{output}` cannot be made: {reason}"), hint);
            }
        }
    }
}
