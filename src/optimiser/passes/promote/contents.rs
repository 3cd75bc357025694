//! What a few places in memory are known to hold, so that they need not be read again.

use super::{Promoter, Round};
use crate::optimiser::ir::{BlockId, Function, Node, Op, Value};
use crate::optimiser::memory::{self, Access};

/// A value kept for long ties up a register, which costs more than a load does.
const PLACES_REMEMBERED: usize = 8;

#[derive(Clone, Copy)]
pub enum Place {
    Global(usize),
    Memory(Access),
}

/// What was last read from or written to each place.
#[derive(Clone, Default)]
pub struct Contents(Vec<(Place, Value)>);

impl Contents {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn forget_memory(&mut self) {
        self.0.retain(|known| matches!(known.0, Place::Global(_)));
    }

    fn of(&self, function: &Function, place: Place) -> Option<Value> {
        let known = self.0.iter().find(|known| match (known.0, place) {
            (Place::Global(one), Place::Global(other)) => one == other,
            (Place::Memory(one), Place::Memory(other)) => memory::are_the_same(function, one, other),
            _ => false,
        });
        known.map(|known| known.1)
    }

    pub fn write(&mut self, function: &Function, place: Place, value: Value) {
        self.0.retain(|known| match (known.0, place) {
            (Place::Global(one), Place::Global(other)) => one != other,
            (Place::Memory(one), Place::Memory(other)) => !memory::may_overlap(function, one, other),
            _ => true,
        });
        self.remember(place, value);
    }

    pub fn remember(&mut self, place: Place, value: Value) {
        if self.0.len() == PLACES_REMEMBERED {
            self.0.remove(0);
        }
        self.0.push((place, value));
    }
}

impl Promoter<'_> {
    /// For a block that heads no loop, in a later round.
    pub(super) fn contents_on_every_way(&self, block: BlockId) -> Contents {
        let mut ways = self.edges_into(block).map(|edge| &self.left[edge.from]);
        let mut common = ways.next().cloned().unwrap_or_default();
        ways.for_each(|way| common.0.retain(|&(place, value)| way.of(self.function, place) == Some(value)));
        common
    }

    /// What a load would give.
    #[inline]
    pub(super) fn known_contents(&mut self, block: BlockId, load: Node, place: Place) -> Option<Value> {
        let known = self.contents.of(self.function, place);
        if known.is_some() || self.round == Round::First {
            return known;
        }
        let function = &*self.function;
        let constant =
            memory::constant_at(function, self.program, &load, |index| function.as_constant(index));
        constant
            .map(|constant| self.function.constant(load.size, constant))
            .or_else(|| self.merged_contents(block, load, place))
    }

    /// If each way into a block knows what its first load will give, a phi takes the load's place.
    fn merged_contents(&mut self, block: BlockId, load: Node, place: Place) -> Option<Value> {
        let function = &*self.function;
        let is_first =
            function.schedule[self.block_start..].iter().all(|&value| function[value].op == Op::Phi);
        (is_first && self.variables.written_in_loop(block).is_none()).then_some(())?;
        let input = |from: BlockId| {
            let place = match place {
                Place::Memory(access) if function.schedule[self.block_start..].contains(&access.address) => {
                    Place::Memory(access.at(function.input_from(access.address, from)))
                }
                _ => place,
            };
            Some([self.left[from].of(function, place)?, Value(from as u32)])
        };
        let list: Vec<_> = self.edges_into(block).map(|edge| input(edge.from)).collect::<Option<_>>()?;
        (!list.is_empty()).then_some(())?;
        let phi = Node { op: Op::Phi, is_named: true, ..load }.numbered(block);
        let phi = self.function.listing(phi, list.into_iter().flatten().rev());
        let phi = self.function.append(phi);
        self.contents.remember(place, phi);
        Some(phi)
    }
}
