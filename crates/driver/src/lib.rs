//! Joins the engine to files, formats and the PDF writer.
//!
//! The command line and the library front both call [`build`]. It reads the disk under the rules of
//! `files`, and writes nothing: what to do with a [`Built`] is the caller's choice.

mod build;
mod date;
mod files;
mod format;
mod host;
mod record;
mod search;
mod settings;
mod stamp;
mod trace;

pub use build::{Built, Cache, build};
pub use date::is_a_date;
pub use format::Format;
pub use record::Recorded;
pub use settings::{Document, Settings};
pub use stamp::Dependency;
pub use trace::Trace;
