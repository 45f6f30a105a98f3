//! pdfTeX's dialect: bytes as characters, and its primitives for strings. The answers are pdfTeX's.

mod support;

use support::{job, run_job};
use texpara_engine::{Dialect, Job, Outcome};

fn run(source: &str) -> Outcome {
    run_job(&Job { dialect: Dialect::PdfTeX, ..job(&format!(r"\catcode`\^=7 {source}")) })
}

#[track_caller]
fn expands(source: &str, wanted: &str) {
    let outcome = run(&format!(r"\message{{{source}}}"));
    assert_eq!((outcome.terminal.trim_end(), outcome.diagnostics.len()), (wanted, 0));
}

#[test]
fn a_letter_of_utf_8_is_its_bytes_and_prints_as_the_letter() {
    expands(r"\pdfescapehex{é} é", "C3A9 é");
    expands(r"\pdfmdfivesum{é}", "66DDCD97CFDEABB2F6FB8A999B4BC76F");
}

#[test]
fn a_file_gets_the_bytes_and_gives_them_back() {
    let outcome =
        run(r"\immediate\openout1=a \immediate\write1{é^^e9^^01}\immediate\closeout1 \endlinechar=-1
        \openin1=a \readline1to\a \message{\pdfescapehex{\a}}");
    assert_eq!(outcome.files["a.tex"], b"\xC3\xA9\xE9^^A\n");
    assert_eq!(outcome.terminal, "C3A9E95E5E41\n");
}

#[test]
fn four_carets_are_no_notation() {
    expands(r"\pdfescapehex{^^^^0021}", "1E5E30303231");
}

#[test]
fn a_mistake_is_placed_by_the_authors_characters() {
    let outcome = run("\n\\def\\a{żółw}\\unknown");
    let place = outcome.sources.locate(outcome.diagnostics[0].at).unwrap();
    assert_eq!((place.line, place.column, place.typed()), (2, 13, "\\unknown"));
}

#[test]
fn each_dialect_has_only_its_own_primitives() {
    expands(
        r"\meaning\pdfstrcmp, \meaning\strcmp, \meaning\XeTeXversion, \meaning\Umathcode",
        r"\pdfstrcmp, undefined, undefined, undefined",
    );
    assert_eq!(support::run(r"\message{\meaning\pdfstrcmp}").terminal, "undefined\n");
}

#[test]
fn strings_are_escaped_for_a_pdf() {
    expands(r"\pdfescapestring{a (b)}", r"a\040\(b\)");
    expands(r"\pdfescapename{a/b c}", "a#2Fb#20c");
    expands(r"\pdfunescapehex{41 zz 42 5}", "ABP");
}

#[test]
fn a_pattern_is_matched_and_its_groups_are_kept() {
    expands(
        r"\pdfmatch{([[:digit:]]+)-(x)?}{ab12-}\pdflastmatch0,\pdflastmatch1,\pdflastmatch2",
        "12->12-,2->12,-1->",
    );
    expands(r"\pdfmatch icase{^A[]&[]$}{a[}\pdfmatch{b}{a}", "10");
}

#[test]
fn there_are_more_units_and_comparisons() {
    expands(r"\the\dimexpr2px\relax\the\dimexpr1nd\relax\ifpdfabsnum-3>2 yes\fi", "2.0075pt1.06697ptyes");
}
