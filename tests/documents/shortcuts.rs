//! No shortcut changes an answer: every document is built both with them and without.

use libtest_mimic::Trial;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::support::conformance::run_both_ways;
use crate::support::{Scratch, document};

/// What a checkpoint must keep, and what must keep one from being used.
const PREAMBLES: [&str; 8] = [
    r"\usepackage{hyperref}",
    r"\hyphenation{har-b-our}",
    r"\fontdimen2\font=5pt ",
    r"\newsavebox\kept\sbox\kept{\textbf{kept}}\AtEndDocument{\usebox\kept}",
    r"\InputIfFileExists{note}{}{}",
    r"\typeout{the preamble}\setrandomseed7 ",
    r"\makeatletter\renewcommand\@pnumwidth{4pt}\makeatother",
    r"\pagestyle{headings}",
];

/// What moves pages, prints their numbers, or changes what the preamble left.
const PIECES: [&str; 14] = [
    r"\tableofcontents ",
    r"\section{Tides}",
    r"The ferry left the harbour before the fog had lifted from the marsh.\par ",
    r"\newpage ",
    r"\label{a}",
    r"\begin{figure}\rule{1cm}{2cm}\caption{Mast}\label{b}\end{figure}",
    r"see \pageref{a} and \ref{b} ",
    r"\footnote{On page \pageref{b}.}",
    r"\pagenumbering{roman}",
    r"\fontdimen2\font=9pt ",
    r"\hyphenation{fe-rry}",
    r"{\large\itshape large} $x^2$ ",
    r"\uniformdeviate100 ",
    r"\immediate\openout9=note \immediate\write9{\parindent=33pt}\immediate\closeout9 ",
];

pub fn trials() -> Vec<Trial> {
    let generated = || {
        let config =
            Config { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
        let documents = (subsequence(&PREAMBLES[..], 0..5), vec(select(&PIECES[..]), 5..40));
        Ok(TestRunner::new(config).run(&documents, |(preamble, body)| {
            let preamble = format!(r"\textwidth=120pt \textheight=120pt {}", preamble.concat());
            let scratch = Scratch::new();
            scratch.write("a.tex", document(&preamble, &format!("Start. {}", body.concat())));
            let run = run_both_ways(&scratch, &["build", "a.tex", "--log", "a.log"], ["a.pdf", "a.log"]);
            let run = run.map_err(TestCaseError::fail)?;
            prop_assert_eq!(run.status, Some(0), "{}", run.stderr);
            Ok(())
        })?)
    };
    vec![Trial::test("shortcuts/generated-documents", generated)]
}
