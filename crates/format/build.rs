//! Dumps the formats, and lists the files that are bundled as text.

#[path = "src/catalogue.rs"]
mod catalogue;
#[path = "src/source.rs"]
mod source;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs, process};

fn main() {
    println!("cargo::rerun-if-changed=tex");
    if let Err(error) = build(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tex")) {
        eprintln!("{error}");
        process::exit(1);
    }
}

fn build(root: &Path) -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for name in ["latex", "plain", "none"] {
        fs::write(out.join(format!("{name}.fmt")), bytemuck::cast_slice(&source::dump(root, name)?))?;
    }
    let row =
        |file: &catalogue::BundledFile| format!("({:?}, {:?}, {}),\n", file.name, file.text, file.is_partial);
    let rows: String = catalogue::read(root)?.iter().map(row).collect();
    Ok(fs::write(out.join("files.rs"), format!("&[\n{rows}]"))?)
}
