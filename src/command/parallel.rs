//! Work on several documents at once.

use std::collections::HashMap;
use std::sync::{Mutex, mpsc};
use std::thread;

/// Runs `work` on the items, one to a core, and hands the results to `take` in the items' order.
pub fn in_order<T: Send, R: Send>(items: Vec<T>, work: impl Fn(T) -> R + Sync, mut take: impl FnMut(R)) {
    if items.len() == 1 {
        return items.into_iter().map(work).for_each(take);
    }
    let workers = thread::available_parallelism().map_or(1, usize::from).min(items.len());
    let queue = Mutex::new(items.into_iter().enumerate());
    let next = || queue.lock().expect("taking an item cannot panic").next();
    let (sender, receiver) = mpsc::channel();
    thread::scope(|scope| {
        for sender in std::iter::repeat_n(sender, workers) {
            let (next, work) = (&next, &work);
            scope.spawn(move || {
                std::iter::from_fn(next).try_for_each(|(at, item)| sender.send((at, work(item))).ok())
            });
        }
        let (mut early, mut taken) = (HashMap::new(), 0);
        for (index, result) in receiver {
            early.insert(index, result);
            while let Some(result) = early.remove(&taken) {
                take(result);
                taken += 1;
            }
        }
    });
}
