//! Shaped glyphs, and the packed form in which a book's quarter of a million are kept.

/// A glyph of a run. Its measures are in font units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Glyph {
    pub id: u16,
    /// The byte of the run's text at which the glyph's characters begin.
    pub cluster: u32,
    pub advance: i32,
    pub x_offset: i16,
    pub y_offset: i16,
}

/// A glyph's first word holds its number, its advance, and how far its cluster lies beyond the one before.
const ADVANCE_SHIFT: u32 = 16;
const STEP_SHIFT: u32 = 29;
const ADVANCES: u32 = 1 << (STEP_SHIFT - ADVANCE_SHIFT);
/// This step says that the glyph does not fit, and that its cluster, advance and offsets follow in a word each.
const LONG_FORM: u32 = 7;

/// The glyphs of runs, end to end. Nearly all take four bytes.
#[derive(Clone, Debug, Default)]
pub struct PackedGlyphs(Vec<u32>);

/// The glyphs of one run.
#[derive(Clone, Debug)]
pub struct Glyphs<'a> {
    words: &'a [u32],
    cluster: u32,
}

impl PackedGlyphs {
    /// Where the next run will start.
    #[inline]
    pub fn end(&self) -> u32 {
        self.0.len() as u32
    }

    /// The run between two [ends](Self::end).
    #[inline]
    pub fn run(&self, start: u32, end: u32) -> Glyphs<'_> {
        Glyphs { words: &self.0[start as usize..end as usize], cluster: 0 }
    }

    /// Appends a run of which no glyph has been read.
    #[inline]
    pub fn copy(&mut self, glyphs: &Glyphs) {
        self.0.extend_from_slice(glyphs.words);
    }

    #[inline]
    pub(crate) fn pack<'a>(&mut self, glyphs: impl IntoIterator<Item = &'a Glyph>) {
        let mut previous = 0;
        for &Glyph { id, cluster, advance, x_offset, y_offset } in glyphs {
            let step = cluster.wrapping_sub(std::mem::replace(&mut previous, cluster));
            let (id, advance) = (u32::from(id), advance.cast_unsigned());
            let offsets = u32::from(x_offset.cast_unsigned()) | u32::from(y_offset.cast_unsigned()) << 16;
            if step < LONG_FORM && advance < ADVANCES && offsets == 0 {
                self.0.push(id | advance << ADVANCE_SHIFT | step << STEP_SHIFT);
            } else {
                self.0.extend([id | LONG_FORM << STEP_SHIFT, cluster, advance, offsets]);
            }
        }
    }

    pub(crate) fn reserve(&mut self, glyphs: usize) {
        self.0.reserve(glyphs);
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }
}

impl Iterator for Glyphs<'_> {
    type Item = Glyph;

    #[inline]
    fn next(&mut self) -> Option<Glyph> {
        let &first = self.words.split_off_first()?;
        let [cluster, advance, offsets] = match first >> STEP_SHIFT {
            LONG_FORM => *self.words.split_off(..3)?.first_chunk()?,
            step => [self.cluster + step, (first >> ADVANCE_SHIFT) % ADVANCES, 0],
        };
        self.cluster = cluster;
        let (x_offset, y_offset) = (offsets as i16, (offsets >> 16) as i16);
        Some(Glyph { id: first as u16, cluster, advance: advance.cast_signed(), x_offset, y_offset })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn glyphs_come_back_as_they_were_packed() {
        let plain = Glyph { id: u16::MAX, cluster: 0, advance: 8191, x_offset: 0, y_offset: 0 };
        let glyphs = [
            plain,
            Glyph { cluster: 6, advance: 0, ..plain },
            Glyph { cluster: 13, ..plain },
            Glyph { cluster: 12, ..plain },
            Glyph { cluster: 12, advance: 8192, ..plain },
            Glyph { cluster: 13, advance: -1, ..plain },
            Glyph { cluster: 14, x_offset: -3, y_offset: i16::MIN, ..plain },
            Glyph { cluster: 15, ..plain },
        ];
        let mut packed = PackedGlyphs::default();
        packed.pack(&glyphs);
        assert_eq!(packed.run(0, packed.end()).collect::<Vec<_>>(), glyphs);
    }
}
