//! The primitives for groups, the document's end, and showing lists.

use crate::state::Value;
use crate::typesetter::GroupKind;

primitives! {
    // Groups.
    "begingroup" => Execute(|tex| tex.begin_group(GroupKind::SemiSimple)),
    "endgroup" => Execute(|tex| tex.end_semi_simple_group()),
    "aftergroup" => Perform(|tex| tex.next().map(|item| tex.state.save_for_after_group(item.into()))),
    "currentgrouplevel" => Query(|tex| Ok(Value::Int(tex.stomach.groups.len() as i32))),
    "currentgrouptype" => Query(|tex| Ok(tex.stomach.groups.last().map_or(0, |group| group.kind.group_type() as i32).into())),

    // Pages.
    "end" => Vertical(|tex| tex.end(false)),
    "dump" => Vertical(|tex| tex.end(true)),

    // Messages.
    "showbox" => Execute(|tex| tex.show_box()),
    "showlists" => Execute(|tex| tex.show_lists()),
    "showgroups" => Execute(|tex| tex.show_groups()),
}
