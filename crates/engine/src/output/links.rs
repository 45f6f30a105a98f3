//! Links, their targets, and bookmarks.

use texpara_structure::{Bookmark, Border, ElementId, Link, Place};

use super::tags::as_printed;
use crate::engine::{Engine, Flow};

impl Engine<'_> {
    /// An artifact has no place among the tags, so it stands for the page that is being made.
    fn present_place(&mut self) -> Place {
        match self.list.element {
            ElementId::ARTIFACT => Place::Page(self.budget.pages),
            element => self.tree.place(element),
        }
    }

    /// `\link@target`.
    pub(crate) fn name_place(&mut self) -> Flow {
        self.with_string(|tex, name| {
            let place = tex.present_place();
            tex.tree.links.name(name, place);
        })
    }

    /// `\link@new`.
    pub(crate) fn new_link(&mut self) -> Flow {
        let at = self.at;
        let (kind, destination) = (self.scan_string()?, self.scan_string()?.into());
        let (link, position) = match kind.as_str() {
            "uri" => (Link::Uri(destination), None),
            "target" => (Link::Target(destination), Some(at.0)),
            "optional" => (Link::Target(destination), None),
            _ => {
                let hint = "the kinds are `uri`, `target` and `optional`";
                self.error(format!("a link cannot be of the kind `{kind:.80}`"), hint);
                return Ok(());
            }
        };
        self.tree.links.add(link, position);
        Ok(())
    }

    /// `\link@border`.
    pub(crate) fn frame_link(&mut self) -> Flow {
        let color = self.scan_parsed("a colour's number")?;
        let width =
            self.scan_parsed::<f32>("a width in big points")?.filter(|width| (0.01..1e3).contains(width));
        let underline = self.with_string(|_, style| style == "underline")?;
        if let (Some(color), Some(width)) = (color, width) {
            self.tree.links.set_border(Border { color, width, underline });
        }
        Ok(())
    }

    /// `\link@bookmark`.
    pub(crate) fn add_bookmark(&mut self) -> Flow {
        let level = self.scan_parsed("a level of the outline")?.unwrap_or(0);
        let (title, target) = (as_printed(&self.scan_string()?).into(), self.scan_string()?);
        let link = (!target.is_empty()).then(|| self.tree.links.add(Link::Target(target.into()), None));
        let place = self.present_place();
        self.tree.links.bookmarks.push(Bookmark { title, level, place, link });
        Ok(())
    }
}
