//! PDF's tokens, appended to bytes with no more spaces than they need.

/// The number of an indirect object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ref(pub u32);

impl Ref {
    /// The object `count` after this one, in a block that was reserved together.
    pub fn plus(self, count: usize) -> Self {
        Self(self.0 + count as u32)
    }
}

/// A few bytes, with whatever lies after them. Copying a fixed number and cutting off the excess is quicker
/// than a call that copies just so many.
#[derive(Clone, Copy)]
pub struct Snippet<'a> {
    pub onwards: &'a [u8],
    pub length: usize,
}

impl<'a> From<&'a [u8]> for Snippet<'a> {
    fn from(bytes: &'a [u8]) -> Self {
        Self { onwards: bytes, length: bytes.len() }
    }
}

impl Snippet<'_> {
    pub const USUAL_LENGTH: usize = 32;

    #[inline(always)]
    pub fn append_to(self, out: &mut Vec<u8>) {
        match self.onwards.first_chunk::<{ Snippet::USUAL_LENGTH }>() {
            Some(chunk) if self.length <= chunk.len() => {
                let end = out.len() + self.length;
                out.extend_from_slice(chunk);
                out.truncate(end);
            }
            _ => out.extend_from_slice(&self.onwards[..self.length]),
        }
    }
}

pub trait Syntax {
    /// Appends source as it is. It must begin with a delimiter or a space.
    fn raw(&mut self, source: &str) -> &mut Self;
    /// Appends an operator or a keyword.
    fn word(&mut self, word: &str) -> &mut Self;
    fn int(&mut self, value: impl itoa::Integer) -> &mut Self;
    /// Appends `value` divided by 10 to the power `places`.
    fn fixed(&mut self, value: i64, places: u32) -> &mut Self;
    fn real(&mut self, value: f64, places: u32) -> &mut Self;
    fn reals(&mut self, values: &[f64], places: u32) -> &mut Self;
    /// Appends the red, green and blue of 0xRRGGBB.
    fn rgb(&mut self, color: u32) -> &mut Self;
    fn name(&mut self, name: impl AsRef<[u8]>) -> &mut Self;
    /// Appends a resource's name, such as `/F1`.
    fn numbered(&mut self, prefix: &str, number: impl itoa::Integer) -> &mut Self;
    fn reference(&mut self, object: Ref) -> &mut Self;
    /// Appends one byte of a literal string.
    fn escaped(&mut self, byte: u8) -> &mut Self;
    fn string(&mut self, bytes: &[u8]) -> &mut Self;
    /// Appends a string for people to read.
    fn text(&mut self, text: &str) -> &mut Self;
}

#[inline]
fn separate(out: &mut Vec<u8>) {
    if !matches!(out.last(), None | Some(b' ' | b'\n' | b'[' | b']' | b')' | b'>')) {
        out.push(b' ');
    }
}

impl Syntax for Vec<u8> {
    #[inline]
    fn raw(&mut self, source: &str) -> &mut Self {
        self.extend_from_slice(source.as_bytes());
        self
    }

    #[inline]
    fn word(&mut self, word: &str) -> &mut Self {
        separate(self);
        self.raw(word)
    }

    #[inline]
    fn int(&mut self, value: impl itoa::Integer) -> &mut Self {
        self.word(itoa::Buffer::new().format(value))
    }

    fn fixed(&mut self, value: i64, places: u32) -> &mut Self {
        let mut unit = 10_u64.pow(places);
        let (whole, mut fraction) = (value.unsigned_abs() / unit, value.unsigned_abs() % unit);
        self.word(if value < 0 { "-" } else { "" });
        if whole != 0 || fraction == 0 {
            self.raw(itoa::Buffer::new().format(whole));
        }
        if fraction != 0 {
            self.push(b'.');
        }
        while fraction != 0 {
            unit /= 10;
            self.push(b'0' + (fraction / unit) as u8);
            fraction %= unit;
        }
        self
    }

    #[inline]
    fn real(&mut self, value: f64, places: u32) -> &mut Self {
        self.fixed(round(value * f64::from(10_u32.pow(places))), places)
    }

    fn reals(&mut self, values: &[f64], places: u32) -> &mut Self {
        values.iter().fold(self, |out, &value| out.real(value, places))
    }

    fn rgb(&mut self, color: u32) -> &mut Self {
        let [_, parts @ ..] = color.to_be_bytes();
        self.reals(&parts.map(|part| f64::from(part) / 255.0), 3)
    }

    fn name(&mut self, name: impl AsRef<[u8]>) -> &mut Self {
        self.push(b'/');
        for &byte in name.as_ref() {
            if byte.is_ascii_alphanumeric() || byte.is_ascii_graphic() && !b"#%()/<>[]{}".contains(&byte) {
                self.push(byte);
            } else {
                self.raw(&format!("#{byte:02X}"));
            }
        }
        self
    }

    fn numbered(&mut self, prefix: &str, number: impl itoa::Integer) -> &mut Self {
        self.raw(prefix).raw(itoa::Buffer::new().format(number))
    }

    #[inline]
    fn reference(&mut self, object: Ref) -> &mut Self {
        self.int(object.0).raw(" 0 R")
    }

    #[inline]
    fn escaped(&mut self, byte: u8) -> &mut Self {
        match byte {
            b'(' | b')' | b'\\' => self.extend([b'\\', byte]),
            b'\r' => self.extend(b"\\r"),
            _ => self.push(byte),
        }
        self
    }

    fn string(&mut self, bytes: &[u8]) -> &mut Self {
        bytes.iter().fold(self.raw("("), |out, &byte| out.escaped(byte)).raw(")")
    }

    fn text(&mut self, text: &str) -> &mut Self {
        if text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
            return self.string(text.as_bytes());
        }
        let units = [0xFEFF].into_iter().chain(text.encode_utf16());
        units.flat_map(u16::to_be_bytes).fold(self.raw("("), |out, byte| out.escaped(byte)).raw(")")
    }
}

/// Rounds half away from zero, without the library call that `f64::round` is on x86-64.
#[inline]
pub fn round(value: f64) -> i64 {
    (value + 0.5_f64.copysign(value)) as i64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short() {
        let mut out = Vec::new();
        out.raw("[").reals(&[0.0, -0.0001, 1.5, -0.05, 12.0, 3.00749], 3).raw("]").word("TJ");
        assert_eq!(out, b"[0 0 1.5 -.05 12 3.007]TJ");
    }

    #[test]
    fn names_and_strings_stay_text() {
        let mut out = Vec::new();
        out.name("a b/é").text("(x)\\").text("\u{d28}");
        assert_eq!(out, b"/a#20b#2F#C3#A9(\\(x\\)\\\\)(\xFE\xFF\\r\\()");
    }
}
