//! `while` and `for`.

use super::Parser;
use super::operand::{Kind, Operand};
use crate::buffer::{Op, Relation, Scalar};
use crate::parser::tokens::{Expected, Parse};
use crate::parser::types::{Class, Type};
use crate::scanner::Token;
use crate::source::Span;

impl Parser<'_> {
    /// while = "while" sequence "do" sequence "od"
    pub(super) fn while_loop(&mut self) -> Parse<()> {
        let opener = self.tokens.take().span;
        let could_return = self.begin_block(opener);
        let top = self.unit.new_label();
        self.place(top, opener.start);
        let condition = self.sequence(opener);
        self.tokens.must_close(Token::Do, opener)?;
        self.require_loop_condition(&condition);
        let exit = self.jump_unless(&condition);
        let closer = self.loop_body(opener, could_return)?;
        self.jump(top, closer.start);
        self.place(exit, closer.start);
        Ok(())
    }

    /// sequence "od"
    fn loop_body(&mut self, opener: Span, could_return: bool) -> Parse<Span> {
        let body = self.sequence(opener);
        let closer = self.end_block(Token::Od, opener, could_return)?;
        self.require_void(&body, "the body of a loop gives none");
        Ok(closer)
    }

    /// for = "for" name "from" expression [ "by" expression ] ( "upto" | "downto" ) expression "do" sequence "od"
    ///
    /// Another pass is made if the value before the step is short of `last`, which is the limit less
    /// all but one of a step. So a step that would overflow ends the loop too.
    pub(super) fn for_loop(&mut self) -> Parse<()> {
        let opener = self.tokens.take().span;
        let could_return = self.begin_block(opener);
        let counter = self.counter()?;
        let scalar = self.types.scalar(counter.of);
        self.tokens.must_be(Token::From)?;
        self.assign_with(&Operand { span: opener, ..counter }, |parser| {
            let first = parser.expression()?;
            parser.force_to(&first, counter.of, |_| "the first value must be".to_owned());
            Ok(())
        })?;
        let temporaries = self.body.temporaries_in_use();
        let step = if self.tokens.have(Token::By) {
            self.step_size(scalar)?
        } else {
            Operand::constant(1, Type::integer(scalar), opener)
        };
        let (advance, retreat, short_of) = match self.tokens.current.token {
            Token::Upto => (Op::Add, Op::Subtract, Relation::Less),
            Token::Downto => (Op::Subtract, Op::Add, Relation::Greater),
            _ => return Err(self.tokens.expected(Expected::Token(Token::Upto))),
        };
        self.tokens.advance();
        let limit = self.expression()?;
        self.require(&limit, counter.of, |_| "the limit must be".to_owned());
        self.warn_if_cut_at_all(&limit, counter.of);
        let limit = self.evaluated_once(&limit, scalar);
        if self.tokens.at(Token::By) {
            self.step_after_limit()?;
        }
        self.tokens.must_close(Token::Do, opener)?;

        let (top, exit) = (self.unit.new_label(), self.unit.new_label());
        let beyond = if advance == Op::Add { Relation::Greater } else { Relation::Less };
        self.operate([&counter, &limit], beyond.jump_op(), exit.0, scalar);
        let last = self.last_value(limit, step, retreat, beyond);
        self.place(top, opener.start);
        let closer = self.loop_body(opener, could_return)?;
        let counter = Operand { span: opener, ..counter };
        self.force(&counter);
        self.assign_with(&counter, |parser| {
            parser.operate([&counter, &Operand { span: opener, ..step }], advance, 0, scalar)
        });
        self.force(&Operand { span: opener, ..last });
        self.plant_scalar(short_of.jump_op(), top.0 as i32, scalar, opener.start);
        self.place(exit, closer.start);
        self.body.release_temporaries(temporaries);
        Ok(())
    }

    fn operate(&mut self, operands: [&Operand; 2], op: Op, a: u32, scalar: Scalar) {
        operands.into_iter().for_each(|operand| self.force(operand));
        self.plant_scalar(op, a as i32, scalar, operands[0].span.start);
    }

    fn counter(&mut self) -> Parse<Operand> {
        if !self.tokens.at(Token::Name) {
            return Err(self.tokens.expected(Expected::Token(Token::Name)));
        }
        let mut counter = Operand::PENDING;
        self.name(&mut counter)?;
        let is_scalar =
            !matches!(self.types.class(counter.of), Class::Procedure | Class::Aggregate | Class::Real);
        Ok(match counter.kind {
            Kind::Variable(_) | Kind::Static { .. } if is_scalar => counter,
            _ => self.misuse(&counter, None, "cannot count a loop: that takes a plain variable".to_owned()),
        })
    }

    fn step_size(&mut self, scalar: Scalar) -> Parse<Operand> {
        let step = self.expression()?;
        if self.require(&step, Type::INT, |_| "a step must be".to_owned())
            && step.as_constant().is_some_and(|value| value <= 0)
        {
            self.error(
                step.span,
                format!("a step must be above 0, even with {}", self.tokens.name(Token::Downto)),
            );
        }
        Ok(self.evaluated_once(&step, scalar))
    }

    fn evaluated_once(&mut self, value: &Operand, scalar: Scalar) -> Operand {
        let of = Type::integer(scalar);
        if let Some(constant) = value.as_constant() {
            return Operand::constant(scalar.wrap(constant), of, value.span);
        }
        self.force_as(value, scalar);
        Operand::variable(self.hold_in_temporary(&Operand::value(of, value.span)), of, value.span)
    }

    /// If taking the step off the limit overflows, no value is short of it, so the result is the
    /// type's own end.
    fn last_value(&mut self, limit: Operand, step: Operand, retreat: Op, beyond: Relation) -> Operand {
        let (scalar, position) = (self.types.scalar(limit.of), limit.span.start);
        let unsigned = Scalar::integer(scalar.bytes(), false);
        let lowest = if scalar.is_signed() { scalar.wrap(1 << (8 * scalar.bytes() - 1)) } else { 0 };
        let end = if retreat == Op::Subtract { lowest } else { scalar.wrap(lowest - 1) };
        match (limit.as_constant(), step.as_constant()) {
            (_, Some(1)) => return limit,
            (Some(value), Some(step)) => {
                let last = if retreat == Op::Subtract {
                    value - unsigned.wrap(step - 1)
                } else {
                    value + unsigned.wrap(step - 1)
                };
                return Operand::constant(if scalar.holds(last) { last } else { end }, limit.of, limit.span);
            }
            _ => {}
        }
        self.force(&limit);
        self.operate([&step, &Operand::constant(1, limit.of, limit.span)], Op::Subtract, 0, scalar);
        self.plant_scalar(retreat, 0, scalar, position);
        let variable = self.hold_in_temporary(&Operand::value(limit.of, limit.span));
        let (last, is_sound) = (Operand::variable(variable, limit.of, limit.span), self.unit.new_label());
        self.operate([&last, &limit], beyond.opposite().jump_op(), is_sound.0, scalar);
        self.plant_constant(end, scalar, position);
        self.store(variable, limit.of, position);
        self.place(is_sound, position);
        last
    }
}
