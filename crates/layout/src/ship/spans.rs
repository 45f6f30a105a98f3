//! Links and threads, which begin at one whatsit and end at another, perhaps on a later page.
//!
//! As in pdfTeX, one that is open when its box ends goes on in each later box that lies as deep. Those are the
//! following lines of its paragraph.

use std::sync::Arc;

use texpara_fonts::Scaled;

use super::walk::Walk;
use super::{Area, Declaration, Declared, Item, Reach};
use crate::{Axis, BoxNode};

/// How many may be open at once, as in pdfTeX. Beyond that, the oldest is one whose end was lost.
const MOST_RUNNING: usize = 10;

/// A link or a thread that has begun.
#[derive(Clone, Debug)]
pub(super) struct Running {
    declaration: Arc<Declaration>,
    position: u32,
    reach: Reach,
    axis: Axis,
    /// How deep the boxes lie in which it goes on.
    level: usize,
    /// The item for its part in the box that is being shipped.
    part: Option<usize>,
}

/// A box that is being shipped, with its reference point.
#[derive(Clone, Copy)]
pub(super) struct Enclosure<'a> {
    pub inner: &'a BoxNode,
    pub reference: [Scaled; 2],
}

impl Enclosure<'_> {
    /// What a whatsit at `x`, `y` in the box covers.
    pub fn area(self, reach: Reach, [x, y]: [Scaled; 2]) -> Area {
        let Self { inner, reference: [left, baseline] } = self;
        let right = reach.width.map_or(left + inner.width, |width| x + width);
        let top = reach.height.map_or(baseline - inner.height, |height| y - height);
        let bottom = reach.depth.map_or(baseline + inner.depth, |depth| y + depth);
        let margin = reach.margin;
        Area {
            left: x - margin,
            top: top - margin,
            width: right - x + margin * 2,
            height: bottom - top + margin * 2,
        }
    }
}

impl Walk<'_> {
    pub(super) fn begin_span(
        &mut self,
        (declaration, reach, axis): (&Arc<Declaration>, Reach, Axis),
        position: u32,
        place: [Scaled; 2],
        enclosure: Enclosure,
    ) {
        // xdvipdfmx lets a link begin between lines.
        let is_between = enclosure.inner.axis != axis;
        let level = self.level + usize::from(is_between);
        if self.lasting.running.len() == MOST_RUNNING {
            self.lasting.running.remove(0);
        }
        let declaration = declaration.clone();
        self.lasting.running.push(Running { declaration, position, reach, axis, level, part: None });
        if !is_between {
            self.begin_part(self.lasting.running.len() - 1, place, enclosure);
        }
    }

    pub(super) fn end_span(&mut self, axis: Axis, [x, y]: [Scaled; 2]) {
        let Some(index) = self.lasting.running.iter().rposition(|span| span.axis == axis) else { return };
        let Running { reach, part, .. } = self.lasting.running.remove(index);
        if let Some(Item::Declared(declared)) = part.and_then(|part| self.shipped.page.items.get_mut(part)) {
            let area = &mut declared.area;
            match axis {
                Axis::Horizontal if reach.width.is_none() => area.width = x + reach.margin - area.left,
                Axis::Vertical if reach.depth.is_none() => area.height = y + reach.margin - area.top,
                _ => {}
            }
        }
        self.find_link();
    }

    /// Goes on with those that are open, at the start of a box.
    #[cold]
    pub(super) fn resume_spans(&mut self, enclosure: Enclosure) {
        let Enclosure { inner, reference: [x, y] } = enclosure;
        for index in 0..self.lasting.running.len() {
            let span = &self.lasting.running[index];
            let goes_on = match span.axis {
                Axis::Horizontal => span.reach.width.is_none() && !self.lasting.are_links_paused,
                Axis::Vertical => span.reach.depth.is_none(),
            };
            if goes_on && span.level == self.level && span.axis == inner.axis {
                let place = if inner.axis == Axis::Vertical { [x, y - inner.height] } else { [x, y] };
                self.begin_part(index, place, enclosure);
            }
        }
    }

    /// Leaves them at the end of a box.
    #[cold]
    pub(super) fn suspend_spans(&mut self) {
        self.lasting
            .running
            .iter_mut()
            .filter(|span| span.level == self.level)
            .for_each(|span| span.part = None);
        self.find_link();
    }

    fn begin_part(&mut self, index: usize, place: [Scaled; 2], enclosure: Enclosure) {
        let (span, items) = (&mut self.lasting.running[index], &mut self.shipped.page.items);
        span.part = Some(items.len());
        let (declaration, area) = (span.declaration.clone(), enclosure.area(span.reach, place));
        items.push(Item::Declared(Box::new(Declared { declaration, place, area, position: span.position })));
        self.find_link();
    }

    /// Content belongs to the innermost link that covers it.
    fn find_link(&mut self) {
        let mut covering = self.lasting.running.iter().rev().filter(|span| span.part.is_some());
        let link = covering.find_map(|span| match *span.declaration {
            Declaration::Annotation { link, .. } => Some(link),
            _ => None,
        });
        self.link = link.unwrap_or(0);
    }
}
