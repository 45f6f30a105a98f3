//! JPEG. The file goes in as it is, so only its headers are read.

use exif::{In, Tag, Value};
use jfifdump::{Frame, JfifError, Reader, SegmentKind};
use lopdf::Object;
use texpara_layout::ship::Extent;

use super::{ImageError, Plane, has_end};
use crate::output::{ImageData, Splice};

const CENTIMETRES_PER_INCH: f64 = 2.54;

/// The markers of the frames that PDF takes: baseline, extended and progressive.
const FRAMES: std::ops::RangeInclusive<u8> = 0xC0..=0xC2;
const END_OF_IMAGE: [u8; 2] = [0xFF, 0xD9];
const MOST_PADDING: usize = 16;

// The numbers of applications' segments.
const EXIF: u8 = 1;
const ADOBE: u8 = 14;

/// Pixels to the unit of length, across and down, and how many such units make an inch.
type Density = ([f64; 2], f64);

#[derive(Default)]
struct Headers {
    /// That of the first segment to give any, which is how XeTeX reads it.
    density: Option<Density>,
    /// That of the first segment, which is the only one that pdfTeX looks at.
    first_density: Option<Option<Density>>,
    /// Adobe's programs write CMYK inverted.
    is_adobe: bool,
}

pub(super) fn read(source: ImageData) -> Result<(Extent, Plane), ImageError> {
    let (headers, frame) = headers(&source)?;
    let pixels = [frame.dimension_x, frame.dimension_y].map(u32::from);
    if !FRAMES.contains(&frame.sof) || frame.precision != 8 {
        return Err(ImageError::Unsupported("PDF takes only baseline and progressive JPEG of 8 bits"));
    } else if pixels.contains(&0) {
        return Err(damaged("it does not give its size"));
    } else if !has_end(&source, &END_OF_IMAGE)? {
        return Err(damaged("it is truncated"));
    }
    let color_space = match frame.components.len() {
        1 => "DeviceGray",
        3 => "DeviceRGB",
        4 => "DeviceCMYK",
        _ => return Err(damaged("it is neither grey, RGB nor CMYK")),
    };
    let mut plane = Plane::new(pixels, 8, color_space, "DCTDecode", Splice::whole(source));
    if headers.is_adobe && frame.components.len() == 4 {
        plane.entries.set("Decode", [1, 0, 1, 0, 1, 0, 1, 0].map(Object::from).to_vec());
    }
    let resolution = headers.density.map(|(density, factor)| density.map(|each| each * factor));
    let whole =
        headers.first_density.flatten().map(|(density, factor)| density.map(|each| (each * factor) as u32));
    let whole_resolution = match whole.unwrap_or_default() {
        [0, only] | [only, 0] => [only; 2],
        both => both,
    };
    Ok((Extent::Raster { pixels, depth: 8, resolution, whole_resolution }, plane))
}

fn damaged(cause: &str) -> ImageError {
    ImageError::Damaged { format: "JPEG", cause: cause.into() }
}

/// Reads as far as the frame.
fn headers(source: &ImageData) -> Result<(Headers, Frame), ImageError> {
    let failure = |error| match error {
        JfifError::IoError(_) => damaged("it is truncated"),
        _ => damaged("its headers are malformed"),
    };
    let (mut reader, mut headers) = (Reader::new(source.open()?).map_err(failure)?, Headers::default());
    let mut end = 0;
    loop {
        let segment = reader.next_segment().map_err(failure)?;
        // The reader passes over anything between segments, where only a little padding may be.
        if segment.position > std::mem::replace(&mut end, segment.position + segment.length) + MOST_PADDING {
            return Err(damaged("a marker is missing"));
        }
        let density = match segment.kind {
            SegmentKind::Soi => continue,
            SegmentKind::Frame(frame) => return Ok((headers, frame)),
            SegmentKind::Scan(_) | SegmentKind::Eoi => return Err(damaged("it does not give its size")),
            SegmentKind::App0Jfif(jfif) if matches!(jfif.unit, 1 | 2) => {
                let factor = if jfif.unit == 1 { 1.0 } else { CENTIMETRES_PER_INCH };
                Some(([jfif.x_density, jfif.y_density].map(f64::from), factor))
            }
            // With no unit, XeTeX takes the usual resolution and looks no further.
            SegmentKind::App0Jfif(_) => Some(([0.0; 2], 1.0)),
            SegmentKind::App { nr: EXIF, data } => data.strip_prefix(b"Exif\0\0").and_then(exif_density),
            SegmentKind::App { nr: ADOBE, data } => {
                headers.is_adobe |= data.starts_with(b"Adobe");
                None
            }
            _ => None,
        };
        headers.first_density.get_or_insert(density);
        headers.density = headers.density.or(density);
    }
}

/// The engines drop the fraction of a ratio.
fn exif_density(tiff: &[u8]) -> Option<Density> {
    const CENTIMETRE: u32 = 3;
    const USUAL: f64 = 72.0;
    // Cameras write faulty entries of their own, which do not spoil the rest.
    let exif = exif::Reader::new().continue_on_error(true).read_raw(tiff.to_vec());
    let exif = exif.or_else(|error| error.distill_partial_result(drop)).ok()?;
    let value = |tag| exif.get_field(tag, In::PRIMARY).map(|field| &field.value);
    let ratio = |tag| match value(tag) {
        Some(Value::Rational(ratios))
            if let [ratio, ..] = ratios[..]
                && ratio.denom != 0 =>
        {
            f64::from(ratio.num / ratio.denom)
        }
        _ => USUAL,
    };
    let is_metric = value(Tag::ResolutionUnit).and_then(|unit| unit.get_uint(0)) == Some(CENTIMETRE);
    Some((
        [Tag::XResolution, Tag::YResolution].map(ratio),
        if is_metric { CENTIMETRES_PER_INCH } else { 1.0 },
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_metric_resolution_is_read_from_exif() {
        let header = b"MM\0*\0\0\0\x08\0\x03";
        let entry = |tag: u8, kind: u8, value: [u8; 4]| [[1, tag, 0, kind], [0, 0, 0, 1], value].concat();
        let entries =
            [entry(0x1A, 5, [0, 0, 0, 50]), entry(0x1B, 5, [0, 0, 0, 58]), entry(0x28, 3, [0, 3, 0, 0])];
        let ratios = [0_u32, 100, 1, 100, 2].map(u32::to_be_bytes);
        let tiff = [header, &entries.concat()[..], ratios.as_flattened()].concat();
        assert_eq!(exif_density(&tiff), Some(([100.0, 50.0], 2.54)));
    }
}
