//! Meanings and values as text (tex.web §296-298, §465).

use std::fmt::Write;

use texpara_syntax::{Category, Token};

use crate::reader::Reader;
use crate::state::{
    Array, Code, Command, Int, Macro, Meaning, RegisterKind, Target, Value, family_of_key, math_code_fields,
};

impl Reader<'_, '_> {
    /// A meaning as `\meaning` gives it.
    pub(crate) fn write_meaning(&self, out: &mut String, meaning: &Meaning) {
        self.write_command(out, meaning.command);
        match meaning.command {
            Command::Macro(call) => {
                out.push(':');
                self.write_macro(out, call, self.state.text_of(*meaning));
            }
            Command::Expandable(primitive) if let Some(text) = self.stomach.mark_meaning(primitive) => {
                out.push(':');
                self.state.write_tokens(out, text.iter().copied());
            }
            _ => {}
        }
    }

    pub(super) fn write_macro(&self, out: &mut String, call: Macro, text: &[Token]) {
        let (pattern, body) = text.split_at(call.pattern_length());
        let mut sign = '#';
        self.state.write_macro_text(out, pattern.iter().copied(), &mut sign);
        out.push_str("->");
        self.state.write_macro_text(out, body.iter().copied(), &mut sign);
    }

    pub(super) fn write_command(&self, out: &mut String, command: Command) {
        let mut name = |name: &str| self.state.write_name(out, name);
        match command {
            Command::Character(token) => {
                out.push_str(&format!("{} {}", category_name(token.category()), token.char()))
            }
            Command::Primitive(primitive)
            | Command::Expandable(primitive)
            | Command::Conditional(primitive) => {
                name(primitive.name());
            }
            Command::Register(register) => name(&register_name(register.kind(), register.index())),
            Command::Char(character) => name(&format!("char\"{:X}", character as u32)),
            Command::MathChar(code) => name(&format!("mathchar\"{code:X}")),
            Command::UnicodeMathChar(code) => {
                let (class, family, character) = math_code_fields(code);
                name(&format!("Umathchar\"{class:X}\"{family:X}\"{character:X}"));
            }
            Command::Font(font) => {
                out.push_str(&format!("select font {}", self.text.fonts.font(font).tex_name()))
            }
            Command::NotExpanded => name("relax"),
            Command::Macro(call) => {
                let (protected, long, outer) = (call.is_protected(), call.is_long(), call.is_outer());
                let prefixes = [(protected, "protected"), (long, "long"), (outer, "outer")];
                prefixes.into_iter().filter(|&(is_set, _)| is_set).for_each(|(_, prefix)| name(prefix));
                out.push_str(if protected || long || outer { " macro" } else { "macro" });
            }
            Command::Undefined => out.push_str("undefined"),
        }
    }

    /// A value as `\the` gives it.
    pub(crate) fn write_value(&self, out: &mut String, value: &Value) {
        match value {
            Value::Int(number) => write!(out, "{number}"),
            Value::Dimen(length) => write!(out, "{length}pt"),
            Value::Glue(glue) => write!(out, "{}", glue.display("pt")),
            Value::MuGlue(glue) => write!(out, "{}", glue.display("mu")),
            Value::Tokens(tokens) => return self.state.write_tokens(out, tokens.iter().copied()),
            Value::Font(font) => return self.state.write_tokens(out, [self.stomach.font_identifier(*font)]),
        }
        .expect("a string takes any text");
    }

    /// What an assignment changes and its present value, as in `\count1=5` (tex.web §252).
    #[cold]
    pub(crate) fn describe(&self, target: Target) -> String {
        let mut out = String::new();
        let mut name = |name: String| self.state.write_name(&mut out, &name);
        match target {
            Target::Meaning(name) => {
                self.state.write_token(&mut out, Token::named(name));
                out.push('=');
                self.write_meaning(&mut out, &self.state.meaning_of(name));
            }
            Target::Register(RegisterKind::Count, index) if index == Int::CurrentFont as u32 => {
                out.push_str("current font=");
                self.state.write_token(&mut out, self.stomach.font_identifier(self.state.font()));
            }
            Target::Register(kind, index) => {
                name(register_name(kind, index) + "=");
                self.write_value(&mut out, &self.state.register_value(kind, index));
            }
            Target::Code(Code::Family, key) => {
                let (family, size) = family_of_key(key);
                name(format!("{}{family}=", size.name()));
                self.state
                    .write_token(&mut out, self.stomach.font_identifier(self.state.family(family, size)));
            }
            Target::Code(code, character) => {
                name(format!("{}{}=", code_name(code), character as u32));
                self.write_value(&mut out, &Value::Int(self.state.code(code, character)));
            }
            Target::Array(Array::ParShape) => name(format!("parshape={}", self.shape_lines())),
            Target::Array(array) => {
                let kind = ["interline", "club", "widow", "displaywidow"][array as usize - 1];
                name(format!("{kind}penalties={}", self.state.array(array).len()));
            }
            Target::Box(number) => {
                name(format!("box{number}="));
                let names = self.stomach.node_names(self.state);
                let show =
                    texpara_layout::Show { fonts: &self.text.fonts, names: &names, depth: 0, breadth: 1 };
                out.push_str(
                    &self.state.box_register(number).map_or("void".into(), |inner| show.boxed(inner)),
                );
            }
        }
        out
    }
}

fn register_name(kind: RegisterKind, index: u32) -> String {
    let parameters = kind.parameter_names();
    match parameters.get(index as usize) {
        Some(&name) => name.into(),
        None => format!("{}{}", kind.name(), index as usize - parameters.len()),
    }
}

fn code_name(code: Code) -> &'static str {
    ["catcode", "lccode", "uccode", "sfcode", "XeTeXcharclass", "mathcode", "delcode", "textfont"]
        [code as usize]
}

fn category_name(category: Category) -> &'static str {
    match category {
        Category::BeginGroup => "begin-group character",
        Category::EndGroup => "end-group character",
        Category::MathShift => "math shift character",
        Category::AlignmentTab => "alignment tab character",
        Category::Parameter => "macro parameter character",
        Category::Superscript => "superscript character",
        Category::Subscript => "subscript character",
        Category::Space => "blank space",
        Category::Letter => "the letter",
        _ => "the character",
    }
}
