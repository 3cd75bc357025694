//! What each value would cost in each kind of place, and which values would gain by sharing one.
//!
//! Costs are cycles, multiplied by a guess at how often the block runs.

use super::liveness::{Liveness, takes_a_step};
use super::registers::{Register, Registers};
use super::webs::{Partner, Webs};
use crate::m68000::Size;
use crate::optimiser::ir::{Comparison, Exit, Function, Op, Value};
use crate::optimiser::program::{Convention, Passing, Program};
use crate::optimiser::select::Selection;
use crate::optimiser::weights::{Cost, ONCE, Weights};
use std::ops::Range;

const MOVE: Cost = 4;
const MEMORY: Cost = 8;
/// A push and a pop; and, where a call changes most registers, a share in two `movem`s.
const SAVE: Cost = 14;
const SAVE_WITH_OTHERS: Cost = 9;

/// What a use or a web costs in each kind of place, beyond the best.
#[derive(Clone, Copy, Default)]
pub struct Costs {
    pub in_data: Cost,
    pub in_address: Cost,
    pub in_memory: Cost,
}

/// Twice this does not overflow.
const DEAREST: Cost = i32::MAX as Cost / 2;

impl Costs {
    #[inline]
    pub fn by_register(&self) -> [i32; 16] {
        std::array::from_fn(|register| {
            if register < 8 { self.in_data } else { self.in_address }.min(DEAREST) as i32
        })
    }
}

const ANY_REGISTER: Costs = Costs { in_data: 0, in_address: 0, in_memory: MEMORY };
/// A data register leaves the flags set, or makes a comparison easier.
const DATA_IF_EQUAL: Costs = Costs { in_address: 1, ..ANY_REGISTER };
const DATA_SOURCE: Costs = Costs { in_address: MOVE, ..ANY_REGISTER };
const DATA_RESULT: Costs = Costs { in_data: 0, in_address: 2 * MOVE, in_memory: MEMORY + MOVE };
/// A scratch register has to be found, too.
const ADDRESS: Costs = Costs { in_data: 2 * MOVE, in_address: 0, in_memory: 2 * MEMORY };

/// What it costs to keep a register across the calls in a stretch of code.
pub struct Calls {
    /// For each step, the number of calls before it.
    before: Vec<u32>,
    /// Running totals, for each register. They may wrap, since only differences are used.
    totals: Vec<[Cost; 16]>,
}

impl Calls {
    fn add(&mut self, clobbers: Registers, weight: Cost) {
        let save = if clobbers.count() > 8 { SAVE_WITH_OTHERS } else { SAVE };
        let last = self.totals[self.totals.len() - 1];
        self.totals.push(std::array::from_fn(|register| {
            last[register].wrapping_add(Cost::from(clobbers.0 >> register & 1) * save * weight)
        }));
    }

    /// A stretch crosses a call if it holds both of the call's points.
    #[inline]
    fn crossed(&self, from: u32, to: u32) -> Range<usize> {
        self.before[from.div_ceil(2) as usize] as usize..self.before[(to / 2) as usize] as usize
    }

    #[inline]
    pub fn is_crossed(&self, from: u32, to: u32) -> bool {
        !self.crossed(from, to).is_empty()
    }

    #[inline]
    pub fn charge(&self, from: u32, to: u32, costs: &mut [i32; 16]) {
        let crossed = self.crossed(from, to);
        if !crossed.is_empty() {
            let (earlier, later) = (&self.totals[crossed.start], &self.totals[crossed.end]);
            (0..16).for_each(|at| {
                costs[at] =
                    (costs[at] + later[at].wrapping_sub(earlier[at]).min(DEAREST) as i32).min(DEAREST as i32)
            });
        }
    }
}

struct Assessor<'a> {
    function: &'a Function,
    selection: &'a Selection,
    webs: &'a mut Webs,
    weight: Cost,
}

pub fn assess(
    function: &Function,
    selection: &Selection,
    program: &Program,
    liveness: &Liveness,
    weights: &Weights,
    webs: &mut Webs,
) -> Calls {
    let steps = liveness.starts[function.blocks.len()] as usize / 2;
    let mut calls = Calls { before: Vec::with_capacity(steps + 1), totals: vec![[0; 16]] };
    let mut assessor = Assessor { function, selection, webs, weight: 0 };
    for (id, block) in function.blocks.iter().enumerate().filter(|(_, block)| !block.is_dead()) {
        assessor.weight = weights.of(id);
        calls.before.push(calls.totals.len() as u32 - 1);
        for &value in function.code(id) {
            let node = &function[value];
            if node.op == Op::Phi {
                assessor.phi(value, weights);
            } else if takes_a_step(function, selection, value) {
                calls.before.push(calls.totals.len() as u32 - 1);
                if node.op.is_call() {
                    calls.add(program.clobbers(node), weights.of(id));
                    assessor.call(value, program);
                } else {
                    assessor.instruction(value, program);
                }
            }
        }
        calls.before.push(calls.totals.len() as u32 - 1);
        match block.exit {
            Exit::Branch(Comparison { a, b, .. }, _) => assessor.comparison(a, b),
            Exit::Return(result) => assessor.touch(result, ANY_REGISTER),
            Exit::Dead | Exit::Stop | Exit::Jump(_) => {}
        }
    }
    if let Some(standard) = &program.conventions[function.procedure] {
        assessor.interface(standard);
    }
    calls.before.push(calls.totals.len() as u32 - 1);
    calls
}

