//! `texpara check`.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Result, bail};
use texpara_check::{Case, DrawingBudget, Record, RecordError, changed_pages, compare};
use texpara_driver::{Cache, Dependency, Document, Format, Recorded, Settings};
use texpara_syntax::MessageFormat;

use super::flags::{Reading, catch_signals};
use super::save::Guard;
use super::suite::{self, Shard, record_of};
use super::{Status, console, parallel, progress};

/// Every check takes place at noon on 1 January 2025.
const DATE: i64 = 1_735_732_800;
/// The reports have the rest.
const MAX_FAULTS_PRINTED: usize = 12;

#[derive(clap::Args)]
#[group(skip)]
pub struct Arguments {
    /// Documents, or folders to search for them
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
    /// Record the present layouts
    #[arg(long)]
    update: bool,
    /// Write DIR/index.html, with the changed pages drawn
    #[arg(long, value_name = "DIR")]
    report: Option<PathBuf>,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Take only the K-th of N parts of the suite
    #[arg(long, value_name = "K/N", default_value = "1/1")]
    shard: Shard,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let observer = progress::of_many_builds(console::Console::default());
    let settings = Settings { record: true, epoch: Some(DATE), observer, ..arguments.reading.settings()? };
    let documents = arguments.shard.of(suite::documents(&arguments.paths)?);
    catch_signals(&settings)?;

    let total = documents.len();
    let (mut cases, mut written, mut printed) = (Vec::new(), 0, Ok(()));
    let (mut guard, mut budget) = (Guard::default(), DrawingBudget::default());
    show_progress(0, total);
    let work = |(id, path): (usize, PathBuf)| {
        (!settings.is_interrupted()).then(|| check(&path, id, arguments, &settings))
    };
    parallel::in_order(documents.into_iter().enumerate().collect(), work, |result| {
        let Some(Checked { mut case, is_written, dependencies }) =
            result.filter(|_| !settings.is_interrupted())
        else {
            return;
        };
        budget.spend_on(&mut case);
        guard.protect(&dependencies);
        progress::clear();
        if printed.is_ok() {
            printed = console::print_text(&verdict(&case, is_written));
        }
        written += usize::from(is_written);
        cases.push(case);
        show_progress(cases.len(), total);
    });
    if settings.is_interrupted() {
        progress::clear();
        bail!("interrupted after {} of {total} documents", cases.len());
    }

    save_reports(&cases, arguments, &guard)?;
    let failed = cases.iter().filter(|case| !case.passed()).count();
    let recorded = if arguments.update { format!("{written} recorded, ") } else { String::new() };
    printed.and(console::print_text(&format!(
        "{recorded}{} passed, {failed} failed\n",
        total - failed - written
    )))?;
    Ok(if failed == 0 { Status::Success } else { Status::Fault })
}

fn save_reports(cases: &[Case], arguments: &Arguments, guard: &Guard) -> Result<()> {
    if let Some(path) = &arguments.junit {
        guard.save(path, texpara_check::junit(cases).as_bytes())?;
    }
    if let Some(folder) = &arguments.report {
        guard.save(&folder.join("index.html"), texpara_check::html(cases).as_bytes())?;
    }
    Ok(())
}

struct Checked {
    case: Case,
    /// Whether its record was written.
    is_written: bool,
    dependencies: Vec<Dependency>,
}

fn check(path: &Path, id: usize, arguments: &Arguments, settings: &Settings) -> Checked {
    let started = Instant::now();
    let mut case = Case { name: path.display().to_string(), ..Case::default() };
    let mut is_written = false;
    let mut dependencies = Vec::new();
    let old = read_record(path);
    let as_recorded =
        old.as_ref().ok().filter(|_| settings.format.is_none()).map(|old| in_format_of(old, settings));
    let mut new = rebuild(path, as_recorded.as_ref().unwrap_or(settings), &mut dependencies);
    // A document may have come to need another format.
    if new.is_err() && as_recorded.is_some() && arguments.update {
        new = rebuild(path, settings, &mut dependencies);
    }
    match (new, old) {
        (Err(errors), _) => case.faults = errors,
        (Ok(new), old) if arguments.update => match update(path, &new.record, old, &Guard::of(&dependencies))
        {
            Ok(has_changed) => is_written = has_changed,
            Err(error) => case.faults.push(format!("{error:#}")),
        },
        (Ok(_), Err(problem)) => case.faults.push(problem.describe(path)),
        (Ok(new), Ok(old)) => {
            case.faults = compare(&old, &new.record);
            if arguments.report.is_some() {
                case.pages = changed_pages(&old, &new.record, &new.recorder, id);
            }
        }
    }
    Checked { case: Case { time: started.elapsed(), ..case }, is_written, dependencies }
}

