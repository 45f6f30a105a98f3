//! The flags that subcommands share, and the settings that they make.

use std::env;
use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::builder::PossibleValuesParser;
use clap::{Args, ValueEnum};
use signal_hook::{consts, flag};
use texpara_driver::{Format, Settings};
use texpara_structure::Standards;
use texpara_syntax::{Kind, MessageFormat};
use texpara_texmf::{Cache, Environment};

use super::WrongCall;
use super::console::Console;

/// How a document is read.
#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct Reading {
    /// The macros to start with
    #[arg(long, value_enum, default_value_t = FormatName::Auto)]
    format: FormatName,
    /// Another folder for \input and \usepackage, before those of TEXINPUTS; DIR// includes those below
    #[arg(short = 'I', value_name = "DIR")]
    include: Vec<PathBuf>,
    /// A folder of fonts
    #[arg(long, value_name = "DIR")]
    font_path: Vec<PathBuf>,
    /// Use the bundled format, with further files from the TeX installation
    #[arg(long)]
    texlive: bool,
    /// Never look at a TeX installation
    #[arg(long, conflicts_with = "texlive")]
    no_texlive: bool,
    /// How far up a document may read [default: the working folder, if it holds the document]
    #[arg(long, value_name = "DIR")]
    root: Option<PathBuf>,
    /// Allow Ghostscript to convert PostScript figures
    #[arg(long)]
    ghostscript: bool,
    /// Run every pass in full, from the start; the result is the same
    #[arg(long)]
    no_shortcuts: bool,
    /// Multiply the limits on nesting, memory, pages and work
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=64))]
    limit_scale: u32,
}

/// What `build` and `watch` make of a document.
#[derive(Args)]
pub struct Flags {
    /// The PDF, or a folder for it; `-` is standard output
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// One of ua-2, ua-1 and none (untagged), and for PDF/A one of a-2b, a-2a and a-4, as in `ua-2,a-4`
    /// [default: the document's choice, or ua-2]
    #[arg(long, value_name = "LIST", value_parser = Standards::parse)]
    standard: Option<Standards>,
    /// Write TeX's transcript
    #[arg(long, value_name = "FILE")]
    pub log: Option<PathBuf>,
    /// Write the files that were read, as a rule for make
    #[arg(long, value_name = "FILE")]
    pub deps: Option<PathBuf>,
    /// Write the auxiliary files (.aux, .bbl, .toc...) there, and read them back next time
    #[arg(long, value_name = "DIR")]
    pub keep_files: Option<PathBuf>,
    /// Also write FILE.synctex.gz; as in TeX, 0 turns that off and -1 leaves the file uncompressed
    #[arg(long, value_name = "N", num_args = 0..=1, require_equals = true, default_missing_value = "1",
          default_value_t = 0, hide_default_value = true)]
    pub synctex: i32,
    /// Print a line at each paragraph's start and end
    #[arg(long, value_name = "FORM", num_args = 0..=1, require_equals = true, default_missing_value = "text")]
    pub trace: Option<TraceForm>,
    /// Draw each paragraph's number, outline and loose or overfull lines on the page
    #[arg(long)]
    show_paragraphs: bool,
    /// Write the PDF in spite of errors; the exit status is still 1
    #[arg(long)]
    keep_going: bool,
    /// Make these kinds of warning errors
    #[arg(long, value_name = "KIND", value_delimiter = ',', value_parser = kinds())]
    deny: Vec<String>,
    /// The form of diagnostics
    #[arg(long, value_name = "FORM", value_enum, default_value_t = MessageForm::Human)]
    message_format: MessageForm,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    /// The bundled LaTeX if it serves the document in full, else an installed one; plain TeX without \documentclass
    Auto,
    /// The bundled LaTeX
    Latex,
    /// The installed LaTeX, as pdfTeX runs it
    Pdflatex,
    /// The installed LaTeX, as XeTeX runs it
    Xelatex,
    /// The bundled plain TeX
    Plain,
    /// Only the primitives
    None,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum TraceForm {
    Text,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
enum MessageForm {
    Human,
    Short,
    Json,
}

impl Reading {
    pub fn settings(&self) -> Result<Settings> {
        let mut folders = self.include.iter().chain(&self.font_path).chain(&self.root);
        if let Some(absent) = folders.find(|folder| !folder.is_dir()) {
            bail!(WrongCall(format!("there is no folder `{}`", absent.display())));
        }
        Ok(Settings {
            format: match self.format {
                FormatName::Auto => None,
                FormatName::Latex => Some(Format::Latex),
                FormatName::Pdflatex => Some(Format::PdfLatex),
                FormatName::Xelatex => Some(Format::XeLatex),
                FormatName::Plain => Some(Format::Plain),
                FormatName::None => Some(Format::None),
            },
            search_path: self.include.clone(),
            font_path: self.font_path.clone(),
            installation: !self.no_texlive,
            texlive: self.texlive,
            environment: Environment::of_process(),
            cache: Cache::of_user(),
            ghostscript: self.ghostscript,
            no_shortcuts: self.no_shortcuts,
            root: self.root.clone(),
            limit_scale: self.limit_scale,
            ..Settings::default()
        })
    }
}

impl Flags {
    pub fn settings(&self) -> Result<Settings> {
        let is_denied = |kind: &Kind| self.deny.iter().any(|name| name == "all" || name == kind.name());
        Ok(Settings {
            standard: self.standard.and_then(|list| list.tags),
            archival: self.standard.and_then(|list| list.archival),
            trace: self.trace.is_some(),
            show_paragraphs: self.show_paragraphs,
            synctex: self.synctex != 0,
            kept_files: self.keep_files.clone(),
            keep_going: self.keep_going,
            deny: Kind::ALL.into_iter().filter(is_denied).collect(),
            system_fonts: true,
            epoch: source_date()?,
            ..self.reading.settings()?
        })
    }

    pub fn console(&self) -> Console {
        match self.message_format {
            MessageForm::Human => Console::default(),
            MessageForm::Short => Console { format: MessageFormat::Short },
            MessageForm::Json => Console { format: MessageFormat::Json },
        }
    }
}

/// Lets an interrupt end the builds in good order. A second one ends the process at once.
pub fn catch_signals(settings: &Settings) -> Result<()> {
    flag::register_conditional_default(consts::SIGINT, settings.interrupt.clone())?;
    flag::register(consts::SIGINT, settings.interrupt.clone())?;
    // With a handler, a file that grows past its limit is an error of the write, which is reported.
    #[cfg(unix)]
    flag::register(consts::SIGXFSZ, Default::default())?;
    Ok(())
}

fn kinds() -> PossibleValuesParser {
    PossibleValuesParser::new(["all"].into_iter().chain(Kind::ALL.map(Kind::name)))
}

fn source_date() -> Result<Option<i64>> {
    let Some(text) = env::var_os("SOURCE_DATE_EPOCH").filter(|text| !text.is_empty()) else {
        return Ok(None);
    };
    match text.to_string_lossy().trim().parse() {
        Ok(epoch) if texpara_driver::is_a_date(epoch) => Ok(Some(epoch)),
        _ => bail!(WrongCall(format!(
            "SOURCE_DATE_EPOCH must be seconds since 1970, not `{}`",
            text.display()
        ))),
    }
}
