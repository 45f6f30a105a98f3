//! What a document writes in PDF's own syntax, through pdfTeX's primitives or xdvipdfmx's specials.
//!
//! Its objects are parsed and kept until the last page, since they may refer to each other in any order. Then
//! those that a page or the catalogue leads to are written, and the rest are not.

mod additions;
mod claims;
mod information;
mod navigation;
mod outline;
pub mod parse;
mod resources;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use additions::Additions;
use lopdf::{Dictionary, Document, Object, ObjectId, Stream};
pub use navigation::TagTarget;
use navigation::{Bead, RawDestination};
pub use resources::Resources;
use rustc_hash::FxHashMap;
use texpara_layout::ship::{Declaration, Nesting, ObjectName, Picture};

use crate::Fault;
use crate::copy::{Copier, followed};
use crate::geometry::Rect;

// An object's generation says how the document knows it.
const NUMBERED: u16 = 0;
const LABELLED: u16 = 1;
const PAGE: u16 = 2;
const IMAGE: u16 = 3;
const UNNAMED: u16 = 4;

#[derive(Default)]
pub struct Raw {
    objects: Document,
    labels: FxHashMap<Box<[u8]>, u32>,
    unnamed: u32,
    images: Vec<Arc<Picture>>,
    /// By the address of the source, and the attributes.
    image_numbers: FxHashMap<(usize, Arc<[u8]>), u32>,
    /// The entries that each page adds to its dictionary, by its index.
    page_entries: BTreeMap<u32, Dictionary>,
    /// The object of each page's resources.
    page_resources: Vec<ObjectId>,
    resources: Vec<(ObjectId, Resources)>,
    /// Each with where the source made it.
    annotations: Vec<(ObjectId, u32)>,
    destinations: BTreeMap<Vec<u8>, RawDestination>,
    bookmarks: Vec<(Dictionary, Nesting)>,
    threads: Vec<(Vec<u8>, Dictionary, Vec<Bead>)>,
    /// The index of the first page with a literal that sets a colour in CMYK.
    pub first_in_cmyk: Option<u32>,
    copier: Copier,
    faults: Vec<Fault>,
}

/// Where a declaration stands.
#[derive(Clone, Copy)]
pub struct Site {
    pub page: u32,
    pub point: [f64; 2],
    pub rect: Rect,
    /// The piece of content that comes next.
    pub piece: usize,
    /// Its place in the source.
    pub position: u32,
}

impl Raw {
    /// `resources` are those of the page or form that is being painted. Forms and annotations take more than
    /// this knows, and have calls of their own.
    pub fn declare(&mut self, declaration: &Declaration, site: Site, resources: &mut Resources) {
        match declaration {
            Declaration::Object { name, text } => {
                let object = self.parse(text, site).into_iter().next().unwrap_or(Object::Null);
                self.define(name, object);
            }
            Declaration::Stream { name, entries, data } => {
                let stream = Stream::new(self.parse_entries(entries, site), data.to_vec());
                self.define(name, stream.into());
            }
            Declaration::SpeltStream { name, text } => {
                let mut parts = self.parse(text, site).into_iter();
                let data = parts.next().and_then(|data| data.as_str().ok().map(<[u8]>::to_vec));
                let entries = parts.next().and_then(|entries| entries.as_dict().ok().cloned());
                self.define(name, Stream::new(entries.unwrap_or_default(), data.unwrap_or_default()).into());
            }
            Declaration::Put { target, text } => self.put(target, text, site, resources),
            Declaration::Image(name, image) => {
                let id = self.image(image);
                self.define(name, id.into());
            }
            Declaration::Destination { name, view } => self.add_destination(name, view, site),
            Declaration::Bookmark { entries, nesting } => {
                let entries = self.parse_entries(entries, site);
                self.bookmarks.push((entries, *nesting));
            }
            Declaration::Bead { thread, information } => self.add_bead(thread, information, site),
            Declaration::Form(..) | Declaration::Annotation { .. } => {}
        }
    }

    pub fn warn(&mut self, position: u32, message: impl Into<String>, hint: &str) {
        let fault = Fault::general(Some(position), message, hint);
        // A running head repeats its faults on every page.
        if !self.faults.iter().rev().take(64).any(|known| *known == fault) {
            self.faults.push(fault);
        }
    }

    fn define(&mut self, name: &ObjectName, object: Object) {
        let id = self.id(name);
        self.objects.objects.insert(id, object);
    }

    fn add(&mut self, object: impl Into<Object>) -> ObjectId {
        self.unnamed += 1;
        self.objects.objects.insert((self.unnamed, UNNAMED), object.into());
        (self.unnamed, UNNAMED)
    }

