//! Type 1 font programs, as Adobe's *Type 1 Font Format* describes them.
//!
//! A program is not run as PostScript: the few entries that matter are picked out of it. A glyph is decrypted
//! and traced only when it is wanted. All measures are brought to a thousand units in an em.

mod cff;
mod charstring;
mod postscript;
mod read;
mod traced;

use std::ops::Range;
use std::sync::OnceLock;

pub(crate) use charstring::PathSegment;
pub(crate) use postscript::encoding_vector;
use rustc_hash::FxHashMap;

use crate::Segment;

/// A glyph that is drawn as part of another, and where its origin is in that one's units.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Accent {
    pub glyph: u16,
    pub offset: [i32; 2],
}

#[derive(Default)]
pub(crate) struct Type1 {
    pub name: String,
    pub italic_angle: f32,
    pub is_monospaced: bool,
    pub is_bold: bool,
    /// Left, bottom, right and top.
    pub bounding_box: [f64; 4],
    /// The glyph's name for each code, in the font's own encoding.
    pub encoding: Vec<String>,
    /// Its copyright, which goes with every subset.
    notice: String,
    /// From the units of the charstrings to ours, unless they are the same.
    matrix: Option<[f64; 4]>,
    /// The entries that guide hinting, by their names.
    hinting: Vec<(String, Vec<f64>)>,
    /// The private part of the program, in which each charstring is still encrypted.
    private: Vec<u8>,
    /// How many bytes of noise begin a charstring, if they are encrypted.
    noise: Option<usize>,
    subroutines: FxHashMap<usize, Range<usize>>,
    /// By the glyphs' numbers. The first two are blank, and are not the font's own: a PDF's missing glyph, and the space.
    charstrings: Vec<Range<usize>>,
    /// The glyphs after those two, if they come from bitmaps.
    traced: Vec<charstring::Tracing>,
    numbers: FxHashMap<Box<[u8]>, u16>,
    widths: Box<[OnceLock<Option<u16>>]>,
}

impl Type1 {
    /// Every font is given a space, so that a PDF can part its words, though TeX's own have none.
    pub const SPACE: u16 = 1;

    pub fn glyph_count(&self) -> u16 {
        self.charstrings.len() as u16
    }

    pub fn width(&self, glyph: u16) -> u16 {
        self.traced_width(glyph).unwrap_or(0)
    }

    /// Whether a glyph's charstring runs to its end.
    pub fn is_sound(&self, glyph: u16) -> bool {
        self.traced_width(glyph).is_some()
    }

    fn traced_width(&self, glyph: u16) -> Option<u16> {
        *self.widths.get(usize::from(glyph))?.get_or_init(|| Some(self.trace(glyph)?.width.round() as u16))
    }

    pub fn outline(&self, glyph: u16) -> Vec<Segment> {
        let segment = |step: &PathSegment| match *step {
            PathSegment::Move(to) => Some(Segment::Move(to.map(|at| at as f32))),
            PathSegment::Line(to) => Some(Segment::Line(to.map(|at| at as f32))),
            PathSegment::Curve(points) => {
                Some(Segment::Cubic(std::array::from_fn(|at| points[at / 2][at % 2] as f32)))
            }
            PathSegment::Stem(_) | PathSegment::NewHints => None,
        };
        self.trace(glyph).unwrap_or_default().steps.iter().filter_map(segment).collect()
    }

    pub fn named_glyph(&self, name: &str) -> Option<u16> {
        self.numbers.get(name.as_bytes()).copied()
    }
}

/// Undoes the cipher that hides a font's private part and its charstrings.
fn decrypt(bytes: &[u8], mut key: u16) -> impl Iterator<Item = u8> {
    bytes.iter().map(move |&byte| {
        let plain = byte ^ (key >> 8) as u8;
        key = key.wrapping_add(byte.into()).wrapping_mul(52845).wrapping_add(22719);
        plain
    })
}

/// Adobe's standard encoding, by which a glyph names the letter and the accent that it is made of.
fn standard_encoding() -> Vec<String> {
    const FROM_32: &str = "space exclam quotedbl numbersign dollar percent ampersand quoteright parenleft \
        parenright asterisk plus comma hyphen period slash zero one two three four five six seven eight nine \
        colon semicolon less equal greater question at A B C D E F G H I J K L M N O P Q R S T U V W X Y Z \
        bracketleft backslash bracketright asciicircum underscore quoteleft a b c d e f g h i j k l m n o p q \
        r s t u v w x y z braceleft bar braceright asciitilde";
    const FROM_161: &str = "exclamdown cent sterling fraction yen florin section currency quotesingle \
        quotedblleft guillemotleft guilsinglleft guilsinglright fi fl - endash dagger daggerdbl periodcentered \
        - paragraph bullet quotesinglbase quotedblbase quotedblright guillemotright ellipsis perthousand - \
        questiondown - grave acute circumflex tilde macron breve dotaccent dieresis - ring cedilla - \
        hungarumlaut ogonek caron emdash - - - - - - - - - - - - - - - - AE - ordfeminine - - - - Lslash \
        Oslash OE ordmasculine - - - - - ae - - - dotlessi - - lslash oslash oe germandbls";
    let mut names = vec![String::new(); 256];
    for (code, name) in (32..).zip(FROM_32.split(' ')).chain((161..).zip(FROM_161.split(' '))) {
        names[code] = name.trim_matches('-').into();
    }
    names
}
