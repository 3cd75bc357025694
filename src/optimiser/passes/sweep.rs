//! Drops every value that nothing with an effect depends on, and has what uses a copy use the original.
//!
//! Needs: values in place of variables. Keeps: the blocks.

use crate::optimiser::ir::{Function, Op, Value};
use crate::optimiser::program::{Passing, Program};

pub fn drop_unused_values(function: &mut Function, program: &Program) {
    let mut is_needed = vec![false; function.nodes.len()];
    // Going backwards, a use is met before its value, except round a loop.
    let mut passed = Vec::new();
    for block in (0..function.blocks.len()).rev() {
        function.blocks[block].exit =
            function.blocks[block].exit.map_operands(|operand| function.original(operand));
        function.blocks[block].exit.operands().iter().for_each(|operand| is_needed[operand.index()] = true);
        for at in function.blocks[block].code.clone().rev() {
            let value = function.schedule[at];
            function.map_operands(value, Function::original);
            let node = function[value];
            if node.op == Op::Call {
                drop_unused_arguments(function, value, program);
            }
            if node.op == Op::Phi && is_needed[value.index()] {
                passed.push(value);
            } else if is_needed[value.index()] || function.has_effect(&node) {
                is_needed[value.index()] = true;
                function.for_operands(value, |operand| is_needed[operand.index()] = true);
            }
        }
    }
    while let Some(value) = passed.pop() {
        function.for_operands(value, |operand| {
            if !std::mem::replace(&mut is_needed[operand.index()], true) {
                passed.push(operand);
            }
        });
    }
    (0..function.blocks.len()).for_each(|block| function.retain(block, |_, value| is_needed[value.index()]));
}

fn drop_unused_arguments(function: &mut Function, call: Value, program: &Program) {
    let list = function[call].list();
    let parameters = program.convention(&function[call]).map_or(&[][..], |convention| &convention.parameters);
    for (argument, _) in
        function.lists[list].iter_mut().zip(parameters).filter(|(_, passing)| **passing == Passing::Unused)
    {
        *argument = Value::NONE;
    }
}
