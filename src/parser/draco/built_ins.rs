//! `make`, `pretend`, `sizeof`, `dim`, `range`, `new`, `free`, `error` and `code`.

use super::Parser;
use super::operand::{Base, Kind, Operand};
use crate::buffer::{Op, Scalar};
use crate::parser::tokens::{Expected, Parse};
use crate::parser::types::{Class, Shape, Type};
use crate::scanner::Token;
use crate::source::Span;

impl Parser<'_> {
    /// built-in = keyword "(" ... ")"
    pub(super) fn built_in(&mut self) -> Parse<Operand> {
        let before = self.tokens.previous;
        let keyword = self.tokens.take();
        let opener = self.tokens.must_be(Token::LeftParen)?.span;
        let result = match keyword.token {
            Token::Make => self.make(),
            Token::Pretend => self.pretend(before),
            Token::Sizeof => self
                .sized_type()
                .map(|of| Operand::constant(self.types.layout(of).bytes.into(), Type::ULONG, opener)),
            Token::Dim => self.dim(),
            Token::Range => self.range(),
            Token::New => self.new_object(keyword.span),
            Token::Free => self.free(),
            Token::Error => self.deliberate_error(keyword.span),
            _ => self.machine_code(keyword.span),
        }?;
        let span = keyword.span.to(self.tokens.must_close(Token::RightParen, opener)?.span);
        if keyword.token == Token::Code {
            self.body.last_code_end = Some(span.end);
        }
        Ok(Operand { span, ..result })
    }

    /// "make" "(" expression "," type ")"
    fn make(&mut self) -> Parse<Operand> {
        let value = self.expression()?;
        self.tokens.must_be(Token::Comma)?;
        let of = self.sized_type()?;
        Ok(
            match self.require(&value, of, |parser| {
                format!("{} converts as an assignment does, so this must be", parser.tokens.name(Token::Make))
            }) {
                true => self.relabelled(value, of),
                false => Operand::error(value.span),
            },
        )
    }

    /// "pretend" "(" expression "," ( type | "void" ) ")"
    fn pretend(&mut self, before: Span) -> Parse<Operand> {
        let value = self.expression()?;
        self.tokens.must_be(Token::Comma)?;
        if self.tokens.have(Token::Void) {
            return Ok(self.discard(value));
        }
        let of = self.sized_type()?;
        let value = if self.is_operator_type(value.of) && matches!(value.kind, Kind::Value) {
            self.popped(&value)
        } else {
            value
        };
        let (from, to) = (self.types.layout(value.of), self.types.layout(of));
        // An array stands for its address, unless it is just the size to hold a pointer.
        let is_array = matches!(self.types.shape(value.of), Shape::Array { .. } | Shape::OpenArray { .. });
        let holds_pointer = from.bytes == to.bytes && !self.tokens.source.attachments.is_original_dialect;
        if is_array && to.class == Class::Pointer && !holds_pointer {
            self.force_address(&value);
            return Ok(Operand::value(of, value.span));
        }
        let is_in_memory = matches!(value.kind, Kind::Static { .. } | Kind::Place { .. });
        if (is_in_memory || to.class == Class::Aggregate) && self.is_pun(value.of, of) {
            self.mark(value.kind, Op::Punned, value.span.start);
        }
        if self.changes_view(value.of, of) && value.as_constant().is_none() {
            if let Kind::Address { base, offset } = value.kind {
                self.mark_change_of_view(Kind::Static { base, offset }, value.of, of, value.span.start);
            } else if !self.is_wanted_as_place(before) {
                self.force(&value);
                self.plant_change_of_view(value.of, of, value.span.start);
                return Ok(Operand::value(of, value.span));
            }
        }
        Ok(match (from.class, to.class, value.kind) {
            (Class::Error, ..) | (_, Class::Error, _) => Operand::error(value.span),
            (Class::Void, ..) => self.error(value.span, "this has no value"),
            (_, Class::Aggregate, Kind::Variable(variable)) => {
                Operand { kind: Kind::Static { base: Base::Variable(variable), offset: 0 }, of, ..value }
            }
            (Class::Aggregate, ..) | (_, Class::Aggregate, _) if is_in_memory => Operand { of, ..value },
            (_, Class::Aggregate, _) => {
                self.error(value.span, "only something in memory can be taken for an array or a record")
            }
            (one, other, _) if (one == Class::Real) != (other == Class::Real) => {
                self.error(value.span, "a `float` has a size of its own: convert with `fix` or `flt`")
            }
            _ => self.relabelled(value, of),
        })
    }

    /// At the `)` of a built-in: whether it is assigned to, or the token `before` it takes its address.
    fn is_wanted_as_place(&mut self, before: Span) -> bool {
        let before = Some(self.tokens.source.slice(before));
        self.tokens.peek() == Token::Assign
            || [Token::Ampersand, Token::At]
                .iter()
                .any(|&token| self.tokens.scanner.spelling(token) == before)
    }

    /// Keeps the low bits, or extends by the value's own sign.
    fn relabelled(&mut self, value: Operand, of: Type) -> Operand {
        let (from, to) = (self.types.scalar(value.of), self.types.scalar(of));
        match value.kind {
            Kind::Constant { value: number, .. } => {
                Operand { kind: Kind::Constant { value: to.wrap(number), is_fixed: true }, of, ..value }
            }
            Kind::Variable(_) | Kind::Static { .. } | Kind::Place { .. } | Kind::Address { .. }
                if from.bytes() == to.bytes() =>
            {
                Operand { of, ..value }
            }
            _ => {
                self.force_as(&value, to);
                Operand::value(of, value.span)
            }
        }
    }

    /// Works out a value and drops it.
    pub(super) fn discard(&mut self, value: Operand) -> Operand {
        if value.of == Type::VOID || matches!(value.kind, Kind::Outcome { .. }) {
            self.require_void(&value, "");
        } else if self.is_operator_type(value.of) {
            self.popped(&value);
        } else {
            self.force(&value);
            self.plant_typed(Op::Drop, 0, value.of, value.span.start);
        }
        Operand::value(Type::VOID, value.span)
    }

    /// "dim" "(" expression "," constant ")"
    fn dim(&mut self) -> Parse<Operand> {
        let start = self.here();
        let array = self.expression()?;
        self.unit.code.truncate(start);
        self.tokens.must_be(Token::Comma)?;
        let dimension = self.count("a dimension", 1..=u32::MAX.into())?;
        Ok(self.length(array, dimension).unwrap_or_else(|| {
            self.misuse(&array, None, format!("is not an array with {dimension} dimension(s)"))
        }))
    }

    /// "range" "(" type ")"
    fn range(&mut self) -> Parse<Operand> {
        let first = self.tokens.current.span;
        let of = self.sized_type()?;
        let span = first.to(self.tokens.previous);
        let range = match *self.types.shape(of) {
            Shape::Enumeration { members, .. } => members,
            Shape::Integer { scalar, range } => {
                range.unwrap_or(u32::MAX >> (32 - 8 * scalar.bytes() + u32::from(scalar.is_signed())))
            }
            _ => {
                return Ok(self.misuse(
                    &Operand::value(of, span),
                    None,
                    "has no range: only integers and enumerations do".to_owned(),
                ));
            }
        };
        Ok(Operand::constant(range.into(), Type::ULONG, span))
    }

    /// "new" "(" type ")"
    fn new_object(&mut self, keyword: Span) -> Parse<Operand> {
        let of = self.place_type()?;
        self.plant_constant(self.types.layout(of).bytes.into(), Scalar::U32, keyword.start);
        self.call_library("_new", keyword.start);
        Ok(Operand::value(self.types.intern(Shape::Pointer(of)), keyword))
    }

    /// "free" "(" expression ")"
    fn free(&mut self) -> Parse<Operand> {
        let pointer = self.expression()?;
        let Some(target) = self.types.target(pointer.of) else {
            return Ok(self.misuse(
                &pointer,
                None,
                "is not a pointer to a type, so its size is unknown".to_owned(),
            ));
        };
        self.force(&pointer);
        self.plant_constant(self.types.layout(target).bytes.into(), Scalar::U32, pointer.span.start);
        self.call_library("_free", pointer.span.start);
        Ok(Operand::value(Type::VOID, pointer.span))
    }

    /// "error" "(" string ")"
    fn deliberate_error(&mut self, keyword: Span) -> Parse<Operand> {
        if !self.tokens.at(Token::String) {
            return Err(self.tokens.expected(Expected::Token(Token::String)));
        }
        let message: String = self.strings()?.into_iter().map(char::from).collect();
        Ok(if self.body.is_dead {
            Operand { kind: Kind::Never, of: Type::VOID, span: keyword }
        } else {
            self.error(keyword, message)
        })
    }
}
