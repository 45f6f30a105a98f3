//! Names and their meanings.

use texpara_fonts::FontId;
use texpara_syntax::{CodeTable, Name, NameKind, Names, Step, Token, Tokenizer};

use crate::state::{Code, Command, HIDDEN_SUFFIX, Meaning, Scope, State, frozen};

impl State {
    pub(super) fn define_primitives(&mut self) {
        for spelling in frozen::SPELLINGS {
            self.frozen(spelling, crate::primitives::named(spelling, self.dialect).unwrap_or_default());
        }
        for (spelling, command) in crate::primitives::all(self.dialect) {
            let name = self.intern(NameKind::Word, spelling);
            self.define(name, command, Scope::Global);
        }
        self.par_token = Token::named(self.intern(NameKind::Word, "par"));
    }

    #[inline]
    pub fn names(&self) -> &Names {
        &self.names
    }

    #[inline]
    pub fn intern(&mut self, kind: NameKind, spelling: &str) -> Name {
        self.names.intern(kind, spelling)
    }

    pub fn active(&mut self, character: char) -> Name {
        self.names.active(character)
    }

    pub fn active_character(&self, token: Token) -> Option<char> {
        let name = token.name().filter(|&name| self.names.kind(name) == NameKind::Active)?;
        self.names.spelling(name).chars().next()
    }

    /// A control sequence that prints as `spelling`, and that a document cannot type.
    pub fn frozen(&mut self, spelling: &str, command: Command) -> Token {
        let name = self.intern(NameKind::Frozen, spelling);
        self.define(name, command, Scope::Global);
        Token::named(name)
    }

    /// The token by which `\the` and `\showbox` know a font that was defined as `spelling`.
    pub fn font_token(&mut self, spelling: &str, font: FontId) -> Token {
        // One name may be given to several fonts in turn, so each gets a hidden mark of its own.
        self.frozen(&format!("{spelling}{HIDDEN_SUFFIX}{}", font.0), Command::Font(font))
    }

    /// What a control sequence meant at first, if it was a primitive.
    pub fn original_command(&self, token: Token) -> Option<Command> {
        let name = token.name().filter(|&name| self.names.kind(name) == NameKind::Word)?;
        crate::primitives::named(self.names.spelling(name), self.dialect)
    }

    /// The token that a blank line gives.
    #[inline]
    pub fn par_token(&self) -> Token {
        self.par_token
    }

    pub fn set_par_token(&mut self, name: Name) {
        self.par_token = Token::named(name);
    }

    #[inline]
    pub fn categories(&self) -> &CodeTable {
        self.codes.table(Code::Category)
    }

    /// Reads from a file under the present category codes.
    #[inline]
    pub fn next_token(&mut self, tokenizer: &mut Tokenizer) -> Step {
        tokenizer.next(self.codes.table(Code::Category), &mut self.names)
    }

    #[inline]
    pub fn command(&self, token: Token) -> Command {
        token.name().map_or(Command::Character(token), |name| self.command_of(name))
    }

    #[inline(always)]
    pub fn command_of(&self, name: Name) -> Command {
        self.meanings.command(name)
    }

    /// A macro's parameter text and body. Any other meaning has none.
    #[inline(always)]
    pub fn macro_text(&self, name: Name) -> &[Token] {
        self.meanings.text(name)
    }

    #[inline]
    pub fn meaning_of(&self, name: Name) -> Meaning {
        self.meanings.get(name)
    }

    /// The meaning that `\let` would copy from a token with this command.
    #[inline]
    pub fn meaning(&self, token: Token, command: Command) -> Meaning {
        match (command, token.name()) {
            (Command::Macro(_), Some(name)) => self.meanings.get(name),
            _ => command.into(),
        }
    }

    #[inline]
    pub fn define(&mut self, name: Name, meaning: impl Into<Meaning>, scope: Scope) {
        self.meanings.set(name, meaning.into(), self.level_for(scope));
    }

    /// Whether any macro is `\outer`. While none is, scanning need not look for one.
    #[inline(always)]
    pub fn has_outer_macros(&self) -> bool {
        self.has_outer_macros
    }

    pub fn note_outer_macro(&mut self) {
        self.has_outer_macros = true;
    }
}
