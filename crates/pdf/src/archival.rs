//! What PDF/A forbids in the objects and operators that a document or a figure supplies. Each answer is the words
//! that follow "uses" in a message.

use lopdf::{Document, Object, Stream};

use crate::Fault;
use crate::copy::resolved;
use crate::image::MAX_DECODED;
use crate::lexer::operations;

/// The file says that its colours are sRGB, and that leaves these with no meaning.
pub const CMYK: &str = "colours in CMYK";

const PAGE_TURNS: [&[u8]; 4] = [b"NextPage", b"PrevPage", b"FirstPage", b"LastPage"];
const ACTIONS: [&[u8]; 8] =
    [b"Sound", b"Movie", b"ResetForm", b"Hide", b"SetOCGState", b"Rendition", b"Trans", b"GoTo3DView"];

pub fn fault(position: Option<u32>, user: &str, what: &str) -> Fault {
    let hint = match what {
        CMYK => "use RGB: convert figures, and have the package of colours convert to its model `rgb`",
        _ => "leave that out, or export the figure as PDF/A",
    };
    Fault::archival(position, format!("{user} uses {what}, which PDF/A does not allow"), hint)
}

pub fn in_entry(key: &[u8], value: &Object, from: &Document) -> Option<&'static str> {
    let name = resolved(value, from).as_name().ok();
    match key {
        b"TR" | b"HTP" | b"HT" | b"HTO" => Some("settings for a printing press"),
        b"TR2" if name != Some(b"Default") => Some("settings for a printing press"),
        b"OPI" | b"Alternates" | b"FFilter" => Some("images that stand for others"),
        b"Subtype" | b"Subtype2" if name == Some(b"PS") => Some("PostScript"),
        b"AA" | b"PresSteps" | b"AlternatePresentations" => Some("actions that no link starts"),
        b"S" if name.is_some_and(|kind| ACTIONS.contains(&kind)) => Some("an action for media or forms"),
        b"N" if name.is_some_and(|command| !PAGE_TURNS.contains(&command)) => {
            Some("a button for a command of the viewer's")
        }
        _ => None,
    }
}

pub fn in_name(name: &[u8]) -> Option<&'static str> {
    match name {
        b"DeviceCMYK" => Some(CMYK),
        b"LZWDecode" => Some("LZW compression"),
        b"JPXDecode" => Some("JPEG 2000 of an unknown profile"),
        _ => None,
    }
}

/// Looks into a form or a pattern.
pub fn in_stream(stream: &Stream) -> Option<&'static str> {
    stream.dict.get(b"BBox").ok()?;
    in_content(&stream.get_plain_content_with_limit(MAX_DECODED).ok()?)
}

pub fn in_content(content: &[u8]) -> Option<&'static str> {
    let is_cmyk = |operator: &[u8], text: &[u8]| match operator {
        b"k" | b"K" => true,
        b"cs" | b"CS" | b"ID" => text.windows(4).take(256).any(|word| word == b"CMYK"),
        _ => false,
    };
    operations(content).any(|it| is_cmyk(it.operator, &content[it.span])).then_some(CMYK)
}
