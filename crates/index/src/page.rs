//! Page numbers: `12`, `xii`, `B`, or several of these joined, as in `B-12`.

use crate::style::Style;

const ROMAN_DIGITS: [(u8, i64); 7] =
    [(b'i', 1), (b'v', 5), (b'x', 10), (b'l', 50), (b'c', 100), (b'd', 500), (b'm', 1000)];
/// How many pages each kind of number has to itself in the order of all pages.
const NUMBERED_PAGES: i64 = 10_000;
const LETTERED_PAGES: i64 = 26;

#[derive(Clone, Debug)]
pub(crate) struct PageNumber {
    pub text: Vec<u8>,
    /// The place of each part in the order of all pages.
    pub ranks: Vec<i64>,
    /// The letter that `page_precedence` has for the kind of the last part.
    kind: u8,
}

impl PageNumber {
    pub fn parse(text: &[u8], style: &Style) -> Option<Self> {
        let mut page = Self { text: text.into(), ranks: Vec::new(), kind: 0 };
        let compositor = &*style.page_compositor;
        let after_compositor =
            |rest| <[u8]>::strip_prefix(rest, compositor).filter(|_| !compositor.is_empty());
        let mut rest = text;
        loop {
            let starts_compound = after_compositor(rest.get(1..)?).is_some();
            let (kind, value, length) = first_part(rest, starts_compound, &style.page_precedence)?;
            let earlier_kinds = style.page_precedence.iter().take_while(|&&other| other != kind);
            let size =
                |kind: &u8| if kind.eq_ignore_ascii_case(&b'a') { LETTERED_PAGES } else { NUMBERED_PAGES };
            page.ranks.push(earlier_kinds.map(size).sum::<i64>() + value);
            page.kind = kind;
            match after_compositor(&rest[length..]) {
                Some(more) => rest = more,
                // MakeIndex does not look at what follows a letter.
                None => return (length == rest.len() || kind.eq_ignore_ascii_case(&b'a')).then_some(page),
            }
        }
    }

    /// How many pages further on `later` is, if both are numbered in one sequence.
    pub fn distance_to(&self, later: &Self) -> Option<i64> {
        let ((last, before), (later_last, later_before)) =
            (self.ranks.split_last()?, later.ranks.split_last()?);
        (self.kind == later.kind && before == later_before).then_some(later_last - last)
    }
}

fn roman_digit(byte: u8) -> Option<i64> {
    ROMAN_DIGITS.iter().find(|(digit, _)| *digit == byte.to_ascii_lowercase()).map(|&(_, value)| value)
}

/// The kind, value and length of the number with which `text` starts. The `C` of `C-3` is taken for the
/// letter of an appendix, and a `C` alone for a hundred.
fn first_part(text: &[u8], starts_compound: bool, kinds: &[u8]) -> Option<(u8, i64, usize)> {
    let first = text[0];
    if first.is_ascii_digit() {
        let length = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
        return Some((b'n', str::from_utf8(&text[..length]).ok()?.parse::<u32>().ok()?.into(), length));
    }
    let is_capital = first.is_ascii_uppercase();
    let [roman, letter] = if is_capital { *b"RA" } else { *b"ra" };
    let may_be_letter = first.is_ascii_alphabetic() && kinds.contains(&letter);
    if roman_digit(first).is_none() || !kinds.contains(&roman) || (may_be_letter && starts_compound) {
        return may_be_letter.then(|| (letter, i64::from(first.to_ascii_lowercase() - b'a'), 1));
    }
    let in_case = text.iter().take_while(|byte| byte.is_ascii_uppercase() == is_capital);
    let digits: Vec<i64> = in_case.map_while(|&byte| roman_digit(byte)).collect();
    let subtracted: i64 = digits.windows(2).filter(|pair| pair[0] < pair[1]).map(|pair| pair[0]).sum();
    Some((roman, digits.iter().sum::<i64>() - 2 * subtracted, digits.len()))
}
