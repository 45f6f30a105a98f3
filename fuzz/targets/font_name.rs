//! Any name of a font on the first line, and text to shape in it on the rest.

#![no_main]

use libfuzzer_sys::fuzz_target;
use texpara_fonts::{FontSize, Fonts};

fuzz_target!(|input: &str| {
    let (name, text) = input.split_once('\n').unwrap_or((input, "office"));
    let mut fonts = Fonts::default();
    if let Ok(font) = fonts.load(name, FontSize::Scaled(1000), &mut texpara_fonts::NoFiles) {
        let run = fonts.shape(font, text);
        assert_eq!(fonts.text(run), text);
    }
});
