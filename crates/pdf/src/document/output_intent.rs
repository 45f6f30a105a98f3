//! What PDF/A asks for beyond PDF/UA: a meaning for the device's colours.

use crate::file::File;
use crate::syntax::Syntax;

const SRGB_PROFILE: &[u8] = include_bytes!("../../data/sRGB.icc");

/// Says that the red, green and blue of the pages are those of sRGB.
pub fn write(file: &mut File, catalog: &mut Vec<u8>) {
    let profile = file.reserve();
    file.stream(profile, b"/N 3", SRGB_PROFILE);
    catalog.raw("/OutputIntents[<</Type/OutputIntent/S/GTS_PDFA1/OutputConditionIdentifier(sRGB)");
    catalog.raw("/DestOutputProfile").reference(profile).raw(">>]");
}
