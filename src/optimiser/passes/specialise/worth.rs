//! What a graph of versions would save, and what it would add.

use super::Survey;
use crate::optimiser::passes::reshape::{Shape, Version};

/// In cycles.
const SETTLED_TEST: f32 = 16.0;
const FOLDED_NODE: f32 = 6.0;
const JUMP: f32 = 8.0;
/// Enough for the shares of a block's versions to settle, if not their totals.
const SWEEPS: usize = 8;

#[derive(Clone, Copy, Default)]
pub struct Worth {
    /// Cycles, multiplied by weights.
    pub saving: f32,
    /// In nodes.
    pub growth: f32,
}

pub fn of(survey: &Survey, graph: &[Version], shape: &Shape) -> Worth {
    let function = survey.function;
    let runs = runs(survey, graph, shape);
    let mut totals = vec![f32::MIN_POSITIVE; function.blocks.len()];
    graph.iter().zip(&runs).for_each(|(version, runs)| totals[version.block] += runs);
    let mut worth = Worth { saving: 0.0, growth: -(survey.sizes.iter().sum::<usize>() as f32) };
    for (version, runs) in graph.iter().zip(runs) {
        let ways = function.blocks[version.block].exit.targets().len();
        let is_settled = version.targets.len() < ways;
        let runs_on = matches!(version.targets[..], [only] if shape.predecessors[only].len() == 1);
        let (folded, loses_jump) = (version.constants.len() as f32, runs_on && !is_settled);
        let saving =
            f32::from(is_settled) * SETTLED_TEST + f32::from(loses_jump) * JUMP / 2.0 + folded * FOLDED_NODE
                - f32::from(is_settled && !runs_on) * JUMP / 2.0;
        worth.saving += saving * runs / totals[version.block] * survey.weights.of(version.block) as f32;
        worth.growth += survey.sizes[version.block] as f32 - folded - f32::from(is_settled) * 2.0;
    }
    worth
}

/// How often each version runs, beside the others of its block.
fn runs(survey: &Survey, graph: &[Version], shape: &Shape) -> Vec<f32> {
    let chance = |from: usize, to: usize| match graph[from].targets.len() {
        1 => 1.0,
        _ => survey.weights.chance(survey.function, graph[from].block, graph[to].block),
    };
    let mut runs = vec![0.0; graph.len()];
    runs[0] = 1.0;
    for &version in (0..SWEEPS).flat_map(|_| &shape.sequence[1..]) {
        runs[version] =
            shape.predecessors[version].iter().map(|&from| runs[from] * chance(from, version)).sum();
    }
    runs
}
