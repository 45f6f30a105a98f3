//! Meets the declarations among a page's items, and paints the forms that they make.

use texpara_layout::ship::{Declaration, Declared, Form, Page, Sheet};

use super::literals::offset;
use super::{Marks, Painter};
use crate::fonts::Encoder;
use crate::geometry::{Rect, point};
use crate::raw::{Raw, Resources, Site};

/// Takes what was declared after the last page.
pub fn declare(page: &Page, fonts: &mut Encoder, raw: &mut Raw, pages: u32) {
    let (mut marks, mut out) = (Marks::default(), Vec::new());
    Painter::new(&page.sheet, pages, &mut marks, raw, &mut out).paint(page, fonts);
}

impl Painter<'_> {
    pub(super) fn declared(&mut self, declared: &Declared, fonts: &mut Encoder) {
        let on_page = |rect| self.on_page(self.shifted(rect));
        let [x, y] = declared.place;
        let Rect { left, bottom, .. } = on_page(Rect::at(point(self.sheet, x, y)));
        let site = Site {
            page: self.page,
            point: [left, bottom],
            rect: on_page(Rect::of_area(self.sheet, declared.area)),
            piece: self.marks.pieces.len(),
            position: declared.position,
        };
        match &*declared.declaration {
            Declaration::Form(name, form) => {
                let painted = self.paint_form(form, fonts);
                self.raw.add_form(name, form, painted, site);
            }
            Declaration::Annotation { .. } | Declaration::Destination { .. } | Declaration::Bead { .. }
                if self.is_form =>
            {
                let message = "a link, a destination or an annotation inside a form is left out";
                self.raw.warn(site.position, message, "put it round the place where the form is used");
            }
            Declaration::Annotation { name, entries, link, is_snug } => {
                let annotation = self.raw.add_annotation(name.as_ref(), entries, site);
                self.snug_links.extend(is_snug.then_some((self.marks.links.len(), annotation)));
                self.marks.add_annotation(*link, site.rect, annotation);
            }
            declaration => {
                // What follows a destination begins a piece, to which it leads.
                if matches!(declaration, Declaration::Destination { .. }) && self.pen.is_some() {
                    self.end_mark();
                }
                self.raw.declare(declaration, site, &mut self.resources);
            }
        }
    }

    /// Shrinks the snug annotations to what they have turned out to cover.
    pub(super) fn fit_links(&mut self) {
        const MARGIN: f64 = 1.0;
        for &(area, annotation) in &self.snug_links {
            if let Some(covered) = self.marks.links[area].covered {
                self.raw.move_annotation(annotation, covered.grown(MARGIN));
            }
        }
    }

    /// A form has no marks of its own. It is content, or an artifact, as a whole wherever it is used.
    fn paint_form(&mut self, form: &Form, fonts: &mut Encoder) -> (Vec<u8>, Resources) {
        let sheet = Sheet { tagged: false, ..form.contents.sheet.clone() };
        let (mut marks, mut out) = (Marks::default(), Vec::new());
        let origin = offset(point(&sheet, form.origin[0], form.origin[1]));
        let painter = Painter::new(&sheet, self.page, &mut marks, self.raw, &mut out);
        let resources =
            Painter { origin, bases: vec![origin], is_form: true, ..painter }.paint(&form.contents, fonts);
        (out, resources)
    }
}
