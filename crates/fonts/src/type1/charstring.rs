//! Running a Type 1 charstring, to get a glyph's width, outline and hints.

use std::ops::Range;

use super::{Accent, Type1, decrypt, standard_encoding};

const CHARSTRING_KEY: u16 = 4330;
/// The format allows ten levels of subroutines. The count of bytes bounds what those can multiply to.
const DEEPEST_CALL: usize = 16;
const MOST_BYTES: usize = 1 << 18;
const SPACE_WIDTH: f64 = 250.0;

type Point = [f64; 2];

#[derive(Clone, Default)]
pub(crate) struct Tracing {
    pub width: f64,
    pub steps: Vec<PathSegment>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum PathSegment {
    Move(Point),
    Line(Point),
    Curve([Point; 3]),
    Stem(Stem),
    /// The stems so far do not hold for the rest of the outline.
    NewHints,
}

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Stem {
    pub is_vertical: bool,
    pub edge: f64,
    pub width: f64,
}

struct CharstringRunner<'a> {
    font: &'a Type1,
    tracing: Tracing,
    stack: Vec<f64>,
    /// What a call of PostScript has left for `pop`.
    results: Vec<f64>,
    /// Where the glyph's own origin is, its left side bearing point, and the present point.
    origin: Point,
    bearing: Point,
    at: Point,
    /// Inside a flex, moves only collect the points of its two curves.
    flex: Option<Vec<Point>>,
    is_open: bool,
    is_finished: bool,
    bytes: usize,
}

impl Type1 {
    /// A glyph's outline, unless its charstring is damaged.
    pub fn trace(&self, glyph: u16) -> Option<Tracing> {
        if glyph <= Self::SPACE {
            return Some(Tracing { width: SPACE_WIDTH, steps: Vec::new() });
        }
        if let Some(tracing) = self.traced.get(usize::from(glyph - Self::SPACE - 1)) {
            return Some(tracing.clone());
        }
        let (tracing, stack, results, [origin, bearing, at], [is_open, is_finished]) = Default::default();
        let mut tracer = CharstringRunner {
            font: self,
            tracing,
            stack,
            results,
            origin,
            bearing,
            at,
            flex: None,
            is_open,
            is_finished,
            bytes: 0,
        };
        tracer.run(self.charstrings.get(usize::from(glyph))?, 0)?;
        let mut tracing = tracer.tracing;
        if let Some(matrix) = self.matrix {
            tracing.transform(matrix);
        }
        Some(tracing)
    }

    /// The width and the hints are the letter's.
    pub fn trace_accented(&self, letter: u16, accents: &[Accent]) -> Tracing {
        let mut tracing = self.trace(letter).unwrap_or_default();
        for &Accent { glyph, offset } in accents {
            let moved = |[x, y]: Point| [x + f64::from(offset[0]), y + f64::from(offset[1])];
            tracing.steps.extend(
                self.trace(glyph).unwrap_or_default().steps.iter().filter_map(|step| step.moved(moved)),
            );
        }
        tracing
    }
}

impl PathSegment {
    /// A hint cannot be moved.
    fn moved(&self, moved: impl Fn(Point) -> Point) -> Option<Self> {
        match *self {
            Self::Move(to) => Some(Self::Move(moved(to))),
            Self::Line(to) => Some(Self::Line(moved(to))),
            Self::Curve(points) => Some(Self::Curve(points.map(moved))),
            Self::Stem(_) | Self::NewHints => None,
        }
    }

    pub fn points(&self) -> &[Point] {
        match self {
            Self::Move(to) | Self::Line(to) => std::slice::from_ref(to),
            Self::Curve(points) => points,
            Self::Stem(_) | Self::NewHints => &[],
        }
    }
}

impl Tracing {
    /// Hints are in the font's own units, so they are left out.
    fn transform(&mut self, [a, b, c, d]: [f64; 4]) {
        let moved = |[x, y]: Point| [a * x + c * y, b * x + d * y];
        let step = |step: &PathSegment| step.moved(moved);
        (self.width, self.steps) = (self.width * a, self.steps.iter().filter_map(step).collect());
    }
}

