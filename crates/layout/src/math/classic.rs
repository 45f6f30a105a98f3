//! The layout of Computer Modern's math fonts, for math codes that were written for them.

use super::Alphabet;

const CAPITAL_GREEK: &str = "ΓΔΘΛΞΠΣΥΦΨΩ";
const ITALIC: &str = "𝛤𝛥𝛩𝛬𝛯𝛱𝛴𝛶𝛷𝛹𝛺𝛼𝛽𝛾𝛿𝜖𝜁𝜂𝜃𝜄𝜅𝜆𝜇𝜈𝜉𝜋𝜌𝜎𝜏𝜐𝜙𝜒𝜓𝜔𝜀𝜗𝜛𝜚𝜍𝜑↼↽⇀⇁⊂⊃▷◁0123456789.,</>⋆𝜕\
    ABCDEFGHIJKLMNOPQRSTUVWXYZ♭♮♯⌣⌢ℓabcdefghijklmnopqrstuvwxyz𝚤𝚥℘\u{20D7}\u{311}";
const SYMBOLS: &str = "−⋅×∗÷⋄±∓⊕⊖⊗⊘⊙○∘∙≍≡⊆⊇≤≥⪯⪰∼≈⊂⊃≪≫≺≻←→↑↓↔↗↘≃⇐⇒⇑⇓⇔↖↙∝′∞∈∋△▽\u{338}∣∀∃¬∅ℜℑ⊤⊥ℵ\
    ABCDEFGHIJKLMNOPQRSTUVWXYZ∪∩⊎∧∨⊢⊣⌊⌋⌈⌉{}⟨⟩|‖↕⇕\\≀√⨿∇∫⊔⊓⊑⊒§†‡¶♣♢♡♠";
const EXTENSION: &str = "()[]⌊⌋⌈⌉{}⟨⟩|‖/\\()()[]⌊⌋⌈⌉{}⟨⟩/\\()[]⌊⌋⌈⌉{}⟨⟩/\\/\\⎛⎞⎡⎤⎣⎦⎢⎥⎧⎫⎩⎭⎨⎬⎪|\
    ⎝⎠⎜⎟⟨⟩⨆⨆∮∮⨀⨀⨁⨁⨂⨂∑∏∫⋃⋂⨄⋀⋁∑∏∫⋃⋂⨄⋀⋁∐∐\u{302}\u{302}\u{302}\u{303}\u{303}\u{303}[]⌊⌋⌈⌉{}√√√√⎷||‖↑↓⎧⎫⎩⎭⇑⇓";

/// The character in a slot of family 0, 1, 2 or 3.
pub fn classic_character(family: u8, slot: char) -> Option<char> {
    let (layout, letters) = match family {
        0 => (CAPITAL_GREEK, Alphabet::Upright),
        1 => (ITALIC, Alphabet::Italic),
        2 => (SYMBOLS, Alphabet::Script),
        3 => return EXTENSION.chars().nth(slot as usize),
        _ => return None,
    };
    match slot {
        'A'..='Z' => Some(letters.apply(slot)),
        'a'..='z' if family < 2 => Some(letters.apply(slot)),
        _ => layout.chars().nth(slot as usize),
    }
}

/// The accent in a slot of family 0.
pub fn classic_accent(slot: char) -> Option<char> {
    Some(match slot {
        '\x12' => '\u{300}',
        '\x13' => '\u{301}',
        '\x14' => '\u{30C}',
        '\x15' => '\u{306}',
        '\x16' => '\u{304}',
        '\x17' => '\u{30A}',
        '^' => '\u{302}',
        '_' => '\u{307}',
        '~' => '\u{303}',
        '\x7F' => '\u{308}',
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_layout_has_128_slots() {
        assert_eq!([ITALIC, SYMBOLS, EXTENSION].map(|layout| layout.chars().count()), [128; 3]);
    }

    #[test]
    fn plain_codes_name_their_symbols() {
        let found = [(1, '\x0B'), (1, 'h'), (2, '\x14'), (2, 'L'), (3, '\x50')];
        assert_eq!(
            found.map(|(family, slot)| classic_character(family, slot).unwrap()),
            ['𝛼', 'ℎ', '≤', 'ℒ', '∑']
        );
    }
}
