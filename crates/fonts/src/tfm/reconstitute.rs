//! Setting a word again with discretionary hyphens, through its ligatures and kerns (tex.web §913-918).

use super::ligatures::{EndlessLigatures, Letters, Prefix};
use super::{Metrics, TfmNode, TfmWord};

/// A word whose hyphens have been found.
pub struct HyphenatedWord<'a> {
    pub before: Before<'a>,
    pub letters: &'a [u8],
    /// For each number of letters from 0 to all, whether a hyphen may follow so many.
    pub hyphens: &'a [bool],
    pub hyphen: u8,
    /// The character or boundary after the last letter, if it may have had a ligature or kern with it.
    pub follower: Option<u8>,
}

/// What the first letter may have a ligature or kern with.
#[derive(Clone, Copy)]
pub enum Before<'a> {
    Nothing,
    Boundary,
    /// A character or ligature with its typed characters, which is set again with the word.
    Node(TfmNode, &'a [u8]),
}

/// A part of a hyphenated word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Syllable {
    Text(TfmWord),
    Discretionary { pre_break: TfmWord, post_break: TfmWord, replaced: TfmWord },
}

/// TeX drops a discretionary that would replace more nodes than this.
const MOST_REPLACED: usize = 127;

impl Metrics {
    pub fn reconstitute(&self, word: &HyphenatedWord) -> Result<Vec<Syllable>, EndlessLigatures> {
        let first = if let Before::Node(node, typed) = word.before { Some((node, typed)) } else { None };
        let head = first.and_then(|(node, _)| node.code());
        let codes: Vec<_> = std::iter::once(head).chain(word.letters.iter().copied().map(Some)).collect();
        let follower = word.follower;
        let plain = Letters {
            metrics: self,
            codes: &codes,
            first,
            follower,
            hyphens: None,
            keeps_empty_kerns: false,
        };
        let watchful = Letters { hyphens: Some((word.hyphen, word.hyphens)), ..plain };

        let (mut syllables, mut text) = (Vec::new(), TfmWord::default());
        let mut at = usize::from(matches!(word.before, Before::Nothing));
        while at < codes.len() {
            let (mut start, mut replaced) = (at, TfmWord::default());
            let Prefix { end, mut hidden_hyphen } = watchful.set_prefix(at, &mut replaced)?;
            at = end;
            if hidden_hyphen.is_none() {
                text.append(&std::mem::take(&mut replaced));
                (start, hidden_hyphen) = (at, word.hyphens[at - 1].then_some(at - 1));
            }
            while let Some(last) = hidden_hyphen {
                let pre_break = plain.pre_break(start, last, word.hyphen)?;
                let post_break = plain.post_break(last, &mut at, &mut replaced)?;
                let replaced = std::mem::take(&mut replaced);
                if replaced.nodes.len() > MOST_REPLACED {
                    text.append(&replaced);
                } else {
                    syllables.push(Syllable::Text(std::mem::take(&mut text)));
                    syllables.push(Syllable::Discretionary { pre_break, post_break, replaced });
                }
                // The two branches may have met just where there is another hyphen.
                (start, hidden_hyphen) = (at, (at - 1 > last && word.hyphens[at - 1]).then_some(at - 1));
            }
        }
        syllables.push(Syllable::Text(text));
        Ok(syllables)
    }
}

impl Letters<'_> {
    /// The letters from `start` to `last`, and the hyphen if the font has it.
    fn pre_break(self, start: usize, last: usize, hyphen: u8) -> Result<TfmWord, EndlessLigatures> {
        let mut codes = self.codes[..=last].to_vec();
        codes.extend(self.metrics.has(hyphen).then_some(Some(hyphen)));
        let mut out = TfmWord::default();
        Letters { codes: &codes, follower: self.metrics.right_boundary(), ..self }
            .set_from(start, &mut out)?;
        Ok(out)
    }

    /// The letters after `last`, up to a place where the unbroken word ends a prefix too. That word has come
    /// as far as `at`, and what more it needs is added to `replaced`.
    fn post_break(
        self,
        last: usize,
        at: &mut usize,
        replaced: &mut TfmWord,
    ) -> Result<TfmWord, EndlessLigatures> {
        let (mut out, mut codes, mut broken) = (TfmWord::default(), self.codes.to_vec(), last + 1);
        if self.metrics.has_left_boundary() {
            (codes[last], broken) = (None, last);
        }
        while broken < *at {
            broken = Letters { codes: &codes, ..self }.set_prefix(broken, &mut out)?.end;
            while *at < broken {
                *at = self.set_prefix(*at, replaced)?.end;
            }
        }
        Ok(out)
    }
}
