//! A value, and the node that works it out.

use crate::buffer::Relation;
use crate::m68000::{Entry, Size};
use crate::source::Position;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value(pub u32);

impl Value {
    /// Node 0 of every function is a constant that stands for "no operand".
    pub const NONE: Value = Value(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Condition {
    pub relation: Relation,
    pub is_signed: bool,
}

impl Condition {
    pub const EQUAL: Condition = Condition { relation: Relation::Equal, is_signed: true };
    pub const NOT_EQUAL: Condition = Condition { relation: Relation::NotEqual, is_signed: true };

    pub fn new(relation: Relation, is_signed: bool) -> Condition {
        Condition {
            relation,
            is_signed: is_signed || matches!(relation, Relation::Equal | Relation::NotEqual),
        }
    }

    pub fn opposite(self) -> Condition {
        Condition { relation: self.relation.opposite(), ..self }
    }

    /// The same test with its operands exchanged.
    pub fn swapped(self) -> Condition {
        let relation = match self.relation {
            Relation::Less => Relation::Greater,
            Relation::Greater => Relation::Less,
            Relation::LessEqual => Relation::GreaterEqual,
            Relation::GreaterEqual => Relation::LessEqual,
            symmetric => symmetric,
        };
        Condition { relation, ..self }
    }

    /// For constants, which are held sign-extended; that keeps their unsigned order too.
    pub fn holds(self, left: i32, right: i32) -> bool {
        if self.is_signed {
            self.relation.holds(left, right)
        } else {
            self.relation.holds(left as u32, right as u32)
        }
    }
}

/// What a node does. `a` and `b` are its operands and `number` its constant part. A `bool` says
/// whether the operation is signed.
#[derive(Clone, Copy, Debug, Eq)]
#[repr(u8)] // A plain tag is quicker to read than one packed into a field's spare values.
pub enum Op {
    /// Belongs to no block, and is used in place.
    Constant,
    Parameter,
    /// Its list holds pairs of a predecessor and a value, in order of predecessor. `number` is its block.
    Phi,
    /// Of a constant, it is given a register only if one is to spare.
    Copy,
    /// A variable of the function. After `promote`, only those left in the frame.
    Get,
    Set,
    GetGlobal,
    SetGlobal,
    /// The addresses of a text, a procedure, and a global or a variable with `b` added.
    Text,
    Code,
    Global,
    Frame,
    /// The address of one of `Function::tables`.
    Table,
    /// The address that the mode `a` names.
    AddressOf,
    /// `a` plus the word `b`, which stays within `number` bytes of one object.
    Index,
    Load,
    /// Of `b`, at the address `a`.
    Store,
    /// An addressing mode: `a`, or the globals' base if there is none, plus any `b`, plus `number`.
    Mode,
    Add,
    Subtract,
    Multiply,
    Divide(bool),
    Remainder(bool),
    Negate,
    Absolute,
    Least(bool),
    Greatest(bool),
    And,
    Or,
    Xor,
    Not,
    ShiftLeft,
    ShiftRight(bool),
    Extend(bool),
    Truncate,
    /// The long product of two words.
    MultiplyWide(bool),
    /// A long by a word: the remainder over the quotient. If `number` is 1, -32768 / -1 is provided for.
    DivideWide(bool),
    /// Exchanges the halves of a long.
    Swap,
    /// `a`, plus `number` if `a` is negative.
    Bias,
    /// 1 if the condition holds, else 0.
    Test(Condition),
    /// Its list holds the arguments.
    Call,
    /// The first in its list is the procedure's address; `number` is the signature.
    CallIndirect,
    /// The same by the system's convention.
    CallOutside,
    /// `number` is the vector.
    CallSystem,
    /// A routine of the run-time, with a list likewise.
    Runtime(Entry),
    /// The second result of the routine just called.
    Second,
    /// Goes to a routine that stops the program, at line `number`, unless the condition holds.
    Check(Condition, Entry),
}

/// The derived comparison is too large to be inlined, and the passes compare all the time.
impl PartialEq for Op {
    #[inline(always)]
    fn eq(&self, other: &Op) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other) && self.details() == other.details()
    }
}

