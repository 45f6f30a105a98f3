//! JPEG. The file goes in as it is, so only its headers are read.

use super::{CENTIMETRES_PER_INCH, Content, ImageError, Plane, exif, size_at};
use crate::syntax::Syntax;

// The markers that begin a segment. Those of the frames that PDF takes come first.
const BASELINE_FRAME: u8 = 0xC0;
const PROGRESSIVE_FRAME: u8 = 0xC2;
const JFIF: u8 = 0xE0;
const EXIF: u8 = 0xE1;
const ADOBE: u8 = 0xEE;
const START_OF_SCAN: u8 = 0xDA;
const END_OF_IMAGE: [u8; 2] = [0xFF, 0xD9];

#[derive(Default)]
struct Headers {
    /// Width and height, and the number of colours.
    frame: Option<([u32; 2], u8)>,
    resolution: Option<[f64; 2]>,
    /// Adobe's programs write CMYK inverted.
    is_adobe: bool,
}

pub fn read(bytes: &[u8]) -> Result<([f64; 2], Content), ImageError> {
    let headers = headers(bytes)?;
    let (pixels, colors) = headers.frame.ok_or_else(|| damaged("it does not give its size"))?;
    let mut plane = Plane::new(pixels, 8, bytes.to_vec(), true);
    plane.entries.raw("/Filter/DCTDecode/ColorSpace").raw(match colors {
        1 => "/DeviceGray",
        3 => "/DeviceRGB",
        4 if headers.is_adobe => "/DeviceCMYK/Decode[1 0 1 0 1 0 1 0]",
        4 => "/DeviceCMYK",
        _ => return Err(damaged("it is neither grey, RGB nor CMYK")),
    });
    Ok((size_at(pixels, headers.resolution), Content::Raster(plane, None)))
}

fn damaged(cause: &str) -> ImageError {
    ImageError::Damaged { format: "JPEG", cause: cause.into() }
}

fn headers(bytes: &[u8]) -> Result<Headers, ImageError> {
    let truncated = || damaged("it is truncated");
    let (mut headers, mut rest) = (Headers::default(), &bytes[2..]);
    loop {
        let (marker, length) = match *rest {
            [0xFF, 0xFF, ..] => {
                rest = &rest[1..];
                continue;
            }
            [0xFF, marker, high, low, ..] => (marker, usize::from(u16::from_be_bytes([high, low]))),
            [_, _, _, _, ..] => return Err(damaged("a marker is missing")),
            _ => return Err(truncated()),
        };
        let body = rest.get(4..2 + length).ok_or_else(truncated)?;
        rest = &rest[2 + length..];
        if marker == START_OF_SCAN {
            let is_whole = rest.windows(2).rev().any(|pair| pair == END_OF_IMAGE);
            return if is_whole { Ok(headers) } else { Err(truncated()) };
        }
        headers.note(marker, body)?;
    }
}

impl Headers {
    fn note(&mut self, marker: u8, body: &[u8]) -> Result<(), ImageError> {
        match (marker, body) {
            (BASELINE_FRAME..=PROGRESSIVE_FRAME, &[8, h1, h0, w1, w0, colors, ..]) => {
                let pixels = [[w1, w0], [h1, h0]].map(|side| u32::from(u16::from_be_bytes(side)));
                self.frame = Some((pixels, colors)).filter(|_| !pixels.contains(&0));
            }
            // Any other frame.
            (0xC0..=0xC3 | 0xC5..=0xC7 | 0xC9..=0xCB | 0xCD..=0xCF, _) => {
                return Err(ImageError::Unsupported(
                    "PDF takes only baseline and progressive JPEG of 8 bits",
                ));
            }
            (JFIF, &[b'J', b'F', b'I', b'F', 0, _, _, unit @ (1 | 2), x1, x0, y1, y0, ..]) => {
                let factor = if unit == 1 { 1.0 } else { CENTIMETRES_PER_INCH };
                self.resolution =
                    Some([[x1, x0], [y1, y0]].map(|each| f64::from(u16::from_be_bytes(each)) * factor));
            }
            (EXIF, [b'E', b'x', b'i', b'f', 0, 0, tiff @ ..]) => {
                self.resolution = self.resolution.or_else(|| exif::resolution(tiff));
            }
            (ADOBE, _) => self.is_adobe |= body.starts_with(b"Adobe"),
            _ => {}
        }
        Ok(())
    }
}
