//! The threads that prepare figures while the engine sets the text.

use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Mutex, Weak};
use std::thread;

use super::FigureData;

/// Each may hold a decoded image, so there are only a few.
const MOST_THREADS: usize = 3;

/// The first figure starts them, and they end when this is dropped. The writer does not rely on them: it
/// prepares any figure that they have not come to.
#[derive(Default)]
pub struct Workers(Option<Sender<Weak<FigureData>>>);

impl Workers {
    pub(super) fn prepare(&mut self, figure: &Arc<FigureData>) {
        let _ = self.0.get_or_insert_with(start).send(Arc::downgrade(figure));
    }
}

fn start() -> Sender<Weak<FigureData>> {
    let (sender, receiver) = channel::<Weak<FigureData>>();
    let receiver = Arc::new(Mutex::new(receiver));
    let spare_cores = thread::available_parallelism().map_or(1, |cores| cores.get() - 1);
    for _ in 0..spare_cores.clamp(1, MOST_THREADS) {
        let receiver = receiver.clone();
        let next = move || receiver.lock().ok()?.recv().ok();
        let work = move || {
            std::iter::from_fn(next)
                .filter_map(|figure| figure.upgrade())
                .for_each(|figure| _ = figure.prepared());
        };
        let _ = thread::Builder::new().spawn(work);
    }
    sender
}
