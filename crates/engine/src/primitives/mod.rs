//! The primitives: what each is called, and what kind of thing it does.
//!
//! Each folder of the reader and the typesetter declares its own, in a file `primitives.rs`. The tables are
//! joined here when texpara is compiled, and a [`Primitive`] is an index into the whole.

/// Declares a table of primitives. A row is a name, then a dialect if only that one has it, and an [`Action`].
macro_rules! primitives {
    ($($name:literal $($dialect:ident)? => $action:expr,)*) => {
        pub(crate) const NAMES: &[(&str, &[$crate::Dialect])] = &[$(($name, &[$($crate::Dialect::$dialect)?]),)*];

        pub(crate) const ACTIONS: &[$crate::primitives::Action] = {
            use $crate::primitives::Action::*;
            &[$($action,)*]
        };
    };
}

mod known;
mod left_out;
mod own;
mod tables;

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use texpara_fonts::FontId;

pub(crate) use left_out::why_left_out;
pub(crate) use tables::Primitive;

use crate::reader::Reader;
use crate::state::{Command, Prefixes, Register, RegisterKind, Scope, Value};
use crate::typesetter::{BoxUse, Typesetter};
use crate::{Dialect, Flow};

/// Code that the reader runs. It cannot change the typesetter.
type Read<T = ()> = fn(&mut Reader) -> Flow<T>;
type ReadWith<A> = fn(&mut Reader, A) -> Flow;
/// Code that the typesetter runs.
type Set = fn(&mut Typesetter) -> Flow;
/// An assignment to something of the typesetter's.
pub(crate) type Alteration = fn(&mut Typesetter, Scope) -> Flow;

#[derive(Clone, Copy)]
pub(crate) enum Action {
    /// Expands, by putting tokens in the input.
    Expand(Read),
    /// Expands to the tokens that it appends to the scratch list, which `\edef` expands no further.
    Produce(Read),
    Test(Read<bool>),
    /// `\ifcase`.
    Select,
    /// `\or`, `\else` and `\fi`.
    EndBranch,
    /// Runs in any mode, and touches no list.
    Perform(Read),
    /// `\global`, `\long`, `\outer` and `\protected`.
    Prefix,
    Assign(ReadWith<Scope>),
    /// Defines a macro.
    Define(ReadWith<Prefixes>),
    /// Has a value.
    Query(Read<Value>),
    /// Has a value, and takes one.
    Variable(Read<Value>, ReadWith<Scope>),
    /// `\count` and its kin.
    Register(RegisterKind),

    /// Runs in any mode.
    Execute(Set),
    /// Starts a paragraph first, in vertical mode.
    Horizontal(Set),
    /// Ends the paragraph first, in horizontal mode.
    Vertical(Set),
    /// Runs only in a formula.
    Math(Set),
    /// Makes a box, for the given use.
    MakeBox(fn(&mut Typesetter, BoxUse) -> Flow),
    /// An assignment that the typesetter carries out.
    Alter(Alteration),
    /// A value of the typesetter's that can be assigned.
    Property(Read<Value>, Alteration),
}

impl Primitive {
    pub fn command(self) -> Command {
        match self.action() {
            Action::Expand(_) | Action::Produce(_) | Action::EndBranch => Command::Expandable(self),
            Action::Test(_) | Action::Select => Command::Conditional(self),
            _ => Command::Primitive(self),
        }
    }

    /// The number that `\currentiftype` gives a conditional.
    pub fn conditional_type(self) -> i32 {
        const ORDER: &str = "if ifcat ifnum ifdim ifodd ifvmode ifhmode ifmmode ifinner ifvoid ifhbox ifvbox ifx ifeof \
            iftrue iffalse ifcase ifdefined ifcsname iffontchar ifincsname ifprimitive ifabsnum ifabsdim";
        let name = self.name().replace("pdf", "");
        ORDER.split(' ').position(|known| known == name).map_or(0, |index| index as i32 + 1)
    }
}

/// XeTeX's older names for its math primitives.
const ALIASES: [(&str, &str); 11] = [
    ("XeTeXmathcode", "Umathcode"),
    ("XeTeXmathcodenum", "Umathcodenum"),
    ("XeTeXmathchar", "Umathchar"),
    ("XeTeXmathcharnum", "Umathcharnum"),
    ("XeTeXmathchardef", "Umathchardef"),
    ("XeTeXmathcharnumdef", "Umathcharnumdef"),
    ("XeTeXdelcode", "Udelcode"),
    ("XeTeXdelcodenum", "Udelcodenum"),
    ("XeTeXdelimiter", "Udelimiter"),
    ("XeTeXmathaccent", "Umathaccent"),
    ("XeTeXradical", "Uradical"),
];

/// Every name that a document starts with, and its meaning.
pub(crate) fn all(dialect: Dialect) -> impl Iterator<Item = (&'static str, Command)> {
    // The current font's parameter has no name, and only an alignment may insert `\endtemplate`.
    let is_public = |name: &str| !matches!(name, "" | "endtemplate");
    let aliases = ALIASES.into_iter().filter_map(move |(alias, name)| Some((alias, named(name, dialect)?)));
    listed(dialect).chain(aliases).filter(move |(name, _)| is_public(name))
}

pub(crate) fn named(name: &str, dialect: Dialect) -> Option<Command> {
    static BY_NAME: [LazyLock<FxHashMap<&str, Command>>; 2] = [
        LazyLock::new(|| listed(Dialect::XeTeX).collect()),
        LazyLock::new(|| listed(Dialect::PdfTeX).collect()),
    ];
    BY_NAME[dialect as usize].get(name).copied().filter(|_| !name.is_empty())
}

fn listed(dialect: Dialect) -> impl Iterator<Item = (&'static str, Command)> {
    let parameters = RegisterKind::ALL.into_iter().flat_map(|kind| {
        let rows = kind.parameter_names().iter().zip(kind.parameter_dialects()).zip(0..);
        rows.map(move |((&name, &only), index)| (name, only, Command::Register(Register::new(kind, index))))
    });
    let commands =
        Primitive::all().map(|primitive| (primitive.name(), primitive.dialects(), primitive.command()));
    commands
        .chain(parameters)
        .filter(move |(_, only, _)| only.is_empty() || only.contains(&dialect))
        .map(|(name, _, command)| (name, command))
        .chain([("nullfont", Command::Font(FontId::NULL))])
}
