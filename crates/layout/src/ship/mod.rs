//! Shipping: a box becomes a flat list of things to draw, which another thread can take.

mod effect;
mod page;
mod path;
mod shapes;
mod walk;

pub use effect::{Effect, Image, Matrix};
pub use page::{Area, Item, Line, Page, Phrase, Reuse, Sheet, Word, WordEnd};
pub use path::{Dash, Inside, Path, PathError, PathStep};
pub use shapes::{NewRun, NewShapes, Typeface};
use texpara_fonts::{Fonts, RunId, Scaled};
use texpara_structure::Tree;

use crate::{BoxNode, Payload, Text};

/// Ships the pages of one pass. It remembers which words and fonts its pages have described.
#[derive(Clone, Debug, Default)]
pub struct Shipper {
    known_runs: Vec<bool>,
    known_fonts: Vec<bool>,
}

pub struct Shipped {
    pub page: Page,
    /// The whatsits in order, each with its place from the left and top of the sheet.
    pub whatsits: Vec<(Payload, Scaled, Scaled)>,
    /// Whether leaders asked for more than [`MAX_LEADER_NODES`], so that some are left out.
    pub overflowed: bool,
    /// The first word of each insertion that is still on the page, in a box that it could not leave.
    pub trapped: Vec<crate::Word>,
}

/// How many nodes the leaders of one page may repeat.
pub const MAX_LEADER_NODES: usize = 1 << 20;

impl Shipper {
    pub fn ship(&mut self, contents: &BoxNode, sheet: &Sheet, text: &Text, tree: &Tree) -> Shipped {
        let mut shipped = walk::flatten(contents, sheet, text, tree);
        self.describe_page(&mut shipped.page, &text.fonts);
        shipped
    }

    /// Gives a page the shapes of its words that no earlier page has had.
    pub fn describe_page(&mut self, page: &mut Page, fonts: &Fonts) {
        for &(run, _) in &page.words {
            if is_new(&mut self.known_runs, run.0) {
                self.describe(run, fonts, &mut page.shapes);
            }
        }
    }

    fn describe(&mut self, run: RunId, fonts: &Fonts, shapes: &mut NewShapes) {
        let font = fonts.run(run).font;
        if is_new(&mut self.known_fonts, font.0) {
            shapes.fonts.push((font, Typeface::of(fonts.font(font))));
        }
        shapes.add_run(&NewRun { id: run, font, text: fonts.text(run), glyphs: fonts.glyphs(run) });
    }
}

/// Whether this is the first time that `index` is asked about.
fn is_new(known: &mut Vec<bool>, index: u32) -> bool {
    let index = index as usize;
    if index >= known.len() {
        known.resize(index + 1, false);
    }
    !std::mem::replace(&mut known[index], true)
}
