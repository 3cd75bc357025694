//! A value that grows by the same amount on each pass, and takes longer to work out than an addition
//! does, is stepped instead.
//!
//! Needs: what `induction` leaves. Keeps: the blocks.

use super::Induction;
use super::pointers::DEEPEST;
use crate::m68000::Size;
use crate::optimiser::ir::{BlockId, Function, Op, Value};
use crate::optimiser::passes::builder::Builder;
use crate::optimiser::weights::Weights;

/// Any more would be pushed out of the registers.
const MOST_PHIS: usize = 7;

impl Induction<'_> {
    /// Nothing unused may be left in the function.
    pub(super) fn step_products(&mut self, weights: &Weights) {
        let mut uses = self.function.count_uses_in(self.one.blocks());
        let is_address = self.addresses();
        let code = |block| self.function.code(block).iter().map(move |&value| (block, value));
        // Going backwards, the largest expression is met first.
        for (block, value) in self.one.blocks().flat_map(code).rev().collect::<Vec<_>>() {
            let is_wanted = uses[value.index()] > 0 && !is_address.contains(&value);
            let has_room = self.function.phis(self.one.header).count() < MOST_PHIS;
            let Some((stride, factor)) = self.growth(block, value).filter(|_| is_wanted && has_room) else {
                continue;
            };
            let (size, mut left) = (self.function[value].size, uses.clone());
            let saved = self.cycles_freed(value, &mut left) * weights.of(block) / weights.of(self.one.header);
            if saved > if size == Size::Long || stride.unsigned_abs() > 8 { 12 } else { 8 } {
                let first = self.at_first(value, 0);
                let step = Builder::at_end(self.function, self.one.before, |builder| match factor {
                    Some(factor) => builder.with_constant(Op::Multiply, factor, stride.into()),
                    None => builder.function.constant(size, stride),
                });
                let (phi, _) = self.new_stepped_by(first, step);
                self.function[value] = self.function[value].becomes(Op::Copy, phi, Value::NONE);
                uses = left;
            }
        }
    }

    /// The sums that an addressing mode would make for nothing.
    fn addresses(&self) -> Vec<Value> {
        let nodes =
            self.one.blocks().flat_map(|block| self.function.code(block)).map(|&value| &self.function[value]);
        let accesses = nodes.filter(|node| matches!(node.op, Op::Load | Op::Store));
        accesses.flat_map(|access| [access.a, super::pointers::split(self.function, access.a).0]).collect()
    }

    /// By how much a value grows on each pass: a constant, perhaps times a value from outside the loop.
    fn growth(&self, block: BlockId, value: Value) -> Option<(i32, Option<Value>)> {
        let node = &self.function[value];
        // An index is known not to wrap only on the passes that use it.
        let is_exact = node.size != Size::Long || self.function.dominates(block, self.one.latch);
        if matches!(node.op, Op::Phi | Op::Copy)
            || !is_exact
            || self.stepped.iter().any(|one| one.next == value)
        {
            return None;
        }
        let product = |(stepped, factor): (Value, Value)| {
            (node.op == Op::Multiply && node.size == Size::Word && !self.is_in_loop(factor)).then_some(())?;
            Some((self.stride(stepped, DEEPEST)?, Some(factor)))
        };
        let growth = self.stride(value, DEEPEST).map(|stride| (stride, None));
        growth
            .or_else(|| [(node.a, node.b), (node.b, node.a)].into_iter().find_map(product))
            .filter(|found| found.0 != 0)
    }

    /// Takes a value's uses of its operands out of `uses`, and likewise for those that this leaves unused.
    fn cycles_freed(&self, value: Value, uses: &mut [u8]) -> u32 {
        let node = &self.function[value];
        let freed = [node.a, node.b].into_iter().filter(|&operand| self.is_in_loop(operand)).map(|operand| {
            let count = &mut uses[operand.index()];
            *count = count.saturating_sub(1);
            match *count == 0 && self.function[operand].op != Op::Phi {
                true => self.cycles_freed(operand, uses),
                // It has to be copied before it is worked on.
                false if operand == node.a => 4,
                false => 0,
            }
        });
        freed.sum::<u32>() + cycles(self.function, value)
    }
}

fn cycles(function: &Function, value: Value) -> u32 {
    let node = &function[value];
    let add = if node.size == Size::Long { 8 } else { 4 };
    match (node.op, function.as_constant(node.b)) {
        (Op::Multiply, _) => 60,
        (Op::ShiftLeft, Some(count @ 0..32)) => (add * count as u32).min(6 + 2 * count as u32),
        (Op::Copy | Op::Truncate, _) => 0,
        _ => add,
    }
}
