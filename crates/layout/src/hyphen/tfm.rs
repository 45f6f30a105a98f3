//! Hyphenation by TeX's rules, for TFM fonts (tex.web §894-903).
//!
//! TeX has a node for each character, ligature and kern, and finds the word among those. Here neighbouring runs
//! are first taken apart into such nodes. Most words are one run by itself, and are hyphenated only once.

use std::ops::Range;
use std::vec::Drain;

use texpara_fonts::{Before, FontId, HyphenatedWord, RunId, Syllable, TfmNode, TfmWord};

use super::{Hyphenation, Hyphenator, allows_hyphenation};
use crate::{AttributeId, Discretionary, KernKind, Language, Node, Text, Word};

/// All that the hyphens of a run by itself depend on, but for the patterns and the `\lccode`s.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct LoneWord {
    run: RunId,
    language: Language,
    hyphen_char: i32,
    capitals: bool,
}

/// Neighbouring runs of one font, as TeX's nodes.
struct Chain {
    font: FontId,
    word: TfmWord,
    /// For each typed character.
    attributes: Vec<AttributeId>,
    /// Whether a character of another font comes just before it.
    follows_other_font: bool,
}

/// The nodes of a chain that hold a word's letters.
struct LetterNodes {
    nodes: Range<usize>,
    typed: Vec<u8>,
    follower: Option<u8>,
}

impl Hyphenator {
    /// Moves a run that has the first letter after some glue to `list`, with as much of `rest` as is hyphenated.
    pub(super) fn hyphenate_tfm(
        &mut self,
        word: Word,
        rest: &mut Drain<Node>,
        list: &mut Vec<Node>,
        text: &mut Text,
        rules: Hyphenation,
    ) {
        let font = text.font_of(word);
        let is_set = |node: &&Node| match node {
            Node::Word(word) => text.fonts.run(word.run).is_tfm,
            other => matches!(other, Node::Kern(_, KernKind::Implicit)),
        };
        let ahead = &rest.as_slice()[..rest.as_slice().iter().take_while(is_set).count()];
        if !allows_hyphenation(&rest.as_slice()[ahead.len()..]) {
            return list.push(Node::Word(word));
        }
        let behind = list.last().filter(is_set).and_then(Node::as_word);
        if ahead.is_empty() && behind.is_none() {
            return self.hyphenate_lone(word, list, text, rules);
        }
        let is_same_font = |node: &&Node| node.as_word().is_none_or(|word| text.font_of(word) == font);
        let ahead = &ahead[..ahead.iter().take_while(is_same_font).count()];
        let joined = behind.filter(|&behind| text.font_of(behind) == font);
        let nodes: Vec<Node> =
            joined.into_iter().chain([word]).map(Node::Word).chain(ahead.iter().cloned()).collect();
        let ends_in_character =
            |word: Word| text.fonts.tfm_nodes(word.run).last().is_some_and(|node| node.code().is_some());
        let follows_other_font = joined.is_none() && behind.is_some_and(ends_in_character);
        match self.hyphenated(&Chain { follows_other_font, ..Chain::of(font, &nodes, text) }, text, rules) {
            Some(hyphenated) => {
                list.pop_if(|_| joined.is_some());
                let count = ahead.len();
                rest.take(count).for_each(drop);
                list.extend(hyphenated);
            }
            None => list.push(Node::Word(word)),
        }
    }

    fn hyphenate_lone(&mut self, word: Word, list: &mut Vec<Node>, text: &mut Text, rules: Hyphenation) {
        let font = text.font_of(word);
        let hyphen_char = text.fonts.font(font).hyphen_char;
        let key = LoneWord { run: word.run, language: rules.language, hyphen_char, capitals: rules.capitals };
        if !self.lone_words.contains_key(&key) {
            let whole = vec![Node::Word(word)];
            let nodes = self.hyphenated(&Chain::of(font, &whole, text), text, rules).unwrap_or(whole);
            self.lone_words.insert(key, nodes.into());
        }
        let start = list.len();
        list.extend_from_slice(&self.lone_words[&key]);
        set_attribute(&mut list[start..], word.attribute);
    }

    /// The whole chain with discretionaries in its first word, if that has any.
    fn hyphenated(&mut self, chain: &Chain, text: &mut Text, rules: Hyphenation) -> Option<Vec<Node>> {
        let font = text.fonts.font(chain.font);
        let (metrics, hyphen) = (font.metrics()?, u8::try_from(font.hyphen_char).ok()?);
        let letters = self.find_letters(&chain.word, metrics.right_boundary(), rules)?;
        let (left_min, right_min) =
            (usize::from(rules.language.left_min), usize::from(rules.language.right_min));
        let positions = left_min..=letters.typed.len().checked_sub(right_min)?;
        self.patterns.find_hyphens(rules.language.number, &self.letters, &mut self.levels);
        let allowed =
            self.levels.iter().enumerate().map(|(at, level)| level % 2 == 1 && positions.contains(&at));
        let hyphens = Some(allowed.collect::<Vec<bool>>()).filter(|hyphens| hyphens.contains(&true))?;

        let (before, start) = chain.before(letters.nodes.start);
        let word = HyphenatedWord {
            before,
            letters: &letters.typed,
            hyphens: &hyphens,
            hyphen,
            follower: letters.follower,
        };
        let mut syllables = metrics.reconstitute(&word).ok()?;
        if let Some(Syllable::Text(first)) = syllables.first_mut() {
            let rest = std::mem::replace(first, chain.word.part(0..start));
            first.append(&rest);
        }
        if let Some(Syllable::Text(last)) = syllables.last_mut() {
            last.append(&chain.word.part(letters.nodes.end..chain.word.nodes.len()));
        }
        Some(chain.nodes(syllables, text))
    }

