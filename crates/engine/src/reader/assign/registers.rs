//! Assigning to registers, parameters and the sides of boxes (tex.web §1226-1228, §1247).

use texpara_fonts::Scaled;
use texpara_layout::BoxNode;
use texpara_syntax::{Category, Kind, Token};

use crate::Flow;
use crate::reader::{Reader, Unit};
use crate::state::{RegisterKind, Scope, Target, TokenList, Toks, Value};

#[derive(Clone, Copy)]
pub(crate) enum BoxSide {
    Width,
    Height,
    Depth,
}

impl BoxSide {
    fn of(self, inner: &mut BoxNode) -> &mut Scaled {
        match self {
            Self::Width => &mut inner.width,
            Self::Height => &mut inner.height,
            Self::Depth => &mut inner.depth,
        }
    }
}

impl Reader<'_, '_> {
    #[inline]
    pub(super) fn assign_register(&mut self, kind: RegisterKind, index: u32, scope: Scope) -> Flow {
        self.scan_optional_equals()?;
        let value = match kind {
            RegisterKind::Toks => Value::Tokens(self.scan_register_tokens(index == Toks::Output as u32)?),
            _ => self.scan_amount(kind)?,
        };
        self.store(kind, index, value, scope);
        Ok(())
    }

    /// Reads a value for a register that is not of tokens.
    #[inline]
    pub(super) fn scan_amount(&mut self, kind: RegisterKind) -> Flow<Value> {
        Ok(match kind {
            RegisterKind::Dimen => Value::Dimen(self.scan_dimen()?),
            RegisterKind::Skip => Value::Glue(self.scan_glue(Unit::Point)?),
            RegisterKind::MuSkip => Value::MuGlue(self.scan_glue(Unit::Mu)?),
            _ => Value::Int(self.scan_int()?),
        })
    }

    #[inline]
    pub(super) fn store(&mut self, kind: RegisterKind, index: u32, value: Value, scope: Scope) {
        if let Value::Int(number) = value {
            self.note_if_inert(index, number);
        }
        self.assigning(Target::Register(kind, index), scope, |state| state.store(index, value, scope));
    }

    /// Reads another register, or text in braces. `\output` keeps the braces.
    pub(super) fn scan_register_tokens(&mut self, keeps_braces: bool) -> Flow<TokenList> {
        let item = self.next_significant()?;
        if !item.command.is(Category::BeginGroup)
            && let Some(Value::Tokens(tokens)) = self.quantity(item)?
        {
            return Ok(tokens);
        }
        self.mouth.back(item);
        let tokens = self.scan_text(false)?;
        if !keeps_braces || tokens.is_empty() {
            return Ok(tokens);
        }
        Ok([Token::BEGIN_GROUP].into_iter().chain(tokens.iter().copied()).chain([Token::END_GROUP]).collect())
    }

    /// Only the call can ask for a file, so `\synctex` stays as it has set it.
    pub(super) fn assign_synctex(&mut self) -> Flow {
        if !self.job.synctex {
            return self.decline("a SyncTeX file is written only with `--synctex`");
        }
        self.scan_optional_equals()?;
        self.scan_int().map(drop)
    }

    /// Reads an assignment to a switch that is always off.
    pub(super) fn decline(&mut self, reason: &str) -> Flow {
        self.scan_optional_equals()?;
        if self.scan_int()? != 0 {
            self.warn(
                Kind::General,
                format!("`{}` stays 0: {reason}", self.state.token_text(self.mouth.current.token)),
                "",
            );
        }
        Ok(())
    }

    pub(super) fn read_box_side(&mut self, side: BoxSide) -> Flow<Value> {
        let number = self.scan_register_number()?;
        Ok(self.state.box_mut(number).as_deref_mut().map_or(Scaled::ZERO, |inner| *side.of(inner)).into())
    }

    pub(super) fn assign_box_side(&mut self, side: BoxSide) -> Flow {
        let number = self.scan_register_number()?;
        self.scan_optional_equals()?;
        let length = self.scan_dimen()?;
        if let Some(inner) = self.state.box_mut(number) {
            *side.of(inner) = length;
        }
        Ok(())
    }
}
