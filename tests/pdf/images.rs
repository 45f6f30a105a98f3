//! Figures of each format, whole and damaged.

use png::{BitDepth, ColorType, Encoder};

use crate::support::{Scratch, root};
use crate::{build_in, decoded, document};

fn including(call: &str) -> String {
    document(r"\usepackage{graphicx}", call)
}

fn png(color: ColorType, depth: BitDepth) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = Encoder::new(&mut bytes, 8, 4);
    encoder.set_color(color);
    encoder.set_depth(depth);
    if color == ColorType::Indexed {
        encoder.set_palette(Vec::from_iter(0..48));
    }
    let samples = Vec::from_iter((0..4 * color.samples() * depth as usize).map(|index| index as u8));
    encoder.write_header().unwrap().write_image_data(&samples).unwrap();
    bytes
}

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(root().join("tests/cases/files").join(name)).unwrap()
}

#[test]
fn every_kind_of_png_keeps_its_samples() {
    for (color, depth, lengths) in [
        (ColorType::Grayscale, BitDepth::One, &[4][..]),
        (ColorType::Indexed, BitDepth::Four, &[16]),
        (ColorType::Rgb, BitDepth::Eight, &[96]),
        (ColorType::Rgb, BitDepth::Sixteen, &[96]),
        (ColorType::GrayscaleAlpha, BitDepth::Eight, &[32, 32]),
        (ColorType::Rgba, BitDepth::Eight, &[32, 96]),
    ] {
        let folder = Scratch::new();
        folder.write("p.png", png(color, depth));
        let (pdf, _) = build_in(&folder, &including(r"\includegraphics{p}\includegraphics{p}"), &[]);
        let streams = pdf.document.objects.values().filter_map(|object| object.as_stream().ok());
        let images = streams.filter(|stream| stream.dict.has(b"Width"));
        let mut found: Vec<_> = images.map(|image| image.decompressed_content().unwrap().len()).collect();
        found.sort();
        assert_eq!(found, lengths, "{color:?} {depth:?}");
    }
}

#[test]
fn a_figure_needs_a_description() {
    let folder = Scratch::new();
    folder.write("square.png", sample("square.png"));
    let (pdf, warnings) = build_in(&folder, &including(r"\includegraphics{square}"), &[]);
    assert!(warnings.contains("no alternative text") && warnings.contains("a.tex:3"), "{warnings}");
    assert_eq!((pdf.claim(), pdf.objects_with("S", "Figure").len()), (None, 1));

    let calls =
        r"\includegraphics[alt={A 50\% \emph{grey}, square}]{square}\includegraphics[artifact]{square}";
    let (pdf, warnings) = build_in(&folder, &including(calls), &[]);
    let descriptions: Vec<_> =
        pdf.objects_with("S", "Figure").iter().map(|tag| decoded(pdf.get(tag, "Alt"))).collect();
    assert_eq!((pdf.claim(), warnings.as_str()), (Some('2'), ""));
    assert_eq!(descriptions, ["A 50% grey, square"]);
}

#[test]
fn a_page_of_a_pdf_brings_its_fonts_and_not_its_tags() {
    let folder = Scratch::new();
    build_in(&folder, &document("", r"One\newpage\textbf{Two}"), &[]);
    folder.write("pages.pdf", folder.bytes("a.pdf"));
    let (pdf, _) = build_in(&folder, &including(r"\includegraphics[page=2,scale=.3,alt=Page]{pages}"), &[]);
    let form = pdf.document.objects.values().filter_map(|object| object.as_stream().ok());
    let form = form.into_iter().find(|stream| stream.dict.has(b"BBox")).unwrap();
    let content = String::from_utf8_lossy(&form.decompressed_content().unwrap()).into_owned();
    assert!(content.contains("TJ") && !content.contains("/MCID") && !content.contains("/Artifact"));
    assert_eq!(pdf.objects_with("Subtype", "Type0").len(), 3);

    let run =
        folder.write("a.tex", including(r"\includegraphics[page=3]{pages}")).expect(1, &["build", "a.tex"]);
    assert!(run.stderr.contains("it has no page 3; its last is page 2"), "{}", run.stderr);
}

#[test]
fn a_figure_that_is_cut_short_is_an_error() {
    for name in ["square.png", "square.jpg", "square.pdf"] {
        let (folder, bytes) = (Scratch::new(), sample(name));
        folder.write("a.tex", including(&format!("\\includegraphics{{{name}}}")));
        for length in [0, 9, bytes.len() / 3, bytes.len() * 2 / 3] {
            let run = folder.write(name, &bytes[..length]).expect(1, &["build", "a.tex"]);
            assert!(run.stderr.contains(&format!("cannot read the figure `{name}`")), "{}", run.stderr);
        }
    }
}

#[test]
fn no_damage_to_a_figure_causes_a_crash() {
    const COPIES: usize = 90;
    for name in ["square.png", "square.jpg", "square.pdf"] {
        let (folder, bytes) = (Scratch::new(), sample(name));
        for copy in 0..COPIES {
            let mut damaged = bytes.clone();
            damaged[copy * bytes.len() / COPIES] ^= [0xFF, 0x01, 0x10][copy % 3];
            folder.write(format!("{copy}-{name}"), damaged);
        }
        let calls: String =
            (0..COPIES).map(|copy| format!("\\includegraphics[width=1cm]{{{copy}-{name}}}\n")).collect();
        let run = folder.write("a.tex", including(&calls)).expect(1, &["build", "a.tex", "--keep-going"]);
        assert!(run.stderr.contains("damaged") && !run.stderr.contains("panic"), "{}", run.stderr);
        assert!(folder.pdf("a.pdf").page_count() > 0);
    }
}
