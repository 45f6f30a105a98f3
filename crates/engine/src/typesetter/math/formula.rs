//! Entering and leaving math mode, and what a finished list becomes (tex.web §1138-1139, §1194-1196).

use texpara_fonts::Scaled;
use texpara_layout::Node;
use texpara_layout::math::{
    MathFault, MathItem, MathMl, MathParameters, MathSize, MathStyle, Setter, SlotMeanings,
};
use texpara_structure::{ElementId, Property};
use texpara_syntax::{Category, Diagnostic};

use crate::Flow;
use crate::reader::Scanned;
use crate::state::{Dimen, Int, MuSkip, Scope, Toks};
use crate::typesetter::math::MathGroup;
use crate::typesetter::{Mode, PLAIN_SPACE, Typesetter};

/// The memory that a part of an assembled glyph takes, with its box and its joint.
const PART_BYTES: usize = 256;
/// The work that a formula counts for, and a byte of its MathML.
const FORMULA_COST: usize = 500;
const MATHML_BYTE_COST: usize = 16;

impl Typesetter<'_> {
    pub(super) fn begin_formula(&mut self) -> Flow {
        let next = self.reader().next()?;
        if next.command.is(Category::MathShift) && self.stomach.list.mode == Mode::Horizontal {
            let is_announced = std::mem::take(&mut self.stomach.list.math.is_display_announced);
            if is_announced || self.state.tokens(Toks::BeforeDisplay).is_empty() {
                return self.begin_display();
            }
            self.stomach.list.math.is_display_announced = true;
            self.mouth.back(next);
            self.mouth.back(next);
            return self.reader().insert_parameter(Toks::BeforeDisplay);
        }
        self.mouth.back(next);
        self.enter_math(MathGroup::Formula, self.stomach.list.element)?;
        self.reader().insert_parameter(Toks::EveryMath)
    }

    /// Begins a formula's group and list, and its element in `parent`.
    pub(super) fn enter_math(&mut self, group: MathGroup, parent: ElementId) -> Flow {
        self.begin_math_group(group)?;
        let element = self.stomach.tree.open(parent, "Formula");
        self.stomach.tree.set_position(element, self.mouth.at.0);
        (self.stomach.list.element, self.stomach.list.base_element) = (element, element);
        if self.state.int(Int::Fam) != -1 {
            self.state.set_int(Int::Fam, -1, Scope::Local);
        }
        Ok(())
    }

    pub(super) fn end_formula(&mut self, shift: Scanned) -> Flow {
        let ends_inline =
            self.stomach.list.mode == Mode::Math && matches!(self.math_group(), Some(MathGroup::Formula));
        if !ends_inline && self.drop_stray_shift(shift)? {
            return Ok(());
        }
        match self.math_group() {
            Some(MathGroup::Number(side)) => self.end_numbered_display(side),
            Some(MathGroup::Formula) if self.stomach.list.mode == Mode::DisplayMath => {
                self.scan_second_shift()?;
                self.end_display(None)
            }
            Some(MathGroup::Formula) => self.end_inline_formula(),
            _ => self.close_group_before(shift.into()),
        }
    }

    /// Drops a lone `$` that the author typed in a formula that a command began.
    fn drop_stray_shift(&mut self, shift: Scanned) -> Flow<bool> {
        let formula = self.stomach.groups.iter().rfind(|group| group.kind.is_formula());
        let is_typed = |at| self.reporter.typed_at(at) == Some("$");
        if !is_typed(shift.at) || formula.is_none_or(|formula| is_typed(formula.at)) {
            return Ok(false);
        }
        let next = self.reader().next()?;
        self.mouth.back(next);
        if next.command.is(Category::MathShift) {
            return Ok(false);
        }
        self.stomach.list.math.has_stray_shift ^= true;
        if self.stomach.list.math.has_stray_shift {
            self.reader().misplaced(
                "misplaced `$`: a formula is open here already",
                "delete the dollar signs, or write `\\$` to print one",
            );
        }
        Ok(true)
    }

    fn end_inline_formula(&mut self) -> Flow {
        let (surround, mut list) = (self.state.dimen(Dimen::MathSurround), self.pop_list());
        let mut nodes = std::mem::take(&mut self.stomach.list.nodes);
        nodes.push(Node::MathOn(surround));
        let breakable = self.stomach.list.mode == Mode::Horizontal;
        self.set_formula(list.take_items(), list.base_element, MathStyle::TEXT, breakable, &mut nodes)?;
        nodes.push(Node::MathOff(surround));
        (self.stomach.list.nodes, self.stomach.list.space_factor) = (nodes, PLAIN_SPACE);
        self.end_group();
        Ok(())
    }

    /// Gives a formula's element its MathML, and appends its nodes to `out`.
    pub(super) fn set_formula(
        &mut self,
        items: Vec<MathItem>,
        element: ElementId,
        style: MathStyle,
        breakable: bool,
        out: &mut Vec<Node>,
    ) -> Flow {
        if !self.stomach.tree.is_artifact(element) {
            let families = |family, size| self.state.family(family, size);
            let slots = SlotMeanings::of(&items, &families, &mut self.text.fonts, &mut self.files);
            self.describe_formula(element, |mathml| mathml.of_list(&items, style, slots));
        }
        let (insufficient, parts) = self.with_setter(|setter| {
            let insufficient = setter.insufficient_family();
            if insufficient.is_none() {
                setter.append_list(items, style, breakable, out);
            }
            (insufficient, setter.parts)
        });
        if let Some(family) = insufficient {
            self.error(
                format!("the formula cannot be set: family {family} has no math font"),
                "give its `\\textfont`, `\\scriptfont` and `\\scriptscriptfont` a font such as cmsy10, cmex10 or one with a MATH table",
            );
        }
        self.mouth.note_work(FORMULA_COST);
        self.reader().reserve(parts * PART_BYTES)
    }

    pub(super) fn describe_formula(
        &mut self,
        element: ElementId,
        write: impl FnOnce(MathMl) -> Option<String>,
    ) {
        let families = |family, size| self.state.family(family, size);
        if element != ElementId::ARTIFACT
            && self.stomach.tree.property(element, Property::MathMl).is_none()
            && let Some(mathml) = write(MathMl::new(&self.text, &self.stomach.tree, &families, element))
        {
            self.mouth.note_work(MATHML_BYTE_COST * mathml.len());
            self.stomach.tree.set_property(element, Property::MathMl, mathml);
        }
    }

    fn with_setter<T>(&mut self, set: impl FnOnce(&mut Setter) -> T) -> T {
        self.measured_text();
        let state = &self.state;
        let settings = MathParameters {
            families: &|family, size| state.family(family, size),
            mu_skips: [MuSkip::Thin, MuSkip::Med, MuSkip::Thick].map(|skip| state.mu_skip(skip)),
            script_space: state.dimen(Dimen::ScriptSpace),
            null_delimiter_space: state.dimen(Dimen::NullDelimiterSpace),
            delimiter_factor: state.int(Int::DelimiterFactor),
            delimiter_shortfall: state.dimen(Dimen::DelimiterShortfall),
            binary_penalty: state.int(Int::BinOpPenalty),
            relation_penalty: state.int(Int::RelPenalty),
        };
        let mut setter = Setter::new(&mut self.text, settings, self.stomach.latest_math_font);
        if state.int(Int::TextFallback) > 0 {
            setter.fallbacks = Some(&mut self.files);
        }
        let result = set(&mut setter);
        self.stomach.latest_math_font = setter.latest_font;
        for fault in setter.faults {
            self.report_fault(fault);
        }
        result
    }

    pub(super) fn math_quad(&mut self) -> Scaled {
        self.with_setter(|setter| setter.quad(MathSize::Text))
    }

    #[cold]
    fn report_fault(&mut self, fault: MathFault) {
        match fault {
            MathFault::NoGlyph(character, font) => self.report_missing_glyphs(font, &character.to_string()),
            MathFault::NoFont(symbol, size) => {
                let (name, family) = (size.name(), symbol.family);
                let message =
                    format!("`\\{name}{family}` is not set, so `{}` cannot be printed", symbol.character);
                self.report_once(
                    Diagnostic::error(self.mouth.at, message).hint("give that family a font for each size"),
                );
            }
        }
    }
}
