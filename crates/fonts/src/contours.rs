//! The shape of a glyph, in font units.

use ttf_parser::OutlineBuilder;

/// The box around an outline, with y upwards. A blank glyph's is all zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bounds {
    pub x_min: i16,
    pub y_min: i16,
    pub x_max: i16,
    pub y_max: i16,
}

/// A step of an outline. Control points come before the end point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Segment {
    Move([f32; 2]),
    Line([f32; 2]),
    Quadratic([f32; 4]),
    Cubic([f32; 6]),
    Close,
}

impl Bounds {
    pub(crate) fn of(ttf_parser::Rect { x_min, y_min, x_max, y_max }: ttf_parser::Rect) -> Self {
        Self { x_min, y_min, x_max, y_max }
    }
}

pub(crate) struct Outline(pub Vec<Segment>);

impl OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.push(Segment::Move([x, y]));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.push(Segment::Line([x, y]));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.push(Segment::Quadratic([x1, y1, x, y]));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.push(Segment::Cubic([x1, y1, x2, y2, x, y]));
    }

    fn close(&mut self) {
        self.0.push(Segment::Close);
    }
}
