//! Any bytes as a virtual font.

#![no_main]

use libfuzzer_sys::fuzz_target;
use texpara_fuzz::fonts::{sound_files, use_fonts};

fuzz_target!(|font: &[u8]| {
    // The seeds draw on Times.
    let (metrics, map) = (&sound_files()["a.tfm"], b"ptmr8r Specimen <a.pfb\n");
    use_fonts(&[("b.vf", font), ("ptmr8r.tfm", metrics), ("pdftex.map", map)]);
});
