//! What a primitive for formulas takes with it when it is dropped, because it stands outside one.

use crate::Flow;
use crate::primitives::Primitive;
use crate::reader::Unit;
use crate::typesetter::Typesetter;

impl Typesetter<'_> {
    /// Reads the primitive's numbers and lengths. If they were left, a register among them would begin an
    /// assignment, and the rest of the document would have another `\z@`.
    #[cold]
    pub(crate) fn pass_over_operands(&mut self, primitive: Primitive) -> Flow {
        let numbers = match primitive.name() {
            "mskip" => return self.reader().scan_glue(Unit::Mu).map(drop),
            "mkern" => return self.reader().scan_length(Unit::Mu).map(drop),
            "above" => return self.reader().scan_dimen().map(drop),
            "abovewithdelims" => {
                self.scan_delimiter()?;
                self.scan_delimiter()?;
                return self.reader().scan_dimen().map(drop);
            }
            "mathchar" | "Umathcharnum" | "delimiter" | "radical" | "mathaccent" => 1,
            "Uradical" => 2,
            "Umathchar" | "Udelimiter" => 3,
            "Umathaccent" => {
                self.reader().scan_keyword("bottom")?;
                self.reader().scan_keyword("fixed")?;
                3
            }
            _ => 0,
        };
        (0..numbers).try_for_each(|_| self.reader().scan_int().map(drop))
    }
}
