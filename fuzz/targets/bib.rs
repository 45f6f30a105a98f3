//! Any `.bib` file, in each of our own styles and in one that calls every function on strings.

#![no_main]

use libfuzzer_sys::fuzz_target;
use texpara_bib::{Input, OwnStyle, run_style};
use texpara_syntax::Position;

fuzz_target!(|bytes: &[u8]| {
    let databases = [Input { bytes, start: Position(1) }];
    let citations = [b"a".into(), b"*".into()];
    let probe =
        Input { bytes: include_bytes!("../../crates/bib/tests/bib/probe.bst"), start: Position::NOWHERE };
    let own = OwnStyle::ALL.map(|(_, style)| style.run(&databases, &citations));
    for made in own.into_iter().chain([run_style(probe, &databases, &citations)]) {
        assert!(made.list.is_some());
        assert!(made.diagnostics.iter().all(|fault| fault.at.0 as usize <= 1 + bytes.len()));
    }
});
