//! The engine's world: where its files come from and where its pages go.

use std::collections::BTreeMap;

use texpara_check::Recorder;
use texpara_engine::{Derived, File, FileError, Host, WrittenFiles};
use texpara_fonts::{FileBytes, FontLibraries};
use texpara_layout::ship::{Page, Picture, Selection};
use texpara_pdf::{ImageData, Images, Writer};
use texpara_syntax::{FileKind, Sources};

use crate::files::{Figure, InputFiles};
use crate::record::ImageFiles;
use crate::tools::Tools;
use crate::{Format, Progress, Settings, SyncTex};

/// The pages, counted from 1, that hold the lines of each paragraph.
pub(crate) type ParagraphPages = BTreeMap<u32, Vec<u32>>;

pub(crate) struct World<'a, 'b> {
    pub settings: &'a Settings,
    pub files: &'b mut InputFiles<'a>,
    pub writer: Writer,
    pub images: &'b mut Images,
    pub recorder: Recorder,
    pub image_files: ImageFiles,
    pub synctex: SyncTex,
    pub paragraph_pages: ParagraphPages,
    pub pages: u32,
    /// Counted from 1.
    pub pass: u32,
    pub tools: Tools,
    pub format: Format,
}

impl Host for World<'_, '_> {
    fn read(&mut self, name: &str, kind: FileKind) -> Result<File, FileError> {
        self.tools.note_sought(name);
        self.files.read(name, kind)
    }

    fn size(&mut self, name: &str, kind: FileKind) -> Result<u64, FileError> {
        self.tools.note_sought(name);
        self.files.size(name, kind)
    }

    fn read_derived(
        &mut self,
        name: &str,
        kind: FileKind,
        derive: fn(&[u8]) -> Vec<u8>,
    ) -> Option<FileBytes> {
        self.files.read_derived(name, kind, derive)
    }

    fn font_libraries(&mut self) -> Option<&mut dyn FontLibraries> {
        Some(self)
    }

    fn derive(&mut self, written: &WrittenFiles, sources: &mut Sources) -> Derived {
        self.tools.derive(written, self.files, sources)
    }

    fn foresee(&mut self, name: &str, written: &WrittenFiles) -> Option<Vec<u8>> {
        self.tools.foresee(name, written, self.files)
    }

    /// Only the installed packages ask for commands.
    fn takes_commands(&self) -> bool {
        self.format.is_installed()
    }

    fn perform(&mut self, command: &str, written: &WrittenFiles, sources: &mut Sources) -> Option<Derived> {
        self.takes_commands().then(|| self.tools.perform(command, written, self.files, sources))?
    }

    fn ship(&mut self, mut page: Page) {
        self.pages += 1;
        self.settings.observer.tell(Progress::Page { pass: self.pass, page: self.pages });
        for line in page.lines.iter().filter(|_| self.settings.trace) {
            let pages = self.paragraph_pages.entry(line.origin.paragraph).or_default();
            pages.extend((pages.last() != Some(&self.pages)).then_some(self.pages));
        }
        if self.settings.synctex {
            self.synctex.ship(&mut page);
        }
        if self.settings.record {
            self.recorder.ship(page.clone());
        }
        // A record holds the writer's warnings too.
        self.writer.ship(page);
    }

    fn declare(&mut self, declarations: Page) {
        self.writer.declare(declarations);
    }

    fn picture(
        &mut self,
        name: &str,
        written: Option<&[u8]>,
        selection: &Selection,
    ) -> Result<Picture, String> {
        let Figure { source, original, corner } = match written {
            Some(bytes) => Figure { source: ImageData::in_memory(bytes), original: None, corner: [0.0; 2] },
            None => self.files.picture(name).map_err(|error| error.to_string())?,
        };
        let picture = self.images.open(name, source, selection).map_err(|error| error.to_string())?;
        if self.settings.record {
            let bytes =
                || written.map(Vec::from).or_else(|| std::fs::read(original?).ok()).unwrap_or_default();
            self.image_files.note(&picture, name, selection, bytes);
        }
        Ok(Picture { corner, ..picture })
    }

    fn restart(&mut self) {
        self.pass += 1;
        self.writer.restart();
        (self.recorder, self.synctex, self.paragraph_pages, self.pages) = Default::default();
    }

    fn interrupted(&self) -> bool {
        self.settings.is_interrupted() || self.files.shortfall.is_some()
    }
}
