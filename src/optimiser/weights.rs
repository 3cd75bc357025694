//! A guess at how often each block runs and each way is taken: a loop goes round several times, and a
//! value is seldom one given constant.

use super::ir::{BlockId, Comparison, Exit, Function, Loop, Op, Value};
use super::program::Program;
use crate::buffer::Relation;

/// Cycles, multiplied by a weight.
pub type Cost = u32;

/// The weight of a function's first block.
pub const ONCE: Cost = 16;
const HEAVIEST: f32 = 65536.0;
const PASSES_OF_A_LOOP: f32 = 8.0;
/// Most calls in a recursion are near its leaves, so a loop round one is short on average.
const PASSES_OF_A_RECURSION: f32 = 1.5;

/// Code that runs fewer times than this is not the busiest, whatever else its procedure holds.
const BUSY: f32 = 64.0;
const LONGEST_CHAIN: usize = 16;

#[derive(Clone, Copy, Default)]
struct Guess {
    weight: f32,
    /// That its exit goes to the first of its targets.
    chance: f32,
    /// The weight of the header of its loop.
    passes: f32,
}

pub struct Weights {
    guesses: Vec<Guess>,
    /// That of the busiest block, unless another procedure must have busier ones.
    heaviest: f32,
}

/// A loop that is being walked through.
#[derive(Clone, Copy)]
struct Open {
    last: BlockId,
    entries: f32,
    passes: f32,
}

impl Weights {
    /// `None` where there is no time for it.
    pub fn if_thorough(function: &Function, program: &Program) -> Option<Weights> {
        program.is_thorough_with(function).then(|| Weights::new(function, program, &function.loop_ends()))
    }

    pub fn new(function: &Function, program: &Program, loop_ends: &[Option<BlockId>]) -> Weights {
        let mut guesses = vec![Guess::default(); function.blocks.len()];
        guesses[0].weight = ONCE as f32;
        let is_own_call =
            |&value: &Value| (function[value].op, function[value].index()) == (Op::Call, function.procedure);
        let calls_itself = program.plan.fates[function.procedure].calls_itself;
        let own_calls: Vec<_> = (0..function.blocks.len())
            .filter(|&block| calls_itself && function.code(block).iter().any(is_own_call))
            .collect();
        let outside = Open { last: BlockId::MAX, entries: 0.0, passes: ONCE as f32 };
        let mut loops: Vec<Open> = Vec::new();
        for (id, block) in function.blocks.iter().enumerate() {
            while loops.pop_if(|open| open.last < id).is_some() {}
            // Each way out of a loop has been given all its entries.
            let mut weight = guesses[id].weight.min(loops.last().unwrap_or(&outside).passes);
            if let Some(last) = loop_ends[id] {
                let next_own_call = own_calls.get(own_calls.partition_point(|&block| block < id));
                let recurses = next_own_call.is_some_and(|&block| block <= last);
                let passes =
                    (weight * if recurses { PASSES_OF_A_RECURSION } else { PASSES_OF_A_LOOP }).min(1e9);
                loops.push(Open { last, entries: std::mem::replace(&mut weight, passes), passes });
            }
            let Open { last, entries, passes } = *loops.last().unwrap_or(&outside);
            let chance = match block.exit {
                Exit::Branch(test, targets) => chance(function, test, targets, id, last),
                _ => 1.0,
            };
            guesses[id] = Guess { weight, chance, passes };
            let targets = block.exit.targets();
            let leaves = targets.iter().any(|&target| target > last);
            for (&target, chance) in targets.iter().zip([chance, 1.0 - chance]).filter(|way| *way.0 > id) {
                guesses[target].weight += match target > last {
                    _ if matches!(function.blocks[target].exit, Exit::Stop) => 0.0,
                    true => entries.min(weight),
                    false if leaves => weight,
                    false => weight * chance,
                };
            }
        }
        let busy = BUSY * ONCE as f32 / program.plan.fates[function.procedure].frequency;
        Weights {
            heaviest: guesses.iter().fold(busy, |most, guess| most.max(guess.weight)).min(HEAVIEST),
            guesses,
        }
    }

