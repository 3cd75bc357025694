//! A chain of tests of one value against constants, as `case` and `elif` make, is written as a jump
//! table if the constants are dense, and as a binary search if they are not.

use super::Emitter;
use super::blocks::Route;
use super::early::Edge;
use super::place::Place;
use super::writer::Known;
use crate::buffer::Relation;
use crate::m68000::{Mnemonic, Mode, Size, packed};
use crate::optimiser::allocate::{Register, Registers};
use crate::optimiser::ir::{BlockId, Condition, Link, Op, Value, read_as};
use crate::optimiser::ranges::{self, Interval};

/// A table takes about 50 cycles, and each test that fails 16.
const SHORTEST_CHAIN: usize = 6;
const SPARSEST_TABLE: i64 = 3;
const LONGEST_TABLE: i64 = 4096;
const LONGEST_RUN_OF_TESTS: usize = 3;

#[derive(Clone, Copy)]
struct Case {
    value: i64,
    label: i32,
}

impl Emitter<'_> {
    /// The chain that a block begins, if it is long enough.
    #[inline]
    pub(super) fn long_chain(&self, block: BlockId) -> Option<Vec<Link>> {
        let chain = self
            .function
            .chain(block, |next| self.steps_in(next) == 0 && self.function.phis(next).next().is_none());
        let [selector, _] = self.function.blocks[block].exit.operands();
        chain
            .clone()
            .nth(SHORTEST_CHAIN - 1)
            .filter(|_| {
                !self.selection.is_folded(selector)
                    && !self.program.plan.fates[self.function.procedure].is_slow
            })
            .map(|_| chain.collect())
    }

    /// False if the block does not begin a long enough chain.
    #[inline]
    pub(super) fn dispatch(&mut self, block: BlockId, route: &mut Route) -> bool {
        let Some(chain) = self.long_chain(block).filter(|_| route.unrolling.is_none()) else { return false };
        let [selector, _] = self.function.blocks[block].exit.operands();
        let size = self.function[selector].size;
        self.writer.known = Known::Nothing;
        let mut stubs = Vec::new();
        let mut label_for = |emitter: &mut Self, (from, to): Edge| match emitter.has_moves(from, to) {
            true => {
                stubs.push((emitter.writer.new_label(), (from, to)));
                stubs[stubs.len() - 1].0
            }
            false => emitter.arrive(route.layout.destination(to), route),
        };
        let case = |&(from, value, [to, _]): &Link| Case {
            value: read_as(size, true, value),
            label: label_for(self, (from, to)),
        };
        let mut cases: Vec<_> = chain.iter().map(case).collect();
        let (last, _, [_, otherwise]) = chain[chain.len() - 1];
        let default = label_for(self, (last, otherwise));
        cases.sort_by_key(|case| case.value);
        cases.dedup_by_key(|case| case.value);

        let entries = cases[cases.len() - 1].value - cases[0].value + 1;
        let is_dense = entries <= LONGEST_TABLE.min(SPARSEST_TABLE * cases.len() as i64)
            && (size != Size::Byte || entries < 250);
        match self.table_register(selector, &chain).filter(|_| is_dense) {
            Some(work) => {
                self.table(selector, ranges::of(self.function, selector, true, block), work, &cases, default)
            }
            None => self.search(selector, &cases, default),
        }
        let next = route.next.take();
        for (label, (from, to)) in stubs {
            self.writer.place(label);
            self.follow(from, to, route);
        }
        route.next = next;
        true
    }

    fn table_register(&self, selector: Value, chain: &[Link]) -> Option<Register> {
        let ways_out = chain
            .iter()
            .map(|&(from, _, [to, _])| (from, to))
            .chain(chain.last().map(|&(from, _, [_, to])| (from, to)));
        let own = self.place(selector).registers() & self.allocation.available;
        let own = ways_out.fold(own, |own, (from, to)| own.without(self.needed_on(from, to)));
        (own & Registers::DATA).iter().chain((self.idle_registers() & Registers::DATA).iter()).next()
    }

    fn table(&mut self, selector: Value, range: Interval, work: Register, cases: &[Case], default: i32) {
        // A spare entry or two is better than a subtraction.
        let low = if (0..=2).contains(&cases[0].value) { 0 } else { cases[0].value };
        let (size, index) = (self.function[selector].size, Place::Register(work));
        // And one more for the default is better than a test.
        let last = cases[cases.len() - 1].value;
        let entries = if range.high == last + 1 { range.high } else { last } - low + 1;
        self.clobbers = self.clobbers.with(work);
        self.writer.copy(size, self.place(selector), index);
        if low != 0 {
            self.combine(
                Op::Add,
                size,
                Place::Immediate(crate::optimiser::ir::sign_extended(size, -low as i32)),
                index,
            );
        }
        if !range.is_within(Interval { low, high: low + entries - 1 }) {
            self.writer.emit(Mnemonic::Cmpi, size, Place::Immediate(entries as i32), index);
            self.writer.jump(Mnemonic::Jcc, default);
        }
        if size == Size::Byte && entries <= i8::MAX.into() {
            self.writer.unary(Mnemonic::Ext, Size::Word, index);
        } else if size == Size::Byte {
            self.combine(Op::And, Size::Word, Place::Immediate(0xFF), index);
        }
        (0..2).for_each(|_| self.combine(Op::Add, Size::Word, index, index));
        let is_near = self.is_compact;
        let table = |offset| (Mode::Table, packed(offset, work.0, 0));
        if is_near {
            self.writer.raw(Mnemonic::Jmp, Size::None, table(2), (Mode::None, 0));
        } else {
            // The table begins four bytes after the word that the offset counts from.
            self.writer.raw(
                Mnemonic::Move,
                Size::Long,
                table(4),
                (Mode::Pre, Register::STACK.number().into()),
            );
            self.writer.unary(Mnemonic::Rts, Size::None, Place::None);
            self.writer.deepest = self.writer.deepest.max(4);
        }
        self.writer.end_straight_line();
        for value in low..low + entries {
            let label =
                cases.binary_search_by_key(&value, |case| case.value).map_or(default, |at| cases[at].label);
            match is_near {
                true => {
                    _ = self.writer.raw(Mnemonic::Bra, Size::Word, (Mode::Branch, label), (Mode::None, 0))
                }
                false => self.writer.jump(Mnemonic::Entry, label),
            }
        }
    }

    fn search(&mut self, selector: Value, cases: &[Case], default: i32) {
        let (size, place) = (self.function[selector].size, self.place(selector));
        let branch = |emitter: &mut Self, relation, case: &Case, label| {
            let holds = emitter.compare_places(
                Condition::new(relation, true),
                size,
                place,
                Place::Immediate(case.value as i32),
            );
            emitter.writer.jump(holds.branch(), label);
        };
        if cases.len() <= LONGEST_RUN_OF_TESTS {
            cases.iter().for_each(|case| branch(self, Relation::Equal, case, case.label));
            return self.writer.jump(Mnemonic::Jra, default);
        }
        let (middle, above) = (cases.len() / 2, self.writer.new_label());
        branch(self, Relation::Greater, &cases[middle], above);
        branch(self, Relation::Equal, &cases[middle], cases[middle].label);
        self.search(selector, &cases[..middle], default);
        self.writer.place(above);
        self.search(selector, &cases[middle + 1..], default);
    }
}
