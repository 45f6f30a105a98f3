//! Times texpara against pdfTeX and Typst, by the method of docs/performance.md: `make times`.
//!
//! The first argument is texpara's path. Each further one is a LaTeX document to time rebuilds of, or else a file of
//! plain text to make the workloads from.

mod prose;
mod rebuilds;
mod workloads;

use std::path::{Path, PathBuf};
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
    let (documents, texts): (Vec<_>, Vec<_>) =
        arguments.map(PathBuf::from).partition(|path| path.extension().is_some_and(|it| it == "tex"));
    let paragraphs = match texts.first() {
        Some(path) => prose::of_text(&fs::read_to_string(path).context("cannot read the text")?),
        None => prose::invented(),
    };
    let has_typst = Command::new("typst").arg("--version").output().is_ok();
    println!("| Work | texpara | Fastest peer | Ratio |\n|---|---|---|---|");
    let workloads = workloads::all(&paragraphs);
    for workload in &workloads {
        let contenders = contenders(workload, &texpara, has_typst)?;
        let mut times = vec![Vec::new(); contenders.len()];
        // They take turns, so that a slow spell of the machine falls on all of them.
        for _ in 0..BUILDS {
            for (contender, times) in contenders.iter().zip(&mut times) {
                times.push(
                    contender.build().with_context(|| format!("{} on {}", contender.name, workload.name))?,
                );
            }
        }
        let medians: Vec<Duration> = times.into_iter().map(median).collect();
        let (theirs, peer) =
            medians.iter().zip(&contenders).skip(1).min_by_key(|(time, _)| **time).context("no peer")?;
        print_row(workload.name, peer.name, [medians[0], *theirs]);
    }

    let folder = tempfile::tempdir()?;
    let handbook = [folder.path().join("handbook.tex")];
    fs::write(&handbook[0], workloads::handbook(&paragraphs).tex)?;
    for document in if documents.is_empty() { &handbook[..] } else { &documents } {
        let name = format!("a rebuild of {}", document.file_name().unwrap_or_default().display());
        print_row(&name, "one pass of pdfLaTeX", rebuilds::times(&texpara, document).context(name.clone())?);
    }
    Ok(())
}

fn print_row(work: &str, peer: &str, [ours, theirs]: [Duration; 2]) {
    let ratio = theirs.div_duration_f64(ours);
    println!("| {work} | {} ms | {peer}, {} ms | {ratio:.1} |", ours.as_millis(), theirs.as_millis());
}

fn median(mut times: Vec<Duration>) -> Duration {
    *times.select_nth_unstable(BUILDS / 2).1
}

fn time(command: &mut Command) -> Result<Duration> {
    let start = Instant::now();
    let status = command.stdout(Stdio::null()).stderr(Stdio::null()).status()?;
    ensure!(status.success(), "the build failed: {status}");
    Ok(start.elapsed())
}

/// texpara comes first.
fn contenders<'a>(workload: &'a Workload, texpara: &'a Path, has_typst: bool) -> Result<Vec<Contender<'a>>> {
    let tex = |name, command, runs| Contender { name, command, file: "doc.tex", source: &workload.tex, runs };
    let peer = match workload.format {
        "none" => tex("pdfTeX", vec!["pdftex", "-ini", "-etex", "-interaction=batchmode"], 1),
        _ => tex("pdfLaTeX", vec!["pdflatex", "-interaction=batchmode"], workload.runs),
    };
    let path = texpara.to_str().context("texpara's path is not Unicode")?;
    let typst = workload.typst.as_deref().filter(|_| has_typst).map(|source| Contender {
        name: "Typst",
        command: vec!["typst", "compile", "--ignore-system-fonts"],
        file: "doc.typ",
        source,
        runs: 1,
    });
    Ok([tex("texpara", vec![path, "build", "--format", workload.format], 1), peer]
        .into_iter()
        .chain(typst)
        .collect())
}

impl Contender<'_> {
    /// Builds the document from its source alone, in a new folder.
    fn build(&self) -> Result<Duration> {
        let folder = tempfile::tempdir()?;
        fs::write(folder.path().join(self.file), self.source)?;
        let mut command = Command::new(self.command[0]);
        command.args(&self.command[1..]).arg(self.file).current_dir(&folder);
        (0..self.runs).map(|_| time(&mut command)).sum()
    }
}
