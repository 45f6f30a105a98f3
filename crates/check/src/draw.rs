//! Changed pages as SVG: the new one from its glyphs, the old one from what its record holds.

use std::collections::{HashMap, HashSet};

use texpara_fonts::{Scaled, Segment};
use texpara_layout::ship::{self, Inside, Item, Path, PathStep, Word};

use crate::Recorder;
use crate::compare::appearance;
use crate::markup::escaped;
use crate::record::{Kind, Length, Page, Record, Row};

/// A change early in a book moves every later page, and the first few tell the story.
pub(crate) const MAX_PAGES_DRAWN: usize = 12;

/// A page as it was recorded and as it is now. One that does not exist has no drawing.
#[derive(Clone, Debug)]
pub struct ChangedPage {
    pub(crate) number: usize,
    pub(crate) old: Option<String>,
    pub(crate) new: Option<String>,
}

/// Draws the first pages that differ. `recorder` made `new`; `id` is unique in the report.
pub fn changed_pages(old: &Record, new: &Record, recorder: &Recorder, id: usize) -> Vec<ChangedPage> {
    let pages =
        (0..old.pages.len().max(new.pages.len())).map(|at| (at, old.pages.get(at), new.pages.get(at)));
    let changed = pages.filter(|(_, old, new)| old.map(appearance) != new.map(appearance));
    let (old_looks, new_looks) = (looks(old), looks(new));
    let draw = |(index, old, new): (usize, Option<&Page>, Option<&Page>)| {
        let painted = || Painter::new(recorder, format!("d{id}p{index}")).paint(&recorder.pages[index]);
        ChangedPage {
            number: index + 1,
            old: old
                .map(|page| sheet(page, new, &new_looks, &page.rows.iter().map(sketch).collect::<String>())),
            new: new.map(|page| sheet(page, old, &old_looks, &painted())),
        }
    };
    changed.take(MAX_PAGES_DRAWN).map(draw).collect()
}

/// Each row of a document, wherever it stands.
type Looks = HashSet<(Kind, Length, u32)>;

fn looks(record: &Record) -> Looks {
    record.pages.iter().flat_map(|page| &page.rows).map(|row| (row.kind, row.width, row.look)).collect()
}

