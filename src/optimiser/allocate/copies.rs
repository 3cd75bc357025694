//! Changes to a function that let its values be given better places.

use super::{Allocation, Home};
use crate::optimiser::ir::{BlockId, Function, Node, Op, Value};

/// In `last := p; p := p*.next` the old `p` is copied first, as the source has it, so that the new one can
/// take its register.
pub fn copy_before_overwriting(function: &mut Function) {
    for block in 0..function.blocks.len() {
        for target in function.blocks[block].exit.targets().to_vec() {
            let phis: Vec<_> = function.phis(target).collect();
            for &phi in &phis {
                let old = function.input_from(phi, block);
                let is_fed = |phi: Value, by: Value| {
                    function[phi].op == Op::Phi && function.inputs(phi).any(|input| input.1 == by)
                };
                let is_its_variable = |&&other: &&Value| {
                    other != phi && (other == old || is_fed(other, old) || is_fed(old, other))
                };
                let mut successors =
                    phis.iter().filter(is_its_variable).map(|&other| function.input_from(other, block));
                let Some(place) = successors.find_map(|new| place_of_successor(function, block, old, new))
                else {
                    continue;
                };
                let copy = function.add(function[place].becomes(Op::Copy, old, Value::NONE));
                function[copy].size = function[old].size;
                function.insert(
                    block,
                    function.code(block).iter().take_while(|&&value| value != place).count(),
                    copy,
                );
                function.set_input(phi, block, copy);
            }
        }
    }
}

/// The node that makes `new` of `old`, if that is the block's last use of `old`.
fn place_of_successor(function: &Function, block: BlockId, old: Value, new: Value) -> Option<Value> {
    let place = if function[new].op == Op::Load { function[new].a } else { new };
    let is_successor =
        function[place].a == old && function[old].op != Op::Constant && function[place].op != Op::Copy;
    let after = function.code(block).iter().skip_while(|&&value| value != new).skip(1);
    let mut is_used_again = function.blocks[block].exit.operands().contains(&old);
    after.for_each(|&value| function.for_operands(value, |operand| is_used_again |= operand == old));
    (is_successor && !is_used_again && function.code(block).contains(&place)).then_some(place)
}

/// A fixed address that has no register is taken afresh for each use. Says whether there was any.
pub fn retake_addresses(function: &mut Function, allocation: &Allocation) -> bool {
    let is_retaken = |function: &Function, value: Value| {
        function[value].op.is_fixed_address()
            && allocation.is_alone(value)
            && matches!(allocation.home(value), Home::Slot(_))
    };
    let mut retaken: Vec<_> = function.values().filter(|&value| is_retaken(function, value)).collect();
    retaken.sort_unstable();
    for block in (0..function.blocks.len()).filter(|_| !retaken.is_empty()) {
        function.rewrite(block, |function, user| {
            let mut addresses = Vec::new();
            function.for_operands(user, |operand| addresses.extend(retaken.binary_search(&operand).ok()));
            for old in addresses
                .into_iter()
                .map(|at| retaken[at])
                .filter(|_| function[user].op != Op::Phi)
                .collect::<Vec<_>>()
            {
                let new = function.append(Node { position: function[user].position, ..function[old] });
                function.map_operands(user, |_, operand| if operand == old { new } else { operand });
            }
            function.schedule.push(user);
        });
    }
    let uses = function.count_uses();
    let is_needed = |value: Value| uses[value.index()] > 0 || retaken.binary_search(&value).is_err();
    (0..function.blocks.len()).for_each(|block| function.retain(block, |_, value| is_needed(value)));
    !retaken.is_empty()
}
