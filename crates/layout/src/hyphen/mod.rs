//! Hyphenation, by XeTeX's rules for words that are shaped as a whole. TeX's own rules are in `tfm`.
//!
//! A word is cut into what precedes its letters, its syllables and what follows them, and each piece is
//! measured by itself. The cutting is done once for each distinct word.

mod codes;
mod patterns;
mod tfm;
mod trie;

use rustc_hash::FxHashMap;
use texpara_fonts::{FontId, RunId, Scaled, fetch_ahead};

use codes::HyphenationCodes;
pub use patterns::Patterns;

use crate::{AttributeId, KernKind, Language, Node, Text, Word};

/// The parameters of hyphenation, for one paragraph.
#[derive(Clone, Copy)]
pub struct Hyphenation<'a> {
    /// The language at the paragraph's start.
    pub language: Language,
    /// `\uchyph` is positive.
    pub capitals: bool,
    /// `\XeTeXhyphenatablelength`.
    pub longest: usize,
    /// A character's `\lccode`, or `None` if that is zero.
    pub lowercase: &'a dyn Fn(char) -> Option<char>,
}

#[derive(Default)]
pub struct Hyphenator {
    patterns: Patterns,
    /// For each run, its place in `cuts`, or one beyond them. Most runs are never cut.
    cut_places: Vec<u32>,
    cuts: Vec<WordPieces>,
    pieces: Vec<WordPiece>,
    lone_words: FxHashMap<tfm::LoneWord, Box<[Node]>>,
    /// The revision of the fonts that those words were set by.
    revision: u32,
    /// Every `\lccode` that the cuts rest on, and the greatest length they allowed.
    codes: HyphenationCodes,
    longest: usize,
    /// The latest font and `\hyphenchar`, with their run.
    hyphen: Option<(FontId, char, RunId)>,
    spare: Vec<Node>,
    word: String,
    letters: Vec<char>,
    levels: Vec<u8>,
}

/// How a word falls apart in one language. A word with no letter has no pieces.
#[derive(Clone, Copy)]
struct WordPieces {
    language: Language,
    is_capital: bool,
    /// Whether it is in a TFM font, and has a letter. It then has no pieces here.
    is_tfm: bool,
    first_piece: u32,
    piece_count: u32,
}

#[derive(Clone, Copy)]
struct WordPiece {
    run: RunId,
    width: Scaled,
    /// In bytes, from the start of the word.
    end: u32,
    ends_in_hyphen: bool,
}

impl Hyphenator {
    pub fn new(patterns: Patterns) -> Self {
        Self { patterns, ..Self::default() }
    }

    pub fn patterns(&self) -> &Patterns {
        &self.patterns
    }

    pub fn patterns_mut(&mut self) -> &mut Patterns {
        self.forget();
        &mut self.patterns
    }

    /// Cuts the first word after each glue outside formulas, and puts discretionaries between its syllables.
    pub fn hyphenate(&mut self, list: &mut Vec<Node>, text: &mut Text, rules: Hyphenation) {
        if self.codes.have_changed(rules)
            || (self.longest, self.revision) != (rules.longest, text.fonts.revision())
        {
            self.forget();
            (self.longest, self.revision) = (rules.longest, text.fonts.revision());
        }
        let places = list.iter().filter_map(|node| self.cut_places.get(node.as_word()?.run.0 as usize));
        fetch_ahead(places.filter_map(|&place| self.cuts.get(place as usize)).map(|cut| cut.piece_count));
        let mut source = std::mem::replace(list, std::mem::take(&mut self.spare));
        let mut nodes = source.drain(..);
        let (mut language, mut in_formula, mut seeking) = (rules.language, false, false);
        while let Some(node) = nodes.next() {
            match node {
                Node::Word(word) if seeking => {
                    let cut = self.cut(word.run, language, text, rules);
                    if cut.is_tfm {
                        self.hyphenate_tfm(word, &mut nodes, list, text, Hyphenation { language, ..rules });
                        seeking = false;
                        continue;
                    }
                    seeking = cut.piece_count == 0;
                    if cut.piece_count > 1
                        && (rules.capitals || !cut.is_capital)
                        && allows_hyphenation(nodes.as_slice())
                        && let Some(hyphen) = self.hyphen(text.font_of(word), text)
                    {
                        self.append_pieces(word, cut, hyphen, text, list);
                        continue;
                    }
                }
                Node::Glue(_) | Node::Leaders(_) => seeking = !in_formula,
                Node::Language(other) => language = other,
                Node::MathOn(_) => (in_formula, seeking) = (true, false),
                Node::MathOff(_) => (in_formula, seeking) = (false, false),
                Node::Whatsit(_) | Node::Glyph(_) | Node::Kern(_, KernKind::Implicit) => {}
                _ => seeking = false,
            }
            list.push(node);
        }
        drop(nodes);
        self.spare = source;
    }

    fn forget(&mut self) {
        self.cut_places.clear();
        self.cuts.clear();
        self.pieces.clear();
        self.lone_words.clear();
        self.codes = HyphenationCodes::default();
    }

