//! What is written page by page: the content streams.

use texpara_layout::ship::{Page, Sheet};

use crate::file::File;
use crate::fonts::Encoder;
use crate::geometry::{Rect, Transform};
use crate::page::{self, Marks};
use crate::raw::Raw;
use crate::syntax::Ref;

#[derive(Default)]
pub struct Body {
    pub file: File,
    pub fonts: Encoder,
    pub marks: Marks,
    pub pages: Vec<PageEntry>,
    pub raw: Raw,
    content: Vec<u8>,
}

/// A page whose content is written, and whose dictionary is not yet.
pub struct PageEntry {
    pub object: Ref,
    pub content: Ref,
    pub sheet: Sheet,
}

impl PageEntry {
    pub fn media_box(&self) -> Rect {
        Transform::magnification(&self.sheet).rect(Rect::of_sheet(&self.sheet))
    }
}

impl Body {
    pub fn add_page(&mut self, mut page: Page, show_paragraphs: bool) {
        self.fonts.learn(std::mem::take(&mut page.shapes));
        self.content.clear();
        let index = self.pages.len() as u32;
        page::paint(&page, index, &mut self.fonts, &mut self.marks, &mut self.raw, &mut self.content);
        if show_paragraphs {
            page::show_paragraphs(&page, &mut self.content);
        }
        let content = self.file.reserve();
        self.file.stream(content, b"", &self.content);
        self.pages.push(PageEntry { object: self.file.reserve(), content, sheet: page.sheet });
    }

    /// Takes what was declared after the last page.
    pub fn declare(&mut self, mut page: Page) {
        self.fonts.learn(std::mem::take(&mut page.shapes));
        page::declare(&page, &mut self.fonts, &mut self.raw, self.pages.len() as u32);
    }
}
