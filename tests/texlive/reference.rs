//! Comparing the boxes that texpara shows with those that a real engine shows.
//!
//! `SEED` and `SAMPLES` in the environment choose other samples, and more of them.

use std::process::{Command, Stdio};

use crate::dice::Dice;
use crate::support::Scratch;

/// A real engine with its format, and the format of texpara's that must give the same answers.
#[derive(Clone, Copy)]
pub struct Reference {
    command: &'static [&'static str],
    format: &'static str,
    /// What a document begins and ends with.
    frame: [&'static str; 2],
}

const LATEX_FRAME: [&str; 2] = [
    r"\documentclass{minimal}\begin{document}\csname frozen@everymath\endcsname={}\csname frozen@everydisplay\endcsname={}\csname tex_everypar:D\endcsname={}",
    r"\null\end{document}",
];

pub const PDFLATEX: Reference =
    Reference { command: &["pdflatex", "-draftmode"], format: "pdflatex", frame: LATEX_FRAME };
pub const XELATEX: Reference =
    Reference { command: &["xelatex", "-no-pdf"], format: "xelatex", frame: LATEX_FRAME };
pub const BARE_XETEX: Reference = Reference {
    command: &["xetex", "-ini", "-etex", "-no-pdf"],
    format: "none",
    frame: [
        r"\catcode`\{=1 \catcode`\}=2 \catcode`\$=3 \catcode`\#=6 \catcode`\^=7 \catcode`\_=8 ",
        r"\shipout\hbox{}\end",
    ],
};

const QUIET: &str = r"\showboxbreadth=10000 \showboxdepth=100 \errorcontextlines=-1 \tracingonline=0
\hbadness=10000 \vbadness=10000 \hfuzz=16000pt \vfuzz=16000pt \tracinglostchars=0";

/// The word that is written to the log between two samples.
const DIVIDER: &str = "NEXT-SAMPLE";

impl Reference {
    /// Sets `count` random samples with both programs, and fails at the first that they show differently.
    /// A sample is vertical material, and is set in a `\vbox` after `preamble`.
    pub fn compare(self, preamble: &str, count: u32, sample: impl Fn(&Dice) -> String) {
        self.compare_among(&Scratch::new(), preamble, count, sample);
    }

    /// The same, in a folder that may hold files for the samples.
    pub fn compare_among(
        self,
        scratch: &Scratch,
        preamble: &str,
        count: u32,
        sample: impl Fn(&Dice) -> String,
    ) {
        let setting = |name: &str| std::env::var(name).ok().and_then(|number| number.parse().ok());
        let (seed, count) = (setting("SEED").unwrap_or(1), setting("SAMPLES").unwrap_or(count));
        let samples: Vec<String> = (0..count).map(|number| sample(&Dice::new(seed, number))).collect();
        scratch.write("samples.tex", self.document(preamble, &samples));

        let (want, got) = (self.run(scratch), self.run_texpara(scratch));
        let (want, got) = (boxes(&want), boxes(&got));
        assert!(
            want.len() == samples.len() && want.iter().all(|rows| !rows.is_empty()),
            "a box is not shown"
        );
        let differences = samples.iter().zip(&want).enumerate().filter_map(|(number, (sample, want))| {
            Some((sample, difference(got.get(number).map_or(&[], Vec::as_slice), want)?))
        });
        let differences: Vec<_> = differences.collect();
        if let Some((sample, difference)) = differences.iter().min_by_key(|(sample, _)| sample.len()) {
            panic!(
                "{} of {count} samples of seed {seed} differ from `{}`. The shortest is\n\n{}\n{difference}",
                differences.len(),
                self.command.join(" "),
                self.document(preamble, &[sample.to_string()]),
            );
        }
    }

    fn document(self, preamble: &str, samples: &[String]) -> String {
        let [start, end] = self.frame;
        let divider = format!("\\immediate\\write-1{{{DIVIDER}}}\n");
        let show = |sample| format!("\\setbox0=\\vbox{{{sample}}}\\showbox0\n{divider}");
        format!(
            "{start}\n{QUIET}\n{preamble}\n{divider}{}{end}\n",
            samples.iter().map(show).collect::<String>()
        )
    }

    /// TeX counts `\showbox` as an error, so the log is read in place of the exit status.
    fn run(self, scratch: &Scratch) -> String {
        let mut command = Command::new(self.command[0]);
        command.args(&self.command[1..]).args(["-interaction=batchmode", "samples.tex"]);
        command.current_dir(scratch.path("")).env("max_print_line", "100000").stdout(Stdio::null());
        command.status().unwrap_or_else(|error| panic!("cannot run {}: {error}", self.command[0]));
        let log = scratch.read("samples.log");
        let mistake = log.lines().find(|line| line.starts_with("! ") && !line.starts_with("! OK"));
        assert_eq!(mistake, None, "{} found a mistake in the samples", self.command[0]);
        log
    }

    fn run_texpara(self, scratch: &Scratch) -> String {
        scratch.expect(0, &["build", "samples.tex", "--format", self.format, "--log", "texpara.log"]);
        scratch.read("texpara.log")
    }
}

/// The rows of each sample's box, after the breaks that `\tracingparagraphs` has listed.
fn boxes(log: &str) -> Vec<Vec<&str>> {
    let mut parts: Vec<&str> = log.split(DIVIDER).skip(1).collect();
    parts.pop();
    let rows = |part| str::lines(part).skip_while(|row| !row.starts_with("> \\box")).skip(1);
    let traced = |part| str::lines(part).filter(|row| row.starts_with('@'));
    parts
        .into_iter()
        .map(|part| traced(part).chain(rows(part).take_while(|row| !row.is_empty())).collect())
        .collect()
}

fn difference(got: &[&str], want: &[&str]) -> Option<String> {
    let equal = got.iter().zip(want).take_while(|(got, want)| is_same_row(got, want)).count();
    let rest = |rows: &[&str]| rows[equal.saturating_sub(3)..rows.len().min(equal + 6)].join("\n");
    (equal < got.len().max(want.len())).then(|| {
        format!("Row {} differs. TeX has\n{}\nand texpara has\n{}", equal + 1, rest(want), rest(got))
    })
}

/// Equal, but for the last digit of a glue ratio, which TeX leaves to floating point.
fn is_same_row(got: &str, want: &str) -> bool {
    let parts = |row: &str| {
        let (before, rest) = row.split_once("glue set ")?;
        let (sign, rest) = rest.split_at(rest.find(|character: char| character.is_ascii_digit())?);
        let after = rest.trim_start_matches(|character: char| character.is_ascii_digit() || character == '.');
        Some(([before, sign, after].concat(), rest[..rest.len() - after.len()].parse::<f64>().ok()?))
    };
    let is_close = |((got, ratio), (want, wanted)): ((String, f64), (String, f64))| {
        got == want && (ratio - wanted).abs() <= 2.5e-5 + 1e-6 * wanted
    };
    got == want || parts(got).zip(parts(want)).is_some_and(is_close)
}
