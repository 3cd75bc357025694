//! What the operators mean: the size and sign at which each works, and its value on constants.
//!
//! In Toy every number is an `int`. In Draco nothing is promoted: an operator works at the size of
//! its wider operand, and is signed if either is.

use super::Parser;
use super::conditions::Condition;
use super::operand::{Kind, Operand, resizing};
use crate::buffer::{Instruction, Op, Relation, Scalar};
use crate::parser::types::{Class, Type};
use crate::source::{Diagnostic, Span};

/// The two sides of an operator. The left has been forced, and its code ends at `boundary`.
pub struct Sides<'a> {
    pub symbol: Span,
    pub left: &'a Operand,
    pub boundary: usize,
    pub right: &'a Operand,
}

impl Sides<'_> {
    pub fn span(&self) -> Span {
        self.left.span.to(self.right.span)
    }

    #[inline]
    fn constants(&self) -> Option<(i64, i64)> {
        self.left.as_constant().zip(self.right.as_constant())
    }
}

/// Two `int`s with nothing to fold, convert or warn of: the operator is one instruction.
#[inline(always)]
pub fn is_plain(op: Op, left: &Operand, right: &Operand) -> bool {
    let is_unremarkable = match right.as_constant() {
        Some(constant) => left.as_constant().is_none() && (constant != 0 || op != Op::Divide),
        None => true,
    };
    matches!(op, Op::Add | Op::Subtract | Op::Multiply | Op::Divide)
        && (left.of, right.of) == (Type::INT, Type::INT)
        && is_unremarkable
}

fn wider(one: Scalar, other: Scalar) -> Scalar {
    Scalar::integer(one.bytes().max(other.bytes()), one.is_signed() || other.is_signed())
}

fn smallest_holding(value: i64, is_signed: bool) -> Scalar {
    let sizes = [1, 2].map(|bytes| Scalar::integer(bytes, is_signed));
    sizes.into_iter().find(|scalar| scalar.holds(value)).unwrap_or(Scalar::integer(4, is_signed))
}

fn evaluate(op: Op, left: i64, right: i64) -> i64 {
    match op {
        Op::Add => left + right,
        Op::Subtract => left - right,
        Op::Multiply => left.wrapping_mul(right),
        Op::Divide => left / right,
        Op::Remainder => left % right,
        Op::And => left & right,
        Op::Or => left | right,
        Op::Xor => left ^ right,
        Op::ShiftLeft => left << (right & 63),
        _ => i64::from(left as u32) >> (right & 63),
    }
}

