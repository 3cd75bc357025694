//! What the optimiser knows of the whole program, most of it learnt from the procedures done so far.

use super::Tuning;
use super::allocate::{Register, Registers};
use super::ir::{Function, Node, Op};
use super::plan::Plan;
use crate::buffer::{self, Operand, Scalar, Signature, Slot, Unit};
use crate::m68000::{Entry, Expansion, StackNeed};

/// How many arguments the standard convention passes in d0 upwards.
const STANDARD_IN_REGISTERS: u8 = 5;

/// A set of globals that may hold too many: those whose numbers agree modulo 128 share a bit.
#[derive(Clone, Copy, Default)]
pub struct Globals(u128);

impl Globals {
    pub fn insert(&mut self, global: usize) {
        self.0 |= 1 << (global % 128);
    }

    pub fn may_hold(self, global: usize) -> bool {
        self.0 >> (global % 128) & 1 == 1
    }
}

/// What a call may read and write.
#[derive(Clone, Copy, Default)]
pub struct Touched {
    pub reads: Globals,
    pub writes: Globals,
    /// Anything that has an address.
    pub writes_memory: bool,
}

impl Touched {
    const EVERYTHING: Touched =
        Touched { reads: Globals(u128::MAX), writes: Globals(u128::MAX), writes_memory: true };

    pub fn include(&mut self, other: Touched) {
        self.reads.0 |= other.reads.0;
        self.writes.0 |= other.writes.0;
        self.writes_memory |= other.writes_memory;
    }
}

/// Where a callee wants an argument.
#[derive(Clone, Copy, PartialEq)]
pub enum Passing {
    Unused,
    In(Register),
    /// Pushed from left to right, and removed by the caller.
    Stacked,
}

/// How a procedure is called. Most have their own, which is wherever their allocation put things.
#[derive(Clone)]
pub struct Convention {
    pub parameters: Vec<Passing>,
    pub result: Register,
    /// Every register that a call changes, those of the arguments included.
    pub clobbers: Registers,
    /// Unknown while the procedure is not finished.
    pub stack: Option<StackNeed>,
}

impl Convention {
    /// For a procedure that is called through its address, or before it is compiled.
    fn standard(signature: &Signature) -> Convention {
        let in_registers = (0..STANDARD_IN_REGISTERS).map(|number| Passing::In(Register(number)));
        let parameters = in_registers
            .chain(std::iter::repeat(Passing::Stacked))
            .take(signature.parameters.len())
            .collect();
        Convention { parameters, result: Register::D0, clobbers: Registers::ALL, stack: None }
    }

    /// For code outside the program, which keeps the registers that it is not given, but for the scratch ones.
    fn of_system(parameters: Vec<Passing>) -> Convention {
        let given = parameters
            .iter()
            .filter_map(|passing| if let Passing::In(register) = passing { Some(*register) } else { None });
        let clobbers = [Register::D0, Register::D1, Register::A0, Register::A1, Register::LIBRARY]
            .into_iter()
            .chain(given)
            .collect();
        Convention { parameters, result: Register::D0, clobbers, stack: Some(StackNeed::default()) }
    }

    /// By the rule in `tables/m68000.def`.
    fn of_routine(op: buffer::Op) -> Convention {
        let (mut data, mut address) = ((0..).map(Register), (8..).map(Register));
        let scratch = [Register::D0, Register::D1, Register::A0, Register::A1];
        let mut halves = scratch.into_iter();
        let mut registers = Vec::new();
        for slot in op.pops() {
            match slot {
                Slot::Fixed(Scalar::Address) => registers.push(address.next()),
                Slot::Fixed(Scalar::F64) => registers.extend([halves.next(), halves.next()]),
                _ => registers.push(data.next()),
            }
        }
        let clobbers = scratch.into_iter().chain(registers.iter().flatten().copied()).collect();
        registers.push(if op.operand() == Operand::Line { Some(Register::A1) } else { data.next() });
        Convention {
            parameters: registers.into_iter().flatten().map(Passing::In).collect(),
            result: Register::D0,
            clobbers,
            stack: Some(StackNeed::default()),
        }
    }
}

#[derive(Clone)]
pub struct Program<'a> {
    pub unit: &'a Unit,
    pub plan: &'a Plan,
    pub tuning: &'a Tuning,
    /// The offset of each global.
    pub offsets: Vec<i32>,
    pub has_far_globals: bool,
    pub conventions: Vec<Option<Convention>>,
    touched: Vec<Touched>,
    routines: Vec<Option<Convention>>,
    /// By signature, twice, and then by vector.
    indirect: Vec<Convention>,
    outside: Vec<Convention>,
    system: Vec<Convention>,
    has_entries: bool,
}

