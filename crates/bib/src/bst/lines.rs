//! The `.bbl` file, whose long lines are broken where BibTeX breaks them.

use crate::text::is_space;

const LONGEST_LINE: usize = 79;
const SHORTEST_LINE: usize = 3;
/// What begins the rest of a broken line.
const INDENT: &[u8] = b"  ";

#[derive(Debug, Default)]
pub(super) struct Lines {
    /// The lines that are complete. Text after the last `newline$` is never written.
    pub written: Vec<u8>,
    pending: Vec<u8>,
}

impl Lines {
    pub fn pending_length(&self) -> usize {
        self.pending.len()
    }

    pub fn write(&mut self, text: &[u8]) {
        self.pending.extend(text);
        let mut start = 0;
        while let Some(space) = break_in(&self.pending[start..]) {
            end_line(&self.pending[start..start + space], &mut self.written);
            // The indent takes the place of the space and the byte before it, so the rest need not move.
            start += space + 1 - INDENT.len();
            self.pending[start..][..INDENT.len()].copy_from_slice(INDENT);
        }
        self.pending.drain(..start);
    }

    pub fn newline(&mut self) {
        end_line(&self.pending, &mut self.written);
        self.pending.clear();
    }
}

/// The space at which a line that is too long breaks: the last that fits, or else the end of the first
/// stretch of spaces.
fn break_in(line: &[u8]) -> Option<usize> {
    line.get(LONGEST_LINE)?;
    (SHORTEST_LINE..=LONGEST_LINE).rfind(|&at| is_space(line[at])).or_else(|| {
        let first = (LONGEST_LINE..line.len()).find(|&at| is_space(line[at]))?;
        (first..line.len()).take_while(|&at| is_space(line[at])).last()
    })
}

/// An empty line is written, but one of nothing but spaces is not.
fn end_line(line: &[u8], written: &mut Vec<u8>) {
    let trimmed = line.trim_ascii_end();
    if line.is_empty() || !trimmed.is_empty() {
        written.extend(trimmed);
        written.push(b'\n');
    }
}
