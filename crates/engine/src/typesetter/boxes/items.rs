//! Glue, kerns, penalties, rules and leaders: appending them, and taking them back (tex.web §1056-1078).

use texpara_fonts::{Scaled, TfmNode};
use texpara_layout::{Glue, GlueKind, IGNORE_DEPTH, KernKind, LeaderKind, Leaders, Node, Rule};

use crate::Flow;
use crate::primitives::Primitive;
use crate::reader::{Reader, Unit};
use crate::state::{Command, Value};
use crate::typesetter::{Mode, PLAIN_SPACE, Typesetter};

/// 0.4pt.
const RULE_THICKNESS: Scaled = Scaled(26_214);

impl Typesetter<'_> {
    pub(super) fn append_glue(&mut self, glue: Glue) -> Flow {
        self.append(Node::glue(glue, GlueKind::Explicit));
        Ok(())
    }

    /// `\hskip`.
    pub(super) fn append_skip(&mut self) -> Flow {
        let (glue, is_register) = self.reader().scan_glue_or_register(Unit::Point)?;
        self.append(Node::glue(
            glue,
            if is_register && glue.is_zero() { GlueKind::Zero } else { GlueKind::Explicit },
        ));
        Ok(())
    }

    pub(super) fn append_kern(&mut self) -> Flow {
        let amount = self.reader().scan_dimen()?;
        self.append(Node::Kern(amount, KernKind::Explicit));
        Ok(())
    }

    pub(super) fn append_penalty(&mut self) -> Flow {
        let penalty = self.reader().scan_int()?;
        self.append(Node::Penalty(penalty));
        if self.stomach.list.mode == Mode::Vertical { self.build_page() } else { Ok(()) }
    }

    pub(super) fn append_rule(&mut self, command: Primitive) -> Flow {
        let rule = self.scan_rule(command)?;
        self.append(rule.into());
        (self.stomach.list.previous_depth, self.stomach.list.space_factor) = (IGNORE_DEPTH, PLAIN_SPACE);
        Ok(())
    }

    /// Reads the dimensions of an `\hrule` or a `\vrule`.
    pub(super) fn scan_rule(&mut self, command: Primitive) -> Flow<Rule> {
        let mut sides = match command {
            Primitive::VRULE => [Some(RULE_THICKNESS), None, None],
            _ => [None, Some(RULE_THICKNESS), Some(Scaled::ZERO)],
        };
        while let Some(side) = self.reader().scan_choice(&[("width", 0), ("height", 1), ("depth", 2)])? {
            sides[side] = Some(self.reader().scan_dimen()?);
        }
        let [width, height, depth] = sides;
        Ok(Rule { width, height, depth, attribute: self.decoration() })
    }

    /// Reads the glue that follows the box or rule of `\leaders`.
    pub(super) fn append_leaders(&mut self, body: Node, kind: LeaderKind) -> Flow {
        let item = self.reader().next_significant()?;
        let is_vertical = self.stomach.list.mode.is_vertical();
        let skips = match is_vertical {
            true => {
                [Primitive::VSKIP, Primitive::VFIL, Primitive::VFILL, Primitive::VSS, Primitive::VFIL_NEG]
            }
            false => {
                [Primitive::HSKIP, Primitive::HFIL, Primitive::HFILL, Primitive::HSS, Primitive::HFIL_NEG]
            }
        };
        let glue = match skips.iter().position(|&skip| item.command == Command::Primitive(skip)) {
            Some(0) => self.reader().scan_glue(Unit::Point)?,
            Some(index) => [Glue::FIL, Glue::FILL, Glue::SS, Glue::FIL_NEG][index - 1],
            None => {
                let hint = format!("say how far the leaders run, as in `\\{}`", skips[2].name());
                self.reader().report_unexpected(item.into(), "glue after the leaders' box", &hint);
                return Ok(());
            }
        };
        self.append(Node::Leaders(Box::new(Leaders { glue, kind, body })));
        Ok(())
    }

    /// `\unkern`. A word of a TFM font may end in a kern, which its font puts before the word's boundary.
    pub(super) fn remove_last_kern(&mut self) -> Flow {
        let Some(&Node::Word(word)) = self.stomach.list.nodes.last() else {
            return self.remove_last(|node| matches!(node, Node::Kern(..)));
        };
        if matches!(self.text.fonts.tfm_nodes(word.run), [_, .., TfmNode::Kern(_)])
            && !self.ends_in_replacement()
        {
            let mut rest = self.text.fonts.tfm_word(word.run);
            rest.nodes.pop();
            let rest = self.text.tfm_word(self.text.font_of(word), rest, word.attribute);
            self.stomach.list.nodes.pop();
            self.stomach.list.nodes.push(Node::Word(rest));
        }
        Ok(())
    }

    /// `\unskip`, `\unkern` and `\unpenalty`.
    #[inline]
    pub(super) fn remove_last(&mut self, is_wanted: fn(&Node) -> bool) -> Flow {
        if self.stomach.list.mode == Mode::Vertical && self.stomach.list.nodes.is_empty() {
            let is_skip = is_wanted(&Node::glue(Glue::ZERO, GlueKind::Explicit));
            if !is_skip || self.stomach.pages.last_node().is_some_and(is_wanted) {
                let name = self.state.token_text(self.mouth.current.token);
                self.error(
                    format!("`{name}` cannot take anything back from the page"),
                    "add the negative instead",
                );
            }
        } else if self.stomach.list.nodes.last().is_some_and(is_wanted) && !self.ends_in_replacement() {
            self.stomach.list.nodes.pop();
        }
        Ok(())
    }
}

