//! Moves a pointer's step up to the access that can make it for nothing, as `(An)+` or `-(An)`.

use super::pointers::split;
use super::{Induction, Stepped, stepped_in};
use crate::m68000::Size;
use crate::optimiser::ir::{BlockId, Op, Value, bits};
use crate::optimiser::memory::Access;
use crate::optimiser::passes::builder::Builder;

/// A load or a store through the pointer.
#[derive(Clone, Copy)]
struct Use {
    block: BlockId,
    access: Value,
    offset: i32,
}

impl Induction<'_> {
    pub(super) fn advance_steps(&mut self) {
        for pointer in stepped_in(self.function, self.one) {
            if self.function[pointer.phi].size == Size::Long {
                self.advance(pointer);
            }
        }
    }

    fn advance(&mut self, pointer: Stepped) -> Option<()> {
        let Stepped { next, step, .. } = pointer;
        let (function, (uses, step_block)) = (&*self.function, self.uses_before_step(pointer)?);
        let chosen = uses.iter().rposition(|one| {
            one.offset == step.min(0)
                && bits(Access::of(function, one.access).size) == 8 * step.unsigned_abs()
                && function.dominates(one.block, self.one.latch)
        })?;
        let (block, later) = (uses[chosen].block, &uses[chosen + 1..]);
        // A displacement costs half of what the step does.
        let gains = later.iter().filter(|one| one.offset == 0).count() < 2;
        let is_in_place = later.is_empty() && block == step_block;
        if !gains || is_in_place || !later.iter().all(|one| function.dominates(block, one.block)) {
            return None;
        }
        self.function.retain(step_block, |_, value| value != next);
        // Named, so that no sum is folded back through it.
        self.function[next].is_named = true;
        let mut blocks: Vec<_> = uses[chosen..].iter().map(|one| one.block).collect();
        blocks.dedup();
        let mut is_placed = false;
        for here in blocks {
            self.function.rewrite(here, |function, value| {
                if let Some(one) = later.iter().find(|one| one.access == value) {
                    function.schedule.extend((!std::mem::replace(&mut is_placed, true)).then_some(next));
                    let (position, offset) = (function[value].position, one.offset.wrapping_sub(step));
                    function[value].a =
                        Builder { function, position }.with_constant(Op::Add, next, offset.into());
                }
                function.schedule.push(value);
            });
            if !std::mem::replace(&mut is_placed, true) {
                self.function.surround(here, &[], &[next]);
            }
        }
        Some(())
    }

    /// The accesses in order, and the step's block. None if the pointer has any other use, since that
    /// would keep it alive beside its successor.
    fn uses_before_step(&self, Stepped { phi, next, .. }: Stepped) -> Option<(Vec<Use>, BlockId)> {
        let function = &*self.function;
        let is_pointer = |value: Value| value != next && split(function, value).0 == phi;
        let (mut uses, mut step_block) = (Vec::new(), None);
        for (block, value) in self.users_of(is_pointer)? {
            let node = &function[value];
            match node.op {
                _ if value == next => step_block = Some(block),
                _ if is_pointer(value) => {}
                Op::Load | Op::Store if step_block.is_none() && !is_pointer(node.b) => {
                    uses.push(Use { block, access: value, offset: split(function, node.a).1 })
                }
                _ => return None,
            }
        }
        Some((uses, step_block?))
    }
}
