//! Text beyond the Latin alphabet: breaks between characters, and fonts for the characters that a font lacks.

use std::mem;

use texpara_fonts::{FontId, Scaled, has_right_to_left};
use texpara_layout::{Glue, GlueKind, Node};
use texpara_syntax::{Diagnostic, Kind};
use unicode_linebreak::{BreakClass, break_property, linebreaks};
use unicode_normalization::char::is_combining_mark;

use crate::Flow;
use crate::state::{Int, Scope, Skip};
use crate::typesetter::{Mode, Typesetter};

/// The glue between two characters of Chinese or Japanese stretches by this part of the font's size.
const IDEOGRAPH_STRETCH: i32 = 8;

impl Typesetter<'_> {
    /// `\XeTeXlinebreaklocale`. Any name turns on Unicode's rules, and the empty one turns them off.
    pub(super) fn set_line_break_locale(&mut self) -> Flow {
        let name = self.reader().scan_file_name()?;
        if matches!(name.split(['_', '-']).next(), Some("th" | "lo" | "km" | "my")) {
            let message = format!("texpara has no dictionary to find the words of `{name}`");
            self.warn(Kind::General, message, "mark where a line may break with spaces or `\\allowbreak`");
        }
        self.state.set_int(Int::LineBreakLocale, (!name.is_empty()).into(), Scope::Global);
        Ok(())
    }

    /// Appends mapped text in which TeX's own rules find no break.
    #[inline]
    pub(super) fn append_unbroken(&mut self, font: FontId, text: &str) {
        if text.is_ascii() && self.state.int(Int::LineBreakLocale) == 0 {
            self.append_piece(font, text);
        } else {
            self.append_with_breaks(font, text);
        }
    }

    fn append_with_breaks(&mut self, font: FontId, text: &str) {
        let (has_locale, helps) =
            (self.state.int(Int::LineBreakLocale) != 0, self.state.int(Int::TextFallback) > 0);
        let may_break = self.stomach.list.mode == Mode::Horizontal
            && (has_locale || helps && text.chars().any(is_ideographic));
        let is_wanted = |&end: &usize| {
            let mut neighbours =
                text[..end].chars().next_back().into_iter().chain(text[end..].chars().next());
            end < text.len() && (has_locale || neighbours.any(is_ideographic))
        };
        let mut start = 0;
        for end in
            may_break.then(|| linebreaks(text)).into_iter().flatten().map(|(end, _)| end).filter(is_wanted)
        {
            self.append_in_some_font(font, &text[mem::replace(&mut start, end)..end]);
            self.append_break(font, has_locale);
        }
        self.append_in_some_font(font, &text[start..]);
    }

    fn append_break(&mut self, font: FontId, has_locale: bool) {
        let (penalty, glue) = match has_locale {
            true => (self.state.int(Int::LineBreakPenalty), self.state.skip(Skip::LineBreak)),
            false => {
                let stretch = self.text.fonts.font(font).size() / IDEOGRAPH_STRETCH;
                (0, Glue::finite(Scaled::ZERO, stretch, Scaled::ZERO))
            }
        };
        if penalty != 0 || glue.is_zero() {
            self.append(Node::Penalty(penalty));
        }
        if !glue.is_zero() {
            self.append(Node::glue(glue, GlueKind::LineBreakSkip));
        }
    }

    fn append_in_some_font(&mut self, font: FontId, text: &str) {
        if self.state.int(Int::TextFallback) <= 0 || self.text.fonts.font(font).metrics().is_some() {
            return self.append_piece(font, text);
        }
        if has_right_to_left(text) {
            self.check_word_order();
        }
        if !self.lacks(font, text) {
            return self.append_piece(font, text);
        }
        for word in clusters(text, is_in_foreign_word) {
            match self.font_for(font, word) {
                Some(found) => self.append_piece(found, word),
                None => clusters(word, |_, _| false).for_each(|letter| {
                    let found = self.font_for(font, letter).unwrap_or(font);
                    self.append_piece(found, letter);
                }),
            }
        }
    }

    fn lacks(&mut self, font: FontId, text: &str) -> bool {
        let run = self.text.fonts.shape(font, text);
        self.text.fonts.run(run).missing
    }

    /// The font itself if it has all of `text`, and else a fallback that has.
    fn font_for(&mut self, font: FontId, text: &str) -> Option<FontId> {
        if !self.lacks(font, text) {
            return Some(font);
        }
        let found = self.text.fonts.fallback(font, text, &mut self.files)?;
        let lacking = self.text.fonts.font(font);
        let (hyphen_char, expansion) = (lacking.hyphen_char, lacking.tuning().expansion);
        self.text.fonts.tuning_mut(found).expansion = expansion;
        let fallback = self.text.fonts.font_mut(found);
        fallback.hyphen_char = hyphen_char;
        if !mem::replace(&mut fallback.in_use, true) {
            let name = fallback.name().to_owned();
            self.name_font(found, &name);
        }
        Some(found)
    }

    /// Each word is ordered in itself, but a line's words always run from left to right.
    fn check_word_order(&mut self) {
        // The words that touch this one are part of it.
        let earlier = self.stomach.list.nodes.iter().rev().skip_while(|node| node.as_word().is_some());
        let mut words = earlier.filter_map(Node::as_word).map(|word| self.text.fonts.text(word.run));
        if words.find(|word| word.contains(char::is_alphabetic)).is_some_and(has_right_to_left) {
            let message =
                "right-to-left text is not supported: these words would be printed in the wrong order";
            let hint = "single words are set rightly; for a phrase, include it as a picture";
            self.report_once(Diagnostic::error(self.mouth.at, message).hint(hint));
        }
    }
}

/// Whether a line may break beside a character with no space there, as in Chinese and Japanese.
fn is_ideographic(character: char) -> bool {
    character >= '\u{2E80}'
        && matches!(
            break_property(character.into()),
            BreakClass::Ideographic | BreakClass::ConditionalJapaneseStarter
        )
}

/// Whether two letters are of an alphabet other than Latin. A font that has only some of such a word's letters, as
/// Latin Modern has a few Greek capitals, gives the whole word to its fallback.
fn is_in_foreign_word(left: char, right: char) -> bool {
    let is_foreign = |letter: char| {
        (letter.is_alphabetic() || is_combining_mark(letter))
            && matches!(letter, '\u{370}'..'\u{1D00}' | '\u{1F00}'..'\u{2000}')
    };
    is_foreign(left) && is_foreign(right)
}

/// Cuts text into characters with their marks and joiners, but for the pairs that `stay_together`.
fn clusters(mut text: &str, stay_together: fn(char, char) -> bool) -> impl Iterator<Item = &str> {
    let is_joiner = |character| matches!(character, '\u{200C}' | '\u{200D}');
    std::iter::from_fn(move || {
        let mut pairs = text.chars().zip(text.char_indices().skip(1));
        let joined = |left, right| {
            is_combining_mark(right) || is_joiner(left) || is_joiner(right) || stay_together(left, right)
        };
        let end =
            pairs.find(|&(left, (_, right))| !joined(left, right)).map_or(text.len(), |(_, (end, _))| end);
        let (cluster, rest) = text.split_at(end);
        text = rest;
        Some(cluster).filter(|cluster| !cluster.is_empty())
    })
}
