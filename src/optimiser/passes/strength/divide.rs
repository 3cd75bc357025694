//! Quotients and remainders: by shifts and masks, by a reciprocal, or at a smaller size.

use super::Reducer;
use super::multiply::{cycles_by_instruction, cycles_for_word};
use crate::m68000::Size;
use crate::optimiser::ir::{Node, Op, Value, read_as};
use crate::optimiser::ranges::Interval;

/// To extend a word, divide it by a constant, and swap the remainder down.
const DIVU_CYCLES: u32 = 146;
const DIVS_CYCLES: u32 = 164;
const QUOTIENTS_REMEMBERED: usize = 8;

/// `x * multiplier >> 16 + shift` is `x / divisor` rounded down, or one less than that for a negative
/// `x` that divides exactly.
#[derive(Clone, Copy)]
struct Reciprocal {
    multiplier: i64,
    shift: i64,
}

impl Reciprocal {
    /// The one with the least shift that is right for dividends up to `largest` in size. Its
    /// multiplier is too large by `error` parts in `divisor`, and that must never reach a whole step.
    fn find(divisor: i64, largest: i64) -> Option<Reciprocal> {
        let candidates =
            (0..16).map(|shift| Reciprocal { multiplier: (1 << (16 + shift)) / divisor + 1, shift });
        let error = |one: &Reciprocal| one.multiplier * divisor - (1 << (16 + one.shift));
        candidates
            .take_while(|one| one.multiplier <= u16::MAX.into())
            .find(|one| error(one) * largest < 1 << (16 + one.shift))
    }

    fn cycles(self, is_signed: bool) -> u32 {
        cycles_by_instruction(self.multiplier as i32).0
            + 18
            + 2 * self.shift as u32
            + if is_signed { 24 } else { 0 }
    }
}

impl Reducer<'_, '_> {
    pub(super) fn divide(&mut self, value: Value, is_signed: bool, wants_remainder: bool) -> Option<Value> {
        let Node { a: x, b: y, size, .. } = self.builder.function[value];
        let divisor = self.builder.function.as_constant(y).map(|divisor| read_as(size, is_signed, divisor));
        if divisor.is_none() && size == Size::Word && !is_signed || divisor == Some(0) {
            return None;
        }
        let (dividend, divisors) = (self.range(x, is_signed), self.range(y, is_signed));
        let is_signed_now = dividend.low < 0 || divisors.low < 0;
        if let Some(divisor) = divisor.filter(|divisor| divisor.unsigned_abs().is_power_of_two()) {
            return Some(self.by_power_of_two(x, divisor, dividend.low < 0, wants_remainder));
        }
        let op = |is_signed| if wants_remainder { Op::Remainder(is_signed) } else { Op::Divide(is_signed) };
        let word = Interval::all(Size::Word, is_signed_now);
        let quotient_fits =
            dividend.is_within(word) && (dividend.low > word.low || !divisors.holds(-1) || !is_signed_now);
        if size == Size::Long && divisors.is_within(word) && quotient_fits {
            let (x, y) =
                (self.builder.resized(x, Size::Word, false), self.builder.resized(y, Size::Word, false));
            let by_constant =
                divisor.and_then(|divisor| self.by_reciprocal(x, divisor, dividend, wants_remainder));
            let result = by_constant.unwrap_or_else(|| self.builder.binary(op(is_signed_now), x, y));
            return Some(self.builder.resized(result, size, is_signed_now));
        } else if size == Size::Long
            && !is_signed_now
            && divisors.is_within(word)
            && word.holds(dividend.high / divisors.low.max(1))
        {
            let y = self.builder.resized(y, Size::Word, false);
            let both = self.builder.binary(Op::DivideWide(false), x, y);
            let result = if wants_remainder {
                self.builder.upper_word(both)
            } else {
                self.builder.resized(both, Size::Word, false)
            };
            return Some(self.builder.resized(result, size, false));
        }
        let by_constant = divisor
            .filter(|_| size == Size::Word)
            .and_then(|divisor| self.by_reciprocal(x, divisor, dividend, wants_remainder));
        by_constant.or_else(|| (is_signed && !is_signed_now).then(|| self.builder.binary(op(false), x, y)))
    }

