//! Formulas: building math lists (tex.web §1136-1206). `texpara_layout::math` sets them.

mod atoms;
mod characters;
mod codes;
mod display;
mod formula;
mod fractions;
mod operands;
pub(crate) mod primitives;
mod rows;

use std::mem;

use texpara_layout::math::{Atom, Class, Field, Fraction, MathItem, Side};
use texpara_layout::{BoxNode, Glue, GlueKind, KernKind, Node, Show};
use texpara_syntax::Category;

use self::atoms::AtomPart;
use self::display::OpenDisplay;

use crate::Flow;
use crate::reader::{Scanned, Unit};
use crate::state::Command;
use crate::typesetter::{GroupKind, GroupType, List, Mode, Typesetter, list_bytes};

/// The items of a formula, up to its last atom.
#[derive(Clone, Default)]
pub(crate) struct OpenMathList {
    items: Vec<MathItem>,
    /// A fraction whose denominator the items are.
    fraction: Option<Box<Fraction>>,
    display: Option<Box<OpenDisplay>>,
    /// Whether a `$` that did not belong here has been dropped, and its partner will be too.
    has_stray_shift: bool,
    /// In a paragraph: `\texpara@par@beforedisplay` has run for the display that comes next.
    is_display_announced: bool,
}

/// The groups of math mode.
#[derive(Clone, Copy)]
pub(crate) enum MathGroup {
    /// From `$` or `$$`.
    Formula,
    /// From `\eqno` or `\leqno`.
    Number(Side),
    /// In braces.
    Field(AtomPart),
    /// One of the four lists of `\mathchoice`.
    Choice(u8),
    /// From `\left` or `\middle`.
    Fenced,
}

impl MathGroup {
    /// The value of `\currentgrouptype`.
    pub fn group_type(self) -> GroupType {
        match self {
            Self::Field(_) => GroupType::Math,
            Self::Choice(_) => GroupType::MathChoice,
            Self::Formula | Self::Number(_) => GroupType::MathShift,
            Self::Fenced => GroupType::MathLeft,
        }
    }
}

impl GroupKind {
    /// Whether `$`, `$$` or `\eqno` began the group.
    pub fn is_formula(&self) -> bool {
        matches!(self, Self::Math(MathGroup::Formula | MathGroup::Number(_)))
    }
}

impl OpenMathList {
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    pub fn bytes(&self) -> usize {
        items_bytes(&self.items)
            + self.fraction.as_ref().map_or(0, |fraction| items_bytes(&fraction.numerator))
    }

    /// The items, for `\showlists`. Each line begins with a newline.
    pub fn show(&self, show: Show) -> String {
        show.math_list(&self.items)
    }

    /// The fraction whose denominator is being built, if there is one.
    pub fn show_fraction(&self, show: Show) -> String {
        let describe = |fraction| format!("\nthis will begin denominator of:{}", show.fraction(fraction));
        self.fraction.as_deref().map(describe).unwrap_or_default()
    }
}

fn items_bytes(items: &[MathItem]) -> usize {
    let field_bytes = |field: &Field| match field {
        Field::Box(inner) => size_of::<BoxNode>() + list_bytes(&inner.list),
        Field::List(items) => items_bytes(items),
        _ => 0,
    };
    let held = |item: &MathItem| match item {
        MathItem::Atom(atom) => {
            [&atom.nucleus, &atom.superscript, &atom.subscript].map(field_bytes).iter().sum()
        }
        MathItem::Fraction(fraction) => items_bytes(&fraction.numerator) + items_bytes(&fraction.denominator),
        MathItem::Choice(lists) => lists.iter().map(|list| items_bytes(list)).sum(),
        MathItem::Node(node) => list_bytes(std::slice::from_ref(node)),
        _ => 0,
    };
    size_of_val(items) + items.iter().map(held).sum::<usize>()
}

impl List {
    #[inline]
    fn push_item(&mut self, item: MathItem) {
        self.items().push(item);
    }

