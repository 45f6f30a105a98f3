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
mod shapes;
mod svg;
mod tags;
mod text;

use std::time::Duration;

pub use compare::compare;
pub use draw::{ChangedPage, changed_pages};
pub use html::html;
pub use junit::junit;
pub use record::{Note, Record};
pub use recorder::Recorder;
pub use text::RecordError;

/// The result of checking one document.
#[derive(Clone, Debug, Default)]
pub struct Case {
    pub name: String,
    pub time: Duration,
    /// Why it failed. A case with no fault has passed.
    pub faults: Vec<String>,
    pub pages: Vec<ChangedPage>,
}

impl Case {
    pub fn passed(&self) -> bool {
        self.faults.is_empty()
    }
}
