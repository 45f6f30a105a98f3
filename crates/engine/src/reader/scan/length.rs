//! Reading lengths and glue (tex.web §448-462).

use texpara_fonts::Scaled;
use texpara_fonts::fontdimen::{QUAD, X_HEIGHT};
use texpara_layout::{Glue, Order};
use texpara_syntax::{Category, Token};

use crate::Flow;
use crate::primitives::Primitive;
use crate::reader::{Reader, Scanned};
use crate::state::{Command, Dimen, Int, RegisterKind, Value};

/// The kind of unit that a length must have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unit {
    Point,
    Mu,
}

const ONE: i64 = 1 << 16;

/// Each unit as a ratio to the point. The scaled point has none, as it takes no fraction.
const UNITS: &[(&str, Option<(i64, i64)>)] = &[
    ("pt", Some((1, 1))),
    ("in", Some((7227, 100))),
    ("pc", Some((12, 1))),
    ("cm", Some((7227, 254))),
    ("mm", Some((7227, 2540))),
    ("bp", Some((7227, 7200))),
    ("dd", Some((1238, 1157))),
    ("cc", Some((14856, 1157))),
    ("sp", None),
    // The new didot and cicero are pdfTeX's, and come last.
    ("nd", Some((685, 642))),
    ("nc", Some((1370, 107))),
];

/// The units that depend on the font, with their `\fontdimen`.
const FONT_UNITS: &[(&str, usize)] = &[("em", QUAD), ("ex", X_HEIGHT)];

impl Reader<'_, '_> {
    pub(crate) fn scan_dimen(&mut self) -> Flow<Scaled> {
        self.scan_length(Unit::Point)
    }

    pub(crate) fn scan_length(&mut self, unit: Unit) -> Flow<Scaled> {
        Ok(self.scan_flexible_length(unit, false)?.0)
    }

    pub(crate) fn scan_glue(&mut self, unit: Unit) -> Flow<Glue> {
        self.scan_glue_or_register(unit).map(|(glue, _)| glue)
    }

    /// Also says whether the glue is a register's as it stands. An expression's is taken to be new, though e-TeX
    /// hands on that of a register which is all of the expression.
    #[inline]
    pub(crate) fn scan_glue_or_register(&mut self, unit: Unit) -> Flow<(Glue, bool)> {
        let (item, is_negative) = self.scan_signs()?;
        let value = self.quantity(item)?;
        if let Some(Value::Glue(glue) | Value::MuGlue(glue)) = value {
            self.check_unit(unit, matches!(value, Some(Value::MuGlue(_))));
            let is_register = !is_negative && !item.command.is_primitive(Primitive::GLUE_EXPRESSION);
            return Ok((if is_negative { -glue } else { glue }, is_register));
        }
        let (width, _) = self.finish_length(item, value, is_negative, unit, false)?;
        let mut glue = Glue { width, ..Glue::default() };
        let next = self.next_non_blank()?;
        self.mouth.back(next);
        if !next.token.is_text() {
            return Ok((glue, false));
        }
        if self.scan_keyword("plus")? {
            (glue.stretch, glue.stretch_order) = self.scan_flexible_length(unit, true)?;
        }
        if self.scan_keyword("minus")? {
            (glue.shrink, glue.shrink_order) = self.scan_flexible_length(unit, true)?;
        }
        Ok((glue, false))
    }

    #[inline]
    fn scan_flexible_length(&mut self, unit: Unit, may_be_infinite: bool) -> Flow<(Scaled, Order)> {
        let (item, is_negative) = self.scan_signs()?;
        if let Command::Register(register) = item.command
            && (register.kind(), unit, is_negative) == (RegisterKind::Dimen, Unit::Point, false)
            && let length = self.state.dimen_at(register.index())
            && length.wide().abs() <= Scaled::MAX.wide()
        {
            return Ok((length, Order::default()));
        }
        let value = self.quantity(item)?;
        self.finish_length(item, value, is_negative, unit, may_be_infinite)
    }

    /// Reads the rest of a length that starts with `item`, which has `value` if it is a quantity.
    #[inline]
    fn finish_length(
        &mut self,
        item: Scanned,
        value: Option<Value>,
        is_negative: bool,
        unit: Unit,
        may_be_infinite: bool,
    ) -> Flow<(Scaled, Order)> {
        let (length, order) = match value {
            None => {
                let factor = self.scan_factor(item)?;
                self.scan_unit(factor, unit, may_be_infinite)?
            }
            Some(Value::Int(number)) => {
                let (length, order) = self.scan_unit(i64::from(number).abs() * ONE, unit, may_be_infinite)?;
                (length * i64::from(number.signum()), order)
            }
            Some(value) => (self.coerce_to_length(&value, item, unit).wide(), Order::default()),
        };
        if length.abs() > Scaled::MAX.wide() {
            self.error("dimension too large", "a length must be under 16384pt, which is about 5.75 metres");
        }
        Ok((Scaled::clamped(if is_negative { -length } else { length }), order))
    }

