//! Recorded layouts, their comparison and its reports.
//!
//! A [`Recorder`] takes shipped pages and gives a [`Record`], which is text that reviews well. [`compare`]
//! says in words how two records differ; [`junit`] and [`html`] report a suite of [`Case`]s.

mod compare;
mod draw;
mod html;
mod junit;
mod markup;
mod painter;
mod pairing;
mod paragraphs;
mod phrases;
mod record;
mod recorder;
mod references;
mod shapes;
mod svg;
mod tags;
mod text;

use std::time::Duration;

pub use compare::compare;
pub use draw::{ChangedPage, DrawingBudget, changed_pages};
pub use html::html;
pub use junit::junit;
pub use record::{Note, Record};
pub use recorder::Recorder;
pub use references::image_digest;
pub use text::RecordError;

/// The result of checking one document.
#[derive(Clone, Debug, Default)]
pub struct Case {
    pub name: String,
    pub time: Duration,
    /// Why it failed. A case with no fault has passed.
    pub faults: Vec<String>,
    pub pages: Vec<ChangedPage>,
    /// Whether further pages may have changed, for which the report has no room.
    pub has_more_pages: bool,
}

impl Case {
    pub fn passed(&self) -> bool {
        self.faults.is_empty()
    }
}
