//! Reads the objects that a document writes. lopdf's parser will not do, since it knows no `@name`.

use std::iter::Peekable;

use logos::{Logos, SpannedIter};
use lopdf::{Dictionary, Object, ObjectId};
use texpara_layout::ship::ObjectName;

use super::{NUMBERED, PAGE};
use crate::lexer::{PdfToken, number};

const DEEPEST: usize = 64;

/// The text is not PDF's syntax from this byte on.
#[derive(Debug, PartialEq, Eq)]
pub struct Malformed(pub usize);

/// The objects of a text, in order. `label` says what a name with `@` stands for.
pub fn objects(text: &[u8], label: &mut dyn FnMut(&[u8]) -> Object) -> Result<Vec<Object>, Malformed> {
    ObjectParser { text, tokens: PdfToken::lexer(text).spanned().peekable(), label }.sequence(None, 0)
}

/// Pairs keys with their values. A later value beats an earlier one, as in viewers.
pub fn dictionary(objects: Vec<Object>) -> Option<Dictionary> {
    let (mut objects, mut dictionary) = (objects.into_iter(), Dictionary::new());
    while let Some(key) = objects.next() {
        let Object::Name(key) = key else { return None };
        dictionary.set(key, objects.next().unwrap_or(Object::Null));
    }
    Some(dictionary)
}

/// The object that a document means by a number.
fn numbered(number: u32) -> ObjectId {
    number.checked_sub(ObjectName::BEFORE_PAGES + 1).map_or((number, NUMBERED), |index| (index, PAGE))
}

struct ObjectParser<'a> {
    text: &'a [u8],
    tokens: Peekable<SpannedIter<'a, PdfToken>>,
    label: &'a mut dyn FnMut(&[u8]) -> Object,
}

impl ObjectParser<'_> {
    fn sequence(&mut self, end: Option<PdfToken>, depth: usize) -> Result<Vec<Object>, Malformed> {
        let mut objects = Vec::new();
        while let Some((token, span)) = self.tokens.next() {
            let (bytes, malformed) = (&self.text[span.clone()], Malformed(span.start));
            let object = match token {
                Ok(token) if Some(token) == end => return Ok(objects),
                Ok(PdfToken::Number) if bytes.contains(&b'.') => Object::Real(number(bytes)),
                Ok(PdfToken::Number) => Object::Integer(number(bytes) as i64),
                Ok(PdfToken::Name) => Object::Name(name(&bytes[1..])),
                Ok(PdfToken::String | PdfToken::HexString) => Object::string_literal(string(bytes)),
                Ok(PdfToken::BeginArray) if depth < DEEPEST => {
                    Object::Array(self.sequence(Some(PdfToken::EndArray), depth + 1)?)
                }
                Ok(PdfToken::BeginDictionary) if depth < DEEPEST => {
                    dictionary(self.sequence(Some(PdfToken::EndDictionary), depth + 1)?)
                        .ok_or(malformed)?
                        .into()
                }
                Ok(PdfToken::Word) => match (bytes, &objects[..]) {
                    (b"R", &[.., Object::Integer(number @ 0..=0xFFFF_FFFF), Object::Integer(_)]) => {
                        objects.truncate(objects.len() - 2);
                        Object::Reference(numbered(number as u32))
                    }
                    (b"true" | b"false", _) => Object::Boolean(bytes == b"true"),
                    (b"null", _) => Object::Null,
                    ([b'@', label @ ..], _) => (self.label)(label),
                    _ => return Err(malformed),
                },
                _ => return Err(malformed),
            };
            objects.push(object);
        }
        if end.is_none() { Ok(objects) } else { Err(Malformed(self.text.len())) }
    }
}

fn hex_digit(byte: &u8) -> Option<u8> {
    char::from(*byte).to_digit(16).map(|digit| digit as u8)
}

/// The bytes of a name, given without its slash.
pub fn name(mut spelt: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(spelt.len());
    loop {
        spelt = match spelt {
            [b'#', high, low, rest @ ..] if let Some((high, low)) = hex_digit(high).zip(hex_digit(low)) => {
                bytes.push(high << 4 | low);
                rest
            }
            [byte, rest @ ..] => {
                bytes.push(*byte);
                rest
            }
            [] => return bytes,
        };
    }
}

/// The bytes of a string, given with its brackets of either kind.
pub fn string(spelt: &[u8]) -> Vec<u8> {
    let [first, inside @ .., _] = spelt else { return Vec::new() };
    if *first == b'<' {
        let digits: Vec<u8> = inside.iter().filter_map(hex_digit).collect();
        return digits.chunks(2).map(|pair| pair[0] << 4 | pair.get(1).unwrap_or(&0)).collect();
    }
    let (mut bytes, mut rest) = (Vec::with_capacity(inside.len()), inside.iter().copied().peekable());
    while let Some(byte) = rest.next() {
        bytes.push(match rest.next_if(|_| byte == b'\\') {
            None => byte,
            Some(b'n') => b'\n',
            Some(b'r') => b'\r',
            Some(b't') => b'\t',
            Some(b'b') => 0x08,
            Some(b'f') => 0x0C,
            Some(b'\n') => continue,
            Some(first @ b'0'..=b'7') => {
                let others =
                    std::iter::from_fn(|| rest.next_if(|digit| (b'0'..=b'7').contains(digit))).take(2);
                others.fold(first - b'0', |value, digit| value << 3 | (digit - b'0'))
            }
            Some(other) => other,
        });
    }
    bytes
}

#[cfg(test)]
mod tests {
    use lopdf::dictionary;

    use super::*;

    fn parsed(text: &str) -> Result<Vec<Object>, Malformed> {
        objects(text.as_bytes(), &mut |label| Object::Integer(label.len() as i64))
    }

    #[test]
    fn every_kind_of_object_is_read() {
        let items = vec![1.into(), Object::Reference((12, 0)), Object::Real(-0.5), 4.into(), Object::Null];
        let text = Object::string_literal(&b"a(\xFE)\n8"[..]);
        let expected = dictionary! { "A B" => items, "T" => text, "H" => Object::string_literal("A@") };
        assert_eq!(
            parsed(r"<</A#20B[1 12 0 R -.5 @name null]/T(a(\376)\n8)/H<41 4>>>"),
            Ok(vec![expected.into()])
        );
    }

    #[test]
    fn a_fault_is_found_where_it_lies() {
        for (text, at) in [("/A [1", 5), ("/A )", 3), ("/A <<1 2>>", 3), ("1 endobj", 2), ("(a", 0)] {
            assert_eq!(parsed(text), Err(Malformed(at)), "{text}");
        }
        assert!(parsed(&"[".repeat(100_000)).is_err());
    }
}
