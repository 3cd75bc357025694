//! Adds nodes at the end of the schedule, folding them as it goes.

use super::fold::{self, Folded};
use crate::m68000::Size;
use crate::optimiser::ir::{BlockId, Function, Node, Op, Value};
use crate::source::Position;

pub struct Builder<'a> {
    pub function: &'a mut Function,
    pub position: Position,
}

impl Builder<'_> {
    /// Adds code at the end of a block.
    pub fn at_end<T>(function: &mut Function, block: BlockId, build: impl FnOnce(&mut Builder) -> T) -> T {
        function.surround(block, &[], &[]);
        let position = function.blocks[block].position;
        let built = build(&mut Builder { function, position });
        function.blocks[block].code.end = function.schedule.len();
        built
    }

    pub fn after_phis<T>(
        function: &mut Function,
        block: BlockId,
        build: impl FnOnce(&mut Builder) -> T,
    ) -> T {
        let (phis, length) = (function.phis(block).count(), function.code(block).len());
        let built = Builder::at_end(function, block, build);
        function.schedule[function.blocks[block].code.clone()][phis..].rotate_left(length - phis);
        built
    }

    pub fn node(&mut self, node: Node) -> Value {
        match fold::node(self.function, Node { position: self.position, is_named: false, ..node }) {
            Folded::Value(value) => value,
            Folded::Node(node) => self.function.append(node),
        }
    }

    pub fn sized(&mut self, op: Op, size: Size, a: Value, b: Value) -> Value {
        self.node(Node::new(op, size, self.position).with(a, b))
    }

    /// An operation of the size of its first operand.
    pub fn binary(&mut self, op: Op, a: Value, b: Value) -> Value {
        self.sized(op, self.function[a].size, a, b)
    }

    pub fn unary(&mut self, op: Op, a: Value) -> Value {
        self.binary(op, a, Value::NONE)
    }

    pub fn with_constant(&mut self, op: Op, a: Value, constant: i64) -> Value {
        let size =
            if matches!(op, Op::ShiftLeft | Op::ShiftRight(_)) { Size::Byte } else { self.function[a].size };
        let constant = self.function.constant(size, constant as i32);
        self.binary(op, a, constant)
    }

    pub fn resized(&mut self, a: Value, size: Size, is_signed: bool) -> Value {
        match self.function[a].size.cmp(&size) {
            std::cmp::Ordering::Less => self.sized(Op::Extend(is_signed), size, a, Value::NONE),
            std::cmp::Ordering::Equal => a,
            std::cmp::Ordering::Greater => self.sized(Op::Truncate, size, a, Value::NONE),
        }
    }

    pub fn upper_word(&mut self, long: Value) -> Value {
        let swapped = self.unary(Op::Swap, long);
        self.resized(swapped, Size::Word, false)
    }

    /// Schedules `value` as the equal of `result`, so that its uses need not change. If `result` is
    /// the last step taken, `value` takes its place.
    pub fn finish_as(&mut self, value: Value, result: Value, is_shared: bool) {
        let function = &mut *self.function;
        let is_fresh = !is_shared
            && result > value
            && result.index() + 1 == function.nodes.len()
            && function.schedule.last() == Some(&result);
        let is_named = function[value].is_named;
        function[value] = match is_fresh {
            true => function
                .schedule
                .pop()
                .map(|last| Node { is_named, ..function[last] })
                .expect("checked above"),
            false => function[value].becomes(Op::Copy, result, Value::NONE),
        };
        function.schedule.push(value);
    }
}
