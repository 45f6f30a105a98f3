//! Any bytes as a source file. What is decoded is then a UTF-8 file like any other.

#![no_main]

use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| {
    if let Ok(decoded) = texpara_syntax::decode(bytes) {
        assert!(texpara_syntax::decode(decoded.text.as_bytes()).is_ok());
    }
});
