//! Readies the heap for one build. Left alone, it grows by many system calls and a fault for each page.

/// Has the heap grow in large steps, and fetches at once the pages that any build uses. Builds in parallel
/// would gain little. Huge pages are not asked for: in a virtual machine that gives free memory back to its
/// host, fetching them costs more than they save.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub fn prepare_for_one_build() {
    const MEBIBYTE: i32 = 1 << 20;
    let settings = [
        (libc::M_TOP_PAD, 8 * MEBIBYTE),
        (libc::M_MMAP_THRESHOLD, MEBIBYTE),
        (libc::M_TRIM_THRESHOLD, 32 * MEBIBYTE),
    ];
    for (parameter, value) in settings {
        // SAFETY: it takes no pointer, and no other thread has started. A refusal leaves the heap as it was.
        unsafe { libc::mallopt(parameter, value) };
    }
    const PAGE: usize = 4096;
    let mut first: Vec<u8> = Vec::with_capacity(150 * PAGE);
    let pages = first.as_mut_ptr().map_addr(|address| address.next_multiple_of(PAGE));
    // SAFETY: the range lies inside `first`, and the advice changes no byte. An older kernel refuses it.
    unsafe { libc::madvise(pages.cast(), first.capacity() - PAGE, libc::MADV_POPULATE_WRITE) };
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn prepare_for_one_build() {}
