//! Readies the heap for one build. Left alone, it grows by many system calls and a fault for each page.
//!
//! Huge pages are not asked for: in a virtual machine that gives free memory back to its host, fetching them
//! costs more than they save.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub use glibc::prepare_for_one_build;

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn prepare_for_one_build(_source_bytes: u64) {}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod glibc {
    use std::ops::Range;
    use std::thread;

    const PAGE: usize = 4096;
    const MEBIBYTE: usize = 1 << 20;
    /// How much the heap grows at once.
    const STEP: usize = 16 * MEBIBYTE;
    /// What any build uses of it, and how much more for each byte of a book's source.
    const LEAST_USED: usize = 600 << 10;
    const USED_PER_BYTE: usize = 8;
    /// Less than this is not worth a thread.
    const WORTH_A_THREAD: usize = MEBIBYTE;
    /// Fetching holds a lock that the other threads need now and then, so it is done in pieces.
    const PIECE: usize = 256 << 10;

    /// Has the heap grow in large steps, and fetches the pages that the build will use before it does.
    pub fn prepare_for_one_build(source_bytes: u64) {
        let settings =
            [(libc::M_TOP_PAD, STEP), (libc::M_MMAP_THRESHOLD, MEBIBYTE), (libc::M_TRIM_THRESHOLD, 2 * STEP)];
        for (parameter, value) in settings {
            // SAFETY: it takes no pointer, and no other thread has started. A refusal leaves the heap as it was.
            unsafe { libc::mallopt(parameter, value as i32) };
        }
        // This takes the first step, and later blocks follow on from its place.
        let first = Vec::<u8>::with_capacity(LEAST_USED);
        let start = first.as_ptr().expose_provenance().next_multiple_of(PAGE);
        drop(first);
        let rest = start + LEAST_USED;
        fetch(start..rest);
        let more = (source_bytes.min(STEP as u64) as usize * USED_PER_BYTE).min(STEP);
        if more >= WORTH_A_THREAD {
            let pieces = (rest..rest + more).step_by(PIECE).map(|start| start..start + PIECE);
            drop(thread::Builder::new().spawn(|| pieces.for_each(fetch)));
        }
    }

    fn fetch(addresses: Range<usize>) {
        let start = std::ptr::with_exposed_provenance_mut(addresses.start);
        // SAFETY: this advice changes no byte. The kernel refuses it for what is not mapped, or if it is too old.
        unsafe { libc::madvise(start, addresses.len(), libc::MADV_POPULATE_WRITE) };
    }
}
