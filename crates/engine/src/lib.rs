//! TeX's state, expander and executor.
//!
//! [`typeset`] runs a [`Job`], as often as its references need, and gives an [`Outcome`]. Files come
//! from a [`Host`], and pages go to it. Inside, data flows one way:
//!
//! | Module | Makes |
//! |---|---|
//! | `input` | tokens, from files and from the stack of pending ones |
//! | `expand` | tokens that do not expand |
//! | `expl` | the expansions that the built-in expl3 leaves to the engine |
//! | `scan` | the numbers, lengths and text that commands take |
//! | `assign` | changes to the `state` |
//! | `exec`, `math`, `align` | lists of nodes |
//! | `pages` | pages |
//! | `output` | shipped pages, and the tags, links and images that go with them |
//!
//! `primitives` is the table that joins each of TeX's names to its code.

mod align;
mod assign;
mod engine;
mod exec;
mod expand;
mod expl;
mod files;
mod host;
mod input;
mod job;
mod limits;
mod math;
mod output;
mod pages;
mod primitives;
mod print;
mod report;
mod scan;
mod snapshot;
mod state;
mod trace;

pub use host::{File, FileError, Host};
pub use job::{Date, Job, Outcome, typeset};
pub use limits::{Limits, STACK_SIZE};
pub use trace::{Edge, ParagraphEvent, ParagraphSummary};
