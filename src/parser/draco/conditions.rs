//! Comparisons, `and`, `or` and `not`. They become jumps, and a `bool` only where one is wanted.

use super::Parser;
use super::operand::{Kind, Operand};
use crate::buffer::{Label, Op, Relation, Scalar};
use crate::parser::tokens::Parse;
use crate::parser::types::Type;
use crate::source::{Position, Span};

/// A test whose last jump is still to be planted.
#[derive(Clone, Copy)]
pub struct Condition {
    /// Two values are on the stack, still to be compared. If `is_bool`, one is, and this compares it with 0.
    pub relation: Relation,
    pub scalar: Scalar,
    pub is_bool: bool,
    /// This is `variable = ...`, which may have been meant as an assignment.
    pub is_mistakable: bool,
    /// Where earlier jumps go that have found it false, and true. 0 is none; a label is one less.
    exits: [u32; 2],
}

impl Condition {
    pub fn new(relation: Relation, scalar: Scalar) -> Condition {
        Condition { relation, scalar, is_bool: false, is_mistakable: false, exits: [0; 2] }
    }

    fn exit(&self, when: bool) -> Option<Label> {
        self.exits[usize::from(when)].checked_sub(1).map(Label)
    }
}

impl Parser<'_> {
    #[inline]
    fn condition(&mut self, operand: &Operand) -> Condition {
        if let Kind::Condition(condition) = operand.kind {
            return condition;
        }
        self.force(operand);
        Condition { is_bool: true, ..Condition::new(Relation::NotEqual, Scalar::U8) }
    }

    /// Jumps if the condition comes out as `when`, and otherwise goes on. Gives the jump's label.
    #[inline]
    fn jump_on(&mut self, condition: Condition, when: bool, position: Position) -> Label {
        let target = condition.exit(when).unwrap_or_else(|| self.unit.new_label());
        let relation = if when { condition.relation } else { condition.relation.opposite() };
        match (condition.is_bool, relation) {
            (false, _) => self.plant_scalar(relation.jump_op(), target.0 as i32, condition.scalar, position),
            (true, Relation::Equal) => self.plant(Op::JumpFalse, target.0 as usize, position),
            (true, _) => self.plant(Op::JumpTrue, target.0 as usize, position),
        }
        if let Some(other) = condition.exit(!when) {
            self.place(other, position);
        }
        target
    }

    pub(super) fn require_condition(&mut self, operand: &Operand) -> bool {
        self.require(operand, Type::BOOL, |_| "a condition must be".to_owned())
    }

    /// Goes on only if the operand is true, and gives the label to place for when it is not.
    #[inline]
    pub(super) fn jump_unless(&mut self, operand: &Operand) -> Label {
        let condition = self.condition(operand);
        self.jump_on(condition, false, operand.span.start)
    }

    pub(super) fn force_condition(&mut self, condition: Condition, position: Position) {
        if condition.exits == [0; 2] {
            if condition.is_bool {
                self.plant_constant(0, Scalar::U8, position);
            }
            return self.plant_scalar(condition.relation.value_op(), 0, condition.scalar, position);
        }
        let (is_false, end) = (self.jump_on(condition, false, position), self.unit.new_label());
        self.plant_constant(1, Scalar::U8, position);
        self.jump(end, position);
        self.place(is_false, position);
        self.plant_constant(0, Scalar::U8, position);
        self.place(end, position);
    }

    fn require_bool(&mut self, symbol: Span, operand: &Operand) -> bool {
        self.require(operand, Type::BOOL, |parser| {
            format!("an operand of {} must be", parser.tokens.quote(symbol))
        })
    }

    /// `and`, which is settled by a false left side, or `or`, which is settled by a true one.
    #[inline(never)]
    pub(super) fn short_circuit(
        &mut self,
        settled_by: bool,
        symbol: Span,
        left: Operand,
        right: impl FnOnce(&mut Self) -> Parse<Operand>,
    ) -> Parse<Operand> {
        let (is_sound, start) = (self.require_bool(symbol, &left), self.here());
        let condition = self.condition(&left);
        let settled = self.jump_on(condition, settled_by, symbol.start);
        let right = right(self)?;
        let span = left.span.to(right.span);
        if !(is_sound && self.require_bool(symbol, &right)) {
            return Ok(Operand::error(span));
        }
        if let (Some(left), Some(right)) = (left.as_constant(), right.as_constant()) {
            self.unit.code.truncate(start);
            return Ok(Operand::constant(
                if (left != 0) == settled_by { left } else { right },
                Type::BOOL,
                span,
            ));
        }
        let mut condition = Condition { is_mistakable: false, ..self.condition(&right) };
        let first = condition.exit(settled_by).unwrap_or(settled);
        if first != settled {
            let last =
                std::iter::successors(Some(first), |label| self.companions.get(&label.0).copied()).last();
            self.companions.insert(last.unwrap_or(first).0, settled);
        }
        condition.exits[usize::from(settled_by)] = first.0 + 1;
        Ok(Operand { kind: Kind::Condition(condition), of: Type::BOOL, span })
    }

    pub(super) fn negation(&mut self, symbol: Span, operand: Operand) -> Operand {
        let span = symbol.to(operand.span);
        if !self.require_bool(symbol, &operand) {
            return Operand::error(span);
        } else if let Some(value) = operand.as_constant() {
            return Operand::constant((value == 0).into(), Type::BOOL, span);
        }
        let condition = self.condition(&operand);
        let (relation, exits) = (condition.relation.opposite(), [condition.exits[1], condition.exits[0]]);
        Operand {
            kind: Kind::Condition(Condition { relation, exits, is_mistakable: false, ..condition }),
            of: Type::BOOL,
            span,
        }
    }
}
