//! Joins the engine to files, formats and the PDF writer.
//!
//! The command line and the library front both call [`build`]. It reads the disk under the rules of
//! `files`, and writes nothing but the cache: what to do with a [`Built`] is the caller's choice.

mod attempt;
mod build;
mod date;
mod files;
mod font_libraries;
mod format;
mod host;
mod kept;
mod paper;
mod progress;
mod record;
mod settings;
mod summary;
mod synctex;
mod tools;
mod trace;

pub use build::{Built, build, preview};
pub use date::is_a_date;
pub use files::{Dependency, InstalledFile, is_rewritten_by_each_pass};
pub use format::{Format, LoadedFormats, is_whole_document, magic_comment};
pub use kept::Cache;
pub use progress::{Observer, Progress};
pub use record::Recorded;
pub use settings::{Document, Settings};
pub use synctex::SyncTex;
pub use trace::Trace;
