//! `texpara build`.

use std::collections::{HashMap, HashSet};
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use flate2::Compression;
use flate2::write::GzEncoder;
use texpara_driver::{Built, Cache, Document, Settings, magic_comment};

use super::flags::{Flags, TraceForm, catch_signals};
use super::save::{Guard, destination, is_dash};
use super::{Status, WrongCall, auxiliary, console, deps, parallel, progress};

#[derive(clap::Args)]
#[group(skip)]
pub struct Arguments {
    /// The documents; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    pub flags: Flags,
}

pub fn run(Arguments { files, flags }: &Arguments) -> Result<Status> {
    if let [file] = &files[..] {
        super::heap::prepare_for_one_build(
            with_implied_extension(file).metadata().map_or(0, |file| file.len()),
        );
    }
    let observe = if files.len() == 1 { progress::of_one_build } else { progress::of_many_builds };
    let settings = Settings { observer: observe(flags.console()), ..flags.settings()? };
    let tasks = Task::plan(files, flags)?;
    // Standard input is read first, while an interrupt can still break off the wait for it.
    let piped = files.iter().any(|file| is_dash(file)).then(read_standard_input).transpose()?;
    catch_signals(&settings)?;

    let (mut status, mut rules, mut guard) = (Status::Success, Vec::new(), Guard::default());
    let work = |task: Task| match &piped {
        Some(document) if is_dash(&task.source) => {
            Ok((texpara_driver::build(document.clone(), &settings, &mut Cache::default()), task))
        }
        _ => task.build(&settings, &mut Cache::default()).map(|built| (built, task)),
    };
    parallel::in_order(tasks, work, |result| {
        let delivered = result.and_then(|(built, task)| {
            if flags.deps.is_some() {
                rules.push(deps::rules(&task.target, &built.dependencies));
                guard.protect(&built.dependencies);
            }
            task.deliver(&built, flags)
        });
        status = status.max(delivered.unwrap_or_else(|error| flags.console().fail(&error)));
    });
    if let Some(path) = flags.deps.as_ref().filter(|_| !rules.is_empty()) {
        guard.save(path, rules.join("\n").as_bytes())?;
    }
    Ok(status)
}

/// A document, and where its PDF goes.
pub struct Task {
    pub source: PathBuf,
    pub target: PathBuf,
}

impl Task {
    pub fn plan(files: &[PathBuf], flags: &Flags) -> Result<Vec<Self>> {
        let are_several = files.len() > 1;
        if are_several && (flags.log.is_some() || flags.output.as_deref().is_some_and(is_dash)) {
            bail!(WrongCall("`--log` and `-o -` take one document at a time".into()));
        }
        let mut tasks: Vec<Self> = Vec::new();
        let mut roots = HashSet::new();
        for file in files {
            let source = main_file(file)?;
            let is_part = source != with_implied_extension(file);
            // A document and its chapters make one PDF.
            let is_known = roots.contains(&destination(&source))
                || (is_part && tasks.iter().any(|task| destination(&task.source) == destination(&source)));
            roots.extend(is_part.then(|| destination(&source)));
            if !is_known {
                tasks.push(Self { target: target(&source, flags.output.as_deref(), are_several), source });
            }
        }
        if tasks.iter().any(|task| is_dash(&task.target)) && io::stdout().is_terminal() {
            bail!(WrongCall("a PDF cannot go to a terminal: name a file with `-o`".into()));
        }
        if flags.synctex != 0 && tasks.iter().any(|task| is_dash(&task.target)) {
            bail!(WrongCall("a SyncTeX file lies beside its PDF: name a file with `-o`".into()));
        }
        let identity = |path: &Path| path.canonicalize().unwrap_or_else(|_| destination(path));
        let mut uses: HashMap<PathBuf, &str> = HashMap::new();
        uses.extend(
            tasks
                .iter()
                .filter(|task| !is_dash(&task.source))
                .map(|task| (identity(&task.source), "a document")),
        );
        let extras = [(&flags.log, "the log"), (&flags.deps, "the rules for make")];
        let extras = extras.into_iter().filter_map(|(path, role)| Some((path.as_ref()?, role)));
        for (path, role) in tasks.iter().map(|task| (&task.target, "a PDF")).chain(extras) {
            if let Some(other) = uses.insert(identity(path), role).filter(|_| path != Path::new("/dev/null"))
            {
                bail!(WrongCall(format!("`{}` would be both {other} and {role}", path.display())));
            }
        }
        Ok(tasks)
    }

    pub fn build(&self, settings: &Settings, cache: &mut Cache) -> Result<Built> {
        Ok(texpara_driver::build(open(&self.source)?, settings, cache))
    }

