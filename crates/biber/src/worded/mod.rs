//! The data for the bundled biblatex, which has no bibliography drivers and so gets each entry in words:
//!
//! `\biblatex@entry{key}{label}{names as cited}{year}{letter}{title}{kind}{keywords}{address}{text}`
//!
//! `\biblatex@unlisted` has the same arguments, for an entry that may be cited but is in no bibliography.

mod dates;
mod people;
mod wording;

use rustc_hash::FxHashMap;

use crate::bbl::check_size;
use crate::control::Control;
use crate::list::{Context, ListedEntry};
use crate::report::Report;
use crate::section::Section;
use wording::Wording;

pub(crate) fn write(
    control: &Control,
    sections: &[Section],
    preambles: &[&str],
    report: &Report,
) -> Option<String> {
    // The preambles are code. After them, `%` and `#` are plain characters, as they are in an address.
    let mut out = preambles.join("%\n") + "%\n\\biblatex@plaincharacters\n";
    for section in sections {
        let Some(list) = section.request.lists.last() else { continue };
        write_list(&mut out, Context { control, section, list, report })?;
        out.extend(
            section.aliases.iter().map(|(alias, key)| format!("\\biblatex@alias{{{alias}}}{{{key}}}\n")),
        );
    }
    Some(out)
}

fn write_list(out: &mut String, context: Context) -> Option<()> {
    let mut items = context.items();
    items.retain(|item| item.entry.original.is_none());
    let by_key: FxHashMap<&str, &ListedEntry> =
        items.iter().map(|item| (item.entry.key.as_str(), item)).collect();
    let listed = items.iter().filter(|item| !item.entry.is("skipbib"));
    let numbers: FxHashMap<&str, usize> = listed.map(|item| item.entry.key.as_str()).zip(1..).collect();
    for item in &items {
        let (entry, wording) = (item.entry, Wording { context, item });
        // A member of a set is cited by the label of the set.
        let labelled = entry.set.as_deref().and_then(|set| by_key.get(set).copied()).unwrap_or(item);
        let label = match &labelled.label {
            Some(label) => label.text.clone() + &letter(labelled.counters.label),
            None => numbers.get(labelled.entry.key.as_str()).map(usize::to_string).unwrap_or_default(),
        };
        let members = entry.items("entryset").iter().filter_map(|key| by_key.get(key.as_str()));
        let members: Vec<String> = members.map(|item| Wording { context, item }.text()).collect();
        let text = match entry.is_set() {
            true => {
                members.iter().map(|text| text.trim_end_matches('.')).collect::<Vec<_>>().join("; ") + "."
            }
            false => wording.text(),
        };
        *out += if entry.is("skipbib") { "\\biblatex@unlisted" } else { "\\biblatex@entry" };
        let arguments: [&str; 10] = [
            &entry.key,
            &label,
            &wording.cited_names(),
            &wording.cited_year(),
            &wording.year_letter(),
            &wording.cited_title(),
            &entry.kind,
            &entry.items("keywords").join(","),
            wording.field("url"),
            &text,
        ];
        arguments.iter().for_each(|argument| out.extend(["{", argument, "}"]));
        out.push('\n');
        check_size(out, context.report)?;
    }
    Some(())
}

/// "a" to "z", then "aa", for a place that is counted from 1.
fn letter(place: Option<usize>) -> String {
    match place {
        None | Some(0) => String::new(),
        Some(place) => {
            format!("{}{}", letter(Some((place - 1) / 26)), char::from(b'a' + ((place - 1) % 26) as u8))
        }
    }
}

/// The texts that are not empty, with `joint` between them.
fn joined<const N: usize>(texts: [&str; N], joint: &str) -> String {
    texts.into_iter().filter(|text| !text.is_empty()).collect::<Vec<_>>().join(joint)
}

/// "A and B", "A, B, and C", "A et al." or "A, B, et al."
fn enumerated(mut items: Vec<String>, is_cut: bool) -> String {
    let last = if is_cut { Some("et~al.".into()) } else { items.pop() };
    let joint = match (items.len(), is_cut) {
        (0, _) => "",
        (1, true) => " ",
        (1, false) => " and ",
        (_, true) => ", ",
        (_, false) => ", and ",
    };
    items.join(", ") + joint + &last.unwrap_or_default()
}
