//! Copies blocks so that each copy knows how a later test will come out.
//!
//! That one idea threads a jump from where a value is set to where it is tested, writes out a loop with
//! a few constant passes, splits a loop on a flag, and turns a variable that holds a state into the place
//! where the program is. For each value that is tested, the busiest first, the function is explored with
//! that value tracked; the value stays tracked if the tests saved are worth the code added.
//!
//! Needs: values in place of variables. Keeps: nothing; the blocks are numbered afresh.

mod explore;
mod outcomes;
mod tracking;
mod worth;

use super::reshape::{self, Shape, Version};
use super::simplify;
use crate::optimiser::ir::{BlockId, Exit, Function, Op, Value};
use crate::optimiser::program::Program;
use crate::optimiser::weights::{Cost, Weights};
use tracking::{Reach, Tracking};
use worth::Worth;

const REACHES: [Reach; 3] = [
    Reach { distance: 8, crosses_loops: false },
    Reach { distance: 60, crosses_loops: false },
    Reach { distance: 200, crosses_loops: true },
];
const MOST_TESTED_VALUES: usize = 20;
/// In nodes.
const LARGEST_FUNCTION: usize = 1200;
const MOST_GROWTH: f32 = 140.0;
/// The cycles on each pass of the busiest loop that a node must save to be added.
const PRICE_OF_A_NODE: f32 = 0.3;

/// What is looked up again and again of the function as it is.
struct Survey<'a> {
    function: &'a Function,
    program: &'a Program<'a>,
    /// The block of each value.
    homes: Vec<BlockId>,
    predecessors: Vec<Vec<BlockId>>,
    /// A test counts as two nodes.
    sizes: Vec<usize>,
    loop_ends: Vec<Option<BlockId>>,
    weights: Weights,
}

/// Before the passes that work on loops, each loop is left in its shape or else written out in full.
pub fn within_loops(function: &mut Function, program: &Program) {
    if is_worth_trying(function, program) {
        outcomes::turn_into_flags(function);
    }
    if specialise(function, program, |survey, graph, shape| survey.keeps_loops(graph, shape)) {
        simplify::until_settled(function, program);
        // Once an inner loop has been written out, the one round it may be short enough too.
        if specialise(function, program, |survey, graph, shape| {
            survey.keeps_loops(graph, shape) && survey.loses_a_loop(graph, shape)
        }) {
            simplify::until_settled(function, program);
        }
    }
}

/// After them, a loop may become several.
pub fn across_loops(function: &mut Function, program: &Program) {
    if specialise(function, program, |_, _, _| true) {
        simplify::until_settled(function, program);
    }
}

fn is_worth_trying(function: &Function, program: &Program) -> bool {
    function.size() <= LARGEST_FUNCTION && !program.unit.procedures[function.procedure].is_library
}

/// Says whether it did anything.
fn specialise<'a>(
    function: &mut Function,
    program: &'a Program<'a>,
    is_allowed: impl Fn(&Survey, &[Version], &Shape) -> bool,
) -> bool {
    if !is_worth_trying(function, program) {
        return false;
    }
    let survey = Survey::new(function, program);
    let (mut tracking, mut best, mut so_far) = (Tracking::nothing(&survey), None, Worth::default());
    for (tested, blocks) in survey.tested_values() {
        let price = PRICE_OF_A_NODE * survey.weights.yardstick(blocks[0]);
        for reach in REACHES {
            let Some(more) = tracking.and(&survey, tested, &blocks, reach) else { continue };
            let Some(graph) = explore::versions(&survey, &more) else { continue };
            let Some(shape) = Shape::of(&graph).filter(|shape| is_allowed(&survey, &graph, shape)) else {
                continue;
            };
            let worth = worth::of(&survey, &graph, &shape);
            let added = worth.growth - so_far.growth;
            if worth.growth <= MOST_GROWTH && worth.saving - so_far.saving > (price * added).max(0.0) {
                (tracking, best, so_far) = (more, Some(graph), worth);
            }
        }
    }
    best.map(|graph| reshape::rebuild(function, graph)).is_some()
}

impl<'a> Survey<'a> {
    fn new(function: &'a Function, program: &'a Program<'a>) -> Survey<'a> {
        let (mut predecessors, mut sizes) = (vec![Vec::new(); function.blocks.len()], Vec::new());
        for (id, block) in function.blocks.iter().enumerate() {
            block.exit.targets().iter().for_each(|&target| predecessors[target].push(id));
            let size = |&value: &Value| match function[value].op {
                Op::Phi | Op::Index | Op::Global | Op::Frame | Op::Text => 0,
                op if op.is_call() => 2 + function[value].list().len(),
                _ => 1,
            };
            let tests = usize::from(matches!(block.exit, Exit::Branch(..)));
            sizes.push(function.code(id).iter().map(size).sum::<usize>() + 2 * tests);
        }
        let loop_ends = function.loop_ends();
        let weights = Weights::new(function, program, &loop_ends);
        Survey { function, program, homes: function.homes(), predecessors, sizes, loop_ends, weights }
    }

    /// The values that are compared with constants, the busiest first, and the blocks that do so.
    fn tested_values(&self) -> Vec<(Value, Vec<BlockId>)> {
        let tests = self.function.blocks.iter().enumerate().filter_map(|(id, block)| match block.exit {
            Exit::Branch(test, _) if matches!(self.function[test.b].op, Op::Constant | Op::Phi) => {
                Some((test.a, id))
            }
            _ => None,
        });
        let mut tests: Vec<_> = tests.collect();
        tests.sort_unstable();
        let groups = tests.chunk_by(|one, next| one.0 == next.0);
        let mut groups: Vec<(_, Vec<_>)> =
            groups.map(|group| (group[0].0, group.iter().map(|test| test.1).collect())).collect();
        let weight = |blocks: &[BlockId]| blocks.iter().map(|&block| self.weights.of(block)).sum::<Cost>();
        groups.sort_by_key(|group| std::cmp::Reverse(weight(&group.1)));
        groups.truncate(MOST_TESTED_VALUES);
        groups
    }

    /// Whether each loop of a graph is one of the function's own, with one way round.
    fn keeps_loops(&self, graph: &[Version], shape: &Shape) -> bool {
        (0..graph.len()).all(|header| match shape.latches(header).collect::<Vec<_>>()[..] {
            [] => {
                self.loop_ends[graph[header].block].is_none()
                    || self.is_written_out(graph, graph[header].block)
            }
            [latch] => self.loop_ends[graph[header].block] == Some(graph[latch].block),
            _ => false,
        })
    }

    fn loses_a_loop(&self, graph: &[Version], shape: &Shape) -> bool {
        let loops = (0..graph.len()).filter(|&version| shape.heads_loop(version));
        loops.count() < self.loop_ends.iter().flatten().count()
    }

    /// Whether a loop's last test is settled in every version.
    fn is_written_out(&self, graph: &[Version], header: BlockId) -> bool {
        graph
            .iter()
            .all(|version| Some(version.block) != self.loop_ends[header] || version.targets.len() == 1)
    }
}
