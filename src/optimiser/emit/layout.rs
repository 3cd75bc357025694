//! The order in which blocks are written. Moves belong to edges, so any order is correct.

use super::Emitter;
use crate::optimiser::ir::{BlockId, Exit};

pub struct Layout {
    pub order: Vec<BlockId>,
    /// For a block that does nothing, the one that it leads to; for any other, itself.
    leads_to: Vec<BlockId>,
    /// For each block, its place in `order`.
    places: Vec<usize>,
}

impl Layout {
    pub fn runs_into(&self, block: BlockId, next: BlockId) -> bool {
        self.places[block] + 1 == self.places[next]
    }

    pub fn after(&self, block: BlockId) -> Option<BlockId> {
        self.order.get(self.places[block] + 1).copied()
    }

    /// Whether a block is `first` or comes after it.
    pub fn is_after(&self, block: BlockId, first: Option<BlockId>) -> bool {
        first.is_some_and(|first| self.places[block] >= self.places[first])
    }

    /// The first block from this one on that does something.
    #[inline]
    pub fn destination(&self, mut block: BlockId) -> BlockId {
        while self.leads_to[block] != block {
            block = self.leads_to[block];
        }
        block
    }
}

impl Emitter<'_> {
    pub(super) fn lay_out(&self) -> Layout {
        let blocks = &self.function.blocks;
        let mut leads_to: Vec<_> = (0..blocks.len()).collect();
        for (id, block) in blocks.iter().enumerate().skip(1).rev() {
            if let Exit::Jump(target) = block.exit
                && self.steps_in(id) == 0
                && !self.has_moves(id, target)
            {
                leads_to[id] = if target > id { leads_to[target] } else { target };
            }
        }
        let mut layout =
            Layout { order: (0..blocks.len()).collect(), leads_to, places: vec![0; blocks.len()] };
        for header in (0..blocks.len()).rev() {
            self.move_test_to_bottom(header, &mut layout.order);
        }
        // The code for failures goes out of the way.
        layout.order[1..].sort_by_key(|&id| matches!(blocks[id].exit, Exit::Stop));
        layout.order.retain(|&id| !blocks[id].is_dead() && layout.leads_to[id] == id);
        layout.order.iter().enumerate().for_each(|(place, &id)| layout.places[id] = place);
        layout
    }

    pub(super) fn steps_in(&self, block: BlockId) -> usize {
        (self.allocation.starts[block + 1] - self.allocation.starts[block]) as usize / 2 - 2
    }

    /// A loop that ends in a plain jump is turned round, so that its last test ends it instead.
    fn move_test_to_bottom(&self, header: BlockId, order: &mut [BlockId]) {
        let (blocks, loop_ends) = (&self.function.blocks, &self.allocation.loop_ends);
        let Some(last) = loop_ends[header].filter(|&last| matches!(blocks[last].exit, Exit::Jump(_))) else {
            return;
        };
        let mut test = None;
        let mut id = header;
        while id < last {
            if let Some(inner_last) = loop_ends[id].filter(|_| id != header) {
                id = inner_last;
            } else if matches!(blocks[id].exit, Exit::Branch(_, targets) if targets.iter().any(|&target| target > last))
            {
                test = Some(id);
            }
            id += 1;
        }
        if let Some(test) = test {
            order[header..=last].rotate_left(test + 1 - header);
        }
    }
}
