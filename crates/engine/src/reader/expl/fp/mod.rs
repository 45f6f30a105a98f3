//! `\texpara@fp@evaluate<em><ex>{expression}`: arithmetic on decimals of 16 significant digits.

mod decimal;
mod functions;
mod parser;

use std::fmt::Write;

use texpara_fonts::Scaled;

use decimal::Decimal;

use crate::Flow;
use crate::reader::Reader;
use crate::state::Value;

/// Why an expression has no value.
type FloatFault = String;

impl Reader<'_, '_> {
    pub(crate) fn evaluate_decimal(&mut self) -> Flow {
        let at = self.mouth.at;
        let (em, ex) = (points(self.scan_dimen()?), points(self.scan_dimen()?));
        let expression = self.scan_decimal_expression()?;
        self.mouth.at = at;
        let value = parser::evaluate(&expression, em, ex).unwrap_or_else(|fault| {
            self.error(format!("{fault} in the expression `{:.80}`", expression.trim()), "");
            Decimal::ZERO
        });
        self.insert_text(&value.to_string())
    }

    /// Expands the expression to plain text, with the value of each register in its place.
    fn scan_decimal_expression(&mut self) -> Flow<String> {
        self.scan_left_brace()?;
        let (mut text, mut depth) = (String::new(), 0);
        loop {
            let item = self.next_expanded()?;
            depth += item.token.nesting();
            self.spend(1)?;
            match item.token.nesting() {
                _ if depth < 0 => return Ok(text),
                1 => text.push('('),
                -1 => text.push(')'),
                _ if item.token.is_character() => text.push(item.token.char()),
                _ if item.command.is_relax() => {}
                _ => {
                    let value = match self.quantity(item)? {
                        Some(Value::Int(number)) => Decimal::from(number).to_string(),
                        Some(Value::Dimen(length)) => points(length).to_string(),
                        Some(Value::Glue(glue) | Value::MuGlue(glue)) => points(glue.width).to_string(),
                        _ => self.state.token_text(item.token),
                    };
                    write!(text, "({value})").expect("a string takes any text");
                }
            }
        }
    }
}

fn points(length: Scaled) -> Decimal {
    // 1sp is 2^-16 pt, which is 5^16 * 10^-16 pt.
    Decimal::new(i128::from(length.0) * 5_i128.pow(16), -16)
}
