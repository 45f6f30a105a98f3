//! TeX's unit of length.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

/// A length in scaled points, 65536 to the point.
///
/// Arithmetic wraps, as TeX's does: a document can overflow a length, and must not cause a panic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Scaled(pub i32);

impl Scaled {
    pub const ZERO: Self = Self(0);
    pub const POINT: Self = Self(1 << 16);
    /// The largest legal length, `\maxdimen`.
    pub const MAX: Self = Self((1 << 30) - 1);

    pub const fn points(points: i32) -> Self {
        Self(points.wrapping_mul(Self::POINT.0))
    }

    /// The nearest legal length to a number of scaled points.
    pub fn clamped(wide: i64) -> Self {
        Self(wide.clamp(-i64::from(Self::MAX.0), i64::from(Self::MAX.0)) as i32)
    }

    pub fn to_points(self) -> f64 {
        f64::from(self.0) / f64::from(Self::POINT.0)
    }

    /// The length as a wider integer, for sums that must not wrap.
    pub fn wide(self) -> i64 {
        self.0.into()
    }

    pub fn abs(self) -> Self {
        Self(self.0.wrapping_abs())
    }

    /// Half the length, with odd values rounded up (tex.web §100).
    pub fn half(self) -> Self {
        Self(((self.wide() + 1) >> 1) as i32)
    }

    /// So many thousandths of the length, as pdfTeX has them: to the nearest, or towards zero if `count` is negative.
    #[inline]
    pub fn thousandths(self, count: i32) -> Self {
        let product = self.wide() * i64::from(count);
        Self(((product.abs() + if count < 0 { 0 } else { 500 }) / 1000 * product.signum()) as i32)
    }

    /// Multiplies by a fraction and truncates towards zero (tex.web §107). `denominator` is not 0.
    pub fn times_ratio(self, numerator: i32, denominator: i32) -> Self {
        Self((self.wide() * i64::from(numerator) / i64::from(denominator)) as i32)
    }
}

/// The shortest decimal number of points that reads back as this length, with no unit (tex.web §103).
impl fmt::Display for Scaled {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = Self::POINT.wide();
        let magnitude = self.wide().abs();
        write!(out, "{}{}.", if self.0 < 0 { "-" } else { "" }, magnitude / unit)?;
        let mut rest = 10 * (magnitude % unit) + 5;
        let mut tolerance = 10;
        loop {
            if tolerance > unit {
                rest += unit / 2 - 50_000;
            }
            write!(out, "{}", rest / unit)?;
            rest = 10 * (rest % unit);
            tolerance *= 10;
            if rest <= tolerance {
                return Ok(());
            }
        }
    }
}

impl Add for Scaled {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0))
    }
}

impl Sub for Scaled {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0.wrapping_sub(other.0))
    }
}

impl Neg for Scaled {
    type Output = Self;
    fn neg(self) -> Self {
        Self(self.0.wrapping_neg())
    }
}

impl Mul<i32> for Scaled {
    type Output = Self;
    fn mul(self, factor: i32) -> Self {
        Self(self.0.wrapping_mul(factor))
    }
}

/// Truncates towards zero. The divisor is not 0.
impl Div<i32> for Scaled {
    type Output = Self;
    fn div(self, divisor: i32) -> Self {
        Self(self.0.wrapping_div(divisor))
    }
}

impl AddAssign for Scaled {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Scaled {
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl Sum for Scaled {
    fn sum<I: Iterator<Item = Self>>(lengths: I) -> Self {
        lengths.fold(Self::ZERO, Add::add)
    }
}