/// A page's content over a mark for each row that the other document lacks, or has elsewhere.
fn sheet(page: &Page, other: Option<&Page>, alike: &Looks, content: &str) -> String {
    let same: HashSet<_> = other.into_iter().flat_map(|page| &page.rows).map(Row::appearance).collect();
    let mark = |row: &Row| {
        let class = if alike.contains(&(row.kind, row.width, row.look)) { "moved" } else { "changed" };
        let rise = if row.kind.is_text() { row.height.points() * 0.75 } else { 0.0 };
        let area = [
            row.x.points() - 3.0,
            row.y.points() - rise - 1.0,
            row.width.points() + 6.0,
            row.height.points() + 2.0,
        ];
        rectangle(area, &format!(r#"class="{class}""#))
    };
    let marks: String = page.rows.iter().filter(|row| !same.contains(&row.appearance())).map(mark).collect();
    format!(r#"<svg viewBox="0 0 {} {}">{marks}{content}</svg>"#, page.width, page.height)
}

fn sketch(row: &Row) -> String {
    let Row { x, y, width, height, text, .. } = row;
    let area = [*x, *y, *width, *height].map(Length::points);
    match row.kind {
        Kind::Line | Kind::Text => format!(
            r#"<text x="{x}" y="{y}" font-size="{height}" textLength="{width}">{}</text>"#,
            escaped(text)
        ),
        Kind::Rule => rectangle(area, ""),
        Kind::Image | Kind::Drawing => rectangle(area, r#"class="image""#),
    }
}

fn rectangle([x, y, width, height]: [f64; 4], attributes: &str) -> String {
    format!(r#"<rect x="{x:.2}" y="{y:.2}" width="{width:.2}" height="{height:.2}" {attributes}/>"#)
}

struct Painter<'a> {
    recorder: &'a Recorder,
    /// What the names of this page's definitions begin with.
    prefix: String,
    /// The number of each glyph that is defined.
    glyphs: HashMap<(&'a str, u16), usize>,
    svg: String,
}

impl<'a> Painter<'a> {
    fn new(recorder: &'a Recorder, prefix: String) -> Self {
        Self { recorder, prefix, glyphs: HashMap::new(), svg: String::new() }
    }

    fn paint(mut self, page: &ship::Page) -> String {
        let points =
            |area: &ship::Area| [area.left, area.top, area.width, area.height].map(Scaled::to_points);
        for (index, item) in page.items.iter().enumerate() {
            let element = match item {
                Item::Word(word) => self.word(word),
                Item::Rule(area, style) => {
                    rectangle(points(area), &format!(r##"fill="#{:06x}""##, style.color))
                }
                Item::Image(_, area, _) => rectangle(points(area), r#"class="image""#),
                Item::Path(path, origin, style) => drawing(path, origin.map(Scaled::to_points), style.color),
                Item::Transform(matrix, origin) => {
                    let ([a, b, c, d], [x, y]) = (**matrix, origin.map(Scaled::to_points));
                    format!(
                        r#"<g transform="matrix({a} {} {} {d} {x} {y}) translate({} {})">"#,
                        -b, -c, -x, -y
                    )
                }
                Item::Clip(area) => {
                    let (id, area) = (format!("{}c{index}", self.prefix), rectangle(points(area), ""));
                    format!(r##"<clipPath id="{id}">{area}</clipPath><g clip-path="url(#{id})">"##)
                }
                Item::ClipPath(path, origin) => {
                    let (id, [x, y]) = (format!("{}c{index}", self.prefix), origin.map(Scaled::to_points));
                    let data: String = path.0[..path.0.len() - 1].iter().map(path_step).collect();
                    let shape = format!(r#"<path d="{data}" transform="matrix(1 0 0 -1 {x} {y})"/>"#);
                    format!(r##"<clipPath id="{id}">{shape}</clipPath><g clip-path="url(#{id})">"##)
                }
                Item::Restore => "</g>".into(),
            };
            self.svg += &element;
        }
        self.svg
    }

    fn word(&mut self, word: &Word) -> String {
        let shape = self.recorder.shapes.of(word);
        let (font, prefix) = (shape.font, &self.prefix);
        let unit = font.size.to_points() / f64::from(font.face.units_per_em());
        let scale = format!("{:.5} 0 {:.5} {:.5}", unit * font.extend, unit * font.slant, -unit);
        let mut group = format!(r##"<g fill="#{:06x}">"##, font.color.unwrap_or(word.style.color));
        for (glyph, [x, y]) in shape.glyphs {
            let next = self.glyphs.len();
            let id = *self.glyphs.entry((shape.font_name, glyph)).or_insert(next);
            if id == next {
                let outline: String = font.face.outline(glyph).into_iter().map(segment).collect();
                self.svg += &format!(r#"<defs><path id="{prefix}g{id}" d="{outline}"/></defs>"#);
            }
            group += &format!(r##"<use href="#{prefix}g{id}" transform="matrix({scale} {x:.2} {y:.2})"/>"##);
        }
        group + "</g>"
    }
}

fn drawing(path: &Path, [x, y]: [f64; 2], color: u32) -> String {
    let mut svg = format!(r##"<g color="#{color:06x}" transform="matrix(1 0 0 -1 {x} {y})">"##);
    let (mut data, mut width) = (String::new(), 1.0);
    for step in &path.0 {
        match step {
            PathStep::Width(new) => width = *new,
            PathStep::Cap(_) | PathStep::Join(_) | PathStep::Dash(_) | PathStep::Opacity(_) => {}
            PathStep::Fill(_) => {
                svg += &format!(r#"<path d="{}" fill="currentColor"/>"#, std::mem::take(&mut data))
            }
            PathStep::Stroke => {
                let data = std::mem::take(&mut data);
                svg += &format!(
                    r#"<path d="{data}" fill="none" stroke="currentColor" stroke-width="{width}"/>"#
                );
            }
            _ => data += &path_step(step),
        }
    }
    svg + "</g>"
}

/// A step as text. One that makes a shape is in SVG's notation.
pub(crate) fn path_step(step: &PathStep) -> String {
    match *step {
        PathStep::Move(point) => command('M', &point),
        PathStep::Line(point) => command('L', &point),
        PathStep::Curve(points) => command('C', &points),
        PathStep::Close => "Z".into(),
        PathStep::Width(width) => command('w', &[width]),
        PathStep::Cap(style) => command('J', &[style]),
        PathStep::Join(style) => command('j', &[style]),
        PathStep::Stroke => "S".into(),
        PathStep::Dash(dash) => command('d', &dash.lengths().chain([dash.phase.into()]).collect::<Vec<_>>()),
        PathStep::Opacity(hundredths) => command('a', &[hundredths]),
        PathStep::Fill(inside) => if inside == Inside::EvenOdd { "f*" } else { "f" }.into(),
        PathStep::Clip(inside) => if inside == Inside::EvenOdd { "W*" } else { "W" }.into(),
    }
}

fn segment(segment: Segment) -> String {
    match segment {
        Segment::Move(point) => command('M', &point),
        Segment::Line(point) => command('L', &point),
        Segment::Quadratic(points) => command('Q', &points),
        Segment::Cubic(points) => command('C', &points),
        Segment::Close => "Z".into(),
    }
}

fn command(letter: char, numbers: &[impl Into<f64> + Copy]) -> String {
    numbers.iter().fold(letter.into(), |text, &number| {
        format!("{text} {}", Length::from_points(number.into()).points())
    })
}
