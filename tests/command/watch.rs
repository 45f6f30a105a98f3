//! `texpara watch`.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use crate::support::{Scratch, article};

struct Watcher {
    child: Child,
    lines: Receiver<String>,
}

impl Watcher {
    fn start(scratch: &Scratch) -> Self {
        let mut child = scratch.command(&["watch", "a.tex"]).stderr(Stdio::piped()).spawn().unwrap();
        let (sender, lines) = mpsc::channel();
        let stderr = BufReader::new(child.stderr.take().unwrap());
        thread::spawn(move || stderr.lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));
        Self { child, lines }
    }

    /// Waits for the end of a build, and says whether it wrote the PDF.
    fn wrote(&self) -> bool {
        let mut lines = std::iter::repeat_with(|| self.lines.recv_timeout(Duration::from_secs(120)).unwrap());
        lines.find(|line| line.ends_with("watching")).is_some_and(|line| line.starts_with("wrote"))
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

#[test]
fn it_follows_saves_by_renaming_errors_and_new_files() {
    let scratch = Scratch::new();
    let save = |name: &str, text: &str| {
        fs::rename(scratch.write("draft", text).path("draft"), scratch.path(name)).unwrap()
    };
    scratch.write("a.tex", article("\\input{part}")).write("part.tex", "First");
    let watcher = Watcher::start(&scratch);
    assert!(watcher.wrote());

    save("part.tex", "\\input{new/section}");
    assert!(!watcher.wrote());
    assert_eq!(scratch.pdf("a.pdf").text(), "First 1");

    fs::create_dir(scratch.path("new")).unwrap();
    save("new/section.tex", "Second");
    assert!(watcher.wrote());
    let warm = scratch.bytes("a.pdf");
    scratch.expect(0, &["build", "a.tex", "-o", "cold.pdf"]);
    assert!(warm == scratch.bytes("cold.pdf"), "the caches have changed the PDF");
    assert_eq!(scratch.pdf("a.pdf").text(), "Second 1");
}

#[test]
fn a_preview_has_the_bytes_of_a_whole_build_even_if_the_edit_changes_a_list() {
    use texpara_driver::{Cache, Document, Settings, build, preview};

    let scratch = Scratch::new();
    let entry = |key| format!("@book{{{key}, author={{{key}}}, title={{T}}, publisher={{P}}, year=1900}}\n");
    scratch.write("works.bib", entry("Abel") + &entry("Zorn"));
    let version = |edited: &str| {
        let section = |page| {
            let text = if page == 20 { edited } else { "Text \\cite{Zorn}." };
            format!("\\section{{Part {page}}}\n{text}\n\\newpage\n")
        };
        let sections: String = (1..30).map(section).collect();
        let end = "\\bibliographystyle{plain}\\bibliography{works}";
        let source = article(&format!("\\tableofcontents\n{sections}{end}"));
        Document::open(&scratch.write("a.tex", source).path("a.tex")).unwrap()
    };
    let (settings, mut cache) = (Settings::default(), Cache::for_rebuilds());
    build(version("Old."), &settings, &mut cache);
    for edited in ["New.", "New \\cite{Abel}.", "\\section{One more}\\newpage"] {
        let previewed = preview(version(edited), &settings, &mut cache).unwrap();
        let whole = build(version(edited), &settings, &mut Cache::default());
        assert!(
            previewed.pdf.unwrap().into_vec().unwrap() == whole.pdf.unwrap().into_vec().unwrap(),
            "{edited}"
        );
    }
    assert!(preview(version("\\undefined"), &settings, &mut cache).is_none());
}
