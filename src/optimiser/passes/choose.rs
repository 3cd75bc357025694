//! Takes branches out. One that only picks the lesser or the greater of two values, or drops a sign,
//! becomes one operation, which can be reused and moved out of loops like any other. And `0 <= x and x < n`
//! becomes one unsigned comparison.
//!
//! Needs: values in place of variables. Keeps: nothing; the blocks are numbered afresh.

use super::simplify;
use crate::buffer::Relation;
use crate::optimiser::ir::{Block, BlockId, Comparison, Condition, Exit, Fork, Function, Node, Op, Value};
use crate::optimiser::program::Program;
use crate::optimiser::ranges;

/// One choice may hold another, as in a clamp.
const DEEPEST: usize = 3;

pub fn choices_to_operations(function: &mut Function, program: &Program) {
    for _ in 0..DEEPEST {
        let forks = (0..function.blocks.len()).rev();
        if forks.filter_map(|block| make_operation(function, function.fork(block)?)).count() == 0 {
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

/// This waits until `specialise` has settled what it can of the two tests.
pub fn join_range_tests(function: &mut Function) {
    (0..function.blocks.len()).for_each(|block| _ = join_with_next(function, block));
}

fn join_with_next(function: &mut Function, first: BlockId) -> Option<()> {
    let targets: [BlockId; 2] = function.blocks[first].exit.targets().try_into().ok()?;
    let (second, outside) =
        [targets, [targets[1], targets[0]]].into_iter().find_map(|[second, outside]| {
            let block = &function.blocks[second];
            let is_bare =
                block.has_one_way_in && block.code.is_empty() && block.exit.targets().contains(&outside);
            (is_bare && outside > second).then_some((second, outside))
        })?;
    // Each test, turned so that it holds inside the range.
    let [(one, _), (other, inside)] = [first, second]
        .map(|block| match function.blocks[block].exit {
            Exit::Branch(test, [to, inside]) if to == outside => {
                Some((Comparison { condition: test.condition.opposite(), ..test }, inside))
            }
            Exit::Branch(test, [inside, _]) => Some((test, inside)),
            _ => None,
        })
        .into_iter()
        .collect::<Option<Vec<_>>>()?[..]
    else {
        return None;
    };
    let is_floor = |test: Comparison| {
        test.condition == Condition::new(Relation::GreaterEqual, true)
            && function.as_constant(test.b) == Some(0)
    };
    let (floor, ceiling) = if is_floor(one) { (one, other) } else { (other, one) };
    let agrees = |phi| function.are_equal(function.input_from(phi, first), function.input_from(phi, second));
    let is_range = is_floor(floor)
        && inside > second
        && (floor.a == ceiling.a && ceiling.condition.is_signed)
        && matches!(ceiling.condition.relation, Relation::Less | Relation::LessEqual)
        && ranges::of(function, ceiling.b, true, first).low >= 0
        && function.phis(outside).all(agrees);
    is_range.then_some(())?;
    function.edit_inputs(outside, |from| (from != first).then_some(from));
    let condition = Condition::new(ceiling.condition.relation, false);
    let joined = Exit::Branch(Comparison { condition, ..ceiling }, [inside, outside]);
    function.blocks[second] = Block { exit: joined, ..function.blocks[second].clone() };
    function.blocks[first].exit = Exit::Jump(second);
    Some(())
}
