//! Where links and the entries of the outline take the reader.

use texpara_structure::{Place, Reading, Standard, TagId};

use super::FinishedDocument;
use crate::raw::TagTarget;
use crate::syntax::{Ref, Syntax};

#[derive(Clone, Copy)]
pub(super) struct Destination {
    pub page: usize,
    /// The top left corner of what is shown.
    corner: [f64; 2],
    pub tag: TagId,
}

impl FinishedDocument<'_> {
    pub(super) fn destination(&self, place: Place) -> Option<Destination> {
        let piece = self.reading.piece_at(place);
        match place {
            Place::Before(_) => piece.map(|piece| self.destination_at(piece)),
            Place::Page(page) => Some(Destination {
                page: page as usize,
                corner: [0.0, self.pages.get(page as usize)?.media_box().top],
                tag: piece.map_or(Reading::DOCUMENT, |piece| self.reading.block_of(piece)),
            }),
        }
    }

    pub(super) fn destination_at(&self, piece: usize) -> Destination {
        const MARGIN: f64 = 6.0;
        let bounds = self.marks.bounds(piece).grown(MARGIN);
        let page = self.marks.pieces[piece].page as usize;
        Destination { page, corner: [bounds.left, bounds.top], tag: self.reading.block_of(piece) }
    }

    /// The tag that a link names, where the document has written the link itself.
    pub(super) fn tag_of(&self, target: TagTarget) -> Option<Ref> {
        let piece = match target {
            TagTarget::Piece(piece) => self.marks.pieces.len().checked_sub(1).map(|last| piece.min(last)),
            TagTarget::Page(page) => self.reading.piece_at(Place::Page(page)),
        };
        let tag = piece.map_or(Reading::DOCUMENT, |piece| self.reading.block_of(piece));
        (self.standard == Standard::Ua2).then(|| self.tag_object(tag))
    }

    /// Appends the entry that leads to a destination. PDF/UA-2 wants it to name a tag too.
    pub(super) fn write_go_to(&self, out: &mut Vec<u8>, Destination { page, corner, tag }: Destination) {
        let view = |out: &mut Vec<u8>, object| {
            out.raw("[").reference(object).raw("/XYZ").reals(&corner, 0).word("null]");
        };
        if self.standard == Standard::Ua2 {
            view(out.raw("/A<</S/GoTo/D"), self.pages[page].object);
            view(out.raw("/SD"), self.tag_object(tag));
            out.raw(">>");
        } else {
            view(out.raw("/Dest"), self.pages[page].object);
        }
    }
}
