//! Making boxes, and putting them where they are wanted (tex.web §1071-1087, §1110).

mod items;
mod packing;
pub(crate) mod primitives;

use texpara_fonts::Scaled;
use texpara_layout::{Axis, BoxNode, KernKind, LeaderKind, Migrants, Node, Size};

use crate::Flow;
use crate::primitives::{Action, Primitive};
use crate::reader::{Reader, Scanned};
use crate::state::{Command, Dimen, Scope, Target, Toks};
use crate::typesetter::paragraphs::ParContext;
use crate::typesetter::{GroupKind, GroupType, Mode, PLAIN_SPACE, Typesetter, list_bytes};

/// The work that making a box counts for.
const BOX_COST: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum BoxKind {
    HBox,
    VBox,
    VTop,
    VCenter,
}

/// What becomes of a box once it is made.
#[derive(Clone, Copy)]
pub(crate) enum BoxUse {
    /// It joins the present list, with this shift.
    Append(Scaled),
    Register(u32, Scope),
    Leaders(LeaderKind),
    ShipOut,
}

/// A box whose list is being built.
#[derive(Clone, Copy)]
pub(crate) struct OpenBox {
    kind: BoxKind,
    size: Size,
    purpose: BoxUse,
    /// Whether it is an `\hbox` for a vertical list, which its insertions and marks move out to.
    has_migrants: bool,
    /// How many children the structure tree had at its start.
    first_child: u32,
}

impl OpenBox {
    /// The command that opened it, as `\showgroups` words it.
    pub fn opener(self) -> String {
        let purpose = match self.purpose {
            BoxUse::Register(number, Scope::Local) => format!("\\setbox{number}="),
            BoxUse::Register(number, Scope::Global) => format!("\\global\\setbox{number}="),
            BoxUse::ShipOut => "\\shipout".into(),
            BoxUse::Append(_) | BoxUse::Leaders(_) => String::new(),
        };
        let size = match self.size {
            Size::NATURAL => String::new(),
            Size::Exactly(length) => format!(" to{length}pt"),
            Size::Spread(length) => format!(" spread{length}pt"),
        };
        format!("{purpose}\\{}{size}{{", ["hbox", "vbox", "vtop"][self.kind as usize])
    }

    pub fn group_type(self) -> GroupType {
        match self.kind {
            BoxKind::HBox if self.has_migrants => GroupType::AdjustedHBox,
            BoxKind::HBox => GroupType::HBox,
            BoxKind::VBox => GroupType::VBox,
            BoxKind::VTop => GroupType::VTop,
            BoxKind::VCenter => GroupType::VCenter,
        }
    }
}

