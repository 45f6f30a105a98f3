//! Where a document's files are looked for, and which it may read.

use crate::support::{Scratch, article};

#[test]
fn the_own_folder_comes_before_the_bundle_and_that_before_the_search_path() {
    let scratch = Scratch::new();
    scratch.write(
        "doc/a.tex",
        "\\documentclass{article}\\usepackage{array,calc,first,deep}\\begin{document}\\end{document}",
    );
    for name in ["doc/array", "lib/array", "lib/calc", "lib/first", "tree/first", "tree/x/y/deep"] {
        scratch.write(format!("{name}.sty"), format!("\\typeout{{{name}}}"));
    }
    let output =
        scratch.command(&["build", "doc/a.tex", "-I", "lib"]).env("TEXINPUTS", "tree//").output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), "doc/array\nlib/first\ntree/x/y/deep\n");
}

#[test]
fn a_bundled_font_goes_before_the_search_path_and_a_damaged_one_is_an_error() {
    let scratch = Scratch::new();
    scratch.write("a.tex", article("Text")).write("lib/lmroman10-regular.otf", "OTTO");
    scratch.expect(0, &["build", "a.tex", "-I", "lib", "--deny", "fonts"]);
    scratch.write("a.tex", article("\\font\\cut=\"[cut.otf]\" Text")).write("cut.otf", "OTTO");
    assert!(scratch.expect(1, &["build", "a.tex"]).stderr.contains("the font `cut.otf` is damaged"));
}

#[test]
fn a_name_may_differ_in_case_or_in_how_its_accents_are_stored() {
    let scratch = Scratch::new();
    scratch.write("a.tex", article("\\input{résumé} \\input{intro}"));
    scratch.write("re\u{301}sume\u{301}.tex", "One").write("Intro.TEX", "Two").expect(0, &["build", "a.tex"]);
    assert_eq!(scratch.pdf("a.pdf").text(), "One Two 1");
}

#[test]
fn the_root_says_how_far_up_a_document_may_read() {
    let scratch = Scratch::new();
    scratch.write("project/a.tex", article("\\input{../common}")).write("common.tex", "Shared");
    let from_inside = |flags: &[&str]| {
        scratch
            .command(&[&["build", "a.tex"], flags].concat())
            .current_dir(scratch.path("project"))
            .output()
            .unwrap()
    };
    let refused = from_inside(&[]);
    assert!(String::from_utf8_lossy(&refused.stderr).contains("--root") && !refused.status.success());
    assert!(from_inside(&["--root", ".."]).status.success());
    scratch.expect(0, &["build", "project/a.tex"]);
    scratch.expect(1, &["build", "project/a.tex", "--root", "project"]);
}

#[test]
fn a_forbidden_file_does_not_show_that_it_exists() {
    let scratch = Scratch::new();
    scratch
        .write("project/a.tex", article("\\IfFileExists{../private}{\\typeout{seen}}{}\\input{../private}"));
    let said = || {
        let run = scratch.expect(1, &["build", "project/a.tex", "--root", "project"]);
        run.stdout + &run.stderr
    };
    let without = said();
    scratch.write("private.tex", "Secret");
    assert_eq!(said(), without);
}

#[test]
fn what_a_document_writes_stays_in_memory() {
    let scratch = Scratch::new();
    let body = "\\newwrite\\w \\immediate\\openout\\w=made.tex \\immediate\\write\\w{Kept}\\immediate\\closeout\\w \\input{made}";
    scratch.write("a.tex", article(body)).expect(0, &["build", "a.tex"]);
    assert_eq!(scratch.pdf("a.pdf").text(), "Kept 1");
    assert!(!scratch.path("made.tex").exists());
}

#[test]
fn a_database_is_read_in_any_encoding() {
    let entry = "@misc{k,\n author = {Émile Zola},\n title = {Thérèse}}\n";
    let utf_16: Vec<u8> = format!("\u{FEFF}{entry}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin_1: Vec<u8> = entry.chars().map(|character| character as u8).collect();
    let forms = [
        utf_16,
        latin_1,
        entry.replace('\n', "\r").into(),
        entry.replace('É', "E\u{301}").into(),
        entry.replace(' ', "\u{A0}").into(),
    ];
    let scratch = Scratch::new();
    scratch.write("a.tex", article("\\nocite{k}\\bibliographystyle{abbrv}\\bibliography{books}"));
    for bytes in forms {
        scratch.write("books.bib", bytes).expect(0, &["build", "a.tex", "--deny", "references"]);
        assert_eq!(scratch.pdf("a.pdf").text(), "References [1] É. Zola. Thérèse. 1");
    }
}

#[test]
fn no_flag_replaces_a_source() {
    let scratch = Scratch::new();
    let sources = [("a.tex", article("\\input{site/index.html}")), ("site/index.html", "A page".into())];
    for (name, text) in &sources {
        scratch.write(name, text);
    }
    scratch.write("unread.bib", "kept");
    for call in [
        "build a.tex --deps site/index.html",
        "build a.tex --log unread.bib",
        "build a.tex -o new/../a.tex",
        "build a.tex -o new/../site/index.html",
        "check a.tex --update --junit a.tex",
        "check a.tex --junit a.layout",
        "check a.tex --report site",
    ] {
        scratch.expect(2, &call.split(' ').collect::<Vec<_>>());
        assert!(sources.iter().all(|(name, text)| scratch.read(name) == *text), "{call}");
    }
    assert!(scratch.read("unread.bib") == "kept" && !scratch.path("new").exists());
}

#[test]
fn a_chapter_builds_the_document_that_it_names() {
    let scratch = Scratch::new();
    scratch.write("book.tex", article("\\input{parts/one}"));
    scratch.write("parts/one.tex", "\u{feff}%!TeX root=../book\r\nOne");
    scratch.expect(0, &["build", "parts/one.tex", "book.tex"]);
    assert!(scratch.pdf("book.pdf").text() == "One 1" && !scratch.path("parts/one.pdf").exists());
    scratch.write("parts/one.tex", "% !TEX root = ../lost.tex\n");
    assert!(scratch.expect(1, &["build", "parts/one.tex"]).stderr.contains("lost.tex"));
}
