//! The primitives for conditionals, expansion and arithmetic.

use texpara_syntax::Token;

use super::pdf_strings::{escape_as_hexadecimal, escape_for_name, escape_for_string};
use crate::reader::Unit;
use crate::state::{Code, Command, Value};
use crate::typesetter::Mode;

primitives! {
    // Conditionals.
    "if" => Test(|tex| tex.compare_characters(Token::char)),
    "ifcat" => Test(|tex| tex.compare_characters(Token::category)),
    "ifnum" => Test(|tex| tex.compare(|tex| tex.scan_int())),
    "ifdim" => Test(|tex| tex.compare(|tex| tex.scan_dimen())),
    "ifpdfabsnum" PdfTeX => Test(|tex| tex.compare(|tex| tex.scan_int().map(i32::unsigned_abs))),
    "ifpdfabsdim" PdfTeX => Test(|tex| tex.compare(|tex| Ok(tex.scan_dimen()?.abs()))),
    "ifodd" => Test(|tex| Ok(tex.scan_int()? % 2 != 0)),
    "ifvmode" => Test(|tex| Ok(tex.is_mode(Mode::is_vertical))),
    "ifhmode" => Test(|tex| Ok(tex.is_mode(Mode::is_horizontal))),
    "ifmmode" => Test(|tex| Ok(tex.is_mode(Mode::is_math))),
    "ifinner" => Test(|tex| Ok(tex.is_mode(Mode::is_inner))),
    "ifx" => Test(|tex| tex.same_meaning()),
    "iftrue" => Test(|_| Ok(true)),
    "iffalse" => Test(|_| Ok(false)),
    "ifcase" => Select,
    "ifdefined" => Test(|tex| Ok(tex.next_unguarded()?.command != Command::Undefined)),
    "ifcsname" => Test(|tex| tex.name_is_defined()),
    "ifincsname" => Test(|tex| Ok(tex.mouth.is_in_name)),
    "ifprimitive" XeTeX => Test(|tex| tex.is_original()),
    "ifpdfprimitive" PdfTeX => Test(|tex| tex.is_original()),
    "or" => EndBranch,
    "else" => EndBranch,
    "fi" => EndBranch,
    "unless" => Expand(|tex| tex.unless()),
    "currentiflevel" => Query(|tex| Ok(Value::Int(tex.mouth.conditions.len() as i32))),
    "currentiftype" => Query(|tex| Ok(tex.conditional_type().into())),
    "currentifbranch" => Query(|tex| Ok(tex.conditional_branch().into())),

    // Expansion.
    "expandafter" => Expand(|tex| tex.expand_after()),
    "noexpand" => Expand(|tex| tex.no_expand()),
    "expanded" => Expand(|tex| tex.expand_fully()),
    "unexpanded" => Produce(|tex| tex.scan_text_to_scratch(false).map(drop)),
    "primitive" XeTeX => Expand(|tex| tex.restore_primitive()),
    "pdfprimitive" PdfTeX => Expand(|tex| tex.restore_primitive()),
    "csname" => Expand(|tex| tex.make_name()),
    "endcsname" => Perform(|tex| tex.report_extra("`\\csname`")),
    "the" => Produce(|tex| tex.the()),
    "detokenize" => Produce(|tex| tex.detokenize()),
    "number" => Expand(|tex| tex.number()),
    "romannumeral" => Expand(|tex| tex.roman_numeral()),
    "string" => Expand(|tex| tex.string()),
    "meaning" => Expand(|tex| tex.meaning()),
    "strcmp" XeTeX => Expand(|tex| tex.compare_strings()),
    "pdfstrcmp" PdfTeX => Expand(|tex| tex.compare_strings()),
    "Uchar" XeTeX => Expand(|tex| tex.make_character()),
    "Ucharcat" XeTeX => Expand(|tex| tex.make_character_with_category()),
    "pdfescapestring" PdfTeX => Expand(|tex| tex.insert_escaped(escape_for_string)),
    "pdfescapename" PdfTeX => Expand(|tex| tex.insert_escaped(escape_for_name)),
    "pdfescapehex" PdfTeX => Expand(|tex| tex.insert_escaped(escape_as_hexadecimal)),
    "pdfunescapehex" PdfTeX => Expand(|tex| tex.unescape_hexadecimal()),
    "pdfmatch" PdfTeX => Expand(|tex| tex.match_pattern()),
    "pdflastmatch" PdfTeX => Expand(|tex| tex.insert_last_match()),
    "scantokens" => Expand(|tex| tex.rescan()),
    "relax" => Perform(|_| Ok(())),
    "ignorespaces" => Perform(|tex| tex.next_non_blank().and_then(|item| tex.mouth.execute_next(item))),
    "lowercase" => Perform(|tex| tex.change_case(Code::Lower)),
    "uppercase" => Perform(|tex| tex.change_case(Code::Upper)),

    // Arithmetic.
    "numexpr" => Query(|tex| tex.scan_expression(Unit::Point).map(Value::Int)),
    "dimexpr" => Query(|tex| tex.scan_expression(Unit::Point).map(Value::Dimen)),
    "glueexpr" => Query(|tex| tex.scan_expression(Unit::Point).map(Value::Glue)),
    "muexpr" => Query(|tex| tex.scan_expression(Unit::Mu).map(Value::MuGlue)),
    "gluestretch" => Query(|tex| Ok(tex.scan_glue(Unit::Point)?.stretch.into())),
    "glueshrink" => Query(|tex| Ok(tex.scan_glue(Unit::Point)?.shrink.into())),
    "gluestretchorder" => Query(|tex| Ok(Value::Int(tex.scan_glue(Unit::Point)?.stretch_order as i32))),
    "glueshrinkorder" => Query(|tex| Ok(Value::Int(tex.scan_glue(Unit::Point)?.shrink_order as i32))),
    "gluetomu" => Query(|tex| tex.scan_glue(Unit::Point).map(Value::MuGlue)),
    "mutoglue" => Query(|tex| tex.scan_glue(Unit::Mu).map(Value::Glue)),
    "uniformdeviate" XeTeX => Expand(|tex| tex.uniform_deviate()),
    "pdfuniformdeviate" PdfTeX => Expand(|tex| tex.uniform_deviate()),
    "normaldeviate" XeTeX => Expand(|tex| tex.normal_deviate()),
    "pdfnormaldeviate" PdfTeX => Expand(|tex| tex.normal_deviate()),
    "randomseed" XeTeX => Query(|tex| Ok(tex.mouth.random.seed.into())),
    "pdfrandomseed" PdfTeX => Query(|tex| Ok(tex.mouth.random.seed.into())),
    "setrandomseed" XeTeX => Perform(|tex| tex.set_random_seed()),
    "pdfsetrandomseed" PdfTeX => Perform(|tex| tex.set_random_seed()),

    // Fonts and hyphenation.
    "fontname" => Expand(|tex| tex.font_name()),
}
