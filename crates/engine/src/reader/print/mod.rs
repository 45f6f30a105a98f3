//! Everything that the reader says in TeX's own words.

mod meanings;
mod messages;
pub(crate) mod primitives;
mod show;
mod tracing;

use crate::reader::Reader;
use crate::reporter::Audience;
use crate::state::Int;

/// The work that a byte of tracing counts for.
const TRACE_BYTE_COST: usize = 4;

impl Reader<'_, '_> {
    /// Prints a line of tracing, in the log and under `\tracingonline` on the terminal.
    pub(crate) fn trace_line(&mut self, text: &str) {
        self.trace_text(&format!("{text}\n"));
    }

    /// The same for several lines, with an empty one after them.
    pub(crate) fn trace_block(&mut self, text: &str) {
        self.trace_text(&format!("{text}\n\n"));
    }

    fn trace_text(&mut self, text: &str) {
        let audience = if self.state.int(Int::TracingOnline) > 0 { Audience::Both } else { Audience::Log };
        self.mouth.note_work(TRACE_BYTE_COST * text.len());
        self.reporter.print(audience, "\n", text);
    }
}

pub(crate) fn roman_numeral(out: &mut String, mut number: i32) {
    const VALUES: [i32; 13] = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    const NUMERALS: [&str; 13] = ["m", "cm", "d", "cd", "c", "xc", "l", "xl", "x", "ix", "v", "iv", "i"];
    for (value, numeral) in VALUES.into_iter().zip(NUMERALS) {
        while number >= value {
            out.push_str(numeral);
            number -= value;
        }
    }
}
