//! Any font map, a form feed, and any encoding.

#![no_main]

use libfuzzer_sys::fuzz_target;
use texpara_fuzz::fonts::use_fonts;

fuzz_target!(|bytes: &[u8]| {
    let files = ["pdftex.map", "a.enc"].into_iter().zip(bytes.splitn(2, |&byte| byte == b'\x0C'));
    use_fonts(&files.collect::<Vec<_>>());
});
