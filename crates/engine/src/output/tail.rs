//! The pages that follow the contents, kept so that they need not be set again.
//!
//! The contents push the text to later pages, so the pass that first prints them prints wrong numbers. All
//! that follows them is right. The next pass therefore stops at the first page beyond the contents that comes
//! out as before, and the earlier pass supplies the rest.

use std::collections::VecDeque;

use texpara_layout::ship::{Item, Page, Reuse};

use crate::engine::Engine;

/// Beyond this many items, about a thousand pages, a whole pass is better than the memory.
const MOST_ITEMS: usize = 500_000;

/// An entry that is set while one page is being filled may go to the next.
const LAG: u32 = 2;

#[derive(Default)]
pub(crate) struct Tail {
    /// The index of the first page, if pages are being kept.
    start: Option<u32>,
    pages: VecDeque<Page>,
    items: usize,
}

impl Tail {
    /// Starts again, since the page with this index may list a page number.
    pub fn begin_after(&mut self, page: u32) {
        *self = Self { start: Some(page + LAG), ..Self::default() };
    }

    pub fn keep(&mut self, index: u32, page: &mut Page) {
        if self.start.is_some_and(|start| index >= start) {
            self.items += page.size();
            self.pages.push_back(Page {
                sheet: page.sheet.clone(),
                items: page.items.clone(),
                words: page.words.clone(),
                lines: page.lines.clone(),
                shapes: <_>::default(),
                reuse: Reuse::Repeated,
            });
            page.reuse = Reuse::Kept;
        }
        if self.items > MOST_ITEMS {
            *self = Self::default();
        }
    }

    /// Takes the page with this index off the front, and tells whether `page` has the same words.
    pub fn rejoins(&mut self, index: u32, page: &Page) -> bool {
        let is_due = self.start.is_some_and(|start| index >= start);
        let Some(kept) = is_due.then(|| self.pages.pop_front()).flatten() else { return false };
        words(page).next().is_some() && words(page).eq(words(&kept))
    }
}

fn words(page: &Page) -> impl Iterator<Item = impl PartialEq> {
    let phrases = page
        .items
        .iter()
        .filter_map(|item| if let Item::Phrase(phrase) = item { Some(phrase) } else { None });
    phrases.flat_map(|phrase| page.words_of(phrase)).map(|word| (word.run, word.x, word.y, word.style))
}

impl Engine<'_> {
    /// Ships what is left of the earlier pass's pages.
    pub(crate) fn ship_earlier_tail(&mut self) {
        for mut page in std::mem::take(&mut self.shipping.earlier_tail.pages) {
            self.shipping.shipper.describe_page(&mut page, &self.text.fonts);
            self.host.ship(page);
        }
    }
}
