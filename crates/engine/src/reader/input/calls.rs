//! Which macros are being expanded, for messages to name.
//!
//! A call is over once a later one starts at the same height of the input stack, or lower. Looking for those at
//! every call would cost a mispredicted branch, so calls are only logged, and the log is thinned when it is full.

use texpara_syntax::Name;

/// How many calls are logged between two thinnings, at least.
const ROOM: usize = 512;

#[derive(Clone, Copy)]
struct Call {
    name: Name,
    /// The stack's height without its expansion.
    base: u32,
}

#[derive(Clone, Default)]
pub(super) struct Calls(Vec<Call>);

impl Calls {
    #[inline(always)]
    pub fn begin(&mut self, name: Name, height: usize) {
        if self.0.len() == self.0.capacity() {
            self.make_room();
        }
        self.0.push(Call { name, base: height as u32 });
    }

    /// The macros whose expansions a stack of this height may still hold, outermost first.
    pub fn at_work(&self, height: usize) -> impl DoubleEndedIterator<Item = Name> + use<> {
        let mut copy = self.clone();
        copy.settle(height + 1);
        copy.0.into_iter().map(|call| call.name)
    }

    pub fn last(&self) -> Option<Name> {
        self.0.last().map(|call| call.name)
    }

    /// Keeps only the calls that are not over and began below `height`. Returns how many those are.
    pub fn settle(&mut self, height: usize) -> usize {
        let (mut lowest, mut first_kept) = (height, self.0.len());
        for index in (0..self.0.len()).rev() {
            let call = self.0[index];
            if (call.base as usize) < lowest {
                (lowest, first_kept) = (call.base as usize, first_kept - 1);
                self.0[first_kept] = call;
            }
        }
        self.0.drain(..first_kept);
        self.0.len()
    }

    #[inline]
    pub fn truncate(&mut self, count: usize) {
        self.0.truncate(count);
    }

    #[cold]
    fn make_room(&mut self) {
        let count = self.settle(usize::MAX);
        self.0.reserve(count + ROOM);
    }
}
