//! Random paragraphs of words against real TeX: in both kinds of font, with protrusion and expansion, and in
//! fonts with random ligatures.

use texpara_fonts::specimen::{LigKernStep, Specimen};

use crate::dice::Dice;
use crate::paragraphs::paragraph;
use crate::reference::{PDFLATEX, XELATEX};
use crate::support::Scratch;

const WORDS: &str = "a of the To AVAVA we. yes, “difficult” officially efficiency shuffling waffles affluent \
    well-known pre-Vatican self--evident coefficients hyphenation Woodward approximately (overwhelming) \
    everywhere, characteristically. “Typography” fifty-five awkward; unaffiliated! keyboards? offhand";
const TFM_ODDITIES: &str = r#"dif{}ferently shelf{}ful na\accent127\char16{}vely \accent19Evolution of\/fice
    dis\-cretion {\csname{}font0\endcsname{}lo\char200st} un\kern1pt{}kerned \hbox{boxed.} \hbox{}wondering \special{}wandering\special{}
    $\mathchar"66\mathchar"2C$ \hskip\skip0{}following \hbox{\hskip\glueexpr0pt\relax{}indented} (\csname{}font2\endcsname{}different\csname{}font0\endcsname)"#;
const TFM_FONTS: [&str; 5] = ["cmr10", "ptmr8t", "cmti10", "ec-lmr10", "pplr7t at 9.3pt"];

#[test]
fn words_in_tfm_fonts_break_as_in_pdftex() {
    PDFLATEX.compare(&fonts(&TFM_FONTS), 200, |dice| prose(dice, TFM_FONTS.len(), TFM_ODDITIES));
}

#[test]
fn words_in_tfm_fonts_break_as_in_xetex() {
    XELATEX.compare(&fonts(&TFM_FONTS), 50, |dice| prose(dice, TFM_FONTS.len(), TFM_ODDITIES));
}

#[test]
fn protrusion_and_expansion_are_as_in_pdftex() {
    let dice = Dice::new(0, 0);
    let derived = r"\expandafter\letterspacefont\csname font5\expandafter\endcsname\csname font0\endcsname 60
        \expandafter\pdfcopyfont\csname font6\expandafter\endcsname\csname font4\endcsname
        \expandafter\pdfnoligatures\csname font6\endcsname";
    let mut preamble = fonts(&TFM_FONTS) + derived;
    for font in 0..7 {
        preamble += &format!(r"\csname font{font}\endcsname");
        preamble += &codes(&dice, "lpcode rpcode knbscode stbscode shbscode", "", -50..400, 0.5);
        preamble += &codes(&dice, "knbccode knaccode", "", -20..100, 0.1);
        preamble += &codes(&dice, "efcode", "", 0..1000, if font % 2 == 1 { 0.3 } else { 0.0 });
        // pdfTeX mixes up the codes of a font and its copy if both are expanded.
        preamble += if font == 4 { "" } else { r"\pdffontexpand\font 30 20 5 autoexpand " };
    }
    PDFLATEX.compare(&(preamble + r"\tracingparagraphs=1"), 400, |dice| {
        let level = |name| format!(r"\pdf{name}={} ", dice.word("0 1 2 2"));
        let switch = |name| format!(r"\pdf{name}={} ", u8::from(dice.chance(0.1)));
        let switches = ["adjustinterwordglue", "prependkern", "appendkern"].map(switch).concat();
        level("protrudechars") + &level("adjustspacing") + &switches + &prose(dice, 7, TFM_ODDITIES)
    });
}

#[test]
fn words_in_opentype_fonts_break_and_protrude_as_in_xetex() {
    let names = ["10-regular", "10-italic", "12-bold"]
        .map(|name| format!("\"[lmroman{name}.otf]:mapping=tex-text\""));
    let (dice, mut preamble) = (Dice::new(0, 0), fonts(&names.each_ref().map(String::as_str)));
    for font in 0..names.len() {
        preamble += &format!(r"\csname font{font}\endcsname");
        preamble += &codes(&dice, "lpcode rpcode", "U", -50..400, 0.5);
    }
    XELATEX.compare(&preamble, 200, |dice| {
        let oddities = r"dif{}ferently of\/fice dis\-cretion un\kern1pt{}kerned \hbox{boxed.}";
        format!(r"\XeTeXprotrudechars={} {}", dice.between(0, 2), prose(dice, names.len(), oddities))
    });
}

