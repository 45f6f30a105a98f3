//! The primitives of XeTeX that texpara does not have. docs/primitives.md lists the same.

/// Each reason, and the names that it covers.
const LEFT_OUT: [(&str, &str); 2] = [
    ("texpara does not set right-to-left or vertical text", "beginR endR XeTeXupwardsmode"),
    (
        "texpara has only OpenType fonts, and no AAT or Graphite ones",
        "XeTeXvariation XeTeXfindvariationbyname XeTeXvariationmin XeTeXvariationmax \
         XeTeXvariationdefault XeTeXvariationname XeTeXfeaturecode XeTeXfindfeaturebyname \
         XeTeXisexclusivefeature XeTeXcountselectors XeTeXselectorcode XeTeXfindselectorbyname \
         XeTeXisdefaultselector XeTeXfeaturename XeTeXselectorname",
    ),
];

pub(crate) fn why_left_out(name: &str) -> Option<&'static str> {
    let covers = |names: &str| names.split(' ').any(|left_out| left_out == name);
    LEFT_OUT.into_iter().find(|(_, names)| covers(names)).map(|(reason, _)| reason)
}
