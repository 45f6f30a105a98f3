//! Paints a page. Marked content is derived here from the style of each item.
//!
//! A page's operators are the same with and without tags, but for the marks themselves.

mod declarations;
mod graphics;
mod literals;
mod marks;
mod paragraphs;
mod pen;
mod words;

pub use declarations::declare;
use literals::{Offset, SaveLevel};
pub use marks::Marks;
pub use paragraphs::show_paragraphs;
use pen::Pen;
use texpara_layout::Style;
use texpara_layout::ship::{Item, Page, Sheet};
use texpara_structure::Slot;

use crate::fonts::{Encoder, Placed};
use crate::geometry::{Rect, Transform, point};
use crate::raw::{Raw, Resources};
use crate::syntax::Syntax;

pub fn paint(
    page: &Page,
    index: u32,
    fonts: &mut Encoder,
    marks: &mut Marks,
    raw: &mut Raw,
    out: &mut Vec<u8>,
) {
    let mut painter = Painter::new(&page.sheet, index, marks, raw, out);
    painter.begin();
    let resources = painter.paint(page, fonts);
    raw.end_page(resources);
}

struct Painter<'a> {
    sheet: &'a Sheet,
    /// The page's index.
    page: u32,
    /// Whether it paints a form that the page declares.
    is_form: bool,
    out: &'a mut Vec<u8>,
    marks: &'a mut Marks,
    raw: &'a mut Raw,
    resources: Resources,
    /// There is one inside a text object.
    pen: Option<Pen>,
    /// The slot and link of the marked content that is open.
    mark: Option<(Slot, u32)>,
    state: GraphicsState<'a>,
    saved: Vec<(GraphicsState<'a>, SaveLevel)>,
    /// Rules in the present colour, which wait so as not to cut the text round them into pieces.
    rules: Vec<Rect>,
    placed: Vec<Placed>,

    // For literals.
    /// Where on the page the coordinates start.
    origin: Offset,
    /// Where xdvipdfmx has had them start, with the latest last.
    bases: Vec<Offset>,
    /// The groups that are still to begin.
    groups: std::vec::IntoIter<SaveLevel>,
    has_literals: bool,
    /// The index of each snug link among the areas, and among the annotations.
    snug_links: Vec<(usize, usize)>,
    /// How many marks literals have left open, and whether a text object.
    foreign_marks: i32,
    is_in_foreign_text: bool,
}

/// What `q` saves.
#[derive(Clone, Copy, Default)]
struct GraphicsState<'a> {
    color: u32,
    /// The literal that last set the colour. Content whose own colour is black takes that one.
    ink: Option<&'a [u8]>,
    transform: Option<Transform>,
}

impl GraphicsState<'_> {
    fn concatenate(&mut self, inner: Transform) {
        self.transform = Some(self.transform.map_or(inner, |outer| inner.then(outer)));
    }
}

impl<'a> Painter<'a> {
    fn new(
        sheet: &'a Sheet,
        page: u32,
        marks: &'a mut Marks,
        raw: &'a mut Raw,
        out: &'a mut Vec<u8>,
    ) -> Self {
        const INCH: f64 = 72.0;
        marks.begin_page();
        Self {
            sheet,
            page,
            is_form: false,
            out,
            marks,
            raw,
            resources: Resources::default(),
            pen: None,
            mark: None,
            state: GraphicsState::default(),
            saved: Vec::new(),
            rules: Vec::new(),
            placed: Vec::new(),
            origin: [0, 0],
            bases: vec![literals::offset([INCH, Rect::of_sheet(sheet).top - INCH])],
            groups: <_>::default(),
            has_literals: false,
            snug_links: Vec::new(),
            foreign_marks: 0,
            is_in_foreign_text: false,
        }
    }

    fn begin(&mut self) {
        if self.sheet.magnification != 1000 {
            let magnification = Transform::magnification(self.sheet);
            magnification.apply(self.out);
            self.state.concatenate(magnification);
        }
        if let Some(color) = self.sheet.background {
            self.rule(Rect::of_sheet(self.sheet), Style { color, ..Style::default() });
        }
    }

    /// Returns what the operators use.
    fn paint(mut self, page: &'a Page, fonts: &mut Encoder) -> Resources {
        fonts.expect(page.words.iter().map(|&(run, _)| run));
        self.groups = literals::groups(page).into_iter();
        let sheet = self.sheet;
        for item in &page.items {
            match item {
                Item::Phrase(phrase) => self.phrase(page.words_of(phrase), fonts),
                &Item::Rule(area, style) => self.rule(Rect::of_area(sheet, area), style),
                &Item::Image(ref image, area, style) => self.image(image, Rect::of_area(sheet, area), style),
                &Item::Form(ref name, [x, y], style) => self.form(name, point(sheet, x, y), style),
                &Item::Literal(ref literal, [x, y], style) => {
                    self.literal(literal, point(sheet, x, y), style)
                }
                Item::Declared(declared) => self.declared(declared, fonts),
                &Item::Path(ref path, [x, y], style) => self.path(path, point(sheet, x, y), style),
                &Item::Transform(ref matrix, [x, y]) => {
                    self.transform(Transform::about(**matrix, point(sheet, x, y)));
                }
                &Item::Clip(area) => self.clip(Rect::of_area(sheet, area)),
                &Item::ClipPath(ref path, [x, y]) => self.clip_path(path, point(sheet, x, y)),
                Item::Restore => self.restore(),
            }
        }
        self.settle();
        self.end_literals();
        self.fit_links();
        self.resources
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
        match self.state.ink.filter(|_| color == 0) {
            Some(ink) => self.out.raw(" ").extend(ink.iter().chain(b"\n")),
            None => _ = self.out.rgb(color).word("rg").rgb(color).word("RG"),
        }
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
            self.move_origin([0, 0]);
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
            for index in 0..self.rules.len() {
                self.fill_rule(self.shifted(self.rules[index]));
            }
            self.rules.clear();
        }
        self.end_mark();
    }

    /// Where a rectangle in the present coordinates lies on the page.
    #[inline(always)]
    fn on_page(&self, rect: Rect) -> Rect {
        self.state.transform.map_or(rect, |transform| transform.rect(rect))
    }

    /// Notes where content lies, for its tag and its link.
    #[inline(always)]
    fn cover(&mut self, rect: Rect, style: Style) {
        let rect = self.on_page(rect);
        let is_content = style.slot != Slot::ARTIFACT;
        if is_content {
            self.marks.cover(rect);
        }
        if style.link != 0 {
            self.marks.add_link(style.link, rect, is_content);
        }
    }
}
