//! Moves a value down to where it is used, if that runs less often: into one arm of a branch, or out of
//! a loop that no longer needs it.
//!
//! Needs: values in place of variables. Keeps: the blocks.

use super::sweep;
use crate::m68000::Size;
use crate::optimiser::ir::{BlockId, Function, Op, Value};
use crate::optimiser::program::Program;

pub fn toward_uses(function: &mut Function, program: &Program) {
    sweep::drop_unused_values(function, program);
    let loop_ends = function.loop_ends();
    let loop_of =
        |block: BlockId| (0..=block).rev().find(|&header| loop_ends[header].is_some_and(|end| end >= block));
    // For each value, the last block that comes before all its uses. Going backwards, that is known in time.
    let mut needed_at = vec![None; function.nodes.len()];
    for block in 0..function.blocks.len() {
        for (from, input) in function.phis(block).flat_map(|phi| function.inputs(phi)) {
            note_use(function, &mut needed_at, input, from);
        }
    }
    for block in (0..function.blocks.len()).rev() {
        function.blocks[block]
            .exit
            .operands()
            .into_iter()
            .for_each(|used| note_use(function, &mut needed_at, used, block));
        for value in function
            .code(block)
            .iter()
            .rev()
            .copied()
            .filter(|&value| function[value].op != Op::Phi)
            .collect::<Vec<_>>()
        {
            let is_better = |&lower: &BlockId| match (loop_of(block), loop_of(lower)) {
                (own, other) if own == other => {
                    function.blocks[lower].has_one_way_in && keeps_no_more_alive(function, block, value)
                }
                (own, other) => {
                    other < own && other.is_none_or(|outer| loop_ends[outer].is_some_and(|end| end >= block))
                }
            };
            let lower = needed_at[value.index()]
                .filter(|&lower| lower != block && can_move(function, value))
                .filter(is_better);
            if let Some(lower) = lower {
                function.retain(block, |_, other| other != value);
                function.insert(lower, function.phis(lower).count(), value);
            }
            function
                .for_operands(value, |used| note_use(function, &mut needed_at, used, lower.unwrap_or(block)));
        }
    }
}

fn note_use(function: &Function, needed_at: &mut [Option<BlockId>], value: Value, block: BlockId) {
    let known = &mut needed_at[value.index()];
    *known = Some(known.map_or(block, |other| function.common_dominator(block, other)));
}

fn can_move(function: &Function, value: Value) -> bool {
    let node = &function[value];
    // `induction` has put the step of a pointer where an access will make it.
    let steps_pointer =
        (node.op, node.size, node.is_named) == (Op::Add, Size::Long, true) && function[node.a].op == Op::Phi;
    !steps_pointer
        && !function.has_effect(node)
        && !node.op.has_list()
        && !matches!(node.op, Op::Load | Op::Get | Op::GetGlobal | Op::Parameter | Op::Second)
}

/// An operand that is stepped further on would have to be kept beside its successor.
fn keeps_no_more_alive(function: &Function, block: BlockId, value: Value) -> bool {
    let operands = [function[value].a, function[value].b];
    let steps_operand = |&later: &Value| {
        function[later].is_named && function[later].a != Value::NONE && operands.contains(&function[later].a)
    };
    !function.code(block).iter().skip_while(|&&other| other != value).skip(1).any(steps_operand)
}
