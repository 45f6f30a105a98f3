//! Paints a page. Marked content is derived here from the style of each item.
//!
//! A page's operators are the same with and without tags, but for the marks themselves.

mod graphics;
mod marks;
mod paragraphs;
mod pen;
mod words;

pub use marks::Marks;
pub use paragraphs::show_paragraphs;
use pen::Pen;
use texpara_layout::Style;
use texpara_layout::ship::{Item, Page, Sheet};
use texpara_structure::Slot;

use crate::fonts::{Encoder, Placed};
use crate::geometry::{Rect, Transform, point};
use crate::syntax::Syntax;

pub fn paint(page: &Page, fonts: &mut Encoder, marks: &mut Marks, out: &mut Vec<u8>) {
    marks.begin_page();
    fonts.expect(page.words.iter().map(|&(run, _)| run));
    let mut painter = Painter {
        sheet: &page.sheet,
        out,
        marks,
        pen: None,
        mark: None,
        state: State::default(),
        saved: Vec::new(),
        rules: Vec::new(),
        placed: Vec::new(),
    };
    painter.begin();
    for item in &page.items {
        match item {
            Item::Phrase(phrase) => painter.phrase(page.words_of(phrase), fonts),
            &Item::Rule(area, style) => painter.rule(Rect::of_area(&page.sheet, area), style),
            &Item::Image(id, area, style) => painter.image(id, Rect::of_area(&page.sheet, area), style),
            &Item::Path(ref path, [x, y], style) => painter.path(path, point(&page.sheet, x, y), style),
            &Item::Transform(ref matrix, [x, y]) => {
                painter.transform(Transform::about(**matrix, point(&page.sheet, x, y)));
            }
            &Item::Clip(area) => painter.clip(Rect::of_area(&page.sheet, area)),
            &Item::ClipPath(ref path, [x, y]) => painter.clip_path(path, point(&page.sheet, x, y)),
            Item::Restore => painter.restore(),
        }
    }
    painter.settle();
}

struct Painter<'a> {
    sheet: &'a Sheet,
    out: &'a mut Vec<u8>,
    marks: &'a mut Marks,
    /// There is one inside a text object.
    pen: Option<Pen>,
    /// The slot and link of the marked content that is open.
    mark: Option<(Slot, u32)>,
    state: State,
    saved: Vec<State>,
    /// Rules in the present colour, which wait so as not to cut the text round them into pieces.
    rules: Vec<Rect>,
    placed: Vec<Placed>,
}

/// What `q` saves.
#[derive(Clone, Copy, Default)]
struct State {
    color: u32,
    transform: Option<Transform>,
}

impl Painter<'_> {
    fn begin(&mut self) {
        if self.sheet.magnification != 1000 {
            let magnification = Transform::magnification(self.sheet);
            magnification.apply(self.out);
            self.state.transform = Some(magnification);
        }
        if let Some(color) = self.sheet.background {
            self.rule(Rect::of_sheet(self.sheet), Style { color, ..Style::default() });
        }
    }

    /// Whatever is in another colour may overlap the waiting rules, so they are painted first.
    #[inline]
    fn set_color(&mut self, color: u32) {
        if color != self.state.color {
            self.change_color(color);
        }
    }

    #[inline(never)]
    fn change_color(&mut self, color: u32) {
        if !self.rules.is_empty() {
            self.settle();
        }
        self.lift_pen();
        self.out.rgb(color).word("rg").rgb(color).word("RG");
        self.state.color = color;
    }

    /// Opens marked content for `style`, unless it is open. `tag` says what kind of content it is.
    #[inline]
    fn set_mark(&mut self, style: Style, tag: &str) {
        if self.mark != Some((style.slot, style.link)) {
            self.change_mark(style, tag);
        }
    }

    fn change_mark(&mut self, style: Style, tag: &str) {
        self.end_mark();
        self.mark = Some((style.slot, style.link));
        let number = (style.slot != Slot::ARTIFACT).then(|| self.marks.begin_piece(style));
        if self.sheet.tagged {
            self.lift_pen();
            match number {
                Some(number) => self.out.raw(tag).raw("<</MCID").int(number).raw(">>BDC"),
                None => self.out.raw("/Artifact BMC"),
            };
        }
    }

    fn end_mark(&mut self) {
        if self.mark.take().is_some() && self.sheet.tagged {
            self.lift_pen();
            self.out.word("EMC");
        }
    }

    #[inline]
    fn lift_pen(&mut self) {
        if let Some(pen) = &mut self.pen {
            pen.lift(self.out);
        }
    }

    /// Marked content must nest with text objects, so it ends at both their ends.
    #[inline]
    fn begin_text(&mut self) {
        if self.pen.is_none() {
            self.end_mark();
            self.out.word("BT");
            self.pen = Some(Pen::default());
        }
    }

    fn end_text(&mut self) {
        if self.pen.is_some() {
            self.end_mark();
        }
        if let Some(pen) = self.pen.take() {
            pen.finish(self.out);
        }
    }

    /// Ends all that is open, and paints the waiting rules.
    fn settle(&mut self) {
        self.end_text();
        if !self.rules.is_empty() {
            self.set_mark(Style::default(), "");
            for rule in self.rules.drain(..) {
                graphics::fill_rule(self.out, rule);
            }
        }
        self.end_mark();
    }

    /// Notes where content lies, for its tag and its link.
    #[inline(always)]
    fn cover(&mut self, rect: Rect, style: Style) {
        let rect = self.state.transform.map_or(rect, |transform| transform.rect(rect));
        let is_content = style.slot != Slot::ARTIFACT;
        if is_content {
            self.marks.cover(rect);
        }
        if style.link != 0 {
            self.marks.add_link(style.link, rect, is_content);
        }
    }
}
