//! Whether a font shapes a Latin word as the sum of its pairs of characters.
//!
//! That is so when every active lookup looks at one glyph or at two neighbours. Then a word's
//! ligatures form a character at a time, and each glyph is moved only by the next.

use ttf_parser::gdef::GlyphClass;
use ttf_parser::gpos::PositioningSubtable;
use ttf_parser::gsub::{Ligature, LigatureSet, SubstitutionSubtable};
use ttf_parser::opentype_layout::{LayoutTable, Lookup};
use ttf_parser::{Face, GlyphId, Tag};

use crate::name::Shaping;
use crate::raw;

/// The features that rustybuzz applies to Latin text unasked.
const DEFAULT_FEATURES: [&[u8; 4]; 23] = [
    b"rvrn", b"ltra", b"ltrm", b"rand", b"trak", b"Harf", b"HARF", b"Buzz", b"BUZZ", b"abvm", b"blwm",
    b"ccmp", b"locl", b"mark", b"mkmk", b"rlig", b"calt", b"clig", b"curs", b"dist", b"kern", b"liga",
    b"rclt",
];

pub(crate) fn act_on_pairs(face: &Face, shaping: &Shaping) -> bool {
    let tables = face.tables();
    let has_state_machines = tables.morx.is_some() || tables.kerx.is_some() || tables.trak.is_some();
    let has_old_kerning = tables.kern.is_some() && tables.gpos.is_none();
    let all_active = |table: Option<LayoutTable>, is_local: &dyn Fn(u16, &Lookup) -> bool| {
        table.is_none_or(|table| {
            let passes =
                |index| table.lookups.get(index).is_some_and(|it| sees_all(&it) && is_local(index, &it));
            active_lookups(&table, shaping).into_iter().all(passes)
        })
    };
    !has_state_machines
        && !has_old_kerning
        && shaping.script.is_none_or(|script| &script == b"latn")
        && all_active(tables.gsub, &|_, lookup| substitutes_locally(lookup))
        && all_active(tables.gpos, &|index, lookup| positions_locally(face, index, lookup))
}

/// Whether a word with no letter, which is in no script, meets the same lookups as a Latin one.
pub(crate) fn take_numbers_as_latin(face: &Face, shaping: &Shaping) -> bool {
    let is_alike = |table: LayoutTable| {
        let features_of = |tags: &[&[u8; 4]]| {
            let script = tags.iter().find_map(|tag| table.scripts.find(Tag::from_bytes(tag)))?;
            let language = script.default_language.filter(|language| language.required_feature.is_none())?;
            let features = language.feature_indices.into_iter().filter_map(|index| table.features.get(index));
            let active = features.filter(|feature| is_on(feature.tag, shaping));
            let lookups: Vec<(Tag, Vec<u16>)> =
                active.map(|it| (it.tag, it.lookup_indices.into_iter().collect())).collect();
            script.languages.find(Tag::from_bytes(b"dflt")).is_none().then_some(lookups)
        };
        let latin = features_of(&[b"latn", b"DFLT", b"dflt"]);
        latin.is_some() && latin == features_of(&[b"DFLT", b"dflt", b"latn"])
    };
    shaping.language.is_none() && [face.tables().gsub, face.tables().gpos].into_iter().flatten().all(is_alike)
}

pub(crate) fn is_mark(face: &Face, glyph: u16) -> bool {
    face.tables().gdef.is_some_and(|gdef| gdef.glyph_class(GlyphId(glyph)) == Some(GlyphClass::Mark))
}

/// The lookups that may apply. Counting too many is safe, so every script is counted.
fn active_lookups(table: &LayoutTable, shaping: &Shaping) -> Vec<u16> {
    let is_chosen = |tag: Tag| shaping.language.is_some() || tag == Tag::from_bytes(b"dflt");
    let mut lookups = Vec::new();
    for script in table.scripts {
        let chosen = script.languages.into_iter().filter(|language| is_chosen(language.tag));
        for language in chosen.chain(script.default_language) {
            let optional = language.feature_indices.into_iter().filter_map(|index| table.features.get(index));
            let required = language.required_feature.and_then(|index| table.features.get(index));
            let features = optional.filter(|feature| is_on(feature.tag, shaping)).chain(required);
            lookups.extend(features.flat_map(|feature| feature.lookup_indices));
        }
    }
    lookups.sort_unstable();
    lookups.dedup();
    lookups
}

fn is_on(feature: Tag, shaping: &Shaping) -> bool {
    match shaping.features.iter().rfind(|(named, _)| *named == feature.to_bytes()) {
        Some(&(_, value)) => value != 0,
        None => DEFAULT_FEATURES.contains(&&feature.to_bytes()),
    }
}

fn sees_all(lookup: &Lookup) -> bool {
    !lookup.flags.ignore_base_glyphs() && !lookup.flags.ignore_ligatures()
}

fn substitutes_locally(lookup: &Lookup) -> bool {
    lookup.subtables.into_iter().all(|subtable| match subtable {
        SubstitutionSubtable::Single(_) => true,
        SubstitutionSubtable::Ligature(table) => table.ligature_sets.into_iter().all(shows_in_pairs),
        _ => false,
    })
}

/// Whether each ligature less its last glyph is one too, as `ff` gives `ffi` away.
fn shows_in_pairs(set: LigatureSet) -> bool {
    let begins = |long: &Ligature, short: Ligature| {
        short.components.len() + 1 == long.components.len()
            && short.components.into_iter().zip(long.components).all(|(a, b)| a == b)
    };
    set.into_iter().all(|long| long.components.len() < 2 || set.into_iter().any(|short| begins(&long, short)))
}

fn positions_locally(face: &Face, index: u16, lookup: &Lookup) -> bool {
    (0..lookup.subtables.len()).all(|place| match lookup.subtables.get(place) {
        Some(PositioningSubtable::Pair(_)) => raw::adjusts_second_glyph(face, index, place) == Some(false),
        Some(
            PositioningSubtable::Single(_)
            | PositioningSubtable::MarkToBase(_)
            | PositioningSubtable::MarkToLigature(_)
            | PositioningSubtable::MarkToMark(_),
        ) => true,
        _ => false,
    })
}
