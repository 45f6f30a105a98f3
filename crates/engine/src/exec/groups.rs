//! Groups, and what the end of each kind does (tex.web §1063-1069).

use texpara_layout::Node;
use texpara_syntax::{Diagnostic, Lexeme, Position};

use super::GroupType;
use super::boxes::OpenBox;
use crate::Edge;
use crate::engine::{Engine, Flow};
use crate::input::Item;
use crate::math::MathGroup;
use crate::state::Int;

pub(crate) struct Group {
    pub kind: GroupKind,
    /// The command that opened it.
    pub at: Position,
    pub line: u32,
}

pub(crate) enum GroupKind {
    /// In braces.
    Simple,
    /// From `\begingroup`.
    SemiSimple,
    Box(OpenBox),
    Math(MathGroup),
    /// A part of a `\discretionary`, with the parts before it.
    Discretionary(Vec<Vec<Node>>),
    /// A whole alignment, or one of its cells.
    Align,
    NoAlign,
    Output,
    /// With its class.
    Insert(u16),
    Adjust {
        pre: bool,
    },
}

impl GroupKind {
    pub fn group_type(&self) -> GroupType {
        match self {
            Self::Simple => GroupType::Simple,
            Self::Box(open) => open.group_type(),
            Self::Align => GroupType::Align,
            Self::NoAlign => GroupType::NoAlign,
            Self::Output => GroupType::Output,
            Self::Math(group) => group.group_type(),
            Self::Discretionary(_) => GroupType::Discretionary,
            Self::Insert(_) | Self::Adjust { .. } => GroupType::Insert,
            Self::SemiSimple => GroupType::SemiSimple,
        }
    }

    /// How `\showgroups` shows its start.
    pub fn opener(&self) -> String {
        if let Self::Box(open) = self { open.opener() } else { self.group_type().opener() }
    }
}

impl Engine<'_> {
    #[inline]
    pub(crate) fn begin_group(&mut self, kind: GroupKind) -> Flow {
        self.check_nesting(self.groups.len(), "groups")?;
        self.groups.push(Group { kind, at: self.current.at, line: self.input.line() });
        self.state.enter_group();
        if self.state.int(Int::TracingGroups) > 0 {
            self.trace_group(Edge::Start);
        }
        Ok(())
    }

    /// Undoes the innermost group's assignments, inserts its `\aftergroup` tokens, and returns its kind.
    #[inline]
    pub(crate) fn end_group(&mut self) -> GroupKind {
        if self.state.int(Int::TracingRestores) > 0 {
            self.restore_with_trace();
        }
        self.state.leave_group();
        if self.state.int(Int::TracingGroups) > 0 {
            self.trace_group(Edge::End);
        }
        while let Some(lexeme) = self.state.next_after_group() {
            self.back(lexeme);
        }
        self.groups.pop().expect("only a group that was begun is ended").kind
    }

    #[inline]
    pub(crate) fn group_kind(&self) -> Option<&GroupKind> {
        self.groups.last().map(|group| &group.kind)
    }

    #[inline]
    pub(super) fn close_brace(&mut self, item: Item) -> Flow {
        match self.group_kind() {
            Some(GroupKind::Simple) => drop(self.end_group()),
            Some(&GroupKind::Box(open)) => self.finish_box(open, item)?,
            Some(&GroupKind::Math(group)) => self.close_math_brace(group)?,
            Some(GroupKind::Discretionary(_)) => self.finish_discretionary_part()?,
            Some(GroupKind::Align) => self.report_unended_row(item)?,
            Some(GroupKind::NoAlign) => self.finish_no_align(item)?,
            Some(GroupKind::Output) => self.finish_output(item)?,
            Some(GroupKind::Insert(_) | GroupKind::Adjust { .. }) => self.finish_migrant(item)?,
            _ => self.report_extra_brace(),
        }
        Ok(())
    }

    pub(crate) fn end_semi_simple_group(&mut self) -> Flow {
        if let Some(GroupKind::SemiSimple) = self.group_kind() {
            self.end_group();
            return Ok(());
        }
        self.close_group_before(self.current)
    }

    #[cold]
    pub(crate) fn report_extra_brace(&mut self) {
        let mut diagnostic = Diagnostic::error(self.at, "extra `}`: it closes no `{`");
        if let Some(group) = self.groups.last() {
            diagnostic = diagnostic.label(group.at, "what begins here is still open, and no `}` ends it");
            self.input.align_state += 1;
        }
        self.report(diagnostic.hint("delete it, or write `\\}` to print a brace"));
    }

    /// Reports that the innermost group should have ended before `command`, and ends it (tex.web §1064).
    #[cold]
    pub(crate) fn close_group_before(&mut self, command: Lexeme) -> Flow {
        let Some(group) = self.groups.last() else { return self.report_extra("group") };
        let (opened, closer) = (group.at, group.kind.group_type().closer());
        let (wanted, found) = (self.token_text(closer[0]), self.author_command(command));
        let opener = self.typed_at(opened).unwrap_or("a group");
        let diagnostic =
            Diagnostic::error(opened, format!("Missing {wanted} inserted: `{opener}` is not closed"))
                .label(command.at, format!("it is still open at `{found}`"))
                .hint(format!("add `{wanted}` where it should end"));
        self.report(diagnostic);
        self.back(command);
        self.at = opened;
        self.spend(crate::report::RECOVERY_COST)?;
        self.insert_all(closer)
    }
}
