//! How the errors and warnings of the installed packages read.

use crate::support::{Scratch, document};

/// The diagnostics for one line of a document, without its file and line.
fn diagnostics(status: i32, preamble: &str, body: &str) -> Vec<String> {
    let scratch = Scratch::new();
    scratch.write("a.tex", document(preamble, body));
    let run =
        scratch.expect(status, &["build", "a.tex", "--format", "pdflatex", "--message-format", "short"]);
    let rows = run.stderr.lines().filter_map(|row| row.strip_prefix("a.tex:")?.split_once(": "));
    rows.map(|(_, diagnostic)| diagnostic.into()).collect()
}

const MESSAGE: &str = r"\ExplSyntaxOn \msg_new:nnn{tide}{low}{The~water~is~#1. \\ Wait.}
\def\say#1{\use:c{msg_#1:nnn}{tide}{low}{out}}\ExplSyntaxOff";

#[test]
fn a_message_of_expl3_has_its_package_and_no_other_prefix() {
    assert_eq!(diagnostics(0, MESSAGE, r"A\say{warning}"), ["warning: tide: The water is out. Wait"]);
    assert_eq!(diagnostics(1, MESSAGE, r"A\say{error}"), ["error: tide: The water is out. Wait"]);
    assert_eq!(diagnostics(1, MESSAGE, r"A\say{fatal}\nosuch"), ["error: tide: The water is out. Wait"]);
}

#[test]
fn an_error_in_the_midst_of_expansion_keeps_its_words() {
    assert_eq!(diagnostics(1, "", r"\fpeval{1/0}"), ["error: Invalid operation fp_to_decimal(inf)"]);
}

#[test]
fn a_note_is_no_warning() {
    assert!(diagnostics(0, r"\usepackage[implicit=false]{hyperref}", r"A\PackageNote{tide}{Out}").is_empty());
}

#[test]
fn an_undefined_reference_has_one_warning() {
    assert_eq!(diagnostics(0, "", r"\ref{a}"), ["warning: Reference `a' on page 1 undefined"]);
}

#[test]
fn a_misspelt_environment_is_one_error() {
    let said = diagnostics(1, "", r"\begin{itemise}\item A\par\item B\end{itemise}");
    assert_eq!(said, ["error: Environment itemise undefined (did you mean `itemize`?)"]);
}

#[test]
fn a_pass_that_ends_in_an_error_asks_for_no_rerun() {
    let said = diagnostics(1, r"\usepackage{hyperref}", r"\section{A}\label{a}\ref{a}\nosuch");
    assert_eq!(said.len(), 1, "{said:?}");
}

#[test]
fn what_a_vendored_folder_lacks_is_said_to_need_vendoring() {
    let scratch = Scratch::new();
    let source = |style, body| document(&format!(r"\usepackage[style={style}]{{biblatex}}"), body);
    scratch.write("a.tex", source("numeric", "A")).expect(0, &["vendor", "a.tex"]);
    scratch.write("a.tex", source("alphabetic", "A"));
    assert!(scratch.expect(1, &["build", "a.tex"]).stderr.contains("run `texpara vendor` again"));
}

#[test]
fn a_chapter_in_an_article_names_the_classes_that_have_it() {
    let said = diagnostics(1, "", r"\chapter{Tides}");
    assert!(matches!(&said[..], [error] if error.contains("`report` and `book` have it")), "{said:?}");
}
