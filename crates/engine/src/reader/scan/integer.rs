//! Reading integers (tex.web §432-446).

use std::ops::RangeInclusive;

use texpara_syntax::{Category, NameKind, Token};

use crate::Flow;
use crate::reader::{Reader, Scanned};
use crate::state::{Command, RegisterKind, Value};

const LAST_REGISTER: i32 = 32_767;

impl Reader<'_, '_> {
    pub(crate) fn scan_int(&mut self) -> Flow<i32> {
        let (item, is_negative) = self.scan_signs()?;
        let magnitude = match item.command {
            Command::Character(_) => self.scan_constant(item)?,
            Command::Char(character) => character as i32,
            Command::Register(register) if register.kind() == RegisterKind::Count => {
                self.state.count_at(register.index())
            }
            _ => match self.quantity(item)? {
                Some(value) => self.coerce_to_int(&value, item),
                None => self.report_missing_number(item),
            },
        };
        Ok(if is_negative { magnitude.wrapping_neg() } else { magnitude })
    }

    /// An integer in the range. One outside it is an error that names `what`, and gives 0.
    #[inline]
    pub(crate) fn scan_int_in(&mut self, range: RangeInclusive<i32>, what: &str) -> Flow<i32> {
        let number = self.scan_int()?;
        if range.contains(&number) {
            return Ok(number);
        }
        self.error(
            format!("{number} is not {what}"),
            format!("it must be from {} to {}", range.start(), range.end()),
        );
        Ok(0)
    }

    pub(crate) fn scan_register_number(&mut self) -> Flow<u32> {
        Ok(self.scan_int_in(0..=LAST_REGISTER, "a register's number")? as u32)
    }

    pub(crate) fn scan_char(&mut self) -> Flow<char> {
        let code =
            self.scan_int_in(0..=self.state.dialect().last_character() as i32, "a character's code")?;
        Ok(char::from_u32(code as u32).unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    /// The first token after any signs and spaces, and whether the signs come to a minus.
    #[inline(always)]
    pub(super) fn scan_signs(&mut self) -> Flow<(Scanned, bool)> {
        let mut is_negative = false;
        loop {
            let item = self.next_non_blank()?;
            if item.token == Token::other('-') {
                is_negative = !is_negative;
            } else if item.token != Token::other('+') {
                return Ok((item, is_negative));
            }
        }
    }

    #[inline]
    fn coerce_to_int(&mut self, value: &Value, item: Scanned) -> i32 {
        match *value {
            Value::Int(number) => number,
            Value::Dimen(length) => length.0,
            Value::Glue(glue) => glue.width.0,
            Value::MuGlue(glue) => {
                self.report_mixed_units();
                glue.width.0
            }
            Value::Tokens(_) | Value::Font(_) => self.report_missing_number(item),
        }
    }

    /// A number that is written out, starting with `first`.
    #[inline]
    pub(super) fn scan_constant(&mut self, first: Scanned) -> Flow<i32> {
        let (number, end) = match first.token {
            token if token.digit().is_some() => self.scan_digits(first, 10)?,
            token if token == Token::other('`') => return self.scan_character_code(),
            token if token == Token::other('\'') || token == Token::other('"') => {
                let radix = if token.char() == '"' { 16 } else { 8 };
                let first = self.next_expanded()?;
                if digit_value(first.token, radix).is_none() {
                    return Ok(self.report_missing_number(first));
                }
                self.scan_digits(first, radix)?
            }
            _ => return Ok(self.report_missing_number(first)),
        };
        if !end.command.is(Category::Space) {
            self.mouth.back(end);
        }
        Ok(number)
    }

    /// The value of the digits that start with `item`, and the token after them.
    #[inline(always)]
    pub(super) fn scan_digits(&mut self, mut item: Scanned, radix: u32) -> Flow<(i32, Scanned)> {
        let mut number = 0u64;
        while let Some(digit) = digit_value(item.token, radix) {
            number = (number * u64::from(radix) + u64::from(digit)).min(u32::MAX.into());
            item = self.next_expanded()?;
        }
        let number = i32::try_from(number).unwrap_or_else(|_| {
            self.error("the number is too big", format!("the largest is {}", i32::MAX));
            i32::MAX
        });
        Ok((number, item))
    }

    /// The code of the character after a `` ` ``.
    fn scan_character_code(&mut self) -> Flow<i32> {
        let item = self.next()?;
        let character = match item.token.name() {
            None => {
                self.mouth.input.align_state -= item.token.nesting();
                Some(item.token.char())
            }
            Some(name) if self.state.names().kind(name) == NameKind::Frozen => None,
            Some(name) => self.state.names().spelling(name).parse().ok(),
        };
        let Some(character) = character else {
            self.report_unexpected(item.into(), "one character after the backquote", "");
            return Ok('0' as i32);
        };
        self.scan_optional_space()?;
        Ok(character as i32)
    }

    #[cold]
    pub(super) fn report_missing_number(&mut self, found: Scanned) -> i32 {
        self.report_unexpected(
            found.into(),
            "a number",
            "give a number such as `2`, or a length such as `2cm`",
        );
        0
    }
}

#[inline(always)]
fn digit_value(token: Token, radix: u32) -> Option<u32> {
    match token.digit() {
        Some(digit) => Some(digit).filter(|&digit| digit < radix),
        None if radix == 16 && token.is_character() && token.category().is_text() => {
            Some(token.char()).filter(char::is_ascii_uppercase)?.to_digit(16)
        }
        None => None,
    }
}
