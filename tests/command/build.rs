//! `texpara build` and its flags.

use std::fs;
use std::io::Write;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::SENTENCE;
use crate::support::{Pdf, Scratch, article, succeed};

fn with(body: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("a.tex", article(body));
    scratch
}

#[test]
fn a_build_leaves_one_file_and_repeats_its_bytes() {
    let scratch = with("\\tableofcontents \\section{One}\\label{one} See \\ref{one}.");
    let build = || {
        succeed(scratch.command(&["build", "a"]).env_remove("SOURCE_DATE_EPOCH"));
        scratch.bytes("a.pdf")
    };
    assert_eq!(build(), build());
    assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 2);
    assert!(scratch.pdf("a.pdf").text().contains("See 1."));
}

#[test]
fn in_a_pipe_standard_output_is_the_pdf_alone() {
    let scratch = Scratch::new();
    scratch.write("part.tex", "Piped");
    let mut command = scratch.command(&["build", "-", "-o", "-"]);
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(article("\\typeout{Hello}\\input{part}").as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(Pdf::read(&output.stdout).text(), "Piped 1");
    assert!(output.stdout.starts_with(b"%PDF-") && output.stderr.starts_with(b"Hello\n"));
}

#[test]
fn one_bad_document_stops_no_other() {
    let scratch = with(SENTENCE);
    scratch.write("bad.tex", article("\\nosuchthing"));
    let run = scratch.expect(1, &["build", "bad.tex", "a.tex", "-o", "out", "--message-format", "short"]);
    assert!(run.stderr.starts_with("bad.tex:3:1: error: unknown command `\\nosuchthing`"), "{}", run.stderr);
    assert!(scratch.path("out/a.pdf").exists() && !scratch.path("out/bad.pdf").exists());
}

#[test]
fn an_error_leaves_the_earlier_pdf_unless_told_to_keep_going() {
    let scratch = with("Second \\nosuchthing");
    scratch.write("a.pdf", "earlier").expect(1, &["build", "a.tex", "--log", "a.log"]);
    assert_eq!(scratch.read("a.pdf"), "earlier");
    assert!(scratch.read("a.log").contains("nosuchthing"));
    scratch.expect(1, &["build", "a.tex", "--keep-going"]);
    assert!(scratch.pdf("a.pdf").text().contains("Second"));
}

#[test]
fn a_document_without_a_page_says_so() {
    let scratch = with("");
    assert!(scratch.expect(0, &["build", "a.tex"]).stderr.contains("no pages"));
    assert!(!scratch.path("a.pdf").exists());
}

#[test]
fn a_wrong_call_exits_with_two_and_harms_nothing() {
    let scratch = with("\\input{part}");
    scratch.write("part.tex", "Text").write("other/a.tex", "");
    let calls: [(&[&str], &str); 8] = [
        (&["absent.tex"], "cannot read `absent.tex`"),
        (&["a.tex", "--deny", "everything"], "overfull"),
        (&["a.tex", "-I", "absent"], "no folder `absent`"),
        (&["a.tex", "-o", "./a.tex"], "both a document and a PDF"),
        (&["a.tex", "--log", "a.pdf"], "both a PDF and the log"),
        (&["a.tex", "-o", "part.tex"], "not overwritten"),
        (&["a.tex", "other/a.tex", "-o", "out"], "both a PDF and a PDF"),
        (&["a.tex", "part.tex", "--log", "log"], "one document at a time"),
    ];
    for (arguments, cause) in calls {
        let run = scratch.expect(2, &[&["build"], arguments].concat());
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
    assert_eq!(scratch.read("part.tex"), "Text");
}

#[test]
fn the_date_comes_from_the_environment() {
    let scratch = with("\\today");
    scratch.expect(0, &["build", "a.tex"]);
    assert_eq!(scratch.pdf("a.pdf").text(), "November 14, 2023 1");
    let wrong = scratch.command(&["build", "a.tex"]).env("SOURCE_DATE_EPOCH", "today").output().unwrap();
    assert_eq!(wrong.status.code(), Some(2));
}

#[test]
fn deny_takes_kinds_of_warning() {
    let scratch = with("\\hbox to 1pt{wide} text");
    for denied in ["overfull", "references,overfull", "all"] {
        scratch.expect(1, &["build", "a.tex", "--deny", denied]);
    }
    assert!(!scratch.path("a.pdf").exists());
    scratch.expect(0, &["build", "a.tex", "--deny", "references"]);
}

#[test]
fn deps_is_a_rule_for_make() {
    let scratch = with("\\input{my part}\\IfFileExists{absent}{}{}");
    scratch.write("my part.tex", "Text").expect(0, &["build", "a.tex", "--deps", "a.d"]);
    assert_eq!(scratch.read("a.d"), "a.pdf: a.tex my\\ part.tex\n\nmy\\ part.tex:\n");
}

#[test]
fn the_format_follows_the_document() {
    let scratch = Scratch::new();
    scratch.write("head.tex", "\\documentclass{article}\\begin{document}");
    let documents = [
        ("%\\documentclass{article}\n\\message{\\fmtname}\\bye", "plain\n"),
        ("\\input head \\message{\\fmtname}\\end{document}", "LaTeX2e\n"),
    ];
    for (source, format) in documents {
        assert_eq!(scratch.write("a.tex", source).expect(0, &["build", "a.tex"]).stdout, format);
    }
}

#[test]
fn the_text_trace_falls_among_the_messages() {
    let run = with("One\\typeout{inside}\\par\\typeout{after}").expect(0, &["build", "a.tex", "--trace"]);
    let starts: Vec<&str> = run.stdout.lines().map(|line| line.split(" (").next().unwrap().trim()).collect();
    assert_eq!(starts, ["PARA: 1-i start", "inside", "PARA: 1-i end", "after"]);
}

#[test]
fn the_json_trace_has_an_event_a_line() {
    let scratch = with("\\AddToHook{para/end}[mine]{\\relax}\\typeout{aside}\n\\input{part}");
    scratch.write("part.tex", format!("\\vspace*{{520pt}}\n{}\n\n", SENTENCE.repeat(6)));
    let run = scratch.expect(0, &["build", "a.tex", "--trace=json"]);
    let events: Vec<Value> = run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let [start, end] = &events[..] else { panic!("{events:?}") };
    assert_eq!(
        json!([start["event"], start["file"], start["line"], start["depth"]]),
        json!(["start", "part.tex", 2, 1])
    );
    assert_eq!(
        json!([end["line"], end["lines"], end["pages"], end["hooks"]]),
        json!([3, 6, [1, 2], ["para/end:mine"]])
    );
    assert!(end["demerits"].as_i64().unwrap() > 0 && run.stderr.starts_with("aside\n"));
}

#[test]
fn the_json_trace_tells_when_a_box_closed_a_paragraph() {
    let run = with("Outer \\vbox{inner} text.\n\nNext.").expect(0, &["build", "a.tex", "--trace=json"]);
    let events = run.stdout.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let told = events.map(|event| {
        json!([event["event"], event["true_paragraph"], event["true_depth"], event["closed_by_box"]])
    });
    assert_eq!(
        told.collect::<Value>(),
        json!([
            ["start", 1, 1, false],
            ["start", 2, 2, true],
            ["end", 1, 1, null],
            ["start", 3, 1, false],
            ["end", 3, 1, null]
        ])
    );
}

#[test]
fn completions_and_manual_pages_know_the_flags() {
    let scratch = Scratch::new();
    assert!(scratch.expect(0, &["completions", "bash"]).stdout.contains("--keep-going"));
    scratch.expect(0, &["man", "pages"]);
    assert!(scratch.read("pages/texpara-check.1").contains("junit"));
}

#[test]
fn the_trace_leaves_the_pdf_as_it_is() {
    let body = r"\AddToHook{para/begin}[mark]{\llap{*}}\AddToHookNext{para/end}{!}
        \section{One}Text\footnote{A note.} \parbox{3cm}{a box} \[x\] more.
        \begin{itemize}\item \begin{tabular}{p{2cm}}a cell\end{tabular}\end{itemize}";
    let scratch = with(body);
    scratch.expect(0, &["build", "a.tex"]);
    let untraced = scratch.bytes("a.pdf");
    for flag in ["--trace", "--trace=json"] {
        assert!(scratch.expect(0, &["build", "a.tex", flag]).stdout.lines().count() >= 12);
        assert!(scratch.bytes("a.pdf") == untraced, "{flag} changed the PDF");
    }
}
