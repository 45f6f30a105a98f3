//! The library front.

use std::thread;

use texpara::{Options, build_file, build_str};

use crate::support::{Pdf, Scratch, article};

#[test]
fn a_file_reads_its_neighbours_and_a_string_only_with_a_root() {
    let scratch = Scratch::new();
    let source = article("\\typeout{Hello}\\input{part}");
    scratch.write("a.tex", &source).write("part.tex", "Text");
    let mut options = Options::default();
    let output = build_file(scratch.path("a.tex"), &options).unwrap();
    assert_eq!(
        (Pdf::read(&output.pdf.unwrap()).text(), output.messages),
        ("Text 1".into(), "Hello\n".into())
    );
    assert!(!scratch.path("a.pdf").exists() && build_file(scratch.path("b.tex"), &options).is_err());

    let refused = &build_str(&source, &options).diagnostics[0];
    assert!(
        refused.is_error
            && refused.position == Some((3, 16))
            && refused.to_string().contains("\\input{part}")
    );
    options.root = Some(scratch.path(""));
    assert!(build_str(&source, &options).pdf.is_some());
}

#[test]
fn two_documents_build_at_once() {
    let builds =
        ["One", "Two"].map(|word| thread::spawn(move || build_str(&article(word), &Options::default())));
    assert_eq!(builds.map(|build| Pdf::read(&build.join().unwrap().pdf.unwrap()).text()), ["One 1", "Two 1"]);
}
