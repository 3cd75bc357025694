//! Offers a register to each constant that an innermost loop would otherwise fetch on every pass.
//!
//! Needs: values in place of variables, and the loops in their final shape. Keeps: the blocks.

use crate::m68000::Size;
use crate::optimiser::ir::{Exit, Function, Loop, Node, Op, Value};
use crate::optimiser::program::Program;

const MOST_CONSTANTS: usize = 4;

pub fn offer_registers(function: &mut Function, _: &Program) {
    for one in function.simple_loops().into_iter().filter(|one| one.height == 0) {
        let mut code = one.blocks().flat_map(|block| function.code(block));
        if !code.any(|&value| function[value].op.calls_procedure()) {
            offer_in_loop(function, one);
        }
    }
}

/// Has a loop's instructions take their constants from values that are set before it. The allocator
/// gives those registers last, and where it has none the constant is used after all.
fn offer_in_loop(function: &mut Function, one: Loop) {
    let mut offered: Vec<(Value, Value)> = Vec::new();
    let mut offer = |function: &mut Function, constant: Value, is_free: fn(i32) -> bool| {
        let node = function[constant];
        if node.op != Op::Constant || constant == Value::NONE || is_free(node.number) {
            return constant;
        }
        let known = offered.iter().find(|known| known.0 == constant).map(|known| known.1);
        known.unwrap_or_else(|| match offered.len() < MOST_CONSTANTS {
            true => {
                offered.push((
                    constant,
                    function.add(
                        Node::new(Op::Copy, node.size, function.blocks[one.before].position)
                            .with(constant, Value::NONE),
                    ),
                ));
                offered[offered.len() - 1].1
            }
            false => constant,
        })
    };
    for block in one
        .blocks()
        .filter(|&block| function.dominates(block, one.latch) || one.latch - one.header < 4)
        .collect::<Vec<_>>()
    {
        for at in function.blocks[block].code.clone() {
            let value = function.schedule[at];
            let node = function[value];
            function[value].b = match node.op {
                Op::Add if node.size != Size::Long || node.is_named => {
                    offer(function, node.b, |number| (-8..=8).contains(&number))
                }
                Op::And => offer(function, node.b, |number| (0..=127).contains(&number)),
                Op::Or | Op::Xor | Op::Store => offer(function, node.b, |_| false),
                _ => continue,
            };
        }
        let is_count = |a: Value, b: Value| {
            block == one.latch && function.as_constant(b) == Some(-1) && function[a].op == Op::Add
        };
        if let Exit::Branch(mut test, targets) = function.blocks[block].exit
            && !is_count(test.a, test.b)
            && (one.latch - one.header < 6 || block == one.latch)
        {
            test.b = offer(function, test.b, |number| number == 0);
            function.blocks[block].exit = Exit::Branch(test, targets);
        }
    }
    if !offered.is_empty() {
        function.surround(one.before, &[], &offered.iter().map(|pair| pair.1).collect::<Vec<_>>());
    }
}
