//! What the operators mean for each type of operand, and assignment.

use super::Parser;
use super::conditions::Condition;
use super::draft::{Routine, Step};
use super::layout::RECORD_CLASS;
use super::names::Meaning;
use super::operand::{Bounds, Constant, Kind, Operand, Pushed};
use crate::buffer::{Op, Relation, Scalar};
use crate::parser::tokens::Parse;
use crate::parser::types::Type;
use crate::scanner::Token;
use crate::source::{Diagnostic, Span};

#[derive(Clone, Copy)]
pub enum Operator {
    /// `or` is settled by a true left side, and `and` by a false one.
    SettledBy(bool),
    Compare(Relation),
    TestClass(Relation),
    /// The instructions for ints and for reals.
    Numbers(Op, Op),
    Division(Op),
    RealQuotient,
    /// The library's work, on two operands of one type.
    Both(Type, Routine),
}

fn is_number(of: Type) -> bool {
    of == Type::LONG || of == Type::REAL
}

fn fold(op: Op, left: i32, right: i32) -> Option<i32> {
    match op {
        Op::Add => Some(left.wrapping_add(right)),
        Op::Subtract => Some(left.wrapping_sub(right)),
        Op::Multiply => Some(left.wrapping_mul(right)),
        Op::Divide => left.checked_div(right),
        _ => left.checked_rem(right),
    }
}

/// The least and the greatest sum or difference, if they are known and nothing can wrap.
fn range(op: Op, [least, most]: Bounds, [low, high]: Bounds) -> Option<[i32; 2]> {
    match op {
        Op::Add => Some([least?.checked_add(low?)?, most?.checked_add(high?)?]),
        Op::Subtract => Some([least?.checked_sub(high?)?, most?.checked_sub(low?)?]),
        _ => None,
    }
}

