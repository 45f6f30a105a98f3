//! The conformance cases that need an installation's macros or fonts.

use crate::support::{conformance, files_in, root};

/// Runs every case of a folder, and names all that fail.
fn check_folder(name: &str) {
    let cases = files_in(&root().join("tests/texlive/conformance").join(name), "tex");
    assert!(!cases.is_empty());
    let faults = cases.iter().filter_map(|case| {
        conformance::check(case).err().map(|fault| format!("{}: {fault}", case.display()))
    });
    let faults: Vec<String> = faults.collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn installed_formats() {
    check_folder("installed");
}

#[test]
fn large_macro_packages_in_plain_tex() {
    check_folder("outside");
}

#[test]
fn bundled_format_with_installed_files() {
    check_folder("bundled");
}
