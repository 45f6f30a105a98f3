//! The entries as a style sees them.

use texpara_syntax::Position;

use super::program::Program;
use super::value::{Function, Text};
use crate::database::Entry;
use crate::warnings::{Warnings, warning};

/// An entry, with the fields that the style declares and its own copy of the entry variables.
#[derive(Debug)]
pub(super) struct Record {
    pub key: Text,
    pub at: Position,
    /// The name of its kind and the function of that name, if the style has one.
    pub kind: Option<(Text, Function)>,
    /// Only those that it has, by number. A style may declare hundreds.
    pub fields: Vec<(u32, Text)>,
    pub integers: Vec<i32>,
    pub strings: Vec<Text>,
}

impl Record {
    /// `bodies` is how many functions the style had defined when it read the databases.
    pub fn new(entry: &Entry, program: &Program, bodies: u32, warnings: &mut Warnings) -> Self {
        let function = program.meanings.get(&*entry.kind).copied();
        let function =
            function.filter(|function| matches!(function, Function::Defined(body) if *body < bodies));
        if function.is_none() {
            let message = format!("the style has no form for `@{}`", String::from_utf8_lossy(&entry.kind));
            warnings
                .add(warning(entry.at, message).hint("make the entry a `@misc`, or choose another style"));
        }
        let fields = entry.fields.iter().filter_map(|(name, value)| match program.meanings.get(&**name)? {
            Function::Field(number) => Some((*number, Text::from(&**value))),
            _ => None,
        });
        Self {
            key: entry.key.into(),
            at: entry.at,
            kind: function.map(|function| (Text::from(&*entry.kind), function)),
            fields: fields.collect(),
            integers: vec![0; program.counts.entry_integers as usize],
            strings: vec![Text::default(); program.counts.entry_strings as usize],
        }
    }

    pub fn field(&self, number: u32) -> Option<&Text> {
        self.fields.iter().find(|(known, _)| *known == number).map(|(_, text)| text)
    }
}
