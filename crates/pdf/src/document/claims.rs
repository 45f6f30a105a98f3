//! Which of the standards that were asked for the file may say that it meets.

use texpara_structure::{Archival, Standard, Standards};

use crate::Fault;

/// `is_sound` says that the document had no error and no missing glyph. `embedded` are the faults of its fonts
/// and figures; those that matter to a standard that is `wanted` join `faults`.
pub fn decide(
    wanted: Standards,
    is_sound: bool,
    has_structure: bool,
    mut embedded: Vec<Fault>,
    faults: &mut Vec<Fault>,
) -> Standards {
    if let Some(conflict) = wanted.conflict() {
        let hint = "ask for the two together, or for PDF/A alone";
        embedded.push(Fault::archival(None, format!("no file meets both standards: {conflict}"), hint));
    }
    let can_be_archived = is_sound && !embedded.iter().any(Fault::withdraws_a_claim);
    let is_tagged = wanted.standard().is_tagged();
    embedded.retain(|fault| match fault.kind {
        Fault::ACCESSIBILITY => is_tagged || wanted.archival.is_some(),
        Fault::ARCHIVAL => wanted.archival.is_some(),
        _ => true,
    });
    faults.append(&mut embedded);

    let is_accessible = is_sound && has_structure && faults.iter().all(|it| it.kind != Fault::ACCESSIBILITY);
    Standards {
        tags: wanted.tags.filter(|_| is_tagged && is_accessible),
        archival: wanted.archival.filter(|&part| can_be_archived && (is_accessible || part != Archival::A2a)),
    }
}

/// The names of the standards that are wanted and not claimed.
pub fn missed(wanted: Standards, claims: Standards) -> Vec<&'static str> {
    let tags = wanted.tags.filter(|_| claims.tags.is_none()).and_then(|standard| match standard {
        Standard::Ua2 => Some("PDF/UA-2"),
        Standard::Ua1 => Some("PDF/UA-1"),
        Standard::None => None,
    });
    let archival = wanted.archival.filter(|_| claims.archival.is_none()).map(|part| match part {
        Archival::A2b => "PDF/A-2b",
        Archival::A2a => "PDF/A-2a",
        Archival::A4 => "PDF/A-4",
    });
    tags.into_iter().chain(archival).collect()
}
