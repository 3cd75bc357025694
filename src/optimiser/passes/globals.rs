//! Lets a variable stand in for a global through a loop whose calls leave that global alone, and
//! through the whole of `main` if none of its calls knows the global at all.
//!
//! Needs: named variables, and loops not yet rotated. Keeps: the blocks.

use crate::m68000::Size;
use crate::optimiser::ir::{BlockId, Exit, Function, Node, Op, Value, size_of};
use crate::optimiser::program::{Program, Touched};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// More would only be pushed out of the registers again.
const MOST_IN_A_LOOP: usize = 8;
const MOST_IN_MAIN: usize = 48;
/// Each level of loops is scanned once for every loop round it.
const DEEPEST_TRIED: usize = 4;

#[derive(Clone, Copy)]
struct Use {
    global: usize,
    count: usize,
    is_written: bool,
}

pub fn keep_in_variables(function: &mut Function, program: &Program) {
    let mut stand_ins = FxHashMap::default();
    if function.procedure == program.unit.main && program.plan.main_runs_once {
        let whole = 0..function.blocks.len();
        let (mut uses, calls) = survey(function, program, whole.clone());
        uses.retain(|used| !calls.reads.may_hold(used.global) && !calls.writes.may_hold(used.global));
        uses.truncate(MOST_IN_MAIN);
        let variables = rename(function, program, whole, &uses, &mut stand_ins);
        let zeroing = variables.into_iter().map(|variable| {
            let zero = function.constant(function.variables[variable].size, 0);
            function.add(
                Node::new(Op::Set, Size::None, function.blocks[0].position)
                    .with(zero, Value::NONE)
                    .numbered(variable),
            )
        });
        let zeroing: Vec<_> = zeroing.collect();
        function.surround(0, &zeroing, &[]);
    }

    let loop_ends = function.loop_ends();
    let mut ways_in = None;
    let mut open: Vec<BlockId> = Vec::new();
    for (header, last) in loop_ends.iter().enumerate().filter_map(|(header, last)| Some((header, (*last)?))) {
        open.retain(|&end| end >= header);
        open.push(last);
        if open.len() <= DEEPEST_TRIED {
            promote_in_loop(function, program, header..last + 1, &mut ways_in, &mut stand_ins);
        }
    }
}

/// For each block, its first and last predecessor before it, and whether it has one after it.
type WaysIn = Vec<(BlockId, BlockId, bool)>;

fn find_ways_in(function: &Function) -> WaysIn {
    let mut ways = vec![(BlockId::MAX, 0, false); function.blocks.len()];
    for (id, block) in function.blocks.iter().enumerate() {
        for &target in block.exit.targets() {
            let (first, last, is_header) = ways[target];
            ways[target] = if id < target { (first.min(id), id, is_header) } else { (first, last, true) };
        }
    }
    ways
}

fn promote_in_loop(
    function: &mut Function,
    program: &Program,
    body: Range<BlockId>,
    ways_in: &mut Option<WaysIn>,
    stand_ins: &mut FxHashMap<usize, usize>,
) {
    let (mut uses, calls) = survey(function, program, body.clone());
    uses.retain(|used| {
        !(calls.writes.may_hold(used.global) || used.is_written && calls.reads.may_hold(used.global))
    });
    if uses.is_empty() {
        return;
    }
    let ways_in = ways_in.get_or_insert_with(|| find_ways_in(function));
    let (before, last_before, _) = ways_in[body.start];
    if before != last_before || !matches!(function.blocks[before].exit, Exit::Jump(_)) {
        return;
    }
    let targets = function.blocks[body.clone()].iter().flat_map(|block| block.exit.targets());
    let mut exits: Vec<_> = targets.copied().filter(|target| !body.contains(target)).collect();
    exits.sort_unstable();
    exits.dedup();
    // A changed global is put back in the blocks that the loop leaves to, so they must be its own.
    if !exits.iter().all(|&exit| matches!(ways_in[exit], (first, last, false) if body.contains(&first) && body.contains(&last))) {
        uses.retain(|used| !used.is_written);
    }
    uses.truncate(MOST_IN_A_LOOP);
    for (used, variable) in uses.iter().zip(rename(function, program, body, &uses, stand_ins)) {
        let size = function.variables[variable].size;
        let load = function.transfer(
            function.blocks[before].position,
            size,
            (Op::GetGlobal, used.global),
            (Op::Set, variable),
        );
        function.surround(before, &[], &load);
        for &exit in exits.iter().filter(|_| used.is_written) {
            let store = function.transfer(
                function.blocks[exit].position,
                size,
                (Op::Get, variable),
                (Op::SetGlobal, used.global),
            );
            function.surround(exit, &store, &[]);
        }
    }
}

/// The globals that some blocks use, the most used first, and those that their calls touch.
fn survey(function: &Function, program: &Program, blocks: Range<BlockId>) -> (Vec<Use>, Touched) {
    let (mut accesses, mut calls) = (Vec::new(), Touched::default());
    for node in blocks.flat_map(|block| function.code(block)).map(|&value| &function[value]) {
        match node.op {
            Op::GetGlobal | Op::SetGlobal if program.may_stand_in_for(node.index()) => {
                accesses.push((node.index(), node.op == Op::SetGlobal))
            }
            op if op.is_call() => calls.include(program.touched_by(node)),
            _ => {}
        }
    }
    accesses.sort_unstable();
    let groups = accesses.chunk_by(|one, next| one.0 == next.0);
    let mut uses: Vec<_> = groups
        .map(|group| Use { global: group[0].0, count: group.len(), is_written: group[group.len() - 1].1 })
        .collect();
    uses.sort_by_key(|used| std::cmp::Reverse(used.count));
    (uses, calls)
}

/// Has the blocks use variables in place of these globals, and gives the variables.
fn rename(
    function: &mut Function,
    program: &Program,
    blocks: Range<BlockId>,
    uses: &[Use],
    stand_ins: &mut FxHashMap<usize, usize>,
) -> Vec<usize> {
    let mut stand_in = |global: usize| {
        *stand_ins.entry(global).or_insert_with(|| {
            function.new_variable(program.unit.globals[global].scalar.map_or(Size::Long, size_of))
        })
    };
    let variables: Vec<_> = uses.iter().map(|used| stand_in(used.global)).collect();
    for block in blocks {
        for at in function.blocks[block].code.clone() {
            let value = function.schedule[at];
            let node = &mut function[value];
            let op = match node.op {
                Op::GetGlobal => Op::Get,
                Op::SetGlobal => Op::Set,
                _ => continue,
            };
            if let Some(which) = uses.iter().position(|used| used.global == node.index()) {
                *node = Node { op, ..*node }.numbered(variables[which]);
            }
        }
    }
    variables
}
