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
    let is_thorough = program.is_thorough_with(function);
    if is_thorough {
        sweep::drop_unused_values(function, program);
        regroup::join_indexes(function);
        regroup::load_after_steps(function);
        regroup::test_in_memory(function);
    }
    let uses = if is_thorough { function.count_uses() } else { Vec::new() };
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
    for block in (0..function.blocks.len()).filter(|_| is_thorough) {
        function.rewrite(block, |function, value| {
            take_by_mode(function, program, value, &uses);
            function.schedule.push(value);
        });
    }
}

/// One `lea` can add both an index and a constant.
fn take_by_mode(function: &mut Function, program: &Program, value: Value, uses: &[u8]) {
    let node = function[value];
    let is_single = uses.get(node.a.index()) == Some(&1) && function.schedule.last() == Some(&node.a);
    let (sum, offset) = match (node.op, function.as_constant(node.b)) {
        (Op::Add, Some(offset)) if function[node.a].op == Op::Index && is_single => (node.a, offset),
        (Op::Index, _) if node.is_named => (value, 0),
        _ => return,
    };
    if let Some((a, b, number)) = indexed(function, program, sum, offset).filter(|mode| mode.2 != 0) {
        let mode =
            function.append(Node { number, ..Node::new(Op::Mode, Size::Long, node.position).with(a, b) });
        function[value] = node.becomes(Op::AddressOf, mode, Value::NONE);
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
    let sum = &function[base];
    let is_sum =
        matches!(sum.op, Op::Index | Op::Add) && !sum.is_named && function.as_constant(sum.b).is_none();
    let direct = from_globals(function, program, base, offset, FURTHEST)
        .map(|total| (Value::NONE, Value::NONE, total));
    direct.or_else(|| is_sum.then(|| indexed(function, program, base, offset))?).unwrap_or((
        base,
        Value::NONE,
        offset,
    ))
}

fn indexed(function: &Function, program: &Program, sum: Value, offset: i32) -> Option<(Value, Value, i32)> {
    let sum = &function[sum];
    let index = match function[sum.b] {
        Node { op: Op::Extend(true), a, .. } if sum.op == Op::Add && function[a].size == Size::Word => a,
        _ => sum.b,
    };
    let near = from_globals(function, program, sum.a, offset, FURTHEST_INDEXED)
        .map(|total| (Value::NONE, index, total));
    near.or((offset.unsigned_abs() <= FURTHEST_INDEXED as u32).then_some((sum.a, index, offset)))
}

/// How far from the globals' base something is, if it is a global within `limit` of that.
fn from_globals(function: &Function, program: &Program, base: Value, offset: i32, limit: i32) -> Option<i32> {
    let node = &function[base];
    let start = (node.op == Op::Global)
        .then(|| program.offsets[node.index()].wrapping_add(function[node.b].number))?;
    Some(start.wrapping_add(offset)).filter(|total| (-limit..=limit).contains(total))
}
