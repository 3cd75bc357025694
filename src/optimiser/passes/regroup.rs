//! Arranges what is left of an address so that the 68000's modes can do more of it.
//!
//! Needs: values in place of variables, and nothing unused. Keeps: the blocks.

use super::builder::Builder;
use super::subscripts::{FURTHEST_STRAY, stray_without};
use crate::buffer::Relation;
use crate::optimiser::ir::{BlockId, Comparison, Exit, Function, Node, Op, Value, bits};

/// Two indexes are quicker added as words than each to the address, unless the first has left a loop.
pub fn join_indexes(function: &mut Function) {
    let uses = function.count_uses();
    let is_single = |value: Value| uses.get(value.index()) == Some(&1);
    for block in 0..function.blocks.len() {
        let own: Vec<_> = function.code(block).to_vec();
        function.rewrite(block, |function, value| {
            let (outer, inner) = (function[value], function[function[value].a]);
            let stray = stray_without(&outer, inner.number);
            if (outer.op, inner.op) == (Op::Index, Op::Index)
                && stray <= FURTHEST_STRAY
                && is_single(outer.a)
                && own.contains(&outer.a)
            {
                let [row, column] = [inner.b, outer.b].map(|index| function[index]);
                let is_own_shift = |index: Value| {
                    function[index].op == Op::ShiftLeft && is_single(index) && own.contains(&index)
                };
                let shares_shift =
                    is_own_shift(inner.b) && is_own_shift(outer.b) && function.are_equal(row.b, column.b);
                let mut builder = Builder { function, position: outer.position };
                let sum = match shares_shift {
                    true => {
                        let sum = builder.binary(Op::Add, row.a, column.a);
                        builder.binary(Op::ShiftLeft, sum, row.b)
                    }
                    false => builder.binary(Op::Add, inner.b, outer.b),
                };
                function[value] = outer.with(inner.a, sum).numbered(stray);
            }
            function.schedule.push(value);
        });
    }
}

/// A load that only the block's test uses goes after the step of its pointer. It can then be part of the
/// comparison, which takes the step in as `(An)+` or `-(An)`.
pub fn load_after_steps(function: &mut Function) {
    let uses = function.count_uses();
    for block in 0..function.blocks.len() {
        for load in function.blocks[block]
            .exit
            .operands()
            .into_iter()
            .filter(|load| uses.get(load.index()) == Some(&1))
        {
            let Some((stepped, offset)) = step_after(function, block, load) else { continue };
            let node = function[load];
            function.retain(block, |_, value| value != load);
            let offset = function.constant(function[stepped].size, offset);
            let address =
                function.add(Node::new(Op::Add, function[stepped].size, node.position).with(stepped, offset));
            function[load].a = address;
            function.surround(block, &[], &[address, load]);
        }
    }
}

/// The stepped pointer, and how far from that the load's address is.
fn step_after(function: &Function, block: BlockId, load: Value) -> Option<(Value, i32)> {
    let node = function[load];
    let (pointer, offset) = super::induction::split(function, node.a);
    let later = function.code(block).iter().skip_while(|&&value| value != load).skip(1);
    (node.op == Op::Load && !later.clone().any(|&value| function.has_effect(&function[value])))
        .then_some(())?;
    later.copied().find_map(|value| {
        let step = function.as_constant(function[value].b)?;
        let fits = step.unsigned_abs() == bits(node.size) / 8 && offset == step.min(0);
        (fits && (function[value].op, function[value].a) == (Op::Add, pointer) && function[value].is_named)
            .then_some((value, offset - step))
    })
}

/// In `x := x - 1; if x = 0`, the test reads `x` again. The subtraction can then be made in memory, and
/// leaves the answer in the flags.
pub fn test_in_memory(function: &mut Function) {
    let uses = function.count_uses();
    for block in 0..function.blocks.len() {
        let (Exit::Branch(test, targets), &[.., load, sum, store]) =
            (function.blocks[block].exit, function.code(block))
        else {
            continue;
        };
        let is_in_place = match (function[load], function[store]) {
            (Node { op: Op::Load, a: from, .. }, Node { op: Op::Store, a: to, b, .. }) => {
                from == to && b == sum && !function[load].is_device_access()
            }
            _ => false,
        };
        if is_in_place
            && (function[sum].op, function[sum].a, test.a) == (Op::Add, load, sum)
            && (uses[load.index()], uses[sum.index()], function.as_constant(test.b)) == (1, 2, Some(0))
            && matches!(test.condition.relation, Relation::Equal | Relation::NotEqual)
        {
            let again = function.add(function[load]);
            function.surround(block, &[], &[again]);
            function.blocks[block].exit = Exit::Branch(Comparison { a: again, ..test }, targets);
        }
    }
}
