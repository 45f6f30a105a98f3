//! Font expansion: the characters of a line stretch or shrink a little, as its glue does, as in pdfTeX.

use texpara_fonts::{Expansion, Font, FontCode, FontId, Fonts, LigKern, Scaled, TfmNode};

use crate::{KernKind, Node, Packed, Size, Text, Tolerances, Word, hpack};

/// How far characters and kerns can stretch, and how far they can shrink.
pub(super) type Give = [i64; 2];

pub(super) fn give_of_list(fonts: &Fonts, list: &[Node]) -> Give {
    (0..list.len()).fold([0; 2], |total, at| sum(total, give_of_node(fonts, list, at)))
}

pub(super) fn sum(left: Give, right: Give) -> Give {
    [left[0] + right[0], left[1] + right[1]]
}

/// A kern gives only if it is between two characters of one font.
pub(super) fn give_of_node(fonts: &Fonts, list: &[Node], at: usize) -> Give {
    let neighbour = |at: usize, end: fn(&[TfmNode]) -> Option<&TfmNode>| match list.get(at)? {
        Node::Word(word) | Node::Glyph(word) => {
            Some((fonts.run(word.run).font, end(fonts.tfm_nodes(word.run))?.code()?))
        }
        _ => None,
    };
    let (before, after) = (|| neighbour(at.wrapping_sub(1), <[_]>::last), || neighbour(at + 1, <[_]>::first));
    match list[at] {
        Node::Word(word) | Node::Glyph(word) => {
            let id = fonts.run(word.run).font;
            let (font, nodes) = (fonts.font(id), fonts.tfm_nodes(word.run));
            let Some(limits) = font.tuning().expansion else { return [0; 2] };
            if font.metrics().is_none() {
                // An OpenType word is scaled as a whole. A lone glyph, as in a formula, is not.
                let width = list[at].as_word().map_or(Scaled::ZERO, |word| word.width);
                return [limits.stretch, limits.shrink].map(|limit| width.thousandths(limit).wide());
            }
            let own = |neighbour: Option<(FontId, u8)>| Some(neighbour.filter(|&(font, _)| font == id)?.1);
            let give = |(index, node): (usize, &TfmNode)| match *node {
                TfmNode::Kern(width) => {
                    let left =
                        index.checked_sub(1).map_or_else(|| own(before()), |index| nodes[index].code())?;
                    nodes.get(index + 1).map_or_else(|| own(after()), |right| right.code())?;
                    Some(change(font, limits, left, width, width))
                }
                TfmNode::Character(code) | TfmNode::Ligature { code, .. } => {
                    let width = font.metrics()?.width(code);
                    Some(change(font, limits, code, width, width).map(|amount| amount.max(0)))
                }
            };
            nodes.iter().enumerate().filter_map(give).fold([0; 2], sum)
        }
        Node::Kern(width, KernKind::Implicit) => {
            let give = |((id, left), (other, right)): ((FontId, u8), (FontId, u8))| {
                let font = Some(fonts.font(id)).filter(|_| id == other)?;
                let own = if let Some(LigKern::Kern(own)) = font.metrics()?.lig_kern(left, right) {
                    own
                } else {
                    Scaled::ZERO
                };
                Some(change(font, font.tuning().expansion?, left, own, width))
            };
            before().zip(after()).and_then(give).unwrap_or_default()
        }
        _ => [0; 2],
    }
}

/// How far a length that is `own` in the font, and `present` on the list, is from its two extremes.
#[inline]
fn change(font: &Font, limits: Expansion, code: u8, own: Scaled, present: Scaled) -> Give {
    let share = font.tuning().code(FontCode::Expansion, code.into());
    let stretch =
        if limits.stretch > 0 { own.thousandths(1000 + limits.stretch) - present } else { Scaled::ZERO };
    let shrink =
        if limits.shrink > 0 { present - own.thousandths(1000 - limits.shrink) } else { Scaled::ZERO };
    [stretch, shrink].map(|amount| amount.thousandths(share).wide())
}

/// What is left for the glue of a line that is too short by `shortfall`, once its fonts have done their part.
/// If they can do it all, half of one of their steps is expected to be left.
pub(super) fn remaining_shortfall(shortfall: i64, give: Give, limits: Expansion) -> i64 {
    let (give, limit) = if shortfall > 0 { (give[0], limits.stretch) } else { (give[1], limits.shrink) };
    let left = match give {
        ..=0 => shortfall.abs(),
        _ if give > shortfall.abs() => give / i64::from(limit / limits.step).max(1) / 2,
        _ => shortfall.abs() - give,
    };
    left * shortfall.signum()
}

