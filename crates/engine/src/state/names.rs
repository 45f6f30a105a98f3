//! Names and their meanings.

use texpara_fonts::FontId;
use texpara_syntax::{CodeTable, Name, NameKind, Names, Step, Token, Tokenizer};

use crate::state::{Code, Command, HIDDEN_SUFFIX, Macro, Meaning, Scope, State, Traits, frozen};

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
        self.meanings.freeze(name);
        Token::named(name)
    }

    #[inline]
    pub fn is_frozen(&self, name: Name) -> bool {
        self.traits(Token::named(name)).meets(Traits::FROZEN) && self.names.kind(name) == NameKind::Frozen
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
        self.text_of(self.meanings.get(name))
    }

    #[inline(always)]
    pub fn text_of(&self, meaning: Meaning) -> &[Token] {
        self.meanings.text(meaning.text)
    }

    /// A meaning to assign, for a macro with this parameter text and body.
    #[inline]
    pub fn new_macro(&mut self, call: Macro, text: impl Iterator<Item = Token>) -> Meaning {
        Meaning { command: Command::Macro(call), text: self.meanings.add_text(text) }
    }

    /// Frees the texts of forgotten macros now and then. No [`Meaning`] that the caller holds survives this.
    /// Returns whether there is room for more macros.
    #[inline(always)]
    pub fn sweep(&mut self) -> bool {
        self.meanings.sweep()
    }

    #[inline(always)]
    pub fn traits(&self, token: Token) -> Traits {
        self.meanings.traits(token)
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

    #[inline(always)]
    pub fn define(&mut self, name: Name, meaning: impl Into<Meaning>, scope: Scope) {
        self.meanings.set(name, meaning.into(), self.level_for(scope));
    }

    /// Whether any macro is `\outer`. While none is, scanning need not look for one.
    #[inline(always)]
    pub fn has_outer_macros(&self) -> bool {
        self.meanings.has_outer_macros()
    }
}
