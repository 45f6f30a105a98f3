//! The few fields of the GPOS table that ttf-parser does not give.

/// A table or subtable. Reading past its end gives `None`.
#[derive(Clone, Copy)]
struct Table<'a>(&'a [u8]);

impl<'a> Table<'a> {
    fn gpos(face: &ttf_parser::Face<'a>) -> Option<Self> {
        face.raw_face().table(ttf_parser::Tag::from_bytes(b"GPOS")).map(Self)
    }

    fn bytes<const N: usize>(self, at: usize) -> Option<[u8; N]> {
        self.0.get(at..)?.first_chunk().copied()
    }

    fn word(self, at: usize) -> Option<u16> {
        self.bytes(at).map(u16::from_be_bytes)
    }

    /// The subtable whose offset is stored at `at`.
    fn child(self, at: usize) -> Option<Self> {
        let offset = self.word(at).filter(|&offset| offset != 0)?;
        self.0.get(offset.into()..).map(Self)
    }
}

/// The parameters of the `size` feature, in tenths of a big point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OpticalSize {
    pub design: u16,
    pub smallest: u16,
    pub largest: u16,
}

pub(crate) fn optical_size(face: &ttf_parser::Face) -> Option<OpticalSize> {
    let features = Table::gpos(face)?.child(6)?;
    let mut records = (0..usize::from(features.word(0)?)).map(|index| 2 + 6 * index);
    let record = records.find(|&record| features.bytes(record) == Some(*b"size"))?;
    let parameters = features.child(record + 4)?.child(0)?;
    let design = parameters.word(0).filter(|&design| design != 0)?;
    let (smallest, largest) = match (parameters.word(6)?, parameters.word(8)?) {
        (0, 0) => (design, design),
        range => range,
    };
    Some(OpticalSize { design, smallest, largest })
}

/// Whether a pair adjustment has values for its second glyph, which then starts no pair of its own.
pub(crate) fn adjusts_second_glyph(face: &ttf_parser::Face, lookup: u16, subtable: u16) -> Option<bool> {
    const EXTENSION: u16 = 9;
    let lookup = Table::gpos(face)?.child(8)?.child(2 + 2 * usize::from(lookup))?;
    let mut subtable = lookup.child(6 + 2 * usize::from(subtable))?;
    if lookup.word(0)? == EXTENSION {
        subtable = Table(subtable.0.get(u32::from_be_bytes(subtable.bytes(4)?) as usize..)?);
    }
    Some(subtable.word(6)? != 0)
}
