//! A page of another PDF, as a form.

use std::sync::Arc;

use lopdf::{Dictionary, Object, ObjectId, Stream, dictionary};
use texpara_layout::ship::{Extent, PageBox, PageChoice, Selection};

use super::foreign_text::unmapped_glyph;
use super::load::{PdfFile, damaged, failure};
use super::{ImageError, MAX_DECODED, Prepared, unmark};
use crate::copy::resolved;
use crate::file::Deflater;
use crate::geometry::{Rect, Transform};
use crate::output::Splice;
use crate::shelf::Shelf;

/// How far up the tree of pages, or down a tree of names, we look.
const DEEPEST: usize = 64;

pub struct ImportedPage {
    pub file: Arc<PdfFile>,
    id: ObjectId,
    bounds: Rect,
    /// Quarter turns clockwise.
    turns: u8,
}

/// What a page draws.
pub(super) struct Operators {
    pub plain: Vec<u8>,
    /// The same as the file has it, if that is one deflated stream.
    only_deflated: Option<Vec<u8>>,
    is_damaged: bool,
}

impl ImportedPage {
    pub fn select(file: &Arc<PdfFile>, selection: &Selection) -> Result<Self, ImageError> {
        let last = file.pages.len();
        let id = match selection.page {
            PageChoice::Number(wanted) => *file
                .pages
                .get((wanted as usize).wrapping_sub(1))
                .ok_or(ImageError::NoSuchPage { wanted, last })?,
            PageChoice::Nearest(number) => {
                let number = i64::from(number) + if number < 0 { last as i64 + 1 } else { 0 };
                file.pages[number.clamp(1, last as i64) as usize - 1]
            }
            PageChoice::Named(ref name) => page_of_destination(file, name)
                .ok_or_else(|| ImageError::NoSuchDestination(String::from_utf8_lossy(name).into()))?,
        };
        let mut page = Self { file: file.clone(), id, bounds: Rect::at([0.0; 2]), turns: 0 };
        page.bounds = page.page_box(selection.page_box).ok_or_else(|| damaged("the page has no size"))?;
        let angle = page.inherited(b"Rotate").and_then(|angle| resolved(angle, &file.document).as_i64().ok());
        page.turns = (angle.unwrap_or(0).rem_euclid(360) / 90) as u8;
        Ok(page)
    }

    pub fn extent(&self) -> Extent {
        let Rect { left, bottom, right, top } = self.bounds;
        Extent::Page { bounds: [left, bottom, right, top].map(|edge| edge as f32), turns: self.turns }
    }

    /// A box that the page lacks is its crop box, or else its media box. None reaches beyond the media box.
    fn page_box(&self, wanted: PageBox) -> Option<Rect> {
        let rect = |key: &str| {
            let rect = Rect::of_array(self.inherited(key.as_bytes())?, &self.file.document);
            rect.filter(|rect| rect.width() > 0.0 && rect.height() > 0.0)
        };
        let key = match wanted {
            PageBox::Media => "MediaBox",
            PageBox::Crop => "CropBox",
            PageBox::Bleed => "BleedBox",
            PageBox::Trim => "TrimBox",
            PageBox::Art => "ArtBox",
        };
        match (rect(key).or_else(|| rect("CropBox")), rect("MediaBox")) {
            (Some(given), Some(media)) => given.intersection(media).or(Some(media)),
            (given, media) => given.or(media),
        }
    }

    /// The page's own value for `key`, or that of the nearest node above it.
    fn inherited(&self, key: &[u8]) -> Option<&Object> {
        let document = &self.file.document;
        let nodes = std::iter::successors(document.get_dictionary(self.id).ok(), |node| {
            node.get_deref(b"Parent", document).ok()?.as_dict().ok()
        });
        nodes.take(DEEPEST).find_map(|node| node.get(key).ok())
    }

    /// Joins the streams of its content.
    pub(super) fn content(&self) -> Result<Operators, ImageError> {
        let streams = self.file.document.get_page_contents(self.id);
        let (mut content, mut is_damaged) = (Vec::new(), false);
        let mut only_deflated = None;
        for &id in &streams {
            let Some(stream) = self.file.stream(id) else {
                is_damaged = true;
                continue;
            };
            let room = MAX_DECODED.saturating_sub(content.len());
            let inflated = is_deflated(&stream).then(|| inflate(&stream.content, room)).flatten();
            only_deflated = inflated.as_ref().filter(|_| streams.len() == 1).map(|_| stream.content.clone());
            // lopdf is the slower, and gives what it can of a damaged stream without saying so.
            let part =
                match inflated.map_or_else(|| stream.get_plain_content_with_limit(room), Ok).map_err(failure)
                {
                    Err(ImageError::TooLarge) => return Err(ImageError::TooLarge),
                    part => part.ok(),
                };
            is_damaged |=
                part.is_none() || is_deflated(&stream) && !is_whole(&stream.content, part.as_deref());
            content.extend(part.unwrap_or_default().into_iter().chain([b'\n']));
        }
        Ok(Operators { plain: content, only_deflated, is_damaged })
    }

