//! Finding MakeIndex's files.

use texpara_index::{Call, Input, make_index};
use texpara_syntax::FileKind;

use super::desk::{Desk, OpenFile};

pub(super) fn run(call: &Call, desk: &mut Desk) {
    let mut opened = |what, name: &str, kind| {
        desk.open(name, kind).inspect_err(|error| desk.warn_unread(what, name, error)).ok()
    };
    let files: Vec<_> =
        call.inputs.iter().filter_map(|name| opened("the index entries", name, FileKind::Tex)).collect();
    let style = match &call.style {
        // Entries in the syntax of a style would make nonsense without it.
        Some(name) => match opened("the index style", name, FileKind::Ist) {
            None => return,
            style => style,
        },
        // MakeIndex takes a style of this name without being told.
        None => desk.open(&call.sibling("mst"), FileKind::Tex).ok(),
    };
    let index =
        make_index(&files.iter().map(input).collect::<Vec<_>>(), style.as_ref().map(input), &call.options);
    desk.report(index.diagnostics);
    desk.leave(&call.output, index.text);
}

fn input(file: &OpenFile) -> Input<'_> {
    Input { bytes: &file.bytes, start: file.start }
}
