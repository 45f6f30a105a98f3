//! The primitives for messages.

use crate::reporter::Interaction;
use crate::state::Value;

primitives! {
    "message" => Perform(|tex| tex.message()),
    "errmessage" => Perform(|tex| tex.error_message()),
    "show" => Perform(|tex| tex.show_meaning()),
    "showthe" => Perform(|tex| tex.show_value()),
    "showtokens" => Perform(|tex| tex.show_tokens()),
    "showifs" => Perform(|tex| tex.show_conditionals()),
    "batchmode" => Assign(|tex, _| tex.set_interaction(Interaction::Batch)),
    "nonstopmode" => Assign(|tex, _| tex.set_interaction(Interaction::NonStop)),
    "scrollmode" => Assign(|tex, _| tex.set_interaction(Interaction::Scroll)),
    "errorstopmode" => Assign(|tex, _| tex.set_interaction(Interaction::ErrorStop)),
    "interactionmode" => Variable(|tex| Ok(Value::Int(tex.reporter.interaction() as i32)), |tex, _| tex.assign_interaction()),
}
