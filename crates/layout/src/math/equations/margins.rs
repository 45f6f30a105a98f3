//! Where each row begins under each arrangement, and whether its number fits beside it.

use texpara_fonts::Scaled;

use super::{Arrangement, DisplayWidth, Equations, RowMeasures, RowNote};
use crate::math::Side;

impl Equations {
    /// Centres a row on the line, or beside its number if little room is left.
    pub(super) fn centre(self, row: &mut RowMeasures, line: DisplayWidth) {
        let spare = line.width - row.end;
        let needed = row.number + line.number_gap;
        row.is_crowded = match self.margin {
            Some(margin) if self.numbers_left => needed > margin,
            margin => needed > spare - margin.unwrap_or_default(),
        };
        let is_tight = !row.is_crowded && spare < row.number * 4;
        let centred = match (is_tight, self.numbers_left) {
            (false, _) => spare / 2,
            (true, false) => (spare - row.number) / 2,
            (true, true) => (spare + row.number) / 2,
        };
        row.left = self.margin.map_or(centred, |margin| margin.min(spare)).max(Scaled::ZERO);
    }

    /// Puts the first row left, the last right and the others in the middle, unless they are shoved.
    pub(super) fn stagger(self, rows: &mut [RowMeasures], notes: &[RowNote], line: DisplayWidth) {
        let last = rows.len().saturating_sub(1);
        for (index, (row, note)) in rows.iter_mut().zip(notes).enumerate() {
            let spare = line.width - row.end;
            row.is_crowded = row.number + self.gap > spare;
            let beside = |is_left| {
                if is_left == self.numbers_left && !row.is_crowded { row.number } else { Scaled::ZERO }
            };
            let usual = (index == 0).then_some(Side::Left).or((index == last).then_some(Side::Right));
            row.left = match note.shove.or(usual) {
                Some(Side::Left) => self.margin.unwrap_or_default().max(beside(true) + self.gap),
                Some(_) => spare - beside(false) - self.gap,
                None => (spare + self.margin.unwrap_or_default()) / 2,
            }
            .min(spare)
            .max(Scaled::ZERO);
        }
    }

    /// Finds the left margin of all rows, and returns the room in each of the `gaps` between pairs.
    pub(super) fn align(
        self,
        rows: &mut [RowMeasures],
        total: Scaled,
        gaps: i32,
        line: DisplayWidth,
    ) -> Scaled {
        let is_full = self.arrangement == Arrangement::FlAlign && gaps > 0;
        let least = if self.arrangement == Arrangement::AlignAt { Scaled::ZERO } else { self.gap };
        let fixed = if is_full { Some(Scaled::ZERO) } else { self.margin };
        // Spare room is shared among the gaps, and the margins that are not fixed.
        let margins = if is_full { 0 } else { 2 - i32::from(fixed.is_some()) };
        let share = |room: Scaled, gaps: i32| {
            let room = room - fixed.unwrap_or_default();
            let even = room / (gaps + margins).max(1);
            let gap = if self.arrangement == Arrangement::AlignAt { least } else { even.max(least) };
            (fixed.unwrap_or((room - gap * gaps) / 2).max(Scaled::ZERO), gap)
        };
        let least_margins = fixed.unwrap_or(line.number_gap) + line.number_gap;
        let (mut left, mut gap) = share(line.width - total, gaps);
        for row in rows.iter_mut().filter(|row| row.number > Scaled::ZERO) {
            let clearance = if fixed.is_some() { line.number_gap } else { row.number };
            if self.numbers_left {
                let room = line.width - (total - row.start) - row.number;
                row.is_crowded = match self.margin {
                    Some(margin) => row.number + line.number_gap > margin + row.start,
                    None => room < least * gaps + least_margins,
                };
                if !row.is_crowded && self.margin.is_none() && left + row.start < row.number + clearance {
                    let kept = if is_full { line.number_gap } else { Scaled::ZERO };
                    let (margin, narrower) = share(room - kept, gaps);
                    (left, gap) = (left.max(row.number + kept + margin - row.start), gap.min(narrower));
                }
                continue;
            }
            let room = line.width - row.end - row.number;
            row.is_crowded = room < least * row.gaps + least_margins;
            if !row.is_crowded && room < left + gap * row.gaps + clearance {
                let (margin, narrower) = share(if is_full { room - line.number_gap } else { room }, row.gaps);
                (left, gap) = (left.min(margin), gap.min(narrower));
            }
        }
        rows.iter_mut().for_each(|row| row.left = left);
        gap
    }
}
