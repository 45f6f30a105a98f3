//! A small installation that travels with a document: the folder that `texpara vendor` makes.
//!
//! Each file lies where it lay in its tree, so the standard search paths find it. The folder's `ls-R` lists them,
//! and its second line tells the folder from a `texmf` that somebody keeps by hand.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Component, Path, PathBuf};

use crate::Installation;

pub const FOLDER: &str = "texmf";
pub const INDEX: &str = "ls-R";
const INDEX_HEADING: [&str; 2] = [
    "% ls-R -- filename database for kpathsea; do not change this line.",
    "% Made by `texpara vendor`. Run that again to change this folder.",
];

/// The folder comes with an untrusted document, so it cannot have a configuration of its own.
/// These paths are relative to it.
const CONFIGURATION: &str = "\
TEXINPUTS.xelatex = tex/{xelatex,latex,xetex,generic,}//
TEXINPUTS = tex/{latex,generic,}//
TFMFONTS = fonts/tfm//
VFFONTS = fonts/vf//
PKFONTS = fonts/pk//
TEXFONTMAPS = fonts/map/{$progname,pdftex,dvips,}//
ENCFONTS = fonts/enc//
T1FONTS = fonts/{type1,system}//
AFMFONTS = fonts/{afm,system}//
TTFONTS = fonts/{truetype,opentype,system}//
OPENTYPEFONTS = fonts/{opentype,truetype,system}//
MFINPUTS = {metafont,fonts/source}//
SFDFONTS = fonts/sfd//
CMAPFONTS = fonts/cmap//
MISCFONTS = fonts/misc//
BIBINPUTS = bibtex/bib//
BSTINPUTS = bibtex/{bst,csf}//
INDEXSTYLE = makeindex//
";

/// The installation in this folder, if it is a vendored one. An error names a listed file that is gone.
pub fn open(folder: &Path) -> Option<Result<Installation, PathBuf>> {
    if let Some(lost) = listed(folder)?.into_iter().find(|file| !folder.join(file).is_file()) {
        return Some(Err(lost));
    }
    Some(Ok(Installation::of_one_tree(folder.to_str()?, CONFIGURATION)))
}

/// The files that the folder should hold, if it is a vendored one.
pub fn listed(folder: &Path) -> Option<Vec<PathBuf>> {
    let index = folder.join(INDEX);
    let text =
        fs::symlink_metadata(&index).is_ok_and(|it| it.is_file()).then(|| fs::read_to_string(index))?.ok()?;
    let mut lines = text.trim_start_matches('\u{feff}').lines();
    lines.by_ref().take(INDEX_HEADING.len()).eq(INDEX_HEADING).then_some(())?;
    let (mut files, mut subfolder) = (Vec::new(), Path::new(""));
    for line in lines.filter(|line| !line.is_empty()) {
        match line.strip_prefix("./").and_then(|heading| heading.strip_suffix(':')) {
            Some(heading) => subfolder = Path::new(heading),
            None => files.push(subfolder.join(line)),
        }
    }
    files.retain(|file| file.components().all(|part| matches!(part, Component::Normal(_))));
    Some(files)
}

/// The `ls-R` of a folder with these files.
pub fn index<'a>(files: impl Iterator<Item = &'a Path>) -> String {
    let mut folders: BTreeMap<String, String> = BTreeMap::new();
    for file in files {
        let folder = file.parent().unwrap_or(file).to_string_lossy().replace('\\', "/");
        *folders.entry(folder).or_default() +=
            &format!("{}\n", file.file_name().unwrap_or_default().display());
    }
    let sections = folders.into_iter().map(|(folder, names)| format!("\n./{folder}:\n{names}"));
    INDEX_HEADING.iter().map(|line| format!("{line}\n")).chain(sections).collect()
}

/// Where a file belongs in the folder. One that lies in none of the installation's trees is a font of the system.
pub fn place(file: &Path, trees: &[PathBuf]) -> PathBuf {
    match trees.iter().filter_map(|tree| file.strip_prefix(tree).ok()).min_by_key(|it| it.as_os_str().len()) {
        Some(inside) => inside.into(),
        None => Path::new("fonts/system").join(file.file_name().unwrap_or_default()),
    }
}
