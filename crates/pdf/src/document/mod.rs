//! What is written once the last page is known: the catalogue, and all that it leads to.

mod annotations;
mod apart;
mod attributes;
mod destinations;
mod faults;
mod metadata;
mod outline;
mod pages;
mod tags;
mod titles;

use texpara_structure::{Info, Reading, Standard, TagId, Tree};

use self::apart::with_programs;
use crate::body::{Body, PageEntry};
use crate::fonts::Encoder;
use crate::page::Marks;
use crate::raw::Additions;
use crate::syntax::{Ref, Syntax};
use crate::{Fault, Options, Pdf};

pub fn write(body: Body, tree: &Tree, info: &Info, options: &Options, complete: bool) -> Pdf {
    let Body { mut file, fonts, marks, pages, mut raw, .. } = body;
    let mut info = info.clone();
    raw.inform(&mut info);
    let info = &info;
    let standard = match options.standard.or(info.standard).unwrap_or_default() {
        standard if pages.iter().all(|page| page.sheet.tagged) => standard,
        _ => Standard::None,
    };
    let catalog = file.reserve();
    // The catalogue's entries, to which each part adds its own.
    let mut entries = Vec::new();
    let mut faults = Vec::new();

    let ((title, additions), programs) = with_programs(&mut file, &fonts, pages.len(), |file| {
        let mut reading = Reading::new(tree, &marks.pieces);
        let link_tags = annotations::link_tags(&mut reading, &marks);
        let first_tag = file.reserve_block(if standard.is_tagged() { reading.tags.len() } else { 0 });
        let mut document = Document {
            tree,
            info,
            standard,
            reading,
            marks: &marks,
            fonts: &fonts,
            pages: &pages,
            first_tag,
            additions: Additions::default(),
        };
        let page_objects = Vec::from_iter(pages.iter().map(|page| page.object));
        document.additions = raw.additions(&page_objects, &|target| document.tag_of(target), file);

        let annotations = annotations::write(&document, &link_tags, file, &mut faults);
        pages::write(&document, &annotations, file, &mut entries);
        if !document.additions.catalog.has("Outlines") {
            outline::write(&document, file, &mut entries);
        }
        if standard.is_tagged() {
            tags::write(&document, &annotations, file, &mut entries);
            faults.extend(faults::find(&document));
        }
        (document.title().unwrap_or_else(|| options.fallback_title.clone()), document.additions)
    });

    let font_objects = programs.write(&mut file, &mut faults);
    let is_relevant = |fault: &Fault| standard.is_tagged() || fault.kind != Fault::ACCESSIBILITY;
    faults.extend(raw.finish(&font_objects, &mut file).into_iter().filter(is_relevant));

    // A format that opens no element has said nothing of the document's structure.
    let has_structure = tree.next_id().0 > 2;
    let is_faultless =
        !fonts.has_missing_glyph && faults.iter().all(|fault| fault.kind != Fault::ACCESSIBILITY);
    let claim = if complete && has_structure && is_faultless { standard } else { Standard::None };
    let about = metadata::Metadata { info, title: &title, claim, timestamp: options.timestamp };
    let information = about.write(&additions, &mut file, &mut entries);
    additions.catalog.complete(&mut entries);
    let mut trailer = Vec::new();
    additions.trailer.write(&mut trailer);

    file.object(catalog).raw("<</Type/Catalog").extend(entries.raw(">>").iter());
    let version = if standard == Standard::Ua2 { b"2.0" } else { b"1.7" };
    Pdf { output: file.finish(version, catalog, information, &trailer), faults }
}

/// A finished document, as the parts of its catalogue see it.
struct Document<'a> {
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
}

impl Document<'_> {
    fn tag_object(&self, tag: TagId) -> Ref {
        self.first_tag.plus(tag)
    }
}
