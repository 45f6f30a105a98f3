//! Text inside XML and HTML.

/// Text that stays text in an element or a quoted attribute. XML allows few control characters.
pub(crate) fn escaped(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => safe += "&amp;",
            '<' => safe += "&lt;",
            '>' => safe += "&gt;",
            '"' => safe += "&quot;",
            '\n' | '\t' | ' '..='\u{FFFD}' | '\u{10000}'.. => safe.push(character),
            _ => safe.push(char::REPLACEMENT_CHARACTER),
        }
    }
    safe
}
