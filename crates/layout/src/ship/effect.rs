//! What a box can draw or do beyond TeX: images, paths, transformations and clipping.

use std::sync::Arc;

use texpara_fonts::Scaled;

use super::Path;
use crate::AttributeId;

#[derive(Clone, Debug)]
pub enum Effect {
    /// The image with this number fills the box.
    Image(u32, AttributeId),
    /// A path is drawn from the box's reference point; or nothing shows outside it, if it ends by clipping.
    Path(Arc<Path>, AttributeId),
    /// The contents are transformed about the reference point.
    Transform(Matrix),
    /// Nothing shows outside the box.
    Clip,
}

impl Effect {
    pub fn attribute_mut(&mut self) -> Option<&mut AttributeId> {
        match self {
            Self::Image(_, attribute) | Self::Path(_, attribute) => Some(attribute),
            Self::Transform(_) | Self::Clip => None,
        }
    }
}

/// PDF's `a b c d`, with y upwards: (x, y) goes to (ax + cy, bx + dy).
pub type Matrix = [f64; 4];

/// An image that the writer has accepted, with its natural size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Image {
    pub id: u32,
    pub width: Scaled,
    pub height: Scaled,
    /// How many pages its file has.
    pub pages: u32,
}
