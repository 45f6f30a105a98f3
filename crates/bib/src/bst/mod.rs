//! An interpreter for BibTeX's language of styles.
//!
//! [`compile`] reads the whole of a `.bst` file into a [`program`], in which every name is resolved, and
//! [`run`] carries out its commands on a stack [`machine`]. A style that cannot be read, or that would never end, is an error. Its lesser
//! mistakes are warnings, since many published styles make some: each is repaired as BibTeX does.

mod builtins;
mod compile;
mod lexer;
mod lines;
mod machine;
mod program;
mod record;
mod run;
mod strings;
mod value;

use crate::input::{Bibliography, Input};
use crate::warnings::Warnings;

/// Runs a `.bst` file on the entries of `databases` that `citations` name. The citation `*` names all.
pub fn run_style(style: Input, databases: &[Input], citations: &[Vec<u8>]) -> Bibliography {
    let mut warnings = Warnings::default();
    match compile::compile(style, &mut warnings) {
        Ok(program) => run::run(&program, databases, citations, warnings),
        Err(error) => Bibliography { diagnostics: vec![*error], ..Bibliography::default() },
    }
}
