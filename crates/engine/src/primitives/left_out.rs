//! The primitives of XeTeX that texpara does not have. docs/primitives.md lists the same.

/// Each reason, and the names that it covers.
const LEFT_OUT: [(&str, &str); 5] = [
    ("texpara does not set right-to-left or vertical text", "beginL beginR endL endR XeTeXupwardsmode"),
    (
        "texpara has only OpenType fonts, and no AAT or Graphite ones",
        "XeTeXcountvariations XeTeXvariation XeTeXfindvariationbyname XeTeXvariationmin XeTeXvariationmax \
         XeTeXvariationdefault XeTeXvariationname XeTeXcountfeatures XeTeXfeaturecode XeTeXfindfeaturebyname \
         XeTeXisexclusivefeature XeTeXcountselectors XeTeXselectorcode XeTeXfindselectorbyname \
         XeTeXisdefaultselector XeTeXfeaturename XeTeXselectorname",
    ),
    (
        "texpara does not list a font's scripts, features or glyph names",
        "XeTeXOTcountscripts XeTeXOTcountlanguages XeTeXOTcountfeatures XeTeXOTscripttag XeTeXOTlanguagetag \
         XeTeXOTfeaturetag XeTeXglyphname XeTeXglyphindex XeTeXfirstfontchar XeTeXlastfontchar",
    ),
    (
        "texpara breaks lines by TeX's rules alone, and shapes each word by itself",
        "XeTeXlinebreaklocale XeTeXlinebreakskip XeTeXlinebreakpenalty XeTeXinterwordspaceshaping",
    ),
    (
        "texpara does not protrude characters",
        "XeTeXprotrudechars lpcode rpcode leftmarginkern rightmarginkern",
    ),
];

pub(crate) fn why_left_out(name: &str) -> Option<&'static str> {
    let covers = |names: &str| names.split(' ').any(|left_out| left_out == name);
    LEFT_OUT.into_iter().find(|(_, names)| covers(names)).map(|(reason, _)| reason)
}
