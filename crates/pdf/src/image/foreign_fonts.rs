//! Whether the fonts of a PDF figure let the document be PDF/UA.

use lopdf::{Dictionary, Document, Object};
use texpara_fonts::is_in_adobe_list;

/// PDF/UA wants every font embedded, and every glyph to stand for text.
pub fn font_fault(document: &Document, object: &Object) -> Option<String> {
    let font = object.as_dict().ok().filter(|dictionary| dictionary.has_type(b"Font"))?;
    let name = |key: &[u8]| font.get_deref(key, document).and_then(Object::as_name).unwrap_or_default();
    let descriptor = font.get_deref(b"FontDescriptor", document).and_then(Object::as_dict).ok();
    let is_embedded = match name(b"Subtype") {
        b"Type0" | b"Type3" => true,
        _ => descriptor.is_some_and(|entries| entries.iter().any(|(key, _)| key.starts_with(b"FontFile"))),
    };
    let is_readable = || match name(b"Subtype") {
        b"CIDFontType0" | b"CIDFontType2" => true,
        b"Type0" => !name(b"Encoding").starts_with(b"Identity"),
        b"TrueType" if !font.has(b"Encoding") => false,
        _ => glyph_names(document, font, descriptor).all(is_standard),
    };
    let fault = match is_embedded {
        false => "which it does not embed",
        true if font.has(b"ToUnicode") || is_readable() => return None,
        true => "whose glyphs do not say what text they stand for",
    };
    Some(describe(font, document, fault))
}

/// The words that follow the figure's name in a message.
pub fn describe(font: &Dictionary, document: &Document, fault: &str) -> String {
    let name = font.get_deref(b"BaseFont", document).and_then(Object::as_name).unwrap_or_default();
    format!("uses the font `{}`, {fault}", String::from_utf8_lossy(name))
}

/// Whether a reader knows the text of a code from the font's encoding alone.
pub fn is_named(document: &Document, font: &Dictionary, code: u32) -> bool {
    let Ok(encoding) = font.get_deref(b"Encoding", document) else { return false };
    let Ok(encoding) = encoding.as_dict() else {
        return encoding.as_name().is_ok_and(|name| !name.starts_with(b"Identity"));
    };
    let mut next = 0_i64;
    for item in encoding.get_deref(b"Differences", document).and_then(Object::as_array).into_iter().flatten()
    {
        match item.as_name() {
            Ok(glyph) if next == i64::from(code) => {
                return glyph != b".notdef" && is_standard(glyph);
            }
            Ok(_) => next = next.saturating_add(1),
            Err(_) => next = item.as_i64().unwrap_or(next),
        }
    }
    encoding.has(b"BaseEncoding")
}

/// The glyphs that a font's encoding or its descriptor names.
fn glyph_names<'a>(
    document: &'a Document,
    font: &'a Dictionary,
    descriptor: Option<&'a Dictionary>,
) -> impl Iterator<Item = &'a [u8]> {
    let encoding = font.get_deref(b"Encoding", document).and_then(Object::as_dict).ok();
    let differences =
        encoding.and_then(|encoding| encoding.get_deref(b"Differences", document).ok()?.as_array().ok());
    let listed =
        descriptor.and_then(|descriptor| descriptor.get_deref(b"CharSet", document).ok()?.as_str().ok());
    let encoded = differences.into_iter().flatten().filter_map(|item| item.as_name().ok());
    encoded.chain(listed.unwrap_or_default().split(|&byte| byte == b'/').map(<[u8]>::trim_ascii))
}

/// Whether a reader knows the text of a glyph by its name. Most know Adobe's list only, and none of TeX's names.
fn is_standard(glyph: &[u8]) -> bool {
    matches!(glyph, b"" | b".notdef" | [b'u', b'n', b'i', _, _, _, _])
        || str::from_utf8(glyph).is_ok_and(is_in_adobe_list)
}

#[cfg(test)]
mod tests {
    use lopdf::dictionary;

    use super::*;

    #[test]
    fn a_glyph_that_only_tex_has_a_name_for_stands_for_no_text() {
        let is_faulty = |glyphs: &str| {
            let descriptor = dictionary! { "FontFile" => 0, "CharSet" => Object::string_literal(glyphs) };
            let font = dictionary! { "Type" => "Font", "Subtype" => "Type1", "FontDescriptor" => descriptor };
            font_fault(&Document::new(), &font.into()).is_some()
        };
        assert_eq!(["/bar/minus", "/bar/arrownortheast"].map(is_faulty), [false, true]);
    }
}
