//! Turns each real into two longs, high half first, so that no pass needs to know of reals.
//!
//! A procedure gives the high half of its result, and leaves the low half in a global. The
//! instructions that call the run-time stay as they are, and now stand for twice as many values.

use crate::buffer::{
    Buffer, Instruction, Name, Op, Operand, Procedure, Scalar, Signature, Slot, Unit, Variable,
};
use crate::source::Position;
use std::borrow::Cow;

const SIGN_BIT: i32 = i32::MIN;

/// What a variable becomes.
#[derive(Clone, Copy)]
enum Home {
    /// As it was; or a block of eight bytes, for a real whose address is taken.
    Whole(usize),
    /// The high half, with the low half next after it.
    Halves(usize),
}

/// The instructions that reach one kind of variable.
struct Access {
    load: Op,
    store: Op,
    address: Op,
}

const GLOBAL: Access = Access { load: Op::LoadGlobal, store: Op::StoreGlobal, address: Op::GlobalAddress };
const LOCAL: Access = Access { load: Op::LoadLocal, store: Op::StoreLocal, address: Op::LocalAddress };

struct Splitter<'a> {
    whole: &'a Unit,
    split: Unit,
    /// For each global, then each local.
    is_addressed: Vec<bool>,
    homes: Vec<Home>,
    low_result: usize,
    /// The first of the procedure's three scratch locals: a high half, a low half and an address.
    scratch: usize,
    position: Position,
}

pub fn split(unit: &Unit) -> Cow<'_, Unit> {
    if !has_reals(unit) {
        return Cow::Borrowed(unit);
    }
    let mut is_addressed = vec![false; unit.globals.len() + unit.locals.len()];
    for instruction in &unit.code.instructions {
        match instruction.op {
            Op::GlobalAddress => is_addressed[instruction.index()] = true,
            Op::LocalAddress => is_addressed[unit.globals.len() + instruction.index()] = true,
            _ => {}
        }
    }
    let mut splitter = Splitter {
        whole: unit,
        split: Unit {
            code: Buffer::default(),
            globals: Vec::new(),
            locals: Vec::new(),
            has_split_reals: true,
            ..unit.clone()
        },
        homes: vec![Home::Whole(0); is_addressed.len()],
        is_addressed,
        low_result: 0,
        scratch: 0,
        position: 0,
    };
    splitter.split.signatures.iter_mut().for_each(split_signature);
    for (index, &global) in unit.globals.iter().enumerate() {
        splitter.homes[index] = house(&mut splitter.split.globals, global, splitter.is_addressed[index]);
    }
    let name = splitter.split.new_name("real.low");
    splitter.low_result = splitter.split.globals.len();
    splitter.split.globals.push(long(name, Scalar::U32));
    for (number, procedure) in unit.procedures.iter().enumerate().filter(|(_, one)| !one.code.is_empty()) {
        splitter.split.procedures[number] = splitter.procedure(procedure, name);
    }
    Cow::Owned(splitter.split)
}

fn has_reals(unit: &Unit) -> bool {
    let is_real = |scalar: &Scalar| *scalar == Scalar::F64;
    let makes_real = Op::ALL.map(|op| matches!(op.pushes(), [Slot::Fixed(Scalar::F64)]));
    let mut signatures = unit.procedures.iter().map(|procedure| &procedure.signature).chain(&unit.signatures);
    signatures.any(|signature| signature.parameters.iter().chain(&signature.result).any(is_real))
        || unit
            .globals
            .iter()
            .chain(&unit.locals)
            .any(|variable| variable.scalar.as_ref().is_some_and(is_real))
        || unit.code.instructions.iter().any(|one| makes_real[one.op as usize] || is_of_reals(one))
}

fn is_of_reals(instruction: &Instruction<Op>) -> bool {
    instruction.b == Scalar::F64 as i32 && !instruction.op.has_count()
}

fn long(name: Name, scalar: Scalar) -> Variable {
    Variable { name, scalar: Some(scalar), bytes: 4 }
}

fn house(variables: &mut Vec<Variable>, variable: Variable, is_addressed: bool) -> Home {
    let first = variables.len();
    match variable.scalar {
        Some(Scalar::F64) if is_addressed => variables.push(Variable { scalar: None, ..variable }),
        Some(Scalar::F64) => {
            variables.extend([long(variable.name, Scalar::U32); 2]);
            return Home::Halves(first);
        }
        _ => variables.push(variable),
    }
    Home::Whole(first)
}

fn split_signature(signature: &mut Signature) {
    let parts = |&scalar: &Scalar| if scalar == Scalar::F64 { vec![Scalar::U32; 2] } else { vec![scalar] };
    signature.parameters = signature.parameters.iter().flat_map(parts).collect();
    signature.result = signature.result.map(|result| parts(&result)[0]);
}

