//! Calls: save what the callee would change, put the arguments where it wants them, and go.

use super::Emitter;
use super::moves::{self, Move};
use super::place::Place;
use crate::m68000::{Entry, Labels, Mnemonic, Size, StackNeed, layout};
use crate::optimiser::allocate::{Register, Registers};
use crate::optimiser::ir::{Node, Op, Value};
use crate::optimiser::program::Passing;

/// From this many registers, one `movem` beats separate moves.
const WORTH_A_LIST: u32 = 3;

impl Emitter<'_> {
    pub(super) fn call(&mut self, call: Value) {
        let (function, node) = (self.function, &self.function[call]);
        let callee = self.program.convention(node);
        let convention = callee.unwrap_or(self.convention);
        let result = self.selection.is_used(call).then(|| self.place(call));
        let across = self.allocation.busy(self.point) & self.allocation.busy(self.point + 1);
        let saved = (across & convention.clobbers.without(self.program.pinned_registers()))
            .without(result.map_or(Registers::default(), Place::registers));
        let longs = saved & self.allocation.busy_with_longs(self.point);
        self.save(longs, Size::Long);
        self.save(saved.without(longs), Size::Word);

        let before_arguments = self.writer.pushed;
        let mut moves = std::mem::take(&mut self.moves);
        for (&argument, &passing) in function.lists[node.list()].iter().zip(&convention.parameters) {
            let (size, from) = (function[argument].size, self.place(argument));
            match passing {
                Passing::In(register) => moves.push(Move { size, from, to: Place::Register(register) }),
                Passing::Stacked => self.writer.copy(size, from, Place::Push),
                Passing::Unused => {}
            }
        }
        moves::in_parallel(&mut self.writer, &mut moves);
        self.moves = moves;

        self.go_to_callee(node);
        self.writer.end_straight_line();
        self.stack.call((self.frame.size + self.writer.pushed) as u32, convention.stack);
        if node.op != Op::Call || node.index() != function.procedure {
            self.clobbers = self.clobbers | convention.clobbers;
        }
        self.writer.adjust_stack(self.writer.pushed - before_arguments);
        if let Some(result) = result {
            self.writer.copy(node.size, Place::Register(convention.result), result);
        }
        self.restore(saved.without(longs), Size::Word);
        self.restore(longs, Size::Long);
    }

    fn go_to_callee(&mut self, call: &Node) {
        let writer = &mut self.writer;
        let (base, stack) = (Place::Register(Register::LIBRARY), Place::Register(Register::STACK));
        let label = match call.op {
            Op::CallIndirect => return writer.unary(Mnemonic::Jsr, Size::None, Place::at(Register::A0, 0)),
            Op::CallSystem => {
                let offset = self.program.unit.vectors[call.index()].offset;
                writer.end_straight_line();
                return writer.unary(Mnemonic::Jsr, Size::None, Place::at(Register::LIBRARY, offset));
            }
            // The callee may or may not pop its arguments.
            Op::CallOutside => {
                writer.copy(Size::Long, stack, base);
                writer.unary(Mnemonic::Jsr, Size::None, Place::at(Register::A0, 0));
                return writer.copy(Size::Long, base, stack);
            }
            Op::Runtime(entry) => Labels::entry(entry),
            _ => Labels::procedure(call.index()),
        };
        let label = writer.output.name(label);
        writer.jump(Mnemonic::Jbsr, label);
    }

    /// Tests the stack and counts down to the next look for Ctrl-C, and calls only if either needs it.
    pub(super) fn check_stack(&mut self, line: i32) {
        let (writer, stack) = (&mut self.writer, Place::Register(Register::STACK));
        let (slow, done) = (writer.new_label(), writer.new_label());
        writer.emit(Mnemonic::Cmpa, Size::Long, Place::Global(layout::STACK_LIMIT), stack);
        writer.jump(Mnemonic::Jcs, slow);
        writer.emit(Mnemonic::Subq, Size::Byte, Place::Immediate(1), Place::Global(layout::BREAK_COUNTDOWN));
        writer.jump(Mnemonic::Jne, done);
        writer.place(slow);
        writer.copy(Size::Long, Place::Immediate(line), Place::Push);
        let routine = writer.output.name(Labels::entry(Entry::RecheckStack));
        writer.jump(Mnemonic::Jbsr, routine);
        self.stack.call((self.frame.size + writer.pushed) as u32, Some(StackNeed::default()));
        writer.adjust_stack(4);
        writer.place(done);
    }

    /// With the standard convention, the arguments come where they must and not where they are wanted.
    pub(super) fn take_standard_arguments(&mut self) {
        let function = self.function;
        let parameters = function.code(0).iter().filter(|&&value| function[value].op == Op::Parameter);
        let moves = parameters.filter(|_| self.program.plan.fates[function.procedure].is_standard).map(
            |&parameter| {
                let index = function[parameter].index();
                let from = if let Passing::In(register) = self.frame.parameters[index] {
                    Place::Register(register)
                } else {
                    Place::Frame(self.frame.arguments[index])
                };
                Move { size: function[parameter].size, from, to: self.place(parameter) }
            },
        );
        let mut moves = moves.collect();
        moves::in_parallel(&mut self.writer, &mut moves);
    }

    fn save(&mut self, registers: Registers, size: Size) {
        if registers.count() >= WORTH_A_LIST {
            return self.writer.push_all(registers, size);
        }
        for register in [registers.iter().nth(1), registers.iter().next()].into_iter().flatten() {
            self.writer.copy(size, Place::Register(register), Place::Push);
        }
    }

    fn restore(&mut self, registers: Registers, size: Size) {
        if registers.count() >= WORTH_A_LIST {
            return self.writer.pop_all(registers, size);
        }
        registers.iter().for_each(|register| self.writer.copy(size, Place::Pop, Place::Register(register)));
    }
}
