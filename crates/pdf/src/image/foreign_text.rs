//! Whether each glyph that a PDF figure shows stands for text. A font's map to Unicode may cover only some.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use logos::Logos;
use lopdf::{Dictionary, Document, Object, ObjectId};

use super::MAX_DECODED;
use super::foreign_fonts::{describe, is_named};
use crate::copy::resolved;
use crate::fonts::is_private;
use crate::lexer::{PdfToken, operations};
use crate::raw::parse;

/// What is wrong with the first font that shows a glyph without its text, in the content or in its forms.
pub fn unmapped_glyph(content: &[u8], resources: &Object, document: &Document) -> Option<String> {
    let mut survey = Survey { document, shown: BTreeMap::new(), forms: Vec::new(), seen: BTreeSet::new() };
    survey.read(content, resources);
    while let Some((form, outer)) = survey.forms.pop() {
        if let Ok(form) = document.get_object(form).and_then(Object::as_stream) {
            let content = form.get_plain_content_with_limit(MAX_DECODED).unwrap_or_default();
            survey.read(&content, form.dict.get(b"Resources").unwrap_or(outer));
        }
    }
    survey.shown.into_iter().find_map(|(font, codes)| {
        let font = document.get_dictionary(font).ok()?;
        let mapped = mapped_codes(font, document)?;
        let is_readable = |code: &u32| match mapped.iter().rfind(|(codes, _)| codes.contains(code)) {
            Some(&(_, is_text)) => is_text,
            None => is_named(document, font, *code),
        };
        (!codes.iter().all(is_readable))
            .then(|| describe(font, document, "some of whose glyphs do not say what text they stand for"))
    })
}

struct Survey<'a> {
    document: &'a Document,
    /// The codes that each font shows.
    shown: BTreeMap<ObjectId, BTreeSet<u32>>,
    /// The forms that are still to be read, each with the resources of the content that draws it.
    forms: Vec<(ObjectId, &'a Object)>,
    seen: BTreeSet<ObjectId>,
}

impl<'a> Survey<'a> {
    fn read(&mut self, content: &[u8], resources: &'a Object) {
        let document = self.document;
        let entry =
            |dictionary: &'a Object, key: &[u8]| resolved(dictionary, document).as_dict().ok()?.get(key).ok();
        let resource = |kind: &[u8], operands: &[u8]| {
            let name = tokens(operands, &[PdfToken::Name]).next()?;
            entry(entry(resources, kind)?, &parse::name(&name[1..]))?.as_reference().ok()
        };
        let (mut font, mut saved) = (None, Vec::new());
        for operation in operations(content) {
            let operands = &content[operation.span];
            match operation.operator {
                b"q" => saved.push(font),
                b"Q" => font = saved.pop().flatten(),
                b"Tf" => font = resource(b"Font", operands),
                b"Tj" | b"TJ" | b"'" | b"\"" if let Some(font) = font => self.show(font, operands),
                b"Do" if let Some(id) = resource(b"XObject", operands) => {
                    let kind = document
                        .get_object(id)
                        .and_then(|form| form.as_stream()?.dict.get(b"Subtype")?.as_name());
                    if kind.is_ok_and(|kind| kind == b"Form") && self.seen.insert(id) {
                        self.forms.push((id, resources));
                    }
                }
                _ => {}
            }
        }
    }

    fn show(&mut self, font: ObjectId, operands: &[u8]) {
        let name = |key| {
            self.document.get_dictionary(font).and_then(|font| font.get(key)?.as_name()).unwrap_or_default()
        };
        let bytes = match name(b"Subtype") {
            b"Type0" if name(b"Encoding").starts_with(b"Identity") => 2,
            // Any other encoding of such a font is one that readers know.
            b"Type0" => return,
            _ => 1,
        };
        for string in tokens(operands, &[PdfToken::String, PdfToken::HexString]) {
            self.shown.entry(font).or_default().extend(parse::string(string).chunks(bytes).map(code));
        }
    }
}

fn tokens<'a>(text: &'a [u8], kinds: &'a [PdfToken]) -> impl Iterator<Item = &'a [u8]> {
    let wanted =
        PdfToken::lexer(text).spanned().filter(|(token, _)| token.is_ok_and(|token| kinds.contains(&token)));
    wanted.map(|(_, span)| &text[span])
}

fn code(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0, |code, &byte| code << 8 | u32::from(byte))
}

/// The codes in a font's map, if it has one, and whether they stand for something that a reader can voice.
fn mapped_codes(font: &Dictionary, document: &Document) -> Option<Vec<(RangeInclusive<u32>, bool)>> {
    let map = font.get_deref(b"ToUnicode", document).and_then(Object::as_stream).ok()?;
    let map = map.get_plain_content_with_limit(MAX_DECODED).unwrap_or_default();
    let is_text = |text: &Object| {
        let first = text.as_str().ok().and_then(|text| text.get(..2).or(text.get(..1))).map(code);
        first.is_some_and(|unit| {
            !matches!(unit, 0 | 0xFEFF | 0xFFFE) && !char::from_u32(unit).is_some_and(is_private)
        })
    };
    let code_of = |string: &Object| code(string.as_str().unwrap_or_default());
    let mut mapped = Vec::new();
    for operation in operations(&map).filter(|operation| operation.operator.starts_with(b"endbf")) {
        let operands = &map[operation.span.start..operation.span.end - operation.operator.len()];
        let operands = parse::objects(operands, &mut |_| Object::Null).unwrap_or_default();
        for entry in operands.chunks(if operation.operator == b"endbfrange" { 3 } else { 2 }) {
            match entry {
                [first, _, Object::Array(texts)] => {
                    let codes = (code_of(first)..=u32::MAX).zip(texts);
                    mapped.extend(codes.map(|(code, text)| (code..=code, is_text(text))));
                }
                [first, last, text] => mapped.push((code_of(first)..=code_of(last), is_text(text))),
                [only, text] => mapped.push((code_of(only)..=code_of(only), is_text(text))),
                _ => {}
            }
        }
    }
    Some(mapped)
}

#[cfg(test)]
mod tests {
    use lopdf::{Stream, dictionary};

    use super::*;

    #[test]
    fn only_the_glyphs_that_are_shown_need_their_text() {
        let mut document = Document::new();
        let map = b"2 beginbfchar <0001> <0041> <0005> <0000> endbfchar 1 beginbfrange <0002> <0003> <0042> endbfrange";
        let map = document.add_object(Stream::new(Dictionary::new(), map.into()));
        let font = dictionary! { "Subtype" => "Type0", "Encoding" => "Identity-H", "ToUnicode" => map };
        let font = document.add_object(font);
        let form =
            document.add_object(Stream::new(dictionary! { "Subtype" => "Form" }, b"/F 9 Tf<0004>Tj".into()));
        let resources =
            dictionary! { "Font" => dictionary! { "F" => font }, "XObject" => dictionary! { "X" => form } };
        let is_faulty = |content: &str| {
            unmapped_glyph(content.as_bytes(), &resources.clone().into(), &document).is_some()
        };
        assert!(!is_faulty(r"/F 9 Tf [<00010002> 5 (\0\3)] TJ"));
        assert!(["/F 9 Tf <0004> Tj", "/F 9 Tf <0005> Tj", "/X Do"].into_iter().all(is_faulty));
    }
}