impl<'a> Program<'a> {
    pub fn new(unit: &'a Unit, plan: &'a Plan, tuning: &'a Tuning, offsets: Vec<i32>) -> Program<'a> {
        let mut routines = vec![None; Entry::ALL.len()];
        for op in buffer::Op::ALL {
            let expansions = std::iter::once(None)
                .chain(op.types().iter().copied().map(Some))
                .filter_map(|scalar| Expansion::of(op, scalar));
            expansions
                .filter_map(|expansion| expansion.routine)
                .for_each(|entry| routines[entry as usize] = Some(Convention::of_routine(op)));
        }
        // Like `read_time`, it takes nothing and gives a long.
        routines[Entry::LowHalf as usize] = Some(Convention::of_routine(buffer::Op::ReadTime));
        routines[Entry::CopyLongs as usize] = Some(Convention::of_routine(buffer::Op::CopyWords));
        routines[Entry::RecheckStack as usize] = Some(Convention {
            parameters: Vec::new(),
            clobbers: Registers::default(),
            ..Convention::of_routine(buffer::Op::CheckStack)
        });
        let indirect = unit.signatures.iter().map(|signature| {
            let mut convention = Convention::standard(signature);
            convention.parameters.insert(0, Passing::In(Register::A0));
            // With no procedure's address taken, there is nothing for it to call.
            convention.stack = (!plan.takes_addresses).then(StackNeed::default);
            convention
        });
        let standard = |(procedure, fate): (&buffer::Procedure, &super::plan::Fate)| {
            fate.is_standard.then(|| Convention::standard(&procedure.signature))
        };
        let stacked = |signature: &Signature| {
            std::iter::once(Passing::In(Register::A0))
                .chain(signature.parameters.iter().map(|_| Passing::Stacked))
                .collect()
        };
        let in_registers = |vector: &buffer::Vector| {
            vector.registers.iter().map(|&number| Passing::In(Register(number))).collect()
        };
        let mut scalars = offsets
            .iter()
            .zip(&plan.is_in_memory)
            .zip(&unit.globals)
            .filter(|((_, is_in_memory), global)| !**is_in_memory && global.scalar.is_some());
        Program {
            has_far_globals: scalars.any(|((&offset, _), _)| offset > i16::MAX as i32 - 4),
            conventions: unit.procedures.iter().zip(&plan.fates).map(standard).collect(),
            touched: vec![Touched::EVERYTHING; unit.procedures.len()],
            indirect: indirect.collect(),
            outside: unit.signatures.iter().map(stacked).map(Convention::of_system).collect(),
            system: unit.vectors.iter().map(in_registers).map(Convention::of_system).collect(),
            has_entries: unit.has_entries(),
            routines,
            offsets,
            unit,
            plan,
            tuning,
        }
    }

    /// `None` for a procedure with a convention of its own that calls itself.
    pub fn convention(&self, call: &Node) -> Option<&Convention> {
        match call.op {
            Op::Runtime(entry) => self.routines[entry as usize].as_ref(),
            Op::CallIndirect => Some(&self.indirect[call.index()]),
            Op::CallOutside => Some(&self.outside[call.index()]),
            Op::CallSystem => Some(&self.system[call.index()]),
            _ => self.conventions[call.index()].as_ref(),
        }
    }

    pub fn clobbers(&self, call: &Node) -> Registers {
        self.convention(call)
            .map_or(Registers::ALL, |convention| convention.clobbers)
            .without(self.pinned_registers())
    }

    pub fn touched_by(&self, call: &Node) -> Touched {
        match call.op {
            Op::Call => self.touched[call.index()],
            Op::CallIndirect if self.plan.takes_addresses => Touched::EVERYTHING,
            Op::CallOutside | Op::CallSystem | Op::Runtime(Entry::CallCode) if self.has_entries => {
                Touched::EVERYTHING
            }
            Op::CallOutside
            | Op::CallSystem
            | Op::Runtime(
                Entry::CopyBytes | Entry::CopyWords | Entry::CopyLongs | Entry::ReadFile | Entry::CallCode,
            ) => Touched { writes_memory: true, ..Touched::default() },
            _ => Touched::default(),
        }
    }

    pub fn note_what_is_touched(&mut self, function: &Function) {
        let mut touched = Touched::default();
        for node in &function.nodes {
            match node.op {
                Op::GetGlobal => touched.reads.insert(node.index()),
                Op::SetGlobal => touched.writes.insert(node.index()),
                Op::Store => touched.writes_memory = true,
                Op::Load => touched.writes_memory |= node.is_device_access(),
                Op::Call if node.index() == function.procedure => {}
                op if op.is_call() => touched.include(self.touched_by(node)),
                _ => {}
            }
        }
        self.touched[function.procedure] = touched;
    }

    /// The program can stop anywhere, so the globals that are read then are always kept up to date.
    pub fn may_stand_in_for(&self, global: usize) -> bool {
        self.plan.register_of(global).is_none() && !self.plan.is_read_at_exit[global]
    }

    /// Whether there is time to take trouble over a function.
    pub fn is_thorough_with(&self, function: &Function) -> bool {
        const MOST_BLOCKS: usize = 1000;
        self.plan.is_small && function.blocks.len() <= MOST_BLOCKS
    }

    pub fn pinned_registers(&self) -> Registers {
        self.plan.pinned.iter().map(|pinned| pinned.1).collect()
    }

    /// The register of the global that a node reads or writes, if that is pinned.
    #[inline]
    pub fn pinned_register(&self, node: &Node) -> Option<Register> {
        matches!(node.op, Op::GetGlobal | Op::SetGlobal).then(|| self.plan.register_of(node.index()))?
    }

    /// The registers that values may be given. That of a pinned global is free only where a variable stands in for it.
    pub fn free_registers(&self, function: &Function) -> Registers {
        Registers::ALL.without(self.pinned_registers()) | function.pinned
    }
}