    /// Finds the first series of letters, and leaves their lower case in `self.letters`.
    fn find_letters(
        &mut self,
        word: &TfmWord,
        boundary: Option<u8>,
        rules: Hyphenation,
    ) -> Option<LetterNodes> {
        let saved = self.patterns.saved_codes(rules.language.number);
        let mut lowercase = |code: &u8| self.codes.get(char::from(*code), saved, rules);
        let first_letter =
            |(at, (_, typed)): (usize, (TfmNode, &[u8]))| Some((at, typed[0], lowercase(typed.first()?)?));
        let (start, first, lower) =
            word.iter().enumerate().filter(|(_, (_, typed))| !typed.is_empty()).find_map(first_letter)?;
        if lower != char::from(first) && !rules.capitals {
            return None;
        }
        let mut letters = LetterNodes { nodes: start..start, typed: Vec::new(), follower: None };
        self.letters.clear();
        for (node, typed) in word.iter().skip(start) {
            let lower: Option<Vec<char>> = typed.iter().map(&mut lowercase).collect();
            let Some(lower) = lower.filter(|_| letters.typed.len() + typed.len() <= rules.longest) else {
                letters.follower = typed.first().copied();
                break;
            };
            self.letters.extend(lower);
            letters.typed.extend_from_slice(typed);
            letters.nodes.end += 1;
            let may_be_at_end = matches!(node, TfmNode::Kern(_) | TfmNode::Ligature { has_end: true, .. });
            letters.follower = boundary.filter(|_| may_be_at_end);
        }
        Some(letters)
    }
}

impl Chain {
    fn of(font: FontId, nodes: &[Node], text: &Text) -> Self {
        let mut chain =
            Self { font, word: TfmWord::default(), attributes: Vec::new(), follows_other_font: false };
        for node in nodes {
            match node {
                Node::Word(word) => {
                    chain.word.append(&text.fonts.tfm_word(word.run));
                    chain.attributes.resize(chain.word.typed.len(), word.attribute);
                }
                kern => chain.word.push(TfmNode::Kern(kern.width()), &[]),
            }
        }
        chain
    }

    /// What comes before the letters that begin at a node, and the first node that is set again with them.
    fn before(&self, start: usize) -> (Before<'_>, usize) {
        let has_start = matches!(self.word.nodes[start], TfmNode::Ligature { has_start: true, .. });
        match start.checked_sub(1).and_then(|previous| self.word.iter().nth(previous)) {
            Some((TfmNode::Ligature { has_start: true, .. }, [])) => (Before::Boundary, start - 1),
            Some((node, typed)) if node.code().is_some() => (Before::Node(node, typed), start - 1),
            _ if has_start || start == 0 && self.follows_other_font => (Before::Boundary, start),
            _ => (Before::Nothing, start),
        }
    }

    fn nodes(&self, syllables: Vec<Syllable>, text: &mut Text) -> Vec<Node> {
        let (mut list, mut at) = (Vec::new(), 0);
        for syllable in syllables {
            match syllable {
                Syllable::Text(word) => list.extend(self.runs(&word, &mut at, text)),
                Syllable::Discretionary { pre_break, post_break, replaced } => {
                    let first =
                        self.attribute(if replaced.typed.is_empty() { at.saturating_sub(1) } else { at });
                    let replaced = self.runs(&replaced, &mut at, text);
                    let mut part = |word: TfmWord, attribute| {
                        Vec::from_iter(
                            (!word.nodes.is_empty())
                                .then(|| Node::Word(text.tfm_word(self.font, word, attribute))),
                        )
                    };
                    let (pre_break, post_break) =
                        (part(pre_break, first), part(post_break, self.attribute(at.saturating_sub(1))));
                    let parts = Discretionary { pre_break, post_break, replace_count: replaced.len() as u8 };
                    list.push(Node::discretionary(parts));
                    list.extend(replaced);
                }
            }
        }
        list
    }

    /// A run for each stretch of nodes with one attribute. `at` counts the typed characters of the chain.
    fn runs(&self, word: &TfmWord, at: &mut usize, text: &mut Text) -> Vec<Node> {
        let mut parts: Vec<(AttributeId, TfmWord)> = Vec::new();
        for (node, typed) in word.iter() {
            let attribute = self.attribute(*at);
            match parts.last_mut() {
                Some((same, part)) if *same == attribute || typed.is_empty() => part.push(node, typed),
                _ => parts.push((attribute, TfmWord { nodes: vec![node], typed: typed.into() })),
            }
            *at += typed.len();
        }
        parts
            .into_iter()
            .map(|(attribute, part)| Node::Word(text.tfm_word(self.font, part, attribute)))
            .collect()
    }

    fn attribute(&self, at: usize) -> AttributeId {
        self.attributes.get(at).or(self.attributes.last()).copied().unwrap_or(AttributeId::NONE)
    }
}

fn set_attribute(nodes: &mut [Node], attribute: AttributeId) {
    for node in nodes {
        match node {
            Node::Word(word) | Node::Hyphen(word) => word.attribute = attribute,
            Node::Discretionary(parts) => {
                set_attribute(&mut parts.pre_break, attribute);
                set_attribute(&mut parts.post_break, attribute);
            }
            _ => {}
        }
    }
}
