//! Where paragraphs start and end (tex.web §1090-1096).

mod layer;
mod lines;
pub(crate) mod primitives;
mod trace;

pub(crate) use trace::ParagraphTrace;
pub use trace::{Edge, ParagraphEvent, ParagraphSummary};

use texpara_fonts::Scaled;
use texpara_layout::{BoxNode, Glue, GlueKind, Node};
use texpara_syntax::Diagnostic;

use crate::Flow;
use crate::reader::{RECOVERY_COST, Reader, Scanned};
use crate::state::{Array, Dimen, Int, Scope, Skip, Toks, frozen};
use crate::typesetter::{Mode, Typesetter};

/// How often in a row a vertical command may insert a `\par` that leaves the paragraph open.
const MOST_FUTILE_PARS: u32 = 10_000;

/// Where a vertical list ends, by the `\partokencontext` from which a `\par` token ends its paragraph.
#[derive(Clone, Copy)]
pub(crate) enum ParContext {
    Box = 1,
    /// An insertion, a cell, `\noalign` or `\output`.
    Other = 2,
}

impl Typesetter<'_> {
    /// `\indent` and `\noindent`.
    fn indent(&mut self, is_indented: bool) -> Flow {
        if self.stomach.list.mode.is_vertical() {
            return self.begin_paragraph(is_indented);
        }
        if is_indented { self.append_box(self.indent_box()) } else { Ok(()) }
    }

    /// Starts a paragraph, in which a horizontal command is then read again.
    pub(crate) fn begin_paragraph_for(&mut self, command: Scanned) -> Flow {
        self.mouth.back(command);
        self.begin_paragraph(true)
    }

    fn begin_paragraph(&mut self, is_indented: bool) -> Flow {
        self.open_paragraph((self.state.int(Int::ParOwnSkip) <= 0).then(|| self.state.skip(Skip::Par)));
        if is_indented {
            self.append(Node::Box(self.indent_box()));
        }
        self.trace_by_engine(Edge::Start);
        self.reader().insert_parameter(Toks::EveryPar)?;
        if self.stomach.nest.len() == 1 { self.build_page() } else { Ok(()) }
    }

    /// Opens a new paragraph below `skip`, which an empty internal list does without.
    fn open_paragraph(&mut self, skip: Option<Glue>) {
        self.stomach.list.previous_lines = 0;
        if let Some(skip) =
            skip.filter(|_| self.stomach.list.mode == Mode::Vertical || !self.stomach.list.nodes.is_empty())
        {
            self.append(Node::glue(skip, GlueKind::ParSkip));
        }
        self.stomach
            .trace
            .paragraphs
            .push(ParagraphSummary { at: self.mouth.at, ..ParagraphSummary::default() });
        self.push_paragraph_list(Some(self.stomach.trace.paragraphs.len() as u32 - 1));
        if self.tags_paragraphs() {
            self.tag_paragraph();
        }
    }

    /// Opens the horizontal list of a paragraph, at its start or after a display.
    pub(crate) fn push_paragraph_list(&mut self, paragraph: Option<u32>) {
        self.push_list(Mode::Horizontal);
        self.stomach.list.nodes = std::mem::take(&mut self.stomach.spare_list);
        self.stomach.list.paragraph = paragraph;
        // A format that traces its own paragraphs tags them too.
        if self.state.int(Int::TraceEngine) > 0 && !self.tags_paragraphs() {
            self.stomach.list.element = self.stomach.tree.open(self.stomach.list.element, "P");
        }
        self.stomach.list.language = self.language(self.state.int(Int::Language));
        self.stomach.list.latest_language = self.stomach.list.language.number;
    }

    fn indent_box(&self) -> Box<BoxNode> {
        Box::new(BoxNode { width: self.state.dimen(Dimen::ParIndent), ..BoxNode::default() })
    }

    fn par(&mut self) -> Flow {
        if self.stomach.list.mode.is_math() {
            return self.report_unfinished_formula(self.mouth.current);
        }
        if self.stomach.list.mode.is_vertical() {
            self.reset_paragraph_shape();
            self.end_unit();
        } else if self.mouth.align_state() < 0 {
            return self.close_group_before(self.mouth.current);
        }
        self.end_paragraph()?;
        if self.reporter.is_in_cascade() && self.is_back_in_step() {
            self.reporter.end_cascade();
        }
        if self.stomach.list.mode == Mode::Vertical { self.build_page() } else { Ok(()) }
    }

    /// Ends the paragraph, if one is open, with no `\par` token.
    fn end_paragraph(&mut self) -> Flow {
        if self.stomach.list.mode != Mode::Horizontal {
            return Ok(());
        }
        self.trace_by_engine(Edge::End);
        self.trace_closing();
        self.stomach.futile_pars = 0;
        if self.stomach.list.nodes.is_empty() {
            self.stomach.spare_list = self.pop_list().nodes;
        } else {
            self.break_paragraph(false)?;
        }
        if self.tags_paragraphs() {
            self.finish_paragraph_tags();
        }
        self.reset_paragraph_shape();
        Ok(())
    }

    /// Ends an open paragraph at the end of a vertical list. In some contexts that
    /// takes a `\par` token: then `closer` is put back behind it, and the result is false.
    pub(crate) fn end_paragraph_before(&mut self, closer: Scanned, context: ParContext) -> Flow<bool> {
        if self.stomach.list.mode == Mode::Horizontal
            && self.state.int(Int::ParTokenContext) >= context as i32
        {
            return self.insert_par_before(closer).map(|()| false);
        }
        self.end_paragraph().map(|()| true)
    }

    /// Makes way for a vertical command.
    pub(crate) fn leave_for_vertical_mode(&mut self, command: Scanned) -> Flow {
        match self.stomach.list.mode {
            Mode::Horizontal => self.insert_par_before(command),
            Mode::RestrictedHorizontal => {
                let name = self.author_command(command.into());
                let diagnostic =
                    Diagnostic::error(command.at, format!("`{name}` cannot be used in a box of one line"))
                        .label(self.stomach.list.at, "the box begins here")
                        .hint("close the box first, or use a `\\parbox`");
                self.reader().report_misplaced(diagnostic);
                self.close_group_before(command.into())
            }
            _ => self.report_unfinished_formula(command.into()),
        }
    }

    fn insert_par_before(&mut self, command: Scanned) -> Flow {
        self.mouth.back(command);
        self.stomach.futile_pars += 1;
        if self.stomach.futile_pars < MOST_FUTILE_PARS {
            self.mouth.insert(self.state.par_token());
            return Ok(());
        }
        let name = self.author_command(command.into());
        let message =
            format!("an endless loop: `{name}` needs the paragraph to end, and `\\par` does not end it");
        self.error(message, "restore the meaning of `\\par` before this command");
        self.mouth.insert(frozen::PAR);
        self.spend(RECOVERY_COST)
    }

    /// Resets the parameters that apply to one paragraph only (tex.web §1070).
    #[inline]
    pub(crate) fn reset_paragraph_shape(&mut self) {
        for (parameter, usual) in [(Int::Looseness, 0), (Int::HangAfter, 1)] {
            if self.state.int(parameter) != usual {
                self.state.set_int(parameter, usual, Scope::Local);
            }
        }
        if self.state.dimen(Dimen::HangIndent) != Scaled::ZERO {
            self.state.set_dimen(Dimen::HangIndent, Scaled::ZERO, Scope::Local);
        }
        for array in [Array::ParShape, Array::InterLinePenalties] {
            if !self.state.array(array).is_empty() {
                self.state.set_array(array, &[], Scope::Local);
            }
        }
    }
}

impl Reader<'_, '_> {
    /// `\texpara@nest@depth`: how many vertical lists are open.
    pub(crate) fn vertical_depth(&self) -> i32 {
        self.stomach.nest.iter().chain([&self.stomach.list]).filter(|list| list.mode.is_vertical()).count()
            as i32
    }
}
