//! A catalogue as text, so that the thousands of fonts in an installation are read only once.
//!
//! Each face is a line of fields with tabs between them: its file, its names, and its numbers.

use std::cell::OnceCell;
use std::path::PathBuf;

use super::{Catalogue, Entry, Location};
use crate::raw::OpticalSize;
use crate::style::Design;

/// The names and styles of the faces in these files.
pub fn index_fonts(files: impl IntoIterator<Item = PathBuf>) -> Vec<u8> {
    let mut database = fontdb::Database::new();
    // A file that is not a font has no name to be found by.
    files.into_iter().for_each(|file| drop(database.load_font_file(file)));
    Catalogue::of_database(&database).0.iter().filter_map(line).collect::<String>().into()
}

impl Catalogue {
    pub fn of_index(index: &[u8]) -> Self {
        Self(String::from_utf8_lossy(index).lines().filter_map(entry).collect())
    }
}

fn line(entry: &Entry) -> Option<String> {
    let Location::Disk(path) = &entry.location else { return None };
    let sizes = entry.optical_size.map_or([0; 3], |size| [size.design, size.smallest, size.largest]);
    let numbers =
        [entry.index as u16, entry.weight, entry.width, entry.italic.into()].into_iter().chain(sizes);
    let numbers: Vec<String> = numbers.map(|number| number.to_string()).collect();
    // A simplified name has no space.
    let [families, full_names, numbers] =
        [&entry.families, &entry.full_names, &numbers].map(|all| all.join(" "));
    Some(format!("{}\t{families}\t{full_names}\t{numbers}\n", path.to_str()?))
}

fn entry(line: &str) -> Option<Entry> {
    let [path, families, full_names, numbers] = line.split('\t').collect::<Vec<_>>()[..] else { return None };
    let numbers: Vec<u16> = numbers.split(' ').filter_map(|number| number.parse().ok()).collect();
    let [index, weight, width, italic, design, smallest, largest] = numbers[..] else { return None };
    let [families, full_names] =
        [families, full_names].map(|names| names.split(' ').map(String::from).collect());
    Some(Entry {
        location: Location::Disk(path.into()),
        index: index.into(),
        families,
        full_names,
        weight,
        width,
        italic: italic != 0,
        optical_size: (design != 0).then_some(OpticalSize { design, smallest, largest }),
        // These only choose a fallback, which never comes from an installation.
        design: Design::Serif,
        glyph_count: 0,
        characters: OnceCell::new(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::name::Variant;

    #[test]
    fn an_index_finds_a_face_by_its_family_style_and_size() {
        let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../fonts");
        let files =
            ["lmroman10-regular.otf", "lmroman10-bold.otf", "lmroman7-bold.otf", "GUST-FONT-LICENSE.TXT"];
        let catalogue = Catalogue::of_index(&index_fonts(files.map(|file| folder.join(file))));
        let found = catalogue.choose("Latin Modern Roman", Variant { bold: true, ..Variant::default() }, 7.0);
        assert_eq!(found.unwrap().location, Location::Disk(folder.join("lmroman7-bold.otf")));
    }
}
