//! A run of nodes, and the way out of it.

use super::{Condition, Value};
use crate::source::Position;
use std::ops::Range;

pub type BlockId = usize;

#[derive(Clone, Copy, Debug)]
pub struct Comparison {
    pub condition: Condition,
    pub a: Value,
    pub b: Value,
}

#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub enum Exit {
    /// The block is never reached.
    Dead,
    /// Its last call ends the program.
    Stop,
    Jump(BlockId),
    /// To the first block if the comparison holds, else to the second.
    Branch(Comparison, [BlockId; 2]),
    Return(Value),
}

impl Exit {
    #[inline]
    pub fn targets(&self) -> &[BlockId] {
        match self {
            Exit::Jump(target) => std::slice::from_ref(target),
            Exit::Branch(_, targets) => targets,
            Exit::Dead | Exit::Stop | Exit::Return(_) => &[],
        }
    }

    pub fn targets_mut(&mut self) -> &mut [BlockId] {
        match self {
            Exit::Jump(target) => std::slice::from_mut(target),
            Exit::Branch(_, targets) => targets,
            Exit::Dead | Exit::Stop | Exit::Return(_) => &mut [],
        }
    }

    #[inline]
    pub fn operands(&self) -> [Value; 2] {
        match *self {
            Exit::Branch(Comparison { a, b, .. }, _) => [a, b],
            Exit::Return(value) => [value, Value::NONE],
            Exit::Dead | Exit::Stop | Exit::Jump(_) => [Value::NONE; 2],
        }
    }

    pub fn map_operands(self, mut map: impl FnMut(Value) -> Value) -> Exit {
        match self {
            Exit::Branch(test, targets) => {
                Exit::Branch(Comparison { a: map(test.a), b: map(test.b), ..test }, targets)
            }
            Exit::Return(value) => Exit::Return(map(value)),
            Exit::Dead | Exit::Stop | Exit::Jump(_) => self,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Block {
    /// Its part of `Function::schedule`, phis first.
    pub code: Range<usize>,
    pub exit: Exit,
    /// Of the exit.
    pub position: Position,
    /// Before `promote`: other blocks use its values, so it cannot be copied or bypassed.
    pub shares_values: bool,
    /// After `promote`: the last block that every way to it passes, and whether that is its only predecessor.
    pub dominator: u32,
    pub has_one_way_in: bool,
}

impl Block {
    pub fn new(code: Range<usize>, exit: Exit, position: Position) -> Block {
        Block { code, exit, position, shares_values: false, dominator: 0, has_one_way_in: false }
    }

    pub fn is_dead(&self) -> bool {
        matches!(self.exit, Exit::Dead)
    }
}
