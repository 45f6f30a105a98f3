//! BibTeX's, Biber's and MakeIndex's work between the passes of the installed LaTeX.

use crate::support::{Run, Scratch, document};

const DATABASE: &str = "@book{a, author={Al Ash}, title={Sand}, publisher={P}, year=2001}
@book{z, author={Zoe Zee}, title={Dunes}, publisher={P}, year=2002}";
const BIBLIOGRAPHY: &str = r"\bibliographystyle{plain}\bibliography{books}";

fn build(scratch: &Scratch, status: i32, preamble: &str, body: &str) -> Run {
    scratch.write("a.tex", document(preamble, body));
    scratch.expect(status, &["build", "a.tex", "--format", "pdflatex"])
}

#[track_caller]
fn assert_prints(scratch: &Scratch, preamble: &str, body: &str, wanted: &str) {
    build(scratch, 0, preamble, body);
    let text = scratch.pdf("a.pdf").text();
    assert!(text.contains(wanted), "{text}");
}

#[test]
fn a_citation_after_the_bibliography_renumbers_the_earlier_ones() {
    let scratch = Scratch::new();
    scratch.write("books.bib", DATABASE);
    let wanted = "[2] References [1] Al Ash. Sand. P, 2001. [2] Zoe Zee. Dunes. P, 2002. [1]";
    assert_prints(&scratch, "", &format!(r"\cite{{z}}{BIBLIOGRAPHY}\cite{{a}}"), wanted);
}

#[test]
fn a_bibliography_without_citations_keeps_its_heading() {
    let scratch = Scratch::new();
    scratch.write("books.bib", DATABASE);
    assert_prints(&scratch, "", &format!("Text. {BIBLIOGRAPHY}"), "Text. References");
}

#[test]
fn a_supplied_list_stands_only_where_the_database_is_missing() {
    let scratch = Scratch::new();
    let body = format!(r"\cite{{a}}{BIBLIOGRAPHY}");
    scratch.write("a.bbl", r"\begin{thebibliography}{1}\bibitem{a} Supplied.\end{thebibliography}");
    assert_prints(&scratch, "", &body, "[1] References [1] Supplied.");
    scratch.write("books.bib", DATABASE).write("a.bbl", r"\nosuchcommand");
    assert_prints(&scratch, "", &body, "[1] References [1] Al Ash.");
}

#[test]
fn a_missing_database_is_named_and_the_others_are_read() {
    let scratch = Scratch::new();
    scratch.write("books.bib", DATABASE);
    let run = build(&scratch, 0, "", r"\cite{z}\bibliographystyle{plain}\bibliography{books,absent}\cite{a}");
    assert!(run.stderr.contains("cannot find the database `absent.bib`"), "{}", run.stderr);
    assert!(scratch.pdf("a.pdf").text().contains("Al Ash"));
}

#[test]
fn each_chapter_may_have_its_own_bibliography() {
    let scratch = Scratch::new();
    scratch.write("books.bib", DATABASE).write("one.tex", format!(r"\cite{{z}}{BIBLIOGRAPHY}"));
    scratch.write("two.tex", format!(r"\cite{{a}}{BIBLIOGRAPHY}"));
    let wanted = "[1] Zoe Zee. Dunes. P, 2002. 1 [1] References [1] Al Ash.";
    assert_prints(&scratch, r"\usepackage{chapterbib}", r"\include{one}\include{two}", wanted);
}

#[test]
fn biblatex_gets_its_entries_from_either_backend() {
    let scratch = Scratch::new();
    scratch.write("books.bib", DATABASE);
    let section = |key| format!(r"\newrefsection\textcite{{{key}}}\printbibliography");
    let wanted = "Zee (2002) References Zee, Zoe (2002). Dunes. P. Ash (2001) References Ash, Al (2001).";
    for backend in ["biber", "bibtex"] {
        let preamble = format!(
            r"\usepackage[style=authoryear,backend={backend}]{{biblatex}}\addbibresource{{books.bib}}"
        );
        assert_prints(&scratch, &preamble, &(section("z") + &section("a")), wanted);
    }
}

#[test]
fn supplied_entries_stand_for_biblatex_only_where_the_database_is_missing() {
    let (scratch, preamble) = (Scratch::new(), r"\usepackage{biblatex}\addbibresource{books.bib}");
    let body = r"\cite{a}\printbibliography";
    scratch.write("books.bib", DATABASE).write("a.tex", document(preamble, body));
    scratch.expect(0, &["build", "a.tex", "--format", "pdflatex", "--keep-files", "kept"]);
    scratch.write("a.bbl", scratch.read("kept/a.bbl").replace("Sand", "Supplied"));
    assert_prints(&scratch, preamble, body, "Al Ash. Sand.");
    std::fs::remove_file(scratch.path("books.bib")).unwrap();
    assert_prints(&scratch, preamble, body, "Al Ash. Supplied.");
}

#[test]
fn an_error_in_an_entry_is_shown_at_its_words() {
    let scratch = Scratch::new();
    scratch.write("books.bib", DATABASE.replace("Sand", "Sand & salt"));
    let run = build(&scratch, 1, "", &format!(r"\cite{{a}}{BIBLIOGRAPHY}"));
    assert!(run.stderr.contains("a.bbl:5:") && run.stderr.contains("Sand & salt"), "{}", run.stderr);
}

#[test]
fn a_damaged_style_is_an_error_in_its_file() {
    let scratch = Scratch::new();
    scratch.write("books.bib", DATABASE).write("plain.bst", "ENTRY {} {} {}\nFUNCTION {book} {");
    let run = build(&scratch, 1, "", &format!(r"\cite{{a}}{BIBLIOGRAPHY}"));
    assert!(run.stderr.contains("plain.bst:2:17"), "{}", run.stderr);
}

#[test]
fn an_index_is_sorted_between_passes_or_on_command() {
    let (scratch, preamble) = (Scratch::new(), r"\usepackage{makeidx}\makeindex\makeatletter");
    let entries = r"A\index{seal}\index{sea lion}\clearpage";
    assert_prints(&scratch, preamble, &format!(r"{entries}\printindex"), "sea lion, 1 seal, 1");
    let command = r"\immediate\closeout\@indexfile \immediate\write18{makeindex -l a.idx}";
    assert_prints(&scratch, preamble, &format!(r"{entries}{command}\printindex"), "seal, 1 sea lion, 1");
}
