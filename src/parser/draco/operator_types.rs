//! Operator types. Their values travel on a stack that a package of procedures keeps, so none is ever on the
//! abstract machine's, and each operator is a call of the package.

use super::Parser;
use super::arithmetic::Sides;
use super::channels::Transfer;
use super::conditions::Condition;
use super::operand::{Kind, Operand};
use crate::buffer::{Op, Relation, Scalar, Signature};
use crate::parser::tokens::Parse;
use crate::parser::types::{Shape, Type};
use crate::scanner::Token;
use crate::source::Span;

/// In the order of their bits in a type's mask.
const SUFFIXES: [&str; 16] = [
    "add", "sub", "mul", "div", "mod", "neg", "abs", "ior", "and", "xor", "shl", "shr", "not", "cpr", "put",
    "get",
];

pub struct OperatorType {
    prefix: String,
    base: Type,
    mask: u32,
}

fn suffix_of(op: Op) -> &'static str {
    match op {
        Op::Add => "add",
        Op::Subtract => "sub",
        Op::Multiply => "mul",
        Op::Divide => "div",
        Op::Remainder => "mod",
        Op::Negate => "neg",
        Op::Absolute => "abs",
        Op::Or => "ior",
        Op::And => "and",
        Op::Xor => "xor",
        Op::ShiftLeft => "shl",
        Op::ShiftRight => "shr",
        _ => "not",
    }
}

impl Parser<'_> {
    /// "(" string "," type "," constant ")"
    pub(super) fn operator_type(&mut self) -> Parse<Type> {
        let opener = self.tokens.take().span;
        if !self.tokens.at(Token::String) {
            self.tokens.must_be(Token::String)?;
        }
        let prefix = self.strings()?.into_iter().map(char::from).collect();
        self.tokens.must_be(Token::Comma)?;
        let base = self.sized_type()?;
        self.tokens.must_be(Token::Comma)?;
        let mask = self.count("a mask", 0..=u32::MAX.into())?;
        self.tokens.must_close(Token::RightParen, opener)?;
        let layout = self.types.layout(base);
        let of = self.types.intern(Shape::Record {
            bytes: layout.bytes,
            is_even: layout.is_even,
            identity: self.types.new_identity(),
        });
        self.type_facts.contents.insert(of, self.contents(base));
        self.type_facts.operators.insert(of, OperatorType { prefix, base, mask });
        Ok(of)
    }

    #[inline]
    pub(super) fn is_operator_type(&self, of: Type) -> bool {
        !self.type_facts.operators.is_empty() && self.type_facts.operators.contains_key(&of)
    }

    /// The type whose layout a type has: an operator type's base, or what an `unknown` has turned out to be.
    pub(super) fn underlying(&self, of: Type) -> Type {
        let of = self.types.defined(of);
        self.type_facts.operators.get(&of).map_or(of, |operators| operators.base)
    }

    fn call_package(&mut self, of: Type, suffix: &str, signature: Signature, span: Span) {
        let operators = &self.type_facts.operators[&of];
        let name = format!("{}{suffix}", operators.prefix);
        if SUFFIXES
            .iter()
            .position(|&known| known == suffix)
            .is_some_and(|bit| operators.mask >> bit & 1 == 0)
        {
            let message = format!(
                "{} lacks this operator: its mask has no `OP_{}`",
                self.type_name(of),
                suffix.to_uppercase()
            );
            self.error(span, message);
        }
        let number = self.linkage.named_procedure(&mut self.unit, name, signature, span);
        self.plant(Op::Call, number, span.start);
    }

    /// `psh` and `pop` take the address on the stack.
    pub(super) fn move_by_package(&mut self, of: Type, suffix: &str, span: Span) {
        self.call_package(of, suffix, Signature { parameters: vec![Scalar::Address], result: None }, span);
    }

    fn force_right(&mut self, sides: &Sides, wanted: Type) {
        self.force_to(sides.right, wanted, |parser| {
            format!("the right side of {} must be", parser.tokens.quote(sides.symbol))
        });
    }

    pub(super) fn package_arithmetic(&mut self, op: Op, sides: &Sides) -> Operand {
        let (of, is_shift) = (sides.left.of, matches!(op, Op::ShiftLeft | Op::ShiftRight));
        self.force_right(sides, if is_shift { Type::ULONG } else { of });
        let signature =
            Signature { parameters: Vec::from_iter(is_shift.then_some(Scalar::U32)), result: None };
        self.call_package(of, suffix_of(op), signature, sides.symbol);
        Operand::value(of, sides.span())
    }

    pub(super) fn package_prefixed(&mut self, op: Option<Op>, symbol: Span, operand: Operand) -> Operand {
        self.force(&operand);
        op.into_iter()
            .for_each(|op| self.call_package(operand.of, suffix_of(op), Signature::default(), symbol));
        Operand::value(operand.of, symbol.to(operand.span))
    }

    pub(super) fn package_comparison(&mut self, relation: Relation, sides: &Sides) -> Operand {
        self.force_right(sides, sides.left.of);
        self.call_package(
            sides.left.of,
            "cpr",
            Signature { parameters: Vec::new(), result: Some(Scalar::I8) },
            sides.symbol,
        );
        self.plant_constant(0, Scalar::I8, sides.symbol.start);
        Operand {
            kind: Kind::Condition(Condition::new(relation, Scalar::I8)),
            of: Type::BOOL,
            span: sides.span(),
        }
    }

    /// Pops a value into a variable that has no name.
    pub(super) fn popped(&mut self, value: &Operand) -> Operand {
        let place = Operand { kind: self.unnamed_local(value.of), ..*value };
        self.assign_with(&place, |parser| parser.force(value));
        place
    }

    /// An item of `write` or `read`. `channel` pushes the channel, which the package then knows as `*`.
    pub(super) fn package_transfer(
        &mut self,
        transfer: &mut Transfer,
        item: &Operand,
        is_input: bool,
        channel: impl FnOnce(&mut Self, &Transfer),
    ) {
        let (of, span) = (item.of, item.span);
        if !is_input {
            self.force(item);
        }
        channel(self, transfer);
        self.call_library("_begin_item", span.start);
        if is_input {
            self.assign_with(item, |parser| parser.call_package(of, "get", Signature::default(), span));
        } else {
            self.call_package(of, "put", Signature::default(), span);
        }
        self.call_or_fail(transfer, "_end_item", span.start);
    }
}
