//! `\message`, `\errmessage` and the interaction modes (tex.web §1264, §1279-1283).

use crate::Flow;
use crate::reader::Reader;
use crate::reporter::{Audience, Interaction};
use crate::state::Toks;

/// The work that printing a message counts for.
const MESSAGE_COST: usize = 100;

impl Reader<'_, '_> {
    pub(crate) fn message(&mut self) -> Flow {
        let text = self.scan_string()?;
        self.reporter.print(Audience::Both, " ", &self.state.visible(&text));
        self.spend(MESSAGE_COST)
    }

    pub(super) fn error_message(&mut self) -> Flow {
        let message = self.scan_string()?;
        let mut help = String::new();
        self.state.write_tokens(&mut help, self.state.tokens(Toks::ErrHelp).iter().copied());
        self.mouth.at = self.mouth.current.at;
        // What follows a blank line is written for someone who can answer at a terminal.
        let first_paragraph = |text: &str| {
            let text = self.state.visible(text);
            let lines = text.lines().map(str::trim).skip_while(|line| line.is_empty());
            lines
                .take_while(|line| !line.is_empty())
                .flat_map(str::split_whitespace)
                .collect::<Vec<_>>()
                .join(" ")
        };
        self.error(first_paragraph(&message), first_paragraph(&help));
        Ok(())
    }

    pub(super) fn set_interaction(&mut self, mode: Interaction) -> Flow {
        self.reporter.set_interaction(mode);
        Ok(())
    }

    pub(super) fn assign_interaction(&mut self) -> Flow {
        use Interaction::*;
        self.scan_optional_equals()?;
        let mode = self.scan_int_in(0..=3, "an interaction mode")?;
        self.set_interaction([Batch, NonStop, Scroll, ErrorStop][mode as usize])
    }
}
