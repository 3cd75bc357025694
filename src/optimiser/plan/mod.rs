//! What is decided for the whole program from its abstract code: the order of the procedures, which
//! calls are inlined, which variables must be in memory, and which globals get registers.

mod arguments;
mod inlining;
mod pinning;
mod texts;

use super::allocate::Register;
use super::{Pass, Tuning};
use crate::buffer::calls::callees_first;
use crate::buffer::{Instruction, Op, Operand, Unit};
use std::ops::Range;

/// In abstract instructions. A larger program has too many loops and calls to guess which matter, so it is
/// kept from growing.
const SMALL_PROGRAM: usize = 10_000;

const PASSES_OF_A_LOOP: f32 = 8.0;
const CALLS_IN_A_RECURSION: f32 = 64.0;

#[derive(Clone, Default)]
pub struct Fate {
    pub is_called: bool,
    /// How many copies of it are made.
    pub copies: u32,
    /// Some caller cannot wait to learn a convention of its own.
    pub is_standard: bool,
    pub calls_itself: bool,
    calls_indirectly: bool,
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
        // An entry finds other values in the registers.
        if plan.main_runs_once && tuning.runs(Pass::Pin) && !unit.has_entries() {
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
                || matches!(op, Op::LocalAddress | Op::CallIndirect)
        });
        for (number, procedure) in unit.procedures.iter().enumerate() {
            let (first_call, first_access) = (self.calls.len(), self.accesses.len());
            let mut calls_indirectly = false;
            let (mut depth, mut weight, mut work, mut counted) = (0, 1.0, 0.0, procedure.code.len());
            let code = unit.code.instructions[procedure.code.clone()].iter().enumerate();
            for (at, instruction) in code.rev().filter(|(_, instruction)| is_of_note[instruction.op as usize])
            {
                let index = instruction.index();
                work += weight * (std::mem::replace(&mut counted, at) - at) as f32;
                match instruction.op {
                    Op::Enter | Op::Leave => {}
                    Op::CallIndirect => calls_indirectly = true,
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
                calls_indirectly,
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
}