/// A record holds for the format that it was made with, whatever this machine would choose.
fn in_format_of(record: &Record, settings: &Settings) -> Settings {
    // Plain TeX is left to the choice, which gives it the installation's files if it needs them.
    let format = record.format.as_deref().and_then(Format::named).filter(|&format| format != Format::Plain);
    Settings { format, bundled_only: record.format.is_none(), ..settings.clone() }
}

/// The layout, or the document's errors.
fn rebuild(
    path: &Path,
    settings: &Settings,
    dependencies: &mut Vec<Dependency>,
) -> Result<Recorded, Vec<String>> {
    let mut document =
        Document::open(path).map_err(|error| vec![format!("cannot read the document: {error}")])?;
    document.name = path.file_name().unwrap_or_default().display().to_string();
    let mut built = texpara_driver::build(document, settings, &mut Cache::default());
    dependencies.append(&mut built.dependencies);
    let recorded = built.recorded.take().filter(|_| !built.has_errors());
    let errors = built.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    recorded.ok_or_else(|| errors.map(|error| built.render(error, MessageFormat::Short)).collect())
}

enum Unusable {
    Unreadable(io::Error),
    Faulty(RecordError),
}

impl Unusable {
    fn describe(&self, document: &Path) -> String {
        let record = record_of(document).display().to_string();
        match self {
            Self::Unreadable(error) if error.kind() == io::ErrorKind::NotFound => {
                format!("there is no record `{record}`; make it with `texpara check --update`")
            }
            Self::Unreadable(error) => format!("cannot read the record `{record}`: {error}"),
            Self::Faulty(error @ RecordError::Version(_)) => {
                format!(
                    "cannot use the record `{record}`: {error}; use a newer texpara, or delete the record"
                )
            }
            Self::Faulty(error) => {
                format!(
                    "cannot use the record `{record}`: {error}; restore it, or make it anew with `--update`"
                )
            }
        }
    }
}

fn read_record(document: &Path) -> Result<Record, Unusable> {
    Record::parse(&fs::read(record_of(document)).map_err(Unusable::Unreadable)?).map_err(Unusable::Faulty)
}

/// Whether the record had to be written. One from a newer texpara is left alone.
fn update(document: &Path, new: &Record, old: Result<Record, Unusable>, guard: &Guard) -> Result<bool> {
    match old {
        Ok(old) if old == *new => Ok(false),
        Err(newer @ Unusable::Faulty(RecordError::Version(_))) => bail!(newer.describe(document)),
        _ => guard.save_own(&record_of(document), new.to_string().as_bytes()).map(|()| true),
    }
}

fn verdict(case: &Case, is_written: bool) -> String {
    let mut lines: String =
        case.faults.iter().take(MAX_FAULTS_PRINTED).map(|fault| format!("  {fault}\n")).collect();
    if case.faults.len() > MAX_FAULTS_PRINTED {
        lines += &format!("  and {} more, which `--report` lists\n", case.faults.len() - MAX_FAULTS_PRINTED);
    }
    match (case.passed(), is_written) {
        (false, _) => format!("FAIL {}\n{lines}", case.name),
        (true, true) => format!("recorded {}\n", case.name),
        (true, false) => String::new(),
    }
}

fn show_progress(done: usize, total: usize) {
    if done < total {
        progress::show(&format!("checking: {done} of {total} done"));
    }
}
