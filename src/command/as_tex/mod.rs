//! `texpara [TEX OPTIONS] FILE`: the call that editors, latexmk and pandoc make of pdflatex.
//!
//! It builds as `texpara build` does, and leaves the files that those programs look for, where TeX leaves them.

mod options;
mod transcript;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use texpara_driver::{Built, Cache, Document, Settings, is_whole_document};

pub use options::Arguments;
use options::Interaction;

use super::build::{Task, main_file, open, read_standard_input, with_implied_extension};
use super::flags::catch_signals;
use super::save::Guard;
use super::{Status, WrongCall, auxiliary, console, deps, heap, progress};

pub fn run(arguments: &Arguments) -> Result<Status> {
    let (flags, console) = (&arguments.flags, arguments.flags.console());
    let (mut document, source) = document(arguments)?;
    heap::prepare_for_one_build(source.metadata().map_or(0, |file| file.len()));
    let folder =
        arguments.output_directory.as_ref().or(flags.keep_files.as_ref()).cloned().unwrap_or_default();
    let mut settings = Settings { observer: progress::of_one_build(console), ..flags.settings()? };
    settings.format = settings.format.or(arguments.installed_format()?);
    // TeX takes names from the working folder, wherever the document lies.
    settings.search_path.extend(document.folder.replace(PathBuf::new()).filter(|it| it != Path::new("")));
    settings.kept_files = Some(folder.clone());
    catch_signals(&settings)?;
    if arguments.shell_escape {
        console.note(&document.name, "`-shell-escape` is refused: a document runs no program");
    }

    let beside = |extension: &str| folder.join(&document.job_name).with_added_extension(extension);
    let task = Task { source, target: flags.output.clone().unwrap_or_else(|| beside("pdf")) };
    let (log_path, list_path) = (flags.log.clone().unwrap_or_else(|| beside("log")), beside("fls"));
    let mut built = texpara_driver::build(document, &settings, &mut Cache::default());
    progress::clear();
    built.pdf = built.pdf.filter(|_| !arguments.draftmode);

    let guard = Guard::of(&built.dependencies);
    let saved = task.save_pdf(&built, flags, &guard);
    let ending = transcript::ending(&built, saved.as_ref().ok().and(Some(&task.target)));
    let logged = guard.save(&log_path, transcript::log(&built, arguments, &ending).as_bytes());
    report(&built, &task, arguments, &ending)?;
    let mut outputs = auxiliary::save(&built, &folder, console)?;
    outputs.extend([log_path].into_iter().chain(built.pdf.is_some().then(|| task.target.clone())));
    if arguments.recorder {
        guard.save(&list_path, transcript::file_list(&built, &outputs)?.as_bytes())?;
    }
    if let Some(path) = &flags.deps {
        guard.save(path, deps::rules(&task.target, &built.dependencies).as_bytes())?;
    }
    saved.and(logged)?;
    Ok(if built.has_errors() { Status::Fault } else { Status::Success })
}

/// The document and its file. A first word that starts with a backslash begins a line of TeX, which has no file.
fn document(arguments: &Arguments) -> Result<(Document, PathBuf)> {
    let line = arguments.first_line();
    let (mut document, source) = if line.is_empty() {
        let piped = (!io::stdin().is_terminal()).then(read_standard_input).transpose()?;
        let piped = piped.filter(|document| !document.bytes.is_empty());
        (
            piped.ok_or_else(|| WrongCall("name the document, or give it on standard input".into()))?,
            PathBuf::new(),
        )
    } else if line.starts_with('\\') && !Path::new(&line).is_file() {
        let mut document = Document::new("<command line>", line.clone().into(), None);
        // TeX names the job after the first file that it reads.
        let input = line.split_once("\\input").map(|(_, rest)| rest.trim_start_matches([' ', '{', '"']));
        let name = input.and_then(|rest| Path::new(rest.split(['}', '"', '\\']).next()?.trim()).file_stem());
        document.job_name = name.map_or(document.job_name, |name| name.to_string_lossy().into());
        (document, PathBuf::new())
    } else {
        let source = with_implied_extension(Path::new(line.trim_matches('"')));
        match open(&source)? {
            // Its caller looks for the PDF under this name, whatever its `% !TEX root` line says.
            document if is_whole_document(&document.bytes) => (document, source),
            _ => main_file(&source).and_then(|root| Ok((open(&root)?, root)))?,
        }
    };
    if let Some(name) = &arguments.jobname {
        document.job_name = name.trim_matches('"').into();
    }
    if document.job_name.is_empty() {
        bail!(WrongCall("the job's name is empty".into()));
    }
    Ok((document, source))
}

/// A person gets our own diagnostics. A program reads standard output, and expects TeX's forms there.
fn report(built: &Built, task: &Task, arguments: &Arguments, ending: &str) -> Result<()> {
    let (flags, console) = (&arguments.flags, arguments.flags.console());
    if arguments.interaction == Some(Interaction::Batchmode) {
        return Ok(());
    }
    task.print(built, flags)?;
    if io::stdout().is_terminal() || !console.is_for_people() || task.prints_data(flags) {
        console.diagnostics(built);
        return Ok(());
    }
    built.choice.iter().for_each(|choice| console.note(&built.name, choice));
    console::print_text(&(transcript::reports(built, arguments, |_| true) + ending))
}
