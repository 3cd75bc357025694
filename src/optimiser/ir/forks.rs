//! A branch whose two ways meet again at once, as in `if a < b then a else b fi`.

use super::{Block, BlockId, Comparison, Exit, Function, Op, Value};

#[derive(Clone, Copy)]
pub struct Fork {
    pub block: BlockId,
    pub test: Comparison,
    /// For each way, the block from which it enters `join`: an arm, or `block` itself.
    pub arms: [BlockId; 2],
    pub join: BlockId,
}

impl Function {
    /// After `promote`.
    pub fn fork(&self, block: BlockId) -> Option<Fork> {
        let Exit::Branch(test, targets) = self.blocks[block].exit else { return None };
        let [(one, join), (other, other_join)] = targets.map(|target| match self.blocks[target] {
            Block { has_one_way_in: true, exit: Exit::Jump(next), .. } if next > target => (target, next),
            _ => (block, target),
        });
        (join == other_join && join > block).then_some(Fork { block, test, arms: [one, other], join })
    }

    /// One with nothing in its arms.
    pub fn empty_fork(&self, block: BlockId) -> Option<Fork> {
        self.fork(block).filter(|fork| fork.code(self).next().is_none())
    }

    /// Changes the predecessors that a block's phis name, and drops those for which `edit` gives none.
    pub fn edit_inputs(&mut self, block: BlockId, edit: impl Fn(BlockId) -> Option<BlockId>) {
        for phi in self.phis(block).collect::<Vec<_>>() {
            let inputs =
                self.inputs(phi).filter_map(|(from, input)| Some([Value(edit(from)? as u32), input]));
            let mut inputs: Vec<_> = inputs.collect();
            inputs.sort_unstable();
            self[phi] = self.listing(self[phi], inputs.into_iter().flatten());
        }
    }

    /// Gives a phi another value for the way from one predecessor.
    pub fn set_input(&mut self, phi: Value, from: BlockId, input: Value) {
        debug_assert!(self[phi].op == Op::Phi);
        let list = self[phi].list();
        let (pairs, _) = self.lists[list].as_chunks_mut::<2>();
        pairs[pairs.partition_point(|pair| pair[0].index() < from)][1] = input;
    }
}

impl Fork {
    /// What its arms hold.
    pub fn code(self, function: &Function) -> impl Iterator<Item = Value> {
        self.arms
            .into_iter()
            .filter(move |&arm| arm != self.block)
            .flat_map(|arm| function.code(arm))
            .copied()
    }

    pub fn input(&self, function: &Function, phi: Value, way: usize) -> Value {
        function.input_from(phi, self.arms[way])
    }

    /// Replaces the branch and its arms by a jump, on which the phis get what the first way gave them.
    pub fn close(&self, function: &mut Function) {
        function.edit_inputs(self.join, |from| match from {
            _ if from == self.arms[0] => Some(self.block),
            _ => (from != self.arms[1]).then_some(from),
        });
        for arm in self.arms.into_iter().filter(|&arm| arm != self.block) {
            function.blocks[arm] = Block::new(0..0, Exit::Dead, 0);
        }
        function.blocks[self.block].exit = Exit::Jump(self.join);
    }
}