    fn append_pieces(
        &self,
        word: Word,
        cut: WordPieces,
        hyphen: Word,
        text: &mut Text,
        list: &mut Vec<Node>,
    ) {
        let mut start = 0;
        for piece in &self.pieces[cut.first_piece as usize..][..cut.piece_count as usize] {
            let attribute = text.attributes.slice(word.attribute, start..piece.end);
            list.push(Node::Word(Word { run: piece.run, width: piece.width, attribute }));
            if piece.ends_in_hyphen {
                let attribute = text.attributes.slice(word.attribute, piece.end - 1..piece.end);
                list.push(Node::Hyphen(Word { attribute, ..hyphen }));
            }
            start = piece.end;
        }
    }

    /// The font's `\hyphenchar`, if it has one.
    fn hyphen(&mut self, font: FontId, text: &mut Text) -> Option<Word> {
        let character = char::from_u32(u32::try_from(text.fonts.font(font).hyphen_char).ok()?)?;
        let run = match self.hyphen {
            Some((same_font, same, run)) if (same_font, same) == (font, character) => run,
            _ => text.fonts.shape(font, character.encode_utf8(&mut [0; 4])),
        };
        self.hyphen = Some((font, character, run));
        Some(text.word_of(run, AttributeId::NONE))
    }

    #[inline]
    fn cut(&mut self, run: RunId, language: Language, text: &mut Text, rules: Hyphenation) -> WordPieces {
        let index = run.0 as usize;
        let known = self.cut_places.get(index).and_then(|&place| self.cuts.get(place as usize));
        if let Some(&cut) = known.filter(|cut| cut.language == language) {
            return cut;
        }
        let cut = self.cut_afresh(run, language, text, rules);
        self.cut_places.resize(self.cut_places.len().max(index + 1), u32::MAX);
        self.cut_places[index] = self.cuts.len() as u32;
        self.cuts.push(cut);
        cut
    }

    fn cut_afresh(
        &mut self,
        run: RunId,
        language: Language,
        text: &mut Text,
        rules: Hyphenation,
    ) -> WordPieces {
        let first_piece = self.pieces.len();
        text.fonts.text(run).clone_into(&mut self.word);
        let (font, word) = (text.fonts.run(run).font, &self.word[..]);

        let saved = self.patterns.saved_codes(language.number);
        let mut lowercase = |letter| self.codes.get(letter, saved, rules);
        if text.fonts.run(run).is_tfm {
            // A ligature is a letter only if the first of its characters is.
            let nodes = text.fonts.tfm_word(run);
            let is_tfm = nodes
                .iter()
                .any(|(_, typed)| typed.first().is_some_and(|&code| lowercase(code.into()).is_some()));
            return WordPieces { language, is_capital: false, is_tfm, first_piece: 0, piece_count: 0 };
        }
        let Some((start, first)) = word.char_indices().find(|&(_, letter)| lowercase(letter).is_some())
        else {
            return WordPieces { language, is_capital: false, is_tfm: false, first_piece: 0, piece_count: 0 };
        };
        let is_capital = lowercase(first) != Some(first);
        self.letters.clear();
        self.letters.extend(word[start..].chars().map_while(&mut lowercase).take(rules.longest + 1));

        // An overlong run of letters stays in one piece with what follows it.
        let is_overlong = self.letters.len() > rules.longest;
        self.letters.truncate(rules.longest);
        let (left_min, right_min) = (usize::from(language.left_min), usize::from(language.right_min));
        let positions = left_min.max(1)..(self.letters.len() + 1).saturating_sub(right_min.max(1));
        if !positions.is_empty() {
            self.patterns.find_hyphens(language.number, &self.letters, &mut self.levels);
        }
        let may_split = left_min + right_min <= rules.longest;
        let mut piece_start = 0;
        let boundaries = word[start..].char_indices().map(|(offset, _)| start + offset).chain([word.len()]);
        for (position, end) in boundaries.enumerate() {
            let ends_in_hyphen = positions.contains(&position) && self.levels[position] % 2 == 1;
            let is_edge = may_split && (position == 0 || position == self.letters.len() && !is_overlong);
            if end > piece_start && (ends_in_hyphen || is_edge || end == word.len()) {
                let is_whole = end - piece_start == word.len();
                let run = if is_whole { run } else { text.fonts.shape(font, &word[piece_start..end]) };
                let width = text.fonts.run(run).width;
                self.pieces.push(WordPiece { run, width, end: end as u32, ends_in_hyphen });
                piece_start = end;
            }
        }
        let piece_count = (self.pieces.len() - first_piece) as u32;
        WordPieces { language, is_capital, is_tfm: false, first_piece: first_piece as u32, piece_count }
    }
}

/// Whether what follows a word lets it be hyphenated (tex.web §899).
#[inline]
fn allows_hyphenation(rest: &[Node]) -> bool {
    let next = rest.iter().find(|node| !matches!(node, Node::Kern(_, KernKind::Implicit)));
    next.is_none_or(|node| {
        !(node.is_discretionary()
            || node.extent().is_some()
            || matches!(node, Node::MathOn(_) | Node::MathOff(_)))
    })
}
