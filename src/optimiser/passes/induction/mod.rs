//! Works on the values that a loop steps by a constant. Addresses made from them become pointers
//! that are stepped instead, which the emitter turns into `(An)+`, and a loop whose passes can be
//! counted beforehand counts down to -1, which is `dbra`.
//!
//! Needs: values in place of variables, and invariants out of the loop. Keeps: the blocks.

mod advance;
mod carried;
mod counter;
mod exits;
mod fill;
mod pointers;
mod products;
mod squares;

pub(super) use pointers::split;

use super::{reshape, sweep};
use crate::optimiser::ir::{BlockId, Function, Loop, Node, Op, Value};
use crate::optimiser::program::Program;
use crate::optimiser::weights::Weights;

/// Beyond this many nodes, finding every use of a pointer would take too long.
const LARGEST_SEARCHED: usize = 5000;

/// A phi of the header that each pass adds a constant to.
#[derive(Clone, Copy)]
struct Stepped {
    phi: Value,
    first: Value,
    next: Value,
    step: i32,
}

struct Induction<'a> {
    function: &'a mut Function,
    one: Loop,
    stepped: Vec<Stepped>,
    /// For each value, the last loop that was found to hold it, and this loop's number.
    holder: &'a mut Vec<u32>,
    number: u32,
    is_surveyed: bool,
}

/// Each value that is added is saved round every call. These are the most calls a pass at which that pays.
const RARE_CALLS: f32 = 0.3;
const CALLS_WITH_SQUARES: f32 = 1.0;
/// An outer loop is worked on only if the whole nest has this few phis, so that there are registers to spare.
const PHIS_OF_A_SMALL_NEST: usize = 9;

pub fn step_with_the_loop(function: &mut Function, program: &Program) {
    let weights = Weights::if_thorough(function, program);
    for_each_loop(function, |induction| {
        let one = induction.one;
        let has_room = match &weights {
            None => one.height == 0 && !induction.survey(),
            Some(weights) => {
                induction.survey();
                (one.height == 0
                    || one.height == 1 && phis_of_nest(induction.function, one) <= PHIS_OF_A_SMALL_NEST)
                    && weights.calls_in(induction.function, one) <= RARE_CALLS
            }
        };
        if has_room {
            induction.carry_loads();
            induction.step_pointers();
            induction.advance_steps();
        }
        induction.improve_exit_test(has_room);
    });
}

fn phis_of_nest(function: &Function, one: Loop) -> usize {
    let headers = one
        .blocks()
        .flat_map(|latch| function.blocks[latch].exit.targets().iter().filter(move |&&to| to <= latch));
    headers.map(|&header| function.phis(header).count()).sum()
}

/// This and the next two come after `sink`, which takes out of a loop what is only wanted after it.
pub fn step_products(function: &mut Function, program: &Program) {
    sweep::drop_unused_values(function, program);
    let weights = Weights::new(function, program, &function.loop_ends());
    for_each_loop(function, |induction| {
        if !induction.survey() && induction.one.height == 0 {
            induction.step_products(&weights);
        }
        if weights.calls_in(induction.function, induction.one) <= CALLS_WITH_SQUARES {
            induction.step_squares();
        }
    });
}

pub fn work_out_after_loops(function: &mut Function, program: &Program) {
    reshape::give_exits_own_blocks(function);
    sweep::drop_unused_values(function, program);
    for_each_loop(function, |induction| {
        let is_long_running = induction.one.height == 0 && induction.function.searches_in(induction.one);
        induction.work_out_exit_values(is_long_running);
    });
}

pub fn move_by_longs(function: &mut Function, program: &Program) {
    sweep::drop_unused_values(function, program);
    for_each_loop(function, |induction| {
        induction.survey();
        induction.widen_moves();
    });
}

fn for_each_loop(function: &mut Function, mut work: impl FnMut(&mut Induction)) {
    let mut holder = Vec::new();
    for (number, one) in (1..).zip(function.simple_loops()) {
        work(&mut Induction {
            stepped: stepped_in(function, one),
            function,
            one,
            holder: &mut holder,
            number,
            is_surveyed: false,
        });
    }
}

fn stepped_in(function: &Function, one: Loop) -> Vec<Stepped> {
    let stepped = function.phis(one.header).filter_map(|phi| {
        let (first, next) = (function.input_from(phi, one.before), function.input_from(phi, one.latch));
        let step = function
            .as_constant(function[next].b)
            .filter(|_| function[next].op == Op::Add && function[next].a == phi)?;
        Some(Stepped { phi, first, next, step })
    });
    stepped.collect()
}

impl Induction<'_> {
    /// Marks the loop's values, and says whether it calls a procedure.
    fn survey(&mut self) -> bool {
        self.is_surveyed = true;
        self.holder.resize(self.function.nodes.len(), 0);
        let values = self.one.blocks().flat_map(|block| self.function.code(block));
        values.fold(false, |makes_calls, &value| {
            self.holder[value.index()] = self.number;
            makes_calls || self.function[value].op.calls_procedure()
        })
    }

    fn is_in_loop(&self, value: Value) -> bool {
        self.holder.get(value.index()) == Some(&self.number)
    }

    /// The nodes that use certain values, in order, with their blocks. `None` if an exit uses one, or if the
    /// function is too large to search.
    fn users_of(&self, is_sought: impl Fn(Value) -> bool) -> Option<Vec<(BlockId, Value)>> {
        let (function, mut users) = (&*self.function, Vec::new());
        (function.nodes.len() <= LARGEST_SEARCHED).then_some(())?;
        for (id, block) in function.blocks.iter().enumerate() {
            (!block.exit.operands().into_iter().any(&is_sought)).then_some(())?;
            function.code(id).iter().for_each(|&value| {
                function
                    .for_operands(value, |operand| users.extend(is_sought(operand).then_some((id, value))))
            });
        }
        Some(users)
    }

    /// A new value that starts at `first` and is stepped as each pass ends: the phi and its successor.
    fn new_stepped(&mut self, first: Value, step: i32) -> (Value, Value) {
        let step = self.function.constant(self.function[first].size, step);
        self.new_stepped_by(first, step)
    }

    fn new_stepped_by(&mut self, first: Value, step: Value) -> (Value, Value) {
        let (one, size) = (self.one, self.function[first].size);
        let node = Node::new(Op::Phi, size, self.function.blocks[one.latch].position).numbered(one.header);
        let phi = self.function.add(node);
        let next = self.function.add(Node { is_named: true, ..node.becomes(Op::Add, phi, step) });
        self.function[phi] =
            self.function.listing(node, [Value(one.before as u32), first, Value(one.latch as u32), next]);
        self.function.surround(one.header, &[phi], &[]);
        // A count stays last, for `dbra`.
        let code = self.function.code(one.latch);
        let is_counted = self.function.counts_down(one.latch)
            && code.last() == Some(&self.function.blocks[one.latch].exit.operands()[0]);
        self.function.insert(one.latch, code.len() - usize::from(is_counted), next);
        (phi, next)
    }
}
