//! Any `.ist` file, a form feed, and any `.idx` file. Each warning must lie in them.

#![no_main]

use libfuzzer_sys::fuzz_target;
use texpara_index::{Input, Options, make_index};
use texpara_syntax::Position;

fuzz_target!(|bytes: &[u8]| {
    let mut files = bytes.splitn(2, |&byte| byte == b'\x0C').map(|bytes| Input { bytes, start: Position(1) });
    let (style, entries) = (files.next(), files.next());
    let unusual =
        Options { compresses_blanks: true, is_german: true, ignores_spaces: true, ..Options::default() };
    for options in [Options::default(), unusual] {
        let index = make_index(entries.as_slice(), style, &options);
        assert!(index.diagnostics.iter().all(|fault| fault.at.0 as usize <= 1 + bytes.len()));
    }
});
