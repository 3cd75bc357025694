//! `read` and `readln`. In Toy a failure stops the program; in Draco it makes the result false.

use super::Parser;
use super::channels::{Transfer, base_of};
use super::operand::Operand;
use crate::buffer::{Op, Scalar};
use crate::parser::tokens::{Expected, Parse};
use crate::parser::types::{Class, Type};
use crate::scanner::Token;
use crate::source::Position;

impl Parser<'_> {
    pub(super) fn read(&mut self) -> Parse<Operand> {
        if self.is_toy() {
            return self.transfer(true, Self::read_toy_item, |parser, transfer| {
                parser.plant(Op::ReadLine, 0, transfer.keyword.start)
            });
        }
        self.transfer(true, Self::read_item, |parser, transfer| {
            parser.force_source(transfer);
            parser.call_or_fail(transfer, "_read_line", transfer.keyword.start);
        })
    }

    fn read_toy_item(&mut self, transfer: &mut Transfer, _: Option<Operand>) -> Parse<()> {
        if !self.tokens.at(Token::Name) {
            return Err(self.tokens.expected(Expected::Phrase("a variable")));
        }
        let (target, keyword) = (self.expression()?, transfer.keyword);
        if self.is_assignable(&target) {
            self.require(&target, Type::INT, |parser| {
                format!("a variable for {} must be", parser.tokens.quote(keyword))
            });
            self.assign_with(&target, |parser| parser.plant(Op::ReadInt, 0, keyword.start));
        }
        Ok(())
    }

    fn force_source(&mut self, transfer: &Transfer) {
        match transfer.channel {
            Some(channel) => self.force(&Operand::variable(channel, Type::ANY_POINTER, transfer.keyword)),
            None => self.call_library("_standard_input", transfer.keyword.start),
        }
    }

    /// item = expression [ ":" letter ]
    fn read_item(&mut self, transfer: &mut Transfer, first: Option<Operand>) -> Parse<()> {
        let target = first.map_or_else(|| self.expression(), Ok)?;
        let (position, keyword) = (target.span.start, transfer.keyword);
        if transfer.is_text && target.of != Type::ERROR && self.types.are_alike(target.of, Type::STRING) {
            self.force(&target);
            self.plant(Op::NotNil, 0, position);
            self.force_source(transfer);
            self.call_or_fail(transfer, "_read_text", position);
        } else if transfer.is_text && self.is_operator_type(target.of) && self.is_assignable(&target) {
            self.package_transfer(transfer, &target, true, Self::force_source);
        } else if !transfer.is_text
            && (self.types.class(target.of) == Class::Aggregate || self.is_assignable(&target))
        {
            if self.contents(target.of).has_pointers() {
                self.mark(target.kind, Op::Punned, position);
            }
            self.force_bytes(&target);
            self.force_source(transfer);
            self.call_or_fail(transfer, "_read_bytes", position);
        } else {
            let demand = |parser: &Self| {
                format!(
                    "an item of {} must be a `*char`, or a variable that is a `char` or",
                    parser.tokens.quote(keyword)
                )
            };
            if (matches!(target.of, Type::CHAR | Type::REAL) || self.require(&target, Type::INT, demand))
                && self.is_assignable(&target)
            {
                self.read_scalar(transfer, target, position);
            }
        }
        Ok(())
    }

    /// The target's address waits in a temporary, since nothing may be on the stack if the read fails.
    fn read_scalar(&mut self, transfer: &mut Transfer, target: Operand, position: Position) {
        let address = (!target.is_delayed())
            .then(|| self.hold_in_temporary(&Operand::value(Type::ANY_POINTER, target.span)));
        let scalar = self.types.scalar(target.of);
        self.force_source(transfer);
        if target.of == Type::CHAR {
            self.call_or_fail(transfer, "_read_char", position);
        } else if target.of == Type::REAL {
            self.format_letter("efg");
            self.call_or_fail(transfer, "_read_float", position);
        } else {
            let code = self.format_code();
            let (base, is_signed) = (base_of(code), code.map_or(scalar.is_signed(), |code| code == 'i'));
            self.plant_constant(base.into(), Scalar::U8, position);
            self.plant_constant((u32::MAX / base).into(), Scalar::U32, position);
            self.plant_constant(
                (u32::MAX >> (32 - 8 * scalar.bytes() + u32::from(is_signed))).into(),
                Scalar::U32,
                position,
            );
            self.plant_constant(is_signed.into(), Scalar::U8, position);
            self.call_or_fail(transfer, "_read_number", position);
        }
        if let Some(address) = address {
            self.force(&Operand::variable(address, Type::ANY_POINTER, target.span));
        }
        self.assign_with(&target, |parser| {
            if scalar == Scalar::F64 {
                return parser.call_library("_found_float", position);
            }
            parser.call_library("_found", position);
            parser.resize(Scalar::U32, scalar, position);
        });
    }
}
