//! The primitives: what each is called, and what kind of thing it does.

mod inert;
mod left_out;
#[macro_use]
mod notation;
mod table;

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use texpara_fonts::FontId;

pub(crate) use left_out::why_left_out;
pub(crate) use table::Primitive;

use crate::engine::{Engine, Flow};
use crate::exec::BoxUse;
use crate::scan::Value;
use crate::state::{Command, Prefixes, Register, RegisterKind, Scope};

type Run<T = ()> = fn(&mut Engine) -> Flow<T>;
type RunWith<A> = fn(&mut Engine, A) -> Flow;

#[derive(Clone, Copy)]
pub(crate) enum Action {
    /// Expands, by putting tokens in the input.
    Expand(Run),
    /// Expands to the tokens that it appends to the scratch list, which `\edef` expands no further.
    Produce(Run),
    Test(Run<bool>),
    /// `\ifcase`.
    Select,
    /// `\or`, `\else` and `\fi`.
    EndBranch,
    /// Runs in any mode.
    Execute(Run),
    /// Starts a paragraph first, in vertical mode.
    Horizontal(Run),
    /// Ends the paragraph first, in horizontal mode.
    Vertical(Run),
    /// Runs only in a formula.
    Math(Run),
    /// Makes a box, for the given use.
    MakeBox(RunWith<BoxUse>),
    /// `\global`, `\long`, `\outer` and `\protected`.
    Prefix,
    Assign(RunWith<Scope>),
    /// Defines a macro.
    Define(RunWith<Prefixes>),
    /// Has a value.
    Query(Run<Value>),
    /// Has a value, and takes one.
    Variable(Run<Value>, RunWith<Scope>),
    /// `\count` and its kin.
    Register(RegisterKind),
}

impl Primitive {
    pub fn command(self) -> Command {
        match self.action() {
            Action::Expand(_) | Action::Produce(_) | Action::EndBranch => Command::Expandable(self),
            Action::Test(_) | Action::Select => Command::Conditional(self),
            _ => Command::Primitive(self),
        }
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
pub(crate) fn all() -> impl Iterator<Item = (&'static str, Command)> {
    // The current font's parameter has no name, and only an alignment may insert `\endtemplate`.
    let is_public = |name: &str| !matches!(name, "" | "endtemplate");
    let aliases = ALIASES.into_iter().filter_map(|(alias, name)| Some((alias, named(name)?)));
    listed().chain(aliases).filter(move |(name, _)| is_public(name))
}

pub(crate) fn named(name: &str) -> Option<Command> {
    static BY_NAME: LazyLock<FxHashMap<&str, Command>> = LazyLock::new(|| listed().collect());
    BY_NAME.get(name).copied().filter(|_| !name.is_empty())
}

fn listed() -> impl Iterator<Item = (&'static str, Command)> {
    let parameters = RegisterKind::ALL.into_iter().flat_map(|kind| {
        kind.parameter_names()
            .iter()
            .zip(0..)
            .map(move |(&name, index)| (name, Command::Register(Register::new(kind, index))))
    });
    let commands = Primitive::ALL.iter().map(|primitive| (primitive.name(), primitive.command()));
    commands.chain(parameters).chain([("nullfont", Command::Font(FontId::NULL))])
}
