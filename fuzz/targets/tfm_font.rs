//! The files of a TFM font, with four form feeds between them: its metrics, a virtual font, a map, an encoding and
//! Type 1 outlines. Every character is set, hyphenated, drawn and embedded.

#![no_main]

use std::collections::BTreeMap;

use libfuzzer_sys::fuzz_target;
use texpara_fonts::{Before, Drawn, FontSize, Fonts, HyphenatedWord};

const DIVIDER: &[u8; 4] = b"\x0c\x0c\x0c\x0c";

fuzz_target!(|input: &[u8]| {
    let (mut files, mut rest) = (BTreeMap::new(), input);
    for name in ["a.tfm", "b.vf", "pdftex.map", "a.enc", "a.pfb"] {
        let end = rest.windows(DIVIDER.len()).position(|bytes| bytes == DIVIDER).unwrap_or(rest.len());
        files.insert(name.to_owned(), rest[..end].to_vec());
        rest = rest.get(end + DIVIDER.len()..).unwrap_or_default();
    }
    files.insert("b.tfm".into(), files["a.tfm"].clone());
    let mut fonts = Fonts::default();
    for name in ["a", "b"] {
        let Ok(font) = fonts.find_tfm(name, FontSize::Scaled(1000), &mut files) else { return };
        let metrics = fonts.font(font).metrics().expect("it is a TFM font");
        let letters: Vec<u8> = (0..=u8::MAX).filter(|&code| metrics.has(code)).collect();
        let hyphens: Vec<bool> = (0..=letters.len()).map(|at| 0 < at && at < letters.len()).collect();
        let word = HyphenatedWord {
            before: Before::Boundary,
            letters: &letters,
            hyphens: &hyphens,
            hyphen: b'-',
            follower: None,
        };
        let _ = metrics.reconstitute(&word);
        let run = fonts.shape(font, &letters.into_iter().map(char::from).collect::<String>());
        for placement in fonts.draw(run, &mut files).to_vec() {
            if let Drawn::Run(run) = placement.drawn {
                let glyphs: Vec<u16> = fonts.glyphs(run).map(|glyph| glyph.id).collect();
                fonts.font(fonts.run(run).font).face().type1_subset(&glyphs);
            }
        }
    }
});
