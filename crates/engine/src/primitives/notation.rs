//! The notation that the table of primitives is written in.

/// Turns rows of `Variant "name" => action` into the enum `Primitive`, its names and its actions.
macro_rules! primitives {
    ($($variant:ident $name:literal => $action:expr,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[repr(u32)]
        pub(crate) enum Primitive { $($variant,)* }

        static ACTIONS: [Action; Primitive::ALL.len()] = [$($action,)*];

        impl Primitive {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn name(self) -> &'static str {
                const NAMES: &[&str] = &[$($name,)*];
                NAMES[self as usize]
            }

            #[inline(always)]
            pub fn action(self) -> Action {
                ACTIONS[self as usize]
            }
        }
    };
}

/// A table of character codes.
macro_rules! codes {
    ($code:ident) => {
        Variable(|tex| tex.read_code(Code::$code), |tex, scope| tex.assign_code(Code::$code, scope))
    };
}

/// One of e-TeX's arrays of penalties.
macro_rules! penalties {
    ($array:ident) => {
        Variable(
            |tex| tex.read_penalties(Array::$array),
            |tex, scope| tex.assign_penalties(Array::$array, scope),
        )
    };
}

/// A dimension of a box register.
macro_rules! side {
    ($side:ident) => {
        Variable(|tex| tex.read_box_side(BoxSide::$side), |tex, _| tex.assign_box_side(BoxSide::$side))
    };
}

macro_rules! page_length {
    ($length:expr) => {
        Variable(|tex| tex.read_page_length($length), |tex, _| tex.assign_page_length($length))
    };
}

macro_rules! page_count {
    ($count:path) => {
        Variable(|tex| Ok(Value::Int(*$count(&mut tex.pages))), |tex, _| tex.assign_page_count($count))
    };
}

/// A variable whose two methods take a selector.
macro_rules! selected {
    ($read:ident, $assign:ident, $selector:expr) => {
        Variable(|tex| tex.$read($selector), |tex, scope| tex.$assign($selector, scope))
    };
}
