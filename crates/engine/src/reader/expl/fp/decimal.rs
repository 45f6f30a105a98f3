//! Decimal numbers. Each operation is exact, then rounded to 16 digits with ties to even.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

const DIGITS: u32 = 16;
/// How many digits an `i128` is sure to hold, with room for a carry.
const WIDE_DIGITS: u32 = 37;
const LARGEST_EXPONENT: i32 = 10_000;

/// `mantissa` × 10^`exponent`. The mantissa has no trailing zero, so equal numbers have equal parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal {
    mantissa: i128,
    exponent: i32,
}

#[derive(Clone, Copy)]
pub enum Rounding {
    Nearest,
    Down,
    Up,
    TowardsZero,
}

fn digits(number: i128) -> u32 {
    number.unsigned_abs().checked_ilog10().map_or(0, |log| log + 1)
}

/// Drops the last `count` digits.
fn shorten(number: i128, count: u32, rounding: Rounding) -> i128 {
    let unit = 10_i128.pow(count.min(WIDE_DIGITS + 1));
    let (floor, rest) = (number.div_euclid(unit), number.rem_euclid(unit));
    let goes_up = match rounding {
        Rounding::Nearest => rest > unit - rest || (rest == unit - rest && floor % 2 != 0),
        Rounding::Down => false,
        Rounding::Up => rest > 0,
        Rounding::TowardsZero => rest > 0 && number < 0,
    };
    floor + i128::from(goes_up)
}

impl Decimal {
    pub const ZERO: Self = Self { mantissa: 0, exponent: 0 };
    pub const ONE: Self = Self { mantissa: 1, exponent: 0 };

    pub fn new(mantissa: i128, exponent: i32) -> Self {
        Self::with_digits(mantissa, exponent, DIGITS)
    }

    fn with_digits(mantissa: i128, exponent: i32, kept: u32) -> Self {
        let excess = digits(mantissa).saturating_sub(kept);
        let (mut mantissa, mut exponent) =
            (shorten(mantissa, excess, Rounding::Nearest), exponent + excess as i32);
        if mantissa == 0 || exponent < -2 * LARGEST_EXPONENT {
            return Self::ZERO;
        }
        while mantissa % 10 == 0 {
            (mantissa, exponent) = (mantissa / 10, exponent + 1);
        }
        Self { mantissa, exponent: exponent.min(2 * LARGEST_EXPONENT) }
    }

    /// Reads digits with at most one point among them, times 10^`exponent`.
    pub fn parse(text: &str, exponent: i32) -> Self {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let (mut mantissa, mut exponent) = (0, exponent - fraction.len() as i32);
        for digit in whole.bytes().chain(fraction.bytes()) {
            if digits(mantissa) < WIDE_DIGITS {
                mantissa = mantissa * 10 + i128::from(digit - b'0');
            } else {
                exponent += 1;
            }
        }
        Self::new(mantissa, exponent)
    }

    pub fn from_float(number: f64) -> Option<Self> {
        let text = format!("{:e}", number.abs());
        let (mantissa, exponent) = text.split_once('e')?;
        let size = Self::parse(mantissa, exponent.parse().ok()?);
        Some(if number < 0.0 { -size } else { size })
    }

    pub fn to_float(self) -> f64 {
        format!("{}e{}", self.mantissa, self.exponent).parse().unwrap_or(f64::NAN)
    }

    pub fn to_integer(self) -> Option<i32> {
        let scale = 10_i128.checked_pow(self.exponent.try_into().ok()?)?;
        self.mantissa.checked_mul(scale)?.try_into().ok()
    }

    pub fn sign(self) -> i32 {
        self.mantissa.signum() as i32
    }

    pub fn abs(self) -> Self {
        Self { mantissa: self.mantissa.abs(), ..self }
    }

    /// The exponent of the first digit.
    pub fn magnitude(self) -> i32 {
        self.exponent + digits(self.mantissa) as i32 - 1
    }

    pub fn is_in_range(self) -> bool {
        self.magnitude() < LARGEST_EXPONENT
    }

    /// The same number with a mantissa of `count` digits.
    fn widened(self, count: u32) -> (i128, i32) {
        let zeros = count - digits(self.mantissa);
        (self.mantissa * 10_i128.pow(zeros), self.exponent - zeros as i32)
    }

    pub fn round(self, places: i32, rounding: Rounding) -> Self {
        let last = -places.clamp(-LARGEST_EXPONENT, LARGEST_EXPONENT);
        match u32::try_from(last - self.exponent) {
            Ok(count) => Self::new(shorten(self.mantissa, count, rounding), last),
            Err(_) => self,
        }
    }

    pub fn divide(self, divisor: Self) -> Option<Self> {
        let (dividend, exponent) = self.widened(WIDE_DIGITS);
        let quotient = dividend.checked_div(divisor.mantissa)?;
        // A further digit says that the division was not exact, so that no false tie arises.
        let rest = i128::from(dividend % divisor.mantissa != 0) * quotient.signum();
        Some(Self::new(quotient * 10 + rest, exponent - divisor.exponent - 1))
    }

    pub fn square_root(self) -> Option<Self> {
        let (square, exponent) = self.widened(WIDE_DIGITS - 1);
        let (square, exponent) =
            if exponent % 2 == 0 { (square, exponent) } else { (square * 10, exponent - 1) };
        let root = square.checked_isqrt()?;
        Some(Self::new(root * 10 + i128::from(root * root != square), exponent / 2 - 1))
    }

    /// By repeated squaring, with three digits to spare.
    pub fn power(self, exponent: i32) -> Option<Self> {
        let times = |a: Self, b: Self| {
            Self::with_digits(a.mantissa * b.mantissa, a.exponent + b.exponent, DIGITS + 3)
        };
        let (mut result, mut square, mut rest) = (Self::ONE, self, exponent.unsigned_abs());
        while rest > 0 {
            if rest % 2 == 1 {
                result = times(result, square);
            }
            (square, rest) = (times(square, square), rest / 2);
        }
        if exponent < 0 {
            Self::ONE.divide(result)
        } else {
            Some(Self::new(result.mantissa, result.exponent))
        }
    }
}

impl From<i32> for Decimal {
    fn from(number: i32) -> Self {
        Self::new(number.into(), 0)
    }
}

impl Neg for Decimal {
    type Output = Self;

    fn neg(self) -> Self {
        Self { mantissa: -self.mantissa, ..self }
    }
}

impl Add for Decimal {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if self.sign() == 0 || other.sign() == 0 {
            return if self.sign() == 0 { other } else { self };
        }
        let (large, small) = if self.magnitude() < other.magnitude() { (other, self) } else { (self, other) };
        let (mantissa, exponent) = large.widened(WIDE_DIGITS);
        // What lies wholly beyond the wide mantissa cannot change the rounded sum.
        match u32::try_from(small.exponent - exponent) {
            Ok(zeros) => Self::new(mantissa + small.mantissa * 10_i128.pow(zeros), exponent),
            Err(_) => large,
        }
    }
}

impl Sub for Decimal {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Decimal {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        (*self - *other).sign().cmp(&0)
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let sign = if self.mantissa < 0 { "-" } else { "" };
        let (digits, places) = (self.mantissa.unsigned_abs(), self.exponent.unsigned_abs() as usize);
        if self.exponent >= 0 {
            return write!(out, "{sign}{digits}{}", "0".repeat(places));
        }
        let text = format!("{digits:0width$}", width = places + 1);
        let (whole, fraction) = text.split_at(text.len() - places);
        write!(out, "{sign}{whole}.{fraction}")
    }
}
