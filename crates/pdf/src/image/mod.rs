//! Figures. Each is measured from its headers when a document asks for it, prepared on another thread while the
//! passes go on, and written once, after the last page.

mod embed;
mod foreign_fonts;
mod foreign_marks;
mod foreign_text;
mod jpeg;
mod load;
mod pdf;
mod png;
mod workers;

use std::collections::hash_map::Entry;
use std::io::{self, Read, SeekFrom};
use std::sync::{Arc, OnceLock};

pub(crate) use embed::Embedder;
pub(crate) use foreign_marks::unmark;
use lopdf::{Dictionary, Object, dictionary};
use rustc_hash::FxHashMap;
use texpara_layout::ship::{Extent, PageChoice, Picture, Selection};

use self::load::PdfFile;
use self::workers::Workers;
use crate::output::{ImageData, Splice};
use crate::shelf::Shelf;

/// The most bytes that an image may take once it is decoded.
pub(crate) const MAX_DECODED: usize = 1 << 28;

/// The most bytes that the objects of all PDF figures may take together, once they are parsed.
const MAX_OBJECT_BYTES: usize = 2 * MAX_DECODED;

/// A PDF's signature lies within this many bytes of its start.
const PDF_HEADER_BYTES: u64 = 1024;

/// Why a file cannot be a figure. Each message follows the file's name.
#[derive(Debug, thiserror::Error)]
pub enum ImageError {
    #[error("it is not a PNG, JPEG or PDF file")]
    UnknownFormat,
    #[error("it is a PostScript file; convert it to PDF, with `epstopdf` for one")]
    PostScript,
    #[error("the {format} file is damaged: {cause}")]
    Damaged { format: &'static str, cause: String },
    #[error("it is too large: it would take more than {} MiB of memory", MAX_DECODED >> 20)]
    TooLarge,
    #[error("it is too large: with the PDF figures before it, it would take more than {} MiB of memory", MAX_OBJECT_BYTES >> 20)]
    TooMany,
    #[error("it has no page {wanted}; its last is page {last}")]
    NoSuchPage { wanted: u32, last: usize },
    #[error("it has no destination named `{0}`")]
    NoSuchDestination(String),
    #[error("{0}")]
    Unsupported(&'static str),
    #[error("{0}")]
    Unreadable(#[from] io::Error),
}

/// The figures of a document. They outlast its passes, and may serve its next build.
#[derive(Default)]
pub struct Images {
    /// By the edition of the source.
    known: FxHashMap<(u64, Selection), Picture>,
    /// A PDF is read once, however many of its pages are used.
    pdf_files: FxHashMap<u64, Arc<PdfFile>>,
    /// About how much memory the objects of those files take.
    object_bytes: usize,
    shelf: Shelf,
    workers: Workers,
}

/// What [`Picture::source`] holds.
struct FigureData {
    name: String,
    content: Content,
    shelf: Shelf,
    prepared: OnceLock<Result<Prepared, ImageError>>,
}

enum Content {
    Png(ImageData),
    /// It needs no preparing.
    Jpeg(Plane),
    Page(pdf::ImportedPage),
}

#[derive(Clone)]
enum Prepared {
    /// The colours, and perhaps their opacity.
    Raster(Plane, Option<Box<Plane>>),
    Page {
        content: Splice,
        /// Whether some of the content could not be read.
        is_damaged: bool,
        /// What its text does that PDF/UA forbids.
        fault: Option<String>,
    },
}

#[derive(Clone)]
struct Plane {
    entries: Dictionary,
    data: Splice,
}

impl Images {
    /// Measures a PNG or JPEG image, or a page of a PDF. The format is told from the content, whatever the name
    /// says.
    pub fn open(
        &mut self,
        name: &str,
        source: ImageData,
        selection: &Selection,
    ) -> Result<Picture, ImageError> {
        let edition = source.edition();
        let key = (edition, selection.clone());
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        let (extent, pages, content) = self.measure(edition, source, selection)?;
        if let (Extent::Raster { .. }, &PageChoice::Number(wanted @ 2..)) = (extent, &selection.page) {
            return Err(ImageError::NoSuchPage { wanted, last: 1 });
        }
        let shelf = self.shelf.clone();
        let figure = Arc::new(FigureData { name: name.into(), content, shelf, prepared: OnceLock::new() });
        if !matches!(figure.content, Content::Jpeg(_)) {
            self.workers.prepare(&figure);
        }
        let image = Picture {
            extent,
            corner: [0.0; 2],
            pages,
            attributes: <_>::default(),
            position: 0,
            edition,
            source: figure,
        };
        Ok(self.known.entry(key).or_insert(image).clone())
    }

    /// Drops the figures that no page or checkpoint holds any more.
    pub fn forget_unused(&mut self) {
        self.known.retain(|_, picture| Arc::strong_count(&picture.source) > 1);
        self.pdf_files.retain(|_, file| Arc::strong_count(file) > 1);
    }

    fn measure(
        &mut self,
        edition: u64,
        source: ImageData,
        selection: &Selection,
    ) -> Result<(Extent, u32, Content), ImageError> {
        let mut start = Vec::new();
        source.open()?.take(PDF_HEADER_BYTES).read_to_end(&mut start)?;
        match start[..] {
            [0x89, b'P', b'N', b'G', ..] => Ok((png::measure(&source)?, 1, Content::Png(source))),
            [0xFF, 0xD8, ..] => jpeg::read(source).map(|(extent, plane)| (extent, 1, Content::Jpeg(plane))),
            // The second is EPS with a preview.
            [b'%', b'!', ..] | [0xC5, 0xD0, 0xD3, 0xC6, ..] => Err(ImageError::PostScript),
            _ if start.windows(5).any(|window| window == b"%PDF-") => {
                let file = match self.pdf_files.entry(edition) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(place) => {
                        let room = MAX_OBJECT_BYTES - self.object_bytes;
                        let file = PdfFile::load(&source.read()?, room.min(MAX_DECODED), &self.shelf)
                            .map_err(|error| match error {
                                ImageError::TooLarge if room < MAX_DECODED => ImageError::TooMany,
                                error => error,
                            })?;
                        self.object_bytes += file.object_bytes;
                        place.insert(Arc::new(file))
                    }
                };
                let page = pdf::ImportedPage::select(file, selection)?;
                Ok((page.extent(), file.pages.len() as u32, Content::Page(page)))
            }
            _ => Err(ImageError::UnknownFormat),
        }
    }
}

impl FigureData {
    /// Whichever thread asks first does the work.
    fn prepared(&self) -> &Result<Prepared, ImageError> {
        self.prepared.get_or_init(|| match &self.content {
            Content::Png(source) => png::prepare(source, &self.shelf),
            Content::Jpeg(plane) => Ok(Prepared::Raster(plane.clone(), None)),
            Content::Page(page) => page.prepare(&self.shelf),
        })
    }
}

impl Plane {
    fn new(
        [width, height]: [u32; 2],
        bits: u8,
        color_space: impl Into<Object>,
        filter: &str,
        data: Splice,
    ) -> Self {
        let entries = dictionary! {
            "Type" => "XObject", "Subtype" => "Image", "Width" => width, "Height" => height,
            "BitsPerComponent" => bits, "ColorSpace" => color_space.into(), "Filter" => filter,
        };
        Self { entries, data }
    }
}

/// Whether a file has the bytes that mark its end. Few have anything after those, so few are read whole.
fn has_end(source: &ImageData, end: &[u8]) -> io::Result<bool> {
    const TAIL: usize = 64;
    let holds_end = |bytes: &[u8]| bytes.windows(end.len()).rev().any(|window| window == end);
    let (mut file, mut tail) = (source.open()?, Vec::new());
    file.seek(SeekFrom::Start(source.length().saturating_sub(TAIL) as u64))?;
    file.read_to_end(&mut tail)?;
    Ok(holds_end(&tail) || holds_end(&source.read()?))
}
