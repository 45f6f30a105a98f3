//! How well a stretch of the paragraph fits a line.

use std::ops::Sub;

use texpara_fonts::Scaled;

use crate::{Glue, INFINITE_BADNESS, Order, badness};

/// The badness of a line that cannot shrink enough.
pub(super) const OVERFULL: i32 = INFINITE_BADNESS + 1;

/// Sums from the start of the paragraph, which are too long for 32 bits.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Totals {
    pub width: i64,
    pub shrink: i64,
    pub stretch: [i64; 4],
}

impl Totals {
    #[inline]
    pub fn add_glue(&mut self, glue: Glue) {
        self.width += glue.width.wide();
        self.shrink += glue.shrink.wide();
        self.stretch[glue.stretch_order as usize] += glue.stretch.wide();
    }

    #[inline]
    pub fn stretches_infinitely(&self) -> bool {
        self.stretch[1] | self.stretch[2] | self.stretch[3] != 0
    }
}

impl Sub for &Totals {
    type Output = Totals;
    #[inline]
    fn sub(self, other: Self) -> Totals {
        let (left, right) = (&self.stretch, &other.stretch);
        Totals {
            width: self.width - other.width,
            shrink: self.shrink - other.shrink,
            stretch: [left[0] - right[0], left[1] - right[1], left[2] - right[2], left[3] - right[3]],
        }
    }
}

/// How a line's spaces look. Neighbours two classes apart cost `\adjdemerits`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fitness {
    VeryLoose,
    Loose,
    Decent,
    Tight,
}

impl Fitness {
    pub const ALL: [Self; 4] = [Self::VeryLoose, Self::Loose, Self::Decent, Self::Tight];
}

/// For `\lastlinefit`: by how much a line is short, and the finite glue that made up for it.
/// In the last line, `glue` is the amount by which its finite glue is to give.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Adjustment {
    pub shortfall: i64,
    pub glue: i64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Fit {
    pub badness: i32,
    pub fitness: Fitness,
}

impl Fit {
    pub const PERFECT: Self = Self { badness: 0, fitness: Fitness::Decent };

    /// The fit of a line that must grow by `shortfall` (tex.web §852-853).
    #[inline]
    pub fn of(line: &Totals, shortfall: i64) -> Self {
        if shortfall > 0 && line.stretches_infinitely() {
            Self::PERFECT
        } else {
            Self::finite(line, shortfall)
        }
    }

    #[inline]
    fn finite(line: &Totals, shortfall: i64) -> Self {
        if shortfall > 0 {
            let badness = badness(shortfall, line.stretch[0]);
            let fitness = match badness {
                ..=12 => Fitness::Decent,
                13..=99 => Fitness::Loose,
                _ => Fitness::VeryLoose,
            };
            return Self { badness, fitness };
        }
        let badness = if -shortfall > line.shrink { OVERFULL } else { badness(-shortfall, line.shrink) };
        Self { badness, fitness: if badness > 12 { Fitness::Tight } else { Fitness::Decent } }
    }
}

/// e-TeX's `\lastlinefit`: the last line's spaces follow those of the line before it.
#[derive(Clone, Copy, Debug)]
pub(super) struct LastLineFit {
    /// In thousandths.
    share: i64,
    /// The stretch of `\parfillskip`.
    fill: Totals,
}

impl LastLineFit {
    /// It acts only if `\parfillskip` stretches infinitely and the margins do not.
    pub fn new(share: i32, fill_skip: Glue, margins: &Totals) -> Option<Self> {
        let fills = fill_skip.stretch.0 > 0 && fill_skip.stretch_order != Order::Finite;
        let mut fill = Totals::default();
        fill.add_glue(fill_skip);
        (share > 0 && fills && !margins.stretches_infinitely())
            .then_some(Self { share: share.min(1000).into(), fill })
    }

    /// Fits a line, and says how its glue gives. `previous` is given for the paragraph's last line.
    pub fn fit(&self, line: &Totals, shortfall: i64, previous: Option<Adjustment>) -> (Fit, Adjustment) {
        let is_filled = shortfall > 0 && line.stretches_infinitely();
        let adjustment = match previous {
            Some(previous) if is_filled && let Some(glue) = self.amount(line, shortfall, previous) => {
                return (Fit::finite(line, glue), Adjustment { shortfall, glue });
            }
            None if !is_filled && shortfall != 0 => {
                Adjustment { shortfall, glue: if shortfall > 0 { line.stretch[0] } else { line.shrink } }
            }
            _ => Adjustment::default(),
        };
        (Fit::of(line, shortfall), adjustment)
    }

    /// How far the last line's finite glue gives, if at all.
    fn amount(&self, line: &Totals, shortfall: i64, previous: Adjustment) -> Option<i64> {
        let available = if previous.shortfall > 0 { line.stretch[0] } else { line.shrink };
        if previous.glue <= 0 || available <= 0 || line.stretch[1..] != self.fill.stretch[1..] {
            return None;
        }
        let whole = rounded_ratio(available, previous.shortfall, previous.glue);
        let amount = whole.and_then(|whole| rounded_ratio(whole, self.share, 1000));
        match amount.unwrap_or(Scaled::MAX.wide() * previous.shortfall.signum()) {
            0 => None,
            amount @ 1.. => Some(amount.min(shortfall)),
            amount => Some(amount.max(-line.shrink)),
        }
    }
}

/// `value * numerator / denominator` to the nearest integer, if that is a legal length.
fn rounded_ratio(value: i64, numerator: i64, denominator: i64) -> Option<i64> {
    let (product, denominator) = (i128::from(value) * i128::from(numerator), i128::from(denominator));
    let magnitude = (2 * product.abs() + denominator) / (2 * denominator);
    (magnitude <= Scaled::MAX.0.into()).then(|| (magnitude * product.signum()) as i64)
}
