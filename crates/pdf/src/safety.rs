//! What a PDF could make its viewer run. A document is untrusted, so none of it is written.

use lopdf::{Document, Object};

use crate::Fault;
use crate::copy::resolved;

/// The kinds of action that start a program or a script, or read a file of the reader's.
const ACTIVE_KINDS: [&[u8]; 4] = [b"Launch", b"JavaScript", b"ImportData", b"RichMediaExecute"];

/// The entries that hold scripts, or media that bring their own.
const ACTIVE_KEYS: [&[u8]; 5] = [b"JS", b"JavaScript", b"XFA", b"OnInstantiate", b"RichMediaContent"];

const ACTIVE_SCHEMES: [&str; 4] = ["javascript:", "vbscript:", "run:", "data:"];

/// Whether an entry of a dictionary is such a thing, or an action that holds one. The answer does not depend on
/// what kind of dictionary it is, because a document can use any dictionary as an action.
pub fn would_run(key: &[u8], value: &Object, from: &Document) -> bool {
    let is_active = |key: &[u8], value: &Object| match (key, resolved(value, from)) {
        (b"S", Object::Name(kind)) => ACTIVE_KINDS.contains(&&kind[..]),
        (b"URI" | b"Base", Object::String(address, _)) => address_would_run(address),
        (b"URI" | b"Base", Object::Stream(_)) => true,
        _ => false,
    };
    let holds_one = || {
        let action = resolved(value, from).as_dict();
        action.is_ok_and(|action| action.iter().any(|(key, value)| is_active(key, value)))
    };
    ACTIVE_KEYS.contains(&key) || is_active(key, value) || holds_one()
}

/// Browsers pass over spaces and control characters in a scheme, so this does too.
pub fn address_would_run(address: &[u8]) -> bool {
    let letters = address.iter().filter(|byte| byte.is_ascii_graphic()).map(u8::to_ascii_lowercase);
    ACTIVE_SCHEMES.iter().any(|scheme| letters.clone().take(scheme.len()).eq(scheme.bytes()))
}

pub fn disarmed(position: Option<u32>) -> Fault {
    Fault::general(
        position,
        "a link or an action that would run a program or a script is left out",
        "link to an address such as `https://...`, or to a PDF file",
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scheme_is_known_however_it_is_spelt() {
        for address in ["javascript:x()", " Java\tScript:x", "\u{feff}RUN:a.sh"] {
            assert!(address_would_run(address.as_bytes()), "{address}");
        }
        assert!(!address_would_run(b"https://example.org/run:") && !address_would_run(b"run"));
    }
}
