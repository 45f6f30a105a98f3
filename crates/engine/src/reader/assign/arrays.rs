//! `\parshape` and e-TeX's arrays of penalties.

use texpara_fonts::Scaled;

use crate::Flow;
use crate::reader::Reader;
use crate::state::{Array, Scope, Target, Value};

/// The most entries that an array may have. A count beyond it is a mistake, not a paragraph.
const LONGEST: i32 = 1_000_000;

impl Reader<'_, '_> {
    pub(crate) fn shape_lines(&self) -> i32 {
        self.state.array(Array::ParShape).len() as i32 / 2
    }

    /// Reads a number, which `locate` turns into a line from 1, and 0 for its indent or 1 for its length.
    pub(super) fn read_shape(&mut self, locate: fn(i32) -> (i32, i32)) -> Flow<Value> {
        let (line, part) = locate(self.scan_int()?);
        Ok(Value::Dimen(match line.min(self.shape_lines()) {
            ..=0 => Scaled::ZERO,
            line => Scaled(self.state.array(Array::ParShape)[(2 * (line - 1) + part) as usize]),
        }))
    }

    pub(super) fn assign_shape(&mut self, scope: Scope) -> Flow {
        self.assign_array(Array::ParShape, 2, scope, |tex| Ok(tex.scan_dimen()?.0))
    }

    pub(super) fn read_penalties(&mut self, array: Array) -> Flow<Value> {
        let index = self.scan_int()?;
        let penalties = self.state.array(array);
        Ok(Value::Int(match index {
            ..0 => 0,
            0 => penalties.len() as i32,
            _ => penalties.get(index as usize - 1).or(penalties.last()).copied().unwrap_or(0),
        }))
    }

    pub(super) fn assign_penalties(&mut self, array: Array, scope: Scope) -> Flow {
        self.assign_array(array, 1, scope, |tex| tex.scan_int())
    }

    fn assign_array(
        &mut self,
        array: Array,
        each: i32,
        scope: Scope,
        scan: fn(&mut Reader) -> Flow<i32>,
    ) -> Flow {
        self.scan_optional_equals()?;
        let count = self.scan_int_in(-i32::MAX..=LONGEST, "a number of lines")?.max(0);
        let values = (0..count * each).map(|_| scan(self)).collect::<Flow<Vec<_>>>()?;
        self.assigning(Target::Array(array), scope, |state| state.set_array(array, &values, scope));
        self.spend(values.len())
    }
}
