//! The primitives by which a format keeps page numbers out of its files. `files::page_numbers` says why.

use texpara_syntax::Token;

use crate::Flow;
use crate::primitives::Primitive;
use crate::reader::Reader;

impl Reader<'_, '_> {
    /// `\texpara@page@note`. A number with commands in it cannot come back as plain characters, and stays in the
    /// file.
    pub(crate) fn note_page_number(&mut self) -> Flow {
        let key = self.scan_page_key()?;
        let number = self.scan_string()?;
        if !number.chars().all(|character| character.is_ascii_alphanumeric()) {
            return self.insert_text(&number);
        }
        self.reserve(number.len())?;
        self.files.page_numbers().note(key, number);
        self.insert_text(&format!("\\{}{{{key}}}", Primitive::PAGE_NUMBER.name()))
    }

    /// `\texpara@page@number`. Its letters are letters, as they would be if they had been read from the file.
    pub(crate) fn recall_page_number(&mut self) -> Flow {
        let key = self.scan_page_key()?;
        self.insert_page_number(key)
    }

    pub(crate) fn insert_page_number(&mut self, key: i32) -> Flow {
        let token = |character: char| match character.is_ascii_alphabetic() {
            true => Token::character(character, texpara_syntax::Category::Letter),
            false => Token::other(character),
        };
        let number: Vec<Token> = self.files.page_numbers().recall(key).chars().map(token).collect();
        self.insert_all(&number)
    }

    pub(crate) fn scan_page_key(&mut self) -> Flow<i32> {
        self.with_string(|_, text| text.parse().unwrap_or_default())
    }
}
