//! Tests of one value against one constant after another, as `case` and `elif` make.

use super::{BlockId, Exit, Function, Value};
use crate::buffer::Relation;

/// A block, the constant that it tests for, and where it goes if that is found and if not.
pub type Link = (BlockId, i32, [BlockId; 2]);

impl Function {
    #[inline]
    fn link(&self, block: BlockId) -> Option<(Value, Link)> {
        let Exit::Branch(test, [one, other]) = self.blocks[block].exit else { return None };
        let targets = match test.condition.relation {
            Relation::Equal => [one, other],
            Relation::NotEqual => [other, one],
            _ => return None,
        };
        Some((test.a, (block, self.as_constant(self.uncopied(test.b))?, targets)))
    }

    /// The chain that a block ends by beginning. After that it has only blocks for which `is_bare` holds.
    #[inline]
    pub fn chain(
        &self,
        block: BlockId,
        is_bare: impl Fn(BlockId) -> bool + Clone,
    ) -> impl Iterator<Item = Link> + Clone {
        let follows = move |&(tested, (from, _, [_, next])): &(Value, Link)| {
            self.link(next).filter(|link| {
                link.0 == tested && next > from && self.blocks[next].has_one_way_in && is_bare(next)
            })
        };
        std::iter::successors(self.link(block), follows).map(|(_, link)| link)
    }
}
