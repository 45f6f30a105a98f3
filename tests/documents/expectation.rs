//! What a case's directives ask of its build.

use serde_json::Value;

use crate::case::Case;
use crate::rows::{self, compare, squeezed};
use crate::support::{Run, Scratch};

const SETTINGS: [&str; 3] = ["format", "args", "preamble"];

pub struct Built {
    pub scratch: Scratch,
    pub run: Run,
    /// How many characters stand before the body on its first line.
    pub first_column: u64,
}

pub fn check(case: &Case, built: &Built) -> Result<(), String> {
    let mut keys: Vec<&str> =
        case.directives().map(|(key, _)| key).filter(|key| !SETTINGS.contains(key)).collect();
    keys.dedup();
    if keys.is_empty() {
        return Err("the case expects nothing".into());
    }
    diagnostics(case, built)?;
    let pdf = || built.scratch.pdf("case.pdf");
    keys.into_iter().try_for_each(|key| {
        let want = case.values(key);
        match key {
            "output" => compare(key, &filled(&built.run.stdout), &want, rows::equal),
            "transcript" => {
                compare(key, &rows::transcript(&built.scratch.read("case.log")), &want, rows::equal)
            }
            "log" => holds(key, &built.scratch.read("case.log"), &want),
            "text" => holds(key, &pdf().text(), &want),
            "no text" => match want.iter().find(|&text| pdf().text().contains(text)) {
                Some(text) => Err(format!("the text holds `{text}`: {}", pdf().text())),
                None => Ok(()),
            },
            "pages" => compare(key, &[pdf().page_count().to_string()], &want, rows::equal),
            "lines" => compare(key, &pdf().lines(), &want, rows::same_line),
            "tags" => compare(key, &pdf().tags(), &want, rows::same_tag),
            _ if is_about_diagnostics(key) => Ok(()),
            _ => Err(format!("`%% {key}` is no directive")),
        }
    })
}

fn filled(text: &str) -> Vec<&str> {
    text.lines().map(str::trim_end).filter(|line| !line.is_empty()).collect()
}

/// The text must hold the fragments in their order, white space aside.
fn holds(kind: &str, text: &str, fragments: &[&str]) -> Result<(), String> {
    let all = squeezed(text);
    let after = |rest: &str, fragment: &&str| match rest.split_once(&squeezed(fragment)) {
        Some((_, rest)) => Ok(rest.to_owned()),
        None => Err(format!("the {kind} lacks `{fragment}`:\n{text}")),
    };
    fragments.iter().try_fold(all, |rest, fragment| after(&rest, fragment)).map(drop)
}

fn is_about_diagnostics(key: &str) -> bool {
    matches!(key.split(' ').next(), Some("error" | "warning" | "hint" | "note" | "label"))
        || key == "no warnings"
}

/// The errors must be the expected ones. So must the warnings, in a case that speaks of warnings.
fn diagnostics(case: &Case, built: &Built) -> Result<(), String> {
    let expected: Vec<_> = case.directives().filter(|&(key, _)| is_about_diagnostics(key)).collect();
    let counts_warnings = expected.iter().any(|(key, _)| key.contains("warning"));
    let parse = |line| serde_json::from_str::<Value>(line).ok();
    let mut found: Vec<Value> = built.run.stderr.lines().filter_map(parse).collect();
    if built.run.status != Some(found.iter().any(|report| report["severity"] == "error").into()) {
        return Err(format!("exit status {:?}\n{}", built.run.status, built.run.stderr));
    }
    found.retain(|report| counts_warnings || report["severity"] == "error");
    // Many cases only print, and have no page.
    found.retain(|report| report["message"] != "no pages of output, so no PDF is written");
    let found: Vec<Vec<Line>> = found.iter().map(|report| lines(report, built.first_column)).collect();

    let mut reports = found.iter();
    let mut current: &[Line] = &[];
    let mut is_met = |&(key, text): &(&str, &str)| {
        if key.starts_with("error") || key.starts_with("warning") {
            current = reports.next().map_or(&[], Vec::as_slice);
        }
        let is_meant =
            |line: &&Line| [line.kind.clone(), format!("{} {}", line.kind, line.place)].contains(&key.into());
        key == "no warnings" || current.iter().filter(is_meant).any(|line| line.text.contains(text))
    };
    let problem = match expected.iter().find(|expectation| !is_met(expectation)) {
        Some((key, text)) => format!("no diagnostic meets `%% {key}: {text}`"),
        None if reports.next().is_some() => "there are more diagnostics than expected".into(),
        None => return Ok(()),
    };
    let shown =
        |line: &Line| format!("\n%% {}: {}", format!("{} {}", line.kind, line.place).trim_end(), line.text);
    Err(format!("{problem}; they are:{}", found.iter().flatten().map(shown).collect::<String>()))
}

/// A part of a diagnostic, as a directive gives it.
struct Line {
    kind: String,
    place: String,
    text: String,
}

fn lines(report: &Value, first_column: u64) -> Vec<Line> {
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let place = |at: &Value| match (at["file"].as_str(), at["line"].as_u64(), at["column"].as_u64()) {
        (Some("case.tex"), Some(1), Some(column)) => format!("1:{}", column.saturating_sub(first_column)),
        (Some("case.tex"), Some(line), Some(column)) => format!("{line}:{column}"),
        (Some(file), Some(line), Some(column)) => format!("{file}:{line}:{column}"),
        _ => String::new(),
    };
    let placed = |kind: String, at: &Value| Line { kind, place: place(at), text: text(&at["message"]) };
    let list = |key: &str| report[key].as_array().unwrap().iter();
    let mut lines = vec![placed(text(&report["severity"]), report)];
    lines.extend(list("labels").map(|label| placed("label".into(), label)));
    for kind in ["note", "hint"] {
        let line = |value| Line { kind: kind.into(), place: String::new(), text: text(value) };
        lines.extend(list(&format!("{kind}s")).map(line));
    }
    lines
}
