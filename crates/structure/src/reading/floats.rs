//! Where a float is read: after the paragraph in which it was written, or with its kin at the document's end.

use super::nesting::is_phrase;
use crate::{ElementId, Property, Role, Tree};

/// The element among whose children `element` is read: its parent, unless it is a float in a paragraph.
pub fn holder(tree: &Tree, element: ElementId) -> ElementId {
    let parent = tree.parent(element).unwrap_or_default();
    if tree.property(element, Property::Float).is_none() {
        return parent;
    }
    let is_part_of_paragraph = |&outer: &ElementId| match tree.role(outer) {
        Some(role) => {
            is_phrase(role)
                || role.heading_rank().is_some()
                || matches!(role, Role::P | Role::Part | Role::Formula)
        }
        None => tree.is_transparent(outer),
    };
    tree.ancestry(parent).find(|outer| !is_part_of_paragraph(outer)).unwrap_or(parent)
}

/// The floats by the name of their group, with the groups in the order of their first members.
pub fn groups(tree: &Tree) -> Vec<(&str, Vec<ElementId>)> {
    let mut groups: Vec<(&str, Vec<ElementId>)> = Vec::new();
    for element in (0..tree.next_id().0).map(ElementId) {
        if let Some(name) = tree.property(element, Property::Float) {
            match groups.iter_mut().find(|(known, _)| *known == name) {
                Some((_, members)) => members.push(element),
                None => groups.push((name, vec![element])),
            }
        }
    }
    groups
}
