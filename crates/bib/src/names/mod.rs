//! People's names: "Ludwig van Beethoven", "van Beethoven, Ludwig" or "King, Jr., Martin".

mod format;
mod parts;

pub(crate) use format::format_name;
pub(crate) use parts::{Name, split_names};
