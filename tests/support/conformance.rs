//! Running a conformance case: a document beside the results that a reference engine or a specification gives.

use std::fs;
use std::path::Path;

use super::rows::{self, compare};
use super::{Pdf, Run, Scratch};

pub fn check(path: &Path) -> Result<(), String> {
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
    let mut arguments = [vec!["build", &tex, "--log", &log], header("% args:")].concat();
    // A case that asks for nothing else tests the bundled format, even where TeX is installed.
    if !arguments.iter().any(|word| word.starts_with("--format") || *word == "--texlive") {
        arguments.push("--no-texlive");
    }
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
            "outline" => compare(kind, &scratch.pdf(&pdf).bookmarks(), &want, rows::matches),
            "alt" => compare(kind, &scratch.pdf(&pdf).descriptions(), &want, rows::matches),
            "mathml" => compare(kind, &scratch.pdf(&pdf).mathml(), &want, rows::matches),
            "facts" => facts(&scratch.pdf(&pdf), &want),
            "errors" | "warnings" => diagnostics(&run.stderr, &source, &want),
            "trace" => {
                let trace: Vec<&str> = run.stdout.lines().filter(|line| line.starts_with("PARA:")).collect();
                compare(kind, &trace, &want, rows::equal)
            }
            _ => Err(format!("`{kind}` is no kind of expectation")),
        }
    })
}

/// Runs `texpara build` without shortcuts and then with them. Both runs must say the same, and leave the same
/// `outputs`. Returns the second.
pub fn run_both_ways(scratch: &Scratch, arguments: &[&str], outputs: [&str; 2]) -> Result<Run, String> {
    let read = |name: &str| fs::read(scratch.path(name)).ok();
    let whole = scratch.run(&[arguments, &["--no-shortcuts"]].concat());
    let whole_outputs = outputs.map(read);
    outputs.iter().for_each(|name| _ = fs::remove_file(scratch.path(name)));
    let run = scratch.run(arguments);
    // Only the first run that needs an installed format makes it, and says so.
    let said = |run: &Run| {
        let rows = run.stderr.lines().filter(|row| !row.starts_with("texpara: note: making the format"));
        (run.status, run.stdout.clone(), rows.collect::<Vec<_>>().join("\n"))
    };
    if said(&run) != said(&whole) {
        return Err(format!("without shortcuts it says\n{}{}", whole.stdout, whole.stderr));
    }
    match outputs.into_iter().zip(whole_outputs).find(|(name, bytes)| read(name) != *bytes) {
        Some((name, _)) => Err(format!("without shortcuts `{name}` is different")),
        None => Ok(run),
    }
}

/// Each line is `key: value`. The names of the fonts and the text in a language need only hold the value.
fn facts(pdf: &Pdf, lines: &[&str]) -> Result<(), String> {
    lines.iter().try_for_each(|line| {
        let (key, value) = line.split_once(": ").unwrap();
        let got = pdf.fact(key);
        let is_part = (key == "fonts" || key.starts_with("in "))
            && got.replace([' ', '-'], "").contains(&value.replace([' ', '-'], ""));
        match is_part || rows::matches(&got, value) {
            true => Ok(()),
            false => Err(format!("a fact differs\n  want: {line}\n  got:  {key}: {got}")),
        }
    })
}

/// The message, less the source that it quotes, must hold each fragment. `a.tex:1` is not in `a.tex:12`.
fn diagnostics(message: &str, source: &str, fragments: &[&str]) -> Result<(), String> {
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
        Some(fragment) => Err(format!("the diagnostics lack `{fragment}`:\n{message}")),
        None => Ok(()),
    }
}