    /// For a signed remainder by a power of two: a value that is the same if either is positive.
    pub(super) fn sign_and_low_bits(&mut self, Node { op, a: x, b: y, size, .. }: Node) -> Option<Value> {
        let divisor = self.builder.function.as_constant(y)?.unsigned_abs();
        let sign = Interval::all(size, true).low;
        (op == Op::Remainder(true) && divisor.is_power_of_two() && self.range(x, true).low < 0)
            .then(|| self.builder.with_constant(Op::And, x, sign | i64::from(divisor - 1)))
    }

    fn by_power_of_two(
        &mut self,
        x: Value,
        divisor: i64,
        may_be_negative: bool,
        wants_remainder: bool,
    ) -> Value {
        let (builder, magnitude) = (&mut self.builder, divisor.abs());
        // A shift rounds down, so a negative dividend is first moved up by all but one of a step.
        let bias = Node::new(Op::Bias, builder.function[x].size, builder.position)
            .with(x, Value::NONE)
            .numbered(magnitude - 1);
        let biased = if may_be_negative { builder.node(bias) } else { x };
        match (wants_remainder, may_be_negative) {
            (true, false) => builder.with_constant(Op::And, x, magnitude - 1),
            (true, true) => {
                let multiple = builder.with_constant(Op::And, biased, -magnitude);
                builder.binary(Op::Subtract, x, multiple)
            }
            (false, _) => {
                let quotient =
                    builder.with_constant(Op::ShiftRight(may_be_negative), biased, magnitude.ilog2().into());
                if divisor < 0 { builder.unary(Op::Negate, quotient) } else { quotient }
            }
        }
    }

    fn by_reciprocal(
        &mut self,
        x: Value,
        divisor: i64,
        dividend: Interval,
        wants_remainder: bool,
    ) -> Option<Value> {
        let is_signed = dividend.low < 0;
        let reciprocal = Reciprocal::find(
            divisor.abs(),
            dividend.high.max(-dividend.low - 1).max(1) + i64::from(is_signed),
        )?;
        let function = &*self.builder.function;
        let known = self.quotients.iter().find(|known| {
            (known.1, known.2) == (x, key(divisor, is_signed)) && function.dominates(known.0, self.block)
        });
        let cycles = known.map_or(reciprocal.cycles(is_signed), |_| 0)
            + if wants_remainder { cycles_for_word(divisor as i32) + 8 } else { 0 };
        if cycles >= if is_signed { DIVS_CYCLES } else { DIVU_CYCLES } {
            return None;
        }
        let quotient =
            known.map(|known| known.3).unwrap_or_else(|| self.quotient(x, divisor, reciprocal, is_signed));
        if !wants_remainder {
            return Some(quotient);
        }
        let factor = self.builder.function.constant(Size::Word, divisor as i32);
        let multiple = self
            .multiply(quotient, factor)
            .unwrap_or_else(|| self.builder.binary(Op::Multiply, quotient, factor));
        Some(self.builder.binary(Op::Subtract, x, multiple))
    }

    fn quotient(&mut self, x: Value, divisor: i64, reciprocal: Reciprocal, is_signed: bool) -> Value {
        let builder = &mut self.builder;
        let multiplier = builder.function.constant(Size::Word, reciprocal.multiplier as i32);
        let product = builder.sized(Op::MultiplyWide(is_signed), Size::Long, x, multiplier);
        let mut high = builder.upper_word(product);
        // `muls` has taken such a multiplier as 65536 less.
        if is_signed && reciprocal.multiplier > i16::MAX.into() {
            high = builder.binary(Op::Add, high, x);
        }
        let mut quotient = builder.with_constant(Op::ShiftRight(is_signed), high, reciprocal.shift);
        if is_signed {
            let extended = builder.resized(x, Size::Long, true);
            let sign = builder.upper_word(extended);
            quotient = builder.binary(Op::Subtract, quotient, sign);
        }
        if divisor < 0 {
            quotient = builder.unary(Op::Negate, quotient);
        }
        self.quotients.truncate(QUOTIENTS_REMEMBERED - 1);
        self.quotients.insert(0, (self.block, x, key(divisor, is_signed), quotient));
        quotient
    }
}

/// The same bits divide differently when they are read with a sign.
fn key(divisor: i64, is_signed: bool) -> i64 {
    2 * divisor + i64::from(is_signed)
}
