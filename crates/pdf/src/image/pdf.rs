//! A page of another PDF, as a form with the objects that it needs.

use lopdf::{Dictionary, Document, LoadOptions, Object, ObjectId};
use rustc_hash::FxHashMap;

use super::foreign_fonts::font_fault;
use super::foreign_marks::{unmark, unmark_form};
use super::{Content, Image, ImageError, MAX_DECODED};
use crate::file::{Deflater, File};
use crate::geometry::{Rect, Transform};
use crate::syntax::{Ref, Syntax};

/// Entries that tie an object to its own document's pages, tags and metadata.
const FOREIGN_KEYS: [&[u8]; 6] =
    [b"Parent", b"StructParent", b"StructParents", b"Metadata", b"PieceInfo", b"OC"];

/// The place of the transparency group among the objects of a form.
const GROUP: usize = 1;

pub struct Form {
    /// The entries of its dictionary, but for the resources.
    entries: Vec<u8>,
    content: Vec<u8>,
    /// The resources, the transparency group, and then whatever they refer to.
    objects: Vec<Object>,
    places: FxHashMap<ObjectId, usize>,
    /// What it does that PDF/UA forbids.
    pub fault: Option<String>,
}

pub fn read(name: &str, bytes: &[u8], page: u32) -> Result<Image, ImageError> {
    let document = load(bytes)?;
    let pages = document.get_pages();
    let id = *pages.get(&page).ok_or_else(|| match pages.len() {
        0 => damaged("it has no pages"),
        last => ImageError::NoSuchPage { wanted: page, last },
    })?;
    let inherited = |key: &[u8]| inherited(&document, id, key);
    let rect = |key: &[u8]| rect(&document, inherited(key)?);
    let bounds =
        rect(b"CropBox").or_else(|| rect(b"MediaBox")).ok_or_else(|| damaged("the page has no size"))?;
    let turns = inherited(b"Rotate").and_then(|angle| angle.as_i64().ok()).unwrap_or(0).rem_euclid(360) / 90;

    let mut entries = b"/Type/XObject/Subtype/Form/Filter/FlateDecode/BBox".to_vec();
    bounds.write(&mut entries, 3).raw("/Matrix[").reals(&to_unit_square(bounds, turns).0, 9).raw("]");
    let mut content = document.get_page_content_with_limit(id, MAX_DECODED).map_err(damaged)?;
    unmark(&mut content);
    let resources = inherited(b"Resources").cloned().unwrap_or_else(|| Dictionary::new().into());
    let group = inherited(b"Group").cloned().unwrap_or(Object::Null);
    let mut form = Form {
        entries,
        content: Deflater::default().deflate(&content).to_vec(),
        objects: vec![resources, group],
        places: FxHashMap::default(),
        fault: None,
    };
    form.gather(&document);
    form.objects.iter_mut().for_each(unmark_form);
    let size =
        if turns % 2 == 0 { [bounds.width(), bounds.height()] } else { [bounds.height(), bounds.width()] };
    Ok(Image { name: name.into(), size, pages: pages.len(), content: Content::Form(Box::new(form)) })
}

fn load(bytes: &[u8]) -> Result<Document, ImageError> {
    // The reader would mend a file that is cut short, by leaving out what is lost.
    if !bytes.windows(5).rev().any(|window| window == b"%%EOF") {
        return Err(damaged("it is truncated"));
    }
    let options = LoadOptions { max_decompressed_size: Some(MAX_DECODED), ..LoadOptions::default() };
    let document = Document::load_mem_with_options(bytes, options).map_err(damaged)?;
    if document.is_encrypted() {
        return Err(ImageError::Unsupported("it is protected by a password"));
    }
    Ok(document)
}

fn damaged(cause: impl ToString) -> ImageError {
    ImageError::Damaged { format: "PDF", cause: cause.to_string() }
}

/// A page's own value for `key`, or that of the nearest node above it.
fn inherited<'a>(document: &'a Document, page: ObjectId, key: &[u8]) -> Option<&'a Object> {
    const DEEPEST: usize = 64;
    let parent = |node: &&'a Dictionary| node.get_deref(b"Parent", document).ok()?.as_dict().ok();
    let nodes = std::iter::successors(document.get_dictionary(page).ok(), parent);
    nodes.take(DEEPEST).find_map(|node| node.get_deref(key, document).ok())
}

