//! The grammar of an expression. From the loosest: `?:`, `||`, `&&`, comparisons, `+ -`, `* /`, operands side by
//! side (which multiply), signs, `**` or `^`, functions.

use std::cmp::Ordering;

use super::decimal::Decimal;
use super::{FloatFault, functions};

const DEEPEST_NESTING: u32 = 1000;

type Evaluation = Result<Decimal, FloatFault>;

pub fn evaluate(expression: &str, em: Decimal, ex: Decimal) -> Evaluation {
    let text = expression.replace(' ', "").replace("**", "^");
    let mut parser = ExpressionParser { rest: &text, em, ex, depth: 0 };
    let value = parser.choice()?;
    match parser.rest.chars().next() {
        Some(character) => Err(format!("unexpected `{character}`")),
        None if value.is_in_range() => Ok(value),
        None => Err("overflow".into()),
    }
}

struct ExpressionParser<'a> {
    rest: &'a str,
    em: Decimal,
    ex: Decimal,
    depth: u32,
}

fn truth(holds: bool) -> Decimal {
    i32::from(holds).into()
}

impl<'a> ExpressionParser<'a> {
    fn skip(&mut self, sign: &str) -> bool {
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn require(&mut self, sign: &str) -> Result<(), FloatFault> {
        if self.skip(sign) { Ok(()) } else { Err(format!("missing `{sign}`")) }
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self.rest.split_at(self.rest.find(|c| !test(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    fn nested(&mut self, parse: fn(&mut Self) -> Evaluation) -> Evaluation {
        self.depth += 1;
        let value = if self.depth > DEEPEST_NESTING { Err("too deep a nesting".into()) } else { parse(self) };
        self.depth -= 1;
        value
    }

    fn choice(&mut self) -> Evaluation {
        let condition = self.either()?;
        if !self.skip("?") {
            return Ok(condition);
        }
        let yes = self.nested(Self::choice)?;
        self.require(":")?;
        let no = self.nested(Self::choice)?;
        Ok(if condition.sign() == 0 { no } else { yes })
    }

    fn either(&mut self) -> Evaluation {
        let mut value = self.both()?;
        while self.skip("||") {
            let other = self.both()?;
            value = if value.sign() == 0 { other } else { value };
        }
        Ok(value)
    }

    fn both(&mut self) -> Evaluation {
        let mut value = self.comparison()?;
        while self.skip("&&") {
            let other = self.comparison()?;
            value = if value.sign() == 0 { value } else { other };
        }
        Ok(value)
    }

    /// A relation lists the orders in which it holds; `!` in front negates it.
    fn comparison(&mut self) -> Evaluation {
        let (mut left, mut holds) = (self.sum()?, None);
        loop {
            let relation = self.take_while(|c| "<=>!".contains(c));
            if relation.is_empty() {
                return Ok(holds.map_or(left, truth));
            }
            let right = self.sum()?;
            let order = match left.cmp(&right) {
                Ordering::Less => '<',
                Ordering::Equal => '=',
                Ordering::Greater => '>',
            };
            holds = Some(holds.unwrap_or(true) && relation.contains(order) != relation.starts_with('!'));
            left = right;
        }
    }

    fn sum(&mut self) -> Evaluation {
        let mut value = self.product()?;
        // A term reads its own sign.
        while self.rest.starts_with(['+', '-']) {
            value = value + self.product()?;
        }
        Ok(value)
    }

    fn product(&mut self) -> Evaluation {
        let mut value = self.juxtaposition()?;
        loop {
            if self.skip("*") {
                value = value * self.juxtaposition()?;
            } else if self.skip("/") {
                value = value.divide(self.juxtaposition()?).ok_or("division by zero")?;
            } else {
                return Ok(value);
            }
        }
    }

    fn juxtaposition(&mut self) -> Evaluation {
        let mut value = self.signed()?;
        while self.rest.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '(') {
            value = value * self.signed()?;
        }
        Ok(value)
    }

    fn signed(&mut self) -> Evaluation {
        if self.skip("-") {
            return self.nested(Self::signed).map(|value| -value);
        }
        if self.skip("+") {
            return self.nested(Self::signed);
        }
        if self.skip("!") {
            return self.nested(Self::signed).map(|value| truth(value.sign() == 0));
        }
        let base = self.nested(Self::operand)?;
        if !self.skip("^") {
            return Ok(base);
        }
        functions::power(base, self.nested(Self::signed)?).ok_or_else(|| "invalid power".into())
    }

    fn operand(&mut self) -> Evaluation {
        if self.skip("(") {
            let value = self.choice()?;
            return self.require(")").map(|()| value);
        }
        match self.take_while(|c| c.is_ascii_alphabetic()) {
            "" => self.number(),
            "em" => Ok(self.em),
            "ex" => Ok(self.ex),
            word => functions::constant(word).map_or_else(|| self.call(word), Ok),
        }
    }

    fn call(&mut self, name: &str) -> Evaluation {
        if !self.skip("(") {
            let argument = self.nested(Self::operand).map_err(|_| format!("unknown word `{name}`"))?;
            return functions::apply(name, &[argument]);
        }
        let mut arguments = vec![self.choice()?];
        while self.skip(",") {
            arguments.push(self.choice()?);
        }
        self.require(")")?;
        functions::apply(name, &arguments)
    }

    fn number(&mut self) -> Evaluation {
        let digits = self.take_while(|c| c.is_ascii_digit() || c == '.');
        if digits.is_empty() || digits.matches('.').count() > 1 {
            return Err("missing or malformed number".into());
        }
        let exponent =
            self.rest.strip_prefix(['e', 'E']).map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest));
        if !exponent.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) {
            return Ok(Decimal::parse(digits, 0));
        }
        let sign = if self.take_while(|c| !c.is_ascii_digit()).ends_with('-') { -1 } else { 1 };
        let size = self.take_while(|c| c.is_ascii_digit()).parse::<i16>().map_err(|_| "overflow")?;
        Ok(Decimal::parse(digits, sign * i32::from(size)))
    }
}
