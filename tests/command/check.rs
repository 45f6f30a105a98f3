//! `texpara check`.

use std::fs;

use crate::SENTENCE;
use crate::support::{Scratch, article};

/// Three recorded documents, one of them with a chapter in another file.
fn suite() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("suite/a.tex", article(&SENTENCE.repeat(3))).write("suite/b.tex", article("\\today"));
    scratch
        .write("suite/book/c.tex", article("\\input{ch1}"))
        .write("suite/book/ch1.tex", format!("\n{SENTENCE}"));
    assert!(
        scratch
            .expect(0, &["check", "suite", "--update"])
            .stdout
            .ends_with("3 recorded, 0 passed, 0 failed\n")
    );
    scratch
}

#[test]
fn a_record_is_the_same_from_any_folder_and_on_any_day() {
    let scratch = suite();
    let record = scratch.read("suite/book/c.layout");
    assert!(
        record.starts_with("texpara layout 2\n") && record.contains("paragraph 1 ch1.tex:2\n"),
        "{record}"
    );
    let mut elsewhere = scratch.command(&["check", "--update"]);
    let output = elsewhere.current_dir(scratch.path("suite")).env("SOURCE_DATE_EPOCH", "1").output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), "0 recorded, 3 passed, 0 failed\n");
}

#[test]
fn a_failure_says_what_moved_and_changes_no_record() {
    let scratch = suite();
    let record = scratch.read("suite/book/c.layout");
    scratch.write("suite/book/ch1.tex", format!("\n{}", SENTENCE.repeat(2)));
    let run = scratch.expect(1, &["check", "suite", "--junit", "junit.xml", "--report", "report"]);
    let change = "the paragraph at ch1.tex:2 has other text and now takes 2 lines, not 1";
    assert_eq!(run.stdout, format!("FAIL suite/book/c.tex\n  {change}\n2 passed, 1 failed\n"));
    assert!(scratch.read("junit.xml").contains(&format!("<failure message=\"{change}\">")));
    let report = scratch.read("report/index.html");
    assert!(
        report.contains(change) && report.contains("<use href") && report.contains("class=\"changed\"/>")
    );
    assert_eq!(scratch.read("suite/book/c.layout"), record);
}

#[test]
fn any_visible_change_fails_and_a_comment_does_not() {
    let scratch = suite();
    let changes = [
        ("\\leftskip=.1pt ", "has moved 0.10pt right"),
        ("\\itshape ", "paragraph at a.tex:3"),
        ("\\makeatletter\\ink@color=255 ", "other fonts, colours or spacing"),
        ("\\pagestyle{empty}", "the text “1” is gone"),
        ("\\PackageWarning{p}{new}", "the warning at a.tex:3 is new"),
    ];
    for (start, change) in changes {
        let run = scratch
            .write("suite/a.tex", article(&(start.to_owned() + &SENTENCE.repeat(3))))
            .expect(1, &["check"]);
        assert!(run.stdout.contains(change), "{}", run.stdout);
    }
    let overfull = "\\hbox to 1pt{wide}\\noindent\\rule{20cm}{1pt}";
    scratch.write("suite/a.tex", article(overfull)).expect(0, &["check", "--update"]);
    scratch.write("suite/a.tex", article(&format!("% a comment\n{overfull}"))).expect(0, &["check"]);
}

#[test]
fn a_record_that_cannot_be_used_is_a_failure() {
    let scratch = suite();
    let whole = scratch.read("suite/a.layout");
    let newer = whole.replace("layout 2", "layout 3");
    for (record, cause) in
        [("", "damaged"), (&whole[..whole.len() / 2], "cut off"), (&newer, "newer texpara")]
    {
        let run = scratch.write("suite/a.layout", record).expect(1, &["check", "suite"]);
        assert!(run.stdout.contains("suite/a.layout") && run.stdout.contains(cause), "{}", run.stdout);
    }
    scratch.expect(1, &["check", "suite", "--update"]);
    assert_eq!(scratch.read("suite/a.layout"), newer);
    fs::remove_file(scratch.path("suite/a.layout")).unwrap();
    assert!(scratch.expect(1, &["check", "suite"]).stdout.contains("--update"));
}

