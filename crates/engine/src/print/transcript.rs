//! The terminal and the log, held in bounded memory until the last pass is known.

use crate::engine::Engine;
use crate::exec::Mode;
use crate::state::Int;

/// The most text that is kept of each.
const CAPACITY: usize = 64 << 20;
/// The work that a byte of tracing counts for.
const TRACE_BYTE_COST: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Audience {
    Log,
    Both,
}

/// The values of `\interactionmode`. texpara never stops to ask, but `Batch` silences the terminal.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Interaction {
    Batch,
    NonStop,
    Scroll,
    #[default]
    ErrorStop,
}

#[derive(Default)]
pub(crate) struct Transcript {
    terminal: Channel,
    log: Channel,
    pub interaction: Interaction,
    /// The parameters that the log has said do nothing.
    pub noted_as_inert: Vec<Int>,
    /// The mode that `\tracingcommands` named last.
    pub(super) shown_mode: Option<Mode>,
}

#[derive(Default)]
struct Channel {
    text: String,
}

impl Channel {
    fn push(&mut self, text: &str) {
        let room = CAPACITY.saturating_sub(self.text.len());
        if text.len() < room {
            self.text.push_str(text);
        } else if room > 0 {
            self.text.push_str(&text[..text.ceil_char_boundary(room)]);
            self.text.push_str("\n(The rest is left out: there is too much of it.)\n");
        }
    }

    /// Adds `separator`, unless a line has just begun.
    fn separate(&mut self, separator: &str) {
        if !self.text.is_empty() && !self.text.ends_with('\n') {
            self.push(separator);
        }
    }
}

impl Transcript {
    /// Prints `text`. If a line is under way, `separator` comes first.
    pub fn print(&mut self, audience: Audience, separator: &str, text: &str) {
        let terminal = (audience == Audience::Both && self.interaction != Interaction::Batch)
            .then_some(&mut self.terminal);
        for channel in terminal.into_iter().chain([&mut self.log]) {
            channel.separate(separator);
            channel.push(text);
        }
    }

    pub fn terminal_length(&self) -> usize {
        self.terminal.text.len()
    }

    /// The terminal's text and the log's.
    pub fn finish(mut self) -> (String, String) {
        self.terminal.separate("\n");
        self.log.separate("\n");
        (self.terminal.text, self.log.text)
    }
}

/// Appends text with control characters in `^^` notation, and `new_line` as the end of a line.
fn write_visibly(out: &mut String, text: &str, new_line: Option<char>) {
    for character in text.chars() {
        match character {
            _ if Some(character) == new_line => out.push('\n'),
            '\0'..='\x1f' | '\x7f' => out.extend(['^', '^', char::from(character as u8 ^ 64)]),
            '\u{80}'..='\u{9f}' => out.push_str(&format!("^^{:x}", character as u32)),
            _ => out.push(character),
        }
    }
}

impl Engine<'_> {
    /// A document's text as it is printed.
    pub(crate) fn visible(&self, text: &str) -> String {
        let mut out = String::with_capacity(text.len() + 1);
        write_visibly(&mut out, text, self.state.character(Int::NewLineChar));
        out
    }

    pub(crate) fn log_line(&mut self, text: &str) {
        self.transcript.print(Audience::Log, "\n", &format!("{text}\n"));
    }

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
        self.budget.note_work(TRACE_BYTE_COST * text.len());
        self.transcript.print(audience, "\n", text);
    }
}
