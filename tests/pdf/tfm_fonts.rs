//! TFM fonts from the document to the PDF, with fonts that the tests make.

use texpara_fonts::specimen::{LigKernStep, Specimen, type1_font};

use crate::support::Scratch;

/// Each character is half a quad wide, and `fi` is a ligature. In the other font `aa` becomes `aaa` for ever.
fn folder() -> Scratch {
    let mut metrics = Specimen { parameters: vec![0, 300, 200, 100, 400, 1000], ..Specimen::default() };
    metrics.characters.extend(b"-.aefin\xAE\xC2".iter().map(|&code| (code, [500, 400, 0, 0])));
    metrics.add_pair(b'f', b'i', LigKernStep::Ligature(0, 0xAE));
    metrics.add_pair(b'n', b'e', LigKernStep::Kern(-100));
    let square = "50 500 hsbw 0 vmoveto 400 hlineto 400 vlineto -400 hlineto closepath endchar";
    let glyphs: Vec<_> = "hyphen period a e f i n fi acute".split(' ').map(|name| (name, square)).collect();
    let folder = Scratch::new();
    folder.write("small.tfm", metrics.bytes()).write("small.pfb", type1_font(&[], &glyphs));
    folder.write("pdftex.map", "small Specimen <small.pfb\n");
    metrics.add_pair(b'a', b'a', LigKernStep::Ligature(3, b'a'));
    folder.write("endless.tfm", metrics.bytes()).write("short.tfm", &metrics.bytes()[..40]);
    folder
}

fn run(folder: &Scratch, status: i32, body: &str) -> String {
    let source = format!(r"\nopagenumbers \parindent=0pt \font\small=small \small {body}\bye");
    folder
        .write("a.tex", source)
        .expect(status, &["build", "a.tex", "--format", "plain", "--log", "a.log"])
        .stderr
}

#[test]
fn words_are_embedded_and_copy_as_their_letters() {
    let folder = folder();
    assert_eq!(run(&folder, 0, r"fine naf\accent194 e."), "");
    let pdf = folder.pdf("a.pdf");
    assert_eq!(pdf.text().trim(), "fine naf\u{e9}.");
    assert_eq!(pdf.objects_with("Subtype", "CIDFontType0C").len(), 1);
}

#[test]
fn a_hyphen_goes_through_a_ligature_and_a_kern() {
    let folder = folder();
    let shown = r"\showboxdepth=9 \showboxbreadth=99 \lefthyphenmin=1 \righthyphenmin=1 \hyphenation{af-in-e}
        \pretolerance=-1 \setbox0=\vbox{\hskip0pt afine}\showbox0";
    run(&folder, 0, &format!("a {shown}"));
    let rows = r"..\small a
..\discretionary replacing 1
...\small f
...\small -
..|\small i
..\small ® (ligature fi)
..\discretionary replacing 2
...\small n
...\small -
..\small n
..\kern-1.0
..\small e";
    assert!(folder.read("a.log").contains(rows), "{}", folder.read("a.log"));
}

#[test]
fn a_full_stop_protrudes_by_its_code() {
    let folder = folder();
    let body = r"\XeTeXprotrudechars=2 \rpcode\small`.=250 \hsize=16.5pt
        \setbox0=\vbox{\parfillskip=0pt fine.\par \global\setbox1=\lastbox}a\message{[\rightmarginkern1]}";
    assert_eq!(run(&folder, 0, body), "");
    assert!(folder.read("a.log").contains("[-2.5pt]"));
}

#[test]
fn damaged_fonts_are_errors() {
    assert!(
        run(&folder(), 1, r"\font\b=short a").contains("the font `short` is damaged: the file is cut short")
    );
    assert!(run(&folder(), 1, r"\font\b=endless \b aa").contains("replace one another without end"));
}
