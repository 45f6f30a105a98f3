//! The primitives for alignments.

primitives! {
    "halign" => Execute(|tex| tex.begin_horizontal_alignment()),
    "valign" => Horizontal(|tex| tex.begin_vertical_alignment()),
    "cr" => Execute(|tex| tex.report_stray_cell_end()),
    "crcr" => Execute(|tex| tex.report_stray_cell_end()),
    "span" => Execute(|tex| tex.report_stray_cell_end()),
    "noalign" => Execute(|tex| tex.report_misplaced_no_align()),
    "omit" => Execute(|tex| tex.report_misplaced_omit()),
    "endtemplate" => Execute(|tex| tex.end_column()),
}
