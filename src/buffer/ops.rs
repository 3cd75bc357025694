//! The abstract machine's types and opcodes, generated from `tables/abstract.def`.

include!(concat!(env!("OUT_DIR"), "/abstract_machine.rs"));

pub struct OpInfo {
    operand: Operand,
    types: &'static [Scalar],
    pops: &'static [Slot],
    pushes: &'static [Slot],
    flow: Flow,
    has_count: bool,
}

/// What an instruction's first parameter holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    None,
    Value,
    Line,
    Label,
    Global,
    Local,
    Procedure,
    Signature,
    Vector,
    Text,
}

/// An item in a stack effect.
#[derive(Clone, Copy)]
pub enum Slot {
    Fixed(Scalar),
    /// Of the instruction's own type.
    Typed,
    Arguments,
    Result,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    Continues,
    Branches,
    Leaves,
}

impl Op {
    fn info(self) -> &'static OpInfo {
        &OP_INFO[self as usize]
    }

    pub fn operand(self) -> Operand {
        self.info().operand
    }

    /// The types that the second parameter may hold; none if the instruction is untyped.
    pub fn types(self) -> &'static [Scalar] {
        self.info().types
    }

    pub fn pops(self) -> &'static [Slot] {
        self.info().pops
    }

    pub fn pushes(self) -> &'static [Slot] {
        self.info().pushes
    }

    /// Whether the second parameter is a count.
    pub fn has_count(self) -> bool {
        self.info().has_count
    }

    pub fn flow(self) -> Flow {
        self.info().flow
    }
}

impl Scalar {
    pub fn bytes(self) -> u32 {
        SCALAR_LAYOUT[self as usize].0
    }

    pub fn is_signed(self) -> bool {
        SCALAR_LAYOUT[self as usize].1
    }

    pub fn integer(bytes: u32, is_signed: bool) -> Scalar {
        match (bytes, is_signed) {
            (1, false) => Scalar::U8,
            (1, true) => Scalar::I8,
            (2, false) => Scalar::U16,
            (2, true) => Scalar::I16,
            (_, false) => Scalar::U32,
            (_, true) => Scalar::I32,
        }
    }

    pub fn holds(self, value: i64) -> bool {
        self.wrap(value) == value
    }

    pub fn is_storable(self) -> bool {
        STORABLE.contains(&self)
    }

    /// The value of this type that has the low bits of `value`.
    pub fn wrap(self, value: i64) -> i64 {
        let spare = 64 - 8 * self.bytes();
        if self.is_signed() { value << spare >> spare } else { ((value << spare) as u64 >> spare) as i64 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    GreaterEqual,
    LessEqual,
    Greater,
}

/// Each relation, with the instruction that makes it a value and the one that jumps on it.
/// A relation stands next to its opposite.
const RELATIONS: [(Relation, Op, Op); 6] = [
    (Relation::Equal, Op::IsEq, Op::JumpEq),
    (Relation::NotEqual, Op::IsNe, Op::JumpNe),
    (Relation::Less, Op::IsLt, Op::JumpLt),
    (Relation::GreaterEqual, Op::IsGe, Op::JumpGe),
    (Relation::LessEqual, Op::IsLe, Op::JumpLe),
    (Relation::Greater, Op::IsGt, Op::JumpGt),
];

impl Relation {
    pub fn of(op: Op) -> Option<Relation> {
        RELATIONS.iter().find(|row| row.1 == op || row.2 == op).map(|row| row.0)
    }

    pub fn opposite(self) -> Relation {
        RELATIONS[self as usize ^ 1].0
    }

    /// The test of what `real_compare` gives that holds just when two reals stand in this relation:
    /// a relation, a constant, and the type to compare them as. Only "not equal" holds of a NaN.
    pub fn of_reals(self) -> (Relation, i32, Scalar) {
        match self {
            Relation::Greater => (Relation::Equal, 1, Scalar::I32),
            Relation::GreaterEqual => (Relation::LessEqual, 1, Scalar::U32),
            _ => (self, 0, Scalar::I32),
        }
    }

    pub fn all() -> [Relation; 6] {
        RELATIONS.map(|row| row.0)
    }

    pub fn value_op(self) -> Op {
        RELATIONS[self as usize].1
    }

    pub fn jump_op(self) -> Op {
        RELATIONS[self as usize].2
    }

    pub fn holds<T: PartialOrd>(self, left: T, right: T) -> bool {
        match self {
            Relation::Equal => left == right,
            Relation::NotEqual => left != right,
            Relation::Less => left < right,
            Relation::GreaterEqual => left >= right,
            Relation::LessEqual => left <= right,
            Relation::Greater => left > right,
        }
    }
}
