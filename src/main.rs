//! The `texpara` command.

mod command;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use command::console::Console;
use command::{as_tex, build, check, vendor, watch};

const AFTER_HELP: &str = "\
With no command, `texpara [TEX OPTIONS] FILE` is called as pdflatex is; `texpara -help` lists the options.

Exit status: 0 built, 1 a fault in a document, 2 a wrong call.";

/// Turns a TeX or LaTeX document into a tagged PDF, in milliseconds.
#[derive(Parser)]
#[command(version, after_help = AFTER_HELP)]
enum Texpara {
    /// Turn documents into PDFs
    Build(build::Arguments),
    /// Rebuild documents and compare them with their recorded layouts
    Check(check::Arguments),
    /// Rebuild a document at each change
    Watch(watch::Arguments),
    /// Copy what documents need from the TeX installation to texmf/ beside them
    Vendor(vendor::Arguments),
    /// Print the script that completes texpara's arguments in a shell
    Completions { shell: clap_complete::Shell },
    /// Write the manual pages into a folder
    Man { folder: PathBuf },
}

fn main() -> ExitCode {
    let call: Vec<_> = std::env::args_os().collect();
    if let Some(arguments) = as_tex::Arguments::of_call(&call, Texpara::has_subcommand) {
        let status = as_tex::run(&arguments).unwrap_or_else(|error| arguments.flags.console().fail(&error));
        return ExitCode::from(status as u8);
    }
    let command = Texpara::parse_from(call);
    let console = match &command {
        Texpara::Build(arguments) => arguments.flags.console(),
        Texpara::Watch(arguments) => arguments.flags.console(),
        _ => Console::default(),
    };
    let result = match command {
        Texpara::Build(arguments) => build::run(&arguments),
        Texpara::Check(arguments) => check::run(&arguments),
        Texpara::Watch(arguments) => watch::run(&arguments),
        Texpara::Vendor(arguments) => vendor::run(&arguments),
        Texpara::Completions { shell } => command::install::completions(Texpara::command(), shell),
        Texpara::Man { folder } => command::install::manual_pages(Texpara::command(), &folder),
    };
    ExitCode::from(result.unwrap_or_else(|error| console.fail(&error)) as u8)
}
