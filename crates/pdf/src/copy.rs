//! Writes objects that a document or a figure supplies, with whatever they refer to, under numbers of ours.
//!
//! All such objects come this way, so here is where nothing that runs a program or a script gets through.

use lopdf::{Dictionary, Document, Object, ObjectId, Stream};
use rustc_hash::FxHashMap;

use crate::file::File;
use crate::syntax::{Ref, Syntax};
use crate::{archival, safety};

/// The generation that marks a reference to an object of the file itself. A document cannot write one.
const OURS: u16 = u16::MAX;

/// Entries that tie an object to its own document's pages, tags and metadata, and the lists of a font's glyphs,
/// which need not be there and are often wrong.
const FOREIGN_KEYS: [&[u8]; 8] =
    [b"Parent", b"StructParent", b"StructParents", b"Metadata", b"PieceInfo", b"OC", b"CharSet", b"CIDSet"];

/// A reference to an object of the file itself.
pub fn ours(object: Ref) -> Object {
    Object::Reference((object.0, OURS))
}

#[derive(Default)]
pub struct Copier {
    /// Whether the objects are those of another PDF.
    is_foreign: bool,
    places: FxHashMap<ObjectId, Ref>,
    /// Those that have been referred to, and not yet written.
    due: Vec<ObjectId>,
    /// Whether something has been left out because it would run.
    pub has_disarmed: bool,
    /// Whether the file is to be PDF/A, and the first thing written that this forbids.
    pub is_for_archive: bool,
    pub forbidden: Option<&'static str>,
}

impl Copier {
    pub fn foreign(is_for_archive: bool) -> Self {
        Self { is_foreign: true, is_for_archive, ..Self::default() }
    }

    /// Notes what `check` finds that PDF/A forbids, if that matters.
    pub fn check(&mut self, check: impl FnOnce() -> Option<&'static str>) {
        if self.is_for_archive {
            self.forbidden = self.forbidden.or_else(check);
        }
    }

    /// An object that must be written now, and its number.
    pub fn next_due(&mut self) -> Option<(ObjectId, Ref)> {
        self.due.pop().map(|id| (id, self.places[&id]))
    }

    /// Whether an object has been referred to.
    pub fn has_reached(&self, id: ObjectId) -> bool {
        self.places.contains_key(&id)
    }

    pub fn write(&mut self, place: Ref, object: &Object, from: &Document, file: &mut File) {
        let mut out = Vec::new();
        match object {
            Object::Stream(stream) => self.write_stream(place, stream, from, file),
            _ => {
                self.value(&mut out, object, from, file);
                file.object(place).append(&mut out);
            }
        }
    }

    fn write_stream(&mut self, place: Ref, stream: &Stream, from: &Document, file: &mut File) {
        let entries = self.stream_entries(&stream.dict, from, file);
        self.check(|| archival::in_stream(stream));
        // XMP stays readable by programs that do not know PDF.
        if stream.dict.has(b"Filter") || stream.dict.has_type(b"Metadata") {
            file.encoded_stream(place, &entries, &stream.content);
        } else {
            file.stream(place, &entries, &stream.content);
        }
    }

    /// The entries of a stream's dictionary, without its length. Its data cannot lie in another file, and it
    /// cannot pose as a stream of objects.
    pub fn stream_entries(&mut self, dictionary: &Dictionary, from: &Document, file: &mut File) -> Vec<u8> {
        let is_for_archive = self.is_for_archive;
        let is_kept = |(key, value): &(&Vec<u8>, &Object)| match &key[..] {
            b"Length" | b"F" => false,
            b"Interpolate" => !is_for_archive,
            b"Type" => !matches!(resolved(value, from).as_name(), Ok(b"ObjStm" | b"XRef")),
            _ => true,
        };
        self.entries(dictionary.iter().filter(is_kept), from, file)
    }

    pub fn entries<'a>(
        &mut self,
        entries: impl IntoIterator<Item = (&'a Vec<u8>, &'a Object)>,
        from: &Document,
        file: &mut File,
    ) -> Vec<u8> {
        let mut out = Vec::new();
        for (key, value) in entries {
            if safety::would_run(key, value, from) {
                self.has_disarmed = true;
            } else if !(self.is_foreign && FOREIGN_KEYS.contains(&&key[..])) {
                self.check(|| archival::in_entry(key, value, from));
                self.value(out.name(key), value, from, file);
            }
        }
        out
    }

    fn value(&mut self, out: &mut Vec<u8>, object: &Object, from: &Document, file: &mut File) {
        match object {
            Object::Null | Object::Stream(_) => out.word("null"),
            Object::Boolean(value) => out.word(if *value { "true" } else { "false" }),
            Object::Integer(value) => out.int(*value),
            Object::Real(value) => out.real(*value, if value.abs() < 1e6 { 9 } else { 1 }),
            Object::Name(name) => {
                self.check(|| archival::in_name(name));
                out.name(name)
            }
            Object::String(bytes, _) => out.string(bytes),
            Object::Reference(id) => match self.place(*id, from, file) {
                Some(place) => out.reference(place),
                None => out.word("null"),
            },
            Object::Array(items) => {
                out.raw("[");
                items.iter().for_each(|item| self.value(out, item, from, file));
                out.raw("]")
            }
            Object::Dictionary(dictionary) => {
                out.raw("<<").append(&mut self.entries(dictionary, from, file));
                // The standards want this default spelt out, and some programs leave it unsaid.
                let kind = dictionary.get(b"Subtype").and_then(Object::as_name);
                if matches!(kind, Ok(b"CIDFontType2")) && !dictionary.has(b"CIDToGIDMap") {
                    out.raw("/CIDToGIDMap/Identity");
                }
                out.raw(">>")
            }
        };
    }

    /// The number that an object has in the file, if there is such an object.
    pub fn place(&mut self, id: ObjectId, from: &Document, file: &mut File) -> Option<Ref> {
        let id = followed(id, from);
        if id.1 == OURS && !self.is_foreign {
            return Some(Ref(id.0));
        }
        from.objects.get(&id).filter(|object| object.as_reference().is_err())?;
        Some(*self.places.entry(id).or_insert_with(|| {
            self.due.push(id);
            file.reserve()
        }))
    }
}

/// The end of a chain of objects that are only references.
pub fn followed(id: ObjectId, from: &Document) -> ObjectId {
    const LONGEST_CHAIN: usize = 16;
    let chain = std::iter::successors(Some(id), |id| from.objects.get(id)?.as_reference().ok());
    chain.take(LONGEST_CHAIN).last().unwrap_or(id)
}

/// What a value refers to, or the value itself.
pub fn resolved<'a>(value: &'a Object, from: &'a Document) -> &'a Object {
    value.as_reference().ok().and_then(|id| from.objects.get(&followed(id, from))).unwrap_or(value)
}

#[cfg(test)]
mod tests {
    use lopdf::dictionary;

    use super::*;

    #[test]
    fn a_font_says_how_its_glyphs_are_numbered() {
        let (font, mut out) = (dictionary! { "Subtype" => "CIDFontType2" }.into(), Vec::new());
        Copier::foreign(false).value(&mut out, &font, &Document::new(), &mut File::default());
        assert!(out.ends_with(b"/CIDToGIDMap/Identity>>"));
    }
}
