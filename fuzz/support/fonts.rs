//! Two small fonts of TeX's own kind: `a`, which has Type 1 outlines, and `b`, which is virtual.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use texpara_fonts::specimen::{LigKernStep, PacketStep, Specimen, type1_font, virtual_font};
use texpara_fonts::{Before, Drawn, FontSize, Fonts, HyphenatedWord};

/// The files of both fonts, by name.
pub fn sound_files() -> &'static BTreeMap<String, Vec<u8>> {
    static FILES: OnceLock<BTreeMap<String, Vec<u8>>> = OnceLock::new();
    FILES.get_or_init(|| {
        let mut metrics = Specimen { parameters: vec![300; 22], ..Specimen::default() };
        metrics.characters.extend(b"-.()1ABabcfix".iter().map(|&code| (code, [500, 400, 100, 10])));
        metrics.add_pair(b'f', b'i', LigKernStep::Ligature(0, b'x'));
        metrics.add_pair(b'a', b'b', LigKernStep::Kern(-100));
        metrics.larger.insert(b'(', b'A');
        metrics.recipes.insert(b'A', *b"abcx");
        let square = "50 500 hsbw 0 vmoveto 400 hlineto 400 vlineto -400 hlineto closepath endchar";
        let names = "hyphen period parenleft parenright one A B a b c f i x".split(' ');
        let outlines = type1_font(&[], &names.map(|name| (name, square)).collect::<Vec<_>>());
        let steps = [PacketStep::Character(b'a'), PacketStep::Down(100), PacketStep::Rule(50, 200)];
        let packets: Vec<_> = metrics.characters.keys().map(|&code| (code, &steps[..])).collect();
        let files = [
            ("a.tfm", metrics.bytes()),
            ("a.pfb", outlines),
            ("b.tfm", metrics.bytes()),
            ("b.vf", virtual_font(&[("a", 1000)], &packets)),
            ("pdftex.map", b"a Specimen <a.pfb\n".into()),
        ];
        files.into_iter().map(|(name, bytes)| (name.to_owned(), bytes)).collect()
    })
}

/// Sets, hyphenates, draws and embeds every character of both fonts, with these files in place of the sound ones.
pub fn use_fonts(replaced: &[(&str, &[u8])]) {
    let mut files = sound_files().clone();
    files.extend(replaced.iter().map(|&(name, bytes)| (name.to_owned(), bytes.to_vec())));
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
                fonts.font(fonts.run(run).font).face().type1_subset(&Vec::from_iter(glyphs.iter().map(|&glyph| (glyph, &[][..]))));
            }
        }
    }
}
