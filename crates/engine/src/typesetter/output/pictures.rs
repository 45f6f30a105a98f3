//! Pictures in files: how any primitive opens one, and XeTeX's primitives for them.

use std::sync::Arc;

use texpara_fonts::Scaled;
use texpara_layout::ship::{Effect, Extent, PageBox, PageChoice, Picture, Selection};
use texpara_layout::{AttributeId, BoxNode, KernKind, Node};
use texpara_structure::Role;

use super::special::Affine;
use crate::Flow;
use crate::reader::Reader;
use crate::state::Value;
use crate::typesetter::Typesetter;

/// The work that opening a picture counts for.
const PICTURE_COST: usize = 20_000;

#[derive(Clone, Copy)]
enum Transformation {
    Scaled([bool; 2]),
    Size(usize),
    Rotated,
}

impl Typesetter<'_> {
    /// Measures a picture, or reports why it cannot.
    pub(super) fn open_picture(&mut self, name: &str, selection: &Selection) -> Flow<Option<Picture>> {
        self.spend(PICTURE_COST)?;
        let (at, picture) = (self.mouth.current.at, self.files.picture(name, selection));
        self.mouth.at = at;
        let picture =
            picture.inspect_err(|cause| self.error(format!("cannot read the figure `{name}`: {cause}"), ""));
        let shipping = &mut self.stomach.shipping;
        shipping.image_pages = picture.as_ref().map_or(0, |picture| picture.pages);
        shipping.has_lost_picture |= picture.is_err();
        Ok(picture.ok().map(|picture| Picture { position: at.0, ..picture }))
    }

    /// The attribute of a picture that is placed now. One that the format has not put in a figure gets a figure
    /// of its own, so that the author is asked to describe it.
    pub(super) fn picture_attribute(&mut self) -> AttributeId {
        let outer = self.stomach.list.element;
        let tree = &self.stomach.tree;
        let mut open = std::iter::successors(Some(outer), |&element| tree.parent(element));
        if !open.any(|element| tree.vocabulary.role(tree.name_id(element)) == Some(Role::Figure)) {
            let figure = self.stomach.tree.open(outer, Role::Figure.name());
            self.stomach.tree.set_position(figure, self.mouth.current.at.0);
            self.stomach.list.element = figure;
        }
        let attribute = self.attribute();
        self.stomach.list.element = outer;
        attribute
    }

    /// `\XeTeXpicfile`, or `\XeTeXpdffile` if it `has_pages`.
    pub(super) fn append_picture(&mut self, has_pages: bool) -> Flow {
        let name = self.reader().scan_file_name()?;
        let mut selection = Selection { page: PageChoice::Nearest(1), page_box: PageBox::Crop };
        if has_pages {
            use PageBox::{Art, Bleed, Crop, Media, Trim};
            if self.reader().scan_keyword("page")? {
                selection.page = PageChoice::Nearest(self.reader().scan_int()?);
            }
            let boxes = [("crop", Crop), ("media", Media), ("bleed", Bleed), ("trim", Trim), ("art", Art)];
            selection.page_box = self.reader().scan_choice(&boxes)?.unwrap_or(Crop);
        }
        let picture = self.open_picture(&name, &selection)?;
        let natural = picture.as_ref().map_or([1.0; 2], |picture| natural_points(picture.extent));
        let matrix = self.scan_picture_options(natural)?;
        let Some(picture) = picture.map(Arc::new) else { return Ok(()) };
        let [left, bottom, right, top] = matrix.bounds(natural);
        let length = |points: f64| Scaled::clamped((points * 65536.0).round_ties_even() as i64);
        let sized = |[width, height]: [f64; 2]| BoxNode {
            width: length(width),
            height: length(height),
            ..<_>::default()
        };
        let image = BoxNode {
            effect: Some(Box::new(Effect::Image(picture, self.picture_attribute()))),
            ..sized(natural)
        };
        let inner = if matrix == Affine::IDENTITY {
            image
        } else {
            let [a, b, c, d, ..] = matrix.0;
            let effect = Some(Box::new(Effect::Transform([a, b, c, d])));
            let turned = BoxNode {
                effect,
                shift: length(bottom),
                list: vec![image.into()],
                nesting: 1,
                ..<_>::default()
            };
            let kern = Node::Kern(length(-left), KernKind::Explicit);
            BoxNode { list: vec![kern, turned.into()], nesting: 2, ..sized([right - left, top - bottom]) }
        };
        self.append(BoxNode { is_whatsit: true, ..inner }.into());
        Ok(())
    }

    /// Each option acts on what those before it have made, but a `width` and a `height` in a row act together.
    fn scan_picture_options(&mut self, natural: [f64; 2]) -> Flow<Affine> {
        const OPTIONS: [(&str, Transformation); 6] = [
            ("scaled", Transformation::Scaled([true, true])),
            ("xscaled", Transformation::Scaled([true, false])),
            ("yscaled", Transformation::Scaled([false, true])),
            ("width", Transformation::Size(0)),
            ("height", Transformation::Size(1)),
            ("rotated", Transformation::Rotated),
        ];
        let resized = |matrix: Affine, wanted: [Option<f64>; 2]| {
            let [left, bottom, right, top] = matrix.bounds(natural);
            let [across, down] =
                [wanted[0].map(|side| side / (right - left)), wanted[1].map(|side| side / (top - bottom))];
            matrix.then(Affine::scale(across.or(down).unwrap_or(1.0), down.or(across).unwrap_or(1.0)))
        };
        let (mut matrix, mut wanted) = (Affine::IDENTITY, [None; 2]);
        while let Some(option) = self.reader().scan_choice(&OPTIONS)? {
            match option {
                Transformation::Scaled(axes) => {
                    let factor = f64::from(self.reader().scan_int()?) / 1000.0;
                    let [across, down] =
                        axes.map(|is_scaled| if is_scaled && wanted == [None; 2] { factor } else { 1.0 });
                    matrix = matrix.then(Affine::scale(across, down));
                }
                Transformation::Size(axis) => match self.reader().scan_dimen()? {
                    side if side.0 > 0 => wanted[axis] = Some(side.to_points()),
                    side => {
                        self.error(format!("a picture cannot measure {side}pt"), "give a length above zero")
                    }
                },
                Transformation::Rotated => {
                    let degrees = self.reader().scan_decimal()?;
                    matrix = resized(matrix, std::mem::take(&mut wanted)).then(Affine::rotation(degrees));
                }
            }
        }
        Ok(resized(matrix, wanted))
    }
}

/// XeTeX keeps a picture's size in single precision.
fn natural_points(extent: Extent) -> [f64; 2] {
    extent.big_points().map(|side| f64::from((side * 72.27 / 72.0) as f32))
}

impl Reader<'_, '_> {
    /// `\XeTeXpdfpagecount`, which is 0 for any file that is not a PDF.
    pub(super) fn count_pdf_pages(&mut self) -> Flow<Value> {
        let name = self.scan_file_name()?;
        self.spend(PICTURE_COST)?;
        let picture = self.files.picture(&name, &Selection::page(1)).ok();
        let pages = picture
            .filter(|picture| matches!(picture.extent, Extent::Page { .. }))
            .map(|picture| picture.pages);
        Ok(Value::Int(pages.unwrap_or(0) as i32))
    }
}