impl Typesetter<'_> {
    /// Reads a command that makes a box. The box may be finished only much later.
    pub(crate) fn scan_box(&mut self, purpose: BoxUse) -> Flow {
        let item = self.reader().next_significant()?;
        match (item.command, purpose) {
            (Command::Primitive(primitive), _) if let Action::MakeBox(make) = primitive.action() => {
                make(self, purpose)
            }
            (Command::Primitive(rule @ (Primitive::HRULE | Primitive::VRULE)), BoxUse::Leaders(kind)) => {
                let rule = self.scan_rule(rule)?;
                self.append_leaders(rule.into(), kind)
            }
            _ => {
                self.reader().report_unexpected(
                    item.into(),
                    "a box",
                    "give `\\hbox{...}`, `\\vbox{...}`, `\\box` or `\\copy`",
                );
                Ok(())
            }
        }
    }

    pub(crate) fn set_box(&mut self, scope: Scope) -> Flow {
        let number = self.reader().scan_register_number()?;
        self.reader().scan_optional_equals()?;
        self.scan_box(BoxUse::Register(number, scope))
    }

    /// `\raise` and `\lower`, or in a vertical list `\moveleft` and `\moveright`.
    fn shift_box(&mut self, is_vertical: bool, direct: fn(Scaled) -> Scaled) -> Flow {
        if self.stomach.list.mode.is_vertical() != is_vertical {
            self.reader().report_wrong_mode();
        }
        let shift = direct(self.reader().scan_dimen()?);
        self.scan_box(BoxUse::Append(shift))
    }

    pub(crate) fn begin_box(&mut self, kind: BoxKind, purpose: BoxUse) -> Flow {
        let size = self.reader().scan_size()?;
        let has_migrants = matches!(purpose, BoxUse::Append(_)) && self.stomach.list.mode.is_vertical();
        let first_child = self.stomach.tree.children().len() as u32;
        self.spend(BOX_COST)?;
        self.begin_group(GroupKind::Box(OpenBox { kind, size, purpose, has_migrants, first_child }))?;
        self.reader().scan_left_brace()?;
        if kind == BoxKind::HBox {
            self.push_list(Mode::RestrictedHorizontal);
            return self.reader().insert_parameter(Toks::EveryHBox);
        }
        self.reset_paragraph_shape();
        self.push_list(Mode::InternalVertical);
        self.reader().insert_parameter(Toks::EveryVBox)
    }

    pub(crate) fn finish_box(&mut self, open: OpenBox, brace: Scanned) -> Flow {
        if open.kind != BoxKind::HBox && !self.end_paragraph_before(brace, ParContext::Box)? {
            return Ok(());
        }
        let max_depth = self.state.dimen(Dimen::BoxMaxDepth);
        self.end_group();
        let list = self.pop_list();
        let mut migrants = Migrants::default();
        let mut packed = match open.kind {
            BoxKind::HBox => self.hpack(list.nodes, open.size),
            _ => self.vpack(list.nodes, open.size, max_depth),
        };
        if open.kind == BoxKind::HBox && open.has_migrants {
            packed.migrate(&mut migrants);
        }
        self.report_packing(&packed, list.at);
        let mut inner = Box::new(packed.node);
        if open.kind == BoxKind::VTop {
            inner.hang_from_top();
        }
        if matches!(open.purpose, BoxUse::Register(..)) && !list.is_pinned {
            inner.subtree = self.subtree_since(list.base_element, open.first_child);
        }
        self.check_nesting(inner.nesting as usize, "boxes")?;
        match open.purpose {
            _ if open.kind == BoxKind::VCenter => self.append_centred_box(inner),
            BoxUse::Append(shift) if self.stomach.list.mode.is_vertical() => {
                inner.shift = shift;
                self.stack_box(inner, migrants)
            }
            purpose => self.use_box(Some(inner), purpose),
        }
    }

    /// `\box` and `\copy`.
    fn use_register(&mut self, purpose: BoxUse, is_copy: bool) -> Flow {
        let number = self.reader().scan_register_number()?;
        let inner = self.fetch_box(number, is_copy)?;
        self.use_box(inner, purpose)
    }

    fn fetch_box(&mut self, number: u32, is_copy: bool) -> Flow<Option<Box<BoxNode>>> {
        if !is_copy {
            let mut inner = self.state.take_box(number);
            if self.keeps_places() {
                inner.iter_mut().for_each(|inner| inner.subtree = None);
            }
            return Ok(inner);
        }
        let bytes = self.state.box_register(number).map_or(0, |inner| list_bytes(&inner.list));
        self.reader().reserve(bytes)?;
        Ok(self.state.box_mut(number).clone())
    }

    /// `\lastbox`.
    fn use_last_box(&mut self, purpose: BoxUse) -> Flow {
        let mut last = None;
        if self.stomach.list.mode.is_math() {
            self.reader().report_wrong_mode();
        } else if self.stomach.list.mode == Mode::Vertical && self.stomach.list.nodes.is_empty() {
            self.error("`\\lastbox` cannot take a box back from the page", "use it inside a `\\vbox`");
        } else if matches!(self.stomach.list.nodes.last(), Some(Node::Box(inner)) if !inner.is_whatsit)
            && !self.ends_in_replacement()
            && let Some(Node::Box(mut inner)) = self.stomach.list.nodes.pop()
        {
            inner.shift = Scaled::ZERO;
            last = Some(inner);
        }
        self.use_box(last, purpose)
    }

    pub(crate) fn use_box(&mut self, inner: Option<Box<BoxNode>>, purpose: BoxUse) -> Flow {
        match (purpose, inner) {
            (BoxUse::Register(number, scope), inner) => {
                self.reader()
                    .assigning(Target::Box(number), scope, |state| state.set_box(number, inner, scope));
                Ok(())
            }
            (_, None) => Ok(()),
            (BoxUse::ShipOut, Some(inner)) => self.ship_out(*inner),
            (BoxUse::Leaders(kind), Some(inner)) => self.append_leaders(Node::Box(inner), kind),
            (BoxUse::Append(shift), Some(mut inner)) => {
                inner.shift = shift;
                self.bring_here(&mut inner);
                self.append_box(inner)
            }
        }
    }

    pub(crate) fn append_box(&mut self, inner: Box<BoxNode>) -> Flow {
        if self.stomach.list.mode.is_vertical() {
            return self.stack_box(inner, Migrants::default());
        }
        if self.stomach.list.mode.is_math() {
            return self.append_math_box(inner);
        }
        self.stomach.list.space_factor = PLAIN_SPACE;
        self.append(Node::Box(inner));
        Ok(())
    }

    /// Appends a box to a vertical list, with what moves out of it.
    fn stack_box(&mut self, inner: Box<BoxNode>, migrants: Migrants) -> Flow {
        self.stomach.list.nodes.extend(migrants.before);
        self.append_to_vertical_list(inner);
        self.stomach.list.nodes.extend(migrants.after);
        if self.stomach.list.mode == Mode::Vertical { self.build_page() } else { Ok(()) }
    }

    /// `\unhbox`, `\unvbox` and their copying kin.
    fn unpack(&mut self, is_copy: bool) -> Flow {
        let number = self.reader().scan_register_number()?;
        let Some(axis) = self.state.box_register(number).map(|inner| inner.axis) else { return Ok(()) };
        let mode = self.stomach.list.mode;
        if mode.is_math() || mode.is_vertical() != (axis == Axis::Vertical) {
            let kind = if axis == Axis::Vertical { "vbox" } else { "hbox" };
            let message =
                format!("box {number} is a `\\{kind}`, which cannot be unpacked in {}", mode.name());
            self.error(message, "use `\\box` to keep it whole");
        } else if let Some(mut inner) = self.fetch_box(number, is_copy)? {
            self.bring_here(&mut inner);
            self.spend(inner.list.len())?;
            // Margin kerns belong to a line only while it is one.
            if inner.line.is_some() {
                inner.list.retain(|node| {
                    !matches!(node, Node::Kern(_, KernKind::LeftMargin | KernKind::RightMargin))
                });
            }
            self.stomach.list.nodes.append(&mut inner.list);
        }
        Ok(())
    }
}

impl Reader<'_, '_> {
    /// Reads `to` or `spread` and a length, if they come next.
    pub(crate) fn scan_size(&mut self) -> Flow<Size> {
        let sizes = [("to", Size::Exactly as fn(Scaled) -> Size), ("spread", Size::Spread)];
        match self.scan_choice(&sizes)? {
            Some(size) => self.scan_dimen().map(size),
            None => Ok(Size::NATURAL),
        }
    }

    /// `\ifvoid`, `\ifhbox` and `\ifvbox`.
    fn scan_box_axis(&mut self) -> Flow<Option<Axis>> {
        let number = self.scan_register_number()?;
        Ok(self.state.box_register(number).map(|inner| inner.axis))
    }
}
