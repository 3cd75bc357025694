//! `write` and `writeln`. Plain items for standard output are single instructions; the rest is the
//! library's work.

use super::Parser;
use super::channels::{Transfer, base_of};
use super::operand::Operand;
use crate::buffer::{Op, Scalar};
use crate::parser::tokens::Parse;
use crate::parser::types::{Class, Shape, Type};
use crate::scanner::Token;
use crate::source::Position;

impl Parser<'_> {
    pub(super) fn write(&mut self) -> Parse<Operand> {
        self.transfer(false, Self::write_item, |parser, transfer| {
            parser.plant_constant(b'\n'.into(), Scalar::U8, transfer.keyword.start);
            parser.put(transfer, Some(Op::WriteChar), "_write_char", transfer.keyword.start);
        })
    }

    /// Writes what is on the stack: by `instruction` if there is one and no channel, else by `routine`.
    fn put(
        &mut self,
        transfer: &mut Transfer,
        instruction: Option<Op>,
        routine: &'static str,
        position: Position,
    ) {
        match (transfer.channel, instruction) {
            (None, Some(op)) => self.plant(op, 0, position),
            (None, None) => {
                self.plant_constant(0, Scalar::Address, position);
                self.call_library(routine, position);
                self.plant_scalar(Op::Drop, 0, Scalar::U8, position);
            }
            (Some(channel), _) => {
                self.force(&Operand::variable(channel, Type::ANY_POINTER, transfer.keyword));
                self.call_or_fail(transfer, routine, position);
            }
        }
    }

    /// item = expression [ ":" letter ] [ ":" expression ]
    fn write_item(&mut self, transfer: &mut Transfer, first: Option<Operand>) -> Parse<()> {
        if first.is_none()
            && transfer.is_text
            && self.tokens.at(Token::String)
            && !matches!(self.tokens.peek(), Token::Plus | Token::Star | Token::Colon)
        {
            return self.write_literal(transfer);
        }
        let item = first.map_or_else(|| self.expression(), Ok)?;
        let (position, class) = (item.span.start, self.types.class(item.of));
        let is_characters = matches!(
            self.types.shape(item.of),
            Shape::Array { element: Type::CHAR, .. } | Shape::OpenArray { element: Type::CHAR, .. }
        );
        if (is_characters || !transfer.is_text) && class != Class::Void {
            self.force_bytes(&item);
            self.put(
                transfer,
                None,
                if transfer.is_text { "_write_chars" } else { "_write_bytes" },
                position,
            );
        } else if self.is_operator_type(item.of) {
            self.package_transfer(transfer, &item, false, |parser, transfer| match transfer.channel {
                Some(channel) => {
                    parser.force(&Operand::variable(channel, Type::ANY_POINTER, transfer.keyword))
                }
                None => parser.plant_constant(0, Scalar::Address, position),
            });
        } else if item.of == Type::CHAR {
            self.force(&item);
            self.put(transfer, Some(Op::WriteChar), "_write_char", position);
        } else if self.types.are_alike(item.of, Type::STRING) && class != Class::Error {
            self.force(&item);
            self.plant(Op::NotNil, 0, position);
            self.put(transfer, Some(Op::WriteText), "_write_text", position);
        } else if class == Class::Real {
            self.float_with_format(&item)?;
            self.put(transfer, None, "_write_float", position);
            return Ok(());
        } else {
            return self.write_number(transfer, item);
        }
        if self.tokens.at(Token::Colon) {
            let colon = self.tokens.current.span;
            self.format(Scalar::I16)?;
            self.error(colon.to(self.tokens.previous), "only a number can have a format");
        }
        Ok(())
    }

    /// A text of one byte is written as a character. In Toy so is a zero byte, which in Draco ends the string.
    fn write_literal(&mut self, transfer: &mut Transfer) -> Parse<()> {
        let (position, is_toy) = (self.tokens.current.span.start, self.is_toy());
        let bytes = self.strings()?;
        for piece in
            bytes.chunk_by(|&one, &next| one != 0 && next != 0).take_while(|piece| is_toy || piece[0] != 0)
        {
            if let [byte] = *piece {
                self.plant_constant(byte.into(), Scalar::U8, position);
                self.put(transfer, Some(Op::WriteChar), "_write_char", position);
            } else {
                let text = self.texts.number(&mut self.unit, piece);
                self.plant(Op::Text, text, position);
                self.put(transfer, Some(Op::WriteText), "_write_text", position);
            }
        }
        Ok(())
    }

    fn write_number(&mut self, transfer: &mut Transfer, item: Operand) -> Parse<()> {
        let (position, own) = (item.span.start, self.types.scalar(item.of));
        let is_pointer = self.types.class(item.of) == Class::Pointer && !self.is_toy();
        if !is_pointer {
            let kinds =
                if self.is_toy() { "a string" } else { "a string, a character, a pointer, a `float`" };
            let keyword = transfer.keyword;
            self.require(&item, Type::INT, |parser| {
                format!("an item of {} must be {kinds} or", parser.tokens.quote(keyword))
            });
        }
        if transfer.channel.is_none() && !is_pointer && !self.tokens.at(Token::Colon) {
            let is_small =
                own.bytes() == 1 || item.as_constant().is_some_and(|value| Scalar::I16.holds(value));
            let scalar = if is_small { Scalar::I16 } else { own };
            self.force_as(&item, scalar);
            self.plant_scalar(Op::WriteInt, 0, scalar, position);
            return Ok(());
        }
        self.force(&item);
        let (code, is_signed) = self.format(own)?;
        self.plant_constant(
            if is_pointer && code.is_none() { 16 } else { base_of(code).into() },
            Scalar::U8,
            position,
        );
        self.plant_constant(is_signed.into(), Scalar::U8, position);
        self.put(transfer, None, "_write_number", position);
        Ok(())
    }

    /// Widens the number on the stack as its code says, and pushes the width. Gives the code, and
    /// whether the number is signed.
    fn format(&mut self, own: Scalar) -> Parse<(Option<char>, bool)> {
        let (code, position) = (self.format_code(), self.tokens.previous.start);
        let is_signed = code.map_or(own.is_signed(), |code| code == 'i');
        self.resize(Scalar::integer(own.bytes(), is_signed), Scalar::U32, position);
        let width = if self.tokens.have(Token::Colon) {
            self.expression()?
        } else {
            Operand::constant(0, Type::INT, self.tokens.previous)
        };
        self.force_to(&width, Type::INT, |_| "a width must be".to_owned());
        Ok((code, is_signed))
    }
}
