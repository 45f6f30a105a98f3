//! Tests that are documents: the cases, the conformance folders and the manual's examples.
//!
//! `cargo test --test documents WORD` runs those whose names hold WORD. docs/testing.md has their syntax.

mod case;
mod conformance;
mod diagnostics;
mod expectation;
mod manual;
mod shortcuts;
#[path = "../support/mod.rs"]
mod support;

use libtest_mimic::Arguments;

fn main() {
    let trials = [case::trials(), conformance::trials(), manual::trials(), shortcuts::trials()];
    libtest_mimic::run(&Arguments::from_args(), trials.into_iter().flatten().collect()).exit();
}
