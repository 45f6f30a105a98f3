//! Any control file and any database, with a form feed between them. Each diagnostic that has a place must
//! lie in the database.

#![no_main]

use libfuzzer_sys::fuzz_target;
use texpara_biber::Found;
use texpara_syntax::{Position, Sources};

fuzz_target!(|text: &str| {
    let (control, database) = text.split_once('\u{C}').unwrap_or((text, ""));
    let mut read = |name: &str, _| Ok(Found { name: name.into(), bytes: database.as_bytes().into() });
    let mut sources = Sources::default();
    let output = texpara_biber::run(control.as_bytes(), &mut read, &mut sources);
    assert!(output.bbl.is_some() || output.diagnostics.iter().any(|diagnostic| diagnostic.is_error()));
    for diagnostic in &output.diagnostics {
        assert!(diagnostic.at == Position::NOWHERE || sources.locate(diagnostic.at).is_some());
    }
});