    #[inline]
    pub fn of(&self, block: BlockId) -> Cost {
        self.guesses[block].weight.clamp(1.0, HEAVIEST) as Cost
    }

    /// The weight that a saving in a block is to be measured by, when it would take more code. Which loop is
    /// the busiest is only a guess, so this lies between that of the busiest and that of the block's own.
    pub fn yardstick(&self, block: BlockId) -> f32 {
        (self.guesses[block].passes.min(HEAVIEST) * self.heaviest).sqrt()
    }

    /// How many procedures a loop calls on each pass.
    pub fn calls_in(&self, function: &Function, one: Loop) -> f32 {
        let calls = |block| {
            function.code(block).iter().filter(|&&value| function[value].op.calls_procedure()).count()
        };
        let all: f32 = one.blocks().map(|block| calls(block) as f32 * self.guesses[block].weight).sum();
        all / self.guesses[one.header].weight.max(f32::MIN_POSITIVE)
    }

    /// That `from` goes on to `to`, which is one of its targets.
    pub fn chance(&self, function: &Function, from: BlockId, to: BlockId) -> f32 {
        let first = self.guesses[from].chance;
        if function.blocks[from].exit.targets()[0] == to { first } else { 1.0 - first }
    }

    pub fn of_way(&self, function: &Function, from: BlockId, to: BlockId) -> Cost {
        ((self.of(from) as f32 * self.chance(function, from, to)) as Cost).max(1)
    }
}

/// That a test holds, in a block whose loop ends at `last`.
fn chance(
    function: &Function,
    test: Comparison,
    targets: [BlockId; 2],
    block: BlockId,
    last: BlockId,
) -> f32 {
    const LEAVING: f32 = 1.0 / PASSES_OF_A_LOOP;
    let constant = function.as_constant(function.uncopied(test.b));
    let stops = targets.map(|target| matches!(function.blocks[target].exit, Exit::Stop));
    let leaves = targets.map(|target| target > last);
    let next = next_link(function, block);
    let rarely = |is_first: bool, rare: f32| if is_first { rare } else { 1.0 - rare };
    match (test.condition.relation, constant) {
        _ if stops[0] != stops[1] => rarely(stops[0], 0.0),
        _ if leaves[0] != leaves[1] => rarely(leaves[0], LEAVING),
        // Each test of a chain is as likely to end it as the next.
        _ if next.is_some() => {
            let links = std::iter::successors(next, |&link| next_link(function, link)).take(LONGEST_CHAIN);
            rarely(Some(targets[0]) != next, 1.0 / (links.count() + 2) as f32)
        }
        (relation @ (Relation::Equal | Relation::NotEqual), Some(..=-1 | 1..)) => {
            rarely(relation == Relation::Equal, 0.3)
        }
        (Relation::Equal | Relation::NotEqual, _) => 0.5,
        _ => 0.5,
    }
}

/// The target that goes on testing: the same value against another constant, or anything that may lead
/// where this block's other way does, as with `and` and `or`.
fn next_link(function: &Function, block: BlockId) -> Option<BlockId> {
    let Exit::Branch(test, [one, other]) = function.blocks[block].exit else { return None };
    let is_constant = |value| function.as_constant(function.uncopied(value)).is_some();
    let beyond = |way: BlockId| match function.blocks[way].exit {
        Exit::Jump(target) if function.code(way).is_empty() => target,
        _ => way,
    };
    let goes_on = |&[next, out]: &[BlockId; 2]| match function.blocks[next].exit {
        Exit::Branch(later, targets) if next > block => {
            targets.map(beyond).contains(&beyond(out))
                || test.a == later.a
                    && is_constant(test.b)
                    && is_constant(later.b)
                    && function.code(next).is_empty()
        }
        _ => false,
    };
    [[one, other], [other, one]].into_iter().find(goes_on).map(|[next, _]| next)
}
