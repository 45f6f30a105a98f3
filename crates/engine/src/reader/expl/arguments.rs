//! `\texpara@expl@args{signature}`: reads an argument for each letter, expands it as the letter says, and puts it back.

use texpara_syntax::{Category, Lexeme, Token};

use crate::Flow;
use crate::reader::Reader;
use crate::reader::input::{Scan, ScanKind};
use crate::state::{Command, frozen};

impl Reader<'_, '_> {
    /// With `unbrace_last`, the last argument is expanded where it stands, and may take in what follows it.
    pub(crate) fn expand_arguments(&mut self, unbrace_last: bool) -> Flow {
        let scan = Scan { kind: ScanKind::Argument, owner: self.mouth.current.token, at: self.mouth.at };
        let signature = self.scan_string()?;
        let start = self.mouth.scratch.len();
        let mut letters = signature.chars().peekable();
        while let Some(letter) = letters.next() {
            let argument = self.scanning(scan, |tex| tex.read_argument(letter))?;
            let is_bare = unbrace_last && letters.peek().is_none();
            self.expand_argument(letter, &argument, is_bare)?;
        }
        self.insert_scratch(start)
    }

    /// The next argument, without its braces; for `p`, all before the next brace.
    fn read_argument(&mut self, letter: char) -> Flow<Vec<Lexeme>> {
        let mut parameters = Vec::new();
        loop {
            let item = self.next()?;
            match item.token.nesting() {
                0 if letter == 'p' => parameters.push(item.into()),
                0 if item.token == Token::SPACE => {}
                0 => return Ok(vec![item.into()]),
                nesting => {
                    self.mouth.back(item);
                    if nesting < 0 {
                        self.error(
                            "a function lacks an argument",
                            "give it one for each letter after its colon",
                        );
                    }
                    return if nesting < 0 || letter == 'p' { Ok(parameters) } else { self.scan_lexemes() };
                }
            }
        }
    }

    /// Appends the expanded argument to the scratch tokens.
    fn expand_argument(&mut self, letter: char, argument: &[Lexeme], is_bare: bool) -> Flow {
        let expanded = match letter {
            'N' | 'p' => return self.produce(argument),
            'c' => return self.name_from(argument).map(|token| self.produce_token(token)),
            'o' | 'f' if is_bare => {
                self.unread(argument);
                return self.expand_front(letter == 'f');
            }
            'o' | 'f' => self.within_braces(argument, false, |tex| tex.expand_front(letter == 'f'))?,
            'e' => self.within_braces(argument, true, |_| Ok(()))?,
            'x' => self.expand_as_definition(argument)?,
            'V' => self.value_of(argument)?,
            'v' => {
                let token = self.name_from(argument)?;
                self.value_of(&[Lexeme { token, at: self.mouth.at }])?
            }
            _ => argument.to_vec(),
        };
        if is_bare { self.produce(&expanded) } else { self.produce_group(&expanded) }
    }

    /// Makes the argument the next thing to be read.
    fn unread(&mut self, argument: &[Lexeme]) {
        self.mouth.input.pending.extend(argument.iter().rev());
    }

    /// The same with a closing brace after it, as if its opening brace had just been read.
    fn unread_to_brace(&mut self, argument: &[Lexeme]) {
        self.mouth.insert(Token::END_GROUP);
        self.unread(argument);
        self.mouth.input.align_state += 1;
    }

    /// Lets `prepare` work on the front of the argument, and reads it again, as `\edef` would if `expand`.
    fn within_braces(
        &mut self,
        argument: &[Lexeme],
        expand: bool,
        prepare: impl FnOnce(&mut Self) -> Flow,
    ) -> Flow<Vec<Lexeme>> {
        self.unread_to_brace(argument);
        prepare(self)?;
        self.mouth.input.align_state -= 1;
        self.mouth.insert(Token::BEGIN_GROUP);
        let start = self.scan_text_to_scratch(expand)?;
        Ok(self.mouth.scratch.split_off(start))
    }

    /// Expands the next token once or, `fully`, until one comes that does not expand. A space is then dropped.
    fn expand_front(&mut self, fully: bool) -> Flow {
        let item = if fully { self.next_expanded()? } else { self.next()? };
        if item.command.expands() {
            return self.expand(item);
        }
        if !(fully && item.command.is(Category::Space)) {
            self.mouth.back(item);
        }
        Ok(())
    }

    /// Expands fully, and halves each `##`, as in the body of a definition.
    fn expand_as_definition(&mut self, argument: &[Lexeme]) -> Flow<Vec<Lexeme>> {
        self.unread_to_brace(argument);
        let (start, mut depth, mut follows_sign) = (self.mouth.scratch.len(), 0, false);
        loop {
            let item = self.next_for_text()?;
            depth += item.token.nesting();
            if depth < 0 {
                return Ok(self.mouth.scratch.split_off(start));
            }
            let is_sign = item.token.is(Category::Parameter);
            if !(is_sign && follows_sign) {
                self.mouth.scratch.push(item.into());
            }
            follows_sign = is_sign && !follows_sign;
        }
    }

    /// The control sequence that `\csname` would make.
    fn name_from(&mut self, argument: &[Lexeme]) -> Flow<Token> {
        self.mouth.insert(frozen::END_CS_NAME);
        self.unread(argument);
        self.make_name()?;
        Ok(self.next()?.token)
    }

    /// A macro's body, or a register's value. A protected macro stands for a quantity, as `\dimexpr` does.
    fn value_of(&mut self, variable: &[Lexeme]) -> Flow<Vec<Lexeme>> {
        let Some(&first) = variable.first() else { return Ok(Vec::new()) };
        match self.state.command(first.token) {
            Command::Macro(call) if !call.is_protected() => {
                self.within_braces(variable, false, |tex| tex.expand_front(false))
            }
            command if command == Command::Undefined || command.is_relax() => {
                self.error(
                    format!("Erroneous variable {} used", self.state.token_text(first.token)),
                    "declare it first",
                );
                Ok(Vec::new())
            }
            _ => self.within_braces(variable, false, |tex| {
                let start = tex.mouth.scratch.len();
                tex.the()?;
                tex.insert_scratch(start)
            }),
        }
    }
}
