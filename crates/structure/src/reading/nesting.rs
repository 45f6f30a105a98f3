//! Which role may hold which: the rules of ISO 32005 and of PDF/UA-1 together.

use crate::Role::{self, *};

/// Whether a role only groups, so that its children answer to its parent.
pub fn is_grouping(role: Role) -> bool {
    matches!(role, Part | Div | NonStruct)
}

pub fn is_row_group(role: Role) -> bool {
    matches!(role, THead | TBody | TFoot)
}

/// Whether a role marks part of a line of text.
pub fn is_phrase(role: Role) -> bool {
    matches!(role, Span | Em | Strong | Quote | Reference | Link | Lbl | Sub)
}

/// Whether an element can end before a block that it holds, and begin again after it.
pub fn may_split(role: Role) -> bool {
    matches!(role, P | Span | Em | Strong | Quote | Sub)
}

/// Whether content may lie directly in an element.
pub fn holds_content(context: Role) -> bool {
    !matches!(context, Document | Art | Sect | Index) && filler(context).is_none()
}

/// The child that takes whatever a list, a table or a table of contents cannot hold itself.
pub fn filler(context: Role) -> Option<Role> {
    match context {
        L => Some(LI),
        LI => Some(LBody),
        Table | THead | TBody | TFoot => Some(TR),
        TR => Some(TD),
        TOC => Some(TOCI),
        TOCI => Some(P),
        _ => None,
    }
}

pub fn holds(context: Role, child: Role) -> bool {
    let anywhere = matches!(child, NonStruct | Code | FENote | Link | Figure | Formula);
    let inline = anywhere || matches!(child, Span | Em | Strong | Quote | Reference | Lbl | BibEntry);
    let block = anywhere || matches!(child, Part | Div | P | L | Table);
    let division = child.heading_rank().is_some() || matches!(child, Art | Sect | Index);
    let aside = matches!(child, Aside | BlockQuote);
    let label = matches!(child, Lbl | Reference | Caption);
    match context {
        L => matches!(child, LI | Caption),
        LI => matches!(child, Lbl | LBody),
        Table => matches!(child, TR | THead | TBody | TFoot | Caption),
        THead | TBody | TFoot => child == TR,
        TR => matches!(child, TH | TD),
        TOC => matches!(child, TOC | TOCI | Caption),
        TOCI => matches!(child, TOC | P | Lbl | Reference),

        Document => block || division || aside || matches!(child, TOC | Title),
        Art if child == Art => false,
        Art | Sect => block || division || aside || label || matches!(child, TOC | Title),
        Aside => child != Aside && (block || division || aside || label || child == TOC),
        BlockQuote => block || division || label || child == TOC,
        Index => !matches!(child, Code | Link | Art | Index | Lbl) && (block || division || label),

        TH | TD => child != Part && (inline || block || division),
        LBody => child != Lbl && (inline || block || division || aside || matches!(child, Caption | Sub)),
        Caption => inline || block || division || aside || child == Sub,
        Figure => inline || block || division || aside || child == Caption,
        Formula => inline || block || aside || matches!(child, Caption | Sub),
        Title => inline || block || child == Aside,
        FENote | Note => inline || block || aside || matches!(child, Art | Sect | Index),
        Code => inline || block || aside || matches!(child, Caption | Sub),
        BibEntry => child != Code && (inline || matches!(child, Part | Div | P | Sub)),
        P => inline || matches!(child, L | Table | Sub),
        Sub => inline || child == L,
        Lbl if child == Lbl => false,
        _ => inline || child == Sub,
    }
}
