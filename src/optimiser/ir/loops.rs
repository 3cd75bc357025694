//! Dominators and loops, which the order of the blocks makes cheap to find.

use super::{BlockId, Comparison, Condition, Exit, Function, Op};
use crate::m68000::Size;
use std::ops::Range;

/// A loop that is entered from one block, which does nothing but go to it, and closed by one.
#[derive(Clone, Copy)]
pub struct Loop {
    pub before: BlockId,
    pub header: BlockId,
    pub latch: BlockId,
    /// How many levels of loops it holds.
    pub height: usize,
}

impl Loop {
    pub fn blocks(&self) -> Range<BlockId> {
        self.header..self.latch + 1
    }
}

/// A loop that counts down to -1 with a counter of its own, and is to be written out several times.
#[derive(Clone, Copy)]
pub struct Unrolled {
    pub header: BlockId,
    pub latch: BlockId,
    pub copies: u32,
    pub passes: Option<u32>,
}

impl Function {
    /// After `promote`. It gives up, and says no, after a long search.
    pub fn dominates(&self, earlier: BlockId, block: BlockId) -> bool {
        const PATIENCE: usize = 200;
        let dominators =
            std::iter::successors(Some(block), |&block| Some(self.blocks[block].dominator as usize));
        dominators.take(PATIENCE).find(|&block| block <= earlier) == Some(earlier)
    }

    /// The last block that every way to either passes. Their dominators must be known.
    #[inline]
    pub fn common_dominator(&self, mut one: BlockId, mut other: BlockId) -> BlockId {
        while one != other {
            let later = if one > other { &mut one } else { &mut other };
            *later = self.blocks[*later].dominator as usize;
        }
        one
    }

    /// Whether a block ends as `dbra` does, by testing that a word has not just been counted down to -1.
    #[inline]
    pub fn counts_down(&self, block: BlockId) -> bool {
        let Exit::Branch(Comparison { condition: Condition::NOT_EQUAL, a, b }, _) = self.blocks[block].exit
        else {
            return false;
        };
        (self[a].op, self[a].size, self.as_constant(b), self.as_constant(self[a].b))
            == (Op::Add, Size::Word, Some(-1), Some(-1))
    }

    /// Whether a loop goes on until two things are equal, which may well take long.
    pub fn searches_in(&self, one: Loop) -> bool {
        let leaves_if_equal = |block: BlockId| match self.blocks[block].exit {
            Exit::Branch(test, [if_so, _]) if test.condition == Condition::EQUAL => if_so > one.latch,
            Exit::Branch(test, [_, if_not]) => test.condition == Condition::NOT_EQUAL && if_not > one.latch,
            _ => false,
        };
        let leaves =
            |&block: &BlockId| self.blocks[block].exit.targets().iter().any(|&target| target > one.latch);
        one.blocks().filter(leaves).all(leaves_if_equal)
    }

    /// Whether a loop ends when two things in memory differ, which is likely to be soon.
    pub fn matches_in(&self, one: Loop) -> bool {
        self.blocks[one.blocks()].iter().any(|block| {
            let Exit::Branch(Comparison { condition, a, b }, targets) = block.exit else { return false };
            matches!(condition, Condition::EQUAL | Condition::NOT_EQUAL)
                && targets[usize::from(condition == Condition::EQUAL)] > one.latch
                && (self[a].op, self[b].op) == (Op::Load, Op::Load)
        })
    }

    /// After `promote`. Inner loops come first.
    pub fn simple_loops(&self) -> Vec<Loop> {
        let mut latches = vec![0_u8; self.blocks.len()];
        let (mut loops, mut outermost) = (Vec::new(), Vec::<(BlockId, usize)>::new());
        for (latch, block) in self.blocks.iter().enumerate() {
            for &header in block.exit.targets().iter().filter(|&&target| target <= latch) {
                latches[header] = latches[header].saturating_add(1);
                let inner = std::iter::from_fn(|| outermost.pop_if(|inner| inner.0 >= header));
                let height = inner.map(|inner| inner.1 + 1).max().unwrap_or(0);
                outermost.push((header, height));
                loops.push(Loop { before: self.blocks[header].dominator as usize, header, latch, height });
            }
        }
        let ends = if loops.len() > 1 { self.loop_ends() } else { Vec::new() };
        let is_whole = |one: &Loop| ends.get(one.header).is_none_or(|&end| end == Some(one.latch));
        loops.retain(|one| {
            latches[one.header] == 1
                && is_whole(one)
                && matches!(self.blocks[one.before].exit, Exit::Jump(to) if to == one.header)
        });
        loops
    }

    /// For each block that heads a loop, the loop's last block.
    pub fn loop_ends(&self) -> Vec<Option<BlockId>> {
        let mut ends = vec![None; self.blocks.len()];
        for (id, block) in self.blocks.iter().enumerate() {
            block
                .exit
                .targets()
                .iter()
                .filter(|&&target| target <= id)
                .for_each(|&header| ends[header] = Some(id));
        }
        // A loop whose last back edge is inside an inner loop takes in all of that.
        let mut outermost: Vec<(BlockId, BlockId)> = Vec::new();
        for (header, end) in ends.iter_mut().enumerate().rev() {
            if let Some(end) = end {
                while let Some((_, inner_end)) = outermost.pop_if(|inner| inner.0 <= *end) {
                    *end = inner_end.max(*end);
                }
                outermost.push((header, *end));
            }
        }
        ends
    }
}
