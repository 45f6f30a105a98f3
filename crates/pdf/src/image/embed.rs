//! Puts prepared figures into the file.

use std::sync::Arc;

use lopdf::{Dictionary, Object, dictionary};
use rustc_hash::FxHashMap;
use texpara_layout::ship::Picture;

use super::foreign_fonts::font_fault;
use super::foreign_marks::unmarked_form;
use super::{Content, FigureData, Prepared, pdf};
use crate::copy::{Copier, ours};
use crate::file::File;
use crate::output::{ImageData, Splice};
use crate::{Fault, archival};

#[derive(Default)]
pub struct Embedder {
    /// One for each PDF file, by its address, so that its pages share their fonts and images.
    copiers: FxHashMap<usize, Copier>,
    pub faults: Vec<Fault>,
    is_for_archive: bool,
}

impl Embedder {
    pub fn new(is_for_archive: bool) -> Self {
        Self { is_for_archive, ..Self::default() }
    }

    /// Writes what an image refers to, and returns the entries and the data of its own stream.
    pub fn embed(&mut self, image: &Picture, file: &mut File) -> (Dictionary, Splice) {
        let figure: &FigureData = image.source.downcast_ref().expect("images come from `Images`");
        let (name, position) = (&figure.name, Some(image.position).filter(|&position| position != 0));
        let forbidden = |what| archival::fault(position, &format!("the figure `{name}`"), what);
        match (figure.prepared(), &figure.content) {
            (Ok(Prepared::Raster(colors, opacity)), _) => {
                let mut entries = colors.entries.clone();
                if let Some(opacity) = opacity {
                    let mask = file.reserve();
                    let mask_entries =
                        Copier::default().stream_entries(&opacity.entries, &<_>::default(), file);
                    file.spliced_stream(mask, &mask_entries, opacity.data.clone());
                    entries.set("SMask", ours(mask));
                }
                let space = entries.get(b"ColorSpace").and_then(Object::as_name).unwrap_or_default();
                self.faults.extend(archival::in_name(space).map(forbidden));
                (entries, colors.data.clone())
            }
            (Ok(Prepared::Page { content, is_damaged, fault }), Content::Page(page)) => {
                if *is_damaged {
                    let message =
                        format!("the figure `{name}` is damaged, and some or all of it will not show");
                    self.faults.push(Fault::general(position, message, "export it again"));
                }
                let (entries, font_fault) = self.page_entries(page, file);
                let what = self.copier(page).forbidden.take();
                self.faults.extend(what.map(forbidden));
                self.faults.extend(font_fault.as_ref().or(fault.as_ref()).map(|fault| {
                    let hint = "export it again, with its fonts embedded or its text as outlines";
                    Fault::accessibility(position, format!("the figure `{name}` {fault}"), hint)
                }));
                (entries, content.clone())
            }
            (failure, _) => {
                let cause = failure.as_ref().err().map(ToString::to_string).unwrap_or_default();
                self.faults.push(Fault::error(position, format!("cannot read the figure `{name}`: {cause}")));
                let blank =
                    dictionary! { "Subtype" => "Form", "BBox" => [0, 0, 1, 1].map(Object::from).to_vec() };
                (blank, Splice::whole(ImageData::in_memory([])))
            }
        }
    }

    fn copier(&mut self, page: &pdf::ImportedPage) -> &mut Copier {
        let new = || Copier::foreign(self.is_for_archive);
        self.copiers.entry(Arc::as_ptr(&page.file).addr()).or_insert_with(new)
    }

    /// Returns the entries of the page's form, and what is wrong with any font that is new.
    fn page_entries(&mut self, page: &pdf::ImportedPage, file: &mut File) -> (Dictionary, Option<String>) {
        let (mut entries, document) = (page.form_entries(), &page.file.document);
        let copier = self.copier(page);
        copier.check(|| archival::in_content(&page.content().ok()?.plain));
        for (key, value) in page.shared_entries() {
            let place = value.as_reference().ok().and_then(|id| copier.place(id, document, file));
            let place = place.unwrap_or_else(|| {
                let place = file.reserve();
                copier.write(place, &value, document, file);
                place
            });
            entries.set(key, ours(place));
        }
        let mut fault = None;
        while let Some((id, place)) = copier.next_due() {
            let object = &document.objects[&id];
            fault = fault.or_else(|| font_fault(document, object));
            if let (Some(data), Ok(stream)) = (page.file.shelved.get(&id), object.as_stream()) {
                let entries = copier.stream_entries(&stream.dict, document, file);
                file.spliced_stream(place, &entries, Splice::whole(data.clone()));
            } else {
                copier.write(place, unmarked_form(object).as_ref().unwrap_or(object), document, file);
            }
        }
        (entries, fault)
    }
}
