//! Times `texpara watch` after one word has changed, against one pass of pdfLaTeX.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use anyhow::{Context, Result, ensure};

use crate::{BUILDS, median, time};

const WORD: &str = " the ";
const OTHER_WORD: &str = " one ";

/// texpara's median time and pdfLaTeX's. The edits are spread evenly over the text of the document's folder.
pub fn times(texpara: &Path, document: &Path) -> Result<[Duration; 2]> {
    let (ours, theirs) = (copy_of_folder(document)?, copy_of_folder(document)?);
    let name = document.file_name().context("the document has no name")?;
    time(Command::new("latexmk").args(["-pdf", "-interaction=batchmode"]).arg(name).current_dir(&theirs))?;

    let mut watch = Command::new(texpara);
    watch.args(["watch", "--format", "pdflatex"]).arg(name).current_dir(&ours);
    let started = Instant::now();
    let mut watch = watch.stdout(Stdio::null()).stderr(Stdio::piped()).spawn()?;
    let lines = BufReader::new(watch.stderr.take().context("no standard error")?).lines();
    let mut results = lines.map_while(Result::ok).filter(|line| line.ends_with("; watching"));
    let mut wait = || results.next().filter(|line| line.starts_with("wrote")).context("the build failed");
    let mut measure = || -> Result<[Duration; 2]> {
        wait()?;
        let whole_build = started.elapsed();
        let (places, mut times) = (places_of_word(ours.path())?, [Vec::new(), Vec::new()]);
        ensure!(places.len() >= BUILDS, "the document has too few words to change");
        for (path, offset) in (0..BUILDS).map(|edit| &places[(2 * edit + 1) * places.len() / (2 * BUILDS)]) {
            let mut text = fs::read_to_string(path)?;
            text.replace_range(*offset..offset + WORD.len(), OTHER_WORD);
            let saved = Instant::now();
            fs::write(path, text)?;
            wait()?;
            times[0].push(saved.elapsed());
            // The whole build that follows a preview must not slow the peer down.
            thread::sleep(whole_build * 3 / 2);
            times[1].push(time(
                Command::new("pdflatex").arg("-interaction=batchmode").arg(name).current_dir(&theirs),
            )?);
        }
        Ok(times.map(median))
    };
    let times = measure();
    watch.kill()?;
    watch.wait()?;
    times
}

fn copy_of_folder(document: &Path) -> Result<tempfile::TempDir> {
    let (folder, copy) = (fs::canonicalize(document)?.with_file_name(""), tempfile::tempdir()?);
    for file in files_in(&folder)? {
        let target = copy.path().join(file.strip_prefix(&folder)?);
        fs::create_dir_all(target.with_file_name(""))?;
        fs::write(target, fs::read(file)?)?;
    }
    Ok(copy)
}

fn places_of_word(folder: &Path) -> Result<Vec<(PathBuf, usize)>> {
    let mut places = Vec::new();
    for path in files_in(folder)?.into_iter().filter(|path| path.extension().is_some_and(|it| it == "tex")) {
        let text = fs::read_to_string(&path)?;
        let is_comment =
            |offset: usize| text[..offset].rsplit('\n').next().is_some_and(|line| line.contains('%'));
        let offsets =
            text.match_indices(WORD).map(|(offset, _)| offset).filter(|&offset| !is_comment(offset));
        places.extend(offsets.map(|offset| (path.clone(), offset)));
    }
    Ok(places)
}

fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        files.extend(if path.is_dir() { files_in(&path)? } else { vec![path] });
    }
    files.sort();
    Ok(files)
}
