//! Rules, paths, images, transformations and clipping.

use texpara_layout::Style;
use texpara_layout::ship::{Inside, Path, PathStep};
use texpara_structure::Slot;

use super::Painter;
use crate::geometry::{BIG_POINTS_PER_POINT, Rect, Transform};
use crate::syntax::Syntax;

impl Painter<'_> {
    pub(super) fn rule(&mut self, rect: Rect, style: Style) {
        self.set_color(style.color);
        if style.slot == Slot::ARTIFACT {
            return self.rules.push(rect);
        }
        self.begin_graphic(rect, style);
        fill_rule(self.out, rect);
    }

    pub(super) fn image(&mut self, id: u32, rect: Rect, style: Style) {
        if !self.rules.is_empty() {
            self.settle();
        }
        // A figure from a PDF expects to begin in black.
        self.set_color(0);
        self.begin_graphic(rect, style);
        if rect.width() != 0.0 && rect.height() != 0.0 {
            let placement = Transform([rect.width(), 0.0, 0.0, rect.height(), rect.left, rect.bottom]);
            placement.apply(self.out.word("q")).numbered("/I", id).word("Do Q\n");
        }
    }

    pub(super) fn path(&mut self, path: &Path, [x, y]: [f64; 2], style: Style) {
        let placement = Transform([BIG_POINTS_PER_POINT, 0.0, 0.0, BIG_POINTS_PER_POINT, x, y]);
        let points = path.0.iter().flat_map(|step| match step {
            PathStep::Move(point) | PathStep::Line(point) => std::slice::from_ref(point),
            PathStep::Curve(points) => points.as_chunks().0,
            _ => &[],
        });
        let Some(bounds) = points.map(|&point| Rect::at(point)).reduce(Rect::union) else { return };
        self.set_color(style.color);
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
        self.state.transform = Some(transform.then(self.state.transform.unwrap_or(Transform::IDENTITY)));
    }

    pub(super) fn clip(&mut self, rect: Rect) {
        self.save();
        rect.trace(self.out).word("W n");
    }

    fn save(&mut self) {
        self.settle();
        self.saved.push(self.state);
        self.out.word("q");
    }

    pub(super) fn restore(&mut self) {
        self.settle();
        if let Some(state) = self.saved.pop() {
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

/// A thin rule is stroked, since viewers keep strokes even and visible at any zoom.
pub fn fill_rule(out: &mut Vec<u8>, rect: Rect) {
    const THIN: f64 = 1.0;
    let Rect { left, bottom, right, top } = rect;
    let (x, y) = (f64::midpoint(left, right), f64::midpoint(bottom, top));
    let (thickness, from, to) = if rect.height() <= rect.width() {
        (rect.height(), [left, y], [right, y])
    } else {
        (rect.width(), [x, bottom], [x, top])
    };
    if thickness > THIN {
        rect.trace(out).word("f\n");
    } else {
        out.word("q").real(thickness, 3).word("w").reals(&from, 3).word("m").reals(&to, 3).word("l S Q\n");
    }
}
