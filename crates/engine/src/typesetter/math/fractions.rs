//! `\over` and its kin, and `\left`, `\middle` and `\right` (tex.web §1178-1192).

use std::mem;

use texpara_fonts::Scaled;
use texpara_layout::math::{Atom, Class, Fence, Field, Fraction, MathItem, Side};

use crate::Flow;
use crate::typesetter::math::MathGroup;
use crate::typesetter::{GroupKind, Typesetter};

/// The rule of a fraction.
#[derive(Clone, Copy)]
pub(crate) enum Bar {
    Usual,
    None,
    /// Its thickness follows the command.
    Given,
}

impl Typesetter<'_> {
    pub(super) fn begin_denominator(&mut self, bar: Bar, has_delimiters: bool) -> Flow {
        let at = self.mouth.at;
        let (left, right) = if has_delimiters {
            (self.scan_delimiter()?, self.scan_delimiter()?)
        } else {
            Default::default()
        };
        let thickness = match bar {
            Bar::Usual => None,
            Bar::None => Some(Scaled::ZERO),
            Bar::Given => Some(self.reader().scan_dimen()?),
        };
        if self.stomach.list.math.fraction.is_some() {
            self.mouth.at = at;
            self.error("ambiguous fraction: this group has one already", "put braces round one of the two");
            return Ok(());
        }
        let (numerator, attribute) = (mem::take(self.stomach.list.items()), self.decoration());
        let fraction = Fraction {
            numerator,
            denominator: Vec::new(),
            thickness,
            left,
            right,
            has_text_fences: false,
            attribute,
        };
        self.stomach.list.math.fraction = Some(Box::new(fraction));
        Ok(())
    }

    /// `\texpara@math@textfences`, in a denominator.
    pub(crate) fn use_text_fences(&mut self) -> Flow {
        match &mut self.stomach.list.math.fraction {
            Some(fraction) => fraction.has_text_fences = true,
            None => self.reader().report_wrong_mode(),
        }
        Ok(())
    }

    pub(super) fn append_fence(&mut self, side: Side) -> Flow {
        let (command, group) = (self.mouth.current, self.math_group());
        let is_matched = side == Side::Left || matches!(group, Some(MathGroup::Fenced));
        let is_in_fence = || {
            let mut kinds = self
                .stomach
                .groups
                .iter()
                .rev()
                .map(|group| &group.kind)
                .take_while(|kind| !kind.is_formula());
            kinds.any(|kind| matches!(kind, GroupKind::Math(MathGroup::Fenced)))
        };
        if !is_matched && is_in_fence() {
            return self.close_group_before(command);
        }
        let fence = MathItem::Fence(Fence { side, delimiter: self.scan_delimiter()? });
        if !is_matched {
            self.mouth.at = command.at;
            let name = self.state.token_text(command.token);
            self.reader().misplaced(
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
        self.stomach.list.math.items = items;
        Ok(())
    }
}
