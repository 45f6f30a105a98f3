//! Finds a run by the hash of its font and text.

use crate::RunId;

/// An open-addressed table of four bytes a slot, so that it stays in the processor's cache.
///
/// Its length is a power of two, at least twice the number of runs. A slot's low bits, as many as it takes to
/// number the slots, are one more than its run. The rest are a part of the hash. A vacant slot is 0.
pub(crate) struct HashIndex {
    slots: Vec<u32>,
}

impl Default for HashIndex {
    fn default() -> Self {
        Self::for_runs(0)
    }
}

impl HashIndex {
    /// An empty table for runs that are numbered up to `count`.
    pub fn for_runs(count: usize) -> Self {
        Self { slots: vec![0; (2 * (count + 1)).next_power_of_two().max(2048)] }
    }

    pub fn has_room_for(&self, run: RunId) -> bool {
        (run.0 as usize) < self.slots.len() / 2
    }

    /// The run in the first slot that [`HashIndex::find`] looks at, or any run.
    #[inline(always)]
    pub fn guess(&self, hash: u64) -> RunId {
        RunId((self.slots[hash as usize & self.mask() as usize] & self.mask()).saturating_sub(1))
    }

    #[inline(always)]
    pub fn find(&self, hash: u64, is_it: impl Fn(RunId) -> bool) -> Option<RunId> {
        let (mask, mut place) = (self.mask(), hash as u32);
        loop {
            let slot = self.slots[(place & mask) as usize];
            let run = RunId((slot & mask).checked_sub(1)?);
            if slot & !mask == self.tag(hash) && is_it(run) {
                return Some(run);
            }
            place = place.wrapping_add(1);
        }
    }

    /// Adds a run for which there is [room](Self::has_room_for).
    #[inline]
    pub fn insert(&mut self, hash: u64, run: RunId) {
        let mut place = hash as u32 & self.mask();
        while self.slots[place as usize] != 0 {
            place = (place + 1) & self.mask();
        }
        self.slots[place as usize] = self.tag(hash) | (run.0 + 1);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.slots[..])
    }

    #[inline(always)]
    fn mask(&self) -> u32 {
        (self.slots.len() - 1) as u32
    }

    #[inline(always)]
    fn tag(&self, hash: u64) -> u32 {
        (hash >> 32) as u32 & !self.mask()
    }
}
