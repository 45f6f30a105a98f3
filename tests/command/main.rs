//! The command line and the library, as an author and a CI job use them.

mod as_tex;
mod build;
mod check;
mod files;
#[cfg(unix)]
mod installation;
mod library;
#[path = "../support/mod.rs"]
mod support;
mod tfm_math;
#[cfg(unix)]
mod unix;
mod watch;

const SENTENCE: &str = "The ferry left the harbour before the fog had lifted from the marsh. ";
