//! Any bytes as a PNG, JPEG or PDF figure.

#![no_main]

use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| {
    let mut writer = texpara_pdf::Writer::new(Default::default());
    let _ = writer.image("figure", bytes, 1);
    writer.finish(&texpara_structure::Tree::new(), &Default::default(), true);
});
