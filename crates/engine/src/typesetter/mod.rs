//! The typesetter: it carries out the reader's commands, and so builds lists and pages (tex.web §1029-1054).
//!
//! | Module | Makes |
//! |---|---|
//! | `text` | words, spaces and fonts |
//! | `boxes` | boxes, glue, kerns, penalties and rules |
//! | `paragraphs`, `math`, `align` | lines, formulas and alignments |
//! | `pages` | pages for the output routine |
//! | `output` | shipped pages, with their images |
//! | `tags` | the structure tree, and links |

pub(crate) mod align;
pub(crate) mod boxes;
mod doors;
mod end;
mod execute;
mod group_types;
mod groups;
mod lists;
pub(crate) mod math;
mod misplaced;
mod node_names;
pub(crate) mod output;
pub(crate) mod pages;
pub(crate) mod paragraphs;
mod pass;
pub(crate) mod primitives;
mod show;
mod snapshot;
mod tags;
pub(crate) mod text;
mod view;

use texpara_fonts::FontId;
use texpara_layout::lines::Breaker;
use texpara_layout::{Node, Text};
use texpara_structure::{ElementId, Info, Tree};
use texpara_syntax::Token;

pub(crate) use boxes::BoxUse;
pub(crate) use group_types::GroupType;
pub(crate) use groups::{Group, GroupKind};
pub(crate) use lists::{List, Mode, PLAIN_SPACE, list_bytes};
pub(crate) use pass::{Finished, Saved};

use self::align::Alignments;
use self::output::Shipping;
use self::paragraphs::ParagraphTrace;
use self::text::Words;

use crate::Job;
use crate::files::Files;
use crate::passes::Trail;
use crate::reader::{Mouth, Reader};
use crate::reporter::Reporter;
use crate::state::State;
use crate::typesetter::pages::Pages;

/// One pass over a document. It owns the other parts, and lends them to the reader by [`Typesetter::reader`].
pub(crate) struct Typesetter<'h> {
    job: &'h Job,
    stomach: Stomach,
    /// The fonts, and the line breaker. Their caches outlast a pass, so a checkpoint does not copy them.
    text: Text,
    breaker: Breaker,
    mouth: Mouth,
    state: State,
    files: Files<'h>,
    reporter: Reporter,
    /// What `\texpara@checkpoint` has saved.
    saved: Option<Saved>,
    trail: Trail,
    /// What `\dump` has made.
    dump: Option<Vec<u32>>,
}

/// The typesetter's own state. The TeXbook calls this part of TeX its stomach.
#[derive(Clone, Default)]
pub(crate) struct Stomach {
    /// The list being built, and those around it, outermost first.
    list: List,
    nest: Vec<List>,
    groups: Vec<Group>,
    words: Words,
    /// The latest name of each font.
    font_identifiers: Vec<Token>,
    /// Whether any `\discretionary` has had a third part.
    has_replacements: bool,
    /// `\badness`.
    last_badness: i32,
    /// The buffer of the latest paragraph, for the next.
    spare_list: Vec<Node>,
    /// How many `\par` tokens have been inserted since a paragraph last ended.
    futile_pars: u32,
    /// The font of the latest character of a formula.
    latest_math_font: FontId,
    alignments: Alignments,
    pages: Pages,
    shipping: Shipping,
    tree: Tree,
    /// The elements that end with a group, each with the depth of its group.
    bound_elements: Vec<(usize, ElementId)>,
    info: Info,
    trace: ParagraphTrace,
}

impl<'h> Typesetter<'h> {
    /// The door to the reader, which gets the typesetter's own state only to look at.
    #[inline(always)]
    pub(crate) fn reader(&mut self) -> Reader<'_, 'h> {
        Reader {
            job: self.job,
            mouth: &mut self.mouth,
            state: &mut self.state,
            files: &mut self.files,
            reporter: &mut self.reporter,
            stomach: &self.stomach,
            text: &self.text,
        }
    }
}
