//! What a paragraph is broken by.

use texpara_fonts::Scaled;

use crate::{Glue, Tolerances};

/// TeX's parameters of the same names, as they are when the paragraph ends.
#[derive(Clone, Copy, Debug)]
pub struct Parameters<'a> {
    /// Copied to each line's [`LineOrigin`](crate::LineOrigin).
    pub paragraph: u32,
    /// `\prevgraf`: the lines before a display, and three for the display.
    pub previous_lines: i32,
    pub shape: Shape<'a>,
    pub left_skip: Glue,
    pub right_skip: Glue,
    pub par_fill_skip: Glue,
    pub pretolerance: i32,
    pub tolerance: i32,
    pub emergency_stretch: Scaled,
    pub looseness: i32,
    pub last_line_fit: i32,
    pub line_penalty: i32,
    pub hyphen_penalty: i32,
    pub ex_hyphen_penalty: i32,
    pub adj_demerits: i32,
    pub double_hyphen_demerits: i32,
    pub final_hyphen_demerits: i32,
    pub interline_penalties: Penalties<'a>,
    pub club_penalties: Penalties<'a>,
    /// The display widow penalties, if a display follows.
    pub widow_penalties: Penalties<'a>,
    pub broken_penalty: i32,
    pub protrusion: Influence,
    pub expansion: Influence,
    /// Whether a character protrudes though a whatsit is nearer to the margin, as it does in pdfTeX.
    pub protrudes_past_whatsits: bool,
    pub tolerances: Tolerances,
}

/// How far protrusion or expansion goes: `\pdfprotrudechars` or `\pdfadjustspacing` is 0, 1 or 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Influence {
    None,
    /// It changes the lines once they are chosen.
    OnLines,
    /// It also takes part in choosing them.
    OnBreaks,
}

impl Influence {
    pub fn of_level(level: i32) -> Self {
        match level {
            ..=0 => Self::None,
            1 => Self::OnLines,
            _ => Self::OnBreaks,
        }
    }
}

impl Parameters<'_> {
    /// Plain TeX's values, for lines of this width.
    pub fn plain(width: Scaled) -> Self {
        Self {
            paragraph: 0,
            previous_lines: 0,
            shape: Shape { width, hang_indent: Scaled::ZERO, hang_after: 1, par_shape: &[] },
            left_skip: Glue::ZERO,
            right_skip: Glue::ZERO,
            par_fill_skip: Glue::FIL,
            pretolerance: 100,
            tolerance: 200,
            emergency_stretch: Scaled::ZERO,
            looseness: 0,
            last_line_fit: 0,
            line_penalty: 10,
            hyphen_penalty: 50,
            ex_hyphen_penalty: 50,
            adj_demerits: 10_000,
            double_hyphen_demerits: 10_000,
            final_hyphen_demerits: 5000,
            interline_penalties: Penalties::everywhere(0, &[]),
            club_penalties: Penalties::first(150, &[]),
            widow_penalties: Penalties::first(150, &[]),
            broken_penalty: 100,
            protrusion: Influence::None,
            expansion: Influence::None,
            protrudes_past_whatsits: false,
            tolerances: Tolerances::QUIET,
        }
    }

    /// The penalty after the `index`th of `count` new lines, from 1 (tex.web §890).
    pub(super) fn penalty_after(&self, index: usize, count: usize, is_broken: bool) -> i32 {
        if index == count {
            return 0;
        }
        let parts = [
            self.interline_penalties.get(index + self.previous_lines.max(0) as usize),
            self.club_penalties.get(index),
            self.widow_penalties.get(count - index),
            if is_broken { self.broken_penalty } else { 0 },
        ];
        parts.into_iter().fold(0, i32::wrapping_add)
    }
}

/// A penalty for each line, counted from 1.
#[derive(Clone, Copy, Debug)]
pub struct Penalties<'a> {
    /// For the first lines.
    pub listed: &'a [i32],
    /// For line 1, if nothing is listed.
    pub first: i32,
    /// For every other line.
    pub rest: i32,
}

impl<'a> Penalties<'a> {
    /// `\interlinepenalty`, or else e-TeX's array, which repeats its last entry.
    pub fn everywhere(penalty: i32, array: &'a [i32]) -> Self {
        Self { listed: array, first: penalty, rest: array.last().copied().unwrap_or(penalty) }
    }

    /// `\clubpenalty` or `\widowpenalty`, or else e-TeX's array.
    pub fn first(penalty: i32, array: &'a [i32]) -> Self {
        Self { first: penalty, ..Self::everywhere(0, array) }
    }

    fn get(&self, line: usize) -> i32 {
        self.listed.get(line - 1).copied().unwrap_or(if line == 1 { self.first } else { self.rest })
    }
}

/// `\hsize`, `\hangindent`, `\hangafter` and `\parshape`.
#[derive(Clone, Copy, Debug)]
pub struct Shape<'a> {
    pub width: Scaled,
    pub hang_indent: Scaled,
    pub hang_after: i32,
    /// In scaled points: an indent and a length for each line. If not empty, it overrides the rest.
    pub par_shape: &'a [i32],
}

impl Shape<'_> {
    /// The indent and the length of a line, counted from 1 (tex.web §848-850).
    pub fn line(&self, number: i64) -> (Scaled, Scaled) {
        let (pairs, _) = self.par_shape.as_chunks();
        if let Some(&[indent, length]) = pairs.get((number - 1) as usize).or(pairs.last()) {
            return (Scaled(indent), Scaled(length));
        }
        let is_early = number <= i64::from(self.hang_after).abs();
        if is_early == (self.hang_after < 0) {
            (self.hang_indent.max(Scaled::ZERO), self.width - self.hang_indent.abs())
        } else {
            (Scaled::ZERO, self.width)
        }
    }

    /// All lines after this one are alike.
    pub(super) fn last_special_line(&self) -> i64 {
        match self.par_shape.len() / 2 {
            0 if self.hang_indent.0 == 0 => 0,
            0 => i64::from(self.hang_after).abs(),
            lines => lines as i64 - 1,
        }
    }
}
