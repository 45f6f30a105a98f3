//! The primitives for input files, and questions about the job.

use crate::state::Value;

/// The unit of `\elapsedtime`.
const TICKS_PER_SECOND: f64 = 65536.0;

primitives! {
    // Conditionals.
    "ifeof" => Test(|tex| tex.stream_is_closed()),

    // Files.
    "input" => Expand(|tex| tex.input_file()),
    "endinput" => Expand(|tex| tex.end_input()),
    "inputlineno" => Query(|tex| Ok(Value::Int(tex.mouth.input_line(tex.state) as i32))),
    "XeTeXinputencoding" XeTeX => Perform(|tex| tex.set_encoding()),
    "XeTeXdefaultencoding" XeTeX => Perform(|tex| tex.set_encoding()),
    "openin" => Perform(|tex| tex.open_in()),
    "closein" => Perform(|tex| tex.close_in()),
    "read" => Assign(|tex, scope| tex.read_to_macro(scope, false)),
    "readline" => Assign(|tex, scope| tex.read_to_macro(scope, true)),
    "filesize" XeTeX => Expand(|tex| tex.file_size()),
    "pdffilesize" PdfTeX => Expand(|tex| tex.file_size()),
    "filemoddate" XeTeX => Expand(|tex| tex.file_date()),
    "pdffilemoddate" PdfTeX => Expand(|tex| tex.file_date()),
    "filedump" XeTeX => Expand(|tex| tex.file_dump()),
    "pdffiledump" PdfTeX => Expand(|tex| tex.file_dump()),
    "mdfivesum" XeTeX => Expand(|tex| tex.md5_sum()),
    "pdfmdfivesum" PdfTeX => Expand(|tex| tex.md5_sum()),

    // The job.
    "jobname" => Expand(|tex| tex.insert_job_name()),
    "creationdate" XeTeX => Expand(|tex| tex.creation_date()),
    "pdfcreationdate" PdfTeX => Expand(|tex| tex.creation_date()),
    "elapsedtime" XeTeX => Query(|tex| Ok(Value::Int((tex.mouth.timer.elapsed().as_secs_f64() * TICKS_PER_SECOND) as i32))),
    "pdfelapsedtime" PdfTeX => Query(|tex| Ok(Value::Int((tex.mouth.timer.elapsed().as_secs_f64() * TICKS_PER_SECOND) as i32))),
    "resettimer" XeTeX => Perform(|tex| tex.reset_timer()),
    "pdfresettimer" PdfTeX => Perform(|tex| tex.reset_timer()),
    "shellescape" XeTeX => Query(|tex| Ok(tex.shell_escape())),
    "pdfshellescape" PdfTeX => Query(|tex| Ok(tex.shell_escape())),
    "eTeXversion" => Query(|_| Ok(Value::Int(2))),
    "eTeXrevision" => Expand(|tex| tex.insert_text(".6")),
    "pdftexversion" PdfTeX => Query(|_| Ok(Value::Int(140))),
    "pdftexrevision" PdfTeX => Expand(|tex| tex.insert_text("24")),
    "pdftexbanner" PdfTeX => Expand(|tex| tex.insert_text("This is texpara, in the dialect of pdfTeX, Version 3.141592653-2.6-1.40.24")),
    "XeTeXversion" XeTeX => Query(|_| Ok(Value::Int(0))),
    "XeTeXrevision" XeTeX => Expand(|tex| tex.insert_text(".999994")),
}
