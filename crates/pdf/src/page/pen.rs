//! The text operators. The pen knows where a viewer's is, so that rounding never adds up.

use crate::fonts::{FontResource, SPACE};
use crate::syntax::{Snippet, Syntax, round};

/// Beyond this many thousandths of an em, a gap is a move and not a kern.
const WIDEST_KERN: f64 = 10_000.0;

/// A space may be this many thousandths of an em off, to be written like the last one and so compress.
const SPACE_TOLERANCE: f64 = 1.5;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Open {
    #[default]
    Nothing,
    Array,
    String,
}

/// The state of one text object.
#[derive(Default)]
pub struct Pen {
    open: Open,
    /// The font and subset in force.
    font: Option<(u32, u16)>,
    /// The start of the line, in hundredths of a big point.
    line: [i64; 2],
    /// Where the next glyph goes on that line, unless it needs a move of its own.
    x: Option<f64>,
    /// The text matrix's stretch and slant, if it has any.
    distortion: Option<[f64; 2]>,
    is_stroking: bool,
    last_kern: i64,
    /// A kern with the brackets that put it between two strings, as it is written, and the length of that.
    spelt_kern: (i64, [u8; Snippet::USUAL_LENGTH], usize),
}

impl Pen {
    /// Ends the `TJ` array, so that another operator may follow.
    #[inline]
    pub fn lift(&mut self, out: &mut Vec<u8>) {
        match std::mem::take(&mut self.open) {
            Open::Nothing => {}
            Open::Array => out.extend_from_slice(b"]TJ"),
            Open::String => out.extend_from_slice(b")]TJ"),
        }
    }

    /// Ends the text object.
    pub fn finish(mut self, out: &mut Vec<u8>) {
        self.lift(out);
        if self.is_stroking {
            out.word("0 Tr");
        }
        out.word("ET\n");
    }

    #[inline]
    pub fn select(&mut self, out: &mut Vec<u8>, font: &FontResource, subset: u16) {
        if self.font != Some((font.id, subset)) {
            self.change_font(out, font, subset);
        }
    }

    fn change_font(&mut self, out: &mut Vec<u8>, font: &FontResource, subset: u16) {
        self.lift(out);
        self.font = Some((font.id, subset));
        out.numbered("/F", subset).real(font.size, 4).word("Tf");
        let face = &font.typeface;
        let distortion = Some([face.extend, face.slant]).filter(|&factors| factors != [1.0, 0.0]);
        if distortion != self.distortion {
            out.word("1 0 0 1 0 0 Tm");
            (self.distortion, self.line, self.x) = (distortion, [0, 0], None);
        }
        if face.embolden > 0.0 {
            out.real(face.embolden * font.size / 100.0, 3).word("w 2 Tr");
        } else if self.is_stroking {
            out.word("0 Tr");
        }
        self.is_stroking = face.embolden > 0.0;
    }

    /// Shows encoded glyphs at a place. They move the pen by `advance` thousandths of an em.
    #[inline(always)]
    pub fn show(
        &mut self,
        out: &mut Vec<u8>,
        font: &FontResource,
        [x, y]: [f64; 2],
        encoded: Snippet,
        advance: f64,
    ) {
        let start = self.move_to(out, font.unit, x, round(y * 100.0));
        encoded.append_to(self.begin_string(out));
        self.x = Some(start + advance * font.unit);
    }

    /// Shows a space after the last glyph, which was in `font`.
    #[inline]
    pub fn space(&mut self, out: &mut Vec<u8>, font: &FontResource) {
        if let (Some(width), Some(x)) = (font.space, self.x) {
            self.begin_string(out).push(SPACE);
            self.x = Some(x + width * font.unit);
        }
    }

    /// Returns the place that it reaches.
    #[inline(always)]
    fn move_to(&mut self, out: &mut Vec<u8>, unit: f64, x: f64, baseline: i64) -> f64 {
        let Some(pen) = self.x.filter(|_| baseline == self.line[1]) else {
            return self.new_line(out, [round(x * 100.0), baseline]);
        };
        let gap = (pen - x) / unit;
        if gap.is_nan() || gap.abs() > WIDEST_KERN {
            return self.new_line(out, [round(x * 100.0), baseline]);
        }
        let kern =
            if (gap - self.last_kern as f64).abs() <= SPACE_TOLERANCE { self.last_kern } else { round(gap) };
        self.last_kern = kern;
        if kern != 0 && self.open == Open::String {
            self.kern_between_strings(out, kern);
        } else if kern != 0 {
            let opening =
                if std::mem::replace(&mut self.open, Open::Array) == Open::Nothing { "[" } else { "" };
            out.raw(opening).int(kern);
        }
        pen - kern as f64 * unit
    }

    /// The spaces of a line are nearly all alike, so the last one's digits are kept.
    #[inline(always)]
    fn kern_between_strings(&mut self, out: &mut Vec<u8>, kern: i64) {
        let (known, bytes, length) = &mut self.spelt_kern;
        if *known == kern {
            return Snippet { onwards: bytes, length: *length }.append_to(out);
        }
        let start = out.len();
        let spelt = &out.raw(")").int(kern).raw("(")[start..];
        (*known, *length) = (kern, spelt.len());
        bytes[..spelt.len()].copy_from_slice(spelt);
    }

    #[inline(never)]
    fn new_line(&mut self, out: &mut Vec<u8>, [x, y]: [i64; 2]) -> f64 {
        self.lift(out);
        match self.distortion {
            Some([extend, slant]) => {
                out.reals(&[extend, 0.0, slant, 1.0], 5).fixed(x, 2).fixed(y, 2).word("Tm")
            }
            None => out.fixed(x - self.line[0], 2).fixed(y - self.line[1], 2).word("Td"),
        };
        (self.line, self.last_kern) = ([x, y], 0);
        x as f64 / 100.0
    }

    #[inline]
    fn begin_string<'a>(&mut self, out: &'a mut Vec<u8>) -> &'a mut Vec<u8> {
        match std::mem::replace(&mut self.open, Open::String) {
            Open::Nothing => out.raw("[("),
            Open::Array => out.raw("("),
            Open::String => out,
        }
    }
}
