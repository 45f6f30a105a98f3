//! Page numbers that are filled in when the pass is over.
//!
//! A table of contents moves the pages that it lists, so its numbers are known only after a pass that has set it.
//! But each stands flush right in a box of fixed width, where no other text depends on it. So it is left blank,
//! the pages are held back, and they get their numbers at the end. That saves a whole pass.

use std::mem::take;

use rustc_hash::FxHashMap;
use texpara_fonts::{FontId, RunId, Scaled};
use texpara_layout::Node;
use texpara_layout::ship::Page;

use crate::Flow;
use crate::typesetter::Typesetter;

#[derive(Clone, Default)]
pub(super) struct Blanks {
    /// For each blank's run, the key of its number and the room that there is for it.
    keys: FxHashMap<RunId, (i32, Scaled)>,
    /// The pages that have been shipped since the first blank was made.
    held: Vec<Page>,
}

impl Blanks {
    pub fn bytes(&self) -> usize {
        /// About what an item or a word of a page takes.
        const ITEM: usize = 16;
        self.held.iter().map(|page| ITEM * page.size()).sum()
    }
}

impl Typesetter<'_> {
    /// `\texpara@page@blank`. Where the number or the font is out of the ordinary, it is `\texpara@page@number`.
    pub(crate) fn leave_page_number_blank(&mut self) -> Flow {
        let (room, key) = (self.reader().scan_dimen()?, self.reader().scan_page_key()?);
        let font = self.state.font();
        if self.fitting_number(font, key, room).is_none() {
            return self.reader().insert_page_number(key);
        }
        let (run, attribute) = (self.text.fonts.stand_in_digit(font), self.attribute());
        self.stomach.shipping.blanks.keys.insert(run, (key, room));
        self.append(Node::Glyph(self.text.word_of(run, attribute)));
        Ok(())
    }

    /// Gives a page to the host, unless it must wait behind a blank.
    pub(super) fn hand_over(&mut self, mut page: Page) {
        let shipping = &mut self.stomach.shipping;
        if shipping.blanks.keys.is_empty() {
            shipping.shipper.describe_page(&mut page, &self.text.fonts);
            self.files.ship(page);
        } else {
            shipping.blanks.held.push(page);
        }
    }

    /// Fills the blanks in, each with its right edge where it was, and hands the held pages over.
    pub(super) fn release_pages(&mut self) {
        let Blanks { keys, held } = take(&mut self.stomach.shipping.blanks);
        // Runs are numbered as they are made, so most words are ruled out without a search.
        let first = keys.keys().map(|run| run.0).min().unwrap_or_default();
        for mut page in held {
            for (run, left) in page.words.iter_mut().filter(|(run, _)| run.0 >= first) {
                let (Some(&(key, room)), font) = (keys.get(run), self.text.fonts.run(*run).font) else {
                    continue;
                };
                let Some(number) = self.fitting_number(font, key, room) else {
                    // The number has changed, then. Asking for it brings another pass, which leaves no blank.
                    self.files.page_numbers().recall(key);
                    continue;
                };
                *left += self.text.fonts.run(*run).width - self.text.fonts.run(number).width;
                *run = number;
            }
            self.hand_over(page);
        }
    }

    /// The run of a number as it is known so far, if it is plain digits and no wider than `room`.
    fn fitting_number(&mut self, font: FontId, key: i32, room: Scaled) -> Option<RunId> {
        let (number, fonts) = (self.files.page_numbers().foresee(key), &mut self.text.fonts);
        let is_plain = !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit());
        let run = (is_plain && fonts.has_plain_digits(font)).then(|| fonts.shape(font, number))?;
        (fonts.run(run).width <= room).then_some(run)
    }
}
