//! One file a subcommand, and what they share.

pub mod as_tex;
mod auxiliary;
pub mod build;
pub mod check;
pub mod console;
mod deps;
mod flags;
mod heap;
pub mod install;
mod parallel;
mod progress;
mod save;
mod suite;
pub mod vendor;
pub mod watch;

use std::fmt;

/// The exit status. That of several documents is the worst of theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    Fault = 1,
    WrongCall = 2,
}

/// An error in the call itself.
#[derive(Debug)]
pub struct WrongCall(pub String);

impl fmt::Display for WrongCall {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for WrongCall {}
