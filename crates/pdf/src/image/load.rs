//! Reads a PDF file, within bounds on what it may expand to.

use logos::Logos;
use lopdf::xref::XrefEntry;
use lopdf::{DecompressError, Document, Error, LoadOptions, Object, ObjectId, ObjectStream, Stream};

use super::{ImageError, MAX_DECODED};
use crate::lexer::PdfToken;

/// The most that one stream of objects, or of cross-references, may inflate to.
const MAX_PACKED_BYTES: usize = 1 << 25;

/// The type under which streams of objects get past the reader, which would unpack them at any cost.
const PACKED: &[u8] = b"PackedObjects";

pub struct PdfFile {
    pub document: Document,
    pub pages: Vec<ObjectId>,
}

impl PdfFile {
    pub fn load(bytes: &[u8]) -> Result<Self, ImageError> {
        // The reader would mend a file that is cut short, by leaving out what is lost.
        if !bytes.windows(5).rev().any(|window| window == b"%%EOF") {
            return Err(damaged("it is truncated"));
        }
        let mut file = Self::read(bytes, false)?;
        if file.pages.is_empty() {
            file = Self::read(bytes, true)?;
        }
        if file.pages.is_empty() { Err(damaged("it has no pages")) } else { Ok(file) }
    }

    /// With `force_reconstruct`, it seeks the objects and does not trust the file's table of them.
    fn read(bytes: &[u8], force_reconstruct: bool) -> Result<Self, ImageError> {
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
        unpack(&mut document)?;
        Ok(Self { pages: document.page_iter().collect(), document })
    }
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

/// Unpacks the streams of objects. What each will take is counted before it is allocated.
fn unpack(document: &mut Document) -> Result<(), ImageError> {
    let is_packed = |_: &ObjectId, object: &mut Object| {
        object.as_stream().is_ok_and(|stream| stream.dict.has_type(PACKED))
    };
    let packs: Vec<(ObjectId, Object)> = document.objects.extract_if(.., is_packed).collect();
    let mut room = MAX_DECODED;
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
    Ok(())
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