fn rect(document: &Document, array: &Object) -> Option<Rect> {
    let number = |index: usize| {
        let value = document.dereference(array.as_array().ok()?.get(index)?).ok()?.1.as_float().ok()?;
        value.is_finite().then_some(f64::from(value))
    };
    let rect = Rect::at([number(0)?, number(1)?]).union(Rect::at([number(2)?, number(3)?]));
    (rect.width() > 0.0 && rect.height() > 0.0).then_some(rect)
}

/// Maps `bounds` onto the unit square, turned clockwise by so many quarters.
fn to_unit_square(bounds: Rect, turns: i64) -> Transform {
    let (width, height) = (bounds.width(), bounds.height());
    let upright =
        Transform([1.0 / width, 0.0, 0.0, 1.0 / height, -bounds.left / width, -bounds.bottom / height]);
    (0..turns).fold(upright, |so_far, _| so_far.then(Transform([0.0, -1.0, 1.0, 0.0, 0.0, 1.0])))
}

impl Form {
    /// Copies every object that the resources reach.
    fn gather(&mut self, document: &Document) {
        let mut next = 0;
        while let Some(object) = self.objects.get(next) {
            self.fault = self.fault.take().or_else(|| font_fault(document, object));
            let mut references = Vec::new();
            find_references(object, &mut references);
            for id in references {
                self.places.entry(id).or_insert_with(|| {
                    self.objects.push(document.get_object(id).cloned().unwrap_or(Object::Null));
                    self.objects.len() - 1
                });
            }
            next += 1;
        }
    }

    pub fn write(&self, file: &mut File) -> Ref {
        let first = file.reserve_block(self.objects.len());
        for (index, object) in self.objects.iter().enumerate() {
            if let Object::Stream(stream) = object {
                let mut entries = Vec::new();
                self.write_entries(&mut entries, entries_of(object), first);
                file.encoded_stream(first.plus(index), &entries, &stream.content);
            } else {
                self.write_object(file.object(first.plus(index)), object, first);
            }
        }
        let (form, mut entries) = (file.reserve(), self.entries.clone());
        if !self.objects[GROUP].is_null() {
            entries.raw("/Group").reference(first.plus(GROUP));
        }
        file.encoded_stream(form, entries.raw("/Resources").reference(first), &self.content);
        form
    }

    fn write_object(&self, out: &mut Vec<u8>, object: &Object, first: Ref) {
        match object {
            Object::Null | Object::Stream(_) => out.word("null"),
            Object::Boolean(value) => out.word(if *value { "true" } else { "false" }),
            Object::Integer(value) => out.int(*value),
            Object::Real(value) => out.real(*value, 7),
            Object::Name(name) => out.name(name),
            Object::String(bytes, _) => out.string(bytes),
            Object::Reference(id) => out.reference(first.plus(self.places[id])),
            Object::Array(items) => {
                out.raw("[");
                items.iter().for_each(|item| self.write_object(out, item, first));
                out.raw("]")
            }
            Object::Dictionary(_) => {
                self.write_entries(out.raw("<<"), entries_of(object), first);
                out.raw(">>")
            }
        };
    }

    fn write_entries<'a>(&self, out: &mut Vec<u8>, entries: impl Iterator<Item = Entry<'a>>, first: Ref) {
        entries.for_each(|(key, value)| self.write_object(out.name(key), value, first));
    }
}

type Entry<'a> = (&'a Vec<u8>, &'a Object);

/// The entries of a dictionary or a stream that are copied.
fn entries_of(object: &Object) -> impl Iterator<Item = Entry<'_>> {
    let stream = object.as_stream().ok().map(|stream| &stream.dict);
    let entries = stream.or(object.as_dict().ok()).into_iter().flatten();
    entries
        .filter(move |(key, _)| !FOREIGN_KEYS.contains(&&key[..]) && (stream.is_none() || *key != b"Length"))
}

fn find_references(object: &Object, found: &mut Vec<ObjectId>) {
    match object {
        Object::Reference(id) => found.push(*id),
        Object::Array(items) => items.iter().for_each(|item| find_references(item, found)),
        _ => entries_of(object).for_each(|(_, value)| find_references(value, found)),
    }
}