#[test]
fn a_faulty_or_lost_document_fails_and_keeps_its_record() {
    let scratch = suite();
    let record = scratch.read("suite/a.layout");
    fs::remove_file(scratch.path("suite/b.tex")).unwrap();
    let run =
        scratch.write("suite/a.tex", article("\\nosuchthing")).expect(1, &["check", "suite", "--update"]);
    assert!(
        run.stdout.contains("a.tex:3:1: error") && run.stdout.contains("FAIL suite/b.tex"),
        "{}",
        run.stdout
    );
    assert_eq!(scratch.read("suite/a.layout"), record);
}

#[test]
fn a_record_names_its_document_whatever_the_extension() {
    let scratch = Scratch::new();
    scratch.write("a.ltx", article(SENTENCE)).expect(0, &["check", "a.ltx", "--update"]);
    assert_eq!(scratch.expect(0, &["check", "a.layout"]).stdout, "1 passed, 0 failed\n");
}

#[test]
fn shards_cover_the_suite_once() {
    let scratch = suite();
    let mut names = Vec::new();
    for shard in ["1/4", "2/4", "3/4", "4/4"] {
        scratch.expect(0, &["check", "suite", "--shard", shard, "--junit", "junit.xml"]);
        let junit = scratch.read("junit.xml");
        names.extend(junit.split("file=\"").skip(1).map(|rest| rest.split('"').next().unwrap().to_owned()));
    }
    assert_eq!(names, ["suite/a.tex", "suite/b.tex", "suite/book/c.tex"]);
    scratch.expect(2, &["check", "suite", "--shard", "0/4"]);
}

#[test]
fn an_empty_suite_is_not_a_pass() {
    assert!(Scratch::new().expect(2, &["check"]).stderr.contains("no document"));
}

#[test]
fn a_changed_link_target_or_image_fails() {
    let scratch = Scratch::new();
    let image = |grey: u8| {
        let mut bytes = Vec::new();
        png::Encoder::new(&mut bytes, 1, 1).write_header().unwrap().write_image_data(&[grey]).unwrap();
        bytes
    };
    let body = "\\href{https://example.org/buy}{Shop} \\includegraphics[alt=Map]{map}";
    let source = crate::support::document("\\usepackage{hyperref,graphicx}", body);
    scratch.write("a.tex", &source).write("map.png", image(1)).expect(0, &["check", "--update"]);
    assert!(scratch.write("map.png", image(2)).expect(1, &["check"]).stdout.contains("page 1 (map.png)"));
    scratch.write("map.png", image(1)).write("a.tex", source.replace("buy", "pay"));
    assert!(scratch.expect(1, &["check"]).stdout.contains("is now `https://example.org/pay`"));
}

#[test]
fn a_record_of_version_1_opens_whole_and_passes_until_it_is_moved_on() {
    let scratch = Scratch::new();
    scratch.copy(&crate::support::root().join("tests/command/version-1"), std::path::Path::new(""));
    let recorded = scratch.read("story.layout");
    assert_eq!(texpara_check::Record::parse(recorded.as_bytes()).unwrap().to_string(), recorded);
    scratch.expect(0, &["check"]);
    assert!(recorded.starts_with("texpara layout 1\n") && scratch.read("story.layout") == recorded);
    scratch.expect(0, &["check", "--update"]);
    assert!(scratch.read("story.layout").starts_with("texpara layout 2\nformat latex\n"));
    scratch.expect(0, &["check"]);
}

#[test]
fn the_report_stays_small_however_many_documents_change() {
    let scratch = Scratch::new();
    for number in 0..30 {
        scratch.write(format!("d{number}.tex"), article("\\input{text}"));
    }
    scratch.write("text.tex", "Short").expect(0, &["check", "--update"]);
    scratch.write("text.tex", SENTENCE.repeat(300)).expect(1, &["check", "--report", "report"]);
    let report = scratch.read("report/index.html");
    assert!(
        report.len() < 5 << 20 && report.contains("<svg") && report.contains("no room"),
        "{}",
        report.len()
    );
}
