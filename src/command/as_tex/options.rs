//! TeX's options, which take one dash or two and may be abbreviated.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::{CommandFactory, Parser, ValueEnum};
use texpara_driver::Format;

use crate::command::WrongCall;
use crate::command::build::with_implied_extension;
use crate::command::flags::Flags;

/// Builds a document as pdflatex is asked to. It takes the flags of `texpara build` too.
#[derive(Parser)]
#[command(name = "texpara", version, infer_long_args = true, args_override_self = true)]
#[group(skip)]
pub struct Arguments {
    /// The document, or a line of TeX that inputs it. Without either it is standard input
    #[arg(value_name = "FILE")]
    words: Vec<String>,
    /// batchmode prints nothing. texpara never stops to ask, so the other modes are alike
    #[arg(long, value_name = "MODE")]
    pub(super) interaction: Option<Interaction>,
    /// Log only the first error
    #[arg(long)]
    pub(super) halt_on_error: bool,
    /// Begin an error with FILE:LINE:
    #[arg(long, alias = "c-style-errors")]
    pub(super) file_line_error: bool,
    /// Begin an error with an exclamation mark
    #[arg(long, overrides_with = "file_line_error")]
    no_file_line_error: bool,
    /// The folder for the PDF, the log and the auxiliary files
    #[arg(long, value_name = "DIR", conflicts_with = "keep_files")]
    pub(super) output_directory: Option<PathBuf>,
    /// The name of those files, and \jobname
    #[arg(long, alias = "job-name", value_name = "NAME")]
    pub(super) jobname: Option<String>,
    /// List the files that were read and written in JOB.fls
    #[arg(long)]
    pub(super) recorder: bool,
    /// Write no PDF
    #[arg(long)]
    pub(super) draftmode: bool,
    /// Run no program, as is always so
    #[arg(long, aliases = ["disable-write18", "shell-restricted"])]
    no_shell_escape: bool,
    /// Refused with a note, since a document runs no program
    #[arg(long, alias = "enable-write18", overrides_with = "no_shell_escape")]
    pub(super) shell_escape: bool,
    /// These four ask for what is always so.
    #[arg(long, hide = true)]
    etex: bool,
    #[arg(long = "8bit", hide = true)]
    eight_bit: bool,
    #[arg(long, hide = true)]
    no_parse_first_line: bool,
    #[arg(long, hide = true, value_name = "KIND")]
    no_mktex: Option<String>,
    /// These two concern only a DVI file, so pdfTeX too passes over them when it writes a PDF.
    #[arg(long, hide = true, num_args = 0..=1, require_equals = true, default_missing_value = "")]
    src_specials: Option<String>,
    #[arg(long, hide = true)]
    output_comment: Option<String>,
    /// The installed format
    #[arg(long, value_name = "NAME", value_parser = ["pdflatex", "xelatex"])]
    fmt: Option<String>,
    /// There is only PDF
    #[arg(long, value_name = "FORMAT", value_parser = ["pdf"])]
    output_format: Option<String>,
    #[arg(long, hide = true)]
    no_pdf: bool,
    #[command(flatten)]
    pub flags: Flags,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Interaction {
    Batchmode,
    Nonstopmode,
    Scrollmode,
    Errorstopmode,
}

impl Arguments {
    /// The call, if it is in TeX's manner: through a link with an engine's name, or with no subcommand.
    pub fn of_call(call: &[OsString], is_subcommand: impl Fn(&str) -> bool) -> Option<Self> {
        let (program, words) = call.split_first()?;
        let program = Path::new(program).file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
        let engine = Format::named(&program).filter(|format| format.is_installed());
        let starts_a_call = |first: &OsString| match &*first.to_string_lossy() {
            "-h" | "--help" | "-V" | "--version" | "help" => false,
            word if is_subcommand(word) => false,
            word => {
                word.starts_with(['-', '\\', '&', '"'])
                    || word.contains(['.', '/'])
                    || with_implied_extension(first.as_ref()).is_file()
            }
        };
        if engine.is_none() && !words.first().is_some_and(starts_a_call) {
            return None;
        }
        let command = Self::command();
        let long_names = command.get_arguments().flat_map(|argument| {
            argument.get_long().into_iter().chain(argument.get_all_aliases().unwrap_or_default())
        });
        let names: Vec<&str> = long_names.chain(["help", "version"]).collect();
        let words = words.iter().map(|word| with_two_dashes(word, &names));
        let mut arguments = Self::parse_from([program.clone().into()].into_iter().chain(words));
        arguments.fmt = arguments.fmt.or(engine.map(|format| format.name().into()));
        Some(arguments)
    }

    /// The format that `&NAME`, `-fmt` or the program's name gives.
    pub(super) fn installed_format(&self) -> Result<Option<Format>> {
        if self.no_pdf {
            bail!(WrongCall(
                "texpara writes no XDV file, so `-no-pdf` cannot be had; call `latexmk -pdf -pdflatex=xelatex`".into()
            ));
        }
        let Some(name) = self.format_word().or(self.fmt.as_deref()) else { return Ok(None) };
        match Format::named(name).filter(|format| format.is_installed()) {
            None => bail!(WrongCall(format!("there is no format `{name}`: use pdflatex or xelatex"))),
            format => Ok(format),
        }
    }

    /// The words after the options and the format, which TeX takes as one line.
    pub(super) fn first_line(&self) -> String {
        self.words[usize::from(self.format_word().is_some())..].join(" ")
    }

    fn format_word(&self) -> Option<&str> {
        self.words.first()?.strip_prefix('&')
    }
}

/// `-synctex=1` is `--synctex=1`, while `-o` and `-Ilib` stay what they are.
fn with_two_dashes(word: &OsString, long_names: &[&str]) -> OsString {
    /// A shorter name is taken for a flag of one letter.
    const SHORTEST_ABBREVIATION: usize = 3;
    let text = word.to_str().unwrap_or_default();
    let name = text.strip_prefix('-').and_then(|rest| rest.split('=').next()).unwrap_or_default();
    match name {
        "file-line-error-style" | "-file-line-error-style" => "--file-line-error".into(),
        _ if name.len() < SHORTEST_ABBREVIATION || name.starts_with('-') => word.clone(),
        _ if name.starts_with(['o', 'I']) && !long_names.iter().any(|long| long.starts_with(name)) => {
            word.clone()
        }
        _ => format!("-{text}").into(),
    }
}
