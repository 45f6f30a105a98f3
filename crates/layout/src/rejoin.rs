//! Joining the pieces of words when a line is packed, so that they get their ligatures and kerns back.
//!
//! This is XeTeX's way with OpenType fonts. The words of a TFM font stay as they are, as in TeX.

use crate::{Node, Text, Word};

/// Merges each chain of words in one font, dropping the discretionaries between them.
pub(crate) fn rejoin_words(text: &mut Text, list: &mut Vec<Node>) {
    let (mut kept, mut next) = (0, 0);
    // The third part of a discretionary that stays must keep its number of nodes.
    let mut replaced_until = 0;
    loop {
        // Most lines are words and spaces in turn, with nothing to join or to move.
        if kept == next {
            let pairs = list[next..].as_chunks().0.iter();
            next += 2 * pairs.take_while(|pair| matches!(pair, [Node::Word(_), Node::Glue(_)])).count();
            kept = next;
        }
        let (first, Some(node)) = (next, list.get(next)) else { break };
        next += 1;
        match node {
            Node::Word(word) if first >= replaced_until => {
                while let Some(length) = continuation(text, *word, &list[next..]) {
                    next += length;
                }
                if next > first + 1 {
                    let rest = list[first + 1..next].iter().filter_map(Node::as_word);
                    list[first] = Node::Word(text.join_all(*word, rest));
                }
            }
            Node::Discretionary(parts) => replaced_until = next + usize::from(parts.replace_count),
            _ => {}
        }
        if kept != first {
            list.swap(kept, first);
        }
        kept += 1;
    }
    list.truncate(kept);
}

/// How many nodes at the start of `rest` continue `word`.
#[inline]
fn continuation(text: &Text, word: Word, rest: &[Node]) -> Option<usize> {
    let (length, next) = match rest {
        [Node::Word(next), ..] => (1, next),
        [between, Node::Word(next), ..] if between.is_discretionary() => (2, next),
        _ => return None,
    };
    (text.font_of(word) == text.font_of(*next) && !text.fonts.run(word.run).is_tfm).then_some(length)
}
