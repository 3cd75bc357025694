//! An inner loop that goes on only while two things match mostly ends on its first pass. That pass is
//! written out before the loop, where it needs no pointers or count, and where the outer loop can speed it up.
//!
//! Needs: values in place of variables. Keeps: nothing; the blocks are numbered afresh.

use super::reshape::{self, Version};
use super::simplify;
use crate::optimiser::ir::{Function, Loop};
use crate::optimiser::program::Program;

/// In nodes.
const LARGEST_LOOP: usize = 24;
const MOST_LOOPS: usize = 4;

pub fn write_out_first_passes(function: &mut Function, program: &Program) {
    let loops = function.simple_loops();
    let is_worth_it = |one: &&Loop| {
        let code = || one.blocks().flat_map(|block| function.code(block));
        one.height == 0
            && function.matches_in(**one)
            && code().count() <= LARGEST_LOOP
            && !code().any(|&value| function[value].op.is_call())
            && loops.iter().any(|outer| outer.blocks().contains(&one.before))
    };
    let mut graph = reshape::graph_of(function);
    loops.iter().filter(is_worth_it).take(MOST_LOOPS).for_each(|&one| add_first_pass(&mut graph, one));
    if graph.len() > function.blocks.len() {
        reshape::rebuild(function, graph);
        simplify::until_settled(function, program);
    }
}

fn add_first_pass(graph: &mut Vec<Version>, one: Loop) {
    let first = graph.len();
    for block in one.blocks() {
        let mut copy = graph[block].clone();
        for target in copy.targets.iter_mut().filter(|target| (block + 1..=one.latch).contains(target)) {
            *target += first - one.header;
        }
        graph.push(copy);
    }
    graph[one.before].targets = vec![first];
}
