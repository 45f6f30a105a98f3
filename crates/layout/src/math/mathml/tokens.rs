//! Characters as MathML's identifiers, numbers and operators.

use texpara_fonts::Font;

use super::MathMl;
use crate::math::{Alphabet, Atom, Class, Field, MathChar, MathItem, MathSize, MathStyle};

pub(super) const RIGID: &str = r#" stretchy="false""#;

/// The invisible operator between a function and its argument, which is spoken as "of".
pub(super) const FUNCTION_APPLICATION: char = '\u{2061}';

/// Unicode's letters that have a style of their own all come from here on.
const FIRST_STYLED_LETTER: char = 'ℂ';

impl MathMl<'_> {
    pub(super) fn character(&mut self, character: MathChar, class: Class) {
        self.has_symbols = true;
        let styled = match self.styled(character) {
            '\\' if class == Class::Binary => '∖',
            '|' if class == Class::Relation => '∣',
            other => other,
        };
        let (name, attribute) = match class {
            _ if is_bracket(styled) => ("mo", RIGID),
            Class::Ordinary if styled.is_numeric() => ("mn", ""),
            // MathML would slant a lone plain letter.
            Class::Ordinary if styled.is_alphabetic() && styled < FIRST_STYLED_LETTER => {
                ("mi", r#" mathvariant="normal""#)
            }
            Class::Ordinary if !is_sign(styled) => ("mi", ""),
            _ => ("mo", ""),
        };
        self.token(name, attribute, [styled]);
    }

    /// How many atoms at the start of `list` spell one number or one name.
    pub(super) fn run_length(&self, list: &[MathItem]) -> usize {
        let Some((_, first)) = list.first().and_then(letter) else { return 0 };
        let is_number = self.plain(first).is_numeric();
        // Bold letters side by side are a product of vectors, not a name.
        let is_name = || {
            self.plain(first).is_ascii_alphabetic() && Alphabet::of(self.styled(first)).0 != Alphabet::Bold
        };
        if !is_number && !is_name() {
            return 0;
        }
        let is_digit = |item: Option<&MathItem>| {
            item.and_then(letter).is_some_and(|(_, next)| self.plain(next).is_numeric())
        };
        let mut length = 0;
        while let Some((atom, next)) = list.get(length).and_then(letter) {
            let continues = match self.plain(next) {
                // A comma is an ordinary atom only where braces have made it part of a number.
                '.' | ',' => is_number && is_digit(list.get(length + 1)),
                character if is_number => character.is_numeric(),
                character => character.is_ascii_alphabetic(),
            };
            if !continues || next.family != first.family && self.plain(next).is_alphanumeric() {
                break;
            }
            length += 1;
            if atom.has_scripts() {
                break;
            }
        }
        length
    }

    /// A number or a name. The scripts of its last character belong to the whole.
    pub(super) fn run(&mut self, run: &[MathItem], style: MathStyle) {
        let Some(MathItem::Atom(last)) = run.last() else { return };
        let spelt: String =
            run.iter().filter_map(letter).map(|(_, character)| self.styled(character)).collect();
        let name = if spelt.starts_with(char::is_numeric) { "mn" } else { "mi" };
        self.has_symbols = true;
        self.atom(last, style, |this| this.token(name, "", spelt.chars()));
    }

    pub(super) fn token(&mut self, name: &str, attributes: &str, text: impl IntoIterator<Item = char>) {
        self.element(name, attributes, |this| {
            for character in text {
                match character {
                    '<' => this.out.push_str("&lt;"),
                    '>' => this.out.push_str("&gt;"),
                    '&' => this.out.push_str("&amp;"),
                    // XML cannot hold these in any form.
                    ..' ' | '\u{FFFE}' | '\u{FFFF}' => this.out.push(char::REPLACEMENT_CHARACTER),
                    _ => this.out.push(character),
                }
            }
        });
    }

    /// A character, without the style that only its font gives it.
    pub(super) fn plain(&self, character: MathChar) -> char {
        match self.slots.get(character) {
            // The letters of the math italic and symbol fonts stand each by itself, as do those of slides.
            Some(known) if matches!(character.family, 1 | 2) => known,
            Some(known) if Alphabet::of(known).0 == Alphabet::ItalicSans => known,
            Some(known) => Alphabet::of(known).1,
            None => character.character,
        }
    }

    /// Whether an item is an operator that is spelt, as `\sin` is.
    pub(super) fn is_function(&self, item: &MathItem) -> bool {
        let MathItem::Atom(Atom { class: Class::Operator, nucleus: Field::List(name), .. }) = item else {
            return false;
        };
        name.last().and_then(letter).is_some_and(|(_, last)| self.plain(last).is_ascii_alphabetic())
    }

    /// The character that says by itself what a letter of a text font looks like.
    fn styled(&self, character: MathChar) -> char {
        if let Some(known) = self.slots.get(character) {
            return known;
        }
        let font = self.text.fonts.font((self.families)(character.family, MathSize::Text));
        if font.is_math() { character.character } else { alphabet(font).apply(character.character) }
    }
}

