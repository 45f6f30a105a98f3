//! The choice of a format, the cache and `texpara vendor`, with a tiny installation that the tests make.

use std::fs;
use std::process::Command;

use crate::support::{Run, Scratch, article, document, succeed};

/// A LaTeX that knows one class and prints what it is. It makes no page, and reads no adapter.
const KERNEL: &str = r"\catcode`\{=1 \catcode`\}=2 \catcode`\#=6
\edef\engine{\jobname}
\def\documentclass#1{\input #1.cls\relax}
\def\usepackage#1#{\load}\def\load#1{\input #1.sty\relax}
\def\typeout{\immediate\write16}
\def\begin#1{\typeout{\engine: first}}
\expandafter\def\csname @@input\endcsname#1\relax{}
\let\stop\end \def\end#1{\stop}
\dump
";
const TALK: &str = "\\documentclass{talk}\\begin{document}\\end{document}";

struct Machine(Scratch);

impl Machine {
    fn new() -> Self {
        let scratch = Scratch::new();
        let root = scratch.path("").display().to_string();
        scratch.write("texmf.cnf", format!("TEXMF = {root}tree\nTEXINPUTS = .;$TEXMF/tex//\n"));
        for name in ["pdflatex.ini", "xelatex.ini"] {
            scratch.write(format!("tree/tex/latex/{name}"), "\\input kernel.ltx\n");
        }
        scratch.write("tree/tex/latex/kernel.ltx", KERNEL).write("tree/tex/far.tex", "\\typeout{Found}");
        for name in ["talk.cls", "article.cls", "lipsum.sty", "cite.sty", "extra.sty"] {
            scratch.write(format!("tree/tex/latex/{name}"), "\\relax");
        }
        // Another thread's child could hold a script open that this process wrote, and so keep it from running.
        scratch.write("script", format!("#!/bin/sh\necho >> '{root}calls'\necho\necho '{root}texmf.cnf'\n"));
        scratch.write("bin/keep", "").write("calls", "");
        succeed(Command::new("install").args([scratch.path("script"), scratch.path("bin/kpsewhich")]));
        Self(scratch)
    }

    /// Runs texpara on `doc/a.tex`, which may read only its own folder.
    #[track_caller]
    fn expect(&self, status: i32, call: &str, source: &str) -> Run {
        let arguments: Vec<&str> = call.split(' ').chain(["doc/a.tex", "--root", "doc"]).collect();
        let mut command = self.0.write("doc/a.tex", source).command(&arguments);
        command.env("PATH", self.0.path("bin")).env("TEXPARA_CACHE", self.0.path("cache"));
        let run = Run::from(command.output().unwrap());
        assert_eq!(run.status, Some(status), "{}{}", run.stdout, run.stderr);
        run
    }

    fn calls(&self) -> usize {
        self.0.read("calls").len()
    }
}

#[test]
fn a_document_that_the_bundle_serves_never_looks_at_the_installation() {
    let machine = Machine::new();
    assert!(!machine.expect(0, "build", &article("Text")).stderr.contains("note"));
    assert!(machine.expect(1, "build --no-texlive", TALK).stderr.contains("installation"));
    machine.expect(1, "build --no-texlive --format pdflatex", TALK);
    assert_eq!(machine.calls(), 0);
}

#[test]
fn texlive_gives_the_bundled_format_further_files() {
    let machine = Machine::new();
    machine.expect(1, "build --format latex", &article("\\input{far}"));
    assert_eq!(machine.expect(0, "build --texlive", &article("\\input{far}")).stdout, "Found\n");
    machine.expect(1, "build --texlive", &article("\\input{../tree/tex/far}"));
    assert_eq!(machine.calls(), 1);
}

#[test]
fn auto_takes_an_installed_format_and_says_why() {
    let machine = Machine::new();
    let cases = [
        (TALK.into(), "pdflatex", "`talk.cls` is not bundled"),
        (format!("% !TEX program = XeLaTeX\n{TALK}"), "xelatex", "`talk.cls` is not bundled"),
        (document("\\usepackage{lipsum}", ""), "pdflatex", "`lipsum.sty` is partial"),
        (document("\\usepackage[super]{cite}", ""), "pdflatex", "`cite-superscript.def` is partial"),
        (article("\\input far"), "pdflatex", "cannot find the file `far`"),
    ];
    for (source, format, reason) in cases {
        let run = machine.expect(0, "build", &source);
        assert!(
            run.stdout.starts_with(format) && run.stderr.contains(reason),
            "{}{}",
            run.stdout,
            run.stderr
        );
    }
}

