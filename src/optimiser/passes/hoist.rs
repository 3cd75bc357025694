//! Moves what does not change in a loop to the block before it, inner loops first.
//!
//! Needs: values in place of variables. Keeps: the blocks.

use super::waiting::waits_for_memory;
use crate::optimiser::ir::{BlockId, Function, Loop, Node, Op, Value};
use crate::optimiser::memory::{self, Access};
use crate::optimiser::program::{Program, Touched};
use crate::optimiser::weights::Weights;

/// Further out, a value would be kept for longer than it is worth.
const HIGHEST_LOOP: usize = 2;
const MOST_HOISTED: usize = 40;
/// On each pass.
const RARE_CALLS: f32 = 0.55;
const MOST_STORES: usize = 12;

/// What a loop does that bears on what may leave it.
#[derive(Default)]
struct Effects {
    stores: Vec<Access>,
    calls: Touched,
    calls_often: bool,
    /// It can end only if something else changes memory.
    waits: bool,
}

impl Effects {
    fn may_change(&self, function: &Function, load: Value) -> bool {
        let overlaps = |&store: &Access| memory::may_overlap(function, store, Access::of(function, load));
        self.calls.writes_memory || self.stores.len() > MOST_STORES || self.stores.iter().any(overlaps)
    }
}

pub fn move_out_of_loops(function: &mut Function, program: &Program) {
    let mut loops = function.simple_loops();
    loops.retain(|one| one.height <= HIGHEST_LOOP);
    // For each value, the last loop that was found to hold it.
    let mut holder = Vec::new();
    let weights = Weights::if_thorough(function, program);
    for (number, one) in (1..).zip(loops) {
        holder.resize(function.nodes.len(), 0_u32);
        let mut effects = Effects::default();
        for &value in one.blocks().flat_map(|block| function.code(block)) {
            holder[value.index()] = number;
            match function[value].op {
                _ if function[value].is_device_access() => effects.calls.writes_memory = true,
                Op::Store => effects.stores.push(Access::of(function, value)),
                op if op.is_call() => {
                    effects.calls.include(program.touched_by(&function[value]));
                    effects.calls_often |= !matches!(op, Op::Runtime(_));
                }
                _ => {}
            }
        }
        effects.calls_often &=
            weights.as_ref().is_none_or(|weights| weights.calls_in(function, one) > RARE_CALLS);
        let is_inside = |value: Value| holder[value.index()] == number;
        effects.waits = waits_for_memory(function, one, is_inside, |load| effects.may_change(function, load));
        let mut hoisted = Vec::new();
        for block in one.blocks() {
            let (code, mut kept) = (function.blocks[block].code.clone(), 0);
            let is_busy =
                weights.as_ref().is_some_and(|weights| 2 * weights.of(block) > weights.of(one.before));
            for at in code.clone() {
                let value = function.schedule[at];
                function.bypass_copies(value);
                let node = &function[value];
                let is_invariant = !node.op.has_list()
                    && holder[node.a.index()] != number
                    && holder[node.b.index()] != number;
                if is_invariant
                    && hoisted.len() < MOST_HOISTED
                    && is_worth_moving(function, value, block, one, &effects, is_busy)
                {
                    holder[value.index()] = 0;
                    merge_with_equal(function, value, &hoisted);
                    hoisted.push(value);
                } else {
                    function.schedule[code.start + kept] = value;
                    kept += 1;
                }
            }
            function.blocks[block].code.end = code.start + kept;
        }
        if !hoisted.is_empty() {
            function.surround(one.before, &[], &hoisted);
        }
    }
}

/// Makes a value a copy of an equal one, if there is one. `sweep` takes copies out.
fn merge_with_equal(function: &mut Function, value: Value, earlier: &[Value]) {
    let node = function[value];
    let parts = |node: &Node| (node.op, node.size, node.a, node.b, node.significant_number());
    if let Some(&equal) = earlier.iter().find(|&&other| parts(&function[other]) == parts(&node)) {
        function[equal].absorb(node);
        function[value] = node.becomes(Op::Copy, equal, Value::NONE);
    }
}

/// `is_busy` says that the block is likely to run about as often as the loop is entered, or more.
fn is_worth_moving(
    function: &Function,
    value: Value,
    block: BlockId,
    one: Loop,
    effects: &Effects,
    is_busy: bool,
) -> bool {
    let node = &function[value];
    let runs_every_pass = || function.dominates(block, one.latch);
    match node.op {
        _ if function.has_effect(node) => false,
        Op::Get | Op::GetGlobal | Op::Second | Op::Parameter | Op::Copy | Op::Test(_) => false,
        Op::Multiply | Op::MultiplyWide(_) | Op::Divide(_) | Op::Remainder(_) | Op::DivideWide(_) => {
            is_busy || runs_every_pass()
        }
        // Saving a value round a call costs more than these do.
        _ if effects.calls_often => false,
        Op::Load if node.is_unchanging_load() => true,
        Op::Load => {
            let may_stop =
                |&other: &Value| function[other].op != Op::Store && function.has_effect(&function[other]);
            let is_surely_made = block == one.header && !function.code(block).iter().any(may_stop);
            (is_surely_made || memory::is_surely_readable(function, node))
                && !effects.waits
                && !effects.may_change(function, value)
        }
        _ => one.height == 0 || runs_every_pass(),
    }
}
