//! The grammar of `.bst` files.

use logos::{Lexer, Logos};
use texpara_syntax::{Diagnostic, Position};

use super::lexer::Token;
use super::program::{Action, Command, Counts, Fallible, Program, Step};
use super::value::{Builtin, Function, Value};
use crate::input::Input;
use crate::warnings::{Warnings, warning};

/// How deep braces may nest in a function.
const MAX_NESTING: usize = 200;
/// Each entry has room for every field and variable that a style declares.
const MAX_VARIABLES: u32 = 2_000;
const SKIP: Function = Function::Builtin(Builtin::Skip);
const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// One kind of variable: its count, and the meaning of one with a given number.
type Variables = (fn(&mut Counts) -> &mut u32, fn(u32) -> Function);
const FIELDS: Variables = (|counts| &mut counts.fields, Function::Field);
const ENTRY_INTEGERS: Variables = (|counts| &mut counts.entry_integers, Function::EntryInteger);
const ENTRY_STRINGS: Variables = (|counts| &mut counts.entry_strings, Function::EntryString);
const GLOBAL_INTEGERS: Variables = (|counts| &mut counts.global_integers, Function::GlobalInteger);
const GLOBAL_STRINGS: Variables = (|counts| &mut counts.global_strings, Function::GlobalString);

pub(super) fn compile(input: Input, warnings: &mut Warnings) -> Fallible<Program> {
    let mut compiler = Compiler {
        input,
        lexer: Token::lexer(input.bytes),
        program: Program::default(),
        has_read: false,
        warnings,
    };
    if input.bytes.starts_with(BYTE_ORDER_MARK) {
        compiler.lexer.bump(BYTE_ORDER_MARK.len());
    }
    for &(name, builtin) in Builtin::ALL {
        compiler.define(name.as_bytes(), Function::Builtin(builtin))?;
    }
    compiler.declare(b"crossref", FIELDS)?;
    compiler.declare(b"sort.key$", ENTRY_STRINGS)?;
    compiler.declare(b"entry.max$", GLOBAL_INTEGERS)?;
    compiler.declare(b"global.max$", GLOBAL_INTEGERS)?;
    while compiler.lexer.next().is_some() {
        compiler.command()?;
    }
    if !compiler.has_read {
        return Err(compiler.error("it ends too early, with no `READ` command"));
    }
    Ok(compiler.program)
}

struct Compiler<'a> {
    input: Input<'a>,
    lexer: Lexer<'a, Token>,
    program: Program,
    has_read: bool,
    warnings: &'a mut Warnings,
}

impl<'a> Compiler<'a> {
    fn command(&mut self) -> Fallible {
        let (name, at) = (self.lexer.slice().to_ascii_lowercase(), self.position());
        let command = match (&*name, self.has_read) {
            (b"entry", false) => {
                return [FIELDS, ENTRY_INTEGERS, ENTRY_STRINGS]
                    .into_iter()
                    .try_for_each(|kind| self.variables(kind));
            }
            (b"integers", _) => return self.variables(GLOBAL_INTEGERS),
            (b"strings", _) => return self.variables(GLOBAL_STRINGS),
            (b"function", _) => return self.function(),
            (b"macro", false) => return self.abbreviation(),
            (b"read", false) => Command::Read { bodies: self.program.bodies.len() as u32 },
            (b"execute", true) => Command::Execute(self.named_function()?),
            (b"iterate", true) => Command::Iterate(self.named_function()?),
            (b"reverse", true) => Command::Reverse(self.named_function()?),
            (b"sort", true) => Command::Sort,
            (b"entry" | b"macro" | b"read", true) => return Err(self.error("this is illegal after `READ`")),
            (b"execute" | b"iterate" | b"reverse" | b"sort", false) => {
                return Err(self.error("this is illegal before `READ`"));
            }
            _ => {
                self.skip_paragraph();
                return Ok(());
            }
        };
        self.has_read = true;
        self.program.commands.push((command, at));
        Ok(())
    }

    /// Passes over what is no command, up to the next empty line, as BibTeX does.
    fn skip_paragraph(&mut self) {
        self.warnings
            .add(warning(self.position(), "the bibliography style has no command here, so this is skipped"));
        let lines = self.lexer.remainder().split_inclusive(|&byte| byte == b'\n').enumerate();
        let paragraph = lines.take_while(|(number, line)| *number == 0 || !line.trim_ascii().is_empty());
        self.lexer.bump(paragraph.map(|(_, line)| line.len()).sum());
    }

    fn variables(&mut self, kind: Variables) -> Fallible {
        self.expect(Token::Open, "`{`")?;
        loop {
            match self.lexer.next() {
                Some(Ok(Token::Close)) => return Ok(()),
                Some(Ok(Token::Name)) => self.declare(self.lexer.slice(), kind)?,
                _ => return Err(self.unexpected("a name or `}`")),
            }
        }
    }

    fn declare(&mut self, name: &[u8], (count, meaning): Variables) -> Fallible {
        let count = count(&mut self.program.counts);
        let number = std::mem::replace(count, *count + 1);
        if number == MAX_VARIABLES {
            return Err(self.error(&format!("it has more than {MAX_VARIABLES} variables of one kind")));
        }
        self.define(name, meaning(number))
    }

