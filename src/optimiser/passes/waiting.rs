//! Loops that can end only if something else, such as an interrupt, changes memory.

use crate::optimiser::ir::{BlockId, Exit, Function, Loop, Op, Value};
use rustc_hash::FxHashMap;

/// Whether no way out of a loop depends on anything that the loop itself changes.
///
/// `is_changed` says that of a load. `is_inside` says whether a value is worked out in the loop.
pub fn waits_for_memory(
    function: &Function,
    one: Loop,
    is_inside: impl Fn(Value) -> bool,
    is_changed: impl Fn(Value) -> bool,
) -> bool {
    let leaves = |&target: &BlockId| target > one.latch || matches!(function.blocks[target].exit, Exit::Stop);
    let exits = function.blocks[one.blocks()].iter().filter(|block| block.exit.targets().iter().any(leaves));
    // A search through what the tests depend on. A value is open until its operands have been searched.
    let mut worklist: Vec<_> =
        exits.flat_map(|block| block.exit.operands()).map(|value| (value, true)).collect();
    let mut is_open = FxHashMap::default();
    while let Some((value, is_arriving)) = worklist.pop() {
        let node = &function[value];
        match is_open.get(&value) {
            _ if !is_arriving => _ = is_open.insert(value, false),
            // A flag that is merely carried round the loop depends on itself too, but a count does so by a sum.
            Some(true) if node.op != Op::Phi => return false,
            Some(_) => {}
            None if !is_inside(value) => {}
            None if node.op.is_call() || matches!(node.op, Op::Get | Op::GetGlobal) => return false,
            None if node.op == Op::Load && is_changed(value) => return false,
            None => {
                let mut is_stepped = false;
                is_open.insert(value, true);
                worklist.push((value, false));
                function.for_operands(value, |operand| {
                    is_stepped |= node.op != Op::Phi && is_open.get(&operand) == Some(&true);
                    worklist.push((operand, true));
                });
                if is_stepped {
                    return false;
                }
                // Which input a phi takes depends on the branch before it.
                if node.op == Op::Phi && node.index() != one.header {
                    let branch = &function.blocks[function.blocks[node.index()].dominator as usize];
                    worklist.extend(branch.exit.operands().map(|operand| (operand, true)));
                }
            }
        }
    }
    true
}
