//! Any `.bst` file. It must end, with a list or with an error.

#![no_main]

use libfuzzer_sys::fuzz_target;
use texpara_bib::{Input, run_style};
use texpara_syntax::{Diagnostic, Position};

fuzz_target!(|bytes: &[u8]| {
    let database =
        Input { bytes: include_bytes!("../../crates/bib/tests/bib/probe.bib"), start: Position::NOWHERE };
    let made = run_style(Input { bytes, start: Position(1) }, &[database], &[b"*".into()]);
    assert_eq!(made.list.is_none(), made.diagnostics.iter().any(Diagnostic::is_error));
});
