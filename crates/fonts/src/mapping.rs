//! Replacements that a font makes in the typed text before it is shaped.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Mapping {
    #[default]
    None,
    /// TeX's input ligatures: dashes and quotation marks.
    TexText,
    /// ASCII letters stand for the mathematical italic ones, as in `cmmi10`.
    MathItalic,
}

/// Longest first.
const TEX_TEXT: [(&str, char); 12] = [
    ("---", '—'),
    ("--", '–'),
    ("``", '“'),
    ("''", '”'),
    ("!`", '¡'),
    ("?`", '¿'),
    (",,", '„'),
    ("<<", '«'),
    (">>", '»'),
    ("`", '‘'),
    ("'", '’'),
    ("\"", '”'),
];

impl Mapping {
    /// The mapped text. `buffer` is used only if something changes.
    #[inline]
    pub(crate) fn apply<'a>(self, text: &'a str, buffer: &'a mut String) -> &'a str {
        match self {
            Self::TexText if has_input_ligature(text) => replace_input_ligatures(text, buffer),
            Self::MathItalic => {
                buffer.clear();
                buffer.extend(text.chars().map(math_italic));
                buffer
            }
            _ => text,
        }
    }
}

#[inline]
fn has_input_ligature(text: &str) -> bool {
    let mut previous = 0;
    text.bytes().any(|byte| {
        let doubled = std::mem::replace(&mut previous, byte) == byte;
        byte <= b'`' && (matches!(byte, b'`' | b'\'' | b'"') || doubled && b"-,<>".contains(&byte))
    })
}

fn replace_input_ligatures<'a>(mut text: &str, buffer: &'a mut String) -> &'a str {
    buffer.clear();
    while let Some(first) = text.chars().next() {
        let candidates = if first.is_ascii_punctuation() { &TEX_TEXT[..] } else { &[] };
        let found = candidates.iter().find(|(typed, _)| text.starts_with(typed));
        let (length, character) = found.map_or((first.len_utf8(), first), |&(typed, to)| (typed.len(), to));
        buffer.push(character);
        text = &text[length..];
    }
    buffer
}

fn math_italic(character: char) -> char {
    let code = match character {
        'h' => 0x210E,
        'A'..='Z' => 0x1D434 + (character as u32 - 'A' as u32),
        'a'..='z' => 0x1D44E + (character as u32 - 'a' as u32),
        _ => character as u32,
    };
    char::from_u32(code).unwrap_or(character)
}