impl CharstringRunner<'_> {
    fn run(&mut self, place: &Range<usize>, depth: usize) -> Option<()> {
        self.bytes += place.len();
        if depth > DEEPEST_CALL || self.bytes > MOST_BYTES {
            return None;
        }
        let stored = &self.font.private[place.clone()];
        let plain: Vec<u8> = match self.font.noise {
            Some(noise) => decrypt(stored, CHARSTRING_KEY).skip(noise).collect(),
            None => stored.to_vec(),
        };
        let mut bytes = &plain[..];
        while let Some(&byte) = bytes.split_off_first().filter(|_| !self.is_finished) {
            let first = f64::from(byte);
            match byte {
                32..=246 => self.stack.push(first - 139.0),
                247..=250 => {
                    self.stack.push((first - 247.0) * 256.0 + f64::from(*bytes.split_off_first()?) + 108.0)
                }
                251..=254 => {
                    self.stack.push((251.0 - first) * 256.0 - f64::from(*bytes.split_off_first()?) - 108.0)
                }
                255 => self.stack.push(i32::from_be_bytes(*bytes.split_off(..4)?.first_chunk()?).into()),
                10 => {
                    let subroutine = self.font.subroutines.get(&(self.stack.pop()? as usize))?;
                    self.run(subroutine, depth + 1)?;
                }
                11 => break,
                12 => self.escaped(*bytes.split_off_first()?, depth)?,
                operator => self.plain(operator)?,
            }
        }
        Some(())
    }

    fn plain(&mut self, operator: u8) -> Option<()> {
        match (operator, &self.stack[..]) {
            (1 | 3, &[.., edge, width]) => self.stem(operator == 3, edge, width),
            (4, &[.., dy]) => self.move_by([0.0, dy]),
            (5, &[.., dx, dy]) => self.line([dx, dy]),
            (6, &[.., dx]) => self.line([dx, 0.0]),
            (7, &[.., dy]) => self.line([0.0, dy]),
            (8, &[.., a, b, c, d, e, f]) => self.curve([[a, b], [c, d], [e, f]]),
            (9, _) => self.is_open = false,
            (13, &[.., bearing, width]) => self.begin([bearing, 0.0], width),
            (14, _) => self.is_finished = true,
            (21, &[.., dx, dy]) => self.move_by([dx, dy]),
            (22, &[.., dx]) => self.move_by([dx, 0.0]),
            (30, &[.., a, b, c, d]) => self.curve([[0.0, a], [b, c], [d, 0.0]]),
            (31, &[.., a, b, c, d]) => self.curve([[a, 0.0], [b, c], [0.0, d]]),
            _ => return None,
        }
        self.stack.clear();
        Some(())
    }

    /// The operators of two bytes.
    fn escaped(&mut self, operator: u8, depth: usize) -> Option<()> {
        match (operator, &self.stack[..]) {
            (0 | 33, _) => {}
            (1 | 2, &[.., a, b, c, d, e, f]) => {
                [(a, b), (c, d), (e, f)]
                    .into_iter()
                    .for_each(|(edge, width)| self.stem(operator == 1, edge, width));
            }
            (6, &[.., accent_bearing, dx, dy, letter, accent]) => {
                return self.compose(letter, accent, [self.bearing[0] - accent_bearing + dx, dy], depth);
            }
            (7, &[.., x, y, width, _]) => self.begin([x, y], width),
            (12, &[.., dividend, divisor]) if divisor != 0.0 => {
                self.stack.truncate(self.stack.len() - 2);
                self.stack.push(dividend / divisor);
                return Some(());
            }
            (16, _) => return self.call_postscript(),
            (17, _) => {
                self.stack.push(self.results.pop()?);
                return Some(());
            }
            _ => return None,
        }
        self.stack.clear();
        Some(())
    }

    /// The four procedures that every font has are known by their numbers. Any other returns its arguments.
    fn call_postscript(&mut self) -> Option<()> {
        let (procedure, count) = (self.stack.pop()? as i32, self.stack.pop()? as usize);
        self.results = self.stack.drain(self.stack.len().checked_sub(count)?..).rev().collect();
        match procedure {
            0 => {
                let &[_reference, a, b, c, d, e, f] = &self.flex.take()?[..] else { return None };
                self.tracing.steps.extend([PathSegment::Curve([a, b, c]), PathSegment::Curve([d, e, f])]);
            }
            1 => {
                self.open();
                self.flex = Some(Vec::new());
            }
            2 => self.flex.as_mut()?.push(self.at),
            3 => self.tracing.steps.push(PathSegment::NewHints),
            _ => {}
        }
        Some(())
    }

    /// `seac`: a letter and an accent, by their codes in the standard encoding.
    fn compose(&mut self, letter: f64, accent: f64, offset: Point, depth: usize) -> Option<()> {
        let (width, names) = (self.tracing.width, standard_encoding());
        for (code, origin) in [(letter, [0.0; 2]), (accent, offset)] {
            let glyph = self.font.named_glyph(names.get(code as usize)?)?;
            (self.origin, self.is_finished) = (origin, false);
            self.stack.clear();
            self.tracing.steps.push(PathSegment::NewHints);
            self.run(&self.font.charstrings[usize::from(glyph)], depth + 1)?;
        }
        (self.tracing.width, self.is_finished) = (width, true);
        Some(())
    }

    fn begin(&mut self, [x, y]: Point, width: f64) {
        self.bearing = [self.origin[0] + x, self.origin[1] + y];
        (self.at, self.tracing.width, self.is_open) = (self.bearing, width, false);
    }

    fn stem(&mut self, is_vertical: bool, edge: f64, width: f64) {
        let edge = edge + self.bearing[usize::from(!is_vertical)];
        self.tracing.steps.push(PathSegment::Stem(Stem { is_vertical, edge, width }));
    }

    fn advance(&mut self, [dx, dy]: Point) -> Point {
        self.at = [self.at[0] + dx, self.at[1] + dy];
        self.at
    }

    fn move_by(&mut self, offset: Point) {
        self.advance(offset);
        self.is_open &= self.flex.is_some();
    }

    /// A contour begins where its first line or curve does.
    fn open(&mut self) {
        if !std::mem::replace(&mut self.is_open, true) {
            self.tracing.steps.push(PathSegment::Move(self.at));
        }
    }

    fn line(&mut self, offset: Point) {
        self.open();
        let to = self.advance(offset);
        self.tracing.steps.push(PathSegment::Line(to));
    }

    fn curve(&mut self, offsets: [Point; 3]) {
        self.open();
        let points = offsets.map(|offset| self.advance(offset));
        self.tracing.steps.push(PathSegment::Curve(points));
    }
}
