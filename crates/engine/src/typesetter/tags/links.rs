//! Links, their targets, and bookmarks.

use texpara_structure::{Bookmark, Border, ElementId, Link, Place};

use crate::Flow;
use crate::typesetter::Typesetter;
use crate::typesetter::tags::as_printed;

impl Typesetter<'_> {
    /// An artifact has no place among the tags, so it stands for the page that is being made.
    pub(crate) fn present_place(&mut self) -> Place {
        match self.stomach.list.element {
            ElementId::ARTIFACT => Place::Page(self.mouth.pages()),
            element => self.stomach.tree.place(element),
        }
    }

    /// `\texpara@link@target`.
    pub(crate) fn name_place(&mut self) -> Flow {
        self.with_string(|tex, name| {
            let place = tex.present_place();
            tex.stomach.tree.links.name(name, place);
        })
    }

    /// `\texpara@link@new`.
    pub(crate) fn new_link(&mut self) -> Flow {
        let at = self.mouth.at;
        let (kind, destination) = (self.reader().scan_unicode()?, self.reader().scan_unicode()?.into());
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
        self.stomach.tree.links.add(link, position);
        Ok(())
    }

    /// `\texpara@link@border`.
    pub(crate) fn frame_link(&mut self) -> Flow {
        let color = self.reader().scan_parsed("a colour's number")?;
        let width = self
            .reader()
            .scan_parsed::<f32>("a width in big points")?
            .filter(|width| (0.01..1e3).contains(width));
        let underline = self.with_string(|_, style| style == "underline")?;
        if let (Some(color), Some(width)) = (color, width) {
            self.stomach.tree.links.set_border(Border { color, width, underline });
        }
        Ok(())
    }

    /// `\texpara@link@bookmark`.
    pub(crate) fn add_bookmark(&mut self) -> Flow {
        let level = self.reader().scan_parsed("a level of the outline")?.unwrap_or(0);
        let (title, target) =
            (as_printed(&self.reader().scan_unicode()?).into(), self.reader().scan_unicode()?);
        let link =
            (!target.is_empty()).then(|| self.stomach.tree.links.add(Link::Target(target.into()), None));
        let place = self.present_place();
        self.stomach.tree.links.bookmarks.push(Bookmark { title, level, place, link });
        Ok(())
    }
}
