//! A figure is one piece of our document, so its own marked content must name no tag or artifact.

use logos::Logos;
use lopdf::Object;

use super::MAX_DECODED;
use crate::lexer::{PdfToken, operations};

/// Renames the marks of a content stream, and says whether it had any. Strings and images stay as they are.
pub fn unmark(content: &mut [u8]) -> bool {
    // Most figures have no marks, and a search is much quicker than reading every operator.
    if !content.windows(3).any(|window| matches!(window, b"BMC" | b"BDC")) {
        return false;
    }
    let mut names = Vec::new();
    for mark in operations(content).filter(|operation| matches!(operation.operator, b"BMC" | b"BDC")) {
        let operands = &content[mark.span.clone()];
        let spans = PdfToken::lexer(operands).spanned().map(|(_, span)| span);
        let ours = spans.filter(|span| matches!(&operands[span.clone()], b"/MCID" | b"/Artifact"));
        names.extend(ours.map(|span| mark.span.start + span.start));
    }
    names.iter().for_each(|&slash| content[slash + 1] = b'_');
    !names.is_empty()
}

/// An object without its marks, if it is a form and has any. Cropping a page, for one, wraps it in a form.
pub fn unmarked_form(object: &Object) -> Option<Object> {
    let form = object.as_stream().ok()?;
    form.dict.get(b"Subtype").and_then(Object::as_name).ok().filter(|kind| kind == b"Form")?;
    let mut content = form.get_plain_content_with_limit(MAX_DECODED).ok()?;
    unmark(&mut content).then(|| {
        let mut form = form.clone();
        form.set_plain_content(content);
        form.into()
    })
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
        let form =
            Object::Stream(Stream::new(dictionary! { "Subtype" => "Form" }, b"/Artifact BMC EMC".into()));
        assert_eq!(unmarked_form(&form).unwrap().as_stream().unwrap().content, b"/_rtifact BMC EMC");
    }
}
