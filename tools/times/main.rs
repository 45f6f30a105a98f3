//! Times texpara against pdfTeX and Typst, by the method of docs/performance.md: `make times`.
//!
//! The arguments are texpara's path and, if wanted, a file of plain text to make the documents from.

mod prose;
mod workloads;

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use workloads::Workload;

const BUILDS: usize = 9;

/// A program, and all that it must do to build one document.
struct Contender<'a> {
    name: &'a str,
    command: Vec<&'a str>,
    file: &'a str,
    source: &'a str,
    runs: usize,
}

fn main() -> Result<()> {
    let mut arguments = env::args().skip(1);
    let texpara = fs::canonicalize(arguments.next().context("name the texpara binary")?)?;
    let paragraphs = match arguments.next() {
        Some(path) => {
            prose::of_text(&fs::read_to_string(&path).with_context(|| format!("cannot read {path}"))?)
        }
        None => prose::invented(),
    };
    let has_typst = Command::new("typst").arg("--version").output().is_ok();
    println!("| Document | texpara | Fastest peer | Ratio |\n|---|---|---|---|");
    for workload in workloads::all(&paragraphs) {
        let contenders = contenders(&workload, &texpara, has_typst)?;
        let mut times = vec![Vec::new(); contenders.len()];
        // They take turns, so that a slow spell of the machine falls on all of them.
        for _ in 0..BUILDS {
            for (contender, times) in contenders.iter().zip(&mut times) {
                times.push(
                    contender.build().with_context(|| format!("{} on {}", contender.name, workload.name))?,
                );
            }
        }
        let medians: Vec<Duration> =
            times.iter_mut().map(|times| *times.select_nth_unstable(BUILDS / 2).1).collect();
        let (theirs, peer) =
            medians.iter().zip(&contenders).skip(1).min_by_key(|(time, _)| **time).context("no peer")?;
        let (ours, ratio) = (medians[0].as_millis(), theirs.div_duration_f64(medians[0]));
        println!("| {} | {ours} ms | {}, {} ms | {ratio:.1} |", workload.name, peer.name, theirs.as_millis());
    }
    Ok(())
}

/// texpara comes first.
fn contenders<'a>(workload: &'a Workload, texpara: &'a Path, has_typst: bool) -> Result<Vec<Contender<'a>>> {
    let tex = |name, command, runs| Contender { name, command, file: "doc.tex", source: &workload.tex, runs };
    let (format, peer) = match workload.has_format {
        true => ("latex", tex("pdfLaTeX", vec!["pdflatex", "-interaction=batchmode"], workload.runs)),
        false => ("none", tex("pdfTeX", vec!["pdftex", "-ini", "-etex", "-interaction=batchmode"], 1)),
    };
    let path = texpara.to_str().context("texpara's path is not Unicode")?;
    let typst = workload.typst.as_deref().filter(|_| has_typst).map(|source| Contender {
        name: "Typst",
        command: vec!["typst", "compile"],
        file: "doc.typ",
        source,
        runs: 1,
    });
    Ok([tex("texpara", vec![path, "build", "--format", format], 1), peer].into_iter().chain(typst).collect())
}

impl Contender<'_> {
    /// Builds the document from its source alone, in a new folder.
    fn build(&self) -> Result<Duration> {
        let folder = tempfile::tempdir()?;
        fs::write(folder.path().join(self.file), self.source)?;
        let start = Instant::now();
        for _ in 0..self.runs {
            let mut command = Command::new(self.command[0]);
            command.args(&self.command[1..]).arg(self.file).current_dir(&folder);
            let status = command.stdout(Stdio::null()).stderr(Stdio::null()).status()?;
            ensure!(status.success(), "the build failed: {status}");
        }
        Ok(start.elapsed())
    }
}
