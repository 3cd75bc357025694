//! The test that closes a loop.

use super::{Induction, Stepped};
use crate::buffer::Relation;
use crate::m68000::Size;
use crate::optimiser::ir::{Comparison, Condition, Exit, Op, Value, read_as};
use crate::optimiser::passes::builder::Builder;
use crate::optimiser::ranges::{self, Interval};

/// The test for another pass, with the stepped value on the left.
#[derive(Clone, Copy)]
struct Closing {
    counter: Stepped,
    condition: Condition,
    limit: Value,
    /// It tests the value from before the step, as a `for` loop does.
    tests_old: bool,
}

impl Induction<'_> {
    pub(super) fn improve_exit_test(&mut self, has_a_register_to_spare: bool) {
        let Exit::Branch(test, targets) = self.function.blocks[self.one.latch].exit else { return };
        let (condition, exit) = if targets[0] == self.one.header {
            (test.condition, targets[1])
        } else {
            (test.condition.opposite(), targets[0])
        };
        let sides = [(condition, test.a, test.b), (condition.swapped(), test.b, test.a)];
        let closing = sides.into_iter().find_map(|(condition, value, limit)| {
            let counter =
                *self.stepped.iter().find(|stepped| [stepped.phi, stepped.next].contains(&value))?;
            self.is_invariant(limit).then_some(Closing {
                counter,
                condition,
                limit,
                tests_old: value == counter.phi,
            })
        });
        let counted =
            closing.filter(|_| has_a_register_to_spare).and_then(|closing| self.count_down(closing));
        let better = counted
            .or_else(|| self.test_new_value(closing?))
            .or_else(|| self.forget_old_value(Comparison { condition, ..test }));
        if let Some(better) = better {
            self.function.blocks[self.one.latch].exit = Exit::Branch(better, [self.one.header, exit]);
        }
    }

    fn is_invariant(&self, value: Value) -> bool {
        match self.is_surveyed {
            true => !self.is_in_loop(value),
            // In a large program outer loops are not surveyed, for that would take time for each level.
            false => self.function[value].op == Op::Constant || self.is_made_just_before(value),
        }
    }

    fn is_made_just_before(&self, value: Value) -> bool {
        const BLOCKS_BACK: usize = 8;
        const NODES_BACK: usize = 64;
        let dominators = std::iter::successors(Some(self.one.before), |&block| {
            (block > 0).then(|| self.function.blocks[block].dominator as usize)
        });
        dominators
            .take(BLOCKS_BACK)
            .any(|block| self.function.code(block).iter().rev().take(NODES_BACK).any(|&made| made == value))
    }

    /// With a step of one toward the limit: by how much the limit is beyond the last pass's value.
    fn overshoot(&self, Closing { counter, condition, limit, tests_old }: Closing) -> Option<i64> {
        let (short_of, not_beyond) = if counter.step > 0 {
            (Relation::Less, Relation::LessEqual)
        } else {
            (Relation::Greater, Relation::GreaterEqual)
        };
        let starts = |relation| {
            let test =
                Comparison { condition: Condition { relation, ..condition }, a: counter.first, b: limit };
            ranges::proves(self.function, test, self.one.before)
        };
        let is_inside = || {
            let all = Interval::all(self.function[limit].size, condition.is_signed);
            let range = ranges::of(self.function, limit, condition.is_signed, self.one.before);
            if counter.step > 0 { range.high < all.high } else { range.low > all.low }
        };
        match (condition.relation, tests_old) {
            _ if counter.step.unsigned_abs() != 1 => None,
            (Relation::NotEqual, false) => Some(1),
            (relation, true) if relation == short_of => starts(not_beyond).then_some(0),
            (relation, false) if relation == short_of => starts(short_of).then_some(1),
            (relation, false) if relation == not_beyond => (starts(not_beyond) && is_inside()).then_some(0),
            _ => None,
        }
    }

    /// One less than the passes of a loop between constants, if the step never wraps before the last.
    fn constant_count(&self, Closing { counter, condition, limit, tests_old }: Closing) -> Option<i64> {
        let size = self.function[limit].size;
        let read = |value| Some(read_as(size, condition.is_signed, self.function.as_constant(value)?));
        let (step, limit) = (i64::from(counter.step), read(limit)?);
        let tested = read(counter.first)? + if tests_old { 0 } else { step };
        let distance = match (condition.relation, step > 0) {
            (Relation::Less, true) | (Relation::Greater, false) => (limit - tested) * step.signum(),
            (Relation::LessEqual, true) | (Relation::GreaterEqual, false) => {
                (limit - tested) * step.signum() + 1
            }
            _ => return None,
        };
        let count = (distance.max(0) + step.abs() - 1).checked_div(step.abs())?;
        (count <= u16::MAX.into() && Interval::all(size, condition.is_signed).holds(tested + count * step))
            .then_some(count)
    }

    /// For a `for` loop that cannot be shown to begin within its limit: the value of its last pass.
    fn last_value(&mut self, Closing { counter, condition, limit, tests_old }: Closing) -> Option<Value> {
        let further = match (condition.relation, counter.step) {
            (Relation::Less, 1) => Op::Greatest(condition.is_signed),
            (Relation::Greater, -1) => Op::Least(condition.is_signed),
            _ => return None,
        };
        (tests_old && self.function[limit].size == Size::Word).then(|| {
            Builder::at_end(self.function, self.one.before, |builder| {
                builder.binary(further, limit, counter.first)
            })
        })
    }

    fn count_down(&mut self, closing: Closing) -> Option<Comparison> {
        let Closing { counter, limit, .. } = closing;
        let first = if let Some(count) = self.constant_count(closing) {
            self.function.constant(Size::Word, count as i32)
        } else {
            let (overshoot, limit) = match self.overshoot(closing) {
                Some(overshoot) => (overshoot, limit),
                None => (0, self.last_value(closing)?),
            };
            let (high, low) = if counter.step > 0 { (limit, counter.first) } else { (counter.first, limit) };
            if self.function[limit].size == Size::Long {
                let [high, low] = [high, low]
                    .map(|end| ranges::of(self.function, end, closing.condition.is_signed, self.one.before));
                (high.high - low.low <= u16::MAX.into() && closing.condition.relation != Relation::NotEqual)
                    .then_some(())?;
            }
            Builder::at_end(self.function, self.one.before, |builder| {
                let distance = builder.binary(Op::Subtract, high, low);
                let count = builder.with_constant(Op::Add, distance, -overshoot);
                builder.resized(count, Size::Word, false)
            })
        };
        let (_, next) = self.new_stepped(first, -1);
        Some(Comparison {
            condition: Condition::NOT_EQUAL,
            a: next,
            b: self.function.constant(Size::Word, -1),
        })
    }

    /// Testing the value from before the step would keep both alive.
    fn test_new_value(&mut self, closing: Closing) -> Option<Comparison> {
        let Closing { counter, condition, limit, tests_old } = closing;
        let all = Interval::all(self.function[limit].size, condition.is_signed);
        let can_step = |value: Value, block: usize| {
            let range = ranges::of(self.function, value, condition.is_signed, block);
            all.holds(range.low + i64::from(counter.step)) && all.holds(range.high + i64::from(counter.step))
        };
        let condition = match tests_old {
            true if can_step(limit, self.one.before) && can_step(counter.phi, self.one.latch) => condition,
            true => self.overshoot(closing).map(|_| Condition::NOT_EQUAL)?,
            false => return None,
        };
        let limit = Builder::at_end(self.function, self.one.before, |builder| {
            builder.with_constant(Op::Add, limit, counter.step.into())
        });
        Some(Comparison { condition, a: counter.next, b: limit })
    }

    /// Failing all else, the old value is worked back from the new.
    fn forget_old_value(&mut self, test: Comparison) -> Option<Comparison> {
        let function = &*self.function;
        let steps_it =
            |&next: &Value| matches!(function[next].op, Op::Add | Op::Subtract) && function[next].a == test.a;
        let next = function
            .phis(self.one.header)
            .map(|phi| function.input_from(phi, self.one.latch))
            .find(steps_it)?;
        // The step must have been taken on every way to the test.
        function.code(self.one.latch).contains(&next).then_some(())?;
        let node = function[next];
        let undone = if node.op == Op::Add { Op::Subtract } else { Op::Add };
        Some(Comparison {
            a: Builder::at_end(self.function, self.one.latch, |builder| builder.binary(undone, next, node.b)),
            ..test
        })
    }
}
