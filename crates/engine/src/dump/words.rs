//! Writing values as words, and reading them back in the same order.

use bytemuck::cast_slice;
use texpara_fonts::Scaled;
use texpara_layout::{Glue, Order};
use texpara_syntax::Token;

#[derive(Default)]
pub(crate) struct DumpWriter {
    words: Vec<u32>,
    /// Set when something cannot be dumped.
    pub has_failed: bool,
}

pub(crate) struct DumpReader {
    words: &'static [u32],
}

impl DumpWriter {
    pub fn word(&mut self, word: u32) {
        self.words.push(word);
    }

    pub fn slice(&mut self, words: &[u32]) {
        self.word(words.len() as u32);
        self.words.extend(words);
    }

    pub fn integers(&mut self, integers: &[i32]) {
        self.slice(cast_slice(integers));
    }

    pub fn text(&mut self, text: &str) {
        let mut words = vec![0; text.len().div_ceil(4)];
        bytemuck::cast_slice_mut(&mut words)[..text.len()].copy_from_slice(text.as_bytes());
        self.word(text.len() as u32);
        self.slice(&words);
    }

    pub fn token(&mut self, token: Token) {
        self.word(bytemuck::cast(token));
    }

    pub fn tokens(&mut self, tokens: &[Token]) {
        self.slice(cast_slice(tokens));
    }

    pub fn glue(&mut self, glue: Glue) {
        self.integers(&[
            glue.width.0,
            glue.stretch.0,
            glue.shrink.0,
            glue.stretch_order as i32,
            glue.shrink_order as i32,
        ]);
    }

    pub fn each<T>(
        &mut self,
        items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
        mut write: impl FnMut(&mut Self, T),
    ) {
        let items = items.into_iter();
        self.word(items.len() as u32);
        items.for_each(|item| write(self, item));
    }

    pub fn finish(self) -> Option<Vec<u32>> {
        (!self.has_failed).then_some(self.words)
    }
}

impl DumpReader {
    pub fn new(words: &'static [u32]) -> Self {
        Self { words }
    }

    #[inline]
    pub fn word(&mut self) -> u32 {
        *self.words.split_off_first().expect("the dump is whole")
    }

    pub fn slice(&mut self) -> &'static [u32] {
        let length = self.word() as usize;
        self.words.split_off(..length).expect("the dump is whole")
    }

    pub fn integers(&mut self) -> &'static [i32] {
        cast_slice(self.slice())
    }

    pub fn text(&mut self) -> &'static str {
        let length = self.word() as usize;
        str::from_utf8(&cast_slice(self.slice())[..length]).expect("the dump is whole")
    }

    pub fn token(&mut self) -> Token {
        bytemuck::cast(self.word())
    }

    #[inline]
    pub fn tokens(&mut self) -> &'static [Token] {
        cast_slice(self.slice())
    }

    pub fn glue(&mut self) -> Glue {
        let parts = self.integers();
        let [width, stretch, shrink] = [0, 1, 2].map(|index| Scaled(parts[index]));
        let [stretch_order, shrink_order] = [3, 4].map(|index| Order::ALL[parts[index] as usize]);
        Glue { width, stretch, shrink, stretch_order, shrink_order }
    }

    #[inline]
    pub fn each<T, C: FromIterator<T>>(&mut self, mut read: impl FnMut(&mut Self) -> T) -> C {
        (0..self.word()).map(|_| read(self)).collect()
    }
}
