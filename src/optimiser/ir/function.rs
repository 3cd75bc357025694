//! A procedure's nodes and blocks, and the means to change them.

use super::{Block, BlockId, Node, Op, Unrolled, Value, sign_extended, stacked_bytes};
use crate::buffer::Text;
use crate::m68000::{Entry, Size};
use crate::optimiser::allocate::Registers;
use crate::source::Position;
use std::ops::{Index, IndexMut, Range};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct Variable {
    /// `Size::None` for one that is reached only through its address.
    pub size: Size,
    pub bytes: u32,
    /// Its address may have become a number.
    pub is_exposed: bool,
}

const CONSTANTS_CACHED: usize = 64;

#[derive(Clone)]
pub struct Function {
    pub procedure: usize,
    pub nodes: Vec<Node>,
    pub blocks: Vec<Block>,
    /// The blocks' code. A pass that adds to a block writes it afresh at the end.
    pub schedule: Vec<Value>,
    pub lists: Vec<Value>,
    pub variables: Vec<Variable>,
    pub unrolled: Vec<Unrolled>,
    /// The registers of the pinned globals that it has variables for.
    pub pinned: Registers,
    /// From `recursion` to `unfold`: the quick ways through it, which making loops would hide.
    pub base_cases: Option<Box<Function>>,
    /// Constants that the optimiser has made to be looked up.
    pub tables: Vec<Text>,
    pub globals: Arc<[Variable]>,
    constants: [Value; CONSTANTS_CACHED],
}

impl Index<Value> for Function {
    type Output = Node;

    #[inline]
    fn index(&self, value: Value) -> &Node {
        &self.nodes[value.index()]
    }
}

impl IndexMut<Value> for Function {
    #[inline]
    fn index_mut(&mut self, value: Value) -> &mut Node {
        &mut self.nodes[value.index()]
    }
}

impl Function {
    pub fn new(procedure: usize, instructions: usize, globals: Arc<[Variable]>) -> Function {
        let mut nodes = Vec::with_capacity(2 * instructions);
        nodes.push(Node::new(Op::Constant, Size::None, 0));
        Function {
            procedure,
            nodes,
            blocks: Vec::with_capacity(instructions / 4),
            schedule: Vec::with_capacity(2 * instructions),
            lists: Vec::with_capacity(instructions),
            variables: Vec::new(),
            unrolled: Vec::new(),
            tables: Vec::new(),
            base_cases: None,
            pinned: Registers::default(),
            globals,
            constants: [Value::NONE; CONSTANTS_CACHED],
        }
    }

    /// Adds a node that is in no block yet.
    #[inline]
    pub fn add(&mut self, node: Node) -> Value {
        self.nodes.push(node);
        Value(self.nodes.len() as u32 - 1)
    }

    /// Adds a node at the end of the schedule.
    #[inline]
    pub fn append(&mut self, node: Node) -> Value {
        let value = self.add(node);
        self.schedule.push(value);
        value
    }

    /// Equal constants are nearly always one value; a pass may gain from that but not rely on it.
    #[inline]
    pub fn constant(&mut self, size: Size, number: i32) -> Value {
        let number = sign_extended(size, number);
        let slot = (number as usize).wrapping_add(21 * size as usize) % CONSTANTS_CACHED;
        let cached = self[self.constants[slot]];
        if (cached.size, cached.number) != (size, number) {
            self.constants[slot] = self.add(Node::new(Op::Constant, size, 0).numbered(number));
        }
        self.constants[slot]
    }

    #[inline]
    pub fn as_constant(&self, value: Value) -> Option<i32> {
        let node = &self[value];
        (node.op == Op::Constant).then_some(node.number)
    }

    /// What a value is a copy of. A constant's copy is there to be given a register, and stays.
    #[inline]
    pub fn original(&self, mut value: Value) -> Value {
        while self[value].op == Op::Copy && self[self[value].a].op != Op::Constant {
            value = self[value].a;
        }
        value
    }

