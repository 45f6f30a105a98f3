//! LaTeX's commands for characters. Those that are not listed stay commands, which LaTeX sets as well.

/// Each accent's command and its combining character.
#[rustfmt::skip]
pub(super) const ACCENTS: [(&str, char); 15] = [
    ("`", '\u{300}'), ("'", '\u{301}'), ("^", '\u{302}'), ("~", '\u{303}'), ("=", '\u{304}'),
    ("u", '\u{306}'), (".", '\u{307}'), ("\"", '\u{308}'), ("r", '\u{30A}'), ("H", '\u{30B}'),
    ("v", '\u{30C}'), ("d", '\u{323}'), ("textcommabelow", '\u{326}'), ("c", '\u{327}'), ("k", '\u{328}'),
];

#[rustfmt::skip]
pub(super) const LETTERS: [(&str, char); 23] = [
    ("AA", 'Å'), ("aa", 'å'), ("AE", 'Æ'), ("ae", 'æ'), ("DH", 'Ð'), ("dh", 'ð'), ("DJ", 'Đ'), ("dj", 'đ'),
    ("IJ", 'Ĳ'), ("ij", 'ĳ'), ("L", 'Ł'), ("l", 'ł'), ("NG", 'Ŋ'), ("ng", 'ŋ'), ("O", 'Ø'), ("o", 'ø'),
    ("OE", 'Œ'), ("oe", 'œ'), ("TH", 'Þ'), ("th", 'þ'), ("i", 'ı'), ("j", 'ȷ'), ("ss", 'ß'),
];

#[rustfmt::skip]
pub(super) const SYMBOLS: [(&str, char); 55] = [
    ("P", '¶'), ("S", '§'), ("copyright", '©'), ("dag", '†'), ("ddag", '‡'), ("pounds", '£'),
    ("guillemotleft", '«'), ("guillemotright", '»'), ("guilsinglleft", '‹'), ("guilsinglright", '›'),
    ("nobreakspace", '\u{A0}'), ("quotedblbase", '„'), ("quotesinglbase", '‚'), ("textasciiacute", '´'),
    ("textasciidieresis", '¨'), ("textasciigrave", '`'), ("textasciimacron", '¯'),
    ("textasteriskcentered", '*'), ("textbar", '|'), ("textbrokenbar", '¦'), ("textbullet", '•'),
    ("textcent", '¢'), ("textcopyright", '©'), ("textcurrency", '¤'), ("textdegree", '°'),
    ("textemdash", '—'), ("textendash", '–'), ("textexclamdown", '¡'), ("textflorin", 'ƒ'),
    ("textgreater", '>'), ("textinterrobang", '‽'), ("textless", '<'), ("textonehalf", '½'),
    ("textonequarter", '¼'), ("textonesuperior", '¹'), ("textparagraph", '¶'),
    ("textperiodcentered", '·'), ("textpertenthousand", '‱'), ("textperthousand", '‰'),
    ("textquestiondown", '¿'), ("textquotedbl", '"'), ("textquotedblleft", '“'),
    ("textquotedblright", '”'), ("textquoteleft", '‘'), ("textquoteright", '’'),
    ("textquotesingle", '\''), ("textreferencemark", '※'), ("textregistered", '®'), ("textsection", '§'),
    ("textsterling", '£'), ("textthreequarters", '¾'), ("textthreesuperior", '³'), ("texttwosuperior", '²'),
    ("textordfeminine", 'ª'), ("textordmasculine", 'º'),
];

/// These are written for a document whose encoding lacks their characters, but are not decoded.
#[rustfmt::skip]
pub(super) const WRITTEN_ONLY: [(&str, char); 9] = [
    ("textellipsis", '…'), ("texteuro", '€'), ("texttrademark", '™'), ("textminus", '−'), ("textyen", '¥'),
    ("texttimes", '×'), ("textpm", '±'), ("textmu", 'µ'), ("textdiv", '÷'),
];

pub(super) fn character(table: &[(&str, char)], command: &str) -> Option<char> {
    table.iter().find(|(name, _)| *name == command).map(|&(_, c)| c)
}

pub(super) fn command(table: &[(&'static str, char)], character: char) -> Option<&'static str> {
    table.iter().find(|&&(_, c)| c == character).map(|&(name, _)| name)
}
