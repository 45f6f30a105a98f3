//! Glue: space that stretches and shrinks, and how a box sets it.

use std::fmt;
use std::ops::{Add, Neg};

use texpara_fonts::Scaled;

/// The badness of glue that cannot stretch or shrink as far as it must.
pub const INFINITE_BADNESS: i32 = 10_000;

/// An order of infinity. Only the highest order present in a box gives way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Order {
    #[default]
    Finite,
    Fil,
    Fill,
    Filll,
}

impl Order {
    pub const ALL: [Self; 4] = [Self::Finite, Self::Fil, Self::Fill, Self::Filll];

    /// The unit that follows an amount of this order.
    pub fn unit(self, finite: &str) -> &str {
        [finite, "fil", "fill", "filll"][self as usize]
    }
}

/// The value of a skip: a natural width, and how far it may give either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Glue {
    pub width: Scaled,
    pub stretch: Scaled,
    pub shrink: Scaled,
    pub stretch_order: Order,
    pub shrink_order: Order,
}

impl Glue {
    pub const ZERO: Self = Self::rigid(Scaled::ZERO);
    pub const FIL: Self = Self { stretch: Scaled::POINT, stretch_order: Order::Fil, ..Self::ZERO };
    pub const FILL: Self = Self { stretch_order: Order::Fill, ..Self::FIL };
    pub const FIL_NEG: Self = Self { stretch: Scaled::points(-1), ..Self::FIL };
    /// `\hss` and `\vss`.
    pub const SS: Self = Self { shrink: Scaled::POINT, shrink_order: Order::Fil, ..Self::FIL };

    pub const fn rigid(width: Scaled) -> Self {
        Self::finite(width, Scaled::ZERO, Scaled::ZERO)
    }

    pub const fn finite(width: Scaled, stretch: Scaled, shrink: Scaled) -> Self {
        Self { width, stretch, shrink, stretch_order: Order::Finite, shrink_order: Order::Finite }
    }

    pub fn is_zero(self) -> bool {
        self.width.0 == 0 && self.stretch.0 == 0 && self.shrink.0 == 0
    }

    /// Applies `change` to each of the three amounts.
    pub fn map(self, mut change: impl FnMut(Scaled) -> Scaled) -> Self {
        Self { width: change(self.width), stretch: change(self.stretch), shrink: change(self.shrink), ..self }
    }

    /// The glue as TeX prints it, with `unit` (`pt`, `mu` or nothing) after finite amounts (tex.web §178).
    pub fn display(self, unit: &str) -> impl fmt::Display {
        fmt::from_fn(move |out| {
            write!(out, "{}{unit}", self.width)?;
            if self.stretch.0 != 0 {
                write!(out, " plus {}{}", self.stretch, self.stretch_order.unit(unit))?;
            }
            if self.shrink.0 != 0 {
                write!(out, " minus {}{}", self.shrink, self.shrink_order.unit(unit))?;
            }
            Ok(())
        })
    }
}

/// `register + increment`, as `\advance` has it: the higher order that is not zero wins (tex.web §1239).
impl Add for Glue {
    type Output = Self;
    fn add(self, increment: Self) -> Self {
        fn sum(old: (Scaled, Order), (amount, order): (Scaled, Order)) -> (Scaled, Order) {
            let order = if amount.0 == 0 { Order::Finite } else { order };
            match old {
                (other, same) if same == order => (amount + other, order),
                (other, higher) if higher > order && other.0 != 0 => old,
                _ => (amount, order),
            }
        }
        let (stretch, stretch_order) =
            sum((self.stretch, self.stretch_order), (increment.stretch, increment.stretch_order));
        let (shrink, shrink_order) =
            sum((self.shrink, self.shrink_order), (increment.shrink, increment.shrink_order));
        Self { width: self.width + increment.width, stretch, shrink, stretch_order, shrink_order }
    }
}

impl Neg for Glue {
    type Output = Self;
    fn neg(self) -> Self {
        self.map(Neg::neg)
    }
}

/// Where a glue node came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum GlueKind {
    /// `\hskip`, `\vskip` and their kin.
    #[default]
    Explicit,
    /// `\hskip` of a register that is zero. TeX shares one such glue, and protrusion looks past no other.
    Zero,
    /// What centres the narrower part of a fraction, or a limit.
    Centering,
    /// A space between words.
    Space,
    /// `\mskip`: the amounts are in mu.
    Mu,
    NonScript,
    LineSkip,
    BaselineSkip,
    ParSkip,
    AboveDisplaySkip,
    BelowDisplaySkip,
    AboveDisplayShortSkip,
    BelowDisplayShortSkip,
    LeftSkip,
    RightSkip,
    TopSkip,
    SplitTopSkip,
    TabSkip,
    SpaceSkip,
    XSpaceSkip,
    ParFillSkip,
    ThinMuSkip,
    MedMuSkip,
    ThickMuSkip,
    /// Between two characters of a script that has no spaces.
    LineBreakSkip,
}

