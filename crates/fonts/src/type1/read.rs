//! Picking a font's entries out of its program.

use std::borrow::Cow;
use std::ops::Range;

use super::postscript::{PostScriptToken, Scanner};
use super::{Type1, cff, decrypt, standard_encoding};

const PRIVATE_KEY: u16 = 55665;
const CUT_SHORT: &str = "the file is cut short";

impl Type1 {
    /// Reads a `.pfb` or `.pfa` file, or says what is wrong with it.
    pub fn read(file: &[u8]) -> Result<Self, &'static str> {
        let program = without_headers(file)?;
        if !program.starts_with(b"%!") {
            return Err("it is not a Type 1 font");
        }
        let mut font =
            Self { name: "Unnamed".into(), noise: Some(4), charstrings: vec![0..0, 0..0], ..Self::default() };
        let mut scanner = Scanner(&program);
        loop {
            match scanner.next().ok_or(CUT_SHORT)? {
                PostScriptToken::Literal(key) => font.read_entry(key, &mut scanner),
                PostScriptToken::Word(b"eexec") => break,
                _ => {}
            }
        }
        let private: Vec<u8> =
            decrypt(&as_binary(scanner.0.trim_ascii_start()), PRIVATE_KEY).skip(4).collect();
        font.read_private(&private)?;
        Ok(Self { private, widths: vec![Default::default(); font.charstrings.len()].into(), ..font })
    }

    /// Reads the value of an entry that matters. Most fonts also mention the keys in code, with no value.
    fn read_entry(&mut self, key: &[u8], scanner: &mut Scanner) {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        match (key, scanner.clone().next()) {
            (b"FontName", Some(PostScriptToken::Literal(name))) => self.name = text(name),
            (b"Notice" | b"Copyright", Some(PostScriptToken::String(notice))) => {
                self.notice += &text(notice).replace("\\050", "(").replace("\\051", ")");
            }
            (b"Weight", Some(PostScriptToken::String(weight))) => self.is_bold = weight.ends_with(b"old"),
            (b"isFixedPitch", value) => self.is_monospaced = value == Some(PostScriptToken::Word(b"true")),
            (b"ItalicAngle", _) => self.italic_angle = scanner.number().unwrap_or(0.0) as f32,
            (b"FontBBox", _) => self.bounding_box = scanner.numbers().try_into().unwrap_or(self.bounding_box),
            (b"FontMatrix", _) => {
                if let [a, b, c, d, _, _] = scanner.numbers()[..] {
                    let matrix = [a, b, c, d].map(|entry| entry * 1000.0);
                    self.matrix = Some(matrix).filter(|&matrix| matrix != [1.0, 0.0, 0.0, 1.0]);
                }
            }
            (b"Encoding", _) if self.encoding.is_empty() => self.encoding = read_encoding(scanner),
            (b"lenIV", _) => {
                self.noise =
                    scanner.number().map_or(self.noise, |count| (count >= 0.0).then_some(count as usize))
            }
            _ if cff::is_hinting_entry(key) => self.hinting.push((text(key), scanner.numbers())),
            _ => {}
        }
    }

    /// A font may hold a second set of subroutines and glyphs, for other devices. The first set counts.
    fn read_private(&mut self, private: &[u8]) -> Result<(), &'static str> {
        let (mut scanner, mut in_charstrings) = (Scanner(private), false);
        let binary = |scanner: &mut Scanner| -> Option<Range<usize>> {
            let (length, end) = (scanner.binary()?.len(), private.len() - scanner.0.len());
            Some(end - length..end)
        };
        loop {
            match scanner.next().ok_or(CUT_SHORT)? {
                PostScriptToken::Word(b"end") if in_charstrings && !self.numbers.is_empty() => return Ok(()),
                PostScriptToken::Word(b"dup") => {
                    if let Some((number, place)) =
                        scanner.number().and_then(|at| Some((at, binary(&mut scanner)?)))
                    {
                        self.subroutines.entry(number as usize).or_insert(place);
                    }
                }
                PostScriptToken::Literal(b"CharStrings") => in_charstrings = true,
                PostScriptToken::Literal(b"Subrs") => in_charstrings = false,
                PostScriptToken::Literal(name) if in_charstrings => {
                    let Some(place) = binary(&mut scanner) else { continue };
                    let number =
                        u16::try_from(self.charstrings.len() + 1).map_err(|_| "it has too many glyphs")? - 1;
                    self.numbers.entry(name.into()).or_insert(number);
                    self.charstrings.push(place);
                }
                PostScriptToken::Literal(b"FontName") => {}
                PostScriptToken::Literal(key) => self.read_entry(key, &mut scanner),
                _ => {}
            }
        }
    }
}

/// A `.pfb` file is the program in segments, each with a header that gives its length.
fn without_headers(mut file: &[u8]) -> Result<Cow<'_, [u8]>, &'static str> {
    if file.first() != Some(&0x80) {
        return Ok(file.into());
    }
    let mut program = Vec::with_capacity(file.len());
    while let &[0x80, 1 | 2, a, b, c, d, ref rest @ ..] = file {
        let segment;
        (segment, file) =
            rest.split_at_checked(u32::from_le_bytes([a, b, c, d]) as usize).ok_or(CUT_SHORT)?;
        program.extend_from_slice(segment);
    }
    Ok(program.into())
}

/// The private part is in hexadecimal if it begins with four such digits.
fn as_binary(private: &[u8]) -> Cow<'_, [u8]> {
    if !private.iter().take(4).all(u8::is_ascii_hexdigit) {
        return private.into();
    }
    let digits: Vec<u8> =
        private.iter().filter_map(|&byte| Some(char::from(byte).to_digit(16)? as u8)).collect();
    digits.as_chunks().0.iter().map(|[high, low]| high << 4 | low).collect()
}

fn read_encoding(scanner: &mut Scanner) -> Vec<String> {
    match scanner.next() {
        Some(PostScriptToken::Word(b"StandardEncoding")) => return standard_encoding(),
        Some(PostScriptToken::Word(b"[")) => return scanner.names().unwrap_or_default(),
        _ => {}
    }
    let mut names = vec![String::new(); 256];
    while let Some(lexeme) = scanner.next().filter(|&lexeme| lexeme != PostScriptToken::Word(b"def")) {
        if lexeme == PostScriptToken::Word(b"dup")
            && let Some(slot) = scanner.number().and_then(|code| names.get_mut(code as usize))
            && let Some(PostScriptToken::Literal(name)) = scanner.next()
        {
            *slot = String::from_utf8_lossy(name).into_owned();
        }
    }
    names
}
