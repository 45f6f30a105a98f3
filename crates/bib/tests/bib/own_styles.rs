//! Each of our own styles against what BibTeX 0.99 makes of `styles/kinds.bib`, and files with faults in them.

use texpara_bib::OwnStyle;

use crate::{Made, own};

/// The opening and the entries, one a line, with `|` between blocks.
fn rows(text: &str) -> Vec<String> {
    let text = &text[text.find("\\begin").unwrap()..text.rfind("\n\n").unwrap()];
    text.split("\n\n").map(|entry| entry.replace("\\newblock", "|").replace('\n', " ")).collect()
}

fn plain(file: &str, citations: &[&str]) -> Made {
    own("plain", file, citations)
}

#[test]
fn every_style_words_every_kind_of_entry_as_bibtex_does() {
    for (name, _) in OwnStyle::ALL {
        let path = format!("{}/tests/bib/styles/{name}.txt", env!("CARGO_MANIFEST_DIR"));
        let expected = std::fs::read_to_string(path).unwrap();
        let found = rows(&own(name, include_str!("styles/kinds.bib"), &["*"]).text);
        assert_eq!(found.len(), expected.lines().count(), "in {name}");
        for (found, expected) in found.iter().zip(expected.lines()) {
            assert_eq!(found, expected, "in {name}");
        }
    }
}

#[test]
fn a_faulty_entry_keeps_its_first_fields_and_spares_the_next() {
    let file = "@book{a, title={One} year=1}\n@misc{b, title={Two {, year=2}\n@misc{c, title={Three}}";
    let found = plain(file, &["a", "c"]);
    assert_eq!(rows(&found.text)[1..], ["\\bibitem{a} {\\em One}.", "\\bibitem{c} Three."]);
    let faults: Vec<_> = found.faults.iter().map(|fault| (fault.0, &*fault.1)).collect();
    assert_eq!(
        faults,
        [
            (21, "a comma is missing here, so the rest of the entry `a` is left out"),
            (44, "this text is not closed, so the rest of the entry `b` is left out"),
        ]
    );
}

#[test]
fn only_cited_entries_are_listed_or_blamed() {
    let found =
        plain("by me@example.org\n@book{a, title=nothing}\n@misc(B, title=\"Two\" # { 100%})", &["b"]);
    assert_eq!(rows(&found.text)[1..], ["\\bibitem{b} Two 100\\%."]);
    assert_eq!(found.faults.len(), 0);
}

#[test]
fn a_key_may_differ_in_case_after_all_are_cited() {
    let found = plain("@misc{One, title={A}} @misc{Two, title={B}}", &["*", "one", "two", "Two"]);
    assert_eq!(rows(&found.text)[1..], ["\\bibitem{one} A.", "\\bibitem{Two} B."]);
}

#[test]
fn a_parent_that_is_not_listed_lends_its_fields() {
    let found = plain("@inproceedings{a, title={A}, crossref={p}} @book{p, booktitle={P}, year=1}", &["a"]);
    assert_eq!(rows(&found.text)[1..], ["\\bibitem{a} A. | In {\\em P}, 1."]);
}

#[test]
fn typed_accents_sort_and_abbreviate_as_letters() {
    let file = "@misc{z, author={Zoe Fox}} @misc{e, author={Émile Étienne}, title={On \\LaTeX}}";
    let found = own("abbrv", file, &["*"]);
    assert_eq!(rows(&found.text)[1..], ["\\bibitem{e} É.~Étienne. | On \\LaTeX.", "\\bibitem{z} Z.~Fox."]);
}

#[test]
fn abbreviations_cannot_grow_without_end() {
    let file = "@string{a = {xx}}".to_owned() + &"@string{a = a # a}".repeat(100);
    assert!(plain(&file, &[]).faults[0].1.contains("too long"));
}

#[test]
fn only_the_end_of_a_year_is_part_of_a_label() {
    let file = r#"@misc{y, author={C Holm}, year="{\x{1985b}}1985"} @misc{x, author={C Holm}, year="{\x{1985a}}1985"}"#;
    for (style, label) in [("alpha", "Hol85"), ("apalike", "Holm, 1985")] {
        let found = rows(&own(style, file, &["*"]).text);
        assert!(found[1].starts_with(&format!("\\bibitem[{label}a]{{x}}")), "{found:?}");
        assert!(found[2].starts_with(&format!("\\bibitem[{label}b]{{y}}")), "{found:?}");
    }
}
