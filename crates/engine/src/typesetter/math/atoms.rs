//! Atoms and their fields (tex.web §1150-1177).

use texpara_fonts::Scaled;
use texpara_layout::math::{
    Accent, Atom, Class, Decoration, Field, Limits, MathItem, MathStyle, classic_accent,
};
use texpara_layout::{AttributeId, BoxNode, KernKind, Node};
use texpara_syntax::Category;

use super::characters::MathMeaning;
use super::codes::{CodeSyntax, unpack};

use crate::Flow;
use crate::typesetter::Typesetter;
use crate::typesetter::math::MathGroup;

/// Unicode's stroke of negation, which has no width and lies over what precedes it.
const STROKE: char = '\u{338}';
/// How far after an empty place that stroke must stand to cross the relation that follows.
const STROKE_OFFSET: Scaled = Scaled::points(12);

/// The part of the last atom that a field fills.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum AtomPart {
    Nucleus,
    Superscript,
    Subscript,
    Degree,
}

impl Typesetter<'_> {
    /// `\mathord` and its kin.
    pub(super) fn scan_atom(&mut self, class: Class) -> Flow {
        self.append_atom(Atom::new(class, Field::Empty));
        self.scan_field(AtomPart::Nucleus)
    }

    /// `\overline` and `\underline`.
    pub(super) fn scan_barred(&mut self, bar: fn(AttributeId) -> Decoration) -> Flow {
        let attribute = self.decoration();
        self.scan_decorated(bar(attribute))
    }

    pub(super) fn scan_radical(&mut self, form: CodeSyntax) -> Flow {
        let forms = match form {
            CodeSyntax::Tex => self.reader().scan_delimiter_code(form)?,
            _ => [self.reader().scan_family_and_character()?, 0],
        };
        let (sign, attribute) = (self.delimiter(forms), self.decoration());
        self.scan_decorated(Decoration::Radical { sign, degree: Field::Empty, attribute })
    }

    /// `\texpara@math@degree`, which follows a radical.
    pub(crate) fn scan_degree(&mut self) -> Flow {
        let last = self.stomach.list.last_atom().and_then(|atom| atom.decoration.as_deref());
        if !matches!(last, Some(Decoration::Radical { .. })) {
            self.error("a degree must follow a radical", "write `\\sqrt[n]{x}`");
            return self.scan_script(AtomPart::Superscript);
        }
        self.scan_field(AtomPart::Degree)
    }

    pub(super) fn scan_math_accent(&mut self, form: CodeSyntax) -> Flow {
        let below = form == CodeSyntax::Parts && self.reader().scan_keyword("bottom")?;
        let grows = !(form == CodeSyntax::Parts && self.reader().scan_keyword("fixed")?);
        let code = self.reader().scan_math_code(form)?;
        let classic = match unpack(code) {
            (_, 0, slot) if self.state.is_classic() => classic_accent(slot),
            _ => None,
        };
        let accent = match classic {
            Some(mark) => Accent { mark: self.symbol(0, mark, true), below, grows: false },
            None if self.state.is_classic() => {
                let (_, family, mark) = unpack(code);
                Accent { mark: self.symbol(family, mark, family == 0), below, grows }
            }
            None => Accent { mark: self.resolve_code(code).1, below, grows },
        };
        self.scan_decorated(Decoration::Accent(accent))
    }

    /// `\texpara@math@not`: the font's negation of the symbol that follows, or else a stroke through it.
    pub(crate) fn scan_negation(&mut self) -> Flow {
        let item = self.reader().next_significant()?;
        let stroke = self.symbol(0, STROKE, true);
        match self.read_symbol(item)? {
            MathMeaning::Code(code) => {
                let (class, mut symbol) = self.resolve_code(code);
                let negated = unicode_normalization::char::compose(symbol.character, STROKE);
                let negated =
                    negated.filter(|&negated| self.text_font(symbol.family).glyph(negated).is_some());
                symbol.character = negated.unwrap_or(symbol.character);
                let decoration = negated.is_none().then(|| Box::new(Decoration::Stroke(stroke)));
                self.append_atom(Atom { decoration, ..Atom::new(class, Field::Char(symbol)) });
            }
            _ if item.command.is(Category::BeginGroup) => {
                self.mouth.back(item);
                return self.scan_decorated(Decoration::Stroke(stroke));
            }
            reading => {
                if let MathMeaning::Other = reading {
                    self.mouth.back(item);
                }
                let kern = |amount| MathItem::Node(Node::Kern(amount, KernKind::Mu));
                let stroke = MathItem::Atom(Atom::new(Class::Ordinary, Field::Char(stroke)));
                let overlay = vec![kern(STROKE_OFFSET), stroke, kern(-STROKE_OFFSET)];
                self.append_atom(Atom::new(Class::Relation, Field::List(overlay)));
            }
        }
        Ok(())
    }

    fn scan_decorated(&mut self, decoration: Decoration) -> Flow {
        self.append_atom(Atom::decorated(decoration, Field::Empty));
        self.scan_field(AtomPart::Nucleus)
    }

    pub(crate) fn append_centred_box(&mut self, inner: Box<BoxNode>) -> Flow {
        self.append_atom(Atom::decorated(Decoration::VCenter, Field::Box(inner)));
        Ok(())
    }

    pub(super) fn scan_script(&mut self, destination: AtomPart) -> Flow {
        let is_upper = destination == AtomPart::Superscript;
        let is_free = |atom: &mut Atom| if is_upper { &atom.superscript } else { &atom.subscript }.is_empty();
        let free = self.stomach.list.last_atom().map(is_free);
        if free == Some(false) {
            let (name, sign) = if is_upper { ("superscript", '^') } else { ("subscript", '_') };
            self.error(
                format!("double {name}: this part of the formula has one already"),
                format!("group with braces: `x{sign}{{a{sign}b}}` or `{{x{sign}a}}{sign}b`"),
            );
        }
        if free != Some(true) {
            self.append_atom(Atom::default());
        }
        self.scan_field(destination)
    }

    /// Reads a character, or begins a list in braces, for the last atom.
    fn scan_field(&mut self, destination: AtomPart) -> Flow {
        loop {
            let item = self.reader().next_significant()?;
            match self.read_symbol(item)? {
                MathMeaning::Code(code) => {
                    let (_, character) = self.resolve_code(code);
                    self.fill(destination, Field::Char(character));
                    return Ok(());
                }
                MathMeaning::Expanded => self.spend(1)?,
                MathMeaning::Other if item.command.is(Category::BeginGroup) => {
                    self.mouth.current = item.into();
                    return self.begin_math_group(MathGroup::Field(destination));
                }
                MathMeaning::Other => {
                    self.reader().report_unexpected(
                        item.into(),
                        "a symbol or `{`",
                        "put what belongs here in braces",
                    );
                    return Ok(());
                }
            }
        }
    }

    pub(super) fn finish_field(&mut self, destination: AtomPart) {
        let mut items = self.end_math_group();
        // An accented atom in braces takes the place of the atom that they make (tex.web §1187).
        if let [MathItem::Atom(inner)] = &mut items[..]
            && inner.is_accented()
            && destination == AtomPart::Nucleus
            && let Some(outer) = self.stomach.list.last_atom()
            && outer.class == Class::Ordinary
            && outer.decoration.is_none()
        {
            return std::mem::swap(outer, inner);
        }
        self.fill(destination, Field::of_group(items));
    }

    fn fill(&mut self, destination: AtomPart, field: Field) {
        let Some(atom) = self.stomach.list.last_atom() else { return };
        match (destination, atom.decoration.as_deref_mut()) {
            (AtomPart::Superscript, _) => atom.superscript = field,
            (AtomPart::Subscript, _) => atom.subscript = field,
            (AtomPart::Degree, Some(Decoration::Radical { degree, .. })) => *degree = field,
            _ => atom.nucleus = field,
        }
    }

    /// `\limits`, `\nolimits` and `\displaylimits`.
    pub(super) fn set_limits(&mut self, limits: Limits) -> Flow {
        if let Some(atom) = self.stomach.list.last_atom().filter(|atom| atom.class == Class::Operator) {
            atom.limits = limits;
        } else {
            let name = self.state.token_text(self.mouth.current.token);
            self.error(
                format!("`{name}` must follow an operator"),
                "put `\\mathop{...}` round what it follows",
            );
        }
        Ok(())
    }

    pub(super) fn set_math_style(&mut self, style: MathStyle) -> Flow {
        self.stomach.list.push_item(MathItem::Style(style));
        Ok(())
    }

    pub(super) fn begin_choices(&mut self) -> Flow {
        self.stomach.list.push_item(MathItem::Choice(Box::default()));
        self.begin_choice(0)
    }

    fn begin_choice(&mut self, index: u8) -> Flow {
        self.begin_math_group(MathGroup::Choice(index))?;
        self.reader().scan_left_brace()
    }

    pub(super) fn finish_choice(&mut self, index: u8) -> Flow {
        let items = self.end_math_group();
        if let Some(MathItem::Choice(lists)) = self.stomach.list.items().last_mut() {
            lists[usize::from(index)] = items;
        }
        if index < 3 { self.begin_choice(index + 1) } else { Ok(()) }
    }
}
