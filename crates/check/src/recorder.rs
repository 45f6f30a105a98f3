//! From shipped pages to a record.

use md5::{Digest, Md5};
use texpara_fonts::Scaled;
use texpara_layout::ship::{self, Area, Item, ShippedWord, WordEnd};
use texpara_structure::Tree;

use crate::record::{Kind, Length, Page, Record, Row, one_line};
use crate::shapes::Shapes;
use crate::svg::path_step;
use crate::tags;

/// A hundredth of a point, in scaled points.
const GRAIN: i64 = 655;

/// Keeps the pages of a pass, to record them and to draw them.
#[derive(Debug, Default)]
pub struct Recorder {
    pub(crate) pages: Vec<ship::Page>,
    pub(crate) shapes: Shapes,
}

impl Recorder {
    pub fn ship(&mut self, mut page: ship::Page) {
        self.shapes.learn(&std::mem::take(&mut page.shapes));
        self.pages.push(page);
    }

    /// The record, as yet with no trace and no warnings. `place` says where a paragraph begins.
    pub fn record(&self, tree: &Tree, defers_floats: bool, place: impl Fn(u32) -> String) -> Record {
        let pages: Vec<Page> = self.pages.iter().map(|page| self.page(page)).collect();
        let paragraphs = pages.iter().flat_map(|page| &page.rows).filter_map(|row| row.paragraph);
        let places = paragraphs.map(|paragraph| (paragraph, one_line(&place(paragraph)))).collect();
        let tags = tags::outline(self, tree, defers_floats);
        let tags_of_version_1 = Some(tags::outline(self, tree, true)).filter(|deferred| *deferred != tags);
        Record { pages, places, tags, tags_of_version_1, ..Record::default() }
    }

    fn page(&self, page: &ship::Page) -> Page {
        let mut is_begun = vec![false; page.lines.len()];
        let mut drafts: Vec<Draft> = Vec::new();
        // The row that the next word may continue, and its line.
        let mut open: Option<(usize, Option<usize>)> = None;
        // What changes the look of all that follows: the sheet, then each open transform and clip.
        let mut effects =
            vec![format!("{:?}", (page.sheet.magnification, page.sheet.turns, page.sheet.background))];
        for (item, line) in page.items.iter().zip(innermost_lines(page)) {
            match item {
                Item::Phrase(phrase) => page.words_of(phrase).for_each(|ref word| {
                    let row = open.filter(|&(row, owner)| owner == line && drafts[row].takes(word));
                    let (row, _) = *open.insert(row.unwrap_or((drafts.len(), line)));
                    if row == drafts.len() {
                        let begins = line.filter(|&line| !std::mem::replace(&mut is_begun[line], true));
                        let paragraph = begins.map(|line| page.lines[line].origin.paragraph);
                        drafts.push(Draft::text(word, paragraph, &self.shapes, &effects));
                    }
                    drafts[row].add(word, &self.shapes);
                }),
                Item::Rule(area, style) => drafts.push(Draft::area(Kind::Rule, area, style.color, &effects)),
                Item::Image(_, area, _) => drafts.push(Draft::area(Kind::Image, area, 0, &effects)),
                Item::Path(path, [left, top], style) => {
                    let area = Area { left: *left, top: *top, width: Scaled::ZERO, height: Scaled::ZERO };
                    let mut draft = Draft::area(Kind::Drawing, &area, style.color, &effects);
                    path.0.iter().for_each(|step| draft.look.update(path_step(step)));
                    drafts.push(draft);
                }
                Item::Form(_, [left, top], _) => {
                    let area = Area { left: *left, top: *top, ..Area::default() };
                    drafts.push(Draft::area(Kind::Drawing, &area, 0, &effects));
                }
                // Literals in a row are one drawing.
                Item::Literal(literal, [left, top], _) => {
                    if drafts.last().is_none_or(|last| last.row.kind != Kind::Drawing) {
                        let area = Area { left: *left, top: *top, ..Area::default() };
                        drafts.push(Draft::area(Kind::Drawing, &area, 0, &effects));
                    }
                    drafts.last_mut().expect("there is a drawing").look.update(&literal.operators);
                }
                Item::Declared(_) => {}
                Item::Transform(matrix, _) => effects.push(format!("{matrix:.4?}")),
                Item::Clip(area) => effects.push(format!("{} {}", area.width.0, area.height.0)),
                Item::ClipPath(path, _) => effects.push(path.0.iter().map(path_step).collect()),
                Item::Restore => drop(effects.pop()),
            }
        }
        let (width, height) = (Length::of(page.sheet.width), Length::of(page.sheet.height));
        Page { width, height, rows: drafts.into_iter().map(Draft::finish).collect() }
    }
}

