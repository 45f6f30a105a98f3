//! The title, the language, dates, page numbers and the outline.

use lopdf::Dictionary;

use crate::support::{Pdf, Scratch, article, succeed};
use crate::{build, decoded, document};

fn info(pdf: &Pdf, key: &str) -> String {
    decoded(pdf.get(pdf.dictionary(&pdf.document.trailer, "Info").unwrap(), key))
}

#[test]
fn the_title_is_the_best_that_there_is() {
    for (preamble, body, title) in [
        (
            r"\usepackage[pdftitle={Set, \LaTeX}]{hyperref}\title{Printed}\author{A}",
            r"\maketitle",
            "Set, LaTeX",
        ),
        (
            r"\title{\Large Caf\'e\\[2ex] \emph{life}---now\thanks{Funded.}}\author{A}",
            r"\maketitle",
            "Café life—now",
        ),
        (r"\title{Half \def\x{and half}\x}\author{A}", r"\maketitle", "Half and half"),
        (r"\title{Never printed}", "Text.", "Never printed"),
        ("", r"\section*{First\footnote{Note.} heading}\section{Second}", "First heading"),
        ("", r"College\par{\Huge On\par Tides\par}Ann\section{First}", "On Tides"),
        ("", r"{\Huge O}nce upon a time.\section{First}", "1 First"),
        ("", "Text.", "a"),
    ] {
        assert_eq!(info(&build(&document(preamble, body), &[]), "Title"), title);
    }
}

#[test]
fn metadata_stays_text() {
    let pdf = build(
        &document(r"\title{a) (b \textbackslash{} <c> \& ]]>}\author{Zoë \and Li}", r"\maketitle"),
        &[],
    );
    assert_eq!(info(&pdf, "Title"), r"a) (b \ <c> & ]]>");
    assert_eq!(info(&pdf, "Author"), "Zoë, Li");
    assert!(pdf.xmp().contains(r"a) (b \ &lt;c&gt; &amp; ]]&gt;"));
}

#[test]
fn the_language_is_english_unless_it_is_given() {
    let language = |source: &str| {
        let pdf = build(source, &[]);
        decoded(pdf.get(pdf.catalog(), "Lang"))
    };
    assert_eq!(language(&article("Text.")), "en");
    assert_eq!(language(&format!("\\DocumentMetadata{{lang=de-CH}}{}", article("Text."))), "de-CH");
}

#[test]
fn there_is_a_date_only_if_one_is_set() {
    assert_eq!(info(&build(&article("Text."), &[]), "CreationDate"), "D:20231114221320Z");
    let folder = Scratch::new();
    folder.write("a.tex", article("Text."));
    succeed(folder.command(&["build", "a.tex"]).env_remove("SOURCE_DATE_EPOCH"));
    let pdf = folder.pdf("a.pdf");
    assert!(info(&pdf, "CreationDate").is_empty() && !pdf.xmp().contains("Date"));
}

#[test]
fn pages_are_labelled_as_they_are_printed() {
    let body = r"\pagenumbering{roman}a\newpage b\newpage\pagenumbering{arabic}c\newpage\def\thepage{A-1}d";
    let pdf = build(&article(body), &[]);
    let labels = pdf.list(pdf.dictionary(pdf.catalog(), "PageLabels").unwrap(), "Nums");
    assert_eq!(format!("{labels:?}"), "[0, <</S /r/St 1>>, 2, <</S /D/St 1>>, 3, <</P (A-1)>>]");
}

fn outline(pdf: &Pdf, parent: &Dictionary) -> String {
    let entries =
        std::iter::successors(pdf.dictionary(parent, "First"), |entry| pdf.dictionary(entry, "Next"));
    entries.map(|entry| format!("[{}{}]", decoded(pdf.get(entry, "Title")), outline(pdf, entry))).collect()
}

#[test]
fn headings_and_bookmarks_make_the_outline() {
    let body =
        r"\pdfbookmark[1]{Cover}{cover}Front.\section{One}\subsection{Inner}\paragraph{Minor}x\section*{Two}";
    for standard in ["ua-2", "none"] {
        let pdf = build(&document(r"\usepackage{hyperref}", body), &["--standard", standard]);
        let root = pdf.dictionary(pdf.catalog(), "Outlines").unwrap();
        assert_eq!(outline(&pdf, root), "[Cover][1 One[1.1 Inner]][Two]");
    }
}
