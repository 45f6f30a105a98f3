//! A font whose glyphs are traced from bitmaps, and need no charstrings.

use super::Type1;
use super::charstring::{PathSegment, Tracing};
use crate::bitmaps::{Bitmap, BitmapFont, contours};

const UNITS_PER_EM: f64 = 1000.0;

impl Type1 {
    /// Bitmaps have no names, so each glyph is named by its code.
    pub fn of_bitmaps(name: &str, font: &BitmapFont) -> Self {
        let name_of = |code: u8| format!("char{code}");
        let trace = |bitmap: &Bitmap| {
            let point =
                |corner: [i32; 2]| corner.map(|at| (f64::from(at) * font.pixel * UNITS_PER_EM).round());
            let step = |(index, corner)| if index == 0 { PathSegment::Move } else { PathSegment::Line }(point(corner));
            let steps =
                contours(bitmap).into_iter().flat_map(|corners| corners.into_iter().enumerate().map(step));
            Tracing { width: bitmap.advance * UNITS_PER_EM, steps: steps.collect() }
        };
        let traced: Vec<Tracing> = font.characters.iter().map(trace).collect();
        let points = traced.iter().flat_map(|glyph| &glyph.steps).flat_map(PathSegment::points);
        let enclose = |[left, bottom, right, top]: [f64; 4], &[x, y]: &[f64; 2]| {
            [left.min(x), bottom.min(y), right.max(x), top.max(y)]
        };
        let (first, count) = (Self::SPACE + 1, usize::from(Self::SPACE) + 1 + traced.len());
        let names = font.characters.iter().map(|bitmap| name_of(bitmap.code).into_bytes().into());
        Self {
            name: name.replace(|character: char| !character.is_ascii_alphanumeric(), "-"),
            bounding_box: points.fold([0.0; 4], enclose),
            encoding: (0..=u8::MAX).map(name_of).collect(),
            numbers: names.zip(first..).collect(),
            charstrings: vec![0..0; count],
            widths: vec![Default::default(); count].into(),
            traced,
            ..Self::default()
        }
    }
}
