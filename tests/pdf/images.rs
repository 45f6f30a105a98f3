//! Figures of each format, whole and damaged.

use lopdf::{Dictionary, Document, Object, Stream, dictionary};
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

/// A PDF of one page, 200 points square, with this deflated content and these further entries.
fn figure(deflated: Vec<u8>, entries: impl FnOnce(&mut Document) -> Dictionary) -> Vec<u8> {
    let mut file = Document::with_version("1.4");
    let tree = file.new_object_id();
    let content = file.add_object(Stream::new(dictionary! { "Filter" => "FlateDecode" }, deflated));
    let mut page = dictionary! {
        "Type" => "Page", "Parent" => tree, "Contents" => content, "MediaBox" => square(0, 200),
    };
    page.extend(&entries(&mut file));
    let kids = vec![file.add_object(page).into()];
    file.set_object(tree, dictionary! { "Type" => "Pages", "Count" => 1, "Kids" => kids });
    let catalogue = file.add_object(dictionary! { "Type" => "Catalog", "Pages" => tree });
    file.trailer.set("Root", catalogue);
    let mut bytes = Vec::new();
    file.save_to(&mut bytes).unwrap();
    bytes
}

fn square(low: i32, high: i32) -> Vec<Object> {
    [low, low, high, high].map(Object::from).into()
}

/// In deflate's form, and no shorter.
fn stored(data: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::none());
    std::io::Write::write_all(&mut encoder, data).unwrap();
    encoder.finish().unwrap()
}

const PLOT: &str = r"\includegraphics[alt=A plot]{plot}";

#[test]
fn the_long_streams_of_a_figure_arrive_whole() {
    let (content, samples) = ("/Photo Do\n".repeat(5_000), Vec::from_iter((0..40_000).map(|at| at as u8)));
    let resources = |file: &mut Document| {
        let entries = dictionary! {
            "Subtype" => "Image", "Width" => 200, "Height" => 200, "BitsPerComponent" => 8,
            "ColorSpace" => "DeviceGray", "Filter" => "FlateDecode",
        };
        let photo = file.add_object(Stream::new(entries, stored(&samples)));
        dictionary! { "Resources" => dictionary! { "XObject" => dictionary! { "Photo" => photo } } }
    };
    let folder = Scratch::new();
    folder.write("plot.pdf", figure(stored(content.as_bytes()), resources));
    let (pdf, warnings) = build_in(&folder, &including(PLOT), &[]);
    let streams = pdf.document.objects.values().filter_map(|object| object.as_stream().ok());
    let data: Vec<_> = streams.filter_map(|stream| stream.decompressed_content().ok()).collect();
    assert!(warnings.is_empty() && data.contains(&samples) && data.contains(&content.into()), "{warnings}");
}

#[test]
fn a_figure_with_damaged_content_is_reported() {
    let (folder, mut content) = (Scratch::new(), stored(b"0 0 9 9 re f"));
    content[2..].fill(0xFF);
    folder.write("plot.pdf", figure(content, |_| Dictionary::new()));
    let (_, warnings) = build_in(&folder, &including(PLOT), &[]);
    assert!(warnings.contains("the figure `plot.pdf` is damaged"), "{warnings}");
}

#[test]
fn a_crop_box_ends_at_the_edge_of_its_page() {
    let folder = Scratch::new();
    folder.write("plot.pdf", figure(stored(b""), |_| dictionary! { "CropBox" => square(128, 900) }));
    folder.write("a.tex", including(&format!(r"\sbox0{{{PLOT}}}\typeout{{\the\numexpr\wd0/65536}}A")));
    assert_eq!(folder.expect(0, &["build", "a.tex"]).stdout, "72\n");
}

#[test]
fn a_figure_whose_objects_would_fill_the_memory_is_refused() {
    let sound = figure(stored(b""), |_| Dictionary::new());
    let array = format!("\n9 0 obj [{}] endobj\n%%EOF\n", "0 ".repeat(5_000_000));
    let folder = Scratch::new();
    folder.write("plot.pdf", [sound, array.into()].concat()).write("a.tex", including(PLOT));
    assert!(folder.expect(1, &["build", "a.tex"]).stderr.contains("it is too large"));
}