#[test]
fn random_ligatures_are_made_and_hyphenated_as_in_pdftex() {
    const FONTS: u32 = 60;
    let (scratch, names) =
        (Scratch::new(), Vec::from_iter((0..FONTS).map(|number| format!("random{number}"))));
    for (number, name) in (0..).zip(&names) {
        scratch.write(&format!("{name}.tfm"), random_font(&Dice::new(0, number)).bytes());
    }
    PDFLATEX.compare_among(
        &scratch,
        &fonts(&Vec::from_iter(names.iter().map(String::as_str))),
        600,
        |dice| {
            let letter = || format!("{}{}", dice.word("a b c d"), if dice.chance(0.4) { "-" } else { "" });
            let (exception, edge) =
                (dice.several(2, 8, letter), || dice.word(r"% % % % , - , x y {} \noboundary \char1"));
            let word =
                || format!(" {}\n{}{}\n", edge(), exception.replace('-', ""), edge()).replace("\n", "%\n");
            let font = dice.between(0, FONTS as i32 - 1);
            format!(
                r"\hyphenation{{{exception}}}\csname font{font}\endcsname \lefthyphenmin=1 \righthyphenmin=1
            \pretolerance=-1 \hsize={}pt \indent{}\par",
                dice.word("0 30 1000"),
                dice.several(1, 3, word),
            )
        },
    );
}

#[test]
fn the_kern_at_the_end_of_a_word_can_be_seen_and_taken_back() {
    let sample =
        |_: &Dice| r"\csname font0\endcsname \hbox{a\char17{}\dimen0=\lastkern \unkern.\kern\dimen0}".into();
    PDFLATEX.compare(&fonts(&["ecrm1000"]), 1, sample);
}

fn fonts(names: &[&str]) -> String {
    let define =
        |(number, name)| format!("\\expandafter\\font\\csname font{number}\\endcsname={name}\\relax\n");
    names.iter().enumerate().map(define).collect::<String>()
        + r"\skip0=0pt \setbox0=\hbox{\csname check@mathfonts\endcsname} "
}

/// Gives the present font random codes of some kinds, for a share of its characters.
fn codes(dice: &Dice, kinds: &str, prefix: &str, values: std::ops::Range<i32>, share: f64) -> String {
    let pairs = kinds.split(' ').flat_map(|kind| (11..123).map(move |code| (kind, code)));
    let assign =
        |(kind, code)| format!("\\{kind}\\font {prefix}{code}={}\n", dice.between(values.start, values.end));
    pairs.filter(|&(_, code)| dice.chance(share) && (prefix.is_empty() || code > 32)).map(assign).collect()
}

fn prose(dice: &Dice, fonts: usize, oddities: &str) -> String {
    let font = || format!(r"\csname font{}\endcsname ", dice.between(0, fonts as i32 - 1));
    let word = || {
        let word = dice.word(if dice.chance(0.1) { oddities } else { WORDS }).replace("name{}", "name ");
        let word = word.replace('“', "``").replace('”', "''");
        if dice.chance(0.1) { font() + &word } else { word }
    };
    format!(r"{}\uchyph={} {}", font(), dice.between(0, 1), paragraph(dice, word))
}

/// A font with all kinds of ligature. Each makes a later letter than those that it is made of, so none is endless.
pub fn random_font(dice: &Dice) -> Specimen {
    let mut font = Specimen { parameters: vec![0, 300, 100, 100, 400, 1000], ..Specimen::default() };
    font.characters.extend(b",-abcdefghx".iter().map(|&code| (code, [dice.between(300, 700), 500, 0, 0])));
    font.right_boundary = dice.pick(&[None, Some(b'z'), Some(b'x')]);
    let lefts = b",-abcdefg".iter().copied().map(Some).chain(dice.chance(0.6).then_some(None));
    for left in lefts {
        for right in b",-abcdefg".iter().copied().chain(font.right_boundary).filter(|_| dice.chance(0.3)) {
            let latest = [left.unwrap_or(0), right % b'x', b'd'].into_iter().max().unwrap_or_default();
            let code = dice.between(i32::from(latest) + 1, b'h'.into()) as u8;
            let ligature = LigKernStep::Ligature(dice.pick(&[0, 0, 0, 1, 2, 3, 5, 6, 7, 11]), code);
            font.add_pair(
                left,
                right,
                if dice.chance(0.4) { LigKernStep::Kern(50 * dice.between(-2, 2)) } else { ligature },
            );
        }
    }
    font
}
