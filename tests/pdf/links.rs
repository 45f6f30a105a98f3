//! Where links lead.

use crate::support::Pdf;
use crate::{build, decoded, document};

/// Each link of a page: its words, and its address or the number of the page that it leads to.
fn links(pdf: &Pdf, page: u32) -> Vec<String> {
    let pages = pdf.document.get_pages();
    let describe = |annotation: &lopdf::Object| {
        let annotation = annotation.as_dict().unwrap();
        let action = pdf.dictionary(annotation, "A").unwrap();
        let target = match pdf.get(action, "D") {
            None => decoded(pdf.get(action, "URI")),
            Some(place) => {
                assert!(action.has(b"SD"));
                let id = place.as_array().unwrap()[0].as_reference().unwrap();
                pages.iter().find(|(_, page)| **page == id).unwrap().0.to_string()
            }
        };
        format!("{} -> {target}", decoded(pdf.get(annotation, "Contents")))
    };
    pdf.list(pdf.page(page), "Annots").into_iter().map(describe).collect()
}

fn linked(body: &str) -> Pdf {
    build(&document(r"\usepackage{hyperref}", body), &[])
}

#[test]
fn references_lead_to_the_page_of_their_target() {
    let pdf = linked(
        r"\tableofcontents \autoref{far}, \hyperlink{spot}{there}, \ref*{far}, \hyperref[far]{words}.\newpage
          \section{Far}\label{far}\newpage \hypertarget{spot}{Spot}",
    );
    assert_eq!(
        links(&pdf, 1),
        ["1 Far -> 2", "section 1: 1 Far -> 2", "there: Spot -> 3", "words: 1 Far -> 2"]
    );
}

#[test]
fn an_address_keeps_its_characters() {
    let pdf = linked(
        r"\def\site{https://example.org}\href{\site/a_b?x=1&y=%20#top}{one}
          \mbox{\href{\site/\%7E\#é~}{two}} \mbox{\url{a:b#c}}",
    );
    let expected = [
        "one: https://example.org/a_b?x=1&y=%20#top -> https://example.org/a_b?x=1&y=%20#top",
        "two: https://example.org/%7E#é~ -> https://example.org/%7E#%C3%A9~",
        "a:b#c -> a:b#c",
    ];
    assert_eq!(links(&pdf, 1), expected);
}

#[test]
fn a_link_has_an_area_on_each_line_and_page() {
    let pdf = linked(r"\href{a:b}{first\\second\pagebreak\\third}");
    assert_eq!([1, 2].map(|page| links(&pdf, page).len()), [2, 1]);
    assert_eq!(pdf.objects_with("S", "Link").len(), 1);
}

#[test]
fn a_link_in_a_running_head_is_an_artifact() {
    let pdf = linked(r"\pagestyle{myheadings}\markright{\href{a:b}{Home}}Text.");
    assert_eq!(links(&pdf, 1), ["a:b -> a:b"]);
    assert_eq!(pdf.objects_with("S", "Artifact").len(), 1);
}

#[test]
fn links_are_framed_or_coloured_or_hidden() {
    let look = |options: &str| {
        let pdf = build(&document(&format!("\\usepackage[{options}]{{hyperref}}"), r"\href{a:b}{x}"), &[]);
        (pdf.objects_with("Subtype", "Link")[0].has(b"C"), pdf.content(1).contains("0 0 1 rg"))
    };
    assert_eq!(
        ["", "colorlinks,urlcolor=blue", "hidelinks"].map(look),
        [(true, false), (false, true), (false, false)]
    );
}

#[test]
fn pages_that_are_taken_from_the_pass_before_keep_their_links_and_tags() {
    let sections: String = (1..=9)
        .map(|number| format!("\\newpage\\section{{S}}\\href{{a:{number}}}{{link {number}}}"))
        .collect();
    let pdf = linked(&format!(
        "\\tableofcontents\\newpage\\listoftables{}{sections}",
        r"\addtocontents{toc}{\newpage x}"
    ));
    let last = pdf.page_count() as u32;
    assert_eq!(links(&pdf, last), ["link 9: a:9 -> a:9"]);
    assert_eq!(links(&pdf, 2).last(), Some(&format!("9 S -> {last}")));
    assert_eq!(pdf.tags().last().map(|row| row.trim()), Some("\"link 9\""));
}
