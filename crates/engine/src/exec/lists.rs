//! The lists being built, and their modes (tex.web §211-219).

use texpara_fonts::Scaled;
use texpara_layout::{BoxNode, IGNORE_DEPTH, Language, Leading, Node};
use texpara_structure::ElementId;
use texpara_syntax::Position;

use crate::engine::{Engine, Flow};
use crate::limits::list_bytes;
use crate::math::MathList;
use crate::scan::Value;
use crate::state::{Dimen, Skip};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    Vertical,
    InternalVertical,
    Horizontal,
    RestrictedHorizontal,
    DisplayMath,
    Math,
}

impl Mode {
    #[inline]
    pub fn is_vertical(self) -> bool {
        matches!(self, Self::Vertical | Self::InternalVertical)
    }

    #[inline]
    pub fn is_horizontal(self) -> bool {
        matches!(self, Self::Horizontal | Self::RestrictedHorizontal)
    }

    #[inline]
    pub fn is_math(self) -> bool {
        matches!(self, Self::DisplayMath | Self::Math)
    }

    #[inline]
    pub fn is_inner(self) -> bool {
        matches!(self, Self::InternalVertical | Self::RestrictedHorizontal | Self::Math)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Vertical => "vertical mode",
            Self::InternalVertical => "internal vertical mode",
            Self::Horizontal => "horizontal mode",
            Self::RestrictedHorizontal => "restricted horizontal mode",
            Self::DisplayMath => "display math mode",
            Self::Math => "math mode",
        }
    }
}

/// The space factor at which a space is the font's own.
pub(crate) const PLAIN_SPACE: i32 = 1000;

pub(crate) struct List {
    pub mode: Mode,
    /// In a formula, only the nodes that follow the last item of `math`.
    pub nodes: Vec<Node>,
    pub math: MathList,
    /// Where it was begun, as `\inputlineno` and in the author's terms.
    pub line: u32,
    pub at: Position,
    pub previous_depth: Scaled,
    /// `\prevgraf`.
    pub previous_lines: i32,
    pub space_factor: i32,
    /// A paragraph's language at its start, and the number of that of its latest word.
    pub language: Language,
    pub latest_language: u8,
    /// A paragraph's index among the summaries.
    pub paragraph: Option<u32>,
    /// The element that takes what is appended, and the one that did at the list's start.
    pub element: ElementId,
    pub base_element: ElementId,
    /// Whether `\tag@current` was assigned, so that a box of this list keeps its place when it is used.
    pub is_pinned: bool,
}

impl List {
    #[inline]
    pub fn new(mode: Mode, element: ElementId) -> Self {
        Self {
            mode,
            nodes: Vec::new(),
            math: MathList::default(),
            line: 0,
            at: Position::NOWHERE,
            previous_depth: IGNORE_DEPTH,
            previous_lines: 0,
            space_factor: PLAIN_SPACE,
            language: Language::default(),
            latest_language: 0,
            paragraph: None,
            element,
            base_element: element,
            is_pinned: false,
        }
    }

    pub fn bytes(&self) -> usize {
        list_bytes(&self.nodes) + self.math.bytes()
    }
}

impl Engine<'_> {
    /// Begins a list inside the present one.
    #[inline]
    pub(crate) fn push_list(&mut self, mode: Mode) {
        let inner = List { line: self.input.line(), at: self.at, ..List::new(mode, self.list.element) };
        self.nest.push(std::mem::replace(&mut self.list, inner));
    }

    /// Ends the present list, and returns it.
    #[inline]
    pub(crate) fn pop_list(&mut self) -> List {
        let outer = self.nest.pop().expect("only a list that was pushed is popped");
        std::mem::replace(&mut self.list, outer)
    }

    #[inline]
    pub(crate) fn append(&mut self, node: Node) {
        self.list.nodes.push(node);
    }

    /// Appends a box to a vertical list, after its interline glue (tex.web §679).
    #[inline]
    pub(crate) fn append_to_vertical_list(&mut self, inner: Box<BoxNode>) {
        let glue = self.leading().glue(self.list.previous_depth, inner.height);
        self.list.nodes.extend(glue);
        self.list.previous_depth = inner.depth;
        self.append(Node::Box(inner));
    }

    #[inline]
    pub(crate) fn leading(&self) -> Leading {
        Leading {
            baseline_skip: self.state.skip(Skip::Baseline),
            line_skip: self.state.skip(Skip::Line),
            line_skip_limit: self.state.dimen(Dimen::LineSkipLimit),
        }
    }

    /// `\ifvmode` and its kin.
    #[inline]
    pub(crate) fn is_mode(&self, test: fn(Mode) -> bool) -> bool {
        test(self.list.mode) && !self.is_writing
    }

    /// Whether the mode passes `test`. If not, the present command is reported as out of place.
    pub(crate) fn require_mode(&mut self, test: fn(Mode) -> bool) -> bool {
        let holds = self.is_mode(test);
        if !holds {
            self.report_wrong_mode();
        }
        holds
    }

    pub(crate) fn read_previous_depth(&mut self) -> Flow<Value> {
        Ok(if self.require_mode(Mode::is_vertical) { self.list.previous_depth } else { Scaled::ZERO }.into())
    }

    pub(crate) fn assign_previous_depth(&mut self) -> Flow {
        self.scan_optional_equals()?;
        let depth = self.scan_dimen()?;
        if self.require_mode(Mode::is_vertical) {
            self.list.previous_depth = depth;
        }
        Ok(())
    }

    pub(crate) fn read_previous_lines(&mut self) -> Flow<Value> {
        Ok(Value::Int(if self.is_writing { 0 } else { self.innermost_vertical_list().previous_lines }))
    }

    pub(crate) fn assign_previous_lines(&mut self) -> Flow {
        self.scan_optional_equals()?;
        self.innermost_vertical_list().previous_lines =
            self.scan_int_in(0..=i32::MAX, "a number of lines")?;
        Ok(())
    }

    fn innermost_vertical_list(&mut self) -> &mut List {
        let mut lists = std::iter::once(&mut self.list).chain(self.nest.iter_mut().rev());
        lists.find(|list| list.mode.is_vertical()).expect("the outermost list is vertical")
    }
}