/// Packs a line. Its fonts take as much of the difference from its natural width as they can.
pub(super) fn pack_expanded(
    text: &mut Text,
    list: Vec<Node>,
    width: Scaled,
    tolerances: Tolerances,
) -> Packed {
    let natural = hpack(text, list, Size::NATURAL, Tolerances::QUIET);
    let (excess, mut list) = ((width - natural.node.width).wide(), natural.node.list);
    let glue = if excess > 0 { natural.flexibility.stretch } else { natural.flexibility.shrink };
    let is_finite = excess != 0 && glue[1..] == [Scaled::ZERO; 3];
    let give = if is_finite { give_of_list(&text.fonts, &list)[usize::from(excess < 0)] } else { 0 };
    if give <= 0 {
        return hpack(text, list, Size::Exactly(width), tolerances);
    }
    let ratio = (((2000 * excess.abs() + give) / (2 * give)).min(1000) * excess.signum()) as i32;
    if ratio == 0 {
        // pdfTeX leaves the glue of such a line as it is.
        let mut packed = hpack(text, list, Size::NATURAL, tolerances);
        packed.node.width = width;
        return packed;
    }
    expand(text, &mut list, ratio);
    hpack(text, list, Size::Exactly(width), tolerances)
}

/// `ratio` is in thousandths of each font's limit.
fn expand(text: &mut Text, list: &mut Vec<Node>, ratio: i32) {
    let (mut at, mut discretionary) = (0, 0);
    while at < list.len() {
        match &mut list[at] {
            Node::Glyph(glyph) if text.fonts.font(text.font_of(*glyph)).metrics().is_none() => {}
            Node::Word(word) | Node::Glyph(word) | Node::Hyphen(word) => {
                let rest = expand_word(text, word, ratio);
                if let Node::Discretionary(parts) = &mut list[discretionary]
                    && at <= discretionary + usize::from(parts.replace_count)
                {
                    parts.replace_count = parts.replace_count.saturating_add(rest.len() as u8);
                }
                let count = rest.len();
                if count > 0 {
                    list.splice(at + 1..at + 1, rest);
                }
                at += count;
            }
            Node::Discretionary(parts) => {
                expand(text, &mut parts.pre_break, ratio);
                expand(text, &mut parts.post_break, ratio);
                discretionary = at;
            }
            _ => {}
        }
        at += 1;
    }
}

/// Characters with different `\efcode`s need different fonts. `word` becomes the first part, and the rest is returned.
fn expand_word(text: &mut Text, word: &mut Word, ratio: i32) -> Vec<Node> {
    let base = text.font_of(*word);
    let tuning = text.fonts.font(base).tuning();
    let Some(limits) = tuning.expansion else { return Vec::new() };
    if text.fonts.font(base).metrics().is_none() {
        let (font, letters) =
            (text.fonts.widened(base, limits.ratio(ratio, 1000)), text.fonts.text(word.run).to_owned());
        *word = text.word(font, &letters, word.attribute);
        return Vec::new();
    }
    let nodes = text.fonts.tfm_nodes(word.run).iter().enumerate();
    let mut shares =
        nodes.filter_map(|(at, node)| Some((at, tuning.code(FontCode::Expansion, node.code()?.into()))));
    let Some((_, first)) = shares.next() else { return Vec::new() };
    if shares.clone().all(|(_, share)| share == first) {
        let font = text.fonts.expanded(base, limits.ratio(ratio, first));
        let run = if font == base { word.run } else { text.fonts.expanded_run(word.run, font) };
        *word = text.word_of(run, word.attribute);
        return Vec::new();
    }
    let mut starts: Vec<_> =
        [(0, first)].into_iter().chain(shares).map(|(at, share)| (at, limits.ratio(ratio, share))).collect();
    starts.dedup_by_key(|&mut (_, ratio)| ratio);
    let (whole, attribute) = (text.fonts.tfm_word(word.run), word.attribute);
    let ends = starts.iter().skip(1).map(|&(at, _)| at).chain([whole.nodes.len()]);
    let mut parts = starts.iter().zip(ends).map(|(&(start, ratio), end)| {
        let font = text.fonts.expanded(base, ratio);
        text.tfm_word(font, whole.part(start..end), attribute)
    });
    *word = parts.next().unwrap_or(*word);
    parts.map(Node::Word).collect()
}
