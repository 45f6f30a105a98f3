//! The engine's world: where its files come from and where its pages go.

use std::collections::BTreeMap;

use texpara_check::Recorder;
use texpara_engine::{File, FileError, Host};
use texpara_layout::ship::{Image, Page};
use texpara_pdf::Writer;

use crate::Settings;
use crate::files::Files;

/// The pages, counted from 1, that hold the lines of each paragraph.
pub(crate) type ParagraphPages = BTreeMap<u32, Vec<u32>>;

pub(crate) struct World<'a> {
    pub settings: &'a Settings,
    pub files: Files<'a>,
    pub writer: Writer,
    pub recorder: Recorder,
    pub paragraph_pages: ParagraphPages,
    pub pages: u32,
}

impl Host for World<'_> {
    fn read(&mut self, name: &str, _: texpara_syntax::FileKind) -> Result<File, FileError> {
        self.files.read(name)
    }

    fn ship(&mut self, page: Page) {
        self.pages += 1;
        for line in page.lines.iter().filter(|_| self.settings.trace) {
            let pages = self.paragraph_pages.entry(line.origin.paragraph).or_default();
            pages.extend((pages.last() != Some(&self.pages)).then_some(self.pages));
        }
        if self.settings.record {
            self.recorder.ship(page.clone());
        }
        // A record holds the writer's warnings too.
        self.writer.ship(page);
    }

    fn image(&mut self, file: &File, page: u32) -> Result<Image, String> {
        self.writer.image(&file.name, &file.bytes, page).map_err(|error| error.to_string())
    }

    fn restart(&mut self) {
        self.writer.restart();
        (self.recorder, self.paragraph_pages, self.pages) = Default::default();
    }

    fn interrupted(&self) -> bool {
        self.settings.is_interrupted()
    }
}
