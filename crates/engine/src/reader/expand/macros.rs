//! Calling a macro (tex.web §389-390). Nothing here allocates, once the buffers have grown.

use texpara_syntax::{Category, Diagnostic, Lexeme, Name, Position, Token};

use super::arguments::{Arguments, CHUNK, Mismatch, ReadTokens, Stacked, Supply, match_pattern};

use crate::reader::Reader;
use crate::reader::budget::Limit;
use crate::reader::input::{Scan, ScanKind};
use crate::state::{Int, Macro, Traits};
use crate::{Flow, Stop};

/// The work that a call counts for, beyond the tokens that it moves.
const CALL_COST: usize = 16;
/// Arguments are matched and copied many tokens at a time.
const COPIES_PER_UNIT: usize = 4;
/// Barred from the arguments of a `\long` macro: no such token is ever read.
const NO_TOKEN: Token = Token::argument(0);

impl Reader<'_, '_> {
    pub(super) fn call_macro(&mut self, caller: Lexeme, call: Macro) -> Flow {
        let Some(name) = caller.token.name() else { return Ok(()) };
        let is_traced = self.state.int(Int::TracingMacros) > 0 && self.trace_macro(caller.token, call);
        if call.pattern_length() == 0 {
            if self.state.watches.has(name) {
                self.note_call(name, call, &Arguments::default(), caller.at)?;
            }
            let body = self.state.macro_text(name);
            // Hooks and steps that nobody has filled are most of a paragraph's macros.
            if body.is_empty() {
                return self.spend(CALL_COST);
            }
            self.mouth.input.begin_call(name);
            self.mouth.input.push(body, caller.at);
            return self.spend(CALL_COST + body.len());
        }
        self.call_with_arguments(caller, name, call, is_traced)
    }

    #[inline(never)]
    fn call_with_arguments(&mut self, caller: Lexeme, name: Name, call: Macro, is_traced: bool) -> Flow {
        let mut arguments = Arguments::default();
        let is_watched = self.state.watches.has(name);
        match self.match_stacked_call(name, call, &mut arguments) {
            Some(length)
                if !is_traced && !is_watched && self.choose_in_place(name, call, length, &arguments) =>
            {
                return self.spend(CALL_COST + length / COPIES_PER_UNIT);
            }
            Some(length) => {
                let pending = &mut self.mouth.input.pending;
                self.mouth.arguments.clear();
                self.mouth.arguments.extend_from_slice(&pending[pending.len() - length..]);
                self.mouth.input.discard(length);
            }
            None if self.read_arguments(caller, call, &mut arguments)? => {}
            None => return Ok(()),
        }
        if is_traced {
            self.trace_arguments(&arguments[..call.arity().into()]);
        }
        if is_watched {
            self.note_call(name, call, &arguments, caller.at)?;
        }
        self.push_body(name, call, &arguments, caller.at)
    }

    fn barred_token(&self, call: Macro) -> Token {
        if call.is_long() { NO_TOKEN } else { self.state.par_token() }
    }

    /// How many tokens the call takes, if they are all on the input stack and reading them would have no effect.
    #[inline(always)]
    fn match_stacked_call(&self, name: Name, call: Macro, arguments: &mut Arguments) -> Option<usize> {
        let ready = self.mouth.input.ready();
        let mut supply = Stacked::new(ready);
        let pattern = || &self.state.macro_text(name)[..call.pattern_length()];
        match_pattern(&mut supply, pattern, call, self.barred_token(call), arguments).ok()?;
        let stops = match self.mouth.input.align_state {
            ..=0 => Traits::ENDS_CELL | Traits::OUTER,
            _ if self.state.has_outer_macros() => Traits::OUTER,
            _ => return Some(supply.count()),
        };
        let is_stop = |lexeme: &Lexeme| self.state.traits(lexeme.token).meets(stops);
        (!ready[ready.len() - supply.count()..].iter().any(is_stop)).then_some(supply.count())
    }

    /// Expands a macro whose body is empty or one of its arguments, with no copy made of the others. Such macros
    /// are TeX's way to choose between long texts. Returns false for any other macro.
    #[inline(always)]
    fn choose_in_place(&mut self, name: Name, call: Macro, length: usize, arguments: &Arguments) -> bool {
        let chosen = match &self.state.macro_text(name)[call.pattern_length()..] {
            [] => 0..0,
            [only] if let Some(index) = only.argument_index() => arguments[index].clone(),
            _ => return false,
        };
        let input = &mut self.mouth.input;
        let (top, base) = (input.pending.len(), input.pending.len() - length);
        input.pending.copy_within(top - chosen.end as usize..top - chosen.start as usize, base);
        input.pending.truncate(base + chosen.len());
        input.note_call(name, base);
        true
    }

