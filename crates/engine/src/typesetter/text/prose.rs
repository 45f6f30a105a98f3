//! The short way through running text: words and spaces, straight from a line of the source.
//!
//! It appends what the tokens would. Nothing between those tokens can change the font, the attributes or a
//! category code, so each is looked up once.

use std::mem;

use texpara_fonts::{FontId, Run};
use texpara_layout::{Node, Word};
use texpara_syntax::Position;

use crate::Flow;
use crate::state::{Code, Int};
use crate::typesetter::{Mode, PLAIN_SPACE, Typesetter};

/// How many words are looked up at once.
const BATCH: usize = 16;

impl Typesetter<'_> {
    /// Appends a space, and then each word that follows it in the file's line and has a space after it.
    #[inline]
    pub(crate) fn append_space_and_prose(&mut self) -> Flow {
        self.append_space()?;
        if self.mouth.is_at_file() && self.is_text_plain() { self.append_prose() } else { Ok(()) }
    }

    /// Whether setting a word is no more than shaping it.
    fn is_text_plain(&self) -> bool {
        let keeps_language = self.stomach.list.mode != Mode::Horizontal
            || self.state.int(Int::Language) == i32::from(self.stomach.list.latest_language);
        keeps_language
            && !self.job.synctex
            && self.state.font() != FontId::NULL
            && self.state.int(Int::InterCharTokenState) <= 0
            && self.state.int(Int::AdjustInterwordGlue) <= 0
            && !self.has_automatic_kerns()
            && self.state.int(Int::LineBreakLocale) == 0
            && self.state.int(Int::TracingCommands) <= 0
    }

    #[inline(never)]
    fn append_prose(&mut self) -> Flow {
        let mut prose = mem::take(&mut self.stomach.words.typed);
        let (start, is_own) = self.mouth.take_words(self.state.categories(), &mut prose);
        if !prose.is_empty() {
            self.append_words(
                &prose,
                |offset| if is_own { Position(start.0 + offset as u32) } else { start },
            )?;
            prose.clear();
        }
        self.stomach.words.typed = prose;
        Ok(())
    }

    #[inline(always)]
    fn append_words(&mut self, prose: &str, place: impl Fn(usize) -> Position) -> Flow {
        let (font, attribute) = (self.state.font(), self.attribute());
        let (space, space_kind) = self.plain_space();
        let keeps_letters = self.keeps_letters(font);
        let mut start = 0;
        while start < prose.len() {
            // Simple words are looked up together, up to the first that is not.
            let (mut words, mut count) = ([const { 0..0 }; BATCH], 0);
            while count < BATCH
                && keeps_letters
                && let Some(length @ 1..) = simple_length(&prose.as_bytes()[start..])
            {
                (words[count], count, start) = (start..start + length, count + 1, start + length + 1);
            }
            let runs = self.text.fonts.shape_all::<BATCH>(font, prose, &words[..count]);
            for (bytes, run) in words[..count].iter().zip(runs) {
                let Run { width, missing, .. } = *self.text.fonts.run(run);
                let word = Word { run, width, attribute };
                if missing {
                    self.mouth.at = place(bytes.start);
                    self.append_word_and_space(&prose[bytes.clone()])?;
                } else if self.state.code(Code::SpaceFactor, prose.as_bytes()[bytes.end - 1].into())
                    == PLAIN_SPACE
                {
                    self.stomach.list.space_factor = PLAIN_SPACE;
                    // They are made in their place, and not first on the stack.
                    let nodes = (0..2)
                        .map(|at| if at == 0 { Node::Word(word) } else { Node::glue(space, space_kind) });
                    self.stomach.list.nodes.extend(nodes);
                } else {
                    self.adjust_space_factor(&prose[bytes.clone()]);
                    self.append(Node::Word(word));
                    self.append_space()?;
                }
            }
            if count < BATCH
                && let Some((typed, _)) = prose[start..].split_once(' ')
            {
                self.mouth.at = place(start);
                start += typed.len() + 1;
                self.append_word_and_space(typed)?;
            }
        }
        Ok(())
    }

    fn append_word_and_space(&mut self, typed: &str) -> Flow {
        if typed.is_empty() {
            return Ok(());
        }
        self.adjust_space_factor(typed);
        self.append_text(typed);
        self.append_space()
    }

    /// Whether the font neither maps nor breaks after anything in a simple word.
    fn keeps_letters(&mut self, font: FontId) -> bool {
        let font = self.text.fonts.font(font);
        let is_simple = |byte: u8| simple_length(&[byte, b' ']).is_some();
        !u8::try_from(font.hyphen_char).is_ok_and(is_simple)
            && font.map("a", &mut self.stomach.words.mapped) == "a"
    }
}

/// The length of the first word, if it is ASCII letters and at most one stop.
#[inline(always)]
fn simple_length(text: &[u8]) -> Option<usize> {
    let letters = leading_letters(text);
    match text[letters..] {
        [b' ', ..] => Some(letters),
        [b',' | b'.' | b';' | b':', b' ', ..] => Some(letters + 1),
        _ => None,
    }
}

/// Counts up to sixteen at once: a loop would mispredict its end for every word.
#[inline(always)]
fn leading_letters(text: &[u8]) -> usize {
    const EACH_BYTE: u128 = u128::MAX / 0xFF;
    const HIGH_BIT: u8 = 0x80;
    let Some(&chunk) = text.first_chunk() else {
        return text.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    };
    let bytes = u128::from_le_bytes(chunk);
    let small = bytes | (EACH_BYTE * u128::from(b'a' - b'A'));
    // Sets the high bit of each ASCII byte that is at least `least`.
    let reaches = |least: u8| small.wrapping_add(EACH_BYTE * u128::from(HIGH_BIT - least));
    let letters = reaches(b'a') & !reaches(b'z' + 1) & !bytes;
    (!letters & (EACH_BYTE * u128::from(HIGH_BIT))).trailing_zeros() as usize / 8
}

#[cfg(test)]
mod tests {
    use super::leading_letters;

    #[test]
    fn letters_end_at_any_other_byte() {
        for byte in 0..=u8::MAX {
            for place in 0..16 {
                let mut text = *b"azAZbyBYmnMNqrQR";
                text[place] = byte;
                assert_eq!(leading_letters(&text), if byte.is_ascii_alphabetic() { 16 } else { place });
            }
        }
    }
}
