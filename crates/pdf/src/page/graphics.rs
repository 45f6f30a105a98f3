//! Rules, paths, images, transformations and clipping.

use std::sync::Arc;

use texpara_layout::Style;
use texpara_layout::ship::{Extent, Inside, ObjectName, Path, PathStep, Picture};
use texpara_structure::Slot;

use super::Painter;
use super::literals::SaveLevel;
use crate::geometry::{BIG_POINTS_PER_POINT, Rect, Transform};
use crate::syntax::Syntax;

impl Painter<'_> {
    pub(super) fn rule(&mut self, rect: Rect, style: Style) {
        self.set_color(style.color);
        if style.slot == Slot::ARTIFACT {
            return self.rules.push(rect);
        }
        let rect = self.shifted(rect);
        self.begin_graphic(rect, style);
        self.fill_rule(rect);
    }

    /// A thin rule is stroked, since viewers keep strokes even and visible at any zoom.
    pub(super) fn fill_rule(&mut self, rect: Rect) {
        const THIN: f64 = 1.0;
        let Rect { left, bottom, right, top } = rect;
        let (x, y) = (f64::midpoint(left, right), f64::midpoint(bottom, top));
        let (thickness, from, to) = if rect.height() <= rect.width() {
            (rect.height(), [left, y], [right, y])
        } else {
            (rect.width(), [x, bottom], [x, top])
        };
        if thickness > THIN {
            rect.trace(self.out).word("f\n");
        } else {
            // A literal may have left a dash or a cap in force.
            self.out.word(if self.has_literals || self.is_form { "q[]0 d 0 J" } else { "q" });
            self.out.real(thickness, 3).word("w").reals(&from, 3).word("m").reals(&to, 3).word("l S Q\n");
        }
    }

    pub(super) fn image(&mut self, image: &Arc<Picture>, rect: Rect, style: Style) {
        let rect = self.shifted(rect);
        // A raster fills the unit square. A page keeps its own coordinates, unless it is turned.
        let ([width, height], [left, bottom], places) = match image.extent {
            Extent::Raster { .. } => ([1.0; 2], [0.0; 2], 4),
            Extent::Page { bounds: [left, bottom, ..], turns } => (
                image.extent.big_points(),
                if turns == 0 { [left.into(), bottom.into()] } else { [0.0; 2] },
                6,
            ),
        };
        let (across, down) = (rect.width() / width, rect.height() / height);
        // A figure from a PDF expects to begin in black.
        self.begin_external(rect, Style { color: 0, ..style });
        if across != 0.0 && down != 0.0 {
            let name = self.raw.draw_image(image, &mut self.resources);
            self.out.word("q").reals(&[across, 0.0, 0.0, down], places);
            self.out.reals(&[rect.left - left * across, rect.bottom - bottom * down], 3).word("cm");
            self.out.name(name).word("Do Q\n");
        }
    }

    pub(super) fn form(&mut self, name: &ObjectName, origin: [f64; 2], style: Style) {
        let Rect { left, bottom, .. } = self.shifted(Rect::at(origin));
        let placement = Transform([1.0, 0.0, 0.0, 1.0, left, bottom]);
        let (name, bounds) = self.raw.draw_form(name, &mut self.resources);
        self.begin_external(placement.rect(bounds.unwrap_or(Rect::at([0.0; 2]))), style);
        placement.apply(self.out.word("q")).name(name).word("Do Q\n");
    }

    /// An image or a form may cover the waiting rules, whatever their colour.
    fn begin_external(&mut self, bounds: Rect, style: Style) {
        if !self.rules.is_empty() {
            self.settle();
        }
        self.set_color(style.color);
        self.begin_graphic(bounds, style);
    }

    pub(super) fn path(&mut self, path: &Path, [x, y]: [f64; 2], style: Style) {
        let placement = Transform([BIG_POINTS_PER_POINT, 0.0, 0.0, BIG_POINTS_PER_POINT, x, y]);
        let points = path.0.iter().flat_map(|step| match step {
            PathStep::Move(point) | PathStep::Line(point) => std::slice::from_ref(point),
            PathStep::Curve(points) => points.as_chunks().0,
            _ => &[],
        });
        let Some(bounds) = points.map(|&point| Rect::at(point)).reduce(Rect::union) else { return };
        let opacity =
            |step: &PathStep| if let PathStep::Opacity(hundredths) = step { Some(*hundredths) } else { None };
        self.resources.opacities.extend(path.0.iter().filter_map(opacity));
        self.set_color(style.color);
        self.move_origin([0, 0]);
        self.begin_graphic(placement.rect(bounds), style);
        trace(path, placement.apply(self.out.word("q")), |point| point).word("Q\n");
    }

    pub(super) fn clip_path(&mut self, path: &Path, [left, bottom]: [f64; 2]) {
        self.save();
        trace(path, self.out, |[x, y]| [left + x * BIG_POINTS_PER_POINT, bottom + y * BIG_POINTS_PER_POINT]);
    }

    fn begin_graphic(&mut self, bounds: Rect, style: Style) {
        self.end_text();
        self.set_mark(style, "/Figure");
        self.cover(bounds, style);
    }

    pub(super) fn transform(&mut self, transform: Transform) {
        self.save();
        transform.apply(self.out);
        self.state.concatenate(transform);
    }

    pub(super) fn clip(&mut self, rect: Rect) {
        self.save();
        rect.trace(self.out).word("W n");
    }

    fn save(&mut self) {
        self.settle();
        self.move_origin([0, 0]);
        self.saved.push((self.state, SaveLevel::Mixed));
        self.out.word("q");
    }

    pub(super) fn restore(&mut self) {
        self.settle();
        self.move_origin([0, 0]);
        if let Some((state, _)) = self.saved.pop() {
            self.state = state;
            self.out.word("Q\n");
        }
    }
}

fn trace<'a>(path: &Path, out: &'a mut Vec<u8>, place: impl Fn([f64; 2]) -> [f64; 2]) -> &'a mut Vec<u8> {
    for step in &path.0 {
        match *step {
            PathStep::Move(point) => out.reals(&place(point), 3).word("m"),
            PathStep::Line(point) => out.reals(&place(point), 3).word("l"),
            PathStep::Curve([a, b, c, d, x, y]) => {
                out.reals([[a, b], [c, d], [x, y]].map(&place).as_flattened(), 3).word("c")
            }
            PathStep::Close => out.word("h"),
            PathStep::Width(width) => out.real(width, 3).word("w"),
            PathStep::Cap(style) => out.int(style).word("J"),
            PathStep::Join(style) => out.int(style).word("j"),
            PathStep::Dash(dash) => {
                let out = dash.lengths().fold(out.raw("["), |out, length| out.real(length, 3));
                out.raw("]").real(dash.phase.into(), 3).word("d")
            }
            PathStep::Opacity(hundredths) => out.numbered("/A", hundredths).word("gs"),
            PathStep::Stroke => out.word("S"),
            PathStep::Fill(Inside::NonZero) => out.word("f"),
            PathStep::Fill(Inside::EvenOdd) => out.word("f*"),
            PathStep::Clip(Inside::NonZero) => out.word("W n"),
            PathStep::Clip(Inside::EvenOdd) => out.word("W* n"),
        };
    }
    out
}
