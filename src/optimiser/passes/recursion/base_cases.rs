//! The quick ways through a procedure, as a procedure of their own. On any other way it has done nothing
//! that shows, and calls the whole procedure to start again.

use crate::m68000::Size;
use crate::optimiser::ir::{Block, BlockId, Exit, Function, Node, Op, Value};

/// In nodes, before `promote`.
const LARGEST: usize = 48;

pub fn of(whole: &Function, parameters: usize) -> Option<Function> {
    let is_kept = quick_blocks(whole);
    let kept = || (0..whole.blocks.len()).filter(|&block| is_kept[block]);
    let size: usize = kept().map(|block| whole.code(block).len()).sum();
    let arguments: Vec<_> =
        whole.code(0).iter().copied().filter(|&value| whole[value].op == Op::Parameter).collect();
    if !is_kept[0]
        || size > LARGEST
        || arguments.len() != parameters
        || whole.nodes.iter().any(|node| node.op == Op::Frame)
    {
        return None;
    }
    let (mut part, result, position) = (whole.clone(), whole.result(), whole.blocks[0].position);
    let (last, size) = (whole.blocks.len() - 1, whole[result].size);
    let (again, end) = (last + 1, last + 2);
    for (id, block) in part.blocks.iter_mut().enumerate() {
        let is_quick = |target: BlockId| target > id && is_kept[target];
        block
            .exit
            .targets_mut()
            .iter_mut()
            .filter(|target| !is_quick(**target))
            .for_each(|target| *target = again);
        if !is_kept[id] {
            *block = Block::new(0..0, Exit::Dead, 0);
        }
    }
    let call = part.listing(Node::new(Op::Call, size, position).numbered(whole.procedure), arguments);
    let call = part.add(call);
    (part.blocks[0].shares_values, part.blocks[last].exit) = (true, Exit::Jump(end));
    part.blocks
        .extend([Exit::Jump(end), Exit::Return(Value::NONE)].map(|exit| Block::new(0..0, exit, position)));
    part.surround(again, &[], &[call]);
    if size != Size::None {
        let variable = part.new_variable(size);
        for (block, value) in [(last, result), (again, call)] {
            let set = part
                .add(Node::new(Op::Set, Size::None, position).with(value, Value::NONE).numbered(variable));
            part.surround(block, &[], &[set]);
        }
        let get = part.add(Node::new(Op::Get, size, position).numbered(variable));
        part.surround(end, &[], &[get]);
        part.blocks[end].exit = Exit::Return(get);
    }
    Some(part)
}

/// The blocks on the ways from the first to the last that make no call, go round no loop, and have no
/// effect until there is no other way.
fn quick_blocks(function: &Function) -> Vec<bool> {
    let (count, is_in_loop) = (function.blocks.len(), seldom_left(function));
    // From the first kind every way is quick, and from the second some way is.
    let (mut is_final, mut is_hopeful) = (vec![false; count], vec![false; count]);
    for (id, block) in function.blocks.iter().enumerate().rev() {
        let (nodes, targets) =
            (|| function.code(id).iter().map(|&value| &function[value]), block.exit.targets());
        let is_quiet = nodes().all(|node| node.op == Op::Set || !function.has_effect(node));
        is_final[id] = !nodes().any(|node| node.op.is_call())
            && (matches!(block.exit, Exit::Return(_))
                || !targets.is_empty() && targets.iter().all(|&to| is_final[to]));
        is_hopeful[id] =
            is_final[id] || is_quiet && !is_in_loop[id] && targets.iter().any(|&target| is_hopeful[target]);
    }
    let mut is_kept = vec![false; count];
    is_kept[0] = is_hopeful[0] && !is_final[0];
    for (id, block) in function.blocks.iter().enumerate() {
        for &target in block.exit.targets().iter().filter(|&&target| target > id) {
            is_kept[target] |= is_kept[id] && is_hopeful[target];
        }
    }
    is_kept
}

/// The blocks of loops but for the test of a `while`, and the test that skips a `for` with no passes.
fn seldom_left(function: &Function) -> Vec<bool> {
    let mut is_in_loop = vec![false; function.blocks.len()];
    for (header, last) in
        function.loop_ends().into_iter().enumerate().filter_map(|(header, last)| Some((header, last?)))
    {
        let first = match function.blocks[last].exit {
            Exit::Jump(_) => header + 1,
            _ => (0..header).rfind(|&block| matches!(function.blocks[block].exit, Exit::Branch(_, [beyond, _]) if beyond == last + 1 || beyond == last + 2)).unwrap_or(header),
        };
        is_in_loop[first..=last].fill(true);
    }
    is_in_loop
}
