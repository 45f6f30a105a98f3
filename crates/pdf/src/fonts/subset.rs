//! The glyphs of each face that are drawn, in sets of at most 256.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use texpara_fonts::{Accent, Bounds, Face};

use crate::syntax::round;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SubsetCode {
    pub subset: u16,
    pub byte: u8,
}

/// One font of the PDF. A glyph's code is its place here; 0 is the missing glyph.
pub struct Subset {
    pub face: Arc<Face>,
    pub members: Vec<Member>,
}

pub struct Member {
    pub glyph: u16,
    /// Only a Type 1 face has glyphs with accents added.
    pub accents: Box<[Accent]>,
    /// In thousandths of an em.
    pub width: f64,
    /// What it copies as: the text that it was first drawn for.
    pub text: Box<str>,
}

#[derive(Default)]
pub struct Subsets {
    pub all: Vec<Subset>,
    faces: Vec<SubsetCodes>,
}

/// The codes of one face.
struct SubsetCodes {
    by_glyph: Vec<Option<SubsetCode>>,
    accented: FxHashMap<(u16, Box<[Accent]>), SubsetCode>,
    /// The subset that takes new glyphs.
    open: u16,
}

/// A glyph's advance in thousandths of an em, rounded as it is written.
pub fn width(face: &Face, glyph: u16) -> f64 {
    round(f64::from(face.advance(glyph)) * 1e5 / f64::from(face.units_per_em())) as f64 / 100.0
}

impl Subsets {
    pub fn face_index(&mut self, face: &Arc<Face>) -> usize {
        let is_it = |codes: &SubsetCodes| Arc::ptr_eq(&self.all[usize::from(codes.open)].face, face);
        self.faces.iter().position(is_it).unwrap_or_else(|| {
            let open = self.begin(Arc::clone(face));
            let mut by_glyph = vec![None; usize::from(face.glyph_count()).max(1)];
            for (byte, member) in (0..).zip(&self.all[usize::from(open)].members) {
                if let Some(code) = by_glyph.get_mut(usize::from(member.glyph)) {
                    *code = Some(SubsetCode { subset: open, byte });
                }
            }
            // PDF/UA forbids the missing glyph, so a blank one is drawn as the space.
            if let Some(space) = face.glyph(' ').filter(|_| face.bounds(0) == Bounds::default()) {
                by_glyph[0] = by_glyph.get(usize::from(space)).copied().unwrap_or(by_glyph[0]);
            }
            self.faces.push(SubsetCodes { by_glyph, accented: FxHashMap::default(), open });
            self.faces.len() - 1
        })
    }

    /// Every subset has the space, so that ending a word never changes the font.
    fn begin(&mut self, face: Arc<Face>) -> u16 {
        let member = |glyph, text: &str| Member {
            glyph,
            accents: [].into(),
            width: width(&face, glyph),
            text: text.into(),
        };
        let mut members = vec![member(0, "\u{fffd}")];
        members.extend(face.glyph(' ').map(|space| member(space, " ")));
        self.all.push(Subset { face, members });
        (self.all.len() - 1) as u16
    }

    /// A glyph's code and width, and whether it copies as `text`.
    #[inline]
    pub fn code(&mut self, face: usize, glyph: u16, text: &str) -> (SubsetCode, f64, bool) {
        let codes = &self.faces[face].by_glyph;
        let code = match codes.get(usize::from(glyph)).unwrap_or(&codes[0]) {
            Some(code) => *code,
            None => {
                let code = self.add(face, glyph, [].into(), text);
                *self.faces[face].by_glyph[usize::from(glyph)].insert(code)
            }
        };
        let member = &self.all[usize::from(code.subset)].members[usize::from(code.byte)];
        let copies = match (member.text.as_bytes(), text.as_bytes()) {
            // One byte is the rule, and is not worth a call.
            ([own], [asked]) => own == asked,
            (own, asked) => own == asked,
        };
        (code, member.width, copies)
    }

    /// The same for a new glyph, made of a letter and its accents.
    pub fn accented_code(
        &mut self,
        face: usize,
        letter: u16,
        accents: Box<[Accent]>,
        text: &str,
    ) -> (SubsetCode, f64, bool) {
        let key = (letter, accents);
        let code = self.faces[face].accented.get(&key).copied().unwrap_or_else(|| {
            let code = self.add(face, letter, key.1.clone(), text);
            *self.faces[face].accented.entry(key).or_insert(code)
        });
        let member = &self.all[usize::from(code.subset)].members[usize::from(code.byte)];
        (code, member.width, *member.text == *text)
    }

    #[cold]
    fn add(&mut self, face: usize, glyph: u16, accents: Box<[Accent]>, text: &str) -> SubsetCode {
        let open = &self.all[usize::from(self.faces[face].open)];
        if open.members.len() > usize::from(u8::MAX) {
            self.faces[face].open = self.begin(Arc::clone(&open.face));
        }
        let codes = &self.faces[face];
        let subset = &mut self.all[usize::from(codes.open)];
        let code = SubsetCode { subset: codes.open, byte: subset.members.len() as u8 };
        subset.members.push(Member { glyph, accents, width: width(&subset.face, glyph), text: text.into() });
        code
    }
}
