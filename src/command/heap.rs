//! Readies the heap for one build. Glibc would grow each thread's own heap by a system call a page.

/// Has all threads share one heap, which grows in large steps. Builds that run in parallel would contend
/// for it, so they keep the usual heaps. Huge pages are not asked for: in a virtual machine that gives free
/// memory back to its host, fetching them costs more than they save.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub fn prepare_for_one_build() {
    const MEBIBYTE: i32 = 1 << 20;
    let settings = [
        (libc::M_ARENA_MAX, 1),
        (libc::M_TOP_PAD, 8 * MEBIBYTE),
        (libc::M_MMAP_THRESHOLD, MEBIBYTE),
        (libc::M_TRIM_THRESHOLD, 32 * MEBIBYTE),
    ];
    for (parameter, value) in settings {
        // SAFETY: it takes no pointer, and no other thread has started. A refusal leaves the heap as it was.
        unsafe { libc::mallopt(parameter, value) };
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn prepare_for_one_build() {}
