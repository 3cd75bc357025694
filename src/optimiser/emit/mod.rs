//! Writes a function, with its registers allocated, as pseudo-instructions of the code library.

mod addresses;
mod blocks;
mod calls;
mod compare;
mod dispatch;
mod frame;
mod layout;
mod moves;
mod operations;
mod output;
mod place;
mod steps;
mod unrolled;
mod writer;

pub use output::Output;

use super::allocate::{self, Allocation, Home, Point, Register, Registers};
use super::ir::{Function, Op, Value};
use super::program::{Convention, Program};
use super::select::Selection;
use crate::m68000::{Labels, Mnemonic, Size, StackNeed, layout as variables};
use frame::Frame;
use place::Place;
use writer::Writer;

struct Emitter<'a> {
    function: &'a Function,
    program: &'a Program<'a>,
    selection: &'a Selection,
    allocation: &'a Allocation,
    frame: &'a Frame,
    writer: Writer<'a>,
    /// The procedure's own convention, which its recursive calls need before it is finished.
    convention: &'a Convention,
    first_label: i32,
    /// The point at which the current step reads.
    point: Point,
    /// The registers that the current step names, or has taken as scratch.
    scratch: Registers,
    /// Addresses that the current step has had to work out, and the registers borrowed for them.
    settled: Vec<(Value, Place)>,
    borrowed: Vec<Register>,
    clobbers: Registers,
    stack: StackNeed,
    /// Code for failed checks, which goes after the procedure.
    failures: Vec<compare::Failure>,
    /// Kept only for its memory.
    moves: Vec<moves::Move>,
}

pub fn procedure(function: &Function, program: &Program, output: &mut Output) -> Convention {
    let selection = Selection::new(function, program);
    let mut is_far = program.has_far_globals;
    let (allocation, frame) = loop {
        let available = program.free_registers(function).without(if is_far {
            Registers::FAR
        } else {
            Registers::default()
        });
        let allocation = allocate::allocate(function, &selection, program, available);
        let frame = Frame::new(function, program, &allocation);
        if is_far || !frame.is_far {
            break (allocation, frame);
        }
        is_far = true;
    };
    let result = match allocation.home(function.result()) {
        Home::Register(register) if !program.plan.fates[function.procedure].is_standard => register,
        _ => Register::D0,
    };
    let mut convention =
        Convention { parameters: frame.parameters.clone(), result, clobbers: Registers::ALL, stack: None };

    output.begin(function.procedure);
    let first_label = output.machine.labels.fresh(function.blocks.len()).0 as i32;
    let has_result = function.result() != Value::NONE;
    let clobbers = allocation.used | if is_far { Registers::FAR } else { Registers::default() };
    let mut emitter = Emitter {
        function,
        program,
        selection: &selection,
        allocation: &allocation,
        frame: &frame,
        writer: Writer::new(
            output,
            program.unit.code.positions[program.unit.procedures[function.procedure].code.start],
        ),
        convention: &convention,
        first_label,
        point: 0,
        scratch: Registers::default(),
        settled: Vec::new(),
        borrowed: Vec::new(),
        clobbers: if has_result { clobbers.with(result) } else { clobbers },
        stack: StackNeed::default(),
        failures: Vec::new(),
        moves: Vec::new(),
    };
    emitter.writer.place(Labels::procedure(function.procedure).0 as i32);
    emitter.writer.adjust_stack(-frame.size);
    emitter.writer.begin_frame();
    emitter.take_standard_arguments();
    emitter.blocks();
    emitter.failures();
    emitter.stack.reach((frame.size + emitter.writer.deepest) as u32);
    (convention.clobbers, convention.stack) = (frame.passed_in(emitter.clobbers), Some(emitter.stack));
    convention
}

impl Emitter<'_> {
    /// Where a value is to be found, or to be put.
    #[inline]
    fn place(&self, value: Value) -> Place {
        match self.allocation.home(value) {
            Home::Register(register) => Place::Register(register),
            Home::Slot(slot) => Place::Frame(self.frame.slots[slot as usize]),
            Home::Nowhere => {
                let node = &self.function[value];
                match node.op {
                    Op::Constant => Place::Immediate(node.number),
                    Op::Copy => self.place(node.a),
                    Op::Load => self.memory(node.a),
                    _ => self.variable(value),
                }
            }
        }
    }

    /// The memory that a node reads or writes by name.
    fn variable(&self, access: Value) -> Place {
        let node = &self.function[access];
        match node.op {
            Op::Get | Op::Set => Place::Frame(self.frame.variables[node.index()]),
            Op::Second => Place::Global(variables::SECOND_RESULT),
            _ => self
                .program
                .plan
                .register_of(node.index())
                .map_or(Place::Global(self.program.offsets[node.index()]), Place::Register),
        }
    }

    /// The registers that hold nothing during this step.
    fn idle_registers(&self) -> Registers {
        self.allocation
            .available
            .without(self.allocation.busy(self.point) | self.allocation.busy(self.point + 1) | self.scratch)
    }

    fn has_free_data_register(&self) -> bool {
        (self.idle_registers() & Registers::DATA).count() > 0
    }

    /// Runs `work` with a data register that holds nothing, borrowing one if need be. The flags that
    /// `work` leaves are kept.
    fn with_scratch(&mut self, avoid: &[Place], work: impl FnOnce(&mut Self, Place)) {
        let needed = avoid.iter().fold(self.scratch, |needed, place| needed | place.registers());
        let candidates = Registers::DATA.without(needed);
        let free = (candidates & self.idle_registers()).iter().next();
        let register = free.or(candidates.iter().last()).expect("no instruction needs all eight");
        let outer = self.scratch;
        self.scratch = outer.with(register);
        if free.is_some() {
            self.clobbers = self.clobbers.with(register);
            work(self, Place::Register(register));
        } else {
            self.writer.emit(Mnemonic::Move, Size::Long, Place::Register(register), Place::Push);
            work(self, Place::Register(register));
            self.writer.pop_all(register.into(), Size::Long);
        }
        self.scratch = outer;
    }
}
