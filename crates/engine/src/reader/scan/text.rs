//! Reading balanced text and macro definitions (tex.web §473-479).
//!
//! Text is gathered at the end of `Reader::scratch`, which is a stack: whatever is expanded
//! meanwhile gathers its own text above, and takes it away again.

use texpara_syntax::{Category, Lexeme, Name, Token};

use crate::Flow;
use crate::primitives::Action;
use crate::reader::input::{Scan, ScanKind};
use crate::reader::{OUTSIDE_CELL, Reader, Scanned};
use crate::state::{Command, Macro, TokenList, Traits, frozen};

impl Reader<'_, '_> {
    /// Reads text in braces.
    pub(crate) fn scan_text(&mut self, expand: bool) -> Flow<TokenList> {
        let start = self.scan_text_to_scratch(expand)?;
        self.take_scratch(start)
    }

    /// Reads text in braces, expands it fully, and returns it as it would be printed.
    pub(crate) fn scan_string(&mut self) -> Flow<String> {
        let start = self.scan_text_to_scratch(true)?;
        self.take_scratch_as_string(start)
    }

    /// The same, for a caller that only looks at the text. It allocates nothing.
    #[inline]
    pub(crate) fn with_string<T>(&mut self, look: impl FnOnce(&mut Self, &str) -> T) -> Flow<T> {
        let text = self.scan_into_buffer()?;
        let result = look(self, &text);
        self.mouth.return_buffer(text);
        Ok(result)
    }

    /// The same, into the mouth's buffer, which the caller gives back.
    #[inline]
    pub(crate) fn scan_into_buffer(&mut self) -> Flow<String> {
        let start = self.scan_text_to_scratch(true)?;
        let mut text = self.mouth.lend_buffer();
        self.state.write_tokens(&mut text, self.mouth.scratch[start..].iter().map(|lexeme| lexeme.token));
        self.mouth.scratch.truncate(start);
        Ok(text)
    }

    /// Appends text in braces to the scratch tokens, and returns where it starts.
    #[inline]
    pub(crate) fn scan_text_to_scratch(&mut self, expand: bool) -> Flow<usize> {
        let scan = Scan { kind: ScanKind::Text, owner: self.mouth.current.token, at: self.mouth.at };
        self.scanning(scan, |tex| {
            tex.scan_left_brace()?;
            let start = tex.mouth.scratch.len();
            tex.scan_balanced(expand, None)?;
            Ok(start)
        })
    }

    #[inline]
    pub(crate) fn take_scratch(&mut self, start: usize) -> Flow<TokenList> {
        let tokens = TokenList::from(&self.mouth.scratch[start..]);
        self.mouth.scratch.truncate(start);
        self.spend(tokens.len())?;
        Ok(tokens)
    }

    pub(crate) fn take_scratch_as_string(&mut self, start: usize) -> Flow<String> {
        let mut text = String::new();
        self.state.write_tokens(&mut text, self.mouth.scratch[start..].iter().map(|lexeme| lexeme.token));
        self.mouth.scratch.truncate(start);
        self.spend(text.len())?;
        Ok(text)
    }

    /// Expands a stored list fully, apart from the rest of the input, and prints it (tex.web §1371).
    pub(crate) fn expand_to_string(&mut self, tokens: &[Token]) -> Flow<String> {
        self.insert_all(&[Token::END_GROUP, frozen::END_WRITE])?;
        self.insert_all(tokens)?;
        self.mouth.insert(Token::BEGIN_GROUP);
        let align_state = std::mem::replace(&mut self.mouth.input.align_state, OUTSIDE_CELL);
        let text = self.scan_string()?;
        if self.next_unguarded()?.token != frozen::END_WRITE {
            self.error("text to be written has more `}` than `{`", "");
            while self.next_unguarded()?.token != frozen::END_WRITE {}
        }
        self.mouth.input.align_state = align_state;
        Ok(text)
    }

    /// Appends a parameter text and a body to the scratch tokens.
    #[inline]
    pub(crate) fn scan_definition(&mut self, name: Name, expand: bool) -> Flow<Macro> {
        let scan = Scan { kind: ScanKind::Definition, owner: Token::named(name), at: self.mouth.at };
        self.scanning(scan, |tex| {
            let start = tex.mouth.scratch.len();
            let (arity, final_brace) = tex.scan_parameter_text()?;
            let Ok(pattern_length) = u16::try_from(tex.mouth.scratch.len() - start) else {
                return Err(tex.fatal("the macro's parameter text is too long", "is its `{` missing?"));
            };
            tex.scan_balanced(expand, Some(arity))?;
            tex.mouth.scratch.extend(final_brace);
            Ok(Macro::new(arity, pattern_length))
        })
    }

