//! Blocks, and the edges between them with the moves that their phis need.

use super::Emitter;
use super::compare::Flag;
use super::layout::Layout;
use super::moves::{self, Move};
use super::place::Place;
use super::writer::Known;
use crate::m68000::{Mnemonic, Size};
use crate::optimiser::allocate::{Register, takes_a_step};
use crate::optimiser::ir::{BlockId, Comparison, Condition, Exit, Op, Unrolled, Value};

/// In steps: a block this short is copied rather than jumped to, if that saves a jump in a loop or
/// ends the procedure.
const SHORT_LOOP_TAIL: usize = 3;
const SHORT_ENDING: usize = 1;

pub struct Route<'a> {
    pub layout: &'a Layout,
    /// For each block that a way has reached so far, what the flags hold on all those ways.
    pub arrivals: Vec<Option<Known>>,
    /// For each block, how many edges lead to it, up to 2.
    pub ways_in: Vec<u8>,
    /// For each block that does nothing but compare: a label just after that, and what the flags hold there.
    shortcuts: Vec<Option<(i32, Known)>>,
    /// The block that will be written next.
    pub next: Option<BlockId>,
    is_copy: bool,
    /// The loop that is being written once before it is copied, and where its code begins.
    pub unrolling: Option<(Unrolled, usize)>,
}

impl Emitter<'_> {
    pub(super) fn blocks(&mut self) {
        let layout = self.lay_out();
        let mut ways_in = vec![0_u8; self.function.blocks.len()];
        self.function
            .blocks
            .iter()
            .flat_map(|block| block.exit.targets())
            .for_each(|&target| ways_in[target] = ways_in[target].min(1) + 1);
        let mut route = Route {
            layout: &layout,
            arrivals: vec![None; self.function.blocks.len()],
            ways_in,
            shortcuts: vec![None; self.function.blocks.len()],
            next: None,
            is_copy: false,
            unrolling: None,
        };
        let is_reached_from_below = self.reached_from_below(&layout);
        for (at, &block) in layout.order.iter().enumerate() {
            let arrival = route.arrivals[block];
            if block != 0 {
                if arrival.is_none() && !is_reached_from_below[block] {
                    continue;
                }
                self.writer.position = self.first_position(block);
                self.writer.place(self.first_label + block as i32);
            }
            self.begin_unrolled(block, &layout.order[at..], &mut route);
            self.writer.known = arrival.filter(|_| !is_reached_from_below[block]).unwrap_or(Known::Nothing);
            route.next = layout.order.get(at + 1).copied();
            self.block(block, &mut route);
        }
    }

    /// The blocks that may gain a way in after they have been written.
    fn reached_from_below(&self, layout: &Layout) -> Vec<bool> {
        let mut is_written = vec![false; self.function.blocks.len()];
        let mut is_reached = is_written.clone();
        let destinations = |block: BlockId| {
            self.function.blocks[block].exit.targets().iter().map(|&target| layout.destination(target))
        };
        for &block in &layout.order {
            is_written[block] = true;
            for target in destinations(block) {
                is_reached[target] |= is_written[target];
                // A copy of the target would lead on from here as well.
                if self.is_worth_copying(target) {
                    destinations(target).for_each(|beyond| is_reached[beyond] |= is_written[beyond]);
                }
            }
        }
        is_reached
    }

    fn first_position(&self, block: BlockId) -> crate::source::Position {
        let first = self
            .function
            .code(block)
            .iter()
            .find(|&&value| takes_a_step(self.function, self.selection, value));
        first.map_or(self.function.blocks[block].position, |&value| self.function[value].position)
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
        match function.blocks[block].exit {
            Exit::Jump(target) => self.follow(block, target, route),
            Exit::Branch(_, [header, exit]) if counter.is_some() => {
                let (_, register) = counter.expect("just tested");
                if !self.end_unrolled(block, register, route) {
                    self.writer.known = Known::Nothing;
                    let header = self.arrive(route.layout.destination(header), route);
                    self.count_down(register, header);
                }
                self.follow(block, exit, route);
            }
            Exit::Branch(..) if self.dispatch(block, route) => {}
            Exit::Branch(test, targets) => {
                self.settle_addresses([test.a, test.b], Place::None);
                let holds = self.compare(test);
                self.release_addresses();
                if self.allocation.loop_ends[block].is_some()
                    && self.steps_in(block) == 0
                    && !route.is_copy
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

    /// If a block ends as `dbra` does: the value that counts, and its register.
    pub(super) fn counter(&self, block: BlockId) -> Option<(Value, Register)> {
        let function = self.function;
        let Exit::Branch(Comparison { condition: Condition::NOT_EQUAL, a, b }, [target, _]) =
            function.blocks[block].exit
        else {
            return None;
        };
        let node = &function[a];
        let is_count = (node.op, node.size, function.as_constant(b), function.as_constant(node.b))
            == (Op::Add, Size::Word, Some(-1), Some(-1));
        if !is_count
            || function.code(block).last() != Some(&a)
            || self.place(node.a) != self.place(a)
            || self.has_moves(block, target)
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
        if has_moves {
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
        } else if !route.is_copy
            && route.unrolling.is_none()
            && destination != from
            && self.is_worth_copying(destination)
        {
            let (point, position) = (self.point, self.writer.position);
            route.is_copy = true;
            self.block(destination, route);
            route.is_copy = false;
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

    fn is_worth_copying(&self, block: BlockId) -> bool {
        let is_short = match self.function.blocks[block].exit {
            Exit::Return(_) => self.steps_in(block) <= SHORT_ENDING,
            Exit::Branch(_, targets) => {
                (targets.iter().any(|&target| target <= block)
                    || self.allocation.loop_ends[block].is_some() && self.program.plan.is_small)
                    && self.steps_in(block) <= SHORT_LOOP_TAIL
            }
            Exit::Jump(target) => {
                target < block && self.steps_in(block) <= SHORT_LOOP_TAIL && self.program.plan.is_small
            }
            Exit::Dead | Exit::Stop => false,
        };
        is_short
            && self.function.unrolled.iter().all(|unrolled| unrolled.header != block)
            && !self.function.code(block).iter().any(|&value| self.function[value].op.is_call())
    }

    fn moves_on(&self, from: BlockId, to: BlockId) -> impl Iterator<Item = Move> {
        let moves = self.function.phis(to).map(move |phi| Move {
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
