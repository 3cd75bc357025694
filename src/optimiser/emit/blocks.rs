//! Blocks, and the edges between them with the moves that their phis need.

use super::Emitter;
use super::compare::Flag;
use super::layout::Layout;
use super::moves::{self, Move};
use super::place::Place;
use super::writer::Known;
use crate::m68000::{Mnemonic, Size};
use crate::optimiser::allocate::{Registers, takes_a_step};
use crate::optimiser::ir::{BlockId, Exit, Op, Unrolled, Value};

pub struct Route<'a> {
    pub layout: &'a Layout,
    /// For each block that a way has reached so far, what the flags hold on all those ways.
    pub arrivals: Vec<Option<Known>>,
    /// For each block that has been written, what it takes the flags to hold.
    pub assumed: Vec<Option<Known>>,
    /// For each block that does nothing but compare: a label just after that, and what the flags hold there.
    shortcuts: Vec<Option<(i32, Known)>>,
    /// The block that will be written next.
    pub next: Option<BlockId>,
    /// How many copies of blocks are being written, one after another.
    pub copies: usize,
    /// The loop that is being written once before it is copied, and where its code begins.
    pub unrolling: Option<(Unrolled, usize)>,
}

impl Emitter<'_> {
    pub(super) fn blocks(&mut self) {
        if self.program.is_thorough_with(self.function) {
            self.early = self.choose_early_moves();
        }
        let (layout, count) = (self.lay_out(), self.function.blocks.len());
        self.unrolled = self.loops_to_unroll(&layout.order);
        let mut route = Route {
            layout: &layout,
            arrivals: vec![None; count],
            assumed: vec![None; count],
            shortcuts: vec![None; count],
            next: None,
            copies: 0,
            unrolling: None,
        };
        let is_reached_from_below = self.reached_from_below(&layout);
        for (at, &block) in layout.order.iter().enumerate() {
            if block == 0 || route.arrivals[block].is_some() || is_reached_from_below[block] {
                let known = route.arrivals[block]
                    .filter(|_| !is_reached_from_below[block] && self.may_use_flags(block));
                route.next = layout.order.get(at + 1).copied();
                self.original(block, known.unwrap_or(Known::Nothing), &mut route);
            }
        }
        debug_assert!(
            (0..count).all(|block| route.arrivals[block].is_none() || route.assumed[block].is_some())
        );
    }

    fn original(&mut self, block: BlockId, known: Known, route: &mut Route) {
        if block != 0 {
            self.writer.position = self.first_position(block);
            self.writer.place(self.first_label + block as i32);
        }
        self.begin_unrolled(block, route);
        (self.writer.known, route.assumed[block]) = (known, Some(known));
        self.block(block, route);
    }

    /// The blocks that have a way in from one that is written after them.
    fn reached_from_below(&self, layout: &Layout) -> Vec<bool> {
        let mut is_written = vec![false; self.function.blocks.len()];
        let mut is_reached = is_written.clone();
        for &block in &layout.order {
            is_written[block] = true;
            for &target in self.function.blocks[block].exit.targets() {
                is_reached[layout.destination(target)] |= is_written[layout.destination(target)];
            }
        }
        is_reached
    }

    fn may_use_flags(&self, block: BlockId) -> bool {
        let compares = |op| {
            matches!(
                op,
                Op::Bias | Op::Absolute | Op::Least(_) | Op::Greatest(_) | Op::Test(_) | Op::Check(..)
            )
        };
        self.first_step(block).is_none_or(|step| compares(self.function[step].op))
    }

    fn first_step(&self, block: BlockId) -> Option<Value> {
        self.function
            .code(block)
            .iter()
            .copied()
            .find(|&value| takes_a_step(self.function, self.selection, value))
    }

    fn first_position(&self, block: BlockId) -> crate::source::Position {
        self.first_step(block)
            .map_or(self.function.blocks[block].position, |value| self.function[value].position)
    }

    fn block(&mut self, block: BlockId, route: &mut Route) {
        let function = self.function;
        self.point = self.allocation.starts[block] + 2;
        let counter = self.counter(block);
        for &value in function.code(block) {
            if counter.is_some_and(|counter| counter.0 == value) {
                self.point += 2;
            } else if takes_a_step(function, self.selection, value) {
                self.instruction(value);
                self.point += 2;
            }
        }
        self.writer.position = function.blocks[block].position;
        self.make_early_moves(block);
        match function.blocks[block].exit {
            Exit::Jump(target) => self.follow(block, target, route),
            Exit::Branch(_, [header, exit]) if counter.is_some() => {
                let (_, register) = counter.expect("just tested");
                self.reserved = Registers::default();
                if !self.end_unrolled(block, register, route) {
                    self.writer.known = Known::Nothing;
                    let header = self.arrive(route.layout.destination(header), route);
                    self.count_down(register, header);
                }
                self.follow(block, exit, route);
            }
            Exit::Branch(_, [one, other]) if self.come_to_the_same(block, [one, other], route) => {
                self.reserved = Registers::default();
                self.follow(block, one, route)
            }
            Exit::Branch(..) if self.dispatch(block, route) => {}
            Exit::Branch(test, targets) => {
                self.settle_addresses([test.a, test.b], Place::None);
                let holds = self.compare(test);
                self.release_addresses();
                self.reserved = Registers::default();
                if self.allocation.loop_ends[block].is_some()
                    && self.steps_in(block) == 0
                    && self.early.get(block).is_none_or(Option::is_none)
                    && route.copies == 0
                    && route.unrolling.is_none()
                {
                    self.leave_shortcut(block, route);
                }
                self.branch(block, holds, targets, route);
            }
            Exit::Stop => {}
            Exit::Return(result) => self.leave(result),
            Exit::Dead => unreachable!("dead blocks are not laid out"),
        }
    }

    /// Two ways may differ only in moves that the allocator has made needless.
    fn come_to_the_same(&self, block: BlockId, ways: [BlockId; 2], route: &Route) -> bool {
        route.layout.destination(ways[0]) == route.layout.destination(ways[1])
            && !ways.iter().any(|&way| self.has_moves(block, way))
    }

    /// A loop's last test has often just made the comparison that its first block makes.
    fn leave_shortcut(&mut self, block: BlockId, route: &mut Route) {
        let Exit::Branch(test, _) = self.function.blocks[block].exit else { return };
        let known = self.writer.known;
        if !self.selection.is_folded(test.a)
            && !self.selection.is_folded(test.b)
            && known == Known::Compares(self.function[test.a].size, [self.place(test.a), self.place(test.b)])
        {
            let label = self.writer.new_label();
            self.writer.place(label);
            (self.writer.known, route.shortcuts[block]) = (known, Some((label, known)));
        }
    }

    fn leave(&mut self, result: Value) {
        if result != Value::NONE {
            self.writer.copy(
                self.function[result].size,
                self.place(result),
                Place::Register(self.convention.result),
            );
        }
        self.writer.adjust_stack(self.frame.size);
        self.writer.pushed = 0;
        self.writer.unary(Mnemonic::Rts, Size::None, Place::None);
    }

    /// One edge is taken by the branch itself, which only one without moves can be.
    fn branch(&mut self, block: BlockId, holds: Flag, targets: [BlockId; 2], route: &mut Route) {
        let reluctance = |which: usize| {
            let destination = route.layout.destination(targets[which]);
            (
                self.has_moves(block, targets[which]),
                Some(destination) == route.next,
                std::cmp::Reverse(self.allocation.weights.of_way(self.function, block, targets[which])),
            )
        };
        let (first, second) = (reluctance(0), reluctance(1));
        let (has_moves, flag, taken, other) = if first <= second {
            (first.0, holds, targets[0], targets[1])
        } else {
            (second.0, holds.opposite(), targets[1], targets[0])
        };
        if !has_moves && self.count_down_unless(block, flag, [taken, other], route) {
            return;
        } else if has_moves {
            let (known, other_way) = (self.writer.known, self.writer.new_label());
            self.writer.jump(flag.opposite().branch(), other_way);
            let next = route.next.take();
            self.follow(block, taken, route);
            route.next = next;
            self.writer.place(other_way);
            self.writer.known = known;
        } else {
            let destination = self.arrive(route.layout.destination(taken), route);
            self.writer.jump(flag.branch(), destination);
        }
        self.follow(block, other, route);
    }

    /// Makes an edge's moves, then gets to its target by the quickest means.
    pub(super) fn follow(&mut self, from: BlockId, to: BlockId, route: &mut Route) {
        let mut moves = std::mem::take(&mut self.moves);
        moves.extend(self.moves_on(from, to));
        moves::in_parallel(&mut self.writer, &mut moves);
        self.moves = moves;
        let destination = route.layout.destination(to);
        if Some(destination) == route.next {
            self.arrive(destination, route);
        } else if self.is_worth_copying((from, to), destination, route) {
            let (point, position) = (self.point, self.writer.position);
            route.copies += 1;
            self.block(destination, route);
            route.copies -= 1;
            (self.point, self.writer.position) = (point, position);
        } else {
            let label = self.arrive(destination, route);
            self.writer.jump(Mnemonic::Jra, label);
        }
    }

    /// Notes a way into a block, and gives its label.
    pub(super) fn arrive(&self, block: BlockId, route: &mut Route) -> i32 {
        if let Some((label, _)) = route.shortcuts[block].filter(|shortcut| shortcut.1 == self.writer.known) {
            return label;
        }
        let known = &mut route.arrivals[block];
        *known = Some(if known.is_none_or(|known| known == self.writer.known) {
            self.writer.known
        } else {
            Known::Nothing
        });
        self.first_label + block as i32
    }

    pub(super) fn moves_on(&self, from: BlockId, to: BlockId) -> impl Iterator<Item = Move> {
        self.all_moves_on(from, to).filter(move |_| !self.is_made_early(from, to))
    }

    pub(super) fn all_moves_on(&self, from: BlockId, to: BlockId) -> impl Iterator<Item = Move> {
        let moves =
            self.function.phis(to).filter(move |&phi| !self.is_set_by_unrolling(phi)).map(move |phi| Move {
                size: self.function[phi].size,
                from: self.place(self.function.input_from(phi, from)),
                to: self.place(phi),
            });
        moves.filter(|pending| pending.from != pending.to)
    }

    pub(super) fn has_moves(&self, from: BlockId, to: BlockId) -> bool {
        self.moves_on(from, to).next().is_some()
    }
}
