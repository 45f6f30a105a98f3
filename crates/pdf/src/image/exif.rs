//! The resolution in a photograph's Exif data, which is laid out as a TIFF file.

use super::CENTIMETRES_PER_INCH;

// The tags of the entries that are read.
const X_RESOLUTION: usize = 0x11A;
const Y_RESOLUTION: usize = 0x11B;
const UNIT: usize = 0x128;

const CENTIMETRE: usize = 3;

const ENTRY_BYTES: usize = 12;
/// In an entry, the value or its address follows the tag, the type and the count.
const VALUE_OFFSET: usize = 8;

/// Pixels to the inch, across and down.
pub fn resolution(bytes: &[u8]) -> Option<[f64; 2]> {
    let tiff = Tiff(bytes);
    let is_metric = tiff.value_of(UNIT).and_then(|at| tiff.number(at, 2)) == Some(CENTIMETRE);
    let factor = if is_metric { CENTIMETRES_PER_INCH } else { 1.0 };
    Some([tiff.ratio(X_RESOLUTION)? * factor, tiff.ratio(Y_RESOLUTION)? * factor])
}

struct Tiff<'a>(&'a [u8]);

impl Tiff<'_> {
    /// A number of `length` bytes, in the order that the file's first two name.
    fn number(&self, at: usize, length: usize) -> Option<usize> {
        let digits = self.0.get(at..)?.get(..length)?.iter();
        let add = |sum: usize, &digit: &u8| sum << 8 | usize::from(digit);
        Some(if self.0.starts_with(b"MM") { digits.fold(0, add) } else { digits.rfold(0, add) })
    }

    /// Where the first directory has the value for `tag`.
    fn value_of(&self, tag: usize) -> Option<usize> {
        let directory = self.number(4, 4)?;
        let mut entries = (0..self.number(directory, 2)?).map(|index| directory + 2 + ENTRY_BYTES * index);
        Some(entries.find(|&entry| self.number(entry, 2) == Some(tag))? + VALUE_OFFSET)
    }

    fn ratio(&self, tag: usize) -> Option<f64> {
        let at = self.number(self.value_of(tag)?, 4)?;
        Some(self.number(at, 4)? as f64 / self.number(at + 4, 4)? as f64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_metric_resolution_is_read_only_if_it_is_whole() {
        let header = b"MM\0*\0\0\0\x08\0\x03";
        let entry = |tag: u8, value: [u8; 4]| [[1, tag, 0, 0], [0, 0, 0, 1], value].concat();
        let entries = [entry(0x1A, [0, 0, 0, 46]), entry(0x1B, [0, 0, 0, 54]), entry(0x28, [0, 3, 0, 0])];
        let ratios = [100_u32, 1, 100, 2].map(u32::to_be_bytes);
        let tiff = [header, &entries.concat()[..], ratios.as_flattened()].concat();
        assert_eq!(resolution(&tiff), Some([254.0, 127.0]));
        assert!((0..tiff.len()).all(|length| resolution(&tiff[..length]).is_none()));
    }
}
