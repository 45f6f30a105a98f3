//! Links, pipes, limits and signals.

use std::fs;
use std::io::Write;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;
use std::process::{Command, Stdio};

use crate::support::{Run, Scratch, article, document, root, succeed};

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
fn a_document_that_is_a_link_does_not_lead_out_of_the_root() {
    let scratch = Scratch::new();
    scratch.write("outside/paper.tex", article("\\typeout{Secret}")).write("project/keep", "");
    symlink("../outside/paper.tex", scratch.path("project/a.tex")).unwrap();
    symlink("../outside", scratch.path("project/folder")).unwrap();
    for document in ["project/a.tex", "project/folder/paper.tex"] {
        let run = scratch.expect(1, &["build", document, "--root", "project"]);
        assert!(run.stdout.is_empty() && run.stderr.contains("is a link"), "{}", run.stderr);
        assert_eq!(scratch.expect(0, &["build", document]).stdout, "Secret\n");
    }
}

#[test]
fn a_replaced_pdf_keeps_its_mode() {
    let scratch = Scratch::new();
    scratch.write("a.tex", article("Text")).write("a.pdf", "earlier");
    fs::set_permissions(scratch.path("a.pdf"), fs::Permissions::from_mode(0o600)).unwrap();
    scratch.expect(0, &["build", "a.tex"]);
    assert_eq!(fs::metadata(scratch.path("a.pdf")).unwrap().permissions().mode() & 0o777, 0o600);
}

#[test]
fn no_escape_reaches_the_terminal_through_the_trace_or_a_name() {
    let scratch = Scratch::new();
    let body =
        r"\catcode27=12 \expandafter\def\csname e^^1b[2J\endcsname{}\begin{e^^1b[2J}x\par\end{e^^1b[2J}";
    scratch.write("a\x1b[2J.tex", article(body));
    for call in [&["build", "a\x1b[2J.tex", "--trace"][..], &["check", "--update"]] {
        let printed = scratch.expect(0, call).stdout;
        assert!(printed.contains("[2J") && !printed.contains('\x1b'), "{printed}");
    }
}

#[test]
fn a_font_of_a_vendored_folder_does_not_lead_out_of_it() {
    // The copy gets a family that no machine has.
    let [known, new] = ["CMU", "Zed"].map(|name| name.bytes().flat_map(|byte| [0, byte]).collect::<Vec<_>>());
    let mut font = fs::read(root().join("fonts/cmunrm.ttf")).unwrap();
    while let Some(at) = font.windows(known.len()).position(|window| window == known) {
        font[at..at + new.len()].copy_from_slice(&new);
    }
    let (scratch, place) = (Scratch::new(), "project/texmf/fonts/truetype/zed.ttf");
    let index = texpara_texmf::vendored::index([Path::new("fonts/truetype/zed.ttf")].into_iter());
    scratch.write("project/texmf/ls-R", index).write(place, &font).write("outside.ttf", &font);
    scratch.write("project/a.tex", document(r"\usepackage{fontspec}\setmainfont{Zed Serif}", "Text"));
    let said = || scratch.run(&["build", "project/a.tex", "--root", "project", "--texlive"]).stderr;
    assert_eq!(said(), "");
    fs::remove_file(scratch.path(place)).unwrap();
    symlink(scratch.path("outside.ttf"), scratch.path(place)).unwrap();
    assert!(said().contains("Zed Serif"), "{}", said());
}
