//! The primitives for shipping pages and writing files.

use crate::primitives::Primitive;
use crate::state::Value;
use crate::typesetter::BoxUse;

primitives! {
    // Shipping, tags and links.
    "shipout" => Execute(|tex| tex.scan_box(BoxUse::ShipOut)),
    "special" => Execute(|tex| tex.append_special()),
    "pdfsavepos" => Execute(|tex| tex.append_saved_position()),
    "pdflastxpos" => Query(|tex| Ok(Value::Int(tex.stomach.shipping.saved_position[0].0))),
    "pdflastypos" => Query(|tex| Ok(Value::Int(tex.stomach.shipping.saved_position[1].0))),
    "XeTeXpicfile" XeTeX => Execute(|tex| tex.append_picture(false)),
    "XeTeXpdffile" XeTeX => Execute(|tex| tex.append_picture(true)),
    "XeTeXpdfpagecount" XeTeX => Query(|tex| tex.count_pdf_pages()),

    // Files.
    "openout" => Execute(|tex| tex.append_output(Primitive::OPEN_OUT)),
    "write" => Execute(|tex| tex.append_output(Primitive::WRITE)),
    "closeout" => Execute(|tex| tex.append_output(Primitive::CLOSE_OUT)),
    "immediate" => Execute(|tex| tex.immediate()),
}
