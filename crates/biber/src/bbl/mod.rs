//! The `.bbl` file, in which the real biblatex finds its data.
//!
//! Its format is 3.2 for biblatex 3.18 and 3.19. Format 3.3, for biblatex 3.20 and later, adds the number of
//! citations to each entry, and a hash of each list of names as it is written.

mod entry;
mod names;

use crate::control::Control;
use crate::list::Context;
use crate::report::Report;
use crate::section::Section;
use entry::EntryWriter;

/// Thousands of entries that each inherit a huge field could fill the memory.
const MOST_BYTES: usize = 1 << 29;

pub(crate) fn write(
    control: &Control,
    sections: &[Section],
    preambles: &[&str],
    report: &Report,
) -> Option<String> {
    // biblatex reads the first two lines to see whether it can use the file.
    let version = if control.has_name_hashes { "3.3" } else { "3.2" };
    let mut out = format!(
        "% $ biblatex auxiliary file $\n% $ biblatex bbl format version {version} $\n\
         % texpara made this file for biblatex, and makes it again as needed.\n\n"
    );
    if !preambles.is_empty() {
        out += &format!("\\preamble{{%\n{}%\n}}\n\n", preambles.join("%\n"));
    }
    for section in sections {
        out += &format!("\n\\refsection{{{}}}\n", section.request.number);
        for list in &section.request.lists {
            write_list(&mut out, Context { control, section, list, report })?;
        }
        out.extend(section.aliases.iter().map(|(alias, key)| format!("  \\keyalias{{{alias}}}{{{key}}}\n")));
        out.extend(section.missing.iter().map(|key| format!("  \\missing{{{key}}}\n")));
        out += "\\endrefsection\n";
    }
    Some(out + "\\endinput\n\n")
}

fn write_list(out: &mut String, context: Context) -> Option<()> {
    let mut items = context.items();
    items.retain(|item| !context.control.model.hides_kind(&item.entry.kind));
    if items.is_empty() {
        return Some(());
    }
    out.extend(["  \\datalist[", &context.list.kind, "]{", &context.list.name, "}\n"]);
    let places = items.iter().enumerate().map(|(place, item)| (item.entry.key.as_str(), place)).collect();
    for item in &items {
        EntryWriter { out, context, item }.write(&places);
        check_size(out, context.report)?;
    }
    *out += "  \\enddatalist\n";
    Some(())
}

pub(crate) fn check_size(out: &str, report: &Report) -> Option<()> {
    if out.len() > MOST_BYTES {
        report.fail(
            "the bibliography takes more than 512 MiB".into(),
            "cite fewer entries, or shorten their fields",
        );
        return None;
    }
    Some(())
}
