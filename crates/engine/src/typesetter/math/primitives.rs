//! The primitives for formulas.

use texpara_fonts::Scaled;
use texpara_layout::math::{Class, Decoration, Limits, MathSize, MathStyle, Side};

use super::codes::CodeSyntax;
use super::fractions::Bar;

use crate::typesetter::BoxUse;
use crate::typesetter::boxes::BoxKind;

/// A variable whose two methods take a selector.
macro_rules! selected {
    ($read:ident, $assign:ident, $selector:expr) => {
        Variable(|tex| tex.$read($selector), |tex, scope| tex.$assign($selector, scope))
    };
}

primitives! {
    "mathcode" => selected!(read_math_code, assign_math_code, CodeSyntax::Tex),
    "Umathcode" XeTeX => selected!(read_math_code, assign_math_code, CodeSyntax::Parts),
    "Umathcodenum" XeTeX => selected!(read_math_code, assign_math_code, CodeSyntax::Packed),
    "delcode" => selected!(read_delimiter_code, assign_delimiter_code, CodeSyntax::Tex),
    "Udelcode" XeTeX => selected!(read_delimiter_code, assign_delimiter_code, CodeSyntax::Parts),
    "Udelcodenum" XeTeX => selected!(read_delimiter_code, assign_delimiter_code, CodeSyntax::Packed),
    "textfont" => selected!(read_family, assign_family, MathSize::Text),
    "scriptfont" => selected!(read_family, assign_family, MathSize::Script),
    "scriptscriptfont" => selected!(read_family, assign_family, MathSize::ScriptScript),
    "mathchardef" => Assign(|tex, scope| tex.define_math_character(CodeSyntax::Tex, scope)),
    "mathchar" => Math(|tex| tex.append_numbered_symbol(CodeSyntax::Tex)),
    "Umathchardef" XeTeX => Assign(|tex, scope| tex.define_math_character(CodeSyntax::Parts, scope)),
    "Umathchar" XeTeX => Math(|tex| tex.append_numbered_symbol(CodeSyntax::Parts)),
    "Umathcharnumdef" XeTeX => Assign(|tex, scope| tex.define_math_character(CodeSyntax::Packed, scope)),
    "Umathcharnum" XeTeX => Math(|tex| tex.append_numbered_symbol(CodeSyntax::Packed)),
    "delimiter" => Math(|tex| tex.append_small_delimiter(CodeSyntax::Tex)),
    "Udelimiter" XeTeX => Math(|tex| tex.append_small_delimiter(CodeSyntax::Parts)),
    "radical" => Math(|tex| tex.scan_radical(CodeSyntax::Tex)),
    "Uradical" XeTeX => Math(|tex| tex.scan_radical(CodeSyntax::Parts)),
    "mathaccent" => Math(|tex| tex.scan_math_accent(CodeSyntax::Tex)),
    "Umathaccent" XeTeX => Math(|tex| tex.scan_math_accent(CodeSyntax::Parts)),
    "mathord" => Math(|tex| tex.scan_atom(Class::Ordinary)),
    "mathop" => Math(|tex| tex.scan_atom(Class::Operator)),
    "mathbin" => Math(|tex| tex.scan_atom(Class::Binary)),
    "mathrel" => Math(|tex| tex.scan_atom(Class::Relation)),
    "mathopen" => Math(|tex| tex.scan_atom(Class::Opening)),
    "mathclose" => Math(|tex| tex.scan_atom(Class::Closing)),
    "mathpunct" => Math(|tex| tex.scan_atom(Class::Punctuation)),
    "mathinner" => Math(|tex| tex.scan_atom(Class::Inner)),
    "overline" => Math(|tex| tex.scan_barred(Decoration::Overline)),
    "underline" => Math(|tex| tex.scan_barred(Decoration::Underline)),
    "vcenter" => Math(|tex| tex.begin_box(BoxKind::VCenter, BoxUse::Append(Scaled::ZERO))),
    "limits" => Math(|tex| tex.set_limits(Limits::Always)),
    "nolimits" => Math(|tex| tex.set_limits(Limits::Never)),
    "displaylimits" => Math(|tex| tex.set_limits(Limits::InDisplays)),
    "displaystyle" => Math(|tex| tex.set_math_style(MathStyle::DISPLAY)),
    "textstyle" => Math(|tex| tex.set_math_style(MathStyle::TEXT)),
    "scriptstyle" => Math(|tex| tex.set_math_style(MathStyle::SCRIPT)),
    "scriptscriptstyle" => Math(|tex| tex.set_math_style(MathStyle::SCRIPT_SCRIPT)),
    "mathchoice" => Math(|tex| tex.begin_choices()),
    "over" => Math(|tex| tex.begin_denominator(Bar::Usual, false)),
    "overwithdelims" => Math(|tex| tex.begin_denominator(Bar::Usual, true)),
    "atop" => Math(|tex| tex.begin_denominator(Bar::None, false)),
    "atopwithdelims" => Math(|tex| tex.begin_denominator(Bar::None, true)),
    "above" => Math(|tex| tex.begin_denominator(Bar::Given, false)),
    "abovewithdelims" => Math(|tex| tex.begin_denominator(Bar::Given, true)),
    "left" => Math(|tex| tex.append_fence(Side::Left)),
    "middle" => Math(|tex| tex.append_fence(Side::Middle)),
    "right" => Math(|tex| tex.append_fence(Side::Right)),
    "mskip" => Math(|tex| tex.append_math_glue()),
    "mkern" => Math(|tex| tex.append_math_kern()),
    "nonscript" => Math(|tex| tex.append_non_script()),
    "eqno" => Math(|tex| tex.begin_equation_number(Side::Right)),
    "leqno" => Math(|tex| tex.begin_equation_number(Side::Left)),
}
