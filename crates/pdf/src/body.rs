//! What is written page by page: the content streams and their images.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use texpara_layout::ship::{Item, Page, PathStep, Reuse, Sheet};

use crate::Fault;
use crate::file::File;
use crate::fonts::Encoder;
use crate::geometry::{Rect, Transform};
use crate::image::Image;
use crate::page::{self, Marks};
use crate::syntax::Ref;

#[derive(Default)]
pub struct Body {
    pub file: File,
    pub fonts: Encoder,
    pub marks: Marks,
    pub pages: Vec<PageEntry>,
    /// The images that are drawn, by number.
    pub images: BTreeMap<u32, Ref>,
    /// What is wrong inside those images.
    pub faults: Vec<Fault>,
    /// The opacities that paths are painted with, in hundredths.
    pub opacities: BTreeSet<u8>,
    content: Vec<u8>,
    has_kept_pages: bool,
    /// The previous pass, if this one may repeat its pages.
    earlier: Option<Box<Body>>,
}

/// A page whose content is written, and whose dictionary is not yet.
pub struct PageEntry {
    pub object: Ref,
    pub content: Ref,
    pub sheet: Sheet,
    /// Where its content lies in the file.
    bytes: Range<usize>,
}

impl PageEntry {
    pub fn media_box(&self) -> Rect {
        Transform::magnification(&self.sheet).rect(Rect::of_sheet(&self.sheet))
    }
}

impl Body {
    /// The body for the next pass. If that may repeat pages, their glyphs keep their codes.
    pub fn restart(mut self) -> Self {
        if !self.has_kept_pages {
            return Self::default();
        }
        let mut fonts = std::mem::take(&mut self.fonts);
        fonts.has_missing_glyph = false;
        self.earlier = None;
        Self { fonts, earlier: Some(Box::new(self)), ..Self::default() }
    }

    pub fn add_page(&mut self, mut page: Page, images: &[Image], show_paragraphs: bool) {
        self.fonts.learn(std::mem::take(&mut page.shapes));
        self.has_kept_pages |= page.reuse == Reuse::Kept;
        self.opacities.extend(opacities(&page));
        let (content, start, index) = (self.file.reserve(), self.file.length(), self.pages.len());
        match &self.earlier {
            Some(earlier) if page.reuse == Reuse::Repeated && index < earlier.pages.len() => {
                self.file.copy_stream(content, &earlier.file, earlier.pages[index].bytes.clone());
                self.marks.repeat_page(&earlier.marks);
            }
            _ => self.paint(&page, content, show_paragraphs),
        }
        let bytes = start..self.file.length();
        if !images.is_empty() {
            self.add_images(&page, images);
        }
        self.pages.push(PageEntry { object: self.file.reserve(), content, sheet: page.sheet, bytes });
    }

    fn paint(&mut self, page: &Page, object: Ref, show_paragraphs: bool) {
        self.content.clear();
        page::paint(page, &mut self.fonts, &mut self.marks, &mut self.content);
        if show_paragraphs {
            page::show_paragraphs(page, &mut self.content);
        }
        self.file.stream(object, b"", &self.content);
    }

    fn add_images(&mut self, page: &Page, images: &[Image]) {
        for item in &page.items {
            if let &Item::Image(id, ..) = item {
                self.images.entry(id).or_insert_with(|| {
                    self.faults.extend(images[id as usize].fault());
                    images[id as usize].write(&mut self.file)
                });
            }
        }
    }
}

fn opacities(page: &Page) -> impl Iterator<Item = u8> {
    let steps =
        page.items.iter().flat_map(|item| if let Item::Path(path, ..) = item { &path.0[..] } else { &[] });
    steps.filter_map(|step| if let PathStep::Opacity(hundredths) = step { Some(*hundredths) } else { None })
}
