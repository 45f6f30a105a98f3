//! The text that a glyph's name stands for: by Adobe's list and its rules, and by the names of TeX's fonts.

use unicode_normalization::UnicodeNormalization;

use super::sorted::find_line;

const ADOBE_LIST: &str = include_str!("../../data/glyphlist.txt");
/// It has the form of Adobe's list, and goes before it.
const TEX_LIST: &str = include_str!("../../data/tex-glyphs.txt");

/// Endings that name a size or a style of the glyph that the rest of the name names.
const ENDINGS: [&str; 17] = [
    "big", "Big", "bigg", "Bigg", "text", "display", "wide", "wider", "widest", "oldstyle", "small",
    "superior", "inferior", "sans", "serif", "alt", "short",
];

pub(crate) fn text(name: &str) -> Option<String> {
    let stem = name.split('.').next().filter(|stem| !stem.is_empty())?;
    stem.split('_').map(component).collect()
}

fn component(name: &str) -> Option<String> {
    let listed = |name: &str| look_up(TEX_LIST, name).or_else(|| look_up(ADOBE_LIST, name));
    let readable = |text: &String| !is_private(text);
    let stem = || ENDINGS.iter().find_map(|ending| listed(name.strip_suffix(ending)?).filter(readable));
    // The accents for capitals are named as the others are, but with a capital.
    let accent = || listed(&name.to_ascii_lowercase());
    listed(name).filter(readable).or_else(|| numbered(name)).or_else(stem).or_else(accent).filter(readable)
}

/// The character that Adobe's list gives a name, as a font's character map would have it.
pub(super) fn character(name: &str) -> Option<char> {
    let numbers = entry(ADOBE_LIST, name).or(name.strip_prefix("uni")).or(name.strip_prefix('u'))?;
    char::from_u32(u32::from_str_radix(numbers, 16).ok()?)
}

pub fn is_in_adobe_list(name: &str) -> bool {
    entry(ADOBE_LIST, name).is_some()
}

fn look_up(list: &str, name: &str) -> Option<String> {
    decode(entry(list, name)?)
}

fn entry<'a>(list: &'a str, name: &str) -> Option<&'a str> {
    // The comments at the top sort before every name.
    let lines = list.trim_end().trim_end_matches("#END").trim_end().as_bytes();
    let line =
        find_line(lines, name.as_bytes(), |line| line.split(|&byte| byte == b';').next().unwrap_or(line))?;
    str::from_utf8(line.get(name.len() + 1..)?).ok()
}

/// Reads a name such as `uni00660069` or `u1D400`.
fn numbered(name: &str) -> Option<String> {
    let is_number = |digits: &&str| digits.len() >= 4 && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    match name.strip_prefix("uni").filter(is_number) {
        Some(digits) => {
            let groups: Option<Vec<&str>> =
                (0..digits.len()).step_by(4).map(|at| digits.get(at..at + 4)).collect();
            decode(&groups?.join(" "))
        }
        None => decode(name.strip_prefix('u').filter(is_number)?),
    }
}

/// Reads hexadecimal numbers with spaces between them, which are characters or halves of them in UTF-16.
/// Latin ligatures become their letters, so that a search finds the words that have them.
pub(super) fn decode(numbers: &str) -> Option<String> {
    let mut units = Vec::new();
    for number in numbers.split_ascii_whitespace() {
        let number = u32::from_str_radix(number, 16).ok()?;
        match u16::try_from(number) {
            Ok(unit) => units.push(unit),
            Err(_) => units.extend_from_slice(char::from_u32(number)?.encode_utf16(&mut [0; 2])),
        }
    }
    let text = String::from_utf16(&units).ok().filter(|text| !text.is_empty())?;
    Some(if text.starts_with(|first| ('\u{FB00}'..='\u{FB06}').contains(&first)) {
        text.nfkc().collect()
    } else {
        text
    })
}

