//! Readies the heap for one build, which would otherwise spend a tenth of its time in page faults.

/// Has all threads share one heap, whose start lies in huge pages. Builds that run in parallel would
/// contend for it, so they keep the usual heap for each thread.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub fn prepare_for_one_build() {
    /// Room for a long book. Only the part that is used takes memory.
    const READY: usize = 30 << 20;
    /// From this size on, a block is mapped by itself, and a free end of the heap is given back.
    const LARGE: i32 = 32 << 20;
    const HUGE_PAGE: usize = 2 << 20;

    // SAFETY: no other thread has started, and the advice, which changes no contents, covers only pages
    // inside a block that we own. If any call is refused, the heap merely stays as it was.
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 1);
        libc::mallopt(libc::M_MMAP_THRESHOLD, LARGE);
        libc::mallopt(libc::M_TRIM_THRESHOLD, LARGE);
        let mut block = Vec::<u8>::with_capacity(READY);
        let start = block.as_mut_ptr();
        let aligned = start.add(start.addr().next_multiple_of(HUGE_PAGE) - start.addr());
        libc::madvise(aligned.cast(), READY - HUGE_PAGE, libc::MADV_HUGEPAGE);
        // The heap hands out its lowest pages first, so those before the first huge one are set aside.
        block.shrink_to(aligned.addr() - start.addr());
        block.leak();
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn prepare_for_one_build() {}
