//! Drawing the words of TFM fonts: maps, encodings, Type 1 outlines and virtual fonts.

use std::collections::BTreeMap;

use texpara_fonts::specimen::PacketStep::{self, Character, Down, Font, Pop, Push, Right, Rule};
use texpara_fonts::specimen::{LigKernStep, Specimen, type1_font, virtual_font};
use texpara_fonts::{Drawn, FontError, FontId, FontSize, Fonts, Placement, RunId, Scaled, Segment};

const SQUARE: &str =
    "50 500 hsbw 0 20 hstem 0 vmoveto 400 hlineto 400 vlineto -400 hlineto closepath endchar";
/// The subroutines for flex and for changing hints, as every font has them, and one with a hint.
const SUBROUTINES: [&str; 5] = [
    "3 0 callothersubr pop pop setcurrentpoint return",
    "0 1 callothersubr return",
    "0 2 callothersubr return",
    "return",
    "380 20 hstem return",
];
const FLEX: &str = "0 1001 2 div hsbw 0 20 hstem 10 hmoveto 1 callsubr 100 hmoveto 2 callsubr -70 hmoveto 2 callsubr \
    30 5 rmoveto 2 callsubr 40 hmoveto 2 callsubr 40 hmoveto 2 callsubr 30 -5 rmoveto 2 callsubr 30 hmoveto 2 callsubr \
    50 210 0 0 callsubr 4 1 3 callothersubr pop callsubr 400 vlineto closepath endchar";

struct Setup {
    fonts: Fonts,
    files: BTreeMap<String, Vec<u8>>,
}

impl Setup {
    fn new() -> Self {
        let mut metrics = Specimen { parameters: vec![0, 300, 0, 0, 400, 1000], ..Specimen::default() };
        metrics.characters.extend(b"\x01\x02efi\xC2".iter().map(|&code| (code, [500, 400, 0, 0])));
        metrics.add_pair(b'f', b'i', LigKernStep::Ligature(0, 1));
        metrics.add_pair(b'e', b'f', LigKernStep::Kern(-100));
        let mut glyphs = ["e", "i", "fi", "acute"].map(|name| (name, SQUARE)).to_vec();
        glyphs.extend([("f", FLEX), ("eacute", "50 500 hsbw 50 10 450 101 194 seac")]);
        let encoding =
            format!("% A comment [\n/Own [/.notdef /fi /eacute {}/e /f ] def", "/.notdef ".repeat(98));
        let files = [
            ("real.tfm", metrics.bytes()),
            ("other.tfm", metrics.bytes()),
            ("specimen.pfb", type1_font(&SUBROUTINES, &glyphs)),
            ("own.enc", encoding.into()),
            (
                "pdftex.map",
                "% A comment\r\nzzz <z.pfb\r\nreal Specimen <specimen.pfb\r\nreal <later.pfb".into(),
            ),
        ];
        Self { fonts: Fonts::default(), files: files.map(|(name, bytes)| (name.into(), bytes)).into() }
    }

    fn with_line(line: &str) -> Self {
        let mut setup = Self::new();
        setup.fonts.map_mut().add_line(line);
        setup
    }

    fn with_virtual(local: &str, characters: &[(u8, &[PacketStep])]) -> Self {
        let mut setup = Self::new();
        setup.files.insert("other.vf".into(), virtual_font(&[(local, 1000), (local, 500)], characters));
        setup
    }

    fn font(&mut self, name: &str) -> FontId {
        self.fonts.find_tfm(name, FontSize::Scaled(1000), &mut self.files).unwrap()
    }

    fn draw(&mut self, name: &str, typed: &str) -> Vec<Placement> {
        let font = self.font(name);
        let run = self.fonts.shape(font, typed);
        self.fonts.draw(run, &mut self.files).to_vec()
    }

    fn run(&mut self, name: &str, typed: &str) -> RunId {
        match self.draw(name, typed)[..] {
            [Placement { drawn: Drawn::Run(run), .. }] => run,
            ref other => panic!("{other:?}"),
        }
    }

    fn outline(&mut self, typed: &str) -> Vec<Segment> {
        let run = self.run("other", typed);
        self.fonts.font(self.fonts.run(run).font).face().outline(self.fonts.glyphs(run).next().unwrap().id)
    }