impl Assessor<'_> {
    #[inline]
    fn touch(&mut self, value: Value, costs: Costs) {
        let node = &self.function[value];
        if !self.selection.is_folded(value) {
            self.webs.charge(value, costs, self.weight);
        } else if node.op != Op::Constant {
            self.touch_parts(value);
        }
    }

    fn touch_parts(&mut self, folded: Value) {
        let node = &self.function[folded];
        self.touch(node.a, if node.op == Op::Mode { ADDRESS } else { DATA_SOURCE });
        self.touch(
            node.b,
            if node.op == Op::Mode { Costs { in_memory: 2 * MEMORY, ..ANY_REGISTER } } else { DATA_SOURCE },
        );
    }

    fn interface(&mut self, convention: &Convention) {
        let function = self.function;
        for &parameter in function.code(0).iter().filter(|&&value| function[value].op == Op::Parameter) {
            if let Passing::In(register) = convention.parameters[function[parameter].index()] {
                self.webs.prefer(parameter, Partner::Register(register), MOVE * ONCE);
            }
        }
        self.webs.prefer(function.result(), Partner::Register(convention.result), MOVE * ONCE);
    }

    #[inline]
    fn pair(&mut self, one: Value, other: Value, weight: Cost) {
        if !self.selection.is_folded(one) && !self.selection.is_folded(other) {
            self.webs.pair(one, other, MOVE * weight);
        }
    }

    fn phi(&mut self, phi: Value, weights: &Weights) {
        for (from, input) in self.function.inputs(phi) {
            let weight = weights.of_way(self.function, from, self.function[phi].index());
            if self.selection.is_folded(input) {
                self.webs.charge(phi, DATA_SOURCE, weight);
            } else {
                self.pair(phi, input, weight);
                if self.webs.of_value[phi.index()] != self.webs.of_value[input.index()] {
                    [phi, input].into_iter().for_each(|end| self.webs.charge(end, DATA_IF_EQUAL, weight));
                }
            }
        }
    }

    fn comparison(&mut self, a: Value, b: Value) {
        let is_count = self.function.as_constant(b) == Some(-1);
        let needs_data = self.selection.is_folded(b)
            && (self.function[a].size != Size::Long || self.function.as_constant(b) == Some(0));
        self.touch(
            a,
            if is_count {
                DATA_RESULT
            } else if needs_data {
                DATA_SOURCE
            } else {
                DATA_IF_EQUAL
            },
        );
        self.touch(b, if self.function[b].size == Size::Long { ANY_REGISTER } else { DATA_IF_EQUAL });
    }

    fn instruction(&mut self, value: Value, program: &Program) {
        let node = &self.function[value];
        if let Some(register) = program.pinned_register(node) {
            let held = if node.op == Op::SetGlobal { node.a } else { value };
            self.webs.prefer(held, Partner::Register(register), MOVE * self.weight);
        }
        let (for_result, for_a, for_b) = match node.op {
            Op::Test(_) | Op::Check(..) => {
                self.comparison(node.a, node.b);
                return self.touch(value, DATA_RESULT);
            }
            Op::Copy if self.selection.is_folded(node.a) && self.function[node.a].op == Op::Constant => {
                return;
            }
            Op::Get
            | Op::GetGlobal
            | Op::Set
            | Op::SetGlobal
            | Op::Load
            | Op::Store
            | Op::Second
            | Op::Copy
            | Op::Truncate => (ANY_REGISTER, ANY_REGISTER, ANY_REGISTER),
            Op::Text | Op::Table | Op::AddressOf | Op::Code | Op::Global | Op::Frame | Op::Index => {
                (Costs { in_data: MOVE, ..ADDRESS }, ANY_REGISTER, ANY_REGISTER)
            }
            Op::Extend(true) if node.size == Size::Long => (ANY_REGISTER, ANY_REGISTER, ANY_REGISTER),
            Op::Add | Op::Subtract if node.size == Size::Long => {
                (Costs { in_address: 0, ..DATA_RESULT }, ANY_REGISTER, ANY_REGISTER)
            }
            Op::Add | Op::Subtract => (Costs { in_address: MOVE, ..DATA_RESULT }, ANY_REGISTER, ANY_REGISTER),
            Op::Least(_) | Op::Greatest(_) => (DATA_RESULT, ANY_REGISTER, ANY_REGISTER),
            _ => (DATA_RESULT, DATA_IF_EQUAL, DATA_SOURCE),
        };
        self.touch(value, for_result);
        self.touch(node.a, for_a);
        self.touch(node.b, for_b);
        // Extending with zeros is quicker into another register.
        if node.size != Size::None && node.op != Op::Extend(false) {
            self.pair(value, node.a, self.weight);
            if node.op.is_commutative() {
                self.pair(value, node.b, self.weight);
            }
        }
    }

    fn call(&mut self, call: Value, program: &Program) {
        let (function, weight) = (self.function, self.weight);
        let arguments = &function.lists[function[call].list()];
        arguments.iter().for_each(|&argument| self.touch(argument, ANY_REGISTER));
        self.touch(call, ANY_REGISTER);
        let Some(convention) = program.convention(&function[call]) else {
            // The procedure calls itself, so its convention is whatever this allocation makes it.
            for &parameter in function.code(0).iter().filter(|&&value| function[value].op == Op::Parameter) {
                self.pair(parameter, arguments[function[parameter].index()], weight);
                self.webs.charge(parameter, Costs { in_memory: 2 * MEMORY, ..ANY_REGISTER }, weight);
            }
            return self.pair(call, function.result(), weight);
        };
        let mut prefer = |value: Value, register: Register| {
            self.webs.prefer(value, Partner::Register(register), MOVE * weight)
        };
        prefer(call, convention.result);
        for (&argument, passing) in arguments.iter().zip(&convention.parameters) {
            if let Passing::In(register) = *passing {
                prefer(argument, register);
            }
        }
    }
}
