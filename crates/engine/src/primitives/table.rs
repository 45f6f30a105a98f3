//! The table of primitives, by topic. The parameters are in `state::parameters`.

use texpara_fonts::Scaled;
use texpara_layout::math::{Class, Decoration, Limits, MathSize, MathStyle, Side};
use texpara_layout::{Glue, LeaderKind, Order};
use texpara_syntax::{Severity, Token};

use super::Action::{self, *};
use crate::Edge;
use crate::assign::{BodyEnd, BoxSide, Operation, snapped_extent};
use crate::exec::{BoxKind, BoxUse, Mode};
use crate::math::{Bar, Form};
use crate::pages::{MarkKind, PageLength, Pages};
use crate::scan::{Unit, Value};
use crate::state::{Array, Code, Command, RegisterKind};

macro_rules! primitives {
    ($($variant:ident $name:literal => $action:expr,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(u32)]
        pub(crate) enum Primitive { $($variant,)* }

        static ACTIONS: [Action; Primitive::ALL.len()] = [$($action,)*];

        impl Primitive {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn name(self) -> &'static str {
                const NAMES: &[&str] = &[$($name,)*];
                NAMES[self as usize]
            }

            #[inline(always)]
            pub fn action(self) -> Action {
                ACTIONS[self as usize]
            }
        }
    };
}

/// A table of character codes.
macro_rules! codes {
    ($code:ident) => {
        Variable(|tex| tex.read_code(Code::$code), |tex, scope| tex.assign_code(Code::$code, scope))
    };
}

/// One of e-TeX's arrays of penalties.
macro_rules! penalties {
    ($array:ident) => {
        Variable(
            |tex| tex.read_penalties(Array::$array),
            |tex, scope| tex.assign_penalties(Array::$array, scope),
        )
    };
}

/// A dimension of a box register.
macro_rules! side {
    ($side:ident) => {
        Variable(|tex| tex.read_box_side(BoxSide::$side), |tex, _| tex.assign_box_side(BoxSide::$side))
    };
}

macro_rules! page_length {
    ($length:expr) => {
        Variable(|tex| tex.read_page_length($length), |tex, _| tex.assign_page_length($length))
    };
}

macro_rules! page_count {
    ($count:path) => {
        Variable(|tex| Ok(Value::Int(*$count(&mut tex.pages))), |tex, _| tex.assign_page_count($count))
    };
}

/// A variable whose two methods take a selector.
macro_rules! selected {
    ($read:ident, $assign:ident, $selector:expr) => {
        Variable(|tex| tex.$read($selector), |tex, scope| tex.$assign($selector, scope))
    };
}

