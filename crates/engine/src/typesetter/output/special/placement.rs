//! The keywords with which specials size, turn and clip what they place. Lengths are in big points.

use std::sync::Arc;

use texpara_layout::ship::{
    Extent, Instruction, Literal, LiteralOrigin, PageBox, PageChoice, Picture, Reach, Selection,
};

use super::words::{SpecialWords, scaled};

/// PDF's `a b c d e f`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::typesetter::output) struct Affine(pub [f64; 6]);

impl Affine {
    pub const IDENTITY: Self = Self::scale(1.0, 1.0);

    pub const fn scale(across: f64, down: f64) -> Self {
        Self([across, 0.0, 0.0, down, 0.0, 0.0])
    }

    fn translation(x: f64, y: f64) -> Self {
        Self([1.0, 0.0, 0.0, 1.0, x, y])
    }

    pub fn rotation(degrees: f64) -> Self {
        let (sine, cosine) = degrees.to_radians().sin_cos();
        Self([cosine, sine, -sine, cosine, 0.0, 0.0])
    }

    /// This transformation, and then `outer`.
    pub fn then(self, outer: Self) -> Self {
        let ([a, b, c, d, e, f], [p, q, r, s, x, y]) = (self.0, outer.0);
        Self([
            a * p + b * r,
            a * q + b * s,
            c * p + d * r,
            c * q + d * s,
            e * p + f * r + x,
            e * q + f * s + y,
        ])
    }

    /// The left, bottom, right and top of what a rectangle at the origin becomes.
    pub fn bounds(self, [width, height]: [f64; 2]) -> [f64; 4] {
        let [a, b, c, d, x, y] = self.0;
        let edge = |start: f64, steps: [f64; 2], pick: fn(f64, f64) -> f64| {
            start + pick(steps[0], 0.0) + pick(steps[1], 0.0)
        };
        let (across, down) = ([a * width, c * height], [b * width, d * height]);
        [
            edge(x, across, f64::min),
            edge(y, down, f64::min),
            edge(x, across, f64::max),
            edge(y, down, f64::max),
        ]
    }

    fn operator(self) -> String {
        let finite = |number: f64| if number.is_finite() { number } else { 0.0 };
        self.0.iter().map(|&number| format!("{} ", finite((number * 1e5).round() / 1e5))).collect::<String>()
            + "cm "
    }

    /// Applies it about the place of the special.
    pub(super) fn instruction(self) -> Instruction {
        Instruction::Literal(Literal::new(self.operator(), LiteralOrigin::Here))
    }
}

pub(super) struct ImageKeys {
    pub width: Option<f64>,
    pub height: Option<f64>,
    pub depth: f64,
    /// Left, bottom, right and top.
    pub bounds: Option<[f64; 4]>,
    pub matrix: Affine,
    pub clips: bool,
    pub is_hidden: bool,
    pub selection: Selection,
}

impl Default for ImageKeys {
    fn default() -> Self {
        let (matrix, selection) = (Affine::IDENTITY, Selection::page(1));
        Self {
            width: None,
            height: None,
            depth: 0.0,
            bounds: None,
            matrix,
            clips: false,
            is_hidden: false,
            selection,
        }
    }
}

impl ImageKeys {
    pub fn read(words: &mut SpecialWords) -> Option<Self> {
        let (mut placement, mut factors, mut degrees) = (Self::default(), [1.0; 2], 0.0);
        loop {
            match words.word() {
                "" => break,
                "width" => placement.width = Some(words.length()?),
                "height" => placement.height = Some(words.length()?),
                "depth" => placement.depth = words.length()?,
                "scale" => factors = [words.number()?; 2],
                "xscale" => factors[0] = words.number()?,
                "yscale" => factors[1] = words.number()?,
                "rotate" => degrees = words.number()?,
                "bbox" => placement.bounds = Some(words.numbers()?),
                "matrix" => placement.matrix = Affine(words.numbers()?),
                "clip" => placement.clips = words.number()? != 0.0,
                "hide" => placement.is_hidden = true,
                "page" => placement.selection.page = PageChoice::Nearest(words.number()? as i32),
                "pagebox" => {
                    placement.selection.page_box = PageBox::NAMED.iter().find(|known| words.skip(known.0))?.1
                }
                _ => return None,
            }
        }
        placement.matrix =
            Affine::scale(factors[0], factors[1]).then(Affine::rotation(degrees)).then(placement.matrix);
        Some(placement)
    }

    /// The left, bottom, right and top of a form or an annotation, from the place of its special.
    pub fn edges(&self) -> [f64; 4] {
        self.bounds.unwrap_or([0.0, -self.depth, self.width.unwrap_or(0.0), self.height.unwrap_or(0.0)])
    }

    pub fn reach(&self) -> Reach {
        let [_, bottom, right, top] = self.edges().map(scaled);
        Reach { width: Some(right), height: Some(top), depth: Some(-bottom), ..Reach::default() }
    }

    /// Draws a picture. Its `bounds`, or else the whole of it, get the size that is asked for.
    pub fn draw(&self, picture: Arc<Picture>) -> Vec<Instruction> {
        let natural = picture.extent.big_points();
        let [x, y] = match picture.extent {
            Extent::Page { bounds: [left, bottom, ..], turns: 0 } => [left, bottom].map(f64::from),
            _ => [0.0; 2],
        };
        let [left, bottom, right, top] = self.bounds.unwrap_or([x, y, x + natural[0], y + natural[1]]);
        let across = self.width.map(|width| width / (right - left));
        let down = self.height.map(|height| (height + self.depth) / (top - bottom));
        let scale = Affine::scale(across.or(down).unwrap_or(1.0), down.or(across).unwrap_or(1.0));
        let lowered = Affine::translation(0.0, if down.is_some() { -self.depth } else { 0.0 });
        let mut operators = scale.then(lowered).then(self.matrix).operator();
        if self.clips {
            operators += &format!("0 0 {:.3} {:.3} re W n ", right - left, top - bottom);
        }
        operators += &Affine::translation(x - left, y - bottom).operator();
        let placing = Instruction::Literal(Literal::new(operators, LiteralOrigin::Here));
        enclosed([placing, Instruction::Image(picture, natural.map(scaled))])
    }
}

/// Keeps what instructions do to the graphics state from lasting.
pub(super) fn enclosed(inner: impl IntoIterator<Item = Instruction>) -> Vec<Instruction> {
    let (save, restore) =
        (Instruction::Save { moves_base: false }, Instruction::Restore { moves_base: false });
    [save].into_iter().chain(inner).chain([restore]).collect()
}
