//! Formulas in TFM fonts. A character there is only a slot, and many symbols are put together from several.

use rustc_hash::FxHashMap;
use texpara_fonts::{Font, FontFiles, Fonts};
use unicode_normalization::UnicodeNormalization;

use super::intent::characters_of;
use crate::Node;
use crate::math::{
    Alphabet, Families, Field, MathChar, MathItem, MathSize, classic_accent, classic_character,
};

/// What the slots that one formula uses stand for, by family and slot.
#[derive(Default)]
pub struct SlotMeanings(FxHashMap<(u8, char), char>);

impl SlotMeanings {
    /// Families 0 to 3 have the layouts of Computer Modern's, as every format and font package assumes. In the
    /// others, the names of the glyphs tell.
    pub fn of(list: &[MathItem], families: Families, fonts: &mut Fonts, files: &mut dyn FontFiles) -> Self {
        let mut meanings = FxHashMap::default();
        let mut note = |MathChar { family, character, .. }| {
            let font = families(family, MathSize::Text);
            let (Some(_), Ok(slot)) = (fonts.font(font).metrics(), u8::try_from(character)) else { return };
            meanings.entry((family, character)).or_insert_with(|| {
                match classic_character(family, character) {
                    Some(known) if family > 0 => known,
                    known => {
                        known.or(classic_accent(character).filter(|_| family == 0)).unwrap_or_else(|| {
                            let run = fonts.character_run(font, slot);
                            let named = sole_symbol(&fonts.unicode(run, files));
                            match alphabet(fonts.font(font)) {
                                // Slides set all their numbers in sans serif, and mean nothing by it.
                                Alphabet::Sans if named.is_numeric() => named,
                                alphabet => alphabet.apply(named),
                            }
                        })
                    }
                }
            });
        };
        list.iter().for_each(|item| characters_of(item, &mut note));
        spell_boxes(list, fonts, files);
        Self(meanings)
    }

    /// The same preparation for the rows of an alignment, which have words but no slots.
    pub fn spell_rows(rows: &[Node], fonts: &mut Fonts, files: &mut dyn FontFiles) {
        spell_words(rows, fonts, files);
    }

