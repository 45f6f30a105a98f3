//! What a case's directives ask of its build.

use crate::case::Case;
use crate::diagnostics;
use crate::support::rows::{self, compare, squeezed};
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
    diagnostics::check(case, built)?;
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
            _ if diagnostics::is_directive(key) => Ok(()),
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
