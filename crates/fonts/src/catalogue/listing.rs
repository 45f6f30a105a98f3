//! A catalogue as text, in which form a host gives it, and may keep it.
//!
//! Each face is a line of fields with tabs between them: its file, its names, and its numbers.

use std::cell::OnceCell;
use std::path::Path;

use super::{Catalogue, FaceLocation, FaceSummary};
use crate::raw::OpticalSize;
use crate::style::Design;

const DESIGNS: [Design; 3] = [Design::Serif, Design::Sans, Design::Typewriter];

/// The line of a listing for a face of the file at `path`. If the file is no font, it has no name but its path.
pub fn describe_face(path: &Path, bytes: &[u8], index: u32) -> String {
    let Some(face) = FaceSummary::read(FaceLocation::Disk(path.into()), bytes, index) else {
        return format!("{}\t\t\t0 0 0 0 0 0 0 0 0\n", path.display());
    };
    let sizes = face.optical_size.map_or([0; 3], |size| [size.design, size.smallest, size.largest]);
    let numbers =
        [index as u16, face.weight, face.width, face.italic.into(), face.design as u16, face.glyph_count];
    let numbers: Vec<String> = numbers.iter().chain(&sizes).map(u16::to_string).collect();
    // A simplified name has no white space.
    let [families, full_names, numbers] = [face.families, face.full_names, numbers].map(|all| all.join(" "));
    format!("{}\t{families}\t{full_names}\t{numbers}\n", path.display())
}

impl Catalogue {
    pub fn of_listing(listing: &str) -> Self {
        let mut entries: Vec<FaceSummary> = listing.lines().filter_map(entry).collect();
        // A folder lists its files in no fixed order, and ties must fall the same way everywhere.
        entries.sort_by(|a, b| (&a.location, a.index).cmp(&(&b.location, b.index)));
        Self(entries)
    }
}

fn entry(line: &str) -> Option<FaceSummary> {
    let [path, families, full_names, numbers] = line.split('\t').collect::<Vec<_>>()[..] else { return None };
    let numbers: Vec<u16> = numbers.split(' ').filter_map(|number| number.parse().ok()).collect();
    let [index, weight, width, italic, design, glyph_count, size, smallest, largest] = numbers[..] else {
        return None;
    };
    let [families, full_names] =
        [families, full_names].map(|all| all.split_whitespace().map(String::from).collect());
    Some(FaceSummary {
        location: FaceLocation::Disk(path.into()),
        index: index.into(),
        families,
        full_names,
        weight,
        width,
        italic: italic != 0,
        optical_size: (size != 0).then_some(OpticalSize { design: size, smallest, largest }),
        design: *DESIGNS.get(usize::from(design))?,
        glyph_count,
        characters: OnceCell::new(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bundle;
    use crate::name::Variant;

    #[test]
    fn a_listing_finds_a_face_by_its_family_style_and_size() {
        let line = |name| describe_face(Path::new(name), bundle::bytes(bundle::find(name).unwrap()), 0);
        let listing = ["lmroman10-regular", "lmroman10-bold", "lmroman7-bold"].map(line).concat();
        let catalogue = Catalogue::of_listing(&listing);
        let found = catalogue.choose("Latin Modern Roman", Variant { bold: true, ..Variant::default() }, 7.0);
        assert_eq!(found.unwrap().location, FaceLocation::Disk("lmroman7-bold".into()));
    }
}
