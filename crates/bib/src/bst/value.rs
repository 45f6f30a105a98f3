//! What lies on a style's stack and in its variables.

use std::ops::{Deref, Range};
use std::rc::Rc;

/// A string. Styles mostly copy strings, walk along them a character at a time and add to their ends, and
/// none of these copies the bytes.
#[derive(Clone, Debug, Default)]
pub(super) struct Text {
    /// An empty text needs none.
    shared: Option<Rc<Vec<u8>>>,
    range: Range<u32>,
}

impl Text {
    pub fn slice(self, range: Range<usize>) -> Self {
        let start = self.range.start;
        Self { shared: self.shared, range: start + range.start as u32..start + range.end as u32 }
    }

    pub fn followed_by(mut self, ending: &[u8]) -> Self {
        let end = self.range.end as usize;
        if let Some(bytes) = self.shared.as_mut().and_then(Rc::get_mut) {
            bytes.truncate(end);
            bytes.extend(ending);
            self.range.end = bytes.len() as u32;
            return self;
        }
        // More is likely to be added.
        let mut bytes = Vec::with_capacity(self.len() + ending.len() + 24);
        bytes.extend(&*self);
        bytes.extend(ending);
        bytes.into()
    }

    /// Whether both are the very same bytes, and not only equal ones.
    pub fn is(&self, other: &Self) -> bool {
        std::ptr::eq::<[u8]>(&**self, &**other)
    }
}

impl From<Vec<u8>> for Text {
    fn from(bytes: Vec<u8>) -> Self {
        Self { range: 0..bytes.len() as u32, shared: Some(Rc::new(bytes)) }
    }
}

impl From<&[u8]> for Text {
    fn from(bytes: &[u8]) -> Self {
        bytes.to_vec().into()
    }
}

impl Deref for Text {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        self.shared.as_ref().map_or(&[], |bytes| &bytes[self.range.start as usize..self.range.end as usize])
    }
}

/// What a name means. Calling a variable or a field pushes its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    Builtin(Builtin),
    /// The number of a body of the program.
    Defined(u32),
    Field(u32),
    EntryInteger(u32),
    EntryString(u32),
    GlobalInteger(u32),
    GlobalString(u32),
}

#[derive(Clone, Debug)]
pub(super) enum Value {
    Integer(i32),
    String(Text),
    Function(Function),
    /// A field that the entry lacks.
    Missing,
    /// What `duplicate$` and `swap$` put back after taking from an empty stack.
    Nothing,
}

impl Value {
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Integer(_) => "an integer",
            Self::String(_) => "a string",
            Self::Function(_) => "a function",
            Self::Missing => "a missing field",
            Self::Nothing => "nothing",
        }
    }
}

macro_rules! builtins {
    ($($builtin:ident $name:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Builtin { $($builtin),* }

        impl Builtin {
            pub const ALL: &[(&str, Self)] = &[$(($name, Self::$builtin)),*];
        }
    };
}

builtins! {
    Equal "="  Greater ">"  Less "<"  Add "+"  Subtract "-"  Join "*"  Assign ":="
    AddPeriod "add.period$"  CallType "call.type$"  ChangeCase "change.case$"  ChrToInt "chr.to.int$"
    Cite "cite$"  Duplicate "duplicate$"  Empty "empty$"  FormatName "format.name$"  If "if$"
    IntToChr "int.to.chr$"  IntToStr "int.to.str$"  Missing "missing$"  Newline "newline$"
    NumNames "num.names$"  Pop "pop$"  Preamble "preamble$"  Purify "purify$"  Quote "quote$"  Skip "skip$"
    Stack "stack$"  Substring "substring$"  Swap "swap$"  TextLength "text.length$"  TextPrefix "text.prefix$"
    Top "top$"  Type "type$"  Warning "warning$"  While "while$"  Width "width$"  Write "write$"
}
