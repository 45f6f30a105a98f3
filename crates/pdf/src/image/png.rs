//! PNG. An opaque image keeps its compressed data, which PDF's Flate filter reads as it is.

use std::io::{self, BufRead, Cursor, Seek, Write};
use std::ops::Range;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use lopdf::{Object, dictionary};
use png::{BitDepth, ColorType, Decoder, DecodingError, Info, Limits, Reader, Transformations, Unit};
use texpara_layout::ship::Extent;

use super::{ImageError, MAX_DECODED, Plane, Prepared, has_end};
use crate::output::{ImageData, Splice};
use crate::shelf::Shelf;

const METRES_PER_INCH: f64 = 0.0254;
/// The fastest level that fits its codes to the data.
const COMPRESSION: Compression = Compression::new(2);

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
    let (pixels, (color_type, _)) = (reader.info().size().into(), reader.output_color_type());
    let mut planes = Planes::new(pixels, color_type);
    if reader.info().interlaced {
        // No row of such an image is whole before its last part has been read.
        let mut samples = vec![0; decoded_length(&reader)?];
        let frame = reader.next_frame(&mut samples).map_err(damaged)?;
        samples[..frame.buffer_size()].chunks_exact(frame.line_size).try_for_each(|row| planes.add(row))?;
    } else {
        while let Some(row) = reader.next_row().map_err(damaged)? {
            planes.add(row.data())?;
        }
    }
    Ok(planes.finish(shelf)?)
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

/// An image's colours and its opacity, which PDF keeps apart. They are compressed a row at a time, so that even a
/// poster takes little memory.
struct Planes {
    colors: PlaneWriter,
    opacity: Option<PlaneWriter>,
    is_opaque: bool,
}

impl Planes {
    fn new(pixels: [u32; 2], color_type: ColorType) -> Self {
        let has_alpha = matches!(color_type, ColorType::GrayscaleAlpha | ColorType::Rgba);
        let colors = PlaneWriter::new(pixels, color_type.samples() - usize::from(has_alpha));
        Self { colors, opacity: has_alpha.then(|| PlaneWriter::new(pixels, 1)), is_opaque: true }
    }

    fn add(&mut self, samples: &[u8]) -> io::Result<()> {
        let Some(opacity) = &mut self.opacity else {
            self.colors.row.copy_from_slice(samples);
            return self.colors.write_row();
        };
        let split = if self.colors.channels == 1 { split::<2, 1> } else { split::<4, 3> };
        split(samples, &mut self.colors.row, &mut opacity.row);
        self.is_opaque =
            self.is_opaque && opacity.row.iter().fold(u8::MAX, |all, alpha| all & alpha) == u8::MAX;
        self.colors.write_row().and(opacity.write_row())
    }

    fn finish(self, shelf: &Shelf) -> io::Result<Prepared> {
        let opacity =
            self.opacity.filter(|_| !self.is_opaque).map(|plane| plane.finish(shelf)).transpose()?;
        Ok(Prepared::Raster(self.colors.finish(shelf)?, opacity.map(Box::new)))
    }
}

/// Parts pixels of `SAMPLES` samples into their `COLORS` first ones and the last.
fn split<const SAMPLES: usize, const COLORS: usize>(samples: &[u8], colors: &mut [u8], opacity: &mut [u8]) {
    let places = colors.as_chunks_mut::<COLORS>().0.iter_mut().zip(opacity);
    for (pixel, (color, alpha)) in samples.as_chunks::<SAMPLES>().0.iter().zip(places) {
        (*color, *alpha) = (std::array::from_fn(|index| pixel[index]), pixel[COLORS]);
    }
}

/// Compresses samples of eight bits, each row as its difference from the one above.
struct PlaneWriter {
    pixels: [u32; 2],
    channels: usize,
    /// The row that is to be written next.
    row: Vec<u8>,
    above: Vec<u8>,
    deflated: ZlibEncoder<Vec<u8>>,
}

impl PlaneWriter {
    fn new(pixels: [u32; 2], channels: usize) -> Self {
        let blank = vec![0; pixels[0] as usize * channels];
        let deflated = ZlibEncoder::new(Vec::new(), COMPRESSION);
        Self { pixels, channels, row: blank.clone(), above: blank, deflated }
    }

    fn write_row(&mut self) -> io::Result<()> {
        const UP: u8 = 2;
        self.above.iter_mut().zip(&self.row).for_each(|(above, sample)| *above = sample.wrapping_sub(*above));
        self.deflated.write_all(&[UP])?;
        self.deflated.write_all(&self.above)?;
        std::mem::swap(&mut self.row, &mut self.above);
        Ok(())
    }

    fn finish(self, shelf: &Shelf) -> io::Result<Plane> {
        let data = Splice::whole(shelf.put(&self.deflated.finish()?));
        Ok(deflated_plane(self.pixels, self.channels, 8, data))
    }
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
