//! Dumps the formats, and lists the files that are bundled as text.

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
    for name in ["latex", "plain"] {
        fs::write(out.join(format!("{name}.fmt")), bytemuck::cast_slice(&source::dump(root, name)?))?;
    }
    let files = source::catalogue(root)?.into_iter();
    let rows: String = files.map(|(name, path)| format!("({name:?}, include_str!({path:?})),\n")).collect();
    Ok(fs::write(out.join("files.rs"), format!("&[\n{rows}]"))?)
}
