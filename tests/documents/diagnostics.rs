//! The errors and warnings that a case expects, against those that its build gave.

use serde_json::Value;

use crate::case::Case;
use crate::expectation::Built;

pub fn is_directive(key: &str) -> bool {
    matches!(key.split(' ').next(), Some("error" | "warning" | "hint" | "note" | "label"))
        || key == "no warnings"
}

/// The errors must be the expected ones. So must the warnings, in a case that speaks of warnings.
pub fn check(case: &Case, built: &Built) -> Result<(), String> {
    let expected: Vec<_> = case.directives().filter(|&(key, _)| is_directive(key)).collect();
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
