//! Chooses the counted loops whose bodies are short enough that `dbra` is a good part of their time.
//! The emitter writes each out several times, with the same registers, and enters it part-way if the
//! passes do not divide evenly.
//!
//! Needs: the code as it will be emitted. Keeps: everything.

use crate::optimiser::ir::{Exit, Function, Op, Unrolled};
use crate::optimiser::program::Program;

/// In nodes, over all the copies.
const LARGEST: usize = 26;
const TINY: usize = 5;

pub fn choose_loops(function: &mut Function, program: &Program) {
    if program.unit.procedures[function.procedure].is_library {
        return;
    }
    let uses = function.count_uses();
    for one in function.simple_loops().into_iter().filter(|one| one.height == 0) {
        let Exit::Branch(test, _) = function.blocks[one.latch].exit else { continue };
        let step = function[test.a];
        let is_counted =
            function.counts_down(one.latch) && (uses[step.a.index()], uses[test.a.index()]) == (1, 2);
        if !is_counted || !function.phis(one.header).any(|phi| phi == step.a) {
            continue;
        }
        let nodes = || one.blocks().flat_map(|block| function.code(block)).map(|&value| function[value].op);
        let is_slow = |op: Op| op.is_call() || matches!(op, Op::DivideWide(_));
        let size = nodes().filter(|op| !matches!(op, Op::Phi | Op::Mode | Op::Load)).count()
            + one.blocks().len()
            - 2;
        let passes = function
            .as_constant(function.input_from(step.a, one.before))
            .map(|count| u32::from(count as u16) + 1);
        let mut targets = (one.header..one.latch).flat_map(|block| function.blocks[block].exit.targets());
        let has_other_exit = targets.any(|&target| target > one.latch);
        let most = (LARGEST / size.max(1)).min(8) as u32;
        let copies = match passes {
            Some(passes) if passes <= most => passes,
            Some(passes) => {
                (most.div_ceil(2).max(2)..=most).rev().find(|copies| passes % copies == 0).unwrap_or(most)
            }
            // Getting into it takes longer than a few passes save.
            None if has_other_exit && (size > TINY || function.matches_in(one)) => 1,
            None => most.min(2),
        };
        if copies > 1 && !nodes().any(is_slow) {
            function.unrolled.push(Unrolled { header: one.header, latch: one.latch, copies, passes });
        }
    }
}
