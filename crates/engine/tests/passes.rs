//! How many passes a document takes, and how far each goes.

mod support;

use support::run;

/// Ten pages, each of which notes its number in the file `toc`. `front` comes before them.
fn document(front: &str) -> String {
    let page = |key| {
        format!(
            r"\advance\count0 1 \shipout\hbox{{text\write1{{\string\entry\page@note{{{key}}}{{\the\count0}}}}}}"
        )
    };
    let start = r"\catcode`@=11 \font\f=cmr10 \f \immediate\openout1=test.toc ";
    format!("{start}{front} {}\\message{{[end]}}", (1..=10).map(page).collect::<String>())
}

const READ: &str = r"\file@ifexists{test.toc}\input test.toc \fi";

/// Prints the entries on a page that the first pass does not have.
fn printed(by: &str) -> String {
    document(&format!(
        r"\let\page@number{by} \let\entry\relax
          \setbox0\hbox{{{READ}}}\ifdim\wd0>0pt \advance\count0 1 \shipout\box0 \fi"
    ))
}

#[test]
fn a_page_number_that_is_not_printed_costs_no_pass() {
    let outcome = run(&document(&format!(r"\def\entry#1#2{{\count0=5 }}{READ}")));
    assert_eq!((outcome.passes, outcome.pages), (2, 10));
}

#[test]
fn a_printed_number_that_moves_costs_a_pass() {
    let outcome = run(&printed(r"\page@number"));
    assert_eq!((outcome.passes, outcome.pages), (3, 11));
}

#[test]
fn a_pass_that_corrects_the_contents_takes_the_rest_from_the_one_before() {
    let probe = r"\file@ifexists{test.toc}\def\entry{\def\page@number##1{\message{[\page@listed{##1}]}}}{\input test.toc }\fi";
    let source =
        printed(r"\page@listed").replacen(r"\let\page@number", &format!(r"{probe}\let\page@number"), 1);
    let outcome = run(&source);
    assert_eq!((outcome.passes, outcome.pages), (3, 11));
    // The messages are those of the second pass, which took the first one's numbers and ran to the end.
    assert!(outcome.terminal.contains("[1]") && outcome.terminal.contains("[end]"), "{}", outcome.terminal);
}

#[test]
fn a_pass_that_skims_is_followed_by_a_whole_one() {
    let outcome = run(r"\catcode`@=11 \def\idle{\message{[ran]}}\skim@begin{\idle}{}{}\idle");
    assert_eq!(outcome.passes, 2);
    assert!(outcome.terminal.contains("[ran]"), "{}", outcome.terminal);
}
