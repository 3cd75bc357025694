//! `float`, which never mixes with integers: `flt` and `fix` convert.

use super::Parser;
use super::arithmetic::Sides;
use super::conditions::Condition;
use super::operand::{Kind, Operand};
use crate::buffer::{Op, Relation, Scalar};
use crate::parser::tokens::Parse;
use crate::parser::types::Type;
use crate::scanner::Token;
use crate::source::{Position, Span};

/// How many instructions `plant_float` plants.
const CONSTANT_LENGTH: usize = 3;

fn constant(value: f64, span: Span) -> Operand {
    Operand { kind: Kind::Float(value), of: Type::REAL, span }
}

impl Parser<'_> {
    pub(super) fn float_literal(&mut self) -> Operand {
        let literal = self.tokens.take();
        match self.is_toy() {
            true => self.error(
                literal.span,
                format!("{} is not a whole number, and Toy has no reals", self.tokens.quote(literal.span)),
            ),
            false => constant(f64::from_bits(literal.value), literal.span),
        }
    }

    /// "0fInf" | "0fNaN" | "0fx" and 16 hexadecimal digits, which are scanned as the number 0 and a name
    #[cold]
    pub(super) fn special_float(&mut self, zero: &mut Operand) {
        let span = zero.span.to(self.tokens.current.span);
        let value = match self.tokens.source.slice(span).strip_prefix("0f").filter(|_| !self.is_toy()) {
            Some("Inf") => Some(f64::INFINITY),
            Some("NaN") => Some(f64::NAN),
            rest => rest
                .and_then(|rest| rest.strip_prefix('x'))
                .filter(|digits| digits.len() == 16)
                .and_then(|digits| u64::from_str_radix(digits, 16).ok())
                .map(f64::from_bits),
        };
        if let Some(value) = value {
            self.tokens.advance();
            *zero = constant(value, span);
        }
    }

    pub(super) fn plant_float(&mut self, value: f64, position: Position) {
        for half in [value.to_bits() >> 32, value.to_bits()] {
            self.plant_scalar(Op::Const, half as i32, Scalar::U32, position);
        }
        self.plant(Op::RealFromBits, 0, position);
    }

    /// ( "fix" | "flt" ) "(" expression ")"
    pub(super) fn conversion(&mut self, to: Type, name: Span) -> Parse<Operand> {
        let opener = self.tokens.must_be(Token::LeftParen)?.span;
        let value = self.expression()?;
        let span = name.to(self.tokens.must_close(Token::RightParen, opener)?.span);
        let (from, op) =
            if to == Type::REAL { (Type::LONG, Op::RealFromInt) } else { (Type::REAL, Op::RealToInt) };
        if !self
            .require(&value, from, |parser| format!("the operand of {} must be", parser.tokens.quote(name)))
        {
            return Ok(Operand::error(span));
        }
        Ok(match value.kind {
            Kind::Constant { value, .. } => constant(value as f64, span),
            Kind::Float(value) => Operand::constant((value as i32).into(), to, span),
            _ if self.types.scalar(value.of) == Scalar::U32 => self.float_from_ulong(&value, span),
            _ => {
                self.force_as(&value, self.types.scalar(from));
                self.plant(op, 0, name.start);
                Operand::value(to, span)
            }
        })
    }

    /// The machine converts signed numbers, so this one is moved down by 2^31, and back as a float.
    fn float_from_ulong(&mut self, value: &Operand, span: Span) -> Operand {
        self.force(value);
        self.plant_constant(i32::MIN.into(), Scalar::I32, span.start);
        self.plant_scalar(Op::Xor, 0, Scalar::I32, span.start);
        self.plant(Op::RealFromInt, 0, span.start);
        self.plant_float(i32::MIN.into(), span.start);
        self.plant(Op::RealSubtract, 0, span.start);
        Operand::value(Type::REAL, span)
    }

    /// The left side is a float.
    pub(super) fn float_arithmetic(&mut self, op: Op, sides: &Sides) -> Operand {
        let (op, evaluate): (_, fn(f64, f64) -> f64) = match op {
            Op::Add => (Op::RealAdd, |left, right| left + right),
            Op::Subtract => (Op::RealSubtract, |left, right| left - right),
            Op::Multiply => (Op::RealMultiply, |left, right| left * right),
            Op::Divide => (Op::RealDivide, |left, right| left / right),
            _ => {
                self.require_integer(sides.symbol, sides.left);
                return Operand::error(sides.span());
            }
        };
        let demand = |parser: &Self| {
            format!("like the left side of {}, the right must be", parser.tokens.quote(sides.symbol))
        };
        if !self.require(sides.right, Type::REAL, demand) {
            return Operand::error(sides.span());
        } else if let (Kind::Float(left), Kind::Float(right)) = (sides.left.kind, sides.right.kind) {
            self.unit.code.truncate(sides.boundary - CONSTANT_LENGTH);
            return constant(evaluate(left, right), sides.span());
        }
        self.force(sides.right);
        self.plant(op, 0, sides.symbol.start);
        Operand::value(Type::REAL, sides.span())
    }

    /// Prefix `-` and `|`; `None` is prefix `+`.
    pub(super) fn float_prefixed(&mut self, op: Option<Op>, span: Span, operand: Operand) -> Operand {
        match (operand.kind, op) {
            (Kind::Float(value), None) => return constant(value, span),
            (Kind::Float(value), Some(Op::Negate)) => return constant(-value, span),
            (Kind::Float(value), Some(_)) => return constant(value.abs(), span),
            _ => self.force(&operand),
        }
        if let Some(op) = op {
            self.plant(if op == Op::Negate { Op::RealNegate } else { Op::RealAbsolute }, 0, span.start);
        }
        Operand::value(Type::REAL, span)
    }

    pub(super) fn float_comparison(&mut self, relation: Relation, sides: &Sides) -> Operand {
        self.force(sides.right);
        self.plant(Op::RealCompare, 0, sides.symbol.start);
        let (relation, constant, scalar) = relation.of_reals();
        self.plant_constant(constant.into(), scalar, sides.symbol.start);
        Operand {
            kind: Kind::Condition(Condition::new(relation, scalar)),
            of: Type::BOOL,
            span: sides.span(),
        }
    }

    /// [ ":" ( "e" | "f" | "g" ) ] [ ":" expression [ ":" expression ] ]
    ///
    /// Pushes an item of `write`, its width, its digits and its code.
    pub(super) fn float_with_format(&mut self, item: &Operand) -> Parse<()> {
        self.force(item);
        let (code, mut has_digits) = (self.format_letter("efg"), false);
        for (usual, demand) in [(0, "a width must be"), (-1, "a number of digits must be")] {
            has_digits = self.tokens.have(Token::Colon);
            let part =
                if has_digits { self.expression()? } else { Operand::constant(usual, Type::INT, item.span) };
            self.force_to(&part, Type::INT, |_| demand.to_owned());
        }
        let code = code.unwrap_or(if has_digits { 'f' } else { 'g' });
        self.plant_constant(code as i64, Scalar::U8, item.span.start);
        Ok(())
    }
}
