//! Matching a macro's parameter text against the input (tex.web §391-399).
//!
//! The matcher only notes where each argument starts and ends in a [`Supply`] of tokens. The usual
//! supply looks at the input stack in place, and gives up if the call reaches into a file or an
//! alignment; the matcher then runs again on one that really reads.

use std::ops::Range;

use texpara_syntax::{Category, Lexeme, Token};

use crate::reader::Reader;
use crate::state::Macro;

/// So many tokens are tested at once, with vector instructions.
pub(super) const CHUNK: usize = 8;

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
    /// The next token that is `barred`, or that is `wanted` or a closing brace and lies in no group. `depth`
    /// counts the groups that are open.
    #[inline(always)]
    fn seek(&mut self, wanted: Token, barred: Token, depth: &mut i32) -> Result<Token, Mismatch> {
        loop {
            let token = self.next()?;
            if is_sought(token, wanted, barred, depth) {
                return Ok(token);
            }
        }
    }
    /// How many tokens have been supplied.
    fn count(&self) -> usize;
    /// A token that has been supplied, counting from the first.
    fn get(&self, index: usize) -> Token;
}

/// One step of [`Supply::seek`]. Braces come at no regular places, so it counts them without a branch.
#[inline(always)]
fn is_sought(token: Token, wanted: Token, barred: Token, depth: &mut i32) -> bool {
    let after = *depth + token.nesting();
    let is_sought = (token == barred) | (after < 0) | ((token == wanted) & (*depth == 0));
    if !is_sought {
        *depth = after;
    }
    is_sought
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
    fn seek(&mut self, wanted: Token, barred: Token, depth: &mut i32) -> Result<Token, Mismatch> {
        let is_notable = |token: Token| !token.is_ordinary() | (token == wanted) | (token == barred);
        // Most arguments are short, and end in the first round.
        let mut round = 2 * CHUNK;
        loop {
            let rest = self.rest.as_slice();
            let (far, near) = rest.split_at(rest.len().saturating_sub(round));
            for (index, &Lexeme { token, .. }) in near.iter().enumerate().rev() {
                if token.is_marked() {
                    return Err(Mismatch::Exhausted);
                }
                if is_sought(token, wanted, barred, depth) {
                    self.rest = rest[..far.len() + index].iter();
                    return Ok(token);
                }
            }
            if far.is_empty() {
                return Err(Mismatch::Exhausted);
            }
            self.rest = far.iter();
            while let Some((before, chunk)) = self.rest.as_slice().split_last_chunk::<CHUNK>()
                && !chunk.iter().fold(false, |any, lexeme| any | is_notable(lexeme.token))
            {
                self.rest = before.iter();
            }
            round = CHUNK;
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
pub(super) struct ReadTokens<'a, 'r, 'h> {
    pub reader: &'a mut Reader<'r, 'h>,
    pub lexemes: &'a mut Vec<Lexeme>,
}

impl Supply for ReadTokens<'_, '_, '_> {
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
pub(super) fn match_pattern<'a>(
    supply: &mut impl Supply,
    pattern: impl FnOnce() -> &'a [Token],
    call: Macro,
    barred: Token,
    arguments: &mut Arguments,
) -> Result<(), Mismatch> {
    // Most parameter texts are only parameters, and need not be fetched from memory.
    if call.pattern_length() == usize::from(call.arity()) {
        for argument in arguments.iter_mut().take(call.arity().into()) {
            let found = undelimited(supply, barred)?;
            *argument = found.start as u32..found.end as u32;
        }
        return Ok(());
    }
    let mut rest = pattern();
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
    if !token.is_brace() && token != barred {
        return Ok(after_first - 1..after_first);
    }
    require_passable(token, barred)?;
    pass_group(supply, barred)?;
    Ok(after_first..supply.count() - 1)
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
    let (mut token, mut depth) = (supply.next()?, 0);
    loop {
        if token == last
            && depth == 0
            && let Some(end) = (supply.count() - 1).checked_sub(before.len()).filter(|&end| end >= start)
            && before.iter().zip(end..).all(|(&wanted, index)| supply.get(index) == wanted)
        {
            // An argument that is one group loses its braces.
            return Ok(if end_of_first_group == Some(end) { start + 1..end - 1 } else { start..end });
        }
        if depth > 0 || token != barred || !before.contains(&barred) {
            require_passable(token, barred)?;
        }
        if token.is(Category::BeginGroup) {
            let is_first = supply.count() == start + 1;
            pass_group(supply, barred)?;
            end_of_first_group = end_of_first_group.or(is_first.then(|| supply.count()));
        }
        token = supply.seek(last, barred, &mut depth)?;
    }
}

/// Fails if an argument cannot go on with this token.
#[inline(always)]
fn require_passable(token: Token, barred: Token) -> Result<(), Mismatch> {
    match token {
        _ if token == barred => Err(Mismatch::ParagraphEnd),
        _ if token.is(Category::EndGroup) => Err(Mismatch::ExtraBrace),
        _ => Ok(()),
    }
}

/// Passes over the rest of a group that has just been opened.
#[inline(always)]
fn pass_group(supply: &mut impl Supply, barred: Token) -> Result<(), Mismatch> {
    if supply.seek(barred, barred, &mut 0)? == barred { Err(Mismatch::ParagraphEnd) } else { Ok(()) }
}
