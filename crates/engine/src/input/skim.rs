//! Skimming: a first pass that only looks for headings and labels.
//!
//! A first pass that prints the contents has none to print, so its pages are certain to be thrown away. From
//! there on it passes over running text, and over the commands and environments that the format says leave
//! nothing in a file. What it writes is only a guess. The next pass is a whole one, and checks that guess as it
//! would any other, so a wrong one costs time and changes no result.

use rustc_hash::FxHashSet;
use texpara_syntax::{Category, Name, NameKind, Step, Token, Tokenizer};

use crate::engine::{Engine, Flow};
use crate::exec::Mode;
use crate::state::{Code, Command, Int};

/// Looking ahead copies the line, which must not be long enough for that to add up.
const LONGEST_LINE: usize = 1 << 14;

/// An author's abbreviation is looked into if it is this short, and nested no deeper than this.
const LONGEST_MACRO: usize = 32;
const DEEPEST_MACRO: u8 = 2;

#[derive(Default)]
pub(crate) struct Skim {
    pub is_allowed: bool,
    pub is_on: bool,
    /// Whether anything has been left out.
    pub has_skipped: bool,
    commands: FxHashSet<Name>,
    /// The environments, and the commands that may be left out only with one.
    environments: FxHashSet<String>,
    inner_commands: FxHashSet<Name>,
}

impl Engine<'_> {
    /// `\skim@begin{commands}{environments}{their commands}`.
    pub(crate) fn begin_skimming(&mut self) -> Flow {
        let commands = self.scan_text(false)?.iter().filter_map(|token| token.name()).collect();
        let environments = self.scan_string()?.split(',').map(|name| name.trim().into()).collect();
        let inner_commands = self.scan_text(false)?.iter().filter_map(|token| token.name()).collect();
        let Skim { is_allowed, has_skipped, .. } = self.skim;
        self.skim =
            Skim { is_allowed, is_on: is_allowed, has_skipped, commands, environments, inner_commands };
        Ok(())
    }

    /// Passes over the source of the main text, up to the next thing that must be carried out.
    #[inline(never)]
    pub(crate) fn skim(&mut self) -> Flow {
        if !matches!((self.list.mode, self.nest.len()), (Mode::Vertical, 0) | (Mode::Horizontal, 1)) {
            return Ok(());
        }
        let depth = self.input.files.len();
        while let Some(file) = self.input.exposed_file() {
            let has_text = !file.tokenizer.take_text(self.state.codes.table(Code::Category)).is_empty();
            self.skim.has_skipped |= has_text;
            let item = self.next()?;
            let is_skipped = self.input.files.len() == depth
                && ((!item.token.is_brace() && self.is_idle(item.token, DEEPEST_MACRO))
                    || self.skip_stretch(item.token));
            if !is_skipped {
                self.back(item);
                break;
            }
            self.skim.has_skipped = true;
        }
        Ok(())
    }

    /// Whether a token only prints something.
    fn is_idle(&self, token: Token, depth: u8) -> bool {
        let Some(name) = token.name() else { return !token.is(Category::MathShift) };
        if self.skim.commands.contains(&name) {
            return true;
        }
        let command = self.state.command(token);
        let is_abbreviation = matches!(command, Command::Macro(call) if call.arity() == 0 && depth > 0);
        is_abbreviation && {
            let text = self.state.meaning(token, command).text;
            text.len() <= LONGEST_MACRO
                && text.iter().map(|token| token.nesting()).sum::<i32>() == 0
                && text.iter().all(|&token| self.is_idle(token, depth - 1))
        }
    }

    /// Passes over the formula or the environment that `first` begins, if all of it may be left out.
    fn skip_stretch(&mut self, first: Token) -> bool {
        let is_formula = first.is(Category::MathShift);
        if !is_formula && !self.is_word(first, "begin") {
            return false;
        }
        let file = self.input.exposed_file().filter(|file| file.tokenizer.line_length() <= LONGEST_LINE);
        let Some(mut ahead) = file.map(|file| file.tokenizer.clone()) else { return false };
        let end = if is_formula { self.pass_formula(&mut ahead) } else { self.pass_environment(&mut ahead) };
        if let Some(file) = self.input.exposed_file().filter(|_| end.is_some()) {
            file.tokenizer = ahead;
        }
        end.is_some()
    }

    /// A display, which begins with a second `$`, may have a number.
    fn pass_formula(&mut self, ahead: &mut Tokenizer) -> Option<()> {
        let mut token = self.peek(ahead).filter(|token| !token.is(Category::MathShift))?;
        let mut braces = 0;
        while braces > 0 || !token.is(Category::MathShift) {
            braces += token.nesting();
            token = self.peek(ahead).filter(|&token| token != self.par_token)?;
        }
        Some(())
    }

    fn pass_environment(&mut self, ahead: &mut Tokenizer) -> Option<()> {
        self.pass_idle_name(ahead)?;
        let mut depth = 1;
        while depth > 0 {
            ahead.take_text(self.state.codes.table(Code::Category));
            let token = self.peek(ahead)?;
            let is_inner = token.name().is_some_and(|name| self.skim.inner_commands.contains(&name));
            if token.is(Category::MathShift) {
                self.pass_formula(ahead)?;
            } else if !is_inner && !self.is_idle(token, DEEPEST_MACRO) {
                depth += if self.is_word(token, "end") {
                    -1
                } else {
                    self.is_word(token, "begin").then_some(1)?
                };
                self.pass_idle_name(ahead)?;
            }
        }
        Some(())
    }

    /// Reads `{name}`, if that environment may be left out.
    fn pass_idle_name(&mut self, ahead: &mut Tokenizer) -> Option<()> {
        self.peek(ahead).filter(|token| token.is(Category::BeginGroup))?;
        let name = ahead.take_text(self.state.codes.table(Code::Category));
        self.skim.environments.contains(name).then_some(())?;
        self.peek(ahead).filter(|token| token.is(Category::EndGroup)).map(drop)
    }

    /// The next token of the present file.
    fn peek(&mut self, ahead: &mut Tokenizer) -> Option<Token> {
        loop {
            match ahead.next(self.state.codes.table(Code::Category), &mut self.names) {
                Step::Token(token) => return Some(token),
                Step::BlankLine => return Some(self.par_token),
                Step::Invalid(_) => return None,
                Step::EndOfLine => ahead.next_line(self.state.character(Int::EndLineChar)).then_some(())?,
            }
        }
    }

    fn is_word(&self, token: Token, spelling: &str) -> bool {
        let name = token.name().filter(|&name| self.names.kind(name) == NameKind::Word);
        name.is_some_and(|name| self.names.spelling(name) == spelling)
    }
}
