//! Any bytes as a virtual font.

#![no_main]

use libfuzzer_sys::fuzz_target;
use texpara_fuzz::fonts::use_fonts;

fuzz_target!(|font: &[u8]| use_fonts(&[("b.vf", font)]));
