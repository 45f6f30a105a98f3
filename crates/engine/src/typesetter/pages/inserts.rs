//! `\insert` and `\vadjust`: vertical material that moves out of its line (tex.web §1097-1100).

use texpara_fonts::Scaled;
use texpara_layout::pages::Registers;
use texpara_layout::{Adjust, Insert, Node, Word, vbox};
use texpara_syntax::{Diagnostic, Kind, Position};

use crate::Flow;
use crate::reader::{Reader, Scanned};
use crate::state::{Dimen, Int, Skip, Value};
use crate::typesetter::pages::PAGE_BOX;
use crate::typesetter::paragraphs::ParContext;
use crate::typesetter::{GroupKind, Mode, Typesetter};

impl Typesetter<'_> {
    pub(super) fn begin_insert(&mut self) -> Flow {
        let mut class = self.reader().scan_register_number()?;
        if class == PAGE_BOX {
            self.error("`\\insert255` is not possible: that box holds the page", "use another class");
            class = 0;
        }
        self.begin_migrant(GroupKind::Insert(class as u16))
    }

    pub(super) fn begin_adjust(&mut self) -> Flow {
        if !self.reader().require_mode(|mode| !mode.is_vertical()) {
            return Ok(());
        }
        let pre = self.reader().scan_keyword("pre")?;
        self.begin_migrant(GroupKind::Adjust { pre })
    }

    fn begin_migrant(&mut self, kind: GroupKind) -> Flow {
        let is_note = matches!(kind, GroupKind::Insert(_)) && self.tags_paragraphs();
        self.begin_group(kind)?;
        self.reader().scan_left_brace()?;
        self.reset_paragraph_shape();
        self.push_list(Mode::InternalVertical);
        if is_note {
            self.tag_insertion();
        }
        Ok(())
    }

    /// Meets the brace that ends an `\insert` or a `\vadjust`.
    pub(crate) fn finish_migrant(&mut self, brace: Scanned) -> Flow {
        if !self.end_paragraph_before(brace, ParContext::Other)? {
            return Ok(());
        }
        let split_top_skip = self.state.skip(Skip::SplitTop);
        let split_max_depth = self.state.dimen(Dimen::SplitMaxDepth);
        let floating_penalty = self.state.int(Int::FloatingPenalty);
        let kind = self.end_group();
        let packed = vbox(self.pop_list().nodes);
        let (size, nesting, list) = (packed.height + packed.depth, packed.nesting, packed.list);
        self.check_nesting(nesting as usize, "boxes")?;
        self.append(match kind {
            GroupKind::Insert(class) => Node::Insert(Box::new(Insert {
                class,
                size,
                split_top_skip,
                split_max_depth,
                floating_penalty,
                list,
                nesting,
            })),
            _ => {
                let pre = matches!(kind, GroupKind::Adjust { pre: true });
                Node::Adjust(Box::new(Adjust { pre, list, nesting }))
            }
        });
        if self.stomach.list.mode == Mode::Vertical { self.build_page() } else { Ok(()) }
    }

    /// Tells of an insertion that was shipped inside a box, at the element that holds its first `word`.
    #[cold]
    pub(crate) fn warn_of_trapped_insertion(&mut self, word: Word) {
        let owner = self.stomach.tree.owner(self.text.attributes.style(word.attribute).slot);
        let mut holders = std::iter::successors(Some(owner), |&element| self.stomach.tree.parent(element));
        let at =
            holders.find_map(|element| self.stomach.tree.position(element)).map_or(self.mouth.at, Position);
        let message = "the text of a footnote inside a box, table or float does not reach the page";
        let hint = "write `\\footnotemark` there, and `\\footnotetext{...}` outside";
        self.report(Diagnostic::warning(Kind::General, at, message).hint(hint));
    }

    /// `\texpara@box@migrate<n>`: the insertions and marks of a box's own list move to the present list.
    pub(crate) fn migrate_from_box(&mut self) -> Flow {
        let number = self.reader().scan_register_number()?;
        if let Some(inner) = self.state.box_mut(number) {
            let migrates = |node: &mut Node| matches!(node, Node::Insert(_) | Node::Mark(_));
            self.stomach.list.nodes.extend(inner.list.extract_if(.., migrates));
        }
        Ok(())
    }
}

impl Reader<'_, '_> {
    /// `\texpara@box@insertions<n>`: the room on a page that the insertions of a box's own list need.
    pub(crate) fn measure_insertions(&mut self) -> Flow<Value> {
        let number = self.scan_register_number()?;
        let room = |node: &Node| match node {
            Node::Insert(insert) => self.state.class(insert.class).room_for(insert.size),
            _ => Scaled::ZERO,
        };
        let list = self.state.box_register(number).map_or(&[][..], |inner| &inner.list);
        Ok(Value::Dimen(list.iter().map(room).sum()))
    }
}
