//! The structure tree as an outline: each tag with its attributes and its first words.

use texpara_layout::ship::{Item, ShippedWord, WordEnd};
use texpara_structure::{Kid, Piece, Property, Reading, Slot, Tag, Tree};

use crate::Recorder;
use crate::record::one_line;

/// Enough words to tell which content a tag holds. The pages have them all.
const WORDS_SHOWN: usize = 5;
/// Deeper tags are indented no further, so that a record grows in proportion to its document.
const MAX_INDENT: usize = 64;

pub(crate) fn outline(recorder: &Recorder, tree: &Tree, defers_floats: bool) -> Vec<String> {
    let (pieces, texts): (Vec<Piece>, Vec<String>) = pieces(recorder).into_iter().unzip();
    if pieces.is_empty() {
        return Vec::new();
    }
    let reading = Reading::in_order(tree, &pieces, defers_floats);
    let mut rows = Vec::new();
    let mut pending = vec![(Reading::DOCUMENT, 0)];
    while let Some((tag, depth)) = pending.pop() {
        let tag = &reading.tags[tag];
        let own = tag.kids.iter().filter_map(|kid| match *kid {
            Kid::Piece(piece) => Some(texts[piece].as_str()),
            Kid::Tag(_) => None,
        });
        let text = one_line(&own.collect::<String>());
        let words = text.split(' ').take(WORDS_SHOWN).collect::<Vec<_>>().join(" ");
        let colon = if words.is_empty() { "" } else { ": " };
        rows.push(format!("{}{}{colon}{words}", " ".repeat(depth.min(MAX_INDENT)), describe(tag, tree)));
        let children: Vec<_> = tag.children().collect();
        pending.extend(children.into_iter().rev().map(|child| (child, depth + 1)));
    }
    rows
}

/// The stretches of tagged content, with their text.
fn pieces(recorder: &Recorder) -> Vec<(Piece, String)> {
    let mut pieces: Vec<(Piece, String)> = Vec::new();
    let copied = |word: ShippedWord| {
        let text = recorder.shapes.of(&word).text;
        match word.end {
            WordEnd::Joined => text.into(),
            WordEnd::Space => format!("{text} "),
            WordEnd::SoftHyphen => text.trim_end_matches('-').into(),
        }
    };
    for (number, page) in (0..).zip(&recorder.pages).filter(|(_, page)| page.sheet.tagged) {
        for item in &page.items {
            let (style, text) = match item {
                Item::Phrase(phrase) => (phrase.style, page.words_of(phrase).map(copied).collect()),
                Item::Image(.., style)
                | Item::Path(.., style)
                | Item::Form(.., style)
                | Item::Literal(.., style) => (*style, String::new()),
                _ => continue,
            };
            let piece = Piece { slot: style.slot, link: style.link, page: number };
            match pieces.last_mut() {
                _ if piece.slot == Slot::ARTIFACT => {}
                Some((last, earlier)) if *last == piece => *earlier += &text,
                _ => pieces.push((piece, text)),
            }
        }
    }
    pieces
}

fn describe(tag: &Tag, tree: &Tree) -> String {
    let mut text = tag.role.name().to_owned();
    if tag.span != (1, 1) {
        text += &format!(" span={}x{}", tag.span.0, tag.span.1);
    }
    if let Some(class) = tag.source.and_then(|element| tree.class(element)) {
        text += &format!(" class={}", one_line(tree.vocabulary.class_name(class)));
    }
    let language = tag.language.map(|language| (Property::Language, tree.vocabulary.language(language)));
    for (property, value) in
        tag.source.into_iter().flat_map(|element| tree.properties(element)).chain(language)
    {
        let key = match property {
            Property::Alt => "alt",
            Property::ActualText => "actual-text",
            Property::Language => "lang",
            Property::Scope => "scope",
            Property::Numbering => "numbering",
            _ => continue,
        };
        text += &format!(" {key}=\"{}\"", one_line(value));
    }
    text
}