    /// Returns the number of parameters and, if the text ends with `#{`, that brace.
    #[inline]
    fn scan_parameter_text(&mut self) -> Flow<(u8, Option<Lexeme>)> {
        let mut arity = 0;
        loop {
            let item = self.next()?;
            if item.token.is(Category::BeginGroup) {
                return Ok((arity, None));
            }
            if item.token.is(Category::EndGroup) {
                self.report_unexpected(item.into(), "`{`", "a definition's body stands in braces");
                self.mouth.input.align_state += 2;
                self.mouth.insert(Token::END_GROUP);
                return Ok((arity, None));
            }
            let Some(sign) = parameter_sign(item) else {
                self.mouth.scratch.push(item.into());
                continue;
            };
            let number = self.next()?;
            if number.token.is(Category::BeginGroup) {
                self.mouth.scratch.push(number.into());
                return Ok((arity, Some(number.into())));
            }
            if arity == 9 {
                self.error("a macro has at most nine parameters", "");
                continue;
            }
            arity += 1;
            if number.token.digit() != Some(arity.into()) {
                self.report_unexpected(
                    number.into(),
                    &format!("`#{arity}`"),
                    "number the parameters in order",
                );
            }
            self.mouth.scratch.push(Lexeme { token: Token::parameter(sign), at: item.at });
        }
    }

    /// Reads up to the closing brace. In a macro's body, `arity` is its number of parameters.
    #[inline(always)]
    fn scan_balanced(&mut self, expand: bool, arity: Option<u8>) -> Flow {
        let mut depth = 0;
        let stops = Traits::OUTER
            | if expand { Traits::EXPANDS } else { Traits::NONE }
            | if arity.is_some() { Traits::PARAMETER } else { Traits::NONE };
        loop {
            self.gather_plain_run(stops, &mut depth);
            let item = if expand { self.next_for_text()? } else { self.next()? };
            depth += item.token.nesting();
            if depth < 0 {
                return Ok(());
            }
            let mut lexeme = item.into();
            if let Some(arity) = arity
                && item.command.is(Category::Parameter)
            {
                lexeme = self.scan_after_parameter_sign(item, expand, arity)?;
            }
            self.mouth.scratch.push(lexeme);
        }
    }

    /// Moves tokens from the input stack to the scratch tokens, up to one with a trait of `stops` or the text's
    /// closing brace. Reading them would only count their braces, of which `depth` are open inside the text.
    #[inline(always)]
    fn gather_plain_run(&mut self, stops: Traits, depth: &mut i32) {
        let input = &mut self.mouth.input;
        let outside = input.align_state - *depth;
        // Only after tricks with unbalanced braces can a cell end inside a text.
        let stops = if outside > 0 { stops } else { stops | Traits::ENDS_CELL };
        let (mut count, mut open) = (0, *depth);
        for lexeme in input.ready().iter().rev() {
            let after = open + lexeme.token.nesting();
            if after < 0 || self.state.traits(lexeme.token).meets(stops) {
                break;
            }
            (count, open) = (count + 1, after);
        }
        (*depth, input.align_state) = (open, outside + open);
        self.mouth.scratch.extend(input.take(count));
    }

    /// The next token of text that is being expanded. What `\the` gives goes straight to the text.
    #[inline]
    pub(crate) fn next_for_text(&mut self) -> Flow<Scanned> {
        loop {
            let item = self.next()?;
            match item.command {
                Command::Macro(call) if call.is_protected() => return Ok(item),
                Command::Expandable(primitive) if let Action::Produce(produce) = primitive.action() => {
                    self.mouth.at = item.at;
                    self.nested(produce)?;
                }
                command if command.expands() => self.expand(item)?,
                _ => return Ok(item),
            }
        }
    }

    fn scan_after_parameter_sign(&mut self, sign: Scanned, expand: bool, arity: u8) -> Flow<Lexeme> {
        let item = if expand { self.next_expanded()? } else { self.next()? };
        if item.command.is(Category::Parameter) {
            return Ok(item.into());
        }
        if let Some(number) = item.token.digit().filter(|number| (1..=arity.into()).contains(number)) {
            return Ok(Lexeme { token: Token::argument(number as u8 - 1), at: item.at });
        }
        self.mouth.at = sign.at;
        let message = format!(
            "`#{}` is not a parameter of this macro, which has {arity}",
            self.state.token_text(item.token)
        );
        self.error(
            message,
            "declare more parameters, write `##` in an inner definition, or `\\#` for the sign",
        );
        self.mouth.back(item);
        Ok(sign.into())
    }
}

fn parameter_sign(item: Scanned) -> Option<char> {
    match item.command {
        Command::Character(token) if token.is(Category::Parameter) => Some(token.char()),
        _ => None,
    }
}
