//! Reads a PDF file, within bounds on what it may expand to.

use std::borrow::Cow;

use logos::Logos;
use lopdf::xref::XrefEntry;
use lopdf::{DecompressError, Document, Error, LoadOptions, Object, ObjectId, ObjectStream, Stream};
use rustc_hash::{FxHashMap, FxHashSet};

use super::ImageError;
use crate::lexer::PdfToken;
use crate::output::ImageData;
use crate::shelf::Shelf;

/// The most that one stream of objects, or of cross-references, may inflate to.
const MAX_PACKED_BYTES: usize = 1 << 25;

/// The type under which streams of objects get past the reader, which would unpack them at any cost.
const PACKED: &[u8] = b"PackedObjects";

/// A shorter stream is not worth a place on the shelf.
const LONG_STREAM: usize = 1 << 14;

pub struct PdfFile {
    pub document: Document,
    pub pages: Vec<ObjectId>,
    /// About how much memory the objects take.
    pub object_bytes: usize,
    /// The data of long images and of what pages draw. Their streams in the document are empty.
    pub shelved: FxHashMap<ObjectId, ImageData>,
}

impl PdfFile {
    /// Its objects may take `room` bytes.
    pub fn load(bytes: &[u8], room: usize, shelf: &Shelf) -> Result<Self, ImageError> {
        // The reader would mend a file that is cut short, by leaving out what is lost.
        if !bytes.windows(5).rev().any(|window| window == b"%%EOF") {
            return Err(damaged("it is truncated"));
        }
        let mut file = Self::read(bytes, room, false)?;
        if file.pages.is_empty() {
            file = Self::read(bytes, room, true)?;
        }
        if file.pages.is_empty() {
            return Err(damaged("it has no pages"));
        }
        file.shelve_long_streams(shelf);
        Ok(file)
    }

    /// A stream with its data, wherever that is.
    pub fn stream(&self, id: ObjectId) -> Option<Cow<'_, Stream>> {
        let stream = self.document.get_object(id).and_then(Object::as_stream).ok()?;
        let Some(data) = self.shelved.get(&crate::copy::followed(id, &self.document)) else {
            return Some(Cow::Borrowed(stream));
        };
        Some(Cow::Owned(Stream { content: data.read().ok()?.into(), ..stream.clone() }))
    }

    /// Forms and the maps of fonts stay, since they are searched for what PDF/UA forbids.
    fn shelve_long_streams(&mut self, shelf: &Shelf) {
        let contents: FxHashSet<ObjectId> =
            self.pages.iter().flat_map(|&page| self.document.get_page_contents(page)).collect();
        for (&id, object) in &mut self.document.objects {
            let Object::Stream(stream) = object else { continue };
            let is_bulk = match stream.dict.get(b"Subtype") {
                Ok(kind) => kind.as_name().is_ok_and(|kind| kind == b"Image"),
                Err(_) => contents.contains(&id),
            };
            if is_bulk && stream.content.len() >= LONG_STREAM && stream.dict.has(b"Filter") {
                self.shelved.insert(id, shelf.put(&std::mem::take(&mut stream.content)));
            }
        }
    }

    /// With `force_reconstruct`, it seeks the objects and does not trust the file's table of them.
    fn read(bytes: &[u8], room: usize, force_reconstruct: bool) -> Result<Self, ImageError> {
        let left = room.checked_sub(plain_bytes(bytes, room)).ok_or(ImageError::TooLarge)?;
        let options = LoadOptions {
            max_decompressed_size: Some(MAX_PACKED_BYTES),
            filter: Some(hide_packed),
            force_reconstruct,
            ..LoadOptions::default()
        };
        let mut document = Document::load_mem_with_options(bytes, options).map_err(failure)?;
        if document.is_encrypted() {
            return Err(ImageError::Unsupported("it is protected by a password"));
        }
        let object_bytes = room - unpack(&mut document, left)?;
        Ok(Self { pages: document.page_iter().collect(), document, object_bytes, shelved: <_>::default() })
    }
}

/// About how much memory the objects outside streams will take, counted only until it exceeds `room`.
fn plain_bytes(file: &[u8], room: usize) -> usize {
    let (mut lexer, mut bytes) = (PdfToken::lexer(file), 0);
    while bytes <= room && lexer.next().is_some() {
        match lexer.slice() {
            b"stream" => lexer.bump(memchr::memmem::find(lexer.remainder(), b"endstream").unwrap_or(0)),
            _ => bytes += size_of::<Object>(),
        }
    }
    bytes
}

/// The reader keeps the object as this leaves it, and asks only that something be returned.
fn hide_packed(id: ObjectId, object: &mut Object) -> Option<(ObjectId, Object)> {
    if let Object::Stream(stream) = object
        && stream.dict.has_type(b"ObjStm")
    {
        stream.dict.set("Type", Object::Name(PACKED.into()));
    }
    Some((id, Object::Null))
}

/// Unpacks the streams of objects. What each will take is counted before it is allocated. Returns the room
/// that is left.
fn unpack(document: &mut Document, mut room: usize) -> Result<usize, ImageError> {
    let is_packed = |_: &ObjectId, object: &mut Object| {
        object.as_stream().is_ok_and(|stream| stream.dict.has_type(PACKED))
    };
    let packs: Vec<(ObjectId, Object)> = document.objects.extract_if(.., is_packed).collect();
    for ((container, _), pack) in packs {
        let Object::Stream(mut pack) = pack else { continue };
        let content = match pack.get_plain_content_with_limit(MAX_PACKED_BYTES).map_err(failure) {
            Ok(content) => content,
            Err(ImageError::TooLarge) => return Err(ImageError::TooLarge),
            Err(_) => continue,
        };
        pack.set_plain_content(content);
        room = room.checked_sub(unpacked_bytes(&pack, room)).ok_or(ImageError::TooLarge)?;
        for (id, object) in ObjectStream::new(&pack).map(|pack| pack.objects).unwrap_or_default() {
            // A later revision of the file may have replaced the object, or deleted it.
            match document.reference_table.get(id.0) {
                Some(&XrefEntry::Compressed { container: holder, .. }) if holder == container => {
                    document.objects.insert(id, object);
                }
                None => _ = document.objects.entry(id).or_insert(object),
                Some(_) => {}
            }
        }
    }
    Ok(room)
}

/// About how much memory the objects of a stream take, counted only until it exceeds `room`.
fn unpacked_bytes(pack: &Stream, room: usize) -> usize {
    let first = pack.dict.get(b"First").and_then(Object::as_i64).unwrap_or(0) as usize;
    let offsets = Vec::from_iter(
        crate::lexer::numbers(pack.content.get(..first).unwrap_or_default()).skip(1).step_by(2),
    );
    // Objects that overlap would be read more than once.
    let repeats = if offsets.is_sorted_by(|a, b| a < b) { 1 } else { offsets.len() };
    let tokens = PdfToken::lexer(&pack.content).take(room / size_of::<Object>() + 1).count();
    (tokens * size_of::<Object>() + pack.content.len()).saturating_mul(repeats)
}

pub fn failure(error: Error) -> ImageError {
    match error {
        Error::Decompress(DecompressError::MemoryLimitExceeded { .. }) => ImageError::TooLarge,
        error => damaged(error),
    }
}

pub fn damaged(cause: impl ToString) -> ImageError {
    ImageError::Damaged { format: "PDF", cause: cause.to_string() }
}
