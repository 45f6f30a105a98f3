//! What showing a list needs from the engine: the names of fonts, and the text of marks and whatsits.

use texpara_fonts::FontId;
use texpara_layout::{Names, Payload, Show};
use texpara_syntax::Token;

use super::Speller;
use crate::engine::Engine;
use crate::files::Output;
use crate::output::Special;
use crate::state::{Int, TokenList};

/// How much of a mark or a `\write` is shown.
const SHOWN_CHARACTERS: usize = 10_000;

/// The parts of the engine that name things, for when the rest is borrowed.
pub(crate) struct NodeNames<'a> {
    pub speller: Speller<'a>,
    pub font_identifiers: &'a [Token],
}

impl NodeNames<'_> {
    fn text(&self, tokens: &[Token]) -> String {
        let mut out = String::new();
        self.speller.write_tokens(&mut out, tokens.iter().copied().take(SHOWN_CHARACTERS));
        out
    }
}

impl Names for NodeNames<'_> {
    fn font(&self, font: FontId) -> String {
        let mut out = String::new();
        if let Some(&token) = self.font_identifiers.get(font.0 as usize) {
            self.speller.write_token(&mut out, token);
        }
        out
    }

    /// A mark's payload is a [`TokenList`].
    fn mark(&self, text: &Payload) -> String {
        text.downcast_ref::<TokenList>().map(|tokens| self.text(tokens)).unwrap_or_default()
    }

    fn whatsit(&self, payload: &Payload) -> String {
        let description = match payload.downcast_ref::<Output>() {
            Some(Output::Open(stream, name)) => format!("openout{stream}={name}"),
            Some(Output::Write(stream, tokens, _)) => format!("write{stream}{{{}}}", self.text(tokens)),
            Some(Output::Close(stream)) => format!("closeout{stream}"),
            None => payload.downcast_ref::<Special>().map_or_else(|| "whatsit".into(), Special::to_string),
        };
        let mut out = String::new();
        self.speller.write_command(&mut out, &description);
        out
    }

    fn escape(&self) -> Option<char> {
        self.speller.state.character(Int::EscapeChar)
    }
}

impl Names for Engine<'_> {
    fn font(&self, font: FontId) -> String {
        self.node_names().font(font)
    }

    fn mark(&self, text: &Payload) -> String {
        self.node_names().mark(text)
    }

    fn whatsit(&self, payload: &Payload) -> String {
        self.node_names().whatsit(payload)
    }

    fn escape(&self) -> Option<char> {
        self.node_names().escape()
    }
}

impl Engine<'_> {
    pub(crate) fn show(&self) -> Show<'_> {
        let (depth, breadth) = (self.state.int(Int::ShowBoxDepth), self.state.int(Int::ShowBoxBreadth));
        Show { fonts: &self.text.fonts, names: self, depth, breadth }
    }

    fn node_names(&self) -> NodeNames<'_> {
        NodeNames { speller: self.speller(), font_identifiers: &self.font_identifiers }
    }
}
