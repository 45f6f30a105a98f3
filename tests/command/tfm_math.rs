//! Formulas in small TFM fonts that are made here. The expected boxes are those that pdfTeX shows for the same fonts.

use texpara_fonts::specimen::{LigKernStep, Specimen};

use crate::support::Scratch;

const SETUP: &str = r#"\catcode`\{=1 \catcode`\}=2 \catcode`\$=3 \catcode`\^=7 \catcode`\_=8
\font\text=letters \font\math=symbols \skewchar\math=`S \nulldelimiterspace=0pt \delimiterfactor=1000
\textfont0=\text \scriptfont0=\text \textfont1=\math \scriptfont1=\math
\textfont2=\math \scriptfont2=\math \scriptscriptfont2=\math \textfont3=\math \scriptfont3=\math \scriptscriptfont3=\math
\showboxdepth=9 \showboxbreadth=99
"#;

/// With a space, it is a text font.
fn letters() -> Specimen {
    let mut font = Specimen { parameters: vec![0, 250, 0, 0, 500, 1000], ..Specimen::default() };
    font.characters.extend(b"fiFx".map(|code| (code, [500, 750, 0, 125])));
    font.add_pair(b'f', b'i', LigKernStep::Ligature(0, b'F'));
    font.add_pair(b'F', b'x', LigKernStep::Kern(-250));
    font
}

/// `(` grows through `1` to the recipe `2`, `^` widens to `W`, and `s` is an operator whose display form is `L`.
fn symbols() -> Specimen {
    let mut parameters = vec![0, 0, 0, 0, 500, 1000, 0, 125];
    parameters.resize(22, 250);
    let mut font = Specimen { parameters, ..Specimen::default() };
    font.characters.extend(b"(a^Ss".map(|code| (code, [500, 750, 250, 125])));
    font.characters.extend(b"1WL".map(|code| (code, [1000, 1000, 500, 250])));
    font.characters.extend(b"2tmbr".map(|code| (code, [750, 125, 375, 0])));
    font.larger.extend([(b'(', b'1'), (b'1', b'2'), (b'^', b'W'), (b's', b'L')]);
    font.recipes.insert(b'2', *b"tmbr");
    font.add_pair(b'a', b'S', LigKernStep::Kern(125));
    font
}

/// The rows of the formula's box, on one line.
fn shown(formula: &str) -> String {
    let scratch = Scratch::new();
    scratch.write("letters.tfm", letters().bytes()).write("symbols.tfm", symbols().bytes());
    scratch.write("doc.tex", format!("{SETUP}\\setbox0=\\hbox{{${formula}$}}\\showbox0 \\end"));
    scratch.expect(0, &["build", "doc.tex", "--format", "none", "--log", "doc.log"]);
    let log = scratch.read("doc.log");
    let rows =
        log.lines().skip_while(|row| *row != r".\mathon").skip(1).take_while(|row| *row != r".\mathoff");
    rows.map(|row| &row[1..]).collect::<Vec<_>>().join(" ")
}

#[test]
fn letters_form_ligatures_and_kerns_and_only_the_last_is_corrected() {
    assert_eq!(shown(r"\fam0 fix"), r"\text F \kern-2.5 \text x \kern1.25");
}

#[test]
fn an_accent_is_skewed_over_a_character_and_widened_over_more() {
    assert_eq!(
        shown(r#"\mathaccent"15E a"#),
        r"\vbox(12.5+2.5)x6.25 .\hbox(7.5+2.5)x0.0, shifted 1.25 ..\math ^ .\kern-5.0 .\hbox(7.5+2.5)x6.25 ..\math a"
    );
    assert!(shown(r#"\mathaccent"15E{aa}"#).contains(r"\math W"));
}

#[test]
fn an_operator_is_larger_in_a_display_and_its_subscript_tucks_in() {
    assert_eq!(
        shown(r#"\displaystyle\mathchar"1173\nolimits_a"#),
        r"\hbox(10.0+5.0)x10.0 .\math L \hbox(7.5+2.5)x6.25, shifted 7.5 .\math a"
    );
}

#[test]
fn a_delimiter_takes_a_larger_form_and_then_follows_its_recipe() {
    let pieces = |height: u32| {
        let rows = shown(&format!(r#"\left\delimiter"000128\vrule height{height}pt\right."#));
        rows.split(r"\math ").skip(1).map(|rest| &rest[..1]).collect::<String>()
    };
    assert_eq!([pieces(7), pieces(9), pieces(20)], ["(", "1", "trrmrrb"]);
}
