//! What is painted and copied: spaces, hyphens, colours and large sets of glyphs.

use crate::support::article;
use crate::{build, document};

#[test]
fn a_hyphen_from_a_line_break_is_soft() {
    let soft_hyphens = |word: &str| {
        let pdf = build(&article(&format!("\\parbox{{30pt}}{{\\hskip0pt {word}}}")), &[]);
        (pdf.lines().len(), pdf.content(1).matches("/ActualText").count())
    };
    assert_eq!(soft_hyphens("lighthouse"), (3, 1));
    assert_eq!(soft_hyphens("light-house"), (3, 0));
}

#[test]
fn a_font_may_use_more_glyphs_than_a_byte_counts() {
    let letters: String =
        ('À'..='ž').chain('Ạ'..='ỹ').filter(|c| !"ĸŉŦŧ".contains(*c)).flat_map(|c| [c, ' ']).collect();
    let pdf = build(&article(&format!("\\pagestyle{{empty}}{letters}")), &[]);
    assert_eq!(pdf.objects_with("Subtype", "Type0").len(), 2);
    assert!(pdf.text().starts_with("À Á Â") && pdf.text().ends_with("Ỹ ỹ"));
}

#[test]
fn colour_inside_a_word_moves_nothing() {
    let coloured = build(
        &document(r"\usepackage{xcolor}", r"A\textcolor{red!50}{V}A of{\color[HTML]{0000FF}}fice"),
        &[],
    );
    assert_eq!(coloured.lines(), build(&article("AVA office"), &[]).lines());
    assert!(coloured.content(1).contains("1 .502 .502 rg"));
}

#[test]
fn a_background_is_painted_before_its_text() {
    let content =
        build(&document(r"\usepackage{xcolor}\pagestyle{empty}", r"\colorbox{red}{x}"), &[]).content(1);
    assert!(content.find("re f").unwrap() < content.find("TJ").unwrap());
}

#[test]
fn a_landscape_page_is_turned_for_the_viewer() {
    let pdf = build(&document(r"\usepackage{pdflscape}", r"a\begin{landscape}b\end{landscape}c"), &[]);
    assert_eq!([1, 2, 3].map(|page| pdf.page(page).has(b"Rotate")), [false, true, false]);
}

#[test]
fn a_number_below_32_is_a_character_of_computer_modern() {
    let pdf = build(&article(r"\pagestyle{empty}{\tt\char18 a} Stra\char25 e"), &[]);
    assert_eq!((pdf.text().as_str(), pdf.claim()), ("`a Straße", Some('2')));
}
