//! The call that editors make of pdflatex, the auxiliary files on the disk, and SyncTeX.

use crate::SENTENCE;
use crate::support::{Scratch, article, document};

fn writing(names: &[&str]) -> String {
    let write =
        |name| format!("\\immediate\\openout9={name} \\immediate\\write9{{made}}\\immediate\\closeout9 ");
    names.iter().map(write).collect()
}

#[test]
fn it_leaves_the_files_that_tex_leaves() {
    let scratch = Scratch::new();
    scratch
        .write("src/a.tex", article("\\section{A}\\label{s}\\ref{s} \\input{part}"))
        .write("part.tex", "\\jobname");
    let call =
        ["-interaction", "nonstopmode", "--recorder", "-output-dir=out", "-jobname=b", "-synctex=1", "src/a"];
    assert!(scratch.expect(0, &call).stdout.contains("Output written on out/b.pdf (1 page, "));
    assert_eq!(scratch.pdf("out/b.pdf").text(), "1 A 1 b 1");
    assert!(scratch.read("out/b.log").starts_with("This is texpara, "));
    assert!(scratch.bytes("out/b.synctex.gz").starts_with(&[0x1f, 0x8b]));
    let list = scratch.read("out/b.fls");
    for line in ["INPUT src/a.tex", "INPUT part.tex", "OUTPUT out/b.aux", "OUTPUT out/b.pdf"] {
        assert!(list.lines().any(|found| found == line), "{list}");
    }
}

#[test]
fn errors_are_logged_in_the_forms_of_tex() {
    let scratch = Scratch::new();
    scratch.write("a.tex", article("One \\emhp{x}\n\\input{parts/one}")).write("parts/one.tex", "\n\\wobble");
    let errors = |flags: &[&str]| {
        scratch.expect(1, &[flags, &["a.tex"]].concat());
        let log = scratch.read("a.log");
        log.lines()
            .filter(|line| line.starts_with(['!', '.']) || line.starts_with("l."))
            .collect::<Vec<_>>()
            .join("|")
    };
    assert_eq!(
        errors(&["-file-line-error"]),
        "./a.tex:3: unknown command `\\emhp`.|l.3 One \\emhp|./parts/one.tex:2: unknown command `\\wobble`.|l.2 \\wobble"
    );
    assert_eq!(errors(&["-halt-on-error"]), "! unknown command `\\emhp`.|l.3 One \\emhp");
    assert_eq!(scratch.expect(1, &["-interaction=batchmode", "a.tex"]).stdout, "");
    assert!(!scratch.path("a.pdf").exists());
}

#[test]
fn a_line_of_tex_may_stand_for_the_file_and_a_draft_has_no_pdf() {
    let scratch = Scratch::new();
    scratch.write("a.tex", article("\\word"));
    scratch.expect(0, &["-draftmode", "\\def\\word{Given}\\input", "a.tex"]);
    assert!(scratch.path("a.log").exists() && !scratch.path("a.pdf").exists());
    scratch.expect(0, &["\\def\\word{Given}\\input{a}"]);
    assert_eq!(scratch.pdf("a.pdf").text(), "Given 1");
    scratch.expect(2, &["-no-such-option", "a.tex"]);
    scratch.expect(2, &["bild", "a.tex"]);
}

#[test]
fn a_chapter_builds_its_root_and_a_missing_file_is_named() {
    let scratch = Scratch::new();
    scratch.write("book.tex", article("Preface \\input{parts/one}"));
    scratch.write("parts/one.tex", "% !TEX root = ../book.tex\nFog");
    scratch.expect(0, &["-8bit", "-no-parse-first-line", "-no-mktex=tfm", "parts/one.tex"]);
    assert_eq!(scratch.pdf("book.pdf").text(), "Preface Fog 1");
    assert!(scratch.expect(2, &["absent.tex"]).stderr.contains("cannot read `absent.tex`"));
}

#[test]
fn the_document_may_come_on_standard_input() {
    let scratch = Scratch::new();
    scratch.write("a.tex", article("Piped"));
    let source = std::fs::File::open(scratch.path("a.tex")).unwrap();
    crate::support::succeed(scratch.command(&["-jobname=b"]).stdin(source));
    assert_eq!(scratch.pdf("b.pdf").text(), "Piped 1");
}

