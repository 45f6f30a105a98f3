//! Writes the `.bbl` file for a control file to standard output, so that it can be compared with Biber's:
//! `cargo run -p texpara-biber --example bbl NAME.bcf`. Databases are looked for as TeX looks for them.

use std::io::Write;
use std::process::Command;

use texpara_biber::Found;
use texpara_syntax::{FileKind, Sources};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let control = std::fs::read(std::env::args().nth(1).ok_or("name a control file")?)?;
    let mut sources = Sources::default();
    let output = texpara_biber::run(&control, &mut read, &mut sources);
    for diagnostic in &output.diagnostics {
        let place = sources.locate(diagnostic.at).map(|at| format!("{}:{}: ", at.source.name, at.line));
        eprintln!("{}{}", place.unwrap_or_default(), diagnostic.message);
    }
    Ok(std::io::stdout().write_all(&output.bbl.ok_or("there is no bibliography")?)?)
}

fn read(name: &str, _: FileKind) -> Result<Found, String> {
    let installed = || {
        let path = Command::new("kpsewhich").arg(name).output()?.stdout;
        std::fs::read(String::from_utf8_lossy(&path).trim())
    };
    let bytes = std::fs::read(name).or_else(|_| installed()).map_err(|error| error.to_string())?;
    Ok(Found { name: name.into(), bytes: bytes.into() })
}
