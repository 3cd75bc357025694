//! Gives each load and store an addressing mode, taking into it as much of the sum that makes its
//! address as the 68000 can add up by itself.
//!
//! Needs: values in place of variables. Keeps: the blocks. `sweep` drops the sums left unused.

use super::{regroup, sweep};
use crate::m68000::Size;
use crate::optimiser::ir::{Function, Node, Op, Value};
use crate::optimiser::program::Program;

/// Room is left to reach the low part of a long.
const FURTHEST: i32 = i16::MAX as i32 - 4;
const FURTHEST_INDEXED: i32 = i8::MAX as i32 - 4;

pub fn choose_modes(function: &mut Function, program: &Program) {
    let is_access = |node: &Node| matches!(node.op, Op::Load | Op::Store);
    if !function.nodes.iter().any(is_access) {
        return;
    }
    if program.is_thorough_with(function) {
        sweep::drop_unused_values(function, program);
        regroup::join_indexes(function);
        regroup::load_after_steps(function);
    }
    for block in 0..function.blocks.len() {
        function.rewrite(block, |function, value| {
            function.bypass_copies(value);
            let node = function[value];
            if is_access(&node) {
                let (a, b, number) = mode(function, program, node.a);
                function[value].a = function
                    .append(Node { number, ..Node::new(Op::Mode, Size::Long, node.position).with(a, b) });
            }
            function.schedule.push(value);
        });
    }
}

/// The base, the index and the displacement.
fn mode(function: &Function, program: &Program, address: Value) -> (Value, Value, i32) {
    let outer = &function[address];
    let (base, offset) = match function.as_constant(outer.b) {
        // A pointer that has been stepped is used as it is, or the old one would have to be kept.
        Some(offset)
            if outer.op == Op::Add && !outer.is_named && (-FURTHEST..=FURTHEST).contains(&offset) =>
        {
            (outer.a, offset)
        }
        _ => (address, 0),
    };
    let from_globals = |base: Value, limit: i32| {
        let node = &function[base];
        let start = (node.op == Op::Global)
            .then(|| program.offsets[node.index()].wrapping_add(function[node.b].number))?;
        Some(start.wrapping_add(offset)).filter(|total| (-limit..=limit).contains(total))
    };
    if let Some(total) = from_globals(base, FURTHEST) {
        return (Value::NONE, Value::NONE, total);
    }
    let sum = &function[base];
    let is_sum =
        matches!(sum.op, Op::Index | Op::Add) && !sum.is_named && function.as_constant(sum.b).is_none();
    if !is_sum || offset.abs() > FURTHEST_INDEXED {
        return (base, Value::NONE, offset);
    }
    let index = match function[sum.b] {
        Node { op: Op::Extend(true), a, .. } if sum.op == Op::Add && function[a].size == Size::Word => a,
        _ => sum.b,
    };
    from_globals(sum.a, FURTHEST_INDEXED).map_or((sum.a, index, offset), |total| (Value::NONE, index, total))
}
