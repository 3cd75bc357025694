//! `while`, `repeat` and `for`.

use super::Parser;
use super::draft::{Role, Step, VariableId};
use super::names::{Calling, Meaning};
use super::operand::{Bounds, Operand};
use crate::buffer::{Label, Op, Scalar};
use crate::parser::tokens::Parse;
use crate::parser::types::Type;
use crate::scanner::Token;
use crate::source::Span;

/// An int that has been worked out once, to be used many times.
#[derive(Clone, Copy)]
pub enum Fixed {
    Known(i32),
    Kept(VariableId),
}

impl Fixed {
    pub fn known(self) -> Option<i32> {
        if let Fixed::Known(value) = self { Some(value) } else { None }
    }

    pub fn kept(self) -> Option<VariableId> {
        if let Fixed::Kept(temporary) = self { Some(temporary) } else { None }
    }
}

/// What a counter may hold within its loop. Nothing is known if the last step may wrap.
fn counter_bounds(starts: Bounds, limits: Bounds, step: Fixed) -> Bounds {
    let is_safe = |limit: Option<i32>, step| limit.is_some_and(|limit| limit.checked_add(step).is_some());
    match step.known() {
        Some(step @ 0..) if is_safe(limits[1], step) => [starts[0], limits[1]],
        Some(step @ ..0) if is_safe(limits[0], step) => [limits[0], starts[1]],
        _ => [None; 2],
    }
}

impl Parser<'_> {
    pub(super) fn fixed_int(&mut self, what: &str) -> Parse<Fixed> {
        self.clause_of(Type::LONG, what).map(|int| self.fix(int))
    }

    fn fix(&mut self, int: Operand) -> Fixed {
        int.as_whole().map_or_else(|| Fixed::Kept(self.keep(int)), Fixed::Known)
    }

    pub(super) fn load_fixed(&mut self, int: Fixed, at: Span) {
        match int {
            Fixed::Known(value) => self.plant_int(value, at),
            Fixed::Kept(temporary) => self.load(temporary, at),
        }
    }

    /// Plants a loop round `inside`, which gives the labels of its ways out.
    pub(super) fn repeatedly(
        &mut self,
        at: Span,
        inside: impl FnOnce(&mut Self) -> Parse<Vec<Label>>,
    ) -> Parse<()> {
        let (top, ran_once) = (self.unit.new_label(), std::mem::replace(&mut self.context.runs_once, false));
        self.place([top], at);
        let exits = inside(self);
        self.context.runs_once = ran_once;
        self.plant_label(Op::Jump, top, at);
        self.place(exits?, at);
        Ok(())
    }

    fn loop_body(&mut self) -> Parse<()> {
        self.clause().map(|body| self.require_void(&body, "a loop gives none"))
    }

    /// "while" clause [ "do" clause ]
    fn test_and_body(&mut self) -> Parse<Vec<Label>> {
        self.tokens.must_be(Token::While)?;
        let exits = self.test()?;
        // The body may be left out, but then no clause can follow on the same line.
        let starts_clause = matches!(
            self.tokens.current.token,
            Token::Begin | Token::LeftBrace | Token::Name | Token::Write | Token::If
        );
        if self.tokens.current.token == Token::Do || starts_clause && !self.tokens.starts_line() {
            self.tokens.must_be(Token::Do)?;
            self.loop_body()?;
        }
        Ok(exits)
    }

    pub(super) fn while_clause(&mut self) -> Parse<()> {
        self.repeatedly(self.tokens.current.span, Self::test_and_body)
    }

    /// repeat = "repeat" clause "while" clause [ "do" clause ]
    pub(super) fn repeat_clause(&mut self) -> Parse<()> {
        let keyword = self.tokens.take().span;
        self.repeatedly(keyword, |parser| parser.loop_body().and_then(|()| parser.test_and_body()))
    }

    /// for = "for" name "=" clause "to" clause [ "by" clause ] "do" clause
    pub(super) fn for_clause(&mut self) -> Parse<()> {
        let at = self.tokens.take().span;
        let name = self.tokens.must_be(Token::Name)?;
        self.tokens.must_be(Token::Equal)?;
        let start = self.clause_of(Type::LONG, "a loop's start")?;
        let starts = self.force(start).bounds;
        let id = self.new_variable(Role::Named, Type::LONG, name.span);
        self.draft[id].is_unique = false;
        self.step(Step::Set(id), at);
        self.tokens.must_be(Token::To)?;
        let limit = self.clause_of(Type::LONG, "a loop's limit")?;
        let (limits, limit) = (limit.bounds, self.fix(limit));
        let step =
            if self.tokens.have(Token::By) { self.fixed_int("a loop's step")? } else { Fixed::Known(1) };
        self.tokens.must_be(Token::Do)?;
        self.scoped(|parser| {
            let (calling, bounds) = (Calling::WithBrackets, counter_bounds(starts, limits, step));
            parser
                .declare(name, Meaning::Variable { id, of: Type::LONG, is_constant: true, calling, bounds });
            parser.living.extend([Some(id), limit.kept(), step.kept()].into_iter().flatten());
            parser.counting(id, limit, step, at, Self::loop_body)
        })
    }

    /// Plants a loop in which `counter` goes from its present value to `limit`.
    pub(super) fn counting(
        &mut self,
        counter: VariableId,
        limit: Fixed,
        step: Fixed,
        at: Span,
        body: impl FnOnce(&mut Self) -> Parse<()>,
    ) -> Parse<()> {
        let end = self.unit.new_label();
        let leave_if = |parser: &mut Self, jump| {
            parser.load(counter, at);
            parser.load_fixed(limit, at);
            parser.plant(jump, end.0 as i32, Scalar::I32, at);
        };
        self.repeatedly(at, |parser| {
            match step {
                Fixed::Known(step) => leave_if(parser, if step < 0 { Op::JumpLt } else { Op::JumpGt }),
                Fixed::Kept(step) => {
                    let [downward, round] = [(); 2].map(|()| parser.unit.new_label());
                    parser.load(step, at);
                    parser.plant_int(0, at);
                    parser.plant(Op::JumpLt, downward.0 as i32, Scalar::I32, at);
                    leave_if(parser, Op::JumpGt);
                    parser.plant_label(Op::Jump, round, at);
                    parser.place([downward], at);
                    leave_if(parser, Op::JumpLt);
                    parser.place([round], at);
                }
            }
            body(parser)?;
            parser.load(counter, at);
            parser.load_fixed(step, at);
            parser.plant(Op::Add, 0, Scalar::I32, at);
            parser.step(Step::Set(counter), at);
            Ok(vec![end])
        })
    }

    /// A temporary for the value on the stack.
    pub(super) fn keep_top(&mut self, of: Type, at: Span) -> VariableId {
        self.keep(Operand::value(of, at))
    }
}
