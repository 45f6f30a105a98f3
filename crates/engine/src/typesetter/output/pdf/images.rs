//! `\pdfximage`, with the sizes that pdfTeX gives an image, to the scaled point.

use std::fmt::Write;
use std::sync::Arc;

use texpara_fonts::Scaled;
use texpara_layout::ship::{Declaration, Effect, Extent, PageBox, PageChoice, Reach, Selection};

use super::{Numbered, numbered};
use crate::Flow;
use crate::reader::Reader;
use crate::state::Int;
use crate::typesetter::Typesetter;

// In scaled points.
const HUNDRED_INCHES: i64 = 473_628_672;
const BIG_POINT: f64 = 65_781.76;

impl Typesetter<'_> {
    /// `\pdfximage`.
    pub(super) fn define_image(&mut self) -> Flow {
        let wanted = self.scan_reach(Scaled::ZERO)?;
        let mut attributes = self.scan_keyed_text("attr")?.unwrap_or_default();
        let page = match self.scan_keyed_text("named")? {
            Some(name) => PageChoice::Named(self.pdf_bytes(&name)),
            None => PageChoice::Number(self.scan_keyed_int("page")?.unwrap_or(1).max(0) as u32),
        };
        if let Some(object @ 1..) = self.scan_keyed_int("colorspace")? {
            attributes += &format!("/ColorSpace {object} 0 R");
        }
        let asked = self.reader().scan_choice(&PageBox::NAMED)?;
        let parameter =
            |parameter| Some(PageBox::NAMED.get((self.state.int(parameter) as usize).wrapping_sub(1))?.1);
        let page_box = parameter(Int::PdfForcePageBox).or(asked).or(parameter(Int::PdfPageBox));
        let name = self.reader().scan_unicode()?.replace('"', "");
        let selection = Selection { page, page_box: page_box.unwrap_or(PageBox::Crop) };
        let Some(mut picture) = self.open_picture(&name, &selection)? else {
            // One error is enough, so `\pdfrefximage` gets an empty form to refer to.
            let empty = Numbered::Form([Scaled::POINT * 72, Scaled::POINT * 72, Scaled::ZERO], false);
            self.objects().last_image = self.objects().add(empty);
            return Ok(());
        };
        picture.attributes = self.pdf_bytes(&attributes);
        let size = fit(picture.extent, wanted, self.state.int(Int::PdfImageResolution));
        self.objects().image_depth =
            if let Extent::Raster { depth, .. } = picture.extent { depth.into() } else { 0 };
        let picture = Arc::new(picture);
        let number = self.objects().add(Numbered::Image(size, picture.clone()));
        self.objects().last_image = number;
        self.declare(Declaration::Image(numbered(number), picture));
        Ok(())
    }

    /// `\pdfrefximage`.
    pub(super) fn append_image(&mut self) -> Flow {
        let number = self.reader().scan_int()?;
        let (size, effect) = match self.objects().get(number).cloned() {
            Some(Numbered::Image(size, picture)) => (size, Effect::Image(picture, self.picture_attribute())),
            Some(Numbered::Form(size, _)) if self.stomach.shipping.has_lost_picture => (size, Effect::Clip),
            _ => return self.report_unknown_object(number, "image", "pdflastximage"),
        };
        self.append_external(size, effect);
        Ok(())
    }
}

impl Reader<'_, '_> {
    /// `\pdfximagebbox`.
    pub(super) fn insert_image_edge(&mut self) -> Flow {
        let (number, edge) = (self.scan_int()?, self.scan_int_in(1..=4, "an edge of a box")?.max(1));
        let edge = match self.stomach.shipping.objects.get(number) {
            Some(Numbered::Image(_, picture)) if let Extent::Page { bounds, .. } = picture.extent => {
                let [left, bottom, right, top] = bounds;
                let [x, y] = [left, bottom].map(scaled);
                [x, y, x + scaled(right - left), y + scaled(top - bottom)][edge as usize - 1]
            }
            Some(Numbered::Image(..) | Numbered::Form(..)) => 0,
            _ => {
                self.error(format!("no image has the number {number}"), "");
                0
            }
        };
        self.insert_written(|_, out| _ = write!(out, "{}pt", Scaled::clamped(edge)))
    }
}

fn scaled(big_points: f32) -> i64 {
    (f64::from(big_points) * BIG_POINT).round() as i64
}

/// `length * numerator / denominator`, rounded.
fn in_proportion(length: i64, numerator: i64, denominator: i64) -> i64 {
    (length as f64 * numerator as f64 / denominator.max(1) as f64).round() as i64
}

/// The width, height and depth of an image. What the document does not give follows from its proportions.
fn fit(extent: Extent, wanted: Reach, usual_resolution: i32) -> [Scaled; 3] {
    const MOST_DOTS_PER_INCH: u32 = 65_535;
    let ([across, down], natural) = match extent {
        Extent::Page { bounds: [left, bottom, right, top], turns } => {
            let mut size = [right - left, top - bottom].map(scaled);
            size.rotate_left(usize::from(turns % 2));
            (size, size)
        }
        Extent::Raster { pixels, whole_resolution, .. } => {
            let is_known = whole_resolution.iter().all(|each| (1..=MOST_DOTS_PER_INCH).contains(each));
            let usual =
                if usual_resolution > 0 { MOST_DOTS_PER_INCH.min(usual_resolution as u32) } else { 72 };
            let resolution = if is_known { whole_resolution } else { [usual; 2] };
            let side = |axis: usize| {
                in_proportion(HUNDRED_INCHES, pixels[axis].into(), 100 * i64::from(resolution[axis]))
            };
            (pixels.map(i64::from), [side(0), side(1)])
        }
    };
    let depth = wanted.depth.unwrap_or_default().wide();
    let [width, height] = match [wanted.width, wanted.height].map(|side| side.map(Scaled::wide)) {
        [Some(width), Some(height)] => [width, height],
        [Some(width), None] => [width, in_proportion(width, down, across) - depth],
        [None, Some(height)] => [in_proportion(height + depth, across, down), height],
        [None, None] if wanted.depth.is_some() => {
            [in_proportion(natural[1], across, down), natural[1] - depth]
        }
        [None, None] => natural,
    };
    [width, height, depth].map(Scaled::clamped)
}
