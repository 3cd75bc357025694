//! The abstract machine, and the flat buffer of pseudo-instructions that a parser fills for it.
//!
//! This is all that a front end and a back end have in common: it names no language and no CPU.

pub mod answers;
pub mod calls;
pub mod checks;
pub mod link;
pub mod module;
mod ops;
pub mod provenance;
pub mod verify;

pub use ops::{Flow, OPS, Op, Operand, Relation, SCALARS, Scalar, Slot};

use crate::source::Position;
use std::ops::Range;

/// Limits that keep the back ends quick, whatever made the unit.
pub const DEEPEST_LOOPS: usize = 1024;
pub const MOST_INSTRUCTIONS: usize = 12_000_000;
/// For all the globals, and for one procedure's locals.
pub const MOST_BYTES: u64 = 256 << 20;
pub const LONGEST_JUMP_TABLE: usize = 4096;
/// The largest object that `index` may step through.
pub const LARGEST_INDEXED: u32 = 32_000;

/// The position of code that no line of the source gave rise to.
pub const NO_POSITION: Position = Position::MAX;

/// An opcode and two parameters. The opcode is an abstract `Op` or a row of a code library.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Instruction<Opcode> {
    pub op: Opcode,
    pub a: i32,
    pub b: i32,
}

impl Instruction<Op> {
    /// The type in the second parameter of a typed instruction.
    pub fn scalar(&self) -> Scalar {
        Scalar::ALL[self.b as usize]
    }

    /// The first parameter as an index into one of the program's lists.
    pub fn index(&self) -> usize {
        self.a as usize
    }
}

/// Pseudo-instructions, each with the source position that it came from.
#[derive(Clone, Debug)]
pub struct Buffer<Opcode> {
    pub instructions: Vec<Instruction<Opcode>>,
    pub positions: Vec<Position>,
}

impl<Opcode> Default for Buffer<Opcode> {
    fn default() -> Self {
        Buffer { instructions: Vec::new(), positions: Vec::new() }
    }
}

impl<Opcode> Buffer<Opcode> {
    pub fn with_capacity(capacity: usize) -> Self {
        Buffer { instructions: Vec::with_capacity(capacity), positions: Vec::with_capacity(capacity) }
    }

    #[inline]
    pub fn push(&mut self, op: Opcode, a: i32, b: i32, position: Position) {
        self.instructions.push(Instruction { op, a, b });
        self.positions.push(position);
    }

    pub fn len(&self) -> usize {
        self.instructions.len()
    }

    /// Puts each instruction before the one that is now at its index, in one pass. They are in order.
    pub fn insert_all(&mut self, additions: &[(usize, Instruction<Opcode>, Position)])
    where
        Opcode: Copy,
    {
        let mut end = self.len();
        additions.iter().for_each(|&(_, one, position)| self.push(one.op, one.a, one.b, position));
        for (before, &(at, instruction, position)) in additions.iter().enumerate().rev() {
            self.instructions.copy_within(at..end, at + before + 1);
            self.positions.copy_within(at..end, at + before + 1);
            (self.instructions[at + before], self.positions[at + before]) = (instruction, position);
            end = at;
        }
    }

