//! How many passes a document takes, and where each begins.

mod support;

use support::{Folder, job, run, run_job};
use texpara_engine::{Derived, File, FileError, Host, Job, WrittenFiles, retypeset};
use texpara_layout::ship::Page;
use texpara_syntax::{FileKind, Sources};

const AT_IS_A_LETTER: &str = r"\catcode`@=11 ";

/// Ten pages, each of which notes its number in the file `toc`. `front` comes before them.
fn document(front: &str) -> String {
    let page = |key| {
        format!(
            r"\advance\count0 1 \shipout\hbox{{text\write1{{\string\entry\texpara@page@note{{{key}}}{{\the\count0}}}}}}"
        )
    };
    let start = r"\font\f=cmr10 \f \immediate\openout1=test.toc ";
    format!("{AT_IS_A_LETTER}{start}{front} {}", (1..=10).map(page).collect::<String>())
}

const READ: &str = r"\texpara@file@ifexists{test.toc}\input test.toc \fi";

#[test]
fn a_page_number_that_is_not_printed_costs_a_pass_only_without_shortcuts() {
    let job = job(&document(&format!(r"\def\entry#1#2{{\count0=5 }}{READ}")));
    assert_eq!(run_job(&job).passes, 2);
    assert_eq!(run_job(&Job { shortcuts: false, ..job }).passes, 3);
}

#[test]
fn the_messages_are_those_of_the_pass_with_the_settled_numbers() {
    let front = format!(
        r"\def\entry#1#2{{\message{{[#1{{#2}}]}}#1{{#2}}}}
          \setbox0\hbox{{{READ}}}\ifdim\wd0>0pt \advance\count0 1 \shipout\box0 \fi"
    );
    let outcome = run(&document(&front));
    assert_eq!((outcome.passes, outcome.pages), (3, 11));
    assert!(outcome.terminal.starts_with("[2] [3]"), "{}", outcome.terminal);
}

#[test]
fn a_number_that_is_left_blank_costs_no_pass_unless_it_outgrows_the_blank() {
    let passes = |shift: u32| {
        let front = format!(
            r"\def\entry#1#2{{\hbox to 16pt{{\hfil\texpara@page@blank 16pt{{#2}}}}}}
              \setbox0\hbox{{{READ}}}\ifdim\wd0>0pt \advance\count0 {shift} \shipout\box0 \fi"
        );
        run(&document(&front)).passes
    };
    assert_eq!((passes(1), passes(989), passes(990)), (2, 2, 3));
}

const WRITE: &str =
    r"\immediate\openout1=note \immediate\write1{\string\message{[noted]}}\immediate\closeout1 ";
const READ_NOTE: &str = r"\texpara@file@ifexists{note}\input note \fi";

#[test]
fn a_later_pass_resumes_at_the_checkpoint_with_all_its_state() {
    let front = r"\message{[start]}\font\f=cmr10 \fontdimen2\f=7pt \count1=5 \begingroup\count1=6 \iftrue";
    let back =
        r"\fi\message{[\the\count1,\the\fontdimen2\f]}\endgroup\message{[\the\count1]}\fontdimen2\f=9pt ";
    let outcome = run(&format!(r"{AT_IS_A_LETTER}{front}\texpara@checkpoint{READ_NOTE}{back}{WRITE}"));
    assert_eq!((outcome.passes, outcome.resumed_passes), (2, 1));
    assert_eq!(outcome.terminal, "[start] [noted] [6,7.0pt] [5]\n");
}

#[test]
fn a_checkpoint_after_a_file_that_has_changed_is_not_used() {
    let outcome = run(&format!(r"{AT_IS_A_LETTER}{READ_NOTE}\texpara@checkpoint{WRITE}"));
    assert_eq!((outcome.passes, outcome.resumed_passes, &*outcome.terminal), (2, 0, "[noted]\n"));
}

