//! What is decided for the whole program from its abstract code: the order of the procedures, which
//! calls are inlined, which variables must be in memory, and which globals get registers.

mod arguments;
mod texts;

use super::allocate::Register;
use super::{Pass, Tuning};
use crate::buffer::calls::callees_first;
use crate::buffer::{Instruction, Op, Operand, Scalar, Slot, Unit};
use std::ops::Range;

// Sizes are in abstract instructions.
/// A larger program has too many loops and calls to guess which matter, so it is kept from growing.
const SMALL_PROGRAM: usize = 10_000;
/// No larger than the call that it replaces.
const TINY: usize = 20;
const LARGEST_IN_LOOP: usize = 120;
const LARGEST_CALLED_ONCE: usize = 150;
const LARGEST_CALLED_ONCE_IN_LOOP: usize = 800;
/// A caller grows by no more than its own size and this.
const MOST_GROWTH: usize = 2000;
/// Beyond this some of the caller's variables would stay in memory.
const MOST_VARIABLES: usize = 100;
/// A larger frame would weigh on every level of a caller's recursion.
const LARGEST_INLINED_FRAME: u32 = 256;

const PASSES_OF_A_LOOP: f32 = 8.0;
const CALLS_IN_A_RECURSION: f32 = 64.0;
/// d6 carries the exit code while the library cleans up, and calls through addresses use up to d4.
const PINNED_DATA: [Register; 2] = [Register(7), Register(5)];
const PINNED_ADDRESS: [Register; 2] = [Register(11), Register(10)];
/// A global is pinned if its uses are at least this share of the instructions that are run.
const SHARE_TO_PIN: f32 = 0.02;

#[derive(Clone, Default)]
pub struct Fate {
    pub is_called: bool,
    /// How many copies of it are made.
    pub copies: u32,
    /// Some caller cannot wait to learn a convention of its own.
    pub is_standard: bool,
    pub calls_itself: bool,
    /// It may be copied wherever a call through its address turns out to be of it.
    pub is_worth_keeping: bool,
    /// It is part of the library's input and output, which are slow whatever is done, so it is kept small instead.
    pub is_slow: bool,
    /// A guess at how often it runs.
    pub frequency: f32,
    /// Its parts of `Plan::calls` and `Plan::accesses`.
    calls: Range<usize>,
    accesses: Range<usize>,
    /// Its instructions, each counted as often as it is likely to run in one call.
    work: f32,
}

struct Call {
    callee: usize,
    /// Otherwise only its address is taken.
    is_call: bool,
    is_inlined: bool,
    weight: f32,
}

pub struct Plan {
    pub order: Vec<usize>,
    pub fates: Vec<Fate>,
    /// For each global, then each local: whether its address is taken.
    pub is_in_memory: Vec<bool>,
    /// For each global: whether the procedure given to `at_exit` may use it.
    pub is_read_at_exit: Vec<bool>,
    pub heads_loop: Vec<bool>,
    pub pinned: Vec<(usize, Register)>,
    /// Nothing calls `main` but the start-up code.
    pub main_runs_once: bool,
    pub takes_addresses: bool,
    pub is_small: bool,
    /// Of the program's own.
    pub recursive_procedures: usize,
    /// For each local that is a parameter with one value: the instruction that pushes it. May be empty.
    pub fixed_arguments: Vec<Option<Instruction<Op>>>,
    /// For each text, whether it can never change. May be empty.
    pub is_constant_text: Vec<bool>,
    /// Last first, within each procedure.
    calls: Vec<Call>,
    accesses: Vec<(u32, f32)>,
}

/// How many values an instruction pops, and how many it pushes.
fn stack_effect(unit: &Unit, instruction: &Instruction<Op>) -> (usize, usize) {
    let count = |slot: &Slot| match slot {
        Slot::Arguments => unit.signature(instruction).parameters.len(),
        Slot::Result => unit.signature(instruction).result.is_some().into(),
        _ => super::reals::values_in(*slot),
    };
    (instruction.op.pops().iter().map(count).sum(), instruction.op.pushes().iter().map(count).sum())
}

