//! PDF's tokens, as documents and figures write them in objects and in content.

use std::ops::Range;

use logos::{Lexer, Logos};

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(utf8 = false)]
#[logos(skip r"[\x00\t\n\x0C\r ]+")]
#[logos(skip(r"(?-u)%[^\r\n]*", allow_greedy = true))]
pub enum PdfToken {
    #[regex(r"[+-]*([0-9]+\.?[0-9]*|\.[0-9]*)", priority = 3)]
    Number,
    #[regex(r"(?-u)/[^\x00\t\n\x0C\r ()<>\[\]{}/%]*")]
    Name,
    /// An operator, a keyword, or one of xdvipdfmx's names, which begin with `@`.
    #[regex(r"(?-u)[^\x00\t\n\x0C\r ()<>\[\]{}/%]+", priority = 1)]
    Word,
    #[token("(", end_string)]
    String,
    #[regex(r"<[0-9A-Fa-f\x00\t\n\x0C\r ]*>")]
    HexString,
    #[token("[")]
    BeginArray,
    #[token("]")]
    EndArray,
    #[token("<<")]
    BeginDictionary,
    #[token(">>")]
    EndDictionary,
}

/// Goes on to the bracket that closes the first, and says whether there is one.
fn end_string(lexer: &mut Lexer<PdfToken>) -> bool {
    let (mut depth, mut is_escaped) = (1, false);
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
    let last = lexer.remainder().iter().position(closes);
    lexer.bump(last.map_or(lexer.remainder().len(), |last| last + 1));
    last.is_some()
}

/// The value of a [`PdfToken::Number`]. TeX's macros leave signs in front of signs, and viewers allow that.
pub fn number(token: &[u8]) -> f64 {
    let (signs, digits) = token.split_at(token.iter().take_while(|byte| b"+-".contains(byte)).count());
    let size: f64 = str::from_utf8(digits).ok().and_then(|digits| digits.parse().ok()).unwrap_or(0.0);
    if signs.contains(&b'-') { -size } else { size }
}

/// An operator of a content stream.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Operation<'a> {
    pub operator: &'a [u8],
    /// From the end of the operator before it to its own end. That of `ID` takes in the image and its `EI`.
    pub span: Range<usize>,
}

pub fn operations(content: &[u8]) -> impl Iterator<Item = Operation<'_>> {
    let (mut lexer, mut done) = (PdfToken::lexer(content), 0);
    std::iter::from_fn(move || {
        while lexer.next()? != Ok(PdfToken::Word) || matches!(lexer.slice(), b"true" | b"false" | b"null") {}
        let operator = lexer.slice();
        if operator == b"ID" {
            let data = lexer.remainder();
            let ends_at = |&at: &usize| {
                matches!(data[at..], [before, b'E', b'I', ..] if before.is_ascii_whitespace())
                    && data.get(at + 3).is_none_or(u8::is_ascii_whitespace)
            };
            lexer.bump((0..data.len()).find(ends_at).map_or(data.len(), |at| at + 3));
        }
        let end = lexer.span().end;
        Some(Operation { operator, span: std::mem::replace(&mut done, end)..end })
    })
}

/// The numbers among the operands of an operation.
pub fn numbers(operation: &[u8]) -> impl Iterator<Item = f64> {
    let tokens = PdfToken::lexer(operation).spanned();
    tokens.filter(|(token, _)| *token == Ok(PdfToken::Number)).map(|(_, span)| number(&operation[span]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operators_are_not_sought_in_strings_comments_or_images() {
        let content = b"q (a(Q)\\) Q)Tj % Q\n/P<</A true>>BDC BI/W 1 ID Q\xff\nEI 1 -.5 m f*";
        let found: Vec<_> = operations(content).map(|operation| operation.operator).collect();
        assert_eq!(found, ["q", "Tj", "BDC", "BI", "ID", "m", "f*"].map(str::as_bytes));
    }

    #[test]
    fn numbers_are_read_as_viewers_read_them() {
        assert_eq!(Vec::from_iter(numbers(b"1. -.5 --2 +3 /4 cm")), [1.0, -0.5, -2.0, 3.0]);
    }
}
