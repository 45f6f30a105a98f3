//! Passing over the branch of a conditional that is not taken (tex.web §494).

use crate::Flow;
use crate::primitives::Primitive;
use crate::reader::Reader;
use crate::reader::expand::conditionals::Condition;
use crate::reader::input::{Scan, ScanKind};
use crate::state::{Command, Int, Traits};

impl Reader<'_, '_> {
    /// Skips to the next `\or`, `\else` or `\fi` that belongs to no conditional opened meanwhile.
    #[inline(always)]
    pub(super) fn skip_text(&mut self) -> Flow<Primitive> {
        match self.skip_stacked_text() {
            Some(end) => Ok(end),
            None => self.skip_by_reading(),
        }
    }

    /// Does so in one step, if the text is all on the stack and reading it would have no effect.
    fn skip_stacked_text(&mut self) -> Option<Primitive> {
        if self.state.int(Int::TracingIfs) > 0 {
            return None;
        }
        let (mut depth, mut align_state) = (0, self.mouth.input.align_state);
        let mut rest = self.mouth.input.ready().iter();
        let end = loop {
            let token = rest.next_back()?.token;
            align_state += token.nesting();
            if !self.state.traits(token).meets(Traits::CONDITIONAL | Traits::ENDS_CELL | Traits::OUTER) {
                continue;
            }
            let command = self.state.command(token);
            if let Some(end) = branch_end(command, &mut depth) {
                break end;
            }
            if token.is_marked() || command.is_outer() || (align_state == 0 && self.is_eventful(token)) {
                return None;
            }
        };
        self.mouth.input.discard(self.mouth.input.ready().len() - rest.len());
        self.mouth.input.align_state = align_state;
        Some(end)
    }

    #[inline(never)]
    fn skip_by_reading(&mut self) -> Flow<Primitive> {
        let Some(&Condition { token, at, .. }) = self.mouth.conditions.last() else {
            return Ok(Primitive::FI);
        };
        self.scanning(Scan { kind: ScanKind::SkippedBranch, owner: token, at }, |tex| {
            let mut depth = 0;
            loop {
                let item = tex.next()?;
                if let Some(end) = branch_end(item.command, &mut depth) {
                    if tex.state.int(Int::TracingIfs) > 0 {
                        tex.trace_conditional(item);
                    }
                    return Ok(end);
                }
            }
        })
    }
}

/// Whether a skipped command ends the branch. `depth` counts the conditionals opened inside it.
#[inline(always)]
fn branch_end(command: Command, depth: &mut u32) -> Option<Primitive> {
    match command {
        Command::Conditional(_) => *depth += 1,
        Command::Expandable(end) if command.ends_branch() && *depth == 0 => return Some(end),
        Command::Expandable(Primitive::FI) => *depth -= 1,
        _ => {}
    }
    None
}
