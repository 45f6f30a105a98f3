//! The lists being built, and their modes (tex.web §211-219).

use texpara_fonts::Scaled;
use texpara_layout::ship::Instructions;
use texpara_layout::{BoxNode, IGNORE_DEPTH, Language, Leading, Node};
use texpara_structure::ElementId;
use texpara_syntax::Position;

use crate::Flow;
use crate::reader::Reader;
use crate::state::{Dimen, Skip, Value};
use crate::typesetter::Typesetter;
use crate::typesetter::math::OpenMathList;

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

#[derive(Clone)]
pub(crate) struct List {
    pub mode: Mode,
    /// In a formula, only the nodes that follow the last item of `math`.
    pub nodes: Vec<Node>,
    pub math: OpenMathList,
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
    /// Whether `\texpara@tag@current` was assigned, so that a box of this list keeps its place when it is used.
    pub is_pinned: bool,
    /// In a vertical list, the element that the engine gave the open paragraph.
    pub paragraph_element: ElementId,
}

impl Default for List {
    /// The main vertical list.
    fn default() -> Self {
        Self::new(Mode::Vertical, ElementId::DOCUMENT)
    }
}

impl List {
    #[inline]
    pub fn new(mode: Mode, element: ElementId) -> Self {
        Self {
            mode,
            nodes: Vec::new(),
            math: OpenMathList::default(),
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
            paragraph_element: ElementId::ARTIFACT,
        }
    }

    pub fn bytes(&self) -> usize {
        list_bytes(&self.nodes) + self.math.bytes()
    }
}

impl Typesetter<'_> {
    /// Begins a list inside the present one.
    #[inline]
    pub(super) fn push_list(&mut self, mode: Mode) {
        let inner =
            List { line: self.mouth.line(), at: self.mouth.at, ..List::new(mode, self.stomach.list.element) };
        self.stomach.nest.push(std::mem::replace(&mut self.stomach.list, inner));
    }

    /// Ends the present list, and returns it.
    #[inline]
    pub(super) fn pop_list(&mut self) -> List {
        let outer = self.stomach.nest.pop().expect("only a list that was pushed is popped");
        std::mem::replace(&mut self.stomach.list, outer)
    }

    #[inline]
    pub(crate) fn append(&mut self, node: Node) {
        self.stomach.list.nodes.push(node);
    }

    /// Appends a box to a vertical list, after its interline glue (tex.web §679).
    #[inline]
    pub(super) fn append_to_vertical_list(&mut self, inner: Box<BoxNode>) {
        let glue = self.leading().glue(self.stomach.list.previous_depth, inner.height);
        self.stomach.list.nodes.extend(glue);
        self.stomach.list.previous_depth = inner.depth;
        self.append(Node::Box(inner));
    }

    #[inline]
    pub(super) fn leading(&self) -> Leading {
        Leading {
            baseline_skip: self.state.skip(Skip::Baseline),
            line_skip: self.state.skip(Skip::Line),
            line_skip_limit: self.state.dimen(Dimen::LineSkipLimit),
        }
    }

    pub(super) fn assign_previous_depth(&mut self) -> Flow {
        self.reader().scan_optional_equals()?;
        let depth = self.reader().scan_dimen()?;
        if self.reader().require_mode(Mode::is_vertical) {
            self.stomach.list.previous_depth = depth;
        }
        Ok(())
    }

    pub(super) fn assign_previous_lines(&mut self) -> Flow {
        self.reader().scan_optional_equals()?;
        self.innermost_vertical_list().previous_lines =
            self.reader().scan_int_in(0..=i32::MAX, "a number of lines")?;
        Ok(())
    }

    fn innermost_vertical_list(&mut self) -> &mut List {
        let mut lists = std::iter::once(&mut self.stomach.list).chain(self.stomach.nest.iter_mut().rev());
        lists.find(|list| list.mode.is_vertical()).expect("the outermost list is vertical")
    }
}

impl Reader<'_, '_> {
    pub(super) fn read_previous_depth(&mut self) -> Flow<Value> {
        Ok(if self.require_mode(Mode::is_vertical) { self.stomach.list.previous_depth } else { Scaled::ZERO }
            .into())
    }

    pub(super) fn read_previous_lines(&mut self) -> Flow<Value> {
        let vertical =
            self.stomach.nest.iter().chain([&self.stomach.list]).rfind(|list| list.mode.is_vertical());
        Ok(Value::Int(if self.mouth.is_writing() {
            0
        } else {
            vertical.map_or(0, |list| list.previous_lines)
        }))
    }
}

/// The memory that a list takes.
pub(crate) fn list_bytes(list: &[Node]) -> usize {
    /// A node's own allocation, with the allocator's share.
    const BOXED: usize = 128;
    let held = |node: &Node| match node {
        Node::Box(inner) => BOXED + list_bytes(&inner.list),
        Node::Unset(unset) => BOXED + list_bytes(&unset.body.list),
        Node::Insert(insert) => BOXED + list_bytes(&insert.list),
        Node::Adjust(adjust) => BOXED + list_bytes(&adjust.list),
        Node::Leaders(leaders) => BOXED + list_bytes(std::slice::from_ref(&leaders.body)),
        Node::Discretionary(parts) => BOXED + list_bytes(&parts.pre_break) + list_bytes(&parts.post_break),
        // They hold their text twice: as it is written, and as it is shown.
        Node::Whatsit(payload) if let Some(Instructions { shown, .. }) = payload.downcast_ref() => {
            3 * BOXED + 2 * shown.len()
        }
        Node::Rule(_) | Node::Mark(_) | Node::Whatsit(_) => BOXED,
        _ => 0,
    };
    size_of_val(list) + list.iter().map(held).sum::<usize>()
}
