//! Takes branches out. One that only picks the lesser or the greater of two values, or drops a sign,
//! becomes one operation, which can be reused and moved out of loops like any other. A chain that only
//! picks constants becomes a table, and two tests of a range become one.
//!
//! Needs: values in place of variables. Keeps: nothing; the blocks are numbered afresh.

mod range;
mod table;

use super::simplify;
use crate::buffer::Relation;
use crate::optimiser::ir::{Comparison, Fork, Function, Node, Op, Value};
use crate::optimiser::program::Program;

/// One choice may hold another, as in a clamp.
const DEEPEST: usize = 3;

pub fn choices_to_operations(function: &mut Function, program: &Program) {
    for _ in 0..DEEPEST {
        let blocks = 0..function.blocks.len();
        let operations =
            blocks.clone().rev().filter_map(|block| make_operation(function, function.fork(block)?)).count();
        let tables = blocks.clone().filter_map(|block| table::make_table(function, block)).count();
        // The ways that a table has cut off are still in the phis, until `simplify` has been.
        let ranges =
            blocks.filter(|_| tables == 0).filter_map(|block| range::join_with_next(function, block)).count();
        if operations + tables + ranges == 0 {
            return;
        }
        simplify::until_settled(function, program);
    }
}

fn make_operation(function: &mut Function, fork: Fork) -> Option<()> {
    let inputs = |phi| [0, 1].map(|way| fork.input(function, phi, way));
    let chosen: Vec<_> =
        function.phis(fork.join).filter(|&phi| !function.are_equal(inputs(phi)[0], inputs(phi)[1])).collect();
    let ([phi], Comparison { condition, a, b }) = (chosen.try_into().ok()?, fork.test);
    let [if_less, if_greater] = match (condition.relation, inputs(phi)) {
        (Relation::Less | Relation::LessEqual, inputs) => inputs,
        (Relation::Greater | Relation::GreaterEqual, [one, other]) => [other, one],
        (Relation::Equal | Relation::NotEqual, _) => return None,
    };
    let is = |one, other| function.are_equal(one, other);
    let (op, b) = match fork.code(function).collect::<Vec<_>>()[..] {
        [] if is(if_less, a) && is(if_greater, b) => (Op::Least(condition.is_signed), b),
        [] if is(if_less, b) && is(if_greater, a) => (Op::Greatest(condition.is_signed), b),
        [only]
            if (only, function[only].op, function[only].a, if_greater) == (if_less, Op::Negate, a, a)
                && (condition.is_signed && function.as_constant(b) == Some(0)) =>
        {
            (Op::Absolute, Value::NONE)
        }
        _ => return None,
    };
    let operation =
        function.add(Node::new(op, function[phi].size, function.blocks[fork.block].position).with(a, b));
    function.surround(fork.block, &[], &[operation]);
    fork.close(function);
    function.set_input(phi, fork.block, operation);
    Some(())
}
