//! tests/cases: files of small named documents, each with its expectations.

use std::fs;
use std::path::Path;

use libtest_mimic::Trial;

use crate::expectation::{self, Built};
use crate::support::conformance::run_both_ways;
use crate::support::{Scratch, files_in, root};

#[derive(Clone, Default)]
pub struct Case {
    name: String,
    body: String,
    /// The document's other files, each with its text.
    files: Vec<(String, String)>,
    /// Each `%% key: value` line.
    directives: Vec<(String, String)>,
}

pub fn trials() -> Vec<Trial> {
    let tests = root().join("tests");
    let mut trials = Vec::new();
    for path in files_in(&tests.join("cases"), "tex") {
        let topic = path.strip_prefix(&tests).unwrap().with_extension("");
        let cases = parse(&fs::read_to_string(&path).unwrap());
        let trial =
            |case: Case| Trial::test(format!("{}/{}", topic.display(), case.name), move || Ok(case.check()?));
        trials.extend(cases.into_iter().map(trial));
    }
    trials
}

/// The directives before the first case hold for every case.
fn parse(text: &str) -> Vec<Case> {
    let mut cases = vec![Case::default()];
    let mut is_in_file = false;
    for line in text.lines() {
        let case = cases.last_mut().unwrap();
        if let Some(name) = line.strip_prefix("%%% ") {
            is_in_file = false;
            cases.push(Case { name: name.trim().into(), body: String::new(), ..cases[0].clone() });
        } else if let Some(directive) = line.strip_prefix("%% ") {
            let (key, value) = directive.split_once(": ").unwrap_or((directive.trim_end_matches(':'), ""));
            is_in_file |= key == "file";
            match key {
                "file" => case.files.push((value.into(), String::new())),
                _ => case.directives.push((key.into(), value.trim_end().into())),
            }
        } else {
            let text = case.files.last_mut().filter(|_| is_in_file).map_or(&mut case.body, |(_, text)| text);
            text.extend([line, "\n"]);
        }
    }
    cases.split_off(1)
}

impl Case {
    pub fn directives(&self) -> impl Iterator<Item = (&str, &str)> {
        self.directives.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }

    pub fn values(&self, wanted: &str) -> Vec<&str> {
        self.directives().filter(|&(key, _)| key == wanted).map(|(_, value)| value).collect()
    }

    fn check(&self) -> Result<(), String> {
        let format = self.values("format").pop().unwrap_or("latex");
        let (before, after) = self.wrapping(format);
        let scratch = Scratch::new();
        scratch.copy(&root().join("tests/cases/files"), Path::new(""));
        for (name, text) in &self.files {
            scratch.write(name, text);
        }
        scratch.write("case.tex", format!("{before}{}\n{after}", self.body.trim_end()));
        let mut arguments = vec!["build", "case.tex", "--log", "case.log", "--keep-going"];
        arguments.extend(["--message-format", "json", "--format", format]);
        arguments.extend(self.values("args").into_iter().flat_map(str::split_whitespace));
        let run = run_both_ways(&scratch, &arguments, ["case.pdf", "case.log"])?;
        expectation::check(self, &Built { scratch, run, first_column: before.chars().count() as u64 })
    }

    /// What makes the body a whole document. The start shares the body's first line, so no line moves.
    fn wrapping(&self, format: &str) -> (String, &'static str) {
        const SPECIALS: &str = r"\catcode`\{=1 \catcode`\}=2 \catcode`\$=3 \catcode`\&=4 \catcode`\#=6 \catcode`\^=7 \catcode`\_=8 ";
        let has = |command| self.body.contains(command);
        let preamble = self.values("preamble").concat();
        let end = if has("\\end{document}") { "" } else { "\\end{document}\n" };
        match format {
            "none" => (format!("{SPECIALS}{preamble}"), "\\end\n"),
            "plain" => (preamble, "\\bye\n"),
            _ if has("\\documentclass") => (String::new(), ""),
            _ if has("\\begin{document}") => (format!("\\documentclass{{article}}{preamble}\\relax "), end),
            _ => (format!("\\documentclass{{article}}{preamble}\\begin{{document}}"), end),
        }
    }
}
