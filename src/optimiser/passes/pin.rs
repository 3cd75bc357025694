//! A pinned global is in its register whenever a procedure that uses it is called or returns. In between, a
//! variable stands in for it, which the allocator tries to keep in that same register.
//!
//! Needs: named variables. Keeps: the blocks.

use crate::m68000::Size;
use crate::optimiser::ir::{Function, Node, Op, Value, size_of};
use crate::optimiser::program::Program;

pub fn pass_in_registers(function: &mut Function, program: &Program) {
    let is_main = function.procedure == program.unit.main;
    for &(global, register) in &program.plan.pinned {
        let is_access =
            |node: &Node| matches!(node.op, Op::GetGlobal | Op::SetGlobal) && node.index() == global;
        if !is_main && !function.values().any(|value| is_access(&function[value])) {
            continue;
        }
        let size = program.unit.globals[global].scalar.map_or(Size::Long, size_of);
        function.pinned = function.pinned.with(register);
        let variable = function.new_variable(size);
        let fetch = |function: &mut Function, at| {
            function.transfer(at, size, (Op::GetGlobal, global), (Op::Set, variable))
        };
        let put_back = |function: &mut Function, at| {
            function.transfer(at, size, (Op::Get, variable), (Op::SetGlobal, global))
        };
        for block in 0..function.blocks.len() {
            function.rewrite(block, |function, value| {
                let node = function[value];
                let touched = program.touched_by(&node);
                if touched.reads.may_hold(global) || touched.writes.may_hold(global) {
                    let (before, after) = (put_back(function, node.position), fetch(function, node.position));
                    return function.schedule.extend(before.into_iter().chain([value]).chain(after));
                } else if is_access(&node) {
                    let op = if node.op == Op::GetGlobal { Op::Get } else { Op::Set };
                    function[value] = Node { op, ..node }.numbered(variable);
                }
                function.schedule.push(value);
            });
        }
        let last = function.blocks.len() - 1;
        let entry = fetch(function, function.blocks[0].position);
        function.surround(0, &entry, &[]);
        if is_main {
            // Like any other global, it starts at zero.
            let zero = function.constant(size, 0);
            function[entry[0]] = function[entry[0]].becomes(Op::Copy, zero, Value::NONE);
        } else {
            let exit = put_back(function, function.blocks[last].position);
            function.surround(last, &[], &exit);
        }
    }
}