    /// Reads the call into `self.mouth.arguments`. Returns false, after an error, if it does not match.
    #[inline(never)]
    fn read_arguments(&mut self, caller: Lexeme, call: Macro, arguments: &mut Arguments) -> Flow<bool> {
        let meaning = self.state.meaning(caller.token, self.state.command(caller.token));
        let mut pattern = std::mem::take(&mut self.mouth.pattern);
        self.state.text_of(meaning)[..call.pattern_length()].clone_into(&mut pattern);
        let barred = self.barred_token(call);
        let mut lexemes = std::mem::take(&mut self.mouth.arguments);
        lexemes.clear();
        let scan = Scan { kind: ScanKind::Argument, owner: caller.token, at: caller.at };
        let matched = self.scanning(scan, |reader| {
            Ok(match_pattern(
                &mut ReadTokens { reader, lexemes: &mut lexemes },
                || &pattern,
                call,
                barred,
                arguments,
            ))
        })?;
        if let Err(mismatch) = matched {
            return self.recover_from_mismatch(caller, &mismatch, &lexemes).map(|()| false);
        }
        // A brace that ends the parameter text is put back by the body.
        self.mouth.input.align_state -= pattern.last().map_or(0, |token| token.nesting());
        lexemes.reverse();
        (self.mouth.arguments, self.mouth.pattern) = (lexemes, pattern);
        Ok(true)
    }

    /// An argument as it lies in `self.mouth.arguments`: last token first.
    #[inline(always)]
    pub(crate) fn argument<'a>(call: &'a [Lexeme], range: &std::ops::Range<u32>) -> &'a [Lexeme] {
        &call[call.len() - range.end as usize..call.len() - range.start as usize]
    }

    #[inline(always)]
    fn push_body(&mut self, name: Name, call: Macro, arguments: &Arguments, at: Position) -> Flow {
        self.mouth.input.begin_call(name);
        let body = &self.state.macro_text(name)[call.pattern_length()..];
        // As a local, the stack keeps its length in a register.
        let mut pending = std::mem::take(&mut self.mouth.input.pending);
        let base = pending.len();
        let (called, limit) = (&self.mouth.arguments[..], self.mouth.budget.limits.tokens);
        for chunk in body.rchunks(CHUNK) {
            if let Ok(chunk) = <&[Token; CHUNK]>::try_from(chunk)
                && !chunk.iter().fold(false, |any, token| any | token.argument_index().is_some())
            {
                pending.extend(chunk.iter().rev().map(|&token| Lexeme { token, at }));
                continue;
            }
            for &token in chunk.iter().rev() {
                match token.argument_index().map(|index| Self::argument(called, &arguments[index])) {
                    None => pending.push(Lexeme { token, at }),
                    Some(&[only]) => pending.push(only),
                    Some(argument) if pending.len() <= limit => pending.extend_from_slice(argument),
                    Some(_) => {}
                }
            }
        }
        let work = body.len() + (pending.len() - base + self.mouth.arguments.len()) / COPIES_PER_UNIT;
        self.mouth.input.pending = pending;
        if self.mouth.input.pending.len() > self.mouth.budget.limits.tokens {
            return Err(self.exceed(Limit::Tokens));
        }
        self.spend(CALL_COST + work)
    }

    /// Reports a call that does not match, and puts its text back so that none is lost.
    #[cold]
    fn recover_from_mismatch(&mut self, caller: Lexeme, mismatch: &Mismatch, read: &[Lexeme]) -> Flow {
        let name = self.author_command(caller);
        let Some((&last, before)) = read.split_last() else { return Err(Stop) };
        let unclosed = unclosed_braces(before);
        let diagnostic = match *mismatch {
            Mismatch::Exhausted => return Err(Stop),
            Mismatch::WrongPrefix(required) => {
                Diagnostic::error(caller.at, format!("this use of `{name}` does not match its definition"))
                    .hint(format!("it must be followed by `{}`", self.state.token_text(required)))
            }
            Mismatch::ExtraBrace => Diagnostic::error(caller.at, format!("`{name}` lacks an argument"))
                .label(last.at, "the group ends before the argument does")
                .hint("give each argument in braces, and close any `[` with `]`"),
            Mismatch::ParagraphEnd => {
                let opening = unclosed.first().map_or(caller.at, |&index| before[index].at);
                Diagnostic::error(opening, format!("the paragraph ends inside an argument of `{name}`"))
                    .label(last.at, "the paragraph ends here")
                    .hint(self.unclosed_argument_hint(opening, !unclosed.is_empty()))
            }
        };
        match mismatch {
            Mismatch::WrongPrefix(_) => self.report(diagnostic),
            _ => self.report_misplaced(diagnostic),
        }
        self.mouth.back(last);
        self.mouth.input.align_state -= unclosed.len() as i32;
        let kept =
            before.iter().enumerate().rev().filter(|(index, _)| unclosed.binary_search(index).is_err());
        self.mouth.input.pending.extend(kept.map(|(_, &lexeme)| lexeme));
        Ok(())
    }
}

/// The indices of the opening braces that nothing closes.
fn unclosed_braces(lexemes: &[Lexeme]) -> Vec<usize> {
    let mut open = Vec::new();
    for (index, lexeme) in lexemes.iter().enumerate() {
        if lexeme.token.is(Category::BeginGroup) {
            open.push(index);
        } else if lexeme.token.is(Category::EndGroup) {
            open.pop();
        }
    }
    open
}
