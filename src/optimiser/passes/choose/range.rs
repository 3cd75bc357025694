//! `0 <= x and x < n` becomes one unsigned comparison.

use crate::buffer::Relation;
use crate::optimiser::ir::{BlockId, Comparison, Condition, Exit, Function};
use crate::optimiser::ranges;

pub fn join_with_next(function: &mut Function, first: BlockId) -> Option<()> {
    let targets: [BlockId; 2] = function.blocks[first].exit.targets().try_into().ok()?;
    let (second, outside) =
        [targets, [targets[1], targets[0]]].into_iter().find_map(|[second, outside]| {
            let block = &function.blocks[second];
            let is_bare =
                block.has_one_way_in && block.code.is_empty() && block.exit.targets().contains(&outside);
            (is_bare && outside > second).then_some((second, outside))
        })?;
    // Each test, turned so that it holds inside the range.
    let inward = |block: BlockId| match function.blocks[block].exit {
        Exit::Branch(test, [to, inside]) if to == outside => {
            Some((Comparison { condition: test.condition.opposite(), ..test }, inside))
        }
        Exit::Branch(test, [inside, _]) => Some((test, inside)),
        _ => None,
    };
    let ((one, _), (other, inside)) = (inward(first)?, inward(second)?);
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
    function.blocks[second].exit = joined;
    function.blocks[first].exit = Exit::Jump(second);
    Some(())
}
