//! Finds each element a role and a parent that PDF/UA allows.

use super::build::{OpenElement, ReadingBuilder};
use super::nesting::{filler, holds, holds_content, is_grouping, may_split};
use super::{Kid, Tag, TagId, languages};
use crate::{ElementId, Property, Role, mathml_as_text};

impl ReadingBuilder<'_> {
    /// Finds a legal place for a frame's element, as near to `parent` as may be. Returns the tag for its
    /// children, which is not a new one if the element was only a grouping that is not allowed there.
    pub(super) fn place(&mut self, depth: usize, mut parent: TagId) -> TagId {
        let element = self.frames[depth].element;
        let declared = self.declared_role(element);
        let mut role = match declared {
            _ if self.tree.is_transparent(element) => return parent,
            Role::Caption => match self.caption_holder(parent) {
                Some(holder) => {
                    let caption = self.attach(holder, element, Role::Caption);
                    self.captions.push(caption);
                    return caption;
                }
                None => Role::Div,
            },
            Role::Figure if self.is_described(parent) => Role::Div,
            Role::Figure if self.is_part_of_figure(element) => return parent,
            Role::Formula if self.is_scaffolding(element, parent) => return parent,
            Role::Document => Role::Div,
            Role::Note => Role::FENote,
            role => role,
        };
        loop {
            let context = self.context(parent);
            if matches!(role, Role::Table | Role::L)
                && self.is_in_automatic_paragraph(parent)
                && let Some(outer) = self.split(depth, parent, role)
            {
                return self.attach(outer, element, role);
            } else if holds(context, role) {
                return self.attach(parent, element, role);
            } else if let Some(outer) = self.split(depth, parent, role) {
                return self.attach(outer, element, role);
            } else if is_grouping(role) {
                return parent;
            } else if let Some(filler) = filler(context) {
                parent = self.wrapper(parent, filler);
            } else if !holds_content(context) && holds(Role::P, role) {
                parent = self.wrapper(parent, Role::P);
            } else {
                role = plainer(role, context);
            }
        }
    }

    /// Ends the paragraph round `parent`, if what holds the paragraph may hold a `role`.
    fn split(&mut self, depth: usize, parent: TagId, role: Role) -> Option<TagId> {
        let outer = self.reading.ancestry(parent).find(|&tag| !may_split(self.reading.tags[tag].role))?;
        if outer == parent || !holds(self.context(outer), role) || filler(self.context(outer)).is_some() {
            return None;
        }
        // The tags inside `outer` are newer than it.
        let inside = |frame: &&mut OpenElement| frame.tag.is_none_or(|tag| tag > outer);
        self.frames[..depth].iter_mut().rev().take_while(inside).for_each(|frame| frame.tag = None);
        let tags = &mut self.reading.tags;
        while tags.len() > outer + 1
            && tags.last().is_some_and(|tag| tag.kids.is_empty() && may_split(tag.role))
        {
            let unused = tags.pop().expect("the loop tests that there is one");
            tags[unused.parent].kids.pop();
        }
        Some(outer)
    }

    fn attach(&mut self, parent: TagId, element: ElementId, role: Role) -> TagId {
        let name = (role == self.declared_role(element)).then(|| self.tree.name_id(element));
        let tag = self.reading.add(parent, role);
        (self.reading.tags[tag].name, self.reading.tags[tag].source) = (name, Some(element));
        if self.tree.vocabulary.has_languages() {
            let changes = |&language: &_| !languages::is_in_force(&self.reading, self.tree, parent, language);
            self.reading.tags[tag].language = self.tree.language(element).filter(changes);
        }
        tag
    }

    /// A child of `parent` for what `parent` cannot hold. Neighbours share one.
    pub(super) fn wrapper(&mut self, parent: TagId, role: Role) -> TagId {
        let tags = &self.reading.tags;
        match tags[parent].kids.last() {
            Some(&Kid::Tag(last)) if tags[last].role == role && tags[last].source.is_none() => last,
            _ => self.reading.add(parent, role),
        }
    }

    /// The tag that a caption in `parent` describes, unless it cannot have one, or has one already.
    fn caption_holder(&self, parent: TagId) -> Option<TagId> {
        let tags = &self.reading.tags;
        let holder = self.reading.ancestry(parent).find(|&tag| !is_grouping(tags[tag].role))?;
        let mut later_captions = self.captions.iter().rev().take_while(|&&caption| caption > holder);
        let taken = later_captions.any(|&caption| tags[caption].parent == holder);
        // A caption that has strayed from its float must not go before a section's heading.
        let has_heading = tags[holder].source.is_some_and(|source| self.tree.level(source).is_some());
        (holds(tags[holder].role, Role::Caption) && !taken && !has_heading).then_some(holder)
    }

    /// A caption must come first, though a table or a figure may also end with it.
    pub(super) fn move_captions(&mut self) {
        for &caption in &self.captions {
            let holder = self.reading.tags[caption].parent;
            let Tag { role, kids, .. } = &mut self.reading.tags[holder];
            let at =
                kids.iter().position(|&kid| kid == Kid::Tag(caption)).expect("a tag is its parent's kid");
            if at + 1 < kids.len() || !matches!(role, Role::Table | Role::Figure) {
                kids[..=at].rotate_right(1);
            }
        }
    }

    /// Whether `tag` is part of a figure whose alternative text stands for all that it holds.
    fn is_described(&self, tag: TagId) -> bool {
        self.reading.ancestry(tag).map(|tag| &self.reading.tags[tag]).any(|tag| {
            let has_alt = |source| self.tree.property(source, Property::Alt).is_some();
            tag.role == Role::Figure && tag.source.is_some_and(has_alt)
        })
    }

    /// Whether a figure with no description lies in another, whose own would do for both.
    fn is_part_of_figure(&self, figure: ElementId) -> bool {
        let describes = |(property, _)| matches!(property, Property::Alt | Property::ActualText);
        !self.tree.properties(figure).any(describes)
            && self.tree.parent(figure).is_some_and(|parent| self.tree.is_in_figure(parent))
    }

    /// A paragraph that the engine made does not know of the table or list in it, which is read beside it.
    fn is_in_automatic_paragraph(&self, tag: TagId) -> bool {
        let Tag { role, source, .. } = self.reading.tags[tag];
        role == Role::P && source.is_some_and(|source| self.tree.is_automatic(source))
    }

    /// Whether a formula is part of another, or is math mode that only places boxes or fetches a label's bullet.
    fn is_scaffolding(&self, formula: ElementId, parent: TagId) -> bool {
        let describes = |(property, _)| matches!(property, Property::MathMl | Property::Alt | Property::Join);
        let is_bullet = |mathml| {
            let text = mathml_as_text(mathml);
            text.chars().count() == 1 && !text.contains(char::is_alphanumeric)
        };
        !self.tree.properties(formula).any(describes)
            || self.reading.tags[parent].role == Role::Lbl
                && self.tree.property(formula, Property::MathMl).is_some_and(is_bullet)
            || self.reading.ancestry(parent).any(|tag| self.reading.tags[tag].role == Role::Formula)
    }

    pub(super) fn context(&self, tag: TagId) -> Role {
        self.reading.tags[tag].context
    }

    pub(super) fn declared_role(&self, element: ElementId) -> Role {
        let role = self.tree.role(element).unwrap_or(Role::Div);
        match role.heading_rank() {
            Some(..6) if self.has_level_0 && self.tree.level(element) > Some(0) => role.next_heading(),
            _ => role,
        }
    }
}

/// A role that says less than `role` and has more chance in `context`.
fn plainer(role: Role, context: Role) -> Role {
    let is_text = role.heading_rank().is_some() || role == Role::Title;
    match role {
        _ if is_text && holds(context, Role::P) => Role::P,
        Role::Lbl | Role::Sub | Role::Code => Role::Span,
        _ if holds(context, Role::Div) => Role::Div,
        _ => Role::Span,
    }
}