/// Builds a document, and then a later version of it. Returns whether that resumed, and what it said.
fn rebuild(first: [&str; 3], second: [&str; 3]) -> (bool, String) {
    let version = |[preamble, body, macros]: [&str; 3]| {
        let source =
            format!("{AT_IS_A_LETTER}\\input macros {preamble}\\texpara@checkpoint\n{body}\\message{{\\a}}");
        (Job { keeps_checkpoint: true, ..job(&source) }, Folder(vec![("macros.tex", macros.into())]))
    };
    let (job, mut folder) = version(first);
    let outcome = texpara_engine::typeset(&job, Default::default(), &mut folder);
    let (job, mut folder) = version(second);
    let outcome = retypeset(&job, outcome.checkpoint.unwrap(), outcome.fonts, &mut folder);
    (outcome.resumed_passes == 1, outcome.terminal.trim().into())
}

#[test]
fn a_rebuild_resumes_only_if_all_before_the_checkpoint_is_the_same() {
    let first = ["", r"\message{old}", r"\def\a{A}"];
    assert_eq!(rebuild(first, ["", r"\message{new}", r"\def\a{A}"]), (true, "new A".into()));
    assert_eq!(rebuild(first, [r"\def\a{B}", r"\message{old}", r"\def\a{A}"]), (false, "old B".into()));
    assert_eq!(rebuild(first, ["", r"\message{old}", r"\def\a{C}"]), (false, "old C".into()));
}

/// Sets forty pages, a line for each, of which the last twenty are in a file. Then previews a version in which one
/// page has changed. Returns the preview's messages and pages, and those of a whole build.
fn previewed(changed_page: usize, is_preamble_changed: bool) -> Option<[(String, u32); 2]> {
    let version = |changed: usize, preamble: &str| {
        let page = |page| {
            let word = if page == changed { "new" } else { "old" };
            format!("\\advance\\count1 1 \\message{{{word}\\the\\count1}}\\shipout\\hbox{{}}%\n")
        };
        let (own, chapter): (String, String) = ((1..=20).map(page).collect(), (21..=40).map(page).collect());
        let source = format!("{AT_IS_A_LETTER}{preamble}\\texpara@checkpoint\n{own}\\input chapter\n");
        (Job { keeps_checkpoint: true, ..job(&source) }, Folder(vec![("chapter.tex", chapter)]))
    };
    let (job, mut folder) = version(0, "");
    let first = texpara_engine::typeset(&job, Default::default(), &mut folder);
    let (job, mut folder) = version(changed_page, if is_preamble_changed { r"\count1=5 " } else { "" });
    let preview = texpara_engine::preview(&job, &first.trail, first.fonts, &mut folder).ok()?;
    let whole = texpara_engine::typeset(&job, Default::default(), &mut folder);
    Some([preview, whole].map(|outcome| (outcome.terminal, outcome.pages)))
}

#[test]
fn a_preview_gives_what_a_whole_build_does_wherever_the_edit_is() {
    for page in 1..=40 {
        let [preview, whole] = previewed(page, false).unwrap();
        assert!(preview.0.contains(&format!("new{page}")));
        assert_eq!(preview, whole);
    }
    assert_eq!(previewed(7, true), None);
}

/// Makes the file `list` between passes, and guesses it right before that.
struct Lister;

const LIST: &[u8] = br"\entry";

impl Host for Lister {
    fn read(&mut self, _: &str, _: FileKind) -> Result<File, FileError> {
        Err(FileError::Missing)
    }

    fn foresee(&mut self, name: &str, _: &WrittenFiles) -> Option<Vec<u8>> {
        (name == "list.tex").then(|| LIST.into())
    }

    fn derive(&mut self, _: &WrittenFiles, _: &mut Sources) -> Derived {
        Derived { files: [("list.tex".into(), LIST.into())].into(), diagnostics: Vec::new() }
    }

    fn ship(&mut self, _: Page) {}

    fn restart(&mut self) {}
}

#[test]
fn an_error_that_a_guessed_file_brings_about_is_not_final() {
    // The list can be set only with a definition that an earlier pass leaves.
    let write = r"\immediate\openout1=note \immediate\write1{\def\string\entry{\message{[set]}}}\immediate\closeout1 ";
    let job =
        job(&format!(r"{AT_IS_A_LETTER}{READ_NOTE}\texpara@file@ifexists{{list}}\input list \fi{write}"));
    let outcome = texpara_engine::typeset(&job, Default::default(), &mut Lister);
    assert_eq!((outcome.has_errors(), &*outcome.terminal), (false, "[set]\n"));
}