impl Plan {
    pub fn new(unit: &Unit, tuning: &Tuning) -> Plan {
        let mut plan = Plan {
            order: Vec::new(),
            fates: vec![Fate::default(); unit.procedures.len()],
            is_in_memory: vec![false; unit.globals.len() + unit.locals.len()],
            heads_loop: vec![false; unit.labels as usize],
            is_read_at_exit: vec![false; unit.globals.len()],
            pinned: Vec::new(),
            main_runs_once: true,
            takes_addresses: false,
            recursive_procedures: 0,
            is_small: unit.code.len() < SMALL_PROGRAM,
            fixed_arguments: Vec::new(),
            is_constant_text: Vec::new(),
            calls: Vec::new(),
            accesses: Vec::new(),
        };
        plan.survey(unit);
        plan.order = callees_first(plan.fates.len(), unit.main, |procedure| {
            plan.calls_of(procedure).iter().rev().map(|call| call.callee)
        });
        let recurses =
            |&&number: &&usize| plan.fates[number].calls_itself && !unit.procedures[number].is_library;
        plan.recursive_procedures = plan.order.iter().filter(recurses).count();
        plan.find_globals_read_at_exit(unit);
        plan.guess_frequencies(unit.main);
        plan.choose_inlining(unit, tuning.runs(Pass::Inline));
        if plan.is_small && tuning.runs(Pass::Arguments) {
            plan.fixed_arguments = arguments::find_fixed(unit, &plan);
        }
        if plan.is_small {
            plan.is_constant_text = texts::find_constant(unit);
        }
        if plan.main_runs_once && tuning.runs(Pass::Pin) {
            plan.choose_pinned(unit);
        }
        plan
    }

    fn calls_of(&self, procedure: usize) -> &[Call] {
        &self.calls[self.fates[procedure].calls.clone()]
    }

    /// For each call in a procedure, in order, whether it is inlined.
    pub fn inlined_calls(&self, procedure: usize) -> impl Iterator<Item = bool> {
        self.calls_of(procedure).iter().rev().filter(|call| call.is_call).map(|call| call.is_inlined)
    }

    pub fn register_of(&self, global: usize) -> Option<Register> {
        self.pinned.iter().find(|pinned| pinned.0 == global).map(|pinned| pinned.1)
    }

    /// Going backwards, a jump to a label that has not been passed yet is the bottom of a loop.
    fn survey(&mut self, unit: &Unit) {
        let mut is_passed = vec![false; unit.labels as usize];
        let is_of_note = Op::ALL.map(|op| {
            matches!(op.operand(), Operand::Label | Operand::Global | Operand::Procedure)
                || op == Op::LocalAddress
        });
        for (number, procedure) in unit.procedures.iter().enumerate() {
            let (first_call, first_access) = (self.calls.len(), self.accesses.len());
            let (mut depth, mut weight, mut work, mut counted) = (0, 1.0, 0.0, procedure.code.len());
            let code = unit.code.instructions[procedure.code.clone()].iter().enumerate();
            for (at, instruction) in code.rev().filter(|(_, instruction)| is_of_note[instruction.op as usize])
            {
                let index = instruction.index();
                work += weight * (std::mem::replace(&mut counted, at) - at) as f32;
                match instruction.op {
                    Op::Enter | Op::Leave => {}
                    Op::Call | Op::CodeAddress => self.calls.push(Call {
                        callee: index,
                        is_call: instruction.op == Op::Call,
                        is_inlined: false,
                        weight,
                    }),
                    Op::LoadGlobal | Op::StoreGlobal => self.accesses.push((index as u32, weight)),
                    Op::GlobalAddress => self.is_in_memory[index] = true,
                    Op::LocalAddress => self.is_in_memory[unit.globals.len() + index] = true,
                    op => {
                        is_passed[index] |= op == Op::Label;
                        if op == Op::Label && self.heads_loop[index]
                            || !is_passed[index] && !std::mem::replace(&mut self.heads_loop[index], true)
                        {
                            depth += if op == Op::Label { -1 } else { 1 };
                            weight = PASSES_OF_A_LOOP.powi(depth.min(6));
                        }
                    }
                }
            }
            let (calls, accesses) = (first_call..self.calls.len(), first_access..self.accesses.len());
            let calls_itself = self.calls[calls.clone()].iter().any(|call| call.callee == number);
            self.fates[number] = Fate {
                calls,
                accesses,
                work,
                calls_itself,
                is_slow: procedure.is_library && unit.name(procedure.name).starts_with('_'),
                ..Fate::default()
            };
        }
    }

    /// Only a library can give `at_exit` a procedure, and that reaches only the library's globals.
    fn find_globals_read_at_exit(&mut self, unit: &Unit) {
        let library =
            || unit.procedures.iter().zip(&self.fates).filter(|(procedure, _)| procedure.is_library);
        if library().any(|(procedure, _)| {
            unit.code.instructions[procedure.code.clone()].iter().any(|one| one.op == Op::AtExit)
        }) {
            let used = library().flat_map(|(_, fate)| &self.accesses[fate.accesses.clone()]);
            used.for_each(|&(global, _)| self.is_read_at_exit[global as usize] = true);
        }
    }

    fn guess_frequencies(&mut self, main: usize) {
        self.fates[main].frequency = 1.0;
        for &procedure in self.order.iter().rev() {
            let fate = &self.fates[procedure];
            let own = (fate.frequency * if fate.calls_itself { CALLS_IN_A_RECURSION } else { 1.0 }).min(1e12);
            for call in &self.calls[fate.calls.clone()] {
                self.fates[call.callee].frequency += own * call.weight;
            }
            self.fates[procedure].frequency = own;
        }
    }

