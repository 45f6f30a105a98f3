//! The text that is lost when a document ends inside a file that another has input.

use texpara_syntax::{Diagnostic, Kind, Position};

use crate::reader::Reader;
use crate::reader::input::{InputFile, Provenance};
use crate::state::Toks;

impl Reader<'_, '_> {
    /// Warns if one of the author's files that are still open has more to say than the document's ending.
    pub(crate) fn warn_of_unread_text(&mut self) {
        let ending = self.state.parameter_text(Toks::Ending).replace(' ', "");
        let own = self.mouth.input.files.iter().filter(|file| matches!(file.origin, Provenance::Own(_)));
        let mut outer = own.rev().skip(1).filter(|file| !file.is_cut_short);
        let Some(unread) = outer.find_map(|file| first_unread_text(file.clone(), &ending)) else { return };
        let message = "the document ends here, inside a file that is input, so the text after that is lost";
        let mut diagnostic = Diagnostic::warning(Kind::General, self.mouth.at, message)
            .label(unread, "nothing is read from here on")
            .hint("take the ending out of this file, or load the package that lets it be input");
        diagnostic.notes.extend(self.mouth.advice.undefined_notes.iter().cloned());
        self.report(diagnostic);
    }
}

fn first_unread_text(mut file: InputFile, ending: &str) -> Option<Position> {
    loop {
        let line = file.tokenizer.take_line().trim();
        if line.starts_with("\\endinput") || (!ending.is_empty() && line.starts_with(ending)) {
            return None;
        }
        if !line.is_empty() && !line.starts_with('%') {
            return Some(file.position());
        }
        file.tokenizer.next_line(None).then_some(())?;
    }
}
