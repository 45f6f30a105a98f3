//! The bundled format takes no name that a class or package may have for its own.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

/// What every document can count on LaTeX to have defined, and the packages whose insides others rely on.
const LATEX_FILES: [&str; 8] = [
    "latex.ltx",
    "book.cls",
    "article.cls",
    "amsmath.sty",
    "amsgen.sty",
    "array.sty",
    "keyval.sty",
    "hyperref.sty",
];

/// Names that LaTeX only builds with `\csname`, or has gained since the oldest TeX Live that these tests run with.
const UNSPELLED_NAMES: [&str; 3] = ["@list", "@xobeytab", "@setupverbinvisiblespace"];

#[test]
fn a_name_that_starts_with_an_at_sign_is_one_of_latexs() {
    let mut latex: BTreeSet<String> = UNSPELLED_NAMES.map(String::from).into();
    for name in LATEX_FILES {
        let found = Command::new("kpsewhich").arg(name).output().unwrap().stdout;
        latex.extend(names_in(Path::new(String::from_utf8(found).unwrap().trim())));
    }
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("crates/format/tex");
    let ours = ["kernel", "layers"].into_iter().flat_map(|folder| names_in(&source.join(folder)));
    let is_latexs = |name: &str| {
        // A switch's two setters are made by `\newif`, and are often not spelled out.
        let switch = name.strip_suffix("true").or(name.strip_suffix("false"));
        latex.contains(name) || switch.is_some_and(|switch| latex.contains(&format!("if{switch}")))
    };
    let taken: BTreeSet<_> =
        ours.filter(|name| name.trim_start_matches("if").starts_with('@') && !is_latexs(name)).collect();
    assert!(taken.is_empty(), "start these with their topic, as `\\block@begin` does: {taken:?}");
}

/// The control words in a file, or in all the files below a folder, less their backslashes.
fn names_in(path: &Path) -> Vec<String> {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().flat_map(|entry| names_in(&entry.unwrap().path())).collect();
    }
    let text = String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned();
    let word = |rest: &str| rest.chars().take_while(|&c| c.is_ascii_alphabetic() || c == '@').collect();
    let code = text.lines().filter(|line| !line.starts_with('%'));
    code.flat_map(|line| line.split('\\').skip(1).map(word)).collect()
}
