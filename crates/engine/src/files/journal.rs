//! What a pass and its host have told each other, kept so that a later build can take the pass up.

use std::rc::Rc;

use texpara_layout::ship::{Page, Picture, Selection};
use texpara_syntax::FileKind;

use crate::{File, FileError, Host};

/// Checkpoints share its entries, so a copy is cheap.
#[derive(Clone, Default)]
pub(crate) struct Journal {
    pub answers: Vec<Rc<Answer>>,
    /// A resumed pass gives these to its host again.
    pub pages: Vec<Rc<Page>>,
}

/// A question to the host, with its answer.
pub(crate) enum Answer {
    Contents(String, FileKind, Result<File, FileError>),
    Size(String, Result<u64, FileError>),
    Picture(String, Selection, Option<u64>),
}

impl Answer {
    pub fn of_picture(name: &str, selection: &Selection, picture: &Result<Picture, String>) -> Self {
        Self::Picture(name.into(), selection.clone(), edition(picture))
    }

    /// The name that was asked for.
    pub fn name(&self) -> &str {
        let (Self::Contents(name, ..) | Self::Size(name, _) | Self::Picture(name, ..)) = self;
        name
    }

    pub fn still_holds(&self, host: &mut dyn Host) -> bool {
        match self {
            Self::Contents(name, kind, answer) => host.read(name, *kind) == *answer,
            Self::Picture(name, selection, answer) => {
                edition(&host.picture(name, None, selection)) == *answer
            }
            Self::Size(name, answer) => host.size(name, FileKind::Tex) == *answer,
        }
    }
}

fn edition(picture: &Result<Picture, String>) -> Option<u64> {
    picture.as_ref().ok().map(|picture| picture.edition)
}