impl Parser<'_> {
    pub(super) fn operand_of(&mut self, symbol: Span, operand: Operand, wanted: Type) -> Operand {
        self.converted(operand, wanted, |parser| {
            format!("an operand of {} must be", parser.tokens.quote(symbol))
        })
    }

    fn number_for(&mut self, symbol: Span, operand: Operand) -> Operand {
        if is_number(operand.of) || self.is_in_error(operand.of) {
            return operand;
        }
        let (quoted, span) = (self.tokens.quote(symbol), operand.span);
        let error = format!("an operand of {quoted} must be a number, but {}", self.this_is(operand.of));
        let help = (operand.of == Type::HEAP_STRING)
            .then(|| format!("{} joins strings", self.tokens.name(Token::Join)));
        self.tokens.error(span, |_| Diagnostic::error(span, error).help(help));
        Operand::value(Type::ERROR, span)
    }

    pub(super) fn binary(
        &mut self,
        operator: Operator,
        symbol: Span,
        left: Operand,
        right: impl FnOnce(&mut Self) -> Parse<Operand>,
    ) -> Parse<Operand> {
        let start = left.span;
        // After one error the other side is not checked.
        let like = |left: Type, wanted| if left == Type::ERROR { left } else { wanted };
        let result = match operator {
            Operator::SettledBy(value) => self.short_circuit(value, symbol, left, right)?,
            Operator::TestClass(relation) => self.class_test(relation, symbol, left)?,
            Operator::Compare(relation) => self.compare(relation, symbol, left, right)?,
            Operator::Numbers(for_ints, for_reals) => {
                let left = self.number_for(symbol, left);
                let (left, right) = (self.push(left), right(self)?);
                let right = if left.of == Type::ERROR { right } else { self.number_for(symbol, right) };
                match (left.of, right.of) {
                    (Type::LONG, Type::LONG) => self.ints(for_ints, symbol, left, right),
                    (one, other) if is_number(one) && is_number(other) => {
                        self.reals(for_reals, symbol, left, right)
                    }
                    _ => Operand::value(Type::ERROR, start),
                }
            }
            Operator::Division(op) => {
                let left = self.operand_of(symbol, left, Type::LONG);
                let (left, right) = (self.push(left), right(self)?);
                let right = self.operand_of(symbol, right, like(left.of, Type::LONG));
                self.ints(op, symbol, left, right)
            }
            Operator::RealQuotient => {
                let left = self.number_for(symbol, left);
                let (left, right) = (self.push(left), right(self)?);
                self.reals(Op::RealDivide, symbol, left, right)
            }
            Operator::Both(of, routine) => {
                let left = self.operand_of(symbol, left, of);
                let (wanted, first, right) = (like(left.of, of), self.force_and_keep(left), right(self)?);
                let right = self.operand_of(symbol, right, wanted);
                let (of, second) = (right.of, self.force_and_keep(right));
                self.call_library(routine, symbol);
                self.release(first.into_iter().chain(second), symbol);
                Operand::value(of, start)
            }
        };
        Ok(Operand { span: self.since(start), ..result })
    }

    fn ints(&mut self, op: Op, symbol: Span, left: Pushed, right: Operand) -> Operand {
        if let Some(value) =
            left.constant.zip(right.as_whole()).and_then(|(left, right)| fold(op, left, right))
        {
            self.steps()[left.step].0 = Step::Nothing;
            return Operand::whole(value, Type::LONG, symbol);
        }
        let (divides, divisor) = (matches!(op, Op::Divide | Op::Remainder), right.as_whole());
        let Operand { of, bounds, .. } = self.force(right);
        if divides && divisor.is_none_or(|divisor| divisor == 0) {
            self.plant(Op::CheckDivisor, 0, Scalar::I32, symbol);
        }
        self.plant(op, 0, Scalar::I32, symbol);
        Operand {
            bounds: range(op, left.bounds, bounds).map_or([None; 2], |range| range.map(Some)),
            ..Operand::value(of, symbol)
        }
    }

    fn reals(&mut self, op: Op, symbol: Span, left: Pushed, right: Operand) -> Operand {
        self.widen(left);
        let right = self.operand_of(symbol, right, if left.of == Type::ERROR { left.of } else { Type::REAL });
        let of = self.force(right).of;
        self.plant_bare(op, symbol);
        Operand::value(of, symbol)
    }

    pub(super) fn sign(&mut self, is_minus: bool, symbol: Span, term: Operand) -> Operand {
        let (term, span) = (self.number_for(symbol, term), self.since(symbol));
        match term.kind {
            Kind::Constant(_) if !is_minus => return Operand { span, ..term },
            Kind::Constant(Constant::Whole(int)) => {
                return Operand::whole(int.wrapping_neg(), Type::LONG, span);
            }
            Kind::Constant(Constant::Real(real)) => return Operand::real(-real, span),
            _ => {}
        }
        let of = self.force(term).of;
        match of {
            Type::REAL if is_minus => self.plant_bare(Op::RealNegate, symbol),
            _ if is_minus => self.plant(Op::Negate, 0, Scalar::I32, symbol),
            _ => {}
        }
        Operand::value(of, span)
    }

    fn compare(
        &mut self,
        relation: Relation,
        symbol: Span,
        mut left: Operand,
        right: impl FnOnce(&mut Self) -> Parse<Operand>,
    ) -> Parse<Operand> {
        let is_equality = matches!(relation, Relation::Equal | Relation::NotEqual);
        let is_ordered = is_number(left.of) || left.of == Type::HEAP_STRING;
        if !(is_ordered || is_equality && left.of != Type::VOID || self.is_in_error(left.of)) {
            let (quoted, takes) =
                (self.tokens.quote(symbol), if is_equality { "values" } else { "numbers or strings" });
            left = self.error(left.span, format!("{quoted} compares {takes}, but {}", self.this_is(left.of)));
        }
        let is_location = matches!(left.kind, Kind::Variable { .. } | Kind::Place { .. });
        let (of, span) = (left.of, left.span);
        let (kept, left) = match is_number(of) {
            true => (None, self.push(left)),
            false => (self.force_and_keep(left), self.push(Operand::value(of, span))),
        };
        let right = right(self)?;
        let mut result = self.comparison(relation, left, right, |parser| {
            format!("like the left side of {}, the right must be", parser.tokens.quote(symbol))
        });
        self.release(kept, symbol);
        if let Kind::Condition(condition) = &mut result.kind {
            condition.is_mistakable = is_location && relation == Relation::Equal;
        }
        Ok(result)
    }

    pub(super) fn comparison(
        &mut self,
        relation: Relation,
        left: Pushed,
        right: Operand,
        demand: impl FnOnce(&Self) -> String,
    ) -> Operand {
        let (at, mut of) = (right.span, left.of);
        if (of, right.of) == (Type::LONG, Type::REAL) {
            self.widen(left);
            of = Type::REAL;
        }
        let right = self.converted(right, of, demand);
        if self.force(right).of == Type::ERROR {
            return Operand::value(Type::ERROR, at);
        }
        let (relation, constant, scalar) = match of {
            Type::REAL => {
                self.plant_bare(Op::RealCompare, at);
                relation.of_reals()
            }
            Type::HEAP_STRING => {
                self.call_library(Routine::Safe("_compare_strings"), at);
                (relation, 0, Scalar::I32)
            }
            _ => return Condition::new(relation, self.types.scalar(of)).operand(at),
        };
        self.plant_int(constant, at);
        Condition::new(relation, scalar).operand(at)
    }

    /// ( "is" | "isnt" ) name
    fn class_test(&mut self, relation: Relation, symbol: Span, left: Operand) -> Parse<Operand> {
        let left = self.operand_of(symbol, left, Type::PNTR);
        let (pointer, name) = (self.keep(left), self.tokens.must_be(Token::Name)?);
        let class = match self.look_up(name) {
            Meaning::Class(class) => class,
            Meaning::Unknown => return Ok(Operand::value(Type::ERROR, symbol)),
            _ => return Ok(self.error(name.span, format!("{} is not a class", self.tokens.quote(name.span)))),
        };
        self.load(pointer, symbol);
        self.plant(Op::Const, 0, Scalar::Address, symbol);
        let exists = Condition::new(relation.opposite(), Scalar::Address).operand(symbol);
        self.short_circuit(relation != Relation::Equal, symbol, exists, |parser| {
            parser.load(pointer, symbol);
            parser.release([pointer], symbol);
            parser.plant(Op::Load, RECORD_CLASS, Scalar::U16, symbol);
            parser.plant(Op::Const, class as i32 + 1, Scalar::U16, symbol);
            Ok(Condition::new(relation, Scalar::U16).operand(symbol))
        })
    }

    /// ":=" clause
    pub(super) fn assignment(&mut self, target: Operand) -> Parse<Operand> {
        let (quoted, at) = (|parser: &Self| parser.tokens.quote(target.span), self.tokens.take().span);
        let wanted = match target.kind {
            Kind::Variable { is_constant: false, .. } | Kind::Place { is_constant: false, .. } => target.of,
            _ if target.of == Type::ERROR => target.of,
            Kind::Value | Kind::Condition(_) | Kind::Never => {
                self.error(target.span, "only a variable, an element or a field can be assigned to").of
            }
            _ => {
                self.error(
                    target.span,
                    format!("{} is a constant, so it cannot be assigned to", quoted(self)),
                )
                .of
            }
        };
        let value = self.clause()?;
        let value = self.converted(value, wanted, |parser| format!("a value for {} must be", quoted(parser)));
        self.force(value);
        match target.kind {
            Kind::Variable { id, .. } => {
                self.draft[id].is_assigned = true;
                self.step(Step::Assign(id), at);
            }
            Kind::Place { offset, holder, .. } => {
                self.plant(Op::Store, offset, self.types.scalar(wanted), at);
                self.release(holder, at);
            }
            _ => {}
        }
        Ok(Operand::value(Type::VOID, self.since(target.span)))
    }
}
