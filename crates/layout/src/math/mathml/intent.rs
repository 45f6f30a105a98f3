//! What an author says that a part of a formula means: MathML's attributes `intent` and `arg`.
//!
//! The part's characters lie in an element that has the attribute as a property. The math list itself has no
//! trace of it, so the spacing is as without.

use texpara_structure::{ElementId, Property};

use super::MathMl;
use crate::math::{Decoration, Field, MathChar, MathItem, MathStyle};

const ATTRIBUTES: [(Property, &str); 2] = [(Property::Intent, "intent"), (Property::Argument, "arg")];

impl MathMl<'_> {
    /// Writes the items at the start of `list` that make a described part, and says how many they are.
    pub(super) fn described_part(&mut self, list: &[MathItem], style: MathStyle) -> Option<usize> {
        if self.tree.next_id().0 == self.formula.0 + 1 {
            return None;
        }
        let part = self.part_of(list.first()?)?;
        let is_inside =
            |item: &MathItem| matches!(item, MathItem::Node(_)) || self.part_of(item) == Some(part);
        let length = list.iter().take_while(|item| is_inside(item)).count();
        let mut attributes = String::new();
        for (property, name) in ATTRIBUTES {
            if let Some(value) = self.tree.property(part, property) {
                let value = value.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;");
                attributes.extend([" ", name, "=\"", &value, "\""]);
            }
        }
        let outer = std::mem::replace(&mut self.part, part);
        self.element("mrow", &attributes, |this| _ = this.items(&list[..length], style));
        self.part = outer;
        Some(length)
    }

    /// The outermost described element, inside the one being written, that holds all of `item`.
    fn part_of(&self, item: &MathItem) -> Option<ElementId> {
        let mut ends = None;
        characters_of(item, &mut |character| {
            ends = Some((ends.map_or(character, |(first, _)| first), character))
        });
        let owner =
            |character: MathChar| self.tree.owner(self.text.attributes.style(character.attribute).slot);
        let (first, last) = ends.map(|(first, last)| (owner(first), owner(last)))?;
        let is_described =
            |element| ATTRIBUTES.iter().any(|&(key, _)| self.tree.property(element, key).is_some());
        let inside = self.tree.ancestry(first).take_while(|&element| element > self.part);
        inside.filter(|&it| is_described(it) && self.tree.ancestry(last).any(|outer| outer == it)).last()
    }
}

/// Visits an item's characters, but for those in its boxes.
pub(super) fn characters_of(item: &MathItem, visit: &mut dyn FnMut(MathChar)) {
    let all = |list: &[MathItem], visit: &mut dyn FnMut(MathChar)| {
        list.iter().for_each(|it| characters_of(it, visit))
    };
    let field = |field: &Field, visit: &mut dyn FnMut(MathChar)| match field {
        Field::Char(character) => visit(*character),
        Field::List(list) => all(list, visit),
        Field::Empty | Field::Box(_) => {}
    };
    match item {
        MathItem::Atom(atom) => {
            match atom.decoration.as_deref() {
                Some(Decoration::Accent(accent)) => visit(accent.mark),
                Some(Decoration::Radical { degree, .. }) => field(degree, visit),
                _ => {}
            }
            [&atom.nucleus, &atom.subscript, &atom.superscript].into_iter().for_each(|it| field(it, visit));
        }
        MathItem::Fraction(fraction) => {
            fraction.left.character().into_iter().for_each(&mut *visit);
            all(&fraction.numerator, visit);
            all(&fraction.denominator, visit);
            fraction.right.character().into_iter().for_each(visit);
        }
        MathItem::Fence(fence) => fence.delimiter.character().into_iter().for_each(visit),
        MathItem::Choice(lists) => lists.iter().for_each(|list| all(list, visit)),
        MathItem::Style(_) | MathItem::Node(_) => {}
    }
}
