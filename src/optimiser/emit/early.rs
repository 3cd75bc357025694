//! Moves that belong to one way out of a branch, but are made before its test. That way then needs no
//! jump of its own, and on the other the moves do no harm.

use super::Emitter;
use super::moves;
use super::place::Place;
use crate::optimiser::allocate::Registers;
use crate::optimiser::ir::{BlockId, Exit, Value};

/// In cycles.
const JUMP: f32 = 10.0;
const MOVE: f32 = 4.0;
/// What a branch saves by not being taken.
const FALLING: f32 = 2.0;

pub type Edge = (BlockId, BlockId);

impl Emitter<'_> {
    /// For each branch, the edge whose moves it makes.
    pub(super) fn choose_early_moves(&self) -> Vec<Option<Edge>> {
        let mut is_in_chain = vec![false; self.function.blocks.len()];
        let choose = |block: BlockId| {
            if !is_in_chain[block] {
                self.long_chain(block).into_iter().flatten().for_each(|link| is_in_chain[link.0] = true);
            }
            let Exit::Branch(_, [one, other]) = self.function.blocks[block].exit else { return None };
            let ways = [[one, other], [other, one]].into_iter().filter(|_| !is_in_chain[block]);
            let gains = ways.filter_map(|[target, other]| self.gain_of_early_moves(block, target, other));
            gains
                .max_by(|one, other| one.0.total_cmp(&other.0))
                .filter(|best| best.0 > 0.0)
                .map(|best| best.1)
        };
        (0..self.function.blocks.len()).map(choose).collect()
    }

    /// The edge on which a way does its work, if that is nothing but moves.
    fn moving_edge(&self, block: BlockId, target: BlockId) -> Edge {
        let arm = &self.function.blocks[target];
        match arm.exit {
            Exit::Jump(join)
                if arm.has_one_way_in && self.steps_in(target) == 0 && !self.has_moves(block, target) =>
            {
                (target, join)
            }
            _ => (block, target),
        }
    }

    fn gain_of_early_moves(&self, block: BlockId, target: BlockId, other: BlockId) -> Option<(f32, Edge)> {
        let function = self.function;
        let (edge @ (from, to), other_edge) =
            (self.moving_edge(block, target), self.moving_edge(block, other));
        let needed = self.needed_on(block, other) | self.read_by(function.blocks[block].exit.operands());
        let is_harmless = |to: Place| matches!(to, Place::Register(register) if !needed.holds(register));
        let count =
            self.moves_on(from, to).try_fold(0.0, |count, one| is_harmless(one.to).then_some(count + 1.0))?;
        let is_next = |from: BlockId| {
            from < to && function.blocks[from + 1..to].iter().all(|between| between.is_dead())
        };
        let is_free_already = (other_edge.1 == to || from == block && is_next(block))
            && !self.has_moves(other_edge.0, other_edge.1);
        let [a, b] = function.blocks[block].exit.operands();
        // The count is made by `dbra`, after the moves.
        let is_counted = self.counting(block).is_some();
        let reads_count = is_counted && self.moves_on(from, to).any(|one| one.from == self.place(a));
        if count == 0.0 || is_free_already || reads_count {
            return None;
        }
        let chance = self.allocation.weights.chance(function, block, target);
        let gain = match from != block && is_next(from) {
            true => (1.0 - chance) * (JUMP - count * MOVE),
            false => chance * (JUMP - FALLING) - (1.0 - chance) * (count * MOVE - FALLING),
        };
        let follows_its_operand =
            function.code(block).last().map_or(function.blocks[block].has_one_way_in, |&last| last == a);
        let loses_flags = !is_counted && follows_its_operand && function.as_constant(b) == Some(0);
        Some((gain - if loses_flags { MOVE } else { 0.0 }, edge))
    }

    /// The registers whose values are needed on an edge or beyond it.
    pub(super) fn needed_on(&self, from: BlockId, to: BlockId) -> Registers {
        let (function, live) = (self.function, self.allocation.busy(self.allocation.starts[to]));
        function.phis(to).fold(live, |live, phi| live.without(self.place(phi).registers()))
            | self.read_by(function.phis(to).map(|phi| function.input_from(phi, from)))
    }

    fn read_by(&self, operands: impl IntoIterator<Item = Value>) -> Registers {
        let mut read = Registers::default();
        for operand in operands {
            self.selection.for_sources(self.function, operand, &mut |source| {
                read = read | self.place(source).registers()
            });
        }
        read
    }

    /// Until `self.reserved` is cleared, the registers that they fill are not taken as scratch.
    pub(super) fn make_early_moves(&mut self, block: BlockId) {
        if let Some(&Some((from, to))) = self.early.get(block) {
            let mut moves: Vec<_> = self.all_moves_on(from, to).collect();
            self.reserved = moves.iter().fold(Registers::default(), |all, one| all | one.to.registers());
            moves::in_parallel(&mut self.writer, &mut moves);
        }
    }

    pub(super) fn is_made_early(&self, from: BlockId, to: BlockId) -> bool {
        let branches = [from, self.function.blocks[from].dominator as usize];
        !self.early.is_empty() && branches.iter().any(|&branch| self.early[branch] == Some((from, to)))
    }
}
