//! An entry, with its bytes read as text.

use std::collections::HashMap;

use texpara_syntax::Position;

use crate::database::Entry;

#[derive(Clone, Debug)]
pub(crate) struct Work {
    pub kind: String,
    pub key: String,
    pub at: Position,
    pub fields: HashMap<String, String>,
    /// Whether a fault has cost it its last fields.
    pub is_cut: bool,
}

impl Work {
    pub fn of(entry: &Entry) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).trim().to_owned();
        let fields = entry.fields.iter().map(|(name, value)| (text(name), text(value))).collect();
        Self { kind: text(&entry.kind), key: text(entry.key), at: entry.at, fields, is_cut: entry.is_cut }
    }

    /// A field's text, which is empty if the entry lacks it.
    pub fn field(&self, name: &str) -> &str {
        self.fields.get(name).map_or("", String::as_str)
    }

    /// What `write` makes of a field, unless the field is empty.
    pub fn with(&self, name: &str, write: impl FnOnce(&str) -> String) -> String {
        Some(self.field(name)).filter(|text| !text.is_empty()).map(write).unwrap_or_default()
    }

    pub fn has(&self, name: &str) -> bool {
        !self.field(name).is_empty()
    }
}
