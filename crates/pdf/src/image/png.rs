//! PNG. An opaque image keeps its compressed data, which PDF's Flate filter reads as it is.

use std::io::{BufRead, Cursor, Seek};
use std::ops::Range;

use lopdf::{Object, dictionary};
use png::{BitDepth, ColorType, Decoder, DecodingError, Info, Limits, Reader, Transformations, Unit};
use texpara_layout::ship::Extent;

use super::{ImageError, MAX_DECODED, Plane, Prepared, has_end};
use crate::file::Deflater;
use crate::output::{ImageData, Splice};
use crate::shelf::Shelf;

const METRES_PER_INCH: f64 = 0.0254;
const COMPRESSION_LEVEL: i32 = 1;

pub fn measure(source: &ImageData) -> Result<Extent, ImageError> {
    let reader = read_headers(source.open()?)?;
    let info = reader.info();
    if !passes_through(info) {
        decoded_length(&reader)?;
    }
    if !has_end(source, b"IEND")? {
        return Err(ImageError::Damaged { format: "PNG", cause: "it is truncated".into() });
    }
    let density = info.pixel_dims.filter(|density| density.unit == Unit::Meter);
    let resolution = density.map(|d| [d.xppu, d.yppu].map(|each| f64::from(each) * METRES_PER_INCH));
    let whole_resolution = resolution.unwrap_or_default().map(|each| each.round() as u32);
    Ok(Extent::Raster {
        pixels: [info.width, info.height],
        depth: info.bit_depth as u8,
        resolution,
        whole_resolution,
    })
}

pub(super) fn prepare(source: &ImageData, shelf: &Shelf) -> Result<Prepared, ImageError> {
    let bytes = source.read()?;
    let mut reader = read_headers(Cursor::new(&bytes[..]))?;
    if let Some(plane) = unchanged(source, &bytes, reader.info()) {
        return Ok(Prepared::Raster(plane, None));
    }
    let mut samples = vec![0; decoded_length(&reader)?];
    let frame = reader.next_frame(&mut samples).map_err(damaged)?;
    samples.truncate(frame.buffer_size());
    let pixels = [frame.width, frame.height];
    let (colors, opacity) = match frame.color_type {
        ColorType::GrayscaleAlpha => split::<2>(samples),
        ColorType::Rgba => split::<4>(samples),
        _ => (samples, Vec::new()),
    };
    let channels = if frame.color_type.samples() < 3 { 1 } else { 3 };
    let opacity =
        opacity.iter().any(|&alpha| alpha != u8::MAX).then(|| plane(pixels, 1, &opacity, shelf).into());
    Ok(Prepared::Raster(plane(pixels, channels, &colors, shelf), opacity))
}

fn read_headers<R: BufRead + Seek>(file: R) -> Result<Reader<R>, ImageError> {
    let mut decoder = Decoder::new_with_limits(file, Limits { bytes: MAX_DECODED });
    decoder.set_transformations(Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    decoder.read_info().map_err(damaged)
}

fn decoded_length(reader: &Reader<impl BufRead + Seek>) -> Result<usize, ImageError> {
    reader.output_buffer_size().filter(|&length| length <= MAX_DECODED).ok_or(ImageError::TooLarge)
}

fn damaged(error: DecodingError) -> ImageError {
    let cause = match error {
        DecodingError::LimitsExceeded => return ImageError::TooLarge,
        DecodingError::IoError(_) => "it is truncated".into(),
        error => error.to_string(),
    };
    ImageError::Damaged { format: "PNG", cause }
}

/// Whether PDF can show the file's own data.
fn passes_through(info: &Info) -> bool {
    let has_alpha =
        matches!(info.color_type, ColorType::GrayscaleAlpha | ColorType::Rgba) || info.trns.is_some();
    !has_alpha && !info.interlaced && info.bit_depth != BitDepth::Sixteen
}

/// The image with the file's own data, if that passes through and is whole.
fn unchanged(source: &ImageData, bytes: &[u8], info: &Info) -> Option<Plane> {
    let data = Splice { ranges: passes_through(info).then(|| image_data(bytes))??, source: source.clone() };
    let (channels, bits) = (info.color_type.samples(), info.bit_depth as u8);
    let mut plane = deflated_plane([info.width, info.height], channels, bits, data);
    if info.color_type == ColorType::Indexed {
        let colors = info.palette.as_deref()?.as_chunks::<3>().0;
        let (last, table) =
            (colors.len().checked_sub(1)? as u32, Object::string_literal(colors.as_flattened()));
        plane.entries.set("ColorSpace", vec!["Indexed".into(), "DeviceRGB".into(), last.into(), table]);
    }
    Some(plane)
}

/// Where the data of the `IDAT` chunks lies, if their checksums are right.
fn image_data(bytes: &[u8]) -> Option<Vec<Range<usize>>> {
    const SIGNATURE: usize = 8;
    let (mut rest, mut ranges) = (bytes.get(SIGNATURE..)?, Vec::new());
    loop {
        let (length, after) = rest.split_first_chunk()?;
        let (chunk, after) = after.split_at_checked(4 + u32::from_be_bytes(*length) as usize)?;
        let (end, (checksum, after)) = (bytes.len() - after.len(), after.split_first_chunk()?);
        match chunk.split_at(4) {
            (b"IDAT", data) if libdeflater::crc32(chunk).to_be_bytes() == *checksum => {
                ranges.push(end - data.len()..end)
            }
            (b"IDAT", _) => return None,
            (b"IEND", _) => return Some(ranges),
            _ => {}
        }
        rest = after;
    }
}

/// Parts pixels of `N` samples into their colours and their opacity.
fn split<const N: usize>(samples: Vec<u8>) -> (Vec<u8>, Vec<u8>) {
    let pixels = samples.as_chunks::<N>().0;
    let mut colors = vec![0; pixels.len() * (N - 1)];
    colors
        .chunks_exact_mut(N - 1)
        .zip(pixels)
        .for_each(|(color, pixel)| color.copy_from_slice(&pixel[..N - 1]));
    (colors, pixels.iter().map(|pixel| pixel[N - 1]).collect())
}

/// Samples of eight bits, each row as its difference from the one above.
fn plane(pixels: [u32; 2], channels: usize, samples: &[u8], shelf: &Shelf) -> Plane {
    const UP: u8 = 2;
    let blank = vec![0; pixels[0] as usize * channels];
    let mut data = Vec::with_capacity(samples.len() + pixels[1] as usize);
    let mut above = &blank[..];
    for row in samples.chunks_exact(blank.len()) {
        data.push(UP);
        data.extend(row.iter().zip(above).map(|(sample, over)| sample.wrapping_sub(*over)));
        above = row;
    }
    let deflated = shelf.put(Deflater::new(COMPRESSION_LEVEL).deflate(&data));
    deflated_plane(pixels, channels, 8, Splice::whole(deflated))
}

fn deflated_plane(pixels: [u32; 2], channels: usize, bits: u8, data: Splice) -> Plane {
    let color_space = if channels == 1 { "DeviceGray" } else { "DeviceRGB" };
    let mut plane = Plane::new(pixels, bits, color_space, "FlateDecode", data);
    let rows = dictionary! {
        "Predictor" => 15, "Columns" => pixels[0], "Colors" => channels as u8, "BitsPerComponent" => bits,
    };
    plane.entries.set("DecodeParms", rows);
    plane
}