#[test]
fn a_document_that_only_xelatex_builds_gets_that() {
    let machine = Machine::new();
    machine.0.write("tree/tex/latex/pdflatex.ini", "\\let\\XeTeXrevision\\undefined \\input kernel.ltx\n");
    let run = machine.expect(0, "build", &format!("\\message{{\\XeTeXrevision}}{TALK}"));
    assert!(run.stdout.contains("xelatex: first"), "{}", run.stdout);
}

#[test]
fn the_bundled_result_stands_if_the_installed_format_fails_and_a_typo_is_reported_once() {
    let machine = Machine::new();
    let run = machine.expect(0, "build", &document("\\usepackage{extra}", "\\emph{Text}"));
    assert!(
        run.stderr.contains("using the bundled format") && !run.stderr.contains("error:"),
        "{}",
        run.stderr
    );
    assert_eq!(machine.0.pdf("doc/a.pdf").text(), "Text 1");
    assert_eq!(machine.expect(1, "build", &article("\\emhp{x}")).stderr.matches("error:").count(), 1);
}

#[test]
fn a_format_is_made_once_and_again_when_its_source_changes_or_the_cache_is_damaged() {
    let machine = Machine::new();
    let build = || {
        let run = machine.expect(0, "build --format pdflatex", TALK);
        (run.stderr.contains("making the format"), run.stdout.trim().to_owned())
    };
    assert_eq!([build(), build()], [true, false].map(|is_made| (is_made, "pdflatex: first".into())));
    machine.0.write("doc/kernel.ltx", "A document's files are no part of a format.");
    machine.0.write("tree/tex/latex/kernel.ltx", KERNEL.replace("first", "second"));
    assert_eq!([build(), build()], [true, false].map(|is_made| (is_made, "pdflatex: second".into())));
    assert_eq!(machine.calls(), 1);
    for entry in fs::read_dir(machine.0.path("cache")).unwrap().map(|entry| entry.unwrap().path()) {
        let mut bytes = fs::read(&entry).unwrap();
        *bytes.last_mut().unwrap() ^= 1;
        fs::write(entry, bytes).unwrap();
    }
    assert_eq!(build(), (true, "pdflatex: second".into()));
}

#[test]
fn a_link_with_the_name_of_an_engine_takes_that_format() {
    let machine = Machine::new();
    let link = machine.0.write("a.tex", TALK).path("bin/xelatex");
    std::os::unix::fs::symlink(machine.0.command(&[]).get_program(), &link).unwrap();
    let mut command = Command::new(link);
    command.current_dir(machine.0.path("")).env_clear().env("PATH", machine.0.path("bin"));
    let run = Run::from(command.arg("a").env("TEXPARA_CACHE", machine.0.path("cache")).output().unwrap());
    assert!(run.stdout.starts_with("xelatex: first"), "{}{}", run.stdout, run.stderr);
}

#[test]
fn a_vendored_folder_replaces_the_installation_and_says_what_it_lacks() {
    let machine = Machine::new();
    machine.expect(0, "vendor", TALK);
    assert!(machine.0.path("doc/texmf/tex/latex/talk.cls").is_file());
    assert_eq!(machine.expect(0, "build --no-texlive", TALK).stdout, "pdflatex: first\n");

    let longer = TALK.replace("\\begin", "\\usepackage{extra}\\begin");
    assert!(machine.expect(1, "build", &longer).stderr.contains("run `texpara vendor` again"));
    machine.expect(0, "vendor", &longer);
    machine.expect(0, "build", &longer);
    fs::remove_file(machine.0.path("doc/texmf/tex/latex/talk.cls")).unwrap();
    assert!(machine.expect(1, "build", &longer).stderr.contains("run `texpara vendor` again"));
}

#[test]
fn vendoring_leaves_a_folder_alone_that_somebody_keeps_by_hand() {
    let machine = Machine::new();
    machine.0.write("doc/texmf/tex/latex/talk.cls", "mine");
    machine.expect(2, "vendor", TALK);
    assert_eq!(machine.0.read("doc/texmf/tex/latex/talk.cls"), "mine");
}
