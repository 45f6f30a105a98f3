//! The names of TeX's metric files, such as `cmr10`, and the Latin Modern font that stands in for each.

use crate::Scaled;
use crate::mapping::Mapping;
use crate::name::{Effects, Shaping};

pub(crate) struct StandIn {
    pub file: String,
    pub design_size: Scaled,
    pub shaping: Shaping,
    pub effects: Effects,
    /// Whether spaces neither stretch nor shrink.
    pub typewriter: bool,
}

const MATH: &str = "latinmodern-math";
const ROMAN_SIZES: &[u32] = &[5, 6, 7, 8, 9, 10, 12, 17];
const FROM_EIGHT: &[u32] = &[8, 9, 10, 12, 17];

/// Each row has names less their size, the file with `#` for its size, and the sizes it comes in.
const FAMILIES: &[(&[&str], &str, &[u32])] = &[
    (&["cmr", "lmr", "ecrm", "tcrm", "cmfib"], "lmroman#-regular", ROMAN_SIZES),
    (&["cmbx", "lmbx", "ecbx"], "lmroman#-bold", &[5, 6, 7, 8, 9, 10, 12]),
    (&["cmti", "lmri", "ecti"], "lmroman#-italic", &[7, 8, 9, 10, 12]),
    (&["cmbxti", "lmbxi", "ecbi"], "lmroman#-bolditalic", &[10]),
    (&["cmsl", "lmro", "ecsl"], "lmromanslant#-regular", FROM_EIGHT),
    (&["cmbxsl", "lmbxo", "ecbl"], "lmromanslant#-bold", &[10]),
    (&["cmb", "lmb", "ecrb"], "lmromandemi#-regular", &[10]),
    (&["lmbo"], "lmromandemi#-oblique", &[10]),
    (&["cmcsc", "lmcsc", "eccc"], "lmromancaps#-regular", &[10]),
    (&["lmcsco", "ecsc"], "lmromancaps#-oblique", &[10]),
    (&["cmu", "lmu", "ecui"], "lmromanunsl#-regular", &[10]),
    (&["cmdunh", "lmdunh", "ecdh"], "lmromandunh#-regular", &[10]),
    (&["lmduno"], "lmromandunh#-oblique", &[10]),
    (&["cmss", "lmss", "ecss"], "lmsans#-regular", FROM_EIGHT),
    (&["cmssi", "lmsso", "ecsi"], "lmsans#-oblique", FROM_EIGHT),
    (&["cmssbx", "lmssbx", "ecsx", "cminch"], "lmsans#-bold", &[10]),
    (&["lmssbo", "ecso"], "lmsans#-boldoblique", &[10]),
    (&["cmssdc", "lmssdc"], "lmsansdemicond#-regular", &[10]),
    (&["lmssdo"], "lmsansdemicond#-oblique", &[10]),
    (&["cmssq", "lmssq"], "lmsansquot#-regular", &[8]),
    (&["cmssqi", "lmssqo"], "lmsansquot#-oblique", &[8]),
    (&["lmssqbx"], "lmsansquot#-bold", &[8]),
    (&["lmssqbo"], "lmsansquot#-boldoblique", &[8]),
    (&["cmtt", "lmtt", "ectt", "cmtex"], "lmmono#-regular", &[8, 9, 10, 12]),
    (&["cmitt", "lmtti", "ecit"], "lmmono#-italic", &[10]),
    (&["cmsltt", "lmtto", "ecst"], "lmmonoslant#-regular", &[10]),
    (&["cmtcsc", "lmtcsc", "ectc"], "lmmonocaps#-regular", &[10]),
    (&["lmtcso"], "lmmonocaps#-oblique", &[10]),
    (&["lmtk"], "lmmonolt#-bold", &[10]),
    (&["lmtko"], "lmmonolt#-boldoblique", &[10]),
    (&["lmtl"], "lmmonolt#-regular", &[10]),
    (&["lmtlo"], "lmmonolt#-oblique", &[10]),
    (&["lmtlc"], "lmmonoltcond#-regular", &[10]),
    (&["lmtlco"], "lmmonoltcond#-oblique", &[10]),
    (&["cmvtt", "lmvtt", "ecvt"], "lmmonoprop#-regular", &[10]),
    (&["lmvtto"], "lmmonoprop#-oblique", &[10]),
    (&["cmmi", "cmmib", "lmmi", "lmmib"], MATH, &[10]),
    (&["cmsy", "cmbsy", "lmsy", "lmbsy", "cmex", "lmex", "msam", "msbm", "lasy"], MATH, &[10]),
];

const ENCODINGS: [&str; 7] = ["ec-", "rm-", "ts1-", "qx-", "cs-", "t5-", "texnansi-"];

pub(crate) fn stand_in(name: &str) -> Option<StandIn> {
    let name = name.strip_suffix(".tfm").unwrap_or(name);
    let name = ENCODINGS.iter().find_map(|prefix| name.strip_prefix(prefix)).unwrap_or(name);
    let family = name.trim_end_matches(|character: char| character.is_ascii_digit());
    let &(_, pattern, sizes) = FAMILIES.iter().find(|(names, ..)| names.contains(&family))?;
    let hundredths = design_hundredths(family, &name[family.len()..])?;
    let nearest = sizes.iter().min_by_key(|&size| (size * 100).abs_diff(hundredths))?;
    let typewriter = pattern.starts_with("lmmono") && !pattern.starts_with("lmmonoprop");
    let mapping = match pattern {
        MATH if family.contains("mi") => Mapping::MathItalic,
        _ if pattern == MATH || typewriter => Mapping::None,
        _ => Mapping::TexText,
    };
    Some(StandIn {
        file: pattern.replace('#', &nearest.to_string()),
        design_size: Scaled::POINT.times_ratio(hundredths as i32, 100),
        shaping: Shaping { script: (pattern == MATH).then_some(*b"math"), ..Shaping::default() },
        effects: Effects { mapping, ..Effects::NONE },
        typewriter,
    })
}

/// The design size, in hundredths of a point.
fn design_hundredths(family: &str, digits: &str) -> Option<u32> {
    let hundredths = match digits.len() {
        0 if family == "cminch" => 10407,
        2 if digits == "17" => 1728,
        1 | 2 => digits.parse::<u32>().ok()? * 100,
        4 => digits.parse().ok()?,
        _ => 0,
    };
    (hundredths > 0).then_some(hundredths)
}
