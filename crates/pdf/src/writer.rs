//! The writer's front, and the thread behind it.

use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread::{self, JoinHandle};

use rustc_hash::FxHashMap;
use texpara_layout::ship::{self, Page};
use texpara_structure::{Info, Tree};

use crate::body::Body;
use crate::image::Image;
use crate::{ImageError, Options, Pdf, document};

/// Waking the thread costs as much as setting a paragraph, so pages go to it this many at a time.
const BATCH: usize = 8;
/// How many batches may wait for the thread before the engine waits too.
const QUEUE: usize = 4;

const QUEUED_IMAGE_BYTES: usize = 8 << 20;

/// Makes one PDF.
pub struct Writer {
    options: Options,
    batch: Vec<Message>,
    /// Started by the first full batch or image. A shorter document is done before a thread would be.
    thread: Option<(SyncSender<Vec<Message>>, JoinHandle<Body>)>,
    /// The images read so far, by name and page. They outlast a restart.
    images: FxHashMap<(String, u32), ship::Image>,
}

enum Message {
    Page(Page),
    Image(Image),
    Restart,
}

impl Writer {
    pub fn new(options: Options) -> Self {
        Self { options, batch: Vec::new(), thread: None, images: FxHashMap::default() }
    }

    pub fn ship(&mut self, page: Page) {
        self.send(Message::Page(page));
    }

    /// Forgets the pages, for another pass.
    pub fn restart(&mut self) {
        self.send(Message::Restart);
    }

    /// Reads a PNG or JPEG image, or a page of a PDF, counted from 1.
    pub fn image(&mut self, name: &str, bytes: &[u8], page: u32) -> Result<ship::Image, ImageError> {
        let key = (name.to_owned(), page);
        if let Some(&known) = self.images.get(&key) {
            return Ok(known);
        }
        let image = Image::read(name, bytes, page)?;
        let [width, height] = image.natural_size();
        let accepted = ship::Image { id: self.images.len() as u32, width, height, pages: image.pages as u32 };
        self.images.insert(key, accepted);
        // Large images would fill the memory while they wait in the queue.
        let is_large = image.decoded_bytes() > QUEUED_IMAGE_BYTES;
        self.send(Message::Image(if is_large { image.compressed() } else { image }));
        Ok(accepted)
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
        let is_image = matches!(message, Message::Image(_));
        self.batch.push(message);
        if self.batch.len() < BATCH && !is_image {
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
    let mut images = Vec::new();
    for message in messages {
        match message {
            Message::Page(page) => body.add_page(page, &images, show_paragraphs),
            Message::Image(image) => images.push(image.compressed()),
            Message::Restart => body = body.restart(),
        }
    }
    body
}
