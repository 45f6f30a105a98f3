//! Groups, and what the end of each kind does (tex.web §1063-1069).

use texpara_layout::Node;
use texpara_syntax::{Diagnostic, Lexeme, Position};

use crate::Flow;
use crate::reader::{RECOVERY_COST, Scanned};
use crate::state::{Int, frozen};
use crate::typesetter::boxes::OpenBox;
use crate::typesetter::math::MathGroup;
use crate::typesetter::{GroupType, Typesetter};

#[derive(Clone)]
pub(crate) struct Group {
    pub kind: GroupKind,
    /// The command that opened it.
    pub at: Position,
    pub line: u32,
}

#[derive(Clone)]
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

impl Typesetter<'_> {
    #[inline]
    pub(super) fn begin_group(&mut self, kind: GroupKind) -> Flow {
        self.check_nesting(self.stomach.groups.len(), "groups")?;
        self.stomach.groups.push(Group { kind, at: self.mouth.current.at, line: self.mouth.line() });
        self.state.enter_group();
        if self.state.int(Int::TracingGroups) > 0 {
            self.trace_group_edge("entering", "at");
        }
        Ok(())
    }

    /// Undoes the innermost group's assignments, inserts its `\aftergroup` tokens, and returns its kind.
    #[inline]
    pub(super) fn end_group(&mut self) -> GroupKind {
        if self.state.int(Int::TracingRestores) > 0 {
            self.reader().restore_with_trace();
        }
        self.state.leave_group();
        self.leave_bound_elements();
        if self.state.int(Int::TracingGroups) > 0 {
            self.trace_group_edge("leaving", "entered at");
        }
        while let Some(lexeme) = self.state.next_after_group() {
            self.mouth.back(lexeme);
        }
        self.stomach.groups.pop().expect("only a group that was begun is ended").kind
    }

    #[inline]
    pub(super) fn group_kind(&self) -> Option<&GroupKind> {
        self.stomach.groups.last().map(|group| &group.kind)
    }

    #[inline]
    pub(super) fn close_brace(&mut self, item: Scanned) -> Flow {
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

    pub(super) fn end_semi_simple_group(&mut self) -> Flow {
        if let Some(GroupKind::SemiSimple) = self.group_kind() {
            self.end_group();
            return Ok(());
        }
        self.close_group_before(self.mouth.current)
    }

    #[cold]
    pub(super) fn report_extra_brace(&mut self) {
        let mut diagnostic = Diagnostic::error(self.mouth.at, "extra `}`: it closes no `{`");
        if let Some(group) = self.stomach.groups.last() {
            diagnostic = diagnostic.label(group.at, "what begins here is still open, and no `}` ends it");
            self.mouth.set_align_state(self.mouth.align_state() + 1);
        }
        // A brace too many in a macro is one mistake, however often the macro is used.
        let is_from_macro =
            self.reporter.typed_at(self.mouth.at).is_some_and(|typed| typed.starts_with('\\'));
        if !is_from_macro || self.reporter.is_new(&diagnostic.message) {
            self.reader().report_misplaced(diagnostic.hint("delete it, or write `\\}` to print a brace"));
        }
    }

    /// Reports that the innermost group should have ended before `command`, and ends it (tex.web §1064).
    #[cold]
    pub(super) fn close_group_before(&mut self, command: Lexeme) -> Flow {
        let Some(group) = self.stomach.groups.last() else { return self.reader().report_extra("group") };
        let (opened, closer) = (group.at, group.kind.group_type().closer());
        let (wanted, found) = (self.state.token_text(closer[0]), self.author_command(command));
        let opener = self.reporter.typed_at(opened).unwrap_or("a group");
        let diagnostic =
            Diagnostic::error(opened, format!("Missing {wanted} inserted: `{opener}` is not closed"))
                .label(command.at, format!("it is still open at `{found}`"))
                .hint(format!("add `{wanted}` where it should end"));
        self.reader().report_misplaced(diagnostic);
        if closer == [frozen::END_GROUP] {
            self.reporter.note_forced_end();
        }
        self.mouth.back(command);
        self.mouth.at = opened;
        self.spend(RECOVERY_COST)?;
        self.reader().insert_all(closer)
    }
}
