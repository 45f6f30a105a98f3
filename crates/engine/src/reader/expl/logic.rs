//! Boolean expressions and chained comparisons. Each expands to 1 or 0.

use std::cmp::Ordering;

use texpara_syntax::{Category, Lexeme};

use crate::Flow;
use crate::reader::Reader;
use crate::reader::expl::is_sign;

type Relation = fn(Ordering) -> bool;

impl Reader<'_, '_> {
    /// `\texpara@expl@boolean{expression}`. An operand is anything that gives an integer, and all are evaluated.
    pub(crate) fn evaluate_boolean(&mut self) -> Flow {
        self.scan_left_brace()?;
        let value = self.scan_disjunction()?;
        self.end_logic(value, "`&&`, `||` or the end of the boolean expression")
    }

    fn scan_disjunction(&mut self) -> Flow<bool> {
        let mut value = self.scan_conjunction()?;
        while self.skip_operator('|')? {
            value |= self.scan_conjunction()?;
        }
        Ok(value)
    }

    fn scan_conjunction(&mut self) -> Flow<bool> {
        let mut value = self.scan_truth()?;
        while self.skip_operator('&')? {
            value &= self.scan_truth()?;
        }
        Ok(value)
    }

    fn scan_truth(&mut self) -> Flow<bool> {
        if self.skip_sign('!')? {
            return self.nested(Self::scan_truth).map(|value| !value);
        }
        if !self.skip_sign('(')? {
            return Ok(self.scan_int()? != 0);
        }
        let value = self.nested(Self::scan_disjunction)?;
        if !self.skip_sign(')')? {
            self.error("a boolean expression lacks a `)`", "");
        }
        Ok(value)
    }

    /// Skips the sign, single or doubled.
    fn skip_operator(&mut self, sign: char) -> Flow<bool> {
        let is_there = self.skip_sign(sign)?;
        if is_there {
            self.skip_sign(sign)?;
        }
        Ok(is_there)
    }

    fn skip_sign(&mut self, sign: char) -> Flow<bool> {
        let item = self.next_non_blank()?;
        let is_there = is_sign(item.token, sign);
        if !is_there {
            self.mouth.back(item);
        }
        Ok(is_there)
    }

    /// `\texpara@expl@chain\numexpr{1 < 2 <= 3}`, or the same with `\dimexpr`.
    pub(crate) fn evaluate_chain(&mut self) -> Flow {
        let evaluator: Lexeme = self.next()?.into();
        self.scan_left_brace()?;
        let (mut left, mut holds, mut is_compared) = (self.scan_compared(evaluator)?, true, false);
        while let Some(relation) = self.scan_relation()? {
            let right = self.scan_compared(evaluator)?;
            holds &= relation(left.cmp(&right));
            (left, is_compared) = (right, true);
        }
        if !is_compared {
            self.error("a comparison lacks its relation", "use `<`, `<=`, `=`, `!=`, `>=` or `>`");
        }
        self.end_logic(holds && is_compared, "a relation or the end of the comparison")
    }

    fn scan_compared(&mut self, evaluator: Lexeme) -> Flow<i32> {
        self.mouth.back(evaluator);
        self.scan_int()
    }

    fn scan_relation(&mut self) -> Flow<Option<Relation>> {
        // Each first sign, with what it means alone and before `=`.
        const RELATIONS: [(char, Relation, Relation); 4] = [
            ('<', Ordering::is_lt, Ordering::is_le),
            ('>', Ordering::is_gt, Ordering::is_ge),
            ('=', Ordering::is_eq, Ordering::is_eq),
            ('!', Ordering::is_ne, Ordering::is_ne),
        ];
        for (sign, alone, with_equals) in RELATIONS {
            if self.skip_sign(sign)? {
                return Ok(Some(if self.skip_sign('=')? { with_equals } else { alone }));
            }
        }
        Ok(None)
    }

    fn end_logic(&mut self, value: bool, wanted: &str) -> Flow {
        let item = self.next_significant()?;
        if !item.token.is(Category::EndGroup) {
            self.report_unexpected(item.into(), wanted, "");
            self.skip_rest_of_text()?;
        }
        self.insert_number(value.into())
    }
}
