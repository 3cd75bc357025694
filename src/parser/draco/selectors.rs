//! Reaching into memory: following pointers, indexing arrays, picking fields, and taking addresses.

use super::Parser;
use super::operand::{Base, Kind, Operand, Variable};
use crate::buffer::{LARGEST_INDEXED, MOST_BYTES, Op, Scalar};
use crate::definitions::text::nearest;
use crate::parser::tokens::Parse;
use crate::parser::types::{Class, Shape, Type};
use crate::scanner::Token;
use crate::source::{Diagnostic, Position, Span};

/// The number of elements in one dimension.
#[derive(Clone, Copy)]
enum Length {
    Fixed(u32),
    InLocal(u32),
}

impl Parser<'_> {
    /// A `*` after an operand follows a pointer exactly when the operand is one.
    #[inline]
    pub(super) fn may_select(&self, operand: &Operand) -> bool {
        match self.tokens.current.token {
            Token::LeftBracket | Token::Dot | Token::LeftParen => true,
            Token::Star => matches!(self.types.class(operand.of), Class::Pointer | Class::Error),
            _ => false,
        }
    }

    /// selector = "*" | "[" expression { "," expression } "]" | "." name | arguments
    pub(super) fn selectors(&mut self, mut operand: Operand) -> Parse<Operand> {
        use Token::{Character, If, LeftParen, Name, Number};
        while self.may_select(&operand) {
            let token = self.tokens.current.token;
            operand = match token {
                Token::Star
                    if operand.of == Type::ERROR
                        && matches!(self.tokens.peek(), Name | Number | Character | LeftParen | If) =>
                {
                    break;
                }
                Token::Star => self.dereference(operand),
                Token::LeftBracket => self.nested(|parser| parser.element(operand))?,
                Token::Dot => self.field(operand)?,
                _ if !self.is_callable(&operand) => break,
                _ => self.nested(|parser| parser.call(operand))?,
            };
        }
        Ok(operand)
    }

    fn dereference(&mut self, pointer: Operand) -> Operand {
        let span = pointer.span.to(self.tokens.take().span);
        let Some(target) = self.types.target(pointer.of) else {
            return if pointer.of == Type::ERROR {
                Operand::error(span)
            } else {
                self.error(span, "this pointer has no type to follow it as")
            };
        };
        if matches!(self.types.shape(target), Shape::Forward { .. }) {
            return self.error(
                span,
                format!("this points at {}, which has not been defined", self.type_name(target)),
            );
        }
        self.force(&pointer);
        self.plant(Op::NotNil, 0, span.start);
        if self.types.points_at_volatile(pointer.of) {
            self.plant(Op::Volatile, 0, span.start);
        }
        // A pointer to an array may well be used for a longer one.
        let is_whole = !matches!(self.types.shape(target), Shape::Array { .. });
        Operand { kind: Kind::Place { offset: 0, lengths: 0, is_whole }, of: target, span }
    }

    /// A part of an aggregate, at a constant offset.
    fn part(&mut self, whole: Operand, more: u64, of: Type, span: Span) -> Operand {
        let of = self.types.defined(of);
        let moved = |offset: u32| u32::try_from(u64::from(offset) + more).ok();
        let kind = match whole.kind {
            Kind::Static { base: Base::Zero, offset } => {
                moved(offset).map(|offset| Kind::Static { base: Base::Zero, offset })
            }
            _ if more > MOST_BYTES / 2 => None,
            Kind::Static { base, offset } => moved(offset).map(|offset| Kind::Static { base, offset }),
            Kind::Place { offset, .. } => {
                moved(offset).map(|offset| Kind::Place { offset, lengths: 0, is_whole: true })
            }
            _ => Some(Kind::Place { offset: more as u32, lengths: 0, is_whole: true }),
        };
        kind.map_or_else(
            || self.error(span, "this lies beyond any memory"),
            |kind| Operand { kind, of, span },
        )
    }

    /// An operand as the array or the record that it is made of.
    fn with_parts(&mut self, whole: Operand) -> Operand {
        let whole = if self.is_operator_type(whole.of) && matches!(whole.kind, Kind::Value) {
            self.popped(&whole)
        } else {
            whole
        };
        Operand { of: self.underlying(whole.of), ..whole }
    }

    fn field(&mut self, record: Operand) -> Parse<Operand> {
        self.tokens.advance();
        let name = self.tokens.must_be(Token::Name)?;
        let span = record.span.to(name.span);
        let record = self.with_parts(record);
        if let Some(field) = self.type_facts.field(record.of, name.symbol()) {
            // The run-time must know whether the program sees to its own start.
            match self.tokens.source.slice(name.span) {
                "pr_CLI" => self.linkage.symbols.reads_cli = true,
                "pr_ReturnAddr" => self.linkage.symbols.reads_return_address = true,
                _ => {}
            }
            if field.is_in_union && self.type_facts.punning.contains(&record.of) {
                self.mark(record.kind, Op::Punned, span.start);
            }
            return Ok(self.part(record, field.offset.into(), field.of, span));
        } else if record.of == Type::ERROR || name.symbol() == crate::scanner::Symbol::MISSING {
            return Ok(Operand::error(span));
        }
        let (of, fields) = (self.type_name(record.of), self.type_facts.fields(record.of));
        let is_pointer = self.types.class(record.of) == Class::Pointer;
        self.tokens.error(name.span, |tokens| {
            let names = fields.iter().map(|field| tokens.source.slice(field.name));
            let hint = match nearest(tokens.source.slice(name.span), names) {
                Some(near) => format!(": did you mean `{near}`?"),
                None if is_pointer => ": to follow the pointer, write `*.`".to_owned(),
                None => String::new(),
            };
            Diagnostic::error(name.span, format!("{of} has no field {}{hint}", tokens.quote(name.span)))
        });
        Ok(Operand::error(name.span))
    }

    fn element(&mut self, array: Operand) -> Parse<Operand> {
        let mut array = self.with_parts(array);
        let opener = self.tokens.take().span;
        let (element, lengths): (_, Vec<_>) = match (self.types.shape(array.of), array.kind) {
            (Shape::Array { element, lengths }, _) => {
                (*element, lengths.iter().copied().map(Length::Fixed).collect())
            }
            (Shape::OpenArray { .. }, Kind::Place { lengths, .. }) => {
                let (count, element) = self.open_dimensions(array.of);
                (element, (lengths..lengths + count).map(Length::InLocal).collect())
            }
            _ => (Type::ERROR, Vec::new()),
        };
        if lengths.is_empty() && array.of != Type::ERROR {
            let advice = match self.types.class(array.of) {
                Class::Pointer => ": for an element beyond a pointer, write `(p + i * sizeof(T))*`",
                _ => "",
            };
            self.error(
                array.span,
                format!("only an array can be indexed, but {}{advice}", self.this_is(&array)),
            );
        }
        let is_loose = matches!(array.kind, Kind::Place { is_whole: false, .. })
            || matches!(lengths[..], [Length::InLocal(_), ..]);
        let is_near = !is_loose && self.types.layout(array.of).bytes <= LARGEST_INDEXED;
        let (mut count, original) = (0, array);
        loop {
            array = self.subscript(array, element, lengths.get(count..).unwrap_or_default(), is_near)?;
            count += 1;
            if !self.tokens.have(Token::Comma) {
                break;
            }
        }
        let span = original.span.to(self.tokens.must_close(Token::RightBracket, opener)?.span);
        let Some((rank, row)) = self.rank_and_element(original) else { return Ok(Operand::error(span)) };
        if rank as usize != count {
            let advice = match count < rank as usize {
                true => ": write `a[i, j]`",
                false if self.rank_and_element(row).is_some() => ": for an array of arrays, write `a[i][j]`",
                false => "",
            };
            let message =
                format!("this array has {rank} dimension(s), but is given {count} index(es){advice}");
            return Ok(self.error(span, message));
        }
        if let (Kind::Place { lengths, .. }, Kind::Place { lengths: own, .. }) = (&mut array.kind, row.kind) {
            *lengths = own;
        }
        Ok(Operand { of: self.types.defined(row.of), span, ..array })
    }

    /// One index. `lengths` are those of its own dimension and the ones after it.
    fn subscript(
        &mut self,
        array: Operand,
        element: Type,
        lengths: &[Length],
        is_near: bool,
    ) -> Parse<Operand> {
        let start = self.here();
        let offset = self.force_base(&array);
        let index = self.expression()?;
        let is_countable = self.types.class(index.of) == Class::Enumeration
            || self.require(&index, Type::INT, |_| "an index must be".to_owned());
        let ([length, inner @ ..], true) = (lengths, is_countable) else { return Ok(array) };
        let fixed = inner.iter().map(|length| if let Length::Fixed(length) = length { *length } else { 1 });
        let stride = fixed.fold(self.types.layout(element).bytes, u32::saturating_mul);
        let position = index.span.start;
        if let (Some(value), &Length::Fixed(length)) = (index.as_constant(), length) {
            if !(0..=length.into()).contains(&value) && !self.body.is_dead {
                self.error(
                    index.span,
                    format!("index {value} is outside the array, which has {length} element(s)"),
                );
            }
            self.unit.code.truncate(start);
            if value == i64::from(length) {
                self.check_unless_addressed(&array, length, position);
            }
            return Ok(self.part(
                array,
                value.clamp(0, length.into()) as u64 * u64::from(stride),
                array.of,
                array.span,
            ));
        }

        let own = self.types.scalar(index.of);
        let scalar = if is_near && own.bytes() < 4 { Scalar::I16 } else { Scalar::U32 };
        self.force_as(&index, scalar);
        self.body.last_promise = self.here();
        match *length {
            Length::Fixed(length) => self.plant_scalar(
                Op::Within,
                length.min(if is_near { LARGEST_INDEXED } else { u32::MAX / 2 }) as i32,
                scalar,
                position,
            ),
            Length::InLocal(local) => self.plant(Op::WithinLocal, local as usize, position),
        }
        if is_near {
            self.resize(scalar, Scalar::I16, position);
            self.plant(Op::Index, stride as usize, position);
        } else {
            for length in inner {
                if let Length::InLocal(local) = *length {
                    self.force(&Operand::variable(Variable::Local(local), Type::ULONG, index.span));
                    self.plant_scalar(Op::Multiply, 0, Scalar::U32, position);
                }
            }
            if stride != 1 {
                self.plant_constant(stride.into(), Scalar::U32, position);
                self.plant_scalar(Op::Multiply, 0, Scalar::U32, position);
            }
            self.plant_scalar(Op::Add, 0, Scalar::Address, position);
        }
        self.body.last_index_end = self.here();
        Ok(Operand { kind: Kind::Place { offset, lengths: 0, is_whole: true }, ..array })
    }

    /// A constant index may be the length itself, but only for the address of the array's end.
    fn check_unless_addressed(&mut self, array: &Operand, length: u32, position: Position) {
        let before = &self.tokens.source.text()[..array.span.start as usize];
        if !before.trim_end_matches(|last: char| last == '(' || last.is_whitespace()).ends_with('&') {
            self.plant_constant(length.into(), Scalar::U32, position);
            self.plant_scalar(Op::Within, length as i32, Scalar::U32, position);
            self.plant_scalar(Op::Drop, 0, Scalar::U32, position);
        }
    }

    /// "&" operand
    pub(super) fn address_of(&mut self, symbol: Span, operand: Operand) -> Operand {
        let span = symbol.to(operand.span);
        let kind = match operand.kind {
            _ if operand.of == Type::ERROR => return Operand::error(span),
            Kind::Variable(variable) => Kind::Address { base: Base::Variable(variable), offset: 0 },
            Kind::Static { base, offset } => Kind::Address { base, offset },
            Kind::Place { .. } => {
                // The address just past an array's end is sound, so the last index promises nothing.
                let code = &mut self.unit.code;
                let is_promise = code
                    .instructions
                    .get(self.body.last_promise)
                    .is_some_and(|one| matches!(one.op, Op::Within | Op::WithinLocal));
                if is_promise && self.body.last_index_end == code.len() {
                    code.instructions.remove(self.body.last_promise);
                    code.positions.remove(self.body.last_promise);
                }
                self.force_address(&operand);
                Kind::Value
            }
            _ => return self.error(span, "only a variable, or a part of one, has an address"),
        };
        let target = match *self.types.shape(operand.of) {
            Shape::OpenArray { .. } => {
                return self.error(span, "an open array has no type to point at: write `&a[0]`");
            }
            _ => operand.of,
        };
        Operand { kind, of: self.types.intern(Shape::Pointer(target)), span }
    }
}
