//! The stack machine: calls, variables, and the limits that end a style which would never end.

use std::ops::Range;

use texpara_syntax::{Diagnostic, Position};

use super::lines::Lines;
use super::program::{Action, ENTRY_MAX, Fallible, GLOBAL_MAX, Program};
use super::record::Record;
use super::value::{Function, Text, Value};
use crate::warnings::{Warnings, warning};

/// The steps that a style has in hand at most, and how many more it gets for each entry that it turns to.
/// The heaviest styles of TeX Live take some tens of thousands for an entry.
const MAX_STEPS: usize = 50_000_000;
const STEPS_FOR_AN_ENTRY: usize = 200_000;
/// Working through so many bytes counts as a step. This bounds memory as well as time.
const BYTES_IN_A_STEP: usize = 4;
const MAX_CALL_DEPTH: usize = 400;
const MAX_STACK: usize = 100_000;
const MAX_OUTPUT: usize = 1 << 28;

pub(super) struct Machine<'a> {
    pub program: &'a Program,
    pub stack: Vec<Value>,
    pub records: Vec<Record>,
    pub preamble: Text,
    pub lines: Lines,
    pub transcript: Vec<u8>,
    pub warnings: Warnings,
    /// The list of names that was cut up last. A style asks for its names one by one, and a paper may have
    /// thousands of authors.
    pub last_names: (Text, Vec<Range<usize>>),
    integers: Vec<i32>,
    strings: Vec<Text>,
    /// The record that `ITERATE` or `REVERSE` has reached.
    current: Option<usize>,
    /// The step that is being taken.
    at: Position,
    steps_left: isize,
    depth: usize,
}

impl<'a> Machine<'a> {
    pub fn new(program: &'a Program, warnings: Warnings) -> Self {
        let mut integers = vec![ENTRY_MAX as i32, GLOBAL_MAX as i32];
        integers.resize(program.counts.global_integers as usize, 0);
        Self {
            program,
            stack: Vec::new(),
            records: Vec::new(),
            preamble: Text::default(),
            lines: Lines::default(),
            transcript: Vec::new(),
            warnings,
            last_names: Default::default(),
            integers,
            strings: vec![Text::default(); program.counts.global_strings as usize],
            current: None,
            at: Position::NOWHERE,
            steps_left: MAX_STEPS as isize,
            depth: 0,
        }
    }

    /// Calls a function on behalf of the command at `at`.
    pub fn execute(&mut self, function: Function, record: Option<usize>, at: Position) -> Fallible {
        self.steps_left = (self.steps_left + STEPS_FOR_AN_ENTRY as isize).min(MAX_STEPS as isize);
        (self.current, self.at) = (record, at);
        self.call(function)?;
        if !self.stack.is_empty() {
            self.at = at;
            self.complain("leaves something on its stack");
            self.stack.clear();
        }
        Ok(())
    }

    pub fn call(&mut self, function: Function) -> Fallible {
        let value = match function {
            Function::Builtin(builtin) => return self.builtin(builtin),
            Function::Defined(body) => return self.run_body(body),
            Function::GlobalInteger(number) => Some(Value::Integer(self.integers[number as usize])),
            Function::GlobalString(number) => Some(Value::String(self.strings[number as usize].clone())),
            Function::EntryInteger(number) => {
                self.record().map(|it| Value::Integer(it.integers[number as usize]))
            }
            Function::EntryString(number) => {
                self.record().map(|it| Value::String(it.strings[number as usize].clone()))
            }
            Function::Field(number) => {
                self.record().map(|it| it.field(number).cloned().map_or(Value::Missing, Value::String))
            }
        };
        self.stack.extend(value);
        Ok(())
    }

    fn run_body(&mut self, body: u32) -> Fallible {
        let steps = &self.program.bodies[body as usize];
        self.take_steps(steps.len())?;
        self.descend(|machine| {
            for step in steps {
                machine.at = step.at;
                match &step.action {
                    Action::Push(value) => machine.stack.push(value.clone()),
                    Action::Call(function) => machine.call(*function)?,
                    Action::Choose { then, otherwise } => machine.choose(*then, *otherwise)?,
                    Action::Assign(variable) => machine.assign(*variable),
                }
            }
            Ok(())
        })
    }

    /// Does work that may call other functions.
    pub fn descend(&mut self, work: impl FnOnce(&mut Self) -> Fallible) -> Fallible {
        self.depth += 1;
        if self.depth > MAX_CALL_DEPTH {
            return Err(self.endless("its functions call each other too deeply"));
        }
        work(self)?;
        self.depth -= 1;
        Ok(())
    }

