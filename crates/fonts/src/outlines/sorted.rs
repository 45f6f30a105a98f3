//! Finding a line in a sorted text without reading the rest, which for a font map is megabytes.

use std::cmp::Ordering;

/// The line whose key is `wanted`, in lines that are in the order of their keys.
pub(super) fn find_line<'a>(mut lines: &'a [u8], wanted: &[u8], key: fn(&[u8]) -> &[u8]) -> Option<&'a [u8]> {
    while !lines.is_empty() {
        let middle = lines.len() / 2;
        let start = lines[..middle].iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1);
        let end =
            lines[middle..].iter().position(|&byte| byte == b'\n').map_or(lines.len(), |at| middle + at);
        lines = match key(&lines[start..end]).cmp(wanted) {
            Ordering::Equal => return Some(&lines[start..end]),
            Ordering::Less => lines.get(end + 1..)?,
            Ordering::Greater => &lines[..start.checked_sub(1)?],
        };
    }
    None
}
