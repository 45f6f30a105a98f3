//! From characters to words, by XeTeX's rules: collect, map, cut and join.

use std::mem;

use texpara_fonts::FontId;
use texpara_layout::{Language, Node, Word};
use texpara_syntax::{Diagnostic, Kind, Lexeme, Token};

use crate::Flow;
use crate::primitives::Primitive;
use crate::reader::Scanned;
use crate::state::{Code, Command, Int};
use crate::typesetter::{Mode, Typesetter};

/// The classes of `\XeTeXinterchartoks` for the edge of a word, and for characters that it passes over.
const BOUNDARY_CLASS: i32 = 4095;
const IGNORED_CLASS: i32 = 4096;

#[derive(Clone, Default)]
pub(crate) struct Words {
    /// The word being collected.
    pub typed: String,
    pub mapped: String,
    /// Whether `\noboundary` comes before the word, and after it.
    pub omitted_boundaries: [bool; 2],
    /// The height of the input stack under a character whose class tokens have been inserted.
    classed_at: Option<usize>,
}

impl Typesetter<'_> {
    /// `\char`.
    pub(super) fn set_numbered_character(&mut self) -> Flow {
        let character = self.reader().scan_char()?;
        if self.stomach.list.mode.is_math() {
            return self.math_character(character);
        }
        let character = self.in_classic_slot(character);
        self.set_word(character)?.map_or(Ok(()), |item| self.mouth.execute_next(item))
    }

    /// Documents that were written for Computer Modern ask for its first 32 characters by number. Those are
    /// control codes in Unicode, and would be lost.
    fn in_classic_slot(&self, character: char) -> char {
        const SLOTS: &str = "ΓΔΘΛΞΠΣΥΦΨΩﬀﬁﬂﬃﬄıȷ`´ˇ˘¯˚¸ßæœøÆŒØ";
        if character >= ' ' || self.state.int(Int::TextClassic) <= 0 {
            return character;
        }
        let font = self.text.fonts.font(self.state.font());
        let classic = SLOTS.chars().nth(character as usize);
        classic
            .filter(|&classic| font.glyph(character).is_none() && font.glyph(classic).is_some())
            .unwrap_or(character)
    }

    /// Sets the word that starts with `first`, and returns the token that ended it.
    #[inline(always)]
    pub(crate) fn set_word(&mut self, first: char) -> Flow<Option<Scanned>> {
        if self.stomach.list.mode == Mode::Horizontal
            && self.state.int(Int::Language) != i32::from(self.stomach.list.latest_language)
        {
            self.switch_language();
        }
        let at = self.mouth.at;
        let following = match self.state.int(Int::InterCharTokenState) {
            ..=0 => Some(self.collect_word(first)?),
            _ => self.collect_word_with_classes(first)?,
        };
        self.mouth.at = at;
        if following.is_some_and(|item| matches!(item.command, Command::Primitive(Primitive::NO_BOUNDARY))) {
            self.stomach.words.omitted_boundaries[1] = self.is_font_tfm();
        }
        let mut typed = mem::take(&mut self.stomach.words.typed);
        if !typed.is_empty() {
            self.adjust_space_factor(&typed);
            self.append_text(&typed);
            typed.clear();
        }
        self.stomach.words.typed = typed;
        Ok(following)
    }

    #[inline(always)]
    fn collect_word(&mut self, mut character: char) -> Flow<Scanned> {
        loop {
            self.stomach.words.typed.push(character);
            self.mouth.take_text(self.state.categories(), &mut self.stomach.words.typed);
            let item = self.reader().next_expanded()?;
            match self.character_of(item)? {
                Some(next) => character = next,
                None => return Ok(item),
            }
        }
    }

    /// Collects up to the first pair of character classes that has tokens, and inserts those.
    #[cold]
    fn collect_word_with_classes(&mut self, mut character: char) -> Flow<Option<Scanned>> {
        let mut previous = BOUNDARY_CLASS;
        let mut is_classed =
            self.stomach.words.classed_at.take_if(|&mut at| at >= self.mouth.height()).is_some();
        loop {
            let class = self.state.code(Code::Class, character);
            if class != IGNORED_CLASS {
                let tokens = self.state.class_tokens(mem::replace(&mut previous, class), class);
                if !mem::take(&mut is_classed) && !tokens.is_empty() {
                    self.stomach.words.classed_at = Some(self.mouth.height());
                    self.mouth.back(Lexeme { token: Token::other(character), at: self.mouth.at });
                    return self.reader().insert_all(&tokens).map(|()| None);
                }
            }
            self.stomach.words.typed.push(character);
            let item = self.reader().next_expanded()?;
            if let Some(next) = self.character_of(item)? {
                character = next;
                continue;
            }
            let tokens = self.state.class_tokens(previous, BOUNDARY_CLASS);
            if tokens.is_empty() || class == IGNORED_CLASS {
                return Ok(Some(item));
            }
            self.mouth.back(item);
            return self.reader().insert_all(&tokens).map(|()| None);
        }
    }

    /// The character that a token sets, if it sets one.
    #[inline(always)]
    pub(super) fn character_of(&mut self, item: Scanned) -> Flow<Option<char>> {
        Ok(match item.command {
            Command::Character(token) if token.category().is_text() => Some(token.char()),
            Command::Char(character) => Some(character),
            Command::Primitive(Primitive::CHAR) => {
                Some(self.reader().scan_char().map(|character| self.in_classic_slot(character))?)
            }
            _ => None,
        })
    }

    #[inline]
    pub(super) fn append_text(&mut self, typed: &str) {
        let font_id = self.state.font();
        if font_id == FontId::NULL {
            return self.report_lost_text(typed);
        }
        if self.is_font_tfm() {
            return self.append_tfm_text(font_id, typed);
        }
        let mut buffer = mem::take(&mut self.stomach.words.mapped);
        let font = self.text.fonts.font(font_id);
        let mut rest = font.map(typed, &mut buffer);
        if self.stomach.list.mode == Mode::Horizontal {
            let (hyphen, cuts_dashes) = (font.hyphen_char, self.state.int(Int::DashBreakState) > 0);
            let cuts = |character: char| {
                character as i32 == hyphen || (cuts_dashes && matches!(character, '–' | '—'))
            };
            while let Some((start, found)) = rest.char_indices().find(|&(_, character)| cuts(character)) {
                let (piece, after) = rest.split_at(start + found.len_utf8());
                self.append_unbroken(font_id, piece);
                self.append(Node::EmptyDiscretionary);
                rest = after;
            }
        }
        if !rest.is_empty() {
            self.append_unbroken(font_id, rest);
        }
        self.stomach.words.mapped = buffer;
    }

    /// Appends mapped text, joined to the word before it if that has the same font.
    #[inline]
    pub(super) fn append_piece(&mut self, font: FontId, text: &str) {
        let word = self.make_word(font, text);
        match self.stomach.list.nodes.last() {
            Some(&Node::Word(last)) if self.text.font_of(last) == font && !self.ends_in_replacement() => {
                self.stomach.list.nodes.pop();
                let joined = self.text.join(last, word);
                self.mouth.note_work(self.text.fonts.text(joined.run).len() * 16);
                self.append(Node::Word(joined));
            }
            _ => self.append(Node::Word(word)),
        }
    }

    /// Shapes mapped text, with the present attributes.
    #[inline]
    pub(crate) fn make_word(&mut self, font: FontId, text: &str) -> Word {
        let attribute = self.attribute();
        let word = self.text.word(font, text, attribute);
        if self.text.fonts.run(word.run).missing {
            self.report_missing_glyphs(font, text);
        }
        word
    }

    #[cold]
    pub(crate) fn report_missing_glyphs(&mut self, id: FontId, text: &str) {
        for character in text.chars() {
            let font = self.text.fonts.font(id);
            if font.glyph(character).is_some() {
                continue;
            }
            let (name, code) = (font.name().to_owned(), character as u32);
            if self.state.int(Int::TracingLostChars) > 0 {
                let number =
                    if font.metrics().is_some() { String::new() } else { format!(" (U+{code:04X})") };
                self.reader().trace_line(&format!(
                    "Missing character: There is no {character}{number} in font {name}!"
                ));
            }
            let name = name.split(':').next().unwrap_or_default().trim_matches(['[', ']']);
            let shown = if character.is_control() { ' ' } else { character };
            let message = format!("missing glyph: the font `{name}` has no `{shown}` (U+{code:04X})");
            self.report_once(
                Diagnostic::warning(Kind::Fonts, self.mouth.at, message).hint("choose a font that has it"),
            );
        }
    }

    /// Macros select `\nullfont` and silence `\tracinglostchars` to skip text in a box on purpose.
    #[cold]
    fn report_lost_text(&mut self, typed: &str) {
        if self.state.int(Int::TracingLostChars) > 0 || self.stomach.list.mode == Mode::Horizontal {
            let diagnostic =
                Diagnostic::warning(Kind::Fonts, self.mouth.at, "text is lost, since no font is selected")
                    .note(format!("the first such text is `{typed:.40}`"))
                    .hint("select one, as in `\\font\\rm=cmr10 \\rm`");
            self.report_once(diagnostic);
        }
    }

    pub(crate) fn language(&self, number: i32) -> Language {
        Language::new(number, self.state.int(Int::LeftHyphenMin), self.state.int(Int::RightHyphenMin))
    }

    #[cold]
    fn switch_language(&mut self) {
        let language = self.language(self.state.int(Int::Language));
        if mem::replace(&mut self.stomach.list.latest_language, language.number) != language.number {
            self.append(Node::Language(language));
        }
    }

    pub(super) fn set_language(&mut self) -> Flow {
        let number = self.reader().scan_int()?;
        if self.reader().require_mode(Mode::is_horizontal) {
            let language = self.language(number);
            self.stomach.list.latest_language = language.number;
            self.append(Node::Language(language));
        }
        Ok(())
    }

    /// `\XeTeXglyph`.
    pub(super) fn append_glyph(&mut self) -> Flow {
        let glyph = self.reader().scan_int_in(0..=u16::MAX.into(), "a glyph's number")?;
        // It copies as the Latin letter or sign that the font draws with it, or else by its name.
        let face = self.text.fonts.font(self.state.font()).face();
        let character = ('!'..='\u{24F}').find(|&character| face.glyph(character) == Some(glyph as u16));
        let text = character.map(String::from).or_else(|| face.text_by_name(glyph as u16));
        let text = text.unwrap_or(char::REPLACEMENT_CHARACTER.into());
        let run = self.text.fonts.glyph_run(self.state.font(), glyph as u16, &text);
        let attribute = self.attribute();
        self.append(Node::Glyph(self.text.word_of(run, attribute)));
        Ok(())
    }
}
