//! Any text in the small notations that primitives take: paths, attribute classes and MathML.

#![no_main]

use libfuzzer_sys::fuzz_target;

fuzz_target!(|text: &str| {
    let _ = texpara_layout::ship::Path::parse(text);
    let _ = texpara_structure::Tree::new().vocabulary.declare_class("fuzzed", text);
    texpara_structure::mathml_as_text(text);
});
