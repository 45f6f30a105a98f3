//! The texts of all macros, end to end.
//!
//! A document defines millions of macros and soon forgets nearly all. So a new text is simply added at the end, a
//! meaning only says where its text starts, and now and then the texts that are still meant are moved together.

use bytemuck::{cast, cast_slice};
use texpara_syntax::Token;

/// Where a text starts: in the dump, or from [`FIRST_MADE`] on, among those that the document has made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TextId(pub(super) u32);

const FIRST_MADE: u32 = 1 << 31;
/// So many tokens may be added between two sweeps. They fit in the processor's cache.
const YOUNG_TOKENS: usize = 1 << 17;

impl TextId {
    /// It lies beyond any dump.
    pub const EMPTY: Self = Self(FIRST_MADE - 1);
}

/// Each text follows a word that holds its length.
#[derive(Clone, Default)]
pub(super) struct Texts {
    dumped: &'static [Token],
    made: Vec<Token>,
    /// How much of `made` has survived a sweep. It is likely to last, so most sweeps leave it alone.
    old: usize,
    /// How much survived the last sweep of everything.
    lasting: usize,
}

impl Texts {
    pub fn load(dumped: &'static [u32]) -> Self {
        Self { dumped: cast_slice(dumped), ..Self::default() }
    }

    #[inline(always)]
    pub fn get(&self, TextId(id): TextId) -> &[Token] {
        let words = if id >= FIRST_MADE { &self.made[..] } else { self.dumped };
        match words.get((id & !FIRST_MADE) as usize..) {
            Some([length, rest @ ..]) => &rest[..cast::<_, u32>(*length) as usize],
            _ => &[],
        }
    }

    #[inline]
    pub fn add(&mut self, tokens: impl Iterator<Item = Token>) -> TextId {
        let start = self.made.len();
        self.made.push(cast(0));
        self.made.extend(tokens);
        self.made[start] = cast((self.made.len() - start - 1) as u32);
        TextId(FIRST_MADE + start as u32)
    }

    /// Whether enough has been added to pay for a look at this many meanings.
    #[inline]
    pub fn is_sweep_due(&self, meanings: usize) -> bool {
        self.made.len() - self.old > YOUNG_TOKENS.max(2 * meanings)
    }

    /// Drops the texts that are not among `meant`, and gives those their new places.
    #[inline(never)]
    pub fn sweep<'a>(&mut self, meant: impl Iterator<Item = &'a mut TextId>) {
        let is_thorough = self.old > 2 * self.lasting + 4 * YOUNG_TOKENS;
        let start = if is_thorough { 0 } else { self.old };
        let mut kept = Vec::new();
        meant.filter(|id| id.0 >= FIRST_MADE + start as u32).for_each(|id| {
            let place = (id.0 - FIRST_MADE) as usize;
            // Several names may share a text. Once it is kept, its length gives way to its new id, which is larger.
            if let length @ ..FIRST_MADE = cast::<_, u32>(self.made[place]) {
                let new_id = FIRST_MADE + (start + kept.len()) as u32;
                kept.extend_from_slice(&self.made[place..=place + length as usize]);
                self.made[place] = cast(new_id);
            }
            *id = TextId(cast(self.made[place]));
        });
        self.made.truncate(start);
        self.made.append(&mut kept);
        self.old = self.made.len();
        if is_thorough {
            self.lasting = self.old;
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.made[..])
    }

    /// Whether there is no room for another id, however much memory the limits allow.
    pub fn is_full(&self) -> bool {
        self.made.len() > FIRST_MADE as usize / 2
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sweeps_keep_what_is_meant_and_drop_the_rest() {
        let text = |number: usize| number.to_string().chars().map(Token::other).collect::<Vec<_>>();
        let mut texts = Texts::default();
        let (mut ids, mut numbers) = (vec![TextId::EMPTY; 50_000], vec![0; 50_000]);
        for number in 0..1_000_000 {
            // Each text has two names, and some names are seldom defined again.
            let id = texts.add(text(number).into_iter());
            for name in [number % 7, number % 50_000] {
                (ids[name], numbers[name]) = (id, number);
            }
            if texts.is_sweep_due(0) {
                texts.sweep(ids.iter_mut());
            }
        }
        assert!(ids.iter().zip(numbers).all(|(&id, number)| texts.get(id) == text(number)));
        assert!(texts.made.len() < 2_000_000);
    }
}
