//! PNG. An opaque image keeps its compressed data, which PDF's Flate filter reads as it is.

use std::io::Cursor;

use png::{BitDepth, ColorType, Decoder, DecodingError, Info, Limits, Transformations, Unit};

use super::{Content, ImageError, MAX_DECODED, Plane, size_at};
use crate::syntax::Syntax;

const METRES_PER_INCH: f64 = 0.0254;

pub fn read(bytes: &[u8]) -> Result<([f64; 2], Content), ImageError> {
    let mut decoder = Decoder::new_with_limits(Cursor::new(bytes), Limits { bytes: MAX_DECODED });
    decoder.set_transformations(Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let mut reader = decoder.read_info().map_err(damaged)?;
    let length =
        reader.output_buffer_size().filter(|&length| length <= MAX_DECODED).ok_or(ImageError::TooLarge)?;

    let info = reader.info();
    let pixels = [info.width, info.height];
    let density = info.pixel_dims.filter(|density| density.unit == Unit::Meter);
    let size =
        size_at(pixels, density.map(|d| [d.xppu, d.yppu].map(|each| f64::from(each) * METRES_PER_INCH)));
    if let Some(plane) = unchanged(bytes, info) {
        return Ok((size, Content::Raster(plane, None)));
    }

    let mut samples = vec![0; length];
    let frame = reader.next_frame(&mut samples).map_err(damaged)?;
    samples.truncate(frame.buffer_size());
    let pixels = [frame.width, frame.height];
    let (colors, opacity) = match frame.color_type {
        ColorType::GrayscaleAlpha => split::<2>(&samples),
        ColorType::Rgba => split::<4>(&samples),
        _ => (samples, Vec::new()),
    };
    let channels = if frame.color_type.samples() < 3 { 1 } else { 3 };
    let opacity = opacity.iter().any(|&alpha| alpha != u8::MAX).then(|| plane(pixels, 1, &opacity));
    Ok((size, Content::Raster(plane(pixels, channels, &colors), opacity)))
}

fn damaged(error: DecodingError) -> ImageError {
    let cause = match error {
        DecodingError::LimitsExceeded => return ImageError::TooLarge,
        DecodingError::IoError(_) => "it is truncated".into(),
        error => error.to_string(),
    };
    ImageError::Damaged { format: "PNG", cause }
}

/// The image with the file's own data, if PDF can show that and it is whole.
fn unchanged(bytes: &[u8], info: &Info) -> Option<Plane> {
    let has_alpha =
        matches!(info.color_type, ColorType::GrayscaleAlpha | ColorType::Rgba) || info.trns.is_some();
    if has_alpha || info.interlaced || info.bit_depth == BitDepth::Sixteen {
        return None;
    }
    let data = image_data(bytes)?;
    let mut rows = vec![0; info.raw_bytes()];
    let length = libdeflater::Decompressor::new().zlib_decompress(&data, &mut rows).ok()?;
    const LAST_FILTER: u8 = 4;
    if length != rows.len() || rows.iter().step_by(info.raw_row_length()).any(|&filter| filter > LAST_FILTER)
    {
        return None;
    }
    let mut plane = Plane::new([info.width, info.height], info.bit_depth as u8, data, true);
    plane.entries.raw("/Filter/FlateDecode");
    describe_rows(&mut plane.entries, info.width, info.color_type.samples(), info.bit_depth as u8);
    if info.color_type == ColorType::Indexed {
        let colors = info.palette.as_deref()?.as_chunks::<3>().0;
        let last = colors.len().checked_sub(1)?;
        plane.entries.raw("/ColorSpace[/Indexed/DeviceRGB").int(last).string(colors.as_flattened()).raw("]");
    } else {
        plane.entries.raw(color_space(info.color_type.samples()));
    }
    Some(plane)
}

/// The `IDAT` chunks, end to end.
fn image_data(bytes: &[u8]) -> Option<Vec<u8>> {
    const SIGNATURE: usize = 8;
    const CHECKSUM: usize = 4;
    let (mut rest, mut data) = (bytes.get(SIGNATURE..)?, Vec::new());
    loop {
        let (length, after) = rest.split_first_chunk()?;
        let (kind, after) = after.split_first_chunk()?;
        let (body, after) = after.split_at_checked(u32::from_be_bytes(*length) as usize)?;
        match kind {
            b"IDAT" => data.extend_from_slice(body),
            b"IEND" => return Some(data),
            _ => {}
        }
        rest = after.get(CHECKSUM..)?;
    }
}

/// Parts pixels of `N` samples into their colours and their opacity.
fn split<const N: usize>(samples: &[u8]) -> (Vec<u8>, Vec<u8>) {
    let pixels = samples.as_chunks::<N>().0;
    let mut colors = Vec::with_capacity(pixels.len() * (N - 1));
    pixels.iter().for_each(|pixel| colors.extend_from_slice(&pixel[..N - 1]));
    (colors, pixels.iter().map(|pixel| pixel[N - 1]).collect())
}

/// Samples of eight bits, each row as its difference from the one above.
fn plane(pixels: [u32; 2], channels: usize, samples: &[u8]) -> Plane {
    const UP: u8 = 2;
    let blank = vec![0; pixels[0] as usize * channels];
    let mut data = Vec::with_capacity(samples.len() + pixels[1] as usize);
    let mut above = &blank[..];
    for row in samples.chunks_exact(blank.len()) {
        data.push(UP);
        data.extend(row.iter().zip(above).map(|(sample, over)| sample.wrapping_sub(*over)));
        above = row;
    }
    let mut plane = Plane::new(pixels, 8, data, false);
    describe_rows(plane.entries.raw(color_space(channels)), pixels[0], channels, 8);
    plane
}

fn describe_rows(entries: &mut Vec<u8>, width: u32, channels: usize, bits: u8) {
    entries.raw("/DecodeParms<</Predictor 15/Columns").int(width).raw("/Colors").int(channels);
    entries.raw("/BitsPerComponent").int(bits).raw(">>");
}

fn color_space(channels: usize) -> &'static str {
    if channels == 1 { "/ColorSpace/DeviceGray" } else { "/ColorSpace/DeviceRGB" }
}
