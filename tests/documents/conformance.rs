//! tests/conformance: documents beside the results that a reference engine gave for them.

use std::fs;
use std::path::Path;

use libtest_mimic::Trial;

use crate::rows::{self, compare};
use crate::shortcuts::run_both_ways;
use crate::support::{Scratch, files_in, root};

pub fn trials() -> Vec<Trial> {
    let tests = root().join("tests");
    let trial = |path: std::path::PathBuf| {
        let name = path.strip_prefix(&tests).unwrap().with_extension("").display().to_string();
        Trial::test(name, move || Ok(check(&path)?))
    };
    files_in(&tests.join("conformance"), "tex").into_iter().map(trial).collect()
}

fn check(path: &Path) -> Result<(), String> {
    let bytes = fs::read(path).unwrap();
    let source = String::from_utf8_lossy(&bytes);
    let header = |key: &str| {
        let words = source.split(['\n', '\r']).find_map(|line| line.strip_prefix(key));
        words.unwrap_or_default().split_whitespace().collect::<Vec<_>>()
    };
    let kinds = header("% expect:");
    if kinds.is_empty() {
        return Err("the case has no `% expect:` line".into());
    }
    let stem = path.file_stem().unwrap().to_str().unwrap();
    let [tex, log, pdf] = ["tex", "log", "pdf"].map(|extension| format!("{stem}.{extension}"));
    let scratch = Scratch::new();
    scratch.copy(&path.with_file_name("files"), Path::new(""));
    scratch.write(&tex, &bytes);
    let arguments = [vec!["build", &tex, "--log", &log], header("% args:")].concat();
    let run = run_both_ways(&scratch, &arguments, [&pdf, &log])?;
    if run.status != Some(kinds.contains(&"errors").into()) {
        return Err(format!("exit status {:?}\n{}", run.status, run.stderr));
    }
    kinds.into_iter().try_for_each(|kind| {
        let expected = fs::read_to_string(path.with_extension(kind)).unwrap_or_default();
        let want: Vec<&str> = expected.lines().collect();
        match kind {
            _ if want.is_empty() => Err(format!("the expected {kind} file is missing or empty")),
            "transcript" => compare(kind, &rows::transcript(&scratch.read(&log)), &want, rows::equal),
            "lines" => compare(kind, &scratch.pdf(&pdf).lines(), &want, rows::same_line),
            "tags" => compare(kind, &scratch.pdf(&pdf).tags(), &want, rows::same_tag),
            "errors" => errors(&run.stderr, &source, &want),
            "trace" => {
                let trace: Vec<&str> = run.stdout.lines().filter(|line| line.starts_with("PARA:")).collect();
                compare(kind, &trace, &want, rows::equal)
            }
            _ => Err(format!("`{kind}` is no kind of expectation")),
        }
    })
}

/// The message, less the source that it quotes, must hold each fragment. `a.tex:1` is not in `a.tex:12`.
fn errors(message: &str, source: &str, fragments: &[&str]) -> Result<(), String> {
    let is_quoted = |row: &str| {
        let code = row.trim_start().trim_start_matches(|c: char| c.is_ascii_digit());
        source.lines().any(|line| line.trim() == code.trim_start_matches([' ', '|', '/']).trim())
    };
    let own: Vec<&str> = message.lines().filter(|row| !is_quoted(row)).collect();
    let said = rows::squeezed(&own.join(" ")).to_lowercase();
    let holds = |fragment: &str| {
        let runs_on = |at: usize| said[at + fragment.len()..].starts_with(|c: char| c.is_ascii_digit());
        let is_number = fragment.ends_with(|c: char| c.is_ascii_digit());
        said.match_indices(fragment).any(|(at, _)| !(is_number && runs_on(at)))
    };
    match fragments.iter().find(|fragment| !holds(&fragment.to_lowercase())) {
        Some(fragment) => Err(format!("the errors lack `{fragment}`:\n{message}")),
        None => Ok(()),
    }
}
