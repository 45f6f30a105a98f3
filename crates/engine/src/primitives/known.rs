//! The primitives that other primitives look for in the input.

use crate::primitives::Primitive;

macro_rules! known {
    ($($constant:ident = $name:literal,)*) => {
        impl Primitive {
            $(pub const $constant: Self = Self::called($name);)*
        }
    };
}

known! {
    IF_CASE = "ifcase",
    OR = "or",
    ELSE = "else",
    FI = "fi",
    END_CS_NAME = "endcsname",
    RELAX = "relax",
    BEGIN_GROUP = "begingroup",
    GLOBAL = "global",
    LONG = "long",
    OUTER = "outer",
    PROTECTED = "protected",
    CHAR = "char",
    NO_BOUNDARY = "noboundary",
    PAR = "par",
    GLUE_EXPRESSION = "glueexpr",
    HSKIP = "hskip",
    HFIL = "hfil",
    HFILL = "hfill",
    HSS = "hss",
    HFIL_NEG = "hfilneg",
    VSKIP = "vskip",
    VFIL = "vfil",
    VFILL = "vfill",
    VSS = "vss",
    VFIL_NEG = "vfilneg",
    HRULE = "hrule",
    VRULE = "vrule",
    SET_BOX = "setbox",
    TOP_MARK = "topmark",
    FIRST_MARK = "firstmark",
    BOT_MARK = "botmark",
    SPLIT_FIRST_MARK = "splitfirstmark",
    SPLIT_BOT_MARK = "splitbotmark",
    CR = "cr",
    CRCR = "crcr",
    SPAN = "span",
    NO_ALIGN = "noalign",
    OMIT = "omit",
    END_TEMPLATE = "endtemplate",
    PAGE_NUMBER = "texpara@page@number",
    INPUT = "input",
    OPEN_OUT = "openout",
    WRITE = "write",
    CLOSE_OUT = "closeout",
    EXPL_ARGS = "texpara@expl@args",
    EXPL_UNBRACED = "texpara@expl@unbraced",
    MATH_CHAR = "mathchar",
    UMATH_CHAR = "Umathchar",
    UMATH_CHAR_NUM = "Umathcharnum",
    DELIMITER = "delimiter",
    UDELIMITER = "Udelimiter",
}