    fn define(&mut self, name: &[u8], meaning: Function) -> Fallible {
        match self.program.meanings.insert(name.to_ascii_lowercase(), meaning) {
            None => Ok(()),
            Some(_) => Err(self.error(&format!("`{}` is defined twice", String::from_utf8_lossy(name)))),
        }
    }

    /// A function is defined only after its body, so that it cannot name itself.
    fn function(&mut self) -> Fallible {
        let name = self.in_braces(Token::Name, "a name")?;
        self.expect(Token::Open, "`{`")?;
        let function = self.body(0)?;
        self.define(name, function)
    }

    fn abbreviation(&mut self) -> Fallible {
        let name = self.in_braces(Token::Name, "a name")?.to_ascii_lowercase();
        let text = self.in_braces(Token::String, "a string")?;
        self.program.abbreviations.push((name, text[1..text.len() - 1].into()));
        Ok(())
    }

    /// Reads up to the brace that closes the one just read.
    fn body(&mut self, nesting: usize) -> Fallible<Function> {
        if nesting > MAX_NESTING {
            return Err(self.error("its braces nest too deeply"));
        }
        let opening = self.position();
        let mut steps = Vec::new();
        loop {
            let token = self.lexer.next();
            let (text, at) = (self.lexer.slice(), self.position());
            let action = match token {
                Some(Ok(Token::Close)) => break,
                Some(Ok(Token::Open)) => Action::Push(Value::Function(self.body(nesting + 1)?)),
                Some(Ok(Token::Integer)) => Action::Push(Value::Integer(self.integer(&text[1..])?)),
                Some(Ok(Token::String)) => Action::Push(Value::String(text[1..text.len() - 1].into())),
                Some(Ok(Token::Quoted)) => match self.meaning(&text[1..]) {
                    Some(function) => Action::Push(Value::Function(function)),
                    None => continue,
                },
                Some(Ok(Token::Name)) => call(self.meaning(text).unwrap_or(SKIP), &mut steps),
                Some(Err(())) => return Err(self.unexpected("a name, a number or a closed string")),
                None => return Err(damaged(opening, "the file ends before this brace is closed")),
            };
            steps.push(Step { action, at });
        }
        self.program.bodies.push(steps);
        Ok(Function::Defined(self.program.bodies.len() as u32 - 1))
    }

    fn integer(&self, digits: &[u8]) -> Fallible<i32> {
        String::from_utf8_lossy(digits).parse().map_err(|_| self.error("this number is too large"))
    }

    fn named_function(&mut self) -> Fallible<Function> {
        let name = self.in_braces(Token::Name, "the name of a function")?;
        Ok(self.meaning(name).unwrap_or(SKIP))
    }

    /// An unknown name is only a warning: published styles have some, in functions that few entries reach.
    fn meaning(&mut self, name: &[u8]) -> Option<Function> {
        let meanings = &self.program.meanings;
        let meaning = meanings.get(name).or_else(|| meanings.get(&name.to_ascii_lowercase())).copied();
        if meaning.is_none() {
            let message =
                format!("the bibliography style has no function `{}`", String::from_utf8_lossy(name));
            self.warnings.add(warning(self.position(), message));
        }
        meaning
    }

    fn in_braces(&mut self, wanted: Token, description: &str) -> Fallible<&'a [u8]> {
        self.expect(Token::Open, "`{`")?;
        let text = self.expect(wanted, description)?;
        self.expect(Token::Close, "`}`")?;
        Ok(text)
    }

    fn expect(&mut self, wanted: Token, description: &str) -> Fallible<&'a [u8]> {
        if self.lexer.next() == Some(Ok(wanted)) {
            Ok(self.lexer.slice())
        } else {
            Err(self.unexpected(description))
        }
    }

    fn unexpected(&self, wanted: &str) -> Box<Diagnostic> {
        self.error(&format!("{wanted} should stand here"))
    }

    /// An error at the last token.
    fn error(&self, fault: &str) -> Box<Diagnostic> {
        damaged(self.position(), fault)
    }

    fn position(&self) -> Position {
        self.input.position(self.lexer.span().start)
    }
}

fn damaged(at: Position, fault: &str) -> Box<Diagnostic> {
    let error = Diagnostic::error(at, format!("the bibliography style is damaged: {fault}"));
    error.hint("mend the style, or get a fresh copy of it").into()
}

/// The action that calls `function`. It takes over the last of the `earlier` steps if they push its arguments.
fn call(function: Function, earlier: &mut Vec<Step>) -> Action {
    let pushed = |back: usize| match earlier.get(earlier.len().checked_sub(back)?)?.action {
        Action::Push(Value::Function(function)) => Some(function),
        _ => None,
    };
    let (action, taken) = match (function, pushed(2), pushed(1)) {
        (Function::Builtin(Builtin::If), Some(then), Some(otherwise)) => {
            (Action::Choose { then, otherwise }, 2)
        }
        (Function::Builtin(Builtin::Assign), _, Some(variable)) => (Action::Assign(variable), 1),
        _ => (Action::Call(function), 0),
    };
    earlier.truncate(earlier.len() - taken);
    action
}
