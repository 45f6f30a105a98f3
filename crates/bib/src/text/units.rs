//! The kinds of character, and text cut into them.

/// Commands that are letters, and so have a case and a place in the alphabet.
const LETTER_COMMANDS: [&str; 13] = ["i", "j", "oe", "OE", "ae", "AE", "aa", "AA", "o", "O", "l", "L", "ss"];

/// What is made of the bytes beyond ASCII.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Characters {
    /// Each is a letter that has no case, as in BibTeX.
    Bytes,
    /// They are UTF-8: `É` is a capital.
    Unicode,
}

pub(crate) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

pub(crate) fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || !byte.is_ascii()
}

pub(crate) fn is_letter_command(name: &[u8]) -> bool {
    LETTER_COMMANDS.iter().any(|command| command.as_bytes() == name)
}

/// The length of the UTF-8 character with which `text` starts, or 1 if it starts with none.
pub(crate) fn character_length(text: &[u8]) -> usize {
    let start = text[..text.len().min(4)].utf8_chunks().next();
    start.and_then(|chunk| chunk.valid().chars().next()).map_or(1, char::len_utf8)
}

/// The length of the group with which `text` starts. One that is not closed takes all the text.
pub(crate) fn group_length(text: &[u8]) -> usize {
    let mut depth = 0;
    let closes = |&byte: &u8| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0
    };
    text.iter().position(closes).map_or(text.len(), |end| end + 1)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit<'a> {
    Brace(u8),
    /// Any other byte, and whether braces protect it.
    Byte {
        byte: u8,
        is_protected: bool,
    },
    /// A special character, with its braces.
    Special(&'a [u8]),
}

pub(crate) fn units(mut text: &[u8]) -> impl Iterator<Item = Unit<'_>> {
    let mut depth = 0_usize;
    std::iter::from_fn(move || {
        let (&byte, rest) = text.split_first()?;
        if depth == 0 && text.starts_with(b"{\\") {
            return text.split_off(..group_length(text)).map(Unit::Special);
        }
        text = rest;
        match byte {
            b'{' => depth += 1,
            b'}' => depth = depth.saturating_sub(1),
            _ => return Some(Unit::Byte { byte, is_protected: depth > 0 }),
        }
        Some(Unit::Brace(byte))
    })
}

/// What follows each backslash of a special character: the letters of a name, and the rest.
pub(crate) fn commands(special: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> {
    let stretches = special.split(|&byte| byte == b'\\').skip(1);
    stretches.map(|stretch| stretch.split_at(stretch.iter().take_while(|&&byte| is_letter(byte)).count()))
}
