//! The broad style of a face, by which another is chosen to supply the characters that it lacks.

use ttf_parser::{Tag, name_id};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Design {
    Serif,
    Sans,
    Typewriter,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FontStyle {
    pub design: Design,
    pub bold: bool,
    pub italic: bool,
}

const SEMIBOLD: u16 = 600;

/// Parts of the names of sans serif families. Many fonts state their design nowhere else.
const SANS_NAMES: [&str; 6] = ["sans", "heros", "helvet", "arial", "gothic", "grotes"];

impl FontStyle {
    pub fn of(face: &ttf_parser::Face) -> Self {
        let names = face.names().into_iter().filter(|name| name.name_id == name_id::POST_SCRIPT_NAME);
        let name = names.filter_map(|name| name.to_string()).next().unwrap_or_default().to_lowercase();
        let design = if face.is_monospaced() || name.contains("mono") {
            Design::Typewriter
        } else if SANS_NAMES.iter().any(|part| name.contains(part)) || states_no_serifs(face) {
            Design::Sans
        } else {
            Design::Serif
        };
        let italic = face.is_italic() || face.is_oblique() || face.italic_angle() != 0.0;
        Self { design, bold: face.weight().to_number() >= SEMIBOLD, italic }
    }
}

/// Reads the first two numbers of the PANOSE classification: a face for text, and the kind of its serifs.
fn states_no_serifs(face: &ttf_parser::Face) -> bool {
    const PANOSE: usize = 32;
    let table = face.raw_face().table(Tag::from_bytes(b"OS/2"));
    matches!(table.and_then(|table| table.get(PANOSE..PANOSE + 2)), Some([2, 11..=15]))
}
