//! Finds the stretches of code in which each value is live.
//!
//! Each step of the code has two points: it reads at the even one and writes at the odd one. A
//! block has a step of its own at each end, for its phis and its exit. Loops are ranges of blocks,
//! so one walk backwards is enough: what is live at a loop's header is live throughout the loop.

use crate::m68000::Size;
use crate::optimiser::ir::{BlockId, Function, Op, Value};
use crate::optimiser::select::Selection;

pub type Point = u32;
/// An index into `Liveness::stretches`; 0 is the end of a list.
pub type Link = u32;

#[derive(Clone, Copy)]
pub struct Stretch {
    pub from: Point,
    pub to: Point,
    pub next: Link,
}

pub struct Liveness {
    /// Where each block begins, and then where the last ends.
    pub starts: Vec<Point>,
    /// For each value, its stretches in order.
    pub first: Vec<Link>,
    pub stretches: Vec<Stretch>,
}

/// Whether a scheduled value takes a step of its own.
#[inline]
pub fn takes_a_step(function: &Function, selection: &Selection, value: Value) -> bool {
    !selection.is_folded(value) && !matches!(function[value].op, Op::Phi | Op::Parameter)
}

struct Walk {
    liveness: Liveness,
    /// What is live at this point, and perhaps some values that no longer are.
    live: Vec<Value>,
    /// For each value, the block in which it is live at this point.
    live_in_block: Vec<u32>,
    block: u32,
    block_start: Point,
}

const NOWHERE: u32 = u32::MAX;

impl Liveness {
    pub fn new(function: &Function, selection: &Selection, loop_ends: &[Option<BlockId>]) -> Liveness {
        let mut starts = Vec::with_capacity(function.blocks.len() + 1);
        let mut point = 0;
        for (id, block) in function.blocks.iter().enumerate() {
            starts.push(point);
            let steps =
                function.code(id).iter().filter(|&&value| takes_a_step(function, selection, value)).count();
            point += if block.is_dead() { 0 } else { 2 * (steps as Point + 2) };
        }
        starts.push(point);
        let mut stretches = Vec::with_capacity(point as usize);
        stretches.push(Stretch { from: Point::MAX, to: Point::MAX, next: 0 });
        let liveness = Liveness { starts, first: vec![0; function.nodes.len()], stretches };
        let mut walk = Walk {
            liveness,
            live: Vec::with_capacity(point as usize / 2),
            live_in_block: vec![NOWHERE; function.nodes.len()],
            block: 0,
            block_start: 0,
        };

        let mut live_in = vec![0..0; function.blocks.len()];
        let mut live_lists: Vec<Value> = Vec::with_capacity(point as usize);
        for (id, block) in function.blocks.iter().enumerate().rev().filter(|(_, block)| !block.is_dead()) {
            let end = walk.liveness.starts[id + 1];
            (walk.block, walk.block_start) = (id as u32, walk.liveness.starts[id]);
            for &target in block.exit.targets() {
                live_lists[live_in[target].clone()].iter().for_each(|&value| walk.read(value, end));
                let inputs = function.phis(target).map(|phi| function.input_from(phi, id));
                inputs.filter(|&input| !selection.is_folded(input)).for_each(|input| walk.read(input, end));
            }
            walk.through_code(function, selection, id, end - 2);
            let first = live_lists.len();
            live_lists
                .extend(walk.live.drain(..).filter(|value| walk.live_in_block[value.index()] == id as u32));
            live_in[id] = first..live_lists.len();
            if let Some(last) = loop_ends[id] {
                let loop_end = walk.liveness.starts[last + 1];
                live_lists[first..]
                    .iter()
                    .for_each(|&value| walk.liveness.cover(value, walk.block_start, loop_end));
            }
        }
        walk.liveness
    }

    /// Adds a stretch that begins no later than any the value has.
    #[inline]
    fn cover(&mut self, value: Value, from: Point, mut to: Point) {
        let first = self.first[value.index()];
        let mut next = first;
        while self.stretches[next as usize].from <= to {
            to = to.max(self.stretches[next as usize].to);
            next = self.stretches[next as usize].next;
        }
        if next == first {
            self.first[value.index()] = self.stretches.len() as Link;
            self.stretches.push(Stretch { from, to, next });
        } else {
            self.stretches[first as usize] = Stretch { from, to, next };
        }
    }

    #[inline]
    pub fn stretches_from(&self, mut link: Link) -> impl Iterator<Item = Stretch> {
        std::iter::from_fn(move || {
            let stretch = (link != 0).then(|| self.stretches[link as usize])?;
            link = stretch.next;
            Some(stretch)
        })
    }
}

impl Walk {
    /// The value is needed up to, but not at, `until`.
    #[inline]
    fn read(&mut self, value: Value, until: Point) {
        if std::mem::replace(&mut self.live_in_block[value.index()], self.block) != self.block {
            self.live.push(value);
            self.liveness.cover(value, self.block_start, until);
        }
    }

    #[inline]
    fn define(&mut self, value: Value, at: Point) {
        if std::mem::replace(&mut self.live_in_block[value.index()], NOWHERE) == self.block {
            let first = self.liveness.first[value.index()];
            self.liveness.stretches[first as usize].from = at;
        } else {
            self.liveness.cover(value, at, at + 1);
        }
    }

    fn through_code(&mut self, function: &Function, selection: &Selection, block: BlockId, mut point: Point) {
        for operand in function.blocks[block].exit.operands() {
            selection.for_sources(function, operand, &mut |source| self.read(source, point + 1));
        }
        for &value in function.code(block).iter().rev() {
            let node = &function[value];
            if matches!(node.op, Op::Phi | Op::Parameter) {
                self.define(value, self.block_start);
            } else if !selection.is_folded(value) {
                point -= 2;
                let is_wanted = node.size != Size::None && (!node.op.is_call() || selection.is_used(value));
                if is_wanted {
                    self.define(value, point + 1);
                }
                // The first operand is moved into the result's register while the second is still needed.
                if matches!(node.op, Op::DivideWide(_) | Op::ShiftLeft | Op::ShiftRight(_)) {
                    selection.for_sources(function, node.b, &mut |source| self.read(source, point + 2));
                }
                // Zeros are put in the result's register first, which is quicker than a mask.
                if node.op == Op::Extend(false) && (selection.is_folded(node.a) || node.size == Size::Long) {
                    selection.for_sources(function, node.a, &mut |source| self.read(source, point + 2));
                }
                function.for_operands(value, |operand| {
                    selection.for_sources(function, operand, &mut |source| self.read(source, point + 1))
                });
            }
        }
    }
}
