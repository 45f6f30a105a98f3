//! The MathML that formulas carry.

use super::{build, document};

/// The elements of the one formula in `body`.
#[track_caller]
fn mathml(body: &str) -> String {
    let preamble = r"\usepackage{amsmath,amssymb}\DeclareMathAlphabet\mathpzc{OT1}{pzc}{m}{it}";
    let pdf = build(&document(preamble, body), &[]);
    let streams = pdf.document.objects.values().filter_map(|object| object.as_stream().ok());
    let texts = streams.filter_map(|stream| String::from_utf8(stream.get_plain_content().ok()?).ok());
    let formulas: Vec<_> = texts.filter(|text| text.starts_with("<math")).collect();
    assert_eq!(formulas.len(), 1);
    formulas[0].split_once('>').unwrap().1.strip_suffix("</math>").unwrap().into()
}

#[test]
fn numbers_and_names_are_single_tokens() {
    assert_eq!(
        mathml(r"$\sin 3.14^2<\mathrm{d}$"),
        "<mi>sin</mi><mo>\u{2061}</mo><msup><mn>3.14</mn><mn>2</mn></msup><mo>&lt;</mo>\
         <mi mathvariant=\"normal\">d</mi>"
    );
}

#[test]
fn alphabets_are_told_by_their_characters() {
    let letters = mathml(r"$h\mathbf v\mathbb R\mathpzc F{\cal A}\boldsymbol\beta\mathsf T\mathtt x$");
    assert_eq!(letters.replace("<mi>", "").replace("</mi>", ""), "ℎ𝐯ℝℱ𝒜𝜷𝖳𝚡");
}

#[test]
fn limits_follow_the_style() {
    assert_eq!(mathml(r"$\sum_i$"), "<msub><mo>∑</mo><mi>𝑖</mi></msub>");
    assert_eq!(mathml(r"\[\sum_i\]"), "<munder><mo>∑</mo><mi>𝑖</mi></munder>");
}

#[test]
fn roots_and_fractions_have_their_parts() {
    assert_eq!(mathml(r"$\sqrt[3]{\frac a{}}$"), "<mroot><mfrac><mi>𝑎</mi><mrow/></mfrac><mn>3</mn></mroot>");
}

#[test]
fn text_holds_formulas_of_its_own() {
    assert_eq!(mathml(r"$x\text{if $y$}$"), "<mi>𝑥</mi><mrow><mtext>if\u{A0}</mtext><mi>𝑦</mi></mrow>");
}

#[test]
fn alignments_are_tables() {
    assert_eq!(
        mathml(r"$\begin{pmatrix}1&2\end{pmatrix}$"),
        "<mrow><mo>(</mo><mtable><mtr><mtd><mn>1</mn></mtd><mtd><mn>2</mn></mtd></mtr></mtable><mo>)</mo></mrow>"
    );
    assert_eq!(
        mathml(r"\begin{gather}a\end{gather}"),
        "<mtable><mtr><mtd><mi>𝑎</mi></mtd><mtd><mtext>(1)</mtext></mtd></mtr></mtable>"
    );
}
