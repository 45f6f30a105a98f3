//! `\over` and its kin, and `\left`, `\middle` and `\right` (tex.web §1178-1192).

use std::mem;

use texpara_fonts::Scaled;
use texpara_layout::math::{Atom, Class, Fence, Field, Fraction, Item as MathItem, Side};

use super::MathGroup;
use crate::engine::{Engine, Flow};
use crate::exec::GroupKind;

/// The rule of a fraction.
#[derive(Clone, Copy)]
pub(crate) enum Bar {
    Usual,
    None,
    /// Its thickness follows the command.
    Given,
}

impl Engine<'_> {
    pub(crate) fn begin_denominator(&mut self, bar: Bar, has_delimiters: bool) -> Flow {
        let at = self.at;
        let (left, right) =
            if has_delimiters { (self.scan_delimiter()?, self.scan_delimiter()?) } else { (None, None) };
        let thickness = match bar {
            Bar::Usual => None,
            Bar::None => Some(Scaled::ZERO),
            Bar::Given => Some(self.scan_dimen()?),
        };
        if self.list.math.fraction.is_some() {
            self.at = at;
            self.error("ambiguous fraction: this group has one already", "put braces round one of the two");
            return Ok(());
        }
        let (numerator, attribute) = (mem::take(self.list.items()), self.decoration());
        let fraction = Fraction {
            numerator,
            denominator: Vec::new(),
            thickness,
            left,
            right,
            has_text_fences: false,
            attribute,
        };
        self.list.math.fraction = Some(Box::new(fraction));
        Ok(())
    }

    /// `\math@textfences`, in a denominator.
    pub(crate) fn use_text_fences(&mut self) -> Flow {
        match &mut self.list.math.fraction {
            Some(fraction) => fraction.has_text_fences = true,
            None => self.report_wrong_mode(),
        }
        Ok(())
    }

    pub(crate) fn append_fence(&mut self, side: Side) -> Flow {
        let (command, group) = (self.current, self.math_group());
        let is_matched = side == Side::Left || matches!(group, Some(MathGroup::Fenced));
        let is_in_fence = || {
            let mut kinds =
                self.groups.iter().rev().map(|group| &group.kind).take_while(|kind| !kind.is_formula());
            kinds.any(|kind| matches!(kind, GroupKind::Math(MathGroup::Fenced)))
        };
        if !is_matched && is_in_fence() {
            return self.close_group_before(command);
        }
        let fence = MathItem::Fence(Fence { side, delimiter: self.scan_delimiter()? });
        if !is_matched {
            self.at = command.at;
            let name = self.token_text(command.token);
            self.error(
                format!("extra `{name}`: no `\\left` is open"),
                "each row and cell needs its own pair: `\\left.` opens one that prints nothing",
            );
            return Ok(());
        }
        let mut items = if side == Side::Left { Vec::new() } else { self.end_math_group() };
        items.push(fence);
        if side == Side::Right {
            self.append_atom(Atom::new(Class::Inner, Field::List(items)));
            return Ok(());
        }
        self.begin_math_group(MathGroup::Fenced)?;
        self.list.math.items = items;
        Ok(())
    }
}