#[test]
fn kept_files_serve_includeonly() {
    let scratch = Scratch::new();
    let book = |preamble| document(preamble, "\\include{one}\\include{two}");
    scratch.write("one.tex", "\\section{Ebb}\\label{s}").write("two.tex", "\\section{Flood} See \\ref{s}.");
    for preamble in ["", "\\includeonly{two}"] {
        scratch.write("a.tex", book(preamble)).expect(0, &["build", "a.tex", "--keep-files", "kept"]);
    }
    assert_eq!(scratch.pdf("a.pdf").text(), "2 Flood See 1. 2");
}

#[test]
fn a_part_that_is_left_out_stays_in_the_contents() {
    let scratch = Scratch::new();
    scratch.write("one.tex", "\\section{Ebb}").write("two.tex", "\\section{Flood}");
    for preamble in ["", "\\includeonly{two}"] {
        let source = article("\\tableofcontents\\include{one}\\include{two}");
        scratch
            .write("a.tex", format!("{preamble}{source}"))
            .expect(0, &["build", "a.tex", "--keep-files", "kept"]);
    }
    assert_eq!(scratch.pdf("a.pdf").text(), "Contents 1 Ebb 2 2 Flood 3 1 2 Flood 3");
}

#[test]
fn the_bundled_format_keeps_its_list_of_references_for_a_publisher() {
    let scratch = Scratch::new();
    scratch.write("a.tex", article("\\cite{a}\\bibliographystyle{plain}\\bibliography{books}"));
    scratch
        .write("books.bib", "@misc{a, title={Sand}}")
        .expect(0, &["build", "a.tex", "--keep-files", "kept"]);
    assert!(scratch.read("kept/a.bbl").contains("\\bibitem{a}\nSand."));
}

#[test]
fn a_document_cannot_keep_a_file_over_a_source_or_outside_the_folder() {
    let scratch = Scratch::new();
    let source =
        article(&writing(&["a.tex", "notes.txt", "../escaped.aux", ".hidden.aux", "new.tex", "a.own"]));
    scratch.write("in/a.tex", &source).write("in/notes.txt", "mine").write("in/a.own", "earlier");
    let run = scratch.expect(0, &["build", "in/a.tex", "--keep-files", "in"]);
    assert_eq!(run.stderr.matches("is not saved").count(), 4, "{}", run.stderr);
    assert_eq!([scratch.read("in/a.tex"), scratch.read("in/notes.txt")], [source, "mine".into()]);
    assert_eq!([scratch.read("in/new.tex"), scratch.read("in/a.own")], ["made\n", "made\n"]);
    assert!(!scratch.path("escaped.aux").exists() && !scratch.path("in/.hidden.aux").exists());
}

#[test]
fn a_damaged_auxiliary_file_spoils_no_build() {
    let scratch = Scratch::new();
    scratch.write("a.tex", article("\\section{A}\\label{s}\\ref{s}")).write("a.aux", "\\stale{");
    scratch.expect(0, &["a.tex"]);
    assert!(!scratch.read("a.aux").contains("stale"));
}

#[test]
fn synctex_has_a_box_for_each_line_of_source_and_leaves_the_pdf_as_it_is() {
    let scratch = Scratch::new();
    scratch
        .write("a.tex", article("One $x^2$\n\\emph{two}\n\\input{part}"))
        .write("part.tex", SENTENCE.repeat(2));
    scratch.expect(0, &["build", "a.tex", "-o", "plain.pdf"]);
    scratch.expect(0, &["build", "a.tex", "--synctex=-1"]);
    assert!(scratch.bytes("a.pdf") == scratch.bytes("plain.pdf"));
    let text = scratch.read("a.synctex");
    let boxes: Vec<&str> =
        text.lines().filter_map(|line| line.strip_prefix('(')?.split(':').next()).collect();
    assert_eq!(boxes[..4], ["1,3", "1,4", "2,1", "2,1"], "{text}");
    assert!(text.lines().any(|line| line.starts_with("Input:2:") && line.ends_with("part.tex")));
}
