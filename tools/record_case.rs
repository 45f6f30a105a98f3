//! Records what real TeX gives for a conformance case: `make case CASE=tests/conformance/TOPIC/NAME.tex`.
//!
//! The case's header says which results it has, and its `--format` says which engine is the reference.

#[path = "../tests/support/mod.rs"]
mod support;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use support::{Glyph, Scratch, lines_of};
use unicode_normalization::UnicodeNormalization;

const POINTS_PER_BIG_POINT: f64 = 72.27 / 72.0;

fn main() -> Result<()> {
    let case =
        PathBuf::from(std::env::args().nth(1).context("name a case, as in `make case CASE=NAME.tex`")?);
    let bytes = fs::read(&case).with_context(|| format!("cannot read {}", case.display()))?;
    let source = String::from_utf8_lossy(&bytes);
    let header = |key: &str| -> Vec<&str> {
        source
            .lines()
            .find_map(|line| line.strip_prefix(key))
            .unwrap_or_default()
            .split_whitespace()
            .collect()
    };
    let kinds = header("% expect:");
    ensure!(!kinds.is_empty(), "the case has no `% expect:` line");

    let name = case.file_stem().context("the case has no name")?.to_string_lossy();
    let scratch = Scratch::new();
    scratch.copy(&case.with_file_name("files"), Path::new(""));
    scratch.write(format!("{name}.tex"), &bytes);
    let engine = reference(&header("% args:"), &source);
    for _ in 0..header("% runs:").first().map_or(Ok(1), |runs| runs.parse())? {
        // TeX counts `\showbox` as an error, so its exit status says nothing.
        let mut command = Command::new(engine[0]);
        command.args(&engine[1..]).arg("-interaction=nonstopmode").arg(format!("{name}.tex"));
        command.current_dir(scratch.path("")).env("max_print_line", "100000");
        command.envs([("SOURCE_DATE_EPOCH", "1700000000"), ("FORCE_SOURCE_DATE", "1")]);
        command.output().with_context(|| format!("cannot run {}", engine[0]))?;
    }
    let log = scratch.read(&format!("{name}.log"));
    if let Some(mistake) = log.lines().find(|line| line.starts_with("! ") && !line.starts_with("! OK")) {
        bail!("{} found a mistake in the case: {mistake}", engine[0]);
    }
    for kind in kinds {
        let rows = match kind {
            "transcript" => support::rows::transcript(&log).into_iter().map(String::from).collect(),
            "lines" => lines_of(&glyphs(&scratch.path(format!("{name}.pdf")))?),
            _ => {
                println!("real TeX has no `{kind}`: write that file yourself");
                continue;
            }
        };
        let path = case.with_extension(kind);
        fs::write(&path, rows.iter().map(|row| format!("{row}\n")).collect::<String>())?;
        println!("{}: {} rows from {}", path.display(), rows.len(), engine.join(" "));
    }
    Ok(())
}

fn reference(arguments: &[&str], source: &str) -> &'static [&'static str] {
    match arguments.iter().skip_while(|&&argument| argument != "--format").nth(1).copied() {
        Some("none") => &["xetex", "-ini", "-etex"],
        Some("pdflatex") => &["pdflatex"],
        Some("plain") => &["xetex"],
        None if !source.contains("\\documentclass") => &["xetex"],
        _ => &["xelatex"],
    }
}

/// The tests' own reader knows only texpara's fonts, so MuPDF reads the reference's PDF.
fn glyphs(pdf: &Path) -> Result<Vec<Glyph>> {
    let output = Command::new("mutool").args(["draw", "-F", "stext", "-o", "-"]).arg(pdf).output();
    let output = output.context("cannot run mutool, which is a part of MuPDF")?;
    ensure!(output.status.success(), "the reference made no PDF");
    let (mut glyphs, mut page, mut size) = (Vec::new(), 0, 0.0);
    for element in String::from_utf8_lossy(&output.stdout).lines() {
        let attribute = |name: &str| element.split_once(&format!(" {name}=\""))?.1.split('"').next();
        let length = |text: Option<&str>| -> Result<f64> {
            Ok(text.context("MuPDF gave no place")?.parse::<f64>()? * POINTS_PER_BIG_POINT)
        };
        match element.split(' ').next() {
            Some("<page") => page += 1,
            Some("<font") => size = length(attribute("size"))?,
            Some("<char") if attribute("c") != Some(" ") => glyphs.push(Glyph {
                page,
                mark: None,
                x: length(attribute("x"))?,
                y: length(attribute("y"))?,
                // The third of the numbers is the top right corner's.
                right: length(attribute("quad").and_then(|corners| corners.split(' ').nth(2)))?,
                size,
                text: unescaped(attribute("c").unwrap_or_default()).nfkc().collect(),
            }),
            _ => {}
        }
    }
    Ok(glyphs)
}

/// The one character that XML writes so.
fn unescaped(written: &str) -> String {
    let named = [("&lt;", '<'), ("&gt;", '>'), ("&amp;", '&'), ("&quot;", '"'), ("&apos;", '\'')];
    let numbered =
        || char::from_u32(u32::from_str_radix(written.strip_prefix("&#x")?.strip_suffix(';')?, 16).ok()?);
    let found = named.into_iter().find(|&(entity, _)| entity == written).map(|(_, character)| character);
    found.or_else(numbered).map_or(written.into(), String::from)
}
