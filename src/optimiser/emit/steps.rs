//! The operations that are worked out in a data register, in one instruction or a few.

use super::Emitter;
use super::place::Place;
use crate::buffer::Relation;
use crate::m68000::{Mnemonic, Size};
use crate::optimiser::ir::{Condition, Node, Op, bits};

impl Emitter<'_> {
    /// `work` holds the first operand, and is to hold the result.
    pub(super) fn steps(&mut self, node: &Node, work: Place, b: Place) {
        let (size, from) = (node.size, self.function[node.a].size);
        let by_sign = |is_signed, signed, unsigned| if is_signed { signed } else { unsigned };
        match node.op {
            Op::Negate => self.writer.unary(Mnemonic::Neg, size, work),
            Op::Not => self.writer.unary(Mnemonic::Not, size, work),
            Op::Swap => self.writer.unary(Mnemonic::Swap, Size::None, work),
            Op::Extend(true) => [Size::Word, Size::Long]
                .into_iter()
                .filter(|&step| from < step && step <= size)
                .for_each(|step| self.writer.unary(Mnemonic::Ext, step, work)),
            Op::Extend(false) => self.combine(Op::And, size, Place::Immediate((1 << bits(from)) - 1), work),
            // Either gives the low word. `mulu` takes longer for each 1 in its source, and `muls` for each change.
            Op::Multiply => {
                let has_few_ones = matches!(b, Place::Immediate(number) if (number as u16).count_ones() < ((number ^ number << 1) as u16).count_ones());
                self.writer.emit(by_sign(has_few_ones, Mnemonic::Mulu, Mnemonic::Muls), Size::Word, b, work);
            }
            Op::MultiplyWide(is_signed) => {
                self.writer.emit(by_sign(is_signed, Mnemonic::Muls, Mnemonic::Mulu), Size::Word, b, work)
            }
            Op::DivideWide(is_signed) => {
                self.writer.emit(by_sign(is_signed, Mnemonic::Divs, Mnemonic::Divu), Size::Word, b, work);
                if node.number == 1 {
                    self.unless(Mnemonic::Jvc, |emitter| {
                        emitter.writer.copy(Size::Long, Place::Immediate(0x8000), work)
                    });
                }
            }
            Op::Bias | Op::Absolute => {
                let is_positive = self.compare_places(
                    Condition::new(Relation::GreaterEqual, true),
                    size,
                    work,
                    Place::Immediate(0),
                );
                self.unless(is_positive.branch(), |emitter| match node.op {
                    Op::Bias => emitter.combine(Op::Add, size, Place::Immediate(node.number), work),
                    _ => emitter.writer.unary(Mnemonic::Neg, size, work),
                });
            }
            Op::Least(is_signed) | Op::Greatest(is_signed) => {
                let stays = if node.op == Op::Least(is_signed) {
                    Relation::LessEqual
                } else {
                    Relation::GreaterEqual
                };
                let stays = self.compare_places(Condition::new(stays, is_signed), size, work, b);
                self.unless(stays.branch(), |emitter| emitter.writer.copy(size, b, work));
            }
            Op::ShiftLeft => self.shift(Mnemonic::Lsl, size, b, work),
            Op::ShiftRight(is_signed) => {
                self.shift(by_sign(is_signed, Mnemonic::Asr, Mnemonic::Lsr), size, b, work)
            }
            _ => unreachable!("{node:?} is not worked out in a data register"),
        }
    }

    fn unless(&mut self, branch: Mnemonic, work: impl FnOnce(&mut Self)) {
        let past = self.writer.new_label();
        self.writer.jump(branch, past);
        work(self);
        self.writer.place(past);
    }

    fn shift_the_short_way(&mut self, mnemonic: Mnemonic, count: i32, work: Place) {
        let rest = Place::Immediate(16 - count);
        if mnemonic == Mnemonic::Asr {
            self.writer.unary(Mnemonic::Ext, Size::Long, work);
            if count < 15 {
                self.writer.emit(Mnemonic::Lsl, Size::Long, rest, work);
            }
            return self.writer.unary(Mnemonic::Swap, Size::None, work);
        }
        let (rotation, mask) = if mnemonic == Mnemonic::Lsr {
            (Mnemonic::Rol, 0xFFFF >> count)
        } else {
            (Mnemonic::Ror, -1 << count)
        };
        self.writer.emit(rotation, Size::Word, rest, work);
        self.combine(Op::And, Size::Word, Place::Immediate(mask), work);
    }

    /// A shift takes two cycles a place, so half a long goes by `swap`, and a short way left by `add`.
    fn shift(&mut self, mnemonic: Mnemonic, mut size: Size, count: Place, work: Place) {
        let Place::Immediate(mut count) = count else { return self.writer.emit(mnemonic, size, count, work) };
        count &= 63;
        if size == Size::Long && count >= 16 {
            count -= 16;
            match mnemonic {
                Mnemonic::Lsr => self.writer.unary(Mnemonic::Clr, Size::Word, work),
                Mnemonic::Lsl => {
                    self.shift(mnemonic, Size::Word, Place::Immediate(std::mem::take(&mut count)), work)
                }
                _ => {}
            }
            self.writer.unary(Mnemonic::Swap, Size::None, work);
            match mnemonic {
                Mnemonic::Lsl => self.writer.unary(Mnemonic::Clr, Size::Word, work),
                Mnemonic::Asr => self.writer.unary(Mnemonic::Ext, Size::Long, work),
                _ => size = Size::Word,
            }
        }
        if size == Size::Word && (9..16).contains(&count) {
            return self.shift_the_short_way(mnemonic, count, work);
        }
        if mnemonic == Mnemonic::Lsl && count <= if size == Size::Long { 1 } else { 2 } {
            return (0..count).for_each(|_| self.writer.emit(Mnemonic::Add, size, work, work));
        }
        (0..count)
            .step_by(8)
            .for_each(|done| self.writer.emit(mnemonic, size, Place::Immediate((count - done).min(8)), work));
    }
}
