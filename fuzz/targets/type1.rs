//! Any bytes as a Type 1 font. What follows a form feed is encrypted first, as the private part of a font is, since
//! a change to the encrypted text would garble all that comes after it.

#![no_main]

use libfuzzer_sys::fuzz_target;
use texpara_fuzz::fonts::use_fonts;

fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.splitn(2, |&byte| byte == b'\x0C');
    let mut font = parts.next().unwrap_or_default().to_vec();
    let mut key: u16 = 55665;
    for byte in parts.flat_map(|private| [0; 4].iter().chain(private)) {
        let cipher = byte ^ (key >> 8) as u8;
        key = key.wrapping_add(cipher.into()).wrapping_mul(52845).wrapping_add(22719);
        font.push(cipher);
    }
    use_fonts(&[("a.pfb", &font)]);
});
