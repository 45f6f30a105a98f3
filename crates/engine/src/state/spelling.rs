//! Tokens as text (tex.web §262-263, §292-294).

use texpara_syntax::{Category, NameKind, Token};

use crate::state::{Code, Int, State, Toks};

/// In a frozen name, what follows this character only tells it from others, and is not printed.
pub(crate) const HIDDEN_SUFFIX: char = '\u{FFFF}';

impl State {
    /// A primitive's name, after the escape character.
    pub fn write_name(&self, out: &mut String, name: &str) {
        out.extend(self.character(Int::EscapeChar));
        out.push_str(name);
    }

    /// A token as `\string` gives it.
    pub fn write_token(&self, out: &mut String, token: Token) {
        let Some(name) = token.name() else { return out.push(token.char()) };
        match (self.names.kind(name), self.names.spelling(name)) {
            (NameKind::Active, spelling) => out.push_str(spelling),
            (NameKind::Frozen, spelling) => {
                self.write_name(out, spelling.split(HIDDEN_SUFFIX).next().unwrap_or_default())
            }
            (NameKind::Word, "") => {
                self.write_name(out, "csname");
                self.write_name(out, "endcsname");
            }
            (NameKind::Word, spelling) => self.write_name(out, spelling),
        }
    }

    /// A list as `\detokenize` gives it. A macro's text gets its parameters' numbers back.
    pub fn write_tokens(&self, out: &mut String, tokens: impl IntoIterator<Item = Token>) {
        self.write_macro_text(out, tokens, &mut '#');
    }

    /// The same, where `sign` is the character that the latest parameter was typed with.
    pub fn write_macro_text(
        &self,
        out: &mut String,
        tokens: impl IntoIterator<Item = Token>,
        sign: &mut char,
    ) {
        let mut parameters = '1'..='9';
        for token in tokens {
            if token.is_text() {
                out.push(token.char());
            } else if token.is_parameter() {
                *sign = token.char();
                out.extend([*sign].into_iter().chain(parameters.next()));
            } else if let Some(index) = token.argument_index() {
                out.extend([*sign, char::from(b'1' + index as u8)]);
            } else {
                self.write_token(out, token);
                if token.is(Category::Parameter) {
                    out.push(token.char());
                } else if self.is_control_word(token) {
                    out.push(' ');
                }
            }
        }
    }

    /// Whether a space must follow the token, for it to be read back as itself.
    fn is_control_word(&self, token: Token) -> bool {
        token.name().is_some_and(|name| match self.names.spelling(name).parse::<char>() {
            _ if self.names.kind(name) == NameKind::Active => false,
            Ok(only) => self.codes.table(Code::Category).category(only) == Category::Letter,
            Err(_) => true,
        })
    }

    /// A token for a diagnostic: with a backslash, whatever `\escapechar` is.
    pub(crate) fn token_text(&self, token: Token) -> String {
        let Some(name) = token.name() else { return token.char().into() };
        let spelling = self.names.spelling(name).split(HIDDEN_SUFFIX).next().unwrap_or_default();
        if self.names.kind(name) == NameKind::Active { spelling.into() } else { format!("\\{spelling:.80}") }
    }

    /// A token parameter's text, for a diagnostic or as a name.
    pub fn parameter_text(&self, parameter: Toks) -> String {
        self.tokens(parameter).iter().map(|&token| self.token_text(token)).collect()
    }

    /// A document's text as it is printed: with `\newlinechar` as the end of a line, and the characters that the
    /// dialect does not print in `^^` notation.
    pub fn visible(&self, text: &str) -> String {
        let (mut out, new_line) = (String::with_capacity(text.len() + 1), self.character(Int::NewLineChar));
        for character in text.chars() {
            match character {
                _ if Some(character) == new_line => out.push('\n'),
                _ if self.dialect.prints(character) => out.push(character),
                '\0'..='\x7f' => out.extend(['^', '^', char::from(character as u8 ^ 64)]),
                _ => out.push_str(&format!("^^{:x}", character as u32)),
            }
        }
        out
    }
}
