//! `format.name$`: a name written after a pattern such as `{f.~}{vv~}{ll}{, jj}`.
//!
//! Each group of the pattern names one part, and is left out if the name lacks that part. A single letter
//! abbreviates. A group straight after the letters says what goes between the part's words.

use super::parts::{Name, Word};
use crate::text::{character_length, group_length, is_letter};

/// Text shorter than this is tied to what follows it.
const SHORT: usize = 3;

/// The name, and whether the pattern was sound. A group that is not is left out.
pub(crate) fn format_name(name: &Name, mut pattern: &[u8]) -> (Vec<u8>, bool) {
    let mut writer = NameWriter { text: Vec::with_capacity(32), ..NameWriter::default() };
    let mut is_sound = true;
    while let Some(&byte) = pattern.first() {
        let unit;
        (unit, pattern) = pattern.split_at(if byte == b'{' { group_length(pattern) } else { 1 });
        match unit {
            [b'{', inside @ .., b'}'] => is_sound &= writer.group(name, inside).is_some(),
            [b'{' | b'}', ..] => is_sound = false,
            _ => writer.text.push(byte),
        }
    }
    (writer.text, is_sound)
}

/// The place of the first letter outside braces.
fn first_letter(text: &[u8]) -> Option<usize> {
    let mut at = 0;
    while !is_letter(*text.get(at)?) {
        at += if text[at] == b'{' { group_length(&text[at..]) } else { 1 };
    }
    Some(at)
}

/// A word's first letter or special character. Of a UTF-8 letter BibTeX would take one byte, which no TeX
/// can read. Here it stays whole.
fn initial(word: &[u8]) -> &[u8] {
    let length = |rest: &[u8]| match rest {
        [b'{', b'\\', ..] => Some(group_length(rest)),
        _ => is_letter(rest[0]).then(|| character_length(rest)),
    };
    (0..word.len()).find_map(|at| Some(&word[at..at + length(&word[at..])?])).unwrap_or_default()
}

#[derive(Default)]
struct NameWriter {
    text: Vec<u8>,
    /// Where the text of the present group starts.
    group_start: usize,
    /// The bytes of the group that BibTeX would not have written: see [`initial`].
    uncounted: usize,
    /// The depth of braces at which counting last stopped. BibTeX goes on from there when it next counts,
    /// and so may overlook a special character. That decides between a tie and a space.
    depth: i32,
}

impl NameWriter {
    fn group(&mut self, name: &Name, inside: &[u8]) -> Option<()> {
        (self.group_start, self.uncounted) = (self.text.len(), 0);
        let Some(letter) = first_letter(inside) else {
            self.end_group(inside);
            return Some(());
        };
        let words = name.part(inside[letter])?;
        let is_whole = inside.get(letter + 1).is_some_and(|next| next.eq_ignore_ascii_case(&inside[letter]));
        let mut after = &inside[letter + 1 + usize::from(is_whole)..];
        let mut between = None;
        if after.starts_with(b"{") {
            let group = after.split_off(..group_length(after))?;
            between = group.get(1..group.len() - 1);
        }
        if first_letter(after).is_some() {
            return None;
        }
        if !words.is_empty() {
            self.text.extend(&inside[..letter]);
            self.words(words, is_whole, between);
            self.end_group(after);
        }
        Some(())
    }

    fn words(&mut self, words: &[Word], is_whole: bool, between: Option<&[u8]>) {
        for (index, word) in words.iter().enumerate() {
            match between {
                _ if index == 0 => {}
                Some(between) => self.text.extend(between),
                None => {
                    self.text.extend((!is_whole).then_some(b'.'));
                    let is_last = index + 1 == words.len();
                    let joint =
                        word.joint.unwrap_or_else(|| if is_last { b'~' } else { self.tie_or_space() });
                    self.text.push(joint);
                }
            }
            let written = if is_whole { word.text } else { initial(word.text) };
            if !is_whole && written.first().is_some_and(|byte| !byte.is_ascii()) {
                self.uncounted += written.len() - 1;
            }
            self.text.extend(written);
        }
    }

    /// A tie that ends a group is kept only after short text, unless it is doubled.
    fn end_group(&mut self, ending: &[u8]) {
        self.text.extend(ending);
        if self.text.pop_if(|last| *last == b'~').is_some() && self.text.last() != Some(&b'~') {
            let joint = self.tie_or_space();
            self.text.push(joint);
        }
    }

    /// Unlike `text.length$`, this counts braces.
    fn tie_or_space(&mut self) -> u8 {
        let mut rest = self.text.get(self.group_start..).unwrap_or_default();
        for _ in 0..SHORT + self.uncounted {
            let length = match rest {
                [] => return b'~',
                [b'{', b'\\', ..] if self.depth == 0 => group_length(rest),
                [byte, ..] => {
                    self.depth += i32::from(*byte == b'{') - i32::from(*byte == b'}');
                    1
                }
            };
            rest = &rest[length..];
        }
        b' '
    }
}
