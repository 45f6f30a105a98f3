//! Matching a macro's parameter text against the input (tex.web §391-399).
//!
//! The matcher only notes where each argument starts and ends in a [`Supply`] of tokens. The usual
//! supply looks at the input stack in place, and gives up if the call reaches into a file or an
//! alignment; the matcher then runs again on one that really reads.

use std::ops::Range;

use texpara_syntax::{Category, Lexeme, Token};

use crate::reader::Reader;

/// For each argument, the part of the supply that it is.
pub(super) type Arguments = [Range<u32>; 9];

pub(super) enum Mismatch {
    /// The supply has no more tokens.
    Exhausted,
    /// The call does not start with the text that the definition requires.
    WrongPrefix(Token),
    /// A paragraph ends in an argument of a macro that is not `\long`.
    ParagraphEnd,
    /// A closing brace stands where an argument should.
    ExtraBrace,
}

pub(super) trait Supply {
    fn next(&mut self) -> Result<Token, Mismatch>;
    /// The next token that is a brace, or one of the two given.
    #[inline(always)]
    fn next_notable(&mut self, first: Token, second: Token) -> Result<Token, Mismatch> {
        loop {
            let token = self.next()?;
            if token.is_brace() || token == first || token == second {
                return Ok(token);
            }
        }
    }
    /// How many tokens have been supplied.
    fn count(&self) -> usize;
    /// A token that has been supplied, counting from the first.
    fn get(&self, index: usize) -> Token;
}

/// The tokens on the input stack, which stay there.
pub(super) struct Stacked<'a> {
    lexemes: &'a [Lexeme],
    rest: std::slice::Iter<'a, Lexeme>,
}

impl<'a> Stacked<'a> {
    pub fn new(lexemes: &'a [Lexeme]) -> Self {
        Self { lexemes, rest: lexemes.iter() }
    }
}

impl Supply for Stacked<'_> {
    #[inline(always)]
    fn next(&mut self) -> Result<Token, Mismatch> {
        match self.rest.next_back() {
            Some(lexeme) if !lexeme.token.is_marked() => Ok(lexeme.token),
            _ => Err(Mismatch::Exhausted),
        }
    }

    #[inline(always)]
    fn next_notable(&mut self, first: Token, second: Token) -> Result<Token, Mismatch> {
        /// So many tokens are tested at once, with vector instructions.
        const CHUNK: usize = 8;
        let is_notable = |token: Token| !token.is_ordinary() | (token == first) | (token == second);
        while let Some((before, chunk)) = self.rest.as_slice().split_last_chunk::<CHUNK>()
            && !chunk.iter().fold(false, |any, lexeme| any | is_notable(lexeme.token))
        {
            self.rest = before.iter();
        }
        match self.rest.rfind(|lexeme| is_notable(lexeme.token)) {
            Some(lexeme) if !lexeme.token.is_marked() => Ok(lexeme.token),
            _ => Err(Mismatch::Exhausted),
        }
    }

    #[inline(always)]
    fn count(&self) -> usize {
        self.lexemes.len() - self.rest.len()
    }

    #[inline(always)]
    fn get(&self, index: usize) -> Token {
        self.lexemes[self.lexemes.len() - 1 - index].token
    }
}

/// Tokens read in the ordinary way, and kept in order. It is exhausted when the run must stop.
pub(super) struct Read<'a, 'r, 'h> {
    pub reader: &'a mut Reader<'r, 'h>,
    pub lexemes: &'a mut Vec<Lexeme>,
}

impl Supply for Read<'_, '_, '_> {
    #[inline]
    fn next(&mut self) -> Result<Token, Mismatch> {
        let item = self.reader.next().map_err(|_| Mismatch::Exhausted)?;
        self.lexemes.push(item.into());
        Ok(item.token)
    }

    fn count(&self) -> usize {
        self.lexemes.len()
    }

    fn get(&self, index: usize) -> Token {
        self.lexemes[index].token
    }
}

/// Matches `pattern`. The token `barred` may not occur in an argument.
#[inline(always)]
pub(super) fn match_pattern(
    supply: &mut impl Supply,
    pattern: &[Token],
    barred: Token,
    arguments: &mut Arguments,
) -> Result<(), Mismatch> {
    let mut rest = pattern;
    while let [required, after @ ..] = rest
        && !required.is_parameter()
    {
        if supply.next()? != *required {
            return Err(Mismatch::WrongPrefix(*required));
        }
        rest = after;
    }
    for argument in arguments {
        let [_parameter, after @ ..] = rest else { break };
        let delimiter;
        (delimiter, rest) = after.split_at(after.iter().take_while(|token| !token.is_parameter()).count());
        let found = match delimiter.split_last() {
            None => undelimited(supply, barred)?,
            Some((&last, before)) => delimited(supply, before, last, barred)?,
        };
        *argument = found.start as u32..found.end as u32;
    }
    Ok(())
}

#[inline(always)]
fn undelimited(supply: &mut impl Supply, barred: Token) -> Result<Range<usize>, Mismatch> {
    let mut token = supply.next()?;
    while token == Token::SPACE {
        token = supply.next()?;
    }
    let after_first = supply.count();
    Ok(if pass(supply, token, barred)? {
        after_first..supply.count() - 1
    } else {
        after_first - 1..after_first
    })
}

/// An argument that is ended by the tokens `before` and then `last`.
#[inline(always)]
fn delimited(
    supply: &mut impl Supply,
    before: &[Token],
    last: Token,
    barred: Token,
) -> Result<Range<usize>, Mismatch> {
    let start = supply.count();
    let mut end_of_first_group = None;
    loop {
        let token = supply.next_notable(last, barred)?;
        if token == last
            && let Some(end) = (supply.count() - 1).checked_sub(before.len()).filter(|&end| end >= start)
            && before.iter().zip(end..).all(|(&wanted, index)| supply.get(index) == wanted)
        {
            // An argument that is one group loses its braces.
            return Ok(if end_of_first_group == Some(end) { start + 1..end - 1 } else { start..end });
        }
        if token.nesting() != 0 || (token == barred && !before.contains(&barred)) {
            let is_first = supply.count() == start + 1;
            if pass(supply, token, barred)? && is_first {
                end_of_first_group = Some(supply.count());
            }
        }
    }
}

/// Passes over `token` and, if it opens a group, the rest of that. Returns whether it did.
#[inline(always)]
fn pass(supply: &mut impl Supply, token: Token, barred: Token) -> Result<bool, Mismatch> {
    if token == barred {
        return Err(Mismatch::ParagraphEnd);
    }
    if token.is(Category::EndGroup) {
        return Err(Mismatch::ExtraBrace);
    }
    let mut depth = token.nesting();
    while depth > 0 {
        let inner = supply.next_notable(barred, barred)?;
        if inner == barred {
            return Err(Mismatch::ParagraphEnd);
        }
        depth += inner.nesting();
    }
    Ok(token.is(Category::BeginGroup))
}
