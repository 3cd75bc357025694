//! Branches and jumps that do nothing.

use crate::optimiser::facts::Fact;
use crate::optimiser::ir::{Block, BlockId, Exit, Function, Value};

/// A branch whose two ways come to the same, with nothing done on either, becomes a jump.
pub fn drop_pointless_branches(function: &mut Function) {
    for block in 0..function.blocks.len() {
        let Some(fork) = function.empty_fork(block) else { continue };
        if function
            .phis(fork.join)
            .all(|phi| function.are_equal(fork.input(function, phi, 0), fork.input(function, phi, 1)))
        {
            fork.close(function);
        }
    }
}

/// A block that only one jump leads to becomes the end of the block that jumps.
pub fn join_straight_runs(function: &mut Function) {
    let mut hosts: Vec<BlockId> = (0..function.blocks.len()).collect();
    let last = function.blocks.len() - 1;
    for id in 1..=last {
        let host = hosts[function.blocks[id].dominator as usize];
        function.blocks[id].dominator = host as u32;
        let block = function.blocks[id].clone();
        let is_joined = block.has_one_way_in
            && !block.is_dead()
            && id != last
            && function.phis(id).next().is_none()
            && matches!(function.blocks[host].exit, Exit::Jump(target) if target == id);
        if is_joined {
            let code: Vec<Value> = function.code(id).to_vec();
            function.surround(host, &[], &code);
            (function.blocks[host].exit, function.blocks[host].position) = (block.exit, block.position);
            for &target in block.exit.targets() {
                function.edit_inputs(target, |from| Some(if from == id { host } else { from }));
            }
            (function.blocks[id], hosts[id]) = (Block::new(0..0, Exit::Dead, 0), host);
        }
    }
}

/// Of `x >= 93` and then `x >= 90`, which lead to the same, the first need not be asked.
pub fn drop_covered_tests(function: &mut Function) {
    for block in 0..function.blocks.len() {
        let Some(next) = (0..2).find_map(|way| covering_test(function, block, way)) else { continue };
        function.blocks[block].exit = Exit::Jump(next);
    }
}

/// The test that follows on the other way out of a block, if that also sends on all that this way does.
fn covering_test(function: &Function, block: BlockId, way: usize) -> Option<BlockId> {
    let way_out = |block: BlockId, way: usize| {
        let Exit::Branch(test, targets) = function.blocks[block].exit else { return None };
        let condition = if way == 0 { test.condition } else { test.condition.opposite() };
        let fact = Fact::satisfying(condition, function[test.a].size, function.as_constant(test.b)?)?;
        let edge = match &function.blocks[targets[way]] {
            &Block { exit: Exit::Jump(beyond), ref code, .. } if code.is_empty() => (targets[way], beyond),
            _ => (block, targets[way]),
        };
        Some((test.a, fact, edge, targets[1 - way]))
    };
    let (tested, fact, (from, to), next) = way_out(block, way)?;
    let covers = |way| {
        way_out(next, way).is_some_and(|(also_tested, wider, (other, also_to), _)| {
            let agrees =
                |phi| function.are_equal(function.input_from(phi, from), function.input_from(phi, other));
            (tested, to) == (also_tested, also_to) && fact.implies(wider) && function.phis(to).all(agrees)
        })
    };
    (next > block
        && function.code(next).is_empty()
        && function.blocks[next].has_one_way_in
        && (0..2).any(covers))
    .then_some(next)
}