/// The index of the line that each item of a page lies in.
fn innermost_lines(page: &ship::Page) -> Vec<Option<usize>> {
    // A line comes before the lines in its boxes, so each item ends with its innermost.
    let mut owners = vec![None; page.items.len()];
    for (index, line) in page.lines.iter().enumerate() {
        owners[line.items.clone()].fill(Some(index));
    }
    owners
}

/// A row that is being filled.
struct Draft {
    row: Row,
    look: Md5,
    /// The place of its first word, in scaled points.
    origin: [i64; 2],
}

impl Draft {
    fn new(kind: Kind, [x, y, width, height]: [Length; 4], effects: &[String]) -> Self {
        let row = Row { kind, paragraph: None, x, y, width, height, look: 0, text: String::new() };
        Self { row, look: Md5::new_with_prefix(effects.join(" ")), origin: [0; 2] }
    }

    fn area(kind: Kind, area: &Area, color: u32, effects: &[String]) -> Self {
        let mut draft =
            Self::new(kind, [area.left, area.top, area.width, area.height].map(Length::of), effects);
        draft.look.update(color.to_le_bytes());
        draft
    }

    fn text(first: &ShippedWord, paragraph: Option<u32>, shapes: &Shapes, effects: &[String]) -> Self {
        let shape = shapes.of(first);
        let kind = if paragraph.is_some() { Kind::Line } else { Kind::Text };
        let place =
            [Length::from_points(shape.left), Length::of(first.y), Length(0), Length::of(shape.font.size)];
        let mut draft = Self::new(kind, place, effects);
        draft.row.paragraph = paragraph;
        draft.origin = [first.x.wide(), first.y.wide()];
        draft
    }

    /// Whether a word stands on this baseline, or is a script or a part of a fraction on it.
    fn takes(&self, word: &ShippedWord) -> bool {
        (Length::of(word.y).0 - self.row.y.0).abs() < self.row.height.0
    }

    fn add(&mut self, word: &ShippedWord, shapes: &Shapes) {
        let shape = shapes.of(word);
        let row = &mut self.row;
        row.text.extend([shape.text, if word.end == WordEnd::Space { " " } else { "" }]);
        row.width = row.width.max(Length::from_points(shape.right - row.x.points()));

        let font = shape.font;
        self.look.update(shape.font_name);
        let color = font.color.unwrap_or(word.style.color).into();
        let effects = [font.slant, font.extend, font.embolden].map(|ratio| (ratio * 1000.0) as i64);
        let offset = [word.x.wide() - self.origin[0], word.y.wide() - self.origin[1]].map(|sp| sp / GRAIN);
        let glyphs = shape.glyphs.iter().map(|&(glyph, _)| glyph.into());
        let numbers = [font.size.wide(), color, (word.style.link != 0).into()].into_iter();
        numbers
            .chain(effects)
            .chain(offset)
            .chain(glyphs)
            .for_each(|n: i64| self.look.update(n.to_le_bytes()));
    }

    fn finish(self) -> Row {
        let digest = self.look.finalize();
        let look = u32::from_be_bytes([0, digest[0], digest[1], digest[2]]);
        Row { look, text: one_line(&self.row.text), ..self.row }
    }
}
