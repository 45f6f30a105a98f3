//! One entry of a database. Its texts lie in the file wherever they can be used as they stand.

use std::borrow::Cow;

use texpara_syntax::{Diagnostic, Position};

pub(crate) type Bytes<'a> = Cow<'a, [u8]>;

#[derive(Clone, Debug, Default)]
pub(crate) struct Entry<'a> {
    /// In lower case, as are the names of the fields.
    pub kind: Bytes<'a>,
    pub key: &'a [u8],
    pub at: Position,
    /// Names and values.
    pub fields: Vec<(Bytes<'a>, Bytes<'a>)>,
    /// Whether a fault has cost it its last fields.
    pub is_cut: bool,
    /// Warnings that matter only if the entry is cited, each with the name of its field.
    pub(super) doubts: Vec<(Bytes<'a>, Diagnostic)>,
}

impl Entry<'_> {
    pub fn field(&self, name: &[u8]) -> Option<&[u8]> {
        self.fields.iter().find(|(known, _)| **known == *name).map(|(_, value)| &**value)
    }

    /// The key, for a message.
    pub fn name(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(self.key)
    }
}

/// Kinds, fields, abbreviations and keys match in any case of their ASCII letters.
pub(super) fn in_lower_case(name: &[u8]) -> Bytes<'_> {
    if name.iter().any(u8::is_ascii_uppercase) { name.to_ascii_lowercase().into() } else { name.into() }
}
