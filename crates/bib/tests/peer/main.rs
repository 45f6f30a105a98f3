//! Comparisons with the installed BibTeX. `make compare-bibtex` runs them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use texpara_bib::{Input, OwnStyle, run_style};
use texpara_syntax::Position;

fn kpsewhich(argument: &str) -> String {
    let output = Command::new("kpsewhich").arg(argument).output().expect("TeX Live is installed");
    String::from_utf8(output.stdout).unwrap().trim().into()
}

fn installed(name: &str) -> Vec<u8> {
    fs::read(kpsewhich(name)).unwrap()
}

fn styles_under(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.flat_map(|path| if path.is_dir() { styles_under(&path) } else { vec![path] });
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "bst")).collect()
}

/// BibTeX's list, and whether it met no error.
fn theirs(style: &[u8], database: &[u8], citations: &[&str]) -> (Vec<u8>, bool) {
    let folder = tempfile::tempdir().unwrap();
    let aux = format!("\\citation{{{}}}\n\\bibstyle{{a}}\n\\bibdata{{a}}\n", citations.join(","));
    for (name, bytes) in [("a.aux", aux.as_bytes()), ("a.bst", style), ("a.bib", database)] {
        fs::write(folder.path().join(name), bytes).unwrap();
    }
    // BibTeX would spend most of its time on reading the installation's index of files.
    let run = Command::new("bibtex").arg("a").env("TEXMFDBS", ".").current_dir(&folder).output().unwrap();
    (fs::read(folder.path().join("a.bbl")).unwrap(), run.status.success())
}

fn input(bytes: &[u8]) -> Input<'_> {
    Input { bytes, start: Position(1) }
}

fn ours(style: &[u8], database: &[u8], citations: &[&str]) -> Vec<u8> {
    let citations: Vec<Vec<u8>> = citations.iter().map(|&key| key.into()).collect();
    let made = run_style(input(style), &[input(database)], &citations);
    made.list.unwrap_or_else(|| made.diagnostics[0].message.clone().into())
}

fn first_difference(ours: &[u8], theirs: &[u8]) -> Option<String> {
    let lines =
        |text: &[u8]| text.split(|&byte| byte == b'\n').map(|line| line.escape_ascii().to_string()).collect();
    let (ours, theirs): (Vec<_>, Vec<_>) = (lines(ours), lines(theirs));
    let line = (0..ours.len().max(theirs.len())).find(|&line| ours.get(line) != theirs.get(line))?;
    Some(format!("line {}\n  ours   {:?}\n  BibTeX {:?}", line + 1, ours.get(line), theirs.get(line)))
}

#[test]
fn every_installed_style_gives_the_bytes_of_bibtex() {
    let database = installed("xampl.bib");
    let some = ["inbook-crossref", "MISC-full", "article-crossref", "book-crossref", "incollection-crossref"];
    let (mut sound, mut different) = (0, 0);
    for path in styles_under(&Path::new(&kpsewhich("-var-value=TEXMFDIST")).join("bibtex/bst")) {
        let style = fs::read(&path).unwrap();
        let lists = [&["*"][..], &some].map(|citations| (theirs(&style, &database, citations), citations));
        let compare = |((list, _), citations): &((Vec<u8>, bool), &[&str])| {
            first_difference(&ours(&style, &database, citations), list)
        };
        let ((_, is_sound), _) = lists[0];
        sound += usize::from(is_sound);
        if let Some(difference) = lists.iter().find_map(compare) {
            different += usize::from(is_sound);
            let remark = if is_sound { "" } else { " (which BibTeX runs with errors)" };
            println!("{}{remark}: {difference}", path.display());
        }
    }
    println!("{} of the {sound} styles that BibTeX runs without error give its bytes", sound - different);
    assert!(sound > 0 && different == 0);
}

#[test]
fn random_text_is_cut_changed_and_measured_as_by_bibtex() {
    let pieces = [
        "Ann",
        "de",
        "la",
        "B.",
        "X",
        "o",
        "Longername",
        " ",
        " ",
        " ",
        " and ",
        " AND ",
        ", ",
        "-",
        "~",
        ": ",
        "\n\t",
        "1",
        "?",
        "\\",
        "\\ss ",
        "\\O",
        "\\'e",
        "\\aa",
        "\\TeX",
        "\\i",
        "\\OE",
        "\\\"",
        "(*+/;<=>@[]^_`|!#$%&)",
    ];
    let piece = prop::sample::select(pieces.to_vec()).prop_map(String::from);
    let unit = piece.prop_recursive(2, 8, 3, |inner| {
        prop::collection::vec(inner, 0..4).prop_map(|inside| format!("{{{}}}", inside.concat()))
    });
    let texts = prop::collection::vec(prop::collection::vec(unit, 0..30), 3000);
    let texts = texts.new_tree(&mut TestRunner::deterministic()).unwrap().current();
    // BibTeX prints stale bytes for a name with nothing before its comma, and measures `\\` in its own way.
    let is_defined = |text: &String| {
        let bare = text.to_lowercase().replace([' ', '\n', '\t', '-', '~'], "");
        !bare.starts_with(',')
            && !bare.contains("and,")
            && !text.contains("\\\\")
            && !text.contains("\\{")
            && !text.contains("\\}")
    };
    let texts = texts.iter().map(|units| units.concat()).filter(is_defined);
    let database: String =
        texts.enumerate().map(|(key, text)| format!("@misc{{{key}, text={{{text}}}}}\n")).collect();
    let (style, database) = (include_bytes!("../bib/probe.bst"), database.as_bytes());
    let difference = first_difference(&ours(style, database, &["*"]), &theirs(style, database, &["*"]).0);
    assert!(difference.is_none(), "{}", difference.unwrap());
}

#[test]
fn our_own_styles_word_the_examples_as_their_namesakes_do() {
    let items = |list: &[u8]| -> Vec<String> {
        let list = String::from_utf8_lossy(list).split_whitespace().collect::<Vec<_>>().join(" ");
        list.split("\\bibitem").skip(1).map(String::from).collect()
    };
    let database = installed("xampl.bib");
    let mut different = 0;
    for (name, style) in OwnStyle::ALL {
        let theirs = items(&theirs(&installed(&format!("{name}.bst")), &database, &["*"]).0);
        let ours = items(&style.run(&[input(&database)], &[b"*".into()]).list.unwrap());
        assert_eq!(ours.len(), theirs.len());
        for (ours, theirs) in ours.iter().zip(&theirs).filter(|(ours, theirs)| ours != theirs) {
            println!("{name}\n  ours   {ours}\n  BibTeX {theirs}");
            different += 1;
        }
    }
    assert_eq!(different, 0);
}
