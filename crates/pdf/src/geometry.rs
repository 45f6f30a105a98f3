//! PDF's space: big points from the bottom left corner of the page.

use lopdf::{Document, Object};
use texpara_fonts::Scaled;
use texpara_layout::ship::{Area, Matrix, Sheet};

use crate::copy::resolved;
use crate::syntax::Syntax;

pub const BIG_POINTS_PER_POINT: f64 = 72.0 / 72.27;

#[inline]
pub fn big_points(length: Scaled) -> f64 {
    f64::from(length.0) * (BIG_POINTS_PER_POINT / 65536.0)
}

/// Converts a place that is measured from the top left corner of `sheet`.
#[inline]
pub fn point(sheet: &Sheet, x: Scaled, y: Scaled) -> [f64; 2] {
    [big_points(x), big_points(sheet.height) - big_points(y)]
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub left: f64,
    pub bottom: f64,
    pub right: f64,
    pub top: f64,
}

impl Rect {
    pub fn of_sheet(sheet: &Sheet) -> Self {
        Self { left: 0.0, bottom: 0.0, right: big_points(sheet.width), top: big_points(sheet.height) }
    }

    pub fn of_area(sheet: &Sheet, area: Area) -> Self {
        let [left, top] = point(sheet, area.left, area.top);
        Self { left, bottom: top - big_points(area.height), right: left + big_points(area.width), top }
    }

    /// Reads an array of two opposite corners.
    pub fn of_array(array: &Object, from: &Document) -> Option<Self> {
        let corners = resolved(array, from).as_array().ok()?;
        let number =
            |index| resolved(corners.get(index)?, from).as_float_f64().ok().filter(|value| value.is_finite());
        Some(Self::at([number(0)?, number(1)?]).union(Self::at([number(2)?, number(3)?])))
    }

    pub fn to_array(self) -> Vec<Object> {
        [self.left, self.bottom, self.right, self.top]
            .map(|edge| Object::Real((edge * 1e5).round() / 1e5))
            .to_vec()
    }

    pub fn at([x, y]: [f64; 2]) -> Self {
        Self { left: x, bottom: y, right: x, top: y }
    }

    pub fn width(self) -> f64 {
        self.right - self.left
    }

    pub fn height(self) -> f64 {
        self.top - self.bottom
    }

    #[inline]
    pub fn union(self, other: Self) -> Self {
        // `f64::min` takes several more instructions, for the sake of NaN.
        let least = |a, b| if b < a { b } else { a };
        let most = |a, b| if b > a { b } else { a };
        Self {
            left: least(self.left, other.left),
            bottom: least(self.bottom, other.bottom),
            right: most(self.right, other.right),
            top: most(self.top, other.top),
        }
    }

    /// What lies in both, if anything does.
    pub fn intersection(self, other: Self) -> Option<Self> {
        let (left, bottom) = (self.left.max(other.left), self.bottom.max(other.bottom));
        let (right, top) = (self.right.min(other.right), self.top.min(other.top));
        (left < right && bottom < top).then_some(Self { left, bottom, right, top })
    }

    pub fn grown(self, by: f64) -> Self {
        Self { left: self.left - by, bottom: self.bottom - by, right: self.right + by, top: self.top + by }
    }

    /// Appends it as an array, with so many decimal places.
    pub fn write(self, out: &mut Vec<u8>, places: u32) -> &mut Vec<u8> {
        out.raw("[").reals(&[self.left, self.bottom, self.right, self.top], places).raw("]")
    }

    /// Appends it as a path.
    pub fn trace(self, out: &mut Vec<u8>) -> &mut Vec<u8> {
        out.reals(&[self.left, self.bottom, self.width(), self.height()], 3).word("re")
    }
}

/// PDF's `a b c d e f`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transform(pub [f64; 6]);

impl Transform {
    pub const IDENTITY: Self = Self([1.0, 0.0, 0.0, 1.0, 0.0, 0.0]);

    pub fn magnification(sheet: &Sheet) -> Self {
        let factor = f64::from(sheet.magnification) / 1000.0;
        Self([factor, 0.0, 0.0, factor, 0.0, 0.0])
    }

    /// The matrix applied with `[x, y]` for its origin.
    pub fn about([a, b, c, d]: Matrix, [x, y]: [f64; 2]) -> Self {
        Self([a, b, c, d, x - a * x - c * y, y - b * x - d * y])
    }

    /// This transformation, and then `outer`.
    pub fn then(self, outer: Self) -> Self {
        let ([a, b, c, d, e, f], [p, q, r, s, ..]) = (self.0, outer.0);
        let [x, y] = outer.point([e, f]);
        Self([a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s, x, y])
    }

    pub fn point(self, [x, y]: [f64; 2]) -> [f64; 2] {
        let [a, b, c, d, e, f] = self.0;
        [a * x + c * y + e, b * x + d * y + f]
    }

    /// The upright rectangle round the image of `rect`.
    pub fn rect(self, Rect { left, bottom, right, top }: Rect) -> Rect {
        let corner = |x, y| Rect::at(self.point([x, y]));
        corner(left, bottom).union(corner(left, top)).union(corner(right, bottom)).union(corner(right, top))
    }

    /// Appends the operator that applies it.
    pub fn apply(self, out: &mut Vec<u8>) -> &mut Vec<u8> {
        out.reals(&self.0[..4], 6).reals(&self.0[4..], 3).word("cm")
    }
}
