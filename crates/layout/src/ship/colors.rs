//! Colour stacks. They change as pages are shipped, so a colour outlasts a page break.

use super::{Bytes, ColorChange, Item, Literal, LiteralOrigin, Page};

const BLACK: &str = "0 g 0 G";

#[derive(Clone, Debug)]
pub(super) struct ColorStacks(Vec<ColorStack>);

#[derive(Clone, Debug)]
struct ColorStack {
    initial: Literal,
    /// Whether each page begins by setting the colour on top.
    begins_pages: bool,
    top: Bytes,
    below: Vec<Bytes>,
}

impl Default for ColorStacks {
    /// Stack 0 is there from the start.
    fn default() -> Self {
        let mut stacks = Self(Vec::new());
        stacks.add(Literal::new(BLACK, LiteralOrigin::Unchanged), true);
        stacks
    }
}

impl ColorStacks {
    /// Returns the new stack's number.
    pub fn add(&mut self, initial: Literal, begins_pages: bool) -> u32 {
        self.0.push(ColorStack { top: initial.operators.clone(), initial, begins_pages, below: Vec::new() });
        self.count() - 1
    }

    pub fn count(&self) -> u32 {
        self.0.len() as u32
    }

    /// The stacks as a form has them, which does not know the colours of the pages that use it.
    pub fn for_form(&self) -> Self {
        let mut stacks = Self(Vec::new());
        self.0.iter().for_each(|stack| _ = stacks.add(stack.initial.clone(), false));
        stacks
    }

    pub fn at_page_start(&self) -> impl Iterator<Item = Literal> {
        let is_due = |&(number, stack): &(usize, &ColorStack)| {
            stack.begins_pages && !stack.top.is_empty() && (number != 0 || *stack.top != *BLACK.as_bytes())
        };
        self.0.iter().enumerate().filter(is_due).map(|(_, stack)| stack.literal())
    }

    /// Returns what sets the colour that is then on top. Popping a stack that is empty sets nothing.
    pub fn change(&mut self, number: u32, change: &ColorChange) -> Option<Literal> {
        let stack = self.0.get_mut(number as usize)?;
        match change {
            ColorChange::Set(color) => stack.top = color.clone(),
            ColorChange::Push(color) => stack.below.push(std::mem::replace(&mut stack.top, color.clone())),
            ColorChange::Pop => stack.top = stack.below.pop()?,
            ColorChange::Current => {}
        }
        Some(stack.literal())
    }

    /// The top of stack 0.
    pub fn main(&self) -> Bytes {
        self.0[0].top.clone()
    }
}

/// Paints the whole sheet, under all else. `color` holds the operators that set its colour.
pub(super) fn fill_paper(page: &mut Page, color: &[u8]) {
    let [width, height] = [page.sheet.width, page.sheet.height].map(|side| side.to_points().ceil());
    let operators = [b"q ", color, format!(" 0 0 {width} {height} re f Q").as_bytes()].concat();
    page.items.insert(
        0,
        Item::Literal(Literal::new(operators, LiteralOrigin::Page), <_>::default(), <_>::default()),
    );
    page.lines.iter_mut().for_each(|line| line.items = line.items.start + 1..line.items.end + 1);
}

impl ColorStack {
    fn literal(&self) -> Literal {
        Literal { operators: self.top.clone(), origin: self.initial.origin }
    }
}