pub(super) fn is_private(text: &str) -> bool {
    text.contains(|character| matches!(character, '\u{E000}'..='\u{F8FF}' | '\u{F0000}'..))
}

/// The text of a glyph whose name is in no list. An icon is read by its name, if that is a word: its code would
/// make an envelope into `#`. A variant of a letter begins with that letter's name.
pub(super) fn unlisted(font: &str, name: &str, code: u8) -> String {
    let names_the_code =
        |end| character(&name[..end]).is_some_and(|it| it.eq_ignore_ascii_case(&code.into()));
    if is_word(name) && !(1..name.len()).any(names_the_code) {
        name.into()
    } else {
        by_code(font, code).into()
    }
}

pub(crate) fn is_word(name: &str) -> bool {
    name.len() > 2 && name.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'-')
}

/// The text of a character whose glyph has a name that tells nothing, from the font's name and the code.
fn by_code(font: &str, code: u8) -> char {
    const LATEX_SYMBOLS: [(u8, char); 15] = [
        (1, '⊲'),
        (2, '⊴'),
        (3, '⊳'),
        (4, '⊵'),
        (40, '≺'),
        (41, '≻'),
        (42, '⋏'),
        (43, '⋎'),
        (48, '℧'),
        (49, '⋈'),
        (50, '□'),
        (51, '◇'),
        (58, '∼'),
        (59, '⇝'),
        (60, '⊏'),
    ];
    let known = match font {
        _ if font.contains("Dingbats") => dingbat(code),
        _ if font.starts_with("LASY") => LATEX_SYMBOLS.iter().find(|row| row.0 == code).map(|row| row.1),
        _ => None,
    };
    known.unwrap_or(if code.is_ascii_graphic() { code.into() } else { char::REPLACEMENT_CHARACTER })
}

/// Unicode took Zapf's dingbats in their order, but for those that it had already.
fn dingbat(code: u8) -> Option<char> {
    const ELSEWHERE: [(u8, char); 18] = [
        (37, '☎'),
        (42, '☛'),
        (43, '☞'),
        (72, '★'),
        (108, '●'),
        (110, '■'),
        (115, '▲'),
        (116, '▼'),
        (117, '◆'),
        (119, '◗'),
        (168, '♣'),
        (169, '♦'),
        (170, '♥'),
        (171, '♠'),
        (213, '→'),
        (214, '↔'),
        (215, '↕'),
        (32, ' '),
    ];
    let first = match code {
        33..=126 => 0x2701 - 33,
        172..=181 => 0x2460 - 172,
        _ => 0x2761 - 161,
    };
    let in_order = char::from_u32(first + u32::from(code)).filter(|_| matches!(code, 33..=126 | 161..));
    ELSEWHERE.iter().find(|row| row.0 == code).map(|row| row.1).or(in_order)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_give_their_text() {
        let names =
            "A zukatakana ffi f_k a.sc uni00410301 u1D400 summationdisplay Asmall oneoldstyle lessmuch Breve";
        let texts: Vec<String> = names.split(' ').map(|name| text(name).unwrap()).collect();
        assert_eq!(texts.join(" "), "A ズ ffi fk a A\u{301} 𝐀 ∑ A 1 ≪ ˘");
        assert_eq!([text("a77"), text(".notdef"), text("uniD800")], [None, None, None]);
    }

    #[test]
    fn an_icon_is_read_by_its_name_and_a_variant_of_a_letter_by_its_code() {
        let texts = [("github", b'#'), ("zerofitted", b'0'), ("aswash", b'A'), ("g77", b'M')];
        assert_eq!(texts.map(|(name, code)| unlisted("", name, code)), ["github", "0", "A", "M"]);
    }

    #[test]
    fn every_name_of_our_own_list_is_found() {
        for (name, _) in TEX_LIST.lines().filter_map(|line| line.split_once(';')) {
            assert!(look_up(TEX_LIST, name).is_some(), "{name}");
        }
    }
}
