//! Chooses the variables to promote, and finds where each is live.
//!
//! At most 128 are chosen, so that a set of them is one integer and the work on a function stays in
//! proportion to its size. No more could be in registers at once; the rest stay in the frame.

use crate::m68000::Size;
use crate::optimiser::ir::{BlockId, Function, Op};

pub type Set = u128;

pub fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(lowest)
    })
}

#[derive(Clone, Copy, Default)]
struct BlockFacts {
    live_in: Set,
    written: Set,
    /// For a loop's header: what any block of the loop writes.
    written_in_loop: Set,
}

pub struct Variables {
    /// For each variable of the function, its number among the chosen.
    numbers: Vec<Option<u8>>,
    sizes: Vec<Size>,
    blocks: Vec<BlockFacts>,
    loop_ends: Vec<Option<BlockId>>,
}

impl Variables {
    pub fn choose(function: &Function, is_allowed: bool, is_first: bool) -> Variables {
        let loop_ends = function.loop_ends();
        let mut is_named = vec![is_first; function.variables.len()];
        for node in function
            .values()
            .take_while(|_| !is_first)
            .map(|value| &function[value])
            .filter(|node| matches!(node.op, Op::Get | Op::Set))
        {
            is_named[node.index()] = true;
        }
        let mut ranking: Vec<usize> = (0..function.variables.len())
            .filter(|&variable| {
                is_allowed && is_named[variable] && function.variables[variable].size != Size::None
            })
            .collect();
        if ranking.len() > Set::BITS as usize {
            let weights = weigh(function, &loop_ends);
            ranking.sort_by_key(|&variable| std::cmp::Reverse(weights[variable]));
            ranking.truncate(Set::BITS as usize);
        }
        let mut numbers = vec![None; function.variables.len()];
        (0..).zip(&ranking).for_each(|(number, &variable)| numbers[variable] = Some(number));
        let sizes = ranking.iter().map(|&variable| function.variables[variable].size).collect();
        let mut variables = Variables {
            numbers,
            sizes,
            blocks: vec![BlockFacts::default(); function.blocks.len()],
            loop_ends,
        };
        variables.note_reads_and_writes(function);
        variables.spread_liveness(function);
        variables
    }

    fn note_reads_and_writes(&mut self, function: &Function) {
        let mut open_loops: Vec<(BlockId, BlockId)> = Vec::new();
        for id in 0..function.blocks.len() {
            let (mut read, mut written): (Set, Set) = (0, 0);
            for node in function.code(id).iter().map(|&value| &function[value]) {
                if matches!(node.op, Op::Get | Op::Set) {
                    let bit = self.numbers[node.index()].map_or(0, |number| 1 << number);
                    if node.op == Op::Get { read |= bit & !written } else { written |= bit }
                }
            }
            self.blocks[id] = BlockFacts { live_in: read, written, written_in_loop: 0 };
            open_loops.extend(self.loop_ends[id].map(|end| (id, end)));
            while let Some(&(header, end)) = open_loops.last() {
                self.blocks[header].written_in_loop |= written;
                if end > id {
                    break;
                }
                written = self.blocks[header].written_in_loop;
                open_loops.pop();
            }
        }
    }

    fn spread_liveness(&mut self, function: &Function) {
        // A block's own reads are known before any sweep, so only what a header learns later is news.
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (id, block) in function.blocks.iter().enumerate().rev() {
                let live_out =
                    block.exit.targets().iter().fold(0, |live, &target| live | self.blocks[target].live_in);
                let facts = &mut self.blocks[id];
                let live_in = facts.live_in | live_out & !facts.written;
                has_changed |= live_in != facts.live_in && self.loop_ends[id].is_some();
                facts.live_in = live_in;
            }
        }
    }

    pub fn count(&self) -> usize {
        self.sizes.len()
    }

    #[inline]
    pub fn chosen(&self, variable: usize) -> Option<usize> {
        self.numbers[variable].map(usize::from)
    }

    pub fn size(&self, chosen: usize) -> Size {
        self.sizes[chosen]
    }

    pub fn live_in(&self, block: BlockId) -> Set {
        self.blocks[block].live_in
    }

    /// `None` unless the block heads a loop.
    pub fn written_in_loop(&self, block: BlockId) -> Option<Set> {
        self.loop_ends[block].map(|_| self.blocks[block].written_in_loop)
    }
}

/// How often each variable is named, counting eight times over for each loop.
fn weigh(function: &Function, loop_ends: &[Option<BlockId>]) -> Vec<u64> {
    let mut weights = vec![0; function.variables.len()];
    let mut open_loops = Vec::new();
    for (id, &end) in loop_ends.iter().enumerate() {
        while open_loops.pop_if(|end| *end < id).is_some() {}
        open_loops.extend(end);
        for node in function
            .code(id)
            .iter()
            .map(|&value| &function[value])
            .filter(|node| matches!(node.op, Op::Get | Op::Set))
        {
            weights[node.index()] += 1 << (3 * open_loops.len().min(8));
        }
    }
    weights
}
