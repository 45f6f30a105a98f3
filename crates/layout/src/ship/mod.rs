//! Shipping: a box becomes a flat list of things to draw, which another thread can take.

mod colors;
mod declaration;
mod effect;
mod image;
mod instruction;
mod obey;
mod page;
mod path;
mod shapes;
mod spans;
mod walk;

use std::mem::take;
use std::sync::Arc;

pub use declaration::{Bytes, Declaration, Declared, Form, Nesting, ObjectName};
pub use effect::{Effect, Matrix};
pub use image::{Extent, PageBox, PageChoice, Picture, Selection};
pub use instruction::{ColorChange, Instruction, Instructions, Literal, LiteralOrigin, Reach};
use obey::Lasting;
pub use page::{Area, Item, Page, Phrase, PlacedWord, Sheet, ShippedLine, ShippedWord, WordEnd};
pub use path::{Dash, Inside, Path, PathError, PathStep};
pub use shapes::{NewRun, NewShapes, Typeface};
use texpara_fonts::{Fonts, RunId, Scaled};
use texpara_structure::Tree;

use crate::{BoxNode, Payload, Text};

/// Ships the pages of one pass. It remembers which words and fonts its pages have described, and what their
/// whatsits have left in force. Until the first page it has told the writer nothing, so a copy of it from
/// then can serve a new writer.
#[derive(Clone, Debug, Default)]
pub struct Shipper {
    known_runs: Vec<bool>,
    known_fonts: Vec<bool>,
    lasting: Lasting,
    /// What has been declared since the last page. It goes with the next.
    waiting: Vec<Item>,
    waiting_bytes: usize,
}

pub struct Shipped {
    pub page: Page,
    /// The engine's own whatsits in order, each with its place from the left and top of the sheet.
    pub whatsits: Vec<(Payload, Scaled, Scaled)>,
    /// Whether leaders asked for more than [`MAX_LEADER_NODES`], so that some are left out.
    pub overflowed: bool,
    /// The first word of each insertion that is still on the page, in a box that it could not leave.
    pub trapped: Vec<crate::Word>,
}

/// How many nodes the leaders of one page may repeat.
pub const MAX_LEADER_NODES: usize = 1 << 20;

impl Shipper {
    /// The page stands alone once [`Shipper::describe_page`] has had it.
    pub fn ship(&mut self, contents: &BoxNode, sheet: &Sheet, text: &Text, tree: &Tree) -> Shipped {
        let first = take(&mut self.waiting);
        self.waiting_bytes = 0;
        let mut shipped = walk::flatten(contents, sheet, first, &mut self.lasting, text, tree);
        if let Some(color) = &self.lasting.background {
            colors::fill_paper(&mut shipped.page, color);
        }
        shipped
    }

    /// Flattens a box for a form. Its sheet is the box itself.
    pub fn flatten_form(&self, contents: &BoxNode, text: &Text, tree: &Tree) -> Shipped {
        let (width, height) = (contents.width, contents.height + contents.depth);
        let sheet = Sheet { width, height, left: Scaled::ZERO, top: Scaled::ZERO, ..Sheet::default() };
        let mut lasting = Lasting { colors: self.lasting.colors.for_form(), ..Lasting::default() };
        walk::flatten(contents, &sheet, Vec::new(), &mut lasting, text, tree)
    }

    /// Declares something that has no place on a page. `position` is where the source did so.
    pub fn declare(&mut self, declaration: Declaration, position: u32) {
        self.waiting_bytes += declaration.bytes();
        self.waiting.push(Item::declaring(Arc::new(declaration), position));
    }

    /// The memory of what has been declared since the last page.
    pub fn waiting_bytes(&self) -> usize {
        self.waiting_bytes
    }

    /// What has been declared after the last page, on a page that is not to be shown.
    pub fn last_declarations(&mut self, fonts: &Fonts) -> Page {
        let mut page = Page { items: take(&mut self.waiting), ..Page::default() };
        self.describe_page(&mut page, fonts);
        page
    }

    /// Makes a colour stack, and returns its number.
    pub fn new_color_stack(&mut self, initial: Literal, begins_pages: bool) -> u32 {
        self.lasting.colors.add(initial, begins_pages)
    }

    pub fn color_stacks(&self) -> u32 {
        self.lasting.colors.count()
    }

    /// Gives a page the shapes of its words, and of those in its forms, that no earlier page has had.
    pub fn describe_page(&mut self, page: &mut Page, fonts: &Fonts) {
        let mut shapes = take(&mut page.shapes);
        self.describe_words(page, fonts, &mut shapes);
        page.shapes = shapes;
    }

    fn describe_words(&mut self, page: &Page, fonts: &Fonts, shapes: &mut NewShapes) {
        for &(run, _) in &page.words {
            if is_new(&mut self.known_runs, run.0) {
                self.describe(run, fonts, shapes);
            }
        }
        for item in &page.items {
            if let Item::Declared(declared) = item
                && let Declaration::Form(_, form) = &*declared.declaration
            {
                self.describe_words(&form.contents, fonts, shapes);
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
