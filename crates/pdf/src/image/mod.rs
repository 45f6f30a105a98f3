//! Figures. Each is checked when it is read, and becomes an object that fills the unit square.

mod exif;
mod foreign_fonts;
mod foreign_marks;
mod jpeg;
mod pdf;
mod png;

use texpara_fonts::Scaled;

use crate::Fault;
use crate::file::{Deflater, File};
use crate::geometry::BIG_POINTS_PER_POINT;
use crate::syntax::{Ref, Syntax};

/// The most bytes that an image may take once it is decoded.
const MAX_DECODED: usize = 1 << 28;

/// Pixels to the inch, in an image that does not say.
const DEFAULT_RESOLUTION: f64 = 72.0;
const BIG_POINTS_PER_INCH: f64 = 72.0;
const CENTIMETRES_PER_INCH: f64 = 2.54;

/// A PDF's signature lies within this many bytes of its start.
const PDF_HEADER_BYTES: usize = 1024;
const COMPRESSION_LEVEL: i32 = 2;

/// Why a file cannot be a figure. Each message follows the file's name.
#[derive(Debug, thiserror::Error)]
pub enum ImageError {
    #[error("it is not a PNG, JPEG or PDF file")]
    UnknownFormat,
    #[error("it is a PostScript file; convert it to PDF, with `epstopdf` for one")]
    PostScript,
    #[error("the {format} file is damaged: {cause}")]
    Damaged { format: &'static str, cause: String },
    #[error("it would take more than {} MiB", MAX_DECODED >> 20)]
    TooLarge,
    #[error("it has no page {wanted}; its last is page {last}")]
    NoSuchPage { wanted: u32, last: usize },
    #[error("{0}")]
    Unsupported(&'static str),
}

pub struct Image {
    name: String,
    /// In big points.
    size: [f64; 2],
    /// How many its file has.
    pub pages: usize,
    content: Content,
}

enum Content {
    /// The colours, and perhaps their opacity.
    Raster(Plane, Option<Plane>),
    Form(Box<pdf::Form>),
}

struct Plane {
    /// The entries of its dictionary, with the filter if it `is_encoded`.
    entries: Vec<u8>,
    data: Vec<u8>,
    is_encoded: bool,
}

impl Image {
    /// The format is told from the content, whatever the name says.
    pub fn read(name: &str, bytes: &[u8], page: u32) -> Result<Self, ImageError> {
        let is_pdf =
            || bytes[..bytes.len().min(PDF_HEADER_BYTES)].windows(5).any(|window| window == b"%PDF-");
        let (size, content) = match bytes {
            [0x89, b'P', b'N', b'G', ..] => png::read(bytes)?,
            [0xFF, 0xD8, ..] => jpeg::read(bytes)?,
            // The second is EPS with a preview.
            [b'%', b'!', ..] | [0xC5, 0xD0, 0xD3, 0xC6, ..] => return Err(ImageError::PostScript),
            _ if is_pdf() => return pdf::read(name, bytes, page),
            _ => return Err(ImageError::UnknownFormat),
        };
        if page > 1 {
            return Err(ImageError::NoSuchPage { wanted: page, last: 1 });
        }
        Ok(Self { name: name.into(), size, pages: 1, content })
    }

    /// An image that is too large for TeX's lengths keeps its proportions.
    pub fn natural_size(&self) -> [Scaled; 2] {
        let points = self.size.map(|side| side / BIG_POINTS_PER_POINT);
        let factor = (Scaled::MAX.to_points() / 2.0 / points[0].max(points[1])).min(1.0);
        points.map(|side| Scaled(((side * factor * f64::from(Scaled::POINT.0)).round() as i32).max(1)))
    }

    /// How much of it is still to be compressed.
    pub fn decoded_bytes(&self) -> usize {
        let Content::Raster(colors, opacity) = &self.content else { return 0 };
        opacity.iter().chain([colors]).filter(|plane| !plane.is_encoded).map(|plane| plane.data.len()).sum()
    }

    pub fn compressed(mut self) -> Self {
        if let Content::Raster(colors, opacity) = &mut self.content {
            for plane in opacity.iter_mut().chain([colors]).filter(|plane| !plane.is_encoded) {
                plane.data = Deflater::new(COMPRESSION_LEVEL).deflate(&plane.data).to_vec();
                plane.entries.raw("/Filter/FlateDecode");
                plane.is_encoded = true;
            }
        }
        self
    }

    /// What in the figure keeps the document from being PDF/UA.
    pub fn fault(&self) -> Option<Fault> {
        let Content::Form(form) = &self.content else { return None };
        let message = format!("the figure `{}` {}", self.name, form.fault.as_ref()?);
        Some(Fault::accessibility(
            None,
            message,
            "export it again, with its fonts embedded or its text as outlines",
        ))
    }

    pub fn write(&self, file: &mut File) -> Ref {
        match &self.content {
            Content::Raster(colors, opacity) => {
                let mask = opacity.as_ref().map(|plane| plane.write(file, None));
                colors.write(file, mask)
            }
            Content::Form(form) => form.write(file),
        }
    }
}

impl Plane {
    fn new([width, height]: [u32; 2], bits: u8, data: Vec<u8>, is_encoded: bool) -> Self {
        let mut entries = b"/Type/XObject/Subtype/Image".to_vec();
        entries.raw("/Width").int(width).raw("/Height").int(height).raw("/BitsPerComponent").int(bits);
        Self { entries, data, is_encoded }
    }

    fn write(&self, file: &mut File, mask: Option<Ref>) -> Ref {
        let (object, mut entries) = (file.reserve(), self.entries.clone());
        if let Some(mask) = mask {
            entries.raw("/SMask").reference(mask);
        }
        file.encoded_stream(object, &entries, &self.data);
        object
    }
}

/// The size in big points of so many pixels at so many to the inch.
fn size_at(pixels: [u32; 2], resolution: Option<[f64; 2]>) -> [f64; 2] {
    let sound = resolution.filter(|both| both.iter().all(|each| each.is_finite() && *each >= 1.0));
    let resolution = sound.unwrap_or([DEFAULT_RESOLUTION; 2]);
    [0, 1].map(|axis| f64::from(pixels[axis]) * BIG_POINTS_PER_INCH / resolution[axis])
}
