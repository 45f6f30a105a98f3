//! What the operators of a page or a form use by name: fonts, images, forms, and whatever the document adds.

use std::collections::BTreeSet;
use std::sync::Arc;

use lopdf::{Dictionary, Object, ObjectId, Stream, dictionary};
use texpara_layout::ship::{Form, ObjectName, Picture};

use super::{IMAGE, NUMBERED, Raw, Site, merge};
use crate::Fault;
use crate::copy::{ours, resolved};
use crate::file::File;
use crate::geometry::{Rect, big_points};
use crate::image::Embedder;
use crate::safety;
use crate::syntax::Ref;

#[derive(Clone, Default, PartialEq)]
pub struct Resources {
    /// By the document.
    given: Dictionary,
    /// The images and forms that are drawn.
    drawn: BTreeSet<ObjectId>,
    /// Those that paths are painted with, in hundredths.
    pub opacities: BTreeSet<u8>,
}

impl Resources {
    pub(super) fn add(&mut self, entries: Dictionary) {
        merge(&mut self.given, entries);
    }

    /// Returns the name by which to draw an image or a form.
    fn draw(&mut self, id: ObjectId) -> String {
        self.drawn.insert(id);
        name_of(id)
    }
}

/// That of a numbered form is what `\pdfxformname` promises.
fn name_of((number, kind): ObjectId) -> String {
    match kind {
        NUMBERED => format!("Fm{number}"),
        IMAGE => format!("I{number}"),
        _ => format!("X{number}"),
    }
}

impl Raw {
    /// The object of an image. It stands empty until the end, so that the image has time to be prepared.
    pub(super) fn image(&mut self, image: &Arc<Picture>) -> ObjectId {
        let key = (Arc::as_ptr(&image.source).addr(), image.attributes.clone());
        let number = *self.image_numbers.entry(key).or_insert_with(|| {
            self.images.push(image.clone());
            self.images.len() as u32 - 1
        });
        self.objects.objects.entry((number, IMAGE)).or_insert_with(|| Dictionary::new().into());
        (number, IMAGE)
    }

    /// Returns the name by which to draw it.
    pub fn draw_image(&mut self, image: &Arc<Picture>, resources: &mut Resources) -> String {
        resources.draw(self.image(image))
    }

    /// Returns the name by which to draw it, and its bounds if it has been declared.
    pub fn draw_form(&mut self, name: &ObjectName, resources: &mut Resources) -> (String, Option<Rect>) {
        let id = self.id(name);
        let form = self.objects.objects.get(&id).and_then(|form| form.as_stream().ok());
        let bounds = form.and_then(|form| Rect::of_array(form.dict.get(b"BBox").ok()?, &self.objects));
        (resources.draw(id), bounds)
    }

    /// Takes a form that has been painted.
    pub fn add_form(&mut self, name: &ObjectName, form: &Form, painted: (Vec<u8>, Resources), site: Site) {
        let (content, mut resources) = painted;
        resources.add(self.parse_entries(&form.resources, site));
        let bounds = form.bounds.map(|edge| Object::Real((big_points(edge) * 1e3).round() / 1e3));
        let mut entries = dictionary! { "Type" => "XObject", "Subtype" => "Form", "BBox" => bounds.to_vec() };
        merge(&mut entries, self.parse_entries(&form.entries, site));
        entries.set("Resources", self.add_resources(resources));
        self.define(name, Stream::new(entries, content).into());
    }

    /// Takes the resources of a page that has been painted. Pages in a row often have the same.
    pub fn end_page(&mut self, mut resources: Resources) {
        let lasting = self.labelled(b"pageresources");
        if let Ok(lasting) = self.objects.get_dictionary(lasting) {
            resources.add(lasting.clone());
        }
        let same = self.resources.last().filter(|(_, last)| *last == resources).map(|(id, _)| *id);
        let id = same.unwrap_or_else(|| self.add_resources(resources));
        self.page_resources.push(id);
    }

    /// Their dictionary stands empty until the fonts are known.
    fn add_resources(&mut self, resources: Resources) -> ObjectId {
        let id = self.add(Dictionary::new());
        self.resources.push((id, resources));
        id
    }

    /// Writes every object that has been referred to, and says what was wrong with any.
    pub fn finish(mut self, fonts: &[Ref], file: &mut File) -> Vec<Fault> {
        let fonts = (0..).zip(fonts).map(|(index, &font)| (format!("F{index}"), ours(font)));
        let fonts = self.add(Dictionary::from_iter(fonts));
        for (id, resources) in std::mem::take(&mut self.resources) {
            let dictionary = self.resource_dictionary(resources, fonts);
            self.objects.objects.insert(id, dictionary.into());
        }
        let mut embedder = Embedder::new(self.copier.is_for_archive);
        while let Some((id, place)) = self.copier.next_due() {
            if id.1 == IMAGE {
                self.write_image(id, place, &mut embedder, file);
            } else {
                self.copier.write(place, &self.objects.objects[&id], &self.objects, file);
            }
        }
        self.check_claims();
        self.faults.append(&mut embedder.faults);
        self.faults.extend(self.copier.has_disarmed.then(|| safety::disarmed(None)));
        self.faults
    }

    fn resource_dictionary(&self, resources: Resources, fonts: ObjectId) -> Dictionary {
        let Resources { mut given, drawn, opacities } = resources;
        let drawn = drawn.into_iter().map(|id| (name_of(id), id.into()));
        let opacities = opacities.into_iter().map(|hundredths| {
            let opacity = f64::from(hundredths) / 100.0;
            (format!("A{hundredths}"), dictionary! { "CA" => opacity, "ca" => opacity }.into())
        });
        let own: [(&str, Object); 3] = [
            ("Font", fonts.into()),
            ("XObject", Dictionary::from_iter(drawn).into()),
            ("ExtGState", Dictionary::from_iter(opacities).into()),
        ];
        for (kind, own) in own {
            let entries_of = |value| resolved(value, &self.objects).as_dict().ok();
            match (given.get(kind.as_bytes()).ok().and_then(entries_of), entries_of(&own)) {
                (_, Some(own)) if own.is_empty() => {}
                (Some(theirs), Some(own)) => {
                    let both = theirs.iter().chain(own).map(|(key, value)| (key.clone(), value.clone()));
                    let both = Dictionary::from_iter(both);
                    given.set(kind, both);
                }
                _ => given.set(kind, own),
            }
        }
        given
    }

    fn write_image(&mut self, id: ObjectId, place: Ref, embedder: &mut Embedder, file: &mut File) {
        let image = self.images[id.0 as usize].clone();
        let (mut entries, data) = embedder.embed(&image, file);
        merge(&mut entries, self.parse_entries(&image.attributes, Site::nowhere(image.position)));
        if let Ok(put) = self.objects.get_dictionary(id) {
            merge(&mut entries, put.clone());
        }
        // The embedder has said what is wrong with the image, and by its name.
        let forbidden = self.copier.forbidden;
        let entries = self.copier.stream_entries(&entries, &self.objects, file);
        self.copier.forbidden = forbidden;
        file.spliced_stream(place, &entries, data);
    }
}

impl Site {
    fn nowhere(position: u32) -> Self {
        Self { page: 0, point: [0.0; 2], rect: Rect::at([0.0; 2]), piece: 0, position }
    }
}
