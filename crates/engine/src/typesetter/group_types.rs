//! The kinds of group, as e-TeX numbers and names them.

use texpara_syntax::{Category, Token};

use crate::state::frozen;

/// The number of each is its `\currentgrouptype`.
#[derive(Clone, Copy)]
pub(crate) enum GroupType {
    Simple = 1,
    HBox,
    AdjustedHBox,
    VBox,
    VTop,
    Align,
    NoAlign,
    Output,
    Math,
    Discretionary,
    Insert,
    VCenter,
    MathChoice,
    SemiSimple,
    MathShift,
    MathLeft,
}

impl GroupType {
    pub fn name(self) -> &'static str {
        match self {
            Self::Simple => "simple",
            Self::HBox => "hbox",
            Self::AdjustedHBox => "adjusted hbox",
            Self::VBox => "vbox",
            Self::VTop => "vtop",
            Self::Align => "align",
            Self::NoAlign => "no align",
            Self::Output => "output",
            Self::Math => "math",
            Self::Discretionary => "disc",
            Self::Insert => "insert",
            Self::VCenter => "vcenter",
            Self::MathChoice => "math choice",
            Self::SemiSimple => "semi simple",
            Self::MathShift => "math shift",
            Self::MathLeft => "math left",
        }
    }

    /// The command that begins such a group.
    pub fn opener(self) -> String {
        match self {
            Self::Simple | Self::Math => "{".into(),
            Self::SemiSimple => "\\begingroup".into(),
            Self::MathShift => "$".into(),
            Self::MathLeft => "\\left".into(),
            Self::Discretionary => "\\discretionary{".into(),
            _ => format!("\\{}{{", self.name().replace(' ', "")),
        }
    }

    /// The tokens that end it.
    pub fn closer(self) -> &'static [Token] {
        const MATH_SHIFT: Token = Token::character('$', Category::MathShift);
        const NO_DELIMITER: Token = Token::other('.');
        match self {
            Self::SemiSimple => &[frozen::END_GROUP],
            Self::MathShift => &[MATH_SHIFT],
            Self::MathLeft => &[frozen::RIGHT, NO_DELIMITER],
            _ => &[Token::END_GROUP],
        }
    }
}