    fn fault(&mut self, name: &str, typed: &str) -> String {
        let Drawn::Fault(fault) = self.draw(name, typed).remove(0).drawn else { panic!("it is drawn") };
        fault.to_string()
    }
}

#[test]
fn a_word_has_its_kerns_and_the_text_of_its_glyphs() {
    let mut setup =
        Setup::with_line(r#"+other Specimen "0.25 SlantFont 2 ExtendFont" <own.enc <specimen.pfb"#);
    let run = setup.run("other", "\x02efi");
    assert_eq!(setup.fonts.text(run), "éefi");
    assert_eq!(Vec::from_iter(setup.fonts.glyphs(run).map(|glyph| glyph.advance)), [250, 200, 500]);
    let outlines = setup.fonts.font(setup.fonts.run(run).font);
    assert_eq!((outlines.slant(), outlines.extend()), (0.5, 2.0));
}

#[test]
fn a_document_may_give_a_glyph_other_text_until_the_fonts_go_back() {
    let mut setup = Setup::new();
    let checkpoint = setup.fonts.checkpoint();
    assert!(setup.fonts.map_mut().set_glyph_text("tfm:real/e", "D835 DC52"));
    let run = setup.run("real", "ei");
    assert_eq!(setup.fonts.text(run), "𝑒i");
    setup.fonts.resume(&checkpoint);
    let run = setup.run("real", "ei");
    assert_eq!(setup.fonts.text(run), "ei");
}

#[test]
fn ligatures_come_back_with_a_checkpoint() {
    let mut setup = Setup::new();
    let (font, checkpoint) = (setup.font("real"), setup.fonts.checkpoint());
    let width = |fonts: &mut Fonts| {
        let run = fonts.shape(font, "fi");
        fonts.run(run).width
    };
    assert_eq!(width(&mut setup.fonts), Scaled::points(5));
    setup.fonts.drop_tags(font, b'f'..=b'f', 1);
    assert_eq!(width(&mut setup.fonts), Scaled::points(10));
    setup.fonts.resume(&checkpoint);
    assert_eq!(width(&mut setup.fonts), Scaled::points(5));
}

#[test]
fn outlines_have_their_flexes_and_accents() {
    let mut setup = Setup::with_line("+other <own.enc <specimen.pfb");
    let curves =
        [[40.0, 0.0, 70.0, 5.0, 110.0, 5.0], [150.0, 5.0, 180.0, 0.0, 210.0, 0.0]].map(Segment::Cubic);
    assert_eq!(
        setup.outline("f"),
        [Segment::Move([10.0, 0.0]), curves[0], curves[1], Segment::Line([210.0, 400.0])]
    );
    let accented = setup.outline("\x02");
    assert_eq!([accented[0], accented[4]], [Segment::Move([50.0, 0.0]), Segment::Move([60.0, 450.0])]);
}

#[test]
fn a_subset_is_read_back_with_the_same_outline() {
    let mut setup = Setup::new();
    let run = setup.run("real", "f");
    let glyph = setup.fonts.glyphs(run).next().unwrap().id;
    let subset = setup
        .fonts
        .font(setup.fonts.run(run).font)
        .face()
        .type1_subset(&[(0, &[]), (1, &[]), (glyph, &[])])
        .unwrap();
    struct Count(usize);
    impl ttf_parser::OutlineBuilder for Count {
        fn move_to(&mut self, _: f32, _: f32) {}
        fn line_to(&mut self, _: f32, _: f32) {}
        fn quad_to(&mut self, _: f32, _: f32, _: f32, _: f32) {}
        fn curve_to(&mut self, _: f32, _: f32, _: f32, _: f32, _: f32, _: f32) {
            self.0 += 1;
        }
        fn close(&mut self) {}
    }
    let (table, mut curves) = (ttf_parser::cff::Table::parse(&subset).unwrap(), Count(0));
    let bounds = table.outline(ttf_parser::GlyphId(2), &mut curves).unwrap();
    assert_eq!((curves.0, bounds.x_min, bounds.x_max, bounds.y_max), (2, 10, 210, 400));
    assert_eq!(table.glyph_cid(ttf_parser::GlyphId(2)), Some(2));
}

#[test]
fn a_virtual_character_moves_rules_and_changes_fonts() {
    let program = [Right(125), Rule(250, 500), Down(-250), Font(1), Character(b'i')];
    let mut setup = Setup::with_virtual("real", &[(b'e', &program)]);
    let [rule, letter] = &setup.draw("other", "e")[..] else { panic!("there are two things") };
    let quarter = Scaled::points(10) / 4;
    assert_eq!((rule.x, &rule.drawn), (quarter / 2, &Drawn::Rule { width: quarter * 2, height: quarter }));
    assert_eq!((letter.x, letter.y), (quarter * 5 / 2, -quarter));
    let Drawn::Run(run) = letter.drawn else { panic!("it is a glyph") };
    assert_eq!(setup.fonts.font(setup.fonts.run(run).font).size(), Scaled::points(5));
}

#[test]
fn a_virtual_letter_and_its_accent_are_one_letter() {
    let mut setup = Setup::with_virtual("real", &[(b'e', &[Push, Character(0xC2), Pop, Character(b'e')])]);
    let run = setup.run("other", "ee");
    assert_eq!(setup.fonts.text(run), "éé");
}

#[test]
fn bitmaps_of_the_right_resolution_draw_a_font_that_has_no_outlines() {
    // At 10pt and eight pixels to a point, the letter `e` is a black square of four by four.
    let preamble =
        [&[247, 89, 0][..], &(10_u32 << 20).to_be_bytes(), &[0; 4], &[0, 8, 0, 0, 0, 8, 0, 0]].concat();
    let file = [&preamble[..], &[0xE0, 10, b'e', 8, 0, 0, 40, 4, 4, 0, 3, 255, 255, 245]].concat();
    let mut setup = Setup::new();
    setup.files.insert("other.657pk".into(), file.clone());
    assert!(setup.fault("other", "e").starts_with("no font map"));

    let mut setup = Setup::new();
    setup.files.insert("other.600pk".into(), file);
    let run = setup.run("other", "e");
    let fonts = &setup.fonts;
    let outline = fonts.font(fonts.run(run).font).face().outline(fonts.glyphs(run).next().unwrap().id);
    let square = [[50.0, 0.0], [50.0, 50.0], [0.0, 50.0], [0.0, 0.0]].map(Segment::Line);
    assert_eq!((fonts.text(run), &outline[1..]), ("e", &square[..]));
}

#[test]
fn faults_say_what_is_wrong() {
    assert_eq!(Setup::new().fault("other", "e"), "no font map gives outlines for the font `other`");
    assert!(Setup::new().fault("real", "\x02").ends_with("`real` has no outline for its character 2"));
    assert!(Setup::with_line("=real <gone.pfb").fault("real", "e").starts_with("cannot find `gone.pfb`"));
    assert!(Setup::with_line("=real <real.tfm").fault("real", "e").ends_with("it is not a Type 1 font"));
    let mut circle = Setup::with_virtual("other", &[(b'e', &[Character(b'e'); 2])]);
    assert!(circle.fault("other", "e").ends_with("made of one another without end"));
    let mut setup = Setup::new();
    setup.files.extend([("other.mf".into(), Vec::new()), ("source.mf".into(), Vec::new())]);
    assert!(setup.fault("other", "e").contains("exists only as METAFONT source"));
    let loaded = setup.fonts.find_tfm("source", FontSize::Scaled(1000), &mut setup.files);
    assert_eq!(loaded, Err(FontError::OnlyMetafont("source".into())));
    let mut setup = Setup::with_line("=later <real.pfb");
    let loaded = setup.fonts.find_tfm("later", FontSize::Scaled(1000), &mut setup.files);
    assert_eq!(loaded, Err(FontError::Unmeasured("later".into())));
}

#[test]
fn every_damaged_file_draws_something_or_a_fault() {
    let whole = || Setup::with_virtual("real", &[(b'e', &[Push, Character(b'f'), Pop, Rule(1, 1)])]);
    for name in ["other.vf", "specimen.pfb"] {
        for (at, cuts) in (0..whole().files[name].len()).flat_map(|at| [(at, false), (at, true)]) {
            let mut setup = whole();
            let file = setup.files.get_mut(name).unwrap();
            if cuts {
                file.truncate(at)
            } else {
                file[at] ^= 0x93
            }
            let drawn = setup.draw("other", "e");
            assert!(!drawn.is_empty() || name == "other.vf" && !cuts, "{name} at {at}");
        }
    }
}
