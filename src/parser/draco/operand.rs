//! Descriptors of operands. Code for one is planted only when it is forced.

use super::Parser;
use super::conditions::Condition;
use crate::buffer::{Instruction, Op, Scalar};
use crate::parser::types::{Class, Type};
use crate::scanner::Token;
use crate::source::{Diagnostic, Position, Span};

#[derive(Clone, Copy)]
pub struct Operand {
    pub kind: Kind,
    pub of: Type,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Kind {
    /// Next to a variable it counts as the smallest type that holds it, unless `make` has fixed that.
    Constant {
        value: i64,
        is_fixed: bool,
    },
    Float(f64),
    /// A scalar, by name.
    Variable(Variable),
    /// Memory at a known address.
    Static {
        base: Base,
        offset: u32,
    },
    /// A known address, as a value.
    Address {
        base: Base,
        offset: u32,
    },
    /// Memory at an offset from the address on the stack. An open array's lengths are in the locals
    /// from `lengths` on. `is_whole` says that the type is surely that of all the object.
    Place {
        offset: u32,
        lengths: u32,
        is_whole: bool,
    },
    /// Already on the stack; or nothing at all, if the type is void.
    Value,
    Condition(Condition),
    /// A `bool` that may be dropped. It has come about at each of `Parser::outcomes` from this one
    /// on, one for each arm that ends in it, and is fetched there only if it is wanted.
    Outcome {
        first: u32,
    },
    /// Control never gets here.
    Never,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Variable {
    Global(u32),
    Local(u32),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Base {
    Variable(Variable),
    Text(u32),
    Procedure(u32),
    /// The offset is the address.
    Zero,
}

#[derive(Clone, Copy)]
pub struct Outcome {
    pub at: usize,
    /// The local that holds it; otherwise it is always true.
    pub local: Option<u32>,
}

impl Operand {
    /// What a descriptor holds until it is filled in.
    pub const PENDING: Operand =
        Operand { kind: Kind::Value, of: Type::ERROR, span: Span { start: 0, end: 0 } };

    pub fn value(of: Type, span: Span) -> Operand {
        Operand { kind: Kind::Value, of, span }
    }

    pub fn constant(value: i64, of: Type, span: Span) -> Operand {
        Operand { kind: Kind::Constant { value, is_fixed: false }, of, span }
    }

    pub fn variable(variable: Variable, of: Type, span: Span) -> Operand {
        Operand { kind: Kind::Variable(variable), of, span }
    }

    pub fn place(of: Type, span: Span) -> Operand {
        Operand { kind: Kind::Place { offset: 0, lengths: 0, is_whole: true }, of, span }
    }

    pub fn error(span: Span) -> Operand {
        Operand::value(Type::ERROR, span)
    }

    #[inline]
    pub fn as_constant(&self) -> Option<i64> {
        if let Kind::Constant { value, .. } = self.kind { Some(value) } else { None }
    }

    /// Whether nothing has been planted for it, so that other code may still come first.
    pub fn is_delayed(&self) -> bool {
        matches!(
            self.kind,
            Kind::Constant { .. }
                | Kind::Float(_)
                | Kind::Variable(_)
                | Kind::Static { .. }
                | Kind::Address { .. }
        )
    }
}

/// The instruction that changes the size of the value on the stack, if the sizes differ.
pub fn resizing(from: Scalar, to: Scalar) -> Option<Instruction<Op>> {
    let op = match to.bytes() {
        bytes if bytes == from.bytes() => return None,
        1 => Op::To8,
        2 => Op::To16,
        _ => Op::To32,
    };
    Some(Instruction { op, a: 0, b: from as i32 })
}

impl Parser<'_> {
    /// Puts the operand's value on the stack; for an aggregate, that is its address.
    #[inline(always)]
    pub(super) fn force(&mut self, operand: &Operand) {
        let (op, a) = if let Kind::Variable(variable) = operand.kind {
            let (Variable::Global(index) | Variable::Local(index)) = variable;
            let is_global = matches!(variable, Variable::Global(_));
            (std::hint::select_unpredictable(is_global, Op::LoadGlobal, Op::LoadLocal), index as i32)
        } else if let Kind::Constant { value, .. } = operand.kind {
            (Op::Const, value as i32)
        } else if let Kind::Value = operand.kind {
            return;
        } else {
            return self.force_other(operand);
        };
        self.plant_typed(op, a, operand.of, operand.span.start);
    }

    fn force_other(&mut self, operand: &Operand) {
        let position = operand.span.start;
        match operand.kind {
            Kind::Static { .. } | Kind::Place { .. } if self.types.class(operand.of) == Class::Aggregate => {
                self.force_address(operand);
                if self.is_operator_type(operand.of) {
                    self.move_by_package(operand.of, "psh", operand.span);
                }
            }
            Kind::Static { .. } | Kind::Place { .. } => {
                let offset = self.force_base(operand);
                self.plant_typed(Op::Load, offset as i32, operand.of, position);
            }
            Kind::Address { base, offset } => {
                self.force_address(&Operand { kind: Kind::Static { base, offset }, ..*operand })
            }
            Kind::Float(value) => self.plant_float(value, position),
            Kind::Condition(condition) => self.force_condition(condition, position),
            Kind::Outcome { first } => {
                let fetches = self.outcomes.drain(first as usize..).map(|Outcome { at, local }| {
                    let (op, a) = local.map_or((Op::Const, 1), |local| (Op::LoadLocal, local as i32));
                    (at, Instruction { op, a, b: Scalar::U8 as i32 }, position)
                });
                self.unit.code.insert_all(&fetches.collect::<Vec<_>>());
            }
            Kind::Constant { .. } | Kind::Variable(_) => self.force(operand),
            Kind::Value | Kind::Never => {}
        }
    }

    /// Forces an integer, or anything held as one, at another size.
    #[inline]
    pub(super) fn force_as(&mut self, operand: &Operand, scalar: Scalar) {
        if let Some(value) = operand.as_constant() {
            return self.plant_constant(value, scalar, operand.span.start);
        }
        self.force(operand);
        self.resize(self.types.scalar(operand.of), scalar, operand.span.start);
    }

    #[inline]
    pub(super) fn resize(&mut self, from: Scalar, to: Scalar, position: Position) {
        if from != to
            && let Some(Instruction { op, .. }) = resizing(from, to)
        {
            self.plant_scalar(op, 0, from, position);
        }
    }

    /// Puts on the stack an address from which the operand lies at the offset that this gives.
    pub(super) fn force_base(&mut self, operand: &Operand) -> u32 {
        let position = operand.span.start;
        let (base, offset) = match operand.kind {
            Kind::Variable(variable) => (Base::Variable(variable), 0),
            Kind::Static { base, offset } => (base, offset),
            Kind::Place { offset, .. } => return offset,
            _ => return 0,
        };
        match base {
            Base::Variable(Variable::Global(index)) => {
                self.plant(Op::GlobalAddress, index as usize, position)
            }
            Base::Variable(Variable::Local(index)) => self.plant(Op::LocalAddress, index as usize, position),
            Base::Text(index) => self.plant(Op::Text, index as usize, position),
            Base::Procedure(index) => self.plant(Op::CodeAddress, index as usize, position),
            Base::Zero => {
                self.plant_constant(offset.into(), Scalar::Address, position);
                return 0;
            }
        }
        offset
    }

    pub(super) fn force_address(&mut self, operand: &Operand) {
        if let offset @ 1.. = self.force_base(operand) {
            self.plant_constant(offset.into(), Scalar::Address, operand.span.start);
            self.plant_scalar(Op::Add, 0, Scalar::Address, operand.span.start);
        }
    }

    /// Pops the stack into a variable.
    #[inline]
    pub(super) fn store(&mut self, variable: Variable, of: Type, position: Position) {
        let (op, index) = match variable {
            Variable::Global(index) => (Op::StoreGlobal, index),
            Variable::Local(index) => (Op::StoreLocal, index),
        };
        self.plant_typed(op, index as i32, of, position);
    }

    /// Whether a value of one type may be assigned to the other.
    #[inline]
    pub(super) fn converts(&self, from: Type, to: Type) -> bool {
        from == to
            || match (self.types.class(from), self.types.class(to)) {
                (Class::Error, _) | (_, Class::Error) | (Class::Integer, Class::Integer) => true,
                (Class::Pointer, Class::Pointer | Class::Procedure) if from == Type::ANY_POINTER => true,
                (Class::Pointer | Class::Procedure, Class::Pointer) if to == Type::ANY_POINTER => true,
                _ => (from, to) == (Type::BOOL, Type::BOID) || self.types.are_alike(from, to),
            }
    }

    /// Checks that an operand converts to a type. `demand` begins the message, as in "a condition
    /// must be". False if either is in error.
    #[inline]
    pub(super) fn require(
        &mut self,
        operand: &Operand,
        wanted: Type,
        demand: impl FnOnce(&Self) -> String,
    ) -> bool {
        if operand.of == wanted {
            return wanted != Type::ERROR;
        }
        let converts = self.converts(operand.of, wanted);
        if !converts {
            self.mismatch(operand, wanted, demand(self));
        }
        converts && operand.of != Type::ERROR && wanted != Type::ERROR
    }

    #[cold]
    fn mismatch(&mut self, operand: &Operand, wanted: Type, demand: String) {
        let message = format!("{demand} {}, but {}", self.type_name(wanted), self.this_is(operand));
        let help = match (self.types.class(operand.of), self.types.class(wanted)) {
            (Class::Integer, _) if wanted == Type::BOOL => self
                .tokens
                .scanner
                .spelling(Token::NotEqual)
                .map(|not_equal| format!("to test a number, compare it, as in `n {not_equal} 0`")),
            (Class::Aggregate, Class::Pointer) => {
                Some("an array does not turn into a pointer: write `&a[0]`".to_owned())
            }
            (_, Class::Integer) if operand.of == Type::CHAR => {
                Some("for a character's code, write `c - '\\e'`".to_owned())
            }
            _ if (operand.of, wanted) == (Type::STRING, Type::CHAR) => {
                Some("a character goes between single quotes".to_owned())
            }
            (Class::Integer, Class::Real) => Some("`flt` makes a float of an integer".to_owned()),
            (Class::Real, Class::Integer) => Some("`fix` makes an integer of a float".to_owned()),
            (Class::Procedure, _) => Some("to call it, add brackets".to_owned()),
            _ => None,
        };
        self.tokens.error(operand.span, |_| Diagnostic::error(operand.span, message).help(help));
    }

    /// Checks an operand as an assignment would, and forces it as the wanted type.
    #[inline]
    pub(super) fn force_to(&mut self, operand: &Operand, wanted: Type, demand: impl FnOnce(&Self) -> String) {
        if operand.of == wanted {
            self.force(operand);
        } else if self.require(operand, wanted, demand) {
            self.warn_if_cut(operand, wanted);
            self.force_as(operand, self.types.scalar(wanted));
            if self.changes_view(operand.of, wanted) && operand.as_constant().is_none() {
                self.plant_change_of_view(operand.of, wanted, operand.span.start);
            }
        }
    }

    /// The value of a constant that has too many bits for a type, whether signed or not.
    pub(super) fn cut_constant(&self, operand: &Operand, wanted: Type) -> Option<i64> {
        let bytes = self.types.scalar(wanted).bytes();
        let fits =
            |value| [false, true].iter().any(|&is_signed| Scalar::integer(bytes, is_signed).holds(value));
        operand.as_constant().filter(|&value| !fits(value) && !fits(Scalar::I32.wrap(value)))
    }

    /// Putting any number in a `byte` is how Draco takes its low bits.
    pub(super) fn warn_if_cut(&mut self, operand: &Operand, wanted: Type) {
        if wanted != Type::BYTE {
            self.warn_if_cut_at_all(operand, wanted);
        }
    }

    pub(super) fn warn_if_cut_at_all(&mut self, operand: &Operand, wanted: Type) {
        if let Some(value) = self.cut_constant(operand, wanted) {
            let cut = self.types.scalar(wanted).wrap(value);
            let message = format!("{value} does not fit {}, so it is cut to {cut}", self.type_name(wanted));
            self.tokens.warning(|_| Diagnostic::warning(operand.span, message));
        }
    }

    /// Checks that an operand has no value, since nothing would take it.
    #[inline]
    pub(super) fn require_void(&mut self, operand: &Operand, why: &str) {
        match operand.kind {
            Kind::Outcome { first } => self.outcomes.truncate(first as usize),
            _ if operand.of == Type::VOID || operand.of == Type::ERROR => {}
            _ => self.unwanted_value(operand, why),
        }
    }

    #[cold]
    fn unwanted_value(&mut self, operand: &Operand, why: &str) {
        let (equal, assign) = (self.tokens.name(Token::Equal), self.tokens.name(Token::Assign));
        let message = match operand.kind {
            Kind::Condition(Condition { is_mistakable: true, .. }) => {
                format!("{equal} only compares: write {assign} to assign")
            }
            Kind::Address { base: Base::Procedure(_), .. } => {
                format!("{} is a procedure: to call it, add brackets", self.tokens.quote(operand.span))
            }
            _ => format!("this {} value is not used: {why}", self.type_name(operand.of)),
        };
        self.error(operand.span, message);
    }

    pub(super) fn this_is(&self, operand: &Operand) -> String {
        match operand.of == Type::VOID || matches!(operand.kind, Kind::Outcome { .. }) {
            true => "this has no value".to_owned(),
            false => format!("this is {}", self.type_name(operand.of)),
        }
    }

    /// A `bool` that has come about here, and that may be dropped.
    pub(super) fn outcome(&mut self, local: Option<u32>, span: Span) -> Operand {
        self.outcomes.push(Outcome { at: self.here(), local });
        Operand { kind: Kind::Outcome { first: self.outcomes.len() as u32 - 1 }, of: Type::BOOL, span }
    }

    /// The same for the `bool` on the stack.
    pub(super) fn outcome_from_stack(&mut self, span: Span) -> Operand {
        let local = self.outcome_local();
        self.store(Variable::Local(local), Type::BOOL, span.start);
        self.outcome(Some(local), span)
    }
}
