//! The primitives for definitions, registers and codes.

use super::arithmetic::Operation;
use super::registers::BoxSide;

use crate::state::{Array, Code, Command, RegisterKind, Value};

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

primitives! {
    // Arithmetic.
    "advance" => Assign(|tex, scope| tex.operate(Operation::Advance, scope)),
    "multiply" => Assign(|tex, scope| tex.operate(Operation::Multiply, scope)),
    "divide" => Assign(|tex, scope| tex.operate(Operation::Divide, scope)),

    // Definitions and registers.
    "global" => Prefix,
    "long" => Prefix,
    "outer" => Prefix,
    "protected" => Prefix,
    "def" => Define(|tex, prefixes| tex.define_macro(prefixes, false)),
    "edef" => Define(|tex, prefixes| tex.define_macro(prefixes, true)),
    "gdef" => Define(|tex, prefixes| tex.define_macro(tex.made_global(prefixes), false)),
    "xdef" => Define(|tex, prefixes| tex.define_macro(tex.made_global(prefixes), true)),
    "let" => Assign(|tex, scope| tex.let_name(scope)),
    "futurelet" => Assign(|tex, scope| tex.future_let(scope)),
    "chardef" => Assign(|tex, scope| tex.define_shorthand(scope, |tex| tex.scan_char().map(Command::Char))),
    "countdef" => Assign(|tex, scope| tex.name_register(RegisterKind::Count, scope)),
    "dimendef" => Assign(|tex, scope| tex.name_register(RegisterKind::Dimen, scope)),
    "skipdef" => Assign(|tex, scope| tex.name_register(RegisterKind::Skip, scope)),
    "muskipdef" => Assign(|tex, scope| tex.name_register(RegisterKind::MuSkip, scope)),
    "toksdef" => Assign(|tex, scope| tex.name_register(RegisterKind::Toks, scope)),
    "count" => Register(RegisterKind::Count),
    "dimen" => Register(RegisterKind::Dimen),
    "skip" => Register(RegisterKind::Skip),
    "muskip" => Register(RegisterKind::MuSkip),
    "toks" => Register(RegisterKind::Toks),
    "afterassignment" => Perform(|tex| tex.next().map(|item| tex.mouth.after_assignment = Some(item.into()))),
    "catcode" => codes!(Category),
    "lccode" => codes!(Lower),
    "uccode" => codes!(Upper),
    "sfcode" => codes!(SpaceFactor),
    "XeTeXcharclass" XeTeX => codes!(Class),
    "XeTeXinterchartoks" XeTeX => Variable(|tex| tex.read_class_tokens(), |tex, scope| tex.assign_class_tokens(scope)),

    // Paragraphs.
    "partokenname" => Perform(|tex| tex.scan_name().map(|name| tex.state.set_par_token(name))),
    "parshape" => Variable(|tex| Ok(tex.shape_lines().into()), |tex, scope| tex.assign_shape(scope)),
    "parshapeindent" => Query(|tex| tex.read_shape(|line| (line, 0))),
    "parshapelength" => Query(|tex| tex.read_shape(|line| (line, 1))),
    "parshapedimen" => Query(|tex| tex.read_shape(|index| (index / 2 + index % 2, 1 - index % 2))),
    "interlinepenalties" => penalties!(InterLinePenalties),
    "clubpenalties" => penalties!(ClubPenalties),
    "widowpenalties" => penalties!(WidowPenalties),
    "displaywidowpenalties" => penalties!(DisplayWidowPenalties),

    // Boxes.
    "wd" => side!(Width),
    "ht" => side!(Height),
    "dp" => side!(Depth),

    // The job.
    "synctex" => Variable(|tex| Ok(Value::Int(tex.job.synctex.into())), |tex, _| tex.assign_synctex()),
}
