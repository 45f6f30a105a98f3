//! A figure is one piece of our document, so its own marked content must name no tag or artifact.

use lopdf::Object;

use super::MAX_DECODED;
use crate::file::Deflater;

/// Renames the marks of a content stream, and says whether it had any. Strings and images stay as they are.
pub fn unmark(mut content: &mut [u8]) -> bool {
    let mut has_marks = false;
    while let Some(&first) = content.first() {
        let length = match first {
            b'(' => string_length(content),
            b'%' => content.iter().take_while(|byte| !b"\r\n".contains(byte)).count(),
            _ if is_operator(content, b"ID") => {
                (0..content.len()).find(|&at| is_operator(&content[at..], b"EI")).unwrap_or(content.len())
            }
            b'/' if content.starts_with(b"/MCID") || content.starts_with(b"/Artifact") => {
                (content[1], has_marks) = (b'_', true);
                1
            }
            _ => 1,
        };
        content = &mut content[length..];
    }
    has_marks
}

/// Does so for an object that is a form. Cropping a page, for one, wraps it in a form.
pub fn unmark_form(object: &mut Object) {
    if let Object::Stream(form) = object
        && form.dict.get(b"Subtype").and_then(Object::as_name).is_ok_and(|kind| kind == b"Form")
        && let Ok(mut content) = form.get_plain_content_with_limit(MAX_DECODED)
        && unmark(&mut content)
    {
        form.set_plain_content(Deflater::default().deflate(&content).to_vec());
        form.dict.set("Filter", "FlateDecode");
    }
}

/// Whether the content begins with this operator, between white space.
fn is_operator(content: &[u8], name: &[u8; 2]) -> bool {
    matches!(*content, [before, a, b, after, ..] if [a, b] == *name && before.is_ascii_whitespace() && after.is_ascii_whitespace())
}

/// Up to the bracket that closes the first.
fn string_length(content: &[u8]) -> usize {
    let (mut depth, mut is_escaped) = (0, false);
    let closes = |&byte: &u8| {
        match byte {
            _ if std::mem::take(&mut is_escaped) => {}
            b'\\' => is_escaped = true,
            b'(' => depth += 1,
            b')' => depth -= 1,
            _ => {}
        }
        depth == 0
    };
    content.iter().position(closes).map_or(content.len(), |last| last + 1)
}

#[cfg(test)]
mod tests {
    use lopdf::{Stream, dictionary};

    use super::*;

    #[test]
    fn only_marks_are_renamed() {
        let spelt = |mark: &str| {
            format!(
                "% (\n/P<</{mark}CID 0>>BDC (a (\\) /MCID) /Artifact) Tj BI /W 1 ID (/MCID\nEI /P<</{mark}CID 1>>BDC ("
            )
        };
        let mut content = spelt("M").into_bytes();
        assert!(unmark(&mut content));
        assert_eq!(String::from_utf8(content).unwrap(), spelt("_"));
    }

    #[test]
    fn a_form_loses_its_marks() {
        let mut form =
            Object::Stream(Stream::new(dictionary! { "Subtype" => "Form" }, b"/Artifact BMC EMC".into()));
        unmark_form(&mut form);
        assert_eq!(form.as_stream().unwrap().decompressed_content().unwrap(), b"/_rtifact BMC EMC");
    }
}