    /// What a value is a copy of, even if that is a constant.
    #[inline]
    pub fn uncopied(&self, value: Value) -> Value {
        if self[value].op == Op::Copy { self[value].a } else { value }
    }

    pub fn are_equal(&self, one: Value, other: Value) -> bool {
        one == other || self.as_constant(one).is_some_and(|one| self.as_constant(other) == Some(one))
    }

    pub fn are_the_same_mode(&self, one: Value, other: Value) -> bool {
        let parts = |mode: Value| (self[mode].a, self[mode].b, self[mode].number);
        parts(one) == parts(other)
    }

    /// Has a node use the originals of its two operands.
    #[inline]
    pub fn bypass_copies(&mut self, value: Value) {
        (self[value].a, self[value].b) = (self.original(self[value].a), self.original(self[value].b));
    }

    /// The global or the variable whose address a node is.
    pub fn object(&self, node: &Node) -> Option<Variable> {
        match node.op {
            Op::Global => Some(self.globals[node.index()]),
            Op::Frame => Some(self.variables[node.index()]),
            _ => None,
        }
    }

    pub fn new_variable(&mut self, size: Size) -> usize {
        self.variables.push(Variable { size, bytes: stacked_bytes(size) as u32, is_exposed: false });
        self.variables.len() - 1
    }

    /// `node` with a new list.
    pub fn listing(&mut self, node: Node, list: impl IntoIterator<Item = Value>) -> Node {
        let start = self.lists.len() as u32;
        self.lists.extend(list);
        Node { a: Value::NONE, b: Value::NONE, list: (start, self.lists.len() as u32), ..node }
    }

    #[inline]
    pub fn code(&self, block: BlockId) -> &[Value] {
        &self.schedule[self.blocks[block].code.clone()]
    }

    /// All that are scheduled, in order.
    pub fn values(&self) -> impl Iterator<Item = Value> {
        (0..self.blocks.len()).flat_map(|block| self.code(block)).copied()
    }

    /// The block of each value. A constant counts as in the first.
    pub fn homes(&self) -> Vec<BlockId> {
        let mut homes = vec![0; self.nodes.len()];
        for block in 0..self.blocks.len() {
            self.code(block).iter().for_each(|value| homes[value.index()] = block);
        }
        homes
    }

    /// In scheduled nodes and ways between blocks.
    pub fn size(&self) -> usize {
        self.blocks.iter().map(|block| block.code.len() + block.exit.targets().len()).sum()
    }

    /// How often each value is used, up to 255.
    pub fn count_uses(&self) -> Vec<u8> {
        self.count_uses_in(0..self.blocks.len())
    }

    pub fn count_uses_in(&self, blocks: Range<BlockId>) -> Vec<u8> {
        let mut uses = vec![0_u8; self.nodes.len()];
        for (id, block) in blocks.clone().zip(&self.blocks[blocks]) {
            let mut count = |operand: Value| uses[operand.index()] = uses[operand.index()].saturating_add(1);
            self.code(id).iter().for_each(|&value| self.for_operands(value, &mut count));
            block.exit.operands().into_iter().for_each(count);
        }
        uses
    }

    pub fn phis(&self, block: BlockId) -> impl Iterator<Item = Value> {
        self.code(block).iter().copied().take_while(|&value| self[value].op == Op::Phi)
    }

    /// The predecessors of a phi's block, and the value that comes from each.
    pub fn inputs(&self, phi: Value) -> impl DoubleEndedIterator<Item = (BlockId, Value)> {
        self.lists[self[phi].list()].chunks_exact(2).map(|pair| (pair[0].index(), pair[1]))
    }

    pub fn input_from(&self, phi: Value, predecessor: BlockId) -> Value {
        let (pairs, _) = self.lists[self[phi].list()].as_chunks::<2>();
        pairs[pairs.partition_point(|pair| pair[0].index() < predecessor)][1]
    }