impl std::hash::Hash for Op {
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        std::mem::discriminant(self).hash(hasher);
    }
}

impl Op {
    #[inline(always)]
    fn details(self) -> (bool, Option<Condition>, Option<Entry>) {
        match self {
            Op::Divide(is_signed)
            | Op::Remainder(is_signed)
            | Op::Least(is_signed)
            | Op::Greatest(is_signed)
            | Op::ShiftRight(is_signed)
            | Op::Extend(is_signed)
            | Op::MultiplyWide(is_signed)
            | Op::DivideWide(is_signed) => (is_signed, None, None),
            Op::Test(condition) => (false, Some(condition), None),
            Op::Runtime(entry) => (false, None, Some(entry)),
            Op::Check(condition, entry) => (false, Some(condition), Some(entry)),
            _ => (false, None, None),
        }
    }

    #[inline]
    pub fn has_list(self) -> bool {
        self == Op::Phi || self.is_call()
    }

    #[inline]
    pub fn is_call(self) -> bool {
        self.calls_procedure() || matches!(self, Op::Runtime(_))
    }

    #[inline]
    pub fn calls_procedure(self) -> bool {
        matches!(self, Op::Call | Op::CallIndirect | Op::CallOutside | Op::CallSystem)
    }

    #[inline]
    pub fn is_commutative(self) -> bool {
        matches!(
            self,
            Op::Add
                | Op::Multiply
                | Op::And
                | Op::Or
                | Op::Xor
                | Op::MultiplyWide(_)
                | Op::Least(_)
                | Op::Greatest(_)
        )
    }

    #[inline]
    pub fn is_fixed_address(self) -> bool {
        matches!(self, Op::Text | Op::Table | Op::Code | Op::Global | Op::Frame)
    }

    /// Whether `number` is one of the function's variables.
    pub fn names_variable(self) -> bool {
        matches!(self, Op::Get | Op::Set | Op::Frame)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub op: Op,
    /// Of the result; `Size::None` if there is none.
    pub size: Size,
    /// A variable has held it. Looking through it would keep its operands alive beside it, as `i` beside `i + 1`.
    pub is_named: bool,
    pub a: Value,
    pub b: Value,
    /// Where any further operands start and end in `Function::lists`.
    pub list: (u32, u32),
    pub number: i32,
    pub position: Position,
}

impl Node {
    /// The `number` of a load from a place that can always be read and has its final value.
    pub const UNCHANGING: i32 = -1;
    /// That of a load or a store of device memory. One of a structure's field has the structure's class.
    pub const DEVICE: i32 = -2;

    /// It is made once, in order, and at its own width, and other memory may change as it is made.
    #[inline]
    pub fn is_device_access(&self) -> bool {
        self.number == Node::DEVICE && matches!(self.op, Op::Load | Op::Store)
    }

    pub fn is_unchanging_load(&self) -> bool {
        self.op == Op::Load && self.number == Node::UNCHANGING
    }

    pub fn new(op: Op, size: Size, position: Position) -> Node {
        Node { op, size, is_named: false, a: Value::NONE, b: Value::NONE, list: (0, 0), number: 0, position }
    }

    pub fn with(self, a: Value, b: Value) -> Node {
        Node { a, b, ..self }
    }

    pub fn numbered(self, number: impl TryInto<i32>) -> Node {
        Node { number: number.try_into().unwrap_or(i32::MAX), ..self }
    }

    /// Another operation of the same size and source position.
    pub fn becomes(self, op: Op, a: Value, b: Value) -> Node {
        Node { op, a, b, number: 0, ..self }
    }

    /// Its `number`, if that bears on its value.
    #[inline]
    pub fn significant_number(&self) -> i32 {
        if matches!(self.op, Op::Check(..) | Op::Index) { 0 } else { self.number }
    }

    /// It now stands for an equal node as well.
    #[inline]
    pub fn absorb(&mut self, equal: Node) {
        if self.op == Op::Index {
            self.number = self.number.max(equal.number);
        }
    }

    pub fn list(&self) -> Range<usize> {
        self.list.0 as usize..self.list.1 as usize
    }

    /// The variable, global, procedure or parameter that it names.
    pub fn index(&self) -> usize {
        self.number as usize
    }
}
