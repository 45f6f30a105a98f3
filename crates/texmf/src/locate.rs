//! Finds the configuration of the installation whose `kpsewhich` is on `PATH`.
//!
//! Where the `texmf.cnf` files lie is compiled into that program, so it is asked. Its answer is kept in the
//! cache until the program changes, or a file that it named has gone.

use std::env::{self, consts::EXE_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::cache::{Cache, file_stamp};
use crate::variables::Environment;

/// The variables that kpathsea sets to the folder of its program, and to each folder above that in turn.
const PROGRAM_FOLDERS: [&str; 4] = ["SELFAUTOLOC", "SELFAUTODIR", "SELFAUTOPARENT", "SELFAUTOGRANDPARENT"];

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoInstallation {
    #[error("there is no program `kpsewhich` on PATH")]
    NoProgram,
    #[error("`kpsewhich` does not run: {0}")]
    CannotRun(String),
    #[error("`kpsewhich` finds no `texmf.cnf`")]
    NoConfiguration,
}

pub(crate) struct Whereabouts {
    pub program_folders: Vec<(&'static str, String)>,
    /// The `texmf.cnf` files. What an earlier one says holds against a later one.
    pub configuration: Vec<PathBuf>,
}

pub(crate) fn locate(environment: &Environment, cache: &Cache) -> Result<Whereabouts, NoInstallation> {
    // A relative folder could be the document's, and a document must not choose a program.
    let folders = env::split_paths(environment.get("PATH").unwrap_or_default()).filter(|it| it.is_absolute());
    let mut programs = folders.map(|folder| folder.join(format!("kpsewhich{EXE_SUFFIX}")));
    let (stamp, program) =
        programs.find_map(|path| Some((file_stamp(&path)?, path))).ok_or(NoInstallation::NoProgram)?;
    let key = format!("{stamp}\n{:?}", environment.get("TEXMFCNF"));
    if let Some(known) = cache.get("location", &key).and_then(|answer| parse(&answer)) {
        return Ok(known);
    }
    let answer = ask(&program, environment)?;
    let location = parse(&answer).ok_or(NoInstallation::NoConfiguration)?;
    cache.put("location", &key, &answer);
    Ok(location)
}

fn ask(program: &Path, environment: &Environment) -> Result<Vec<u8>, NoInstallation> {
    let folders = PROGRAM_FOLDERS.map(|name| format!("${name}")).join("|");
    let mut command = Command::new(program);
    command.args([&format!("-expand-var={folders}"), "-all", "texmf.cnf"]).stdin(Stdio::null());
    command.envs(environment.get("TEXMFCNF").map(|path| ("TEXMFCNF", path)));
    command.output().map(|output| output.stdout).map_err(|error| NoInstallation::CannotRun(error.to_string()))
}

fn parse(answer: &[u8]) -> Option<Whereabouts> {
    let mut lines = str::from_utf8(answer).ok()?.lines();
    let program_folders = PROGRAM_FOLDERS.into_iter().zip(lines.next()?.split('|').map(Into::into)).collect();
    let configuration: Vec<PathBuf> = lines.map(Into::into).collect();
    let is_there = !configuration.is_empty() && configuration.iter().all(|path| path.is_file());
    is_there.then_some(Whereabouts { program_folders, configuration })
}