    fn id(&mut self, name: &ObjectName) -> ObjectId {
        match name {
            ObjectName::Number(number) => (*number, NUMBERED),
            ObjectName::Label(label) => self.labelled(label),
        }
    }

    fn labelled(&mut self, label: &[u8]) -> ObjectId {
        let next = self.labels.len() as u32;
        (*self.labels.entry(label.into()).or_insert(next), LABELLED)
    }

    /// What `@label` stands for at a site.
    fn meaning(&mut self, label: &[u8], site: Site) -> Object {
        let coordinate = |value: f64| Object::Real((value * 1e3).round() / 1e3);
        let page_number = || str::from_utf8(label.strip_prefix(b"page")?).ok()?.parse::<u32>().ok();
        match label {
            b"xpos" => coordinate(site.point[0]),
            b"ypos" => coordinate(site.point[1]),
            b"xmin" => coordinate(site.rect.left),
            b"ymin" => coordinate(site.rect.bottom),
            b"xmax" => coordinate(site.rect.right),
            b"ymax" => coordinate(site.rect.top),
            b"thispage" => (site.page, PAGE).into(),
            b"prevpage" => (site.page.saturating_sub(1), PAGE).into(),
            b"nextpage" => (site.page + 1, PAGE).into(),
            _ if let Some(number @ 1..) = page_number() => (number - 1, PAGE).into(),
            _ => self.labelled(label).into(),
        }
    }

    /// A text with a fault in it is reported, and gives nothing.
    fn parse(&mut self, text: &[u8], site: Site) -> Vec<Object> {
        parse::objects(text, &mut |label| self.meaning(label, site)).unwrap_or_else(|parse::Malformed(at)| {
            self.warn_of_syntax(if at < text.len() { &text[at..] } else { text }, site);
            Vec::new()
        })
    }

    fn warn_of_syntax(&mut self, text: &[u8], site: Site) {
        let message = format!("`{:.60}` is not PDF's syntax", String::from_utf8_lossy(text).trim());
        self.warn(site.position, message, "the object or entries that hold it are left out");
    }

    /// Reads keys and values, with or without the brackets of a dictionary round them.
    fn parse_entries(&mut self, text: &[u8], site: Site) -> Dictionary {
        let mut objects = self.parse(text, site);
        if let [Object::Dictionary(dictionary)] = &mut objects[..] {
            return std::mem::take(dictionary);
        }
        parse::dictionary(objects).unwrap_or_else(|| {
            self.warn_of_syntax(text, site);
            Dictionary::new()
        })
    }

    fn put(&mut self, target: &ObjectName, text: &[u8], site: Site, resources: &mut Resources) {
        let id = match target {
            ObjectName::Label(label) if **label == *b"resources" => {
                return resources.add(self.parse_entries(text, site));
            }
            ObjectName::Label(label) => self.meaning(label, site).as_reference().unwrap_or_default(),
            ObjectName::Number(number) => (*number, NUMBERED),
        };
        let id = followed(id, &self.objects);
        if let Some(Object::Array(_)) = self.objects.objects.get(&id) {
            let mut items = self.parse(text, site);
            if let Some(Object::Array(array)) = self.objects.objects.get_mut(&id) {
                array.append(&mut items);
            }
            return;
        }
        let entries = self.parse_entries(text, site);
        if id.1 == PAGE {
            return merge(self.page_entries.entry(id.0).or_default(), entries);
        }
        match self.objects.objects.entry(id).or_insert_with(|| Dictionary::new().into()) {
            Object::Dictionary(dictionary) | Object::Stream(Stream { dict: dictionary, .. }) => {
                merge(dictionary, entries);
            }
            _ => self.warn(
                site.position,
                "entries can be put only into a dictionary, an array or a stream",
                "",
            ),
        }
    }

    /// Takes out the dictionary of a label that exists from the start.
    fn take(&mut self, label: &str) -> Dictionary {
        let id = self.labelled(label.as_bytes());
        match self.objects.objects.remove(&id) {
            Some(Object::Dictionary(dictionary)) => dictionary,
            _ => Dictionary::new(),
        }
    }
}

/// Adds entries to a dictionary. Where both have a dictionary for a key, it gets the entries of both, and
/// so does a tree of names.
fn merge(target: &mut Dictionary, entries: Dictionary) {
    for (key, value) in entries {
        match (target.get_mut(&key), value) {
            (Ok(Object::Dictionary(known)), Object::Dictionary(more)) => {
                for (key, value) in more {
                    match (known.get_mut(&key), value) {
                        (Ok(Object::Array(names)), Object::Array(more)) if key == b"Names" => {
                            names.extend(more)
                        }
                        (_, value) => known.set(key, value),
                    }
                }
            }
            (_, value) => target.set(key, value),
        }
    }
}
