//! The whatsits that speak to the PDF writer. They act when they are shipped.

use std::sync::Arc;

use texpara_fonts::Scaled;

use super::{Bytes, Declaration, ObjectName, Picture};
use crate::{AttributeId, Axis};

/// The payload of such a whatsit.
#[derive(Clone, Debug)]
pub struct Instructions {
    /// A primitive of pdfTeX's makes one, and a special may make several.
    pub list: Vec<Instruction>,
    /// Of whatever they paint.
    pub attribute: AttributeId,
    /// Where the author's source made them, for messages.
    pub position: u32,
    /// As `\showbox` shows the whatsit, less the escape character.
    pub shown: String,
}

#[derive(Clone, Debug)]
pub enum Instruction {
    Literal(Literal),
    /// Changes the colour stack with this number, and sets the colour that is then on top.
    Color(u32, ColorChange),
    /// xdvipdfmx's colours, which set nothing if it believes the colour to be in force already.
    DriverColor(ColorChange),
    /// xdvipdfmx saves the graphics state. With `moves_base`, this place becomes [`LiteralOrigin::Base`].
    Save {
        moves_base: bool,
    },
    /// It restores the state, and then the colour that is on top of its stack.
    Restore {
        moves_base: bool,
    },
    /// The operators that set the colour of this page and those that follow.
    Background(Bytes),
    Declare(Arc<Declaration>, Reach),
    /// Declares it again in each box on this level and of this axis, until [`Instruction::End`].
    Begin(Arc<Declaration>, Reach, Axis),
    End(Axis),
    /// Whether links that are open go on in the boxes that follow.
    RunLinks(bool),
    /// What is shipped until [`Instruction::EndForm`] goes into a form with these bounds.
    BeginForm(ObjectName, [Scaled; 4]),
    /// With the further entries of its dictionary.
    EndForm(Bytes),
    UseForm(ObjectName),
    /// Parts the words on its two sides, for whoever copies them.
    Space,
    /// Draws an image of this width and height, above and to the right.
    Image(Arc<Picture>, [Scaled; 2]),
}

/// Operators that go into the content of the page.
#[derive(Clone, Debug)]
pub struct Literal {
    pub operators: Bytes,
    pub origin: LiteralOrigin,
}

/// Where the coordinates of a literal start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LiteralOrigin {
    /// Where the whatsit lies.
    Here,
    /// The bottom left corner of the page.
    Page,
    /// Wherever they start at present. pdfTeX calls it `direct`.
    Unchanged,
    /// Where xdvipdfmx has them: TeX's own origin, or the place of the innermost `pdf:bcontent`.
    Base,
    /// As for `Base`. After the literal, the base is where the whatsit lies.
    NewBase,
    /// As for `Base`. After the literal, the base is what it was before the latest `NewBase`.
    OldBase,
}

#[derive(Clone, Debug)]
pub enum ColorChange {
    Set(Bytes),
    Push(Bytes),
    Pop,
    Current,
}

/// The size of an annotation or its kin. A length that is `None` runs to the edge of the enclosing box.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reach {
    pub width: Option<Scaled>,
    pub height: Option<Scaled>,
    pub depth: Option<Scaled>,
    /// Added on every side.
    pub margin: Scaled,
}

impl Literal {
    pub fn new(operators: impl AsRef<[u8]>, origin: LiteralOrigin) -> Self {
        Self { operators: operators.as_ref().into(), origin }
    }
}
