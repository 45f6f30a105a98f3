//! Measures and names, with values recorded from XeTeX.

use texpara_fonts::{FontError, FontId, FontSize, Fonts, Scaled};

const TEN_POINTS: FontSize = FontSize::At(Scaled::points(10));
const DESIGN_SIZE: FontSize = FontSize::Scaled(1000);

fn load(name: &str, size: FontSize) -> (Fonts, FontId) {
    let mut fonts = Fonts::default();
    let font = fonts.load(name, size, &mut texpara_fonts::NoFiles).unwrap();
    (fonts, font)
}

fn width(name: &str, text: &str) -> i32 {
    let (mut fonts, font) = load(name, TEN_POINTS);
    let run = fonts.shape(font, text);
    fonts.run(run).width.0
}

fn face(name: &str, points: i32) -> String {
    let (fonts, font) = load(name, FontSize::At(Scaled::points(points)));
    fonts.font(font).face().postscript_name()
}

#[test]
fn a_word_is_rounded_in_single_precision_and_shaped_once() {
    let (mut fonts, font) = load("[lmroman10-regular]", TEN_POINTS);
    let office = fonts.shape(font, "office");
    let run = fonts.run(office);
    assert_eq!([run.width.0, run.height.0, run.depth.0], [1_455_555, 462_029, 7208]);
    assert_eq!(fonts.glyphs(office).map(|glyph| glyph.cluster).collect::<Vec<_>>(), [0, 1, 4, 5]);
    assert_eq!(fonts.shape(font, "office"), office);
}

#[test]
fn parameters_come_from_the_face() {
    let (fonts, font) = load("[lmroman10-regular.otf]", TEN_POINTS);
    let shown: Vec<_> = fonts.font(font).parameters.iter().map(Scaled::to_string).collect();
    assert_eq!(shown, ["0.0", "3.33", "1.665", "1.11", "4.31", "10.0", "1.11", "6.83"]);
    assert_eq!(fonts.font(font).descent().to_string(), "2.89998");
}

#[test]
fn an_italic_leans_and_overhangs() {
    let (mut fonts, font) = load("[lmroman10-italic]", TEN_POINTS);
    let run = fonts.shape(font, "of");
    assert_eq!(fonts.font(font).parameters[0].to_string(), "0.25");
    assert_eq!(fonts.italic_correction(run).to_string(), "1.45");
}

#[test]
fn the_design_size_is_in_big_points() {
    let (fonts, font) = load("[lmroman10-regular]", DESIGN_SIZE);
    assert_eq!(fonts.font(font).size().to_string(), "10.0375");
    assert_eq!(fonts.font(font).tex_name(), "\"[lmroman10-regular]\"");
}

#[test]
fn a_family_name_picks_style_and_optical_size() {
    assert_eq!(face("Latin Modern Roman", 10), "LMRoman10-Regular");
    assert_eq!(face("Latin Modern Roman/B", 12), "LMRoman12-Bold");
    assert_eq!(face("Latin Modern Roman/BI:-liga", 12), "LMRoman10-BoldItalic");
    assert_eq!(face("Latin Modern Roman/S=17", 10), "LMRoman17-Regular");
    assert_eq!(face("Latin Modern Sans/I", 9), "LMSans9-Oblique");
    assert_eq!(face("Latin Modern Mono", 10), "LMMono10-Regular");
    assert_eq!(face("LM Roman 8 Italic", 10), "LMRoman8-Italic");
    assert_eq!(face("Latin Modern Math", 10), "LatinModernMath-Regular");
}

#[test]
fn metric_file_names_select_latin_modern() {
    assert_eq!(face("cmbx12", 10), "LMRoman12-Bold");
    assert_eq!(face("ec-lmri10", 10), "LMRoman10-Italic");
    let (fonts, font) = load("cmr10", FontSize::At(Scaled(1)));
    assert_eq!(fonts.font(font).tex_name(), "cmr10 at 0.00002pt");
    assert_eq!(fonts.font(font).map("``a''---b--c!`", &mut String::new()), "“a”—b–c¡");
}

#[test]
fn options_change_widths() {
    let plain = width("[lmroman10-regular]", "AVA");
    assert!(width("[lmroman10-regular]:-kern", "AVA") > plain);
    assert_eq!(width("[lmroman10-regular]:letterspace=10", "AVA"), plain + 2 * 65536);
    assert_eq!(width("[lmroman10-regular]:extend=2;slant=0.2,color=FF0000", "o"), 10 * 65536);
    let script = width("[latinmodern-math]:script=math;+ssty=0", "𝑥");
    assert!(script > width("[latinmodern-math]:script=math", "𝑥"));
}

#[test]
fn a_missing_character_takes_the_width_of_notdef() {
    let (mut fonts, font) = load("[lmroman10-regular]", TEN_POINTS);
    let run = fonts.shape(font, "字");
    assert!(fonts.run(run).missing);
    assert_eq!(fonts.run(run).width.to_string(), "2.8");
}

#[test]
fn faults_are_errors() {
    let whole = include_bytes!("../../../fonts/lmroman10-regular.otf");
    let error = |name, size, file: Option<&[u8]>| {
        let mut files =
            std::collections::BTreeMap::from_iter(file.map(|bytes| ("a.otf".to_owned(), bytes.to_vec())));
        Fonts::default().load(name, size, &mut files).unwrap_err()
    };
    assert_eq!(error("[nowhere]", TEN_POINTS, None), FontError::Missing("nowhere".into()));
    assert!(matches!(error("[a]", TEN_POINTS, Some(b"text")), FontError::Damaged { .. }));
    assert!(matches!(error("[a]", TEN_POINTS, Some(&whole[..50_000])), FontError::Damaged { .. }));
    assert!(matches!(error("[a]:extend=wide", TEN_POINTS, None), FontError::Name { .. }));
    assert!(matches!(error("cmr10", FontSize::Scaled(300_000), None), FontError::Size(_)));
}
