//! Writes out a counted loop several times, by copying its finished code with fresh labels.

use super::Emitter;
use super::blocks::Route;
use super::place::Place;
use crate::buffer::Instruction;
use crate::m68000::{LabelUse, Mnemonic, Opcode, Size};
use crate::optimiser::allocate::Register;
use crate::optimiser::ir::{BlockId, Unrolled, Value};
use crate::source::Position;
use rustc_hash::FxHashMap;

impl Emitter<'_> {
    /// A loop's blocks must come together, with its latch last.
    pub(super) fn loops_to_unroll(&self, order: &[BlockId]) -> Vec<Unrolled> {
        let can_be = |one: &Unrolled| {
            let from_header = order.iter().skip_while(|&&id| id != one.header);
            from_header.take_while(|&&id| (one.header..=one.latch).contains(&id)).last() == Some(&one.latch)
                && self.counter(one.latch).is_some()
        };
        self.function.unrolled.iter().copied().filter(can_be).collect()
    }

    /// Whether a phi counts the passes of a loop that will be given another count.
    #[inline]
    pub(super) fn is_set_by_unrolling(&self, phi: Value) -> bool {
        let counts =
            |one: &Unrolled| self.function[self.function.blocks[one.latch].exit.operands()[0]].a == phi;
        self.unrolled.iter().any(|one| one.passes.is_some() && counts(one))
    }

    #[inline]
    pub(super) fn begin_unrolled(&mut self, block: BlockId, route: &mut Route) {
        if let Some(&unrolled) = self.unrolled.iter().find(|unrolled| unrolled.header == block) {
            self.writer.end_straight_line();
            route.unrolling = Some((unrolled, self.writer.output.machine.code.len()));
        }
    }

    /// False unless the block closes a loop that is being unrolled.
    pub(super) fn end_unrolled(&mut self, block: BlockId, counter: Register, route: &mut Route) -> bool {
        let Some((unrolled, start)) = route.unrolling.take_if(|unrolling| unrolling.0.latch == block) else {
            return false;
        };
        let code = &mut self.writer.output.machine.code;
        let body: Vec<_> = code.instructions.drain(start..).zip(code.positions.drain(start..)).collect();
        let (copies, count) = (unrolled.copies, Place::Register(counter));
        let labels: Vec<_> = (0..copies).map(|_| self.writer.new_label()).collect();
        match unrolled.passes {
            Some(passes) if passes == copies => {}
            Some(passes) => {
                self.writer.copy(Size::Word, Place::Immediate(((passes - 1) / copies) as i32), count);
                if passes % copies > 0 {
                    self.writer.jump(Mnemonic::Jra, labels[(copies - passes % copies) as usize]);
                }
            }
            // There are two copies. An even count is an odd number of passes, so the first is skipped once.
            None => {
                self.writer.emit(Mnemonic::Lsr, Size::Word, Place::Immediate(1), count);
                self.writer.jump(Mnemonic::Jcc, labels[1]);
            }
        }
        for &label in &labels {
            self.writer.place(label);
            self.write_copy(&body);
        }
        if unrolled.passes != Some(copies) {
            self.count_down(counter, labels[0]);
        }
        self.writer.known = super::writer::Known::Nothing;
        true
    }

    fn write_copy(&mut self, body: &[(Instruction<Opcode>, Position)]) {
        let placed = body.iter().filter(|(instruction, _)| instruction.op.params().label == LabelUse::Placed);
        let renamed: FxHashMap<i32, i32> =
            placed.map(|(instruction, _)| (instruction.a, self.writer.new_label())).collect();
        for &(Instruction { op, a, b }, position) in body {
            let a = renamed.get(&a).filter(|_| op.params().label != LabelUse::None).map_or(a, |&label| label);
            self.writer.output.machine.code.push(op, a, b, position);
        }
    }
}
