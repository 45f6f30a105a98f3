//! The primitives for paragraphs.

primitives! {
    "par" => Execute(|tex| tex.par()),
    "indent" => Execute(|tex| tex.indent(true)),
    "noindent" => Execute(|tex| tex.indent(false)),
    "quitvmode" PdfTeX => Execute(|tex| if tex.stomach.mode().is_vertical() { tex.indent(true) } else { Ok(()) }),
    "prevgraf" => Property(|tex| tex.read_previous_lines(), |tex, _| tex.assign_previous_lines()),
    "prevdepth" => Property(|tex| tex.read_previous_depth(), |tex, _| tex.assign_previous_depth()),
}
