//! What a build tells its caller while it runs.

use std::fmt;
use std::sync::Arc;

use crate::Format;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// An installed format is not in the cache, and is about to be made. That takes seconds.
    Dumping(Format),
    /// A page has been shipped. Both numbers count from 1.
    Page { pass: u32, page: u32 },
}

/// Whoever wants to be told. By default nobody does.
#[derive(Clone, Default)]
pub struct Observer(Option<Arc<dyn Fn(Progress) + Send + Sync>>);

impl Observer {
    pub fn new(observe: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(observe)))
    }

    pub(crate) fn tell(&self, progress: Progress) {
        self.0.iter().for_each(|observe| observe(progress));
    }
}

impl fmt::Debug for Observer {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Observer").finish_non_exhaustive()
    }
}
