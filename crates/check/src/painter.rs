//! A shipped page as SVG, from the outlines of its glyphs.

use std::collections::HashMap;

use texpara_fonts::Scaled;
use texpara_layout::ship::{self, Item, Path, PathStep, ShippedWord};

use crate::shapes::Shapes;
use crate::svg::{path_step, rectangle, segment};

/// The elements that draw a page. The names of its definitions begin with `prefix`.
pub(crate) fn paint(page: &ship::Page, shapes: &Shapes, prefix: String) -> String {
    SvgPainter { shapes, prefix, glyphs: HashMap::new(), svg: String::new() }.paint(page)
}

struct SvgPainter<'a> {
    shapes: &'a Shapes,
    prefix: String,
    /// The number of each glyph that is defined.
    glyphs: HashMap<(&'a str, u16), usize>,
    svg: String,
}

impl SvgPainter<'_> {
    fn paint(mut self, page: &ship::Page) -> String {
        let points =
            |area: &ship::Area| [area.left, area.top, area.width, area.height].map(Scaled::to_points);
        for (index, item) in page.items.iter().enumerate() {
            let element = match item {
                Item::Phrase(phrase) => page.words_of(phrase).map(|word| self.word(&word)).collect(),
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
                Item::Clip(area) => self.clip(index, &rectangle(points(area), "")),
                Item::ClipPath(path, origin) => {
                    let [x, y] = origin.map(Scaled::to_points);
                    // The last step is the one that clips.
                    let data: String = path.0[..path.0.len() - 1].iter().map(path_step).collect();
                    self.clip(index, &format!(r#"<path d="{data}" transform="matrix(1 0 0 -1 {x} {y})"/>"#))
                }
                // Only a viewer of PDF can draw these.
                Item::Form(..) | Item::Literal(..) | Item::Declared(_) => continue,
                Item::Restore => "</g>".into(),
            };
            self.svg += &element;
        }
        self.svg
    }

    /// Opens a group that shows only inside `shape`, for the page's item at `index`.
    fn clip(&self, index: usize, shape: &str) -> String {
        let id = format!("{}c{index}", self.prefix);
        format!(r##"<clipPath id="{id}">{shape}</clipPath><g clip-path="url(#{id})">"##)
    }

    fn word(&mut self, word: &ShippedWord) -> String {
        let shape = self.shapes.of(word);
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
