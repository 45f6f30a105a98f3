//! The parameters that keep a value and do nothing with it. docs/primitives.md lists the same.
//!
//! Packages set some of them as a matter of course, so asking for an effect earns a line in the
//! transcript and no warning.

use crate::reader::Reader;
use crate::state::{Int, RegisterKind};

/// Each parameter, and why it does nothing.
const INERT: [(Int, &str); 9] = [
    (Int::Pausing, "nothing is read from the terminal"),
    (Int::TracingStats, "there are no fixed tables to report on"),
    (Int::ErrorContextLines, "an error shows the author's line and the macros that it led to"),
    (Int::TracingScanTokens, "the transcript does not show where files begin and end"),
    (Int::TracingNesting, "groups and conditionals are not checked at the end of each file"),
    (Int::PreDisplayDirection, "all text runs left to right"),
    (Int::SavingHyphCodes, "patterns are matched under the present \\lccode values"),
    (Int::InterWordSpaceShaping, "each word is shaped by itself"),
    (Int::GenerateActualText, "text always copies as it was typed"),
];

impl Reader<'_, '_> {
    /// Meets an assignment to the integer register or parameter at `index`.
    #[inline(always)]
    pub(super) fn note_if_inert(&mut self, index: u32, value: i32) {
        if let Some(&(parameter, reason)) = INERT.iter().find(|&&(parameter, _)| parameter as u32 == index) {
            self.note_inert(parameter, value, reason);
        }
    }

    #[cold]
    fn note_inert(&mut self, parameter: Int, value: i32, reason: &str) {
        let asks_for_effect = if parameter == Int::PreDisplayDirection { value != 0 } else { value > 0 };
        if asks_for_effect && !self.mouth.noted_as_inert.contains(&parameter) {
            self.mouth.noted_as_inert.push(parameter);
            let name = RegisterKind::Count.parameter_names()[parameter as usize];
            self.reporter.log_line(&format!("(\\{name} does nothing in texpara: {reason})"));
        }
    }
}