    /// Prints what the document said, and writes its files. One of these failing does not stop the others.
    pub fn deliver(&self, built: &Built, flags: &Flags) -> Result<Status> {
        progress::clear();
        let guard = Guard::of(&built.dependencies);
        let printed = self.print(built, flags);
        flags.console().diagnostics(built);
        let logged = flags.log.as_ref().map_or(Ok(()), |path| guard.save(path, built.log.as_bytes()));
        let saved = self.save_pdf(built, flags, &guard);
        let kept = flags.keep_files.as_ref().map(|folder| auxiliary::save(built, folder, flags.console()));
        saved.and(logged).and(printed).and(kept.transpose())?;
        Ok(if built.has_errors() { Status::Fault } else { Status::Success })
    }

    /// Saves the PDF if there is one, and its SyncTeX file beside it.
    pub fn save_pdf(&self, built: &Built, flags: &Flags, guard: &Guard) -> Result<()> {
        let Some(pdf) = &built.pdf else { return Ok(()) };
        // A viewer reloads when the PDF changes, and must then find the new places.
        if flags.synctex != 0 {
            let path = self.target.with_extension(if flags.synctex > 0 { "synctex.gz" } else { "synctex" });
            let mut text = Vec::new();
            built.synctex.write(&mut text, &built.sources, &built.name)?;
            guard.save_with(&path, |out| match flags.synctex > 0 {
                true => {
                    let mut packed = GzEncoder::new(out, Compression::fast());
                    packed.write_all(&text).and_then(|()| packed.try_finish())
                }
                false => out.write_all(&text),
            })?;
        }
        guard.save_with(&self.target, |out| pdf.write_to(out))
    }

    /// Whether standard output is taken by the PDF or by JSON.
    pub fn prints_data(&self, flags: &Flags) -> bool {
        is_dash(&self.target) || flags.trace == Some(TraceForm::Json)
    }

    pub fn print(&self, built: &Built, flags: &Flags) -> Result<()> {
        let (messages, json) = match flags.trace {
            Some(TraceForm::Json) => (built.messages.clone(), built.trace.json(&built.sources)),
            _ => (built.trace.among(&built.messages), String::new()),
        };
        if is_dash(&self.target) {
            console::say(&(messages + &json));
            Ok(())
        } else if flags.trace == Some(TraceForm::Json) {
            console::say(&messages);
            console::print_text(&json)
        } else {
            console::print_text(&messages)
        }
    }
}

pub fn open(path: &Path) -> Result<Document> {
    Document::open(path)
        .map_err(|error| anyhow!(WrongCall(format!("cannot read `{}`: {error}", path.display()))))
}

/// The document that a file is part of, as its `% !TEX root` line says, or else the file itself.
pub fn main_file(file: &Path) -> Result<PathBuf> {
    let mut file = with_implied_extension(file);
    let mut passed = HashSet::new();
    while let Some(root) = named_root(&file).filter(|_| passed.insert(destination(&file))) {
        // The line is the document's own text, and must not turn just any file into a source.
        let is_source = root.extension().is_some_and(|extension| extension == "tex" || extension == "ltx");
        if !is_source || !root.is_file() {
            bail!(
                "the `% !TEX root` line of `{}` names `{}`, which is no TeX file",
                file.display(),
                root.display()
            );
        }
        let beside_here = destination(Path::new("file"));
        let here = beside_here.parent().unwrap_or(&beside_here);
        file = destination(&root).strip_prefix(here).map_or(root, Into::into);
    }
    Ok(file)
}

fn named_root(file: &Path) -> Option<PathBuf> {
    const OPENING_BYTES: u64 = 4096;
    let mut opening = Vec::new();
    // What is read from a pipe here would be lost to the build.
    file.is_file().then(|| File::open(file))?.ok()?.take(OPENING_BYTES).read_to_end(&mut opening).ok()?;
    let root = with_implied_extension(&file.parent()?.join(magic_comment(&opening, "root")?));
    Some(root).filter(|root| destination(root) != destination(file))
}

/// `paper` means `paper.tex`, as it does to TeX.
pub fn with_implied_extension(file: &Path) -> PathBuf {
    let longer = file.with_added_extension("tex");
    if !is_dash(file) && !file.is_file() && longer.is_file() { longer } else { file.into() }
}

fn target(source: &Path, output: Option<&Path>, are_several: bool) -> PathBuf {
    let is_folder = |path: &Path| {
        are_several || path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator)
    };
    let pdf = if is_dash(source) { "texput.pdf".into() } else { source.with_extension("pdf") };
    match output {
        Some(folder) if is_folder(folder) => folder.join(pdf.file_name().unwrap_or_default()),
        Some(file) => file.into(),
        None if is_dash(source) && !are_several => source.into(),
        None => pdf,
    }
}

pub fn read_standard_input() -> Result<Document> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).context("cannot read standard input")?;
    Ok(Document::new("<stdin>", bytes, Some(PathBuf::new())))
}
