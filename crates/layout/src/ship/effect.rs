//! What a box can draw or do beyond TeX: images, paths, transformations and clipping.

use std::sync::Arc;

use super::{ObjectName, Path, Picture};
use crate::AttributeId;

#[derive(Clone, Debug)]
pub enum Effect {
    /// The image fills the box.
    Image(Arc<Picture>, AttributeId),
    /// The form of this name has its origin at the bottom left corner of the box.
    Form(ObjectName, AttributeId),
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
            Self::Image(_, attribute) | Self::Form(_, attribute) | Self::Path(_, attribute) => {
                Some(attribute)
            }
            Self::Transform(_) | Self::Clip => None,
        }
    }
}

/// PDF's `a b c d`, with y upwards: (x, y) goes to (ax + cy, bx + dy).
pub type Matrix = [f64; 4];
