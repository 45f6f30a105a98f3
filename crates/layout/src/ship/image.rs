//! A picture in a file, as the engine knows it: its measurements, and a handle for the writer.

use std::any::Any;
use std::sync::Arc;

use texpara_fonts::Scaled;

use super::Bytes;

/// A PNG or JPEG image, or a page of a PDF. It holds all that is needed to draw it, so a pass that resumes
/// from a checkpoint can hand it to a writer that has never seen it.
#[derive(Clone, Debug)]
pub struct Picture {
    pub extent: Extent,
    /// Where a PostScript figure had the point that is the origin of its conversion. For others it is zero.
    pub corner: [f64; 2],
    /// How many pages its file has.
    pub pages: u32,
    /// Entries that the document adds to its dictionary, in PDF's syntax.
    pub attributes: Bytes,
    /// Where the author's source asked for it, for messages.
    pub position: u32,
    /// Differs if the file has changed.
    pub edition: u64,
    /// The writer's own account of the file.
    pub source: Arc<dyn Any + Send + Sync>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Extent {
    Raster {
        pixels: [u32; 2],
        /// The bits of each sample.
        depth: u8,
        /// Pixels to the inch, across and down, if the file says.
        resolution: Option<[f64; 2]>,
        /// The same in whole numbers, as pdfTeX reads it. Zero is unknown.
        whole_resolution: [u32; 2],
    },
    Page {
        /// Left, bottom, right and top, in big points. TeX's engines too read them in single precision.
        bounds: [f32; 4],
        /// Quarter turns clockwise.
        turns: u8,
    },
}

/// Which part of a file is wanted.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Selection {
    pub page: PageChoice,
    pub page_box: PageBox,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum PageChoice {
    /// Counted from 1.
    Number(u32),
    /// As XeTeX counts: from the end if it is negative, and the nearest page if there is no such one.
    Nearest(i32),
    /// The page that the destination of this name is on.
    Named(Bytes),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PageBox {
    Media,
    Crop,
    Bleed,
    Trim,
    Art,
}

impl PageBox {
    /// In the order in which `\pdfpagebox` counts them from 1.
    pub const NAMED: [(&str, Self); 5] = [
        ("mediabox", Self::Media),
        ("cropbox", Self::Crop),
        ("bleedbox", Self::Bleed),
        ("trimbox", Self::Trim),
        ("artbox", Self::Art),
    ];
}

impl Selection {
    /// What a viewer shows of the page with this number.
    pub fn page(number: u32) -> Self {
        Self { page: PageChoice::Number(number), page_box: PageBox::Crop }
    }
}

impl Extent {
    /// The width and height in big points. An image that does not say has a pixel to each.
    pub fn big_points(self) -> [f64; 2] {
        const PER_INCH: f64 = 72.0;
        match self {
            Self::Raster { pixels, resolution, .. } => {
                let sound =
                    resolution.filter(|both| both.iter().all(|each| each.is_finite() && *each >= 1.0));
                [0, 1].map(|axis| {
                    f64::from(pixels[axis]) * PER_INCH / sound.map_or(PER_INCH, |both| both[axis])
                })
            }
            Self::Page { bounds: [left, bottom, right, top], turns } => {
                let (across, down) = (f64::from(right) - f64::from(left), f64::from(top) - f64::from(bottom));
                if turns % 2 == 0 { [across, down] } else { [down, across] }
            }
        }
    }

    /// The natural size. An image that is too large for TeX's lengths keeps its proportions.
    pub fn natural_size(self) -> [Scaled; 2] {
        let points = self.big_points().map(|side| side * 72.27 / 72.0);
        let factor = (Scaled::MAX.to_points() / 2.0 / points[0].max(points[1])).min(1.0);
        points.map(|side| Scaled(((side * factor * f64::from(Scaled::POINT.0)).round() as i32).max(1)))
    }
}
