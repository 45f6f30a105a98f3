//! What the built-in expl3 leaves to the engine: work on token lists, argument expansion, variants made on
//! first use, and the parsers of boolean and floating point expressions. The language is in `layers/expl3`.

mod arguments;
mod case;
mod fp;
mod items;
mod letter_case;
mod lists;
mod logic;
mod variants;

use texpara_syntax::{Category, Lexeme, Token};

use crate::Flow;
use crate::reader::Reader;

impl Reader<'_, '_> {
    /// Reads text in braces, unexpanded. Its tokens keep their places in the source.
    pub(super) fn scan_lexemes(&mut self) -> Flow<Vec<Lexeme>> {
        let start = self.scan_text_to_scratch(false)?;
        self.spend(self.mouth.scratch.len() - start)?;
        Ok(self.mouth.scratch.split_off(start))
    }

    fn produce(&mut self, lexemes: &[Lexeme]) -> Flow {
        self.make_room_for_tokens(lexemes.len())?;
        self.mouth.scratch.extend_from_slice(lexemes);
        Ok(())
    }

    fn produce_token(&mut self, token: Token) {
        self.mouth.scratch.push(Lexeme { token, at: self.mouth.at });
    }

    fn produce_group(&mut self, lexemes: &[Lexeme]) -> Flow {
        self.produce_token(Token::BEGIN_GROUP);
        self.produce(lexemes)?;
        self.produce_token(Token::END_GROUP);
        Ok(())
    }

    /// Reads on to the brace that closes text in which a fault was found.
    fn skip_rest_of_text(&mut self) -> Flow {
        self.mouth.insert(Token::BEGIN_GROUP);
        self.mouth.input.align_state -= 1;
        self.scan_lexemes().map(drop)
    }

    /// `\texpara@expl@error{message}{hint}`: an error from code that only expands.
    pub(crate) fn report_while_expanding(&mut self) -> Flow {
        let at = self.mouth.at;
        let (message, hint) = (self.scan_string()?, self.scan_string()?);
        self.mouth.at = at;
        self.error(message, &hint);
        Ok(())
    }
}

/// Whether this is the character, in any category that a sign may have.
fn is_sign(token: Token, sign: char) -> bool {
    token.is_character() && token.char() == sign && !token.is(Category::Space)
}
