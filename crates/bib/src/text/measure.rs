//! The letters of a text: how many, how wide, and which.

use super::units::{Unit, character_length, commands, is_letter, is_letter_command, is_space, units};

/// The widths of Computer Modern Roman from the space to the tilde, in thousandths of an em.
#[rustfmt::skip]
const WIDTHS: [u16; 95] = [
    278, 278, 500, 833, 500, 833, 778, 278, 389, 389, 500, 778, 278, 333, 278, 500,
    500, 500, 500, 500, 500, 500, 500, 500, 500, 500, 278, 278, 278, 778, 472, 472,
    778, 750, 708, 722, 764, 681, 653, 785, 750, 361, 514, 778, 625, 917, 750, 778,
    681, 778, 736, 556, 722, 750, 750, 1028, 750, 750, 611, 278, 500, 278, 500, 278,
    278, 500, 556, 444, 556, 444, 306, 500, 556, 278, 306, 528, 278, 833, 556, 500,
    556, 528, 392, 394, 389, 556, 528, 722, 528, 528, 444, 500, 1000, 500, 500,
];

/// `text.length$`: a special character counts as one, and other braces as none.
pub(crate) fn length(text: &[u8]) -> usize {
    units(text).filter(|unit| !matches!(unit, Unit::Brace(_))).count()
}

/// `text.prefix$`: the first characters as [`length`] counts them, with their braces closed.
///
/// BibTeX would cut a UTF-8 character in two, which no TeX can read. Here it stays whole.
pub(crate) fn prefix(text: &[u8], mut count: usize) -> Vec<u8> {
    let mut end = 0;
    for unit in units(text) {
        if count == 0 {
            break;
        }
        count -= usize::from(!matches!(unit, Unit::Brace(_)));
        end += if let Unit::Special(special) = unit { special.len() } else { 1 };
    }
    let last_starts = end.saturating_sub(3)..end;
    let end = last_starts.map(|start| start + character_length(&text[start..])).max().unwrap_or(0);
    let open = text[..end].iter().fold(0_usize, |depth, byte| match byte {
        b'{' => depth + 1,
        b'}' => depth.saturating_sub(1),
        _ => depth,
    });
    [&text[..end], &vec![b'}'; open]].concat()
}

/// `purify$`: only the letters, digits and spaces. A hyphen or a tie becomes a space.
pub(crate) fn purify(text: &[u8]) -> Vec<u8> {
    let is_kept = |byte: u8| is_letter(byte) || byte.is_ascii_digit();
    let mut pure = Vec::with_capacity(text.len());
    for unit in units(text) {
        match unit {
            Unit::Byte { byte, .. } if is_kept(byte) => pure.push(byte),
            Unit::Byte { byte, .. } if is_space(byte) || byte == b'-' || byte == b'~' => pure.push(b' '),
            Unit::Byte { .. } | Unit::Brace(_) => {}
            Unit::Special(special) => {
                for (name, rest) in commands(special) {
                    match name {
                        b"aa" | b"AA" => pure.push(name[0]),
                        _ if is_letter_command(name) => pure.extend(name),
                        _ => {}
                    }
                    pure.extend(rest.iter().filter(|&&byte| is_kept(byte)));
                }
            }
        }
    }
    pure
}

/// `width$`, in thousandths of an em. Braces have a width too, except in a special character.
pub(crate) fn width(text: &[u8]) -> usize {
    let unit_width = |unit| match unit {
        Unit::Brace(byte) | Unit::Byte { byte, .. } => byte_width(byte),
        Unit::Special(special) => commands(special).map(command_width).sum(),
    };
    units(text).map(unit_width).sum()
}

fn byte_width(byte: u8) -> usize {
    WIDTHS.get(usize::from(byte.wrapping_sub(b' '))).map_or(0, |&width| width.into())
}

fn command_width((name, rest): (&[u8], &[u8])) -> usize {
    let letter = match name {
        b"ss" => 500,
        b"ae" => 722,
        b"oe" => 778,
        b"AE" => 903,
        b"OE" => 1014,
        _ if is_letter_command(name) => byte_width(name[0]),
        _ => 0,
    };
    // A command with no letters is named by the next character.
    let rest = if name.is_empty() { rest.get(1..).unwrap_or_default() } else { rest };
    let printed = rest.trim_ascii_start().iter().filter(|byte| !b"{}".contains(byte));
    letter + printed.map(|&byte| byte_width(byte)).sum::<usize>()
}

/// Whether `add.period$` finds a stop at the end already.
pub(crate) fn ends_a_sentence(text: &[u8]) -> bool {
    matches!(text.iter().rfind(|&&byte| byte != b'}'), Some(b'.' | b'?' | b'!'))
}