    /// A number that may have a sign and a decimal fraction.
    pub(crate) fn scan_decimal(&mut self) -> Flow<f64> {
        let (first, is_negative) = self.scan_signs()?;
        Ok(self.scan_factor(first)? as f64 / if is_negative { -ONE } else { ONE } as f64)
    }

    /// A number that may have a decimal fraction, in 65536ths.
    fn scan_factor(&mut self, first: Scanned) -> Flow<i64> {
        let is_point = |item: Scanned| item.token == Token::other('.') || item.token == Token::other(',');
        if first.token.digit().is_none() && !is_point(first) {
            return Ok(i64::from(self.scan_constant(first)?) * ONE);
        }
        let (whole, mut item) = self.scan_digits(first, 10)?;
        // Seventeen digits decide the rounding (tex.web §102).
        let (mut numerator, mut denominator) = (0u128, 1u128);
        if is_point(item) {
            item = self.next_expanded()?;
            while let Some(digit) = item.token.digit() {
                if denominator < 10u128.pow(17) {
                    (numerator, denominator) = (numerator * 10 + u128::from(digit), denominator * 10);
                }
                item = self.next_expanded()?;
            }
        }
        if !item.command.is(Category::Space) {
            self.mouth.back(item);
        }
        let halves = if numerator == 0 { 0 } else { (numerator * 2 * ONE as u128 / denominator) as i64 };
        Ok(i64::from(whole) * ONE + (halves + 1) / 2)
    }

    /// Reads a unit, and returns `factor` of it. The factor is in 65536ths and not negative.
    fn scan_unit(&mut self, factor: i64, unit: Unit, may_be_infinite: bool) -> Flow<(i64, Order)> {
        if may_be_infinite && self.scan_keyword("fil")? {
            let mut order = Order::Fil;
            while self.scan_keyword("l")? {
                if order == Order::Filll {
                    self.error("there is no unit beyond `filll`", "");
                }
                order = if order == Order::Fil { Order::Fill } else { Order::Filll };
            }
            self.scan_optional_space()?;
            return Ok((factor, order));
        }
        let times = |length: Scaled| {
            (factor / ONE).saturating_mul(length.wide()) + factor % ONE * length.wide() / ONE
        };
        let item = self.next_non_blank()?;
        if let Some(value) = self.quantity(item)? {
            return Ok((times(self.coerce_to_length(&value, item, unit)), Order::default()));
        }
        self.mouth.back(item);
        let length = if unit == Unit::Mu {
            if !self.scan_keyword("mu")? {
                self.error("a length in a formula's spacing needs the unit `mu`", "write it as in `3mu`");
            }
            factor
        } else if let Some(parameter) = self.scan_choice(FONT_UNITS)? {
            times(self.font_parameter(self.state.font(), parameter))
        } else if self.state.dialect().has_more_units() && self.scan_choice(&[("px", ())])?.is_some() {
            times(self.state.dimen(Dimen::Pixel))
        } else {
            self.scan_physical_unit(factor)?
        };
        self.scan_optional_space()?;
        Ok((length, Order::default()))
    }

    fn scan_physical_unit(&mut self, mut factor: i64) -> Flow<i64> {
        if self.scan_choice(&[("true", ())])?.is_some() {
            factor = factor * 1000 / i64::from(self.state.int(Int::Mag).clamp(1, 32_768));
        }
        let units = &UNITS[..UNITS.len() - if self.state.dialect().has_more_units() { 0 } else { 2 }];
        Ok(match self.scan_choice(units)? {
            Some(Some((numerator, denominator))) => factor.saturating_mul(numerator) / denominator,
            Some(None) => factor / ONE,
            None => {
                let number = Scaled::clamped(factor).to_string();
                let number = number.trim_end_matches(".0");
                let hint = format!("add a unit, as in `{number}pt`, `{number}mm` or `{number}em`");
                self.error(format!("the length `{number}` has no unit"), hint);
                factor
            }
        })
    }

    #[inline]
    fn coerce_to_length(&mut self, value: &Value, item: Scanned, unit: Unit) -> Scaled {
        self.check_unit(unit, matches!(value, Value::MuGlue(_)));
        match *value {
            Value::Int(number) => Scaled(number),
            Value::Dimen(length) => length,
            Value::Glue(glue) | Value::MuGlue(glue) => glue.width,
            Value::Tokens(_) | Value::Font(_) => Scaled(self.report_missing_number(item)),
        }
    }

    #[inline]
    fn check_unit(&mut self, wanted: Unit, found_mu: bool) {
        if (wanted == Unit::Mu) != found_mu {
            self.report_mixed_units();
        }
    }

    #[cold]
    pub(super) fn report_mixed_units(&mut self) {
        self.error(
            "lengths in `mu` and other lengths do not mix",
            "convert with `\\mutoglue` or `\\gluetomu`",
        );
    }
}
