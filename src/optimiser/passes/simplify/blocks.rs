//! Branches and jumps that do nothing.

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
