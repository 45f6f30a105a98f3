//! `.ist` files: the syntax of the entries, and the text that goes round them in the index.

use logos::Logos;

use crate::input::{Input, Warnings};

/// MakeIndex's own limit. A string is written once for each entry, so it bounds the index too.
const MAX_STRING: usize = 2048;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(utf8 = false)]
#[logos(skip br"[ \t\r\n]+|\xEF\xBB\xBF")]
#[logos(skip(br"%[^\r\n]*", allow_greedy = true))]
enum Token {
    #[regex(br"[A-Za-z_][A-Za-z0-9_]*")]
    Specifier,
    #[regex(br#""([^"\\]|\\[\x00-\xFF])*""#)]
    String,
    #[regex(br"'([^\\\n]|\\[^\n])'")]
    Character,
    #[regex(br"[-+]?[0-9]+")]
    Number,
}

/// A kind of value that a specifier takes.
trait Attribute: Sized {
    fn of(token: Token, text: &[u8]) -> Option<Self>;
}

impl Attribute for Vec<u8> {
    fn of(token: Token, text: &[u8]) -> Option<Self> {
        let inside = (token == Token::String).then(|| &text[1..text.len() - 1])?;
        let mut bytes = inside.iter().copied().filter(|&byte| byte != b'\r');
        let unescaped = std::iter::from_fn(|| match bytes.next()? {
            b'\\' => bytes.next().map(|byte| match byte {
                b'n' => b'\n',
                b't' => b'\t',
                other => other,
            }),
            other => Some(other),
        });
        Some(unescaped.collect::<Self>()).filter(|string| string.len() <= MAX_STRING)
    }
}

impl Attribute for u8 {
    fn of(token: Token, text: &[u8]) -> Option<Self> {
        (token == Token::Character).then(|| text[text.len() - 2])
    }
}

impl Attribute for i32 {
    fn of(_: Token, text: &[u8]) -> Option<Self> {
        str::from_utf8(text).ok()?.parse().ok()
    }
}

/// Declares [`Style`], whose fields have the names of the specifiers, with their usual values.
macro_rules! specifiers {
    ($($name:ident: $kind:ty = $usual:expr,)*) => {
        #[derive(Clone, Debug)]
        pub(crate) struct Style { $(pub $name: $kind,)* }

        impl Default for Style {
            fn default() -> Self {
                Self { $($name: $usual.into(),)* }
            }
        }

        impl Style {
            /// Fails if there is no such specifier, or it takes another kind of value.
            fn set(&mut self, specifier: &str, token: Token, text: &[u8]) -> Option<()> {
                match specifier {
                    $(stringify!($name) => self.$name = Attribute::of(token, text)?,)*
                    // Many styles still have these, for versions of MakeIndex before 1989.
                    "lethead_prefix" | "lethead_suffix" | "lethead_flag" => {}
                    _ => return None,
                }
                Some(())
            }
        }
    };
}

specifiers! {
    keyword: Vec<u8> = "\\indexentry",
    arg_open: u8 = b'{',
    arg_close: u8 = b'}',
    level: u8 = b'!',
    actual: u8 = b'@',
    encap: u8 = b'|',
    quote: u8 = b'"',
    escape: u8 = b'\\',
    range_open: u8 = b'(',
    range_close: u8 = b')',
    page_compositor: Vec<u8> = "-",
    // This is the order with no style file. Any such file changes it to the manual's, `rnaRA`.
    page_precedence: Vec<u8> = "rRnaA",

    preamble: Vec<u8> = "\\begin{theindex}\n",
    postamble: Vec<u8> = "\n\n\\end{theindex}\n",
    setpage_prefix: Vec<u8> = "\n  \\setcounter{page}{",
    setpage_suffix: Vec<u8> = "}\n",
    group_skip: Vec<u8> = "\n\n  \\indexspace\n",
    headings_flag: i32 = 0,
    heading_prefix: Vec<u8> = "",
    heading_suffix: Vec<u8> = "",
    symhead_positive: Vec<u8> = "Symbols",
    symhead_negative: Vec<u8> = "symbols",
    numhead_positive: Vec<u8> = "Numbers",
    numhead_negative: Vec<u8> = "numbers",
    item_0: Vec<u8> = "\n  \\item ",
    item_1: Vec<u8> = "\n    \\subitem ",
    item_2: Vec<u8> = "\n      \\subsubitem ",
    item_01: Vec<u8> = "\n    \\subitem ",
    item_12: Vec<u8> = "\n      \\subsubitem ",
    item_x1: Vec<u8> = "\n    \\subitem ",
    item_x2: Vec<u8> = "\n      \\subsubitem ",
    delim_0: Vec<u8> = ", ",
    delim_1: Vec<u8> = ", ",
    delim_2: Vec<u8> = ", ",
    delim_n: Vec<u8> = ", ",
    delim_r: Vec<u8> = "--",
    delim_t: Vec<u8> = "",
    suffix_2p: Vec<u8> = "",
    suffix_3p: Vec<u8> = "",
    suffix_mp: Vec<u8> = "",
    encap_prefix: Vec<u8> = "\\",
    encap_infix: Vec<u8> = "{",
    encap_suffix: Vec<u8> = "}",
    line_max: i32 = 72,
    indent_space: Vec<u8> = "\t\t",
    indent_length: i32 = 16,
}

impl Style {
    /// A setting that cannot be read is a warning, and the rest of its line is skipped.
    pub fn read(file: Input, warnings: &mut Warnings) -> Self {
        let mut style = Self { page_precedence: "rnaRA".into(), ..Self::default() };
        let mut lexer = Token::lexer(file.bytes);
        while let Some(token) = lexer.next() {
            let (specifier, at) = (String::from_utf8_lossy(lexer.slice()).to_lowercase(), lexer.span().start);
            let mut after_value = lexer.clone();
            let value = token.is_ok_and(|token| token == Token::Specifier).then(|| after_value.next()?.ok());
            if value.flatten().and_then(|value| style.set(&specifier, value, after_value.slice())).is_some() {
                lexer = after_value;
                continue;
            }
            let hint =
                "a setting is one of MakeIndex's specifiers and a \"string\", a 'character' or a number";
            warnings.add(file.position(at), "this setting of the index style cannot be used", hint);
            if value == Some(Some(Token::String)) || after_value.remainder().is_empty() {
                lexer = after_value;
            }
            lexer.bump(lexer.remainder().iter().take_while(|&&byte| byte != b'\n').count());
        }
        style
    }
}
