//! Links, pipes, limits and signals.

use std::fs;
use std::io::Write;
use std::os::unix::fs::symlink;
use std::process::{Command, Stdio};

use crate::support::{Run, Scratch, article, succeed};

#[test]
fn a_link_does_not_lead_out_of_the_root() {
    let scratch = Scratch::new();
    scratch.write("outside/private.tex", "\\typeout{Secret}").write("project/real/own.tex", "");
    symlink("../outside/private.tex", scratch.path("project/file.tex")).unwrap();
    symlink("../outside", scratch.path("project/folder")).unwrap();
    for name in ["file", "FILE", "folder/private", "real/../folder/private", "absent/../folder/private"] {
        scratch.write("project/a.tex", article(&format!("\\input{{{name}}}")));
        assert_eq!(scratch.expect(1, &["build", "project/a.tex", "--root", "project"]).stdout, "", "{name}");
    }
}

#[test]
fn a_link_in_the_place_of_the_pdf_is_replaced_not_followed() {
    let scratch = Scratch::new();
    scratch.write("a.tex", article("Text")).write("precious", "kept");
    symlink("precious", scratch.path("a.pdf")).unwrap();
    scratch.expect(0, &["build", "a.tex"]);
    assert_eq!((scratch.read("precious"), scratch.pdf("a.pdf").page_count()), ("kept".into(), 1));
}

#[test]
fn a_write_that_fails_leaves_the_earlier_pdf_and_nothing_else() {
    let scratch = Scratch::new();
    scratch.write("a.tex", article("Text")).write("a.pdf", "earlier");
    let mut shell = Command::new("sh");
    shell.args(["-c", "ulimit -f 1; exec \"$0\" build a.tex", env!("CARGO_BIN_EXE_texpara")]);
    let run = Run::from(shell.current_dir(scratch.path("")).output().unwrap());
    assert!(run.status == Some(1) && run.stderr.contains("cannot write `a.pdf`"), "{}", run.stderr);
    assert_eq!(
        (scratch.read("a.pdf"), fs::read_dir(scratch.path("")).unwrap().count()),
        ("earlier".into(), 2)
    );
}

#[test]
fn a_closed_pipe_is_an_error_not_a_panic() {
    let scratch = Scratch::new();
    let mut command = scratch.command(&["build", "-", "-o", "-"]);
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    // More than a pipe holds, should another test's child have the other end for a moment.
    let pages = article(&"Text\\newpage ".repeat(500));
    child.stdin.take().unwrap().write_all(pages.as_bytes()).unwrap();
    let run = Run::from(child.wait_with_output().unwrap());
    assert!(
        run.status == Some(1) && run.stderr.contains("cannot write to standard output"),
        "{}",
        run.stderr
    );
}

#[test]
fn an_interrupt_prints_the_messages_and_leaves_the_earlier_pdf() {
    let scratch = Scratch::new();
    scratch.write("a.pdf", "earlier");
    succeed(Command::new("mkfifo").arg(scratch.path("a.tex")));
    let mut command = scratch.command(&["build", "a.tex", "--keep-going", "--limit-scale", "4"]);
    let child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // This write waits until texpara opens its document, by when it is ready for the signal.
    scratch.write("a.tex", article("\\typeout{begun}Text\\newpage \\def\\a{\\a}\\a"));
    succeed(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]));
    let run = Run::from(child.wait_with_output().unwrap());
    assert!(run.status == Some(1) && run.stderr.contains("interrupted"), "{}", run.stderr);
    assert_eq!((run.stdout, scratch.read("a.pdf")), ("begun\n".into(), "earlier".into()));
}

#[test]
fn kpsewhich_is_asked_only_with_texlive_and_only_about_plain_names() {
    let scratch = Scratch::new();
    let (asked, tree) = (scratch.path("asked"), scratch.path("tree"));
    let script =
        format!("#!/bin/sh\necho \"$3\" >> '{}'\necho '{}'/\"$3\"\n", asked.display(), tree.display());
    // Another thread's child could hold a script open that this process wrote, and so keep it from running.
    scratch.write("script", script).write("tree/far.tex", "\\typeout{Found}").write("bin/keep", "");
    succeed(Command::new("install").args([scratch.path("script"), scratch.path("bin/kpsewhich")]));
    let probes = ["-version", "../far", "/far", "\\string$HOME/far"]
        .map(|name| format!("\\IfFileExists{{{name}}}{{}}{{}}"));
    scratch.write("doc/a.tex", article(&(probes.concat() + "\\input{far}")));
    let build = |flags: &[&str]| {
        let arguments = [&["build", "doc/a.tex", "--root", "doc"], flags].concat();
        Run::from(scratch.command(&arguments).env("PATH", scratch.path("bin")).output().unwrap())
    };
    assert!(build(&[]).status == Some(1) && !asked.exists());
    assert_eq!(build(&["--texlive"]).stdout, "Found\n");
    assert!(!scratch.read("asked").contains(['-', '/']), "{}", scratch.read("asked"));
}
