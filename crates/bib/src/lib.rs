//! BibTeX's work: from citations, `.bib` files and a style to the text of a `.bbl` file.
//!
//! [`Request`] reads what a document asks for from its auxiliary files. [`run_style`] runs a `.bst`
//! file, and writes what BibTeX 0.99 writes, byte for byte. [`OwnStyle`] stands in for the standard
//! styles where there is no such file. Nothing here touches the disk.
//!
//! A faulty entry is a warning. It keeps the fields before its fault, and never stops the others.

mod bst;
mod database;
mod input;
mod names;
mod own;
mod request;
mod text;
mod warnings;

pub use bst::run_style;
pub use input::{Bibliography, Input};
pub use own::OwnStyle;
pub use request::Request;
