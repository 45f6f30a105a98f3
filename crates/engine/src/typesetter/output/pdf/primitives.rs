//! The table of pdfTeX's primitives for the PDF. Their parameters are in `state::parameters`.

use texpara_layout::Axis;
use texpara_layout::ship::{Instruction, LiteralOrigin};

use crate::state::Value;

primitives! {
    // The content of a page.
    "pdfliteral" PdfTeX => Execute(|tex| tex.append_literal()),
    "pdfsave" PdfTeX => Execute(|tex| tex.append_operators("q", LiteralOrigin::Here, "pdfsave".into())),
    "pdfrestore" PdfTeX => Execute(|tex| tex.append_operators("Q", LiteralOrigin::Here, "pdfrestore".into())),
    "pdfsetmatrix" PdfTeX => Execute(|tex| tex.append_matrix()),
    "pdfcolorstack" PdfTeX => Execute(|tex| tex.append_color_change()),
    "pdfcolorstackinit" PdfTeX => Expand(|tex| tex.insert_new_color_stack()),

    // Spaces are always written, so these have nothing left to do.
    "pdfinterwordspaceon" PdfTeX => Execute(|tex| tex.instruct(None, "pdfinterwordspaceon")),
    "pdfinterwordspaceoff" PdfTeX => Execute(|tex| tex.instruct(None, "pdfinterwordspaceoff")),
    "pdffakespace" PdfTeX => Execute(|tex| tex.instruct(Some(Instruction::Space), "pdffakespace")),

    // Objects, forms and images.
    "pdfobj" PdfTeX => Execute(|tex| tex.define_object()),
    "pdfrefobj" PdfTeX => Execute(|tex| tex.append_object()),
    "pdflastobj" PdfTeX => Query(|tex| Ok(Value::Int(tex.stomach.shipping.objects.last_object))),
    "pdfretval" PdfTeX => Query(|tex| Ok(Value::Int(tex.stomach.shipping.objects.return_value))),
    "pdfxform" PdfTeX => Execute(|tex| tex.define_form()),
    "pdfrefxform" PdfTeX => Execute(|tex| tex.append_form()),
    "pdfxformname" PdfTeX => Expand(|tex| tex.insert_form_name()),
    "pdflastxform" PdfTeX => Query(|tex| Ok(Value::Int(tex.stomach.shipping.objects.last_form))),
    "pdfximage" PdfTeX => Execute(|tex| tex.define_image()),
    "pdfrefximage" PdfTeX => Execute(|tex| tex.append_image()),
    "pdfximagebbox" PdfTeX => Expand(|tex| tex.insert_image_edge()),
    "pdflastximage" PdfTeX => Query(|tex| Ok(Value::Int(tex.stomach.shipping.objects.last_image))),
    "pdflastximagepages" PdfTeX => Query(|tex| Ok(Value::Int(tex.stomach.image_pages()))),
    "pdflastximagecolordepth" PdfTeX => Query(|tex| Ok(Value::Int(tex.stomach.shipping.objects.image_depth))),

    // Annotations, and ways through the document.
    "pdfannot" PdfTeX => Execute(|tex| tex.append_annotation()),
    "pdflastannot" PdfTeX => Query(|tex| Ok(Value::Int(tex.stomach.shipping.objects.last_annotation))),
    "pdfstartlink" PdfTeX => Execute(|tex| tex.begin_link()),
    "pdfendlink" PdfTeX => Execute(|tex| tex.end_link()),
    "pdflastlink" PdfTeX => Query(|tex| Ok(Value::Int(tex.stomach.shipping.objects.last_link))),
    "pdfrunninglinkon" PdfTeX => Execute(|tex| tex.instruct(Some(Instruction::RunLinks(true)), "pdfrunninglinkon")),
    "pdfrunninglinkoff" PdfTeX => Execute(|tex| tex.instruct(Some(Instruction::RunLinks(false)), "pdfrunninglinkoff")),
    "pdfdest" PdfTeX => Execute(|tex| tex.append_destination()),
    "pdfoutline" PdfTeX => Execute(|tex| tex.add_outline_entry()),
    "pdfthread" PdfTeX => Execute(|tex| tex.append_thread(false)),
    "pdfstartthread" PdfTeX => Execute(|tex| tex.append_thread(true)),
    "pdfendthread" PdfTeX => Execute(|tex| tex.instruct(Some(Instruction::End(Axis::Vertical)), "pdfendthread")),
    "pdfpageref" PdfTeX => Expand(|tex| tex.insert_page_object()),

    // The document as a whole.
    "pdfinfo" PdfTeX => Execute(|tex| tex.add_entries("docinfo")),
    "pdfcatalog" PdfTeX => Execute(|tex| tex.add_to_catalog()),
    "pdfnames" PdfTeX => Execute(|tex| tex.add_entries("names")),
    "pdftrailer" PdfTeX => Execute(|tex| tex.add_entries("trailer")),
    // Documents use this to get the same file from the same input, which they get anyway.
    "pdftrailerid" PdfTeX => Execute(|tex| tex.reader().scan_string().map(drop)),
}