    pub fn truncate(&mut self, length: usize) {
        self.instructions.truncate(length);
        self.positions.truncate(length);
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(pub u32);

/// A part of `Unit::names`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Name {
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Variable {
    pub name: Name,
    /// `None` for an array or a record, which is reached only through its address. That is even.
    pub scalar: Option<Scalar>,
    pub bytes: u32,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Signature {
    pub parameters: Vec<Scalar>,
    pub result: Option<Scalar>,
}

#[derive(Clone, Debug, Default)]
pub struct Procedure {
    pub name: Name,
    pub signature: Signature,
    /// Its part of the unit's locals, which begins with the parameters.
    pub locals: Range<usize>,
    /// From its `enter` to its `leave`. Empty if it is only declared; then nothing may name it.
    pub code: Range<usize>,
    /// It came from a library, so it has no source lines.
    pub is_library: bool,
    /// Only code outside the program calls it, through its address. It is given the address of the caller's
    /// registers and arguments, and gives the size of those arguments.
    pub is_entry: bool,
}

/// A function of one of the system's libraries.
#[derive(Clone, Debug)]
pub struct Vector {
    pub name: Name,
    pub signature: Signature,
    /// From the library's base.
    pub offset: i16,
    /// The target's number for the register of each argument.
    pub registers: Vec<u8>,
    /// It keeps no address that it is given or gives.
    pub forgets: bool,
}

/// Initialised data, which the program may change. In memory a zero byte follows it.
#[derive(Clone, Debug)]
pub struct Text {
    pub bytes: Vec<u8>,
    pub is_even: bool,
    /// It must lie where the custom chips can reach it.
    pub is_chip: bool,
}

impl Text {
    pub fn new(bytes: Vec<u8>, is_even: bool) -> Text {
        Text { bytes, is_even, is_chip: false }
    }
}

/// A whole program for the abstract machine. Instructions name its parts by their indexes.
#[derive(Clone, Debug, Default)]
pub struct Unit {
    pub code: Buffer<Op>,
    pub procedures: Vec<Procedure>,
    pub main: usize,
    /// These start at zero.
    pub globals: Vec<Variable>,
    pub locals: Vec<Variable>,
    pub texts: Vec<Text>,
    /// Of the procedures that are called through their addresses.
    pub signatures: Vec<Signature>,
    pub vectors: Vec<Vector>,
    pub labels: u32,
    pub names: String,
    /// Some text is stored as UTF-8 because Latin-1 could not hold it.
    pub has_utf8: bool,
    /// The program takes the message that starts it from Workbench, so the run-time must not.
    pub answers_workbench: bool,
    /// It looks where the shell leaves the size of the stack.
    pub reads_stack_size: bool,
    /// The optimiser has made each real two longs.
    pub has_split_reals: bool,
}

impl Unit {
    pub fn new_label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels - 1)
    }

    pub fn new_name(&mut self, name: &str) -> Name {
        self.names.push_str(name);
        Name { start: (self.names.len() - name.len()) as u32, end: self.names.len() as u32 }
    }

    pub fn name(&self, name: Name) -> &str {
        &self.names[name.start as usize..name.end as usize]
    }

    /// That of the procedure or the signature which an instruction names.
    pub fn signature(&self, instruction: &Instruction<Op>) -> &Signature {
        match instruction.op.operand() {
            Operand::Signature => &self.signatures[instruction.index()],
            Operand::Vector => &self.vectors[instruction.index()].signature,
            _ => &self.procedures[instruction.index()].signature,
        }
    }

    pub fn has_entries(&self) -> bool {
        self.procedures.iter().any(|procedure| procedure.is_entry)
    }

    /// For each procedure, whether it may run for an entry, and so on any stack and at any time.
    pub fn reached_from_entries(&self) -> Vec<bool> {
        let mut worklist: Vec<_> =
            (0..self.procedures.len()).filter(|&number| self.procedures[number].is_entry).collect();
        let (mut is_reached, mut calls_any) = (vec![false; self.procedures.len()], false);
        while let Some(number) = worklist.pop() {
            if std::mem::replace(&mut is_reached[number], true) {
                continue;
            }
            for instruction in &self.code.instructions[self.procedures[number].code.clone()] {
                worklist.extend((instruction.op == Op::Call).then_some(instruction.index()));
                if instruction.op == Op::CallIndirect && !std::mem::replace(&mut calls_any, true) {
                    worklist.extend(
                        self.code
                            .instructions
                            .iter()
                            .filter(|one| one.op == Op::CodeAddress)
                            .map(Instruction::index),
                    );
                }
            }
        }
        is_reached
    }

    /// How many values an instruction pops, and how many it pushes.
    pub fn stack_effect(&self, instruction: &Instruction<Op>) -> (usize, usize) {
        let count = |slot: &Slot| match slot {
            Slot::Arguments => self.signature(instruction).parameters.len(),
            Slot::Result => self.signature(instruction).result.is_some().into(),
            Slot::Fixed(Scalar::F64) if self.has_split_reals => 2,
            Slot::Fixed(_) | Slot::Typed => 1,
        };
        (instruction.op.pops().iter().map(count).sum(), instruction.op.pushes().iter().map(count).sum())
    }

    /// The name of what an instruction's first parameter stands for, if it has one.
    pub fn name_in(&self, instruction: &Instruction<Op>) -> Option<&str> {
        let index = instruction.index();
        Some(self.name(match instruction.op.operand() {
            Operand::Vector => self.vectors[index].name,
            Operand::Global => self.globals[index].name,
            Operand::Local => self.locals[index].name,
            Operand::Procedure => self.procedures[index].name,
            _ => return None,
        }))
    }
}
