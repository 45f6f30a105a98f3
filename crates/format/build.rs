//! Dumps the formats, and lists the files that are bundled as text.

#[path = "src/catalogue.rs"]
mod catalogue;
#[path = "src/source.rs"]
mod source;

use std::error::Error;
use std::hash::{DefaultHasher, Hash, Hasher};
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
    let files = catalogue::read(root)?;
    fs::write(out.join("fingerprint.txt"), fingerprint(&files)?)?;
    let row =
        |file: &catalogue::BundledFile| format!("({:?}, {:?}, {}),\n", file.name, file.text, file.is_partial);
    let rows: String = files.iter().map(row).collect();
    Ok(fs::write(out.join("files.rs"), format!("&[\n{rows}]"))?)
}

/// This program holds the whole engine, so its bytes change whenever the meaning of a dump may.
fn fingerprint(files: &[catalogue::BundledFile]) -> std::io::Result<String> {
    let mut hasher = DefaultHasher::new();
    fs::read(env::current_exe()?)?.hash(&mut hasher);
    files.iter().for_each(|file| file.text.hash(&mut hasher));
    Ok(format!("{:016x}", hasher.finish()))
}