impl Parser<'_> {
    /// The type that an integer counts as beside one that is not a constant.
    fn counted(&self, operand: &Operand) -> Scalar {
        let scalar = self.types.scalar(operand.of);
        match operand.kind {
            Kind::Constant { value, is_fixed: false } if !self.is_toy() => {
                smallest_holding(value, scalar.is_signed())
            }
            _ => scalar,
        }
    }

    /// Leaves both sides on the stack, each converted through the given types in turn.
    fn arrange(&mut self, sides: &Sides, left_path: &[Scalar], right_path: &[Scalar]) {
        let (left, right) = (sides.left, sides.right);
        let through =
            |value: i64, path: &[Scalar]| path.iter().fold(value, |value, scalar| scalar.wrap(value));
        if let (Some(value), [.., last]) = (left.as_constant(), left_path) {
            self.unit.code.instructions[sides.boundary - 1] =
                Instruction { op: Op::Const, a: through(value, left_path) as i32, b: *last as i32 };
        }
        // An unforced right side may hold places in the code, so it is forced before any is inserted.
        match (right.as_constant(), right_path) {
            (Some(value), [.., last]) => {
                self.plant_constant(through(value, right_path), *last, right.span.start)
            }
            _ => {
                self.force(right);
                right_path.iter().fold(self.types.scalar(right.of), |from, &to| {
                    self.resize(from, to, right.span.start);
                    to
                });
            }
        }
        if left.as_constant().is_none() {
            let sources = std::iter::once(self.types.scalar(left.of)).chain(left_path.iter().copied());
            let steps = sources.zip(left_path).filter_map(|(from, &to)| resizing(from, to));
            self.unit
                .code
                .insert_all(&steps.map(|step| (sides.boundary, step, left.span.start)).collect::<Vec<_>>());
        }
    }

    #[inline]
    pub(super) fn require_integer(&mut self, symbol: Span, operand: &Operand) -> bool {
        let wanted = if self.types.class(operand.of) == Class::Integer { operand.of } else { Type::INT };
        self.require(operand, wanted, |parser| {
            format!("an operand of {} must be", parser.tokens.quote(symbol))
        })
    }

    #[inline(never)]
    pub(super) fn arithmetic(&mut self, op: Op, sides: Sides) -> Operand {
        let (left, right) = (sides.left, sides.right);
        let steps = |class| class == Class::Pointer || class == Class::Enumeration && !self.is_toy();
        let classes = (self.types.class(left.of), self.types.class(right.of));
        match (op, classes) {
            (_, (Class::Real, _)) => self.float_arithmetic(op, &sides),
            (_, (Class::Aggregate, _)) if self.is_operator_type(left.of) => {
                self.package_arithmetic(op, &sides)
            }
            (Op::Add | Op::Subtract, (class, Class::Integer)) if steps(class) => {
                self.step(op, &sides, left.of, left.of)
            }
            (Op::Add, (Class::Integer, class)) if steps(class) => self.step(op, &sides, right.of, right.of),
            (Op::Subtract, (one, other))
                if steps(one) && one == other && self.converts(right.of, left.of) =>
            {
                let distance = Scalar::integer(self.types.layout(left.of).bytes, false);
                self.step(op, &sides, left.of, Type::integer(distance))
            }
            _ if self.require_integer(sides.symbol, left) && self.require_integer(sides.symbol, right) => {
                self.integers(op, &sides)
            }
            _ => Operand::error(sides.span()),
        }
    }

    /// Adding to or subtracting from a pointer or a member of an enumeration, at its own size.
    fn step(&mut self, op: Op, sides: &Sides, of: Type, result: Type) -> Operand {
        let scalar = self.types.scalar(of);
        if let Some((left, right)) = sides.constants() {
            self.unit.code.truncate(sides.boundary - 1);
            return Operand::constant(scalar.wrap(evaluate(op, left, right)), result, sides.span());
        }
        self.arrange(sides, &[scalar], &[scalar]);
        self.plant_scalar(op, 0, scalar, sides.symbol.start);
        Operand::value(result, sides.span())
    }

    fn integers(&mut self, op: Op, sides: &Sides) -> Operand {
        let (left, right, span) = (sides.left, sides.right, sides.span());
        let divides = matches!(op, Op::Divide | Op::Remainder);
        if divides && right.as_constant() == Some(0) {
            let place = sides.symbol.to(right.span);
            if !self.is_toy() && !self.body.is_dead {
                return self.error(place, "division by zero");
            } else if !self.body.is_dead {
                self.tokens
                    .warning(|_| Diagnostic::warning(place, "division by zero: the program will stop here"));
            }
        } else if let Some((one, other)) = sides.constants() {
            self.unit.code.truncate(sides.boundary - 1);
            let is_shift = matches!(op, Op::ShiftLeft | Op::ShiftRight);
            let is_signed = self.types.scalar(left.of).is_signed()
                || !is_shift && self.types.scalar(right.of).is_signed();
            return self.folded(evaluate(op, one, other), is_signed, span);
        }

        let (one, other) = (self.counted(left), self.counted(right));
        let variable = if left.as_constant().is_some() { other } else { one };
        let constant = left.as_constant().or(right.as_constant());
        let mut scalar = wider(one, other);
        match op {
            Op::ShiftLeft | Op::ShiftRight => {
                let is_loose = matches!(left.kind, Kind::Constant { is_fixed: false, .. }) && !self.is_toy();
                let scalar = if is_loose { Scalar::integer(4, one.is_signed()) } else { one };
                self.arrange(sides, &[scalar], &[Scalar::U8]);
                self.plant_scalar(op, 0, scalar, sides.symbol.start);
                return Operand::value(Type::integer(scalar), span);
            }
            Op::And | Op::Xor if constant.is_some() => {
                scalar = Scalar::integer(variable.bytes(), scalar.is_signed())
            }
            Op::Divide | Op::Remainder if constant.is_some() => {
                scalar = Scalar::integer(scalar.bytes(), variable.is_signed())
            }
            _ => {}
        }
        if op == Op::Multiply && scalar.bytes() < 4 {
            [left, right].into_iter().for_each(|side| self.warn_if_narrowed(side, scalar));
        }
        // The machine multiplies and divides words at least; and a divisor must keep its value.
        let is_misread = divides && scalar.is_signed() && constant.is_some_and(|value| !scalar.holds(value));
        let bytes = if is_misread { 2 * scalar.bytes() } else { scalar.bytes() };
        let working = if divides || op == Op::Multiply {
            Scalar::integer(bytes.max(2), scalar.is_signed())
        } else {
            scalar
        };
        let path = |side: &Operand| {
            if is_misread && side.as_constant().is_some() { [working; 2] } else { [scalar, working] }
        };
        self.arrange(sides, &path(left), &path(right));
        self.plant_scalar(op, 0, working, sides.symbol.start);
        self.resize(working, scalar, sides.symbol.start);
        Operand::value(Type::integer(scalar), span)
    }

    /// Whoever multiplies by a constant that is declared `long` expects a long product.
    fn warn_if_narrowed(&mut self, side: &Operand, scalar: Scalar) {
        let text = self.tokens.source.slice(side.span);
        let is_name = text.starts_with(|first: char| !first.is_ascii_digit())
            && text.chars().all(|next| next.is_alphanumeric() || next == '_');
        if is_name && side.as_constant().is_some() && self.types.layout(side.of).bytes == 4 {
            let message = format!(
                "{} is declared {}, but this product has only {} bits",
                self.tokens.quote(side.span),
                self.type_name(side.of),
                8 * scalar.bytes()
            );
            let help = format!(
                "a constant counts as the smallest type that holds it; for a long product write `make({text}, long)`"
            );
            self.tokens.warning(|_| Diagnostic::warning(side.span, message).help(help));
        }
    }

    /// The result of an operator on constants. One that has gone below zero is signed.
    fn folded(&self, value: i64, is_signed: bool, span: Span) -> Operand {
        let is_negative = value < 0 && Scalar::I32.holds(value);
        let scalar = if self.is_toy() { Scalar::I16 } else { Scalar::integer(4, is_signed || is_negative) };
        Operand::constant(scalar.wrap(value), Type::integer(scalar), span)
    }

    /// Prefix `-`, `|` and `~`; `None` is prefix `+`.
    pub(super) fn prefixed(&mut self, op: Option<Op>, symbol: Span, operand: Operand) -> Operand {
        let span = symbol.to(operand.span);
        if operand.of == Type::REAL && op != Some(Op::Not) {
            return self.float_prefixed(op, span, operand);
        } else if self.is_operator_type(operand.of) {
            return self.package_prefixed(op, symbol, operand);
        } else if !self.require_integer(symbol, &operand) {
            return Operand::error(span);
        }
        let own = self.types.scalar(operand.of);
        match (op, operand.kind) {
            (None, Kind::Constant { .. }) => return Operand { span, ..operand },
            (Some(Op::Not), Kind::Constant { value, is_fixed }) => {
                let is_short =
                    self.body.has_short_complement && own == Scalar::U32 && Scalar::U16.holds(value);
                let own = if is_short { Scalar::U16 } else { own };
                return Operand {
                    kind: Kind::Constant { value: own.wrap(!value), is_fixed },
                    of: operand.of,
                    span,
                };
            }
            (Some(Op::Negate), Kind::Constant { value, .. }) => return self.folded(-value, true, span),
            (Some(_), Kind::Constant { value, .. }) => return self.folded(value.abs(), true, span),
            _ => self.force(&operand),
        }
        let scalar =
            if matches!(op, None | Some(Op::Not)) { own } else { Scalar::integer(own.bytes(), true) };
        if let Some(op) = op {
            self.plant_scalar(op, 0, scalar, symbol.start);
        }
        Operand::value(Type::integer(scalar), span)
    }

    #[inline(never)]
    pub(super) fn comparison(&mut self, relation: Relation, sides: Sides) -> Operand {
        let (left, right) = (sides.left, sides.right);
        let is_plain = left.of == Type::INT && right.of == Type::INT;
        if !is_plain && self.is_operator_type(left.of) {
            return self.package_comparison(relation, &sides);
        } else if !is_plain && !self.are_comparable(relation, &sides) {
            return Operand::error(sides.span());
        } else if left.of == Type::REAL {
            return self.float_comparison(relation, &sides);
        } else if let Some((one, other)) = sides.constants() {
            self.unit.code.truncate(sides.boundary - 1);
            return Operand::constant(relation.holds(one, other).into(), Type::BOOL, sides.span());
        }
        let scalar = if is_plain { Scalar::I16 } else { self.compared_as(relation, &sides) };
        if is_plain {
            self.force(right)
        } else {
            self.arrange(&sides, &[scalar], &[scalar])
        }
        let is_assignable = matches!(left.kind, Kind::Variable(_) | Kind::Static { .. } | Kind::Place { .. });
        let mut condition = Condition::new(relation, scalar);
        condition.is_mistakable = relation == Relation::Equal && is_assignable;
        Operand { kind: Kind::Condition(condition), of: Type::BOOL, span: sides.span() }
    }

    fn are_comparable(&mut self, relation: Relation, sides: &Sides) -> bool {
        let is_equality = matches!(relation, Relation::Equal | Relation::NotEqual);
        let is_own_kind = match self.types.class(sides.left.of) {
            Class::Enumeration => is_equality || !self.is_toy(),
            Class::Pointer | Class::Procedure | Class::Real => true,
            Class::Aggregate => {
                self.error(
                    sides.left.span,
                    "only single values can be compared, not whole arrays or records",
                );
                return false;
            }
            Class::Error | Class::Void | Class::Integer => false,
        };
        if !is_own_kind {
            return self.require_integer(sides.symbol, sides.left)
                && self.require_integer(sides.symbol, sides.right);
        }
        self.require(sides.right, sides.left.of, |parser| {
            format!("like the left side of {}, the right must be", parser.tokens.quote(sides.symbol))
        })
    }

    /// A constant takes the other side's type, if that has room for its bits. So does a complement
    /// such as `~0`, if the test is for equality.
    fn compared_as(&self, relation: Relation, sides: &Sides) -> Scalar {
        let (one, other) = (self.counted(sides.left), self.counted(sides.right));
        let (variable, value) = match (sides.left.as_constant(), sides.right.as_constant()) {
            (Some(value), _) => (other, value),
            (_, Some(value)) => (one, value),
            _ if one == other => return one,
            _ => return wider(one, other),
        };
        let has_room =
            variable.holds(value) || Scalar::integer(variable.bytes(), !variable.is_signed()).holds(value);
        let is_complement = matches!(relation, Relation::Equal | Relation::NotEqual)
            && Scalar::integer(variable.bytes(), false).holds(i64::from(u32::MAX) - value);
        if has_room || is_complement {
            variable
        } else {
            wider(variable, smallest_holding(value, variable.is_signed() || value < 0))
        }
    }
}
