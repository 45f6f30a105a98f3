//! The bitmaps that METAFONT has drawn for an earlier run of TeX, in the packed format of `.pk` files.
//!
//! texpara runs no program, so it can only use those that are there. Their edges are traced, and from then on they
//! are outlines like any other.

mod edges;
mod packed;

pub(crate) use edges::contours;
pub(crate) use packed::read;

pub(crate) struct BitmapFont {
    /// The side of a pixel, in ems.
    pub pixel: f64,
    pub characters: Vec<Bitmap>,
}

pub(crate) struct Bitmap {
    pub code: u8,
    /// In ems.
    pub advance: f64,
    /// Its top left corner in pixels from the reference point, with y upwards.
    pub corner: [i32; 2],
    pub width: usize,
    /// Whether each pixel is black, row by row from the top.
    pub pixels: Vec<bool>,
}
