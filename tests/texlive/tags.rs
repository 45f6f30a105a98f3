//! The tags that the adapters give a document in an installed format.

use std::fs;
use std::process::Command;

use crate::support::{Scratch, document, files_in, root};

/// Builds with pdfLaTeX's format, and returns the tree on one line, as in `H1[Span[1] Coast]`. The elements that
/// only group are left out.
#[track_caller]
fn heard(source: &str) -> String {
    let scratch = Scratch::new();
    scratch.copy(&root().join("tests/cases/files"), "".as_ref());
    scratch.write("a.tex", source).expect(0, &["build", "a.tex", "--format", "pdflatex"]);
    let (mut line, mut open) = (String::new(), Vec::new());
    for row in scratch.pdf("a.pdf").tags().iter().map(String::as_str).chain(["Document"]) {
        let (depth, row) = (row.len() - row.trim_start().len(), row.trim_start());
        while open.pop_if(|outer| *outer >= depth).is_some() {
            line.push(']');
        }
        let name = row.split(' ').next().unwrap();
        if matches!(name, "Document" | "Part" | "Div") {
            continue;
        }
        line.extend((!line.is_empty() && !line.ends_with('[')).then_some(' '));
        if let Some(text) = row.strip_prefix('"') {
            line += text.strip_suffix('"').unwrap();
        } else {
            line.extend([name, "["]);
            open.push(depth);
        }
    }
    line
}

#[track_caller]
fn assert_hears(source: &str, parts: &[&str]) {
    let tree = heard(source);
    for part in parts {
        assert!(tree.contains(part), "`{part}` is not in\n{tree}\nof\n{source}");
    }
}

#[test]
fn the_cases_that_name_an_installed_format_have_their_tags_there() {
    let mut count = 0;
    for path in files_in(&root().join("tests/conformance"), "tex") {
        let source = String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned();
        let Ok(want) = fs::read_to_string(path.with_extension("tags")) else { continue };
        if source.contains("% also: pdflatex") && !source.contains("% args:") && !want.contains('~') {
            let scratch = Scratch::new();
            scratch.write("a.tex", source).expect(0, &["build", "a.tex", "--format", "pdflatex"]);
            let squeezed = |row: &str| row.replace(' ', "");
            let got = Vec::from_iter(scratch.pdf("a.pdf").tags().iter().map(|row| squeezed(row)));
            assert_eq!(got, Vec::from_iter(want.lines().map(squeezed)), "{}", path.display());
            count += 1;
        }
    }
    assert!(count > 3);
}

#[test]
fn each_class_has_its_title_headings_lists_notes_and_captions() {
    let classes =
        ["article", "scrartcl", "memoir", "amsart", "IEEEtran", "acmart", "llncs", "elsarticle", "revtex4-2"];
    for class in classes {
        let source = format!(
            r"\documentclass{{{class}}}\begin{{document}}\title{{TIDES}}\author{{Ann}}\maketitle
            \section*{{COAST}} Cliffs\footnote{{Chalk.}}
            \begin{{itemize}}\item Sand\end{{itemize}}
            \begin{{figure}}Map\caption{{Bay.}}\end{{figure}}\end{{document}}"
        );
        assert_hears(
            &source,
            &["Title[TIDES]", "H1[COAST]", "LBody[P[Sand]]", "P[Chalk.]", "] P[Bay.]] P[Map]]"],
        );
    }
}

#[test]
fn a_chapter_is_a_rank_above_its_sections() {
    for preamble in ["{book}", "{scrbook}", "{memoir}", r"{report}\usepackage{titlesec,hyperref}"] {
        let source = format!(
            r"\documentclass{preamble}\begin{{document}}\tableofcontents\chapter{{Sea}}\section{{Bay}}Text\end{{document}}"
        );
        assert_hears(&source, &["H1[Contents] TOC[TOCI[", "Sea] Sect[H2[", "Bay] P[Text]"]);
    }
}

