//! What showing a list needs from the engine: the names of fonts, and the text of marks and whatsits.

use texpara_fonts::FontId;
use texpara_layout::{Describer, Payload};
use texpara_syntax::Token;

use super::output::SavePosition;

use crate::reader::FileWhatsit;
use crate::state::{Int, State, TokenList};
use crate::typesetter::Stomach;

/// How much of a mark or a `\write` is shown.
const SHOWN_CHARACTERS: usize = 10_000;

pub(crate) struct NodeNames<'a> {
    state: &'a State,
    font_identifiers: &'a [Token],
}

impl NodeNames<'_> {
    fn text(&self, tokens: &[Token]) -> String {
        let mut out = String::new();
        self.state.write_tokens(&mut out, tokens.iter().copied().take(SHOWN_CHARACTERS));
        out
    }
}

impl Describer for NodeNames<'_> {
    fn visible(&self, text: &str) -> String {
        self.state.visible(text)
    }

    fn shows_font_files(&self) -> bool {
        self.state.int(Int::PdfTracingFonts) > 0
    }

    fn font(&self, font: FontId) -> String {
        let mut out = String::new();
        if let Some(&token) = self.font_identifiers.get(font.0 as usize) {
            self.state.write_token(&mut out, token);
        }
        out
    }

    /// A mark's payload is a [`TokenList`].
    fn mark(&self, text: &Payload) -> String {
        text.downcast_ref::<TokenList>().map(|tokens| self.text(tokens)).unwrap_or_default()
    }

    fn whatsit(&self, payload: &Payload) -> String {
        let description = match payload.downcast_ref::<FileWhatsit>() {
            Some(FileWhatsit::Open(stream, name)) => format!("openout{stream}={name}"),
            Some(FileWhatsit::Write(stream, tokens, _)) => format!("write{stream}{{{}}}", self.text(tokens)),
            Some(FileWhatsit::Close(stream)) => format!("closeout{stream}"),
            None => if payload.is::<SavePosition>() { "pdfsavepos" } else { "whatsit" }.into(),
        };
        let mut out = String::new();
        self.state.write_name(&mut out, &description);
        out
    }

    fn escape(&self) -> Option<char> {
        self.state.character(Int::EscapeChar)
    }
}

impl Stomach {
    pub fn node_names<'a>(&'a self, state: &'a State) -> NodeNames<'a> {
        NodeNames { state, font_identifiers: &self.font_identifiers }
    }
}
