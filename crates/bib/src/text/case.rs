//! `change.case$`.

use super::units::{Unit, commands, is_letter_command, is_space, units};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Case {
    Lower,
    Upper,
    /// Lower case, but the first character and one that follows a colon and a space stay as they are.
    Title,
}

/// Changes the case of the ASCII letters and the special characters that braces do not protect.
pub(crate) fn change_case(text: &[u8], case: Case) -> Vec<u8> {
    let mut changed = Vec::with_capacity(text.len());
    let mut follows_colon = false;
    for unit in units(text) {
        let is_kept =
            case == Case::Title && changed.last().is_none_or(|&last| follows_colon && is_space(last));
        match unit {
            Unit::Byte { byte, is_protected: false } => {
                changed.push(if is_kept { byte } else { case.of(byte) });
                follows_colon = byte == b':' || (follows_colon && is_space(byte));
                continue;
            }
            Unit::Brace(byte) | Unit::Byte { byte, .. } => changed.push(byte),
            Unit::Special(special) if is_kept => changed.extend(special),
            Unit::Special(special) => case.write_special(special, &mut changed),
        }
        follows_colon = false;
    }
    changed
}

impl Case {
    fn of(self, byte: u8) -> u8 {
        if self == Self::Upper { byte.to_ascii_uppercase() } else { byte.to_ascii_lowercase() }
    }

    /// Only the commands that are letters change. Three of them have no capital, and become plain letters.
    fn write_special(self, special: &[u8], changed: &mut Vec<u8>) {
        changed.push(b'{');
        for (name, mut rest) in commands(special) {
            if self == Self::Upper && matches!(name, b"i" | b"j" | b"ss") {
                rest = rest.trim_ascii_start();
            } else {
                changed.push(b'\\');
            }
            let has_case = is_letter_command(name);
            changed.extend(name.iter().map(|&byte| if has_case { self.of(byte) } else { byte }));
            changed.extend(rest.iter().map(|&byte| self.of(byte)));
        }
    }
}
