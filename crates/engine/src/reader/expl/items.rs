//! Cutting balanced text into parts. No cut falls inside a group.

use std::ops::Range;

use texpara_syntax::{Category, Lexeme};

pub type Lexemes<'a> = &'a [Lexeme];

fn is_space(lexeme: &Lexeme) -> bool {
    lexeme.token.is(Category::Space)
}

/// Where each token or group lies, spaces included.
pub fn units(text: Lexemes<'_>) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let mut depth = 0;
        let last = text[start..].iter().position(|lexeme| {
            depth += lexeme.token.nesting();
            depth <= 0
        })?;
        let unit = start..start + last + 1;
        start = unit.end;
        Some(unit)
    })
}

/// Where each item lies: what a macro would take as an argument, but with its braces.
pub fn spans(text: Lexemes<'_>) -> impl Iterator<Item = Range<usize>> {
    units(text).filter(|unit| !is_space(&text[unit.start]))
}

/// The items, without their braces.
pub fn items(text: Lexemes<'_>) -> impl Iterator<Item = Lexemes<'_>> {
    spans(text).map(|span| unbrace(&text[span]))
}

pub fn is_group(text: Lexemes) -> bool {
    text.len() > 1 && units(text).next() == Some(0..text.len())
}

/// The inside of the text, if it is one group.
pub fn unbrace(text: Lexemes<'_>) -> Lexemes<'_> {
    if is_group(text) { &text[1..text.len() - 1] } else { text }
}

pub fn trim(text: Lexemes<'_>) -> Lexemes<'_> {
    let text = &text[text.iter().take_while(|lexeme| is_space(lexeme)).count()..];
    &text[..text.len() - text.iter().rev().take_while(|lexeme| is_space(lexeme)).count()]
}

pub fn are_equal(first: Lexemes, second: Lexemes) -> bool {
    first.iter().map(|lexeme| lexeme.token).eq(second.iter().map(|lexeme| lexeme.token))
}

/// The parts between delimiters. `delimiter` gives the length of the one that a text starts with.
pub fn split(text: Lexemes<'_>, delimiter: impl Fn(Lexemes) -> Option<usize>) -> Vec<Lexemes<'_>> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for unit in units(text) {
        if unit.start >= start
            && let Some(length) = delimiter(&text[unit.start..])
        {
            parts.push(&text[start..unit.start]);
            start = unit.start + length;
        }
    }
    parts.push(&text[start..]);
    parts
}

pub fn split_at_sign(text: Lexemes<'_>, sign: char) -> Vec<Lexemes<'_>> {
    split(text, |rest| super::is_sign(rest[0].token, sign).then_some(1))
}

/// The entries of a comma list that are not blank, trimmed, with their braces.
pub fn entries(text: Lexemes<'_>) -> impl Iterator<Item = Lexemes<'_>> {
    split_at_sign(text, ',').into_iter().map(trim).filter(|entry| !entry.is_empty())
}

/// The place, from 0, of an index that counts from 1 or, if negative, from the end. It may be out of range.
pub fn place(index: i32, count: usize) -> i64 {
    if index < 0 { count as i64 + i64::from(index) } else { i64::from(index) - 1 }
}
