//! From a file's bytes to the text that the tokenizer reads.

use std::sync::Arc;

use texpara_syntax::{Alphabet, DecodeError, Encoding, Tokenizer, bytes_as_characters, decode_with};

use crate::files::{Files, InputStream, Novelty, Session};
use crate::{Dialect, File};

pub(crate) struct SourceText {
    /// As a person reads it.
    pub text: Arc<str>,
    alphabet: Alphabet,
    /// If the file is not UTF-8 and nothing names its encoding: where in the text that first shows.
    pub guessed_at: Option<usize>,
}

impl SourceText {
    pub fn tokenizer(&self) -> Tokenizer {
        Tokenizer::new(self.text.clone(), self.alphabet)
    }
}

impl Session {
    /// Decodes a file. The encoding of the first holds for later ones that name none.
    pub fn decode(&mut self, file: &File, dialect: Dialect) -> Result<SourceText, DecodeError> {
        let plain = |text: &str, alphabet| Ok(SourceText { text: text.into(), alphabet, guessed_at: None });
        let alphabet = if dialect == Dialect::PdfTeX { Alphabet::Utf8Bytes } else { Alphabet::Unicode };
        match str::from_utf8(&file.bytes) {
            Ok(text) if file.bundled => return plain(text, alphabet),
            // pdfTeX reads the bytes as they are, and macros make sense of them.
            Err(_) if dialect == Dialect::PdfTeX && !Encoding::is_marked(&file.bytes) => {
                return plain(&bytes_as_characters(&file.bytes), Alphabet::Latin1);
            }
            _ => {}
        }
        let decoded = decode_with(&file.bytes, self.encoding)?;
        if self.readings.is_empty() {
            self.encoding = decoded.declared;
        }
        Ok(SourceText { text: decoded.text.into(), alphabet, guessed_at: decoded.guessed_at })
    }
}

impl Files<'_> {
    pub fn decode(&mut self, file: &File, dialect: Dialect) -> Result<SourceText, DecodeError> {
        self.session.decode(file, dialect)
    }

    /// Names the encoding of the files that follow, where they are not UTF-8.
    pub fn set_encoding(&mut self, encoding: Option<Encoding>) {
        self.session.encoding = encoding;
    }

    pub fn open_for_reading(&mut self, stream: i32, file: &File, dialect: Dialect) {
        // Packages open an image only to learn that it is there, so a file that is not text is no error.
        let as_it_is = |_| dialect.tokenizer(bytes_as_characters(&file.bytes).into());
        let lines = self.decode(file, dialect).map_or_else(as_it_is, |text| text.tokenizer());
        let uncounted = Some((file.name.clone(), !file.bundled));
        self.session.input_streams.insert(stream, InputStream { lines, novelty: Novelty::Stale, uncounted });
    }
}
