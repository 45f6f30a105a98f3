//! `\message`, `\errmessage` and the interaction modes (tex.web §1264, §1279-1283).

use super::{Audience, Interaction};
use crate::engine::{Engine, Flow};
use crate::state::Toks;

/// The work that printing a message counts for.
const MESSAGE_COST: usize = 100;

impl Engine<'_> {
    pub(crate) fn message(&mut self) -> Flow {
        let text = self.scan_string()?;
        self.transcript.print(Audience::Both, " ", &self.visible(&text));
        self.spend(MESSAGE_COST)
    }

    pub(crate) fn error_message(&mut self) -> Flow {
        let message = self.scan_string()?;
        let mut help = String::new();
        self.write_tokens(&mut help, self.state.tokens(Toks::ErrHelp).iter().copied());
        self.at = self.current.at;
        self.error(self.visible(&message).trim(), self.visible(&help).trim());
        Ok(())
    }

    pub(crate) fn set_interaction(&mut self, mode: Interaction) -> Flow {
        self.transcript.interaction = mode;
        Ok(())
    }

    pub(crate) fn assign_interaction(&mut self) -> Flow {
        use Interaction::*;
        self.scan_optional_equals()?;
        let mode = self.scan_int_in(0..=3, "an interaction mode")?;
        self.set_interaction([Batch, NonStop, Scroll, ErrorStop][mode as usize])
    }
}