impl Reader<'_, '_> {
    /// Whether a word is being collected whose characters TeX would already have put on the list. XeTeX does not
    /// do that in an OpenType font.
    fn is_in_tfm_word(&self) -> bool {
        !self.stomach.words.typed.is_empty() && self.text.fonts.font(self.state.font()).metrics().is_some()
    }

    /// The node that `\lastskip` and its kin look at.
    #[inline]
    fn last_node(&self) -> Option<&Node> {
        match self.stomach.list.nodes.last() {
            _ if self.mouth.is_writing() || self.is_in_tfm_word() => None,
            None if self.stomach.list.mode == Mode::Vertical => self.stomach.pages.last_node(),
            last => last,
        }
    }

    pub(super) fn last_skip(&self) -> Value {
        match self.last_node() {
            Some(Node::Glue(glue)) if glue.kind == GlueKind::Mu => Value::MuGlue(glue.glue()),
            last => Value::Glue(last.and_then(Node::as_glue).unwrap_or_default()),
        }
    }

    pub(super) fn last_kern(&self) -> Scaled {
        match self.last_node() {
            Some(&Node::Kern(amount, _)) => amount,
            Some(Node::Word(word))
                if let [.., TfmNode::Kern(amount)] = self.text.fonts.tfm_nodes(word.run) =>
            {
                *amount
            }
            _ => Scaled::ZERO,
        }
    }

    pub(super) fn last_penalty(&self) -> i32 {
        if let Some(&Node::Penalty(penalty)) = self.last_node() { penalty } else { 0 }
    }

    pub(super) fn last_node_type(&self) -> i32 {
        const NOTHING: i32 = -1;
        const CHARACTER: i32 = 0;
        const MATH_ITEM: i32 = 15;
        let last = |word: &texpara_layout::Word| self.text.fonts.tfm_nodes(word.run).last();
        match self.last_node() {
            _ if self.is_in_tfm_word() => CHARACTER,
            Some(Node::Word(word) | Node::Glyph(word)) if let Some(node) = last(word) => node.type_code(),
            other => other
                .map_or(if self.stomach.list.math.is_empty() { NOTHING } else { MATH_ITEM }, Node::type_code),
        }
    }
}