#[test]
fn a_slide_is_a_section_and_holds_only_what_it_shows() {
    let talk = r"\documentclass{beamer}\usetheme{Warsaw}\title{Tides}\begin{document}\section{Navigation}
        \begin{frame}{Coast}Cliffs \pause Sand\end{frame}\end{document}";
    assert_eq!(heard(talk), "Sect[H1[Coast] P[Cliffs]] Sect[H1[Coast] P[Cliffs Sand]]");
}

#[test]
fn a_caption_stays_with_its_float_however_a_package_boxes_it() {
    let float = r"\begin{table}Body\caption{Ports}\end{table}";
    let whole = "Aside[Caption[Lbl[Table 1:] P[Ports]] P[Body]]";
    assert_eq!(heard(&document(r"\usepackage{caption}", float)), whole);
    assert_eq!(heard(&document(r"\usepackage{float}\restylefloat{table}", float)), whole);
    let steps = r"\begin{algorithm}\caption{Search}Look\end{algorithm}";
    assert_hears(
        &document(r"\usepackage[ruled]{algorithm2e}", steps),
        &["Caption[Lbl[Algorithm 1:] P[Search]]"],
    );
    let long = r"\begin{longtable}{ll}\caption{Ports}\\A&B\\\endhead c&d\end{longtable}";
    assert_eq!(
        heard(&document(r"\usepackage{longtable}", long)),
        "Table[Caption[P[Table 1: Ports]] TR[TH[A] TH[B]] TR[TD[c] TD[d]]]"
    );
}

#[test]
fn a_listing_is_code_without_the_numbers_of_its_lines() {
    for (package, name) in [("listings", "lstlisting"), ("fancyvrb", "Verbatim")] {
        let body = format!("\\begin{{{name}}}[numbers=left]\nx\ny\n\\end{{{name}}}");
        assert_eq!(heard(&document(&format!(r"\usepackage{{{package}}}"), &body)), "Code[Sub[x] Sub[y]]");
    }
}

#[test]
fn an_address_and_a_bullet_are_not_formulas() {
    let body = r"\begin{itemize}\item[$\bullet$] \url{a.org}\end{itemize}";
    assert_eq!(heard(&document(r"\usepackage{url}", body)), "L[LI[Lbl[•] LBody[P[a.org]]]]");
}

/// The MathML of a document's one formula.
fn mathml(preamble: &str, body: &str) -> String {
    let scratch = Scratch::new();
    scratch.write("a.tex", document(preamble, body)).expect(0, &["build", "a.tex", "--format", "pdflatex"]);
    let pdf = scratch.pdf("a.pdf");
    let streams =
        pdf.document.objects.values().filter_map(|it| it.as_stream().ok()?.get_plain_content().ok());
    streams.filter_map(|bytes| String::from_utf8(bytes).ok()).find(|it| it.starts_with("<math")).unwrap()
}

#[test]
fn what_a_macro_draws_from_boxes_has_the_mathml_of_what_it_means() {
    let mathml = mathml(r"\usepackage{amsmath}", r"$\sqrt[3]{x} \underbrace{a}_n \vdots \overrightarrow{v}$");
    for part in ["<mroot>", "<mo>⏟</mo></munder>", "<mo>⋮</mo>", "<mo>→</mo></mover>"] {
        assert!(mathml.contains(part), "{part} is not in {mathml}");
    }
}