    /// Visits every operand, and perhaps `Value::NONE`.
    #[inline]
    pub fn for_operands(&self, value: Value, mut visit: impl FnMut(Value)) {
        let node = &self[value];
        if !node.op.has_list() {
            visit(node.a);
            visit(node.b);
        } else if node.op == Op::Phi {
            self.inputs(value).for_each(|(_, input)| visit(input));
        } else {
            self.lists[node.list()].iter().copied().for_each(visit);
        }
    }

    #[inline]
    pub fn map_operands(&mut self, value: Value, map: impl Fn(&Function, Value) -> Value) {
        (self[value].a, self[value].b) = (map(self, self[value].a), map(self, self[value].b));
        if self[value].op.has_list() {
            let (first, step) = if self[value].op == Op::Phi { (1, 2) } else { (0, 1) };
            self[value]
                .list()
                .skip(first)
                .step_by(step)
                .for_each(|at| self.lists[at] = map(self, self.lists[at]));
        }
    }

    pub fn map_all_operands(&mut self, map: impl Fn(Value) -> Value) {
        for block in 0..self.blocks.len() {
            self.blocks[block].exit = self.blocks[block].exit.map_operands(&map);
            self.blocks[block]
                .code
                .clone()
                .for_each(|at| self.map_operands(self.schedule[at], |_, operand| map(operand)));
        }
    }

    /// Two nodes, in no block yet, that read one variable or global and write another.
    pub fn transfer(
        &mut self,
        position: Position,
        size: Size,
        from: (Op, usize),
        to: (Op, usize),
    ) -> [Value; 2] {
        let value = self.add(Node::new(from.0, size, position).numbered(from.1));
        [value, self.add(Node::new(to.0, Size::None, position).with(value, Value::NONE).numbered(to.1))]
    }

    /// Whether a node must be kept even if nothing uses its value.
    #[inline]
    pub fn has_effect(&self, node: &Node) -> bool {
        match node.op {
            Op::Runtime(Entry::MultiplyLong) => false,
            Op::Load => node.is_device_access(),
            Op::Set
            | Op::SetGlobal
            | Op::Store
            | Op::Call
            | Op::CallIndirect
            | Op::CallOutside
            | Op::CallSystem
            | Op::Runtime(_)
            | Op::Check(..) => true,
            Op::Divide(_) | Op::Remainder(_) | Op::DivideWide(_) => {
                self.as_constant(node.b).is_none_or(|divisor| divisor == 0)
            }
            _ => false,
        }
    }

    /// What the last block returns; `Value::NONE` if it is never reached.
    pub fn result(&self) -> Value {
        self.blocks.last().map_or(Value::NONE, |block| block.exit.operands()[0])
    }

    /// Gives a block new code: `before`, what it had, and `after`.
    pub fn surround(&mut self, block: BlockId, before: &[Value], after: &[Value]) {
        let start = self.schedule.len();
        self.schedule.extend(before);
        self.schedule.extend_from_within(self.blocks[block].code.clone());
        self.schedule.extend(after);
        self.blocks[block].code = start..self.schedule.len();
    }

    /// Puts a value in a block, after so many of those that are there.
    pub fn insert(&mut self, block: BlockId, at: usize, value: Value) {
        self.surround(block, &[value], &[]);
        self.schedule[self.blocks[block].code.start..][..=at].rotate_left(1);
    }

    /// Drops some of a block's code.
    #[inline]
    pub fn retain(&mut self, block: BlockId, mut keeps: impl FnMut(&mut Function, Value) -> bool) {
        let mut end = self.blocks[block].code.start;
        for at in self.blocks[block].code.clone() {
            let value = self.schedule[at];
            self.schedule[end] = value;
            end += usize::from(keeps(self, value));
        }
        self.blocks[block].code.end = end;
    }

    /// Writes a block's code afresh: `write` schedules what is to stand for each value.
    #[inline]
    pub fn rewrite(&mut self, block: BlockId, mut write: impl FnMut(&mut Function, Value)) {
        let start = self.schedule.len();
        for at in self.blocks[block].code.clone() {
            let value = self.schedule[at];
            write(self, value);
        }
        self.blocks[block].code = start..self.schedule.len();
    }
}
