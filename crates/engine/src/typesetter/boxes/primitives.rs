//! The primitives for boxes, glue, kerns, penalties and rules.

use texpara_fonts::Scaled;
use texpara_layout::{Axis, Glue, LeaderKind, Node};

use crate::primitives::Primitive;
use crate::reader::Unit;
use crate::typesetter::BoxUse;
use crate::typesetter::boxes::BoxKind;

primitives! {
    // Conditionals.
    "ifvoid" => Test(|tex| Ok(tex.scan_box_axis()?.is_none())),
    "ifhbox" => Test(|tex| Ok(tex.scan_box_axis()? == Some(Axis::Horizontal))),
    "ifvbox" => Test(|tex| Ok(tex.scan_box_axis()? == Some(Axis::Vertical))),

    // Glue, kerns, penalties and rules.
    "hskip" => Horizontal(|tex| tex.append_skip()),
    "hfil" => Horizontal(|tex| tex.append_glue(Glue::FIL)),
    "hfill" => Horizontal(|tex| tex.append_glue(Glue::FILL)),
    "hss" => Horizontal(|tex| tex.append_glue(Glue::SS)),
    "hfilneg" => Horizontal(|tex| tex.append_glue(Glue::FIL_NEG)),
    "vskip" => Vertical(|tex| tex.reader().scan_glue(Unit::Point).and_then(|glue| tex.append_glue(glue))),
    "vfil" => Vertical(|tex| tex.append_glue(Glue::FIL)),
    "vfill" => Vertical(|tex| tex.append_glue(Glue::FILL)),
    "vss" => Vertical(|tex| tex.append_glue(Glue::SS)),
    "vfilneg" => Vertical(|tex| tex.append_glue(Glue::FIL_NEG)),
    "kern" => Execute(|tex| tex.append_kern()),
    "penalty" => Execute(|tex| tex.append_penalty()),
    "hrule" => Vertical(|tex| tex.append_rule(Primitive::HRULE)),
    "vrule" => Horizontal(|tex| tex.append_rule(Primitive::VRULE)),
    "leaders" => Execute(|tex| tex.scan_box(BoxUse::Leaders(LeaderKind::Aligned))),
    "cleaders" => Execute(|tex| tex.scan_box(BoxUse::Leaders(LeaderKind::Centered))),
    "xleaders" => Execute(|tex| tex.scan_box(BoxUse::Leaders(LeaderKind::Expanded))),
    "unskip" => Execute(|tex| tex.remove_last(|node| node.as_glue().is_some())),
    "unkern" => Execute(|tex| tex.remove_last_kern()),
    "unpenalty" => Execute(|tex| tex.remove_last(|node| matches!(node, Node::Penalty(_)))),
    "lastskip" => Query(|tex| Ok(tex.last_skip())),
    "lastkern" => Query(|tex| Ok(tex.last_kern().into())),
    "lastpenalty" => Query(|tex| Ok(tex.last_penalty().into())),
    "lastnodetype" => Query(|tex| Ok(tex.last_node_type().into())),

    // Boxes.
    "hbox" => MakeBox(|tex, purpose| tex.begin_box(BoxKind::HBox, purpose)),
    "vbox" => MakeBox(|tex, purpose| tex.begin_box(BoxKind::VBox, purpose)),
    "vtop" => MakeBox(|tex, purpose| tex.begin_box(BoxKind::VTop, purpose)),
    "box" => MakeBox(|tex, purpose| tex.use_register(purpose, false)),
    "copy" => MakeBox(|tex, purpose| tex.use_register(purpose, true)),
    "lastbox" => MakeBox(|tex, purpose| tex.use_last_box(purpose)),
    "setbox" => Alter(|tex, scope| tex.set_box(scope)),
    "raise" => Execute(|tex| tex.shift_box(false, |length: Scaled| -length)),
    "lower" => Execute(|tex| tex.shift_box(false, |length| length)),
    "moveleft" => Execute(|tex| tex.shift_box(true, |length: Scaled| -length)),
    "moveright" => Execute(|tex| tex.shift_box(true, |length| length)),
    "unhbox" => Horizontal(|tex| tex.unpack(false)),
    "unhcopy" => Horizontal(|tex| tex.unpack(true)),
    "unvbox" => Vertical(|tex| tex.unpack(false)),
    "unvcopy" => Vertical(|tex| tex.unpack(true)),
    "badness" => Query(|tex| Ok(tex.stomach.last_badness.into())),
}
