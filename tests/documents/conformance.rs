//! tests/conformance: documents beside the results that a reference engine gave for them.

use std::path::PathBuf;

use libtest_mimic::Trial;

use crate::support::conformance::check;
use crate::support::{files_in, root};

pub fn trials() -> Vec<Trial> {
    let tests = root().join("tests");
    let trial = |path: PathBuf| {
        let name = path.strip_prefix(&tests).unwrap().with_extension("").display().to_string();
        Trial::test(name, move || Ok(check(&path)?))
    };
    files_in(&tests.join("conformance"), "tex").into_iter().map(trial).collect()
}