    pub(super) fn prepare(&self, shelf: &Shelf) -> Result<Prepared, ImageError> {
        let Operators { plain: mut content, only_deflated, is_damaged } = self.content()?;
        let document = &self.file.document;
        let fault =
            self.inherited(b"Resources").and_then(|resources| unmapped_glyph(&content, resources, document));
        let source = match (unmark(&mut content), only_deflated) {
            (false, Some(deflated)) => shelf.put(&deflated),
            _ => shelf.put(Deflater::default().deflate(&content)),
        };
        Ok(Prepared::Page { content: Splice::whole(source), is_damaged, fault })
    }

    /// The entries of the form that refer to nothing. A page that is turned has its corner at the origin.
    pub fn form_entries(&self) -> Dictionary {
        let mut entries = dictionary! {
            "Type" => "XObject", "Subtype" => "Form", "Filter" => "FlateDecode", "BBox" => self.bounds.to_array(),
        };
        if self.turns != 0 {
            let quarter = Transform([0.0, -1.0, 1.0, 0.0, 0.0, 0.0]);
            let turned = (0..self.turns).fold(Transform::IDENTITY, |so_far, _| so_far.then(quarter));
            let Rect { left, bottom, .. } = turned.rect(self.bounds);
            let matrix = turned.then(Transform([1.0, 0.0, 0.0, 1.0, -left, -bottom]));
            entries.set("Matrix", matrix.0.map(Object::Real).to_vec());
        }
        entries
    }

    /// The entries that it takes over from the page.
    pub fn shared_entries(&self) -> impl Iterator<Item = (&'static str, Object)> {
        let resources = self.inherited(b"Resources").cloned().unwrap_or_else(|| Dictionary::new().into());
        [("Resources", resources)]
            .into_iter()
            .chain(self.inherited(b"Group").map(|group| ("Group", group.clone())))
    }
}

fn is_deflated(stream: &Stream) -> bool {
    stream.filters().is_ok_and(|filters| filters == [b"FlateDecode"]) && !stream.dict.has(b"DecodeParms")
}

/// The data, if it is sound and takes at most `room`.
fn inflate(deflated: &[u8], room: usize) -> Option<Vec<u8>> {
    let mut length = deflated.len() * 8;
    loop {
        let mut data = vec![0; length.min(room)];
        match libdeflater::Decompressor::new().zlib_decompress(deflated, &mut data) {
            Ok(length) => {
                data.truncate(length);
                return Some(data);
            }
            Err(libdeflater::DecompressionError::InsufficientSpace) if (1..room).contains(&length) => {
                length *= 4
            }
            Err(_) => return None,
        }
    }
}

/// Whether all of a stream has been inflated. Some programs write a wrong checksum, which viewers pass over.
fn is_whole(deflated: &[u8], inflated: Option<&[u8]>) -> bool {
    const HEADER: usize = 2;
    let Some((body, inflated)) = deflated.get(HEADER..).zip(inflated) else { return deflated.is_empty() };
    let checksum = libdeflater::adler32(inflated).to_be_bytes();
    deflated.trim_ascii_end().ends_with(&checksum)
        || deflated.ends_with(&checksum)
        || libdeflater::Decompressor::new().deflate_decompress(body, &mut vec![0; inflated.len()]).is_ok()
}

fn page_of_destination(file: &PdfFile, name: &[u8]) -> Option<ObjectId> {
    let document = &file.document;
    let entry =
        |node: &'_ Object, key: &[u8]| resolved(node, document).as_dict().ok()?.get(key).ok().cloned();
    let catalog = document.trailer.get(b"Root").ok()?;
    let mut found = entry(catalog, b"Dests").and_then(|names| entry(&names, name));
    let mut nodes = Vec::from_iter(entry(catalog, b"Names").and_then(|names| entry(&names, b"Dests")));
    // A tree with a cycle has more nodes than the file has objects.
    for _ in 0..document.objects.len() + DEEPEST {
        let Some(node) = nodes.pop().filter(|_| found.is_none()) else { break };
        let items =
            |key| entry(&node, key).and_then(|items| resolved(&items, document).as_array().ok().cloned());
        nodes.extend(
            items(b"Kids")
                .unwrap_or_default()
                .into_iter()
                .take(document.objects.len() - nodes.len().min(document.objects.len())),
        );
        let pairs = items(b"Names").unwrap_or_default();
        let pair = pairs.as_chunks().0.iter().find(|[key, _]| key.as_str().is_ok_and(|key| key == name));
        found = pair.map(|[_, destination]| destination.clone());
    }
    let found = found?;
    let view = entry(&found, b"D").unwrap_or(found);
    let page = resolved(&view, document).as_array().ok()?.first()?.as_reference().ok()?;
    file.pages.contains(&page).then_some(page)
}
