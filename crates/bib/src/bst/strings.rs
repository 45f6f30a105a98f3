//! The built-in functions on strings and names. Each takes its arguments from the stack, last first.

use std::ops::Range;

use super::machine::Machine;
use super::value::Text;
use crate::names::{Name, format_name, split_names};
use crate::text::{self, Case, Characters};

impl Machine<'_> {
    /// A string that is about to be read through.
    fn pop_counted(&mut self) -> Option<Text> {
        self.pop_string().inspect(|text| self.count_bytes(text.len()))
    }

    pub fn join(&mut self) -> Option<Text> {
        let (right, left) = (self.pop_counted(), self.pop_counted());
        Some(match (left?, right?) {
            (left, right) if left.is_empty() => right,
            (left, right) if right.is_empty() => left,
            (left, right) => left.followed_by(&right),
        })
    }

    pub fn add_period(&mut self) -> Option<Text> {
        let text = self.pop_counted()?;
        Some(if text.is_empty() || text::ends_a_sentence(&text) { text } else { text.followed_by(b".") })
    }

    pub fn change_case(&mut self) -> Option<Text> {
        let (letter, text) = (self.pop_string(), self.pop_counted());
        let case = match *letter? {
            [b't' | b'T'] => Case::Title,
            [b'l' | b'L'] => Case::Lower,
            [b'u' | b'U'] => Case::Upper,
            _ => {
                self.complain("asks for a case other than `t`, `l` and `u`");
                return text;
            }
        };
        Some(text::change_case(&text?, case).into())
    }

    pub fn character(&mut self) -> Option<Text> {
        let byte = u8::try_from(self.pop_integer()?).ok().filter(u8::is_ascii);
        if byte.is_none() {
            self.complain("asks for a character that is not in ASCII");
        }
        Some(vec![byte?].into())
    }

    pub fn code(&mut self) -> Option<i32> {
        if let [byte] = *self.pop_string()? {
            return Some(byte.into());
        }
        self.complain("asks for the code of what is not one character");
        None
    }

    pub fn digits(&mut self) -> Option<Text> {
        Some(self.pop_integer()?.to_string().into_bytes().into())
    }

    pub fn purify(&mut self) -> Option<Text> {
        Some(text::purify(&self.pop_counted()?).into())
    }

    pub fn length(&mut self) -> Option<i32> {
        Some(text::length(&self.pop_counted()?) as i32)
    }

    pub fn width(&mut self) -> Option<i32> {
        Some(text::width(&self.pop_counted()?) as i32)
    }

    pub fn prefix(&mut self) -> Option<Text> {
        let (count, text) = (self.pop_integer(), self.pop_counted());
        Some(text::prefix(&text?, usize::try_from(count?).ok()?).into())
    }

    /// Bytes are counted from 1. A negative start counts from the end, and the length then goes backwards.
    pub fn substring(&mut self) -> Option<Text> {
        let (length, start, text) = (self.pop_integer(), self.pop_integer(), self.pop_string());
        let (length, start, text) = (usize::try_from(length?).ok()?, start?, text?);
        let skipped = (start.unsigned_abs() as usize).checked_sub(1)?;
        let rest = text.len().checked_sub(skipped)?;
        let length = length.min(rest);
        Some(text.slice(if start > 0 { skipped..skipped + length } else { rest - length..rest }))
    }

    pub fn count_names(&mut self) -> Option<i32> {
        let list = self.pop_string()?;
        Some(self.names_in(&list).len() as i32)
    }

    /// A name beyond the end of the list is taken to be the last.
    pub fn format_name(&mut self) -> Option<Text> {
        let (pattern, number, list) = (self.pop_counted(), self.pop_integer(), self.pop_string());
        let (pattern, number, list) = (pattern?, usize::try_from(number?).unwrap_or(0), list?);
        let names = self.names_in(&list);
        let (count, place) = (names.len(), names[..number.min(names.len())].last().cloned());
        if number > count {
            self.complain(&format!("asks for name {number} in a list of {count}"));
        }
        let typed = &list[place.unwrap_or_default()];
        // Each group of the pattern may write the whole name, with the pattern's own text between its words.
        // If that could be too much, the work is not begun, and the caller ends the style.
        self.count_bytes(typed.len() * pattern.len());
        self.take_steps(0).ok()?;
        let name = Name::parse(typed, Characters::Bytes);
        if name.has_stray_comma {
            let typed = String::from_utf8_lossy(typed.trim_ascii());
            self.warn_of_entry(format!(
                "the name `{typed}` has a comma too many: only `and` parts two names"
            ));
        }
        let (text, is_sound) = format_name(&name, &pattern);
        if !is_sound {
            self.complain("has a faulty pattern for names");
        }
        Some(text.into())
    }

    fn names_in(&mut self, list: &Text) -> &[Range<usize>] {
        if !self.last_names.0.is(list) {
            self.count_bytes(list.len());
            self.last_names = (list.clone(), split_names(list));
        }
        &self.last_names.1
    }
}
