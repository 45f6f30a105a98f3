//! The writer's front, and the thread behind it.

use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread::{self, JoinHandle};

use texpara_layout::ship::Page;
use texpara_structure::{Info, Tree};

use crate::body::Body;
use crate::{Options, Pdf, document};

/// Waking the thread costs as much as setting a paragraph, so pages go to it this many at a time.
const BATCH: usize = 8;
/// How many batches may wait for the thread before the engine waits too.
const QUEUE: usize = 4;

/// Makes one PDF.
pub struct Writer {
    options: Options,
    batch: Vec<Message>,
    /// Started by the first full batch. A shorter document is done before a thread would be.
    thread: Option<(SyncSender<Vec<Message>>, JoinHandle<Body>)>,
}

enum Message {
    Page(Page),
    Declarations(Page),
    Restart,
}

impl Writer {
    pub fn new(options: Options) -> Self {
        Self { options, batch: Vec::new(), thread: None }
    }

    pub fn ship(&mut self, page: Page) {
        self.send(Message::Page(page));
    }

    /// Forgets the pages, for another pass.
    pub fn restart(&mut self) {
        self.send(Message::Restart);
    }

    /// Takes what the document has declared after its last page.
    pub fn declare(&mut self, declarations: Page) {
        self.send(Message::Declarations(declarations));
    }

    /// A document that is not `complete`, since it had errors, does not claim to be PDF/UA.
    pub fn finish(self, tree: &Tree, info: &Info, complete: bool) -> Pdf {
        let body = match self.thread {
            None => work(self.batch, self.options.show_paragraphs),
            Some((sender, thread)) => {
                let _ = sender.send(self.batch);
                drop(sender);
                thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            }
        };
        document::write(body, tree, info, &self.options, complete)
    }

    fn send(&mut self, message: Message) {
        self.batch.push(message);
        if self.batch.len() < BATCH {
            return;
        }
        let show_paragraphs = self.options.show_paragraphs;
        let (sender, _) = self.thread.get_or_insert_with(|| {
            let (sender, receiver) = sync_channel(QUEUE);
            (sender, thread::spawn(move || work(receiver.iter().flatten(), show_paragraphs)))
        });
        // The thread stops early only by a panic, which `finish` passes on.
        let _ = sender.send(std::mem::take(&mut self.batch));
    }
}

fn work(messages: impl IntoIterator<Item = Message>, show_paragraphs: bool) -> Body {
    let mut body = Body::default();
    for message in messages {
        match message {
            Message::Page(page) => body.add_page(page, show_paragraphs),
            Message::Declarations(page) => body.declare(page),
            Message::Restart => body = Body::default(),
        }
    }
    body
}
