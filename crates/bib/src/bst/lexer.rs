//! The tokens of a `.bst` file.

use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(utf8 = false)]
#[logos(skip br"[ \t\r\n\x0C\x1A]+")]
#[logos(skip(br"%[^\r\n]*", allow_greedy = true))]
pub(super) enum Token {
    #[token(b"{")]
    Open,
    #[token(b"}")]
    Close,
    /// `#12`
    #[regex(br"#-?[0-9]+")]
    Integer,
    /// `"text"`, within one line.
    #[regex(br#""[^"\r\n]*""#)]
    String,
    /// `'name`, which stands for the function and does not call it.
    #[regex(br"'[^\x00- {}%]+")]
    Quoted,
    #[regex(br#"[^\x00- {}%#"'][^\x00- {}%]*"#)]
    Name,
}
