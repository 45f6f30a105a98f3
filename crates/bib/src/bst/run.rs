//! The commands of a style: reading the databases, sorting, and calling a function for each entry.

use super::machine::Machine;
use super::program::{Command, Fallible, Program, SORT_KEY};
use super::record::Record;
use super::value::Function;
use crate::database::{Vocabulary, read_cited};
use crate::input::{Bibliography, Input};
use crate::warnings::Warnings;

pub(super) fn run(
    program: &Program,
    databases: &[Input],
    citations: &[Vec<u8>],
    warnings: Warnings,
) -> Bibliography {
    let mut machine = Machine::new(program, warnings);
    let error = commands(&mut machine, databases, citations).err();
    let list = error.is_none().then_some(machine.lines.written);
    let diagnostics = error.map_or_else(|| machine.warnings.finish(), |error| vec![*error]);
    Bibliography { list, transcript: machine.transcript, diagnostics }
}

fn commands(machine: &mut Machine, databases: &[Input], citations: &[Vec<u8>]) -> Fallible {
    let mut order: Vec<usize> = Vec::new();
    for &(command, at) in &machine.program.commands {
        match command {
            Command::Read { bodies } => {
                read(machine, bodies, databases, citations);
                order.extend(0..machine.records.len());
            }
            Command::Execute(function) => machine.execute(function, None, at)?,
            Command::Iterate(function) => {
                order.iter().try_for_each(|&record| machine.execute(function, Some(record), at))?;
            }
            Command::Reverse(function) => {
                order.iter().rev().try_for_each(|&record| machine.execute(function, Some(record), at))?;
            }
            // Entries with one key fall back to the order of citation, whatever an earlier `SORT` did.
            Command::Sort => {
                order.sort_by_key(|&record| (&*machine.records[record].strings[SORT_KEY], record))
            }
        }
    }
    Ok(())
}

fn read(machine: &mut Machine, bodies: u32, databases: &[Input], citations: &[Vec<u8>]) {
    let program = machine.program;
    let vocabulary = Vocabulary {
        abbreviations: program.abbreviations.iter().map(|(name, text)| (name.into(), text.into())).collect(),
        uses_field: &|name| matches!(program.meanings.get(name), Some(Function::Field(_))),
    };
    let cited = read_cited(databases, citations, vocabulary, &mut machine.warnings);
    let record = |entry| Record::new(entry, program, bodies, &mut machine.warnings);
    machine.records = cited.entries.iter().map(record).collect();
    machine.preamble = cited.preamble.into();
}
