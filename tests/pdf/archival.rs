//! PDF/A, alone and with PDF/UA.

use crate::support::{Pdf, Scratch, article};
use crate::{build, build_in, document};

/// The part and level of PDF/A that it claims, such as `2B`.
fn archival_claim(pdf: &Pdf) -> String {
    let value = |key: &str| {
        pdf.xmp().split_once(&format!("<pdfaid:{key}>")).and_then(|(_, rest)| rest.chars().next())
    };
    value("part").into_iter().chain(value("conformance")).collect()
}

#[test]
fn each_part_takes_the_version_and_the_tags_that_go_with_it() {
    for (list, version, tags, claim) in [
        ("a-2b", "1.7", Some('1'), "2B"),
        ("a-2a", "1.7", Some('1'), "2A"),
        ("none,a-2b", "1.7", None, "2B"),
        ("ua-2,a-4", "2.0", Some('2'), "4F"),
        ("none,a-4", "2.0", None, "4"),
    ] {
        let pdf = build(&article("$x$"), &["--standard", list]);
        assert_eq!(
            (&*pdf.document.version, pdf.claim(), &*archival_claim(&pdf)),
            (version, tags, claim),
            "{list}"
        );
        assert!(pdf.catalog().has(b"OutputIntents"));
        assert_eq!(pdf.document.trailer.has(b"Info"), version == "1.7");
    }
}

#[test]
fn a_document_may_ask_for_it() {
    let asking = format!("\\DocumentMetadata{{pdfstandard={{A-4,ua-2}}}}{}", article("Text."));
    assert_eq!(archival_claim(&build(&asking, &[])), "4");

    let folder = Scratch::new();
    folder.write("a.xmpdata", r"\Title{Tides}\Author{Ann\sep Bo}");
    let (pdf, _) = build_in(&folder, &document(r"\usepackage[a-2b]{pdfx}", "Text."), &[]);
    assert_eq!(archival_claim(&pdf), "2B");
    assert!(pdf.xmp().contains("Ann, Bo"));
}

#[test]
fn standards_that_exclude_each_other_are_not_both_claimed() {
    Scratch::new().write("a.tex", article("a")).expect(2, &["build", "a.tex", "--standard", "ua-2,a-2b"]);
    let asking = format!("\\DocumentMetadata{{pdfstandard={{a-2b,ua-2}}}}{}", article("Text."));
    let (pdf, warnings) = build_in(&Scratch::new(), &asking, &[]);
    assert_eq!((pdf.claim(), &*archival_claim(&pdf)), (Some('2'), ""));
    assert!(warnings.contains("a-2b goes with ua-1"), "{warnings}");
}

#[test]
fn only_level_a_needs_descriptions() {
    let source = article(r"\begin{picture}(9,9)\put(0,0){\circle{5}}\end{picture}");
    let claims = ["a-2b", "a-2a"].map(|list| archival_claim(&build(&source, &["--standard", list])));
    assert_eq!(claims, ["2B", ""]);
}

#[test]
fn what_it_forbids_is_a_warning_and_loses_only_that_claim() {
    for (special, fault) in [
        ("pdf:literal 0 1 1 0 k", "page 1 uses colours in CMYK"),
        ("pdf:put @resources <</ExtGState<</G<</TR/Identity>>>>>>", "settings for a printing press"),
    ] {
        let source = article(&format!(r"Text\special{{{special}}}"));
        let (pdf, warnings) = build_in(&Scratch::new(), &source, &["--standard", "ua-2,a-4"]);
        assert_eq!((pdf.claim(), &*archival_claim(&pdf)), (Some('2'), ""));
        assert!(warnings.contains(fault), "{warnings}");
        assert!(!build_in(&Scratch::new(), &source, &[]).1.contains("PDF/A"));
    }
}
