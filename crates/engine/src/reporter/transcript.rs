//! The terminal and the log, held in bounded memory until the last pass is known.

/// The most text that is kept of each.
const CAPACITY: usize = 64 << 20;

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

#[derive(Clone, Default)]
pub(super) struct Transcript {
    terminal: Channel,
    log: Channel,
    pub(super) interaction: Interaction,
}

#[derive(Clone, Default)]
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
