//! Any bytes as the metrics of a font.

#![no_main]

use libfuzzer_sys::fuzz_target;
use texpara_fuzz::fonts::use_fonts;

fuzz_target!(|metrics: &[u8]| use_fonts(&[("a.tfm", metrics)]));
