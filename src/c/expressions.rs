//! Prints expressions, and notes what they use so that just that is declared.

use super::code::{Code, Precedence};
use super::names::Scope;
use super::tree::{Argument, Callee, Expression, Form, Object, Operator, Variable};
use super::{Context, quoting};
use crate::buffer::{Relation, Scalar};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// What the functions printed so far have used.
#[derive(Default)]
pub struct Uses {
    pub globals: BTreeSet<usize>,
    /// By some other procedure.
    pub called: FxHashSet<usize>,
    pub dispatchers: BTreeSet<usize>,
}

pub struct Expressions<'a> {
    pub context: &'a Context<'a>,
    pub procedure: usize,
    pub uses: &'a mut Uses,
    pub scope: Scope<'a>,
    pub locals: FxHashMap<usize, String>,
    /// Temporaries are named as they are met, so that their numbers have no gaps.
    pub temporaries: FxHashMap<usize, String>,
    /// The locals and temporaries that have been printed, in that order.
    pub met: Vec<Variable>,
    pub is_read: FxHashMap<Variable, bool>,
    pub addressed: BTreeSet<usize>,
    pub uses_caller_line: bool,
}

impl Expressions<'_> {
    pub fn variable(&mut self, variable: Variable, is_read: bool) -> String {
        if !matches!(variable, Variable::Global(_)) {
            *self.is_read.entry(variable).or_insert_with(|| {
                self.met.push(variable);
                false
            }) |= is_read;
        }
        match variable {
            Variable::Global(index) => {
                self.uses.globals.insert(index);
                self.context.names.of(Object::Global(index)).to_owned()
            }
            Variable::Local(index) => self.locals[&index].clone(),
            Variable::Temporary(index) => {
                let number = self.temporaries.len() + 1;
                self.temporaries
                    .entry(index)
                    .or_insert_with(|| self.scope.claim(&format!("t{number}")))
                    .clone()
            }
        }
    }

    /// The line to blame for a run-time error.
    pub fn line(&mut self, line: usize) -> String {
        if line == 0 && self.context.calls.takes_line[self.procedure] {
            self.uses_caller_line = true;
            return "caller_line".to_owned();
        }
        self.context.lines.number(line).to_string()
    }

    pub fn exact(&mut self, expression: &Expression, view: Scalar) -> Code {
        self.loose(expression, view).exactly(view)
    }

    pub fn passed_as(&mut self, expression: &Expression, scalar: Scalar) -> String {
        self.loose(expression, scalar).passed_as(scalar).text
    }

    /// Something with the right low bits. The view only chooses how a constant is written.
    pub fn loose(&mut self, expression: &Expression, view: Scalar) -> Code {
        let scalar = expression.scalar;
        match &expression.form {
            Form::Constant(value) => Code::number(view.wrap(*value), false),
            Form::Real(bits) => Code::any(format!("{:?}", f64::from_bits(*bits)), scalar),
            Form::Variable(variable) => Code::any(self.variable(*variable, true), scalar),
            Form::Stepped(variable, operator) => {
                let symbol = if *operator == Operator::Add { "++" } else { "--" };
                Code::any(self.variable(*variable, true) + symbol, scalar)
            }
            Form::Address(Object::Local(index)) => {
                self.addressed.insert(*index);
                Code::any(self.locals[index].clone(), scalar)
            }
            Form::Address(object) => {
                let address = self.context.layout.address(*object).expect("what is addressed is laid out");
                Code::named(self.context.names.address_of(*object).to_owned(), address.into())
            }
            Form::Negate(operand) => self.loose(operand, scalar).negated(),
            Form::Invert(operand) => self.loose(operand, scalar).inverted(),
            Form::Binary(operator, left, right) => self.binary(*operator, left, right, scalar),
            Form::Resize(from, operand) if scalar == Scalar::F64 => self.exact(operand, *from).cast(scalar),
            Form::Resize(from, operand) if from.bytes() < scalar.bytes() => self.exact(operand, *from),
            Form::Resize(from, operand) => self.loose(operand, *from),
            Form::Compare(relation, view, left, right) => {
                let is_pointless = is_pointless(left, right, *view) || is_pointless(right, left, *view);
                Code::comparison(*relation, self.exact(left, *view), self.exact(right, *view), is_pointless)
            }
            Form::Unless(condition) => {
                Code::truth(format!("!({})", self.condition(condition).text), Precedence::Unary)
            }
            Form::Both(left, right) => {
                let [left, right] = [left, right].map(|side| self.condition(side).within(Precedence::Both));
                Code::truth(format!("{left} && {right}"), Precedence::Both)
            }
            Form::Either(left, right) => {
                let [left, right] = [left, right].map(|side| {
                    let is_mixed = matches!(side.form, Form::Both(..));
                    self.condition(side).within(if is_mixed {
                        Precedence::Comparison
                    } else {
                        Precedence::Either
                    })
                });
                Code::truth(format!("{left} || {right}"), Precedence::Either)
            }
            Form::Choice(condition, yes, no) => {
                Code::choice(&self.condition(condition), self.exact(yes, view), self.exact(no, view))
            }
            Form::Call(callee, arguments) => Code::any(self.call(callee, arguments), scalar),
        }
    }

    /// Something that is 0 just when the condition fails.
    pub fn condition(&mut self, condition: &Expression) -> Code {
        match &condition.form {
            Form::Compare(relation @ (Relation::Equal | Relation::NotEqual), Scalar::U8, flag, zero)
                if zero.form == Form::Constant(0)
                    && flag.scalar == Scalar::U8
                    && matches!(flag.form, Form::Variable(_) | Form::Call(..)) =>
            {
                let not = if *relation == Relation::Equal { "!" } else { "" };
                Code::truth(format!("{not}{}", self.exact(flag, Scalar::U8).text), Precedence::Unary)
            }
            _ => self.exact(condition, Scalar::U8),
        }
    }

    fn binary(&mut self, operator: Operator, left: &Expression, right: &Expression, scalar: Scalar) -> Code {
        let [left, right] = match operator {
            Operator::Add | Operator::Subtract | Operator::Multiply => {
                [left, right].map(|side| self.loose(side, scalar))
            }
            Operator::Divide | Operator::Remainder => [left, right].map(|side| self.exact(side, scalar)),
            Operator::And | Operator::Or | Operator::Xor => {
                [left, right].map(|side| match side.constant(scalar) {
                    Some(mask) => Code::number(mask, true),
                    None => self.loose(side, scalar),
                })
            }
            Operator::ShiftLeft => [self.loose(left, scalar), self.exact(right, Scalar::U8)],
            Operator::ShiftRight => {
                [self.exact(left, Scalar::integer(scalar.bytes(), false)), self.exact(right, Scalar::U8)]
            }
        };
        Code::binary(operator, left, right)
    }

    fn call(&mut self, callee: &Callee, arguments: &[Argument]) -> String {
        let context = self.context;
        let (name, takes_stack) = match callee {
            Callee::Procedure(index) => {
                self.uses.called.extend((*index != self.procedure).then_some(*index));
                (context.names.of(Object::Procedure(*index)), context.calls.takes_stack[*index])
            }
            Callee::Dispatcher(number) => (self.dispatcher(*number), true),
            Callee::Runtime(name) => (name.as_str(), false),
        };
        let mut texts = if takes_stack { vec!["stack".to_owned()] } else { Vec::new() };
        for argument in arguments {
            texts.push(match argument {
                Argument::Value(value, scalar) => {
                    match value.constant(*scalar).filter(|_| name == "write_char") {
                        Some(byte) => quoting::character(byte as u8),
                        None => self.passed_as(value, *scalar),
                    }
                }
                Argument::Line(line) => self.line(*line),
                Argument::Literal(index) => quoting::string(&context.unit.texts[*index].bytes),
                Argument::Dispatcher(number) => self.dispatcher(*number).to_owned(),
            });
        }
        format!("{name}({})", texts.join(", "))
    }
}

impl<'a> Expressions<'a> {
    fn dispatcher(&mut self, number: usize) -> &'a str {
        self.uses.dispatchers.insert(number);
        &self.context.names.dispatchers[number]
    }
}

/// Whether a compiler may object to comparing this with the other: for a mask that rules a constant
/// out, or for inverted bits that it takes to have been widened by mistake.
fn is_pointless(one: &Expression, other: &Expression, view: Scalar) -> bool {
    match &one.form {
        Form::Invert(_) => true,
        Form::Resize(_, operand) => {
            matches!(operand.form, Form::Invert(_) | Form::Resize(..) | Form::Binary(..))
                && is_pointless(operand, other, view)
        }
        Form::Binary(operator, left, right) if view != Scalar::F64 => {
            let mask = left.constant(view).or(right.constant(view));
            match (operator, mask, other.constant(view)) {
                (Operator::And, Some(mask), Some(value)) => value & mask != value,
                (Operator::Or, Some(mask), Some(value)) => value | mask != value,
                (Operator::Xor, Some(mask), _) => one.scalar.wrap(!mask) == 0,
                _ => false,
            }
        }
        _ => false,
    }
}
