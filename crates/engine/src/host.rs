//! The one way from the engine to the world.

use std::borrow::Cow;

use texpara_layout::ship::{Image, Page};

/// Finds the files that a document names, and takes its pages.
pub trait Host {
    /// The file with exactly this name. The engine tries `.tex` by itself.
    fn read(&mut self, name: &str) -> Result<File, FileError>;

    /// Takes a finished page.
    fn ship(&mut self, page: Page);

    /// Takes an image, or one page of a PDF counted from 1, for pages to draw. An error says what is wrong.
    fn image(&mut self, _file: &File, _page: u32) -> Result<Image, String> {
        Err("no PDF is being written".into())
    }

    /// Forgets the pages shipped so far: another pass begins.
    fn restart(&mut self);

    /// Whether the user has asked to stop. It is asked every few milliseconds.
    fn interrupted(&self) -> bool {
        false
    }
}

#[derive(Clone, Debug)]
pub struct File {
    /// The name that diagnostics give it.
    pub name: String,
    pub bytes: Cow<'static, [u8]>,
    /// Whether it is texpara's own, so that a fault in it is shown at the author's call.
    pub bundled: bool,
    /// In seconds since 1970.
    pub modified: Option<i64>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FileError {
    #[error("there is no such file")]
    Missing,
    #[error("it lies outside the folders that the document may read")]
    Forbidden,
    #[error("{0}")]
    Unreadable(String),
}
