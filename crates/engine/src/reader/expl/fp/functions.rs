//! The words of an expression. Logarithms and trigonometry are computed in binary, to about 15 digits.

use super::FloatFault;
use super::decimal::{Decimal, Rounding};

/// Bounds the work of `fact`, whose result has overflowed well before this.
const FACTORIAL_LIMIT: i32 = 4000;

/// A constant, or a unit in points.
pub fn constant(word: &str) -> Option<Decimal> {
    let digits = match word {
        "pi" => "3.141592653589793",
        "deg" => "0.01745329251994330",
        "true" | "pt" => "1",
        "false" => "0",
        "in" => "72.27",
        "pc" => "12",
        "cm" => "28.45275590551181",
        "mm" => "2.845275590551181",
        "dd" => "1.07000856496063",
        "cc" => "12.84010277952756",
        "bp" => "1.00375",
        "sp" => "0.0000152587890625",
        _ => return None,
    };
    Some(Decimal::parse(digits, 0))
}

pub fn apply(name: &str, arguments: &[Decimal]) -> Result<Decimal, FloatFault> {
    let value = match (name, arguments) {
        ("max", _) => arguments.iter().max().copied(),
        ("min", _) => arguments.iter().min().copied(),
        ("abs", &[x]) => Some(x.abs()),
        ("sign", &[x]) => Some(x.sign().into()),
        ("sqrt", &[x]) => x.square_root(),
        ("logb", &[x]) => (x.sign() != 0).then(|| x.magnitude().into()),
        ("fact", &[x]) => x.to_integer().filter(|n| (0..FACTORIAL_LIMIT).contains(n)).map(factorial),
        ("atan", &[y, x]) => Decimal::from_float(y.to_float().atan2(x.to_float())),
        ("atand", &[y, x]) => Decimal::from_float(y.to_float().atan2(x.to_float()).to_degrees()),
        (_, &[x]) if let Some(rounding) = rounding(name) => Some(x.round(0, rounding)),
        (_, &[x, places]) if let Some(rounding) = rounding(name) => {
            places.to_integer().map(|n| x.round(n, rounding))
        }
        (_, &[x]) if let Some(function) = transcendental(name) => Decimal::from_float(function(x.to_float())),
        _ => {
            return Err(format!("texpara's expl3 has no function `{name}` of {} arguments", arguments.len()));
        }
    };
    value.ok_or_else(|| format!("invalid operation `{name}`"))
}

pub fn power(base: Decimal, exponent: Decimal) -> Option<Decimal> {
    match exponent.to_integer() {
        Some(whole) => base.power(whole),
        None if exponent == Decimal::new(5, -1) => base.square_root(),
        None => Decimal::from_float(base.to_float().powf(exponent.to_float())),
    }
}

fn factorial(number: i32) -> Decimal {
    (1..=number).fold(Decimal::ONE, |product, factor| product * factor.into())
}

fn rounding(name: &str) -> Option<Rounding> {
    match name {
        "round" => Some(Rounding::Nearest),
        "floor" => Some(Rounding::Down),
        "ceil" => Some(Rounding::Up),
        "trunc" => Some(Rounding::TowardsZero),
        _ => None,
    }
}

fn transcendental(name: &str) -> Option<fn(f64) -> f64> {
    Some(match name {
        "exp" => f64::exp,
        "ln" => f64::ln,
        "sin" => f64::sin,
        "cos" => f64::cos,
        "tan" => f64::tan,
        "cot" => |x| 1.0 / x.tan(),
        "sec" => |x| 1.0 / x.cos(),
        "csc" => |x| 1.0 / x.sin(),
        "asin" => f64::asin,
        "acos" => f64::acos,
        "atan" => f64::atan,
        "sind" => sine_of_degrees,
        "cosd" => |x| sine_of_degrees(x + 90.0),
        "tand" => |x| sine_of_degrees(x) / sine_of_degrees(x + 90.0),
        "asind" => |x| whole_if_near(x.asin().to_degrees()),
        "acosd" => |x| whole_if_near(x.acos().to_degrees()),
        "atand" => |x| whole_if_near(x.atan().to_degrees()),
        _ => return None,
    })
}

/// Exact where the sine is 0, a half or 1.
fn sine_of_degrees(angle: f64) -> f64 {
    whole_if_near(2.0 * (angle % 360.0).to_radians().sin()) / 2.0
}

fn whole_if_near(number: f64) -> f64 {
    const ROUNDING_ERROR: f64 = 8.0 * f64::EPSILON;
    if (number - number.round()).abs() <= ROUNDING_ERROR * number.abs().max(1.0) {
        number.round()
    } else {
        number
    }
}
