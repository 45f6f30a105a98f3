//! What a listener is told is true: descriptions, titles, bookmarks, languages and header cells.

use crate::support::{Pdf, Scratch, article};
use crate::{build, build_in, decoded, document};

fn descriptions(pdf: &Pdf, name: &str) -> Vec<String> {
    pdf.objects_with("S", name).into_iter().map(|tag| decoded(pdf.get(tag, "Alt"))).collect()
}

fn information(pdf: &Pdf, key: &str) -> String {
    let dictionary = pdf.get(&pdf.document.trailer, "Info").unwrap().as_dict().unwrap();
    decoded(pdf.get(dictionary, key))
}

/// The titles of the outline's entries, in order, whatever their depth.
fn bookmarks(pdf: &Pdf) -> Vec<String> {
    let entries = pdf.document.objects.values().filter_map(|object| object.as_dict().ok());
    entries
        .filter(|it| it.has(b"Title") && it.has(b"Parent"))
        .map(|it| decoded(pdf.get(it, "Title")))
        .collect()
}

#[test]
fn a_description_keeps_apart_what_the_page_does() {
    let pdf =
        build(&article(r"$2\frac{1}{2}$, $\sqrt{2}3$, $a/\frac{b}{c}$, $3{,}14$"), &["--standard", "ua-1"]);
    assert_eq!(descriptions(&pdf, "Formula"), ["2(1/2)", "(√2)3", "a/(b/c)", "3,14"]);
}

#[test]
fn alternative_text_keeps_its_formulas_and_units() {
    let body = r"\begin{picture}[alt={Slope $\frac12$, $10^{-3}$, \qty{3}{\metre\per\second}}](9,9)
                 \put(0,0){\circle{5}}\end{picture}";
    let pdf = build(&document(r"\usepackage{siunitx}", body), &[]);
    assert_eq!(descriptions(&pdf, "Figure"), ["Slope (1/2), 10^(-3), 3 metre per second"]);
    assert_eq!(pdf.claim(), Some('2'));
}

#[test]
fn authors_are_names_only() {
    let preamble =
        r"\title{Tides}\author{Ann Lee$^{1,2}$\\Pier College \and Bo Reed\textsuperscript{2}\thanks{x}}";
    assert_eq!(information(&build(&document(preamble, r"\maketitle"), &[]), "Author"), "Ann Lee, Bo Reed");
}

#[test]
fn a_bookmark_has_the_words_that_the_author_chose() {
    let body = r"\section{About $10^{3}$ boats} a \section[Short]{A long title} b
                 \section{Of \texorpdfstring{$n^2$}{squares}} c
                 \section*{Thanks to all}\addcontentsline{toc}{section}{Thanks} d
                 \addcontentsline{toc}{section}{Index} e";
    let pdf = build(&document(r"\usepackage{hyperref}", body), &[]);
    assert_eq!(bookmarks(&pdf), ["1 About 10^3 boats", "2 Short", "3 Of squares", "Thanks", "Index"]);
}

#[test]
fn each_change_of_language_is_marked() {
    let body = r"Il dit \begin{otherlanguage*}{english}high water\end{otherlanguage*} et part.

                 \selectlanguage{english}\begin{tabular}{l}Low\end{tabular}";
    let pdf = build(&document(r"\usepackage[english,french]{babel}", body), &[]);
    let languages =
        |name| Vec::from_iter(pdf.objects_with("S", name).iter().map(|it| decoded(pdf.get(it, "Lang"))));
    assert_eq!(decoded(pdf.get(pdf.catalog(), "Lang")), "fr");
    assert_eq!([languages("Span"), languages("TD")], [["en"], ["en"]]);
}

#[test]
fn a_language_that_is_not_known_is_not_claimed() {
    let in_language =
        |name| build(&document(&format!(r"\usepackage[{name}]{{babel}}"), "a"), &["--no-texlive"]);
    assert_eq!([in_language("welsh").claim(), in_language("elvish").claim()], [Some('2'), None]);
}

#[test]
fn a_hyphen_is_marked_beside_its_word_and_not_inside_it() {
    let content = build(&article(r"\parbox{1cm}{An extraordinary tide}"), &[]).content(1);
    let marks: Vec<&str> = content.matches("BDC").chain(content.matches("EMC")).collect();
    assert!(content.contains("ActualText") && marks.len() > 4);
    assert!(content.split("EMC").all(|stretch| stretch.matches("BDC").count() <= 1), "{content}");
}

#[test]
fn a_build_with_no_claim_ends_with_what_it_needs() {
    let drawing = r"\begin{picture}(9,9)\put(0,0){\circle{5}}\end{picture}";
    let (pdf, said) = build_in(&Scratch::new(), &article(&format!("{drawing}\n{drawing}")), &[]);
    assert_eq!(pdf.claim(), None);
    let summary =
        "does not claim PDF/UA-2. To earn that, mend:\n  - this figure has no alternative text: a.tex:3, 4\n";
    assert!(said.ends_with(summary), "{said}");
}

#[test]
fn the_log_says_how_to_name_headers() {
    let folder = Scratch::new();
    build_in(&folder, &article(r"\begin{tabular}{ll}a&b\\c&d\end{tabular}"), &["--log", "a.log"]);
    let log = folder.read("a.log");
    assert!(log.contains("these tables: a.tex:3") && log.contains("table/header-rows"), "{log}");
}

#[test]
fn a_part_of_a_formula_may_say_what_it_means() {
    let pdf = build(&article(r"$\MathMLintent{depth($h)}{d(\MathMLarg{h}{t})}$"), &[]);
    let files = pdf.document.objects.values().filter_map(|object| object.as_stream().ok());
    let texts: Vec<String> =
        files.map(|file| String::from_utf8_lossy(&file.get_plain_content().unwrap()).into()).collect();
    let mathml = texts.iter().find(|text| text.starts_with("<math")).unwrap();
    assert!(
        mathml.contains(r#"<mrow intent="depth($h)"><mi>𝑑"#) && mathml.contains(r#"<mrow arg="h"><mi>𝑡"#)
    );
}
