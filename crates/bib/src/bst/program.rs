//! A style, ready to run.

use rustc_hash::FxHashMap;
use texpara_syntax::{Diagnostic, Position};

use super::value::{Function, Value};

/// The end of a style's work. It is boxed so that the result of each step stays small.
pub(super) type Fallible<T = ()> = Result<T, Box<Diagnostic>>;

/// The lengths to which TeX Live's BibTeX cuts the strings in variables. Styles know them as `entry.max$`
/// and `global.max$`, and what is cut from a sort key has no say in the order.
pub(super) const ENTRY_MAX: usize = 500;
pub(super) const GLOBAL_MAX: usize = 200_000;
/// The number of `sort.key$` among the strings of an entry.
pub(super) const SORT_KEY: usize = 0;

#[derive(Debug, Default)]
pub(super) struct Program {
    pub commands: Vec<(Command, Position)>,
    /// The bodies of the functions, named or not.
    pub bodies: Vec<Vec<Step>>,
    /// By name, in lower case.
    pub meanings: FxHashMap<Vec<u8>, Function>,
    pub abbreviations: Vec<(Vec<u8>, Vec<u8>)>,
    pub counts: Counts,
}

/// How many there are of each kind of variable.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Counts {
    pub fields: u32,
    pub entry_integers: u32,
    pub entry_strings: u32,
    pub global_integers: u32,
    pub global_strings: u32,
}

/// The commands that act. The others only declare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    /// Only the first `bodies` functions, which are defined by then, can be kinds of entry.
    Read {
        bodies: u32,
    },
    Execute(Function),
    Iterate(Function),
    Reverse(Function),
    Sort,
}

#[derive(Clone, Debug)]
pub(super) struct Step {
    pub action: Action,
    pub at: Position,
}

#[derive(Clone, Debug)]
pub(super) enum Action {
    Push(Value),
    Call(Function),
    /// `{...} {...} if$` as one step, which need not put the functions on the stack.
    Choose {
        then: Function,
        otherwise: Function,
    },
    /// `'name :=`
    Assign(Function),
}