    pub fn choose(&mut self, then: Function, otherwise: Function) -> Fallible {
        self.pop_integer().map_or(Ok(()), |condition| self.call(if condition > 0 { then } else { otherwise }))
    }

    pub fn assign(&mut self, variable: Function) {
        let Some(value) = self.pop() else { return };
        match (variable, value) {
            (Function::GlobalInteger(number), Value::Integer(value)) => {
                self.integers[number as usize] = value
            }
            (Function::GlobalString(number), Value::String(text)) => {
                self.strings[number as usize] = self.cut(text, GLOBAL_MAX);
            }
            (Function::EntryInteger(number), Value::Integer(value)) => {
                self.record().into_iter().for_each(|record| record.integers[number as usize] = value);
            }
            (Function::EntryString(number), Value::String(text)) => {
                // A copy, since a short slice would keep all of a long string alive in every entry.
                let text = Text::from(&*self.cut(text, ENTRY_MAX));
                self.record().into_iter().for_each(|record| record.strings[number as usize] = text.clone());
            }
            (_, value) => self.complain(&format!("assigns {} to what cannot hold one", value.kind())),
        }
    }

    fn cut(&mut self, text: Text, length: usize) -> Text {
        if text.len() <= length {
            return text;
        }
        self.complain(&format!("keeps only the first {length} bytes of a string"));
        text.slice(0..length)
    }

    /// The entry that the style is working on.
    pub fn record(&mut self) -> Option<&mut Record> {
        if self.current.is_none() {
            self.complain("asks for an entry where it has none");
        }
        self.records.get_mut(self.current?)
    }

    pub fn pop(&mut self) -> Option<Value> {
        let value = self.stack.pop();
        if value.is_none() {
            self.complain("takes from an empty stack");
        }
        value
    }

    pub fn pop_integer(&mut self) -> Option<i32> {
        match self.pop()? {
            Value::Integer(integer) => Some(integer),
            other => self.wrong_kind(&other, "an integer"),
        }
    }

    pub fn pop_string(&mut self) -> Option<Text> {
        match self.pop()? {
            Value::String(text) => Some(text),
            other => self.wrong_kind(&other, "a string"),
        }
    }

    pub fn pop_function(&mut self) -> Option<Function> {
        match self.pop()? {
            Value::Function(function) => Some(function),
            other => self.wrong_kind(&other, "a function"),
        }
    }

    #[cold]
    pub fn wrong_kind<T>(&mut self, found: &Value, wanted: &str) -> Option<T> {
        self.complain(&format!("finds {} where it needs {wanted}", found.kind()));
        None
    }

    /// Warns of a mistake that the style makes at the present step.
    #[cold]
    pub fn complain(&mut self, mistake: &str) {
        let mut complaint = warning(self.at, format!("the bibliography style {mistake}"));
        if let Some(record) = self.current {
            complaint = complaint.label(self.records[record].at, "it was working on this entry");
        }
        self.add_warning(complaint);
    }

    /// Warns of a fault that the author can mend in the entry.
    #[cold]
    pub fn warn_of_entry(&mut self, message: String) {
        self.add_warning(warning(self.current.map_or(self.at, |record| self.records[record].at), message));
    }

    fn add_warning(&mut self, warning: Diagnostic) {
        /// What it costs to make one.
        const STEPS: isize = 30;
        self.steps_left -= STEPS;
        self.count_bytes(warning.message.len());
        self.warnings.add(warning);
    }

    /// Notes work on a string. The next [`Self::take_steps`] finds out if it was too much.
    pub fn count_bytes(&mut self, bytes: usize) {
        self.steps_left -= (bytes / BYTES_IN_A_STEP) as isize;
    }

    pub fn take_steps(&mut self, steps: usize) -> Fallible {
        self.steps_left -= steps as isize;
        if self.steps_left < 0 {
            Err(self.endless("it takes too many steps"))
        } else if self.stack.len() > MAX_STACK {
            Err(self.endless("its stack grows too large"))
        } else {
            Ok(())
        }
    }

    pub fn check_output(&mut self) -> Fallible {
        let is_too_long = self.lines.written.len() + self.transcript.len() > MAX_OUTPUT;
        if is_too_long { Err(self.endless("it writes too much")) } else { self.take_steps(0) }
    }

    #[cold]
    fn endless(&self, sign: &str) -> Box<Diagnostic> {
        let mut error =
            Diagnostic::error(self.at, format!("the bibliography style seems to be endless: {sign}"));
        if let Some(record) = self.current {
            error = error.label(self.records[record].at, "it was working on this entry");
        }
        error.hint("look for a `while$` whose condition never changes").into()
    }
}
