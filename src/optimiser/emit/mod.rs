//! Writes a function, with its registers allocated, as pseudo-instructions of the code library.

mod addresses;
mod blocks;
mod calls;
mod compare;
mod counted;
mod dispatch;
mod early;
mod frame;
mod layout;
mod moves;
mod operations;
mod output;
mod place;
mod steps;
mod tails;
mod unrolled;
mod writer;

pub use output::Output;

use super::allocate::{self, Allocation, Home, Point, Register, Registers, Scratch, copies};
use super::ir::{Function, Op, Unrolled, Value};
use super::program::{Convention, Program};
use super::select::Selection;
use crate::m68000::{Entry, Labels, Mnemonic, Size, StackNeed, layout as variables};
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
    /// Among the texts.
    first_table: usize,
    /// All its code is within reach of `bra.w`.
    is_compact: bool,
    /// The point at which the current step reads.
    point: Point,
    /// The registers that the current step names, or has taken as scratch.
    scratch: Registers,
    /// Addresses that the current step has had to work out, and the registers borrowed for them.
    settled: Vec<(Value, Place)>,
    borrowed: Vec<Register>,
    /// Every step that has had to borrow one.
    shortages: Vec<Scratch>,
    /// For each block, the edge whose moves come before its test. Empty unless the optimiser is thorough.
    early: Vec<Option<early::Edge>>,
    /// The registers that such moves have just filled.
    reserved: Registers,
    /// The loops that will be written out several times.
    unrolled: Vec<Unrolled>,
    clobbers: Registers,
    stack: StackNeed,
    /// Code for failed checks, which goes after the procedure.
    failures: Vec<compare::Failure>,
    /// Kept only for its memory.
    moves: Vec<moves::Move>,
}

/// Only writing the code shows which steps lack a register to work in, so it may be written more than once.
pub fn procedure(mut function: Function, program: &Program, output: &mut Output) -> Convention {
    const SECOND_TRIES: usize = 3;
    /// Of instructions, which take ten bytes at most.
    const MOST_IN_REACH: usize = i16::MAX as usize / 10;
    let is_thorough = program.is_thorough_with(&function);
    if is_thorough {
        copies::copy_before_overwriting(&mut function);
    }
    let mut housed = Housed::new(&function, program, &[]);
    if is_thorough && copies::retake_addresses(&mut function, &housed.allocation) {
        housed = Housed::new(&function, program, &[]);
    }
    let (mut tries, mut wanted) = (if is_thorough { 0..SECOND_TRIES } else { 0..0 }, Vec::new());
    let mut is_compact = function.blocks.len() < MOST_IN_REACH / 8;
    loop {
        let (convention, shortages) = write(&function, program, &housed, is_compact, output);
        if is_compact && output.written() > MOST_IN_REACH {
            is_compact = false;
        } else if shortages.is_empty() || tries.next().is_none() {
            output.machine.tables.append(&mut function.tables);
            return convention;
        }
        output.take_back();
        for shortage in shortages {
            let is_known = wanted
                .iter()
                .any(|known: &Scratch| (known.point, known.among) == (shortage.point, shortage.among));
            wanted.extend((!is_known).then_some(shortage));
        }
        housed = Housed::new(&function, program, &wanted);
    }
}

/// Where a function's values are.
struct Housed {
    selection: Selection,
    allocation: Allocation,
    frame: Frame,
}

impl Housed {
    fn new(function: &Function, program: &Program, scratch: &[Scratch]) -> Housed {
        let selection = Selection::new(function, program);
        let mut is_far = program.has_far_globals;
        loop {
            let kept_back = if is_far { Registers::FAR } else { Registers::default() };
            let available = program.free_registers(function).without(kept_back);
            let allocation = allocate::allocate(function, &selection, program, available, scratch);
            let frame = Frame::new(function, program, &allocation);
            if is_far || !frame.is_far {
                return Housed { selection, allocation, frame };
            }
            is_far = true;
        }
    }
}

fn write(
    function: &Function,
    program: &Program,
    housed: &Housed,
    is_compact: bool,
    output: &mut Output,
) -> (Convention, Vec<Scratch>) {
    let Housed { selection, allocation, frame } = housed;
    let result = match allocation.home(function.result()) {
        Home::Register(register) if !program.plan.fates[function.procedure].is_standard => register,
        _ => Register::D0,
    };
    let convention =
        Convention { parameters: frame.parameters.clone(), result, clobbers: Registers::ALL, stack: None };

    output.begin(function.procedure);
    let first_label = output.machine.labels.fresh(function.blocks.len()).0 as i32;
    let first_table = program.unit.texts.len() + output.machine.tables.len();
    let has_result = function.result() != Value::NONE;
    let clobbers = allocation.used | Registers::FAR.without(allocation.available);
    let mut emitter = Emitter {
        function,
        program,
        selection,
        allocation,
        frame,
        writer: Writer::new(
            output,
            program.unit.code.positions[program.unit.procedures[function.procedure].code.start],
        ),
        convention: &convention,
        first_label,
        first_table,
        is_compact,
        point: 0,
        scratch: Registers::default(),
        settled: Vec::new(),
        borrowed: Vec::new(),
        shortages: Vec::new(),
        early: Vec::new(),
        reserved: Registers::default(),
        unrolled: Vec::new(),
        clobbers: if has_result { clobbers.with(result) } else { clobbers },
        stack: StackNeed::default(),
        failures: Vec::new(),
        moves: Vec::new(),
    };
    emitter.writer.place(Labels::procedure(function.procedure).0 as i32);
    if program.unit.procedures[function.procedure].is_entry {
        let routine = emitter.writer.output.name(Labels::entry(Entry::Enter));
        emitter.writer.jump(Mnemonic::Jbsr, routine);
    }
    emitter.writer.adjust_stack(-frame.size);
    emitter.writer.begin_frame();
    emitter.take_standard_arguments();
    emitter.blocks();
    emitter.failures();
    emitter.stack.reach((frame.size + emitter.writer.deepest) as u32);
    let (clobbers, stack, shortages) =
        (frame.passed_in(emitter.clobbers), Some(emitter.stack), emitter.shortages);
    (Convention { clobbers, stack, ..convention }, shortages)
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
        self.allocation.available.without(
            self.allocation.busy(self.point)
                | self.allocation.busy(self.point + 1)
                | self.scratch
                | self.reserved,
        )
    }

    fn has_free_data_register(&self) -> bool {
        (self.idle_registers() & Registers::DATA).count() > 0
    }

    fn borrow(&mut self, register: Register, among: Registers) {
        let block = self.allocation.starts.partition_point(|&start| start <= self.point) - 1;
        self.shortages.push(Scratch { point: self.point, among, weight: self.allocation.weights.of(block) });
        self.writer.emit(Mnemonic::Move, Size::Long, Place::Register(register), Place::Push);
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
            self.borrow(register, Registers::DATA);
            work(self, Place::Register(register));
            self.writer.pop_all(register.into(), Size::Long);
        }
        self.scratch = outer;
    }
}
