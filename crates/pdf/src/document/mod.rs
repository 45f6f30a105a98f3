//! What is written once the last page is known: the catalogue, and all that it leads to.

mod annotations;
mod attributes;
mod claims;
mod descriptions;
mod destinations;
mod faults;
mod metadata;
mod outline;
mod output_intent;
mod pages;
mod second_thread;
mod tags;
mod titles;

use std::borrow::Cow;

use texpara_structure::{Archival, Info, Reading, Standard, Standards, TagId, Tree};

use self::second_thread::with_programs;
use crate::body::{Body, PageEntry};
use crate::fonts::Encoder;
use crate::page::Marks;
use crate::raw::Additions;
use crate::syntax::{Ref, Syntax};
use crate::{Options, Pdf};

pub fn write(body: Body, tree: &Tree, info: &Info, options: &Options, complete: bool) -> Pdf {
    let Body { mut file, fonts, marks, pages, mut raw, .. } = body;
    let mut info = info.clone();
    raw.inform(&mut info);
    let info = &info;
    let asked = Standards { tags: options.standard, archival: options.archival }.or(info.standards());
    let standard = match asked.standard() {
        standard if pages.iter().all(|page| page.sheet.tagged) => standard,
        _ => Standard::None,
    };
    if let Some(part) = asked.archival {
        raw.prepare_for_archive(part == Archival::A4 && standard.is_tagged());
    }
    let catalog = file.reserve();
    // The catalogue's entries, to which each part adds its own.
    let mut entries = Vec::new();
    let mut faults = Vec::new();

    let (mut has_attachments, mut headless_tables) = (false, Vec::new());

    let ((title, additions), programs) = with_programs(&mut file, &fonts, pages.len(), |file| {
        let mut reading = Reading::in_order(tree, &marks.pieces, info.defers_floats);
        let link_tags = annotations::link_tags(&mut reading, &marks);
        let first_tag = file.reserve_block(if standard.is_tagged() { reading.tags.len() } else { 0 });
        let mut document = FinishedDocument {
            tree,
            info,
            standard,
            reading,
            marks: &marks,
            fonts: &fonts,
            pages: &pages,
            first_tag,
            additions: Additions::default(),
            date: metadata::pdf_date(options.timestamp.unwrap_or(0)),
        };
        let page_objects = Vec::from_iter(pages.iter().map(|page| page.object));
        document.additions = raw.additions(&page_objects, &|target| document.tag_of(target), file);

        let annotations = annotations::write(&document, &link_tags, file, &mut faults);
        pages::write(&document, &annotations, file, &mut entries);
        if !document.additions.catalog.has("Outlines") {
            outline::write(&document, file, &mut entries);
        }
        if standard.is_tagged() {
            has_attachments = tags::write(&document, &annotations, file, &mut entries);
            faults.extend(faults::find(&document));
            headless_tables = faults::headless_tables(&document);
        }
        (document.title().unwrap_or_else(|| options.fallback_title.clone()), document.additions)
    });

    let mut embedded_faults = Vec::new();
    let font_objects = programs.write(&mut file, &mut embedded_faults);
    embedded_faults.extend(raw.finish(&font_objects, &mut file));

    // A format that opens no element has said nothing of the document's structure.
    let has_structure = tree.next_id().0 > 2;
    let is_sound = complete && !fonts.has_missing_glyph;
    let wanted = Standards { tags: Some(standard), ..asked };
    let claims = claims::decide(wanted, is_sound, has_structure, embedded_faults, &mut faults);
    if claims.archival.is_some() {
        output_intent::write(&mut file, &mut entries);
    }
    let about =
        metadata::Metadata { info, title: &title, claims, has_attachments, timestamp: options.timestamp };
    let information = about.write(&additions, &mut file, &mut entries);
    additions.catalog.complete(&mut entries);
    let mut trailer = Vec::new();
    additions.trailer.write(&mut trailer);

    file.object(catalog).raw("<</Type/Catalog").extend(entries.raw(">>").iter());
    let is_pdf_2 = standard == Standard::Ua2 || !standard.is_tagged() && asked.archival == Some(Archival::A4);
    let output = file.finish(if is_pdf_2 { b"2.0" } else { b"1.7" }, catalog, information, &trailer);
    Pdf { output, faults, unclaimed: claims::missed(wanted, claims), headless_tables }
}

/// A finished document, as the parts of its catalogue see it.
struct FinishedDocument<'a> {
    tree: &'a Tree,
    info: &'a Info,
    standard: Standard,
    reading: Reading,
    marks: &'a Marks,
    fonts: &'a Encoder,
    pages: &'a [PageEntry],
    /// The tags have consecutive numbers from this one.
    first_tag: Ref,
    /// What the document writes in PDF's own syntax.
    additions: Additions,
    /// When the attached files were made. Each must say, so without a timestamp they say 1970.
    date: String,
}

impl<'a> FinishedDocument<'a> {
    fn mathml(&self, tag: TagId) -> Option<Cow<'a, str>> {
        self.reading.mathml(self.tree, &self.marks.pieces, tag)
    }

    fn tag_object(&self, tag: TagId) -> Ref {
        self.first_tag.plus(tag)
    }
}
