//! e-TeX's expressions: `\numexpr`, `\dimexpr`, `\glueexpr` and `\muexpr`.

use texpara_fonts::Scaled;
use texpara_layout::Glue;
use texpara_syntax::Token;

use crate::Flow;
use crate::reader::{Reader, Unit};

/// What an expression computes with. An operation gives `None` if it overflows.
pub(crate) trait Operand: Copy + Default {
    fn scan(reader: &mut Reader, unit: Unit) -> Flow<Self>;
    fn add(self, other: Self) -> Option<Self>;
    /// Multiplies by a fraction, and rounds to the nearest.
    fn scale(self, numerator: i32, denominator: i32) -> Option<Self>;
}

#[inline]
fn scale(value: i32, numerator: i32, denominator: i32, limit: i32) -> Option<i32> {
    let product = i64::from(value) * i64::from(numerator);
    let divisor = i64::from(denominator);
    let result = match divisor {
        0 => return None,
        1 => product,
        _ => (product.abs() + divisor.abs() / 2) / divisor.abs() * product.signum() * divisor.signum(),
    };
    (result.abs() <= limit.into()).then_some(result as i32)
}

impl Operand for i32 {
    #[inline]
    fn scan(reader: &mut Reader, _: Unit) -> Flow<Self> {
        reader.scan_int()
    }

    fn add(self, other: Self) -> Option<Self> {
        self.checked_add(other).filter(|&sum| sum != Self::MIN)
    }

    fn scale(self, numerator: i32, denominator: i32) -> Option<Self> {
        scale(self, numerator, denominator, Self::MAX)
    }
}

impl Operand for Scaled {
    fn scan(reader: &mut Reader, _: Unit) -> Flow<Self> {
        reader.scan_dimen()
    }

    fn add(self, other: Self) -> Option<Self> {
        ((self.wide() + other.wide()).abs() <= Self::MAX.wide()).then(|| self + other)
    }

    fn scale(self, numerator: i32, denominator: i32) -> Option<Self> {
        scale(self.0, numerator, denominator, Self::MAX.0).map(Self)
    }
}

impl Operand for Glue {
    fn scan(reader: &mut Reader, unit: Unit) -> Flow<Self> {
        reader.scan_glue(unit)
    }

    fn add(self, other: Self) -> Option<Self> {
        (self + other).scale(1, 1)
    }

    fn scale(self, numerator: i32, denominator: i32) -> Option<Self> {
        let mut fits = true;
        let scaled = self.map(|length| {
            let result = length.scale(numerator, denominator);
            fits &= result.is_some();
            result.unwrap_or_default()
        });
        fits.then_some(scaled)
    }
}

/// What follows a factor.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Operator {
    Plus,
    Minus,
    Times,
    Over,
    End,
}

impl Reader<'_, '_> {
    pub(crate) fn scan_expression<T: Operand>(&mut self, unit: Unit) -> Flow<T> {
        Ok(self.scan_sum(unit, false)?.unwrap_or_else(|| {
            self.error("arithmetic overflow", "the expression divides by zero, or its value is too large");
            T::default()
        }))
    }

    fn scan_sum<T: Operand>(&mut self, unit: Unit, in_parentheses: bool) -> Flow<Option<T>> {
        let (mut sum, mut operator) = self.scan_term::<T>(unit, in_parentheses)?;
        while operator != Operator::End {
            let (term, next) = self.scan_term::<T>(unit, in_parentheses)?;
            let sign = if operator == Operator::Minus { -1 } else { 1 };
            sum = sum.zip(term).and_then(|(sum, term)| sum.add(term.scale(sign, 1)?));
            operator = next;
        }
        Ok(sum)
    }

    /// A product, and the operator after it. `a * b / c` is rounded only once.
    #[inline]
    fn scan_term<T: Operand>(&mut self, unit: Unit, in_parentheses: bool) -> Flow<(Option<T>, Operator)> {
        let mut term = self.scan_operand::<T>(unit)?;
        let mut operator = self.scan_operator(in_parentheses)?;
        while matches!(operator, Operator::Times | Operator::Over) {
            let (mut numerator, mut denominator) = (Some(1), Some(1));
            if operator == Operator::Times {
                numerator = self.scan_operand(unit)?;
                operator = self.scan_operator(in_parentheses)?;
            }
            if operator == Operator::Over {
                denominator = self.scan_operand(unit)?;
                operator = self.scan_operator(in_parentheses)?;
            }
            term = term.and_then(|term| term.scale(numerator?, denominator?));
        }
        Ok((term, operator))
    }

    #[inline(always)]
    fn scan_operand<T: Operand>(&mut self, unit: Unit) -> Flow<Option<T>> {
        let item = self.next_non_blank()?;
        if item.token == Token::other('(') {
            return self.nested(|tex| tex.scan_sum(unit, true));
        }
        self.mouth.back(item);
        T::scan(self, unit).map(Some)
    }

    #[inline]
    fn scan_operator(&mut self, in_parentheses: bool) -> Flow<Operator> {
        let item = self.next_non_blank()?;
        let is = |sign| item.token == Token::other(sign);
        Ok(if is('+') {
            Operator::Plus
        } else if is('-') {
            Operator::Minus
        } else if is('*') {
            Operator::Times
        } else if is('/') {
            Operator::Over
        } else {
            if in_parentheses && !is(')') {
                self.report_unexpected(item.into(), "`)`", "close each parenthesis of the expression");
            } else if !in_parentheses && !item.command.is_relax() {
                self.mouth.back(item);
            }
            Operator::End
        })
    }
}
