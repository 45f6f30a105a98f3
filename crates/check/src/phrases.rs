//! Phrases that the reports share.

use crate::record::Length;

pub(crate) fn count(number: usize, noun: &str) -> String {
    if number == 1 { format!("1 {noun}") } else { format!("{number} {noun}s") }
}

/// The start of a text, in quotes.
pub(crate) fn quoted(text: &str) -> String {
    const MAX_CHARACTERS: usize = 40;
    match text.char_indices().nth(MAX_CHARACTERS) {
        Some((end, _)) => format!("“{}…”", text[..end].trim_end()),
        None => format!("“{text}”"),
    }
}

/// "moved 1.00pt right", unless nothing did.
pub(crate) fn movement(old: [Length; 2], new: [Length; 2]) -> Option<String> {
    let step = |axis: usize, [back, forth]: [&str; 2]| {
        let distance = new[axis].0 - old[axis].0;
        (distance != 0)
            .then(|| format!("{}pt {}", Length(distance.abs()), if distance < 0 { back } else { forth }))
    };
    let steps: Vec<String> = step(0, ["left", "right"]).into_iter().chain(step(1, ["up", "down"])).collect();
    (!steps.is_empty()).then(|| format!("moved {}", steps.join(" and ")))
}