    /// All the items, with the plain nodes that follow the last.
    #[inline]
    fn items(&mut self) -> &mut Vec<MathItem> {
        if !self.nodes.is_empty() {
            self.math.items.extend(self.nodes.drain(..).map(MathItem::Node));
        }
        &mut self.math.items
    }

    fn last_atom(&mut self) -> Option<&mut Atom> {
        if let MathItem::Atom(atom) = self.items().last_mut()? { Some(atom) } else { None }
    }

    /// The finished list, in which an open fraction has its denominator (tex.web §1184).
    fn take_items(&mut self) -> Vec<MathItem> {
        let items = mem::take(self.items());
        let Some(mut fraction) = self.math.fraction.take() else { return items };
        fraction.denominator = items;
        // What comes before a `\left` or `\middle` is no part of the numerator.
        let fence = fraction.numerator.iter().rposition(|item| matches!(item, MathItem::Fence(_)));
        let mut list: Vec<_> = fraction.numerator.drain(..fence.map_or(0, |at| at + 1)).collect();
        list.push(MathItem::Fraction(fraction));
        list
    }
}

impl Typesetter<'_> {
    /// `$` outside vertical mode, `{` in a formula, and `^`, `_` or a `\mathchardef` token anywhere.
    pub(crate) fn math_token(&mut self, item: Scanned) -> Flow {
        match item.command {
            command if command.is(Category::MathShift) && self.stomach.list.mode.is_math() => {
                self.end_formula(item)
            }
            command if command.is(Category::MathShift) => self.begin_formula(),
            _ if !self.stomach.list.mode.is_math() => self.report_outside_formula(item),
            Command::MathChar(code) => self.append_coded(codes::widen(code)),
            Command::UnicodeMathChar(code) => self.append_coded(code),
            command if command.is(Category::Superscript) => self.scan_script(AtomPart::Superscript),
            command if command.is(Category::Subscript) => self.scan_script(AtomPart::Subscript),
            _ => {
                self.append_atom(Atom::default());
                self.begin_math_group(MathGroup::Field(AtomPart::Nucleus))
            }
        }
    }

    pub(crate) fn append_math_box(&mut self, inner: Box<BoxNode>) -> Flow {
        self.append_atom(Atom::new(Class::Ordinary, Field::Box(inner)));
        Ok(())
    }

    fn append_math_glue(&mut self) -> Flow {
        self.reader().scan_glue(Unit::Mu).map(|glue| self.append(Node::glue(glue, GlueKind::Mu)))
    }

    fn append_math_kern(&mut self) -> Flow {
        self.reader().scan_length(Unit::Mu).map(|amount| self.append(Node::Kern(amount, KernKind::Mu)))
    }

    fn append_non_script(&mut self) -> Flow {
        self.append(Node::glue(Glue::ZERO, GlueKind::NonScript));
        Ok(())
    }

    #[inline]
    fn append_atom(&mut self, atom: Atom) {
        self.stomach.list.push_item(MathItem::Atom(atom));
    }

    fn begin_math_group(&mut self, group: MathGroup) -> Flow {
        self.push_list(Mode::Math);
        self.begin_group(GroupKind::Math(group))
    }

    /// Ends the innermost group and its list.
    fn end_math_group(&mut self) -> Vec<MathItem> {
        self.end_group();
        self.pop_list().take_items()
    }

    fn math_group(&self) -> Option<MathGroup> {
        if let GroupKind::Math(group) = self.group_kind()? { Some(*group) } else { None }
    }

    /// A `}` while the innermost group is one of math mode's.
    pub(crate) fn close_math_brace(&mut self, group: MathGroup) -> Flow {
        match group {
            MathGroup::Field(destination) => self.finish_field(destination),
            MathGroup::Choice(index) => return self.finish_choice(index),
            MathGroup::Fenced => return self.close_group_before(self.mouth.current),
            _ => self.report_extra_brace(),
        }
        Ok(())
    }
}