    fn choose_inlining(&mut self, unit: &Unit, is_allowed: bool) {
        let mut uses = vec![0; self.fates.len()];
        self.order
            .iter()
            .flat_map(|&procedure| self.calls_of(procedure))
            .for_each(|call| uses[call.callee] += 1);
        self.main_runs_once = uses[unit.main] == 0;
        self.fates[unit.main].is_called = true;
        let mut is_done = vec![false; self.fates.len()];
        // The size and the variables of each procedure after inlining, if it may be inlined itself.
        let mut bulk: Vec<Option<(usize, usize)>> = vec![None; self.fates.len()];
        for &number in &self.order {
            let procedure = &unit.procedures[number];
            let (mut size, mut variables) = (procedure.code.len(), procedure.locals.len());
            let is_busy = self.fates[number].frequency > 1.0 && self.is_small;
            for call in self.calls[self.fates[number].calls.clone()].iter_mut().rev() {
                let is_slow = self.fates[call.callee].is_slow;
                let is_hot = (call.weight > 1.0 || is_busy) && !is_slow;
                let largest = match (uses[call.callee] == 1, is_hot) {
                    _ if is_slow && !procedure.is_library => TINY,
                    (true, _) if self.is_small => LARGEST_CALLED_ONCE_IN_LOOP,
                    (true, true) => LARGEST_CALLED_ONCE_IN_LOOP,
                    (true, false) => LARGEST_CALLED_ONCE,
                    (false, true) => LARGEST_IN_LOOP,
                    (false, false) => TINY,
                };
                let has_room = |&(more_size, more_variables): &(usize, usize)| {
                    more_size <= largest
                        && size + more_size <= 2 * procedure.code.len() + MOST_GROWTH
                        && variables + more_variables <= MOST_VARIABLES
                };
                let fate = &mut self.fates[call.callee];
                if let Some((more_size, more_variables)) =
                    bulk[call.callee].filter(has_room).filter(|_| call.is_call)
                {
                    (size, variables, call.is_inlined) = (size + more_size, variables + more_variables, true);
                    fate.copies += 1;
                } else {
                    fate.is_called = true;
                    fate.is_standard |= !call.is_call || !is_done[call.callee] && call.callee != number;
                    self.takes_addresses |= !call.is_call;
                }
            }
            is_done[number] = true;
            let frame: u32 = unit.locals[procedure.locals.clone()].iter().map(|local| local.bytes).sum();
            let can_be_copied =
                is_allowed && !self.fates[number].calls_itself && frame <= LARGEST_INLINED_FRAME;
            self.fates[number].is_worth_keeping =
                can_be_copied && self.is_small && size <= LARGEST_IN_LOOP && !procedure.is_library;
            bulk[number] = can_be_copied.then_some((size, variables));
        }
    }

    /// Within one procedure's loops a variable can stand in for a global. A register of its own pays
    /// only for a global that is used where calls keep coming and going.
    fn choose_pinned(&mut self, unit: &Unit) {
        let mut is_in_main = vec![false; self.fates.len()];
        is_in_main[unit.main] = true;
        let (mut uses, mut all_work) = (vec![0.0_f32; unit.globals.len()], 0.0);
        for &procedure in self.order.iter().rev() {
            let fate @ &Fate { frequency, .. } = &self.fates[procedure];
            if unit.procedures[procedure].is_library {
                continue;
            }
            all_work += fate.work * frequency;
            let is_here = is_in_main[procedure] && (procedure == unit.main || !fate.is_called);
            self.calls_of(procedure)
                .iter()
                .for_each(|call| is_in_main[call.callee] |= is_here && call.is_inlined);
            let makes_calls = self.calls_of(procedure).iter().any(|call| !call.is_inlined);
            for &(global, weight) in self.accesses[fate.accesses.clone()].iter().filter(|_| !is_here) {
                uses[global as usize] += frequency * if makes_calls { weight } else { 1.0 };
            }
        }
        let mut ranking: Vec<_> = (0..uses.len())
            .filter(|&global| uses[global] > SHARE_TO_PIN * all_work && !self.is_in_memory[global])
            .collect();
        ranking.sort_by(|&one, &other| uses[other].total_cmp(&uses[one]));
        let (mut data, mut address) = (PINNED_DATA.into_iter(), PINNED_ADDRESS.into_iter());
        let pin = |global: usize| match unit.globals[global].scalar? {
            Scalar::Address => Some((global, address.next()?)),
            scalar => Some((global, data.next().or_else(|| (scalar.bytes() > 1).then(|| address.next())?)?)),
        };
        self.pinned = ranking.into_iter().filter_map(pin).collect();
    }
}
