//! The instructions that count a loop's passes: `dbra`, and `dbcc` with its test.

use super::Emitter;
use super::blocks::Route;
use super::compare::Flag;
use super::place::Place;
use super::writer::Known;
use crate::m68000::{Mnemonic, Mode, Size};
use crate::optimiser::allocate::{Register, takes_a_step};
use crate::optimiser::ir::{BlockId, Op, Value};

impl Emitter<'_> {
    /// If a block ends as `dbra` does: the value that counts, and its register.
    pub(super) fn counter(&self, block: BlockId) -> Option<(Value, Register)> {
        self.counting(block).filter(|_| !self.has_moves(block, self.function.blocks[block].exit.targets()[0]))
    }

    /// The same, whatever moves the way round needs.
    #[inline]
    pub(super) fn counting(&self, block: BlockId) -> Option<(Value, Register)> {
        let function = self.function;
        let [a, _] = function.blocks[block].exit.operands();
        if !function.counts_down(block)
            || function.code(block).last() != Some(&a)
            || self.place(function[a].a) != self.place(a)
        {
            return None;
        }
        if let Place::Register(register) = self.place(a) {
            register.is_data().then_some((a, register))
        } else {
            None
        }
    }

    pub(super) fn count_down(&mut self, register: Register, label: i32) {
        self.writer.emit(Mnemonic::Jdbra, Size::None, Place::Register(register), Place::Label(label));
        self.writer.end_straight_line();
    }

    /// Where a test is followed by nothing but the count of its loop, `dbcc` makes both. False if not.
    pub(super) fn count_down_unless(
        &mut self,
        block: BlockId,
        flag: Flag,
        [out, latch]: [BlockId; 2],
        route: &mut Route,
    ) -> bool {
        let is_next = self.is_compact
            && (route.next, route.copies) == (Some(latch), 0)
            && (route.unrolling.is_none() && route.arrivals[latch].is_none())
            && (self.function.blocks[latch].has_one_way_in && !self.has_moves(block, latch))
            && self.early.get(latch).is_none_or(Option::is_none);
        let Some((count, register)) = is_next.then(|| self.counter(latch)).flatten() else { return false };
        let &[header, exit] = self.function.blocks[latch].exit.targets() else { return false };
        // Stepping an address register leaves the flags alone, so that can come first if it is not missed.
        let step = |&value: &Value| {
            let node = &self.function[value];
            let step = self
                .function
                .as_constant(node.b)
                .filter(|_| node.op == Op::Add && !self.selection.is_folded(node.a))?;
            let Place::Register(pointer) = self.place(value) else { return None };
            let is_free = !pointer.is_data()
                && self.place(node.a) == self.place(value)
                && !self.needed_on(block, out).holds(pointer);
            is_free.then_some((pointer, i16::try_from(step).ok()?))
        };
        let others = self
            .function
            .code(latch)
            .iter()
            .filter(|&&value| value != count && takes_a_step(self.function, self.selection, value));
        let Some(steps) = others.map(step).collect::<Option<Vec<_>>>() else { return false };
        steps.into_iter().for_each(|(pointer, step)| self.writer.step(pointer, step));
        self.writer.known = Known::Nothing;
        let [header, out] = [header, out].map(|target| self.arrive(route.layout.destination(target), route));
        self.writer.raw(
            flag.count_down(),
            Size::None,
            (Mode::Dn, register.number().into()),
            (Mode::Branch, header),
        );
        self.writer.jump(flag.branch(), out);
        route.next = route.layout.after(latch);
        self.follow(latch, exit, route);
        true
    }
}
