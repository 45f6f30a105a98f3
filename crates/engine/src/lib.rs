//! TeX's state, reader and typesetter.
//!
//! [`typeset`] runs a [`Job`], as often as its references need, and gives an [`Outcome`]. Files come
//! from a [`Host`], and pages go to it. A pass is five parts, each with private state:
//!
//! | Part | Job | May change |
//! |---|---|---|
//! | `state` | meanings, registers, parameters and codes: all that groups save | |
//! | `files` | what the job reads and writes | |
//! | `reporter` | diagnostics, the terminal and the log | |
//! | `reader` | input, expansion, scanning and assignments | the three above |
//! | `typesetter` | lists, boxes, paragraphs, formulas, alignments and pages | all the others |
//!
//! The reader holds only a shared reference to the typesetter's state. So expansion can ask it questions, and
//! the compiler sees to it that expansion changes no list.

#[macro_use]
mod primitives;

mod dialect;
mod dump;
mod files;
mod host;
mod job;
mod limits;
mod passes;
mod reader;
mod reporter;
mod state;
mod typesetter;

pub use dialect::Dialect;
pub use host::{Derived, File, FileError, Host, WrittenFiles};
pub use job::{Date, Job, Outcome};
pub use limits::{Limits, STACK_SIZE};
pub use passes::{Checkpoint, Trail, preview, retypeset, typeset};
pub use typesetter::paragraphs::{Edge, ParagraphEvent, ParagraphSummary};

/// The run is over. If that is a fault, it has been reported.
#[derive(Debug)]
pub(crate) struct Stop;

pub(crate) type Flow<T = ()> = Result<T, Stop>;
