//! Reads the text of a special from left to right.

use texpara_fonts::Scaled;
use texpara_layout::ship::ObjectName;

/// What is left of the text.
#[derive(Clone, Copy)]
pub(super) struct SpecialWords<'a>(pub &'a str);

/// Each unit, in big points.
const UNITS: [(&str, f64); 9] = [
    ("pt", POINT),
    ("in", 72.0),
    ("cm", 72.0 / 2.54),
    ("mm", 72.0 / 25.4),
    ("bp", 1.0),
    ("pc", 12.0 * POINT),
    ("dd", DIDOT),
    ("cc", 12.0 * DIDOT),
    ("sp", POINT / 65536.0),
];
const POINT: f64 = 72.0 / 72.27;
const DIDOT: f64 = 1238.0 / 1157.0 * POINT;

pub(super) fn scaled(big_points: f64) -> Scaled {
    Scaled::clamped((big_points / POINT * 65536.0).round() as i64)
}

impl<'a> SpecialWords<'a> {
    pub fn rest(self) -> &'a str {
        self.0.trim()
    }

    fn take_while(&mut self, goes_on: impl Fn(char) -> bool) -> &'a str {
        let text = self.0.trim_start();
        let taken;
        (taken, self.0) = text.split_at(text.find(|character| !goes_on(character)).unwrap_or(text.len()));
        taken
    }

    /// The letters that come next, if any.
    pub fn word(&mut self) -> &'a str {
        self.take_while(|character| character.is_ascii_alphabetic())
    }

    /// Passes `text`, if it comes next.
    pub fn skip(&mut self, text: &str) -> bool {
        self.0.trim_start().strip_prefix(text).map(|rest| self.0 = rest).is_some()
    }

    pub fn number(&mut self) -> Option<f64> {
        let mut ahead = *self;
        let number =
            ahead.take_while(|character| matches!(character, '0'..='9' | '.' | '-' | '+')).parse().ok()?;
        *self = ahead;
        Some(number).filter(|number: &f64| number.is_finite())
    }

    pub fn numbers<const N: usize>(&mut self) -> Option<[f64; N]> {
        Vec::from_iter(std::iter::from_fn(|| self.number()).take(N)).try_into().ok()
    }

    /// In big points, which is also the unit of a number that has none.
    pub fn length(&mut self) -> Option<f64> {
        let number = self.number()?;
        self.skip("true");
        Some(number * UNITS.iter().find(|(unit, _)| self.skip(unit)).map_or(1.0, |(_, size)| *size))
    }

    /// An object's name, which begins with `@`.
    pub fn label(&mut self) -> Option<ObjectName> {
        let goes_on = |character: char| !character.is_whitespace() && !"()<>[]{}/%".contains(character);
        self.skip("@").then(|| ObjectName::label(self.take_while(goes_on)))
    }

    /// A PDF string, with its brackets.
    pub fn string(&mut self) -> Option<&'a str> {
        let text = self.0.trim_start();
        let (mut depth, mut is_escaped) = (0, false);
        let closes = |character| {
            match character {
                _ if std::mem::take(&mut is_escaped) => {}
                '\\' => is_escaped = true,
                '(' => depth += 1,
                ')' => depth -= 1,
                _ => {}
            }
            depth == 0
        };
        let last = match text.chars().next()? {
            '(' => text.find(closes)?,
            '<' => text.find('>')?,
            _ => return None,
        };
        self.0 = &text[last + 1..];
        Some(&text[..=last])
    }

    /// What a string holds, for a name that has no character in need of escaping.
    pub fn name(&mut self) -> Option<&'a str> {
        self.string().map(|string| &string[1..string.len() - 1])
    }

    /// A file's name, in quotes or up to a space.
    pub fn quoted(&mut self) -> &'a str {
        if !self.skip("\"") {
            return self.take_while(|character| !character.is_whitespace());
        }
        let name = self.take_while(|character| character != '"');
        self.skip("\"");
        name
    }
}