#[test]
fn no_package_can_see_an_adapter_and_a_later_definition_keeps_it() {
    let preamble = r"\makeatletter\let\saved\@trivlist\title{A}\def\typed{A}";
    let body = r"\maketitle\ifx\saved\@trivlist Same\fi
        \renewcommand\@makecaption[2]{#1/#2}\begin{figure}\caption{Bay}\end{figure}";
    assert_hears(&document(preamble, body), &["P[Same]", "Caption[Lbl[Figure 1/] P[Bay]]"]);
}

#[test]
fn a_heading_that_cannot_be_spelt_is_no_error() {
    let preamble = r"\def\upto#1!{}\def\wants#1{}\protected\def\name#1{x}";
    let body = r"\section{\name{\protect\upto} \name{\protect\wants}}Text";
    assert_hears(&document(preamble, body), &["x x] P[Text]"]);
}

#[test]
fn an_everyday_paper_claims_its_standards_in_both_formats() {
    for format in ["pdflatex", "xelatex"] {
        let scratch = Scratch::new();
        scratch.write("a.tex", fs::read(root().join("tests/texlive/files/everyday.tex")).unwrap());
        let run = scratch.expect(0, &["build", "a.tex", "--format", format, "--standard", "ua-2,a-4"]);
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
        let bytes = scratch.read("a.pdf");
        assert!(bytes.contains("<pdfuaid:part>2") && bytes.contains("<pdfaid:part>4"));
        let pdf = scratch.pdf("a.pdf");
        let names = pdf.dictionary(pdf.document.catalog().unwrap(), "Names").unwrap();
        assert!(names.has(b"Dests") && names.has(b"EmbeddedFiles"));
    }
}

#[test]
fn a_page_of_another_file_is_a_figure_that_wants_a_description() {
    for (keys, is_claimed) in [("", false), ("alt={A square}", true)] {
        let scratch = Scratch::new();
        scratch.copy(&root().join("tests/cases/files"), "".as_ref());
        scratch.write(
            "a.tex",
            document(r"\usepackage{pdfpages}", &format!(r"Text\includepdf[{keys}]{{square.pdf}}")),
        );
        let run = scratch.expect(0, &["build", "a.tex", "--format", "pdflatex"]);
        assert_eq!(run.stderr.contains("has no alternative text"), !is_claimed, "{}", run.stderr);
    }
}

#[test]
fn a_formula_says_what_its_words_symbols_and_strokes_are() {
    let mathml = mathml(
        r"\usepackage{amsmath,cancel,stmaryrd}",
        r"$\not\supset\models\pmb{z}\_\llbracket\cancel{x}\mbox{``caf\'e''}$",
    );
    assert_eq!(mathml.matches('𝑧').count(), 1, "{mathml}");
    for part in ["⊅", "⊨", "_", "⟦", "<menclose notation=\"updiagonalstrike\">", "“cafe\u{301}”"] {
        assert!(mathml.contains(part), "{part} is not in {mathml}");
    }
}

#[test]
fn the_first_table_in_a_size_of_type_is_no_formula() {
    let body = r"\small\begin{tabular}{ll}a&b\\c&d\end{tabular}";
    assert_eq!(heard(&document(r"\usepackage{amsmath}", body)), "Table[TR[TD[a] TD[b]] TR[TD[c] TD[d]]]");
}

#[test]
fn one_row_is_a_table_only_in_a_float_for_tables() {
    let row = r"\begin{tabular}{ll}a&b\end{tabular}";
    assert_eq!(heard(&document("", row)), "P[a b]");
    let float = format!(r"\begin{{table}}{row}\end{{table}}");
    assert_eq!(heard(&document("", &float)), "Aside[Table[TR[TD[a] TD[b]]]]");
}

#[test]
fn other_packages_tables_have_rows_and_cells() {
    for (package, name) in [("nicematrix", "NiceTabular"), ("tabularray", "tblr")] {
        let body = format!(r"\begin{{{name}}}{{ll}}a&b\\c&d\end{{{name}}}");
        let tree = heard(&document(&format!(r"\usepackage{{{package}}}"), &body));
        assert!(tree.starts_with("Table[TR[TD[") && tree.matches("TD[").count() == 4, "{tree}");
    }
}

#[test]
fn a_class_may_draw_its_own_headings_and_captions() {
    let preamble = r"\makeatletter\renewcommand\section[1]{\par\textbf{#1}\par}
        \def\subsection{\secdef\plain\starred}\def\plain[#1]#2{\par#2\par}\def\starred#1{}
        \def\@caption#1[#2]#3{\par{\noindent\fnum@figure: \ignorespaces#3\par}}";
    let body = r"\section{Sea}Salt\subsection{Bay}Sand\begin{figure}\caption{Map}\end{figure}";
    assert_eq!(
        heard(&document(preamble, body)),
        "Sect[H1[Sea] P[Salt] Sect[H2[Bay] P[Sand] Aside[Caption[Lbl[Figure 1:] P[Map]]]]]"
    );
}

#[test]
fn an_index_lies_in_the_section_of_its_heading() {
    let body = r"\begin{theindex}\item bay, 1\end{theindex}";
    assert_eq!(heard(&document("", body)), "Sect[H1[Index] P[bay, 1]]");
}

#[test]
fn a_drawn_bullet_is_no_figure_but_a_diagram_of_characters_is() {
    let preamble = r"\usepackage{tikz}\usepackage[all]{xy}\renewcommand\labelitemi{\tikz\fill circle(1pt);}";
    assert_eq!(
        heard(&document(preamble, r"\begin{itemize}\item Sand\end{itemize}")),
        "L[LI[LBody[P[Sand]]]]"
    );
    assert_hears(&document(preamble, r"\xymatrix{A\ar[r]&B}"), &["Figure["]);
}

#[test]
fn a_qr_code_is_a_figure_that_needs_a_description() {
    let scratch = Scratch::new();
    scratch.write("a.tex", document(r"\usepackage{qrcode}", r"Scan \qrcode{a} now."));
    let said = scratch.command(&["build", "a.tex", "--format", "pdflatex"]).output().unwrap().stderr;
    assert!(String::from_utf8_lossy(&said).contains("this figure has no alternative text"));
}

#[test]
fn what_is_struck_out_is_marked_and_what_is_highlighted_is_not() {
    let source = document(r"\usepackage{xcolor,soul}", r"a \st{Monday} b \hl{Friday}");
    assert_eq!(heard(&source), "P[a Span[Monday] b Friday]");
}

#[test]
fn an_underscore_that_is_a_rule_is_read() {
    let scratch = Scratch::new();
    scratch.write("a.tex", document("", r"\_a\_b")).expect(0, &["build", "a.tex", "--format", "pdflatex"]);
    let pdf = scratch.pdf("a.pdf");
    let spelt = pdf.document.objects.values().filter_map(|it| it.as_dict().ok()?.get(b"ActualText").ok());
    assert_eq!(Vec::from_iter(spelt.map(|it| it.as_str().unwrap())), [b"_"; 2]);
}

#[test]
fn a_language_that_is_selected_before_the_first_word_is_the_documents() {
    let scratch = Scratch::new();
    let source = document(r"\usepackage[ngerman,english]{babel}", r"\selectlanguage{ngerman}Ebbe");
    scratch.write("a.tex", source).expect(0, &["build", "a.tex", "--format", "pdflatex"]);
    let pdf = scratch.pdf("a.pdf");
    assert_eq!(pdf.document.catalog().unwrap().get(b"Lang").unwrap().as_str().unwrap(), b"de");
}

#[test]
fn the_fixed_columns_of_a_listing_part_no_word() {
    let body = "\\begin{lstlisting}\nif (fill(i, j))\n\\end{lstlisting}";
    let scratch = Scratch::new();
    scratch.write("a.tex", document(r"\usepackage{listings}", body));
    scratch.expect(0, &["build", "a.tex", "--format", "pdflatex"]);
    let tree =
        Command::new("pdfinfo").arg("-struct-text").arg(scratch.path("a.pdf")).output().unwrap().stdout;
    assert!(String::from_utf8_lossy(&tree).contains("if (fill(i, j))"));
}

#[test]
fn a_chart_takes_its_description_on_its_axis() {
    let scratch = Scratch::new();
    let body = r"\begin{tikzpicture}\begin{axis}[alt=Rising]\addplot{x};\end{axis}\end{tikzpicture}";
    scratch.write("a.tex", document(r"\usepackage{pgfplots}", body));
    scratch.expect(0, &["build", "a.tex", "--format", "pdflatex", "--deny", "accessibility"]);
    assert!(scratch.read("a.pdf").contains("<pdfuaid:part>2"));
}

#[test]
fn xelatex_has_the_languages_of_polyglossia_and_the_roots_of_unicode_math() {
    let scratch = Scratch::new();
    let preamble = r"\usepackage{unicode-math,polyglossia}\setmainlanguage{english}\setotherlanguage{french}";
    scratch.write("a.tex", document(preamble, r"Tide \textfrench{marée} $\sqrt[3]{x}$"));
    scratch.expect(0, &["build", "a.tex", "--format", "xelatex", "--standard", "ua-1"]);
    let pdf = scratch.pdf("a.pdf");
    let has = |key: &str, text: &str| {
        let entries =
            pdf.document.objects.values().filter_map(|it| it.as_dict().ok()?.get(key.as_bytes()).ok());
        entries.filter_map(|it| it.as_str().ok()).any(|it| String::from_utf8_lossy(it).contains(text))
    };
    assert!(has("Lang", "fr") && has("Alt", "x^(1/3)"));
}

#[test]
fn the_package_pdfx_asks_for_an_archive_and_reads_its_metadata() {
    let scratch = Scratch::new();
    scratch.write("a.xmpdata", r"\Title{Ebb & flow_2}");
    scratch.write("a.tex", document(r"\usepackage[a-2b]{pdfx}", "Text"));
    scratch.expect(0, &["build", "a.tex", "--format", "pdflatex"]);
    let bytes = scratch.read("a.pdf");
    assert!(bytes.contains("<pdfaid:part>2") && bytes.contains("Ebb &amp; flow_2"));
}

#[test]
fn document_metadata_brings_the_pdf_management_and_keeps_our_tags() {
    let scratch = Scratch::new();
    let preamble =
        r"\usepackage{hyperref}\ExplSyntaxOn\pdfmanagement_add:nnn{Page}{TrimBox}{[0~0~9~9]}\ExplSyntaxOff";
    let source = document(preamble, r"\tagstructbegin{tag=Strong}Ebb\tagstructend");
    scratch.write("a.tex", format!(r"\DocumentMetadata{{lang=cy}}{source}"));
    scratch.expect(0, &["build", "a.tex", "--format", "pdflatex"]);
    let pdf = scratch.pdf("a.pdf");
    assert_eq!(pdf.document.catalog().unwrap().get(b"Lang").unwrap().as_str().unwrap(), b"cy");
    assert!(pdf.tags().iter().any(|row| row.trim() == "Strong"));
    assert!(pdf.document.objects.values().any(|it| it.as_dict().is_ok_and(|it| it.has(b"TrimBox"))));
}

#[test]
fn a_saved_chart_on_a_slide_is_a_figure_and_the_frame_of_a_block_is_not() {
    let scratch = Scratch::new();
    scratch.write(
        "c.pgf",
        r"\begin{pgfpicture}\pgfpathcircle{\pgfpointorigin}{9pt}\pgfusepath{fill}\end{pgfpicture}",
    );
    let frame = r"\begin{frame}\begin{block}{Tide}High\end{block}\input{c.pgf}\end{frame}";
    scratch.write(
        "a.tex",
        format!(r"\documentclass{{beamer}}\usetheme{{Madrid}}\begin{{document}}{frame}\end{{document}}"),
    );
    let run = scratch.expect(0, &["build", "a.tex", "--format", "pdflatex"]);
    assert_eq!(run.stderr.matches("warning: this figure has no").count(), 1, "{}", run.stderr);
}