fn is_bracket(character: char) -> bool {
    matches!(character, '(' | ')' | '[' | ']' | '{'..='}' | '‖' | '⟨' | '⟩' | '⌈'..='⌋')
}

/// Whether a character that TeX spaces as ordinary is an operator to MathML.
fn is_sign(character: char) -> bool {
    matches!(character, '.' | '/' | '\\' | '′'..='‴' | '⁗' | '¬' | '∀' | '∃' | '…' | '⋯' | ',')
}

fn letter(item: &MathItem) -> Option<(&Atom, MathChar)> {
    match item {
        MathItem::Atom(
            atom @ Atom { class: Class::Ordinary, nucleus: Field::Char(letter), decoration: None, .. },
        ) => Some((atom, *letter)),
        // Braces make a comma ordinary, so that no space follows it in a number.
        MathItem::Atom(
            atom @ Atom { class: Class::Ordinary, nucleus: Field::List(list), decoration: None, .. },
        ) => match &list[..] {
            [MathItem::Atom(inner @ Atom { class: Class::Punctuation, nucleus: Field::Char(comma), .. })]
                if !inner.has_scripts() =>
            {
                Some((atom, *comma))
            }
            _ => None,
        },
        _ => None,
    }
}

fn alphabet(font: &Font) -> Alphabet {
    const SEMIBOLD: u16 = 600;
    let face = font.face();
    let names =
        |part: &str, capitalised: &str| font.name().contains(part) || font.name().contains(capitalised);
    let regular = if face.is_monospaced() || names("mono", "Mono") {
        Alphabet::Monospace
    } else if names("sans", "Sans") {
        Alphabet::Sans
    } else if face.italic_angle() != 0.0 {
        Alphabet::Italic
    } else {
        Alphabet::Upright
    };
    if face.weight() >= SEMIBOLD { regular.bold() } else { regular }
}

/// Combining accents, and their forms that stand by themselves.
const ACCENTS: [(char, char); 17] = [
    ('\u{300}', '`'),
    ('\u{301}', '´'),
    ('\u{302}', '^'),
    ('\u{303}', '~'),
    ('\u{304}', '¯'),
    ('\u{305}', '‾'),
    ('\u{306}', '˘'),
    ('\u{307}', '˙'),
    ('\u{308}', '¨'),
    ('\u{30A}', '˚'),
    ('\u{30C}', 'ˇ'),
    ('\u{20D6}', '←'),
    ('\u{20EE}', '←'),
    ('\u{20D7}', '→'),
    ('\u{20EF}', '→'),
    ('\u{20E1}', '↔'),
    ('\u{34D}', '↔'),
];

pub(super) fn spacing(mark: char) -> char {
    ACCENTS.iter().find(|row| row.0 == mark).map_or(mark, |row| row.1)
}

pub(super) fn combining(mark: char) -> char {
    match mark {
        'ˆ' => '\u{302}',
        '˜' => '\u{303}',
        _ => ACCENTS.iter().find(|row| row.1 == mark).map_or(mark, |row| row.0),
    }
}
