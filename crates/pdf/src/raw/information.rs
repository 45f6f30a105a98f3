//! The title, the author and their kin. They join our own, so that the XMP says the same.

use lopdf::{Dictionary, Object};
use texpara_structure::Info;

use super::Raw;
use crate::copy::resolved;

/// The entries of annotations, bookmarks and the information dictionary whose strings are text for people.
const TEXT_KEYS: [&[u8]; 11] = [
    b"Title",
    b"Author",
    b"Subject",
    b"Keywords",
    b"Creator",
    b"Producer",
    b"Contents",
    b"Subj",
    b"TU",
    b"T",
    b"TM",
];

/// For each dictionary, the entries that [`Info`] has a place for, with their keys there.
const SHARED: [(&str, &[(&str, &str)]); 2] = [
    (
        "docinfo",
        &[
            ("Title", "title"),
            ("Author", "author"),
            ("Subject", "subject"),
            ("Keywords", "keywords"),
            ("Creator", "creator"),
            ("Producer", "producer"),
        ],
    ),
    ("catalog", &[("Lang", "lang"), ("PageMode", "page-mode"), ("PageLayout", "page-layout")]),
];

impl Raw {
    /// Moves what the document has said of itself to `info`. An empty value says nothing.
    pub fn inform(&mut self, info: &mut Info) {
        for (label, keys) in SHARED {
            let mut entries = self.take(label);
            for (key, info_key) in keys {
                let Some(value) = entries.remove(key.as_bytes()) else { continue };
                let text = text_of(resolved(&value, &self.objects));
                if !text.trim().is_empty() {
                    // A value that is not allowed is one that a viewer would pass over too.
                    let _ = info.set(info_key, &text);
                }
            }
            let id = self.labelled(label.as_bytes());
            self.objects.objects.insert(id, entries.into());
        }
    }
}

/// Documents for XeTeX, and careless ones for pdfTeX, write text in UTF-8 with no mark.
pub(super) fn text_of(value: &Object) -> String {
    match value {
        Object::String(bytes, _) | Object::Name(bytes) if let Ok(text) = str::from_utf8(bytes) => {
            text.trim_start_matches('\u{feff}').into()
        }
        _ => lopdf::decode_text_string(value).unwrap_or_default(),
    }
}

/// Puts such text in an encoding that viewers know.
pub(super) fn recode_text(entries: &mut Dictionary) {
    for (key, value) in entries.iter_mut() {
        if TEXT_KEYS.contains(&&key[..]) && value.as_str().is_ok_and(|bytes| !bytes.is_ascii()) {
            *value = lopdf::text_string(&text_of(value));
        }
    }
}