impl GlueKind {
    /// The command that `\showbox` names beside the glue.
    pub fn name(self) -> Option<&'static str> {
        Some(match self {
            Self::Explicit | Self::Zero | Self::Centering | Self::Space => return None,
            Self::Mu => "mskip",
            Self::NonScript => "nonscript",
            Self::LineSkip => "lineskip",
            Self::BaselineSkip => "baselineskip",
            Self::ParSkip => "parskip",
            Self::AboveDisplaySkip => "abovedisplayskip",
            Self::BelowDisplaySkip => "belowdisplayskip",
            Self::AboveDisplayShortSkip => "abovedisplayshortskip",
            Self::BelowDisplayShortSkip => "belowdisplayshortskip",
            Self::LeftSkip => "leftskip",
            Self::RightSkip => "rightskip",
            Self::TopSkip => "topskip",
            Self::SplitTopSkip => "splittopskip",
            Self::TabSkip => "tabskip",
            Self::SpaceSkip => "spaceskip",
            Self::XSpaceSkip => "xspaceskip",
            Self::ParFillSkip => "parfillskip",
            Self::ThinMuSkip => "thinmuskip",
            Self::MedMuSkip => "medmuskip",
            Self::ThickMuSkip => "thickmuskip",
            Self::LineBreakSkip => "XeTeXlinebreakskip",
        })
    }

    /// Whether the author typed a space here.
    pub fn is_space(self) -> bool {
        matches!(self, Self::Space | Self::SpaceSkip | Self::XSpaceSkip)
    }
}

/// Glue on a list. It repeats the fields of [`Glue`] with no padding, to fit behind a node's tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, packed)]
pub struct GlueNode {
    pub kind: GlueKind,
    pub stretch_order: Order,
    pub shrink_order: Order,
    pub width: Scaled,
    pub stretch: Scaled,
    pub shrink: Scaled,
}

impl GlueNode {
    /// Whether TeX would have its shared `zero_glue` here, and not a copy.
    pub(crate) fn is_shared_zero(self) -> bool {
        !matches!(self.kind, GlueKind::Explicit | GlueKind::Space) && self.glue().is_zero()
    }

    #[inline]
    pub fn new(glue: Glue, kind: GlueKind) -> Self {
        let Glue { width, stretch, shrink, stretch_order, shrink_order } = glue;
        Self { width, stretch, shrink, stretch_order, shrink_order, kind }
    }

    #[inline]
    pub fn glue(self) -> Glue {
        let Self { width, stretch, shrink, stretch_order, shrink_order, .. } = self;
        Glue { width, stretch, shrink, stretch_order, shrink_order }
    }

    pub fn widen(&mut self, amount: Scaled) {
        self.width = self.glue().width + amount;
    }
}

/// Which way the glue of a box gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum GlueSign {
    #[default]
    Natural,
    Stretching,
    Shrinking,
}

/// How far the glue of a box gives: `ratio` times its stretch or shrink of one order.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct GlueSet {
    pub sign: GlueSign,
    pub order: Order,
    pub ratio: f64,
}

impl GlueSet {
    /// The part of `glue` that the ratio multiplies: its stretch, minus its shrink, or nothing.
    #[inline]
    pub fn give(self, glue: Glue) -> Scaled {
        match self.sign {
            GlueSign::Stretching if glue.stretch_order == self.order => glue.stretch,
            GlueSign::Shrinking if glue.shrink_order == self.order => -glue.shrink,
            _ => Scaled::ZERO,
        }
    }

    /// The width that `glue` takes by itself in a box set this way.
    pub fn width_of(self, glue: Glue) -> Scaled {
        glue.width + Scaled((self.ratio * f64::from(self.give(glue).0)).round() as i32)
    }
}

/// About 100 times the cube of `needed / available`, by TeX's integer approximation (tex.web §108).
#[inline]
pub fn badness(needed: i64, available: i64) -> i32 {
    if needed == 0 {
        return 0;
    }
    // Past a ratio of 4.35 the answer is known without dividing, as it is for most trial lines.
    if available <= 0 || needed > 5 * available {
        return INFINITE_BADNESS;
    }
    let ratio = if needed <= 7_230_584 {
        needed * 297 / available
    } else if available >= 1_663_497 {
        needed / (available / 297)
    } else {
        needed
    };
    if ratio > 1290 { INFINITE_BADNESS } else { ((ratio * ratio * ratio + (1 << 17)) >> 18) as i32 }
}
