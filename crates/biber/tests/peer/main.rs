//! A comparison with the installed Biber. `make compare-biber` runs it.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use texpara_biber::Found;
use texpara_syntax::Sources;

const STYLES: [&str; 8] =
    ["numeric", "alphabetic", "authoryear", "authortitle", "verbose", "apa", "ieee", "nature"];

/// The PDF has no date and no identifier, so equal pages give equal bytes.
fn document(style: &str) -> String {
    format!(
        r"\pdfinfoomitdate=1 \pdftrailerid{{}}\documentclass{{article}}\usepackage{{csquotes}}
        \usepackage[style={style}]{{biblatex}}\addbibresource{{biblatex-examples.bib}}
        \begin{{document}}\nocite{{*}}\cite{{knuth:ct:b,aksin,set}}\printbibliography\end{{document}}"
    )
}

fn run(folder: &Path, program: &str, arguments: &[&str]) {
    let status = Command::new(program).args(arguments).current_dir(folder).stdout(Stdio::null()).status();
    assert!(status.is_ok_and(|status| status.success()), "{program} fails in {}", folder.display());
}

/// What pdfLaTeX makes of the document with this `.bbl` file.
fn pdf(folder: &Path, bbl: &[u8]) -> Vec<u8> {
    fs::write(folder.join("a.bbl"), bbl).unwrap();
    fs::write(folder.join("a.aux"), "").unwrap();
    run(folder, "pdflatex", &["-interaction=batchmode", "a"]);
    fs::read(folder.join("a.pdf")).unwrap()
}

fn installed(name: &str) -> Found {
    let path = Command::new("kpsewhich").arg(name).output().expect("TeX Live is installed").stdout;
    Found { name: name.into(), bytes: fs::read(String::from_utf8_lossy(&path).trim()).unwrap().into() }
}

fn gives_the_pages_of_biber(style: &str) -> bool {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    fs::write(folder.join("a.tex"), document(style)).unwrap();
    run(folder, "pdflatex", &["-interaction=batchmode", "-draftmode", "a"]);
    run(folder, "biber", &["a"]);
    let [control, theirs] = ["a.bcf", "a.bbl"].map(|name| fs::read(folder.join(name)).unwrap());
    let ours = texpara_biber::run(&control, &mut |name, _| Ok(installed(name)), &mut Sources::default());
    pdf(folder, &ours.bbl.unwrap()) == pdf(folder, &theirs)
}

#[test]
fn the_examples_of_biblatex_give_the_pages_of_biber_in_each_style() {
    let different: Vec<_> = STYLES.into_iter().filter(|style| !gives_the_pages_of_biber(style)).collect();
    println!("{} of {} styles give Biber's pages", STYLES.len() - different.len(), STYLES.len());
    assert!(different.is_empty(), "these differ: {different:?}");
}
