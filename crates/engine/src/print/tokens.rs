//! Tokens as text (tex.web §262-263, §292-294).

use texpara_syntax::{Category, NameKind, Names, Token};

use crate::engine::Engine;
use crate::state::{Code, Int, State};

/// In a frozen name, what follows this character only tells it from others, and is not printed.
pub(crate) const HIDDEN_SUFFIX: char = '\u{FFFF}';

/// All that is needed to spell a token.
#[derive(Clone, Copy)]
pub(crate) struct Speller<'a> {
    pub names: &'a Names,
    pub state: &'a State,
}

impl Speller<'_> {
    /// A primitive's name, after the escape character.
    pub fn write_command(self, out: &mut String, name: &str) {
        out.extend(self.state.character(Int::EscapeChar));
        out.push_str(name);
    }

    /// A token as `\string` gives it.
    pub fn write_token(self, out: &mut String, token: Token) {
        let Some(name) = token.name() else { return out.push(token.char()) };
        match (self.names.kind(name), self.names.spelling(name)) {
            (NameKind::Active, spelling) => out.push_str(spelling),
            (NameKind::Frozen, spelling) => {
                self.write_command(out, spelling.split(HIDDEN_SUFFIX).next().unwrap_or_default())
            }
            (NameKind::Word, "") => {
                self.write_command(out, "csname");
                self.write_command(out, "endcsname");
            }
            (NameKind::Word, spelling) => self.write_command(out, spelling),
        }
    }

    /// A list as `\detokenize` gives it. A macro's text gets its parameters' numbers back.
    pub fn write_tokens(self, out: &mut String, tokens: impl IntoIterator<Item = Token>) {
        self.write_macro_text(out, tokens, &mut '#');
    }

    /// The same, where `sign` is the character that the latest parameter was typed with.
    pub fn write_macro_text(
        self,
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
    fn is_control_word(self, token: Token) -> bool {
        token.name().is_some_and(|name| match self.names.spelling(name).parse::<char>() {
            _ if self.names.kind(name) == NameKind::Active => false,
            Ok(only) => self.state.codes.table(Code::Category).category(only) == Category::Letter,
            Err(_) => true,
        })
    }
}

impl Engine<'_> {
    #[inline]
    pub(crate) fn speller(&self) -> Speller<'_> {
        Speller { names: &self.names, state: &self.state }
    }

    pub(crate) fn write_token(&self, out: &mut String, token: Token) {
        self.speller().write_token(out, token);
    }

    pub(crate) fn write_tokens(&self, out: &mut String, tokens: impl IntoIterator<Item = Token>) {
        self.speller().write_tokens(out, tokens);
    }

    /// A token for a diagnostic: with a backslash, whatever `\escapechar` is.
    pub(crate) fn token_text(&self, token: Token) -> String {
        let Some(name) = token.name() else { return token.char().into() };
        let spelling = self.names.spelling(name).split(HIDDEN_SUFFIX).next().unwrap_or_default();
        if self.names.kind(name) == NameKind::Active { spelling.into() } else { format!("\\{spelling:.80}") }
    }
}
