//! Text inside XML and HTML.

/// Text that stays text in an element or a quoted attribute.
pub(crate) fn escaped(text: &str) -> String {
    quick_xml::escape::escape(allowed_in_xml(text)).into()
}

/// XML has no way to write most control characters.
pub(crate) fn allowed_in_xml(text: &str) -> String {
    text.replace(|c| !matches!(c, '\n' | '\t' | ' '..='\u{FFFD}' | '\u{10000}'..), "\u{FFFD}")
}
