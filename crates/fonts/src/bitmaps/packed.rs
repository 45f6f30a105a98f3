//! Reading a `.pk` file, as Rokicki's *Packed (PK) Font File Format* describes it.

use super::{Bitmap, BitmapFont};

const OPENING: [u8; 2] = [247, 89];
/// A letter of 72pt has a quarter of a million pixels.
const MOST_PIXELS: usize = 1 << 26;
const LONGEST_SIDE: i64 = 1 << 12;
/// The `dyn_f` of a character that is stored bit by bit, and not as the lengths of runs.
const UNPACKED: u8 = 14;

/// The font, unless the file is damaged.
pub(crate) fn read(file: &[u8]) -> Option<BitmapFont> {
    let mut rest = Bytes(file.strip_prefix(&OPENING)?);
    rest.counted(1)?;
    let [design_size, _checksum, pixels_per_point, _vertically] = [(); 4].map(|()| rest.unsigned(4));
    let pixels_per_em =
        design_size? as f64 / f64::from(1 << 20) * pixels_per_point? as f64 / f64::from(1 << 16);
    let (mut characters, mut room) = (Vec::new(), MOST_PIXELS);
    loop {
        match rest.unsigned(1)? as u8 {
            flag @ ..240 if characters.len() < 256 => characters.push(character(flag, &mut rest, &mut room)?),
            // These are specials, which say nothing of the shapes.
            command @ 240..=243 => _ = rest.counted(usize::from(command - 239))?,
            244 => _ = rest.unsigned(4)?,
            245 => {
                return (pixels_per_em >= 1.0)
                    .then(|| BitmapFont { pixel: pixels_per_em.recip(), characters });
            }
            246 => {}
            _ => return None,
        }
    }
}

/// The flag's lowest bits choose one of three forms, which differ in how long their numbers are.
fn character(flag: u8, file: &mut Bytes, room: &mut usize) -> Option<Bitmap> {
    let (size, code_size, width_size, escapements) = match flag & 7 {
        0..4 => (1, 1, 3, 1),
        4..7 => (2, 1, 3, 1),
        _ => (4, 4, 4, 2),
    };
    let high_length = if size == 4 { 0 } else { i64::from(flag & 3) << (8 * size) };
    let (length, code) = (high_length + file.unsigned(size)?, file.unsigned(code_size)? as u8);
    let mut packet = Bytes(file.0.split_off(..length as usize)?);
    let advance = packet.unsigned(width_size)? as f64 / f64::from(1 << 20);
    packet.0.split_off(..escapements * size)?;
    let (width, height) = (packet.unsigned(size)?, packet.unsigned(size)?);
    let corner = [-packet.signed(size)?, packet.signed(size)? + 1];
    [width, height, corner[0], corner[1]].iter().all(|side| side.abs() <= LONGEST_SIDE).then_some(())?;
    let (width, count) = (width as usize, (width * height) as usize);
    *room = room.checked_sub(count)?;
    let pixels = match flag >> 4 {
        UNPACKED => {
            (0..count).map(|bit| Some(packet.0.get(bit / 8)? << (bit % 8) >= 128)).collect::<Option<_>>()?
        }
        short_runs => unpack(packet.0, short_runs.into(), flag & 8 != 0, width, count)?,
    };
    Some(Bitmap { code, advance, corner: corner.map(|offset| offset as i32), width, pixels })
}

/// Runs of black and of white take turns. Between two may stand a count of further copies of the present row.
fn unpack(
    packed: &[u8],
    short_runs: usize,
    mut is_black: bool,
    width: usize,
    count: usize,
) -> Option<Vec<bool>> {
    let mut halves = packed.iter().flat_map(|byte| [byte >> 4, byte & 15]).map(usize::from);
    let (mut pixels, mut copies) = (Vec::with_capacity(count), 0);
    while pixels.len() < count {
        match halves.next()? {
            14 => copies = number(halves.next().filter(|&first| first < 14)?, &mut halves, short_runs)?,
            15 => copies = 1,
            first => {
                for _ in 0..number(first, &mut halves, short_runs)? {
                    pixels.push(is_black);
                    while pixels.len() % width == 0 && copies > 0 && pixels.len() < count {
                        pixels.extend_from_within(pixels.len() - width..);
                        copies -= 1;
                    }
                    (pixels.len() <= count).then_some(())?;
                }
                is_black = !is_black;
            }
        }
    }
    Some(pixels)
}

/// A number takes one half byte up to `short_runs`, and two for the next range. A larger one has as many zeros
/// before it as it has further half bytes.
fn number(first: usize, halves: &mut impl Iterator<Item = usize>, short_runs: usize) -> Option<usize> {
    const MOST_ZEROS: usize = 7;
    match first {
        0 => {
            let (zeros, leading) = (1..=MOST_ZEROS).zip(&mut *halves).find(|&(_, half)| half != 0)?;
            let large = (0..zeros).try_fold(leading, |number, _| Some(number * 16 + halves.next()?))?;
            Some(large - 15 + (13 - short_runs) * 16 + short_runs)
        }
        _ if first <= short_runs => Some(first),
        _ => Some((first - short_runs - 1) * 16 + halves.next()? + short_runs + 1),
    }
}

struct Bytes<'a>(&'a [u8]);

impl<'a> Bytes<'a> {
    fn unsigned(&mut self, size: usize) -> Option<i64> {
        Some(self.0.split_off(..size)?.iter().fold(0, |number, &byte| number << 8 | i64::from(byte)))
    }

    fn signed(&mut self, size: usize) -> Option<i64> {
        let unused = 64 - 8 * size;
        Some(self.unsigned(size)? << unused >> unused)
    }

    /// Bytes that follow their count, which takes `size` bytes.
    fn counted(&mut self, size: usize) -> Option<&'a [u8]> {
        let count = self.unsigned(size)?;
        self.0.split_off(..count as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A ring of 3 by 4 pixels, whose second row is repeated: runs of 4 black, 1 white and 4 black.
    fn ring() -> Vec<u8> {
        let preamble =
            [&OPENING[..], &[0], &(10_u32 << 20).to_be_bytes(), &[0; 4], &[0, 8, 0, 0, 0, 8, 0, 0]];
        [&preamble.concat()[..], &[0x88, 10, b'O', 8, 0, 0, 4, 3, 4, 0xFF, 2, 0x4F, 0x14, 245]].concat()
    }

    #[test]
    fn runs_and_repeated_rows_give_the_pixels() {
        let font = read(&ring()).unwrap();
        let Bitmap { code, advance, corner, pixels, .. } = &font.characters[0];
        assert_eq!((font.pixel, *code, *advance, *corner), (1.0 / 80.0, b'O', 0.5, [1, 3]));
        assert_eq!(
            String::from_iter(pixels.iter().map(|&black| if black { '#' } else { '.' })),
            "####.##.####"
        );
    }

    #[test]
    fn any_damaged_byte_gives_a_whole_font_or_none() {
        for (index, byte) in (0..ring().len()).flat_map(|index| (0..=255).map(move |byte| (index, byte))) {
            let mut file = ring();
            file[index] = byte;
            assert!(read(&file[..index]).is_none());
            let characters = read(&file).into_iter().flat_map(|font| font.characters);
            characters.for_each(|bitmap| assert_eq!(bitmap.pixels.len() % bitmap.width.max(1), 0));
        }
    }
}