    pub(super) fn get(&self, character: MathChar) -> Option<char> {
        if self.0.is_empty() { None } else { self.0.get(&(character.family, character.character)).copied() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// The character of a glyph's text. One that is read by its name has none.
fn sole_symbol(text: &str) -> char {
    let is_name = text.len() > 2 && text.is_ascii();
    text.chars().next().filter(|_| !is_name).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// Has the fonts find the text of the words in a formula's boxes, where their codes may not be that text.
fn spell_boxes(list: &[MathItem], fonts: &mut Fonts, files: &mut dyn FontFiles) {
    for item in list {
        match item {
            MathItem::Atom(atom) => {
                for field in [&atom.nucleus, &atom.subscript, &atom.superscript] {
                    match field {
                        Field::Box(inner) => spell_words(&inner.list, fonts, files),
                        Field::List(list) => spell_boxes(list, fonts, files),
                        Field::Empty | Field::Char(_) => {}
                    }
                }
            }
            MathItem::Fraction(fraction) => {
                spell_boxes(&fraction.numerator, fonts, files);
                spell_boxes(&fraction.denominator, fonts, files);
            }
            MathItem::Choice(lists) => lists.iter().for_each(|list| spell_boxes(list, fonts, files)),
            MathItem::Fence(_) | MathItem::Style(_) | MathItem::Node(_) => {}
        }
    }
}

/// The same for a list of nodes. The formulas in it have been spelt already.
fn spell_words(nodes: &[Node], fonts: &mut Fonts, files: &mut dyn FontFiles) {
    let mut depth = 0;
    for node in nodes {
        match node {
            Node::MathOn(_) => depth += 1,
            Node::MathOff(_) => depth -= 1,
            _ if depth > 0 => {}
            Node::Word(word) | Node::Glyph(word) => fonts.find_unicode(word.run, files),
            Node::Box(inner) => spell_words(&inner.list, fonts, files),
            _ => {}
        }
    }
}

/// A TFM file does not say what its letters look like, but by custom its name does.
fn alphabet(font: &Font) -> Alphabet {
    let name = font.name().to_ascii_lowercase();
    let has = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
    let is_slanted = font.parameters.first().is_some_and(|slant| slant.0 > 0);
    let regular = match () {
        () if has(&["msbm", "bbm", "bbold", "dsrom", "dsss", "syb", "-bb"]) => return Alphabet::DoubleStruck,
        () if has(&["euf", "frak"]) => Alphabet::Fraktur,
        () if has(&["rsfs", "eus", "cmsy", "bsy", "cal", "scr", "pzc"]) => Alphabet::Script,
        () if has(&["tt", "pcr", "mono"]) => Alphabet::Monospace,
        () if has(&["ss", "phv", "sans"]) && is_slanted => Alphabet::ItalicSans,
        () if has(&["ss", "phv", "sans"]) => Alphabet::Sans,
        () if is_slanted => Alphabet::Italic,
        () => Alphabet::Upright,
    };
    let is_bold = has(&["bx", "mib", "bmi", "bsy", "b7t", "b8t", "bi7t", "bi8t", "eufb", "eusb", "bold"]);
    if is_bold { regular.bold() } else { regular }
}

/// The operators that TeX's macros draw side by side or one over the other, and the symbol that they make.
const COMPOSITES: [(&[&str], &str); 16] = [
    (&[":", "="], "≔"),
    (&["=", ":"], "≕"),
    (&["∣", "−", "→"], "⟼"),
    (&["∣", "→"], "↦"),
    (&["−", "→"], "⟶"),
    (&["←", "−"], "⟵"),
    (&["←", "→"], "⟷"),
    (&["=", "⇒"], "⟹"),
    (&["⇐", "="], "⟸"),
    (&["⇐", "⇒"], "⟺"),
    (&["⊂", "→"], "↪"),
    (&["←", "⊃"], "↩"),
    (&["∣", "="], "⊨"),
    (&["▷", "◁"], "⋈"),
    (&["⋅", "⋅", "⋅"], "⋯"),
    (&[".", ".", "."], "…"),
];

/// What macros put together from boxes, and what it is once the boxes are forgotten.
const DRAWN: [(&str, &str); 3] = [
    ("<mtext>.\u{A0}.\u{A0}.</mtext>", "<mo>⋮</mo>"),
    (
        "<mtext>.</mtext><mspace width=\"0.11em\"/><mtext>.</mtext><mspace width=\"0.11em\"/><mtext>.</mtext>",
        "<mo>⋱</mo>",
    ),
    ("<mrow><mo>−</mo></mrow>", "<mo>−</mo>"),
];

/// The same for those that are stacked by an alignment, from the top down.
const STACKS: [([&str; 2], &str); 4] =
    [(["/", "∈"], "∉"), (["∼", "="], "≅"), (["⇀", "↽"], "⇌"), (["/", "="], "≠")];

/// Makes one operator of each symbol that was drawn as several. A listener would hear "minus, right arrow".
pub(super) fn compose(mut mathml: String) -> String {
    let operator = |sign: &str| format!("<mo>{sign}</mo>");
    for (drawn, meant) in DRAWN {
        if mathml.contains(drawn) {
            mathml = mathml.replace(drawn, meant);
        }
    }
    if mathml.contains("</mo><mo>") {
        for (parts, whole) in COMPOSITES {
            if mathml.contains(parts[0]) {
                mathml = mathml
                    .replace(&String::from_iter(parts.iter().map(|part| operator(part))), &operator(whole));
            }
        }
    }
    let mut from = 0;
    while let Some(start) = mathml[from..].find("<mtable>").map(|offset| from + offset) {
        from = start + 1;
        let Some(length) = mathml[start..].find("</mtable>").map(|offset| offset + "</mtable>".len()) else {
            break;
        };
        let table = &mathml[start..start + length];
        if let Some((_, whole)) = STACKS.iter().find(|(parts, _)| tokens(table).eq(parts.iter().copied())) {
            mathml.replace_range(start..start + length, &operator(whole));
        }
    }
    negate(mathml)
}

/// TeX sets a stroke of negation before its symbol, and Unicode after.
fn negate(mut mathml: String) -> String {
    const STROKE: &str = "<mo>\u{338}</mo>";
    while let Some(start) = mathml.rfind(STROKE) {
        let rest = &mathml[start + STROKE.len()..];
        let Some(symbol) = tokens(rest).next() else { break };
        let at = start + STROKE.len() + rest.find(&format!(">{symbol}<")).unwrap_or_default() + 1;
        let negated = match symbol {
            "&lt;" => "≮".into(),
            "&gt;" => "≯".into(),
            "|" => "∤".into(),
            _ => String::from_iter(symbol.chars().chain(['\u{338}']).nfc()),
        };
        mathml.replace_range(at..at + symbol.len(), &negated);
        mathml.replace_range(start..start + STROKE.len(), "");
    }
    mathml
}

/// The text of each of the tokens in some MathML.
pub(super) fn tokens(mathml: &str) -> impl Iterator<Item = &str> {
    mathml.split('<').filter_map(|piece| Some(piece.split_once('>')?.1).filter(|it| !it.is_empty()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_parts_of_a_symbol_become_one_operator() {
        assert_eq!(
            compose("<mi>a</mi><mo>\u{338}</mo><mo>=</mo><mi>b</mi>".into()),
            "<mi>a</mi><mo>≠</mo><mi>b</mi>"
        );
        assert_eq!(compose("<mo>\u{338}</mo><mi>⊥</mi>".into()), "<mi>⊥\u{338}</mi>");
        let stack = "<mtable><mtr><mtd><mo>∼</mo></mtd></mtr><mtr><mtd><mo>=</mo></mtd></mtr></mtable>";
        assert_eq!(compose(stack.into()), "<mo>≅</mo>");
    }
}