impl Splitter<'_> {
    fn procedure(&mut self, procedure: &Procedure, scratch_name: Name) -> Procedure {
        let (whole, first_local, start) = (self.whole, self.split.locals.len(), self.split.code.len());
        let parameters =
            procedure.locals.start..procedure.locals.start + procedure.signature.parameters.len();
        let mut to_copy = Vec::new();
        for local in procedure.locals.clone() {
            let (variable, at) = (whole.locals[local], whole.globals.len() + local);
            let is_addressed = self.is_addressed[at] && !parameters.contains(&local);
            self.homes[at] = house(&mut self.split.locals, variable, is_addressed);
            if self.is_addressed[at] && matches!(self.homes[at], Home::Halves(_)) {
                to_copy.push((at, variable));
            }
        }
        let code = &whole.code.instructions[procedure.code.clone()];
        self.scratch = self.split.locals.len();
        if code.iter().any(|one| is_of_reals(one) || matches!(one.op, Op::RealNegate | Op::RealAbsolute))
            || !to_copy.is_empty()
        {
            let scratch = [Scalar::U32, Scalar::U32, Scalar::Address];
            self.split.locals.extend(scratch.map(|scalar| long(scratch_name, scalar)));
        }
        for (&instruction, &position) in code.iter().zip(&whole.code.positions[procedure.code.clone()]) {
            self.position = position;
            self.instruction(instruction);
            // A parameter arrives in halves, so one whose address is taken moves to a block.
            for (at, variable) in to_copy.drain(..) {
                self.load_variable(self.homes[at], &LOCAL);
                self.homes[at] = house(&mut self.split.locals, variable, true);
                self.store_variable(self.homes[at], &LOCAL);
            }
        }
        let (locals, code) = (first_local..self.split.locals.len(), start..self.split.code.len());
        let mut split = Procedure { locals, code, ..procedure.clone() };
        split_signature(&mut split.signature);
        split
    }

    fn instruction(&mut self, instruction: Instruction<Op>) {
        let Instruction { op, a, b } = instruction;
        let is_real = is_of_reals(&instruction);
        let gives_real = || self.whole.signature(&instruction).result == Some(Scalar::F64);
        match op {
            Op::RealFromBits => {}
            Op::RealNegate => self.change_high_half(Op::Xor, SIGN_BIT),
            Op::RealAbsolute => self.change_high_half(Op::And, !SIGN_BIT),
            Op::Drop if is_real => (0..2).for_each(|_| self.plant_long(Op::Drop, 0)),
            Op::Load if is_real => self.load(a as usize),
            Op::Store if is_real => {
                self.store_variable(Home::Halves(self.scratch), &LOCAL);
                self.store_scratch(a as usize);
            }
            Op::Leave if gives_real() => {
                self.plant_long(Op::StoreGlobal, self.low_result);
                self.plant(op, a, b);
            }
            Op::Call | Op::CallIndirect if gives_real() => {
                self.plant(op, a, b);
                self.plant_long(Op::LoadGlobal, self.low_result);
            }
            _ if op.operand() == Operand::Global => self.access(instruction, self.homes[a as usize], &GLOBAL),
            _ if op.operand() == Operand::Local => {
                self.access(instruction, self.homes[self.whole.globals.len() + a as usize], &LOCAL)
            }
            _ => self.plant(op, a, b),
        }
    }

    fn access(&mut self, instruction: Instruction<Op>, home: Home, access: &Access) {
        let (Home::Whole(index) | Home::Halves(index)) = home;
        match is_of_reals(&instruction) {
            true if instruction.op == access.load => self.load_variable(home, access),
            true => self.store_variable(home, access),
            false => self.plant(instruction.op, index as i32, instruction.b),
        }
    }

    fn load_variable(&mut self, home: Home, access: &Access) {
        match home {
            Home::Halves(high) => (high..high + 2).for_each(|half| self.plant_long(access.load, half)),
            Home::Whole(block) => {
                self.plant(access.address, block as i32, 0);
                self.load(0);
            }
        }
    }

    fn store_variable(&mut self, home: Home, access: &Access) {
        match home {
            Home::Halves(high) => (high..high + 2).rev().for_each(|half| self.plant_long(access.store, half)),
            Home::Whole(block) => {
                self.store_variable(Home::Halves(self.scratch), &LOCAL);
                self.plant(access.address, block as i32, 0);
                self.store_scratch(0);
            }
        }
    }

    fn load(&mut self, offset: usize) {
        self.plant_scratch_address(Op::StoreLocal);
        for half in 0..2 {
            self.plant_scratch_address(Op::LoadLocal);
            self.plant_long(Op::Load, offset + 4 * half);
        }
    }

    /// Stores the scratch halves beyond the address on the stack.
    fn store_scratch(&mut self, offset: usize) {
        self.plant_scratch_address(Op::StoreLocal);
        for half in 0..2 {
            self.plant_scratch_address(Op::LoadLocal);
            self.plant_long(Op::LoadLocal, self.scratch + half);
            self.plant_long(Op::Store, offset + 4 * half);
        }
    }

    fn change_high_half(&mut self, op: Op, mask: i32) {
        self.plant_long(Op::StoreLocal, self.scratch + 1);
        self.plant(Op::Const, mask, Scalar::U32 as i32);
        self.plant_long(op, 0);
        self.plant_long(Op::LoadLocal, self.scratch + 1);
    }

    fn plant_scratch_address(&mut self, op: Op) {
        self.plant(op, self.scratch as i32 + 2, Scalar::Address as i32);
    }

    fn plant_long(&mut self, op: Op, a: usize) {
        self.plant(op, a as i32, Scalar::U32 as i32);
    }

    fn plant(&mut self, op: Op, a: i32, b: i32) {
        self.split.code.push(op, a, b, self.position);
    }
}
