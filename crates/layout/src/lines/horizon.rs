//! Telling with two comparisons that a line is too short to be tried, as most are.
//!
//! TeX works out the badness of every line from every active break. But a line cannot be feasible before its glue
//! can make up the rest of its width without passing the threshold. That point is the break's *horizon*.

use super::fit::Totals;
use crate::badness;

/// How far along the paragraph a point lies: at its natural width, and with its glue stretched too far.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Horizon {
    pub natural: i64,
    pub stretched: i64,
}

impl Horizon {
    /// No place lies before the first, and every place before the second.
    pub const PASSED: Self = Self { natural: i64::MIN, stretched: i64::MIN };
    pub const DISTANT: Self = Self { natural: i64::MAX, stretched: i64::MAX };

    #[inline]
    pub fn is_beyond(self, other: Self) -> bool {
        (self.natural > other.natural) & (self.stretched > other.stretched)
    }

    #[inline]
    pub fn nearer(self, other: Self) -> Self {
        Self { natural: self.natural.min(other.natural), stretched: self.stretched.min(other.stretched) }
    }
}

/// How far glue must stretch to be too bad for a pass, in [`PARTS`] of its stretch.
#[derive(Clone, Copy)]
pub(super) struct StretchLimit(i64);

const PARTS: i64 = 32;

impl StretchLimit {
    /// There is none if any badness passes.
    pub fn of(threshold: i32) -> Option<Self> {
        /// Badness is infinite from a ratio of 4.35.
        const HOPELESS: i64 = 5;
        let whole = (1..=HOPELESS).find(|&ratio| badness(ratio, 1) > threshold)?;
        (PARTS * (whole - 1) + 1..=PARTS * whole).find(|&parts| badness(parts, PARTS) > threshold).map(Self)
    }

    /// The point that lies `distance` after these totals.
    #[inline(always)]
    pub fn horizon(self, totals: &Totals, distance: i64) -> Horizon {
        let natural = totals.width + distance;
        Horizon { natural, stretched: PARTS * natural + self.0 * totals.stretch[0] }
    }
}