primitives! {
    // Conditionals, in the order that `\currentiftype` counts.
    If "if" => Test(|tex| tex.compare_characters(Token::char)),
    IfCat "ifcat" => Test(|tex| tex.compare_characters(Token::category)),
    IfNum "ifnum" => Test(|tex| tex.compare(|tex| tex.scan_int())),
    IfDim "ifdim" => Test(|tex| tex.compare(|tex| tex.scan_dimen())),
    IfOdd "ifodd" => Test(|tex| Ok(tex.scan_int()? % 2 != 0)),
    IfVMode "ifvmode" => Test(|tex| Ok(tex.is_mode(Mode::is_vertical))),
    IfHMode "ifhmode" => Test(|tex| Ok(tex.is_mode(Mode::is_horizontal))),
    IfMMode "ifmmode" => Test(|tex| Ok(tex.is_mode(Mode::is_math))),
    IfInner "ifinner" => Test(|tex| Ok(tex.is_mode(Mode::is_inner))),
    IfVoid "ifvoid" => Test(|tex| Ok(tex.scan_box_axis()?.is_none())),
    IfHBox "ifhbox" => Test(|tex| Ok(tex.scan_box_axis()? == Some(texpara_layout::Axis::Horizontal))),
    IfVBox "ifvbox" => Test(|tex| Ok(tex.scan_box_axis()? == Some(texpara_layout::Axis::Vertical))),
    IfX "ifx" => Test(|tex| tex.same_meaning()),
    IfEof "ifeof" => Test(|tex| tex.stream_is_closed()),
    IfTrue "iftrue" => Test(|_| Ok(true)),
    IfFalse "iffalse" => Test(|_| Ok(false)),
    IfCase "ifcase" => Select,
    IfDefined "ifdefined" => Test(|tex| Ok(tex.next_unguarded()?.command != Command::Undefined)),
    IfCsName "ifcsname" => Test(|tex| tex.name_is_defined()),
    IfFontChar "iffontchar" => Test(|tex| Ok(tex.scan_font_glyph()?.1.is_some())),
    IfInCsName "ifincsname" => Test(|tex| Ok(tex.is_in_name)),
    IfOriginal "ifprimitive" => Test(|tex| tex.is_original()),
    Or "or" => EndBranch,
    Else "else" => EndBranch,
    Fi "fi" => EndBranch,
    Unless "unless" => Expand(|tex| tex.unless()),
    CurrentIfLevel "currentiflevel" => Query(|tex| Ok(Value::Int(tex.conditions.len() as i32))),
    CurrentIfType "currentiftype" => Query(|tex| Ok(tex.conditional_type().into())),
    CurrentIfBranch "currentifbranch" => Query(|tex| Ok(tex.conditional_branch().into())),

    // Expansion.
    ExpandAfter "expandafter" => Expand(|tex| tex.expand_after()),
    NoExpand "noexpand" => Expand(|tex| tex.no_expand()),
    Expanded "expanded" => Expand(|tex| tex.expand_fully()),
    Unexpanded "unexpanded" => Produce(|tex| tex.scan_text_to_scratch(false).map(drop)),
    Original "primitive" => Expand(|tex| tex.restore_primitive()),
    CsName "csname" => Expand(|tex| tex.make_name()),
    EndCsName "endcsname" => Execute(|tex| tex.report_extra("`\\csname`")),
    The "the" => Produce(|tex| tex.the()),
    Detokenize "detokenize" => Produce(|tex| tex.detokenize()),
    Number "number" => Expand(|tex| tex.number()),
    RomanNumeral "romannumeral" => Expand(|tex| tex.roman_numeral()),
    Stringify "string" => Expand(|tex| tex.string()),
    Meaning "meaning" => Expand(|tex| tex.meaning()),
    StrCmp "strcmp" => Expand(|tex| tex.compare_strings()),
    UChar "Uchar" => Expand(|tex| tex.make_character()),
    UCharCat "Ucharcat" => Expand(|tex| tex.make_character_with_category()),
    ScanTokens "scantokens" => Expand(|tex| tex.rescan()),
    Relax "relax" => Execute(|_| Ok(())),
    IgnoreSpaces "ignorespaces" => Execute(|tex| tex.next_non_blank().and_then(|item| tex.execute_next(item))),
    Lowercase "lowercase" => Execute(|tex| tex.change_case(Code::Lower)),
    Uppercase "uppercase" => Execute(|tex| tex.change_case(Code::Upper)),

    // Arithmetic.
    NumExpr "numexpr" => Query(|tex| tex.scan_expression(Unit::Point).map(Value::Int)),
    DimExpr "dimexpr" => Query(|tex| tex.scan_expression(Unit::Point).map(Value::Dimen)),
    GlueExpr "glueexpr" => Query(|tex| tex.scan_expression(Unit::Point).map(Value::Glue)),
    MuExpr "muexpr" => Query(|tex| tex.scan_expression(Unit::Mu).map(Value::MuGlue)),
    GlueStretch "gluestretch" => Query(|tex| Ok(tex.scan_glue(Unit::Point)?.stretch.into())),
    GlueShrink "glueshrink" => Query(|tex| Ok(tex.scan_glue(Unit::Point)?.shrink.into())),
    GlueStretchOrder "gluestretchorder" => Query(|tex| Ok(Value::Int(tex.scan_glue(Unit::Point)?.stretch_order as i32))),
    GlueShrinkOrder "glueshrinkorder" => Query(|tex| Ok(Value::Int(tex.scan_glue(Unit::Point)?.shrink_order as i32))),
    GlueToMu "gluetomu" => Query(|tex| tex.scan_glue(Unit::Point).map(Value::MuGlue)),
    MuToGlue "mutoglue" => Query(|tex| tex.scan_glue(Unit::Mu).map(Value::Glue)),
    Advance "advance" => Assign(|tex, scope| tex.operate(Operation::Advance, scope)),
    Multiply "multiply" => Assign(|tex, scope| tex.operate(Operation::Multiply, scope)),
    Divide "divide" => Assign(|tex, scope| tex.operate(Operation::Divide, scope)),
    UniformDeviate "uniformdeviate" => Expand(|tex| tex.uniform_deviate()),
    NormalDeviate "normaldeviate" => Expand(|tex| tex.normal_deviate()),
    RandomSeed "randomseed" => Query(|tex| Ok(tex.random.seed.into())),
    SetRandomSeed "setrandomseed" => Execute(|tex| tex.set_random_seed()),

    // Definitions and registers.
    Global "global" => Prefix,
    Long "long" => Prefix,
    Outer "outer" => Prefix,
    Protected "protected" => Prefix,
    Def "def" => Define(|tex, prefixes| tex.define_macro(prefixes, false)),
    EDef "edef" => Define(|tex, prefixes| tex.define_macro(prefixes, true)),
    GDef "gdef" => Define(|tex, prefixes| tex.define_macro(tex.made_global(prefixes), false)),
    XDef "xdef" => Define(|tex, prefixes| tex.define_macro(tex.made_global(prefixes), true)),
    Let "let" => Assign(|tex, scope| tex.let_name(scope)),
    FutureLet "futurelet" => Assign(|tex, scope| tex.future_let(scope)),
    CharDef "chardef" => Assign(|tex, scope| tex.define_shorthand(scope, |tex| tex.scan_char().map(Command::Char))),
    CountDef "countdef" => Assign(|tex, scope| tex.name_register(RegisterKind::Count, scope)),
    DimenDef "dimendef" => Assign(|tex, scope| tex.name_register(RegisterKind::Dimen, scope)),
    SkipDef "skipdef" => Assign(|tex, scope| tex.name_register(RegisterKind::Skip, scope)),
    MuSkipDef "muskipdef" => Assign(|tex, scope| tex.name_register(RegisterKind::MuSkip, scope)),
    ToksDef "toksdef" => Assign(|tex, scope| tex.name_register(RegisterKind::Toks, scope)),
    Count "count" => Register(RegisterKind::Count),
    Dimen "dimen" => Register(RegisterKind::Dimen),
    Skip "skip" => Register(RegisterKind::Skip),
    MuSkip "muskip" => Register(RegisterKind::MuSkip),
    Toks "toks" => Register(RegisterKind::Toks),
    AfterAssignment "afterassignment" => Execute(|tex| tex.next().map(|item| tex.after_assignment = Some(item.into()))),
    CatCode "catcode" => codes!(Category),
    LcCode "lccode" => codes!(Lower),
    UcCode "uccode" => codes!(Upper),
    SfCode "sfcode" => codes!(SpaceFactor),
    CharClass "XeTeXcharclass" => codes!(Class),
    InterCharToks "XeTeXinterchartoks" => Variable(|tex| tex.read_class_tokens(), |tex, scope| tex.assign_class_tokens(scope)),
    UnicodeCodes "unicode@codes" => Execute(|tex| tex.follow_unicode()),

    // Groups.
    BeginGroup "begingroup" => Execute(|tex| tex.begin_group(crate::exec::GroupKind::SemiSimple)),
    EndGroup "endgroup" => Execute(|tex| tex.end_semi_simple_group()),
    AfterGroup "aftergroup" => Execute(|tex| tex.next().map(|item| tex.state.save_for_after_group(item.into()))),
    CurrentGroupLevel "currentgrouplevel" => Query(|tex| Ok(Value::Int(tex.groups.len() as i32))),
    CurrentGroupType "currentgrouptype" => Query(|tex| Ok(tex.groups.last().map_or(0, |group| group.kind.code()).into())),

    // Fonts and hyphenation.
    Font "font" => Variable(|tex| Ok(Value::Font(tex.state.font())), |tex, scope| tex.define_font(scope)),
    FontName "fontname" => Expand(|tex| tex.font_name()),
    FontDimen "fontdimen" => Variable(|tex| tex.read_font_parameter(), |tex, _| tex.assign_font_parameter()),
    HyphenChar "hyphenchar" => Variable(
        |tex| tex.read_font_integer(|font| &mut font.hyphen_char),
        |tex, _| tex.assign_font_integer(|font| &mut font.hyphen_char),
    ),
    SkewChar "skewchar" => Variable(
        |tex| tex.read_font_integer(|font| &mut font.skew_char),
        |tex, _| tex.assign_font_integer(|font| &mut font.skew_char),
    ),
    FontCharWd "fontcharwd" => Query(|tex| tex.measure_character(|font, glyph| font.glyph_width(glyph))),
    FontCharHt "fontcharht" => Query(|tex| tex.measure_character(|font, glyph| snapped_extent(font, glyph).0)),
    FontCharDp "fontchardp" => Query(|tex| tex.measure_character(|font, glyph| snapped_extent(font, glyph).1)),
    FontCharIc "fontcharic" => Query(|tex| tex.measure_character(|font, glyph| font.letter_space() - font.glyph_bounds(glyph)[2].min(Scaled::ZERO))),
    FontType "XeTeXfonttype" => Query(|tex| tex.font_type()),
    CountGlyphs "XeTeXcountglyphs" => Query(|tex| tex.glyph_count()),
    CharGlyph "XeTeXcharglyph" => Query(|tex| tex.character_glyph()),
    GlyphBounds "XeTeXglyphbounds" => Query(|tex| tex.glyph_bound()),
    Patterns "patterns" => Assign(|tex, _| tex.add_patterns()),
    Hyphenation "hyphenation" => Assign(|tex, _| tex.add_exceptions()),
    HyphenLanguage "hyphen@language" => Execute(|tex| tex.use_built_in_patterns()),

    // Text.
    Char "char" => Horizontal(|tex| tex.set_numbered_character()),
    Glyph "XeTeXglyph" => Horizontal(|tex| tex.append_glyph()),
    ControlSpace " " => Horizontal(|tex| tex.append_plain_space()),
    ItalicCorrection "/" => Execute(|tex| tex.append_italic_correction()),
    Accent "accent" => Horizontal(|tex| tex.append_accent()),
    NoBoundary "noboundary" => Horizontal(|_| Ok(())),
    SoftHyphen "-" => Horizontal(|tex| tex.append_soft_hyphen()),
    Discretionary "discretionary" => Horizontal(|tex| tex.begin_discretionary_part(Vec::new())),
    SetLanguage "setlanguage" => Execute(|tex| tex.set_language()),
    SpaceFactor "spacefactor" => Variable(|tex| tex.read_space_factor(), |tex, _| tex.assign_space_factor()),

    // Paragraphs.
    Par "par" => Execute(|tex| tex.par()),
    Indent "indent" => Execute(|tex| tex.indent(true)),
    NoIndent "noindent" => Execute(|tex| tex.indent(false)),
    ParTokenName "partokenname" => Execute(|tex| tex.scan_name().map(|name| tex.par_token = Token::named(name))),
    PrevGraf "prevgraf" => Variable(|tex| tex.read_previous_lines(), |tex, _| tex.assign_previous_lines()),
    PrevDepth "prevdepth" => Variable(|tex| tex.read_previous_depth(), |tex, _| tex.assign_previous_depth()),
    ParShape "parshape" => Variable(|tex| Ok(tex.shape_lines().into()), |tex, scope| tex.assign_shape(scope)),
    ParShapeIndent "parshapeindent" => Query(|tex| tex.read_shape(|line| (line, 0))),
    ParShapeLength "parshapelength" => Query(|tex| tex.read_shape(|line| (line, 1))),
    ParShapeDimen "parshapedimen" => Query(|tex| tex.read_shape(|index| (index / 2 + index % 2, 1 - index % 2))),
    InterLinePenalties "interlinepenalties" => penalties!(InterLinePenalties),
    ClubPenalties "clubpenalties" => penalties!(ClubPenalties),
    WidowPenalties "widowpenalties" => penalties!(WidowPenalties),
    DisplayWidowPenalties "displaywidowpenalties" => penalties!(DisplayWidowPenalties),

    // Glue, kerns, penalties and rules.
    HSkip "hskip" => Horizontal(|tex| tex.scan_glue(Unit::Point).and_then(|glue| tex.append_glue(glue))),
    HFil "hfil" => Horizontal(|tex| tex.append_glue(Glue::FIL)),
    HFill "hfill" => Horizontal(|tex| tex.append_glue(Glue::FILL)),
    HSs "hss" => Horizontal(|tex| tex.append_glue(Glue::SS)),
    HFilNeg "hfilneg" => Horizontal(|tex| tex.append_glue(Glue::FIL_NEG)),
    VSkip "vskip" => Vertical(|tex| tex.scan_glue(Unit::Point).and_then(|glue| tex.append_glue(glue))),
    VFil "vfil" => Vertical(|tex| tex.append_glue(Glue::FIL)),
    VFill "vfill" => Vertical(|tex| tex.append_glue(Glue::FILL)),
    VSs "vss" => Vertical(|tex| tex.append_glue(Glue::SS)),
    VFilNeg "vfilneg" => Vertical(|tex| tex.append_glue(Glue::FIL_NEG)),
    Kern "kern" => Execute(|tex| tex.append_kern()),
    Penalty "penalty" => Execute(|tex| tex.append_penalty()),
    HRule "hrule" => Vertical(|tex| tex.append_rule(Primitive::HRule)),
    VRule "vrule" => Horizontal(|tex| tex.append_rule(Primitive::VRule)),
    Leaders "leaders" => Execute(|tex| tex.scan_box(BoxUse::Leaders(LeaderKind::Aligned))),
    CLeaders "cleaders" => Execute(|tex| tex.scan_box(BoxUse::Leaders(LeaderKind::Centered))),
    XLeaders "xleaders" => Execute(|tex| tex.scan_box(BoxUse::Leaders(LeaderKind::Expanded))),
    UnSkip "unskip" => Execute(|tex| tex.remove_last(|node| node.as_glue().is_some())),
    UnKern "unkern" => Execute(|tex| tex.remove_last(|node| matches!(node, texpara_layout::Node::Kern(..)))),
    UnPenalty "unpenalty" => Execute(|tex| tex.remove_last(|node| matches!(node, texpara_layout::Node::Penalty(_)))),
    LastSkip "lastskip" => Query(|tex| Ok(tex.last_skip())),
    LastKern "lastkern" => Query(|tex| Ok(tex.last_kern().into())),
    LastPenalty "lastpenalty" => Query(|tex| Ok(tex.last_penalty().into())),
    LastNodeType "lastnodetype" => Query(|tex| Ok(tex.last_node_type().into())),

    // Boxes.
    HBox "hbox" => MakeBox(|tex, purpose| tex.begin_box(BoxKind::HBox, purpose)),
    VBox "vbox" => MakeBox(|tex, purpose| tex.begin_box(BoxKind::VBox, purpose)),
    VTop "vtop" => MakeBox(|tex, purpose| tex.begin_box(BoxKind::VTop, purpose)),
    TakeBox "box" => MakeBox(|tex, purpose| tex.use_register(purpose, false)),
    CopyBox "copy" => MakeBox(|tex, purpose| tex.use_register(purpose, true)),
    LastBox "lastbox" => MakeBox(|tex, purpose| tex.use_last_box(purpose)),
    SetBox "setbox" => Assign(|tex, scope| tex.set_box(scope)),
    Raise "raise" => Execute(|tex| tex.shift_box(false, |length: Scaled| -length)),
    Lower "lower" => Execute(|tex| tex.shift_box(false, |length| length)),
    MoveLeft "moveleft" => Execute(|tex| tex.shift_box(true, |length: Scaled| -length)),
    MoveRight "moveright" => Execute(|tex| tex.shift_box(true, |length| length)),
    UnHBox "unhbox" => Horizontal(|tex| tex.unpack(false)),
    UnHCopy "unhcopy" => Horizontal(|tex| tex.unpack(true)),
    UnVBox "unvbox" => Vertical(|tex| tex.unpack(false)),
    UnVCopy "unvcopy" => Vertical(|tex| tex.unpack(true)),
    Wd "wd" => side!(Width),
    Ht "ht" => side!(Height),
    Dp "dp" => side!(Depth),
    Badness "badness" => Query(|tex| Ok(tex.last_badness.into())),

    // Pages.
    Insert "insert" => Execute(|tex| tex.begin_insert()),
    VAdjust "vadjust" => Execute(|tex| tex.begin_adjust()),
    VSplit "vsplit" => MakeBox(|tex, purpose| tex.split_box(purpose)),
    Mark "mark" => Execute(|tex| tex.append_mark(false)),
    Marks "marks" => Execute(|tex| tex.append_mark(true)),
    TopMark "topmark" => Expand(|tex| tex.expand_mark(MarkKind::Top, false)),
    TopMarks "topmarks" => Expand(|tex| tex.expand_mark(MarkKind::Top, true)),
    FirstMark "firstmark" => Expand(|tex| tex.expand_mark(MarkKind::First, false)),
    FirstMarks "firstmarks" => Expand(|tex| tex.expand_mark(MarkKind::First, true)),
    BotMark "botmark" => Expand(|tex| tex.expand_mark(MarkKind::Bottom, false)),
    BotMarks "botmarks" => Expand(|tex| tex.expand_mark(MarkKind::Bottom, true)),
    SplitFirstMark "splitfirstmark" => Expand(|tex| tex.expand_mark(MarkKind::SplitFirst, false)),
    SplitFirstMarks "splitfirstmarks" => Expand(|tex| tex.expand_mark(MarkKind::SplitFirst, true)),
    SplitBotMark "splitbotmark" => Expand(|tex| tex.expand_mark(MarkKind::SplitBottom, false)),
    SplitBotMarks "splitbotmarks" => Expand(|tex| tex.expand_mark(MarkKind::SplitBottom, true)),
    PageGoal "pagegoal" => page_length!(PageLength::Goal),
    PageTotal "pagetotal" => page_length!(PageLength::Total),
    PageStretch "pagestretch" => page_length!(PageLength::Stretch(Order::Finite)),
    PageFilStretch "pagefilstretch" => page_length!(PageLength::Stretch(Order::Fil)),
    PageFillStretch "pagefillstretch" => page_length!(PageLength::Stretch(Order::Fill)),
    PageFilllStretch "pagefilllstretch" => page_length!(PageLength::Stretch(Order::Filll)),
    PageShrink "pageshrink" => page_length!(PageLength::Shrink),
    PageDepth "pagedepth" => page_length!(PageLength::Depth),
    DeadCycles "deadcycles" => page_count!(Pages::dead_cycles),
    InsertPenalties "insertpenalties" => page_count!(Pages::insert_penalties),
    BoxMigrate "box@migrate" => Execute(|tex| tex.migrate_from_box()),
    BoxInsertions "box@insertions" => Query(|tex| tex.measure_insertions()),
    PageDiscards "pagediscards" => Vertical(|tex| tex.append_page_discards()),
    SplitDiscards "splitdiscards" => Vertical(|tex| tex.append_split_discards()),
    End "end" => Vertical(|tex| tex.end(false)),
    Dump "dump" => Vertical(|tex| tex.end(true)),

    // Alignments.
    HAlign "halign" => Execute(|tex| tex.begin_horizontal_alignment()),
    VAlign "valign" => Horizontal(|tex| tex.begin_vertical_alignment()),
    Cr "cr" => Execute(|tex| tex.report_stray_cell_end()),
    CrCr "crcr" => Execute(|tex| tex.report_stray_cell_end()),
    Span "span" => Execute(|tex| tex.report_stray_cell_end()),
    NoAlign "noalign" => Execute(|tex| tex.report_misplaced_no_align()),
    Omit "omit" => Execute(|tex| tex.report_misplaced_omit()),
    EndTemplate "endtemplate" => Execute(|tex| tex.end_column()),
    AlignTags "align@tags" => Execute(|tex| tex.tag_next_alignment()),
    AlignHead "align@head" => Execute(|tex| tex.end_table_head()),
    AlignRowSpan "align@rowspan" => Execute(|tex| tex.span_rows()),
    AlignDrop "align@drop" => Execute(|tex| tex.drop_row()),

    // Shipping, tags and links.
    ShipOut "shipout" => Execute(|tex| tex.scan_box(BoxUse::ShipOut)),
    TagBegin "tag@begin" => Execute(|tex| tex.begin_element()),
    TagEnd "tag@end" => Execute(|tex| tex.end_element()),
    TagCurrent "tag@current" => Variable(|tex| Ok(Value::Int(tex.list.element.0 as i32)), |tex, _| tex.move_to_element()),
    TagParent "tag@parent" => Query(|tex| tex.parent_element()),
    TagName "tag@name" => Expand(|tex| tex.element_name()),
    TagSet "tag@set" => Execute(|tex| tex.set_property()),
    TagRole "tag@role" => Execute(|tex| tex.declare_role()),
    TagClass "tag@class" => Execute(|tex| tex.declare_class()),
    TagIfRole "tag@ifrole" => Test(|tex| tex.with_string(|tex, name| tex.tree.vocabulary.has_role(name))),
    TagIfClass "tag@ifclass" => Test(|tex| tex.with_string(|tex, name| tex.tree.vocabulary.class(name).is_some())),
    DocumentInfo "document@info" => Execute(|tex| tex.set_info()),
    LinkTarget "link@target" => Execute(|tex| tex.name_place()),
    LinkNew "link@new" => Execute(|tex| tex.new_link()),
    LinkLast "link@last" => Query(|tex| Ok(Value::Int(tex.tree.links.last() as i32))),
    LinkBorder "link@border" => Execute(|tex| tex.frame_link()),
    LinkBookmark "link@bookmark" => Execute(|tex| tex.add_bookmark()),
    SkimBegin "skim@begin" => Execute(|tex| tex.begin_skimming()),
    PageNote "page@note" => Expand(|tex| tex.note_page_number()),
    PageNumber "page@number" => Expand(|tex| tex.recall_page_number(crate::files::Use::InText)),
    PageListed "page@listed" => Expand(|tex| tex.recall_page_number(crate::files::Use::Listed)),
    PageLabel "page@label" => Execute(|tex| tex.label_page()),
    PageTurns "page@turns" => Execute(|tex| tex.turn_pages()),
    PageColor "page@color" => Execute(|tex| tex.color_pages()),
    Special "special" => Execute(|tex| tex.append_special()),
    SavePosition "pdfsavepos" => Execute(|tex| tex.append_saved_position()),
    LastX "pdflastxpos" => Query(|tex| Ok(Value::Int(tex.shipping.saved_position[0].0))),
    LastY "pdflastypos" => Query(|tex| Ok(Value::Int(tex.shipping.saved_position[1].0))),

    // Graphics and colour.
    BoxImage "box@image" => Execute(|tex| tex.load_image()),
    BoxPages "box@pages" => Query(|tex| Ok(Value::Int(tex.shipping.image_pages as i32))),
    BoxTransform "box@transform" => Execute(|tex| tex.transform_box()),
    BoxClip "box@clip" => Execute(|tex| tex.clip_box()),
    BoxPath "box@path" => Execute(|tex| tex.draw_path()),
    BoxSine "box@sine" => Expand(|tex| tex.insert_sine()),
    ColorConvert "color@convert" => Expand(|tex| tex.convert_color()),
    ColorBlend "color@blend" => Expand(|tex| tex.blend_colors()),

    // Files.
    Input "input" => Expand(|tex| tex.input_file()),
    EndInput "endinput" => Expand(|tex| tex.end_input()),
    InputLineNo "inputlineno" => Query(|tex| Ok(Value::Int(tex.input_line() as i32))),
    InputEncoding "XeTeXinputencoding" => Execute(|tex| tex.set_encoding()),
    DefaultEncoding "XeTeXdefaultencoding" => Execute(|tex| tex.set_encoding()),
    OpenIn "openin" => Execute(|tex| tex.open_in()),
    CloseIn "closein" => Execute(|tex| tex.close_in()),
    Read "read" => Assign(|tex, scope| tex.read_to_macro(scope, false)),
    ReadLine "readline" => Assign(|tex, scope| tex.read_to_macro(scope, true)),
    OpenOut "openout" => Execute(|tex| tex.append_output(Primitive::OpenOut)),
    Write "write" => Execute(|tex| tex.append_output(Primitive::Write)),
    CloseOut "closeout" => Execute(|tex| tex.append_output(Primitive::CloseOut)),
    Immediate "immediate" => Execute(|tex| tex.immediate()),
    BibInput "bib@input" => Expand(|tex| tex.input_bibliography()),
    FileExists "file@ifexists" => Test(|tex| Ok(tex.scan_file()?.is_some())),
    FileSize "filesize" => Expand(|tex| tex.file_size()),
    FileModDate "filemoddate" => Expand(|tex| tex.file_date()),
    FileDump "filedump" => Expand(|tex| tex.file_dump()),
    MdFiveSum "mdfivesum" => Expand(|tex| tex.md5_sum()),

    // Lists of tokens, and the built-in expl3.
    TokensCount "tokens@count" => Expand(|tex| tex.count_items()),
    TokensFind "tokens@find" => Expand(|tex| tex.find_item()),
    TokensItem "tokens@item" => Produce(|tex| tex.pick_item()),
    TokensRange "tokens@range" => Produce(|tex| tex.pick_range()),
    TokensReverse "tokens@reverse" => Produce(|tex| tex.reverse_items()),
    TokensTrim "tokens@trim" => Produce(|tex| tex.trim_text()),
    TokensCharacters "tokens@characters" => Produce(|tex| tex.list_characters()),
    TokensSplit "tokens@split" => Produce(|tex| tex.split_text()),
    TokensJoin "tokens@join" => Produce(|tex| tex.join_items()),
    TokensCommas "tokens@commas" => Produce(|tex| tex.read_comma_list()),
    TokensClist "tokens@clist" => Produce(|tex| tex.write_comma_list()),
    TokensMap "tokens@map" => Expand(|tex| tex.map_items()),
    TokensKeys "tokens@keys" => Expand(|tex| tex.map_keys()),
    TokensExpand "tokens@expand" => Produce(|tex| tex.expand_author_text()),
    TokensCase "tokens@case" => Produce(|tex| tex.change_case_of_text()),
    ExplArgs "expl@args" => Expand(|tex| tex.expand_arguments(false)),
    ExplUnbraced "expl@unbraced" => Expand(|tex| tex.expand_arguments(true)),
    ExplVariant "expl@variant" => Execute(|tex| tex.generate_variant()),
    ExplBoolean "expl@boolean" => Expand(|tex| tex.evaluate_boolean()),
    ExplChain "expl@chain" => Expand(|tex| tex.evaluate_chain()),
    ExplError "expl@error" => Expand(|tex| tex.report_while_expanding()),
    FpEvaluate "fp@evaluate" => Expand(|tex| tex.evaluate_decimal()),

    // The paragraph layer, the hooks of commands, and the galley.
    ParaWithdraw "para@withdraw" => Execute(|tex| tex.withdraw_paragraph()),
    ParaReopen "para@reopen" => Execute(|tex| tex.reopen_paragraph()),
    ParaBreak "para@break" => Execute(|tex| tex.end_paragraph_keeping_glue()),
    ParaOpenUnit "para@openunit" => Execute(|tex| tex.open_unit()),
    ParaCloseUnit "para@closeunit" => Execute(|tex| tex.close_unit()),
    ParaOpenTag "para@opentag" => Execute(|tex| tex.open_text()),
    MacroArity "macro@arity" => Query(|tex| tex.macro_arity()),
    MacroCount "macro@count" => Query(|tex| tex.count_in_macro()),
    MacroPrefix "macro@prefix" => Assign(|tex, scope| tex.extend_macro(BodyEnd::Front, scope)),
    MacroSuffix "macro@suffix" => Assign(|tex, scope| tex.extend_macro(BodyEnd::Back, scope)),
    NestDepth "nest@depth" => Query(|tex| Ok(Value::Int(tex.vertical_depth()))),

    // Formulas.
    MathCode "mathcode" => selected!(read_math_code, assign_math_code, Form::Tex),
    UMathCode "Umathcode" => selected!(read_math_code, assign_math_code, Form::Parts),
    UMathCodeNum "Umathcodenum" => selected!(read_math_code, assign_math_code, Form::Packed),
    DelCode "delcode" => selected!(read_delimiter_code, assign_delimiter_code, Form::Tex),
    UDelCode "Udelcode" => selected!(read_delimiter_code, assign_delimiter_code, Form::Parts),
    UDelCodeNum "Udelcodenum" => selected!(read_delimiter_code, assign_delimiter_code, Form::Packed),
    TextFont "textfont" => selected!(read_family, assign_family, MathSize::Text),
    ScriptFont "scriptfont" => selected!(read_family, assign_family, MathSize::Script),
    ScriptScriptFont "scriptscriptfont" => selected!(read_family, assign_family, MathSize::ScriptScript),
    MathCharDef "mathchardef" => Assign(|tex, scope| tex.define_math_character(Form::Tex, scope)),
    MathChar "mathchar" => Math(|tex| tex.append_numbered_symbol(Form::Tex)),
    UMathCharDef "Umathchardef" => Assign(|tex, scope| tex.define_math_character(Form::Parts, scope)),
    UMathChar "Umathchar" => Math(|tex| tex.append_numbered_symbol(Form::Parts)),
    UMathCharNumDef "Umathcharnumdef" => Assign(|tex, scope| tex.define_math_character(Form::Packed, scope)),
    UMathCharNum "Umathcharnum" => Math(|tex| tex.append_numbered_symbol(Form::Packed)),
    Delimiter "delimiter" => Math(|tex| tex.append_small_delimiter(Form::Tex)),
    UDelimiter "Udelimiter" => Math(|tex| tex.append_small_delimiter(Form::Parts)),
    Radical "radical" => Math(|tex| tex.scan_radical(Form::Tex)),
    URadical "Uradical" => Math(|tex| tex.scan_radical(Form::Parts)),
    MathAccent "mathaccent" => Math(|tex| tex.scan_math_accent(Form::Tex)),
    UMathAccent "Umathaccent" => Math(|tex| tex.scan_math_accent(Form::Parts)),
    MathOrd "mathord" => Math(|tex| tex.scan_atom(Class::Ordinary)),
    MathOp "mathop" => Math(|tex| tex.scan_atom(Class::Operator)),
    MathBin "mathbin" => Math(|tex| tex.scan_atom(Class::Binary)),
    MathRel "mathrel" => Math(|tex| tex.scan_atom(Class::Relation)),
    MathOpen "mathopen" => Math(|tex| tex.scan_atom(Class::Opening)),
    MathClose "mathclose" => Math(|tex| tex.scan_atom(Class::Closing)),
    MathPunct "mathpunct" => Math(|tex| tex.scan_atom(Class::Punctuation)),
    MathInner "mathinner" => Math(|tex| tex.scan_atom(Class::Inner)),
    Overline "overline" => Math(|tex| tex.scan_barred(Decoration::Overline)),
    Underline "underline" => Math(|tex| tex.scan_barred(Decoration::Underline)),
    VCenter "vcenter" => Math(|tex| tex.begin_box(BoxKind::VCenter, BoxUse::Append(Scaled::ZERO))),
    Limits "limits" => Math(|tex| tex.set_limits(Limits::Always)),
    NoLimits "nolimits" => Math(|tex| tex.set_limits(Limits::Never)),
    DisplayLimits "displaylimits" => Math(|tex| tex.set_limits(Limits::InDisplays)),
    DisplayStyle "displaystyle" => Math(|tex| tex.set_math_style(MathStyle::DISPLAY)),
    TextStyle "textstyle" => Math(|tex| tex.set_math_style(MathStyle::TEXT)),
    ScriptStyle "scriptstyle" => Math(|tex| tex.set_math_style(MathStyle::SCRIPT)),
    ScriptScriptStyle "scriptscriptstyle" => Math(|tex| tex.set_math_style(MathStyle::SCRIPT_SCRIPT)),
    MathChoice "mathchoice" => Math(|tex| tex.begin_choices()),
    Over "over" => Math(|tex| tex.begin_denominator(Bar::Usual, false)),
    OverWithDelims "overwithdelims" => Math(|tex| tex.begin_denominator(Bar::Usual, true)),
    Atop "atop" => Math(|tex| tex.begin_denominator(Bar::None, false)),
    AtopWithDelims "atopwithdelims" => Math(|tex| tex.begin_denominator(Bar::None, true)),
    Above "above" => Math(|tex| tex.begin_denominator(Bar::Given, false)),
    AboveWithDelims "abovewithdelims" => Math(|tex| tex.begin_denominator(Bar::Given, true)),
    Left "left" => Math(|tex| tex.append_fence(Side::Left)),
    Middle "middle" => Math(|tex| tex.append_fence(Side::Middle)),
    Right "right" => Math(|tex| tex.append_fence(Side::Right)),
    MSkip "mskip" => Math(|tex| tex.append_math_glue()),
    MKern "mkern" => Math(|tex| tex.append_math_kern()),
    NonScript "nonscript" => Math(|tex| tex.append_non_script()),
    EqNo "eqno" => Math(|tex| tex.begin_equation_number(Side::Right)),
    LeqNo "leqno" => Math(|tex| tex.begin_equation_number(Side::Left)),
    MathDegree "math@degree" => Math(|tex| tex.scan_degree()),
    MathTextFences "math@textfences" => Math(|tex| tex.use_text_fences()),
    MathNot "math@not" => Math(|tex| tex.scan_negation()),
    MathClass "math@class" => Query(|tex| tex.math_class()),
    MathLayout "math@layout" => Execute(|tex| tex.set_display_layout()),
    MathRow "math@row" => Execute(|tex| tex.note_display_row()),

    // The job.
    JobName "jobname" => Expand(|tex| tex.insert_text(&tex.job.name)),
    CreationDate "creationdate" => Expand(|tex| tex.creation_date()),
    ElapsedTime "elapsedtime" => Query(|tex| Ok(Value::Int((tex.timer.elapsed().as_secs_f64() * 65536.0) as i32))),
    ResetTimer "resettimer" => Execute(|tex| tex.reset_timer()),
    SyncTeX "synctex" => Variable(|_| Ok(Value::Int(0)), |tex, _| tex.decline("texpara writes no SyncTeX file")),
    TeXXeTState "TeXXeTstate" => Variable(|_| Ok(Value::Int(0)), |tex, _| tex.decline("texpara sets no right-to-left text")),
    ShellEscape "shellescape" => Query(|_| Ok(Value::Int(0))),
    ETeXVersion "eTeXversion" => Query(|_| Ok(Value::Int(2))),
    ETeXRevision "eTeXrevision" => Expand(|tex| tex.insert_text(".6")),
    XeTeXVersion "XeTeXversion" => Query(|_| Ok(Value::Int(0))),
    XeTeXRevision "XeTeXrevision" => Expand(|tex| tex.insert_text(".999994")),

    // Messages.
    Message "message" => Execute(|tex| tex.message()),
    ErrMessage "errmessage" => Execute(|tex| tex.error_message()),
    Show "show" => Execute(|tex| tex.show_meaning()),
    ShowThe "showthe" => Execute(|tex| tex.show_value()),
    ShowTokens "showtokens" => Execute(|tex| tex.show_tokens()),
    ShowBox "showbox" => Execute(|tex| tex.show_box()),
    ShowLists "showlists" => Execute(|tex| tex.show_lists()),
    ShowGroups "showgroups" => Execute(|tex| tex.show_groups()),
    ShowIfs "showifs" => Execute(|tex| tex.show_conditionals()),
    BatchMode "batchmode" => Assign(|tex, _| tex.set_interaction(0)),
    NonStopMode "nonstopmode" => Assign(|tex, _| tex.set_interaction(1)),
    ScrollMode "scrollmode" => Assign(|tex, _| tex.set_interaction(2)),
    ErrorStopMode "errorstopmode" => Assign(|tex, _| tex.set_interaction(3)),
    InteractionMode "interactionmode" => Variable(|tex| Ok(tex.transcript.interaction.into()), |tex, _| tex.assign_interaction()),

    // Diagnostics and the paragraph trace.
    ReportError "report@error" => Execute(|tex| tex.report_from_format(Severity::Error)),
    ReportWarning "report@warning" => Execute(|tex| tex.report_from_format(Severity::Warning)),
    ReportFatal "report@fatal" => Execute(|tex| tex.stop_from_format()),
    ReportPosition "report@position" => Query(|tex| Ok(Value::Int(tex.current.at.0 as i32))),
    ReportAt "report@at" => Execute(|tex| tex.place_next_report()),
    ReportLabel "report@label" => Execute(|tex| tex.label_next_report()),
    ReportUndefined "report@undefined" => Execute(|tex| tex.explain_undefined_name()),
    ReportNote "report@note" => Execute(|tex| tex.note_for_undefined_names()),
    ReportNearest "report@nearest" => Expand(|tex| tex.insert_nearest_name()),
    TraceStart "trace@start" => Execute(|tex| tex.trace_by_format(Edge::Start)),
    TraceEnd "trace@end" => Execute(|tex| tex.trace_by_format(Edge::End)),
    TraceHook "trace@hook" => Execute(|tex| tex.trace_hook()),
    IfTracing "if@tracing" => Test(|tex| Ok(tex.job.trace)),
}
