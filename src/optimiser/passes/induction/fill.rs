//! A loop that only fills or copies a known number of bytes or words does so by longs.
//!
//! Needs: what `induction` leaves. Keeps: the blocks.

use super::{Induction, Stepped};
use crate::m68000::Size;
use crate::optimiser::ir::{Exit, Node, Op, Value, bits, mask};
use crate::optimiser::memory::{self, Access};
use crate::optimiser::passes::builder::Builder;

const FEWEST_BYTES: i32 = 8;

impl Induction<'_> {
    /// Nothing unused may be left in the function.
    pub(super) fn widen_moves(&mut self) -> Option<()> {
        let (function, block) = (&*self.function, self.one.header);
        let Exit::Branch(test, _) = function.blocks[block].exit else { return None };
        let counter =
            self.stepped.iter().copied().find(|one| one.next == test.a && function.counts_down(block))?;
        let store = function.code(block).iter().copied().find(|&value| function[value].op == Op::Store)?;
        let (stored, size) = (function[store].b, Access::of(function, store).size);
        let bytes = bits(size) as i32 / 8;
        let is_even = |address: &Node| {
            matches!(address.op, Op::Global | Op::Frame) && function[address.b].number % 2 == 0
        };
        let pointer = |access: Value| {
            let pointer =
                self.stepped.iter().find(|one| one.phi == function[access].a && one.step == bytes)?;
            (size == Size::Word || is_even(&function[function.original(pointer.first)])).then_some(*pointer)
        };
        let (to, constant) = (pointer(store)?, function.as_constant(stored));
        let is_apart = |from: &Stepped| {
            memory::are_in_different_objects(
                function,
                function.original(from.first),
                function.original(to.first),
            )
        };
        let is_copy = function[stored].op == Op::Load && self.is_in_loop(stored);
        let from = if is_copy { Some(pointer(stored).filter(is_apart)?) } else { constant.map(|_| None)? };
        let (uses, inside) = (function.count_uses(), function.count_uses_in(self.one.blocks()));
        let total = (i32::from(function.as_constant(counter.first)? as u16) + 1) * bytes;
        let is_plain = self.one.latch == block
            && !function.code(block).iter().any(|&value| function[value].is_device_access())
            && function.code(block).len() == if is_copy { 8 } else { 5 }
            && function.code(block).iter().all(|value| uses[value.index()] == inside[value.index()]);
        (is_plain && size != Size::Long && total >= FEWEST_BYTES).then_some(())?;

        // What is left over is done first.
        Builder::at_end(self.function, self.one.before, |builder| {
            for offset in (total / 4 * 4..total).step_by(bytes as usize) {
                let mut at = |pointer: Stepped| builder.with_constant(Op::Add, pointer.first, offset.into());
                let (target, source) = (at(to), from.map(at));
                let value =
                    source.map_or(stored, |source| builder.sized(Op::Load, size, source, Value::NONE));
                builder.function.append(builder.function[store].with(target, value));
            }
        });
        let function = &mut *self.function;
        let count = function.constant(Size::Word, total / 4 - 1);
        function.set_input(counter.phi, self.one.before, count);
        let four = function.constant(Size::Long, 4);
        from.into_iter().chain([to]).for_each(|pointer| function[pointer.next].b = four);
        match constant.map(|constant| constant as u32 & mask(size)) {
            Some(unit) => {
                function[store].b = function.constant(Size::Long, (u32::MAX / mask(size) * unit) as i32)
            }
            None => function[stored].size = Size::Long,
        }
        Some(())
    }
}
