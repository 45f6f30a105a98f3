//! The three standards, and when a PDF may claim one.

use crate::support::{Scratch, article};
use crate::{build, build_in, decoded, document};

const VARIED: &str = r"
\title{Tides}\author{A. Keeper}\maketitle\tableofcontents
\section{Spring}\label{spring}
The \emph{moon}\footnote{And the sun.} pulls \textcolor{blue}{the water}, as $h=\frac{a}{\sqrt b}$ shows.
\begin{itemize}\item High \item Low, see \ref{spring} and \url{https://example.org/a}\end{itemize}
\begin{table}\caption{Heights}\begin{tabular}{|l|r|}\hline Port & 4.2\\\hline\end{tabular}\end{table}
\[ \sum_{i=1}^n x_i \] \rotatebox{30}{ebb} \fbox{flood}\newpage
\begin{quote}Extraordinarily characteristic counterrevolutionaries internationalize uncharacteristically
incomprehensible institutionalizations.\end{quote}";

#[test]
fn every_glyph_is_in_the_same_place_under_each_standard() {
    let source = document(r"\usepackage{xcolor,graphicx,hyperref}", VARIED);
    let [ua2, ua1, none] = ["ua-2", "ua-1", "none"].map(|standard| build(&source, &["--standard", standard]));
    assert!(ua2.places().len() > 200);
    assert_eq!(ua2.places(), ua1.places());
    assert_eq!(ua2.places(), none.places());

    let facts = [&ua2, &ua1, &none].map(|pdf| (&*pdf.document.version, pdf.claim(), pdf.tags().is_empty()));
    assert_eq!(facts, [("2.0", Some('2'), false), ("1.7", Some('1'), false), ("1.7", None, true)]);
    assert!(!none.content(1).contains("MCID"));
    assert_eq!(none.objects_with("Subtype", "Link").len(), ua2.objects_with("Subtype", "Link").len());
}

#[test]
fn the_flag_beats_the_document() {
    let asking = |keys: &str| format!("\\DocumentMetadata{{{keys}}}{}", article("Text."));
    assert_eq!(build(&asking("pdfstandard=UA-1"), &[]).claim(), Some('1'));
    assert_eq!(build(&asking("pdfstandard=ua-1"), &["--standard", "ua-2"]).claim(), Some('2'));
    assert_eq!(build(&asking("tagging=off"), &["--standard", "ua-2"]).claim(), Some('2'));

    let untagged = build(&asking("tagging=off, pdfstandard=ua-2"), &[]);
    assert!(untagged.tags().is_empty() && !untagged.content(1).contains("MCID"));
}

#[test]
fn a_missing_glyph_withdraws_the_claim_and_keeps_the_tags() {
    // No font of any machine has a character that Unicode has not assigned.
    let (pdf, warnings) = build_in(&Scratch::new(), &article("A \u{50000} b."), &[]);
    assert!(warnings.contains("a.tex:3"), "{warnings}");
    assert_eq!(pdf.claim(), None);
    assert!(!pdf.tags().is_empty());
}

#[test]
fn only_ua_1_minds_a_heading_that_skips_a_rank() {
    let source = article("\\section{One}\n\\subsubsection{Three}");
    assert_eq!(build(&source, &[]).claim(), Some('2'));
    let (pdf, warnings) = build_in(&Scratch::new(), &source, &["--standard", "ua-1"]);
    assert!(warnings.contains("skips from rank 1 to rank 3") && warnings.contains("a.tex:4"), "{warnings}");
    assert_eq!(pdf.claim(), None);
}

#[test]
fn a_document_with_errors_claims_nothing() {
    let folder = Scratch::new();
    folder.write("a.tex", article(r"A \nosuch b.")).expect(1, &["build", "a.tex", "--keep-going"]);
    assert_eq!(folder.pdf("a.pdf").claim(), None);
}

#[test]
fn a_formula_has_mathml_or_words() {
    let source = article("$x+1$ and $x+1$");
    let ua2 = build(&source, &[]);
    assert!(ua2.objects_with("S", "Formula").iter().all(|formula| formula.has(b"AF")));
    assert_eq!(ua2.objects_with("Type", "Filespec").len(), 1);
    let ua1 = build(&source, &["--standard", "ua-1"]);
    assert_eq!(decoded(ua1.get(ua1.objects_with("S", "Formula")[0], "Alt")), "x+1");
}

#[test]
fn showing_paragraphs_moves_nothing() {
    let source = article(r"One paragraph.\par\noindent\hbox to 400pt{Too wide\hfil}");
    let (plain, shown) = (build(&source, &[]), build(&source, &["--show-paragraphs"]));
    assert_eq!((plain.places(), plain.tags()), (shown.places(), shown.tags()));
    let drawing = shown.content(1).replace(&plain.content(1), "");
    assert_eq!((drawing.matches("re S").count(), drawing.matches("re f").count()), (2, 1));
}
